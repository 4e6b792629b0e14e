/* SPDX-License-Identifier: GPL-2.0 */
/* PMA Receive (97.4.2.3): follows the partner from training into data. */
#ifndef BASET1_T1000_PMA_RECEIVE_H
#define BASET1_T1000_PMA_RECEIVE_H

#include "framer.h"
#include "lpi.h"
#include "pcs.h"
#include "training.h"
#include "watchdog.h"

struct baset1_port;

/**
 * struct t1000_pma_rx - the receiver
 * @training: in use until @pam3
 * @pam3: the partner's countdown is over
 * @watchdog: in use from then on
 * @refresh_lost: likewise; PMA_refresh_status is FAIL
 * @pfc: likewise; the count at the start of the frame that is arriving
 * @lpi: likewise
 * @framer: likewise
 * @pcs: likewise
 */
struct t1000_pma_rx {
	struct t1000_training_rx training;
	bool pam3;
	struct t1000_watchdog watchdog;
	bool refresh_lost;
	u64 pfc;
	struct t1000_lpi_rx lpi;
	struct t1000_framer framer;
	struct t1000_rx pcs;
};

void t1000_pma_rx_start(struct baset1_port *port);
void t1000_pma_receive(struct baset1_port *port, struct baset1_run *run);

#endif /* BASET1_T1000_PMA_RECEIVE_H */
