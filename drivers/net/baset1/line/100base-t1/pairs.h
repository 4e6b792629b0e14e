/* SPDX-License-Identifier: GPL-2.0 */
/* 100BASE-T1's ternary pairs. Section numbers in this folder are those of the
 * BroadR-Reach specification 3.2, which became Clause 96.
 *
 * A packed pair is a nibble, TA lowest, so a word has 16 lanes with the earliest
 * pair lowest. Each table is written as logic, which maps all lanes at once.
 */
#ifndef BASET1_T100_PAIRS_H
#define BASET1_T100_PAIRS_H

#include "../bits.h"

#define T100_SYMBOL_TICKS	90
#define T100_PAIR_TICKS		(2 * T100_SYMBOL_TICKS)
#define T100_OCTET_TICKS	480

#define T100_WORD_PAIRS		16U
/* Bit 0 of each lane. */
#define T100_LANES		0x1111111111111111ULL

/* Each delimiter has three pairs, and starts with two of (0, 0) (3.2.4.5). */
#define T100_DELIMITER_PAIRS	3
#define T100_SSD3		0x0
#define T100_ESD3		0x5
#define T100_ERR_ESD3		0xf

/* Keep the first @count lanes of @word, 1 to 16. */
static inline u64 t100_first(u64 word, unsigned int count)
{
	return word & (U64_MAX >> (64 - 4 * count));
}

/* How many of the first @count lanes are zero, before one that is not. */
static inline unsigned int t100_zero_lanes(u64 word, unsigned int count)
{
	return word ? min(count, (unsigned int)__ffs64(word) / 4) : count;
}

/* Bit 0 of each lane, as 16 bits. */
static inline u64 t100_lane_bits(u64 lanes)
{
	lanes = (lanes | lanes >> 3) & 0x0303030303030303;
	lanes = (lanes | lanes >> 6) & 0x000f000f000f000f;
	lanes = (lanes | lanes >> 12) & 0x000000ff000000ff;
	return (u16)(lanes | lanes >> 24);
}

static inline u64 t100_negate(u64 pairs)
{
	return pairs ^ (pairs & T100_LANES * 5) << 1;
}

static inline u64 t100_swap(u64 pairs)
{
	return (pairs & T100_LANES * 3) << 2 | (pairs >> 2 & T100_LANES * 3);
}

/* Load 16 pairs. The one code that is no valid level counts as -1, as its sign bit says. */
static inline u64 t100_load(const u8 *symbols)
{
	u64 pairs = get_unaligned_le64(symbols);

	return pairs | (pairs >> 1 & T100_LANES * 5);
}

/* Build pairs from levels and signs, each in bit 0 of the lanes. A sign counts only where
 * there is a level.
 */
static inline u64 t100_join(u64 ta, u64 ta_minus, u64 tb, u64 tb_minus)
{
	ta &= T100_LANES;
	tb &= T100_LANES;
	return ta | (ta & ta_minus) << 1 | tb << 2 | (tb & tb_minus) << 3;
}

/* The idles of Tables 3-6 and 3-8, for @keys from the scrambler. Table 3-6 is Table 3-8
 * with Sx = 0.
 */
static inline u64 t100_idles(u64 keys, bool send_n, bool rcvr_ok)
{
	u64 sd0 = keys, sd1 = keys >> 1, sd2 = keys >> 2 ^ -(u64)rcvr_ok;
	u64 sx = keys >> 3 & -(u64)send_n;

	return t100_join(~sd0 | sx, ~(sd0 ^ sd2), sd0 | sd1, sd2);
}

/* Sd[0] of any idle, in either polarity: it is set where TA is 0 or equals TB. */
static inline u64 t100_idle_sd0(u64 pairs)
{
	u64 differ = pairs ^ pairs >> 2;

	return (~pairs | ~(differ | differ >> 1)) & T100_LANES;
}

/* Sd[2] of any idle: the sign of TB if Sd[0] is set, and otherwise the opposite of TA's sign. */
static inline u64 t100_idle_sd2(u64 pairs)
{
	u64 sd0 = t100_idle_sd0(pairs);

	return ((sd0 & (pairs >> 3)) | ~(sd0 | pairs >> 1)) & T100_LANES;
}

/* Map data by Table 3-7, whose second half is its first, backwards and negated. */
static inline u64 t100_map(u64 sd)
{
	u64 sd2 = sd >> 2, low = sd ^ sd2, high = sd >> 1 ^ sd2;

	return t100_join(~(low & high), ~sd2, ~low | high, ~(low ^ high ^ sd2));
}

/* Each pair as a number from 0 to 8, whose ternary digits are TA + 1 and TB + 1. This reads
 * the code that is no valid level as t100_load() does.
 */
static inline u64 t100_rank(u64 pairs)
{
	u64 not_minus = ~pairs >> 1 & T100_LANES * 5;
	u64 digits = not_minus + (not_minus & pairs), ta = digits & T100_LANES * 3;

	return 3 * ta + ((digits - ta) >> 2);
}

/* Bit 3 of each lane whose rank is at least @least. */
static inline u64 t100_ranks_from(u64 ranks, unsigned int least)
{
	return (ranks + T100_LANES * (8 - least)) & T100_LANES * 8;
}

/* Bit 3 of each lane that holds (0, 0), whose rank is 4. */
static inline u64 t100_zero_pairs(u64 pairs)
{
	return t100_ranks_from(t100_rank(pairs), 4) ^ t100_ranks_from(t100_rank(pairs), 5);
}

/* Table 3-7 lists the pairs by rank, and leaves out (0, 0). */
static inline u64 t100_demap(u64 pairs)
{
	u64 ranks = t100_rank(pairs);

	return ranks - (t100_ranks_from(ranks, 5) >> 3);
}

/* 4B3B (3.2.2.2): the lowest 48 bits, three to a lane. */
static inline u64 t100_spread(u64 bits)
{
	bits = (bits & 0xffffff) | (bits << 8 & 0x00ffffff00000000);
	bits = (bits & 0x00000fff00000fff) | (bits << 4 & 0x0fff00000fff0000);
	bits = (bits & 0x003f003f003f003f) | (bits << 2 & 0x3f003f003f003f00);
	return bits + (bits & 0x3838383838383838);
}

/* 3B4B (3.3.5). Bit 3 of each lane is ignored. */
static inline u64 t100_gather(u64 lanes)
{
	lanes = (lanes & 0x0707070707070707) | (lanes >> 1 & 0x3838383838383838);
	lanes = (lanes & 0x003f003f003f003f) | (lanes >> 2 & 0x0fc00fc00fc00fc0);
	lanes = (lanes & 0x00000fff00000fff) | (lanes >> 4 & 0x00fff00000fff000);
	return (u32)lanes | lanes >> 32 << 24;
}

#endif /* BASET1_T100_PAIRS_H */
