// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "line/1000base-t1/test-mode.h"
#include "line/100base-t1/test-mode.h"
#include "standard.h"

#define ANY_MODE	GENMASK(MAX_TEST_MODE, 0)
#define UNCONFIRMED	NAN

static const struct test_pattern patterns_100[] = {
	{ "test mode 1", 1, SHAPE_SQUARE, 34, 128, .for_droop = true },
	{ "test mode 2", 2, SHAPE_SQUARE, 1, 1,
	  .ambiguity = "a slave's test mode 3 looks the same; if it is that, give --test-mode 3" },
	{ "test mode 3", 3, SHAPE_SQUARE, 1, 1, .for_droop = false },
	{ "the clock TX_TCLK", 0, SHAPE_SQUARE, 0.5, 0.5, .for_droop = false },
	{ "test mode 4", 4, SHAPE_SEQUENCE, .ambiguity = NULL },
	{ "scrambled symbols", 0, SHAPE_SCRAMBLED,
	  .ambiguity = "test mode 5 looks like idles or data; if it is that, give --test-mode 5" },
	{ "test mode 5", 5, SHAPE_SCRAMBLED, .ambiguity = NULL },
	{}
};

static const struct test_pattern patterns_1000[] = {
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

/* Bounds are in the units of the report. Of the rates and lengths, only jitter's 1 ms is
 * the specification's: the rest are what the tolerances in the manual need.
 */
static const struct limit limits_100[] = {
	{ CLOCK_OFFSET,		ANY_MODE & ~BIT(3), 100, "BroadR-Reach 5.4.5",	0,	0, 0 },
	{ POSITIVE_DROOP,	BIT(1),	45,	"BroadR-Reach 5.4.1",	500e6,	0, 55 },
	{ NEGATIVE_DROOP,	BIT(1),	45,	"BroadR-Reach 5.4.1",	500e6,	0, 55 },
	{ DISTORTION,		BIT(4),	15,	"BroadR-Reach 5.4.2",	1e9,	0, 30 },
	{ JITTER_RMS,		BIT(2),	50,	"BroadR-Reach 5.4.3",	1e9,	1000, 100 },
	/* 0.01 UI, on a slave's TX_TCLK. */
	{ JITTER_RMS,		BIT(0),	150,	"BroadR-Reach 5.4.3",	1e9,	1000, 300 },
	{ OVER_UPPER_MASK,	BIT(5),	0,	"BroadR-Reach 5.4.4",	500e6,	500, 3 },
	{ UNDER_LOWER_MASK,	BIT(5),	0,	"BroadR-Reach 5.4.4",	500e6,	500, 3 },
	{}
};

/* The three bounds are as a test equipment maker's manual quotes them. */
static const struct limit limits_1000[] = {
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

/* BroadR-Reach Table 5-4, less 40 dB: it gives dBm in 10 kHz. */
static const double mask_hz_100[] = { 1e6, 20e6, 40e6, 57e6, 200e6 };
static const double upper_100[] = { -63.3, -64.8, -68.5, -76.5, -76.5 };
static const double lower_100[] = { -70.9, -75.8, -89.2 };

/* Unconfirmed: drawn for orientation, and never judged. */
static const double upper_hz_1000[] = { 0, 100e6, 400e6, 600e6 };
static const double upper_1000[] = { -80, -80, -92, -95.2 };
static const double lower_hz_1000[] = { 40e6, 100e6, 400e6 };
static const double lower_1000[] = { -86, -86, -98 };

static size_t unpack(float *levels, const u8 *symbols, size_t count)
{
	for (size_t i = 0; i < count; i++)
		levels[i] = baset1_symbol_get(symbols, i);
	return count;
}

static size_t sequence_100(float *levels)
{
	static struct t100_pattern pattern;

	baset1_t100_pattern_start(&pattern, T100_TEST_MODE_DISTORTION);
	return unpack(levels, pattern.symbols, pattern.period);
}

static size_t sequence_1000(float *levels)
{
	static struct t1000_test test;

	baset1_t1000_test_make_pattern(&test, 4);
	return unpack(levels, test.pattern, test.period);
}

const struct standard standards[STANDARDS] = {
	{
		.type		= &phy_100base_t1,
		.patterns	= patterns_100,
		.limits		= limits_100,
		.min_rise	= 0.19,
		.whole_edge	= 0.6,
		.max_edge_noise	= 0.005,
		.usual_hold	= 40,
		.droop_span_ns	= 500,
		.sequence	= sequence_100,
		.upper_mask	= { mask_hz_100, upper_100, ARRAY_SIZE(upper_100) },
		.lower_mask	= { mask_hz_100, lower_100, ARRAY_SIZE(lower_100) },
		.mask_rbw	= 10e3,
		.max_hz		= 200e6,
	}, {
		.type		= &phy_1000base_t1,
		.patterns	= patterns_1000,
		.limits		= limits_1000,
		.min_rise	= 0.33,
		.whole_edge	= 0.87,
		.max_edge_noise	= 0.0012,
		.usual_hold	= 15,
		.droop_from_ns	= 4,
		.droop_span_ns	= 12,
		.sequence	= sequence_1000,
		.upper_mask	= { upper_hz_1000, upper_1000, ARRAY_SIZE(upper_1000) },
		.lower_mask	= { lower_hz_1000, lower_1000, ARRAY_SIZE(lower_1000) },
		.max_hz		= 800e6,
	},
};

const struct limit *standard_limit(const struct standard *standard, unsigned int mode,
				   enum quantity quantity)
{
	for (const struct limit *limit = standard->limits; limit->clause; limit++) {
		if (limit->quantity == quantity && limit->modes & BIT(mode))
			return limit;
	}
	return NULL;
}
