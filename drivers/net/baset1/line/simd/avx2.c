// SPDX-License-Identifier: GPL-2.0
/* The FCS and the RS rows, with AVX2 and carry-less multiplication. */
#include "pclmul-crc32.h"
#include "simd.h"

u32 baset1_crc32_pclmul(u32 crc, const u8 *data, size_t len)
{
	const u8 *end = data + len;
	xmm_t a;

	if (len < 16)
		return baset1_crc32(crc, data, len);

	asm("vmovd %1, %0" : "=x"(a) : "r"(crc));
	a ^= XMM(data);
	if (len >= 128) {
		xmm_t b = XMM(data + 16), c = XMM(data + 32), d = XMM(data + 48);

		for (data += 64; end - data >= 64; data += 64) {
			a = fold(a, over_64_bytes, XMM(data));
			b = fold(b, over_64_bytes, XMM(data + 16));
			c = fold(c, over_64_bytes, XMM(data + 32));
			d = fold(d, over_64_bytes, XMM(data + 48));
		}
		a = fold(fold(fold(a, over_16_bytes, b), over_16_bytes, c), over_16_bytes, d);
	} else {
		data += 16;
	}
	return finish_crc(a, data, end);
}

/* An RS row is three AVX2 registers. */
typedef u16 elements_t __attribute__((vector_size(32), may_alias)) __aligned(1);

/* Packing interleaves the lanes of @low and @high, and the permutation undoes that. */
static u32 find_ones(elements_t low, elements_t high)
{
	elements_t packed;
	u32 ones;

	asm("vpacksswb %3, %2, %1; vpermq $0xd8, %1, %1; vpmovmskb %1, %0"
	    : "=r"(ones), "=x"(packed) : "x"(low == 1), "x"(high == 1));
	return ones;
}

u64 baset1_rs_add_rows_avx2(struct baset1_rs_terms *terms, u8 *sum)
{
	elements_t a = { 0 }, b = { 0 }, c = { 0 }, *out = (elements_t *)sum;

	for (unsigned int i = 0; i < terms->count; i++) {
		const elements_t *row = (const elements_t *)baset1_rs_take_row(terms, i);

		a ^= row[0];
		b ^= row[1];
		c ^= row[2];
	}
	out[0] = a;
	out[1] = b;
	out[2] = c;
	return find_ones(a, b) | (u64)(u16)find_ones(c, c) << 32;
}
