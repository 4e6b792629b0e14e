/* SPDX-License-Identifier: GPL-2.0 */
/* Letting line time pass on a whole cable, without symbols: two ports and two channels. */
#ifndef BASET1_CHANNEL_SKIP_H
#define BASET1_CHANNEL_SKIP_H

#include "channel.h"
#include "line/skip.h"

/* The shortest skip. If the signals allow, a skip is a multiple of this, so that a cable whose
 * steps divide it goes on with the same steps as without the skip.
 */
#define BASET1_SKIP_GRID	((u32)BASET1_NS(28800))

/**
 * struct baset1_skip_way - one direction of a cable
 * @sender: the port at the channel's start, or NULL
 * @receiver: the port at its end, or NULL
 * @channel: the channel
 * @steady: what @sender sends
 * @from: when the first symbol that has yet to arrive was sent
 * @goal: the line time up to which @sender was to commit
 * @longest_run: in the queue, in ticks
 */
struct baset1_skip_way {
	struct baset1_port *sender;
	struct baset1_port *receiver;
	struct baset1_channel *channel;
	struct baset1_steady steady;
	u64 from;
	u64 goal;
	u32 longest_run;
};

/* A skip of @ticks from the cable's clock @now. Each way has the index of its sender. */
struct baset1_skip {
	struct baset1_skip_way ways[2];
	u64 now;
	u32 ticks;
};

bool baset1_skip_plan(struct baset1_skip *skip, struct baset1_port *const ports[2],
		      struct baset1_channel *const incoming[2], u64 now, u64 until);
u64 baset1_skip_run(struct baset1_skip *skip);

#endif /* BASET1_CHANNEL_SKIP_H */
