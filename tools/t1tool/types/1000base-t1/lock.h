/* SPDX-License-Identifier: GPL-2.0 */
/* A guess at how the symbols are to be read, and the tests of it. */
#ifndef T1TOOL_LOCK_H
#define T1TOOL_LOCK_H

#include "decode/window.h"
#include "line/1000base-t1/routines.h"
#include "line/1000base-t1/scrambler.h"
#include "line/mac.h"

/* Line symbols in an RS symbol, and in an 81-bit block. */
#define RS_SYMBOL_LENGTH	(T1000_RS_BITS / 3 * 2)
#define BLOCK_LENGTH		(T1000_BLOCK_BITS / 3 * 2)

/* The RS frames that lock_confirm() may read: as many as an Ethernet frame can touch. */
#define LOCK_CONFIRM_FRAMES	(BASET1_MAX_FRAME / T1000_FRAME_OCTETS + 3)

/**
 * struct lock - all that a receiver must know
 * @start: position of an RS frame
 * @role: the sender's
 * @reversed: the pair is
 * @scrambler: at @start
 */
struct lock {
	u64 start;
	enum baset1_role role;
	bool reversed;
	struct t1000_scrambler scrambler;
};

/* The three bits that a pair of levels stands for, on a straight line. */
static inline unsigned int demap_pair(const s8 *levels)
{
	return baset1_t1000_pam3.demap[false][(levels[0] & 3) | (levels[1] & 3) << 2];
}

void lock_tables_init(void);
void lock_init(struct lock *lock, u64 start, enum baset1_role role, u16 state);
void lock_move(struct lock *lock, int symbols);

void lock_load(const struct window *window, u64 start, struct t1000_symbols *symbols);
bool lock_frame_is_good(const struct lock *lock, const struct window *window);
u16 lock_read_refresh(const struct lock *lock, const struct window *window);
bool lock_may_end_in_parity(const struct lock *lock, const struct window *window);
bool lock_confirm(const struct lock *lock, const struct window *window);

#endif /* T1TOOL_LOCK_H */
