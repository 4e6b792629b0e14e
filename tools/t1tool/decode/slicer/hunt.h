/* SPDX-License-Identifier: GPL-2.0 */
/* Searches a record for the next signal, at a bounded cost, and notes what it cannot read. */
#ifndef T1TOOL_SLICER_HUNT_H
#define T1TOOL_SLICER_HUNT_H

#include "equaliser.h"
#include "samples.h"
#include "slicer.h"

/**
 * struct faults - the parts of a record that are not silent and gave no symbols; starts as zeros
 * @count: how many such spans there were
 * @spans: the first spans, in seconds; the entry after those holds the latest
 * @powers: the highest power in each span
 * @seconds: how long each kind of fault lasted
 */
struct faults {
	u64 count;
	struct slicer_span spans[SLICER_SPANS_KEPT + 1];
	float powers[SLICER_SPANS_KEPT + 1];
	double seconds[SLICER_FAULTS];
};

void faults_add(struct faults *faults, const struct slicer_span *span, float power);
void faults_end_at(struct faults *faults, double time, double shortest);
void faults_drop_silence(struct faults *faults, float power);
void faults_add_weak_start(struct faults *faults, double start, double end);
enum slicer_fault faults_longest(const struct faults *faults, bool counts_weak);
const char *fault_cause(enum slicer_fault fault);

/* One attempt at a segment gives an @equaliser for it, or the reason why there is none. */
enum slicer_fault attempt_band(const struct band *band, const struct segment *segment,
			       struct equaliser *equaliser);
enum slicer_fault attempt_all(const struct band *bands, const struct segment *segment,
			      struct equaliser *equaliser);

/**
 * struct probe - the last attempt on a segment that was too weak to be read
 * @power: the segment's power
 * @length: its length in samples
 * @is_signal: it held a signal, and not noise
 */
struct probe {
	float power;
	s64 length;
	bool is_signal;
};

/**
 * struct hunt - the search for the next signal; starts as zeros, but for @samples and @bands
 * @samples: the record
 * @bands: one for each symbol rate
 * @faults: what the search passed over
 * @at: where the search goes on
 * @busy_until: failed attempts have used up the work budget of the record up to here
 * @power: that of the last signal, or of a stronger one that is ahead or unreadable; or 0
 * @floor: a power below this is silence, unless it can be sliced; 0 before the first signal
 * @probe: its result is reused for later segments of the same power
 */
struct hunt {
	struct samples *samples;
	struct band bands[BANDS];
	struct faults faults;
	s64 at;
	s64 busy_until;
	float power;
	float floor;
	struct probe probe;
};

const struct band *hunt_fastest(const struct hunt *hunt);
bool hunt_next(struct hunt *hunt, s64 from, struct equaliser *equaliser);

#endif /* T1TOOL_SLICER_HUNT_H */
