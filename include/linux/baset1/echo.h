/* SPDX-License-Identifier: GPL-2.0 */
/* What an AFE captures for a cable test. */
#ifndef _LINUX_BASET1_ECHO_H
#define _LINUX_BASET1_ECHO_H

#include <linux/types.h>

/* A sample every 4/3 ns, which makes the whole echo 50 m long. */
#define BASET1_ECHO_SAMPLES	384
#define BASET1_ECHO_TICKS	8

/**
 * struct baset1_echo - the line's answer to a positive pulse some 10 ns wide
 * @pulse_mv: the pulse's height
 * @noise_mv: RMS at the connector over 20 us or more, with no pulse sent
 * @mv: what came back, from the pulse's peak on and without the pulse itself.
 *	The AFE should average enough pulses to keep noise under 2% of @pulse_mv.
 */
struct baset1_echo {
	u16 pulse_mv;
	u16 noise_mv;
	s16 mv[BASET1_ECHO_SAMPLES];
};

#endif /* _LINUX_BASET1_ECHO_H */
