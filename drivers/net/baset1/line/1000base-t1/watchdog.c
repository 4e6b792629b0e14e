// SPDX-License-Identifier: GPL-2.0
#include "watchdog.h"

#define LONGEST_ZEROS	1500	/* 2 us */
#define LONGEST_OTHERS	2925	/* 3.9 us */

/* No stretch inside a piece this short can be too long, so only those that
 * touch its two ends need measuring: a few symbols, on a live line.
 */
#define PIECE		LONGEST_ZEROS

static void feed_piece(struct t1000_watchdog *watchdog, const struct baset1_run *run, u32 first,
		       u32 end)
{
	u32 i = first;

	while (i < end && baset1_run_symbol(run, i) == watchdog->level)
		i++;
	watchdog->length += i - first;
	if (watchdog->length > (watchdog->level ? LONGEST_OTHERS : LONGEST_ZEROS))
		watchdog->tripped = true;
	if (i == end)
		return;

	watchdog->level = baset1_run_symbol(run, end - 1);
	for (i = end - 1; i > first && baset1_run_symbol(run, i - 1) == watchdog->level;)
		i--;
	watchdog->length = end - i;
}

void t1000_watchdog_feed(struct t1000_watchdog *watchdog, const struct baset1_run *run)
{
	for (u32 done = 0, count; done < run->count && !watchdog->tripped; done += count) {
		count = min_t(u32, run->count - done, PIECE);
		feed_piece(watchdog, run, done, done + count);
	}
}
EXPORT_SYMBOL_IF_KUNIT(t1000_watchdog_feed);
