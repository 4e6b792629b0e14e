/* SPDX-License-Identifier: GPL-2.0 */
/* 3B2T (97.3.2.2.14), as tables for the implementations to use. */
#ifndef BASET1_T1000_PAM3_H
#define BASET1_T1000_PAM3_H

#include "../base.h"

/**
 * struct t1000_pam3_tables - Table 97-2, where a pair is one packed nibble
 * @map: three bits to a pair
 * @demap: a pair to three bits, for a straight and for a reversed line
 * @map_12_bits: @map, four at a time
 * @demap_byte: @demap, two at a time, shifted for each of four bytes in a row
 */
struct t1000_pam3_tables {
	u8 map[16];
	u8 demap[2][16];
	u16 map_12_bits[4096];
	u32 demap_byte[2][4][256];
};

extern struct t1000_pam3_tables t1000_pam3;

void t1000_pam3_init(void);

#endif /* BASET1_T1000_PAM3_H */
