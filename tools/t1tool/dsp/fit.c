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

/* The sums of one dot() wait for each other, so this many are made side by side. */
#define TOGETHER	6

/* Sets @products to the dot() of @values and each of the first @count columns. */
static void multiply(const struct fit *fit, const float *values, size_t count, double *products)
{
	for (size_t first = 0; first < count; first += TOGETHER) {
		lanes_t even[TOGETHER] = {}, odd[TOGETHER] = {};
		const float *columns[TOGETHER];

		for (size_t i = 0; i < TOGETHER; i++)
			columns[i] = fit->columns[min(first + i, count - 1)];
		for (size_t at = 0; at < fit->rows; at += 2 * LANES) {
			lanes_t low = lanes_at(values + at), high = lanes_at(values + at + LANES);

#pragma GCC unroll 8
			for (size_t i = 0; i < TOGETHER; i++) {
				even[i] += low * lanes_at(columns[i] + at);
				odd[i] += high * lanes_at(columns[i] + at + LANES);
			}
		}
		for (size_t i = 0; i < TOGETHER && first + i < count; i++)
			products[first + i] = lanes_sum(even[i] + odd[i]);
	}
}

bool fit_prepare(struct fit *fit)
{
	for (size_t i = 0; i < fit->count; i++) {
		double *row = fit->factor + i * fit->count;

		multiply(fit, fit->columns[i], i + 1, row);
		row[i] *= 1 + RIDGE;
	}
	return cholesky_factor(fit->factor, fit->count);
}

void fit_solve(const struct fit *fit, const float *target, float *weights)
{
	double solution[FIT_COLUMNS];

	multiply(fit, target, fit->count, solution);
	cholesky_solve(fit->factor, fit->count, solution);
	for (size_t i = 0; i < fit->count; i++)
		weights[i] = solution[i];
}
