// SPDX-License-Identifier: GPL-2.0
/* Finds the scrambler where it has only zeros to scramble. The line then carries
 * its sequence bare: 15 bits are the state, and those after them prove it.
 */
#include "search.h"

#define PAIRS		(T1000_FIND_BITS / 3)
/* Odd, so that symbols are paired both ways. */
#define STRIDE		19
/* What Table 97-2 makes of reversed pairs. */
#define REVERSAL	06666666666666666666ULL

static bool is_sequence(const struct search *search, u64 start, u64 bits, struct lock *lock)
{
	u16 state = baset1_bits_reverse(bits, T1000_SEED_BITS);

	for (enum baset1_role role = 0; state && role < BASET1_ROLES; role++) {
		u64 mask;

		if (!(search->roles & BIT(role)))
			continue;
		lock_init(lock, start, role, state);
		mask = get_unaligned_le64(t1000_scrambler_mask(&lock->scrambler) +
					  T1000_LEAD_BITS / 8) >> T1000_LEAD_BITS % 8;
		if (!((mask ^ bits) & (BIT_ULL(3 * PAIRS) - 1)))
			return true;
	}
	return false;
}

bool scrambler_search(const struct search *search, struct lock *lock)
{
	for (u64 at = search->from; at + 2 * PAIRS <= search->to; at += STRIDE) {
		const s8 *levels = window_at(search->window, at);
		u64 bits = 0;

		for (unsigned int i = 0; i < PAIRS; i++)
			bits |= (u64)demap_pair(levels + 2 * i) << 3 * i;
		if (is_sequence(search, at, bits, lock))
			return true;
		if (is_sequence(search, at, bits ^ REVERSAL, lock)) {
			lock->reversed = true;
			return true;
		}
	}
	return false;
}
