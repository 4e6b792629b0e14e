/* SPDX-License-Identifier: GPL-2.0 */
/* A guess at how 1000BASE-T1 symbols are to be read, and the ways to find and test one. */
#ifndef T1TOOL_1000BASE_T1_LOCK_H
#define T1TOOL_1000BASE_T1_LOCK_H

#include "decode/receiver.h"
#include "decode/window.h"
#include "line/1000base-t1/block.h"
#include "line/1000base-t1/routines.h"
#include "line/1000base-t1/scrambler.h"
#include "line/mac.h"

/* Line symbols in an RS symbol, and in an 81-bit block. */
#define RS_SYMBOL_LENGTH	(T1000_RS_BITS / 3 * 2)
#define BLOCK_LENGTH		(T1000_BLOCK_BITS / 3 * 2)

/* The RS frames that lock_confirm() may read: as many as an Ethernet frame can touch. */
#define LOCK_CONFIRM_FRAMES	(BASET1_MAX_FRAME / T1000_FRAME_OCTETS + 3)

/**
 * struct lock - all that a receiver must know to read the symbols
 * @start: the position of an RS frame
 * @role: the sender's role
 * @reversed: the pair's polarity is reversed
 * @scrambler: the scrambler's state at @start
 */
struct lock {
	u64 start;
	enum baset1_role role;
	bool reversed;
	struct t1000_scrambler scrambler;
};

/* The three bits that a pair of levels stands for. */
static inline unsigned int demap_pair_as(const s8 *levels, bool reversed)
{
	return baset1_t1000_pam3.demap[reversed][(levels[0] & 3) | (levels[1] & 3) << 2];
}

/* The same on a straight line. */
static inline unsigned int demap_pair(const s8 *levels)
{
	return demap_pair_as(levels, false);
}

void lock_tables_init(void);
void lock_init(struct lock *lock, u64 start, enum baset1_role role, u16 state);
void lock_move(struct lock *lock, int symbols);

void lock_load(const struct window *window, u64 start, struct t1000_symbols *symbols);
bool lock_frame_is_good(const struct lock *lock, const struct window *window);
bool lock_frame_is_zeros(const struct lock *lock, const struct window *window);
u16 lock_read_refresh(const struct lock *lock, const struct window *window);
bool lock_may_end_in_parity(const struct lock *lock, const struct window *window);
bool lock_confirm(const struct lock *lock, const struct window *window);

enum pointers {
	POINTERS_UNKNOWN,
	/* The control character's index in the block, as the line code has it. */
	POINTERS_ABSOLUTE,
	/* The control character's distance from the octet that holds the pointer. */
	POINTERS_RELATIVE,
};

/* The position of a block's first bit in a &struct t1000_frame. */
static inline unsigned int block_header(unsigned int block)
{
	return T1000_LEAD_BITS + block * T1000_BLOCK_BITS;
}

/* Rewrite the pointers of @frame if they are relative. An unknown *@pointers becomes the
 * reading that leaves fewer blocks invalid, and stays unknown if neither does.
 */
void pointers_make_absolute(struct t1000_frame *frame, enum pointers *pointers);
/* Decode the blocks of @frame after pointers_make_absolute() on a copy. */
unsigned int pointers_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
			     bool *ready, enum pointers *pointers);

/* Returns NULL for %POINTERS_UNKNOWN. */
const char *pointers_name(enum pointers pointers);

/* The most RS frames that one search may cover. */
#define SEARCH_FRAMES	(SEARCH_SPAN / T1000_FRAME_SYMBOLS)

/**
 * struct search - where to look for a whole RS frame
 * @window: the symbols
 * @roles: a bit for each role that the sender may have
 * @from: the first position
 * @to: the position after the last
 * @heard_scrambler: set when a scrambler is plainly there, with or without a lock
 */
struct search {
	const struct window *window;
	unsigned int roles;
	u64 from;
	u64 to;
	bool heard_scrambler;
};

/* The parity search is cheap, and finds the first RS frame that has no errors. */
void parity_search_init(void);
bool parity_search(const struct search *search, struct lock *lock);

/* The header search takes milliseconds, and tolerates errors in every RS frame. */
void header_search_init(void);
bool header_search(struct search *search, struct lock *lock);

/* Finds the first scrambled zeros, in any span. They show no boundary, so the
 * lock starts wherever they were seen.
 */
bool scrambler_search(const struct search *search, struct lock *lock);

/* Whether scrambled zeros fill the search, with so few errors that no RS frame can be other
 * than zeros, wherever it is cut. Test mode 7 is such a signal.
 */
bool holds_only_zeros(const struct search *search);

/* Low power idle (97.3.5): the frame periods from one refresh to the next. */
#define REFRESH_CYCLE	24

enum period {
	PERIOD_SIGNAL,
	PERIOD_QUIET,
	PERIOD_REFRESH,
	PERIOD_BAD_REFRESH,
};

/* What the frame period at a lock's start holds. It must lie whole in the window. */
enum period classify_period(const struct lock *lock, const struct window *window);

/* Finds the first whole frame period that ends in a good refresh. */
bool refresh_search(const struct search *search, struct lock *lock);

#endif /* T1TOOL_1000BASE_T1_LOCK_H */
