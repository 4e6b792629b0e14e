/* SPDX-License-Identifier: GPL-2.0 */
/* Slices a signal from its start to its end, and follows its clock, gain and offset. */
#ifndef T1TOOL_SLICER_TRACK_H
#define T1TOOL_SLICER_TRACK_H

#include "equaliser.h"

/* How many symbols before its equaliser's time a signal may be found to start. */
#define TRACK_LEAD	(96 * BLOCK)
/* track_slice() may give this many more than it is asked for. */
#define TRACK_EXCESS	(16 * BLOCK)

/**
 * struct tally - sums over all that was sliced at one symbol rate
 * @symbols: how many
 * @samples: how long they lasted
 * @levels: their squares
 * @errors: the squares of their errors
 * @probes: how many samples of the record are in the next two
 * @volts: their sum
 * @squares: and that of their squares, each about its signal's offset
 * @eye: the first traces
 */
struct tally {
	u64 symbols;
	double samples;
	double levels;
	double errors;
	u64 probes;
	double volts;
	double squares;
	struct slicer_eye eye;
};

/**
 * struct track - one unbroken signal
 * @equaliser: at the next block
 * @tally: takes what is measured; a burst may have none
 * @alphabet: what it decides between
 * @slope_taps: of the equaliser
 * @even: what its taps see of a block
 * @odd: the same
 * @tails: sums of past decisions
 * @gain: for the sum of the taps
 * @wander: what is left of the offset
 * @max_error: in a sound block
 * @doubt: rises with each block that is not
 * @end: time of the middle of the first symbol that has not been given
 * @limit: the signal cannot go on past this time
 * @ended: there are no more
 */
struct track {
	struct equaliser equaliser;
	struct tally *tally;
	enum baset1_alphabet alphabet;
	float slope_taps[TAPS];
	float even[PLANE(BLOCK)];
	float odd[PLANE(BLOCK)];
	lanes_t tails;
	float gain;
	float wander;
	float max_error;
	u32 doubt;
	double end;
	double limit;
	bool ended;
};

void track_start(struct track *track, const struct equaliser *equaliser, double earliest,
		 struct tally *tally);
size_t track_slice(struct track *track, s8 *levels, size_t wanted);

/* For a burst, whose ends its user knows. It starts as PAM2, at the equaliser's time. */
void track_start_burst(struct track *track, const struct equaliser *equaliser);
/* Slice the next BLOCK symbols. PAM2 comes out at the levels of PAM4's outer two. */
void track_block(struct track *track, s8 *levels);

#endif /* T1TOOL_SLICER_TRACK_H */
