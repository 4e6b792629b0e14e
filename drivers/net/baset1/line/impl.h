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
 * @begin: claims the vector registers, and may forbid sleeping. Calls into the line code go
 *	between @begin and @end. FPU sections do not nest, so nothing in between may call a
 *	kernel function that might open one.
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

#endif /* BASET1_LINE_IMPL_H */
