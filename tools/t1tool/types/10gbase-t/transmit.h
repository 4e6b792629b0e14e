/* SPDX-License-Identifier: GPL-2.0 */
/* PMA Transmit. It notes what each frame is, and makes symbols when they are asked for. */
#ifndef T1TOOL_T10G_TRANSMIT_H
#define T1TOOL_T10G_TRANSMIT_H

#include "infofield.h"
#include "pattern.h"
#include "precoder.h"

/* A receiver looks back little more than two frames. */
#define T10G_KEPT_FRAMES	4
/* What a cable may ask for beyond its receiver's samples. */
#define T10G_MAX_LEAD		256

/**
 * struct t10g_frame - 16384 symbols on each pair
 * @start: their time
 * @signal: what they are
 * @pbo: PBO_tx
 * @infofield: in training
 */
struct t10g_frame {
	s64 start;
	enum t10g_signal signal;
	unsigned int pbo;
	u8 infofield[T10G_INFOFIELD_OCTETS];
};

/**
 * struct t10g_transmitter - it starts as zeros but for @pattern
 * @pattern: its scrambler
 * @thp: THP_tx, for the frames that are precoded
 * @bare_pam16: SEND_N goes round the precoder, to show what that is for
 * @frames: the latest; at any other time it is silent
 * @sent: how many there have been
 * @symbols: scratch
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

#endif /* T1TOOL_T10G_TRANSMIT_H */
