// SPDX-License-Identifier: GPL-2.0
/* With the ends' signals a and b, the channels hold x = a + H b and y = b + G a, so that
 *
 *	a = (x - H y) / (1 - H G)	b = (y - G x) / (1 - H G)
 *
 * H and G are the filters under which a and b are most likely as independent signals. Newton's
 * method finds them. While both ends send, mere correlation cannot tell H from G; what can is
 * that symbols are not Gaussian. So each end is whitened, which undoes its cable, and scored:
 * at first by its moments, and by its decided symbols once the slicer can read it.
 */
#include <float.h>
#include <stdlib.h>

#include "paths.h"
#include "score.h"

/* How long before and after its signal a leak may come. Most of it comes within NEAR_SECONDS. */
#define LEAD_SECONDS	(60 / 1e9)
#define LAG_SECONDS	(340 / 1e9)
#define NEAR_SECONDS	(20 / 1e9)
/* The power that a tap is expected to have at first, when near and when not. */
#define NEAR_POWER	0.03f
#define FAR_POWER	0.001f
/* A tap that is lost in the fit's noise keeps this share of its freedom, to grow again. */
#define SPARE_FREEDOM	0.1f

/* The cable's response is undone over this many symbols, and by 20 dB at most. */
#define WHITEN_SYMBOLS	12
#define WHITEN_FLOOR	0.01f
/* No signal is taken to be cleaner than this, so that no example outweighs all others. */
#define NOISE_FLOOR	0.0001f
/* A signal with a lower middle_share() is left to the block beside it. */
#define MIN_MIDDLE	0.25f
/* Keeps the gain finite at a frequency where both channels hold the same mixture. */
#define RESTORE_FLOOR	0.005f

/* A step changes each end's signal by this share of its power at most, and the last by less
 * than SMALL_STEP.
 */
#define MAX_STEP	0.1f
#define SMALL_STEP	0.0001f
#define MAX_STEPS	12
#define SOLVER_STEPS	40
/* Keeps Newton's equations regular while the mixture is still close to Gaussian. */
#define MAX_COUPLING	0.9f
/* Better symbols give a better fit, and that gives better symbols, this many times at most. */
#define MAX_DECISIONS	4
/* The samples of each end that are sliced at most, and the bytes that hold them. */
#define DECIDED_SAMPLES	(160 << 10)
#define DECIDED_SIZE	((DECIDED_SAMPLES + 2 * SCORE_MARGIN) * sizeof(float))
/* The leak that is left, as a share of the signal's power, when the fit is precise. */
#define PRECISE		0.001f
/* A precise fit is settled once it has had this many symbols in which both ends send. */
#define SETTLED_SYMBOLS	8000
/* No isolation is reported as higher than this share of the power. */
#define MIN_LEAK	(1 / 1e6)

/**
 * struct side - the part of a fit that concerns one end, and the leak into its channel
 * @taps: that leak. As in all arrays of taps, those that lead are at the end.
 * @stiffness: for each tap, the inverse of the power that it is expected to have
 * @powers: the end's spectrum, summed over the examples
 * @whiten: turns that spectrum into a raised cosine's
 * @gradient: of the likelihood, by the leak's response
 * @curvature: how @gradient falls as that response changes
 * @coupling: how @gradient falls as the other leak's response changes
 * @step: the solver's result, in taps
 * @residual: the solver's
 * @direction: the solver's
 * @product: the solver's
 * @diagonal: the mean of @curvature, as it acts on one tap
 * @volts: the whitened examples that are sliced, one after another
 * @pulses: the symbols that were decided in @volts, with SCORE_MARGIN before them
 * @power: the end's power in each example
 * @scores: of each example in which the other end sends
 */
struct side {
	float *taps;
	float *stiffness;
	float *powers;
	fftwf_complex *whiten;
	fftwf_complex *gradient;
	float *curvature;
	float *coupling;
	float *step;
	float *residual;
	float *direction;
	float *product;
	float diagonal;
	float *volts;
	float *pulses;
	float power[EXAMPLES];
	struct score scores[EXAMPLES];
};

/**
 * struct work - a fit, which works at little more than two samples a symbol
 * @paths: the result
 * @format: of the examples
 * @examples: what is fitted
 * @transform: of one block at @rate
 * @rate: samples a second
 * @period: samples in a symbol
 * @first: the first sample of a block's middle part
 * @hop: the length of that part
 * @by_power: the score is that of Gaussian noise
 * @places: where each example begins in the sides' pulses, or 0 if it has not been sliced
 * @spectra: holds a spectrum of each end
 * @arrays: has room for all arrays of one block's length
 * @sides: of each end
 */
struct work {
	struct paths *paths;
	const struct block_format *format;
	const struct examples *examples;
	struct transform transform;
	double rate;
	double period;
	size_t first;
	size_t hop;
	bool by_power;
	size_t places[EXAMPLES];
	fftwf_complex *spectra[LEAK_ENDS];
	float *arrays;
	struct side sides[LEAK_ENDS];
};

/* The number of arrays that open_band() takes. */
#define ARRAYS	(1 + 13 * LEAK_ENDS)

/* At least @least, and a product of small factors, for the transform's sake. */
static size_t round_size(size_t least)
{
	size_t unit = BLOCK_STEPS;

	while (8 * unit < least)
		unit *= 2;
	return (least + unit - 1) / unit * unit;
}

static void *take_array(float **next, size_t size)
{
	*next += size;
	return *next - size;
}

void paths_free(struct paths *paths)
{
	if (!paths->work)
		return;
	transform_close(&paths->work->transform);
	fftwf_free(paths->work->arrays);
	fftwf_free(paths->work);
}

static void open_band(struct paths *paths, const struct block_format *format,
		      const struct phy_type *type)
{
	size_t bins = band_bins(format, type), size = min(round_size(2 * bins + 2), format->size);
	struct work *work = wave_alloc(sizeof(*work));
	float *next = wave_alloc(ARRAYS * size * sizeof(float));

	paths_free(paths);
	*paths = (struct paths){ .type = type, .bins = bins, .work = work };
	transform_open(&work->transform, size);
	work->paths = paths;
	work->format = format;
	work->rate = format->rate * size / format->size;
	work->period = work->rate / phy_symbol_rate(type);
	work->first = size / BLOCK_STEPS * BLOCK_PAST;
	work->hop = size / BLOCK_STEPS * BLOCK_HOP;
	work->arrays = next;
	paths->restore = take_array(&next, size);
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		struct side *side = &work->sides[end];

		paths->into[end] = take_array(&next, size);
		work->spectra[end] = take_array(&next, size);
		side->taps = take_array(&next, size);
		side->stiffness = take_array(&next, size);
		side->powers = take_array(&next, size);
		side->whiten = take_array(&next, size);
		side->gradient = take_array(&next, size);
		side->curvature = take_array(&next, size);
		side->coupling = take_array(&next, size);
		side->step = take_array(&next, size);
		side->residual = take_array(&next, size);
		side->direction = take_array(&next, size);
		side->product = take_array(&next, size);
	}
}

/* Transforms the band, with nothing above it, to the transform's time. */
static float *to_time(struct work *work)
{
	struct transform *transform = &work->transform;

	memset(transform->spectrum + work->paths->bins, 0,
	       (transform->bins - work->paths->bins) * sizeof(fftwf_complex));
	fftwf_execute(transform->backward);
	return transform->time;
}

static void to_spectrum(struct work *work, const float *taps, fftwf_complex *spectrum)
{
	struct transform *transform = &work->transform;

	memcpy(transform->time, taps, transform->size * sizeof(float));
	fftwf_execute(transform->forward);
	memcpy(spectrum, transform->spectrum, work->paths->bins * sizeof(fftwf_complex));
}

static bool sends(const struct work *work, unsigned int end, size_t example)
{
	return work->sides[end].power[example] > SILENT_SHARE / 2 * work->examples->level[end];
}

/* Sets the responses from the taps, and measures the ends that result. */
static void apply_taps(struct work *work)
{
	const struct examples *examples = work->examples;
	struct paths *paths = work->paths;

	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		to_spectrum(work, work->sides[end].taps, paths->into[end]);
	for (size_t bin = 0; bin < work->paths->bins; bin++) {
		fftwf_complex left = 1 - times(paths->into[0][bin], paths->into[1][bin]);

		paths->restore[bin] = conjf(left) *
				      ((1 + RESTORE_FLOOR) / (power_of(left) + RESTORE_FLOOR));
	}
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		struct side *side = &work->sides[end];

		memset(side->powers, 0, paths->bins * sizeof(float));
		for (size_t i = 0; i < examples->count; i++) {
			float sum = 0;

			for (size_t bin = 0; bin < work->paths->bins; bin++) {
				float power = power_of(paths_cancel(paths, examples->blocks[i], end,
								    bin));

				side->powers[bin] += power;
				sum += power;
			}
			side->power[i] = 2 * sum;
		}
	}
}

/* A cable has minimum phase, so its inverse follows from the cepstrum of the signal's power. */
static void find_whitening(struct work *work, struct side *side)
{
	struct transform *transform = &work->transform;
	size_t bins = work->paths->bins, kept = WHITEN_SYMBOLS * work->period;
	float sum = FLT_MIN, after = FLT_MIN;

	for (size_t bin = 0; bin < work->paths->bins; bin++)
		sum += side->powers[bin];
	for (size_t bin = 0; bin < transform->bins; bin++)
		transform->spectrum[bin] = logf(side->powers[clamp(bin, (size_t)1, bins - 1)] /
						sum * bins + WHITEN_FLOOR);
	fftwf_execute(transform->backward);
	for (size_t tap = 0; tap < work->transform.size; tap++)
		transform->time[tap] *= tap && tap < kept ? -1.0f / transform->size : 0;
	fftwf_execute(transform->forward);
	for (size_t bin = 0; bin < work->paths->bins; bin++) {
		side->whiten[bin] = cexpf(transform->spectrum[bin]) * (1 + cosf(M_PI * bin / bins));
		after += power_of(side->whiten[bin]) * side->powers[bin];
	}
	for (size_t bin = 0; bin < work->paths->bins; bin++)
		side->whiten[bin] *= sqrtf(sum / after);
}

static void cancel(struct work *work, size_t example)
{
	const struct block *block = work->examples->blocks[example];

	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		for (size_t bin = 0; bin < work->paths->bins; bin++)
			work->spectra[end][bin] = paths_cancel(work->paths, block, end, bin);
}

/* The middle part of the example that was last cancelled. */
static float *whitened(struct work *work, unsigned int end)
{
	for (size_t bin = 0; bin < work->paths->bins; bin++)
		work->transform.spectrum[bin] = times(work->spectra[end][bin],
						      work->sides[end].whiten[bin]);
	return to_time(work) + work->first;
}

static bool both_send(const struct work *work, size_t example)
{
	return sends(work, 0, example) && sends(work, 1, example);
}

/* Slices each unbroken run of examples in which both ends send, as far as there is room. */
static void decide_symbols(struct work *work)
{
	struct block *const *blocks = work->examples->blocks;
	size_t count = work->examples->count, hop = work->hop, first = 0, used = 0;

	memset(work->places, 0, sizeof(work->places));
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		memset(work->sides[end].pulses, 0, DECIDED_SIZE);
	for (size_t i = 0; i < count && used + hop <= DECIDED_SAMPLES; i++) {
		if (!both_send(work, i))
			continue;
		cancel(work, i);
		for (unsigned int end = 0; end < LEAK_ENDS; end++)
			memcpy(work->sides[end].volts + used, whitened(work, end),
			       hop * sizeof(float));
		work->places[i] = SCORE_MARGIN + used;
		used += hop;
		if (i + 1 < count && blocks[i + 1]->number == blocks[i]->number + 1 &&
		    both_send(work, i + 1) && used + hop <= DECIDED_SAMPLES)
			continue;
		for (struct side *side = work->sides; side < work->sides + LEAK_ENDS; side++)
			score_decide(side->volts + first, used - first, work->rate,
				     work->paths->type, side->pulses + SCORE_MARGIN + first);
		first = used;
	}
}

/* The power in the middle part of the example that was last cancelled, as a share of that in
 * all of it. Only the middle is scored, and a burst may lie outside it.
 */
static float middle_share(struct work *work, unsigned int end)
{
	const float *middle = whitened(work, end), *all = work->transform.time;

	return dot(middle, middle, work->hop) * BLOCK_STEPS / BLOCK_HOP /
	       (dot(all, all, work->transform.size) + FLT_MIN);
}

static void add_example(struct work *work, unsigned int end, size_t example, const float *shares)
{
	const fftwf_complex *own = work->spectra[end], *other = work->spectra[!end];
	struct transform *transform = &work->transform;
	struct side *side = &work->sides[end];
	float floor = NOISE_FLOOR * work->examples->level[end] + FLT_MIN;
	float *volts = whitened(work, end), weight, sharpness;
	const float *pulses = NULL;
	struct score score;

	if (work->places[example])
		pulses = side->pulses + work->places[example];
	if (work->by_power || !sends(work, end, example))
		score = score_silence(volts, work->hop, floor);
	else
		score = score_samples(volts, work->hop, pulses, floor);
	side->scores[example] = score;
	memset(transform->time, 0, work->first * sizeof(float));
	memset(volts + work->hop, 0, (transform->size - work->first - work->hop) * sizeof(float));
	fftwf_execute(transform->forward);
	weight = work->hop / score.power;
	sharpness = weight * shares[!end] * score.sharpness;
	for (size_t bin = 0; bin < work->paths->bins; bin++) {
		side->gradient[bin] += times(transform->spectrum[bin], conjf(other[bin]));
		side->curvature[bin] += sharpness * power_of(other[bin]);
		side->coupling[bin] += weight * shares[end] * power_of(own[bin]);
	}
}

/* Sums the derivatives of the likelihood. Only one sample in each symbol counts as news. */
static void differentiate(struct work *work)
{
	const struct paths *paths = work->paths;
	struct side *sides = work->sides;

	for (struct side *side = sides; side < sides + LEAK_ENDS; side++) {
		find_whitening(work, side);
		memset(side->gradient, 0, paths->bins * sizeof(fftwf_complex));
		memset(side->curvature, 0, paths->bins * sizeof(float));
		memset(side->coupling, 0, paths->bins * sizeof(float));
		memset(side->scores, 0, sizeof(side->scores));
	}
	for (size_t i = 0; i < work->examples->count; i++) {
		float shares[LEAK_ENDS];

		cancel(work, i);
		for (unsigned int end = 0; end < LEAK_ENDS; end++)
			shares[end] = middle_share(work, end);
		for (unsigned int end = 0; end < LEAK_ENDS; end++)
			if (sends(work, !end, i) && shares[!end] > MIN_MIDDLE &&
			    !(paths->is_alone && end == paths->sender))
				add_example(work, end, i, shares);
	}
	for (struct side *side = sides; side < sides + LEAK_ENDS; side++) {
		side->diagonal = 0;
		for (size_t bin = 0; bin < work->paths->bins; bin++) {
			fftwf_complex filter = times(side->whiten[bin], paths->restore[bin]);

			side->gradient[bin] = times(side->gradient[bin], conjf(filter)) /
					      (float)work->period;
			side->curvature[bin] *= power_of(filter) / work->period;
			side->coupling[bin] *= power_of(filter) / work->period;
			side->diagonal += 2 * side->curvature[bin];
		}
	}
	/* The two couplings would be equal if the whitening were perfect. */
	for (size_t bin = 0; bin < work->paths->bins; bin++) {
		float most = sqrtf(sides[0].curvature[bin]) * sqrtf(sides[1].curvature[bin]);
		float least = fminf(sides[0].coupling[bin], sides[1].coupling[bin]);

		sides[0].coupling[bin] = fminf(least, MAX_COUPLING * most);
	}
}

/* Sets how far each tap may go. An echo is a few strong taps among many that are zero, so with
 * @by_taps a tap is expected to be as strong as it and its neighbours are now.
 */
static void expect_taps(struct work *work, unsigned int end, bool by_taps)
{
	const float *level = work->examples->level;
	float gain = clamp(level[end] / level[!end], 0.001f, 1000.0f);
	int size = work->transform.size, near = NEAR_SECONDS * work->rate + work->period;
	struct side *side = &work->sides[end];

	memset(side->stiffness, 0, size * sizeof(float));
	for (int lag = -LEAD_SECONDS * work->rate; lag <= LAG_SECONDS * work->rate; lag++) {
		float power = gain * (abs(lag) <= near ? NEAR_POWER : FAR_POWER);

		if (by_taps && side->diagonal) {
			power = fminf(power, SPARE_FREEDOM / side->diagonal);
			for (int i = -2; i <= 2; i++) {
				float tap = side->taps[(size + lag + i) % size];

				power += tap * tap * (3 - abs(i)) / 6;
			}
		}
		side->stiffness[(size + lag) % size] = 1 / power;
	}
}

/* Multiplies the solver's directions by the matrix of Newton's equations. */
static void multiply(struct work *work)
{
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		to_spectrum(work, work->sides[end].direction, work->spectra[end]);
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		struct side *side = &work->sides[end];
		const float *time;

		for (size_t bin = 0; bin < work->paths->bins; bin++) {
			fftwf_complex restore = work->paths->restore[bin];
			fftwf_complex turned = times(times(restore, restore),
						     work->spectra[!end][bin]);

			work->transform.spectrum[bin] =
				side->curvature[bin] * work->spectra[end][bin] + conjf(turned) *
				(work->sides[0].coupling[bin] / (power_of(restore) + FLT_MIN));
		}
		time = to_time(work);
		for (size_t tap = 0; tap < work->transform.size; tap++)
			side->product[tap] = side->stiffness[tap] ?
				time[tap] + side->stiffness[tap] * side->direction[tap] : 0;
	}
}

/* Turns the solver's direction towards its residual, and returns the size of that. */
static double turn(struct work *work, double last_size)
{
	double size = 0;

	for (struct side *side = work->sides; side < work->sides + LEAK_ENDS; side++) {
		for (size_t tap = 0; tap < work->transform.size; tap++) {
			side->product[tap] = side->stiffness[tap] ?
				side->residual[tap] / (side->diagonal + side->stiffness[tap]) : 0;
			size += side->product[tap] * side->residual[tap];
		}
	}
	for (struct side *side = work->sides; side < work->sides + LEAK_ENDS; side++)
		for (size_t tap = 0; tap < work->transform.size; tap++)
			side->direction[tap] = side->product[tap] +
					       (float)(size / last_size) * side->direction[tap];
	return size;
}

/* Solves Newton's equations by conjugate gradients, since their matrix is cheap to apply. */
static void solve(struct work *work)
{
	struct side *sides = work->sides;
	double size, enough;

	for (struct side *side = sides; side < sides + LEAK_ENDS; side++) {
		const float *time;

		memcpy(work->transform.spectrum, side->gradient,
		       work->paths->bins * sizeof(fftwf_complex));
		time = to_time(work);
		for (size_t tap = 0; tap < work->transform.size; tap++) {
			side->residual[tap] = time[tap] - side->stiffness[tap] * side->taps[tap];
			side->direction[tap] = 0;
			side->step[tap] = 0;
		}
	}
	size = turn(work, 1);
	enough = size / 10000;
	for (unsigned int i = 0; i < SOLVER_STEPS && size > enough; i++) {
		float length;

		multiply(work);
		length = size / (dot(sides[0].direction, sides[0].product, work->transform.size) +
				 dot(sides[1].direction, sides[1].product, work->transform.size));
		if (!(length > 0 && isfinite(length)))
			return;
		for (struct side *side = sides; side < sides + LEAK_ENDS; side++) {
			for (size_t tap = 0; tap < work->transform.size; tap++) {
				side->step[tap] += length * side->direction[tap];
				side->residual[tap] -= length * side->product[tap];
			}
		}
		size = turn(work, size);
	}
}

/* The power of the signal of @end after a filter, as a share of that before. */
static float gain_for(const struct work *work, unsigned int end, const fftwf_complex *response)
{
	float before = FLT_MIN, after = 0;

	for (size_t bin = 0; bin < work->paths->bins; bin++) {
		before += work->sides[end].powers[bin];
		after += work->sides[end].powers[bin] * power_of(response[bin]);
	}
	return after / before;
}

/* Takes one of Newton's steps. Returns the share of a signal's power that it has changed. */
static float improve(struct work *work, bool by_taps)
{
	const float *level = work->examples->level;
	float change = 0, scale;

	differentiate(work);
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		expect_taps(work, end, by_taps);
	solve(work);
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		to_spectrum(work, work->sides[end].step, work->spectra[end]);
		change = fmaxf(change, gain_for(work, !end, work->spectra[end]) * level[!end] /
				       level[end]);
	}
	if (!isfinite(change))
		return 0;
	scale = work->paths->is_alone ? 1 : fminf(sqrtf(MAX_STEP / change), 1);
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		for (size_t tap = 0; tap < work->transform.size; tap++)
			work->sides[end].taps[tap] += scale * work->sides[end].step[tap];
	apply_taps(work);
	return change;
}

/* Returns the size of the first step. */
static float converge(struct work *work, bool by_taps, float small)
{
	float first = improve(work, by_taps), change = first;

	for (unsigned int i = 1; i < MAX_STEPS && change > small; i++)
		change = improve(work, by_taps);
	return first;
}

static void clear_taps(struct work *work)
{
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		memset(work->sides[end].taps, 0, work->transform.size * sizeof(float));
	apply_taps(work);
}

/* One signal fits either end equally well, so it is given to the channel where it is stronger. */
static bool fit_one_sender(struct work *work)
{
	const struct examples *examples = work->examples;
	struct paths *paths = work->paths;

	work->by_power = true;
	paths->is_alone = true;
	paths->sender = examples->level[1] > examples->level[0];
	clear_taps(work);
	improve(work, false);
	improve(work, false);
	for (size_t i = 0; i < examples->count; i++)
		if (work->sides[!paths->sender].power[i] >
		    SILENT_SHARE * examples->level[!paths->sender])
			paths->is_alone = false;
	if (paths->is_alone)
		converge(work, false, SMALL_STEP);
	return paths->is_alone;
}

static void fit_two_senders(struct work *work, bool is_first)
{
	if (is_first) {
		/* Examples in which one end is silent lead most surely to the right solution. */
		clear_taps(work);
		converge(work, false, 10 * SMALL_STEP);
		work->by_power = false;
		converge(work, false, 10 * SMALL_STEP);
	} else {
		apply_taps(work);
	}
	converge(work, true, 3 * SMALL_STEP);
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		work->sides[end].volts = wave_alloc(DECIDED_SIZE);
		work->sides[end].pulses = wave_alloc(DECIDED_SIZE);
	}
	for (unsigned int i = 0; i < MAX_DECISIONS; i++) {
		decide_symbols(work);
		if (converge(work, true, SMALL_STEP) < 20 * SMALL_STEP)
			break;
	}
	memset(work->places, 0, sizeof(work->places));
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		fftwf_free(work->sides[end].volts);
		fftwf_free(work->sides[end].pulses);
	}
}

/* Whether the channel of @end has held more than a leak and noise. */
static bool has_sent(const struct work *work, unsigned int end)
{
	const float *level = work->examples->level;

	if (work->paths->is_alone && end != work->paths->sender)
		return false;
	return level[end] > SILENT_SHARE * level[!end] ||
	       has_null(work->format, work->paths->type, work->sides[end].powers);
}

/* All that the other end's samples hold beside its symbols may be a leak that is left. */
static struct leak_isolation measure_isolation(const struct work *work, unsigned int end)
{
	const struct side *other = &work->sides[!end];
	double signal = 0, rest = 0, before;

	if (!has_sent(work, end))
		return (struct leak_isolation){ NAN, NAN };
	for (size_t i = 0; i < work->examples->count; i++) {
		const struct score *score = &other->scores[i];

		if (!score->power || (sends(work, !end, i) && !score->is_decided))
			continue;
		signal += work->sides[end].power[i];
		rest += score->power / (score->is_decided ? score->sharpness : 1);
	}
	before = -10 * log10(fmax(gain_for(work, end, work->paths->into[!end]), MIN_LEAK));
	return (struct leak_isolation){
		.before_db = before,
		.after_db = rest ? fmax(10 * log10(signal / rest), before) : NAN,
	};
}

static void summarise(struct work *work)
{
	const struct examples *examples = work->examples;
	double taps = (LEAD_SECONDS + LAG_SECONDS) * work->rate;
	struct paths *paths = work->paths;
	size_t both = 0;

	paths->is_precise = true;
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		paths->isolation[end] = measure_isolation(work, end);
		paths->first_alone[end] = U64_MAX;
		for (size_t i = examples->count; i--;)
			if (sends(work, end, i) && !sends(work, !end, i))
				paths->first_alone[end] = examples->blocks[i]->number;
		if (!(taps * examples->level[!end] <
		      PRECISE * work->sides[end].diagonal * examples->level[end]))
			paths->is_precise = false;
	}
	for (size_t i = 0; i < examples->count; i++)
		both += both_send(work, i) && examples->blocks[i]->type == paths->type;
	paths->is_settled = paths->is_precise && both * work->hop > SETTLED_SYMBOLS * work->period;
}

void paths_fit(struct paths *paths, const struct block_format *format,
	       const struct examples *examples)
{
	bool is_first = paths->type != examples->type || !paths->is_precise;

	if (paths->type != examples->type)
		open_band(paths, format, examples->type);
	paths->work->examples = examples;
	if (!is_first || !fit_one_sender(paths->work))
		fit_two_senders(paths->work, is_first);
	summarise(paths->work);
}
