// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "band.h"
#include "dsp/vector.h"

/* In symbols, and in symbol rates: little is left to alias at two points a symbol. */
#define WIDTH		4.5
#define CUTOFF		0.75
/* Steps in a symbol. Rounding to them adds an error near -48 dB. */
#define RESOLUTION	256

/* A sinc under a Hann window. */
static double weight(double symbols)
{
	double angle = 2 * M_PI * CUTOFF * symbols;

	if (fabs(symbols) >= WIDTH / 2)
		return 0;
	return (1 + cos(2 * M_PI * symbols / WIDTH)) * (angle ? sin(angle) / angle : 1);
}

/* Each has a gain of exactly 1, or an offset would turn into noise. */
static void make_kernel(const struct band *band, u32 phase)
{
	double middle = band->width / 2 - 1 + (phase + 0.5) / band->phases, sum = 0;
	float *kernel = band->kernels + phase * band->width;

	for (u32 i = 0; i < band->width; i++) {
		kernel[i] = weight((i - middle) / band->period);
		sum += kernel[i];
	}
	for (u32 i = 0; i < band->width; i++)
		kernel[i] /= sum;
}

/* Returns false if there is no memory. */
bool band_open(struct band *band, const struct symbol_rate *rate, struct samples *samples)
{
	*band = (struct band){ .rate = rate, .samples = samples };
	band->period = samples->rate / symbol_rate_baud(rate);
	if (!(band->period >= BAND_MIN_PERIOD) || samples->rate > 2 * samples->enough_rate)
		return true;

	band->width = ceil(WIDTH * band->period / (2 * LANES)) * 2 * LANES;
	band->phases = ceil(RESOLUTION / band->period);
	band->kernels = calloc(band->phases * band->width, sizeof(float));
	for (u32 phase = 0; band->kernels && phase < band->phases; phase++)
		make_kernel(band, phase);
	return band->kernels;
}

void band_close(struct band *band)
{
	free(band->kernels);
}

/* Beyond its ends a record is silent. */
static float read_edge(const struct band *band, s64 first, const float *kernel, float offset)
{
	const struct samples *samples = band->samples;
	s64 end = min(first + band->width, samples->end);
	float sum = 0;

	for (s64 at = max(first, samples->first); at < end; at++)
		sum += kernel[at - first] * (*samples_at(samples, at) - offset);
	return sum;
}

/* @count points from @time on, @step apart, less @offset. */
void band_read(const struct band *band, double time, double step, size_t count, float offset,
	       float *volts)
{
	const struct samples *samples = band->samples;
	s64 whole = floor(time), origin = whole - (band->width / 2 - 1);
	u64 fixed = (time - whole) * 0x1p32, fixed_step = step * 0x1p32;
	s64 end = origin + ((fixed + count * fixed_step) >> 32) + band->width;
	bool inside = samples_fill(band->samples, end) && origin >= samples->first;

	for (size_t i = 0; i < count; i++, fixed += fixed_step) {
		u32 phase = (u64)(u32)fixed * band->phases >> 32;
		const float *kernel = band->kernels + phase * band->width;
		s64 first = origin + (fixed >> 32);

		if (inside || (first >= samples->first && first + band->width <= samples->end))
			volts[i] = dot(samples_at(samples, first), kernel, band->width) - offset;
		else
			volts[i] = read_edge(band, first, kernel, offset);
	}
}
