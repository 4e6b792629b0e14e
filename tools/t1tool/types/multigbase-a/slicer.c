// SPDX-License-Identifier: GPL-2.0
/* Slices an oscilloscope's record of one end of a MultiGBASE-A link, burst by burst. */
#include "decode/slicer/bursts.h"
#include "decode/slicer/equaliser.h"
#include "decode/slicer/samples.h"
#include "decode/slicer/track.h"
#include "dsp/fit.h"
#include "line/multigbase-a/burst.h"
#include "line/symbols.h"
#include "listener.h"

/* In symbols: how far into a header the training may begin. */
#define HEADER_SLACK	128

/* @equaliser stands @lead symbols before the payload: a multiple of BLOCK. */
struct header {
	struct equaliser equaliser;
	u32 lead;
};

/* A header is PRBS11 in some phase, which a correlation finds however closed the eye.
 * The taps are fitted to that, and then again to all the PAM2 that they can slice.
 */

/* In symbols. The shortest header has this much PRBS11 after its slack. */
#define KNOWN		256
#define LONGEST		960
#define SHORTEST_PAYLOAD 1024
/* The taps, the bias and the feedback. */
#define WEIGHTS		(TAPS + 1 + LANES)
#define MAX_ROWS	(LONGEST + SHORTEST_PAYLOAD)

/* Taking off this much of the symbol before shortens a cable's tail. */
#define EMPHASIS	0.6f
/* The square of a correlation. That of other symbols is seldom above 0.07. */
#define MIN_MATCH	0.1f
#define MAX_ERROR	0.2f

static const float *prbs11(void)
{
	static float levels[MGA_PRBS11_PERIOD + KNOWN];

	for (u32 i = 0; !levels[ARRAY_SIZE(levels) - 1]; i++)
		levels[i] = baset1_mga_prbs11_bit(i) ? -1 : 1;
	return levels;
}

/* Sets the symbols of the best match, and moves the equaliser onto the first. */
static bool correlate(struct equaliser *equaliser, float *symbols)
{
	double start = equaliser->time, period = equaliser->period;
	const float *sequence = prbs11(), *best = NULL;
	float volts[KNOWN + 1], peak = 0, match = MIN_MATCH;

	for (int half = 0; half < 2; half++) {
		double time = start + half * period / 2;
		float power;

		band_read(equaliser->band, time - period, period, KNOWN + 1, equaliser->offset,
			  volts);
		for (size_t i = 0; i < KNOWN; i++)
			volts[i] = volts[i + 1] - EMPHASIS * volts[i];
		power = KNOWN * dot(volts, volts, KNOWN);
		for (u32 phase = 0; phase < MGA_PRBS11_PERIOD; phase++) {
			float sum = dot(volts, sequence + phase, KNOWN);

			if (sum * sum > match * power) {
				match = sum * sum / power;
				peak = sum;
				best = sequence + phase;
				equaliser->time = time;
			}
		}
	}
	for (size_t i = 0; best && i < KNOWN; i++)
		symbols[i] = peak > 0 ? best[i] : -best[i];
	return best;
}

static bool fit_taps(struct equaliser *equaliser, const float *symbols, size_t rows)
{
	static float planes[2][PLANE(MAX_ROWS)], ones[MAX_ROWS], tails[LANES][MAX_ROWS];
	struct fit fit = { .rows = rows, .count = WEIGHTS };
	float weights[WEIGHTS], error = rows;
	lanes_t sums = {};

	equaliser_read(equaliser, PLANE(rows), planes[0], planes[1]);
	for (size_t i = 0; i < rows; i++) {
		ones[i] = 1;
		for (size_t lane = 0; lane < LANES; lane++)
			tails[lane][i] = sums[lane];
		sums = sums * TAIL_DECAYS + symbols[i];
	}
	for (size_t i = 0; i < WEIGHTS; i++)
		fit.columns[i] = i < TAPS ? planes[i % 2] + i / 2 :
				 i == TAPS ? ones : tails[i - TAPS - 1];
	if (!fit_prepare(&fit))
		return false;
	fit_solve(&fit, symbols, weights);

	memcpy(equaliser->taps, weights, sizeof(equaliser->taps));
	equaliser->bias = weights[TAPS];
	equaliser->feedback = lanes_at(weights + TAPS + 1);
	for (size_t i = 0; i < WEIGHTS; i++)
		error -= weights[i] * dot(fit.columns[i], symbols, rows);
	equaliser->error = error / rows;
	return equaliser->error < MAX_ERROR;
}

/* Returns how many symbols come before the payload, or 0. */
static u32 find_payload(struct track *track, s8 *levels)
{
	struct mga_header_hunt hunt = {};
	u8 packed[BASET1_PACKED_SIZE(BLOCK)];

	for (u32 done = 0; done < LONGEST; done += BLOCK) {
		struct baset1_run run = {
			.symbols = packed, .count = BLOCK, .alphabet = BASET1_PAM2
		};

		track_block(track, levels + done);
		baset1_symbols_pack(packed, levels + done, BLOCK);
		if (baset1_mga_header_hunt(&hunt, &run))
			return done + run.offset;
	}
	return 0;
}

/* Returns whether a header is there. Its equaliser comes with a band, time, period and offset. */
static bool header_train(struct header *header)
{
	struct equaliser *equaliser = &header->equaliser;
	bool may_be_pam4 = equaliser->band->rate->ticks == MGA_6_GBD_TICKS;
	s8 levels[MAX_ROWS + BLOCK];
	float symbols[MAX_ROWS];
	u32 lead, sliced, rows;
	struct track track;

	if (!correlate(equaliser, symbols) || !fit_taps(equaliser, symbols, KNOWN))
		return false;
	track_start_burst(&track, equaliser);
	lead = find_payload(&track, levels);
	if (lead < KNOWN)
		return false;

	header->lead = lead - lead % BLOCK;
	rows = header->lead + (may_be_pam4 ? 0 : SHORTEST_PAYLOAD);
	sliced = DIV_ROUND_UP(lead, BLOCK) * BLOCK;
	for (; sliced < lead % BLOCK + rows; sliced += BLOCK)
		track_block(&track, levels + sliced);
	for (u32 i = 0; i < rows; i++)
		symbols[i] = levels[lead % BLOCK + i] > 0 ? 1 : -1;
	equaliser->period = (track.equaliser.time - equaliser->time) / sliced;
	equaliser->time += lead % BLOCK * equaliser->period;
	return fit_taps(equaliser, symbols, rows);
}

/* A burst begins where the power rises. It ends at the first of the lengths that
 * Clause 202 has after which the line is quiet. A burst far weaker than its neighbour
 * may be the coupler's leak of the other end, and is not read.
 */

/* The power is taken in steps, of which a rise may straddle two. */
#define STEP_TICKS	(HEADER_SLACK * MGA_3_GBD_TICKS / 2)
/* Fewer weak steps may be a part of a burst. */
#define MIN_QUIET_STEPS	16
/* Powers that differ by this ratio do not differ by chance. */
#define CHANGE		4
/* Between two bursts, a rise to less than this share of their power is not worth a look. */
#define FAINT		0.01f
/* This many symbols of a payload show whether it has PAM4's inner levels. After a
 * seed with few ones, PRBS33 takes a thousand to look random.
 */
#define PROBE		(128 * BLOCK)
/* A burst that comes within this share of a cycle after the last is on its grid. */
#define MAX_DRIFT	0.002

static const struct symbol_rate rates[] = {
	{ "MultiGBASE-A at 6 GBd", MGA_6_GBD_TICKS, false },
	{ "MultiGBASE-A at 3 GBd", MGA_3_GBD_TICKS, false },
};

/**
 * struct bursts - the search for bursts. Times are in samples.
 * @bands: one for each of rates[]
 * @faults: takes what is not quiet and gives no symbols
 * @tallies: one for each band
 * @at: where the search goes on
 * @unread_to: the end of the last unreadable signal that the search passed, or 0
 * @loudest: the power of the last header, or of anything stronger since
 * @power: the power of the last header, or of a far stronger one just ahead; or 0
 * @drift: how far the symbol period is from the nominal one, as a share of that
 * @end: the time at which the last burst ended
 * @payload: the time at which its payload began
 * @payload_ticks: the length of that payload; 0 before the first burst
 */
struct bursts {
	const struct band *bands;
	struct faults *faults;
	struct tally *tallies;
	s64 at;
	s64 unread_to;
	float loudest;
	float power;
	double drift;
	double end;
	double payload;
	u32 payload_ticks;
};

static struct samples *samples_of(const struct bursts *bursts)
{
	return bursts->bands[0].samples;
}

/* Samples in a tick. */
static double tick(const struct bursts *bursts)
{
	return bursts->bands[0].period * (1 + bursts->drift);
}

static s64 step(const struct bursts *bursts)
{
	return STEP_TICKS * bursts->bands[0].period;
}

static bool try_bands(struct bursts *bursts, float offset, struct header *header)
{
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		const struct band *band = &bursts->bands[i];

		header->equaliser = (struct equaliser){
			.band = band,
			.time = bursts->at,
			.period = tick(bursts) * band->rate->ticks,
			.offset = offset,
		};
		if (band->kernels && header_train(header))
			return true;
	}
	return false;
}

static void pass_step(struct bursts *bursts, float power)
{
	s64 start = bursts->at - step(bursts);
	double rate = samples_of(bursts)->rate;

	if (!bursts->payload_ticks && power > CHANGE * bursts->loudest) {
		faults_drop_silence(bursts->faults, power / CHANGE);
		bursts->unread_to = 0;
	}
	bursts->loudest = fmaxf(bursts->loudest, power);
	if (!(power > bursts->loudest / CHANGE))
		return;
	if (bursts->unread_to && start < bursts->unread_to + MIN_QUIET_STEPS * step(bursts))
		start = bursts->unread_to;
	bursts->unread_to = bursts->at;
	faults_add(bursts->faults,
		   &(struct slicer_span){ start / rate, bursts->at / rate, SLICER_NO_HEADER },
		   power);
}

static double cycle_samples(const struct bursts *bursts)
{
	return MGA_CYCLE_TICKS * tick(bursts);
}

static bool is_overdue(const struct bursts *bursts)
{
	return bursts->payload_ticks && bursts->at > bursts->end + cycle_samples(bursts);
}

static float header_power(const struct bursts *bursts)
{
	float mean, power = 0;

	segment_power(samples_of(bursts), bursts->at, 4 * step(bursts), &mean, &power);
	return power;
}

/* The power of a header in the next cycle beside which one of @weak may be a leak, or 0. */
static float power_ahead(struct bursts ahead, float weak)
{
	double end = ahead.at + cycle_samples(&ahead);
	float before[2] = { weak, weak }, mean, power;
	struct header header;

	while (ahead.at < end &&
	       segment_power(samples_of(&ahead), ahead.at, step(&ahead), &mean, &power)) {
		ahead.at += step(&ahead);
		if (power > CHANGE * before[0] && may_be_leak(weak, header_power(&ahead)) &&
		    try_bands(&ahead, mean, &header))
			return header_power(&ahead);
		before[0] = before[1];
		before[1] = power;
	}
	return 0;
}

/* Between the recorded end's bursts, the other end's are expected. In place of them, a
 * weak one may be the recorded end's own, so its cycle is reported.
 */
static bool pass_weak_header(struct bursts *bursts)
{
	double rate = samples_of(bursts)->rate, start;
	float power = header_power(bursts);

	if (!is_same_level(power, bursts->power) && !may_be_leak(power, bursts->power))
		bursts->power = power_ahead(*bursts, power) ?: power;
	if (!may_be_leak(power, bursts->power)) {
		bursts->power = power;
		return false;
	}
	if (!is_overdue(bursts))
		return true;
	start = fmax(bursts->unread_to, bursts->at - (1 + MAX_DRIFT) * cycle_samples(bursts) -
					2 * step(bursts));
	bursts->unread_to = bursts->at;
	faults_add(bursts->faults,
		   &(struct slicer_span){ start / rate, bursts->at / rate, SLICER_WEAK }, power);
	return true;
}

/* Accepts a header. The steps of its rising edge, which were passed over, are not a fault. */
static void take_header(struct bursts *bursts)
{
	struct samples *samples = samples_of(bursts);

	bursts->loudest = bursts->power;
	if (!bursts->payload_ticks)
		faults_drop_silence(bursts->faults, bursts->loudest / CHANGE);
	faults_end_at(bursts->faults, (bursts->at - 3 * step(bursts)) / samples->rate,
		      step(bursts) / samples->rate);
}

static bool find_header(struct bursts *bursts, struct header *header)
{
	struct samples *samples = samples_of(bursts);
	float before[2] = {}, mean, power;

	while (segment_power(samples, bursts->at, step(bursts), &mean, &power)) {
		bursts->at += step(bursts);
		samples_release(samples, bursts->at - 2 * step(bursts));
		pass_step(bursts, power);
		if (power > CHANGE * before[0] &&
		    (power > FAINT * bursts->loudest || is_overdue(bursts)) &&
		    try_bands(bursts, mean, header) && !pass_weak_header(bursts)) {
			take_header(bursts);
			return true;
		}
		before[0] = before[1];
		before[1] = power;
	}
	return false;
}

static enum baset1_alphabet find_alphabet(struct track trial)
{
	const struct equaliser *equaliser = &trial.equaliser;
	u32 inner = 0, done = 0;
	s8 levels[BLOCK];

	if (equaliser->band->rate->ticks != MGA_6_GBD_TICKS)
		return BASET1_PAM2;
	trial.alphabet = BASET1_PAM4;
	for (; done < PROBE && samples_fill(equaliser->band->samples, equaliser->time + 1);
	     done += BLOCK) {
		track_block(&trial, levels);
		for (u32 i = 0; i < BLOCK; i++)
			inner += levels[i] == 1 || levels[i] == -1;
	}
	return inner > done / 4 ? BASET1_PAM4 : BASET1_PAM2;
}

/* The length of the shortest payload that has more than @symbols, or 0. */
static u32 next_length(u32 ticks, u32 symbols)
{
	u32 length = 0;

	for (enum mga_path_id id = 0; id <= MGA_PATHS; id++) {
		const struct mga_path *path = id < MGA_PATHS ? &baset1_mga_path_table[id] :
							       &baset1_mga_symmetric;
		u32 other = mga_payload_symbols(path);

		if (path->symbol_ticks == ticks && other > symbols && (!length || other < length))
			length = other;
	}
	return length;
}

static bool is_quiet(struct bursts *bursts, double time)
{
	float mean, power;

	return !segment_power(samples_of(bursts), time + step(bursts), 2 * step(bursts), &mean,
			      &power) || power < bursts->loudest / CHANGE;
}

/* Slices a payload. Returns its length, and sets the time at which it ends. */
static u32 slice_payload(struct bursts *bursts, struct track *track, s8 *levels, double *end)
{
	const struct equaliser *equaliser = &track->equaliser;
	u32 ticks = equaliser->band->rate->ticks, done = 0, length = 0;
	struct samples *samples = samples_of(bursts);

	do {
		length = next_length(ticks, length);
		for (; done < length && samples_fill(samples, equaliser->time + 1); done += BLOCK)
			track_block(track, levels + done);
		length = min(length, done);
		*end = equaliser->time - (done - length + 0.5) * equaliser->period;
	} while (next_length(ticks, length) && !is_quiet(bursts, *end));

	for (; length && *end - equaliser->period > samples->end; length--)
		*end -= equaliser->period;
	return length;
}

/* The ticks of silence before a burst. No clock runs then, so if the burst comes one TDD
 * cycle after the last, the cycle's length gives the count.
 */
static u64 count_gap(struct bursts *bursts, double payload, double start, u32 lead_ticks)
{
	double cycle = (payload - bursts->payload) / bursts->bands[0].period / MGA_CYCLE_TICKS;

	if (!bursts->payload_ticks || fabs(cycle - 1) > MAX_DRIFT)
		return fmax(round((start - bursts->end) / tick(bursts)), 0);
	bursts->drift = cycle - 1;
	return MGA_CYCLE_TICKS - bursts->payload_ticks - lead_ticks;
}

static void hold_levels(s8 *levels, u32 count, u32 ticks)
{
	for (u32 i = count * ticks; ticks > 1 && i--;)
		levels[i] = levels[i / ticks];
}

static void slice_burst(struct bursts *bursts, const struct header *header, s8 *levels,
			struct sliced_burst *burst)
{
	struct track track;
	u32 ticks, length;
	double payload;

	ticks = header->equaliser.band->rate->ticks;
	burst->start = header->equaliser.time - header->equaliser.period / 2;
	track_start_burst(&track, &header->equaliser);
	for (u32 done = 0; done < header->lead; done += BLOCK)
		track_block(&track, levels + done);
	payload = track.equaliser.time - track.equaliser.period / 2;

	track.alphabet = find_alphabet(track);
	track.tally = &bursts->tallies[header->equaliser.band - bursts->bands];
	length = slice_payload(bursts, &track, levels + header->lead, &burst->end);
	hold_levels(levels, header->lead + length, ticks);
	burst->levels = levels;
	burst->count = (header->lead + length) * ticks;
	burst->gap = count_gap(bursts, payload, burst->start, header->lead * ticks);
	track.tally->symbols += length;
	track.tally->samples += burst->end - payload;

	bursts->payload = payload;
	bursts->payload_ticks = length * ticks;
	bursts->end = burst->end;
	bursts->at = burst->end + 2 * step(bursts);
}

static struct bursts state;
static struct header found;

static void start(const struct band *bands, struct faults *faults, struct tally *tallies)
{
	state = (struct bursts){ .bands = bands, .faults = faults, .tallies = tallies };
}

static bool find(struct equaliser *equaliser)
{
	bool has_header = find_header(&state, &found);

	*equaliser = found.equaliser;
	return has_header;
}

static float found_power(void)
{
	return state.power;
}

static void slice(struct sliced_burst *burst)
{
	static s8 levels[MGA_CYCLE_TICKS];

	slice_burst(&state, &found, levels, burst);
}

static void finish(struct sliced_burst *burst)
{
	double end = fmax(samples_of(&state)->end, state.end);

	*burst = (struct sliced_burst){
		.gap = round((end - state.end) / tick(&state)), .start = end, .end = end
	};
}

static void forget(void)
{
	state.end = 0;
	state.payload_ticks = 0;
}

const struct burst_slicer mga_bursts = {
	.rates		= rates,
	.rate_count	= ARRAY_SIZE(rates),
	.cycle_ticks	= MGA_CYCLE_TICKS,
	.least_rates	= "6 GBd needs at least 12 GS/s, and 3 GBd 6 GS/s",
	.suggestion	= "for a camera link, try --phy multigbase-a",
	.start		= start,
	.find		= find,
	.power		= found_power,
	.slice		= slice,
	.finish		= finish,
	.forget		= forget,
};
