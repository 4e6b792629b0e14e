// SPDX-License-Identifier: GPL-2.0
/* The line is worked out at the sample rate, or at a multiple of it if that is too
 * low to hold the signal: a slow oscilloscope aliases after the cable, not before.
 */
#include <float.h>
#include <math.h>

#include "dsp/cable.h"
#include "dsp/memory.h"
#include "dsp/random.h"
#include "edges.h"
#include "wave.h"

#define TICKS_PER_SECOND	(BASET1_TICKS_PER_NS * 1e9)
#define MIN_SAMPLES_PER_SYMBOL	2.5
#define BLOCK_WITHOUT_CABLE	8192
/* In RMS values. All edges are late by this much, so that none is early. */
#define JITTER_PEAK		7
#define PIECE			1024

/**
 * struct wave - positions and counts are in samples of the line, not of the output
 * @config: with the amplitude filled in
 * @sink: gets the output
 * @context: its argument
 * @oversampling: samples of the line in one of the output
 * @samples_per_tick: of the transmitter's clock
 * @origin: position of tick 0, under 1
 * @ticks: sent so far
 * @done: position of the first sample that @edges still holds
 * @next_output: position of the next one for the sink
 * @jitter: RMS
 * @jitter_random: draws it
 * @noise_random: draws the noise
 * @droop_input: the high-pass filter's last
 * @droop_output: likewise
 * @edges: the transmitter
 * @cable: or NULL
 * @block: the most samples that pass at once
 * @volts: those
 */
struct wave {
	struct wave_config config;
	wave_sink_t *sink;
	void *context;
	unsigned int oversampling;
	double samples_per_tick;
	double origin;
	u64 ticks;
	u64 done;
	u64 next_output;
	double jitter;
	struct random jitter_random;
	struct random noise_random;
	double droop_input;
	double droop_output;
	struct edges edges;
	struct cable *cable;
	size_t block;
	float *volts;
};

static double line_rate(const struct wave *wave)
{
	return wave->config.rate * wave->oversampling;
}

static void set_clocks(struct wave *wave)
{
	const struct wave_config *config = &wave->config;
	double symbol_rate = phy_symbol_rate(config->type), skipped;

	wave->oversampling = ceil(MIN_SAMPLES_PER_SYMBOL * symbol_rate / config->rate);
	wave->samples_per_tick = line_rate(wave) / (TICKS_PER_SECOND * (1 + config->ppm / 1e6));
	wave->jitter = config->jitter * line_rate(wave);

	skipped = config->skip * config->type->symbol_ticks * wave->samples_per_tick;
	wave->next_output = ceil(skipped);
	wave->origin = wave->next_output - skipped;
}

struct wave *wave_new(const struct wave_config *config, wave_sink_t *sink, void *context)
{
	const struct phy_type *type = config->type;
	struct wave *wave = wave_alloc(sizeof(*wave));

	wave->config = *config;
	wave->config.amplitude = config->amplitude ?: type->amplitude;
	wave->sink = sink;
	wave->context = context;
	set_clocks(wave);
	random_seed(&wave->jitter_random, config->seed, RANDOM_JITTER);
	random_seed(&wave->noise_random, config->seed, RANDOM_NOISE);

	if (config->length)
		wave->cable = cable_new(type, config->length, line_rate(wave));
	wave->block = wave->cable ? cable_block(wave->cable) : BLOCK_WITHOUT_CABLE;
	wave->volts = wave_alloc(wave->block * sizeof(float));
	edges_init(&wave->edges, type->bandwidth / line_rate(wave),
		   wave->block + ceil(2 * JITTER_PEAK * wave->jitter));
	return wave;
}

void wave_free(struct wave *wave)
{
	edges_free(&wave->edges);
	cable_free(wave->cable);
	fftwf_free(wave->volts);
	fftwf_free(wave);
}

void wave_set_noise(struct wave *wave, double noise)
{
	wave->config.noise = noise;
}

/* From levels to volts. */
static void drive(const struct wave_config *config, float *values, size_t count)
{
	float gain = config->reversed ? -config->amplitude : config->amplitude;
	float cubic = gain * config->distortion;

	for (size_t i = 0; i < count; i++)
		values[i] *= gain - cubic * values[i] * values[i];
}

/* Exact for an input that runs straight from each sample to the next. */
static void droop(struct wave *wave, float *volts, size_t count)
{
	double angle = 2 * M_PI * wave->config.droop / line_rate(wave);
	double decay = exp(-angle), gain = angle ? -expm1(-angle) / angle : 1;
	double input = wave->droop_input, output = wave->droop_output;

	for (size_t i = 0; i < count; i++) {
		output = decay * output + gain * (volts[i] - input);
		input = volts[i];
		volts[i] = output;
	}
	wave->droop_input = input;
	/* In silence it would decay to denormal numbers, which are slow, and stay there. */
	wave->droop_output = fabs(output) < FLT_MIN ? 0 : output;
}

/* Keep the samples that the oscilloscope takes, and return their number. */
static size_t sample(struct wave *wave, float *volts, size_t count)
{
	size_t kept = 0;
	u64 at;

	for (at = wave->next_output - wave->done; at < count; at += wave->oversampling)
		volts[kept++] = volts[at];
	wave->next_output = wave->done + at;
	return kept;
}

static void quantise(const struct wave_config *config, float *volts, size_t count)
{
	float half = 1 << (config->bits - 1), top = 2 * half - 1;
	float step = WAVE_FULL_SCALE * config->amplitude / half, per_volt = 1 / step;

	for (size_t i = 0; i < count; i++) {
		float code = volts[i] * per_volt + half + 0.5f;

		code = code > 0 ? code : 0;
		code = code < top ? code : top;
		volts[i] = ((int)code - half) * step;
	}
}

static void record(struct wave *wave, float *volts, size_t count)
{
	const struct wave_config *config = &wave->config;
	float offset = config->offset;

	if (config->noise)
		random_add_gaussian(&wave->noise_random, config->noise * config->amplitude, volts,
				    count);
	if (config->bits)
		quantise(config, volts, count);
	for (size_t i = 0; offset && i < count; i++)
		volts[i] += offset;
	wave->sink(wave->context, volts, count);
}

static void pass_block(struct wave *wave, size_t count)
{
	float *volts = wave->volts;
	size_t kept;

	edges_take(&wave->edges, volts, count);
	drive(&wave->config, volts, count);
	if (wave->config.droop)
		droop(wave, volts, count);
	if (wave->cable)
		cable_filter(wave->cable, volts, count);
	kept = sample(wave, volts, count);
	wave->done += count;
	if (kept)
		record(wave, volts, kept);
}

/* Pass on the whole blocks before @ticks, and return its position in the next. */
static double advance(struct wave *wave, u64 ticks)
{
	double position = (s64)ticks * wave->samples_per_tick + wave->origin;

	while (position - (s64)wave->done >= wave->block)
		pass_block(wave, wave->block);
	return position - (s64)wave->done;
}

static void change_level(struct wave *wave, u64 ticks, float level)
{
	double position = advance(wave, ticks);

	if (wave->jitter) {
		float late = JITTER_PEAK + random_gaussian(&wave->jitter_random);

		position += wave->jitter * fminf(fmaxf(late, 0), 2 * JITTER_PEAK);
	}
	edges_add(&wave->edges, position, level);
}

/* The changes are listed first, since a branch on each symbol cannot be predicted. */
static void send_piece(struct wave *wave, const s8 *levels, u32 count, u32 period, float peak)
{
	float last = wave->edges.level * peak;
	u16 changes[PIECE];
	u32 changed = 0;

	changes[0] = 0;
	changed += levels[0] != last;
	for (u32 i = 1; i < count; i++) {
		changes[changed] = i;
		changed += levels[i] != levels[i - 1];
	}
	for (u32 i = 0; i < changed; i++)
		change_level(wave, wave->ticks + (u64)changes[i] * period,
			     levels[changes[i]] / peak);
	wave->ticks += (u64)count * period;
}

void wave_send(struct wave *wave, const s8 *levels, u32 count, u32 period,
	       enum baset1_alphabet alphabet)
{
	for (u32 done = 0; done < count; done += PIECE)
		send_piece(wave, levels + done, min_t(u32, count - done, PIECE), period,
			   alphabet == BASET1_PAM4 ? 3 : 1);
	advance(wave, wave->ticks);
}

void wave_flush(struct wave *wave)
{
	size_t count = advance(wave, wave->ticks);

	if (count)
		pass_block(wave, count);
}
