// SPDX-License-Identifier: GPL-2.0
#include "format.h"

/* Tables 202-5 to 202-7 give two lengths for each payload. These are the ones that
 * the codes of 202.3.2.2 fill, and they leave the two gaps of 176 ns.
 */
const struct mga_path baset1_mga_path_table[MGA_PATHS] = {
	[MGA_2G5] = {
		.speed			= 2500,
		.symbol_ticks		= MGA_3_GBD_TICKS,
		.alphabet		= BASET1_PAM2,
		.header_symbols		= 480,
		.superframes		= 25,
		.superframe_symbols	= 1024,
		.depth			= 1,
		.length			= 128,
		.oam_bits		= 1,
	},
	[MGA_5G] = {
		.speed			= 5000,
		.symbol_ticks		= MGA_6_GBD_TICKS,
		.alphabet		= BASET1_PAM2,
		.header_symbols		= 960,
		.superframes		= 25,
		.superframe_symbols	= 2048,
		.depth			= 2,
		.length			= 128,
		.oam_bits		= 1,
	},
	[MGA_10G] = {
		.speed			= 10000,
		.symbol_ticks		= MGA_6_GBD_TICKS,
		.alphabet		= BASET1_PAM4,
		.header_symbols		= 960,
		.superframes		= 25,
		.superframe_symbols	= 2048,
		.depth			= 4,
		.length			= 128,
		.oam_bits		= 1,
	},
	[MGA_SLOW] = {
		.speed			= 100,
		.symbol_ticks		= MGA_3_GBD_TICKS,
		.alphabet		= BASET1_PAM2,
		.header_symbols		= 624,
		.superframes		= 1,
		.superframe_symbols	= 1040,
		.depth			= 1,
		.length			= 130,
		.oam_bits		= 17,
	},
};
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_path_table);
