/* SPDX-License-Identifier: GPL-2.0 */
/* The state of a 1000BASE-T1 PHY from the end of its handshake on. */
#ifndef BASET1_T1000_PHY_H
#define BASET1_T1000_PHY_H

#include "../port.h"
#include "pcs.h"
#include "training.h"

/* PHY Control's minwait_timer (97.4.4.2). */
#define T1000_MINWAIT_TIMER	BASET1_US(975)

/* The PMA watchdog; zero it to start. The last @length symbols all had @level. */
struct t1000_watchdog {
	int level;
	u32 length;
	bool tripped;
};

void baset1_t1000_watchdog_feed(struct t1000_watchdog *watchdog, const struct baset1_run *run);

/* The Refresh Monitor's window, 4.32 ms. */
#define T1000_REFRESH_LIMIT	50

/* The frame periods in a cycle of LPI, one of which ends in a refresh. */
#define T1000_LPI_FRAMES	24

/* The place in that cycle of the frame period that starts at @pfc. */
static inline u32 t1000_lpi_place(u64 pfc)
{
	u32 place;

	div_u64_rem(pfc, T1000_LPI_FRAMES * T1000_PARTIAL_FRAMES, &place);
	return place / T1000_PARTIAL_FRAMES;
}

/* The place of the refresh (Tables 97-3 and 97-4). @role is the transmitter's. */
static inline u32 t1000_refresh_frame(enum baset1_role role)
{
	return role == BASET1_MASTER ? 23 : 12;
}

/**
 * struct t1000_lpi_tx - the transmitter's LPI state
 * @asleep: the sleep frame has gone, and the wake frame has not
 * @link_since: line time from which the link has been up
 * @idle_since: line time from which the MAC has had nothing to send
 * @refresh: what is left of a frame period whose quiet part has gone
 */
struct t1000_lpi_tx {
	bool asleep;
	u64 link_since;
	u64 idle_since;
	struct baset1_run refresh;
};

/**
 * struct t1000_lpi_rx - the receiver's LPI state
 * @asleep: the partner's transmitter is in LPI
 * @missed: refreshes that were bad, in a row
 * @may_have_missed_sleep: the last RS frame arrived whole but unreadable, with EEE agreed
 */
struct t1000_lpi_rx {
	bool asleep;
	u32 missed;
	bool may_have_missed_sleep;
};

/**
 * struct t1000_pma_rx - the receiver
 * @training: the training receiver, in use until @pam3 is set
 * @pam3: the partner's countdown is over, and the members below are in use
 * @watchdog: PMA_watchdog_status
 * @refresh_lost: PMA_refresh_status is FAIL
 * @pfc: the partial frame count at the start of the frame that is arriving
 * @lpi: the receiver's LPI state
 * @framer: gathers the symbols of each RS frame
 * @pcs: PCS Receive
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

/**
 * struct t1000_link_monitor - the Link Monitor's state
 * @maxwait: when maxwait_timer is done
 * @last_ready: when loc_phy_ready was last OK
 * @bad_frames: the port's count of uncorrectable RS frames at the start
 */
struct t1000_link_monitor {
	u64 maxwait;
	u64 last_ready;
	u64 bad_frames;
};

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
 * @state: the state in Figure 97-26
 * @minwait: when minwait_timer is done
 * @monitor: the Link Monitor
 * @pfc: count of the next frame's first partial frame; it does not wrap
 * @scrambler: the training scrambler
 * @info: what our InfoFields say
 * @repeats: how often the present message has gone out
 * @steady_since: line time from which only idles, or only LPI, and one OAM frame have gone out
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
	u64 steady_since;
	struct t1000_lpi_tx lpi;
	struct t1000_tx tx;
	struct t1000_pma_rx rx;
};

#define t1000_phy(port)	baset1_stage_state(struct t1000_phy, port)
BASET1_STAGE_STATE_FITS(struct t1000_phy);

/* Whether the partner has agreed to send OAM frames. */
static inline bool t1000_counts_oam(const struct baset1_port *port)
{
	return baset1_port_has_oam(port) || baset1_port_has_eee(port);
}

void baset1_t1000_next_oam_frame(const struct baset1_port *port, struct baset1_oam *oam,
				 struct baset1_counters *counters);
u64 baset1_t1000_lpi_time(const struct baset1_port *port);

extern const struct baset1_skip_ops baset1_t1000_skip_ops;

#endif /* BASET1_T1000_PHY_H */
