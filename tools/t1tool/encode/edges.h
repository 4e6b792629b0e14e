/* SPDX-License-Identifier: GPL-2.0 */
/* An ideal transmitter, sampled: a staircase of levels behind a Gaussian filter. */
#ifndef T1TOOL_WAVE_EDGES_H
#define T1TOOL_WAVE_EDGES_H

#include "line/base.h"

#define EDGE_STEPS	1024

/**
 * struct edges - positions count samples from the first in @samples
 * @samples: the signal
 * @filled: how many of them hold it; all later ones are at @level
 * @level: after the last edge
 * @span: samples that an edge takes, from its start to its end
 * @stride: steps of @shape in a sample
 * @shape: an edge from 0 to 1, as a value and a slope at each step
 */
struct edges {
	float *samples;
	size_t filled;
	float level;
	double span;
	float stride;
	struct {
		float value;
		float slope;
	} shape[EDGE_STEPS + 1];
};

/* @bandwidth is where the filter loses 3 dB, in cycles a sample. No edge may
 * start after position @room.
 */
void edges_init(struct edges *edges, double bandwidth, size_t room);
void edges_free(struct edges *edges);

/* Start to move to @level at @position, which is not negative. */
void edges_add(struct edges *edges, double position, float level);
/* Move the first @count samples to @to, and with them the origin of positions. */
void edges_take(struct edges *edges, float *to, size_t count);

#endif /* T1TOOL_WAVE_EDGES_H */
