/* SPDX-License-Identifier: GPL-2.0 */
/* Bursts and superframes as they lie in a stream of symbols. */
#ifndef T1TOOL_MULTIGBASE_A_LOCK_H
#define T1TOOL_MULTIGBASE_A_LOCK_H

#include "decode/window.h"
#include "line/multigbase-a/block.h"
#include "line/multigbase-a/format.h"
#include "line/multigbase-a/pam.h"

/* A tap has a position for each tick, so there a symbol at 3 GBd takes two. */
#define BURST_MAX_HOLD		MGA_3_GBD_TICKS

/**
 * struct burst - a burst in the stream. Positions are signed, since it may begin before the stream.
 * @path: gives its dimensions
 * @hold: positions in a symbol
 * @payload: the position after its header
 * @reversed: the pair's polarity is reversed
 */
struct burst {
	const struct mga_path *path;
	u32 hold;
	s64 payload;
	bool reversed;
};

/* Find the first header that lies between two positions, and set all but &burst.path. */
bool burst_hunt(const struct window *window, s64 from, s64 to, struct burst *burst);
bool burst_has_header(const struct window *window, const struct burst *burst);

/* Loads the superframe, or piece of training, at @position. What the window lacks reads as 0. */
void burst_load(const struct window *window, const struct burst *burst, s64 position,
		enum baset1_alphabet alphabet, struct mga_symbols *symbols);

/* Whether most symbols are 0, of those among @count positions that the window has. */
bool burst_is_quiet(const struct window *window, s64 position, u32 count);
/* The end of the quiet that begins at @position, up to @limit. */
s64 burst_skip_quiet(struct window *window, s64 position, s64 limit);

/* Ticks in a position. */
static inline u32 burst_period(const struct burst *burst)
{
	return burst->path->symbol_ticks / burst->hold;
}

/* The lengths of a TDD cycle and of a superframe, in positions. */
static inline s64 burst_cycle(const struct burst *burst)
{
	return MGA_CYCLE_TICKS / burst_period(burst);
}

static inline s64 burst_superframe(const struct burst *burst)
{
	return burst->path->superframe_symbols * burst->hold;
}

static inline s64 burst_start(const struct burst *burst)
{
	return burst->payload - burst->path->header_symbols * burst->hold;
}

static inline s64 burst_end(const struct burst *burst)
{
	return burst->payload + burst->path->superframes * burst_superframe(burst);
}

static inline bool burst_is_held(const struct window *window, s64 position, s64 count)
{
	return position >= (s64)window->first && position + count <= (s64)window->end;
}

/* This many superframes in a row may be bad. That is two bursts of the fast path, and more
 * than block lock tolerates on either path.
 */
#define MGA_MAX_BAD	50

/**
 * struct mga_lock - all that it takes to read one end's data. Superframes are numbered from the
 *	first of one burst, forwards and backwards.
 * @burst: the burst that begins with superframe 0
 * @role: the sender's role
 * @precoder: always none, except in PAM4
 * @lfsr: the state of PRBS33 before superframe 0
 */
struct mga_lock {
	struct burst burst;
	enum baset1_role role;
	enum mga_precoder precoder;
	struct baset1_lfsr lfsr;
};

/* How well a superframe confirms a lock. */
enum mga_proof {
	MGA_NO_PROOF,
	MGA_CORRECTED,
	MGA_CLEAN,
};

/* For superframe @n: its index in its burst, that burst, its position and its scrambler. */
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

#endif /* T1TOOL_MULTIGBASE_A_LOCK_H */
