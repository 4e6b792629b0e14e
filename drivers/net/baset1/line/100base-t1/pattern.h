/* SPDX-License-Identifier: GPL-2.0 */
/* The fixed patterns of 100BASE-T1's test modes (5.2). They need no port. */
#ifndef BASET1_T100_PATTERN_H
#define BASET1_T100_PATTERN_H

#include "pcs.h"

#define T100_TEST_MODE_DROOP		1
#define T100_TEST_MODE_JITTER		2
#define T100_TEST_MODE_DISTORTION	4
/* No fixed pattern: the idles of SEND_N, from &struct t100_tx. */
#define T100_TEST_MODE_PSD		5

/* Of each level in mode 1: 600 ns, where more than 500 are asked for. */
#define T100_MODE_1_SYMBOLS	40
#define T100_MODE_4_SYMBOLS	2047

/**
 * struct t100_pattern - one of them
 * @period: in symbols
 * @phase: where in that the next run starts
 * @symbols: a period and a run's length more, so that any run is a pointer
 */
struct t100_pattern {
	u32 period;
	u32 phase;
	u8 symbols[BASET1_PACKED_SIZE(T100_MODE_4_SYMBOLS + 2 * T100_RUN_PAIRS)];
};

/* Returns false if @mode has no fixed pattern. */
bool t100_pattern_start(struct t100_pattern *pattern, unsigned int mode);
/* As t100_tx_pairs(). */
void t100_pattern_pairs(struct t100_pattern *pattern, u32 count, struct baset1_run *run);

#endif /* BASET1_T100_PATTERN_H */
