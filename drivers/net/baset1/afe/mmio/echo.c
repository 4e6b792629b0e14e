// SPDX-License-Identifier: GPL-2.0
/* Has the device capture an echo for a cable test. */
#include "mmio.h"

#define LONGEST_CAPTURE	BASET1_US(100000)

static int read_echo(struct mmio *mmio, struct baset1_echo *echo)
{
	u32 pulse_mv, noise_mv;
	int ret;

	ret = mmio_read_checked(mmio, AFE_ECHO_PULSE_MV, &pulse_mv) ?:
	      mmio_read_checked(mmio, AFE_ECHO_NOISE_MV, &noise_mv);
	if (ret)
		return ret;
	if (!pulse_mv || pulse_mv > S16_MAX || noise_mv > S16_MAX)
		return mmio_fault(mmio, "wild echo, with a pulse of %u mV and noise of %u mV",
				  pulse_mv, noise_mv);

	echo->pulse_mv = pulse_mv;
	echo->noise_mv = noise_mv;
	for (unsigned int n = 0; n < BASET1_ECHO_SAMPLES; n += 2) {
		u32 pair = mmio_read(mmio, AFE_ECHO_SAMPLES + n * sizeof(s16));

		echo->mv[n] = lower_16_bits(pair);
		echo->mv[n + 1] = upper_16_bits(pair);
	}
	return 0;
}

/* An answer that is no longer @wanted is dropped, so the next test asks anew. */
int mmio_echo_serve(struct mmio *mmio, bool wanted)
{
	int ret;

	if (!wanted) {
		mmio->echo_deadline = 0;
		return 0;
	}
	if (!mmio->echo_deadline) {
		mmio->echo_deadline = mmio->heard + LONGEST_CAPTURE;
		mmio_write(mmio, AFE_ECHO_REQUEST, ++mmio->echo_request);
		return 0;
	}
	if (mmio_read(mmio, AFE_ECHO_DONE) != mmio->echo_request) {
		if (mmio->heard > mmio->echo_deadline)
			return mmio_fault(mmio, "stalled: no echo was captured");
		return 0;
	}

	mmio->echo_deadline = 0;
	ret = read_echo(mmio, &mmio->echo);
	if (!ret)
		baset1_pcs_echo(mmio->pcs, &mmio->echo);
	return ret;
}
