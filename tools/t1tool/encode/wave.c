// SPDX-License-Identifier: GPL-2.0
/* The line is worked out at the sample rate, or at a multiple of it if that is too
 * low to hold the signal: a slow oscilloscope aliases after the cable, not before.
 */
#include <float.h>
#include <math.h>

#include "dsp/cable.h"
#include "dsp/memory.h"
#include "dsp/random.h"
#include "line/base.h"
#include "wave.h"

#define TICKS_PER_SECOND	(BASET1_TICKS_PER_NS * 1e9)
#define MIN_SAMPLES_PER_SYMBOL	2.5
#define BLOCK_WITHOUT_CABLE	8192
/* The most jitter, in RMS values. Edges are delayed by this much, so that none is early. */
#define JITTER_PEAK		7
#define PIECE			1024

#define EDGE_STEPS	1024

/**
 * struct edges - an ideal transmitter: steps between levels, through a Gaussian filter
 * @samples: the signal; positions count from its first sample
 * @filled: how many @samples are valid; all later ones are at @level
 * @level: the level after the last edge
 * @span: the samples that an edge takes, from its start to its end
 * @stride: steps of @shape in a sample
 * @shape: an edge from 0 to 1, as a value and a slope at each step
 */
struct edges {
	float *samples;
	size_t filled;
	float level;
	double span;
	float stride;
	struct {
		float value;
		float slope;
	} shape[EDGE_STEPS + 1];
};

/* Each change of level is added where it falls between the samples, so any sample
 * rate, symbol period and jitter come out exactly, with nothing to resample.
 */

/* An edge extends this many standard deviations from its middle. Under 4e-6 lies beyond. */
#define SIGMAS	4.5

static double shape_at(size_t step)
{
	double x = SIGMAS * (2.0 * step / EDGE_STEPS - 1);

	return (1 + erf(x * M_SQRT1_2) / erf(SIGMAS * M_SQRT1_2)) / 2;
}

/* @bandwidth is where the filter loses 3 dB, in cycles a sample. No edge may
 * start after position @room.
 */
static void edges_init(struct edges *edges, double bandwidth, size_t room)
{
	double sigma = sqrt(M_LN2) / (2 * M_PI * bandwidth);

	*edges = (struct edges){ .span = 2 * SIGMAS * sigma };
	edges->stride = EDGE_STEPS / edges->span;
	edges->samples = wave_alloc((room + (size_t)edges->span + 2) * sizeof(float));
	for (size_t i = 0; i < EDGE_STEPS; i++) {
		edges->shape[i].value = shape_at(i);
		edges->shape[i].slope = shape_at(i + 1) - shape_at(i);
	}
	edges->shape[EDGE_STEPS].value = 1;
}

static void edges_free(struct edges *edges)
{
	fftwf_free(edges->samples);
}

static void hold_level(struct edges *edges, size_t end)
{
	float level = edges->level;

	for (size_t i = edges->filled; i < end; i++)
		edges->samples[i] = level;
	edges->filled = max(edges->filled, end);
}

/* Start to move to @level at @position, which is not negative. */
static void edges_add(struct edges *edges, double position, float level)
{
	int first = (int)position + 1, end = (int)(position + edges->span) + 1;
	float stride = edges->stride, start = (first - position) * stride;
	float rise = level - edges->level, *samples = edges->samples;

	hold_level(edges, end);
	for (int i = first; i < end; i++) {
		float at = start + (i - first) * stride;
		int step = at;

		samples[i] += rise * (edges->shape[step].value +
				      edges->shape[step].slope * (at - step));
	}
	/* Jitter may have put the edge before this one after it. */
	for (size_t i = end; i < edges->filled; i++)
		samples[i] += rise;
	edges->level = level;
}

/* Move the first @count samples to @to, and with them the origin of positions. */
static void edges_take(struct edges *edges, float *to, size_t count)
{
	hold_level(edges, count);
	memcpy(to, edges->samples, count * sizeof(float));
	edges->filled -= count;
	memmove(edges->samples, edges->samples + count, edges->filled * sizeof(float));
}

/**
 * struct wave - the model. Positions count samples of the line, not of the output.
 * @config: the settings, with the amplitude filled in
 * @sink: takes the output
 * @context: the argument of @sink
 * @oversampling: samples of the line in one sample of the output
 * @samples_per_tick: by the transmitter's clock
 * @origin: the position of tick 0, under 1
 * @ticks: the time sent so far
 * @done: the position of the first sample that @edges still holds
 * @next_output: the position of the next sample for the sink
 * @jitter: RMS, in samples
 * @jitter_random: draws the jitter
 * @noise_random: draws the noise
 * @droop_input: the high-pass filter's last input
 * @droop_output: the high-pass filter's last output
 * @edges: the transmitter
 * @cable: the cable's filter, or NULL
 * @block: the most samples that are processed at once
 * @volts: holds one block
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

unsigned int wave_oversampling(const struct wave_config *config)
{
	return ceil(MIN_SAMPLES_PER_SYMBOL * phy_symbol_rate(config->type) / config->rate);
}

double wave_latency(const struct wave *wave)
{
	return (wave->edges.span / 2 + JITTER_PEAK * wave->jitter) / line_rate(wave);
}

static void set_clocks(struct wave *wave)
{
	const struct wave_config *config = &wave->config;
	double skipped;

	wave->oversampling = wave_oversampling(config);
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

/* Converts levels to volts, with the cubic distortion. */
static void drive(const struct wave_config *config, float *values, size_t count)
{
	float gain = config->reversed ? -config->amplitude : config->amplitude;
	float cubic = gain * config->distortion;

	for (size_t i = 0; i < count; i++)
		values[i] *= gain - cubic * values[i] * values[i];
}

/* A first-order high-pass filter, exact for an input that is linear between samples. */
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
	/* In silence the output would decay to denormal numbers, which are slow, and stay there. */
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
	float step = (WAVE_FULL_SCALE + config->headroom) * config->amplitude / half;
	float per_volt = 1 / step;

	for (size_t i = 0; i < count; i++) {
		float code = volts[i] * per_volt + half + 0.5f;

		code = code > 0 ? code : 0;
		code = code < top ? code : top;
		volts[i] = ((int)code - half) * step;
	}
}

void wave_digitise(const struct wave_config *config, struct random *noise, float *volts,
		   size_t count)
{
	float offset = config->offset;

	if (config->noise)
		random_add_gaussian(noise, config->noise * config->amplitude, volts, count);
	if (config->bits)
		quantise(config, volts, count);
	for (size_t i = 0; offset && i < count; i++)
		volts[i] += offset;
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
	if (!kept)
		return;
	wave_digitise(&wave->config, &wave->noise_random, volts, kept);
	wave->sink(wave->context, volts, kept);
}

/* Passes on the whole blocks before @ticks, and returns that time's position in the next. */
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
