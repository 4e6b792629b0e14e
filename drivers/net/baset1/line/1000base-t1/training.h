/* SPDX-License-Identifier: GPL-2.0 */
/* PAM2 training frames (97.3.4): making them, and locking to them. */
#ifndef BASET1_T1000_TRAINING_H
#define BASET1_T1000_TRAINING_H

#include "../lfsr.h"
#include "frame.h"
#include "infofield.h"

enum t1000_training_phase {
	T1000_FIND_SCRAMBLER,
	T1000_FIND_INFOFIELD,
	T1000_FRAMED,
};

/**
 * struct t1000_training_rx - a receiver of training frames
 * @phase: how far it has come
 * @hunt: the search for the scrambler, which then runs on to descramble
 * @window: the last symbols taken, descrambled, as an InfoField would lie
 * @position: symbols since this frame began, or since the scrambler was found
 * @missed: InfoFields that were bad, in a row
 * @frame_start: line time of this frame, once framed
 * @frame_pfc: count of its first partial frame, in 24 bits
 * @info: all that the InfoFields have said; the seed is 0 until one gave it
 */
struct t1000_training_rx {
	enum t1000_training_phase phase;
	struct baset1_lfsr_hunt hunt;
	u8 window[T1000_INFOFIELD_OCTETS];
	u32 position;
	u32 missed;
	u64 frame_start;
	u32 frame_pfc;
	struct t1000_infofield info;
};

enum t1000_training_event {
	/* The run is used up. */
	T1000_TRAINING_MORE,
	T1000_TRAINING_INFOFIELD,
	/* The frames are gone, and the search begins anew. */
	T1000_TRAINING_LOST,
	/* The countdown is over, the seed is known, and the next symbol is PAM3. */
	T1000_TRAINING_SWITCH,
};

/* @role is the transmitter's. @cells is Scr[32:0] before the first shift. */
void t1000_training_scrambler(struct baset1_lfsr *scrambler, enum baset1_role role, u64 cells);
void t1000_training_frame(struct baset1_lfsr *scrambler, const struct t1000_infofield *info,
			  struct t1000_symbols *symbols);

void t1000_training_rx_start(struct t1000_training_rx *rx, enum baset1_role role);
enum t1000_training_event t1000_training_receive(struct t1000_training_rx *rx,
						 struct baset1_run *run);

#endif /* BASET1_T1000_TRAINING_H */
