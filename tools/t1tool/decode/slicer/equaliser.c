// SPDX-License-Identifier: GPL-2.0
#include "equaliser.h"

/* What the @even and the @odd taps see of the next @count symbols. */
void equaliser_read(const struct equaliser *equaliser, size_t count, float *even, float *odd)
{
	double period = equaliser->period, time = equaliser->time - CURSOR / 2 * period;

	band_read(equaliser->band, time, period, count, equaliser->offset, even);
	band_read(equaliser->band, time + period / 2, period, count, equaliser->offset, odd);
}

/* @count is a multiple of BLOCK. */
void equaliser_filter(const float *taps, const float *even, const float *odd, size_t count,
		      float *sums)
{
	for (size_t at = 0; at < count; at += BLOCK) {
		lanes_t block[BLOCK / LANES] = {};

		for (size_t tap = 0; tap < TAPS; tap++) {
			const float *input = (tap % 2 ? odd : even) + at + tap / 2;

#pragma GCC unroll 8
			for (size_t i = 0; i < ARRAY_SIZE(block); i++)
				block[i] += taps[tap] * lanes_at(input + i * LANES);
		}
		memcpy(sums + at, block, sizeof(block));
	}
}

/* Taps that give the change in the output for a delay of one symbol. */
void equaliser_slope_taps(const float *taps, float *slope_taps)
{
	/* A derivative at two points a symbol, true up to 0.6 of the symbol rate. */
	static const float weights[] = { 1.70f, -0.50f, 0.12f };

	for (int tap = 0; tap < TAPS; tap++) {
		slope_taps[tap] = 0;
		for (int i = 1; i <= ARRAY_SIZE(weights); i++) {
			float before = tap >= i ? taps[tap - i] : 0;
			float after = tap + i < TAPS ? taps[tap + i] : 0;

			slope_taps[tap] += weights[i - 1] * (before - after);
		}
	}
}
