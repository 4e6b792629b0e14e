/* SPDX-License-Identifier: GPL-2.0 */
/* Reads the data of one lock, from its first burst to its last. */
#ifndef T1TOOL_MGA_FOLLOW_H
#define T1TOOL_MGA_FOLLOW_H

#include "decode/receiver.h"
#include "line/multigbase-a/pcs.h"
#include "lock.h"

/**
 * struct mga_follower - it starts as zeros, but for @receiver
 * @receiver: has the symbols, and takes the frames
 * @lock: moves if the bursts do
 * @record: of the lock
 * @next: the superframe to read
 * @proven: one that is known to be good, so the lock holds up to there
 * @trailing: bad ones from @next on, that may yet be the next signal's
 * @bursts: read in all locks, whole or in part
 * @faulting: the sender is sending Local Fault
 * @whole_from: the line time of the first whole superframe
 * @at_start: no frame has begun, so data is the tail of one from before the lock
 * @at_edge: a bad frame is now one that an end of the stream has cut
 * @mac: judges the frames
 * @pcs: delimits them
 */
struct mga_follower {
	struct receiver *receiver;
	struct mga_lock lock;
	struct lock_record *record;
	s64 next;
	s64 proven;
	u32 trailing;
	u64 bursts;
	bool faulting;
	u64 whole_from;
	bool at_start;
	bool at_edge;
	struct baset1_mac mac;
	struct mga_rx pcs;
};

/* Go back from the good superframe @proven to the lock's first. Returns that one, and
 * sets @start to the position where the lock begins.
 */
s64 mga_follow_back(const struct mga_lock *lock, const struct window *window, s64 proven,
		    u64 *start);
/* With @lock, @next and @proven set. Returns where the search is to go on. */
u64 mga_follow(struct mga_follower *follower, u64 start);
/* The next signal, or the end of the stream, comes at @position. */
void mga_follower_yield(struct mga_follower *follower, u64 position);

#endif /* T1TOOL_MGA_FOLLOW_H */
