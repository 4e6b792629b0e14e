/* SPDX-License-Identifier: GPL-2.0 */
/* One direction of four pairs: loss, delay, noise and wiring. */
#ifndef T1TOOL_T10G_CHANNEL_H
#define T1TOOL_T10G_CHANNEL_H

#include "dsp/random.h"
#include "transmit.h"

#define T10G_CHANNEL_TAPS	T10G_MAX_LEAD

/* For each of a transmitter's pairs: the receiver's input that it reaches, and how. */
struct t10g_wiring {
	u8 input[T10G_PAIRS];
	bool inverted[T10G_PAIRS];
};

/**
 * struct t10g_channel - a cable, up to a receiver's samples
 * @adc: gives the receiver its samples
 * @now: no sample exists from this time on
 * @source: the partner's transmitter
 * @wiring: how the transmitter's pairs reach the receiver
 * @delay: in symbols
 * @response: the impulse response, in reverse order
 * @noise: draws the noise
 * @sent: scratch space
 */
struct t10g_channel {
	struct t10g_adc adc;
	s64 now;
	struct t10g_transmitter *source;
	struct t10g_wiring wiring;
	s64 delay;
	float response[T10G_CHANNEL_TAPS];
	struct random noise;
	float sent[T10G_CHANNEL_TAPS + T10G_MAX_SAMPLES];
};

/* The cable's loss at half the symbol rate. */
double t10g_channel_loss_db(double length);
void t10g_channel_init(struct t10g_channel *channel, struct t10g_transmitter *source,
		       const struct t10g_wiring *wiring, double length, u64 seed);

#endif /* T1TOOL_T10G_CHANNEL_H */
