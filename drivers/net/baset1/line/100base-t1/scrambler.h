/* SPDX-License-Identifier: GPL-2.0 */
/* The side-stream scrambler (3.2.4). A pair's key is Sy[2:0], with Sx above it. */
#ifndef BASET1_T100_SCRAMBLER_H
#define BASET1_T100_SCRAMBLER_H

#include "../lfsr.h"
#include "pairs.h"

#define T100_SCRAMBLER_CELLS	33
#define T100_KEY_WORDS		64

/**
 * struct t100_scrambler - a source of keys
 * @keys: a ring; the word that @pair is in and the 32 after it are valid
 * @pair: counts the keys taken
 * @tap: the lower power in the poly
 *
 * Each bit of a key is a sum of cells, so the keys obey the generator's own
 * recurrence. Squaring its poly four times multiplies each power by 16, so whole
 * words of keys obey it too, and one XOR makes 16 keys.
 */
struct t100_scrambler {
	u64 keys[T100_KEY_WORDS];
	u32 pair;
	u32 tap;
};

/* Of the transmitter that has @role, for &struct baset1_lfsr. */
static inline u64 t100_scrambler_poly(enum baset1_role role)
{
	return BIT_ULL(T100_SCRAMBLER_CELLS) | BIT_ULL(role == BASET1_MASTER ? 13 : 20);
}

/* @cells is Scr[32:0] before the next shift, and not zero. */
void t100_scrambler_seed(struct t100_scrambler *scrambler, enum baset1_role role, u64 cells);

/* The keys of 16 pairs. @bits has Scr[0] of the 16 pairs before, and then theirs. */
u64 t100_keys(u32 bits);

/* The keys of the next 16 pairs, of which @count are used up. */
static inline u64 t100_scrambler_take(struct t100_scrambler *scrambler, unsigned int count)
{
	u32 word = scrambler->pair / T100_WORD_PAIRS, lane = scrambler->pair % T100_WORD_PAIRS;
	u64 *keys = scrambler->keys, first = keys[word % T100_KEY_WORDS];
	u32 next = word + T100_SCRAMBLER_CELLS;

	keys[next % T100_KEY_WORDS] = first ^ keys[(next - scrambler->tap) % T100_KEY_WORDS];
	scrambler->pair += count;
	return first >> 4 * lane | keys[(word + 1) % T100_KEY_WORDS] << 1 << (63 - 4 * lane);
}

#endif /* BASET1_T100_SCRAMBLER_H */
