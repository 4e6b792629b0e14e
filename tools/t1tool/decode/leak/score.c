// SPDX-License-Identifier: GPL-2.0
#include "blocks.h"
#include "decode/slicer/samples.h"
#include "dsp/fit.h"
#include "score.h"

/* A pulse lasts this many symbols on each side, and is tabulated in PULSE_STEPS a symbol. */
#define PULSE_SYMBOLS	3
#define PULSE_STEPS	256
#define PULSE_POINTS	(PULSE_SYMBOLS * PULSE_STEPS)

/* Decisions with a lower SNR are too often wrong to tell anything. */
#define MIN_SNR		6
/* The moments of one block are too rough to show a higher sharpness. */
#define MAX_SHARPNESS	4

/* A raised cosine whose spectrum ends at the symbol rate. */
static const float *pulse_table(void)
{
	static float table[PULSE_POINTS];

	for (size_t i = table[0] ? PULSE_POINTS : 0; i < PULSE_POINTS; i++) {
		double x = 2 * (i + 0.5) / PULSE_STEPS;

		table[i] = sin(M_PI * x) / (M_PI * x) / (1 - x * x);
	}
	return table;
}

/* @middle and @period are in samples. */
static void add_pulse(float *pulses, size_t count, double middle, double period, s8 level)
{
	s64 first = fmax(middle - PULSE_SYMBOLS * period, 0);
	s64 end = fmin(middle + PULSE_SYMBOLS * period + 1, count);
	float scale = PULSE_STEPS / period, from = first - middle;
	const float *table = pulse_table();

	for (int i = 0; i < end - first; i++) {
		int point = fabsf(from + i) * scale;

		if (point < PULSE_POINTS)
			pulses[first + i] += level * table[point];
	}
}

void score_decide(const float *volts, size_t count, double rate, const struct phy_type *type,
		  float *pulses)
{
	struct replay replay = { .kept = (float *)volts, .count = count };
	struct slicer *slicer = slicer_new(replay_read, &replay, rate, type);
	double period = rate / phy_symbol_rate(type);
	struct symbol_source *source;
	u64 position = 0;
	s8 levels[256];
	size_t got;

	if (!slicer)
		die("waveform", "%s", strerror(ENOMEM));
	source = slicer_source(slicer);
	while ((got = source->read(source, levels, sizeof(levels)))) {
		double start = slicer_time(slicer, position) * rate;
		double step = (slicer_time(slicer, position + got) * rate - start) / got;

		for (size_t i = 0; i < got && fabs(step / period - 1) < 0.01; i++)
			if (levels[i])
				add_pulse(pulses, count, start + (i + 0.5) * step, period,
					  levels[i]);
		position += got;
	}
	slicer_free(slicer);
}

/* Subtracts the filtered @pulses that come closest to @volts, if they come close at all. */
static bool remove_symbols(float *volts, size_t count, const float *pulses, float power)
{
	struct fit fit = { .rows = count, .count = 2 * SCORE_MARGIN + 1 };
	float weights[FIT_COLUMNS], explained = 0;

	for (size_t i = 0; i < fit.count; i++)
		fit.columns[i] = pulses - SCORE_MARGIN + i;
	if (!fit_prepare(&fit))
		return false;
	fit_solve(&fit, volts, weights);
	for (size_t i = 0; i < fit.count; i++)
		explained += weights[i] * dot(fit.columns[i], volts, count) / count;
	if (!(MIN_SNR * (power - explained) < power))
		return false;
	for (size_t i = 0; i < fit.count; i++) {
		const float *column = fit.columns[i];

		for (size_t at = 0; at < count; at += LANES) {
			lanes_t rest = lanes_at(volts + at) - weights[i] * lanes_at(column + at);

			memcpy(volts + at, &rest, sizeof(rest));
		}
	}
	return true;
}

/* The score a * x + b * x^3 that suits the moments of the samples. Returns its sharpness. */
static float score_by_moments(float *volts, size_t count, float power)
{
	float second = 0, fourth = 0, sixth = 0, spread, a = 1, b = 0, scale = 1 / power;

	for (size_t i = 0; i < count; i++) {
		float square = volts[i] * volts[i] * scale;

		second += square;
		fourth += square * square;
		sixth += square * square * square;
	}
	second /= count;
	fourth /= count;
	sixth /= count;
	spread = sixth - fourth * fourth;
	/* A fourth moment above that of Gaussian noise comes from a burst, and not from symbols. */
	if (second > 0.9f && fourth < 3 && spread > 0) {
		b = (3 - fourth) / fmaxf(spread, (3 - fourth) * (3 - fourth) / (MAX_SHARPNESS - 1));
		a = 1 - b * fourth;
	}
	for (size_t i = 0; i < count; i++)
		volts[i] *= scale * (a + b * scale * volts[i] * volts[i]);
	return a + 3 * b;
}

struct score score_silence(float *volts, size_t count, float floor)
{
	float power = dot(volts, volts, count) / count + floor;

	for (size_t i = 0; i < count; i++)
		volts[i] *= 1 / power;
	return (struct score){ .power = power, .sharpness = 1 };
}

struct score score_samples(float *volts, size_t count, const float *pulses, float floor)
{
	struct score score = { .power = dot(volts, volts, count) / count + floor };

	score.is_decided = pulses && remove_symbols(volts, count, pulses, score.power);
	if (score.is_decided)
		score.sharpness = score.power / score_silence(volts, count, floor).power;
	else
		score.sharpness = score_by_moments(volts, count, score.power);
	return score;
}
