// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1 in t1tool measure: the transmitter's test patterns and limits. */
#include "line/100base-t1/test-mode.h"
#include "measure/standard.h"

static const struct test_pattern patterns[] = {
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

/* The specification asks for 1 ms of jitter. The other rates and lengths are what the
 * tolerances in the manual need.
 */
static const struct limit limits[] = {
	{ CLOCK_OFFSET,		ANY_MODE & ~BIT(3), 100, "BroadR-Reach 5.4.5",	0,	0, 0 },
	{ POSITIVE_DROOP,	BIT(1),	45,	"BroadR-Reach 5.4.1",	500e6,	0, 55 },
	{ NEGATIVE_DROOP,	BIT(1),	45,	"BroadR-Reach 5.4.1",	500e6,	0, 55 },
	{ DISTORTION,		BIT(4),	15,	"BroadR-Reach 5.4.2",	1e9,	0, 30 },
	{ JITTER_RMS,		BIT(2),	50,	"BroadR-Reach 5.4.3",	1e9,	1000, 100 },
	/* The limit on a slave's TX_TCLK is 0.01 UI. */
	{ JITTER_RMS,		BIT(0),	150,	"BroadR-Reach 5.4.3",	1e9,	1000, 300 },
	{ OVER_UPPER_MASK,	BIT(5),	0,	"BroadR-Reach 5.4.4",	500e6,	500, 3 },
	{ UNDER_LOWER_MASK,	BIT(5),	0,	"BroadR-Reach 5.4.4",	500e6,	500, 3 },
	{}
};

/* The masks in dBm/Hz: BroadR-Reach Table 5-4, which gives dBm in 10 kHz, less 40 dB. */
static const double mask_hz[] = { 1e6, 20e6, 40e6, 57e6, 200e6 };
static const double upper[] = { -63.3, -64.8, -68.5, -76.5, -76.5 };
static const double lower[] = { -70.9, -75.8, -89.2 };

static size_t sequence(float *levels)
{
	static struct t100_pattern pattern;

	baset1_t100_pattern_start(&pattern, T100_TEST_MODE_DISTORTION);
	for (size_t i = 0; i < pattern.period; i++)
		levels[i] = baset1_symbol_get(pattern.symbols, i);
	return pattern.period;
}

const struct standard t100_standard = {
	.patterns	= patterns,
	.limits		= limits,
	.min_rise	= 0.19,
	.min_edge	= 0.6,
	.max_edge_noise	= 0.005,
	.usual_hold	= 40,
	.droop_span_ns	= 500,
	.sequence	= sequence,
	.upper_mask	= { mask_hz, upper, ARRAY_SIZE(upper) },
	.lower_mask	= { mask_hz, lower, ARRAY_SIZE(lower) },
	.mask_rbw	= 10e3,
	.max_hz		= 200e6,
};
