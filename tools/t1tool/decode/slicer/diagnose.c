// SPDX-License-Identifier: GPL-2.0
#include "diagnose.h"
#include "dsp/clipping.h"
#include "equaliser.h"
#include "peaks.h"
#include "dsp/vector.h"

/* A waveform repeats if, at one of these lags in symbols, it is this much like itself. */
#define REPEAT_SYMBOLS	256
#define FIRST_LAG	48
#define LAST_LAG	176
#define MIN_LIKENESS	0.8f

/* The spectrum is a mean over this many windows of this many symbols, at most. */
#define WINDOWS		48
#define WINDOW_SYMBOLS	16
/* Across the band. With more, the line that was found is a slower clock's harmonic. */
#define MAX_TILT	60
/* From this SNR up, noise cannot be what closes the eye. */
#define AMPLE_SNR	60
/* Shares of the samples at the two extremes. A clean sum of two signals has up to 0.28. */
#define SOME_CLIPPING	0.05
#define MUCH_CLIPPING	0.3
/* No sum of senders has a higher kurtosis than noise, whose own is 3. */
#define MAX_KURTOSIS	3.4
/* Two senders have more, and favour neither sign. */
#define MIN_KURTOSIS	1.65
#define MAX_SKEW	0.25
#define MOMENT_SYMBOLS	2048
/* The equaliser takes out an earlier echo. Chance gives half of this likeness. */
#define FIRST_ECHO_LAG	5
#define MIN_ECHO	0.2f
/* A second sender is looked for in at most this many symbols. */
#define SENDER_SYMBOLS	8192
/* Two senders have a higher kurtosis, even if one is at the far end of the longest cable. */
#define TWO_SENDERS_KURTOSIS	1.98
/* A sum with a higher kurtosis is too much like noise for its bounds to show. */
#define NOISE_KURTOSIS	2.55
/* One sender and Gaussian noise exceed this many RMS values at one point in a thousand, if
 * their kurtosis is 2. The figure rises with the kurtosis. Two senders stay below it.
 */
#define NOISE_CREST	2.21
#define CREST_PER_KURTOSIS	1.1
/* See persistence(). Two senders give up to 1.26 over these lags, and 1.1 at lag 0. */
#define SWEEP_LAGS	16
#define MAX_SWEEP	1.3
#define MAX_FADING	2

bool diagnose_repeats(const struct band *band, const struct stretch *stretch)
{
	float volts[2 * (REPEAT_SYMBOLS + LAST_LAG)], power;
	size_t count = 2 * REPEAT_SYMBOLS;

	if (stretch->end - stretch->start < (REPEAT_SYMBOLS + LAST_LAG) * band->period)
		return false;
	band_read(band, stretch->start, band->period / 2, ARRAY_SIZE(volts), stretch->offset,
		  volts);
	power = dot(volts, volts, count);
	/* What leaks through the filter, or drifts below it, is not the signal. */
	if (power < 0.25f * stretch->power * count)
		return false;
	for (size_t lag = 2 * FIRST_LAG; lag < 2 * LAST_LAG; lag++)
		if (dot(volts, volts + lag, count) > MIN_LIKENESS * power &&
		    dot(volts + lag, volts + lag, count) < power / MIN_LIKENESS)
			return true;
	return false;
}

/* In no particular unit. @frequency is in symbol rates. */
static double density(const struct band *band, const struct stretch *stretch, double frequency)
{
	size_t length = WINDOW_SYMBOLS * band->period;
	size_t count = min_t(s64, (stretch->end - stretch->start) / length, WINDOWS);
	const float *volts = samples_at(band->samples, stretch->start);
	double real[WINDOWS] = {}, imaginary[WINDOWS] = {}, power = 0;

	for (size_t i = 0; i < length; i++) {
		double hann = 1 - cos(2 * M_PI * i / length), sine, cosine;

		sincos(2 * M_PI * frequency * i / band->period, &sine, &cosine);
		for (size_t window = 0; window < count; window++) {
			double value = hann * (volts[window * length + i] - stretch->offset);

			real[window] += value * cosine;
			imaginary[window] += value * sine;
		}
	}
	for (size_t window = 0; window < count; window++)
		power += real[window] * real[window] + imaginary[window] * imaginary[window];
	return power;
}

/* What an equaliser could reach if the floor above the signal's band were all the noise. */
static double possible_snr(const struct band *band, const struct stretch *stretch)
{
	static const double inside[] = { 0.14, 0.25, 0.35, 0.45 }, outside[] = { 0.85, 1, 1.2 };
	double noise = INFINITY, inverse = 0;

	for (size_t i = 0; i < ARRAY_SIZE(outside); i++)
		noise = fmin(noise, density(band, stretch, outside[i]));
	for (size_t i = 0; i < ARRAY_SIZE(inside); i++)
		inverse += noise / density(band, stretch, inside[i]);
	return ARRAY_SIZE(inside) / inverse;
}

/* Of the samples, at the highest or the lowest value. */
double diagnose_clipping(const struct band *band, const struct stretch *stretch)
{
	return share_at_extremes(samples_at(band->samples, stretch->start),
				 min_t(s64, stretch->end - stretch->start, 1024 * band->period));
}

struct moments {
	double skew;
	double kurtosis;
};

static struct moments find_moments(const struct band *band, const struct stretch *stretch)
{
	s64 count = min_t(s64, stretch->end - stretch->start, MOMENT_SYMBOLS * band->period);
	const float *volts = samples_at(band->samples, stretch->start);
	double second = 0, third = 0, fourth = 0;

	for (s64 i = 0; i < count; i++) {
		double value = volts[i] - stretch->offset, square = value * value;

		second += square / count;
		third += square * value / count;
		fourth += square * square / count;
	}
	return (struct moments){ third / pow(second, 1.5), fourth / (second * second) };
}

/* The steps from symbol to symbol are like themselves at the echo's delay. */
static bool has_echo(const struct band *band, const struct stretch *stretch)
{
	float steps[2 * (MOMENT_SYMBOLS + LAST_LAG) + 2], power;
	size_t count = min_t(double, (stretch->end - stretch->start) / band->period * 2,
			     ARRAY_SIZE(steps));

	if (count < MOMENT_SYMBOLS)
		return false;
	band_read(band, stretch->start, band->period / 2, count, stretch->offset, steps);
	for (size_t i = 0; i + 2 < count; i++)
		steps[i] -= steps[i + 2];
	count -= 2 * LAST_LAG + 2;
	count -= count % BLOCK;
	power = dot(steps, steps, count);
	for (size_t lag = 2 * FIRST_ECHO_LAG; lag < 2 * LAST_LAG; lag++)
		if (fabsf(dot(steps, steps + lag, count)) > MIN_ECHO * power)
			return true;
	return false;
}

/* Whether the sum of two signals with few levels fits the histogram of @volts, once
 * @emphasis of the symbol before is taken off. Such a sum has hard bounds, and noise has none.
 * It lowers @least to the kurtosis.
 */
static bool has_bounded_levels(const float *volts, size_t count, float emphasis, double *least)
{
	double second = 0, fourth = 0, kurtosis, bound;
	size_t beyond = 0;

	for (size_t i = 2; i < count; i++) {
		double square = pow(volts[i] - emphasis * volts[i - 2], 2);

		second += square / count;
		fourth += square * square / count;
	}
	kurtosis = fourth / (second * second);
	bound = (NOISE_CREST + CREST_PER_KURTOSIS * (kurtosis - 2)) * sqrt(second);
	for (size_t i = 2; i < count; i++)
		beyond += fabsf(volts[i] - emphasis * volts[i - 2]) > bound;
	*least = fmin(*least, kurtosis);
	return kurtosis < NOISE_KURTOSIS && beyond < count / 1000;
}

/* How much more the products of @values at @lag vary from block to block than chance explains.
 * Scrambled symbols give 1. A sweeping tone gives more, and so does a changing gain at lag 0.
 */
static double persistence(const float *values, size_t count, size_t lag)
{
	size_t blocks = (count - lag) / BLOCK;
	double sum = 0, squares = 0, block_squares = 0;

	for (const float *block = values; block < values + blocks * BLOCK; block += BLOCK) {
		double product = dot(block, block + lag, BLOCK);

		sum += product;
		block_squares += product * product;
		for (size_t i = 0; i < BLOCK; i++)
			squares += pow(block[i] * block[i + lag], 2);
	}
	return (block_squares - sum * sum / blocks) / (squares - sum * sum / (blocks * BLOCK));
}

/* Two senders add up to a bounded histogram, and their sum has no memory beyond the cable's. */
static bool has_second_sender(const struct band *band, const struct stretch *stretch)
{
	size_t count = min_t(double, (stretch->end - stretch->start) / band->period,
			     SENDER_SYMBOLS);
	float volts[2 * SENDER_SYMBOLS], emphasis;
	bool bounded_levels = false;
	double sweep = 0, kurtosis = INFINITY;

	if (count < MOMENT_SYMBOLS / 2 || peaks_show_modulation(band, stretch))
		return false;
	band_read(band, stretch->start, band->period / 2, 2 * count, stretch->offset, volts);
	for (int i = 0; i < 3; i++)
		bounded_levels |= has_bounded_levels(volts, 2 * count, 0.2f * i, &kurtosis);
	if (!bounded_levels || kurtosis < TWO_SENDERS_KURTOSIS)
		return false;

	/* Keep one point a symbol, less what the symbol before predicts. */
	count -= count % BLOCK + BLOCK;
	emphasis = dot(volts, volts + 2, 2 * count) / dot(volts, volts, 2 * count);
	for (size_t i = 0; i < count; i++)
		volts[i] = volts[2 * i + 2] - emphasis * volts[2 * i];
	for (size_t lag = 1; lag <= SWEEP_LAGS; lag++)
		sweep += persistence(volts, count, lag) / SWEEP_LAGS;
	return sweep < MAX_SWEEP && persistence(volts, count, 0) < MAX_FADING;
}

/* Something in the signal's own band closes the eye. A second sender has the same clock,
 * a spectrum with no lines, and symbols of its own. It spreads the voltages evenly and within
 * bounds, where a probe that saturates gathers them.
 */
static enum slicer_fault diagnose_intruder(const struct band *band, const struct stretch *stretch)
{
	struct moments moments = find_moments(band, stretch);

	if (peaks_show_tones(band, stretch) || moments.kurtosis > MAX_KURTOSIS)
		return SLICER_INTERFERENCE;
	if (peaks_show_other_clock(band, stretch))
		return SLICER_NO_CLOCK;
	if (moments.kurtosis < MIN_KURTOSIS || fabs(moments.skew) > MAX_SKEW)
		return SLICER_CLIPPED;
	if (has_echo(band, stretch))
		return SLICER_ECHO;
	return has_second_sender(band, stretch) ? SLICER_BOTH_DIRECTIONS : SLICER_IN_BAND;
}

/* For a stretch that has a symbol clock, and no clean signal. */
enum slicer_fault diagnose_eye(const struct band *band, const struct stretch *stretch)
{
	double clipped = diagnose_clipping(band, stretch);

	if (density(band, stretch, 0.06) > MAX_TILT * density(band, stretch, 0.48))
		return peaks_show_tones(band, stretch) ? SLICER_INTERFERENCE : SLICER_NO_CLOCK;
	if (clipped > MUCH_CLIPPING)
		return SLICER_CLIPPED;
	if (possible_snr(band, stretch) > AMPLE_SNR)
		return diagnose_intruder(band, stretch);
	return clipped > SOME_CLIPPING ? SLICER_CLIPPED : SLICER_EYE_CLOSED;
}
