// SPDX-License-Identifier: GPL-2.0
#include "fit.h"

/* As if each column had noise at -43 dB: a clean record leaves some weights free. */
#define RIDGE	0.00005

/* Returns false if a column is empty or not finite. */
bool fit_prepare(struct fit *fit)
{
	for (size_t i = 0; i < fit->count; i++) {
		for (size_t j = 0; j <= i; j++) {
			double sum = dot(fit->columns[i], fit->columns[j], fit->rows);

			if (i == j)
				sum *= 1 + RIDGE;
			for (size_t k = 0; k < j; k++)
				sum -= fit->factor[i][k] * fit->factor[j][k];
			if (i == j && !(sum > 0 && isfinite(sum)))
				return false;
			fit->factor[i][j] = i == j ? sqrt(sum) : sum / fit->factor[j][j];
		}
	}
	return true;
}

void fit_solve(const struct fit *fit, const float *target, float *weights)
{
	double solution[FIT_COLUMNS];

	for (size_t i = 0; i < fit->count; i++) {
		double sum = dot(fit->columns[i], target, fit->rows);

		for (size_t k = 0; k < i; k++)
			sum -= fit->factor[i][k] * solution[k];
		solution[i] = sum / fit->factor[i][i];
	}
	for (size_t i = fit->count; i--;) {
		for (size_t k = i + 1; k < fit->count; k++)
			solution[i] -= fit->factor[k][i] * solution[k];
		solution[i] /= fit->factor[i][i];
		weights[i] = solution[i];
	}
}
