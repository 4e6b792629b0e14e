// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "cli/message.h"
#include "wave-options.h"

#define MIN_DURATION		0.000001
#define MAX_DURATION		10
#define MIN_AMPLITUDE		0.001
#define MAX_VOLTS		100
#define MAX_DROOP		100e6
/* Past a third, the cubic would fold the outer levels back. */
#define MAX_DISTORTION		30
#define MAX_BITS		16
#define PS_PER_TICK		(1000.0 / BASET1_TICKS_PER_NS)

void wave_parse(struct wave_config *wave, const struct options *options)
{
	const struct phy_type *type = wave->type;
	double max_jitter = floor(WAVE_MAX_JITTER * type->symbol_ticks * PS_PER_TICK + 0.5);

	wave->rate = options_rate(options) ?: type->default_rate;
	if (wave->rate < WAVE_MIN_RATE || wave->rate > WAVE_MAX_RATE)
		die_usage(options->command, "--rate is from %gM to %gG for a waveform, not '%s'",
			  WAVE_MIN_RATE / 1e6, WAVE_MAX_RATE / 1e9, options_text(options, "rate"));
	wave->amplitude = options_real(options, "amplitude", MIN_AMPLITUDE, MAX_VOLTS,
				       type->amplitude);
	wave->ppm = options_real(options, "ppm", -WAVE_MAX_PPM, WAVE_MAX_PPM, 0);
	wave->jitter = options_real(options, "jitter", 0, max_jitter, 0) / 1e12;
	wave->distortion = options_real(options, "distortion", 0, MAX_DISTORTION, 0) / 100;
	wave->droop = options_real(options, "droop", 0, MAX_DROOP / 1e6, 0) * 1e6;
	wave->noise = options_real(options, "noise", 0, 100, 0) / 100;
	wave->offset = options_real(options, "offset", -MAX_VOLTS, MAX_VOLTS, 0);
	wave->bits = options_whole(options, "bits", 2, MAX_BITS, 0);
}

const char *wave_given_option(const struct options *options)
{
	static const char *const names[] = {
		"rate", "amplitude", "ppm", "jitter", "distortion", "droop", "noise", "offset",
		"bits", NULL
	};

	return options_first_given(options, names);
}

double wave_parse_duration(const struct options *options)
{
	const char *text = options_text(options, "duration");
	double seconds = text ? options_quantity("duration", text) : 0;

	if (text && !(seconds >= MIN_DURATION && seconds <= MAX_DURATION))
		die_usage(options->command,
			  "--duration is from 1us to 10s, such as 200us or 1.5ms; not '%s'", text);
	return seconds;
}
