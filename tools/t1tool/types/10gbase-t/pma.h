/* SPDX-License-Identifier: GPL-2.0 */
/* What all of 10GBASE-T's start-up shares. Times count symbols, and a sample's
 * square is a power in milliwatts.
 */
#ifndef T1TOOL_T10G_PMA_H
#define T1TOOL_T10G_PMA_H

#include "line/base.h"

#define T10G_PAIRS		4
#define T10G_BAUD		800000000
#define T10G_MS			(T10G_BAUD / 1000)
#define T10G_FRAME		16384
/* The most that a receiver asks for at once. */
#define T10G_MAX_SAMPLES	(T10G_FRAME + 256)

/* What a transmitter sends: tx_mode, and whether the precoder is on. */
enum t10g_signal {
	T10G_SEND_Z,
	T10G_SEND_T,
	T10G_SEND_T_PRECODED,
	T10G_SEND_N,
};

/* All that an end knows of the cable and its partner: the past samples of each @input. */
struct t10g_adc {
	void (*read)(struct t10g_adc *adc, unsigned int input, s64 from, size_t count,
		     float *samples);
};

static inline u64 t10g_ns(s64 symbols)
{
	return symbols * 1000000 / T10G_MS;
}

#endif /* T1TOOL_T10G_PMA_H */
