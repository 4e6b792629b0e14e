/* SPDX-License-Identifier: GPL-2.0 */
/* The part of a record that is in memory. Times count samples from the first. */
#ifndef T1TOOL_SLICER_SAMPLES_H
#define T1TOOL_SLICER_SAMPLES_H

#include "slicer.h"

/* The most that may be held at once. */
#define SAMPLES_SPAN		(3 << 20)
#define SAMPLES_READ		(32 << 10)

/**
 * struct samples - positions count from the start of the record
 * @read: where they come from
 * @context: its argument
 * @rate: after averaging
 * @enough_rate: a faster record is averaged down to less than twice this
 * @merged: how many of the record's make one here
 * @partial_sum: of those that do not make one yet
 * @partial_count: and their number
 * @base: position of @volts[0]
 * @first: the oldest that is still wanted
 * @end: the first that has not been read
 * @ended: nor will it be
 * @varied: two of them differed
 * @volts: room to move the span down only once in a while
 */
struct samples {
	slicer_read_fn *read;
	void *context;
	double rate;
	double enough_rate;
	u32 merged;
	float partial_sum;
	u32 partial_count;
	s64 base;
	s64 first;
	s64 end;
	bool ended;
	bool varied;
	float volts[SAMPLES_SPAN + 2 * SAMPLES_READ];
};

void samples_open(struct samples *samples, slicer_read_fn *read, void *context, double rate,
		  double enough_rate);
bool samples_fill(struct samples *samples, s64 end);

/* Valid until the next samples_fill(). */
static inline const float *samples_at(const struct samples *samples, s64 position)
{
	return samples->volts + (position - samples->base);
}

static inline void samples_release(struct samples *samples, s64 position)
{
	samples->first = max(samples->first, min(position, samples->end));
}

#endif /* T1TOOL_SLICER_SAMPLES_H */
