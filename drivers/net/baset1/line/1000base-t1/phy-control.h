/* SPDX-License-Identifier: GPL-2.0 */
/* PHY Control (97.4.2.4). */
#ifndef BASET1_T1000_PHY_CONTROL_H
#define BASET1_T1000_PHY_CONTROL_H

#include "link-monitor.h"
#include "pma-receive.h"

enum t1000_phy_state {
	T1000_SILENT,
	T1000_TRAINING,
	T1000_COUNTDOWN,
	T1000_SEND_IDLE1,
	T1000_SEND_IDLE2,
	T1000_SEND_DATA,
};

/**
 * struct t1000_phy - the PHY, once a handshake has enabled it
 * @state: of Figure 97-26
 * @minwait: when minwait_timer is done
 * @monitor: the Link Monitor
 * @pfc: count of the next frame's first partial frame; it does not wrap
 * @scrambler: for training
 * @info: what our InfoFields say
 * @repeats: how often the present message has gone out
 * @lpi: whether the transmitter sleeps
 * @tx: the transmitter of PAM3; training borrows its buffer
 * @rx: the receiver
 */
struct t1000_phy {
	enum t1000_phy_state state;
	u64 minwait;
	struct t1000_link_monitor monitor;
	u64 pfc;
	struct baset1_lfsr scrambler;
	struct t1000_infofield info;
	u32 repeats;
	struct t1000_lpi_tx lpi;
	struct t1000_tx tx;
	struct t1000_pma_rx rx;
};

#endif /* BASET1_T1000_PHY_CONTROL_H */
