// SPDX-License-Identifier: GPL-2.0
/* An attempt is made wherever the power changes. While it stays the same, attempts
 * come ever more seldom, and one that succeeds is followed back by halving.
 *
 * While the recorded end is quiet, the coupler's leak of the other end is a clean signal
 * too. Only its level gives it away, so a signal far weaker than its neighbour is unread.
 */
#include <math.h>

#include "equaliser.h"
#include "hunt.h"
#include "track.h"

/* The work budget, in samples. An attempt takes as long as slicing half of ATTEMPT_COST. */
#define ATTEMPT_COST	(256 << 10)
#define MAX_PAUSE	(2 * ATTEMPT_COST)
#define FREE_ATTEMPTS	200

/* Shares of a signal's power: the least and the most that the record's noise is taken for. */
#define MIN_FLOOR	0.01f
#define MAX_FLOOR	0.25f

/* Clipping takes power from a signal and none from a leak. It is taken to leave a seventh. */
#define CLIPPED_LOSS	7

/* In LPI, the recorded end sends a refresh within this time. */
#define AHEAD_SECONDS	(100 / 1e6)
#define AHEAD_ATTEMPTS	4

/**
 * struct search - the state within a run of segments of the same power
 * @failed: where the last attempt failed, or -1
 * @pause: the distance from there to the next attempt
 * @fault: what the last attempt found
 */
struct search {
	s64 failed;
	s64 pause;
	enum slicer_fault fault;
};

/* The signal starts after @failed. Get close enough for the tracker to see where. */
static void close_in(struct hunt *hunt, s64 failed, struct equaliser *equaliser)
{
	while (equaliser->time - failed > TRACK_LEAD / 4 * equaliser->period) {
		s64 middle = (failed + equaliser->time) / 2;
		struct equaliser earlier;
		struct segment segment;

		if (segment_measure(hunt->samples, middle, &segment) &&
		    !attempt_band(equaliser->band, &segment, &earlier))
			*equaliser = earlier;
		else
			failed = middle;
	}
}

static bool is_silent(const struct hunt *hunt, const struct segment *segment)
{
	if (!(segment->power > MIN_FLOOR * hunt->power))
		return true;
	return segment->how == SEGMENT_RISES && segment->power < hunt->floor;
}

/* The fastest band that the record's rate allows, or else the slowest. */
const struct band *hunt_fastest(const struct hunt *hunt)
{
	const struct band *band = &hunt->bands[BANDS - 1];

	while (band > hunt->bands && !band->kernels)
		band--;
	return band;
}

static bool is_long_enough(const struct hunt *hunt, const struct segment *segment)
{
	double burst = ACQUIRE_MIN_SYMBOLS * hunt_fastest(hunt)->period;
	double page = ACQUIRE_MIN_POSITIONS * hunt->bands[0].period;

	return segment->end - segment->start >= min(burst, page);
}

static bool can_afford(struct hunt *hunt, s64 attempts)
{
	if (hunt->busy_until - hunt->at > attempts * ATTEMPT_COST)
		return false;
	hunt->busy_until = max(hunt->busy_until, hunt->at) + ATTEMPT_COST;
	return true;
}

/* Whether an attempt found a sender, though perhaps not one that can be read. */
static bool shows_sender(enum slicer_fault fault)
{
	return fault != SLICER_NO_CLOCK && fault != SLICER_PERIODIC;
}

/* The sender's power before any clipping, or 0 if the attempt that ended in @fault found none. */
static float sender_power(const struct segment *segment, enum slicer_fault fault)
{
	if (fault == SLICER_CLIPPED)
		return CLIPPED_LOSS * segment->power;
	return shows_sender(fault) ? segment->power : 0;
}

static bool try_segment(struct hunt *hunt, struct search *search, const struct segment *segment,
			struct equaliser *equaliser)
{
	enum slicer_fault fault;

	if (search->failed >= 0 && segment->start < search->failed + search->pause)
		return false;
	if (!is_long_enough(hunt, segment) || !can_afford(hunt, FREE_ATTEMPTS))
		return false;
	fault = attempt_all(hunt->bands, segment, equaliser);
	if (!fault) {
		if (search->failed >= 0)
			close_in(hunt, max(search->failed, hunt->samples->first), equaliser);
		return true;
	}
	hunt->power = fmaxf(hunt->power, sender_power(segment, fault));
	/* The end of a segment may be too short to show its clock. */
	if (fault != SLICER_NO_CLOCK || !search->fault || segment->how == SEGMENT_GOES_ON)
		search->fault = fault;
	search->failed = segment->start;
	search->pause = min_t(s64, 2 * max(search->pause, segment_step(hunt->samples)), MAX_PAUSE);
	return false;
}

static void pass(struct hunt *hunt, const struct search *search, const struct segment *segment)
{
	s64 next = search->failed + search->pause;
	double rate = hunt->samples->rate;
	struct slicer_span span = { .start = hunt->at / rate, .fault = search->fault };

	hunt->at = next > hunt->at ? min(next, segment->end) : segment->end;
	span.end = hunt->at / rate;
	if (search->fault && segment->power >= hunt->floor && !is_silent(hunt, segment))
		faults_add(&hunt->faults, &span, segment->power);
}

static void note_probe(struct hunt *hunt, const struct segment *segment, bool is_signal)
{
	hunt->probe = (struct probe){ segment->power, segment->end - segment->start, is_signal };
}

/* A probe that found noise says nothing of a much longer segment, which may show a slower
 * clock. Probes leave half of the work budget to signals that can be read.
 */
static bool is_weak_signal(struct hunt *hunt, const struct segment *segment)
{
	const struct probe *probe = &hunt->probe;
	struct equaliser equaliser;

	if (!(segment->power > 0) || !may_be_leak(segment->power, hunt->power))
		return false;
	if (is_same_level(segment->power, probe->power) &&
	    (probe->is_signal || segment->end - segment->start < 2 * probe->length))
		return probe->is_signal;
	if (!is_long_enough(hunt, segment) || !can_afford(hunt, FREE_ATTEMPTS / 2))
		return false;
	note_probe(hunt, segment, shows_sender(attempt_all(hunt->bands, segment, &equaliser)));
	return probe->is_signal;
}

static void pass_weak_signal(struct hunt *hunt, const struct segment *segment)
{
	double rate = hunt->samples->rate;
	struct slicer_span span = { hunt->at / rate, segment->end / rate, SLICER_WEAK };

	faults_add(&hunt->faults, &span, segment->power);
	hunt->at = segment->end;
}

/* A signal at a new level may be a leak before the recorded end has shown its own. */
static void look_ahead(struct hunt *hunt, const struct segment *signal)
{
	s64 end = signal->start + AHEAD_SECONDS * hunt->samples->rate;
	struct segment next = *signal;
	unsigned int attempts = 0;
	struct equaliser equaliser;

	while (attempts < AHEAD_ATTEMPTS && next.end < end &&
	       segment_measure(hunt->samples, next.end, &next)) {
		float power;

		if (!may_be_leak(signal->power, CLIPPED_LOSS * next.power) ||
		    !is_long_enough(hunt, &next))
			continue;
		if (!can_afford(hunt, FREE_ATTEMPTS))
			return;
		power = sender_power(&next, attempt_all(hunt->bands, &next, &equaliser));
		if (may_be_leak(signal->power, power)) {
			hunt->power = power;
			return;
		}
		attempts++;
	}
}

/* The noise as a share of the signal's power, with a margin. The band passes about 1.5 /
 * period of white noise. A page is too short to measure it in.
 */
static float noise_floor(const struct equaliser *equaliser)
{
	if (equaliser->band->rate->is_paged)
		return MAX_FLOOR;
	return fminf(MIN_FLOOR + 2 * equaliser->foreign * equaliser->period, MAX_FLOOR);
}

/* A signal refunds its attempt and a few more to the budget, since bursts may come at any pace. */
static void take_signal(struct hunt *hunt, const struct segment *segment,
			const struct equaliser *equaliser)
{
	bool is_first = !hunt->floor;

	hunt->floor = noise_floor(equaliser) * segment->power;
	if (is_first)
		faults_drop_silence(&hunt->faults, hunt->floor);
	hunt->power = segment->power;
	hunt->busy_until -= 4 * ATTEMPT_COST;
	hunt->at = equaliser->time + ACQUIRE_MIN_SYMBOLS / 4 * equaliser->period;
}

/* Search from @from, or from after the last success. Returns false at the record's end. */
bool hunt_next(struct hunt *hunt, s64 from, struct equaliser *equaliser)
{
	s64 history = MAX_PAUSE + (TRACK_LEAD + TAPS) * hunt->bands[0].period;
	struct search search = { .failed = -1 };
	struct segment segment;

	hunt->at = max(hunt->at, from);
	while (segment_measure(hunt->samples, hunt->at, &segment)) {
		bool is_weak = is_weak_signal(hunt, &segment);

		if (!is_weak && !is_silent(hunt, &segment) &&
		    try_segment(hunt, &search, &segment, equaliser)) {
			if (!is_same_level(segment.power, hunt->power))
				look_ahead(hunt, &segment);
			is_weak = may_be_leak(segment.power, hunt->power);
			if (!is_weak) {
				take_signal(hunt, &segment, equaliser);
				return true;
			}
			note_probe(hunt, &segment, true);
		}
		if (is_weak)
			pass_weak_signal(hunt, &segment);
		else
			pass(hunt, &search, &segment);
		if (is_weak || (hunt->at == segment.end && segment.how != SEGMENT_GOES_ON))
			search = (struct search){ .failed = -1 };
		samples_release(hunt->samples, hunt->at - history);
	}
	return false;
}

/* What may be left, in seconds, of a fault whose spans were all taken back. */
#define ROUNDING	(1 / 1e9)

static size_t latest(const struct faults *faults)
{
	return min_t(u64, faults->count - 1, SLICER_SPANS_KEPT);
}

void faults_add(struct faults *faults, const struct slicer_span *span, float power)
{
	size_t last = latest(faults);

	faults->seconds[span->fault] += span->end - span->start;
	if (faults->count && faults->spans[last].fault == span->fault &&
	    faults->spans[last].end >= span->start) {
		faults->spans[last].end = span->end;
		faults->powers[last] = max(faults->powers[last], power);
		return;
	}
	faults->count++;
	faults->spans[latest(faults)] = *span;
	faults->powers[latest(faults)] = power;
}

/* Cuts the spans off at @time, where a signal has turned out to begin. A span that is left
 * shorter than @shortest is dropped.
 */
void faults_end_at(struct faults *faults, double time, double shortest)
{
	while (faults->count && faults->spans[latest(faults)].end > time) {
		struct slicer_span *span = &faults->spans[latest(faults)];
		double end = time - span->start < shortest ? span->start : time;

		faults->seconds[span->fault] -= span->end - end;
		span->end = end;
		if (end > span->start || faults->count-- > SLICER_SPANS_KEPT + 1)
			break;
	}
}

/* Drops the spans below @power. Only the first signal shows that they were silence. */
void faults_drop_silence(struct faults *faults, float power)
{
	struct faults old = *faults;

	*faults = (struct faults){};
	for (size_t i = 0; old.count && i <= latest(&old); i++)
		if (old.powers[i] >= power || old.spans[i].fault == SLICER_WEAK)
			faults_add(faults, &old.spans[i], old.powers[i]);
}

/* Records that what was sliced from @start to @end has proved too weak to trust. The new
 * span absorbs those before its end.
 */
void faults_add_weak_start(struct faults *faults, double start, double end)
{
	struct slicer_span weak = { start, end, SLICER_WEAK };
	struct faults old = *faults;

	if (old.count)
		weak.start = fmin(start, old.spans[0].start);
	*faults = (struct faults){};
	faults_add(faults, &weak, 0);
	for (size_t i = 0; old.count && i <= latest(&old); i++)
		if (old.spans[i].start >= end)
			faults_add(faults, &old.spans[i], old.powers[i]);
}

/* The fault that lasted longest. Noise counts little: it may be the silence around another. */
enum slicer_fault faults_longest(const struct faults *faults, bool counts_weak)
{
	enum slicer_fault longest = faults->count ? SLICER_NO_CLOCK : SLICER_NO_FAULT;
	double seconds = faults->seconds[SLICER_NO_CLOCK] / 16;

	for (enum slicer_fault fault = 0; faults->count && fault < SLICER_FAULTS; fault++) {
		if (fault == SLICER_WEAK && !counts_weak)
			continue;
		if (fault != SLICER_NO_CLOCK && faults->seconds[fault] > seconds + ROUNDING) {
			seconds = faults->seconds[fault];
			longest = fault;
		}
	}
	return longest;
}

const char *fault_cause(enum slicer_fault fault)
{
	static const char *const causes[SLICER_FAULTS] = {
		[SLICER_NO_FAULT] = "all of the signal was sliced",
		[SLICER_TOO_SHORT] = "the record is too short to find a symbol clock in",
		[SLICER_CONSTANT] = "the voltage never changes; check the probe and the channel",
		[SLICER_RATE_TOO_LOW] = "the sample rate is too low",
		[SLICER_RATE_TOO_HIGH] = "the sample rate is above the limit of 1 TS/s",
		[SLICER_NO_CLOCK] =
			"there is no BASE-T1 symbol clock: it is noise, another signal or a slow test mode for t1tool measure, or the sample rate is wrong",
		[SLICER_PERIODIC] =
			"the waveform repeats, as a sine or a square wave does; for a test mode, use t1tool measure",
		[SLICER_EYE_CLOSED] =
			"there is a symbol clock, but too much noise to tell the levels apart",
		[SLICER_CLIPPED] =
			"there is a symbol clock, but the samples are clipped; record with more volts a division",
		[SLICER_BOTH_DIRECTIONS] =
			"the levels are those of two senders: both directions of the link at once, for which a directional coupler is needed",
		[SLICER_IN_BAND] =
			"there is a symbol clock, but something in the signal's own band hides the levels: noise, interference, a changing gain or a faint second signal",
		[SLICER_INTERFERENCE] =
			"there is a symbol clock, but a tone or other interference hides the levels",
		[SLICER_ECHO] =
			"there is a symbol clock, but a strong echo hides the levels; check the cable's ends",
		[SLICER_WEAK] =
			"a signal is much weaker than the one beside it, and may be the other end's leak; to read it, save that part by itself",
		[SLICER_NO_HEADER] =
			"there is no whole header of a burst to train on: it is cut off, too noisy or a test mode, or the sample rate is wrong",
	};

	return causes[fault];
}
