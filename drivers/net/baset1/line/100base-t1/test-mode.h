/* SPDX-License-Identifier: GPL-2.0 */
/* What replaces a 100BASE-T1 link: the test modes (5.2) and the loopbacks (Annex 1B). */
#ifndef BASET1_T100_TEST_MODE_H
#define BASET1_T100_TEST_MODE_H

#include "pattern.h"

/**
 * struct t100_test - one of them, running
 * @pattern: its period is 0 if the PCS makes the signal
 * @tx: the PCS's transmitter
 * @hunt: looks for the echo of that
 * @rx: the PCS's receiver, in a loopback
 */
struct t100_test {
	struct t100_pattern pattern;
	struct t100_tx tx;
	struct t100_hunt hunt;
	struct t100_rx rx;
};

extern const struct baset1_stage t100_test_stage;

#endif /* BASET1_T100_TEST_MODE_H */
