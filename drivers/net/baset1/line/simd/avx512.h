/* SPDX-License-Identifier: GPL-2.0 */
/* AVX-512 helpers, beside those of avx2.h, whose OP(), SHIFT() and SELECT() take any width.
 * The avx512 implementation may use the BW, DQ, VL, VBMI and VBMI2 subsets, GFNI and VPCLMULQDQ.
 */
#ifndef BASET1_SIMD_AVX512_H
#define BASET1_SIMD_AVX512_H

#include "avx2.h"

typedef u64 zmm_t __attribute__((vector_size(64), may_alias)) __aligned(1);

#define ZMM(address)	(*(const zmm_t *)(address))

static __always_inline zmm_t every_qword(u64 value)
{
	return (zmm_t){ 0 } + value;
}

static __always_inline zmm_t four_lanes(const void *lane)
{
	zmm_t vector;

	asm("vbroadcasti32x4 %1, %0" : "=v"(vector) : "m"(XMM(lane)));
	return vector;
}

static __always_inline void store_zmm(void *address, zmm_t vector)
{
	*(zmm_t *)address = vector;
}

/* Byte n of the result is byte @indices[n] of @bytes. */
#define permute_bytes(indices, bytes)	OP("vpermb", indices, bytes)

/* The same from 128 bytes, @low and then @high. */
static __always_inline zmm_t permute_two(zmm_t indices, zmm_t low, zmm_t high)
{
	asm("vpermt2b %2, %1, %0" : "+v"(low) : "v"(indices), "v"(high));
	return low;
}

/* Byte n of each qword of the result is the eight bits from bit @starts[n] of that of @qwords. */
#define take_bits(starts, qwords)	OP("vpmultishiftqb", starts, qwords)

/* These touch only the first 48 bytes at @address. The load fills up with zeros. */
static __always_inline zmm_t load_48(const void *address)
{
	zmm_t vector;

	asm("vmovdqu64 %1, %0%{%2%}%{z%}"
	    : "=v"(vector) : "m"(*(const u8 (*)[48])address), "Yk"((u8)0x3f));
	return vector;
}

static __always_inline void store_48(void *address, zmm_t vector)
{
	asm("vmovdqu64 %1, %0%{%2%}" : "=m"(*(u8 (*)[48])address) : "v"(vector), "Yk"((u8)0x3f));
}

static __always_inline xmm_t xor_lanes(zmm_t vector)
{
	ymm_t half;
	xmm_t lane;

	asm("vextracti64x4 $1, %1, %0; vpxorq %t1, %0, %0" : "=&v"(half) : "v"(vector));
	asm("vextracti32x4 $1, %1, %0; vpxorq %x1, %0, %0" : "=&v"(lane) : "v"(half));
	return lane;
}

/* Bit n of each byte of the result is the parity of that byte of @bytes, ANDed with byte
 * 7 - n of the same qword of @matrices.
 */
#define affine(bytes, matrices)	SELECT(typeof((bytes) + 0), "vgf2p8affineqb", bytes, matrices, 0)

#endif /* BASET1_SIMD_AVX512_H */
