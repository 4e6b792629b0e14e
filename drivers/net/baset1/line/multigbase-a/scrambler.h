/* SPDX-License-Identifier: GPL-2.0 */
/* The PRBS33 scramblers (202.3.4.2).
 *
 * A register is a struct baset1_lfsr, which gives any number of bits and can be hunted
 * for. A struct mga_scrambler gives the same sequence much faster, by whole octets.
 */
#ifndef BASET1_MGA_SCRAMBLER_H
#define BASET1_MGA_SCRAMBLER_H

#include "../lfsr.h"
#include "format.h"

/* The draft lacks Equations 202-9 and 202-10. These are Clause 149's. */
#define MGA_PRBS33_DEGREE	33
#define MGA_LEADER_TAP		13
#define MGA_FOLLOWER_TAP	20

/* 202.3.2.2.17 lacks the formula of DS[1]. In Clause 149 it is the sum of these cells. */
#define MGA_NEAR_CELL		3
#define MGA_FAR_CELL		8

/* Skipping this many symbols, less n, goes back by n. */
#define MGA_PRBS33_PERIOD	(BIT_ULL(MGA_PRBS33_DEGREE) - 1)

/* The ring holds more than 33 vectors, and whole superframes of each fast path. */
#define MGA_RING_OCTETS		(4 * MGA_MAX_OCTETS)

/**
 * struct mga_scrambler - the mask of a payload, made ahead of its use
 * @mask: the mask in wire order: DS[0] for each PAM2 symbol, or DS[0] and DS[1] for each
 *	PAM4 one. The array ends in a ring. When the ring is refilled, its unused octets
 *	move to just before it.
 * @used: octets of the ring that are taken
 * @tap: the middle power of the polynomial
 * @symbol_bits: bits of mask for each symbol: 1 or 2
 */
struct mga_scrambler {
	u64 mask[(MGA_MAX_OCTETS + MGA_RING_OCTETS) / 8];
	u32 used;
	u32 tap;
	u32 symbol_bits;
};

static inline u64 mga_prbs33_poly(enum baset1_role sender)
{
	return BIT_ULL(MGA_PRBS33_DEGREE) |
	       BIT_ULL(sender == BASET1_MASTER ? MGA_LEADER_TAP : MGA_FOLLOWER_TAP);
}

/* Move @lfsr on by @symbols, in a time that grows with their logarithm. */
void baset1_mga_prbs33_skip(struct baset1_lfsr *lfsr, u64 symbols);

/* The first symbol gets the bit that @lfsr would make next. */
void baset1_mga_scrambler_start(struct mga_scrambler *scrambler, const struct baset1_lfsr *lfsr,
				enum baset1_alphabet alphabet);

/* The register before the next symbol. */
struct baset1_lfsr baset1_mga_scrambler_state(const struct mga_scrambler *scrambler);

void baset1_mga_scrambler_skip(struct mga_scrambler *scrambler, u64 symbols);

/* The next @octets of the mask, at most %MGA_MAX_OCTETS, valid until the next call. */
const u8 *baset1_mga_scrambler_take(struct mga_scrambler *scrambler, u32 octets);

static inline u8 *mga_scrambler_ring(struct mga_scrambler *scrambler)
{
	return (u8 *)scrambler->mask + MGA_MAX_OCTETS;
}

#endif /* BASET1_MGA_SCRAMBLER_H */
