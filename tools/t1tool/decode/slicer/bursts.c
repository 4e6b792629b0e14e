// SPDX-License-Identifier: GPL-2.0
/* A burst begins where the power rises. It ends at the first of the lengths that
 * Clause 202 has after which the line is quiet. A burst far weaker than its neighbour
 * may be the coupler's leak of the other end, and is not read.
 */
#include "bursts.h"
#include "line/multigbase-a/burst.h"
#include "stretch.h"

/* The power is taken in steps, of which a rise may straddle two. */
#define STEP_TICKS	(HEADER_SLACK * MGA_3_GBD_TICKS / 2)
/* Fewer weak steps may be a part of a burst. */
#define MIN_QUIET_STEPS	16
/* A ratio of powers that is more than chance. */
#define CHANGE		4
/* Between two bursts, a rise to less than this share of their power is not worth a look. */
#define FAINT		0.01f
/* So many symbols of a payload show whether it has PAM4's inner levels. After a
 * seed with few ones, PRBS33 takes a thousand to look random.
 */
#define PROBE		(128 * BLOCK)
/* A burst that comes within this share of a cycle after the last is on its grid. */
#define MAX_DRIFT	0.002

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
	for (const struct band *band = bursts->bands; band < bursts->bands + BURST_BANDS; band++) {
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

	stretch_power(samples_of(bursts), bursts->at, 4 * step(bursts), &mean, &power);
	return power;
}

/* The power of a header in the next cycle beside which one of @weak may be a leak, or 0. */
static float power_ahead(struct bursts ahead, float weak)
{
	double end = ahead.at + cycle_samples(&ahead);
	float before[2] = { weak, weak }, mean, power;
	struct header header;

	while (ahead.at < end &&
	       stretch_power(samples_of(&ahead), ahead.at, step(&ahead), &mean, &power)) {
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

/* What was passed over of its rise is no fault. */
static void take_header(struct bursts *bursts)
{
	struct samples *samples = samples_of(bursts);

	bursts->loudest = bursts->power;
	if (!bursts->payload_ticks)
		faults_drop_silence(bursts->faults, bursts->loudest / CHANGE);
	faults_end_at(bursts->faults, (bursts->at - 3 * step(bursts)) / samples->rate,
		      step(bursts) / samples->rate);
}

bool bursts_find(struct bursts *bursts, struct header *header)
{
	struct samples *samples = samples_of(bursts);
	float before[2] = {}, mean, power;

	while (stretch_power(samples, bursts->at, step(bursts), &mean, &power)) {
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

	return !stretch_power(samples_of(bursts), time + step(bursts), 2 * step(bursts), &mean,
			      &power) || power < bursts->loudest / CHANGE;
}

/* Returns its length, and sets the time at which it ends. */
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

/* No clock runs in the quiet, so the cycle counts its ticks where it can. */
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

void bursts_finish(const struct bursts *bursts, struct sliced_burst *burst)
{
	double end = fmax(samples_of(bursts)->end, bursts->end);

	*burst = (struct sliced_burst){ round((end - bursts->end) / tick(bursts)), 0, end, end };
}

void bursts_slice(struct bursts *bursts, const struct header *header, s8 *levels,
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
	burst->count = (header->lead + length) * ticks;
	burst->gap = count_gap(bursts, payload, burst->start, header->lead * ticks);
	track.tally->symbols += length;
	track.tally->samples += burst->end - payload;

	bursts->payload = payload;
	bursts->payload_ticks = length * ticks;
	bursts->end = burst->end;
	bursts->at = burst->end + 2 * step(bursts);
}
