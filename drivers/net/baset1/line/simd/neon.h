/* SPDX-License-Identifier: GPL-2.0 */
/* NEON's intrinsics, and a vector that C's operators take as two u64. */
#ifndef BASET1_SIMD_NEON_H
#define BASET1_SIMD_NEON_H

#include "../bits.h"

/* <arm_neon.h> includes <stdint.h>, whose 64-bit types are long, while the kernel's are
 * long long. <asm/neon-intrinsics.h> therefore forbids <linux/types.h>, which the line code
 * needs. The compiler's <stdint.h> takes the types from these macros, so make them agree.
 */
#ifdef __KERNEL__
#undef __INT64_TYPE__
#undef __UINT64_TYPE__
#define __INT64_TYPE__	long long
#define __UINT64_TYPE__	unsigned long long
#endif

#include <arm_neon.h>

typedef u64 pair_t __attribute__((vector_size(16), may_alias)) __aligned(1);

#define PAIR(address)	(*(const pair_t *)(address))

static __always_inline pair_t look_up(pair_t table, pair_t indices)
{
	return (pair_t)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)indices);
}

static __always_inline pair_t low_nibbles(pair_t octets)
{
	return (pair_t)vandq_u8((uint8x16_t)octets, vdupq_n_u8(0xf));
}

static __always_inline pair_t high_nibbles(pair_t octets)
{
	return (pair_t)vshrq_n_u8((uint8x16_t)octets, 4);
}

/* The high word of @first, and then the low word of @second. */
static __always_inline pair_t straddle(pair_t first, pair_t second)
{
	return (pair_t)vextq_u8((uint8x16_t)first, (uint8x16_t)second, 8);
}

#endif /* BASET1_SIMD_NEON_H */
