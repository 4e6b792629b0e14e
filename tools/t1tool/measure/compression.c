// SPDX-License-Identifier: GPL-2.0
/* A probe that compresses gently leaves no rail, but it takes power from the spectrum. A linear
 * signal is a weighted sum of its symbols, so what the cube of that sum explains is the bend.
 */
#include "compression.h"
#include "decode/slicer/equaliser.h"
#include "dsp/fit.h"

#define ROWS		(62 * BLOCK)
/* The symbols that weigh on a point, and how many of them come after it. */
#define WEIGHTS		32
#define PRECURSORS	4
#define SYMBOLS		(ROWS + WEIGHTS)
#define PHASES		8
/* In symbols. At the middle of a symbol there are only three voltages, and no bend shows. */
#define OFF_MIDDLE	0.4
/* A transmitter at the limit of distortion loses 0.45 dB. */
#define MAX_DB		0.7

/* Returns their RMS. */
static float read_points(const struct findings *findings, const struct trace *trace, double phase,
			 float *volts)
{
	double period = trace->rate / findings->baud, squares = 0;

	for (size_t i = 0; i < SYMBOLS; i++) {
		volts[i] = trace_at(trace, TRACE_REACH + (i + phase) * period) - findings->centre;
		squares += volts[i] * volts[i];
	}
	return sqrt(squares / SYMBOLS);
}

/* Returns the phase of the symbols' middles, where the power is highest. */
static double decide_symbols(const struct findings *findings, const struct trace *trace,
			     float *levels)
{
	double best = 0, highest = 0;

	for (int i = 0; i < PHASES; i++) {
		double phase = (double)i / PHASES;
		double rms = read_points(findings, trace, phase, levels);

		if (rms > highest) {
			highest = rms;
			best = phase;
		}
	}
	read_points(findings, trace, best, levels);
	/* Two symbols in three are at the outer levels. */
	for (size_t i = 0; i < SYMBOLS; i++)
		levels[i] = decide(levels[i] / highest * sqrt(2.0 / 3));
	return best;
}

/* @sums leave out the last column, which is the cube. */
static void add_up(const struct fit *fit, const float *weights, float *sums)
{
	memset(sums, 0, ROWS * sizeof(*sums));
	for (size_t column = 0; column < WEIGHTS; column++)
		for (size_t i = 0; i < ROWS; i++)
			sums[i] += weights[column] * fit->columns[column][i];
}

void compression_measure(struct findings *findings, const struct trace *trace)
{
	static float levels[SYMBOLS], points[SYMBOLS], linear[ROWS], cubes[ROWS];
	double phase = decide_symbols(findings, trace, levels);
	const float *volts = points + WEIGHTS - PRECURSORS;
	static struct fit fit = { .rows = ROWS };
	float weights[WEIGHTS + 1];

	read_points(findings, trace, phase + OFF_MIDDLE, points);
	for (size_t i = 0; i < WEIGHTS; i++)
		fit.columns[i] = levels + i;
	fit.columns[WEIGHTS] = cubes;
	for (fit.count = WEIGHTS; fit.count <= WEIGHTS + 1; fit.count++) {
		if (!fit_prepare(&fit))
			return;
		fit_solve(&fit, volts, weights);
		add_up(&fit, weights, linear);
		for (size_t i = 0; i < ROWS && fit.count == WEIGHTS; i++)
			cubes[i] = linear[i] * linear[i] * linear[i];
	}

	findings->compression_db = fmax(10 * log10(dot(linear, linear, ROWS) /
						   dot(volts, volts, ROWS)), 0);
	findings->clipped |= findings->compression_db > MAX_DB;
}
