/* SPDX-License-Identifier: GPL-2.0 */
/* Searches a record for the next signal, at a cost that no record can raise. */
#ifndef T1TOOL_SLICER_HUNT_H
#define T1TOOL_SLICER_HUNT_H

#include "equaliser.h"
#include "faults.h"

/**
 * struct probe - the last attempt on a stretch that was too weak to be read
 * @power: of the stretch
 * @length: its samples
 * @is_signal: or else it is noise
 */
struct probe {
	float power;
	s64 length;
	bool is_signal;
};

/**
 * struct hunt - it starts as zeros, but for @samples and @bands
 * @samples: the record
 * @bands: one for each symbol rate
 * @faults: what was passed over
 * @at: where the search goes on
 * @busy_until: failed attempts have used up the work that is allowed up to here
 * @power: of the last signal, or of a stronger one that is ahead or cannot be read; or 0
 * @floor: a power below this is silence, unless it can be sliced; 0 before the first signal
 * @probe: stands for later stretches of its power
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
