// SPDX-License-Identifier: GPL-2.0
#include "stretch.h"
#include "dsp/vector.h"

/* A ratio of powers that is more than chance. */
#define CHANGE	4

bool stretch_power(struct samples *samples, s64 start, s64 count, float *mean, float *power)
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
	return stretch_power(samples, start, stretch_step(samples), mean, power);
}

/* One weak step may be a run of equal symbols. */
static bool stays_below(struct samples *samples, s64 start, float limit)
{
	float mean, power;

	return !measure_step(samples, start, &mean, &power) || power < limit;
}

/* Returns false at the end of the record. */
bool stretch_measure(struct samples *samples, s64 start, struct stretch *stretch)
{
	s64 step = stretch_step(samples);
	float mean, power;

	*stretch = (struct stretch){ .start = start, .end = start };
	for (u32 steps = 0; steps < STRETCH_MAX_STEPS; steps++, stretch->end += step) {
		float low = stretch->power / CHANGE;

		if (!measure_step(samples, stretch->end, &mean, &power))
			stretch->how = STRETCH_FALLS;
		else if (steps && power > stretch->power * CHANGE)
			stretch->how = STRETCH_RISES;
		else if (power < low && stays_below(samples, stretch->end + step, low))
			stretch->how = STRETCH_FALLS;
		if (stretch->how)
			break;
		stretch->offset += (mean - stretch->offset) / (steps + 1);
		stretch->power += (power - stretch->power) / (steps + 1);
	}
	return stretch->end > start;
}
