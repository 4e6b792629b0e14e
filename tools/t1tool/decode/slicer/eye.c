// SPDX-License-Identifier: GPL-2.0
#include "eye.h"

/* Points in a symbol. */
#define PHASES	((SLICER_EYE_POINTS - 1) / 2)

static void filter_at(const struct equaliser *equaliser, double delay, float *sums)
{
	float even[PLANE(BLOCK)], odd[PLANE(BLOCK)];
	struct equaliser delayed = *equaliser;

	delayed.time += delay * delayed.period;
	equaliser_read(&delayed, PLANE(BLOCK), even, odd);
	equaliser_filter(delayed.taps, even, odd, BLOCK, sums);
}

/* Takes the next block, whose decisions were made on @values. The feedback exists
 * only at those instants, and is drawn straight between them.
 */
void eye_add(struct slicer_eye *eye, const struct equaliser *equaliser, float gain,
	     const float *values)
{
	float sums[PHASES][BLOCK], curve[BLOCK * PHASES];

	for (size_t phase = 0; phase < PHASES; phase++)
		filter_at(equaliser, (double)phase / PHASES, sums[phase]);
	for (size_t i = 0; i + 1 < BLOCK; i++) {
		float fed = values[i] - gain * sums[0][i];
		float change = values[i + 1] - gain * sums[0][i + 1] - fed;

		for (size_t phase = 0; phase < PHASES; phase++)
			curve[i * PHASES + phase] = gain * sums[phase][i] + fed +
						    change * phase / PHASES;
	}

	eye->symbol_ticks = equaliser->band->rate->ticks;
	for (size_t i = 0; i + 3 < BLOCK && eye->count < SLICER_EYE_TRACES; i++)
		memcpy(eye->traces[eye->count++], curve + i * PHASES, sizeof(eye->traces[0]));
}
