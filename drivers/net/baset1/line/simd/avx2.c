// SPDX-License-Identifier: GPL-2.0
/* The FCS and the RS rows, with AVX2 and carry-less multiplication. */
#include "avx2.h"
#include "simd.h"

/* x^(d + 32) and x^(d - 32) modulo the FCS polynomial, reflected in 33 bits,
 * for distances d of 512 and 128 bits.
 */
static const u64 over_64_bytes[2] = { 0x154442bd4, 0x1c6e41596 };
static const u64 over_16_bytes[2] = { 0x1751997d0, 0x0ccaa009e };

/* Move @block a distance along the message, which leaves the CRC as it is. */
static xmm_t fold(xmm_t block, const u64 *distance, xmm_t onto)
{
	return clmul_low(block, XMM(distance)) ^ clmul_high(block, XMM(distance)) ^ onto;
}

/* Fold in the last @count octets before @end, fewer than 16. As many octets leave @block. */
static xmm_t fold_tail(xmm_t block, const u8 *end, size_t count)
{
	/* vpshufb gives 0 for an index that has its top bit set. */
	static const u8 slide[32] = {
		0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87,
		0x88, 0x89, 0x8a, 0x8b, 0x8c, 0x8d, 0x8e, 0x8f,
		0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
	};
	xmm_t up = XMM(slide + count), down = up ^ baset1_every_byte(0x80);
	xmm_t tail = XMM(end - 16) & OP("vpcmpgtb", (xmm_t){ 0 }, down);

	return fold(OP("vpshufb", block, up), over_16_bytes, OP("vpshufb", block, down) | tail);
}

/* The CRC of 16 bytes: folds to 96 bits and to 64, then Barrett's reduction. */
static u32 reduce(xmm_t block)
{
	const xmm_t x64 = { 0x163cd6124 }, quotient = { 0x1f7011641 }, poly = { 0x1db710641 };
	const xmm_t dword = { U32_MAX };
	xmm_t multiple;

	block = clmul_low(block, (xmm_t){ over_16_bytes[1] }) ^ SHIFT("vpsrldq", block, 8);
	block = clmul_low(block & dword, x64) ^ SHIFT("vpsrldq", block, 4);
	multiple = clmul_low(block & dword, quotient) & dword;
	block ^= clmul_low(multiple, poly);
	return get_unaligned_le32((const u8 *)&block + 4);
}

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
	for (; end - data >= 16; data += 16)
		a = fold(a, over_16_bytes, XMM(data));

	return reduce(fold_tail(a, end, end - data));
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
