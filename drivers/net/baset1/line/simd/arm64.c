// SPDX-License-Identifier: GPL-2.0
/* The arm64 implementation. This file runs outside NEON sections, so has no vector flags. */
#include "simd.h"

#ifdef __KERNEL__
#include <linux/cpufeature.h>
#include <asm/neon.h>

#include "compat-drivers.h"
#endif

static bool neon_usable(void)
{
	return cpu_has_neon();
}

/* Line code runs only where it could sleep, so may_use_simd() always holds. */
static void neon_begin(struct baset1_fpu_state *state)
{
	kernel_neon_begin(&state->neon);
}

static void neon_end(struct baset1_fpu_state *state)
{
	kernel_neon_end(&state->neon);
}

/* The CRC32 instructions are optional in Armv8.0, so the assembler must be told of them. */
#define CRC32_INSN(insn, crc, operand, value) ({				\
	asm volatile(".arch_extension crc\n" insn " %w0, %w0, %" operand "1"	\
		     : "+r"(crc) : "r"(value));					\
})

static u32 crc32_arm64(u32 crc, const u8 *data, size_t len)
{
	if (!cpu_have_named_feature(CRC32))
		return baset1_crc32(crc, data, len);

	/* Each word is loaded while the CRC takes an earlier one. */
	if (len >= 16) {
		u64 words[2] = { get_unaligned_le64(data), get_unaligned_le64(data + 8) };

		for (len -= 16, data += 16; len >= 64; len -= 64, data += 64) {
#pragma GCC unroll 8
			for (unsigned int i = 0; i < 8; i++) {
				CRC32_INSN("crc32x", crc, "x", words[i % 2]);
				words[i % 2] = get_unaligned_le64(data + 8 * i);
			}
		}
		CRC32_INSN("crc32x", crc, "x", words[0]);
		CRC32_INSN("crc32x", crc, "x", words[1]);
	}
	for (; len >= 8; len -= 8, data += 8)
		CRC32_INSN("crc32x", crc, "x", get_unaligned_le64(data));
	for (; len >= 4; len -= 4, data += 4)
		CRC32_INSN("crc32w", crc, "w", get_unaligned_le32(data));
	for (; len; len--, data++)
		CRC32_INSN("crc32b", crc, "w", *data);
	return crc;
}

const struct baset1_impl baset1_impl_neon = {
	.id		= BASET1_IMPL_NEON,
	.name		= "neon",
	.usable		= neon_usable,
	.begin		= neon_begin,
	.end		= neon_end,
	.crc32_le	= crc32_arm64,
	.rs_add_rows	= baset1_rs_add_rows_neon,
};
