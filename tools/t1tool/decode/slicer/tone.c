// SPDX-License-Identifier: GPL-2.0
#include <complex.h>

#include "tone.h"
#include "dsp/vector.h"

/* The line is mixed down and summed over pieces, whose spectrum is then searched. */
#define PIECE		32
#define MIN_PIECES	32
#define MAX_PIECES	128
/* Points in a symbol. */
#define POINTS		4
/* A line's power over the mean. Noise reaches it once in 10^4 searches. */
#define THRESHOLD	13
/* And in a piece, for a power of 1. Less is a tone that has leaked through the filter. */
#define LEAST_LINE	0.0001

static float complex mix_piece(const struct band *band, double time, float offset)
{
	float volts[PIECE * POINTS + 2], sums[POINTS] = {};

	band_read(band, time, band->period / POINTS, ARRAY_SIZE(volts), offset, volts);
	for (size_t i = 0; i < PIECE * POINTS; i++)
		sums[i % POINTS] += (volts[i + 2] - volts[i]) * (volts[i + 2] - volts[i]);
	return __builtin_complex(sums[0] - sums[2], sums[3] - sums[1]);
}

static double power_at(const float complex *pieces, size_t count, double deviation)
{
	double complex turn = cexp(-2 * M_PI * I * PIECE * deviation), sum = 0;

	while (count--)
		sum = sum * turn + pieces[count];
	return creal(sum * conj(sum));
}

/* Sets @period only if there is a line. */
bool tone_find(const struct band *band, const struct stretch *stretch, double range, double *period)
{
	double length = PIECE * band->period, total = 0, best = 0, found = 0, step;
	size_t count = min_t(double, (stretch->end - stretch->start) / length, MAX_PIECES);
	float complex pieces[MAX_PIECES];

	if (count < MIN_PIECES)
		return false;
	for (size_t i = 0; i < count; i++) {
		pieces[i] = mix_piece(band, stretch->start + i * length, stretch->offset) /
			    stretch->power;
		total += power_at(pieces + i, 1, 0);
	}

	step = 0.25 / (count * PIECE);
	for (int i = -range / step; i * step < range; i++) {
		double power = power_at(pieces, count, i * step);

		if (power > best) {
			best = power;
			found = i * step;
		}
	}
	if (!(best > THRESHOLD * (total - best / count)) || best < LEAST_LINE * count * count)
		return false;
	*period = band->period / (1 + found);
	return true;
}
