/* SPDX-License-Identifier: GPL-2.0 */
/* PAM2 training frames (97.3.4) and the InfoField that each carries (97.4.2.4). */
#ifndef BASET1_T1000_TRAINING_H
#define BASET1_T1000_TRAINING_H

#include "../infofield.h"
#include "../lfsr.h"
#include "frame.h"

#define T1000_INFOFIELD_OCTETS	BASET1_INFOFIELD_OCTETS
#define T1000_INFOFIELD_BITS	(8 * T1000_INFOFIELD_OCTETS)
#define T1000_PFC_MASK		0xffffff

/* The message field. Its legal values set these bits one after another. */
#define T1000_MESSAGE_EN_SLAVE_TX	BIT(4)	/* timing_lock_OK, from a slave */
#define T1000_MESSAGE_RCVR_OK		BIT(5)
#define T1000_MESSAGE_COUNTDOWN		BIT(6)

/**
 * struct t1000_infofield - the fields of an InfoField
 * @pfc: PFC24, the count of the partial frame that carries the InfoField
 * @message: the message field
 * @seed: the data scrambler's seed; not sent in a countdown
 * @abilities: EEE, OAM and the user field; not sent in a countdown
 * @switch_pfc: DataSwPFC24; sent only in a countdown
 */
struct t1000_infofield {
	u32 pfc;
	u8 message;
	u16 seed;
	struct baset1_abilities abilities;
	u32 switch_pfc;
};

/* Recover the full partial frame count from its low 24 bits at a frame's start. Frames
 * start at multiples of 15, and each wrap takes 1 off modulo 15, so the remainder tells how
 * many wraps there were. Whatever a partner sends, the result lies on the grid of
 * refreshes.
 */
static inline u32 t1000_pfc_unwrap(u32 pfc24)
{
	return pfc24 + (15 - pfc24 % 15) % 15 * (T1000_PFC_MASK + 1);
}

void baset1_t1000_infofield_pack(const struct t1000_infofield *info, u8 *octets);
bool baset1_t1000_infofield_unpack(const u8 *octets, struct t1000_infofield *info);

enum t1000_training_phase {
	T1000_FIND_SCRAMBLER,
	T1000_FIND_INFOFIELD,
	T1000_FRAMED,
};

/**
 * struct t1000_training_rx - a receiver of training frames
 * @phase: how far the receiver has come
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
void baset1_t1000_training_scrambler(struct baset1_lfsr *scrambler, enum baset1_role role,
				     u64 cells);
void baset1_t1000_training_frame(struct baset1_lfsr *scrambler, const struct t1000_infofield *info,
				 struct t1000_symbols *symbols);

void baset1_t1000_training_rx_start(struct t1000_training_rx *rx, enum baset1_role role);
enum t1000_training_event baset1_t1000_training_receive(struct t1000_training_rx *rx,
							struct baset1_run *run);

#endif /* BASET1_T1000_TRAINING_H */
