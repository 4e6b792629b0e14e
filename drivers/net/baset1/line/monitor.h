/* SPDX-License-Identifier: GPL-2.0 */
/* What a PCS with an RS code tracks about its frames: block lock, the RFER monitor and the
 * correction budget. Clauses 97 and 202 have the same limits.
 */
#ifndef BASET1_LINE_MONITOR_H
#define BASET1_LINE_MONITOR_H

#include "status.h"

#define BASET1_BLOCK_LOCK_LIMIT	40
#define BASET1_RFER_CNT_LIMIT	16
#define BASET1_RFRX_CNT_LIMIT	88

/* The correction budget limits the FEC's work while the CPU is behind the line. The budget
 * grows by one unit of baset1_fec_cost() in each period that the PCS chooses, up to this
 * reserve. Scattered errors are therefore still corrected, and the monitors still see a
 * sample of a line that is bad throughout.
 */
#define BASET1_BUDGET_RESERVE	(4 * BASET1_MAX_FRAME_COST)

/**
 * struct baset1_monitor - the record of the RS frames received
 * @block_lock: set by the PCS; cleared by too many bad frames in a row
 * @hi_rfer: too many frames are bad
 * @behind: set by the owner while correction must stay within the budget
 * @bad_in_a_row: uncorrectable frames since the last good one, up to the limit
 * @rfrx_cnt: frames in this window of the RFER monitor
 * @rfer_cnt: bad frames in this window
 * @budget_spent_until: the line time up to which the correction budget has been spent
 */
struct baset1_monitor {
	bool block_lock;
	bool hi_rfer;
	bool behind;
	u8 bad_in_a_row;
	u8 rfrx_cnt;
	u8 rfer_cnt;
	u64 budget_spent_until;
};

/* Clear hi_rfer and start a new window. */
static inline void baset1_monitor_restart(struct baset1_monitor *monitor)
{
	monitor->hi_rfer = false;
	monitor->rfrx_cnt = 0;
	monitor->rfer_cnt = 0;
}

/* The RFER monitor (Figure 97-13). Its windows follow each other; they do not slide. */
static inline void baset1_monitor_rfer(struct baset1_monitor *monitor,
				       struct baset1_counters *counters, bool good)
{
	if (!good && monitor->rfer_cnt < BASET1_RFER_CNT_LIMIT) {
		counters->rfer_errors++;
		if (++monitor->rfer_cnt == BASET1_RFER_CNT_LIMIT && !monitor->hi_rfer) {
			monitor->hi_rfer = true;
			counters->hi_rfer_events++;
		}
	}
	if (++monitor->rfrx_cnt == BASET1_RFRX_CNT_LIMIT) {
		monitor->hi_rfer = monitor->rfer_cnt == BASET1_RFER_CNT_LIMIT;
		monitor->rfrx_cnt = 0;
		monitor->rfer_cnt = 0;
	}
}

static inline void baset1_monitor_block_lock(struct baset1_monitor *monitor, bool good)
{
	monitor->bad_in_a_row = good ? 0 : monitor->bad_in_a_row + 1;
	if (monitor->bad_in_a_row >= BASET1_BLOCK_LOCK_LIMIT) {
		monitor->bad_in_a_row = BASET1_BLOCK_LOCK_LIMIT;
		monitor->block_lock = false;
		baset1_monitor_restart(monitor);
	}
}

/* Whether the correction budget is used up. The budget grows by one unit in @period ticks. */
static inline bool baset1_over_budget(const struct baset1_monitor *monitor, u64 now, u32 period)
{
	return unlikely(monitor->behind) &&
	       monitor->budget_spent_until > now + BASET1_BUDGET_RESERVE * period;
}

static inline void baset1_spend_budget(struct baset1_monitor *monitor, u64 now, u32 period,
				       u32 cost)
{
	monitor->budget_spent_until = max(monitor->budget_spent_until, now) + cost * period;
}

#endif /* BASET1_LINE_MONITOR_H */
