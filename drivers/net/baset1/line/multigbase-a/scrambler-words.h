/* SPDX-License-Identifier: GPL-2.0 */
/* Squaring a binary polynomial doubles its powers. So a sequence in which each bit is
 * the XOR of those 33 and 13 before obeys the same rule for octets, words and vectors.
 * DS[1] is a sum of delayed copies of DS[0], so the rule holds for PAM4's mask too.
 *
 * The includer says what a word_t is: an integer, or a vector of them.
 */
#ifndef BASET1_MGA_SCRAMBLER_WORDS_H
#define BASET1_MGA_SCRAMBLER_WORDS_H

#include "scrambler.h"

#define RING_WORDS	(MGA_RING_OCTETS / sizeof(word_t))

static __always_inline void add_words(word_t *to, const word_t *a, const word_t *b, size_t count)
{
#pragma GCC unroll 8
	for (size_t i = 0; i < count; i++)
		to[i] = a[i] ^ b[i];
}

/* From the first 33 words, the others. */
static __always_inline void finish_ring(word_t *ring, size_t tap)
{
	add_words(ring + MGA_PRBS33_DEGREE, ring, ring + MGA_PRBS33_DEGREE - tap,
		  RING_WORDS - MGA_PRBS33_DEGREE);
}

static __always_inline void turn_with_tap(word_t *ring, size_t tap)
{
	const word_t *oldest = ring + RING_WORDS - MGA_PRBS33_DEGREE;

	add_words(ring, oldest, ring + RING_WORDS - tap, tap);
	add_words(ring + tap, oldest + tap, ring, MGA_PRBS33_DEGREE - tap);
	finish_ring(ring, tap);
}

/* Replace the ring with what follows it. Returns where its unused octets now begin. */
static noinline u8 *turn_ring(struct mga_scrambler *scrambler)
{
	u32 left = MGA_RING_OCTETS - scrambler->used;
	u8 *ring = mga_scrambler_ring(scrambler);

	memcpy(ring - left, ring + scrambler->used, left);
	if (scrambler->tap == MGA_LEADER_TAP)
		turn_with_tap((word_t *)ring, MGA_LEADER_TAP);
	else
		turn_with_tap((word_t *)ring, MGA_FOLLOWER_TAP);
	return ring - left;
}

/* The inline version of baset1_mga_scrambler_take(). */
static __always_inline const u8 *take_mask(struct mga_scrambler *scrambler, u32 octets)
{
	u8 *ring = mga_scrambler_ring(scrambler), *mask = ring + scrambler->used;

	if (unlikely(scrambler->used + octets > MGA_RING_OCTETS))
		mask = turn_ring(scrambler);
	scrambler->used = mask + octets - ring;
	return mask;
}

#endif /* BASET1_MGA_SCRAMBLER_WORDS_H */
