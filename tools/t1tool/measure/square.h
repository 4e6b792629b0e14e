/* SPDX-License-Identifier: GPL-2.0 */
/* Symbol rate, amplitude, jitter and droop, from the edges of a square wave. */
#ifndef T1TOOL_MEASURE_SQUARE_H
#define T1TOOL_MEASURE_SQUARE_H

#include "crossings.h"
#include "findings.h"
#include "line-fit.h"
#include "steadiness.h"

/* Droop is read from the mean shape of a level, at every nanosecond. */
#define SHAPE_MAX_NS	600
/* The mean edge has so many points on each side of its crossing. */
#define EDGE_POINTS	16

/**
 * struct square_level - sums over the positive levels, or over the negative ones
 * @count: of levels
 * @middles: the voltage halfway through each, against its length
 * @noise: the voltage a little after the middle of each, against that at the middle
 * @lengths: of each
 * @heights: the voltage halfway through each
 * @shape: of the voltage at each nanosecond after the crossing
 */
struct square_level {
	u64 count;
	struct line_fit middles;
	struct line_fit noise;
	struct jumps lengths;
	struct jumps heights;
	double shape[SHAPE_MAX_NS];
};

/**
 * struct square - the measurement
 * @findings: says what the record holds, and gets the figures
 * @crossings: finds the edges
 * @interval: samples between edges, as first estimated
 * @shape_ns: how much of each shape is kept
 * @step: the converter's, in volts
 * @latest: the position of the last edge
 * @number: and its number
 * @middle: the voltage halfway through the level after it
 * @timing: each edge's position, less its number times @interval, against that number
 * @run: the sum of those positions in the present run of edges
 * @runs: the mean of each run
 * @slope: sum over the edges, in volts a sample
 * @edge: sum over the first edges, each taken as rising
 * @edges: in that sum
 * @levels: negative, then positive
 */
struct square {
	struct findings *findings;
	struct crossings crossings;
	double interval;
	unsigned int shape_ns;
	double step;
	double latest;
	double number;
	double middle;
	struct line_fit timing;
	double run;
	struct jumps runs;
	double slope;
	double edge[2 * EDGE_POINTS + 1];
	u64 edges;
	struct square_level levels[2];
};

/* @square must be zeros but for &square.crossings. */
void square_start(struct square *square, struct findings *findings, const struct trace *trace);
void square_add(struct square *square, const struct trace *trace);
void square_finish(struct square *square, const struct trace *trace);

#endif /* T1TOOL_MEASURE_SQUARE_H */
