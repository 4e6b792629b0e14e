// SPDX-License-Identifier: GPL-2.0
/* A Clause 98 page is slow enough to need only feedback, and short enough to need
 * no clock but its phase.
 */
#include "acquire.h"
#include "dsp/fit.h"
#include "line/autoneg/dme.h"

#define PHASES		16
/* A stretch is found to within a step, which is 8 positions. */
#define MARGIN		8
#define MIN_POSITIONS	(ACQUIRE_MIN_POSITIONS - 2 * MARGIN)
#define MAX_POSITIONS	(BASET1_DME_SYMBOLS + MARGIN)
/* The start delimiter breaks the coding, and is at most this long. */
#define DELIMITER	26
#define MAX_ERROR	0.1f
/* The fit takes the last positions, by which the sums that it feeds back have settled. */
#define ROWS		(3 * BLOCK)
#define TAILS		3

static float mean_magnitude(const float *volts, size_t count)
{
	float sum = 0;

	for (size_t i = 0; i < count; i++)
		sum += fabsf(volts[i]);
	return sum / count;
}

/* The level changes at every other position, and at some between (98.2.1.1). */
static bool is_manchester(const float *volts, size_t count)
{
	size_t held[2] = {}, pairs = (count - DELIMITER) / 2;

	for (size_t i = DELIMITER; i < count; i++)
		held[i % 2] += (volts[i] > 0) == (volts[i - 1] > 0);
	return min(held[0], held[1]) <= 2 && max(held[0], held[1]) > 2 &&
	       max(held[0], held[1]) < pairs;
}

/* A gigabit port's coupling lets a level droop by two thirds within four positions.
 * The fit is of the voltage, since Manchester's next level follows from its last.
 */
static bool fit_droop(struct equaliser *equaliser, const float *volts, size_t count)
{
	float columns[2 + TAILS][MAX_POSITIONS], weights[2 + TAILS], squares = 0;
	struct fit fit = { .rows = ROWS, .count = ARRAY_SIZE(columns) };
	size_t first = count - ROWS;
	lanes_t tails = {};

	for (size_t i = 0; i < count; i++) {
		columns[0][i] = volts[i] > 0 ? 1 : -1;
		columns[1][i] = 1;
		for (size_t lane = 0; lane < TAILS; lane++)
			columns[2 + lane][i] = tails[lane];
		tails = tails * TAIL_DECAYS + columns[0][i];
	}
	for (size_t i = 0; i < fit.count; i++)
		fit.columns[i] = columns[i] + first;
	if (!fit_prepare(&fit))
		return false;
	fit_solve(&fit, volts + first, weights);

	for (size_t i = first; i < count; i++) {
		float error = volts[i];

		for (size_t j = 0; j < fit.count; j++)
			error -= weights[j] * columns[j][i];
		squares += error * error;
	}
	equaliser->taps[CURSOR] = 1 / weights[0];
	equaliser->offset += weights[1];
	for (size_t lane = 0; lane < TAILS; lane++)
		equaliser->feedback[lane] = -weights[2 + lane] / weights[0];
	equaliser->error = squares / (ROWS * weights[0] * weights[0]);
	return equaliser->error < MAX_ERROR;
}

bool acquire_page(struct equaliser *equaliser, const struct stretch *stretch)
{
	double period = equaliser->period, start = stretch->start + MARGIN * period;
	double positions = (stretch->end - stretch->start) / period - 2 * MARGIN;
	float volts[MAX_POSITIONS], level = 0;
	size_t count;

	if (positions < MIN_POSITIONS || positions > MAX_POSITIONS)
		return false;
	count = positions;
	for (int phase = 0; phase < PHASES; phase++) {
		double time = start + phase * period / PHASES;

		band_read(equaliser->band, time, period, count, equaliser->offset, volts);
		if (mean_magnitude(volts, count) > level) {
			level = mean_magnitude(volts, count);
			equaliser->time = time;
		}
	}

	band_read(equaliser->band, equaliser->time, period, count, equaliser->offset, volts);
	return is_manchester(volts, count) && fit_droop(equaliser, volts, count);
}
