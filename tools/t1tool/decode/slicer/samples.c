// SPDX-License-Identifier: GPL-2.0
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

/* Moving a share of what has been dropped keeps the cost for each sample constant. */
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
