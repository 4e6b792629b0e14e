/* SPDX-License-Identifier: GPL-2.0 */
/* MultiGBASE-A's test modes 2 to 7 (202.5.1), and its PCS loopback. */
#ifndef BASET1_MGA_TEST_MODE_H
#define BASET1_MGA_TEST_MODE_H

#include "phy.h"

/* The patterns of test mode 2, with their codes in 1.2313.1:0. */
enum mga_jitter_pattern {
	MGA_SQUARE_WAVE,
	MGA_JP03A,
	MGA_JP03B,
};

/**
 * struct mga_pattern - the fixed pattern of test mode 2, 3, 4 or 6; it needs no port
 * @run: the next run
 * @period: the pattern's period, in symbols
 * @packed: a period and a run's length more, so that any run is a pointer
 */
struct mga_pattern {
	struct baset1_run run;
	u32 period;
	u8 packed[BASET1_PACKED_SIZE(MGA_PRBS11_PERIOD + MGA_MAX_SYMBOLS)];
};

/* Returns false if @mode has no fixed pattern. Only mode 2 uses @jitter, and only mode 3 on
 * a PAM4 path uses @precoder.
 */
bool baset1_mga_pattern_start(struct mga_pattern *pattern, unsigned int mode,
			      const struct mga_path *path, enum mga_jitter_pattern jitter,
			      enum mga_precoder precoder);
/* Give the pattern's next run. @run keeps its start. */
void baset1_mga_pattern_next(struct mga_pattern *pattern, struct baset1_run *run);

/**
 * struct mga_test - the state of a test mode or the loopback; mode 7 uses &struct mga_phy
 * @pattern: the pattern of mode 2, 3, 4 or 6
 * @tx: the bursts of the loopback; mode 5 uses only its PCS
 * @rx: the loopback's receiver
 */
struct mga_test {
	struct mga_pattern pattern;
	struct mga_pma_tx tx;
	struct mga_rx rx;
};

extern const struct baset1_stage baset1_mga_test_stage;

#define mga_test(port)	baset1_stage_state(struct mga_test, port)
BASET1_STAGE_STATE_FITS(struct mga_test);

#endif /* BASET1_MGA_TEST_MODE_H */
