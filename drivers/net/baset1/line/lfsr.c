// SPDX-License-Identifier: GPL-2.0
#include "lfsr.h"

/* Another generator's sequence, of degree 33 at most, cannot agree this long. */
#define HUNT_STREAK	64

void baset1_lfsr_hunt_init(struct baset1_lfsr_hunt *hunt, u64 poly)
{
	*hunt = (struct baset1_lfsr_hunt){ .lfsr.poly = poly };
}

/* Take one symbol, and say whether the sequence is there. */
bool baset1_lfsr_hunt(struct baset1_lfsr_hunt *hunt, int level)
{
	struct baset1_lfsr *lfsr = &hunt->lfsr;
	bool bit = level < 0;
	bool wrong = bit != baset1_lfsr_peek(lfsr, 1);

	baset1_lfsr_push(lfsr, bit, 1);
	if (!level || wrong != hunt->reversed) {
		hunt->reversed = wrong;
		hunt->streak = 0;
	} else if (hunt->streak < HUNT_STREAK) {
		hunt->streak++;
	}

	/* A constant level obeys every recurrence. */
	return hunt->streak == HUNT_STREAK && lfsr->history &&
	       lfsr->history != BIT_ULL(baset1_lfsr_degree(lfsr)) - 1;
}
