// SPDX-License-Identifier: GPL-2.0
/* 10GBASE-T in t1tool link: two ends start up over four pairs, and report what each has
 * found. A report names a pair as its transmitter has it.
 */
#include <ctype.h>
#include <strings.h>

#include "channel.h"
#include "link/link.h"
#include "phy-control.h"
#include "pma.h"

#define MAX_LENGTH	200
/* PCS_Test fails if more than one symbol in this many is wrong. */
#define ERROR_LIMIT	1000

/**
 * struct t10g_end - one end of the cable
 * @control: PHY Control, with the receiver
 * @tx: the transmitter
 * @incoming: the cable, towards this end
 * @now: the start of the next frame
 * @damage: chooses the InfoFields that are damaged
 * @event: the present state, in the timeline
 */
static struct t10g_end {
	struct t10g_control control;
	struct t10g_transmitter tx;
	struct t10g_channel incoming;
	s64 now;
	struct random damage;
	struct timeline_event *event;
} ends[LINK_ENDS];

/**
 * struct t10g_options - the options that only this type takes
 * @crossed: pair A is crossed with B, and C with D
 * @inverted: a bit for each pair whose wires are swapped
 * @infofield_loss: the share of InfoFields that are damaged
 * @no_precoder: the test symbols bypass the precoder
 */
static struct t10g_options {
	bool crossed[2];
	unsigned int inverted;
	double infofield_loss;
	bool no_precoder;
} asked;

/* As --crossover spells it. */
static const char *crossover_name(bool ab, bool cd)
{
	static const char *const names[] = { "none", "ab", "cd", "both" };

	return names[ab + 2 * cd];
}

static void parse_crossover(const char *text, bool crossed[2])
{
	for (unsigned int i = 0; i < 4; i++) {
		crossed[0] = i & 1;
		crossed[1] = i & 2;
		if (!strcasecmp(text, crossover_name(crossed[0], crossed[1])))
			return;
	}
	die_usage("link", "--crossover is none, ab, cd or both, not '%s'", text);
}

static unsigned int parse_inverted(const char *text)
{
	unsigned int pairs = 0;

	if (!strcasecmp(text, "none"))
		return 0;
	if (text[strspn(text, "abcdABCD,")])
		die_usage("link", "--invert names pairs from a to d, such as b or acd; not '%s'",
			  text);
	for (; *text; text++)
		if (*text != ',')
			pairs |= BIT(tolower(*text) - 'a');
	return pairs;
}

static void parse(const struct options *options, struct link_setup *setup)
{
	parse_crossover(options_text(options, "crossover") ?: "none", asked.crossed);
	asked.inverted = parse_inverted(options_text(options, "invert") ?: "none");
	asked.infofield_loss = options_real(options, "infofield-loss", 0, 100, 0) / 100;
	asked.no_precoder = options_given(options, "no-precoder");
	setup->loss_db = t10g_channel_loss_db(setup->length);
}

/* --invert names the pairs as A's connector has them. */
static struct t10g_wiring find_wiring(unsigned int sender)
{
	struct t10g_wiring wiring;

	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		wiring.input[pair] = pair ^ asked.crossed[pair / 2];
		wiring.inverted[pair] = asked.inverted & BIT(sender ? wiring.input[pair] : pair);
	}
	return wiring;
}

static void init_end(unsigned int i, const struct link_setup *setup)
{
	struct t10g_wiring wiring = find_wiring(!i);
	u64 seed = (u64)setup->seed * LINK_ENDS + i, cells;
	enum baset1_role role = setup->roles[i];
	struct t10g_end *end = &ends[i];

	memset(end, 0, sizeof(*end));
	random_seed(&end->damage, seed, RANDOM_ERRORS);
	cells = 1 + random_next(&end->damage) % (BIT_ULL(T10G_SCRAMBLER_BITS) - 1);
	t10g_pattern_init(&end->tx.pattern, role, cells);
	end->tx.bare_pam16 = asked.no_precoder;
	t10g_channel_init(&end->incoming, &ends[!i].tx, &wiring, setup->length, seed);
	end->control.role = role;
	t10g_receiver_init(&end->control.rx, baset1_partner(role), &end->incoming.adc);
}

/* Flip one bit after the delimiter, so that only the receiver's checks can tell. */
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

static void step(struct t10g_end *end, struct timeline *timeline)
{
	struct t10g_control *control = &end->control;
	struct t10g_frame frame;

	end->incoming.now = end->now;
	t10g_receive(&control->rx, end->now);
	t10g_control_step(control, end->now, &frame);
	if (frame.signal == T10G_SEND_T_PRECODED)
		end->tx.thp = control->exchange.thp_next;
	damage(end, &frame, asked.infofield_loss);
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
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		init_end(i, setup);
	/* The end that is behind goes next, so all that it may hear has been sent. */
	while (!is_over(&ends[0]) || !is_over(&ends[1])) {
		bool i = is_over(&ends[0]) || (!is_over(&ends[1]) && ends[1].now < ends[0].now);

		step(&ends[i], &result->ends[i].timeline);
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

/* As --invert spells them. */
static void name_inverted(const struct t10g_lock *lock, char name[T10G_PAIRS + 1])
{
	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++)
		if (lock->inverted[pair])
			*name++ = 'a' + pair;
	*name = '\0';
}

static const char *name_crossover(const struct t10g_lock *lock)
{
	return crossover_name(lock->input[0] != 0, lock->input[2] != 2);
}

static void print_precoder(FILE *file, const struct t10g_thp *thp)
{
	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		fprintf(file, "  %-9s%c", pair ? "" : "THP/64:", 'a' + pair);
		for (int k = 0; k < T10G_THP_TAPS; k++)
			fprintf(file, " %4d", thp->pairs[pair][k]);
		fputc('\n', file);
	}
}

static void print_direction(FILE *file, unsigned int to)
{
	const struct t10g_end *end = &ends[to], *from = &ends[!to];
	const struct t10g_control *control = &end->control;
	const struct t10g_receiver *rx = &control->rx;
	char inverted[T10G_PAIRS + 1];

	fprintf(file, "%c to %c:    ", link_end_name(!to), link_end_name(to));
	if (rx->stage != T10G_LOCKED) {
		fputs(rx->stage == T10G_NO_SIGNAL ? "no signal\n" : "no lock\n", file);
		return;
	}
	name_inverted(&rx->lock, inverted);
	fprintf(file, "%llu InfoField%s read, %llu ignored\n", rx->infofields,
		plural(rx->infofields), rx->bad_infofields);
	fprintf(file, "  Pairs:   crossover %s, inverted %s\n", name_crossover(&rx->lock),
		*inverted ? inverted : "none");
	if (control->requested.valid)
		fprintf(file, "  Power:   %.1f dBm without back-off; asked for %u dB of it\n",
			control->power_dbm, T10G_PBO_STEP_DB * control->requested.pbo);
	if (isfinite(rx->snr_db))
		fprintf(file, "  SNR:     %.1f dB, margin %.1f dB\n", rx->snr_db,
			t10g_receiver_margin_db(rx));
	if (from->control.state >= T10G_FINE_ADJUST)
		print_precoder(file, &from->tx.thp);
	if (rx->symbols)
		fprintf(file, "  PAM16:   %llu of %llu symbols wrong%s\n", rx->symbol_errors,
			rx->symbols, from->tx.bare_pam16 ? ", without the precoder" : "");
}

static void report_text(FILE *file, const struct link_setup *setup,
			const struct link_result *result)
{
	fprintf(file, "Setup:     %s, %g m, seed %u\n", setup->type->name, setup->length,
		setup->seed);
	fprintf(file, "Cable:     delay %.0f ns, loss %.1f dB at %d MHz\n", result->delay_ns,
		setup->loss_db, T10G_BAUD / 2000000);
	link_print_timelines(file, setup, result);
	if (result->outcome == LINK_NEVER_UP)
		fprintf(file, "Start-up:  unfinished after %.0f ms\n", result->end_ns / 1e6);
	else
		fprintf(file, "Start-up:  in PCS_Test after %.3f ms%s\n", result->up_ns / 1e6,
			result->outcome == LINK_FAILED ? ", which failed" : "");
	print_direction(file, 1);
	print_direction(file, 0);
}

/* The coefficients are null unless they are @known. */
static void thp_json(struct json *json, const char *key, const struct t10g_thp *thp, bool known)
{
	if (!known) {
		json_null(json, key);
		return;
	}
	json_open(json, key, '[');
	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		json_open(json, NULL, '[');
		for (int k = 0; k < T10G_THP_TAPS; k++)
			json_real(json, NULL, thp->pairs[pair][k] / T10G_THP_ONE);
		json_close(json, ']');
	}
	json_close(json, ']');
}

static void incoming_json(struct json *json, const struct t10g_control *control)
{
	const struct t10g_receiver *rx = &control->rx;
	bool locked = rx->stage == T10G_LOCKED, requested = control->requested.valid;
	char inverted[T10G_PAIRS + 1];

	name_inverted(&rx->lock, inverted);
	json_open(json, "incoming", '{');
	json_string(json, "crossover", locked ? name_crossover(&rx->lock) : NULL);
	json_string(json, "inverted", locked ? inverted : NULL);
	json_real(json, "power_dbm", requested ? control->power_dbm : NAN);
	json_real(json, "requested_pbo", requested ? control->requested.pbo : NAN);
	thp_json(json, "requested_thp", &rx->thp,
		 control->state > T10G_COEFF_EXCH ||
		 (control->state == T10G_COEFF_EXCH && rx->snr_ok));
	json_real(json, "snr_db", rx->snr_db);
	json_real(json, "snr_margin_db", t10g_receiver_margin_db(rx));
	json_number(json, "partner_margin_code", rx->info.snr_margin);
	json_number(json, "infofields", rx->infofields);
	json_number(json, "infofields_ignored", rx->bad_infofields);
	json_number(json, "symbols", rx->symbols);
	json_number(json, "symbol_errors", rx->symbol_errors);
	json_close(json, '}');
}

static void end_json(struct json *json, const struct link_end *result, const struct t10g_end *end)
{
	json_open(json, NULL, '{');
	json_string(json, "role", role_name(result->role));
	json_string(json, "reason", result->reason);
	json_real(json, "pbo",
		  end->control.state == T10G_SILENT ? NAN : t10g_control_pbo(&end->control));
	thp_json(json, "thp", &end->tx.thp, end->control.state >= T10G_FINE_ADJUST);
	incoming_json(json, &end->control);
	timeline_json(json, "timeline", &result->timeline);
	json_close(json, '}');
}

static void report_json(FILE *file, const struct link_setup *setup,
			const struct link_result *result)
{
	struct json json;

	json_begin(&json, file);
	json_string(&json, "phy", setup->type->name);
	json_real(&json, "length_m", setup->length);
	json_real(&json, "loss_db", setup->loss_db);
	json_number(&json, "seed", setup->seed);
	link_outcome_json(&json, result);
	json_open(&json, "ends", '[');
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		end_json(&json, &result->ends[i], &ends[i]);
	json_close(&json, ']');
	json_end(&json);
}

static const struct link_ops ops = {
	.parse		= parse,
	.run		= run_trial,
	.report_text	= report_text,
	.report_json	= report_json,
};

static const struct phy_usage usage[] = {
	{
		.command = "link",
		.options = (const char *const []){
			"crossover=", "invert=", "infofield-loss=", "no-precoder", NULL
		},
		.help =
		"10gbase-t only starts up, from SILENT to PCS_Test. It takes --length, up to 200,\n"
		"--seed, --plot, --json and these:\n"
		"      --crossover WHICH\n"
		"                       none, the default, ab, cd or both\n"
		"      --invert PAIRS   swap the wires of these pairs, such as b or acd\n"
		"      --infofield-loss PERCENT\n"
		"                       damage this share of the InfoFields\n"
		"      --no-precoder    send PCS_Test's PAM16 symbols without it\n",
		.examples =
		"  t1tool link --phy 10gbase-t --length 100 --crossover both --invert ac\n",
	},
	{}
};

const struct phy_type phy_10gbase_t = {
	.name		= "10gbase-t",
	.title		= "10GBASE-T",
	.usage		= usage,
	.max_length	= MAX_LENGTH,
	.link		= &ops,
};
