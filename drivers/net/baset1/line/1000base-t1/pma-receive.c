// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

static void update_status(struct baset1_port *port)
{
	const struct t1000_pma_rx *rx = &port->t1000.rx;
	const struct t1000_infofield *info = &rx->training.info;
	struct baset1_status *status = &port->status;
	bool framed = rx->training.phase == T1000_FRAMED;

	baset1_port_set_block_lock(port, rx->pam3 ? rx->pcs.monitor.block_lock : framed);
	status->hi_rfer = rx->pcs.monitor.hi_rfer;
	status->reversed = framed && rx->training.hunt.reversed;
	status->loc_rcvr_ok = status->block_lock && info->seed &&
			      port->mse <= BASET1_WORST_MSE && !rx->watchdog.tripped;
	status->rem_rcvr_ok = status->link ? rx->pcs.rem_ready :
					     info->message & T1000_MESSAGE_RCVR_OK;
	status->rx_lpi = rx->lpi.asleep;
	status->partner = info->abilities;
}

void t1000_pma_rx_start(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;

	memset(rx, 0, sizeof(*rx));
	t1000_training_rx_start(&rx->training, baset1_partner(port->role));
	update_status(port);
}

static void switch_to_pam3(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;
	struct t1000_scrambler scrambler;

	t1000_scrambler_seed(&scrambler, baset1_partner(port->role), rx->training.info.seed);
	t1000_rx_start(&rx->pcs, &port->mac, &port->counters, &scrambler,
		       rx->training.hunt.reversed);
	rx->pfc = t1000_pfc_unwrap(rx->training.frame_pfc);
	rx->pam3 = true;
}

/* The watchdog gets no more than a frame at a time, since any may be the last
 * before a quiet period. Once it has tripped, there are no more RS frames, good or bad.
 */
static void receive_pam3(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;
	struct baset1_run piece = *run;
	bool whole = t1000_framer_fill(&rx->framer, run);

	piece.count -= run->count;
	if (!rx->lpi.asleep)
		t1000_watchdog_feed(&rx->watchdog, &piece);
	if (whole && !rx->watchdog.tripped) {
		rx->pcs.monitor.behind = port->controls.behind;
		t1000_lpi_receive(port);
		rx->pfc += T1000_PARTIAL_FRAMES;
	}
}

/* A link outlives its block lock until maxwait ends. The partner sends on, and each
 * of its frames is one that cannot be corrected.
 */
static void count_unread_frames(struct baset1_port *port, const struct baset1_run *run)
{
	struct t1000_framer *framer = &port->t1000.rx.framer;
	u32 frames;

	if (!port->status.link || run->alphabet == BASET1_SILENCE)
		return;
	frames = (framer->filled + run->count) / T1000_FRAME_SYMBOLS;
	framer->filled = (framer->filled + run->count) % T1000_FRAME_SYMBOLS;
	port->counters.rs_frames += frames;
	port->counters.rs_uncorrectable_frames += frames;
}

void t1000_pma_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;

	while (!rx->pam3 && run->count) {
		if (t1000_training_receive(&rx->training, run) == T1000_TRAINING_SWITCH)
			switch_to_pam3(port);
		update_status(port);
	}

	while (rx->pcs.monitor.block_lock && !rx->watchdog.tripped && run->count)
		receive_pam3(port, run);
	if (run->count && !rx->watchdog.tripped)
		count_unread_frames(port, run);
	t1000_watchdog_feed(&rx->watchdog, run);
	update_status(port);
}
