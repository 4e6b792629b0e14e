// SPDX-License-Identifier: GPL-2.0
#include "trial.h"
#include "types/phy-type.h"

#define MAX_LENGTH	200
/* PCS_Test fails if more than one symbol in this many is wrong. */
#define ERROR_LIMIT	1000

/* --invert names the pairs as A's connector has them. */
static struct t10g_wiring find_wiring(const struct link_pairs *pairs, unsigned int sender)
{
	struct t10g_wiring wiring;

	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		wiring.input[pair] = pair ^ pairs->crossed[pair / 2];
		wiring.inverted[pair] = pairs->inverted & BIT(sender ? wiring.input[pair] : pair);
	}
	return wiring;
}

static void init_end(struct t10g_end *ends, unsigned int i, const struct link_setup *setup)
{
	struct t10g_wiring wiring = find_wiring(&setup->pairs, !i);
	u64 seed = (u64)setup->seed * LINK_ENDS + i, cells;
	enum baset1_role role = setup->roles[i];
	struct t10g_end *end = &ends[i];

	memset(end, 0, sizeof(*end));
	random_seed(&end->damage, seed, RANDOM_ERRORS);
	cells = 1 + random_next(&end->damage) % (BIT_ULL(T10G_SCRAMBLER_BITS) - 1);
	t10g_pattern_init(&end->tx.pattern, role, cells);
	end->tx.bare_pam16 = setup->pairs.no_precoder;
	t10g_channel_init(&end->incoming, &ends[!i].tx, &wiring, setup->length, seed);
	end->control.role = role;
	t10g_receiver_init(&end->control.rx, baset1_partner(role), &end->incoming.adc);
}

/* One bit after the delimiter, so that only the receiver's checks can tell. */
static void damage(struct t10g_end *end, struct t10g_frame *frame, double share)
{
	unsigned int bit;

	if (random_uniform(&end->damage) > share)
		return;
	bit = T10G_DELIMITER_BITS +
	      random_below(&end->damage, T10G_INFOFIELD_BITS - T10G_DELIMITER_BITS);
	frame->infofield[bit / 8] ^= BIT(bit % 8);
}

static void note_state(struct t10g_end *end, struct timeline *timeline, enum t10g_signal signal)
{
	enum timeline_kind kind = signal == T10G_SEND_Z ? TIMELINE_SILENCE :
				  signal == T10G_SEND_N ? TIMELINE_DATA : TIMELINE_TRAINING;
	u64 now_ns = t10g_ns(end->now);

	if (end->control.entered == end->now)
		end->event = timeline_add(timeline, kind, now_ns, now_ns,
					  t10g_state_name(end->control.state));
	else
		end->event->count += kind == TIMELINE_TRAINING;
}

static void step(struct t10g_end *end, const struct link_setup *setup, struct timeline *timeline)
{
	struct t10g_control *control = &end->control;
	struct t10g_frame frame;

	end->incoming.now = end->now;
	t10g_receive(&control->rx, end->now);
	t10g_control_step(control, end->now, &frame);
	if (frame.signal == T10G_SEND_T_PRECODED)
		end->tx.thp = control->exchange.thp_next;
	damage(end, &frame, setup->pairs.infofield_loss);
	t10g_transmit(&end->tx, &frame);

	note_state(end, timeline, frame.signal);
	end->now = t10g_control_next_step(control, end->now);
	end->event->end_ns = t10g_ns(end->now);
}

static bool is_over(const struct t10g_end *end)
{
	return t10g_control_finished(&end->control, end->now) ||
	       t10g_control_expired(&end->control, end->now);
}

static void blame(struct link_end *result, const char *reason, const char *why)
{
	result->reason = reason;
	result->why = why;
}

static void explain_expiry(struct link_end *result, const struct t10g_receiver *rx)
{
	if (rx->stage == T10G_NO_SIGNAL)
		blame(result, "no-signal", "maxwait_timer expired with no signal");
	else if (rx->stage != T10G_LOCKED)
		blame(result, "no-lock", "maxwait_timer expired with a signal too poor to lock to");
	else if (!rx->snr_ok)
		blame(result, "no-margin", "maxwait_timer expired with too little SNR margin");
	else if (rx->bad_infofields > rx->infofields)
		blame(result, "infofields-lost", "maxwait_timer expired with most InfoFields lost");
	else
		blame(result, "partner-not-ready",
		      "maxwait_timer expired before the partner was ready");
}

static enum link_outcome conclude(struct link_end *result, const struct t10g_end *end)
{
	const struct t10g_receiver *rx = &end->control.rx;
	u64 now_ns = t10g_ns(end->now);

	result->role = end->control.role;
	result->details = end;
	if (t10g_control_expired(&end->control, end->now)) {
		timeline_add(&result->timeline, TIMELINE_LINK, now_ns, now_ns,
			     "maxwait_timer expired");
		explain_expiry(result, rx);
		return LINK_NEVER_UP;
	}
	if (rx->symbol_errors * ERROR_LIMIT > rx->symbols) {
		blame(result, "symbol-errors", "too many PAM16 symbols are wrong in PCS_Test");
		return LINK_FAILED;
	}
	return LINK_HELD;
}

static void run_trial(const struct link_setup *setup, struct link_result *result)
{
	static struct t10g_end ends[LINK_ENDS];

	for (unsigned int i = 0; i < LINK_ENDS; i++)
		init_end(ends, i, setup);
	/* The end that is behind goes next, so all that it may hear has been sent. */
	while (!is_over(&ends[0]) || !is_over(&ends[1])) {
		bool i = is_over(&ends[0]) || (!is_over(&ends[1]) && ends[1].now < ends[0].now);

		step(&ends[i], setup, &result->ends[i].timeline);
	}

	result->outcome = LINK_HELD;
	result->delay_ns = t10g_ns(ends[0].incoming.delay);
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		result->outcome = min(result->outcome, conclude(&result->ends[i], &ends[i]));
		result->up_ns = max(result->up_ns, t10g_ns(ends[i].control.entered));
		result->end_ns = max(result->end_ns, t10g_ns(ends[i].now));
		timeline_finish(&result->ends[i].timeline);
	}
}

static double loss_db(const struct link_setup *setup)
{
	return t10g_channel_loss_db(setup->length);
}

const struct link_system link_10gbase_t = {
	.name		= "10gbase-t",
	.four_pairs	= true,
	.max_length	= MAX_LENGTH,
	.loss_db	= loss_db,
	.run		= run_trial,
	.report_text	= t10g_report_text,
	.report_json	= t10g_report_json,
};

const struct phy_type phy_10gbase_t = {
	.name	= "10gbase-t",
	.title	= "10GBASE-T",
	.link	= &link_10gbase_t,
};
