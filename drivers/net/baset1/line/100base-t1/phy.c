// SPDX-License-Identifier: GPL-2.0
/* The 100BASE-T1 PHY, from training to a link and its loss, and the type's descriptor. */
#include "description.h"
#include "phy.h"
#include "test-mode.h"

/* PMA Receive. */

#define SILENT_TICKS	(T100_SILENT_PAIRS * T100_PAIR_TICKS)
#define SSD_ZEROS	(2 * T100_DELIMITER_PAIRS)

/* The SQI of OPEN Alliance TC1: 1 from 18 dB, and one more for each decibel. */
static unsigned int t100_sqi(const struct baset1_port *port)
{
	unsigned int db = baset1_snr_tenths_db(port->mse) / 10;

	return db < 18 ? 0 : min_t(unsigned int, db - 17, BASET1_SQI_MAX);
}

static inline void update_status(struct baset1_port *port)
{
	const struct t100_rx *pcs = &t100_phy(port)->rx.pcs;
	struct baset1_status *status = &port->status;

	baset1_port_set_block_lock(port, pcs->locked);
	status->reversed = pcs->locked && pcs->reversed;
	status->loc_rcvr_ok = pcs->locked && port->mse <= T100_WORST_MSE;
	status->rem_rcvr_ok = pcs->locked && pcs->rem_rcvr_ok;
	status->rem_send_i = pcs->locked && !pcs->send_n;
}

static void pma_rx_restart(struct baset1_port *port, u64 listen_from)
{
	struct t100_pma_rx *rx = &t100_phy(port)->rx;

	baset1_t100_rx_stop(&rx->pcs);
	rx->hunt.filled = 0;
	rx->zeros = 0;
	rx->listen_from = listen_from;
	update_status(port);
}

/* Count the frames that arrive while the receiver has no lock. A link outlasts its lock by
 * maxwait, and the partner may not have noticed. An SSD can be seen without a descrambler,
 * since nothing else has so many zeros; the symbol on either side may add one.
 */
static void count_missed_frames(struct baset1_port *port, const struct baset1_run *run)
{
	u32 zeros = t100_phy(port)->rx.zeros;

	for (u32 i = 0; i < run->count; i++) {
		bool level = baset1_symbol_get(run->symbols, run->offset + i);

		if (unlikely(zeros >= SSD_ZEROS) && level && zeros <= SSD_ZEROS + 2)
			port->counters.bad_ssds++;
		zeros = (zeros + 1) * !level;
	}
	t100_phy(port)->rx.zeros = zeros;
}

/* Search for the partner's idles. A partner in SEND_N gives no lock, since it has yet to
 * notice that we do not hear it. A slave corrects the polarity of both directions, so a
 * master never meets a reversed pair (3.3.4).
 */
static noinline void hunt(struct baset1_port *port, struct baset1_run *run)
{
	struct t100_pma_rx *rx = &t100_phy(port)->rx;
	struct baset1_run passed = *run;
	struct t100_lock lock;
	bool found = baset1_t100_hunt_run(&rx->hunt, run, &lock);

	passed.count -= run->count;
	if (port->status.link && passed.alphabet != BASET1_SILENCE)
		count_missed_frames(port, &passed);
	if (!found)
		return;
	if (lock.role == port->role) {
		rx->twin_heard = run->start;
		return;
	}
	if (lock.send_n)
		return;

	if (port->role == BASET1_SLAVE) {
		lock.reversed = lock.rcvr_ok;
		lock.rcvr_ok = false;
	}
	lock.polarity_known = true;
	baset1_t100_rx_start(&rx->pcs, &port->mac, &port->counters, &lock);
	rx->locked_at = run->start;
}

static void pma_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct t100_pma_rx *rx = &t100_phy(port)->rx;

	if (run->alphabet != BASET1_SILENCE)
		rx->last_signal = port->heard;
	else if (port->heard - rx->last_signal >= SILENT_TICKS)
		rx->signal_lost = true;

	if (port->heard <= rx->listen_from)
		return;
	if (run->start < rx->listen_from)
		baset1_run_skip(run, min_t(u64, div_u64(rx->listen_from - run->start, run->period),
					   run->count));

	while (run->count) {
		if (rx->pcs.locked) {
			baset1_t100_rx_run(&rx->pcs, run);
			rx->signal_lost |= rx->pcs.silent;
			if (unlikely(rx->pcs.heard))
				baset1_tc10_hear(port, rx->pcs.heard);
			rx->pcs.heard = BASET1_TC10_NO_SIGNAL;
		} else {
			hunt(port, run);
		}
		update_status(port);
	}
}

/* The Link Monitor (4.5), and the diagnosis of a link that fails. */

/* 4.7.2 */
#define MASTER_MAXWAIT_TIMER	BASET1_US(1406000)
#define SLAVE_MAXWAIT_TIMER	BASET1_US(656000)
#define STABILIZE_TIMER		BASET1_NS(1800)

static u64 maxwait_timer(enum baset1_role role)
{
	return role == BASET1_MASTER ? MASTER_MAXWAIT_TIMER : SLAVE_MAXWAIT_TIMER;
}

static void start_maxwait(struct baset1_port *port)
{
	t100_phy(port)->monitor.maxwait = port->now + maxwait_timer(port->role);
}

/* Whether the partner has reported a bad receiver for longer than its own maxwait, after
 * which it would have dropped the link. Such a partner is being misread: once a live pair
 * is reversed, each end takes the other's "OK" for the opposite, and both would wait in
 * SEND IDLE for ever.
 */
static bool partner_is_overdue(const struct baset1_port *port)
{
	const struct t100_phy *phy = t100_phy(port);

	return phy->state == T100_SEND_IDLE &&
	       port->now >= phy->minwait + maxwait_timer(baset1_partner(port->role));
}

/* The line time at which the link fails if its receiver stays bad. maxwait starts once a
 * frame has ended.
 */
static u64 deadline(const struct baset1_port *port)
{
	const struct t100_link_monitor *monitor = &t100_phy(port)->monitor;
	u64 maxwait = t100_phy(port)->state > T100_TRAINING ? U64_MAX : monitor->maxwait;

	if (!port->controls.fast_down)
		return maxwait;
	return min(maxwait, monitor->last_ok + port->controls.fast_down_timer);
}

/* When the Link Monitor next has to look, or U64_MAX. */
static u64 monitor_timer(const struct baset1_port *port)
{
	u64 stabilize = t100_phy(port)->monitor.stabilize;

	if (port->status.link)
		return port->status.loc_rcvr_ok ? U64_MAX : deadline(port);
	return port->now < stabilize ? stabilize : U64_MAX;
}

static enum baset1_reason receiver_fault(const struct baset1_port *port)
{
	if (port->mse > T100_WORST_MSE)
		return BASET1_REASON_NOISE;
	return t100_phy(port)->rx.signal_lost ? BASET1_REASON_NO_SIGNAL : BASET1_REASON_ERRORS;
}

/* Record the receiver's status, before PHY Control acts on it. */
static void watch_receiver(struct baset1_port *port)
{
	struct t100_link_monitor *monitor = &t100_phy(port)->monitor;

	if (port->status.loc_rcvr_ok) {
		monitor->stabilize = min(monitor->stabilize, port->now + STABILIZE_TIMER);
		monitor->last_ok = port->now;
		monitor->fault = BASET1_REASON_NONE;
	} else {
		monitor->stabilize = U64_MAX;
		monitor->fault = monitor->fault ?: receiver_fault(port);
	}
}

/* Whether a partner is there. A master counts any signal, because it gets no lock on
 * SEND_N: a slave whose pair is reversed during the start-up takes the master's "not OK"
 * for the opposite, and stays in SEND_N until it hears silence.
 */
static bool hears_partner(const struct baset1_port *port)
{
	return port->status.block_lock ||
	       (port->role == BASET1_MASTER && baset1_port_hears_signal(port));
}

/* Figure 4-5, once before each run. Returns false when a link that was up has failed,
 * or when a partner has been heard for all of maxwait and there is still none.
 *
 * Beyond the figure, a link waits for SEND_N, since it carries nothing before; and
 * it ends at once with the signal, which is how a partner says that it has restarted.
 */
static bool monitor_link(struct baset1_port *port)
{
	struct baset1_status *status = &port->status;
	struct t100_phy *phy = t100_phy(port);

	if (status->link)
		return !phy->rx.signal_lost && !partner_is_overdue(port) &&
		       (status->loc_rcvr_ok || port->now < deadline(port));

	if (!hears_partner(port))
		start_maxwait(port);
	phy->rx.signal_lost = false;
	status->link = phy->state == T100_SEND_IDLE_OR_DATA && port->now >= phy->monitor.stabilize;
	return status->link || port->now < phy->monitor.maxwait;
}

static enum baset1_reason t100_diagnose(const struct baset1_port *port)
{
	const struct t100_pma_rx *rx = &t100_phy(port)->rx;

	if (port->status.link && partner_is_overdue(port))
		return BASET1_REASON_PARTNER_NOT_READY;
	if (port->status.link)
		return t100_phy(port)->monitor.fault ?: BASET1_REASON_NO_SIGNAL;

	if (!baset1_port_hears_signal(port))
		return BASET1_REASON_NO_SIGNAL;
	if (port->role == BASET1_MASTER &&
	    baset1_port_lately(port, rx->twin_heard, BASET1_SIGNAL_HOLD))
		return BASET1_REASON_TWO_MASTERS;
	if (port->mse > T100_WORST_MSE)
		return BASET1_REASON_NOISE;
	if (!port->status.block_lock)
		return port->heard < max(port->entered, rx->listen_from) + T100_START_UP ?
		       BASET1_REASON_STARTING : BASET1_REASON_UNKNOWN_SIGNAL;
	if (port->status.rem_rcvr_ok || baset1_port_lately(port, rx->locked_at, T100_START_UP))
		return BASET1_REASON_STARTING;
	return BASET1_REASON_PARTNER_NOT_READY;
}

/* PHY Control (4.4). */

/* 4.7.2 */
#define MINWAIT_TIMER		BASET1_NS(1800)

/* A partner answers our silence only after its turnaround, of up to 5 ms. Until then
 * its "OK" is stale: a master would link for a moment, and a slave would take it
 * for a reversed pair (3.3.4).
 */
#define PARTNER_NOTICES		BASET1_US(6000)

/* Energy-detect power-down: a master signals into a silent line only in short calls. A call
 * outlasts the batches in which a slave receives.
 */
#define CALL_LENGTH		BASET1_US(2000)
#define CALL_POLL_TIME		BASET1_US(50)

static const char *const state_names[] = {
	[T100_SLAVE_SILENT]		= "SLAVE_SILENT",
	[T100_TRAINING]			= "TRAINING",
	[T100_SEND_IDLE]		= "SEND_IDLE",
	[T100_SEND_IDLE_OR_DATA]	= "SEND_IDLE_OR_DATA",
};

static enum baset1_state_kind state_kind(enum t100_phy_state state)
{
	if (state == T100_SLAVE_SILENT)
		return BASET1_STATE_SILENT;
	return state == T100_TRAINING ? BASET1_STATE_TRAINING : BASET1_STATE_DATA;
}

static void enter(struct baset1_port *port, enum t100_phy_state state)
{
	struct t100_phy *phy = t100_phy(port);

	baset1_port_show_state(port, state_names[state], state_kind(state));
	phy->state = state;
	phy->minwait = port->now + MINWAIT_TIMER;
	if (state != T100_SLAVE_SILENT)
		return;

	start_maxwait(port);
	if (port->role == BASET1_SLAVE)
		pma_rx_restart(port, port->now + PARTNER_NOTICES);
}

void baset1_t100_start_transmitter(struct baset1_port *port, struct t100_tx *tx)
{
	baset1_t100_tx_start(tx, &port->mac, port->role, baset1_port_random(port, U32_MAX));
}

static void phy_start(struct baset1_port *port)
{
	struct t100_phy *phy = t100_phy(port);

	memset(phy, 0, sizeof(*phy));
	phy->monitor.stabilize = U64_MAX;
	baset1_t100_start_transmitter(port, &phy->tx);
	pma_rx_restart(port, port->now + PARTNER_NOTICES);
	enter(port, T100_SLAVE_SILENT);
}

/* Figure 4-4. */
static enum t100_phy_state next_state(const struct baset1_port *port)
{
	const struct baset1_status *status = &port->status;
	const struct t100_phy *phy = t100_phy(port);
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

/* PHY Control runs before each run. A master passes through SLAVE SILENT in no time. */
static void control(struct baset1_port *port)
{
	for (enum t100_phy_state next; (next = next_state(port)) != t100_phy(port)->state;)
		enter(port, next);
}

static bool may_call(struct baset1_port *port)
{
	u64 interval = port->controls.call_interval;
	struct t100_phy *phy = t100_phy(port);

	if (!interval || port->now - port->entered < T100_START_UP ||
	    baset1_port_lately(port, port->last_signal, T100_START_UP)) {
		phy->call_start = port->now - CALL_LENGTH;
		return true;
	}
	if (port->now - phy->call_start >= interval)
		phy->call_start = port->now;
	return port->now - phy->call_start < CALL_LENGTH;
}

/* How many whole pairs reach @until: at least one, and at most a run's worth. */
u32 baset1_t100_pairs_until(const struct baset1_port *port, u64 until)
{
	u32 ticks = T100_RUN_PAIRS * T100_PAIR_TICKS;

	ticks = until > port->now ? min_t(u64, until - port->now, ticks) : 1;
	return DIV_ROUND_UP(ticks, T100_PAIR_TICKS);
}

/* A whole frame can lie inside @run. It leaves last_octet set, which only a frame needs. */
static void note_events(struct t100_phy *phy, const struct baset1_run *run)
{
	struct t100_tx *tx = &phy->tx;

	if (!tx->send_data || tx->signal || tx->last_octet || !t100_tx_between_frames(tx))
		phy->steady_since = baset1_run_end(run);
	if (t100_tx_between_frames(tx))
		tx->last_octet = false;
}

static inline void send_pairs(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	const struct baset1_status *status = &port->status;
	struct t100_phy *phy = t100_phy(port);
	struct t100_tx *tx = &phy->tx;
	u32 count = baset1_t100_pairs_until(port, until);
	bool send_data = status->link && status->loc_rcvr_ok && status->rem_rcvr_ok;

	tx->send_n = phy->state == T100_SEND_IDLE_OR_DATA;
	tx->send_data = send_data;
	tx->rcvr_ok = status->loc_rcvr_ok;
	tx->signal = port->tc10.sending;
	tx->reversed = phy->rx.pcs.reversed;
	baset1_t100_tx_pairs(tx, count, run);
	note_events(phy, run);
}

static noinline bool control_and_send(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct t100_phy *phy = t100_phy(port);

	control(port);
	if (!monitor_link(port))
		return false;

	until = min(until, monitor_timer(port));
	if (port->now < phy->minwait)
		until = min(until, phy->minwait);

	if (phy->state == T100_SLAVE_SILENT)
		baset1_port_silence(port, run, until);
	else if (phy->state == T100_TRAINING && port->role == BASET1_MASTER && !may_call(port))
		baset1_port_silence(port, run, min(until, port->now + CALL_POLL_TIME));
	else
		send_pairs(port, run, until);
	return true;
}

/* Whether the link is up and well, so that PHY Control and the Link Monitor have nothing to do. */
static bool is_settled(const struct baset1_port *port)
{
	const struct baset1_status *status = &port->status;
	const struct t100_phy *phy = t100_phy(port);

	return status->link && status->loc_rcvr_ok && status->rem_rcvr_ok && !phy->rx.signal_lost &&
	       phy->state == T100_SEND_IDLE_OR_DATA && port->now >= phy->minwait;
}

static bool phy_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	watch_receiver(port);
	if (unlikely(!is_settled(port)))
		return control_and_send(port, run, until);
	send_pairs(port, run, until);
	return true;
}

static const struct baset1_stage phy_stage = {
	.start		= phy_start,
	.transmit	= phy_transmit,
	.receive	= pma_receive,
	.diagnose	= t100_diagnose,
	.skip		= &baset1_t100_skip_ops,
};

/* TC10's WUP is the idles of SEND_I, from either role. No source that we have confirms this. */

static void wup_start(struct baset1_port *port)
{
	baset1_t100_start_transmitter(port, &t100_phy(port)->tx);
}

static bool wup_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	baset1_t100_tx_pairs(&t100_phy(port)->tx, baset1_t100_pairs_until(port, until), run);
	return true;
}

static const struct baset1_stage wup_stage = {
	.start		= wup_start,
	.transmit	= wup_transmit,
};

const struct baset1_type baset1_100base_t1 = {
	T100_DESCRIPTION,
	.symbol_ticks	= T100_SYMBOL_TICKS,
	.octet_ticks	= T100_OCTET_TICKS,
	.tx_delay	= { 0, T100_RUN_PAIRS * T100_PAIR_TICKS },
	.rx_delay	= { T100_OCTET_TICKS, T100_RUN_PAIRS * T100_PAIR_TICKS + T100_OCTET_TICKS },
	.sqi		= t100_sqi,
	.phy		= &phy_stage,
	.test		= &baset1_t100_test_stage,
	.wake_up_pulse	= &wup_stage,
};
EXPORT_SYMBOL_IF_KUNIT(baset1_100base_t1);
