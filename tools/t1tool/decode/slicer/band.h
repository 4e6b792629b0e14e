/* SPDX-License-Identifier: GPL-2.0 */
/* A record as it looks at one symbol rate: low-pass filtered, and at any instant. */
#ifndef T1TOOL_SLICER_BAND_H
#define T1TOOL_SLICER_BAND_H

#include "samples.h"

/* Clause 98 and each PHY type. Bands that are not in use are all zeros. */
#define BANDS			(1 + MAX_PHY_TYPES)
/* Samples in a symbol. */
#define BAND_MIN_PERIOD		2

/* @is_paged: it carries Clause 98 pages, which are too short to train on. */
struct symbol_rate {
	const char *name;
	u32 ticks;
	bool is_paged;
};

static inline double symbol_rate_baud(const struct symbol_rate *rate)
{
	return BASET1_TICKS_PER_NS * 1e9 / rate->ticks;
}

/**
 * struct band - the filter for one symbol rate
 * @rate: which
 * @samples: the record
 * @period: samples in a nominal symbol
 * @width: samples under the filter
 * @phases: steps between two samples
 * @kernels: @width weights for each, or NULL if the record is too slow
 */
struct band {
	const struct symbol_rate *rate;
	struct samples *samples;
	double period;
	u32 width;
	u32 phases;
	float *kernels;
};

bool band_open(struct band *band, const struct symbol_rate *rate, struct samples *samples);
void band_close(struct band *band);
void band_read(const struct band *band, double time, double step, size_t count, float offset,
	       float *volts);

#endif /* T1TOOL_SLICER_BAND_H */
