/* SPDX-License-Identifier: GPL-2.0 */
/* The Link Monitor (97.4.2.5), and what it can tell of a link that ails. */
#ifndef BASET1_T1000_LINK_MONITOR_H
#define BASET1_T1000_LINK_MONITOR_H

#include <linux/baset1/reason.h>

#include "../oam.h"

struct baset1_port;

/**
 * struct t1000_link_monitor - its state
 * @maxwait: when maxwait_timer is done
 * @last_ready: when loc_phy_ready was last OK
 * @bad_frames: the port's count of uncorrectable RS frames at the start
 */
struct t1000_link_monitor {
	u64 maxwait;
	u64 last_ready;
	u64 bad_frames;
};

void t1000_monitor_start(struct baset1_port *port);
bool t1000_monitor_link(struct baset1_port *port);

bool t1000_loc_phy_ready(const struct baset1_port *port);
enum baset1_health t1000_health(const struct baset1_port *port);
enum baset1_reason t1000_diagnose(const struct baset1_port *port);

#endif /* BASET1_T1000_LINK_MONITOR_H */
