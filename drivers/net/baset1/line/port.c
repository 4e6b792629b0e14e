// SPDX-License-Identifier: GPL-2.0
#include "port.h"

/* 98.5.2 */
#define BREAK_LINK_TIMER	BASET1_US(302)
#define LINK_FAIL_INHIBIT_TIMER	BASET1_US(97500)

/* It keeps a run's length, in ticks, within 32 bits. */
#define LONGEST_SILENCE		BASET1_US(100000)

/* A start-up that goes well has left each stage by then, whatever the turnaround. */
#define PATIENCE		BASET1_US(30000)

static const char *const state_names[] = {
	[BASET1_PORT_OFF]		= "OFF",
	[BASET1_PORT_TRANSMIT_DISABLE]	= "TRANSMIT_DISABLE",
	[BASET1_PORT_HANDSHAKE]		= "LINK_SYNC",
	[BASET1_PORT_LINK_GOOD_CHECK]	= "LINK_GOOD_CHECK",
	[BASET1_PORT_TEST]		= "TEST",
};

static void enter(struct baset1_port *port, enum baset1_port_state state,
		  const struct baset1_stage *stage)
{
	port->state = state;
	port->state_name = state_names[state];
	port->entered = port->now;
	port->stage = stage;
	if (stage)
		stage->start(port);
}

static void drop_link(struct baset1_port *port, enum baset1_port_state next,
		      enum baset1_reason why)
{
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
	baset1_port_stop(port, BASET1_REASON_OFF);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_init);

static bool sends_pattern(const struct baset1_config *config)
{
	return config->test_mode > BASET1_TEST_MODE_CLOCK;
}

/* Start from the beginning, dropping any link. */
void baset1_port_start(struct baset1_port *port, const struct baset1_config *config)
{
	port->config = *config;
	port->random = config->entropy;
	port->trouble = sends_pattern(config) ? BASET1_REASON_TEST_MODE : BASET1_REASON_STARTING;
	drop_link(port, BASET1_PORT_TRANSMIT_DISABLE,
		  sends_pattern(config) ? BASET1_REASON_TEST_MODE : BASET1_REASON_RESTART);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_start);

void baset1_port_stop(struct baset1_port *port, enum baset1_reason why)
{
	port->trouble = why;
	drop_link(port, BASET1_PORT_OFF, why);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_stop);

static bool is_overdue(const struct baset1_port *port)
{
	return port->now - port->entered >= PATIENCE;
}

/* Why there is no link. Attempts that fail follow each other, and the first steps
 * of each look well, so what ended the last one stands until a stage is overdue.
 */
enum baset1_reason baset1_port_reason(const struct baset1_port *port)
{
	bool untroubled = port->trouble == BASET1_REASON_STARTING;

	if (port->status.link)
		return BASET1_REASON_NONE;
	if (port->state != BASET1_PORT_OFF && port->controls.tx_disable)
		return BASET1_REASON_TX_DISABLED;
	if ((port->state == BASET1_PORT_HANDSHAKE && (untroubled || is_overdue(port))) ||
	    (port->state == BASET1_PORT_LINK_GOOD_CHECK && is_overdue(port)))
		return port->stage->diagnose(port);
	return port->trouble;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_reason);

/* From 1 to @max. Scramblers need only differ, so an LCG will do. */
u32 baset1_port_random(struct baset1_port *port, u32 max)
{
	port->random = port->random * 1664525 + 1013904223;
	return ((u64)port->random * max >> 32) + 1;
}

/* Whole symbols of silence that reach @until; one at least. */
void baset1_port_silence(const struct baset1_port *port, struct baset1_run *run, u64 until)
{
	u32 ticks = until > port->now ? min(until - port->now, LONGEST_SILENCE) : 1;

	run->period = port->type->symbol_ticks;
	run->count = DIV_ROUND_UP(ticks, run->period);
	run->alphabet = BASET1_SILENCE;
}

static void start_over(struct baset1_port *port)
{
	enum baset1_reason why = port->controls.tx_disable ? BASET1_REASON_TX_DISABLED :
							     port->stage->diagnose(port);

	/* Whether one of these still holds is soon known anew. */
	if (why == BASET1_REASON_NO_SIGNAL || why == BASET1_REASON_NO_REFRESH ||
	    why == BASET1_REASON_TX_DISABLED)
		port->trouble = BASET1_REASON_STARTING;
	else
		port->trouble = why;
	drop_link(port, BASET1_PORT_TRANSMIT_DISABLE, why);
}

/* Figure 97-25. Returns false after a change of state that sent nothing. */
static bool step(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	const struct baset1_type *type = port->type;
	u64 timer;

	switch (port->state) {
	case BASET1_PORT_OFF:
		baset1_port_silence(port, run, until);
		return true;
	case BASET1_PORT_TRANSMIT_DISABLE:
		timer = port->entered + BREAK_LINK_TIMER;
		if (port->now < timer) {
			baset1_port_silence(port, run, min(until, timer));
			return true;
		}
		if (sends_pattern(&port->config) || port->config.loopback)
			enter(port, BASET1_PORT_TEST, type->test);
		else
			enter(port, BASET1_PORT_HANDSHAKE, type->handshake);
		return false;
	case BASET1_PORT_HANDSHAKE:
		if (port->stage->transmit(port, run, until))
			return true;
		if (is_overdue(port))
			port->trouble = BASET1_REASON_STARTING;
		enter(port, BASET1_PORT_LINK_GOOD_CHECK, type->phy);
		return false;
	case BASET1_PORT_LINK_GOOD_CHECK:
		timer = port->entered + LINK_FAIL_INHIBIT_TIMER;
		if (port->now >= timer || !port->stage->transmit(port, run, min(until, timer))) {
			port->counters.training_failures++;
			break;
		}
		if (port->status.link) {
			port->state = BASET1_PORT_LINK_GOOD;
			port->counters.link_up_ticks = port->now - port->entered;
		}
		return true;
	case BASET1_PORT_LINK_GOOD:
	case BASET1_PORT_TEST:
		if (port->stage->transmit(port, run, until))
			return true;
		break;
	}
	start_over(port);
	return false;
}

/**
 * baset1_port_transmit() - commit the next run
 * @port: the port
 * @run: receives it; valid until the next call into the port
 * @until: silence stops here. A frame or a burst is always whole, so may pass it.
 */
void baset1_port_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	*run = (struct baset1_run){ .start = port->now };
	while (!step(port, run, until))
		;
	port->now = baset1_run_end(run);
	if (port->controls.tx_disable)
		run->alphabet = BASET1_SILENCE;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_transmit);

/* Runs come in order and without gaps, and may be cut anywhere. */
void baset1_port_receive(struct baset1_port *port, const struct baset1_run *run)
{
	struct baset1_run rest = *run;

	port->heard = baset1_run_end(run);
	if (run->alphabet != BASET1_SILENCE) {
		port->last_signal = port->heard;
		port->mse = run->mse;
	}

	if (!port->stage || port->heard <= port->entered)
		return;
	if (rest.start < port->entered)
		baset1_run_skip(&rest, div_u64(port->entered - rest.start, rest.period));
	port->stage->receive(port, &rest);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_receive);
