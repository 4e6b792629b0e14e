/* SPDX-License-Identifier: GPL-2.0 */
/* Polling against the wall clock. The kernel never waits for us. */
#ifndef T1TOOL_WAIT_H
#define T1TOOL_WAIT_H

#include "line/base.h"

struct wait {
	u64 start_us;
	u64 limit_us;
};

struct wait wait_start(u32 timeout_ms);
/* Pause before the next try. Returns false, at once, if the time is up. */
bool wait_more(const struct wait *wait);
u64 wait_elapsed_us(const struct wait *wait);

#endif /* T1TOOL_WAIT_H */
