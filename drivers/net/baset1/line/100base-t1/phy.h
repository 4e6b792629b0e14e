/* SPDX-License-Identifier: GPL-2.0 */
/* 100BASE-T1's PMA: PHY Control (4.4), the Link Monitor (4.5) and PMA Receive. */
#ifndef BASET1_T100_PHY_H
#define BASET1_T100_PHY_H

#include "../port.h"
#include "pcs.h"

/* loc_rcvr_status needs 16 dB on PAM3's power of 0.75. With no FEC, most long
 * frames are lost by then.
 */
#define T100_WORST_MSE		(BASET1_MSE_UNIT / 10000 * 189)

/* A start-up that goes well takes less than this, whatever the turnaround. */
#define T100_START_UP		BASET1_US(30000)

enum t100_phy_state {
	T100_SLAVE_SILENT,
	T100_TRAINING,
	T100_SEND_IDLE,
	T100_SEND_IDLE_OR_DATA,
};

/**
 * struct t100_pma_rx - PMA Receive
 * @listen_from: nothing earlier on the line may give a lock
 * @last_signal: when the line was last not silent
 * @signal_lost: the line has fallen silent since the link came up
 * @locked_at: when @pcs last started
 * @twin_heard: when idles of our own role were last heard, or 0
 * @zeros: zero symbols in a row, counted while the link is up but has no lock
 * @hunt: runs while @pcs has no lock
 * @pcs: the receiver
 */
struct t100_pma_rx {
	u64 listen_from;
	u64 last_signal;
	bool signal_lost;
	u64 locked_at;
	u64 twin_heard;
	u32 zeros;
	struct t100_hunt hunt;
	struct t100_rx pcs;
};

/**
 * struct t100_link_monitor - the Link Monitor
 * @maxwait: when maxwait_timer is done
 * @stabilize: when stabilize_timer is done, or U64_MAX while the receiver is bad
 * @last_ok: when the receiver was last good
 * @fault: what first made the receiver bad since @last_ok
 */
struct t100_link_monitor {
	u64 maxwait;
	u64 stabilize;
	u64 last_ok;
	enum baset1_reason fault;
};

/**
 * struct t100_phy - the PHY
 * @state: the state in Figure 4-4
 * @minwait: when minwait_timer is done
 * @call_start: when a master last began to call into a silent line
 * @steady_since: line time from which only the plain idles of a good link have gone out
 * @monitor: the Link Monitor
 * @tx: the transmitter
 * @rx: the receiver
 */
struct t100_phy {
	enum t100_phy_state state;
	u64 minwait;
	u64 call_start;
	u64 steady_since;
	struct t100_link_monitor monitor;
	struct t100_tx tx;
	struct t100_pma_rx rx;
};

#define t100_phy(port)	baset1_stage_state(struct t100_phy, port)
BASET1_STAGE_STATE_FITS(struct t100_phy);

void baset1_t100_start_transmitter(struct baset1_port *port, struct t100_tx *tx);
u32 baset1_t100_pairs_until(const struct baset1_port *port, u64 until);

extern const struct baset1_skip_ops baset1_t100_skip_ops;

#endif /* BASET1_T100_PHY_H */
