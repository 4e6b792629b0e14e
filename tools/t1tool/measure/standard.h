/* SPDX-License-Identifier: GPL-2.0 */
/* What the specifications say of a transmitter: test patterns, methods and limits. */
#ifndef T1TOOL_MEASURE_STANDARD_H
#define T1TOOL_MEASURE_STANDARD_H

#include "plot/plot.h"
#include "types/phy-type.h"

#define MAX_TEST_MODE		7
#define MAX_SEQUENCE		4094
/* A clock further off is taken for some other signal. */
#define MAX_CLOCK_OFFSET	0.002
/* Test mode 4 may carry a tone whose period is this many symbols. */
#define DISTURBER_SYMBOLS	6
#define LOAD_OHMS		100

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
 * struct test_pattern - one thing that a record may hold
 * @name: for the report
 * @mode: the test mode, or 0
 * @shape: how it is recognised
 * @shortest: the symbols that a square wave holds each level for
 * @longest: or up to this many
 * @for_droop: a square wave shows droop; the others show jitter
 * @ambiguity: what else looks the same; those follow it in the table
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
 * struct limit - one row of a type's table
 * @quantity: what it bounds
 * @modes: a bit for each test mode in which it holds, and bit 0 for none
 * @bound: the figure must be below this, and a signed one above its negative;
 *	NAN if no source confirms it
 * @clause: where it stands
 * @min_rate: of a record that can be judged
 * @min_us: and its length
 * @far: a figure above this fails in a slower or shorter record too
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
 * struct standard - one PHY type
 * @type: its name and symbol period
 * @patterns: ends with one that has no name
 * @limits: ends with one that has no clause
 * @min_rise: symbols from zero to the top of a square wave; a faster edge has been clipped
 * @whole_edge: symbols that an edge must take if a flat level is to be trusted
 * @max_edge_noise: RMS, as a share of the amplitude; more on the mean edge can hide clipping
 * @usual_hold: the symbols of a level in the usual pattern for droop
 * @droop_from_ns: droop starts this long after the zero crossing, or at the peak if 0
 * @droop_span_ns: and ends this much later
 * @sequence: writes a period of test mode 4 and returns its length
 * @upper_mask: in Hz and dBm/Hz
 * @lower_mask: likewise
 * @mask_rbw: the bandwidth in which the masks are specified, or 0 if unknown
 * @max_hz: where the report's spectrum ends
 */
struct standard {
	const struct phy_type *type;
	const struct test_pattern *patterns;
	const struct limit *limits;
	double min_rise;
	double whole_edge;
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

#define STANDARDS	2

extern const struct standard standards[STANDARDS];

static inline double standard_baud(const struct standard *standard)
{
	return phy_symbol_rate(standard->type);
}

/* NULL if there is none. */
const struct limit *standard_limit(const struct standard *standard, unsigned int mode,
				   enum quantity quantity);

#endif /* T1TOOL_MEASURE_STANDARD_H */
