// SPDX-License-Identifier: GPL-2.0
#include <assert.h>

#include "dsp/fit.h"
#include "equaliser.h"

#define ROWS		T10G_FIT_ROWS
#define TILTED		(ROWS + T10G_FFE_TAPS - 1)
/* The weight of a symbol's own sample. */
#define OWN		(T10G_FFE_PAST - 1)
/* The weights of older samples serve only the last fit, and leave room in the others. */
#define OLDEST		T10G_THP_TAPS
#define RECENT		(T10G_FFE_TAPS - OLDEST)

static_assert(T10G_FFE_TAPS <= FIT_COLUMNS, "a fit has room for every weight");

void t10g_equalise(const struct t10g_equaliser *equaliser, const float *samples, size_t count,
		   float *out)
{
	float both[T10G_FFE_TAPS + 1] = {};

	for (int k = 0; k < T10G_FFE_TAPS; k++) {
		both[k] -= equaliser->tilt * equaliser->weights[k];
		both[k + 1] += equaliser->weights[k];
	}
	for (size_t i = 0; i < count; i++) {
		float sum = 0;

		for (int k = 0; k <= T10G_FFE_TAPS; k++)
			sum += both[k] * samples[i + k];
		out[i] = sum;
	}
}

/* Its columns are those of the weights from @first to before @end. */
static void start_fit(struct fit *fit, struct t10g_equaliser *equaliser, const float *samples,
		      float *tilted, size_t first, size_t end)
{
	equaliser->tilt = dot(samples, samples + 1, ROWS) / dot(samples, samples, ROWS);
	for (size_t i = 0; i < TILTED; i++)
		tilted[i] = samples[i + 1] - equaliser->tilt * samples[i];
	fit->rows = ROWS;
	for (fit->count = 0; first + fit->count < end; fit->count++)
		fit->columns[fit->count] = tilted + first + fit->count;
}

/* A cable has minimum phase, so what its past does not predict is the new symbol. */
bool t10g_equaliser_guess(struct t10g_equaliser *equaliser, const float *samples)
{
	float tilted[TILTED];
	struct fit fit;

	*equaliser = (struct t10g_equaliser){};
	start_fit(&fit, equaliser, samples, tilted, OLDEST, OWN);
	if (!fit_prepare(&fit))
		return false;
	fit_solve(&fit, tilted + OWN, equaliser->weights + OLDEST);
	for (int k = OLDEST; k < OWN; k++)
		equaliser->weights[k] *= -1;
	equaliser->weights[OWN] = 1;
	return true;
}

double t10g_equaliser_adjust(struct t10g_equaliser *equaliser, const float *samples,
			     const float *target)
{
	float tilted[TILTED], errors[ROWS];
	struct fit fit;

	start_fit(&fit, equaliser, samples, tilted, 0, T10G_FFE_TAPS);
	if (!fit_prepare(&fit))
		return INFINITY;
	fit_solve(&fit, target, equaliser->weights);
	t10g_equalise(equaliser, samples, ROWS, errors);
	for (size_t i = 0; i < ROWS; i++)
		errors[i] -= target[i];
	return dot(errors, errors, ROWS) / ROWS;
}

/* Each takes on the error of the one before. That keeps their sum true, and with it the
 * gain at the lowest frequencies, which the weights cannot mend.
 */
static void round_coefficients(const float *exact, s8 *coefficients)
{
	float owed = 0;

	for (int k = 0; k < T10G_THP_TAPS; k++) {
		owed += exact[k];
		coefficients[k] = t10g_thp_quantise(owed);
		owed -= coefficients[k] / T10G_THP_ONE;
	}
}

/* The coefficients are a decision-feedback equaliser's. The weights are then fitted
 * again, to make up for their rounding.
 */
double t10g_equaliser_train(struct t10g_equaliser *equaliser, const float *samples,
			    const float *symbols, s8 *coefficients)
{
	float tilted[TILTED], target[ROWS], weights[FIT_COLUMNS];
	struct fit fit;

	start_fit(&fit, equaliser, samples, tilted, OLDEST, T10G_FFE_TAPS);
	for (int k = 1; k <= T10G_THP_TAPS; k++)
		fit.columns[fit.count++] = symbols - k;
	if (!fit_prepare(&fit))
		return INFINITY;
	fit_solve(&fit, symbols, weights);
	round_coefficients(weights + RECENT, coefficients);
	for (size_t i = 0; i < ROWS; i++)
		target[i] = symbols[i] - t10g_feedback(coefficients, symbols + i);
	return t10g_equaliser_adjust(equaliser, samples, target);
}
