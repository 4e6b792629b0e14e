// SPDX-License-Identifier: GPL-2.0
#include "pam3.h"

struct t1000_pam3_tables t1000_pam3;

/* Table 97-2: T[0], then T[1]. */
static const s8 pairs[8][2] = {
	{ -1, -1 }, { -1, 0 }, { 0, -1 }, { 1, -1 }, { 0, 1 }, { -1, 1 }, { 1, 1 }, { 1, 0 },
};

static u8 pack_pair(int first, int second)
{
	return (first & 3) | (second & 3) << 2;
}

static void fill_demap_byte(u32 (*wide)[256], const u8 *demap)
{
	for (unsigned int place = 0; place < 4; place++)
		for (unsigned int byte = 0; byte < 256; byte++)
			wide[place][byte] = (demap[byte & 0xf] | demap[byte >> 4] << 3) <<
					    6 * place;
}

/* The unused pair (0,0) demaps to 000: one more error for the FEC to mend. */
void t1000_pam3_init(void)
{
	struct t1000_pam3_tables *tables = &t1000_pam3;
	const u8 *map = tables->map;

	for (unsigned int bits = 0; bits < ARRAY_SIZE(pairs); bits++) {
		tables->map[bits] = pack_pair(pairs[bits][0], pairs[bits][1]);
		tables->demap[false][map[bits]] = bits;
		tables->demap[true][pack_pair(-pairs[bits][0], -pairs[bits][1])] = bits;
	}

	for (unsigned int bits = 0; bits < ARRAY_SIZE(tables->map_12_bits); bits++)
		tables->map_12_bits[bits] = map[bits & 7] | map[bits >> 3 & 7] << 4 |
					    map[bits >> 6 & 7] << 8 | map[bits >> 9] << 12;
	fill_demap_byte(tables->demap_byte[false], tables->demap[false]);
	fill_demap_byte(tables->demap_byte[true], tables->demap[true]);
}
