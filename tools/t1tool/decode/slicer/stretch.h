/* SPDX-License-Identifier: GPL-2.0 */
/* Cuts a record where its power changes, which needs no idea of its scale. */
#ifndef T1TOOL_SLICER_STRETCH_H
#define T1TOOL_SLICER_STRETCH_H

#include "samples.h"

/* Enough symbols for a steady power at any rate, and a quarter of a SEND_S burst. */
#define STRETCH_STEP_SECONDS	(240 / 1e9)
#define STRETCH_MAX_STEPS	256

/* Whether a signal of @power may be what a coupler leaks of the other end, beside one of
 * the power @beside. A coupler gives 15 dB or more. The margin is for a leak of PAM2 beside
 * PAM3, and for bursts too short to measure well.
 */
static inline bool may_be_leak(float power, float beside)
{
	return 14 * power < beside;
}

static inline bool is_same_level(float power, float other)
{
	return power < 2 * other && other < 2 * power;
}

enum stretch_end {
	STRETCH_GOES_ON,
	STRETCH_RISES,
	STRETCH_FALLS,
};

/* @offset is the mean of its samples, and @power their variance within a step. */
struct stretch {
	s64 start;
	s64 end;
	float offset;
	float power;
	enum stretch_end how;
};

static inline s64 stretch_step(const struct samples *samples)
{
	return samples->rate * STRETCH_STEP_SECONDS + 1;
}

/* The mean and the variance of @count samples. Returns false if the record ends sooner. */
bool stretch_power(struct samples *samples, s64 start, s64 count, float *mean, float *power);
bool stretch_measure(struct samples *samples, s64 start, struct stretch *stretch);

#endif /* T1TOOL_SLICER_STRETCH_H */
