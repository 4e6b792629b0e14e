// SPDX-License-Identifier: GPL-2.0
/* Tries to train an equaliser on a segment of the record, and diagnoses a failure. */
#include <complex.h>
#include <fftw3.h>
#include <math.h>

#include "dsp/clipping.h"
#include "dsp/vector.h"
#include "equaliser.h"
#include "hunt.h"
#include "samples.h"

/* The clock's spectral line is mixed down and summed over pieces of this many symbols. The
 * spectrum of those sums is then searched.
 */
#define PIECE		32
#define MIN_PIECES	32
#define MAX_PIECES	128
/* Points read in a symbol. */
#define OVERSAMPLING	4
/* The least power of a line, over the mean. Noise reaches it once in 10^4 searches. */
#define THRESHOLD	13
/* The least power of a line in one piece, for a signal of power 1. Anything weaker is a tone
 * that has leaked through the filter.
 */
#define LEAST_LINE	0.0001

static float complex mix_piece(const struct band *band, double time, float offset)
{
	float volts[PIECE * OVERSAMPLING + 2], sums[OVERSAMPLING] = {};

	band_read(band, time, band->period / OVERSAMPLING, ARRAY_SIZE(volts), offset, volts);
	for (size_t i = 0; i < PIECE * OVERSAMPLING; i++)
		sums[i % OVERSAMPLING] += (volts[i + 2] - volts[i]) * (volts[i + 2] - volts[i]);
	return __builtin_complex(sums[0] - sums[2], sums[3] - sums[1]);
}

static double power_at(const float complex *pieces, size_t count, double deviation)
{
	double complex turn = cexp(-2 * M_PI * I * PIECE * deviation), sum = 0;

	while (count--)
		sum = sum * turn + pieces[count];
	return creal(sum * conj(sum));
}

/* Finds the symbol clock by its spectral line in the squared slope. @range is how far the
 * clock may be from its nominal rate, as a share of that. Sets @period only on success.
 */
static bool tone_find(const struct band *band, const struct segment *segment, double range,
		      double *period)
{
	double length = PIECE * band->period, total = 0, best = 0, found = 0, step;
	size_t count = min_t(double, (segment->end - segment->start) / length, MAX_PIECES);
	float complex pieces[MAX_PIECES];

	if (count < MIN_PIECES)
		return false;
	for (size_t i = 0; i < count; i++) {
		pieces[i] = mix_piece(band, segment->start + i * length, segment->offset) /
			    segment->power;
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

#define POINTS		8192
#define BINS		(POINTS / 2)
/* Half a spectral line's width, and how far its surroundings reach, in unpadded bins. */
#define LOBE		2
#define SURROUNDINGS	24
/* A line is this many times the power of its surroundings. */
#define PROMINENCE	20
/* Tones with less than this share of the power do not close the eye. */
#define TONE_SHARE	0.02
/* How far a clock may be from its nominal rate, and by what ratio another must outweigh it. */
#define LINE_RANGE	0.004
#define OTHER_CLOCK	4

/* @spread is how many of the bins one bin of the unpadded samples takes. */
struct periodogram {
	float power[BINS];
	int spread;
};

/* Transforms the first @count of @values under a Hann window, and overwrites them. */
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

/* Whether tones hold enough of the power to matter. Scrambled symbols have none. */
static bool peaks_show_tones(const struct band *band, const struct segment *segment)
{
	size_t count = min_t(double, (segment->end - segment->start) / band->period * 2, POINTS);
	float volts[POINTS];

	band_read(band, segment->start, band->period / 2, count, segment->offset, volts);
	return has_lines(volts, count);
}

/* Whether the power of the signal rises and falls in a rhythm. */
static bool peaks_show_modulation(const struct band *band, const struct segment *segment)
{
	size_t count = min_t(double, (segment->end - segment->start) / band->period, POINTS / 2);
	float values[POINTS], mean = 0;

	band_read(band, segment->start, band->period / 2, 2 * count, segment->offset, values);
	for (size_t i = 0; i < count; i++) {
		values[i] = (powf(values[2 * i], 2) + powf(values[2 * i + 1], 2)) / segment->power;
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
static bool peaks_show_other_clock(const struct band *band, const struct segment *segment)
{
	s64 step = max(band->period / 8, 1.0);
	size_t count = min_t(s64, (segment->end - segment->start) / step - 1, POINTS);
	const float *volts = samples_at(band->samples, segment->start);
	double clock = POINTS * step / band->period;
	float slopes[POINTS], own = 0, other = 0;
	struct periodogram periodogram;

	for (size_t i = 0; i < count; i++, volts += step)
		slopes[i] = (volts[step] - volts[0]) * (volts[step] - volts[0]) / segment->power;
	transform(&periodogram, slopes, count);
	for (int bin = SURROUNDINGS * periodogram.spread; bin < BINS; bin++) {
		if (fabs(bin - clock) < LINE_RANGE * clock + LOBE * periodogram.spread)
			own = fmaxf(own, periodogram.power[bin]);
		else if (is_line(&periodogram, bin))
			other = fmaxf(other, periodogram.power[bin]);
	}
	return other > OTHER_CLOCK * own;
}

/* A waveform repeats if, at one of these lags in symbols, it is this much like itself. */
#define REPEAT_SYMBOLS	256
#define FIRST_LAG	48
#define LAST_LAG	176
#define MIN_LIKENESS	0.8f

/* The spectrum is a mean over this many windows of this many symbols, at most. */
#define WINDOWS		48
#define WINDOW_SYMBOLS	16
/* The most that the spectrum falls across the band. If it falls more, the line that was
 * found is a harmonic of a slower clock.
 */
#define MAX_TILT	60
/* From this SNR up, noise cannot be what closes the eye. */
#define AMPLE_SNR	60
/* Shares of the samples at the two extremes. A clean sum of two signals has up to 0.28. */
#define SOME_CLIPPING	0.05
#define MUCH_CLIPPING	0.3
/* No sum of senders has a higher kurtosis than noise, whose own is 3. */
#define MAX_KURTOSIS	3.4
/* The sum of two senders has a higher kurtosis than this, and little skew. */
#define MIN_KURTOSIS	1.65
#define MAX_SKEW	0.25
#define MOMENT_SYMBOLS	2048
/* The equaliser cancels an echo with a shorter lag. Chance gives half of MIN_ECHO. */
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

static bool diagnose_repeats(const struct band *band, const struct segment *segment)
{
	float volts[2 * (REPEAT_SYMBOLS + LAST_LAG)], power;
	size_t count = 2 * REPEAT_SYMBOLS;

	if (segment->end - segment->start < (REPEAT_SYMBOLS + LAST_LAG) * band->period)
		return false;
	band_read(band, segment->start, band->period / 2, ARRAY_SIZE(volts), segment->offset,
		  volts);
	power = dot(volts, volts, count);
	/* What leaks through the filter, or drifts below it, is not the signal. */
	if (power < 0.25f * segment->power * count)
		return false;
	for (size_t lag = 2 * FIRST_LAG; lag < 2 * LAST_LAG; lag++)
		if (dot(volts, volts + lag, count) > MIN_LIKENESS * power &&
		    dot(volts + lag, volts + lag, count) < power / MIN_LIKENESS)
			return true;
	return false;
}

/* The spectral density, in arbitrary units. @frequency is in symbol rates. */
static double density(const struct band *band, const struct segment *segment, double frequency)
{
	size_t length = WINDOW_SYMBOLS * band->period;
	size_t count = min_t(s64, (segment->end - segment->start) / length, WINDOWS);
	const float *volts = samples_at(band->samples, segment->start);
	double real[WINDOWS] = {}, imaginary[WINDOWS] = {}, power = 0;

	for (size_t i = 0; i < length; i++) {
		double hann = 1 - cos(2 * M_PI * i / length), sine, cosine;

		sincos(2 * M_PI * frequency * i / band->period, &sine, &cosine);
		for (size_t window = 0; window < count; window++) {
			double value = hann * (volts[window * length + i] - segment->offset);

			real[window] += value * cosine;
			imaginary[window] += value * sine;
		}
	}
	for (size_t window = 0; window < count; window++)
		power += real[window] * real[window] + imaginary[window] * imaginary[window];
	return power;
}

/* What an equaliser could reach if the floor above the signal's band were all the noise. */
static double possible_snr(const struct band *band, const struct segment *segment)
{
	static const double inside[] = { 0.14, 0.25, 0.35, 0.45 }, outside[] = { 0.85, 1, 1.2 };
	double noise = INFINITY, inverse = 0;

	for (size_t i = 0; i < ARRAY_SIZE(outside); i++)
		noise = fmin(noise, density(band, segment, outside[i]));
	for (size_t i = 0; i < ARRAY_SIZE(inside); i++)
		inverse += noise / density(band, segment, inside[i]);
	return ARRAY_SIZE(inside) / inverse;
}

/* The share of the samples that lie at the highest or the lowest value. */
static double diagnose_clipping(const struct band *band, const struct segment *segment)
{
	return share_at_extremes(samples_at(band->samples, segment->start),
				 min_t(s64, segment->end - segment->start, 1024 * band->period));
}

struct moments {
	double skew;
	double kurtosis;
};

static struct moments find_moments(const struct band *band, const struct segment *segment)
{
	s64 count = min_t(s64, segment->end - segment->start, MOMENT_SYMBOLS * band->period);
	const float *volts = samples_at(band->samples, segment->start);
	double second = 0, third = 0, fourth = 0;

	for (s64 i = 0; i < count; i++) {
		double value = volts[i] - segment->offset, square = value * value;

		second += square / count;
		third += square * value / count;
		fourth += square * square / count;
	}
	return (struct moments){ third / pow(second, 1.5), fourth / (second * second) };
}

/* With an echo, the steps from symbol to symbol correlate at the echo's delay. */
static bool has_echo(const struct band *band, const struct segment *segment)
{
	float steps[2 * (MOMENT_SYMBOLS + LAST_LAG) + 2], power;
	size_t count = min_t(double, (segment->end - segment->start) / band->period * 2,
			     ARRAY_SIZE(steps));

	if (count < MOMENT_SYMBOLS)
		return false;
	band_read(band, segment->start, band->period / 2, count, segment->offset, steps);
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
static bool has_second_sender(const struct band *band, const struct segment *segment)
{
	size_t count = min_t(double, (segment->end - segment->start) / band->period,
			     SENDER_SYMBOLS);
	float volts[2 * SENDER_SYMBOLS], emphasis;
	bool bounded_levels = false;
	double sweep = 0, kurtosis = INFINITY;

	if (count < MOMENT_SYMBOLS / 2 || peaks_show_modulation(band, segment))
		return false;
	band_read(band, segment->start, band->period / 2, 2 * count, segment->offset, volts);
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
static enum slicer_fault diagnose_intruder(const struct band *band, const struct segment *segment)
{
	struct moments moments = find_moments(band, segment);

	if (peaks_show_tones(band, segment) || moments.kurtosis > MAX_KURTOSIS)
		return SLICER_INTERFERENCE;
	if (peaks_show_other_clock(band, segment))
		return SLICER_NO_CLOCK;
	if (moments.kurtosis < MIN_KURTOSIS || fabs(moments.skew) > MAX_SKEW)
		return SLICER_CLIPPED;
	if (has_echo(band, segment))
		return SLICER_ECHO;
	return has_second_sender(band, segment) ? SLICER_BOTH_DIRECTIONS : SLICER_IN_BAND;
}

/* Finds why the eye is closed in a segment that has a symbol clock. */
static enum slicer_fault diagnose_eye(const struct band *band, const struct segment *segment)
{
	double clipped = diagnose_clipping(band, segment);

	if (density(band, segment, 0.06) > MAX_TILT * density(band, segment, 0.48))
		return peaks_show_tones(band, segment) ? SLICER_INTERFERENCE : SLICER_NO_CLOCK;
	if (clipped > MUCH_CLIPPING)
		return SLICER_CLIPPED;
	if (possible_snr(band, segment) > AMPLE_SNR)
		return diagnose_intruder(band, segment);
	return clipped > SOME_CLIPPING ? SLICER_CLIPPED : SLICER_EYE_CLOSED;
}

/* A signal at a wrong rate can pass for a poor one. So in TONE_SYMBOLS or more, an error
 * above POOR_ERROR is accepted only if the clock's spectral line is found too.
 */
#define TONE_SYMBOLS	3000
#define POOR_ERROR	0.03f
#define FAIR_ERROR	0.02f

/* How far off a clock may be. The taps can fit one that is further off, though poorly. */
#define CLOCK_RANGE	0.003
#define WIDE_RANGE	0.012

/* With this share of clipped samples, three levels pass for two, unless the error is low. */
#define MAX_CLIPPING	0.5
#define CLEAN_ERROR	0.01f

/* The far end of 15 m of cable adds more than this share to the near end's power. */
#define MAX_FOREIGN	0.08f

/* The taps can sometimes pick one of two directions, by their clocks' phases. Which
 * one is chance, and the other would go unreported, so that is a fault too.
 */
enum slicer_fault attempt_band(const struct band *band, const struct segment *segment,
			       struct equaliser *equaliser)
{
	enum slicer_fault fault;
	bool has_tone;
	double period;

	*equaliser = (struct equaliser){
		.band = band,
		.time = segment->start,
		.period = band->period,
		.offset = segment->offset,
	};
	if (!band->kernels)
		return SLICER_NO_CLOCK;
	if (band->rate->is_paged)
		return acquire_page(equaliser, segment) ? SLICER_NO_FAULT : SLICER_NO_CLOCK;

	has_tone = tone_find(band, segment, CLOCK_RANGE, &equaliser->period);
	if (band->rate->is_wup)
		return has_tone && acquire_wup(equaliser, segment) ? SLICER_NO_FAULT :
								     SLICER_NO_CLOCK;
	if (!acquire_symbols(equaliser, segment))
		return has_tone ? diagnose_eye(band, segment) : SLICER_NO_CLOCK;
	if (!has_tone && equaliser->error > POOR_ERROR &&
	    segment->end - segment->start > TONE_SYMBOLS * band->period)
		return SLICER_NO_CLOCK;
	if (equaliser->error > CLEAN_ERROR && tone_find(band, segment, WIDE_RANGE, &period) &&
	    fabs(band->period / period - 1) > CLOCK_RANGE)
		return SLICER_NO_CLOCK;
	if (equaliser->error > CLEAN_ERROR && diagnose_clipping(band, segment) > MAX_CLIPPING)
		return SLICER_CLIPPED;
	if (equaliser->foreign < MAX_FOREIGN)
		return SLICER_NO_FAULT;
	if (!has_tone && peaks_show_other_clock(band, segment))
		return SLICER_NO_CLOCK;
	fault = diagnose_eye(band, segment);
	if (fault == SLICER_EYE_CLOSED ||
	    ((fault == SLICER_INTERFERENCE || fault == SLICER_ECHO) && has_tone))
		return SLICER_NO_FAULT;
	return has_tone || equaliser->error < FAIR_ERROR ? fault : SLICER_NO_CLOCK;
}

/* Tries every band. A slow signal's edges can look like a fast clock, so the fault of the
 * slowest band is the one returned.
 */
enum slicer_fault attempt_all(const struct band *bands, const struct segment *segment,
			      struct equaliser *equaliser)
{
	enum slicer_fault first = SLICER_NO_CLOCK;

	for (size_t i = 0; i < BANDS; i++) {
		enum slicer_fault fault = attempt_band(&bands[i], segment, equaliser);

		if (!fault)
			return fault;
		if (first == SLICER_NO_CLOCK)
			first = fault;
	}
	for (size_t i = 0; i < BANDS; i++)
		if (bands[i].kernels && diagnose_repeats(&bands[i], segment))
			return SLICER_PERIODIC;
	return first;
}
