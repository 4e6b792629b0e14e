// SPDX-License-Identifier: GPL-2.0
/* Figures 55-24 to 55-26 are lost, so this follows the text. link_control is ENABLE
 * from time 0.
 */
#include "phy-control.h"
#include "pma.h"

/* 55.4.5.2 */
#define MAXWAIT		(2000LL * T10G_MS)
#define MINWAIT		T10G_MS
/* A master trains alone for this long, as if its echo canceller converged. */
#define MASTER_ALONE	T10G_MS
/* 55.4.5.1, transition_count */
#define FIRST_COUNT	512
#define LATE_COUNT	64

/**
 * struct state - the constants of one state
 * @name: the standard's name for it
 * @signal: what is sent in it
 * @announcement: the flag of the countdown that ends it, if one does
 */
static const struct state {
	const char *name;
	enum t10g_signal signal;
	u8 announcement;
} states[] = {
	[T10G_SILENT]		= { "SILENT", T10G_SEND_Z },
	[T10G_TRAINING_INIT_M]	= { "PMA_Training_Init_M", T10G_SEND_T },
	[T10G_TRAINING_INIT_S]	= { "PMA_Training_Init_S", T10G_SEND_T },
	[T10G_PBO_EXCH]		= { "PMA_PBO_Exch", T10G_SEND_T, T10G_TRANS_TO_COEFF_EXCH },
	[T10G_COEFF_EXCH]	= { "PMA_Coeff_Exch", T10G_SEND_T, T10G_TRANS_TO_FINE_ADJUST },
	[T10G_FINE_ADJUST]	= { "PMA_Fine_Adjust", T10G_SEND_T_PRECODED,
				    T10G_TRANS_TO_PCS_TEST },
	[T10G_PCS_TEST]		= { "PCS_Test", T10G_SEND_N },
};

const char *t10g_state_name(enum t10g_state state)
{
	return states[state].name;
}

static bool minwait_done(const struct t10g_control *control, s64 now)
{
	return now - control->entered >= MINWAIT;
}

static void enter(struct t10g_control *control, enum t10g_state state, s64 now)
{
	control->state = state;
	control->entered = now;
	control->transition = 0;
	if (state >= T10G_COEFF_EXCH)
		t10g_receiver_expect(&control->rx, states[state].signal, now);
}

/* The master counts once it is @ready. A slave that is ready takes up that count. The
 * last frame of a state carries 0.
 */
static void count_down(struct t10g_control *control, bool ready, s64 now)
{
	const struct t10g_receiver *rx = &control->rx;
	s64 announced = rx->info_end + (s64)rx->info.transition_count * T10G_FRAME;

	if (control->transition) {
		if (now >= control->transition)
			enter(control, control->state + 1, now);
	} else if (ready && control->role == BASET1_MASTER) {
		control->transition = now + (FIRST_COUNT + 1) * T10G_FRAME;
	} else if (ready && rx->fresh && rx->info.message & states[control->state].announcement &&
		   announced - now > (LATE_COUNT + 1) * T10G_FRAME) {
		control->transition = announced;
	}
}

/* Exchange_Final_PBO. A slave asks only once it has been asked, so its request is also
 * an acknowledgment. Returns PBO_exchange_done.
 */
static bool exchange_pbo(struct t10g_control *control)
{
	const struct t10g_receiver *rx = &control->rx;
	bool master = control->role == BASET1_MASTER;
	unsigned int pbo;

	if (rx->fresh && rx->info.requested.valid && !control->transition)
		control->pbo_next = rx->info.requested;
	if (!control->requested.valid && rx->info.current.valid &&
	    (master || control->pbo_next.valid)) {
		control->power_dbm = rx->power_dbm + T10G_PBO_STEP_DB * rx->info.current.pbo;
		pbo = t10g_pbo_needed(control->power_dbm);
		if (!master)
			pbo = t10g_pbo_of_slave(pbo, control->pbo_next.pbo);
		control->requested = (struct t10g_setting){ true, pbo };
	}
	return control->requested.valid && control->pbo_next.valid;
}

static void advance(struct t10g_control *control, s64 now)
{
	const struct t10g_receiver *rx = &control->rx;

	switch (control->state) {
	case T10G_SILENT:
		if (!minwait_done(control, now))
			break;
		if (control->role == BASET1_MASTER)
			enter(control, T10G_TRAINING_INIT_M, now);
		else if (rx->snr_ok && rx->info.message & T10G_EN_SLAVE_TX)
			enter(control, T10G_TRAINING_INIT_S, now);
		break;
	case T10G_TRAINING_INIT_M:
		if (rx->snr_ok)
			enter(control, T10G_PBO_EXCH, now);
		break;
	case T10G_TRAINING_INIT_S:
		if (rx->snr_ok && minwait_done(control, now))
			enter(control, T10G_PBO_EXCH, now);
		break;
	case T10G_PBO_EXCH:
		count_down(control, exchange_pbo(control), now);
		break;
	case T10G_COEFF_EXCH:
		if (rx->fresh)
			t10g_exchange_hear(&control->exchange, &rx->info);
		count_down(control, t10g_exchange_done(&control->exchange), now);
		break;
	case T10G_FINE_ADJUST:
		if (rx->fresh)
			control->rem_rcvr_ok = rx->info.message & T10G_LOC_RCVR_STATUS;
		count_down(control, rx->snr_ok && control->rem_rcvr_ok, now);
		break;
	case T10G_PCS_TEST:
		break;
	}
}

unsigned int t10g_control_pbo(const struct t10g_control *control)
{
	return control->state >= T10G_COEFF_EXCH ? control->pbo_next.pbo : T10G_TRAINING_PBO;
}

static void compose(const struct t10g_control *control, s64 now, struct t10g_infofield *info)
{
	const struct t10g_receiver *rx = &control->rx;

	*info = (struct t10g_infofield){
		.current = { true, t10g_control_pbo(control) },
		.snr_margin = t10g_margin_code(t10g_receiver_margin_db(rx)),
	};
	/* The ends share a clock, so a slave never loses timing_lock_OK. */
	if (control->state != T10G_TRAINING_INIT_M || now - control->entered >= MASTER_ALONE)
		info->message = T10G_EN_SLAVE_TX;
	if (control->state == T10G_FINE_ADJUST && rx->snr_ok)
		info->message |= T10G_LOC_RCVR_STATUS;
	if (control->state == T10G_PBO_EXCH) {
		info->requested = control->requested;
		if (control->transition)
			info->next = control->pbo_next;
	}
	if (control->transition) {
		info->message |= states[control->state].announcement;
		info->transition_count = (control->transition - now) / T10G_FRAME - 1;
	} else if (control->state == T10G_COEFF_EXCH && rx->snr_ok) {
		t10g_exchange_say(&control->exchange, &rx->thp, info);
	}
}

void t10g_control_step(struct t10g_control *control, s64 now, struct t10g_frame *frame)
{
	struct t10g_infofield info;

	advance(control, now);
	compose(control, now, &info);
	frame->start = now;
	frame->signal = states[control->state].signal;
	frame->pbo = info.current.pbo;
	t10g_infofield_pack(&info, frame->infofield);
}

/* While it is silent, a slave brings its frames into step with those that it hears. */
s64 t10g_control_next_step(const struct t10g_control *control, s64 now)
{
	if (control->role == BASET1_SLAVE && control->rx.stage == T10G_LOCKED)
		return t10g_receiver_frame_end(&control->rx, now + T10G_FRAME);
	return now + T10G_FRAME;
}

bool t10g_control_finished(const struct t10g_control *control, s64 now)
{
	return control->state == T10G_PCS_TEST && minwait_done(control, now);
}

bool t10g_control_expired(const struct t10g_control *control, s64 now)
{
	return control->state != T10G_PCS_TEST && now >= MAXWAIT;
}
