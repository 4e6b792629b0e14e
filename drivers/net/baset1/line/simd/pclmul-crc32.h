/* SPDX-License-Identifier: GPL-2.0 */
/* The FCS by carry-less multiplication: the steps that every vector width shares. */
#ifndef BASET1_SIMD_PCLMUL_CRC32_H
#define BASET1_SIMD_PCLMUL_CRC32_H

#include "avx2.h"

typedef s8 signed_bytes_t __attribute__((vector_size(16)));

/* x^(d + 32) and x^(d - 32) modulo the FCS polynomial, reflected in 33 bits,
 * for distances d of 512 and 128 bits.
 */
static const u64 over_64_bytes[2] = { 0x154442bd4, 0x1c6e41596 };
static const u64 over_16_bytes[2] = { 0x1751997d0, 0x0ccaa009e };

/* Move @block a distance along the message, which leaves the CRC as it is. */
static __always_inline xmm_t fold(xmm_t block, const u64 *distance, xmm_t onto)
{
	return clmul_low(block, XMM(distance)) ^ clmul_high(block, XMM(distance)) ^ onto;
}

/* Fold in the last @count octets before @end, fewer than 16. As many octets leave @block. */
static __always_inline xmm_t fold_tail(xmm_t block, const u8 *end, size_t count)
{
	/* vpshufb gives 0 for an index that has its top bit set. */
	static const u8 slide[32] = {
		0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87,
		0x88, 0x89, 0x8a, 0x8b, 0x8c, 0x8d, 0x8e, 0x8f,
		0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
	};
	xmm_t up = XMM(slide + count), down = up ^ baset1_every_byte(0x80);
	xmm_t tail = XMM(end - 16) & (xmm_t)((signed_bytes_t)down < 0);

	return fold(OP("vpshufb", block, up), over_16_bytes, OP("vpshufb", block, down) | tail);
}

/* The CRC of 16 bytes: folds to 96 bits and to 64, then Barrett's reduction. */
static __always_inline u32 reduce(xmm_t block)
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

/* The CRC of @block, followed by the octets from @data to @end. */
static __always_inline u32 finish_crc(xmm_t block, const u8 *data, const u8 *end)
{
	for (; end - data >= 16; data += 16)
		block = fold(block, over_16_bytes, XMM(data));
	return reduce(fold_tail(block, end, end - data));
}

#endif /* BASET1_SIMD_PCLMUL_CRC32_H */
