// SPDX-License-Identifier: GPL-2.0
#include "equaliser.h"
#include "line/autoneg/dme.h"
#include "track.h"

/* The points of an eye diagram in one symbol. */
#define PHASES	((SLICER_EYE_POINTS - 1) / 2)

static void filter_at(const struct equaliser *equaliser, double delay, float *sums)
{
	float even[PLANE(BLOCK)], odd[PLANE(BLOCK)];
	struct equaliser delayed = *equaliser;

	delayed.time += delay * delayed.period;
	equaliser_read(&delayed, PLANE(BLOCK), even, odd);
	equaliser_filter(delayed.taps, even, odd, BLOCK, sums);
}

/* Adds to the eye the next block, whose decisions were made on @values. The feedback exists
 * only at those instants, and is interpolated between them.
 */
static void eye_add(struct slicer_eye *eye, const struct equaliser *equaliser, float gain,
		    const float *values)
{
	float sums[PHASES][BLOCK], curve[BLOCK * PHASES];

	for (size_t phase = 0; phase < PHASES; phase++)
		filter_at(equaliser, (double)phase / PHASES, sums[phase]);
	for (size_t i = 0; i + 1 < BLOCK; i++) {
		float fed = values[i] - gain * sums[0][i];
		float change = values[i + 1] - gain * sums[0][i + 1] - fed;

		for (size_t phase = 0; phase < PHASES; phase++)
			curve[i * PHASES + phase] = gain * sums[phase][i] + fed +
						    change * phase / PHASES;
	}

	eye->symbol_ticks = equaliser->band->rate->ticks;
	for (size_t i = 0; i + 3 < BLOCK && eye->count < SLICER_EYE_TRACES; i++)
		memcpy(eye->traces[eye->count++], curve + i * PHASES, sizeof(eye->traces[0]));
}

/* The gains of the tracking loops. WANDER_GAIN acts on each symbol, the others on each block. */
#define PHASE_GAIN	0.2
#define PERIOD_GAIN	(0.008 / BLOCK)
#define LEVEL_GAIN	0.03f
#define WANDER_GAIN	(1.0f / 128)

/* A block is bad if its error is ERROR_GROWTH times that of the fit, within these bounds. */
#define ERROR_GROWTH	6
#define LEAST_MAX_ERROR	0.025f
#define MOST_MAX_ERROR	0.062f
#define PAGE_MAX_ERROR	0.3f
#define BURST_MAX_ERROR	0.3f
/* A block with fewer changes of level is bad too, since it may be a slower signal. */
#define MIN_CHANGES	(BLOCK / 4)

/* A bad block adds DOUBT_STEP to &track.doubt, and a good one takes 1 off. */
#define DOUBT_STEP	2
#define MAX_DOUBT	16

/* A block with so few non-zero symbols is silent. They can only be within EDGE of its ends. */
#define SILENT_LEVELS	3
#define EDGE		8

/* A segment may start this far ahead of its signal. */
#define LATE_BLOCKS	6

enum quality {
	GOOD,
	BAD,
	SILENT,
};

/* @sums come from the taps and @values are what was sliced. @power is of the levels. */
struct block {
	float sums[BLOCK];
	float values[BLOCK];
	float levels[BLOCK];
	float errors[BLOCK];
	float power;
	float error;
};

static bool is_paged(const struct track *track)
{
	return track->equaliser.band->rate->is_paged;
}

static void move_to(struct track *track, double time)
{
	track->equaliser.time = time;
	track->tails = (lanes_t){};
	track->wander = 0;
	equaliser_read(&track->equaliser, TAPS / 2, track->even + BLOCK, track->odd + BLOCK);
}

static void filter_block(struct track *track, struct block *block)
{
	struct equaliser ahead = track->equaliser;

	memcpy(track->even, track->even + BLOCK, TAPS / 2 * sizeof(float));
	memcpy(track->odd, track->odd + BLOCK, TAPS / 2 * sizeof(float));
	ahead.time += TAPS / 2 * ahead.period;
	equaliser_read(&ahead, BLOCK, track->even + TAPS / 2, track->odd + TAPS / 2);
	equaliser_filter(ahead.taps, track->even, track->odd, BLOCK, block->sums);
}

/* The decision in PAM2 or PAM4, in thirds of the outer level. */
static int decide_burst(float value, enum baset1_alphabet alphabet)
{
	int size = alphabet == BASET1_PAM2 || fabsf(value) > 2.0f / 3 ? 3 : 1;

	return size * (2 * (value > 0) - 1);
}

/* The latest decision is fed back separately, so that the next need not wait for the sums. */
static __always_inline void decide_block(struct track *track, struct block *block, s8 *levels,
					 enum baset1_alphabet alphabet)
{
	lanes_t tails = track->tails, decayed = track->equaliser.feedback * TAIL_DECAYS;
	float first = lanes_sum(track->equaliser.feedback), bias = track->equaliser.bias;
	float fed = lanes_sum(tails * track->equaliser.feedback);
	float wander = track->wander, gain = track->gain, error = 0;

	for (size_t i = 0; i < BLOCK; i++) {
		float value = block->sums[i] * gain + bias + wander + fed;
		int symbol = alphabet == BASET1_PAM3 ? decide(value) :
						       decide_burst(value, alphabet);
		float level = alphabet == BASET1_PAM3 ? symbol : symbol * (1.0f / 3);

		fed = lanes_sum(tails * decayed) + first * level;
		tails = tails * TAIL_DECAYS + level;
		wander += WANDER_GAIN * error;
		error = level - value;
		block->values[i] = value;
		block->levels[i] = level;
		block->errors[i] = error;
		levels[i] = symbol;
	}
	track->tails = tails;
	block->power = dot(block->levels, block->levels, BLOCK);
	block->error = dot(block->errors, block->errors, BLOCK);
	if (block->error < BLOCK * PAGE_MAX_ERROR)
		track->wander = bounded(wander, 0.5f);
}

static enum quality slice_block(struct track *track, struct block *block, s8 *levels)
{
	u32 changes = 0;

	filter_block(track, block);
	decide_block(track, block, levels, BASET1_PAM3);
	if (block->power <= SILENT_LEVELS)
		return SILENT;
	for (size_t i = 1; i < BLOCK; i++)
		changes += levels[i] != levels[i - 1];
	return block->error < BLOCK * track->max_error && changes >= MIN_CHANGES ? GOOD : BAD;
}

static void adapt(struct track *track, const struct block *block)
{
	struct equaliser *equaliser = &track->equaliser;
	float slopes[BLOCK], early;

	equaliser_filter(track->slope_taps, track->even, track->odd, BLOCK, slopes);
	early = bounded(track->gain * dot(slopes, block->errors, BLOCK) /
			(track->gain * track->gain * dot(slopes, slopes, BLOCK) + 1), 0.25f);
	equaliser->time += PHASE_GAIN * early * equaliser->period;
	equaliser->period *= 1 + PERIOD_GAIN * early;
	track->gain *= 1 + LEVEL_GAIN / BLOCK * dot(block->errors, block->values, BLOCK) +
		       LEVEL_GAIN / BLOCK * block->error;
}

/* Adds a block to the tally. A few of its samples, at no fixed phase, give the amplitude. */
static void count_block(struct track *track, const struct block *block)
{
	const struct equaliser *equaliser = &track->equaliser;
	const struct samples *samples = equaliser->band->samples;
	struct tally *tally = track->tally;
	s64 step = 1.37 * equaliser->period + 1, at = max_t(s64, equaliser->time, samples->first);
	s64 end = min_t(s64, equaliser->time + BLOCK * equaliser->period, samples->end);
	float sum = 0, squares = 0;
	u32 count = 0;

	for (; at < end; at += step, count++) {
		float volts = *samples_at(samples, at) - equaliser->offset;

		sum += volts;
		squares += volts * volts;
	}
	tally->probes += count;
	tally->volts += sum + (double)count * equaliser->offset;
	tally->squares += squares;
	tally->levels += block->power;
	tally->errors += block->error;
	if (tally->eye.count < SLICER_EYE_TRACES && block->power >= BLOCK / 2)
		eye_add(&tally->eye, equaliser, track->gain, block->values);
}

/* Walks back through @count blocks. Returns the signal's first symbol. */
static size_t find_start(const enum quality *qualities, const s8 *levels, size_t count)
{
	size_t start = count * BLOCK;
	u32 doubt = 0;

	while (count-- && doubt < MAX_DOUBT) {
		if (qualities[count] == SILENT) {
			for (start = (count + 1) * BLOCK - EDGE; !levels[start];)
				start++;
			break;
		}
		if (qualities[count] == GOOD) {
			start = count * BLOCK;
			doubt -= !!doubt;
		} else {
			/* The ends of a record and of a glitch spoil only part of a block. */
			start = !doubt ? count * BLOCK : start;
			doubt += DOUBT_STEP;
		}
	}
	return start;
}

/* Slice what lies before the equaliser's time, back to @earliest, to see where to begin. */
static double look_back(struct track *track, double earliest)
{
	enum quality qualities[TRACK_LEAD / BLOCK + LATE_BLOCKS];
	s8 levels[ARRAY_SIZE(qualities) * BLOCK + 1];
	double period = track->equaliser.period;
	double lead = min_t(double, floor((track->equaliser.time - earliest) / period),
			    is_paged(track) ? 2 * BLOCK : TRACK_LEAD);
	double from = track->equaliser.time - lead * period;
	size_t count = max(lead, 0.0) / BLOCK + (is_paged(track) ? 2 : LATE_BLOCKS);
	struct block block;

	move_to(track, from);
	for (size_t i = 0; i < count; i++) {
		qualities[i] = slice_block(track, &block, levels + i * BLOCK);
		track->equaliser.time += BLOCK * period;
	}
	levels[count * BLOCK] = 1;
	return from + find_start(qualities, levels, count) * period;
}

/* Starts at the signal's first symbol, whose middle will not be before @earliest. */
void track_start(struct track *track, const struct equaliser *equaliser, double earliest,
		 struct tally *tally)
{
	*track = (struct track){
		.equaliser = *equaliser, .tally = tally, .alphabet = BASET1_PAM3, .gain = 1
	};
	track->max_error = is_paged(track) ? PAGE_MAX_ERROR :
			   min(max(ERROR_GROWTH * equaliser->error, LEAST_MAX_ERROR),
			       MOST_MAX_ERROR);
	equaliser_slope_taps(equaliser->taps, track->slope_taps);
	track->end = look_back(track, earliest);
	track->limit = INFINITY;
	if (is_paged(track))
		track->limit = track->end + (BASET1_DME_SYMBOLS + EDGE) * equaliser->period;
	move_to(track, track->end);
}

/* How many symbols of the block just sliced belong to the signal. Fewer than all end it. */
static size_t block_length(const struct track *track, enum quality quality, const s8 *levels)
{
	const struct equaliser *equaliser = &track->equaliser;
	double limit = min_t(double, track->limit, equaliser->band->samples->end);
	size_t length = BLOCK;

	if (quality == SILENT)
		for (length = EDGE; length && !levels[length - 1];)
			length--;
	if (equaliser->time + length * equaliser->period > limit)
		length = max(ceil((limit - equaliser->time) / equaliser->period), 0.0);
	return min_t(size_t, length, BLOCK);
}

/* Gives at least @wanted symbols, unless the signal ends. Bad blocks count only if the
 * signal comes back after them: otherwise they may be the start of another signal.
 */
size_t track_slice(struct track *track, s8 *levels, size_t wanted)
{
	struct equaliser *equaliser = &track->equaliser;
	size_t given = 0, count = 0;
	double start = track->end;
	struct block block;

	while (given < wanted && !track->ended) {
		enum quality quality = slice_block(track, &block, levels + count);
		size_t length = block_length(track, quality, levels + count);

		if (quality == GOOD) {
			count_block(track, &block);
			if (!is_paged(track))
				adapt(track, &block);
			track->doubt -= !!track->doubt;
		} else {
			track->doubt += DOUBT_STEP;
		}
		count += length;
		equaliser->time += length * equaliser->period;
		if (quality == GOOD || length < BLOCK) {
			given = count;
			track->end = equaliser->time;
		}
		track->ended = length < BLOCK || track->doubt >= MAX_DOUBT;
	}
	track->tally->symbols += given;
	track->tally->samples += track->end - start;
	return given;
}

void track_start_burst(struct track *track, const struct equaliser *equaliser)
{
	*track = (struct track){ .equaliser = *equaliser, .alphabet = BASET1_PAM2, .gain = 1 };
	equaliser_slope_taps(equaliser->taps, track->slope_taps);
	move_to(track, equaliser->time);
}

void track_block(struct track *track, s8 *levels)
{
	struct equaliser *equaliser = &track->equaliser;
	struct block block;

	filter_block(track, &block);
	decide_block(track, &block, levels, track->alphabet);
	if (block.error < BLOCK * BURST_MAX_ERROR) {
		if (track->tally)
			count_block(track, &block);
		adapt(track, &block);
	}
	equaliser->time += BLOCK * equaliser->period;
}
