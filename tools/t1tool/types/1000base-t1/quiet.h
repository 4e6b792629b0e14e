/* SPDX-License-Identifier: GPL-2.0 */
/* Low power idle (97.3.5): the frame periods that hold no RS frame. */
#ifndef T1TOOL_QUIET_H
#define T1TOOL_QUIET_H

#include "search.h"

/* Frame periods from one refresh to the next. */
#define REFRESH_CYCLE	24

enum period {
	PERIOD_SIGNAL,
	PERIOD_QUIET,
	PERIOD_REFRESH,
	PERIOD_BAD_REFRESH,
};

/* What the frame period at a lock's start holds. It must lie whole in the window. */
enum period classify_period(const struct lock *lock, const struct window *window);

/* Finds the first whole frame period that ends in a good refresh. */
bool refresh_search(const struct search *search, struct lock *lock);

#endif /* T1TOOL_QUIET_H */
