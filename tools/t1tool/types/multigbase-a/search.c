// SPDX-License-Identifier: GPL-2.0
/* Idles, Local Fault and the start of a frame are blocks known to the last bit. So
 * each block is taken to be one of those, which leaves 64 bits of the mask. If they
 * obey PRBS33, they give its register, and the FEC has the last word.
 */
#include "search.h"

#define DEGREE		MGA_PRBS33_DEGREE
/* The lower of the two taps. */
#define STRIDE		MGA_LEADER_TAP
/* Less than the shortest quiet. */
#define QUIET_PROBE	256
/* Wrong guesses that pass the mask's checks are rare, unless a file is made of them. */
#define MAX_GUESSES	4

unsigned int mga_excluded_paths, mga_excluded_precoders;

/* The last two have /S/ in lane 0 and in lane 4 (Figure 202-7). */
static const u64 known_payloads[] = {
	MGA_IDLE_PAYLOAD, MGA_FAULT_PAYLOAD, 0xd555555555555578ULL, 0x5555550000000033ULL
};

/* Sets @lfsr to the register after the first 33 bits of @mask. */
static bool fits_pam2(u64 mask, struct baset1_lfsr *lfsr)
{
	struct baset1_lfsr running = { lfsr->poly, mask % BIT_ULL(DEGREE) };

	*lfsr = running;
	for (unsigned int bit = DEGREE; bit + STRIDE <= 64; bit += STRIDE)
		if (baset1_lfsr_next(&running, STRIDE) != (mask >> bit) % BIT(STRIDE))
			return false;
	return true;
}

/* @mask has DS[0] of 32 symbols and DS[1] of 31. Sets @lfsr to the register after those. */
static bool fits_pam4(u64 mask, struct baset1_lfsr *lfsr)
{
	u32 first = baset1_even_bits(mask), second = baset1_even_bits(mask >> 1);
	u32 rest = second ^ first << MGA_NEAR_CELL ^ first << MGA_FAR_CELL;

	lfsr->history = (u64)first << 1 | (rest >> (MGA_FAR_CELL - 1) & 1);
	return !(rest & GENMASK(30, MGA_FAR_CELL));
}

/* If the payload at @bit of superframe @n has this @mask, set the lock's register. */
static bool guess(struct mga_lock *lock, s64 n, u32 bit, u64 mask)
{
	const struct mga_path *path = lock->burst.path;
	bool pam4 = path->alphabet == BASET1_PAM4;
	u32 after = pam4 ? (bit + 1) / 2 + DEGREE - 1 : bit + DEGREE;

	lock->lfsr.poly = mga_prbs33_poly(lock->role);
	if (!(pam4 ? fits_pam4(mask >> bit % 2, &lock->lfsr) : fits_pam2(mask, &lock->lfsr)) ||
	    !lock->lfsr.history)
		return false;
	baset1_mga_prbs33_skip(&lock->lfsr,
			       MGA_PRBS33_PERIOD - n * path->superframe_symbols - after);
	return true;
}

/* A codeword of one path is often within the FEC's reach of another's. But the slow
 * path falls quiet after one, and on a fast one there are more.
 */
static bool is_confirmed(const struct mga_lock *lock, const struct window *window, s64 n)
{
	const struct burst *burst = &lock->burst;
	enum mga_proof proof = mga_lock_prove(lock, window, n);

	if (!proof)
		return false;
	if (burst->path->superframes == 1)
		return burst_is_quiet(window, burst_end(burst), QUIET_PROBE);
	for (s64 other = 0; proof != MGA_CLEAN && other < burst->path->superframes; other++)
		if (other != n && mga_lock_prove(lock, window, other))
			return true;
	return proof == MGA_CLEAN;
}

/* With a register of zeros, a modem leaves the bits scrambled. */
static void load_scrambled(const struct mga_lock *lock, const struct window *window, s64 n,
			   struct mga_blocks *blocks)
{
	struct mga_superframe superframe = {};
	struct mga_lock plain = *lock;

	plain.lfsr = (struct baset1_lfsr){ .poly = mga_prbs33_poly(BASET1_MASTER) };
	mga_lock_read(&plain, window, n, &superframe);
	mga_blocks_unpack(lock->burst.path, &superframe, blocks);
}

static bool search_superframe(const struct receiver *receiver, struct mga_lock *lock, s64 n)
{
	unsigned int guesses = 0;
	struct mga_blocks blocks;

	load_scrambled(lock, receiver->window, n, &blocks);
	for (u32 block = 0; block < lock->burst.path->depth * MGA_BLOCKS; block++) {
		u32 bit = mga_block_bit(block) + 1;

		for (size_t i = 0; i < BASET1_ROLES * ARRAY_SIZE(known_payloads); i++) {
			u64 mask = mga_payload(&blocks, block) ^ known_payloads[i / BASET1_ROLES];

			lock->role = i % BASET1_ROLES;
			if (!(receiver->roles & BIT(lock->role)) || !guess(lock, n, bit, mask))
				continue;
			if (is_confirmed(lock, receiver->window, n))
				return true;
			if (++guesses == MAX_GUESSES)
				return false;
		}
	}
	return false;
}

bool mga_search(const struct receiver *receiver, const struct burst *burst, struct mga_lock *lock,
		s64 *proven)
{
	bool pam4 = burst->path->alphabet == BASET1_PAM4;

	if (pam4 && !receiver->window->source->has_outer)
		return false;
	*lock = (struct mga_lock){ .burst = *burst };
	for (*proven = 0; *proven < burst->path->superframes; ++*proven) {
		if (!mga_lock_hears(lock, receiver->window, *proven))
			continue;
		for (lock->precoder = 0; lock->precoder < (pam4 ? MGA_PRECODERS : 1);
		     lock->precoder++)
			if (!(pam4 && mga_excluded_precoders & BIT(lock->precoder)) &&
			    search_superframe(receiver, lock, *proven))
				return true;
	}
	return false;
}
