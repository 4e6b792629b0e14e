/* SPDX-License-Identifier: GPL-2.0 */
/* Arithmetic on four floats at once, in whatever vector unit the CPU has. */
#ifndef T1TOOL_DSP_VECTOR_H
#define T1TOOL_DSP_VECTOR_H

#include <math.h>

#include "line/base.h"

#define LANES	4
#define lanes_t	float __attribute((vector_size(LANES * sizeof(float))))

static inline lanes_t lanes_at(const float *values)
{
	lanes_t lanes;

	memcpy(&lanes, values, sizeof(lanes));
	return lanes;
}

static inline float lanes_sum(lanes_t lanes)
{
	return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
}

/* @count is a multiple of 2 * LANES. */
static inline float dot(const float *a, const float *b, size_t count)
{
	lanes_t even = {}, odd = {};

	for (size_t i = 0; i < count; i += 2 * LANES) {
		even += lanes_at(a + i) * lanes_at(b + i);
		odd += lanes_at(a + i + LANES) * lanes_at(b + i + LANES);
	}
	return lanes_sum(even + odd);
}

/* Clamps @value to +-@limit. NAN gives -@limit. */
static inline float bounded(float value, float limit)
{
	value = value > -limit ? value : -limit;
	return value < limit ? value : limit;
}

#endif /* T1TOOL_DSP_VECTOR_H */
