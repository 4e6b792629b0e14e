// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "faults.h"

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

/* A signal reaches back to @time. What is left of a span must last @shortest. */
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

/* Only a signal can show that what came before it, below @power, was silence. */
void faults_drop_silence(struct faults *faults, float power)
{
	struct faults old = *faults;

	*faults = (struct faults){};
	for (size_t i = 0; old.count && i <= latest(&old); i++)
		if (old.powers[i] >= power || old.spans[i].fault == SLICER_WEAK)
			faults_add(faults, &old.spans[i], old.powers[i]);
}

/* What was sliced from @start to @end has proved too weak to trust. It takes in the spans
 * before its end.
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

/* Noise may be the silence around another fault, so it comes last. */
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
