// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "dsp/vector.h"
#include "samples.h"

void samples_open(struct samples *samples, slicer_read_fn *read, void *context, double rate,
		  double enough_rate)
{
	memset(samples, 0, offsetof(struct samples, volts));
	samples->enough_rate = enough_rate;
	samples->read = read;
	samples->context = context;
	samples->merged = max(min(rate, SLICER_MAX_RATE) / enough_rate, 1.0);
	samples->rate = rate / samples->merged;
}

/* Moves the samples down only when many have been dropped, so the cost per sample is constant. */
static void make_room(struct samples *samples)
{
	s64 dropped = samples->first - samples->base, held = samples->end - samples->first;

	if (dropped <= 4 * held && dropped + held + SAMPLES_READ <= ARRAY_SIZE(samples->volts))
		return;
	memmove(samples->volts, samples_at(samples, samples->first), held * sizeof(float));
	samples->base = samples->first;
}

static size_t merge(struct samples *samples, float *volts, size_t count)
{
	float sum = samples->partial_sum;
	u32 summed = samples->partial_count;
	size_t made = 0;

	for (size_t i = 0; i < count; i++) {
		sum += volts[i];
		if (++summed < samples->merged)
			continue;
		volts[made++] = sum / summed;
		sum = 0;
		summed = 0;
	}
	samples->partial_sum = sum;
	samples->partial_count = summed;
	return made;
}

static void read_more(struct samples *samples)
{
	float *volts;
	size_t count;

	make_room(samples);
	volts = samples->volts + (samples->end - samples->base);
	count = samples->read(samples->context, volts, SAMPLES_READ);
	samples->ended = !count;
	if (samples->merged > 1)
		count = merge(samples, volts, count);
	for (size_t i = 0; i < count && !samples->varied; i++)
		samples->varied = volts[i] != samples->volts[0];
	samples->end += count;
}

/* Read at least up to @end. Returns false if the record ends sooner. */
bool samples_fill(struct samples *samples, s64 end)
{
	samples_release(samples, end - SAMPLES_SPAN);
	while (samples->end < end && !samples->ended)
		read_more(samples);
	return samples->end >= end;
}

bool replay_keep(struct replay *replay, size_t count)
{
	replay->kept = calloc(count, sizeof(float));
	replay->stops = true;
	while (replay->kept && replay->read && replay->count < count) {
		size_t more = replay->read(replay->context, replay->kept + replay->count,
					   count - replay->count);

		replay->count += more;
		if (!more)
			replay->read = NULL;
	}
	return replay->kept;
}

void replay_rewind(struct replay *replay)
{
	replay->taken = 0;
	replay->stops = false;
}

void replay_free(struct replay *replay)
{
	free(replay->kept);
}

size_t replay_read(void *context, float *samples, size_t size)
{
	struct replay *replay = context;

	if (replay->taken == replay->count && replay->read && !replay->stops)
		return replay->read(replay->context, samples, size);
	if (replay->taken == replay->count)
		return 0;
	size = min(size, replay->count - replay->taken);
	memcpy(samples, replay->kept + replay->taken, size * sizeof(float));
	replay->taken += size;
	return size;
}

/* Powers that differ by this ratio do not differ by chance. */
#define CHANGE	4

bool segment_power(struct samples *samples, s64 start, s64 count, float *mean, float *power)
{
	lanes_t sums = {}, squares = {};
	const float *volts;

	if (!samples_fill(samples, start + count))
		return false;
	volts = samples_at(samples, start);
	count -= count % LANES;
	for (s64 i = 0; i < count; i += LANES) {
		lanes_t lanes = lanes_at(volts + i) - volts[0];

		sums += lanes;
		squares += lanes * lanes;
	}
	*mean = lanes_sum(sums) / count;
	*power = lanes_sum(squares) / count - *mean * *mean;
	*mean += volts[0];
	return true;
}

static bool measure_step(struct samples *samples, s64 start, float *mean, float *power)
{
	return segment_power(samples, start, segment_step(samples), mean, power);
}

/* One weak step may be a run of equal symbols. */
static bool stays_below(struct samples *samples, s64 start, float limit)
{
	float mean, power;

	return !measure_step(samples, start, &mean, &power) || power < limit;
}

bool segment_measure(struct samples *samples, s64 start, struct segment *segment)
{
	s64 step = segment_step(samples);
	float mean, power;

	*segment = (struct segment){ .start = start, .end = start };
	for (u32 steps = 0; steps < SEGMENT_MAX_STEPS; steps++, segment->end += step) {
		float low = segment->power / CHANGE;

		if (!measure_step(samples, segment->end, &mean, &power))
			segment->how = SEGMENT_FALLS;
		else if (steps && power > segment->power * CHANGE)
			segment->how = SEGMENT_RISES;
		else if (power < low && stays_below(samples, segment->end + step, low))
			segment->how = SEGMENT_FALLS;
		if (segment->how)
			break;
		segment->offset += (mean - segment->offset) / (steps + 1);
		segment->power += (power - segment->power) / (steps + 1);
	}
	return segment->end > start;
}

/* The filter's length in symbols, and its cutoff in symbol rates. Little is then left to
 * alias at two points a symbol.
 */
#define WIDTH		4.5
#define CUTOFF		0.75
/* Interpolation steps in a symbol. Rounding to them adds an error near -48 dB. */
#define RESOLUTION	256

/* A sinc under a Hann window. */
static double weight(double symbols)
{
	double angle = 2 * M_PI * CUTOFF * symbols;

	if (fabs(symbols) >= WIDTH / 2)
		return 0;
	return (1 + cos(2 * M_PI * symbols / WIDTH)) * (angle ? sin(angle) / angle : 1);
}

/* Each kernel has a gain of exactly 1, or a DC offset would turn into noise. */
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

/* Interpolates @count points, @step apart from @time on, and subtracts @offset. */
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
