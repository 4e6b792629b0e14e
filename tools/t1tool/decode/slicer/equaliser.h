/* SPDX-License-Identifier: GPL-2.0 */
/* Taps half a symbol apart, and decision feedback for what is too long for them:
 * the tail of the cable, and the droop of its coupling.
 */
#ifndef T1TOOL_SLICER_EQUALISER_H
#define T1TOOL_SLICER_EQUALISER_H

#include "band.h"
#include "dsp/vector.h"

#define TAPS		32
/* The tap that lies on the middle of the symbol. */
#define CURSOR		20
/* What is left of a decision, a symbol later, in each sum that is fed back. */
#define TAIL_DECAYS	((lanes_t){ 0.3f, 0.85f, 0.96f, 0.99f })

/* Symbols are taken this many at a time. */
#define BLOCK		32
/* The room for what the taps see of @symbols. */
#define PLANE(symbols)	((symbols) + TAPS / 2)

/**
 * struct equaliser - all that it takes to slice from some point on
 * @band: its input
 * @time: of the middle of the next symbol
 * @period: samples in a symbol
 * @offset: volts to take off the input
 * @taps: the earliest first, for each volt
 * @bias: is added to their sum
 * @feedback: and so is this, times the sums of past decisions
 * @error: its mean square, when they were fitted
 * @foreign: the share of the input's power that the symbols did not account for then
 */
struct equaliser {
	const struct band *band;
	double time;
	double period;
	float offset;
	float taps[TAPS];
	float bias;
	lanes_t feedback;
	float error;
	float foreign;
};

void equaliser_read(const struct equaliser *equaliser, size_t count, float *even, float *odd);
void equaliser_filter(const float *taps, const float *even, const float *odd, size_t count,
		      float *sums);
void equaliser_slope_taps(const float *taps, float *slope_taps);

static inline int decide(float value)
{
	return (value > 0.5f) - (value < -0.5f);
}

#endif /* T1TOOL_SLICER_EQUALISER_H */
