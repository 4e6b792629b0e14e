// SPDX-License-Identifier: GPL-2.0
#include <fftw3.h>
#include <math.h>

#include "peaks.h"

#define POINTS		8192
#define BINS		(POINTS / 2)
/* In bins of the samples that there are: half a line's width, and of what lies beside it. */
#define LOBE		2
#define SURROUNDINGS	24
/* A line is this many times the power of its surroundings. */
#define PROMINENCE	20
/* Less of the power than this closes no eye. */
#define TONE_SHARE	0.02
/* How far a clock may be from its nominal rate, and by what ratio another must outweigh it. */
#define CLOCK_RANGE	0.004
#define OTHER_CLOCK	4

/* @spread is how many of the bins one bin of the unpadded samples takes. */
struct periodogram {
	float power[BINS];
	int spread;
};

/* Of the first @count of @values, under a Hann window. It overwrites them. */
static void transform(struct periodogram *periodogram, float *values, size_t count)
{
	float bins[POINTS];
	fftwf_plan plan = fftwf_plan_r2r_1d(POINTS, values, bins, FFTW_R2HC, FFTW_ESTIMATE);

	for (size_t i = 0; i < POINTS; i++)
		values[i] = i < count ? values[i] * (1 - cosf(2 * M_PI * i / count)) : 0;
	fftwf_execute(plan);
	fftwf_destroy_plan(plan);
	periodogram->power[0] = bins[0] * bins[0];
	for (size_t i = 1; i < BINS; i++)
		periodogram->power[i] = bins[i] * bins[i] + bins[POINTS - i] * bins[POINTS - i];
	periodogram->spread = DIV_ROUND_UP(POINTS, count);
}

static bool is_line(const struct periodogram *periodogram, int bin)
{
	int lobe = LOBE * periodogram->spread, reach = SURROUNDINGS * periodogram->spread;
	int count = 0;
	float sum = 0;

	for (int i = max(bin - reach, 0); i < min(bin + reach, BINS); i++) {
		if (i >= bin - lobe && i <= bin + lobe)
			continue;
		sum += periodogram->power[i];
		count++;
	}
	return periodogram->power[bin] * count > PROMINENCE * sum;
}

/* Whether spectral lines hold much of the power of @values, which it overwrites. */
static bool has_lines(float *values, size_t count)
{
	struct periodogram periodogram;
	double total = 0, lines = 0;

	transform(&periodogram, values, count);
	for (int bin = 0; bin < BINS; bin++) {
		total += periodogram.power[bin];
		if (is_line(&periodogram, bin))
			lines += periodogram.power[bin];
	}
	return lines > TONE_SHARE * total;
}

bool peaks_show_tones(const struct band *band, const struct stretch *stretch)
{
	size_t count = min_t(double, (stretch->end - stretch->start) / band->period * 2, POINTS);
	float volts[POINTS];

	band_read(band, stretch->start, band->period / 2, count, stretch->offset, volts);
	return has_lines(volts, count);
}

bool peaks_show_modulation(const struct band *band, const struct stretch *stretch)
{
	size_t count = min_t(double, (stretch->end - stretch->start) / band->period, POINTS / 2);
	float values[POINTS], mean = 0;

	band_read(band, stretch->start, band->period / 2, 2 * count, stretch->offset, values);
	for (size_t i = 0; i < count; i++) {
		values[i] = (powf(values[2 * i], 2) + powf(values[2 * i + 1], 2)) / stretch->power;
		mean += values[i] / count;
	}
	for (size_t i = 0; i < count; i++)
		values[i] -= mean;
	return has_lines(values, count);
}

/* The square of the slope has a line at the symbol rate, and weaker ones at its multiples
 * and their aliases. At a wrong sample rate, one of those can pass for the band's clock,
 * or the taps can pick every second symbol.
 */
bool peaks_show_other_clock(const struct band *band, const struct stretch *stretch)
{
	s64 step = max(band->period / 8, 1.0);
	size_t count = min_t(s64, (stretch->end - stretch->start) / step - 1, POINTS);
	const float *volts = samples_at(band->samples, stretch->start);
	double clock = POINTS * step / band->period;
	float slopes[POINTS], own = 0, other = 0;
	struct periodogram periodogram;

	for (size_t i = 0; i < count; i++, volts += step)
		slopes[i] = (volts[step] - volts[0]) * (volts[step] - volts[0]) / stretch->power;
	transform(&periodogram, slopes, count);
	for (int bin = SURROUNDINGS * periodogram.spread; bin < BINS; bin++) {
		if (fabs(bin - clock) < CLOCK_RANGE * clock + LOBE * periodogram.spread)
			own = fmaxf(own, periodogram.power[bin]);
		else if (is_line(&periodogram, bin))
			other = fmaxf(other, periodogram.power[bin]);
	}
	return other > OTHER_CLOCK * own;
}
