/* SPDX-License-Identifier: GPL-2.0 */
/* AVX2 helpers. The kernel has no <immintrin.h>, so each instruction gets a thin wrapper
 * and the compiler allocates the registers.
 */
#ifndef BASET1_SIMD_AVX2_H
#define BASET1_SIMD_AVX2_H

#include "../bits.h"

typedef u64 xmm_t __attribute__((vector_size(16), may_alias)) __aligned(1);
typedef u64 ymm_t __attribute__((vector_size(32), may_alias)) __aligned(1);

/* Any of 16 registers, or of 32 in an object that is built for AVX-512. */
#define VECTOR_REGISTER	"v"

#define LOW_NIBBLES	0x0f0f0f0f0f0f0f0fULL

#define XMM(address)	(*(const xmm_t *)(address))
#define YMM(address)	(*(const ymm_t *)(address))

/* Operands are in Intel's order. */
#define OP(name, a, b) ({							\
	typeof((a) + 0) result_;						\
	asm(name " %2, %1, %0" : "=v"(result_) : "v"(a), "v"(b));		\
	result_;								\
})

#define SHIFT(name, a, count) ({						\
	typeof((a) + 0) result_;						\
	asm(name " %2, %1, %0" : "=v"(result_) : "v"(a), "i"(count));		\
	result_;								\
})

#define SELECT(type, name, a, b, selector) ({					\
	type result_;								\
	asm(name " %3, %2, %1, %0" : "=v"(result_) : "v"(a), "v"(b), "i"(selector)); \
	result_;								\
})

static __always_inline ymm_t every_dword(u32 value)
{
	ymm_t vector;

	asm("vmovd %1, %x0; vpbroadcastd %x0, %0" : "=x"(vector) : "r"(value));
	return vector;
}

static __always_inline ymm_t both_lanes(const u8 *lane)
{
	ymm_t vector;

	asm("vbroadcasti128 %1, %0" : "=x"(vector) : "m"(XMM(lane)));
	return vector;
}

static __always_inline void store(u8 *address, ymm_t vector)
{
	*(ymm_t *)address = vector;
}

static __always_inline ymm_t join_lanes(xmm_t low, xmm_t high)
{
	ymm_t vector;

	asm("vinserti128 $1, %2, %t1, %0" : "=x"(vector) : "x"(low), "x"(high));
	return vector;
}

static __always_inline xmm_t low_lane(ymm_t vector)
{
	xmm_t lane;

	asm("vmovdqa %x1, %0" : "=x"(lane) : "x"(vector));
	return lane;
}

static __always_inline ymm_t high_to_low(ymm_t vector)
{
	asm("vextracti128 $1, %1, %x0" : "=x"(vector) : "x"(vector));
	return vector;
}

#define clmul_low(a, b)		SELECT(typeof((a) + 0), "vpclmulqdq", a, b, 0x00)
#define clmul_high(a, b)	SELECT(typeof((a) + 0), "vpclmulqdq", a, b, 0x11)

#endif /* BASET1_SIMD_AVX2_H */
