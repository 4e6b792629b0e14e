// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

/* 4.7.2 */
#define MINWAIT_TIMER		BASET1_NS(1800)

/* A partner answers our silence only after its turnaround, of up to 5 ms. Until then
 * its "OK" is stale: a master would link for a moment, and a slave would take it
 * for a reversed pair (3.3.4).
 */
#define PARTNER_NOTICES		BASET1_US(6000)

/* Energy-detect power-down. A call outlasts the batches that a slave hears it in. */
#define CALL_LENGTH		BASET1_US(2000)
#define DOZE			BASET1_US(50)

static const char *const state_names[] = {
	[T100_SLAVE_SILENT]		= "SLAVE_SILENT",
	[T100_TRAINING]			= "TRAINING",
	[T100_SEND_IDLE]		= "SEND_IDLE",
	[T100_SEND_IDLE_OR_DATA]	= "SEND_IDLE_OR_DATA",
};

static void enter(struct baset1_port *port, enum t100_phy_state state)
{
	struct t100_phy *phy = &port->t100;

	port->state_name = state_names[state];
	phy->state = state;
	phy->minwait = port->now + MINWAIT_TIMER;
	if (state != T100_SLAVE_SILENT)
		return;

	t100_start_maxwait(port);
	if (port->role == BASET1_SLAVE)
		t100_pma_rx_restart(port, port->now + PARTNER_NOTICES);
}

void t100_start_transmitter(struct baset1_port *port, struct t100_tx *tx)
{
	t100_tx_start(tx, &port->mac, port->role, baset1_port_random(port, U32_MAX));
}

static void phy_start(struct baset1_port *port)
{
	struct t100_phy *phy = &port->t100;

	memset(phy, 0, sizeof(*phy));
	phy->monitor.stabilize = U64_MAX;
	t100_start_transmitter(port, &phy->tx);
	t100_pma_rx_restart(port, port->now + PARTNER_NOTICES);
	enter(port, T100_SLAVE_SILENT);
}

/* Figure 4-4. */
static enum t100_phy_state next_state(const struct baset1_port *port)
{
	const struct baset1_status *status = &port->status;
	const struct t100_phy *phy = &port->t100;
	bool master = port->role == BASET1_MASTER;

	if (phy->state == T100_SLAVE_SILENT)
		return master || status->block_lock ? T100_TRAINING : T100_SLAVE_SILENT;
	if (port->now < phy->minwait || !t100_tx_between_frames(&phy->tx))
		return phy->state;
	if (status->loc_rcvr_ok)
		return status->rem_rcvr_ok ? T100_SEND_IDLE_OR_DATA : T100_SEND_IDLE;
	/* A slave that has no lock has lost its clock. */
	if (phy->state == T100_TRAINING && (master || status->block_lock))
		return T100_TRAINING;
	return T100_SLAVE_SILENT;
}

/* Once before each run. A master passes through SLAVE SILENT in no time. */
static void control(struct baset1_port *port)
{
	for (enum t100_phy_state next; (next = next_state(port)) != port->t100.state;)
		enter(port, next);
}

static bool may_call(struct baset1_port *port)
{
	u64 interval = port->controls.call_interval;
	struct t100_phy *phy = &port->t100;

	if (!interval || port->now - port->entered < T100_START_UP ||
	    baset1_port_lately(port, port->last_signal, T100_START_UP)) {
		phy->call_start = port->now - CALL_LENGTH;
		return true;
	}
	if (port->now - phy->call_start >= interval)
		phy->call_start = port->now;
	return port->now - phy->call_start < CALL_LENGTH;
}

/* Whole pairs that reach @until, as far as a run holds them; one at least. */
u32 t100_pairs_until(const struct baset1_port *port, u64 until)
{
	u32 ticks = T100_RUN_PAIRS * T100_PAIR_TICKS;

	ticks = until > port->now ? min_t(u64, until - port->now, ticks) : 1;
	return DIV_ROUND_UP(ticks, T100_PAIR_TICKS);
}

static bool phy_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	const struct baset1_status *status = &port->status;
	struct t100_phy *phy = &port->t100;
	struct t100_tx *tx = &phy->tx;

	t100_watch_receiver(port);
	control(port);
	if (!t100_monitor_link(port))
		return false;

	until = min(until, t100_monitor_timer(port));
	if (port->now < phy->minwait)
		until = min(until, phy->minwait);

	if (phy->state == T100_SLAVE_SILENT) {
		baset1_port_silence(port, run, until);
	} else if (phy->state == T100_TRAINING && port->role == BASET1_MASTER && !may_call(port)) {
		baset1_port_silence(port, run, min(until, port->now + DOZE));
	} else {
		tx->send_n = phy->state == T100_SEND_IDLE_OR_DATA;
		tx->send_data = status->link && status->loc_rcvr_ok && status->rem_rcvr_ok;
		tx->rcvr_ok = status->loc_rcvr_ok;
		tx->reversed = phy->rx.pcs.reversed;
		t100_tx_pairs(tx, t100_pairs_until(port, until), run);
	}
	return true;
}

static const struct baset1_stage phy_stage = {
	.start		= phy_start,
	.transmit	= phy_transmit,
	.receive	= t100_pma_receive,
	.diagnose	= t100_diagnose,
};

const struct baset1_type baset1_100base_t1 = {
	.speed		= 100,
	.ability	= BASET1_PAGE_100BASE_T1,
	.symbol_ticks	= T100_SYMBOL_TICKS,
	.octet_ticks	= T100_OCTET_TICKS,
	.sqi		= t100_sqi,
	.phy		= &phy_stage,
	.test		= &t100_test_stage,
};
EXPORT_SYMBOL_IF_KUNIT(baset1_100base_t1);
