/* SPDX-License-Identifier: GPL-2.0 */
/* With any noise, few samples share a record's extremes, unless it is clipped. */
#ifndef T1TOOL_CLIPPING_H
#define T1TOOL_CLIPPING_H

#include <stddef.h>

/* The share of @count samples, at least one, that lie at the highest or the lowest value. */
static inline double share_at_extremes(const float *volts, size_t count)
{
	float low = volts[0], high = volts[0];
	size_t hits = 0;

	for (size_t i = 0; i < count; i++) {
		low = volts[i] < low ? volts[i] : low;
		high = volts[i] > high ? volts[i] : high;
	}
	for (size_t i = 0; i < count; i++)
		hits += volts[i] == low || volts[i] == high;
	return (double)hits / count;
}

#endif /* T1TOOL_CLIPPING_H */
