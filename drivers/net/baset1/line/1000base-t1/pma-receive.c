// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

/* loc_SNR_margin is left to the implementer. Ours is 12 dB on PAM3's power of
 * 0.75, a little below where the FEC gives up.
 */
#define WORST_MSE	(BASET1_MSE_UNIT / 10000 * 473)

static void update_status(struct baset1_port *port)
{
	const struct t1000_pma_rx *rx = &port->t1000.rx;
	const struct t1000_infofield *info = &rx->training.info;
	struct baset1_status *status = &port->status;
	bool framed = rx->training.phase == T1000_FRAMED;

	baset1_port_set_block_lock(port, rx->pam3 ? rx->pcs.block_lock : framed);
	status->hi_rfer = rx->pcs.hi_rfer;
	status->reversed = framed && rx->training.hunt.reversed;
	status->loc_rcvr_ok = status->block_lock && info->seed && rx->mse <= WORST_MSE &&
			      !rx->watchdog.tripped;
	status->rem_rcvr_ok = info->message & T1000_MESSAGE_RCVR_OK;
	status->partner = info->abilities;
}

void t1000_pma_rx_start(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;

	memset(rx, 0, sizeof(*rx));
	t1000_training_rx_start(&rx->training, baset1_partner(port->config.role));
	update_status(port);
}

static void switch_to_pam3(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;
	struct t1000_scrambler scrambler;

	t1000_scrambler_seed(&scrambler, baset1_partner(port->config.role), rx->training.info.seed);
	t1000_rx_start(&rx->pcs, &port->mac, &port->counters, &scrambler,
		       rx->training.hunt.reversed);
	rx->pam3 = true;
}

void t1000_pma_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;

	if (run->alphabet != BASET1_SILENCE)
		rx->mse = run->mse;

	while (!rx->pam3 && run->count) {
		if (t1000_training_receive(&rx->training, run) == T1000_TRAINING_SWITCH)
			switch_to_pam3(port);
		update_status(port);
	}

	t1000_watchdog_feed(&rx->watchdog, run);
	while (rx->pcs.block_lock && t1000_framer_fill(&rx->framer, run))
		t1000_rx_frame(&rx->pcs, &rx->framer.symbols, rx->framer.start);
	update_status(port);
}
