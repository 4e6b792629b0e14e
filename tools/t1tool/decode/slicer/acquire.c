// SPDX-License-Identifier: GPL-2.0
/* Scrambled symbols are flatter than a Gaussian, and any mixture of them is less
 * so. Fitting a short equaliser to a cubic of its own output (Shalvi and Weinstein)
 * therefore opens the eye, whatever the cable's phase and the sampling phase. From
 * there on, decisions are the target.
 */
#include "acquire.h"
#include "dsp/fit.h"

/* The first fit must bear a clock that is off; the last should be exact. */
#define BLIND_SYMBOLS	(24 * BLOCK)
#define MAX_SYMBOLS	(64 * BLOCK)

#define BLIND_FIRST	(CURSOR - 10)
#define BLIND_TAPS	17
#define CUBIC_ROUNDS	8
#define DECIDED_ROUNDS	5

/* Mean square errors. Values that have nothing to do with the levels give 1/12. */
#define PROMISING_ERROR	0.056f
#define MAX_ERROR	0.042f

/* Correlations between symbols. 100BASE-T1's training has 0.2 between neighbours. */
#define MAX_NEIGHBOURS	0.35f
#define MAX_REPEAT	0.6f
#define REPEAT_LAGS	(2 * BLOCK)

/* @rows symbols of the stretch, as the @equaliser sees them. */
struct training {
	struct equaliser *equaliser;
	size_t rows;
	float even[PLANE(MAX_SYMBOLS)];
	float odd[PLANE(MAX_SYMBOLS)];
	float ones[MAX_SYMBOLS];
	float tails[LANES][MAX_SYMBOLS];
	float output[MAX_SYMBOLS];
	float target[MAX_SYMBOLS];
	struct fit fit;
};

static const float *column(const struct training *training, size_t tap)
{
	return (tap % 2 ? training->odd : training->even) + tap / 2;
}

static void load(struct training *training)
{
	equaliser_read(training->equaliser, PLANE(training->rows), training->even, training->odd);
}

/* Fit @count taps from @first on, then the bias, then @tails of the feedback. */
static bool prepare(struct training *training, size_t first, size_t count, size_t tails)
{
	struct fit *fit = &training->fit;

	fit->rows = training->rows;
	fit->count = 0;
	for (size_t i = 0; i < count; i++)
		fit->columns[fit->count++] = column(training, first + i);
	fit->columns[fit->count++] = training->ones;
	for (size_t i = 0; i < tails; i++)
		fit->columns[fit->count++] = training->tails[i];
	return fit_prepare(fit);
}

static void solve(struct training *training, size_t first, size_t count)
{
	struct equaliser *equaliser = training->equaliser;
	float weights[FIT_COLUMNS] = {};

	fit_solve(&training->fit, training->target, weights);
	memset(equaliser->taps, 0, sizeof(equaliser->taps));
	memcpy(equaliser->taps + first, weights, count * sizeof(float));
	equaliser->bias = weights[count];
	equaliser->feedback = lanes_at(weights + count + 1);
}

static void filter(struct training *training)
{
	equaliser_filter(training->equaliser->taps, training->even, training->odd, training->rows,
			 training->output);
	for (size_t i = 0; i < training->rows; i++)
		training->output[i] += training->equaliser->bias;
}

static void aim_at_cubic(struct training *training)
{
	const float *output = training->output;
	float scale = sqrtf(training->rows / dot(output, output, training->rows));

	for (size_t i = 0; i < training->rows; i++) {
		float value = bounded(output[i] * scale, 2.5f);

		training->target[i] = value * (3 - value * value);
	}
}

/* The fourth moment over the second is the outer level squared, in PAM2 and PAM3. */
static void scale_to_levels(struct training *training)
{
	float *output = training->output, second = 0, fourth = 0, scale;

	for (size_t i = 0; i < training->rows; i++) {
		second += output[i] * output[i];
		fourth += output[i] * output[i] * output[i] * output[i];
	}
	scale = 1.08f * sqrtf(second / fourth);
	for (size_t i = 0; i < training->rows; i++)
		output[i] *= scale;
}

/* Also adds the feedback to the output, and sets the equaliser's error. */
static void aim_at_decisions(struct training *training)
{
	struct equaliser *equaliser = training->equaliser;
	lanes_t tails = {};
	float squares = 0;

	for (size_t i = 0; i < training->rows; i++) {
		float value = training->output[i] + lanes_sum(tails * equaliser->feedback);
		float level = decide(value);

		for (size_t lane = 0; lane < LANES; lane++)
			training->tails[lane][i] = tails[lane];
		tails = tails * TAIL_DECAYS + level;
		training->output[i] = value;
		training->target[i] = level;
		squares += (value - level) * (value - level);
	}
	/* Each weight hides about two symbols' error: one by fitting, one by deciding. */
	equaliser->error = squares / (training->rows - 2 * training->fit.count);
}

/* Start from the symbol at @tap, less @emphasis of the one before. */
static void open_eye_from(struct training *training, size_t tap, float emphasis)
{
	for (size_t i = 0; i < training->rows; i++)
		training->output[i] = column(training, tap)[i] -
				      emphasis * column(training, tap - 2)[i];
	for (int round = 0; round < CUBIC_ROUNDS; round++) {
		aim_at_cubic(training);
		solve(training, BLIND_FIRST, BLIND_TAPS);
		filter(training);
	}
	scale_to_levels(training);
	aim_at_decisions(training);
	for (int round = 0; round < DECIDED_ROUNDS; round++) {
		solve(training, BLIND_FIRST, BLIND_TAPS);
		filter(training);
		aim_at_decisions(training);
	}
}

/* A slower signal, a tone or a sum of neighbours can all have clean levels. */
static bool is_scrambled(const struct training *training)
{
	const float *levels = training->target;
	size_t count = training->rows - REPEAT_LAGS;
	float power = dot(levels, levels, count);

	if (power < 0.3f * count || fabsf(dot(levels, levels + 1, count)) > MAX_NEIGHBOURS * power)
		return false;
	for (size_t lag = 2; lag <= REPEAT_LAGS; lag++)
		if (fabsf(dot(levels, levels + lag, count)) > MAX_REPEAT * power)
			return false;
	return true;
}

static bool open_eye(struct training *training)
{
	const float *even = training->even;
	float emphasis = dot(even, even + 1, training->rows) / dot(even, even, training->rows);
	struct equaliser best = { .error = PROMISING_ERROR };

	if (!prepare(training, BLIND_FIRST, BLIND_TAPS, 0))
		return false;
	for (size_t tap = CURSOR - 1; tap <= CURSOR; tap++) {
		open_eye_from(training, tap, emphasis);
		if (training->equaliser->error < best.error && is_scrambled(training))
			best = *training->equaliser;
	}
	if (!best.band)
		return false;
	*training->equaliser = best;
	filter(training);
	aim_at_decisions(training);
	return true;
}

/* Delay and sign are free in a blind fit. Taking both from the peak of the pulse
 * makes them the same for each burst of a record.
 */
static void centre_on_pulse(struct training *training)
{
	float pulse[TAPS], before, after;
	size_t peak = CURSOR;

	for (size_t tap = 0; tap < TAPS; tap++)
		pulse[tap] = dot(column(training, tap), training->target, training->rows);
	for (size_t tap = 1; tap < TAPS - 1; tap++)
		if (fabsf(pulse[tap]) > fabsf(pulse[peak]))
			peak = tap;
	for (size_t i = 0; pulse[peak] < 0 && i < training->rows; i++)
		training->target[i] = -training->target[i];

	before = pulse[peak - 1] / pulse[peak];
	after = pulse[peak + 1] / pulse[peak];
	training->equaliser->time += training->equaliser->period / 2 *
		((int)peak - CURSOR + bounded((after - before) / (2 * (2 - before - after)), 1));
}

/* A wrong period shows as an error that follows the slope, more so toward the ends. */
static void correct_period(struct training *training)
{
	struct equaliser *equaliser = training->equaliser;
	float taps[TAPS], slopes[MAX_SYMBOLS], middle = training->rows / 2, product = 0, drift;

	equaliser_slope_taps(equaliser->taps, taps);
	equaliser_filter(taps, training->even, training->odd, training->rows, slopes);
	for (size_t i = 0; i < training->rows; i++) {
		slopes[i] *= i - middle;
		product += slopes[i] * (training->target[i] - training->output[i]);
	}
	drift = bounded(product / dot(slopes, slopes, training->rows), 0.5f / middle);
	equaliser->time -= drift * middle * equaliser->period;
	equaliser->period *= 1.0 + drift;
}

static bool refit(struct training *training, size_t tails)
{
	load(training);
	if (!prepare(training, 0, TAPS, tails))
		return false;
	solve(training, 0, TAPS);
	filter(training);
	aim_at_decisions(training);
	return true;
}

static bool refine(struct training *training, size_t rows)
{
	centre_on_pulse(training);
	if (!refit(training, 0))
		return false;
	correct_period(training);
	if (!refit(training, LANES))
		return false;
	correct_period(training);

	training->rows = rows;
	load(training);
	filter(training);
	aim_at_decisions(training);
	for (int round = 0; round < 2; round++) {
		correct_period(training);
		if (!refit(training, LANES))
			return false;
	}
	return training->equaliser->error < MAX_ERROR && is_scrambled(training);
}

/* The reverse fit, from the symbols to the input, leaves noise and any other signal. */
static float foreign_share(struct training *training)
{
	const float *volts = training->even + BLOCK / 2 + CURSOR / 2;
	float weights[FIT_COLUMNS], power, explained = 0;
	struct fit *fit = &training->fit;

	fit->rows = training->rows - BLOCK;
	fit->count = 0;
	for (size_t i = 0; i < BLOCK * 3 / 4; i++)
		fit->columns[fit->count++] = training->target + i;
	for (size_t lane = 0; lane < LANES; lane++)
		fit->columns[fit->count++] = training->tails[lane];
	fit->columns[fit->count++] = training->ones;
	if (!fit_prepare(fit))
		return 1;
	fit_solve(fit, volts, weights);
	for (size_t i = 0; i < fit->count; i++)
		explained += weights[i] * dot(fit->columns[i], volts, fit->rows);
	power = dot(volts, volts, fit->rows);
	return 1 - explained / power;
}

bool acquire_symbols(struct equaliser *equaliser, const struct stretch *stretch)
{
	size_t rows = min_t(double, (stretch->end - stretch->start) / equaliser->period,
			    MAX_SYMBOLS);
	struct training training;

	rows -= rows % BLOCK;
	if (rows < ACQUIRE_MIN_SYMBOLS)
		return false;
	for (size_t i = 0; i < rows; i++)
		training.ones[i] = 1;
	training.equaliser = equaliser;
	training.rows = min_t(size_t, rows, BLIND_SYMBOLS);
	load(&training);
	if (!open_eye(&training) || !refine(&training, rows))
		return false;
	equaliser->foreign = foreign_share(&training);
	return true;
}
