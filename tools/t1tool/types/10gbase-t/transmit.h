/* SPDX-License-Identifier: GPL-2.0 */
/* PMA Transmit, and the patterns that it sends. */
#ifndef T1TOOL_10GBASE_T_TRANSMIT_H
#define T1TOOL_10GBASE_T_TRANSMIT_H

#include "line/lfsr.h"
#include "pma.h"

#define T10G_SCRAMBLER_BITS	33
/* The level of a training symbol for the bit 0. Its power is close to that of PAM16. */
#define T10G_PAM2_LEVEL		9
/* 2^32 symbols outlast maxwait_timer. */
#define T10G_JUMPS		32

/**
 * struct t10g_pattern - a scrambler that need not make what nobody reads
 * @origin: its state before the symbol at @time. Either may be set at will.
 * @time: no earlier symbol can be made
 * @jumps: what becomes of each bit of a state in 1, 2, 4... symbols
 */
struct t10g_pattern {
	struct baset1_lfsr origin;
	s64 time;
	u64 jumps[T10G_JUMPS][T10G_SCRAMBLER_BITS];
};

void t10g_pattern_init(struct t10g_pattern *pattern, enum baset1_role sender, u64 cells);
void t10g_pattern_pam2(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
		       size_t count, float *symbols);
void t10g_pattern_pam16(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
			size_t count, float *symbols);

/* A receiver looks back little more than two frames. */
#define T10G_KEPT_FRAMES	4
/* What a cable may ask for beyond its receiver's samples. */
#define T10G_MAX_LEAD		256

/**
 * struct t10g_frame - 16384 symbols on each pair
 * @start: the time of the first
 * @signal: what they are
 * @pbo: PBO_tx
 * @infofield: the InfoField, in training
 */
struct t10g_frame {
	s64 start;
	enum t10g_signal signal;
	unsigned int pbo;
	u8 infofield[T10G_INFOFIELD_OCTETS];
};

/**
 * struct t10g_transmitter - makes symbols when they are asked for; starts as zeros and @pattern
 * @pattern: the scrambler
 * @thp: THP_tx, for the frames that are precoded
 * @bare_pam16: SEND_N bypasses the precoder, to show what the precoder is for
 * @frames: the latest frames; at any other time the transmitter is silent
 * @sent: how many frames there have been
 * @symbols: scratch space
 */
struct t10g_transmitter {
	struct t10g_pattern pattern;
	struct t10g_thp thp;
	bool bare_pam16;
	struct t10g_frame frames[T10G_KEPT_FRAMES];
	unsigned int sent;
	float symbols[T10G_THP_TAPS + T10G_MAX_LEAD + T10G_MAX_SAMPLES];
};

void t10g_transmit(struct t10g_transmitter *tx, const struct t10g_frame *frame);
/* What @pair carries at the MDI. The precoder starts anew at @from, from the 16
 * symbols before, as it does when its loop closes (55.4.2.5.14).
 */
void t10g_transmitted(struct t10g_transmitter *tx, unsigned int pair, s64 from, size_t count,
		      float *samples);

#endif /* T1TOOL_10GBASE_T_TRANSMIT_H */
