// SPDX-License-Identifier: GPL-2.0
#include <assert.h>

#include "channel.h"
#include "dsp/cable.h"
#include "dsp/vector.h"

#define LIMIT_LENGTH		100
/* This white noise stands for all that a real PHY's cancellers and converters leave. */
#define NOISE_DBM_PER_HZ	(-150.0)

static double loss_limit_db(double mhz)
{
	return 1.05 * (1.82 * sqrt(mhz) + 0.0169 * mhz + 0.25 / sqrt(mhz)) + 0.08 * sqrt(mhz);
}

double t10g_channel_loss_db(double length)
{
	return loss_limit_db(T10G_BAUD / 2e6) * length / LIMIT_LENGTH;
}

/* The second half fades out: a sudden end would be an echo that no cable has. */
static void find_response(float *response, double length)
{
	struct cable *cable = cable_new_scaled(loss_limit_db, length / LIMIT_LENGTH, T10G_BAUD);
	float impulse[T10G_CHANNEL_TAPS] = { 1 };

	cable_filter(cable, impulse, T10G_CHANNEL_TAPS);
	cable_free(cable);
	for (int i = 0; i < T10G_CHANNEL_TAPS; i++) {
		double fade = sin(M_PI * fmax(0.5, (double)i / T10G_CHANNEL_TAPS));

		response[T10G_CHANNEL_TAPS - 1 - i] = impulse[i] * fade * fade;
	}
}

static void read_samples(struct t10g_adc *adc, unsigned int input, s64 from, size_t count,
			 float *samples)
{
	struct t10g_channel *channel = container_of(adc, struct t10g_channel, adc);
	const size_t lead = T10G_CHANNEL_TAPS - 1;
	unsigned int pair = 0;
	float sign;

	assert(count <= T10G_MAX_SAMPLES && from + (s64)count <= channel->now);
	while (channel->wiring.input[pair] != input)
		pair++;
	sign = channel->wiring.inverted[pair] ? -1 : 1;
	t10g_transmitted(channel->source, pair, from - channel->delay - (s64)lead, lead + count,
			 channel->sent);
	for (size_t i = 0; i < count; i++)
		samples[i] = sign * dot(channel->response, channel->sent + i, T10G_CHANNEL_TAPS);
	random_add_gaussian(&channel->noise, sqrt(pow(10, NOISE_DBM_PER_HZ / 10) * T10G_BAUD / 2),
			    samples, count);
}

void t10g_channel_init(struct t10g_channel *channel, struct t10g_transmitter *source,
		       const struct t10g_wiring *wiring, double length, u64 seed)
{
	channel->adc.read = read_samples;
	channel->source = source;
	channel->wiring = *wiring;
	channel->delay = lround(length * CABLE_NS_PER_METRE * T10G_BAUD / 1e9);
	find_response(channel->response, length);
	random_seed(&channel->noise, seed, RANDOM_NOISE);
}
