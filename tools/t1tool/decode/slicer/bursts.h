/* SPDX-License-Identifier: GPL-2.0 */
/* Slices the bursts of one end of a MultiGBASE-A link, each from its own header. */
#ifndef T1TOOL_SLICER_BURSTS_H
#define T1TOOL_SLICER_BURSTS_H

#include "faults.h"
#include "header.h"
#include "line/multigbase-a/format.h"
#include "track.h"

/**
 * struct bursts - it starts as zeros, but for the first three. Times are in samples.
 * @bands: those of &burst_rates
 * @faults: takes what is not quiet and gives no symbols
 * @tallies: for each band
 * @at: where the search goes on
 * @unread_to: where it last passed over sound, or 0
 * @loudest: the power of the last header, or of anything louder since
 * @power: of the last header, or of a far stronger one just ahead; or 0
 * @drift: of a symbol's period from the nominal one, as a share of that
 * @end: the time at which the last burst ended
 * @payload: and that of its payload's start
 * @payload_ticks: the length of that payload; 0 before the first
 */
struct bursts {
	const struct band *bands;
	struct faults *faults;
	struct tally *tallies;
	s64 at;
	s64 unread_to;
	float loudest;
	float power;
	double drift;
	double end;
	double payload;
	u32 payload_ticks;
};

/* After @gap ticks with no symbols, @count levels between two times, one for each tick. */
struct sliced_burst {
	u64 gap;
	u32 count;
	double start;
	double end;
};

/* Returns false at the record's end. */
bool bursts_find(struct bursts *bursts, struct header *header);
/* @levels has room for a TDD cycle. */
void bursts_slice(struct bursts *bursts, const struct header *header, s8 *levels,
		  struct sliced_burst *burst);
/* After the last burst: @burst has only the gap up to the record's end. */
void bursts_finish(const struct bursts *bursts, struct sliced_burst *burst);

#endif /* T1TOOL_SLICER_BURSTS_H */
