// SPDX-License-Identifier: GPL-2.0
/* The RS rows with NEON. A row is six registers. */
#include "neon.h"
#include "simd.h"

#define ROW_VECTORS	(BASET1_RS_ROW_SIZE / 16)

static u64 find_ones(uint8x16_t elements)
{
	static const u16 bits[] = { 1, 2, 4, 8, 16, 32, 64, 128 };
	uint16x8_t is_one = vceqq_u16(vreinterpretq_u16_u8(elements), vdupq_n_u16(1));

	return vaddvq_u16(vandq_u16(is_one, vld1q_u16(bits)));
}

u64 baset1_rs_add_rows_neon(struct baset1_rs_terms *terms, u8 *sum)
{
	uint8x16_t vectors[ROW_VECTORS] = {};
	u64 ones = 0;

	for (unsigned int i = 0; i < terms->count; i++) {
		const u8 *row = baset1_rs_take_row(terms, i);

#pragma GCC unroll 6
		for (unsigned int n = 0; n < ROW_VECTORS; n++)
			vectors[n] = veorq_u8(vectors[n], vld1q_u8(row + 16 * n));
	}
#pragma GCC unroll 6
	for (unsigned int n = 0; n < ROW_VECTORS; n++) {
		vst1q_u8(sum + 16 * n, vectors[n]);
		ones |= find_ones(vectors[n]) << 8 * n;
	}
	return ones;
}
