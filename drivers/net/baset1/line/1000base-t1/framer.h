/* SPDX-License-Identifier: GPL-2.0 */
/* Gathers whole frames from runs that are cut anywhere. */
#ifndef BASET1_T1000_FRAMER_H
#define BASET1_T1000_FRAMER_H

#include "../symbols.h"
#include "frame.h"

/**
 * struct t1000_framer - the frame that is arriving
 * @symbols: the frame
 * @start: line time of its first symbol, once it is whole
 * @filled: symbols so far; zero it at a frame boundary
 */
struct t1000_framer {
	struct t1000_symbols symbols;
	u64 start;
	u32 filled;
};

/* Take symbols off @run, and return true as soon as a frame is whole. */
static inline bool t1000_framer_fill(struct t1000_framer *framer, struct baset1_run *run)
{
	u32 count = min_t(u32, run->count, T1000_FRAME_SYMBOLS - framer->filled);

	baset1_run_copy(run, count, framer->symbols.bytes, T1000_LEAD_SYMBOLS + framer->filled);
	baset1_run_skip(run, count);
	framer->filled += count;
	if (framer->filled < T1000_FRAME_SYMBOLS)
		return false;

	framer->filled = 0;
	framer->start = run->start - T1000_FRAME_TICKS;
	return true;
}

#endif /* BASET1_T1000_FRAMER_H */
