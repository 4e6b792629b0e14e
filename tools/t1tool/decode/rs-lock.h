/* SPDX-License-Identifier: GPL-2.0 */
/* What the decoders of the PHY types that have an RS code share.
 *
 * A PHY gives up its lock after a number of bad RS frames, and trains again. A decoder keeps
 * the symbols, so after a bad RS frame it looks ahead for a good one. If none comes, the lock
 * ends before the bad frame and the search starts over there, so nothing after a slip is
 * missed. The bad frames that follow count for the old lock only up to the next signal.
 */
#ifndef T1TOOL_DECODE_RS_LOCK_H
#define T1TOOL_DECODE_RS_LOCK_H

#include "receiver.h"

/**
 * struct rs_lock - the latest lock on a stream of RS frames
 * @receiver: has the symbols, and takes the frames, counts and events
 * @record: the lock's entry in the report
 * @mac: checks the frames. It drops a bad one that was only cut by an end of the stream.
 * @whole_from: a frame before this line time may be cut by the start of the stream
 * @at_start: no frame has begun yet, so data without an SFD is the tail of an earlier one
 * @at_edge: the symbols now being read are cut by an end of the stream
 * @trailing: how many bad RS frames, or groups of them, follow the end of a lost lock
 */
struct rs_lock {
	struct receiver *receiver;
	struct lock_record *record;
	struct baset1_mac mac;
	u64 whole_from;
	bool at_start;
	bool at_edge;
	unsigned int trailing;
};

void rs_lock_init(struct rs_lock *rs, struct receiver *receiver, u32 octet_ticks);
/* Begins a lock, as receiver_add_lock() does, and listens for its OAM. */
void rs_lock_open(struct rs_lock *rs, const struct lock_record *record, enum timeline_kind kind,
		  u64 start, bool long_oam_frames);
/* Counts and reports @frames bad RS frames that the line code's receiver was not given. */
void rs_lock_add_bad(struct rs_lock *rs, u64 start, u64 end, unsigned int frames);
/* Reports the loss of the lock, once @trailing is set. Unless @certain, the stream may just end. */
void rs_lock_lost(struct rs_lock *rs, bool certain);

/* These put @frames RS frames between two positions into the timeline. @symbols were
 * corrected in them, of the @most that can be.
 */
void report_corrected(struct receiver *receiver, u64 start, u64 end, unsigned int frames,
		      unsigned int symbols, unsigned int most);
void report_uncorrectable(struct receiver *receiver, u64 start, u64 end, unsigned int frames);

#endif /* T1TOOL_DECODE_RS_LOCK_H */
