// SPDX-License-Identifier: GPL-2.0
#include "tdr.h"

/* Thresholds in percent of the pulse. A link's receiver gives up at %MOST_NOISE.
 * %LEAST_ECHO is above what a cable's return loss allows, and half of what a fault at the
 * end of the longest cable gives.
 */
#define MOST_NOISE	22
#define LEAST_ECHO	8

/* Samples on either side that are summed: about a pulse's width in all. */
#define REACH		3
#define WINDOW		(2 * REACH + 1)

/* Sum the samples around @centre. The record is mirrored at its start, so that an echo from
 * the connector peaks at 0.
 */
static int window_sum(const struct baset1_echo *echo, int centre)
{
	int sum = 0;

	for (int i = centre - REACH; i <= centre + REACH; i++)
		sum += echo->mv[abs(i)];
	return sum;
}

/* An open end sends the pulse back as it was, and a short inverts it. */
enum baset1_cable_result baset1_tdr_judge(const struct baset1_echo *echo, u32 *fault_cm)
{
	int peak = 0, peak_at = 0;

	*fault_cm = 0;
	if (echo->noise_mv * 100 > echo->pulse_mv * MOST_NOISE)
		return BASET1_CABLE_NOISE;

	for (int centre = 0; centre < BASET1_ECHO_SAMPLES - REACH; centre++) {
		int sum = window_sum(echo, centre);

		if (abs(sum) > abs(peak)) {
			peak = sum;
			peak_at = centre;
		}
	}
	if (abs(peak) * 100 <= echo->pulse_mv * LEAST_ECHO * WINDOW)
		return BASET1_CABLE_GOOD;

	*fault_cm = (peak_at * BASET1_TDR_STEP + 50) / 100;
	return peak > 0 ? BASET1_CABLE_OPEN : BASET1_CABLE_SHORT;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_tdr_judge);
