// SPDX-License-Identifier: GPL-2.0
/* Each change of level is added where it falls between the samples, so any sample
 * rate, symbol period and jitter come out exactly, with nothing to resample.
 */
#include <math.h>

#include "dsp/memory.h"
#include "edges.h"

/* On either side of an edge's middle. What lies beyond is under 4e-6 of it. */
#define SIGMAS	4.5

static double shape_at(size_t step)
{
	double x = SIGMAS * (2.0 * step / EDGE_STEPS - 1);

	return (1 + erf(x * M_SQRT1_2) / erf(SIGMAS * M_SQRT1_2)) / 2;
}

void edges_init(struct edges *edges, double bandwidth, size_t room)
{
	double sigma = sqrt(M_LN2) / (2 * M_PI * bandwidth);

	*edges = (struct edges){ .span = 2 * SIGMAS * sigma };
	edges->stride = EDGE_STEPS / edges->span;
	edges->samples = wave_alloc((room + (size_t)edges->span + 2) * sizeof(float));
	for (size_t i = 0; i < EDGE_STEPS; i++) {
		edges->shape[i].value = shape_at(i);
		edges->shape[i].slope = shape_at(i + 1) - shape_at(i);
	}
	edges->shape[EDGE_STEPS].value = 1;
}

void edges_free(struct edges *edges)
{
	fftwf_free(edges->samples);
}

static void hold_level(struct edges *edges, size_t end)
{
	float level = edges->level;

	for (size_t i = edges->filled; i < end; i++)
		edges->samples[i] = level;
	edges->filled = max(edges->filled, end);
}

void edges_add(struct edges *edges, double position, float level)
{
	int first = (int)position + 1, end = (int)(position + edges->span) + 1;
	float stride = edges->stride, start = (first - position) * stride;
	float rise = level - edges->level, *samples = edges->samples;

	hold_level(edges, end);
	for (int i = first; i < end; i++) {
		float at = start + (i - first) * stride;
		int step = at;

		samples[i] += rise * (edges->shape[step].value +
				      edges->shape[step].slope * (at - step));
	}
	/* Jitter may have put the edge before this one after it. */
	for (size_t i = end; i < edges->filled; i++)
		samples[i] += rise;
	edges->level = level;
}

void edges_take(struct edges *edges, float *to, size_t count)
{
	hold_level(edges, count);
	memcpy(to, edges->samples, count * sizeof(float));
	edges->filled -= count;
	memmove(edges->samples, edges->samples + count, edges->filled * sizeof(float));
}
