/* SPDX-License-Identifier: GPL-2.0 */
/* What a PHY type tells t1tool measure about its transmitter: test patterns, methods and limits. */
#ifndef T1TOOL_MEASURE_STANDARD_H
#define T1TOOL_MEASURE_STANDARD_H

#include <math.h>

#include "plot/plot.h"

#define MAX_TEST_MODE		7
#define MAX_SEQUENCE		4094
/* A signal whose clock is off by a greater share is taken for some other signal. */
#define MAX_CLOCK_OFFSET	0.002
/* Test mode 4 may carry a tone whose period is this many symbols. */
#define DISTURBER_SYMBOLS	6
#define LOAD_OHMS		100
/* The PSD masks apply to this test mode. */
#define MASK_TEST_MODE		5

/* For &limit.modes and &limit.bound. */
#define ANY_MODE		GENMASK(MAX_TEST_MODE, 0)
#define UNCONFIRMED		NAN

enum quantity {
	CLOCK_OFFSET,
	AMPLITUDE,
	PEAK_TO_PEAK,
	RMS_VOLTAGE,
	POWER,
	POSITIVE_DROOP,
	NEGATIVE_DROOP,
	JITTER_RMS,
	JITTER_PEAK_TO_PEAK,
	DISTORTION,
	OVER_UPPER_MASK,
	UNDER_LOWER_MASK,
	QUANTITIES
};

enum shape {
	SHAPE_SQUARE,
	SHAPE_SEQUENCE,
	SHAPE_SCRAMBLED,
};

/**
 * struct test_pattern - one signal that a record may hold
 * @name: the name in the report
 * @mode: the test mode, or 0
 * @shape: how the signal is recognised
 * @shortest: the fewest symbols for which a square wave holds each level
 * @longest: the most symbols for which it does
 * @for_droop: the square wave is measured for droop; other square waves are measured for jitter
 * @ambiguity: tells the user of patterns that look the same, which follow in the table; or NULL
 */
struct test_pattern {
	const char *name;
	unsigned int mode;
	enum shape shape;
	double shortest;
	double longest;
	bool for_droop;
	const char *ambiguity;
};

/**
 * struct limit - one limit on a transmitter
 * @quantity: the figure that is limited
 * @modes: a bit for each test mode in which the limit holds, and bit 0 for no test mode
 * @bound: in the report's unit. The figure must be below it, and a signed figure also above its
 *	negative. It is %UNCONFIRMED if no source confirms it.
 * @clause: where the specification gives the limit
 * @min_rate: the lowest sample rate of a record that can pass
 * @min_us: the length of the shortest record that can pass
 * @far: a figure above this fails even in a slower or shorter record
 */
struct limit {
	enum quantity quantity;
	unsigned int modes;
	double bound;
	const char *clause;
	double min_rate;
	double min_us;
	double far;
};

/**
 * struct standard - how one PHY type's transmitter is tested
 * @patterns: a list that ends with an entry that has no name
 * @limits: a list that ends with an entry that has no clause
 * @min_rise: symbols from zero to the top of a square wave; a faster edge has been clipped
 * @min_edge: the fewest symbols that an edge takes if a flat level is to count as unclipped
 * @max_edge_noise: RMS, as a share of the amplitude; more on the mean edge can hide clipping
 * @usual_hold: the symbols of each level in the usual pattern for droop
 * @droop_from_ns: droop starts this long after the zero crossing, or at the peak if this is 0
 * @droop_span_ns: the time over which droop is measured
 * @sequence: writes one period of test mode 4 and returns its length
 * @upper_mask: the upper PSD mask, in Hz and dBm/Hz
 * @lower_mask: the lower PSD mask, in the same units
 * @mask_rbw: the resolution bandwidth in which the masks are specified, or 0 if unknown
 * @max_hz: where the report's spectrum ends
 */
struct standard {
	const struct test_pattern *patterns;
	const struct limit *limits;
	double min_rise;
	double min_edge;
	double max_edge_noise;
	unsigned int usual_hold;
	unsigned int droop_from_ns;
	unsigned int droop_span_ns;
	size_t (*sequence)(float *levels);
	struct plot_curve upper_mask;
	struct plot_curve lower_mask;
	double mask_rbw;
	double max_hz;
};

#endif /* T1TOOL_MEASURE_STANDARD_H */
