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

/* Bit n of each byte of the result is the parity of that byte of @bytes, ANDed with byte
 * 7 - n of the same qword of @matrices.
 */
#define affine(bytes, matrices)	SELECT(typeof((bytes) + 0), "vgf2p8affineqb", bytes, matrices, 0)

#endif /* BASET1_SIMD_AVX512_H */
