// SPDX-License-Identifier: GPL-2.0
/* The signs that an oscilloscope's ADC or a probe has clipped or compressed a record.
 *
 * An ADC's rail shows as equal samples. Noise after a probe's rail, or interpolation after an
 * ADC's, leaves no two samples equal, but the histogram of the voltage still has a pile there.
 * Gentle compression leaves no pile, but it takes power from the spectrum. Droop and distortion
 * are sensitive to less clipping than these tests see, so each has a further test of its own.
 */
#include "measure.h"

/* Fewer signs of a rail than this may be chance. */
#define MIN_EVENTS	8
/* A simulated record's rounding errors are less than this share of the peak. */
#define MIN_DISTANCE	0.001

/* The pile is looked for in this many points at the start of each window. */
#define POINTS		100000
/* The symbols between the points. The number is irrational, so that the points meet every phase
 * of the signal.
 */
#define STRIDE		(M_SQRT2 / 32)
#define BINS		400
/* A glitch holds less than this share of the points. The noise and ringing above a pile hold
 * more.
 */
#define TOP_SHARE	0.002
/* A greater ratio between the positive and the negative peak shows a rail on one side. */
#define MAX_ASYMMETRY	1.12

/* Three bands of voltage, as shares of the pile's: the pile itself, the shoulder of an edge just
 * below it, and the flank of the edge.
 */
#define PILE_LOW	0.97
#define PILE_HIGH	1.03
#define SHOULDER_LOW	0.84
#define SHOULDER_HIGH	0.94
#define FLANK_LOW	0.55
#define FLANK_HIGH	0.8

/* A sine's peak is 3 times as dense as its shoulder, which is 1.57 times as dense as its flank. */
#define ROUND_PILE	4.2
#define ROUND_SLOWING	1.55
/* An unclipped edge that rests for long enough to leave a pile this many times as dense as its
 * shoulder has a shoulder at least 1.95 times as dense as its flank.
 */
#define SETTLED_PILE	7
#define SETTLED_SLOWING	1.85
/* Random symbols also rise from 0, which takes this much longer than from the opposite level. */
#define RANDOM_RISE	1.65
/* A rise of fewer samples rings when interpolated, and the ringing crowds the shoulder. */
#define RINGING_RISE	2
#define RINGING_SLOWING	2.3
/* An overshoot has this many times the area in the first half of a pulse as in the second, and at
 * least this share of the pile's voltage times the rise time.
 */
#define ONE_SIDED	2.5
#define MIN_OVERSHOOT	0.05

/* Compression is fitted to this many symbols. */
#define ROWS		1984
/* The symbols that affect a point, and how many of them come after the point. */
#define WEIGHTS		32
#define PRECURSORS	4
#define SYMBOLS		(ROWS + WEIGHTS)
#define PHASES		8
/* The point is this many symbols off the middle, where three voltages would show no compression. */
#define OFF_MIDDLE	0.4
/* A transmitter at the limit of distortion loses 0.45 dB. */
#define MAX_COMPRESSION_DB	0.7

double converter_step(const struct trace *trace)
{
	float step = INFINITY;

	for (size_t i = 1; i < trace->count; i++) {
		float change = fabsf(trace->volts[i] - trace->volts[i - 1]);

		if (change && change < step)
			step = change;
	}
	return step;
}

/* A signal with no noise rests at its extreme too, but it creeps up to that value and then
 * stays. A clipped signal jumps there, or its noise shows on the inner side alone.
 */
static bool hits_rail(const struct trace *trace, double centre, double step, int side)
{
	size_t arrivals = 0, jumps = 0, dips = 0;
	const float *volts = trace->volts;
	float rail = volts[0];
	double least;

	for (size_t i = 0; i < trace->count; i++)
		rail = side * volts[i] > side * rail ? volts[i] : rail;
	least = MIN_DISTANCE * fabs(rail - centre);
	for (size_t i = 1; i + 3 < trace->count; i++) {
		double distance;

		if (volts[i + 1] != rail || volts[i] == rail)
			continue;
		distance = fabsf(rail - volts[i]);
		if (volts[i - 1] == rail) {
			dips += distance > fmax(1.5 * step, least);
		} else if (volts[i + 2] == rail && volts[i + 3] == rail) {
			arrivals++;
			jumps += distance > fmax(4.5 * step, least);
		}
	}
	return dips >= MIN_EVENTS || (jumps >= MIN_EVENTS && 2 * jumps > arrivals);
}

/* Sets @above[bin] to the points at or above each bin, with @top at half of the bins. */
static void count_above(const float *points, size_t count, double top, unsigned int *above)
{
	memset(above, 0, (BINS + 1) * sizeof(*above));
	for (size_t i = 0; i < count; i++) {
		if (points[i] > 0)
			above[(int)fmin(points[i] / top * BINS / 2, BINS)]++;
	}
	for (int i = BINS; i > 0; i--)
		above[i - 1] += above[i];
}

/* The top of the bulk of the points, which a glitch does not move. */
static double find_top(const float *points, size_t count)
{
	unsigned int above[BINS + 1];
	double top = 0;

	for (size_t i = 0; i < count; i++)
		top = fmax(top, points[i]);
	for (int round = 0; round < 2; round++) {
		int bin = BINS;

		count_above(points, count, top, above);
		while (bin && above[bin] < TOP_SHARE * count)
			bin--;
		top *= (bin + 1.0) / (BINS / 2);
	}
	return top;
}

/**
 * struct pulses - the pulses that reach the pile
 * @count: the number of pulses
 * @early: their area above the pile in their first halves, as a share of the pile's voltage
 * @late: the same area in their second halves
 */
struct pulses {
	size_t count;
	double early;
	double late;
};

static void add_pulse(struct pulses *pulses, const float *points, size_t count, double pile)
{
	pulses->count++;
	for (size_t i = 0; i < count; i++) {
		double over = fmax(points[i] / pile - 1, 0);

		pulses->early += 2 * i < count ? over : 0;
		pulses->late += 2 * i < count ? 0 : over;
	}
}

/* Clears the pulses that turn back short of @pile. */
static struct pulses keep_full_pulses(float *points, size_t count, double pile)
{
	struct pulses pulses = {};
	size_t start = 0;
	float peak = 0;

	for (size_t i = 0; i < count; i++) {
		peak = max(peak, points[i]);
		if (points[i] > pile / 2)
			continue;
		if (peak < PILE_LOW * pile)
			memset(points + start, 0, (i - start) * sizeof(*points));
		else
			add_pulse(&pulses, points + start, i - start, pile);
		start = i;
		peak = 0;
	}
	return pulses;
}

/* The points in each bin, on average, from @low to @high times the bin @level. */
static double density(const unsigned int *above, int level, double low, double high)
{
	int from = lround(low * level), to = lround(high * level);

	return (double)(above[from] - above[to]) / (to - from);
}

/* Returns the bin of the pile: the median of the densest band near the top. */
static int find_pile(const unsigned int *above)
{
	int best = BINS / 2;
	unsigned int half;

	for (int bin = 0.8 * BINS / 2; bin < BINS / 2; bin++) {
		if (density(above, bin, PILE_LOW, PILE_HIGH) >
		    density(above, best, PILE_LOW, PILE_HIGH))
			best = bin;
	}
	half = (above[lround(PILE_LOW * best)] + above[lround(PILE_HIGH * best)]) / 2;
	best = lround(PILE_LOW * best);
	while (above[best + 1] > half)
		best++;
	return best;
}

/* A filtered edge slows down on its shoulder before it rests, and a clipped edge does not. */
static bool piles_up(const struct findings *findings, float *points, size_t count, double top)
{
	double pile, shoulder, flank, rise;
	bool square = findings->pattern->shape == SHAPE_SQUARE;
	unsigned int above[BINS + 1];
	struct pulses pulses;
	int level;

	count_above(points, count, top, above);
	level = find_pile(above);
	pulses = keep_full_pulses(points, count, top * level / (BINS / 2));
	count_above(points, count, top, above);
	pile = density(above, level, PILE_LOW, PILE_HIGH);
	shoulder = density(above, level, SHOULDER_LOW, SHOULDER_HIGH);
	flank = density(above, level, FLANK_LOW, FLANK_HIGH);
	/* The symbols that it takes from zero to the pile, at the slope of the flank. */
	rise = flank * level * STRIDE / (2 * pulses.count);
	if (pulses.count < MIN_EVENTS)
		return false;
	if (rise < findings->standard->min_rise * (square ? 1 : RANDOM_RISE))
		return true;
	if (!square && rise * findings->period < RINGING_RISE && shoulder > RINGING_SLOWING * flank)
		return true;
	/* An edge that overshoots does not slow down either. It rings after the edge alone,
	 * where interpolation rings on both sides.
	 */
	if (pulses.early > ONE_SIDED * pulses.late &&
	    pulses.early > MIN_OVERSHOOT * pulses.count * rise / STRIDE)
		return false;
	if (pile > SETTLED_PILE * shoulder)
		return shoulder < SETTLED_SLOWING * flank;
	return square && pile > ROUND_PILE * shoulder && shoulder < ROUND_SLOWING * flank;
}

void clipping_check(struct findings *findings, const struct trace *trace)
{
	double step = converter_step(trace), stride = STRIDE * findings->period;
	size_t count = fmin((trace->count - 2.0 * TRACE_REACH - 1) / stride, POINTS);
	u64 first = trace->start + TRACE_REACH;
	static float points[POINTS];
	double tops[2] = {};

	for (int side = -1; side <= 1; side += 2) {
		findings->clipped |= hits_rail(trace, findings->centre, step, side);
		/* A long level always leaves a pile, and so do the rails of a logic clock. */
		if (findings->pattern->for_droop || findings->hold == 0.5)
			continue;
		for (size_t i = 0; i < count; i++)
			points[i] = side * (trace_at(trace, first + i * stride) - findings->centre);
		tops[side > 0] = find_top(points, count);
		findings->clipped |= piles_up(findings, points, count, tops[side > 0]);
	}
	findings->clipped |= fmax(tops[0], tops[1]) > MAX_ASYMMETRY * fmin(tops[0], tops[1]);
}

/* Reads one point of each symbol into @volts, and returns their RMS. */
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
		levels[i] = fmax(-1, fmin(round(levels[i] / highest * sqrt(2.0 / 3)), 1));
	return best;
}

/* Sets @sums to the weighted sum of the symbols, without the last column, which is the cube. */
static void add_up(const struct fit *fit, const float *weights, float *sums)
{
	memset(sums, 0, ROWS * sizeof(*sums));
	for (size_t column = 0; column < WEIGHTS; column++)
		for (size_t i = 0; i < ROWS; i++)
			sums[i] += weights[column] * fit->columns[column][i];
}

/* A linear signal is a weighted sum of its symbols. What the cube of that sum explains beyond
 * the sum itself is compression.
 */
void clipping_measure_compression(struct findings *findings, const struct trace *trace)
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
	findings->clipped |= findings->compression_db > MAX_COMPRESSION_DB;
}
