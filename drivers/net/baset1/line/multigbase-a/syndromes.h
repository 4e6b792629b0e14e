/* SPDX-License-Identifier: GPL-2.0 */
/* RS remainders by way of the syndromes, for CPUs that look up 16 nibbles at once.
 *
 * Such a lookup multiplies a lane of 16 octets by one constant, but each octet needs
 * its own power of the root. So the lookup also changes the basis, to the root's own
 * powers. The lanes are then summed. What the octets of the sum still lack are low
 * powers of the root, and in that basis those are shifts.
 *
 * The shifts fold a lane in halves until each RS frame has two octets of it, or at depth
 * 1 three. Tables bring those to one, which looks up its share of the remainder. The
 * first root is 1, and needs neither products nor shifts.
 */
#ifndef BASET1_MGA_SYNDROMES_H
#define BASET1_MGA_SYNDROMES_H

#include "fec.h"

#define MGA_ROOTS	MGA_PARITY_OCTETS
#define MGA_LANE	16

/* Product tables for two adjacent lanes, indexed by root less 1, low or high nibble, and lane. */
struct mga_products {
	u8 of[MGA_ROOTS - 1][2][2 * MGA_LANE];
};

/**
 * struct mga_syndrome_tables - the tables for one interleaving depth
 * @products: for 32 octets that come before 128 * L, and then for each 32 of those
 * @halves: the two shuffles that start the folding. Each takes eight octets.
 */
struct mga_syndrome_tables {
	struct mga_products products[1 + MGA_MAX_OCTETS / (2 * MGA_LANE)];
	u8 halves[2][MGA_LANE];
} __aligned(32);

/**
 * struct mga_root_tables - the tables for one root, in that root's basis
 * @shares: the remainder that has this syndrome, and 0 for the others
 * @raised: an octet times the root's 8th power, and times its 16th
 */
struct mga_root_tables {
	u64 shares[256];
	u8 raised[2][256];
};

/* The syndrome tables are indexed by half the interleaving depth. */
extern struct mga_syndrome_tables baset1_mga_syndrome_tables[MGA_MAX_DEPTH / 2 + 1];
extern struct mga_root_tables baset1_mga_root_tables[MGA_ROOTS];

/* Turn the @folded syndromes, one lane for each root, into each RS frame's remainder. */
static __always_inline void mga_sum_shares(const u8 *folded, size_t depth, u64 *remainders)
{
#pragma GCC unroll 4
	for (size_t frame = 0; frame < depth; frame++) {
		u64 sum = 0;

#pragma GCC unroll 6
		for (size_t root = 0; root < MGA_ROOTS; root++) {
			const struct mga_root_tables *tables = &baset1_mga_root_tables[root];
			const u8 *octets = folded + root * MGA_LANE + 2 * frame;
			u8 syndrome = octets[0] ^ (root ? tables->raised[0][octets[1]] : octets[1]);

			if (root && depth == 1)
				syndrome ^= tables->raised[1][octets[2]];
			sum ^= tables->shares[syndrome];
		}
		remainders[frame] = sum;
	}
}

/* The includer defines this. remainders_by_path() builds it once for each path, with
 * constant dimensions.
 */
static __always_inline void find_remainders(const u8 *octets, size_t depth, size_t length,
					    u64 *remainders);

static __always_inline void remainders_by_path(const struct mga_path *path, const u8 *octets,
					       u64 *remainders)
{
	if (path->depth == 4)
		find_remainders(octets, 4, 128, remainders);
	else if (path->depth == 2)
		find_remainders(octets, 2, 128, remainders);
	else if (path->length == 128)
		find_remainders(octets, 1, 128, remainders);
	else
		find_remainders(octets, 1, 130, remainders);
}

#endif /* BASET1_MGA_SYNDROMES_H */
