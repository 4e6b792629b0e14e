/* SPDX-License-Identifier: GPL-2.0 */
/* A hook for watching a receiver's FEC at work. It serves t1tool; the kernel sets none. */
#ifndef BASET1_LINE_OBSERVER_H
#define BASET1_LINE_OBSERVER_H

#include "mac.h"

/**
 * struct baset1_block_decoder - decodes RS frames apart from the receiver that took them
 * @mac: gets the Ethernet frames
 * @state: private to the PHY type; zero it to start
 */
struct baset1_block_decoder {
	struct baset1_mac mac;
	u8 state[40] __aligned(8);
};

/**
 * struct baset1_rs_frame - an RS frame, or a group of interleaved ones, in a receiver
 * @codeword: the descrambled bits, in the PHY type's own structure
 * @start: line time of the first symbol
 * @corrected: false before the FEC, and true after it
 * @decode: passes the blocks of @frame, as they are now, through @decoder
 */
struct baset1_rs_frame {
	void *codeword;
	u64 start;
	bool corrected;
	void (*decode)(const struct baset1_rs_frame *frame, struct baset1_block_decoder *decoder);
};

/**
 * struct baset1_observer - set &baset1_mac.observer to one, to watch the PCS that feeds the MAC
 * @rs_frame: called with each RS frame before the FEC, and again if the frame is good after
 *	it. The second call may rewrite the blocks, which the receiver then decodes.
 */
struct baset1_observer {
	void (*rs_frame)(struct baset1_observer *observer, const struct baset1_rs_frame *frame);
};

#endif /* BASET1_LINE_OBSERVER_H */
