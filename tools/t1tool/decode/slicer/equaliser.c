// SPDX-License-Identifier: GPL-2.0
/* The equaliser's filter, and its blind training. */
#include "dsp/fit.h"
#include "equaliser.h"
#include "line/autoneg/dme.h"

/* Reads the inputs of the @even and the @odd taps for the next @count symbols. */
void equaliser_read(const struct equaliser *equaliser, size_t count, float *even, float *odd)
{
	double period = equaliser->period, time = equaliser->time - CURSOR / 2 * period;

	band_read(equaliser->band, time, period, count, equaliser->offset, even);
	band_read(equaliser->band, time + period / 2, period, count, equaliser->offset, odd);
}

/* Applies the @taps to @count symbols, a multiple of BLOCK. */
void equaliser_filter(const float *taps, const float *even, const float *odd, size_t count,
		      float *sums)
{
	size_t first = 0, end = TAPS;

	/* A blind fit, and a page's, use only the taps in the middle. */
	while (first < end && !taps[first])
		first++;
	while (first < end && !taps[end - 1])
		end--;
	for (size_t at = 0; at < count; at += BLOCK) {
		lanes_t block[BLOCK / LANES] = {};

		for (size_t tap = first; tap < end; tap++) {
			const float *input = (tap % 2 ? odd : even) + at + tap / 2;

#pragma GCC unroll 8
			for (size_t i = 0; i < ARRAY_SIZE(block); i++)
				block[i] += taps[tap] * lanes_at(input + i * LANES);
		}
		memcpy(sums + at, block, sizeof(block));
	}
}

/* Makes taps that give the change in the output for a delay of one symbol. */
void equaliser_slope_taps(const float *taps, float *slope_taps)
{
	/* A derivative at two points a symbol, true up to 0.6 of the symbol rate. */
	static const float weights[] = { 1.70f, -0.50f, 0.12f };

	for (int tap = 0; tap < TAPS; tap++) {
		slope_taps[tap] = 0;
		for (int i = 1; i <= ARRAY_SIZE(weights); i++) {
			float before = tap >= i ? taps[tap - i] : 0;
			float after = tap + i < TAPS ? taps[tap + i] : 0;

			slope_taps[tap] += weights[i - 1] * (before - after);
		}
	}
}

/* Scrambled symbols are flatter than a Gaussian, and any mixture of them is less
 * so. Fitting a short equaliser to a cubic of its own output (Shalvi and Weinstein)
 * therefore opens the eye, whatever the cable's phase and the sampling phase. From
 * there on, decisions are the target.
 */

/* The first fit is short, to tolerate a clock that is off. The last is long, to be exact. */
#define BLIND_SYMBOLS	(24 * BLOCK)
#define MAX_SYMBOLS	(64 * BLOCK)

#define BLIND_FIRST	(CURSOR - 10)
#define BLIND_TAPS	17
#define CUBIC_ROUNDS	8
#define DECIDED_ROUNDS	5

/* Limits of the mean square error. Values unrelated to the levels give 1/12. */
#define PROMISING_ERROR	0.056f
#define MAX_ERROR	0.042f

/* Limits of the correlation between symbols. 100BASE-T1's training has 0.2 at lag 1. */
#define MAX_NEIGHBOURS	0.35f
#define MAX_REPEAT	0.6f
#define REPEAT_LAGS	(2 * BLOCK)

/* @rows symbols of the segment, as the @equaliser sees them. */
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
	float bias = training->equaliser->bias;

	equaliser_filter(training->equaliser->taps, training->even, training->odd, training->rows,
			 training->output);
	for (size_t at = 0; at < training->rows; at += BLOCK)
		for (size_t i = 0; i < BLOCK; i++)
			training->output[at + i] += bias;
}

static void aim_at_cubic(struct training *training)
{
	const float *output = training->output;
	float scale = sqrtf(training->rows / dot(output, output, training->rows));

	for (size_t at = 0; at < training->rows; at += BLOCK) {
		for (size_t i = 0; i < BLOCK; i++)
			training->target[at + i] = bounded(training->output[at + i] * scale, 2.5f);
		for (size_t i = 0; i < BLOCK; i++) {
			float value = training->target[at + i];

			training->target[at + i] = value * (3 - value * value);
		}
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

/* Each weight hides about two symbols' error: one by fitting, one by deciding. */
static void set_error(struct training *training, float squares)
{
	training->equaliser->error = squares / (training->rows - 2 * training->fit.count);
}

/* As aim_at_decisions(), while there is no feedback. No decision then waits for the last. */
static void aim_without_feedback(struct training *training)
{
	float squares = 0;

	for (size_t at = 0; at < training->rows; at += BLOCK) {
		for (size_t i = 0; i < BLOCK; i++)
			training->target[at + i] = decide(training->output[at + i]);
		for (size_t i = at; i < at + BLOCK; i++) {
			float error = training->output[i] - training->target[i];

			squares += error * error;
		}
	}
	set_error(training, squares);
}

/* Makes the decisions the target, adds the feedback to the output, and sets the error. */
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
	set_error(training, squares);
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
	aim_without_feedback(training);
	for (int round = 0; round < DECIDED_ROUNDS; round++) {
		solve(training, BLIND_FIRST, BLIND_TAPS);
		filter(training);
		aim_without_feedback(training);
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
	aim_without_feedback(training);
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

/* At least @least_share of the symbols must be other than 0. */
static bool acquire(struct equaliser *equaliser, const struct segment *segment, float least_share)
{
	size_t rows = min_t(double, (segment->end - segment->start) / equaliser->period,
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
	if (!open_eye(&training) || !refine(&training, rows) ||
	    dot(training.target, training.target, rows) < least_share * rows)
		return false;
	equaliser->foreign = foreign_share(&training);
	return true;
}

bool acquire_symbols(struct equaliser *equaliser, const struct segment *segment)
{
	return acquire(equaliser, segment, 0);
}

/* A WUP has two levels. That keeps PAM3 at a wrong sample rate from passing for one. */
bool acquire_wup(struct equaliser *equaliser, const struct segment *segment)
{
	return acquire(equaliser, segment, 0.95f);
}

/* A Clause 98 page is slow enough to need only feedback, and short enough to need
 * no clock but its phase.
 */

#define PAGE_PHASES	16
/* A segment is found to within a step, which is 8 positions. */
#define MARGIN		8
#define MIN_POSITIONS	(ACQUIRE_MIN_POSITIONS - 2 * MARGIN)
#define MAX_POSITIONS	(BASET1_DME_SYMBOLS + MARGIN)
/* The start delimiter breaks the coding, and is at most this long. */
#define DELIMITER	26
#define MAX_PAGE_ERROR	0.1f
/* The fit takes the last positions, by which the sums that it feeds back have settled. */
#define ROWS		(3 * BLOCK)
#define TAILS		3

static float mean_magnitude(const float *volts, size_t count)
{
	float sum = 0;

	for (size_t i = 0; i < count; i++)
		sum += fabsf(volts[i]);
	return sum / count;
}

/* The level changes at every other position, and at some between (98.2.1.1). */
static bool is_manchester(const float *volts, size_t count)
{
	size_t held[2] = {}, pairs = (count - DELIMITER) / 2;

	for (size_t i = DELIMITER; i < count; i++)
		held[i % 2] += (volts[i] > 0) == (volts[i - 1] > 0);
	return min(held[0], held[1]) <= 2 && max(held[0], held[1]) > 2 &&
	       max(held[0], held[1]) < pairs;
}

/* A gigabit port's coupling lets a level droop by two thirds within four positions.
 * The fit is of the voltage, since Manchester's next level follows from its last.
 */
static bool fit_droop(struct equaliser *equaliser, const float *volts, size_t count)
{
	float columns[2 + TAILS][MAX_POSITIONS], weights[2 + TAILS], squares = 0;
	struct fit fit = { .rows = ROWS, .count = ARRAY_SIZE(columns) };
	size_t first = count - ROWS;
	lanes_t tails = {};

	for (size_t i = 0; i < count; i++) {
		columns[0][i] = volts[i] > 0 ? 1 : -1;
		columns[1][i] = 1;
		for (size_t lane = 0; lane < TAILS; lane++)
			columns[2 + lane][i] = tails[lane];
		tails = tails * TAIL_DECAYS + columns[0][i];
	}
	for (size_t i = 0; i < fit.count; i++)
		fit.columns[i] = columns[i] + first;
	if (!fit_prepare(&fit))
		return false;
	fit_solve(&fit, volts + first, weights);

	for (size_t i = first; i < count; i++) {
		float error = volts[i];

		for (size_t j = 0; j < fit.count; j++)
			error -= weights[j] * columns[j][i];
		squares += error * error;
	}
	equaliser->taps[CURSOR] = 1 / weights[0];
	equaliser->offset += weights[1];
	for (size_t lane = 0; lane < TAILS; lane++)
		equaliser->feedback[lane] = -weights[2 + lane] / weights[0];
	equaliser->error = squares / (ROWS * weights[0] * weights[0]);
	return equaliser->error < MAX_PAGE_ERROR;
}

bool acquire_page(struct equaliser *equaliser, const struct segment *segment)
{
	double period = equaliser->period, start = segment->start + MARGIN * period;
	double positions = (segment->end - segment->start) / period - 2 * MARGIN;
	float volts[MAX_POSITIONS], level = 0;
	size_t count;

	if (positions < MIN_POSITIONS || positions > MAX_POSITIONS)
		return false;
	count = positions;
	for (int phase = 0; phase < PAGE_PHASES; phase++) {
		double time = start + phase * period / PAGE_PHASES;

		band_read(equaliser->band, time, period, count, equaliser->offset, volts);
		if (mean_magnitude(volts, count) > level) {
			level = mean_magnitude(volts, count);
			equaliser->time = time;
		}
	}

	band_read(equaliser->band, equaliser->time, period, count, equaliser->offset, volts);
	return is_manchester(volts, count) && fit_droop(equaliser, volts, count);
}
