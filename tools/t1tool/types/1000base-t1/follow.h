/* SPDX-License-Identifier: GPL-2.0 */
/* Follows a stream of 1000BASE-T1 RS frames. */
#ifndef T1TOOL_1000BASE_T1_FOLLOW_H
#define T1TOOL_1000BASE_T1_FOLLOW_H

#include "acquire.h"
#include "decode/receiver.h"
#include "rs-reader.h"

/**
 * struct follower - what lasts from one lock to the next
 * @receiver: takes the frames, and keeps the counts
 * @record: of the latest lock
 * @mac: delimits frames
 * @reader: decodes RS frames
 * @position: the symbols before it are accounted for
 * @trailing: RS frames from there on that may be the last lock's, all bad
 * @proven_to: the look ahead has shown that the lock holds up to here
 * @proven_by_refresh: rather than by an RS frame
 * @asleep: the sender is in low power idle
 * @refreshes: good ones; @receiver has the rest of low power idle
 * @whole_from: line time from which a frame is not cut by the stream's start
 * @at_end: a bad frame is now one that the stream's end has cut
 */
struct follower {
	struct receiver *receiver;
	struct lock_record *record;
	struct baset1_mac mac;
	struct rs_reader reader;
	u64 position;
	unsigned int trailing;
	u64 proven_to;
	bool proven_by_refresh;
	bool asleep;
	u64 refreshes;
	u64 whole_from;
	bool at_end;
};

extern const struct listener t1000_listener;
extern const struct standard t1000_standard;

void follower_init(struct follower *follower, struct receiver *receiver);
u64 follower_run(struct follower *follower, const struct lock *lock);
void follower_yield(struct follower *follower, u64 next);
bool find_boundary_by_fcs(struct window *window, struct lock *lock);

#endif /* T1TOOL_1000BASE_T1_FOLLOW_H */
