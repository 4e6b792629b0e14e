/* SPDX-License-Identifier: GPL-2.0 */
/* The paths by which each end leaks into the other's channel, fitted to examples of a record. */
#ifndef T1TOOL_LEAK_PATHS_H
#define T1TOOL_LEAK_PATHS_H

#include "blocks.h"

/* An end with less than this share of the highest power in its channel is silent. */
#define SILENT_SHARE	(1 / 16.0f)

/**
 * struct paths - the fitted leaks; starts as zeros
 * @type: the PHY type whose band they cover, or NULL before the first fit
 * @bins: the length of @into and @restore
 * @restore: undoes what subtracting the other channel does to an end's own signal
 * @into: the response from the other end's channel into each end's
 * @is_alone: so far, one signal explains both channels
 * @sender: with @is_alone, the channel in which that signal is stronger
 * @first_alone: for each end, the first example in which only that end sends, or U64_MAX
 * @is_precise: the next fit can start from this one
 * @is_settled: further examples would hardly improve the fit
 * @isolation: of each end
 * @work: what a fit needs for itself
 */
struct paths {
	const struct phy_type *type;
	size_t bins;
	fftwf_complex *restore;
	fftwf_complex *into[LEAK_ENDS];
	bool is_alone;
	unsigned int sender;
	u64 first_alone[LEAK_ENDS];
	bool is_precise;
	bool is_settled;
	struct leak_isolation isolation[LEAK_ENDS];
	struct work *work;
};

/* There must be at least one example. */
void paths_fit(struct paths *paths, const struct block_format *format,
	       const struct examples *examples);
void paths_free(struct paths *paths);

/* One bin of the spectrum of @end by itself. */
static inline fftwf_complex paths_cancel(const struct paths *paths, const struct block *block,
					 unsigned int end, size_t bin)
{
	return times(paths->restore[bin],
		     block->bins[end][bin] - times(paths->into[end][bin], block->bins[!end][bin]));
}

#endif /* T1TOOL_LEAK_PATHS_H */
