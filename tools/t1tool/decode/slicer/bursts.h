/* SPDX-License-Identifier: GPL-2.0 */
/* What the slicer needs from a PHY type that sends in bursts. Times are in samples. */
#ifndef T1TOOL_SLICER_BURSTS_H
#define T1TOOL_SLICER_BURSTS_H

#include "hunt.h"
#include "track.h"

/* @gap ticks of silence, and then @count levels, one for each tick, from @start to @end. */
struct sliced_burst {
	u64 gap;
	u32 count;
	const s8 *levels;
	double start;
	double end;
};

/**
 * struct burst_slicer - slices each burst from its own header, and keeps its own state
 * @rates: the symbol rates of its bursts, the fastest first
 * @rate_count: the number of @rates
 * @cycle_ticks: the length of a TDD cycle
 * @least_rates: a clause that gives the sample rates that @rates need
 * @suggestion: a clause that suggests this type, for a record in which nothing was found
 * @start: begins at the start of the record. @bands and @tallies have one entry for each
 *	rate, and @faults takes the signal that gives no symbols.
 * @find: finds the next header, and sets its @equaliser. Returns false at the record's end.
 * @power: the power of the last header found, or of a far stronger one just after it
 * @slice: slices the burst just found. The levels last until the next call.
 * @finish: gives the silence from the last burst to the record's end
 * @forget: makes the next burst count as the first
 */
struct burst_slicer {
	const struct symbol_rate *rates;
	size_t rate_count;
	u32 cycle_ticks;
	const char *least_rates;
	const char *suggestion;
	void (*start)(const struct band *bands, struct faults *faults, struct tally *tallies);
	bool (*find)(struct equaliser *equaliser);
	float (*power)(void);
	void (*slice)(struct sliced_burst *burst);
	void (*finish)(struct sliced_burst *burst);
	void (*forget)(void);
};

#endif /* T1TOOL_SLICER_BURSTS_H */
