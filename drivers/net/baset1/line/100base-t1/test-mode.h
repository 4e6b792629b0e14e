/* SPDX-License-Identifier: GPL-2.0 */
/* 100BASE-T1's test modes (5.2) and loopbacks (Annex 1B). */
#ifndef BASET1_T100_TEST_MODE_H
#define BASET1_T100_TEST_MODE_H

#include "../port.h"
#include "pcs.h"

#define T100_TEST_MODE_DROOP		1
#define T100_TEST_MODE_JITTER		2
#define T100_TEST_MODE_DISTORTION	4
/* Mode 5 has no fixed pattern: &struct t100_tx sends the idles of SEND_N. */
#define T100_TEST_MODE_PSD		5

/* Symbols of each level in mode 1: 600 ns, where the standard asks for more than 500. */
#define T100_MODE_1_SYMBOLS	40
#define T100_MODE_4_SYMBOLS	2047

/**
 * struct t100_pattern - the fixed pattern of a test mode; it needs no port
 * @period: the pattern's period, in symbols
 * @phase: where in the period the next run starts
 * @symbols: a period and a run's length more, so that any run is a pointer
 */
struct t100_pattern {
	u32 period;
	u32 phase;
	u8 symbols[BASET1_PACKED_SIZE(T100_MODE_4_SYMBOLS + 2 * T100_RUN_PAIRS)];
};

/* Returns false if @mode has no fixed pattern. */
bool baset1_t100_pattern_start(struct t100_pattern *pattern, unsigned int mode);
/* Make @count pairs, 1 to %T100_RUN_PAIRS. @run keeps its start. */
void baset1_t100_pattern_pairs(struct t100_pattern *pattern, u32 count, struct baset1_run *run);

/**
 * struct t100_test - the state of a test mode or of a loopback
 * @pattern: the fixed pattern; its period is 0 if the PCS makes the signal
 * @tx: the PCS's transmitter
 * @hunt: looks for the echo of @tx
 * @rx: the PCS's receiver, in a loopback
 */
struct t100_test {
	struct t100_pattern pattern;
	struct t100_tx tx;
	struct t100_hunt hunt;
	struct t100_rx rx;
};

extern const struct baset1_stage baset1_t100_test_stage;

#define t100_test(port)	baset1_stage_state(struct t100_test, port)
BASET1_STAGE_STATE_FITS(struct t100_test);

#endif /* BASET1_T100_TEST_MODE_H */
