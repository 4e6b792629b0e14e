/* SPDX-License-Identifier: GPL-2.0 */
/* Line time in a stream whose symbols do not say how long they last. */
#ifndef T1TOOL_CLOCK_H
#define T1TOOL_CLOCK_H

#include "window.h"

/**
 * struct clock - it starts as zeros
 * @period: ticks in a symbol of the last signal
 * @offset: added to a position times @period, modulo 2^64, it gives line time
 * @boundary: where that signal ended
 * @open: no silence has followed, so it may have gone on unrecognised
 */
struct clock {
	u32 period;
	u64 offset;
	u64 boundary;
	bool open;
};

void clock_hear(struct clock *clock, u32 period, u64 end);
void clock_pass(struct clock *clock, const struct window *window, u64 from, u64 to);

/* For a @position in the last signal, or after it. */
static inline u64 clock_ns(const struct clock *clock, u64 position)
{
	return (position * clock->period + clock->offset) / BASET1_TICKS_PER_NS;
}

#endif /* T1TOOL_CLOCK_H */
