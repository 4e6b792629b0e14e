// SPDX-License-Identifier: GPL-2.0
#include "port.h"

/* 98.5.2 */
#define LINK_FAIL_INHIBIT_TIMER	BASET1_US(97500)

/* The limit on one run of silence keeps its length, in ticks, within 32 bits. */
#define LONGEST_SILENCE		BASET1_US(100000)

/* A start-up that goes well leaves each stage within this time, whatever the turnaround. */
#define STAGE_TIMEOUT		BASET1_US(30000)

static const char *const state_names[] = {
	[BASET1_PORT_OFF]		= "OFF",
	[BASET1_PORT_TRANSMIT_DISABLE]	= "TRANSMIT_DISABLE",
	[BASET1_PORT_HANDSHAKE]		= "LINK_SYNC",
	[BASET1_PORT_LINK_GOOD_CHECK]	= "LINK_GOOD_CHECK",
	[BASET1_PORT_TEST]		= "TEST",
	[BASET1_PORT_SLEEP]		= "SLEEP",
	[BASET1_PORT_WAKE_UP_PULSE]	= "WUP",
};

/* A stage may replace both the name and the kind with finer ones. */
static const enum baset1_state_kind state_kinds[] = {
	[BASET1_PORT_OFF]		= BASET1_STATE_SILENT,
	[BASET1_PORT_TRANSMIT_DISABLE]	= BASET1_STATE_SILENT,
	[BASET1_PORT_HANDSHAKE]		= BASET1_STATE_HANDSHAKE,
	[BASET1_PORT_LINK_GOOD_CHECK]	= BASET1_STATE_SILENT,
	[BASET1_PORT_TEST]		= BASET1_STATE_TEST,
	[BASET1_PORT_SLEEP]		= BASET1_STATE_SILENT,
	[BASET1_PORT_WAKE_UP_PULSE]	= BASET1_STATE_HANDSHAKE,
};

static void enter(struct baset1_port *port, enum baset1_port_state state,
		  const struct baset1_stage *stage)
{
	port->state = state;
	baset1_port_show_state(port, state_names[state], state_kinds[state]);
	port->entered = port->now;
	port->stage = stage;
	if (stage)
		stage->start(port);
}

static void drop_link(struct baset1_port *port, enum baset1_port_state next,
		      enum baset1_reason why)
{
	baset1_tc10_link_ends(port);
	baset1_mac_abort(&port->mac);
	baset1_port_set_block_lock(port, false);
	if (port->status.link) {
		port->counters.link_losses++;
		port->last_loss = why;
	}
	port->status = (struct baset1_status){};
	memset(&port->oam, 0, sizeof(port->oam));
	enter(port, next, NULL);
}

void baset1_port_init(struct baset1_port *port, const struct baset1_type *type,
		      const struct baset1_mac_ops *ops, const struct baset1_impl *impl)
{
	memset(port, 0, sizeof(*port));
	baset1_mac_init(&port->mac, ops, impl, type->octet_ticks);
	port->type = type;
	port->config.type = type;
	baset1_port_stop(port, BASET1_REASON_OFF);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_init);

static void select_type(struct baset1_port *port, const struct baset1_type *type)
{
	if (type != port->type)
		memset(port->history, 0, sizeof(port->history));
	port->type = type;
	port->mac.octet_ticks = type->octet_ticks;
}

/* Start from the beginning, dropping any link. */
void baset1_port_start(struct baset1_port *port, const struct baset1_config *config)
{
	const struct baset1_type *type = config->type ?: port->config.type;
	bool pattern;

	port->config = *config;
	port->config.type = type;
	port->config.autoneg &= !!type->ability;
	port->random = config->entropy;
	port->an = (struct baset1_an){};
	baset1_tc10_reset(port);

	pattern = baset1_port_sends_pattern(port);
	port->last_failure = pattern ? BASET1_REASON_TEST_MODE : BASET1_REASON_STARTING;
	drop_link(port, BASET1_PORT_TRANSMIT_DISABLE,
		  pattern ? BASET1_REASON_TEST_MODE : BASET1_REASON_RESTART);
	select_type(port, type);
	port->role = config->role;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_start);

void baset1_port_stop(struct baset1_port *port, enum baset1_reason why)
{
	port->last_failure = why;
	port->an = (struct baset1_an){};
	baset1_tc10_reset(port);
	drop_link(port, BASET1_PORT_OFF, why);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_stop);

u32 baset1_port_tx_speed(const struct baset1_port *port)
{
	return port->type->tx_speed ? port->type->tx_speed(port) : port->type->speed;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_tx_speed);

u32 baset1_port_rx_speed(const struct baset1_port *port)
{
	return port->type->rx_speed ? port->type->rx_speed(port) : port->type->speed;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_rx_speed);

static bool is_overdue(const struct baset1_port *port)
{
	return port->now - port->entered >= STAGE_TIMEOUT;
}

/* A forced type that has no handshake waits for its partner in PHY Control. */
static bool trains_at_once(const struct baset1_port *port)
{
	return !port->type->handshake && !baset1_port_has_autoneg(port);
}

static bool hears_foreign(const struct baset1_port *port)
{
	return baset1_port_lately(port, port->last_foreign, BASET1_SIGNAL_HOLD);
}

static enum baset1_reason diagnose(const struct baset1_port *port)
{
	if (port->status.link || baset1_port_negotiates(port) || !hears_foreign(port))
		return port->stage->diagnose(port);
	if (port->foreign_ticks != BASET1_DME_TICKS)
		return BASET1_REASON_WRONG_SPEED;
	/* The partner has restarted negotiation, and this port soon will too. */
	if (baset1_port_has_autoneg(port))
		return BASET1_REASON_STARTING;
	return BASET1_REASON_PARTNER_NEGOTIATES;
}

/* Why there is no link. Failed attempts follow each other, and the first steps of each look
 * healthy, so the last failure is reported until a stage of the new attempt is overdue.
 */
enum baset1_reason baset1_port_reason(const struct baset1_port *port)
{
	bool no_failure = port->last_failure == BASET1_REASON_STARTING;
	bool seeking = port->state == BASET1_PORT_HANDSHAKE || trains_at_once(port);

	if (port->status.link)
		return BASET1_REASON_NONE;
	if (port->state != BASET1_PORT_OFF && port->controls.tx_disable)
		return BASET1_REASON_TX_DISABLED;
	if (port->stage && port->stage->diagnose && port->state != BASET1_PORT_TEST &&
	    ((seeking && no_failure) || is_overdue(port)))
		return diagnose(port);
	return port->last_failure;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_reason);

/* A random number from 1 to @max. Scrambler states need only differ, so an LCG will do. */
u32 baset1_port_random(struct baset1_port *port, u32 max)
{
	port->random = port->random * 1664525 + 1013904223;
	return ((u64)port->random * max >> 32) + 1;
}

/* Make @run whole symbols of silence that reach @until, and at least one symbol. */
void baset1_port_silence(const struct baset1_port *port, struct baset1_run *run, u64 until)
{
	u32 ticks = until > port->now ? min(until - port->now, LONGEST_SILENCE) : 1;

	run->period = baset1_port_symbol_ticks(port);
	run->count = DIV_ROUND_UP(ticks, run->period);
	run->alphabet = BASET1_SILENCE;
}

static void start_over(struct baset1_port *port)
{
	enum baset1_reason why = port->controls.tx_disable ? BASET1_REASON_TX_DISABLED :
							     diagnose(port);

	/* Do not remember these failures: the next attempt soon shows whether they still hold. */
	if (why == BASET1_REASON_NO_SIGNAL || why == BASET1_REASON_NO_REFRESH ||
	    why == BASET1_REASON_TX_DISABLED)
		port->last_failure = BASET1_REASON_STARTING;
	else
		port->last_failure = why;
	drop_link(port, BASET1_PORT_TRANSMIT_DISABLE, why);
}

static void fall_silent(struct baset1_port *port)
{
	port->last_failure = BASET1_REASON_SLEEP;
	drop_link(port, BASET1_PORT_SLEEP, BASET1_REASON_SLEEP);
}

static void seek_partner(struct baset1_port *port)
{
	if (baset1_port_sends_pattern(port) || port->config.loopback)
		enter(port, BASET1_PORT_TEST, port->type->test);
	else if (port->config.autoneg)
		enter(port, BASET1_PORT_HANDSHAKE, &baset1_arbitration_stage);
	else if (trains_at_once(port))
		enter(port, BASET1_PORT_LINK_GOOD_CHECK, port->type->phy);
	else
		enter(port, BASET1_PORT_HANDSHAKE, port->type->handshake);
}

static void undo_downshift(struct baset1_port *port)
{
	port->an.withdrawn = 0;
	port->an.failures = 0;
}

/* Forget what was negotiated once the partner has gone, since the next may be another
 * device on another cable.
 */
static void forget_absent_partner(struct baset1_port *port)
{
	if (!baset1_port_negotiates(port) || !is_overdue(port) ||
	    baset1_port_lately(port, baset1_arbitration(port)->last_good, STAGE_TIMEOUT))
		return;
	if (port->an.withdrawn)
		enter(port, BASET1_PORT_TRANSMIT_DISABLE, NULL);
	port->an = (struct baset1_an){ .base_page = port->an.base_page };
}

/* Take the type and the role from the base pages, or return false. */
static bool resolve(struct baset1_port *port)
{
	struct baset1_an *an = &port->an;
	const struct baset1_type *type = baset1_resolve_type(an->base_page, an->partner_base_page);

	an->role_fault = !baset1_resolve_role(an->base_page, an->partner_base_page, &port->role);
	if (!type || an->role_fault) {
		port->last_failure = type ? BASET1_REASON_ROLE_FAULT :
					    BASET1_REASON_NO_COMMON_SPEED;
		undo_downshift(port);
		return false;
	}

	if (port->last_failure == BASET1_REASON_ROLE_FAULT ||
	    port->last_failure == BASET1_REASON_NO_COMMON_SPEED)
		port->last_failure = BASET1_REASON_STARTING;
	select_type(port, type);
	return true;
}

static void enable_phy(struct baset1_port *port)
{
	if (is_overdue(port))
		port->last_failure = BASET1_REASON_STARTING;
	if (!port->config.autoneg || resolve(port))
		enter(port, BASET1_PORT_LINK_GOOD_CHECK, port->type->phy);
	else
		enter(port, BASET1_PORT_LINK_GOOD_CHECK, NULL);
}

/* Count a failed training towards a downshift. A partner that sends pages has restarted,
 * which says nothing about the cable, so that failure does not count.
 */
static void consider_downshift(struct baset1_port *port)
{
	struct baset1_an *an = &port->an;
	u64 ability = port->type->ability;

	if (!port->config.autoneg || !port->controls.downshift || hears_foreign(port) ||
	    !baset1_resolve_type(an->base_page & ~ability, an->partner_base_page))
		return;
	if (++an->failures < port->controls.downshift)
		return;
	an->withdrawn |= ability;
	an->failures = 0;
	port->counters.downshifts++;
}

static bool check_link(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	u64 timer = trains_at_once(port) ? U64_MAX : port->entered + LINK_FAIL_INHIBIT_TIMER;

	/* With no PHY to enable, Clause 98 still waits for its timer. */
	if (!port->stage) {
		if (port->now >= timer) {
			enter(port, BASET1_PORT_TRANSMIT_DISABLE, NULL);
			return false;
		}
		baset1_port_silence(port, run, min(until, timer));
		return true;
	}

	if (port->now >= timer || !port->stage->transmit(port, run, min(until, timer))) {
		port->counters.training_failures++;
		consider_downshift(port);
		start_over(port);
		return false;
	}
	if (port->status.link) {
		port->state = BASET1_PORT_LINK_GOOD;
		port->counters.link_up_ticks = port->now - port->entered;
	}
	return true;
}

static noinline void lose_link(struct baset1_port *port)
{
	if (baset1_tc10_partner_sleeps(port)) {
		fall_silent(port);
		return;
	}
	undo_downshift(port);
	start_over(port);
}

static __always_inline bool hold_link(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	if (likely(port->stage->transmit(port, run, until)))
		return true;
	lose_link(port);
	return false;
}

/* Run the present state. Returns false after a change of state that sent nothing. */
static noinline bool step(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	u64 timer;

	switch (port->state) {
	case BASET1_PORT_OFF:
	case BASET1_PORT_SLEEP:
		baset1_port_silence(port, run, until);
		return true;
	case BASET1_PORT_WAKE_UP_PULSE:
		timer = port->entered + BASET1_WUP_TIME;
		if (port->now < timer)
			return port->stage->transmit(port, run, min(until, timer));
		enter(port, BASET1_PORT_TRANSMIT_DISABLE, NULL);
		break;
	case BASET1_PORT_TRANSMIT_DISABLE:
		timer = port->entered + BASET1_BREAK_LINK_TIMER;
		if (port->now < timer) {
			baset1_port_silence(port, run, min(until, timer));
			return true;
		}
		seek_partner(port);
		break;
	case BASET1_PORT_HANDSHAKE:
		if (!port->stage->transmit(port, run, until)) {
			enable_phy(port);
			break;
		}
		forget_absent_partner(port);
		return true;
	case BASET1_PORT_LINK_GOOD_CHECK:
		return check_link(port, run, until);
	case BASET1_PORT_LINK_GOOD:
	case BASET1_PORT_TEST:
		return hold_link(port, run, until);
	}
	return false;
}

static noinline void follow_tc10(struct baset1_port *port)
{
	switch (baset1_tc10_step(port)) {
	case BASET1_TC10_GO_ON:
		break;
	case BASET1_TC10_FALL_SILENT:
		fall_silent(port);
		break;
	case BASET1_TC10_START_OVER:
		port->last_failure = BASET1_REASON_STARTING;
		enter(port, BASET1_PORT_TRANSMIT_DISABLE, NULL);
		break;
	case BASET1_TC10_SEND_WUP:
		if (port->state == BASET1_PORT_SLEEP)
			port->last_failure = BASET1_REASON_STARTING;
		else
			port->last_failure = baset1_port_reason(port);
		port->counters.tx_wup++;
		drop_link(port, BASET1_PORT_WAKE_UP_PULSE, BASET1_REASON_RESTART);
		enter(port, BASET1_PORT_WAKE_UP_PULSE, port->type->wake_up_pulse);
		break;
	}
}

/**
 * baset1_port_transmit() - commit the next run
 * @port: the port
 * @run: receives the run, which is valid until the next call into the port
 * @until: silence stops at this line time. A frame or a burst is always whole, so may end
 *	later.
 */
void baset1_port_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	*run = (struct baset1_run){ .start = port->now };
	port->mac.run_start = port->now;
	if (unlikely(port->controls.tc10 || port->tc10.state || port->tc10.sending ||
		     port->tc10.wup_due)) {
		follow_tc10(port);
		until = min(until, baset1_tc10_timer(port));
	}
	/* Nearly every run is of a link that is up, and so need not go through step(). */
	if (port->state != BASET1_PORT_LINK_GOOD || !hold_link(port, run, until))
		while (!step(port, run, until))
			;
	port->now = baset1_run_end(run);
	if (port->controls.tx_disable)
		run->alphabet = BASET1_SILENCE;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_transmit);

/* Replace a run that has another symbol rate with silence of the same duration. */
static noinline void mute_foreign(struct baset1_port *port, struct baset1_run *run, u32 period)
{
	if (run->alphabet != BASET1_SILENCE) {
		port->last_foreign = port->heard;
		port->foreign_ticks = run->period;
	}
	run->count = min_t(u64, div_u64(port->heard, period) - div_u64(run->start, period),
			   U32_MAX);
	run->period = period;
	run->alphabet = BASET1_SILENCE;
}

/* Take a run from the line. Runs come in order and without gaps, and may be cut anywhere. */
void baset1_port_receive(struct baset1_port *port, const struct baset1_run *run)
{
	bool on_link = port->status.link && !port->config.loopback;
	u32 period = baset1_port_symbol_ticks(port);
	struct baset1_run rest = *run;

	port->heard = baset1_run_end(run);
	if (unlikely(port->state == BASET1_PORT_SLEEP))
		baset1_tc10_listen(port, run);
	if (run->alphabet != BASET1_SILENCE) {
		port->last_signal = port->heard;
		port->mse = run->mse;
		baset1_mse_measure(&port->mse_meter, run, on_link);
	}

	if (!port->stage || !port->stage->receive || port->heard <= port->entered)
		return;
	if (rest.start < port->entered)
		baset1_run_skip(&rest, div_u64(port->entered - rest.start, rest.period));
	if (unlikely(rest.period != period) && rest.period != port->type->fast_symbol_ticks)
		mute_foreign(port, &rest, period);
	port->stage->receive(port, &rest);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_receive);
