// SPDX-License-Identifier: GPL-2.0
#include <linux/baset1/run.h>
#include <linux/kernel.h>
#include <linux/random.h>

#include "echo.h"

/* Level +1, at 1 V from peak to peak. */
#define PULSE_MV	500
/* The pulse is a triangle, and this is half its base. */
#define PULSE_PS	8000
/* There and back, at two thirds of the speed of light. */
#define PS_PER_CM	101
/* 0.2 dB a metre, there and back, in thousandths: type A's loss near 25 MHz. */
#define GAIN_PER_METRE	955
/* 256 pulses are averaged. */
#define NOISE_DIVISOR	16

static int reflection_mv(const struct sim_settings *settings)
{
	int uv = PULSE_MV * 1000;

	/* A whole cable ends in the partner's termination. */
	if (settings->fault == SIM_FAULT_NONE)
		return 0;
	for (u32 metres = settings->fault_cm / 100; metres; metres--)
		uv = uv * GAIN_PER_METRE / 1000;
	return (settings->fault == SIM_FAULT_OPEN ? uv : -uv) / 1000;
}

/* Four random octets sum to nearly a Gaussian, of mean 510 and deviation 148. */
static int noise_mv(int rms_mv)
{
	int sum = 0;

	for (int i = 0; i < 4; i++)
		sum += get_random_u8();
	return DIV_ROUND_CLOSEST((sum - 510) * rms_mv, 148 * NOISE_DIVISOR);
}

void sim_echo_capture(const struct sim_settings *settings, u32 power, struct baset1_echo *echo)
{
	int peak_mv = reflection_mv(settings), peak_ps = settings->fault_cm * PS_PER_CM;

	echo->pulse_mv = PULSE_MV;
	echo->noise_mv = PULSE_MV * int_sqrt(power) / int_sqrt(BASET1_MSE_UNIT);
	for (int n = 0; n < BASET1_ECHO_SAMPLES; n++) {
		int off_peak = abs(n * BASET1_ECHO_TICKS * 1000 / BASET1_TICKS_PER_NS - peak_ps);

		echo->mv[n] = peak_mv * max(PULSE_PS - off_peak, 0) / PULSE_PS +
			      noise_mv(echo->noise_mv);
	}
}
