/* SPDX-License-Identifier: GPL-2.0 */
/* PHY Control (97.4.2.4) and the Link Monitor (97.4.2.5). */
#ifndef BASET1_T1000_PHY_CONTROL_H
#define BASET1_T1000_PHY_CONTROL_H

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
 * @maxwait: when maxwait_timer is done
 * @pfc: count of the next frame's first partial frame; it does not wrap
 * @scrambler: for training
 * @info: what our InfoFields say
 * @repeats: how often the present message has gone out
 * @tx: the transmitter of PAM3; training borrows its buffer
 * @rx: the receiver
 */
struct t1000_phy {
	enum t1000_phy_state state;
	u64 minwait;
	u64 maxwait;
	u64 pfc;
	struct baset1_lfsr scrambler;
	struct t1000_infofield info;
	u32 repeats;
	struct t1000_tx tx;
	struct t1000_pma_rx rx;
};

#endif /* BASET1_T1000_PHY_CONTROL_H */
