/* SPDX-License-Identifier: GPL-2.0 */
/* Numbered traffic one way between two ports, with a record of what became of every frame. */
#ifndef FLOW_H
#define FLOW_H

#include "property.h"

/* More frames than can be on the line, or waiting for their loss to be counted. */
#define FLOW_FRAMES	16384

enum frame_state {
	FLOW_UNDER_WAY,
	FLOW_ARRIVED,
	/* The sender has counted it as dropped. */
	FLOW_CUT_SHORT,
};

/* A frame that was on the line between @start and @end, or will be once @end is set. */
struct flow_entry {
	u64 start;
	u64 end;
	u32 len;
	enum frame_state state;
};

struct flow_totals {
	u64 sent;
	u64 lost;
	/* Frames lost to a cut in LPI: those that only OAM counted, and those that nothing did. */
	u64 late;
	u64 unseen;
	u64 messages;
};

/**
 * struct flow - one direction
 * @random: for lengths and pauses
 * @from: the port that sends
 * @to: the port that receives
 * @before: a count this long before a lost frame began accounts for it
 * @after: a count this long after a lost frame ended accounts for it
 * @totals: the counts so far
 * @error: the first invariant that was broken, or empty
 * @pause_until: the next train of frames starts then
 * @fetched: frames that the sender has taken
 * @awaited: the number after the last that arrived
 * @settled: frames whose outcome is settled
 * @counts: the sum of the receiver's error counters
 * @last_count: when @counts last rose, or the receiver last had no link
 * @last_hidden: when a cut last hid a signal from the receiver while it slept
 * @hidden: for how long cuts have hidden a signal since a bad OAM frame or refresh was counted
 * @lpi_counts: the sum of the bad OAM frames and the bad refreshes
 * @last_lpi_count: when @lpi_counts last rose, or the receiver last had no link
 * @uncounted: frames that a cut in LPI has taken, and that wait for a count
 * @last_loss: the end of the last frame that was lost
 * @last_arrival: the start of the last frame that arrived
 * @messages_sent: the OAM messages sent
 * @last_message: the number of the last message that arrived
 * @last_message_link: which of the sender's links that message was sent on
 * @frame: the frame that is being sent
 * @entries: the frames, by number
 */
struct flow {
	struct t1_random random;
	struct baset1_port *from;
	struct baset1_port *to;
	u64 before;
	u64 after;
	struct flow_totals totals;
	char error[160];
	u64 pause_until;
	u32 fetched;
	u32 awaited;
	u32 settled;
	u64 counts;
	u64 last_count;
	u64 last_hidden;
	u64 hidden;
	u64 lpi_counts;
	u64 last_lpi_count;
	u32 uncounted;
	u64 last_loss;
	u64 last_arrival;
	u32 messages_sent;
	u32 last_message;
	u32 last_message_link;
	u8 frame[BASET1_MAX_FRAME];
	struct flow_entry entries[FLOW_FRAMES];
};

/* Indexed by the end that sends. */
extern struct flow flows[BASET1_ROLES];

void flows_open(struct t1_cable *cable, u64 before, u64 after);
void flow_hide(struct flow *flow, const struct baset1_run *run);
void flow_check(struct flow *flow, u64 clock);

#endif /* FLOW_H */
