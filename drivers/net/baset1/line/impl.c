// SPDX-License-Identifier: GPL-2.0
/* The portable implementation, which every CPU has, and the choice among all of them. */
#include "impl.h"
#include "crc.h"
#include "rs.h"

#ifdef __KERNEL__
#include <linux/crc32.h>
#endif

static bool always(void)
{
	return true;
}

static void no_vector_registers(struct baset1_fpu_state *state)
{
}

/* No FPU section is open here, so the kernel's CRC may use whatever the CPU has. */
static u32 crc32_portable(u32 crc, const u8 *data, size_t len)
{
#ifdef __KERNEL__
	if (IS_REACHABLE(CONFIG_CRC32))
		return crc32_le(crc, data, len);
#endif
	return baset1_crc32(crc, data, len);
}

const struct baset1_impl baset1_impl_portable = {
	.id		= BASET1_IMPL_PORTABLE,
	.name		= "portable",
	.usable		= always,
	.begin		= no_vector_registers,
	.end		= no_vector_registers,
	.crc32_le	= crc32_portable,
	.rs_add_rows	= baset1_rs_add_rows_portable,
};

const struct baset1_impl *const baset1_impls[] = {
#ifdef BASET1_AS_AVX512
	&baset1_impl_avx512,
#endif
#ifdef BASET1_AS_VPCLMULQDQ
	&baset1_impl_vpclmul,
#endif
#ifdef __x86_64__
	&baset1_impl_avx2,
#endif
#ifdef __AARCH64EL__
	&baset1_impl_neon,
#endif
	&baset1_impl_portable,
	NULL
};
EXPORT_SYMBOL_IF_KUNIT(baset1_impls);

/* The usable implementation called @name, or the fastest if @name is NULL. */
const struct baset1_impl *baset1_impl_find(const char *name)
{
	const struct baset1_impl *const *impl = baset1_impls;

	while (*impl && !((*impl)->usable() && (!name || !strcmp(name, (*impl)->name))))
		impl++;
	return *impl;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_impl_find);
