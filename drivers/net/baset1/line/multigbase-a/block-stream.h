/* SPDX-License-Identifier: GPL-2.0 */
/* Between a MAC and blocks: the Reconciliation Sublayer (46.3), and the 64B/65B
 * Transmit and Receive processes.
 */
#ifndef BASET1_MGA_BLOCK_STREAM_H
#define BASET1_MGA_BLOCK_STREAM_H

#include "../mac.h"
#include "block.h"

/**
 * struct mga_block_tx - frames on their way into blocks; it starts as zeros
 * @state: the state in Figure 202-20
 * @drained: in state D: the MAC has given all of the frame, and only the /T/ is due
 * @gap: octets of the next blocks that must pass before a start
 * @deficit: the deficit idle count (46.3.1.4)
 */
struct mga_block_tx {
	enum mga_block_state state;
	bool drained;
	u32 gap;
	u32 deficit;
};

/**
 * struct mga_block_rx - blocks on their way into frames; it starts as zeros
 * @state: the state in Figure 202-21
 * @holding: the last block was of type T, and waits for R_TYPE_NEXT
 * @held: the block that waits
 * @time: the line time for a frame, should one begin with the next data
 */
struct mga_block_rx {
	enum mga_block_state state;
	bool holding;
	struct mga_raw held;
	u64 time;
};

/* Where a superframe lies: @next is the line time of the one that follows it. */
struct mga_place {
	const struct mga_path *path;
	u64 start;
	u64 next;
};

/* If a whole superframe would be idles, act as if it were made, and return true. */
bool baset1_mga_blocks_rest(struct mga_block_tx *tx, struct baset1_mac *mac, bool may_start);
/* Make @count blocks. */
void baset1_mga_blocks_transmit(struct mga_block_tx *tx, struct baset1_mac *mac, bool may_start,
				struct mga_blocks *blocks, const struct mga_place *place);
/* Make @count blocks of Local Fault, as TX_INIT does. */
void baset1_mga_blocks_fault(struct mga_block_tx *tx, struct baset1_mac *mac,
			     struct mga_blocks *blocks, u32 count);
void baset1_mga_blocks_reset(struct mga_block_tx *tx, struct baset1_mac *mac);

/* Take the blocks of a superframe. Returns how many were invalid. */
u32 baset1_mga_blocks_receive(struct mga_block_rx *rx, struct baset1_mac *mac,
			      const struct mga_blocks *blocks, const struct mga_place *place);
/* Take two or more blocks that are all of @type, which is C or E. */
void baset1_mga_blocks_receive_all(struct mga_block_rx *rx, struct baset1_mac *mac,
				   enum mga_block_type type);
void baset1_mga_blocks_end(struct mga_block_rx *rx, struct baset1_mac *mac);

#endif /* BASET1_MGA_BLOCK_STREAM_H */
