/* SPDX-License-Identifier: GPL-2.0 */
/* MultiGBASE-A's PCS alone, with no training: a transmitter and a receiver on one
 * path. Between them each superframe lies descrambled, for a test to read or change.
 * Each call claims the vector registers for itself, and none asserts.
 */
#ifndef BASET1_TEST_MGA_LOOP_H
#define BASET1_TEST_MGA_LOOP_H

#include "line/multigbase-a/fec.h"
#include "line/multigbase-a/pcs.h"
#include "../fixture/station.h"

/* The symbols that the FEC can correct in each RS frame. */
#define MGA_LOOP_CORRECTABLE	3

/**
 * struct mga_loop - too large for the kernel's stack
 * @path: the one under test
 * @from: its MAC feeds @tx
 * @to: its MAC and counters are those of @rx; it may be @from
 * @tx: the transmitter under test
 * @rx: the receiver under test
 * @oam: the symbol for the next burst
 * @sent: superframes so far
 * @wire: the last of them
 * @tap: makes @wire from what @tx sent
 * @relay: and @symbols from @wire
 * @symbols: what @rx hears
 */
struct mga_loop {
	const struct mga_path *path;
	struct t1_station *from;
	struct t1_station *to;
	struct mga_tx tx;
	struct mga_rx rx;
	u16 oam;
	u32 sent;
	struct mga_superframe wire;
	struct mga_modem tap;
	struct mga_modem relay;
	struct mga_symbols symbols;
};

void mga_loop_start(struct mga_loop *loop, const struct mga_path *path, struct t1_station *from,
		    struct t1_station *to, enum mga_precoder precoder);

/* Each superframe that is sent must then be heard or missed. */
void mga_loop_send(struct mga_loop *loop);
bool mga_loop_hear(struct mga_loop *loop);
void mga_loop_miss(struct mga_loop *loop);

/* Send and hear @count superframes, with the RS frames in the set @bad ruined in each. */
void mga_loop_pass(struct mga_loop *loop, u32 count, u32 bad);
/* Whether any of the traffic has yet to be sent. */
bool mga_loop_busy(const struct mga_loop *loop);
/* The line time of the first symbol of a superframe. */
u64 mga_loop_time(const struct mga_loop *loop, u32 superframe);

/* These functions read or change the loop's @wire, a bit at a time. */
struct mga_block mga_loop_block(const struct mga_loop *loop, u32 n);
void mga_loop_put_block(struct mga_loop *loop, u32 n, struct mga_block block);
u32 mga_loop_spoil(struct mga_loop *loop, u32 first, u32 count, struct t1_random *random);
void mga_loop_ruin(struct mga_loop *loop, u32 bad);
void mga_loop_seal(struct mga_loop *loop);

static inline u32 mga_loop_blocks(const struct mga_loop *loop)
{
	return loop->path->depth * MGA_BLOCKS;
}

/* The set of all RS frames in a superframe. */
static inline u32 mga_loop_all(const struct mga_loop *loop)
{
	return BIT(loop->path->depth) - 1;
}

#endif /* BASET1_TEST_MGA_LOOP_H */
