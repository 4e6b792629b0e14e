// SPDX-License-Identifier: GPL-2.0
#include "lfsr.h"

/* Another generator's sequence, of degree 33 at most, cannot agree this long. */
#define HUNT_STREAK	64

void baset1_lfsr_hunt_init(struct baset1_lfsr_hunt *hunt, u64 poly)
{
	*hunt = (struct baset1_lfsr_hunt){ .lfsr.poly = poly };
}

static bool hunt_symbol(struct baset1_lfsr_hunt *hunt, int level)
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

/* Take symbols off @run, and return true after the first at which the sequence
 * is there.
 */
bool baset1_lfsr_hunt_run(struct baset1_lfsr_hunt *hunt, struct baset1_run *run)
{
	bool found = false;
	u32 done = 0;

	if (run->alphabet == BASET1_SILENCE) {
		hunt->streak = 0;
		done = run->count;
	}
	while (!found && done < run->count)
		found = hunt_symbol(hunt, baset1_run_symbol(run, done++));
	baset1_run_skip(run, done);
	return found;
}
