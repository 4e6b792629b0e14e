/* SPDX-License-Identifier: GPL-2.0 */
/* One pair's feed-forward equaliser, and the precoder that completes it. */
#ifndef T1TOOL_T10G_EQUALISER_H
#define T1TOOL_T10G_EQUALISER_H

#include "precoder.h"

#define T10G_FFE_TAPS	36
/* For n symbols, it takes n + T10G_FFE_TAPS samples, of which this many come before. */
#define T10G_FFE_PAST	32
/* The symbols of one fit. */
#define T10G_FIT_ROWS	4096

/**
 * struct t10g_equaliser - two filters in a row
 * @tilt: the share of each sample that comes off the next. A long cable's spectrum
 *	is too steep for a fit in single precision without that.
 * @weights: the oldest sample's first
 */
struct t10g_equaliser {
	float tilt;
	float weights[T10G_FFE_TAPS];
};

void t10g_equalise(const struct t10g_equaliser *equaliser, const float *samples, size_t count,
		   float *out);

/* From the samples alone, make the output's signs those of PAM2 symbols. */
bool t10g_equaliser_guess(struct t10g_equaliser *equaliser, const float *samples);
/* Bring the output closest to @target. Returns the mean square error, or infinity. */
double t10g_equaliser_adjust(struct t10g_equaliser *equaliser, const float *samples,
			     const float *target);
/* The same, for what the precoder with the best @coefficients would cancel. The 16
 * symbols before @symbols are known too.
 */
double t10g_equaliser_train(struct t10g_equaliser *equaliser, const float *samples,
			    const float *symbols, s8 *coefficients);

#endif /* T1TOOL_T10G_EQUALISER_H */
