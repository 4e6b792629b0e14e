/* SPDX-License-Identifier: GPL-2.0 */
/* Least squares: the weights that bring a sum of columns closest to a target. */
#ifndef T1TOOL_SLICER_FIT_H
#define T1TOOL_SLICER_FIT_H

#include "decode/slicer/equaliser.h"

#define FIT_COLUMNS	(TAPS + 1 + LANES)

/**
 * struct fit - set all but @factor
 * @rows: in each column; a multiple of BLOCK
 * @count: of @columns
 * @columns: they stay the same from fit_prepare() on
 * @factor: Cholesky's, of their products
 */
struct fit {
	size_t rows;
	size_t count;
	const float *columns[FIT_COLUMNS];
	double factor[FIT_COLUMNS][FIT_COLUMNS];
};

bool fit_prepare(struct fit *fit);
void fit_solve(const struct fit *fit, const float *target, float *weights);

#endif /* T1TOOL_SLICER_FIT_H */
