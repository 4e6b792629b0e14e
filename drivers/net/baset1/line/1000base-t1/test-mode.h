/* SPDX-License-Identifier: GPL-2.0 */
/* The test modes that replace a link (97.5.2), and the PCS's loopback (97.3.7.3). */
#ifndef BASET1_T1000_TEST_MODE_H
#define BASET1_T1000_TEST_MODE_H

#include "../port.h"
#include "pcs.h"

#define T1000_MODE_4_SYMBOLS	4094

/**
 * struct t1000_test - the state of a test mode or of the loopback
 * @period: the period of a fixed pattern, or 0 if the PCS makes the signal
 * @phase: where in the period the next run starts
 * @pattern: a period and a frame's length more, so that any run is a pointer
 * @tx: the PCS's transmitter
 * @rx: the PCS's receiver; mode 7 uses only its scrambler, polarity and scratch frame
 * @framer: cuts what mode 7 receives into lengths of a frame, at any boundary
 * @slip: drop a symbol before the next frame, to try the other pair boundary
 */
struct t1000_test {
	u32 period;
	u32 phase;
	u8 pattern[BASET1_PACKED_SIZE(T1000_MODE_4_SYMBOLS + T1000_FRAME_SYMBOLS)];
	struct t1000_tx tx;
	struct t1000_rx rx;
	struct t1000_framer framer;
	bool slip;
};

#define t1000_test(port)	baset1_stage_state(struct t1000_test, port)
BASET1_STAGE_STATE_FITS(struct t1000_test);

/* Make a test signal without a port. @test must be zeroed, and its transmitter started. */
void baset1_t1000_test_make_pattern(struct t1000_test *test, unsigned int mode);
void baset1_t1000_test_frame(struct t1000_test *test, unsigned int mode, struct baset1_run *run);

extern const struct baset1_stage baset1_t1000_test_stage;

#endif /* BASET1_T1000_TEST_MODE_H */
