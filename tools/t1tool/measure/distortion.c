// SPDX-License-Identifier: GPL-2.0
/* Test mode 4: finding its sequence, and the peak distortion by the method of BroadR-Reach 5.4.2.
 *
 * The method assumes a sampling clock that is locked to the transmitter's, so the record is first
 * resampled to such a clock. The method's filters scale with the symbol rate.
 */
#include "measure.h"

/* The taps of the canceller in BroadR-Reach 5.4.2, and how many of them precede the main one. */
#define TAPS		70
#define PRECURSORS	9

#define SEARCH_PHASES	3
/* The least correlation of test mode 4 with its sequence. Other symbols reach 0.1. */
#define MIN_CORRELATION	0.5

#define PHASES		10
/* Over six periods, the disturber sums to nothing. */
#define PERIODS		6
#define SETTLING	200
/* The low-pass filter runs on at least this many samples for each phase. */
#define MIN_DECIMATION	3
#define HIGH_PASS_POLE	exp(-2 * M_PI / 625)
/* The mean of the periods is scaled to 2 V from peak to peak. */
#define SPAN_MV		2000

/* A clock that gains fewer symbols than this in one period counts as locked. */
#define LOCKED		0.0001
#define MAX_ROUNDS	4
/* The highest of some thousands of Gaussian values, in standard deviations. */
#define NOISE_CREST	4
#define GLITCH_SPARE	1.2
/* A second pass of the canceller leaves more than this share of true distortion's power. */
#define COPY_LEAVES	0.5

/* The symbols of test mode 4. @levels holds two periods, so that any rotation is a pointer. */
struct sequence {
	size_t length;
	float levels[2 * MAX_SEQUENCE];
};

static void sequence_init(struct sequence *sequence, const struct standard *standard)
{
	sequence->length = standard->sequence(sequence->levels);
	memcpy(sequence->levels + sequence->length, sequence->levels,
	       sequence->length * sizeof(*sequence->levels));
}

/* Takes out of @values whatever repeats after @period of them. */
static void remove_periodic(double *values, size_t count, size_t period)
{
	for (size_t phase = 0; phase < period; phase++) {
		double sum = 0;

		for (size_t i = phase; i < count; i += period)
			sum += values[i];
		for (size_t i = phase; i < count; i += period)
			values[i] -= sum / DIV_ROUND_UP(count - phase, period);
	}
}

static double correlate(const double *volts, const float *levels, size_t count)
{
	double sum = 0;

	for (size_t i = 0; i < count; i++)
		sum += volts[i] * levels[i];
	return sum;
}

/* Returns the rotation of the sequence that is most like @volts. */
static const float *align(const struct sequence *sequence, const double *volts, size_t count)
{
	const float *best = sequence->levels;
	double most = 0;

	for (size_t shift = 0; shift < sequence->length; shift++) {
		double sum = fabs(correlate(volts, sequence->levels + shift, count));

		if (sum > most) {
			most = sum;
			best = sequence->levels + shift;
		}
	}
	return best;
}

bool distortion_find(const struct findings *findings, const struct trace *trace)
{
	double period = findings->period;
	size_t count = fmin((trace->count - 2 * TRACE_REACH) / period - 2, MAX_SEQUENCE / 2);
	static double volts[MAX_SEQUENCE / 2];
	static struct sequence sequence;

	sequence_init(&sequence, findings->standard);
	for (int phase = 0; phase < SEARCH_PHASES; phase++) {
		double first = TRACE_REACH + period * phase / SEARCH_PHASES, ours = 0, theirs = 0;
		const float *levels;

		for (size_t i = 0; i < count; i++)
			volts[i] = trace_at(trace, first + i * period);
		remove_periodic(volts, count, DISTURBER_SYMBOLS);
		levels = align(&sequence, volts, count);
		for (size_t i = 0; i < count; i++) {
			ours += levels[i] * levels[i];
			theirs += volts[i] * volts[i];
		}
		if (fabs(correlate(volts, levels, count)) > MIN_CORRELATION * sqrt(ours * theirs))
			return true;
	}
	return false;
}

/* @volts has a sample of each symbol of one period. Returns where in the sequence they start. */
static size_t sequence_shift(const struct sequence *sequence, const double *volts)
{
	return align(sequence, volts, sequence->length) - sequence->levels;
}

/* Takes out of those @volts all that a linear filter of the sequence can explain. */
static void sequence_cancel(const struct sequence *sequence, size_t shift, double *volts)
{
	size_t length = sequence->length;
	double autocorrelation[TAPS] = {}, weights[TAPS];
	static double matrix[TAPS * TAPS];
	const float *inputs[TAPS];

	for (int tap = 0; tap < TAPS; tap++) {
		inputs[tap] = sequence->levels + (shift + length + PRECURSORS - tap) % length;
		for (size_t i = 0; i < length; i++)
			autocorrelation[tap] += inputs[0][i] * inputs[tap][i];
	}
	for (int row = 0; row < TAPS; row++) {
		for (int column = 0; column <= row; column++)
			matrix[row * TAPS + column] = autocorrelation[row - column];
		weights[row] = correlate(volts, inputs[row], length);
	}
	if (!cholesky_factor(matrix, TAPS))
		return;
	cholesky_solve(matrix, TAPS, weights);

	for (size_t i = 0; i < length; i++) {
		for (int tap = 0; tap < TAPS; tap++)
			volts[i] -= weights[tap] * inputs[tap][i];
	}
}

#define RAIL_PHASES	3
/* Rails must explain this share of the error's power. Chance explains a hundredth as much. */
#define MIN_EXPLAINED	0.02
/* Rails must explain this much of what the square and the cube do. They reach 0.6 on a cubic
 * distortion, and 0.95 or more on clipping.
 */
#define MIN_LIKENESS	0.8
/* Clipping that takes a smaller share of the peak moves the distortion by under 1 mV. */
#define MIN_DEPTH	0.002

/* Where a rail may stand, as a share of the peak of the linear signal. */
static const double knees[] = { 0.5, 0.7, 0.8, 0.87, 0.92, 0.96 };

/* The shapes are the square, the cube, and then what lies past each knee on the positive and on
 * the negative side.
 */
#define SHAPES		(2 + 2 * ARRAY_SIZE(knees))

/**
 * struct rail_fit - sums over all symbols and phases
 * @power: the error squared
 * @along: the error times each shape
 * @squares: each shape squared
 */
struct rail_fit {
	double power;
	double along[SHAPES];
	double squares[SHAPES];
};

static double shape_at(size_t shape, double x)
{
	int side = shape % 2 ? -1 : 1;

	if (shape < 2)
		return shape ? x * x * x : x * x;
	return side * fmax(side * x - knees[shape / 2 - 1], 0);
}

/* Leaves what neither the sequence nor the disturber explains. */
static void cancel_with_disturber(const struct sequence *sequence, size_t shift, double *values)
{
	remove_periodic(values, sequence->length, DISTURBER_SYMBOLS);
	sequence_cancel(sequence, shift, values);
	remove_periodic(values, sequence->length, DISTURBER_SYMBOLS);
}

static void add_phase(struct rail_fit *fit, const struct sequence *sequence, size_t shift,
		      const double *linear, const double *error, double peak)
{
	static double values[MAX_SEQUENCE];

	for (size_t i = 0; i < sequence->length; i++)
		fit->power += pow(error[i] / peak, 2);
	for (size_t shape = 0; shape < SHAPES; shape++) {
		for (size_t i = 0; i < sequence->length; i++)
			values[i] = shape_at(shape, linear[i] / peak);
		cancel_with_disturber(sequence, shift, values);
		for (size_t i = 0; i < sequence->length; i++) {
			fit->along[shape] += values[i] * error[i] / peak;
			fit->squares[shape] += values[i] * values[i];
		}
	}
}

static double explained(const struct rail_fit *fit, size_t shape)
{
	return fit->squares[shape] ? pow(fit->along[shape], 2) / fit->squares[shape] : 0;
}

/* The most that any rail on one side explains. @first is the first shape of that side. */
static double best_rail(const struct rail_fit *fit, size_t first)
{
	double best = 0;

	for (size_t shape = first; shape < SHAPES; shape += 2) {
		double share = -fit->along[shape] / fit->squares[shape];

		if (share * (1 - knees[shape / 2 - 1]) > MIN_DEPTH)
			best = fmax(best, explained(fit, shape));
	}
	return best;
}

/* A transmitter's distortion bends the whole range of voltages, as a square and a cube do.
 * Clipping takes from the peaks alone. Both are fitted to what the canceller leaves of the
 * unfiltered signal, and the better fit names the cause.
 */
static bool rail_explains_error(const struct sequence *sequence, const struct trace *trace,
				double period)
{
	static double linear[RAIL_PHASES][MAX_SEQUENCE], error[RAIL_PHASES][MAX_SEQUENCE];
	size_t length = sequence->length, shift[RAIL_PHASES];
	double peak = 0, rails;
	struct rail_fit fit = {};

	for (int phase = 0; phase < RAIL_PHASES; phase++) {
		double first = TRACE_REACH + period * phase / RAIL_PHASES;

		for (size_t i = 0; i < length; i++)
			linear[phase][i] = trace_at(trace, first + i * period);
		remove_periodic(linear[phase], length, 1);
		memcpy(error[phase], linear[phase], sizeof(error[phase]));
		shift[phase] = sequence_shift(sequence, error[phase]);
		cancel_with_disturber(sequence, shift[phase], error[phase]);
		for (size_t i = 0; i < length; i++) {
			linear[phase][i] -= error[phase][i];
			peak = fmax(peak, fabs(linear[phase][i]));
		}
	}
	for (int phase = 0; phase < RAIL_PHASES; phase++)
		add_phase(&fit, sequence, shift[phase], linear[phase], error[phase], peak);

	rails = best_rail(&fit, 2) + best_rail(&fit, 3);
	return rails > MIN_EXPLAINED * fit.power &&
	       rails > MIN_LIKENESS * (explained(&fit, 0) + explained(&fit, 1));
}

/**
 * struct periods - the filtered signal, at %PHASES points a symbol
 * @length: the points in one period of the sequence
 * @mean: the mean of the periods
 * @rest: first the periods; then how each differs from the mean, without the disturber
 */
struct periods {
	size_t length;
	double mean[PHASES * MAX_SEQUENCE];
	double rest[PERIODS * PHASES * MAX_SEQUENCE];
};

/* A third-order Butterworth filter, as a first-order and a second-order bilinear section. */
struct low_pass {
	double k;
	double state[3];
};

static double low_pass(struct low_pass *filter, double in)
{
	double k = filter->k, *state = filter->state;
	double first = (k * in + state[0]) / (1 + k);
	double high = (first - (1 + k) * state[1] - state[2]) / (1 + k + k * k);
	double band = k * high + state[1];
	double low = k * band + state[2];

	state[0] = 2 * first - state[0];
	state[1] = 2 * band - state[1];
	state[2] = 2 * low - state[2];
	return low;
}

static void resample(struct periods *periods, const struct trace *trace, double period)
{
	int decimation = fmax(ceil(period / PHASES - 0.1), MIN_DECIMATION);
	/* The corner is at half the symbol rate. */
	struct low_pass filter = { .k = tan(M_PI / 2 / PHASES / decimation) };
	double step = period / PHASES / decimation, volts = 0, high_passed = 0;
	size_t steps = 0;

	for (long i = -SETTLING * PHASES; i < (long)(PERIODS * periods->length); i++) {
		double before = volts;

		for (int j = 0; j < decimation; j++)
			volts = low_pass(&filter, trace_at(trace, TRACE_REACH + step * steps++));
		high_passed = volts - before + HIGH_PASS_POLE * high_passed;
		if (i >= 0)
			periods->rest[i] = high_passed;
	}
}

static void average(struct periods *periods)
{
	size_t length = periods->length;

	for (size_t i = 0; i < length; i++) {
		double sum = 0;

		for (int n = 0; n < PERIODS; n++)
			sum += periods->rest[n * length + i];
		periods->mean[i] = sum / PERIODS;
		for (int n = 0; n < PERIODS; n++)
			periods->rest[n * length + i] -= periods->mean[i];
	}
	remove_periodic(periods->rest, PERIODS * length, DISTURBER_SYMBOLS * PHASES);
}

/* Returns by how many points each period comes earlier than the last. A period that is early
 * differs from the mean by a multiple of the mean's slope.
 */
static double drift(const struct periods *periods)
{
	struct regression lead = {};

	for (int n = 0; n < PERIODS; n++) {
		double along = 0, squares = 0;

		for (size_t i = 1; i + 1 < periods->length; i++) {
			double slope = (periods->mean[i + 1] - periods->mean[i - 1]) / 2;

			along += slope * periods->rest[n * periods->length + i];
			squares += slope * slope;
		}
		regression_add(&lead, n, along / squares);
	}
	return regression_slope(&lead);
}

/* Resamples the periods until they no longer drift. Returns the true samples in a symbol. */
static double lock(struct periods *periods, const struct trace *trace, double period)
{
	for (int round = 0; round < MAX_ROUNDS; round++) {
		double points;

		resample(periods, trace, period);
		average(periods);
		points = drift(periods);
		/* A shift of more than a symbol is no drift, and following it would leave the
		 * window.
		 */
		if (!(fabs(points) > LOCKED * PHASES && fabs(points) < PHASES))
			break;
		period *= 1 - points / periods->length;
	}
	return period;
}

static double span(const struct periods *periods)
{
	double low = INFINITY, high = -INFINITY;

	for (size_t i = 0; i < periods->length; i++) {
		low = fmin(low, periods->mean[i]);
		high = fmax(high, periods->mean[i]);
	}
	return high - low;
}

/* The peak that noise leaves in the mean of the periods. A dropout or a glitch in one period
 * leaves a peak far above that of Gaussian noise with the same power.
 */
static double noise_peak(const struct periods *periods)
{
	size_t count = PERIODS * periods->length;
	double squares = 0, peak = 0;

	for (size_t i = 0; i < count; i++) {
		squares += periods->rest[i] * periods->rest[i];
		peak = fmax(peak, fabs(periods->rest[i]));
	}
	return fmax(NOISE_CREST * sqrt(squares / count / (PERIODS - 1)),
		    GLITCH_SPARE * peak / (PERIODS - 1));
}

/* What the canceller leaves, over all phases. */
struct residue {
	double peak;
	double power;
};

/* Each of the @passes takes out one copy of the sequence, the strongest that is left. */
static struct residue cancel(const struct periods *periods, const struct sequence *sequence,
			     int passes)
{
	static double volts[MAX_SEQUENCE];
	struct residue residue = {};

	for (int phase = 0; phase < PHASES; phase++) {
		for (size_t i = 0; i < sequence->length; i++)
			volts[i] = periods->mean[i * PHASES + phase];
		for (int pass = 0; pass < passes; pass++)
			sequence_cancel(sequence, sequence_shift(sequence, volts), volts);
		for (size_t i = 0; i < sequence->length; i++) {
			residue.peak = fmax(residue.peak, fabs(volts[i]));
			residue.power += volts[i] * volts[i];
		}
	}
	return residue;
}

void distortion_measure(struct findings *findings, const struct trace *trace)
{
	double period = trace->rate / findings->baud;
	static struct sequence sequence;
	static struct periods periods;
	struct residue residue;
	struct figure *figure;
	double needed, scale, bound;

	sequence_init(&sequence, findings->standard);
	/* Each round of lock() may lengthen a period by a symbol. */
	needed = (SETTLING + PERIODS * (sequence.length + MAX_ROUNDS)) * period + 2 * TRACE_REACH;
	if (needed > TRACE_SIZE) {
		findings_omit(findings, DISTORTION, "it takes a record at %.0f GS/s or less",
			      floor(trace->rate * TRACE_SIZE / needed / 1e9));
		return;
	}
	if (needed > trace->count) {
		findings_omit(findings, DISTORTION, "it takes a record of %.0f us or more",
			      ceil(1e6 * needed / trace->rate));
		return;
	}

	periods.length = PHASES * sequence.length;
	period = lock(&periods, trace, period);
	findings->clipped |= rail_explains_error(&sequence, trace, period);
	scale = SPAN_MV / span(&periods);
	residue = cancel(&periods, &sequence, 1);
	figure = findings_set(findings, DISTORTION, scale * residue.peak, 0);
	figure->noise = scale * noise_peak(&periods);
	figure->least = figure->value - figure->noise;
	bound = findings_limit(findings, findings->pattern->mode, DISTORTION)->bound;
	/* The other end's test mode 4, or a late echo, repeats as distortion does. */
	if (figure->least > bound &&
	    cancel(&periods, &sequence, 2).power < COPY_LEAVES * residue.power)
		snprintf(figure->reason, REASON_SIZE,
			 "the other end or an echo adds a second copy of the sequence");
}
