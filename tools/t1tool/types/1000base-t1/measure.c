// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1 in t1tool measure: the transmitter's test patterns and limits. */
#include "line/1000base-t1/test-mode.h"
#include "measure/standard.h"

static const struct test_pattern patterns[] = {
	{ "test mode 2", 2, SHAPE_SQUARE, 3, 3,
	  .ambiguity = "the clock TX_TCLK125 looks the same; if it is that, give --test-mode 1" },
	{ "the clock TX_TCLK125 of test mode 1", 1, SHAPE_SQUARE, 3, 3, .for_droop = false },
	{ "test mode 6", 6, SHAPE_SQUARE, 15, 15, .for_droop = true },
	{ "test mode 4", 4, SHAPE_SEQUENCE, .ambiguity = NULL },
	{ "scrambled symbols", 0, SHAPE_SCRAMBLED,
	  .ambiguity = "test mode 5 looks like idles or data; if it is that, give --test-mode 5" },
	{ "test mode 1", 1, SHAPE_SCRAMBLED, .ambiguity = NULL },
	{ "test mode 5", 5, SHAPE_SCRAMBLED, .ambiguity = NULL },
	{ "test mode 7", 7, SHAPE_SCRAMBLED, .ambiguity = NULL },
	{}
};

/* The three bounds are as a test equipment maker's manual quotes them. The rates and lengths
 * are what the tolerances in our manual need.
 */
static const struct limit limits[] = {
	{ CLOCK_OFFSET,		ANY_MODE,	 100,		"802.3 97.5.3",	0,	0, 0 },
	{ POSITIVE_DROOP,	BIT(6),		 10,		"802.3 97.5.3",	2e9,	0, 13 },
	{ NEGATIVE_DROOP,	BIT(6),		 10,		"802.3 97.5.3",	2e9,	0, 13 },
	{ JITTER_RMS,		BIT(2),		 5,		"802.3 97.5.3.3", 5e9,	10, 10 },
	{ JITTER_RMS,		BIT(1),		 UNCONFIRMED,	"802.3 97.5.3.3", 0,	0, 0 },
	{ JITTER_PEAK_TO_PEAK,	BIT(1) | BIT(2), UNCONFIRMED,	"802.3 97.5.3.3", 0,	0, 0 },
	{ DISTORTION,		BIT(4),		 UNCONFIRMED,	"802.3 97.5.3",	0,	0, 0 },
	{ PEAK_TO_PEAK,		BIT(5),		 UNCONFIRMED,	"802.3 97.5.3",	0,	0, 0 },
	{ POWER,		BIT(5),		 UNCONFIRMED,	"802.3 97.5.3",	0,	0, 0 },
	{ OVER_UPPER_MASK,	BIT(5),		 UNCONFIRMED,	"802.3 97.5.3",	0,	0, 0 },
	{ UNDER_LOWER_MASK,	BIT(5),		 UNCONFIRMED,	"802.3 97.5.3",	0,	0, 0 },
	{}
};

/* No source confirms these masks. They are drawn for orientation, and never judged. */
static const double upper_hz[] = { 0, 100e6, 400e6, 600e6 };
static const double upper[] = { -80, -80, -92, -95.2 };
static const double lower_hz[] = { 40e6, 100e6, 400e6 };
static const double lower[] = { -86, -86, -98 };

static size_t sequence(float *levels)
{
	static struct t1000_test test;

	baset1_t1000_test_make_pattern(&test, 4);
	for (size_t i = 0; i < test.period; i++)
		levels[i] = baset1_symbol_get(test.pattern, i);
	return test.period;
}

const struct standard t1000_standard = {
	.patterns	= patterns,
	.limits		= limits,
	.min_rise	= 0.33,
	.min_edge	= 0.87,
	.max_edge_noise	= 0.0012,
	.usual_hold	= 15,
	.droop_from_ns	= 4,
	.droop_span_ns	= 12,
	.sequence	= sequence,
	.upper_mask	= { upper_hz, upper, ARRAY_SIZE(upper) },
	.lower_mask	= { lower_hz, lower, ARRAY_SIZE(lower) },
	.max_hz		= 800e6,
};
