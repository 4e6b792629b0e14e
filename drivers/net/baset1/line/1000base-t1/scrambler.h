/* SPDX-License-Identifier: GPL-2.0 */
/* The 15-bit data scramblers (97.3.2.2.13). */
#ifndef BASET1_T1000_SCRAMBLER_H
#define BASET1_T1000_SCRAMBLER_H

#include "frame.h"

#define T1000_SEED_BITS		15
#define T1000_SEED_MAX		0x7fff
#define T1000_FIND_BITS		57

/* A place in one role's sequence, at the start of a frame. */
struct t1000_scrambler {
	const u8 *sequence;
	size_t index;
};

void baset1_t1000_scrambler_init(void);

/* @role is the transmitter's. A seed is S14:S0, from 1 to %T1000_SEED_MAX. */
void baset1_t1000_scrambler_seed(struct t1000_scrambler *scrambler, enum baset1_role role,
				 u16 seed);
bool baset1_t1000_scrambler_find(struct t1000_scrambler *scrambler, u64 bits);
u16 baset1_t1000_scrambler_state(const struct t1000_scrambler *scrambler);
void baset1_t1000_scrambler_skip(struct t1000_scrambler *scrambler, int frames);

/* The bits to XOR onto this frame, laid out like a struct t1000_frame. */
static inline const u8 *t1000_scrambler_mask(const struct t1000_scrambler *scrambler)
{
	return scrambler->sequence + scrambler->index;
}

#endif /* BASET1_T1000_SCRAMBLER_H */
