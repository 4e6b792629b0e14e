/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's types, arithmetic and CPU features, for userspace. The line code needs no
 * more. The fuzzers' kernel.h and the cross tests' kunit/test.h add their own parts to it.
 */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <endian.h>
#include <errno.h>
#include <linux/const.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#define U8_MAX			UINT8_MAX
#define U16_MAX			UINT16_MAX
#define S16_MAX			INT16_MAX
#define U32_MAX			UINT32_MAX
#define U64_MAX			UINT64_MAX

/* With __attribute spelt this way, checkpatch does not ask these macros to use themselves. */
#define __aligned(n)		__attribute((aligned(n)))
#define __noreturn		__attribute((noreturn))
#define __maybe_unused		__attribute((unused))
#define __packed		__attribute((packed))
#define __printf(a, b)		__attribute((format(printf, a, b)))
#define noinline		__attribute((__noinline__))
#define fallthrough		__attribute((fallthrough))

#define barrier()		({ asm volatile("" : : : "memory"); })
#define likely(x)		__builtin_expect(!!(x), 1)
#define unlikely(x)		__builtin_expect(!!(x), 0)

#define GFP_KERNEL		0

#define NO_EXPORT(...)
#define cond_resched		NO_EXPORT
#define EXPORT_SYMBOL_GPL	NO_EXPORT
#define EXPORT_SYMBOL_IF_KUNIT	NO_EXPORT

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define DIV_ROUND_UP		__KERNEL_DIV_ROUND_UP
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(h, l)		((2UL << (h)) - BIT(l))
#define GENMASK_ULL(h, l)	((2ULL << (h)) - BIT_ULL(l))
#define FIELD_GET(mask, word)	(((word) & (mask)) >> __builtin_ctzll(mask))
#define FIELD_PREP(mask, value)	(((u64)(value) << __builtin_ctzll(mask)) & (mask))
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

#define min(a, b) ({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b) ({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define swap(a, b) ({						\
	__auto_type _e = &(a);					\
	__auto_type _f = &(b);					\
	__auto_type _g = *_e;					\
	*_e = *_f;						\
	*_f = _g;						\
})
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(x, low, high)	min(max(x, low), high)
#define __fls(x)		(fls64(x) - 1)
#define lower_16_bits(x)	((u16)(x))
#define upper_16_bits(x)	((u16)((x) >> 16))
#define lower_32_bits(x)	((u32)(x))
#define upper_32_bits(x)	((u32)((u64)(x) >> 32))
#define round_down(x, to)	((x) & ~((to) - 1))
#define IS_ALIGNED(x, to)	(!((x) & ((to) - 1)))
#define is_power_of_2(x)	(hweight64(x) == 1)
#define roundup_pow_of_two(x)	BIT(fls64((x) - 1))
#define hweight8(byte)		hweight16((u8)(byte))

static inline unsigned int __ffs64(u64 word)
{
	return __builtin_ctzll(word);
}

static inline int fls64(u64 word)
{
	return word ? 64 - __builtin_clzll(word) : 0;
}

static inline unsigned int hweight16(u16 word)
{
	return __builtin_popcount(word);
}

/* Without -mpopcnt the builtin is a call. */
static inline unsigned int hweight64(u64 word)
{
	word -= word >> 1 & 0x5555555555555555;
	word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
	return ((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}

static inline const void *memchr_inv(const void *start, int value, size_t size)
{
	u64 words[2], wanted = (u8)value * 0x0101010101010101ULL;
	const u8 *byte = start;

	for (; size >= sizeof(words); size -= sizeof(words), byte += sizeof(words)) {
		memcpy(words, byte, sizeof(words));
		if ((words[0] ^ wanted) | (words[1] ^ wanted))
			break;
	}
	for (; size--; byte++)
		if (*byte != (u8)value)
			return byte;
	return NULL;
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

#define DEFINE_UNALIGNED(bits)						\
static inline u##bits get_unaligned_le##bits(const void *from)		\
{									\
	u##bits value;							\
									\
	memcpy(&value, from, sizeof(value));				\
	return le##bits##toh(value);					\
}									\
static inline void put_unaligned_le##bits(u##bits value, void *to)	\
{									\
	value = htole##bits(value);					\
	memcpy(to, &value, sizeof(value));				\
}

DEFINE_UNALIGNED(16)
DEFINE_UNALIGNED(32)
DEFINE_UNALIGNED(64)

static inline u32 get_unaligned_le24(const u8 *from)
{
	return get_unaligned_le16(from) | from[2] << 16;
}

static inline void put_unaligned_le24(u32 value, u8 *to)
{
	put_unaligned_le16(value, to);
	to[2] = value >> 16;
}

#define X86_FEATURE_AVX		"avx"
#define X86_FEATURE_AVX2	"avx2"
#define X86_FEATURE_AVX512BW	"avx512bw"
#define X86_FEATURE_AVX512DQ	"avx512dq"
#define X86_FEATURE_AVX512VBMI	"avx512vbmi"
#define X86_FEATURE_AVX512VL	"avx512vl"
#define X86_FEATURE_AVX512_BF16	"avx512bf16"
#define X86_FEATURE_AVX512_VBMI2 "avx512vbmi2"
#define X86_FEATURE_GFNI	"gfni"
#define X86_FEATURE_PCLMULQDQ	"pclmul"
#define X86_FEATURE_VPCLMULQDQ	"vpclmulqdq"
#define boot_cpu_has(feature)	__builtin_cpu_supports(feature)

static inline void kernel_fpu_begin(void)
{
}

static inline void kernel_fpu_end(void)
{
}

/* Linux's ABI for arm64 requires NEON. */
static inline bool cpu_has_neon(void)
{
	return true;
}

#define cpu_have_named_feature(name)	(getauxval(AT_HWCAP) & HWCAP_##name)

#define kernel_neon_begin(...)	do { } while (0)
#define kernel_neon_end(...)	do { } while (0)

#endif /* KERNEL_SHIM_H */
