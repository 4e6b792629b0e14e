/* SPDX-License-Identifier: GPL-2.0 */
/* Reads the RS frames of one lock, with either reading of their pointers. */
#ifndef T1TOOL_RS_READER_H
#define T1TOOL_RS_READER_H

#include "decode/receiver.h"
#include "line/1000base-t1/pcs.h"
#include "line/observer.h"
#include "lock.h"
#include "pointers.h"

/**
 * struct rs_reader - it starts as zeros
 * @receiver: has the symbols, and takes the counts and the events
 * @pcs: holds the frame last taken
 * @observer: gets each corrected frame from @pcs
 * @pointers: what the first frame that could tell has shown
 */
struct rs_reader {
	struct receiver *receiver;
	struct t1000_rx pcs;
	struct baset1_observer observer;
	enum pointers pointers;
};

void rs_reader_start(struct rs_reader *reader, struct receiver *receiver, struct baset1_mac *mac,
		     const struct lock *lock);
/* The frame at @start goes to the MAC. Returns false if it is uncorrectable, which
 * is told only once it is known to be this lock's.
 */
bool rs_reader_take(struct rs_reader *reader, u64 start);
/* The blocks from @first to @end of an RS frame that the stream holds only in
 * part. They have no FEC, but a frame among them still has its FCS.
 */
void rs_reader_take_part(struct rs_reader *reader, const struct lock *lock, u32 first, u32 end);

#endif /* T1TOOL_RS_READER_H */
