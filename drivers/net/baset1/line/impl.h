/* SPDX-License-Identifier: GPL-2.0 */
/* The instruction sets that the line code can use, and the routines that they share. */
#ifndef BASET1_LINE_IMPL_H
#define BASET1_LINE_IMPL_H

#include "base.h"

#ifdef CONFIG_ARM64
#include <asm/ptrace.h>
#endif

struct baset1_rs_terms;

/* Where the kernel may keep the vector registers while an FPU section is preempted. */
struct baset1_fpu_state {
#ifdef CONFIG_ARM64
	struct user_fpsimd_state neon;
#endif
};

/* Each PHY type has its own table of hot routines, which these index. */
enum baset1_impl_id {
	BASET1_IMPL_PORTABLE,
	BASET1_IMPL_AVX2,
	BASET1_IMPL_VPCLMUL,
	BASET1_IMPL_AVX512,
	BASET1_IMPL_NEON,
	BASET1_IMPL_IDS
};

/**
 * struct baset1_impl - an instruction set, with the hot routines that all PHY types share
 * @id: selects a PHY type's own routines
 * @name: the name that users type
 * @usable: whether this CPU has the instruction set
 * @begin: opens an FPU section: it claims the vector registers, and may forbid sleeping.
 *	FPU sections do not nest, so nothing in one may call a kernel function that might
 *	open another.
 * @end: releases the vector registers; takes the state that @begin took
 * @crc32_le: gives the same result as baset1_crc32()
 * @rs_add_rows: writes the sum of each term's next row, and returns a bit for each
 *	of its %BASET1_RS_ROW elements that is 1
 */
struct baset1_impl {
	enum baset1_impl_id id;
	const char *name;
	bool (*usable)(void);
	void (*begin)(struct baset1_fpu_state *state);
	void (*end)(struct baset1_fpu_state *state);
	u32 (*crc32_le)(u32 crc, const u8 *data, size_t len);
	u64 (*rs_add_rows)(struct baset1_rs_terms *terms, u8 *sum);
};

extern const struct baset1_impl baset1_impl_portable;
extern const struct baset1_impl baset1_impl_avx2;
extern const struct baset1_impl baset1_impl_vpclmul;
extern const struct baset1_impl baset1_impl_avx512;
extern const struct baset1_impl baset1_impl_neon;

/* The implementations that are built, usable or not: the fastest first, and NULL last. */
extern const struct baset1_impl *const baset1_impls[];

const struct baset1_impl *baset1_impl_find(const char *name);

/* Calls into the line code go between baset1_fpu_begin() and baset1_fpu_end(), and the line code
 * calls each hot routine through baset1_fpu_call().
 *
 * On most kernels baset1_fpu_begin() opens an FPU section that serves many runs, and
 * baset1_fpu_call() is a plain call. On PREEMPT_RT the MAC's locks and allocations sleep, and
 * preemption must not stay off for long, so only baset1_fpu_call() opens a section.
 */
#ifdef CONFIG_PREEMPT_RT
struct baset1_fpu_section {
	const struct baset1_impl *impl;
	struct baset1_fpu_state state;
};

static inline void baset1_fpu_section_end(struct baset1_fpu_section *section)
{
	section->impl->end(&section->state);
}

/* Without __uninitialized, a hardened arm64 kernel would clear 512 bytes and more at each call. */
#define baset1_fpu_call(owner, call) ({						\
	struct baset1_fpu_section __fpu						\
		__uninitialized __cleanup(baset1_fpu_section_end);		\
										\
	__fpu.impl = (owner);							\
	__fpu.impl->begin(&__fpu.state);					\
	(call);									\
})
#else
#define baset1_fpu_call(owner, call)	((void)(owner), (call))
#endif

static inline void baset1_fpu_begin(const struct baset1_impl *impl, struct baset1_fpu_state *state)
{
#ifndef CONFIG_PREEMPT_RT
	impl->begin(state);
#endif
}

static inline void baset1_fpu_end(const struct baset1_impl *impl, struct baset1_fpu_state *state)
{
#ifndef CONFIG_PREEMPT_RT
	impl->end(state);
#endif
}

static inline u32 baset1_impl_crc32(const struct baset1_impl *impl, u32 crc, const u8 *data,
				    size_t len)
{
	return baset1_fpu_call(impl, impl->crc32_le(crc, data, len));
}

static inline u64 baset1_impl_add_rows(const struct baset1_impl *impl,
				       struct baset1_rs_terms *terms, u8 *sum)
{
	return baset1_fpu_call(impl, impl->rs_add_rows(terms, sum));
}

#endif /* BASET1_LINE_IMPL_H */
