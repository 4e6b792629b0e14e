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
 * @symbols: the number of symbols
 * @samples: how long they lasted
 * @levels: the sum of their squares
 * @errors: the sum of the squares of their errors
 * @probes: how many of the record's samples are in @volts and @squares
 * @volts: the sum of those samples
 * @squares: the sum of their squares, each about its signal's offset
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
 * struct track - slices one unbroken signal
 * @equaliser: stands at the next block
 * @tally: takes the measurements; may be NULL in a burst
 * @alphabet: the levels to decide between
 * @slope_taps: give the slope of the equaliser's output
 * @even: the input of the even taps for one block
 * @odd: the input of the odd taps
 * @tails: the decaying sums of past decisions
 * @gain: multiplies the sum of the taps
 * @wander: corrects what is left of the offset
 * @max_error: the highest mean square error of a good block
 * @doubt: rises with each bad block, and falls with each good one
 * @end: the middle of the first symbol that has not been given out
 * @limit: the signal cannot go on past this time
 * @ended: the signal has no more symbols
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

/* Starts on a burst, whose ends the caller knows: as PAM2, at the equaliser's time. */
void track_start_burst(struct track *track, const struct equaliser *equaliser);
/* Slice the next BLOCK symbols. PAM2 comes out at the levels of PAM4's outer two. */
void track_block(struct track *track, s8 *levels);

#endif /* T1TOOL_SLICER_TRACK_H */
