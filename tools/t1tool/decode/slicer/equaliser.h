/* SPDX-License-Identifier: GPL-2.0 */
/* The equaliser has taps half a symbol apart. Decision feedback cancels what is too long for
 * them: the tail of the cable's response, and the droop of its coupling.
 */
#ifndef T1TOOL_SLICER_EQUALISER_H
#define T1TOOL_SLICER_EQUALISER_H

#include "dsp/vector.h"
#include "samples.h"

#define TAPS		32
/* The tap that lies on the middle of the symbol. */
#define CURSOR		20
/* The factor by which each sum of past decisions decays in one symbol. */
#define TAIL_DECAYS	((lanes_t){ 0.3f, 0.85f, 0.96f, 0.99f })

/* Symbols are taken this many at a time. */
#define BLOCK		32
/* The inputs that the even taps, or the odd ones, need for @symbols. */
#define PLANE(symbols)	((symbols) + TAPS / 2)

/**
 * struct equaliser - all that it takes to slice from some point on
 * @band: the input
 * @time: the middle of the next symbol
 * @period: samples in a symbol
 * @offset: volts to subtract from the input
 * @taps: the feed-forward weights, per volt; the earliest first
 * @bias: is added to the sum of the taps
 * @feedback: the weights of the decaying sums of past decisions
 * @error: the mean square error when the weights were fitted
 * @foreign: the share of the input's power that the symbols did not explain in that fit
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

/* With fewer symbols than this, the taps could make symbols out of noise. */
#define ACQUIRE_MIN_SYMBOLS	(10 * BLOCK)
/* A page has 156 positions, but its segment may lack a step at either end. */
#define ACQUIRE_MIN_POSITIONS	140

/* These find an equaliser and a clock for a segment, without knowing its symbols. @equaliser
 * comes with its band, its offset and a rough period and time. If the result is true, it is
 * ready to slice from about that time.
 */
bool acquire_symbols(struct equaliser *equaliser, const struct segment *segment);
bool acquire_wup(struct equaliser *equaliser, const struct segment *segment);
bool acquire_page(struct equaliser *equaliser, const struct segment *segment);

#endif /* T1TOOL_SLICER_EQUALISER_H */
