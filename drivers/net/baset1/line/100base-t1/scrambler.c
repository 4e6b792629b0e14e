// SPDX-License-Identifier: GPL-2.0
#include "scrambler.h"

/* Scr[@index] of each pair, in bit 0 of its lane. */
static u64 cell(u32 bits, unsigned int index)
{
	u64 lanes = (u16)(bits >> (T100_WORD_PAIRS - index));

	lanes = (lanes | lanes << 24) & 0x000000ff000000ff;
	lanes = (lanes | lanes << 12) & 0x000f000f000f000f;
	lanes = (lanes | lanes << 6) & 0x0303030303030303;
	return (lanes | lanes << 3) & T100_LANES;
}

/* 3.2.4.2 and 3.2.4.5.3 */
u64 t100_keys(u32 bits)
{
	return cell(bits, 0) |
	       (cell(bits, 3) ^ cell(bits, 8)) << 1 |
	       (cell(bits, 6) ^ cell(bits, 16)) << 2 |
	       (cell(bits, 7) ^ cell(bits, 9) ^ cell(bits, 12) ^ cell(bits, 14)) << 3;
}

void t100_scrambler_seed(struct t100_scrambler *scrambler, enum baset1_role role, u64 cells)
{
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, t100_scrambler_poly(role), cells);
	scrambler->pair = 0;
	scrambler->tap = __ffs64(lfsr.poly);
	for (unsigned int word = 0; word < T100_SCRAMBLER_CELLS; word++) {
		baset1_lfsr_next(&lfsr, T100_WORD_PAIRS / 2);
		baset1_lfsr_next(&lfsr, T100_WORD_PAIRS / 2);
		scrambler->keys[word] = t100_keys(lfsr.history >> 1);
	}
}
