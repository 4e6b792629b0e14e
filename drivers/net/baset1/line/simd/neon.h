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

/* An instruction of two vectors that the compiler may not move past another such. The compiler
 * schedules for no core in particular, and knows no latency of what is written in asm.
 */
#define IN_ORDER(text, a, b) ({						\
	typeof((a) + 0) result_;					\
	asm volatile(text : "=w"(result_) : "w"(a), "w"(b));		\
	result_;							\
})

#define BYTES(name, a, b)	IN_ORDER(name " %0.16b, %1.16b, %2.16b", a, b)
#define LOOK_UP(table, indices)	IN_ORDER("tbl %0.16b, {%1.16b}, %2.16b", table, indices)

/* A shift's @count must be a constant expression: a compiler need not unroll a loop to get one. */
#define SHIFT_RIGHT(bytes, count) ({						\
	uint8x16_t result_;							\
	asm volatile("ushr %0.16b, %1.16b, %2" : "=w"(result_) : "w"(bytes), "i"(count)); \
	result_;								\
})

/* Keep the lowest @count bits of each byte of @low, and put @high above them. */
#define INSERT_LEFT(low, high, count) \
	({ asm volatile("sli %0.16b, %1.16b, %2" : "+w"(low) : "w"(high), "i"(count)); })

/* The interleaving loads and stores take registers in a row. For their intrinsics GCC copies
 * the vectors from and to such registers, so these macros name the registers by their numbers.
 */
#define REGISTER(name, number)	register uint8x16_t name asm("v" #number)
#define OCTETS(address, size)	(*(u8 (*)[size])(address))

#define LOAD_3(vectors, address, a, b, c) do {					\
	const u8 *from_ = address;						\
	uint8x16_t *to_ = vectors, x_, y_, z_;					\
	REGISTER(a_, a); REGISTER(b_, b); REGISTER(c_, c);			\
	asm volatile("ld3 {%0.16b - %2.16b}, %3"				\
		     : "=w"(a_), "=w"(b_), "=w"(c_) : "Q"(OCTETS(from_, 48)));	\
	x_ = a_, y_ = b_, z_ = c_;						\
	to_[0] = x_, to_[1] = y_, to_[2] = z_;					\
} while (0)

#define LOAD_4(vectors, address, a, b, c, d) do {				\
	const u8 *from_ = address;						\
	uint8x16_t *to_ = vectors, w_, x_, y_, z_;				\
	REGISTER(a_, a); REGISTER(b_, b); REGISTER(c_, c); REGISTER(d_, d);	\
	asm volatile("ld4 {%0.16b - %3.16b}, %4"				\
		     : "=w"(a_), "=w"(b_), "=w"(c_), "=w"(d_) : "Q"(OCTETS(from_, 64))); \
	w_ = a_, x_ = b_, y_ = c_, z_ = d_;					\
	to_[0] = w_, to_[1] = x_, to_[2] = y_, to_[3] = z_;			\
} while (0)

#define STORE_3(vectors, address, a, b, c) do {					\
	const uint8x16_t *from_ = vectors, x_ = from_[0], y_ = from_[1], z_ = from_[2]; \
	u8 *to_ = address;							\
	REGISTER(a_, a) = x_; REGISTER(b_, b) = y_; REGISTER(c_, c) = z_;	\
	asm volatile("st3 {%1.16b - %3.16b}, %0"				\
		     : "=Q"(OCTETS(to_, 48)) : "w"(a_), "w"(b_), "w"(c_));	\
} while (0)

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
