/* SPDX-License-Identifier: GPL-2.0 */
/* The ways to find a lock in symbols of which nothing is known. */
#ifndef T1TOOL_SEARCH_H
#define T1TOOL_SEARCH_H

#include "decode/receiver.h"
#include "lock.h"

/* The most RS frames that one search may cover. */
#define SEARCH_FRAMES	(SEARCH_SPAN / T1000_FRAME_SYMBOLS)

/**
 * struct search - where to look for a whole RS frame
 * @window: the symbols
 * @roles: a bit for each role that the sender may have
 * @from: the first position
 * @to: the one after the last
 * @heard_scrambler: set when one is plainly there, with or without a lock
 */
struct search {
	const struct window *window;
	unsigned int roles;
	u64 from;
	u64 to;
	bool heard_scrambler;
};

/* Cheap, and finds the first RS frame that has no errors. */
void parity_search_init(void);
bool parity_search(const struct search *search, struct lock *lock);

/* Takes milliseconds, and bears errors in every RS frame. */
void header_search_init(void);
bool header_search(struct search *search, struct lock *lock);

/* Finds the first scrambled zeros, in any span. They show no boundary, so the
 * lock starts wherever they were seen.
 */
bool scrambler_search(const struct search *search, struct lock *lock);

#endif /* T1TOOL_SEARCH_H */
