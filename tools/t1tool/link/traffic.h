/* SPDX-License-Identifier: GPL-2.0 */
/* Numbered frames, and the check of each octet that arrives. */
#ifndef T1TOOL_LINK_TRAFFIC_H
#define T1TOOL_LINK_TRAFFIC_H

#include "dsp/random.h"
#include "line/mac.h"

/**
 * struct traffic - what one end sends; it starts as zeros
 * @len: of each frame, without its FCS
 * @limit: frames that it may send
 * @fetched: by the MAC, and so the next number
 * @sent: whole
 * @frame: the one that is leaving
 * @pool: each frame's payload is another stretch of it
 */
struct traffic {
	u32 len;
	u32 limit;
	u32 fetched;
	u32 sent;
	u8 frame[BASET1_MAX_FRAME];
	u8 pool[2 * BASET1_MAX_FRAME];
};

/**
 * struct traffic_check - what one receiver made of it
 * @traffic: as sent
 * @awaited: the lowest number that is still in order
 * @arrived: as sent, and in order
 * @wrong: the others that had a good FCS
 */
struct traffic_check {
	const struct traffic *traffic;
	u32 awaited;
	u32 arrived;
	u32 wrong;
};

/* @end is the sender's index. */
void traffic_init(struct traffic *traffic, unsigned int end, u32 len, struct random *random);
bool traffic_fetch(struct traffic *traffic, struct baset1_tx_frame *frame);
void traffic_check(struct traffic_check *check, const struct baset1_rx_frame *frame);

#endif /* T1TOOL_LINK_TRAFFIC_H */
