/* SPDX-License-Identifier: GPL-2.0 */
/* Least squares: a linear solver, a fit of columns to a target, and a straight line. */
#ifndef T1TOOL_DSP_FIT_H
#define T1TOOL_DSP_FIT_H

#include "vector.h"

#define FIT_COLUMNS	40

/* Replaces the lower triangle of a symmetric @matrix, which has @size rows of @size, by its
 * Cholesky factor. Returns false if the matrix is not positive definite and finite.
 */
bool cholesky_factor(double *matrix, size_t size);
/* Solves matrix * x = @vector, given that matrix's @factor, and leaves x in @vector. */
void cholesky_solve(const double *factor, size_t size, double *vector);

/**
 * struct fit - finds the weights that bring a sum of columns closest to a target
 * @rows: the length of each column; a multiple of 2 * LANES
 * @count: the number of @columns
 * @columns: their contents must not change after fit_prepare()
 * @factor: the Cholesky factor of the columns' products, set by fit_prepare()
 */
struct fit {
	size_t rows;
	size_t count;
	const float *columns[FIT_COLUMNS];
	double factor[FIT_COLUMNS * FIT_COLUMNS];
};

/* Returns false if a column is all zeros or not finite. */
bool fit_prepare(struct fit *fit);
void fit_solve(const struct fit *fit, const float *target, float *weights);

/**
 * struct regression - the least-squares line through any number of points; starts as zeros
 * @count: the number of points
 * @mean_x: the mean of x
 * @mean_y: the mean of y
 * @xx: the sum of the squares of x about its mean
 * @xy: the sum of the products of x and y about their means
 * @yy: the sum of the squares of y about its mean
 */
struct regression {
	u64 count;
	double mean_x;
	double mean_y;
	double xx;
	double xy;
	double yy;
};

/* Welford's update, which loses no precision to large sums. */
static inline void regression_add(struct regression *line, double x, double y)
{
	double dx = x - line->mean_x, dy = y - line->mean_y;

	line->count++;
	line->mean_x += dx / line->count;
	line->mean_y += dy / line->count;
	line->xx += dx * (x - line->mean_x);
	line->xy += dx * (y - line->mean_y);
	line->yy += dy * (y - line->mean_y);
}

static inline double regression_slope(const struct regression *line)
{
	return line->xx ? line->xy / line->xx : 0;
}

/* The RMS distance of the points from the line. */
static inline double regression_rms(const struct regression *line)
{
	return sqrt(fmax(line->yy - line->xy * regression_slope(line), 0) / line->count);
}

#endif /* T1TOOL_DSP_FIT_H */
