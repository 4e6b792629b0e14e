/* SPDX-License-Identifier: GPL-2.0 */
/* Finds how to read 100BASE-T1 symbols of which nothing is known. */
#ifndef T1TOOL_100BASE_T1_IDLES_H
#define T1TOOL_100BASE_T1_IDLES_H

#include "decode/window.h"
#include "line/100base-t1/pcs.h"

/* The shortest gap between two frames holds this many idles. */
#define GAP_PAIRS	28
/* So many idles in a row are a signal, though no frame follows. */
#define SURE_PAIRS	96
/* So many symbols hold those or a whole gap, unless a frame has more than 1522 octets.
 * With its preamble and ESD such a frame takes 4083 pairs.
 */
#define SURE_OF_A_GAP	(2 * (4083 + 2 * SURE_PAIRS))

/**
 * struct idle_lock - what a search has found
 * @pcs: for the pair at @start
 * @start: the earliest position that is seen to belong to the signal
 * @end: that after the idles which gave the lock
 */
struct idle_lock {
	struct t100_lock pcs;
	u64 start;
	u64 end;
};

/* @roles has a bit for each role that the sender may have. */
bool idle_search(const struct window *window, unsigned int roles, u64 from, u64 to,
		 struct idle_lock *lock);

#endif /* T1TOOL_100BASE_T1_IDLES_H */
