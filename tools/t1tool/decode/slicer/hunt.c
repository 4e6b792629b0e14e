// SPDX-License-Identifier: GPL-2.0
/* An attempt is made wherever the power changes. While it stays the same, attempts
 * come ever more seldom, and one that succeeds is followed back by halving.
 *
 * While the recorded end is quiet, the coupler's leak of the other end is a clean signal
 * too. Only its level gives it away, so a signal far weaker than its neighbour is unread.
 */
#include "acquire.h"
#include "attempt.h"
#include "hunt.h"
#include "track.h"

/* In samples. An attempt takes about as long as slicing half of ATTEMPT_COST. */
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
 * struct search - a run of stretches of the same power
 * @failed: where the last attempt was, or -1
 * @pause: from there to the next
 * @fault: what it found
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
		struct stretch stretch;

		if (stretch_measure(hunt->samples, middle, &stretch) &&
		    !attempt_band(equaliser->band, &stretch, &earlier))
			*equaliser = earlier;
		else
			failed = middle;
	}
}

static bool is_silent(const struct hunt *hunt, const struct stretch *stretch)
{
	if (!(stretch->power > MIN_FLOOR * hunt->power))
		return true;
	return stretch->how == STRETCH_RISES && stretch->power < hunt->floor;
}

/* The fastest band that the record's rate allows, or else the slowest. */
const struct band *hunt_fastest(const struct hunt *hunt)
{
	const struct band *band = &hunt->bands[BANDS - 1];

	while (band > hunt->bands && !band->kernels)
		band--;
	return band;
}

static bool is_long_enough(const struct hunt *hunt, const struct stretch *stretch)
{
	double burst = ACQUIRE_MIN_SYMBOLS * hunt_fastest(hunt)->period;
	double page = ACQUIRE_MIN_POSITIONS * hunt->bands[0].period;

	return stretch->end - stretch->start >= min(burst, page);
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

/* 0 if the attempt that ended in @fault found no sender. */
static float sender_power(const struct stretch *stretch, enum slicer_fault fault)
{
	if (fault == SLICER_CLIPPED)
		return CLIPPED_LOSS * stretch->power;
	return shows_sender(fault) ? stretch->power : 0;
}

static bool try_stretch(struct hunt *hunt, struct search *search, const struct stretch *stretch,
			struct equaliser *equaliser)
{
	enum slicer_fault fault;

	if (search->failed >= 0 && stretch->start < search->failed + search->pause)
		return false;
	if (!is_long_enough(hunt, stretch) || !can_afford(hunt, FREE_ATTEMPTS))
		return false;
	fault = attempt_all(hunt->bands, stretch, equaliser);
	if (!fault) {
		if (search->failed >= 0)
			close_in(hunt, max(search->failed, hunt->samples->first), equaliser);
		return true;
	}
	hunt->power = fmaxf(hunt->power, sender_power(stretch, fault));
	/* The end of a stretch may be too short to show its clock. */
	if (fault != SLICER_NO_CLOCK || !search->fault || stretch->how == STRETCH_GOES_ON)
		search->fault = fault;
	search->failed = stretch->start;
	search->pause = min_t(s64, 2 * max(search->pause, stretch_step(hunt->samples)), MAX_PAUSE);
	return false;
}

static void pass(struct hunt *hunt, const struct search *search, const struct stretch *stretch)
{
	s64 next = search->failed + search->pause;
	double rate = hunt->samples->rate;
	struct slicer_span span = { .start = hunt->at / rate, .fault = search->fault };

	hunt->at = next > hunt->at ? min(next, stretch->end) : stretch->end;
	span.end = hunt->at / rate;
	if (search->fault && stretch->power >= hunt->floor && !is_silent(hunt, stretch))
		faults_add(&hunt->faults, &span, stretch->power);
}

static void note_probe(struct hunt *hunt, const struct stretch *stretch, bool is_signal)
{
	hunt->probe = (struct probe){ stretch->power, stretch->end - stretch->start, is_signal };
}

/* A probe that found noise does not speak for a much longer stretch, which may show a
 * slower clock. Probes leave half of the allowance to signals that can be read.
 */
static bool is_weak_signal(struct hunt *hunt, const struct stretch *stretch)
{
	const struct probe *probe = &hunt->probe;
	struct equaliser equaliser;

	if (!(stretch->power > 0) || !may_be_leak(stretch->power, hunt->power))
		return false;
	if (is_same_level(stretch->power, probe->power) &&
	    (probe->is_signal || stretch->end - stretch->start < 2 * probe->length))
		return probe->is_signal;
	if (!is_long_enough(hunt, stretch) || !can_afford(hunt, FREE_ATTEMPTS / 2))
		return false;
	note_probe(hunt, stretch, shows_sender(attempt_all(hunt->bands, stretch, &equaliser)));
	return probe->is_signal;
}

static void pass_weak_signal(struct hunt *hunt, const struct stretch *stretch)
{
	double rate = hunt->samples->rate;
	struct slicer_span span = { hunt->at / rate, stretch->end / rate, SLICER_WEAK };

	faults_add(&hunt->faults, &span, stretch->power);
	hunt->at = stretch->end;
}

/* A signal at a new level may be a leak before the recorded end has shown its own. */
static void look_ahead(struct hunt *hunt, const struct stretch *signal)
{
	s64 end = signal->start + AHEAD_SECONDS * hunt->samples->rate;
	struct stretch next = *signal;
	unsigned int attempts = 0;
	struct equaliser equaliser;

	while (attempts < AHEAD_ATTEMPTS && next.end < end &&
	       stretch_measure(hunt->samples, next.end, &next)) {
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

/* As a share of the signal's power, with room to spare. The band has about 1.5 / period
 * of white noise. A page is too short to tell.
 */
static float noise_floor(const struct equaliser *equaliser)
{
	if (equaliser->band->rate->is_paged)
		return MAX_FLOOR;
	return fminf(MIN_FLOOR + 2 * equaliser->foreign * equaliser->period, MAX_FLOOR);
}

/* A signal earns back its attempt and a few more: bursts may come at any pace. */
static void take_signal(struct hunt *hunt, const struct stretch *stretch,
			const struct equaliser *equaliser)
{
	bool is_first = !hunt->floor;

	hunt->floor = noise_floor(equaliser) * stretch->power;
	if (is_first)
		faults_drop_silence(&hunt->faults, hunt->floor);
	hunt->power = stretch->power;
	hunt->busy_until -= 4 * ATTEMPT_COST;
	hunt->at = equaliser->time + ACQUIRE_MIN_SYMBOLS / 4 * equaliser->period;
}

/* Search from @from, or from after the last success. Returns false at the record's end. */
bool hunt_next(struct hunt *hunt, s64 from, struct equaliser *equaliser)
{
	s64 history = MAX_PAUSE + (TRACK_LEAD + TAPS) * hunt->bands[0].period;
	struct search search = { .failed = -1 };
	struct stretch stretch;

	hunt->at = max(hunt->at, from);
	while (stretch_measure(hunt->samples, hunt->at, &stretch)) {
		bool is_weak = is_weak_signal(hunt, &stretch);

		if (!is_weak && !is_silent(hunt, &stretch) &&
		    try_stretch(hunt, &search, &stretch, equaliser)) {
			if (!is_same_level(stretch.power, hunt->power))
				look_ahead(hunt, &stretch);
			is_weak = may_be_leak(stretch.power, hunt->power);
			if (!is_weak) {
				take_signal(hunt, &stretch, equaliser);
				return true;
			}
			note_probe(hunt, &stretch, true);
		}
		if (is_weak)
			pass_weak_signal(hunt, &stretch);
		else
			pass(hunt, &search, &stretch);
		if (is_weak || (hunt->at == stretch.end && stretch.how != STRETCH_GOES_ON))
			search = (struct search){ .failed = -1 };
		samples_release(hunt->samples, hunt->at - history);
	}
	return false;
}
