// SPDX-License-Identifier: GPL-2.0
#include "port.h"

/* 98.5.2 */
#define BREAK_LINK_TIMER	BASET1_US(302)
#define LINK_FAIL_INHIBIT_TIMER	BASET1_US(97500)

/* It keeps a run's length, in ticks, within 32 bits. */
#define LONGEST_SILENCE		BASET1_US(100000)

void baset1_port_init(struct baset1_port *port, const struct baset1_type *type,
		      const struct baset1_mac_ops *ops, const struct baset1_impl *impl)
{
	memset(port, 0, sizeof(*port));
	baset1_mac_init(&port->mac, ops, impl, type->octet_ticks);
	port->type = type;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_init);

static void enter(struct baset1_port *port, enum baset1_port_state state)
{
	port->state = state;
	port->entered = port->now;
}

static void drop_link(struct baset1_port *port, enum baset1_port_state next)
{
	baset1_mac_abort(&port->mac);
	baset1_port_set_block_lock(port, false);
	port->counters.link_losses += port->status.link;
	port->status = (struct baset1_status){};
	enter(port, next);
}

/* Start from the beginning, dropping any link. */
void baset1_port_start(struct baset1_port *port, const struct baset1_config *config)
{
	port->config = *config;
	port->random = config->entropy;
	drop_link(port, BASET1_PORT_TRANSMIT_DISABLE);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_start);

void baset1_port_stop(struct baset1_port *port)
{
	drop_link(port, BASET1_PORT_OFF);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_stop);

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
		enter(port, BASET1_PORT_HANDSHAKE);
		type->handshake->start(port);
		return false;
	case BASET1_PORT_HANDSHAKE:
		if (type->handshake->transmit(port, run, until))
			return true;
		enter(port, BASET1_PORT_LINK_GOOD_CHECK);
		type->phy->start(port);
		return false;
	case BASET1_PORT_LINK_GOOD_CHECK:
		timer = port->entered + LINK_FAIL_INHIBIT_TIMER;
		if (port->now >= timer || !type->phy->transmit(port, run, min(until, timer)))
			break;
		if (port->status.link)
			port->state = BASET1_PORT_LINK_GOOD;
		return true;
	case BASET1_PORT_LINK_GOOD:
		if (type->phy->transmit(port, run, until))
			return true;
		break;
	}
	drop_link(port, BASET1_PORT_TRANSMIT_DISABLE);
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
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_transmit);

/* Runs come in order and without gaps, and may be cut anywhere. */
void baset1_port_receive(struct baset1_port *port, const struct baset1_run *run)
{
	struct baset1_run rest = *run;

	if (port->state < BASET1_PORT_HANDSHAKE || baset1_run_end(run) <= port->entered)
		return;
	if (rest.start < port->entered)
		baset1_run_skip(&rest, div_u64(port->entered - rest.start, rest.period));

	if (port->state == BASET1_PORT_HANDSHAKE)
		port->type->handshake->receive(port, &rest);
	else
		port->type->phy->receive(port, &rest);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_port_receive);
