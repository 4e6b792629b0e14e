/* SPDX-License-Identifier: GPL-2.0 */
/* Numbered frames, and the check of each octet that arrives: after the FEC, and before it. */
#ifndef T1TOOL_LINK_TRAFFIC_H
#define T1TOOL_LINK_TRAFFIC_H

#include "dsp/random.h"
#include "line/observer.h"
#include "line/port.h"

/**
 * struct traffic - what one end sends; it starts as zeros
 * @len: of each frame, without its FCS
 * @limit: the number of frames to send
 * @fetched: frames that the MAC has taken, and so the next frame's number
 * @sent: frames that have left whole
 * @frame: the frame that is leaving
 * @pool: random octets; each frame's payload starts one further in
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
 * struct traffic_check - what one receiver made of the traffic
 * @traffic: what was sent
 * @awaited: the lowest number that is still in order
 * @arrived: frames that came as sent, and in order
 * @wrong: other frames that had a good FCS
 */
struct traffic_check {
	const struct traffic *traffic;
	u32 awaited;
	u32 arrived;
	u32 wrong;
};

/**
 * struct uncorrected - the frames that a port would receive without its FEC; zero it to start
 * @check: counts those frames
 * @observer: gets each RS frame from the port before the FEC
 * @decoder: turns the RS frames into Ethernet frames
 */
struct uncorrected {
	struct traffic_check check;
	struct baset1_observer observer;
	struct baset1_block_decoder decoder;
};

/* @end is the sender's index. */
void traffic_init(struct traffic *traffic, unsigned int end, u32 len, struct random *random);
bool traffic_fetch(struct traffic *traffic, struct baset1_tx_frame *frame);
void traffic_check(struct traffic_check *check, const struct baset1_rx_frame *frame);
void uncorrected_start(struct uncorrected *rx, struct baset1_port *port,
		       const struct traffic *incoming);

#endif /* T1TOOL_LINK_TRAFFIC_H */
