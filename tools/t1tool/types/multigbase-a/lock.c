// SPDX-License-Identifier: GPL-2.0
#include "line/multigbase-a/fec.h"
#include "lock.h"

static s64 modulo(s64 value, s64 modulus)
{
	return (value % modulus + modulus) % modulus;
}

u32 mga_lock_index(const struct mga_lock *lock, s64 n)
{
	return modulo(n, lock->burst.path->superframes);
}

struct burst mga_lock_burst(const struct mga_lock *lock, s64 n)
{
	struct burst burst = lock->burst;

	burst.payload += (n - mga_lock_index(lock, n)) / burst.path->superframes *
			 burst_cycle(&burst);
	return burst;
}

s64 mga_lock_position(const struct mga_lock *lock, s64 n)
{
	return mga_lock_burst(lock, n).payload +
	       mga_lock_index(lock, n) * burst_superframe(&lock->burst);
}

struct baset1_lfsr mga_lock_lfsr(const struct mga_lock *lock, s64 n)
{
	struct baset1_lfsr lfsr = lock->lfsr;

	baset1_mga_prbs33_skip(&lfsr,
			       modulo(n * lock->burst.path->superframe_symbols, MGA_PRBS33_PERIOD));
	return lfsr;
}

/* P(n), from 0 to 3. */
static u32 precoded(const struct window *window, s64 position, bool reversed)
{
	bool high = (*window_at(window, position) > 0) != reversed;
	u32 outer = *window_outer_at(window, position);

	return high ? 2 + outer : 1 - outer;
}

void mga_lock_tune(const struct mga_lock *lock, const struct window *window, s64 n,
		   struct mga_modem *modem)
{
	struct baset1_lfsr lfsr = mga_lock_lfsr(lock, n);
	s64 position = mga_lock_position(lock, n);
	bool reversed = lock->burst.reversed;

	baset1_mga_modem_start(modem, lock->burst.path, &lfsr, lock->precoder);
	modem->reversed = reversed;
	if (lock->precoder && mga_lock_index(lock, n) && burst_is_held(window, position - 2, 2))
		modem->pam4.memory = precoded(window, position - 2, reversed) |
				     precoded(window, position - 1, reversed) << 2;
}

void mga_lock_read(const struct mga_lock *lock, const struct window *window, s64 n,
		   struct mga_superframe *superframe)
{
	const struct burst *burst = &lock->burst;
	struct mga_symbols symbols;
	struct mga_modem modem;

	mga_lock_tune(lock, window, n, &modem);
	burst_load(window, burst, mga_lock_position(lock, n), burst->path->alphabet, &symbols);
	mga_demodulate(baset1_impl_find(NULL), &modem, symbols.packed, superframe);
}

bool mga_lock_hears(const struct mga_lock *lock, const struct window *window, s64 n)
{
	s64 position = mga_lock_position(lock, n), length = burst_superframe(&lock->burst);

	return burst_is_held(window, position, length) && !burst_is_quiet(window, position, length);
}

static bool has_valid_blocks(const struct mga_path *path, const struct mga_superframe *superframe)
{
	struct mga_blocks blocks;
	struct mga_raw raw;

	mga_blocks_unpack(path, superframe, &blocks);
	for (u32 n = 0; n < path->depth * MGA_BLOCKS; n++) {
		struct mga_block block = { mga_payload(&blocks, n), blocks.control >> n & 1 };

		if (baset1_mga_decode(&block, &raw) == MGA_INVALID)
			return false;
	}
	return true;
}

/* The code would mend one RS frame of noise in fifty, but not into valid blocks. */
enum mga_proof mga_lock_prove(const struct mga_lock *lock, const struct window *window, s64 n)
{
	const struct mga_path *path = lock->burst.path;
	struct mga_superframe superframe = {};
	struct mga_corrections mended;

	if (!mga_lock_hears(lock, window, n))
		return MGA_NO_PROOF;
	mga_lock_read(lock, window, n, &superframe);
	if (!baset1_mga_fec_decode(baset1_impl_find(NULL), path, &superframe, &mended))
		return MGA_NO_PROOF;
	if (!mended.frames)
		return MGA_CLEAN;
	return has_valid_blocks(path, &superframe) ? MGA_MENDED : MGA_NO_PROOF;
}
