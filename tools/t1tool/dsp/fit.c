// SPDX-License-Identifier: GPL-2.0
#include "fit.h"

/* As if each column had noise at -43 dB. A clean record would leave some weights undetermined. */
#define RIDGE	0.00005

bool cholesky_factor(double *matrix, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		double *row = matrix + i * size;

		for (size_t j = 0; j <= i; j++) {
			const double *above = matrix + j * size;
			double sum = row[j];

			for (size_t k = 0; k < j; k++)
				sum -= row[k] * above[k];
			if (i == j && !(sum > 0 && isfinite(sum)))
				return false;
			row[j] = i == j ? sqrt(sum) : sum / above[j];
		}
	}
	return true;
}

void cholesky_solve(const double *factor, size_t size, double *vector)
{
	for (size_t i = 0; i < size; i++) {
		double sum = vector[i];

		for (size_t k = 0; k < i; k++)
			sum -= factor[i * size + k] * vector[k];
		vector[i] = sum / factor[i * size + i];
	}
	for (size_t i = size; i--;) {
		double sum = vector[i];

		for (size_t k = i + 1; k < size; k++)
			sum -= factor[k * size + i] * vector[k];
		vector[i] = sum / factor[i * size + i];
	}
}

bool fit_prepare(struct fit *fit)
{
	for (size_t i = 0; i < fit->count; i++) {
		double *row = fit->factor + i * fit->count;

		for (size_t j = 0; j <= i; j++)
			row[j] = dot(fit->columns[i], fit->columns[j], fit->rows);
		row[i] *= 1 + RIDGE;
	}
	return cholesky_factor(fit->factor, fit->count);
}

void fit_solve(const struct fit *fit, const float *target, float *weights)
{
	double solution[FIT_COLUMNS];

	for (size_t i = 0; i < fit->count; i++)
		solution[i] = dot(fit->columns[i], target, fit->rows);
	cholesky_solve(fit->factor, fit->count, solution);
	for (size_t i = 0; i < fit->count; i++)
		weights[i] = solution[i];
}
