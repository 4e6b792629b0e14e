// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's RS remainders with AVX-512 and GFNI; gfni.h describes the method. */
#include "../simd/avx512.h"
#include "gfni.h"
#include "syndromes.h"

#define pick_lanes(a, b, lanes)	SELECT(zmm_t, "vshufi64x2", a, b, lanes)

static __always_inline void add_products(zmm_t *sums, const u8 *octets,
					 const struct mga_gfni_tables *tables, size_t vector)
{
	zmm_t elements = affine(ZMM(octets), every_qword(tables->to_aes));

#pragma GCC unroll 6
	for (size_t i = 0; i < MGA_PARITY_OCTETS; i++) {
		sums[i] ^= OP("vgf2p8mulb", elements, ZMM(tables->factors[vector][i]));
		/* Without this barrier GCC makes all the products first, and spills them. */
		asm("" : "+v"(sums[i]));
	}
}

/* Add the two halves of each lane, and interleave the sums of @a with those of @b. */
static __always_inline zmm_t fold_octets(zmm_t a, zmm_t b)
{
	return OP("vpunpcklbw", a, b) ^ OP("vpunpckhbw", a, b);
}

static __always_inline zmm_t fold_words(zmm_t a, zmm_t b)
{
	return OP("vpunpcklwd", a, b) ^ OP("vpunpckhwd", a, b);
}

/* Octet i of qword n of the result is the sum of those octets of @sums[i] whose place is n
 * modulo 4.
 */
static __always_inline zmm_t fold(const zmm_t *sums)
{
	zmm_t first = fold_octets(sums[0], sums[1]), second = fold_octets(sums[2], sums[3]);
	zmm_t third = fold_octets(sums[4], sums[5]), zero = { 0 };
	zmm_t low = fold_words(first, second), high = fold_words(third, zero);

	first = OP("vpunpckldq", low, high);
	second = OP("vpunpckhdq", low, high);
	first = pick_lanes(first, second, 0x44) ^ pick_lanes(first, second, 0xee);
	return pick_lanes(first, first, 0x88) ^ pick_lanes(first, first, 0xdd);
}

static __always_inline void find_remainders(const u8 *octets, size_t depth, size_t length,
					    u64 *remainders)
{
	const struct mga_gfni_tables *tables =
		&baset1_mga_gfni_tables[length > 128 ? MGA_SLOW : MGA_2G5 + depth / 2];
	zmm_t sums[MGA_PARITY_OCTETS] = {}, folded;

	if (length > 128)
		add_products(sums, octets, tables, 0);
	octets += length - 128;
#pragma GCC unroll 8
	for (size_t i = 0; i < 128 * depth / MGA_VECTOR; i++)
		add_products(sums, octets + MGA_VECTOR * i, tables, 1 + i);

	folded = affine(fold(sums), every_qword(tables->from_aes));
	if (depth <= 2)
		folded ^= pick_lanes(folded, folded, 1);
	if (depth == 1)
		folded ^= SHIFT("vpsrldq", folded, 8);
#pragma GCC unroll 4
	for (size_t frame = 0; frame < depth; frame++)
		remainders[frame] = ((const u64 *)&folded)[frame];
}

void baset1_mga_remainders_avx512(const struct mga_path *path, const u8 *octets, u64 *remainders)
{
	remainders_by_path(path, octets, remainders);
}
