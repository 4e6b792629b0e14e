/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a stream of 1000BASE-T1 symbols into Ethernet frames. */
#ifndef T1TOOL_RECEIVER_H
#define T1TOOL_RECEIVER_H

#include "acquire.h"
#include "line/1000base-t1/pcs.h"

#define RECEIVER_LOCKS_KEPT	16

/* A @lock at its first RS frame, and how many it lasted. */
struct lock_record {
	struct lock lock;
	u64 rs_frames;
};

/**
 * struct receiver - embed it in the client's own structure
 * @deliver: takes each good frame
 * @window: the symbols
 * @acquirer: finds the locks
 * @mac: delimits frames
 * @pcs: decodes RS frames
 * @counters: what the FEC did
 * @verdicts: how many frames had each
 * @lock_count: how often a lock was found
 * @locks: the first of them; the entry after those holds the latest
 * @position: the symbols before it are accounted for
 * @trailing: RS frames from there on that may be the last lock's, all bad
 * @proven_to: the look ahead has shown that the lock holds up to here
 * @proven_by_refresh: rather than by an RS frame
 * @asleep: the sender is in low power idle
 * @refreshes: good ones; @counters has the rest of low power idle
 * @only_zeros: there is no lock, since the RS frames carry only zeros. The first
 *	of @locks still has the role and the polarity.
 * @whole_from: line time from which a frame is not cut by the stream's start
 * @at_end: a bad frame is now one that the stream's end has cut
 */
struct receiver {
	void (*deliver)(struct receiver *receiver, const struct baset1_rx_frame *frame);
	struct window *window;
	struct acquirer acquirer;
	struct baset1_mac mac;
	struct t1000_rx pcs;
	struct baset1_counters counters;
	u64 verdicts[BASET1_VERDICTS];
	u64 lock_count;
	struct lock_record locks[RECEIVER_LOCKS_KEPT + 1];
	u64 position;
	unsigned int trailing;
	u64 proven_to;
	bool proven_by_refresh;
	bool asleep;
	u64 refreshes;
	bool only_zeros;
	u64 whole_from;
	bool at_end;
};

/* @receiver is zero but for its @deliver. It returns at the end of the stream. */
void receiver_run(struct receiver *receiver, struct window *window, unsigned int roles);

#endif /* T1TOOL_RECEIVER_H */
