// SPDX-License-Identifier: GPL-2.0
/* The table of MultiGBASE-A's hot routines. fec.c and pam.c have the other portable ones. */
#include "routines.h"

/* Block n of a group starts at bit n of its word n. Unrolled, every shift is a constant. */
static void pack_group(const u8 *payloads, u32 control, u32 oam, u8 *group)
{
	u64 carry = 0;

#pragma GCC unroll 15
	for (unsigned int n = 0; n < MGA_BLOCKS; n++) {
		u64 payload = get_unaligned_le64(payloads + 8 * n);

		put_unaligned_le64(carry | payload << (n + 1), group + 8 * n);
		carry = payload >> (63 - n);
	}
	put_unaligned_le32(carry | oam << MGA_BLOCKS, group + 8 * MGA_BLOCKS);

	for (; control; control &= control - 1) {
		unsigned int header = MGA_BLOCK_BITS * __ffs64(control);

		group[header / 8] |= BIT(header % 8);
	}
}

static u32 unpack_group(const u8 *group, u8 *payloads)
{
	u64 word = get_unaligned_le64(group);
	u32 control = 0;

#pragma GCC unroll 15
	for (unsigned int n = 0; n < MGA_BLOCKS; n++) {
		u64 next = get_unaligned_le64(group + 8 * (n + 1));

		put_unaligned_le64(word >> (n + 1) | next << (63 - n), payloads + 8 * n);
		control |= word & BIT(n);
		word = next;
	}
	return control;
}

const struct mga_routines baset1_mga_impls[BASET1_IMPL_IDS] = {
	[BASET1_IMPL_PORTABLE] = {
		.pack_group	= pack_group,
		.unpack_group	= unpack_group,
		.remainders	= baset1_mga_remainders_portable,
		.map		= baset1_mga_map_portable,
		.demap		= baset1_mga_demap_portable,
	},
#ifdef __x86_64__
	[BASET1_IMPL_AVX2] = {
		.pack_group	= baset1_mga_pack_group_avx2,
		.unpack_group	= baset1_mga_unpack_group_avx2,
		.remainders	= baset1_mga_remainders_avx2,
		.map		= baset1_mga_map_avx2,
		.demap		= baset1_mga_demap_avx2,
	},
	[BASET1_IMPL_VPCLMUL] = {
		.pack_group	= baset1_mga_pack_group_avx2,
		.unpack_group	= baset1_mga_unpack_group_avx2,
		.remainders	= baset1_mga_remainders_avx2,
		.map		= baset1_mga_map_avx2,
		.demap		= baset1_mga_demap_avx2,
	},
#endif
#ifdef BASET1_AS_AVX512
	[BASET1_IMPL_AVX512] = {
		.pack_group	= baset1_mga_pack_group_avx2,
		.unpack_group	= baset1_mga_unpack_group_avx2,
		.remainders	= baset1_mga_remainders_avx512,
		.map		= baset1_mga_map_avx2,
		.demap		= baset1_mga_demap_avx2,
	},
#endif
#ifdef __AARCH64EL__
	[BASET1_IMPL_NEON] = {
		.pack_group	= pack_group,
		.unpack_group	= unpack_group,
		.remainders	= baset1_mga_remainders_neon,
		.map		= baset1_mga_map_neon,
		.demap		= baset1_mga_demap_neon,
	},
#endif
};
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_impls);
