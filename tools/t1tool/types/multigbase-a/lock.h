/* SPDX-License-Identifier: GPL-2.0 */
/* All that it takes to read one end's data. Its superframes are numbered from the
 * first of one burst, on and back.
 */
#ifndef T1TOOL_MGA_LOCK_H
#define T1TOOL_MGA_LOCK_H

#include "burst.h"
#include "line/multigbase-a/block.h"
#include "line/multigbase-a/pam.h"

/* So many superframes in a row may be bad: two bursts of the fast path, and more than
 * block lock would bear on either.
 */
#define MGA_PATIENCE	50

/**
 * struct mga_lock - a sender, found
 * @burst: the one that begins with superframe 0
 * @role: the sender's
 * @precoder: none but in PAM4
 * @lfsr: PRBS33 before superframe 0
 */
struct mga_lock {
	struct burst burst;
	enum baset1_role role;
	enum mga_precoder precoder;
	struct baset1_lfsr lfsr;
};

/* How far a superframe bears a lock out. */
enum mga_proof {
	MGA_NO_PROOF,
	MGA_MENDED,
	MGA_CLEAN,
};

/* Of superframe @n: its place in its burst, that burst, its position and its scrambler. */
u32 mga_lock_index(const struct mga_lock *lock, s64 n);
struct burst mga_lock_burst(const struct mga_lock *lock, s64 n);
s64 mga_lock_position(const struct mga_lock *lock, s64 n);
struct baset1_lfsr mga_lock_lfsr(const struct mga_lock *lock, s64 n);

/* The first bit of a superframe's @block, which is its header. */
static inline u32 mga_block_bit(u32 block)
{
	return block / MGA_BLOCKS * 8 * MGA_GROUP_OCTETS + block % MGA_BLOCKS * MGA_BLOCK_BITS;
}

/* Make @modem ready for superframe @n. */
void mga_lock_tune(const struct mga_lock *lock, const struct window *window, s64 n,
		   struct mga_modem *modem);
/* The bits of superframe @n, before the FEC. */
void mga_lock_read(const struct mga_lock *lock, const struct window *window, s64 n,
		   struct mga_superframe *superframe);
/* Whether the window has all of superframe @n, and it is not quiet. */
bool mga_lock_hears(const struct mga_lock *lock, const struct window *window, s64 n);
enum mga_proof mga_lock_prove(const struct mga_lock *lock, const struct window *window, s64 n);

#endif /* T1TOOL_MGA_LOCK_H */
