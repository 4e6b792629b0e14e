// SPDX-License-Identifier: GPL-2.0
/* A port falls silent when it changes its symbol rate, and counts that silence at
 * the new rate. So a signal's period holds from the first silence after the signal
 * before it.
 */
#include "clock.h"

/* No signal has this many zeros in a row. */
#define SILENCE	32

/* A signal with this @period lasts at least up to @end. */
void clock_hear(struct clock *clock, u32 period, u64 end)
{
	clock->offset += clock->boundary * ((u64)clock->period - period);
	clock->period = period;
	clock->boundary = end;
	clock->open = true;
}

/* Take symbols in which no more signal was recognised. */
void clock_pass(struct clock *clock, const struct window *window, u64 from, u64 to)
{
	static const s8 zeros[SILENCE];
	const s8 *levels, *silence;

	from = max(from, clock->boundary);
	if (!clock->open || from >= to)
		return;
	levels = window_at(window, from);
	silence = memmem(levels, min(to + SILENCE - 1, window->end) - from, zeros, SILENCE);
	if (silence) {
		clock->boundary = from + (silence - levels);
		clock->open = false;
	}
}
