/* SPDX-License-Identifier: GPL-2.0 */
/* The Tomlinson-Harashima precoder (55.4.3.1). */
#ifndef T1TOOL_T10G_PRECODER_H
#define T1TOOL_T10G_PRECODER_H

#include <math.h>

#include "pma.h"

#define T10G_THP_TAPS	16
/* 55.4.2.5.14 g */
#define T10G_THP_ONE	64.0f

/* c1 to c16 of each pair, in the order of their exchange. */
struct t10g_thp {
	s8 pairs[T10G_PAIRS][T10G_THP_TAPS];
};

/* M(x) */
static inline float t10g_modulo(float x)
{
	return x - 32 * floorf((x + 16) / 32);
}

static inline s8 t10g_thp_quantise(float coefficient)
{
	return lrintf(fminf(fmaxf(coefficient * T10G_THP_ONE, INT8_MIN), INT8_MAX));
}

/* The sum in (55-4), over the 16 values before @present. */
static inline float t10g_feedback(const s8 *coefficients, const float *present)
{
	float sum = 0;

	for (int k = T10G_THP_TAPS; k; k--)
		sum += coefficients[k - 1] * present[-k];
	return sum / T10G_THP_ONE;
}

/* (55-4), in place. The 16 values before @symbols are the filter's state. */
static inline void t10g_precode(const s8 *coefficients, float *symbols, size_t count)
{
	for (size_t i = 0; i < count; i++)
		symbols[i] = t10g_modulo(symbols[i] + t10g_feedback(coefficients, symbols + i));
}

#endif /* T1TOOL_T10G_PRECODER_H */
