/* SPDX-License-Identifier: GPL-2.0 */
/* The tables with which GFNI finds RS remainders.
 *
 * Each octet of a remainder is a sum over the RS frame's octets, each times a factor for its
 * place. GFNI multiplies any 64 octets by any others, but only in the field of AES. That is
 * our field in another basis, so a matrix takes the octets there, and one takes the sums back.
 */
#ifndef BASET1_MGA_GFNI_H
#define BASET1_MGA_GFNI_H

#include "format.h"

#define MGA_VECTOR	64

/**
 * struct mga_gfni_tables - the tables for one path
 * @factors: by vector and octet of the remainder. Vector 0 is the start of the superframe,
 *	with factors only for the octets before the last 128 * L. The others cover those.
 * @to_aes: the matrix into the field of AES
 * @from_aes: the inverse of @to_aes
 */
struct mga_gfni_tables {
	u8 factors[1 + MGA_MAX_OCTETS / MGA_VECTOR][MGA_PARITY_OCTETS][MGA_VECTOR];
	u64 to_aes;
	u64 from_aes;
} __aligned(MGA_VECTOR);

extern struct mga_gfni_tables baset1_mga_gfni_tables[MGA_PATHS];

#endif /* BASET1_MGA_GFNI_H */
