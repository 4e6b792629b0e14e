// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

#define SILENT_TICKS	(T100_SILENT_PAIRS * T100_PAIR_TICKS)
#define SSD_ZEROS	(2 * T100_DELIMITER_PAIRS)

/* OPEN Alliance TC1: 1 from 18 dB, and a step for each decibel. */
unsigned int t100_sqi(const struct baset1_port *port)
{
	unsigned int db = baset1_snr_tenths_db(port->mse) / 10;

	return db < 18 ? 0 : min_t(unsigned int, db - 17, BASET1_SQI_MAX);
}

static void update_status(struct baset1_port *port)
{
	const struct t100_rx *pcs = &port->t100.rx.pcs;
	struct baset1_status *status = &port->status;

	baset1_port_set_block_lock(port, pcs->locked);
	status->reversed = pcs->locked && pcs->reversed;
	status->loc_rcvr_ok = pcs->locked && port->mse <= T100_WORST_MSE;
	status->rem_rcvr_ok = pcs->locked && pcs->rem_rcvr_ok;
	status->rem_send_i = pcs->locked && !pcs->send_n;
}

void t100_pma_rx_restart(struct baset1_port *port, u64 listen_from)
{
	struct t100_pma_rx *rx = &port->t100.rx;

	t100_rx_stop(&rx->pcs);
	rx->hunt.filled = 0;
	rx->zeros = 0;
	rx->listen_from = listen_from;
	update_status(port);
}

/* A link outlasts its lock by maxwait, and the partner may not have noticed. Its SSDs
 * need no descrambler: nothing else has so many zeros. Each neighbour may add one.
 */
static void count_missed_frames(struct baset1_port *port, const struct baset1_run *run)
{
	u32 zeros = port->t100.rx.zeros;

	for (u32 i = 0; i < run->count; i++) {
		bool level = baset1_symbol_get(run->symbols, run->offset + i);

		if (unlikely(zeros >= SSD_ZEROS) && level && zeros <= SSD_ZEROS + 2)
			port->counters.bad_ssds++;
		zeros = (zeros + 1) * !level;
	}
	port->t100.rx.zeros = zeros;
}

/* A partner in SEND_N has yet to notice that we do not hear it. A slave turns both
 * directions round, so a master never meets a reversed pair (3.3.4).
 */
static void hunt(struct baset1_port *port, struct baset1_run *run)
{
	struct t100_pma_rx *rx = &port->t100.rx;
	struct baset1_run passed = *run;
	struct t100_lock lock;
	bool found = t100_hunt_run(&rx->hunt, run, &lock);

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
	t100_rx_start(&rx->pcs, &port->mac, &port->counters, &lock);
	rx->locked_at = run->start;
}

void t100_pma_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct t100_pma_rx *rx = &port->t100.rx;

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
			t100_rx_run(&rx->pcs, run);
			rx->signal_lost |= rx->pcs.silent;
		} else {
			hunt(port, run);
		}
		update_status(port);
	}
}
