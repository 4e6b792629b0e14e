// SPDX-License-Identifier: GPL-2.0
/* The list of models. */
#include "board.h"

const struct baset1_part *const baset1_parts[] = {
	&baset1_part_bcm89881,
	&baset1_part_dp83tc812,
	&baset1_part_dp83tg720,
	&baset1_part_88q2110,
	&baset1_part_88q2220,
	&baset1_part_lan887x,
	&baset1_part_standard,
	&baset1_part_tja1101,
	&baset1_part_tja1103,
	&baset1_part_tja1120,
	NULL
};
