// SPDX-License-Identifier: GPL-2.0
/* The x86-64 implementations. This file runs outside FPU sections, so has no vector flags. */
#include "simd.h"

#ifdef __KERNEL__
#include <linux/cpufeature.h>
#include <asm/fpu/api.h>
#endif

static bool avx2_usable(void)
{
	return boot_cpu_has(X86_FEATURE_AVX) && boot_cpu_has(X86_FEATURE_AVX2) &&
	       boot_cpu_has(X86_FEATURE_PCLMULQDQ);
}

static void avx2_begin(struct baset1_fpu_state *state)
{
	kernel_fpu_begin();
}

static void avx2_end(struct baset1_fpu_state *state)
{
	kernel_fpu_end();
}

const struct baset1_impl baset1_impl_avx2 = {
	.id		= BASET1_IMPL_AVX2,
	.name		= "avx2",
	.usable		= avx2_usable,
	.begin		= avx2_begin,
	.end		= avx2_end,
	.crc32_le	= baset1_crc32_pclmul,
	.rs_add_rows	= baset1_rs_add_rows_avx2,
};

#ifdef BASET1_AS_VPCLMULQDQ
/* On 256 bits it needs no state beyond that of AVX. */
static bool vpclmul_usable(void)
{
	return avx2_usable() && boot_cpu_has(X86_FEATURE_VPCLMULQDQ);
}

const struct baset1_impl baset1_impl_vpclmul = {
	.id		= BASET1_IMPL_VPCLMUL,
	.name		= "vpclmul",
	.usable		= vpclmul_usable,
	.begin		= avx2_begin,
	.end		= avx2_end,
	.crc32_le	= baset1_crc32_pclmul,
	.rs_add_rows	= baset1_rs_add_rows_avx2,
};
#endif

#ifdef BASET1_AS_AVX512
/* Under UML and in userspace the host's kernel saves the registers, and a CPU feature shows
 * only if it does.
 */
static bool zmm_state_is_saved(void)
{
#ifdef CONFIG_X86
	return cpu_has_xfeatures(XFEATURE_MASK_SSE | XFEATURE_MASK_YMM | XFEATURE_MASK_AVX512,
				 NULL);
#else
	return true;
#endif
}

/* Ice Lake and Tiger Lake lower their clock for 512-bit vectors, which slows all other work.
 * Only newer kernels mark them with X86_FEATURE_PREFER_YMM, and UML and userspace cannot see
 * that. They lack BF16, which Zen 4, Sapphire Rapids and their successors have.
 */
static bool zmm_keeps_the_clock(void)
{
	return boot_cpu_has(X86_FEATURE_AVX512_BF16);
}

static bool avx512_usable(void)
{
	return vpclmul_usable() && boot_cpu_has(X86_FEATURE_AVX512BW) &&
	       boot_cpu_has(X86_FEATURE_AVX512DQ) && boot_cpu_has(X86_FEATURE_AVX512VL) &&
	       boot_cpu_has(X86_FEATURE_AVX512VBMI) && boot_cpu_has(X86_FEATURE_AVX512_VBMI2) &&
	       boot_cpu_has(X86_FEATURE_GFNI) && zmm_state_is_saved() && zmm_keeps_the_clock();
}

const struct baset1_impl baset1_impl_avx512 = {
	.id		= BASET1_IMPL_AVX512,
	.name		= "avx512",
	.usable		= avx512_usable,
	.begin		= avx2_begin,
	.end		= avx2_end,
	.crc32_le	= baset1_crc32_avx512,
	.rs_add_rows	= baset1_rs_add_rows_avx2,
};
#endif
