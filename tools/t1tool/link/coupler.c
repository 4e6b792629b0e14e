// SPDX-License-Identifier: GPL-2.0
/* Each end's symbols become a wave, which begins a settling time before the record. The waves
 * are mixed at a rate that holds them, and a slow oscilloscope then takes only some samples.
 */
#include <math.h>

#include "coupler.h"
#include "dsp/cable.h"
#include "dsp/random.h"
#include "dsp/vector.h"

#define BLOCK		2048
/* The cable's response to one symbol has ended after this time. */
#define PULSE_TICKS	BASET1_US(3)

/* The leak's paths: through the coupler, and back from connectors and from the far PHY. */
#define CONNECTORS	2
#define PATHS		(2 + CONNECTORS + 1)
/* The probes' cables differ in length, so a leak may come before the signal that it is of. */
#define MAX_LEAD_NS	1
#define MAX_LAG_NS	2
#define MAX_TILT	0.5
#define MAX_ECHO_NS	30
#define MIN_ECHO	0.05
#define MAX_ECHO	0.25
/* A path's delay is no whole number of samples, and Lanczos's kernel has this many on each side. */
#define LOBES		4

/* A filter with few taps. No tap's delay is below -@lead or above @lag. */
struct leak {
	unsigned int count;
	int lead;
	int lag;
	struct tap {
		int delay;
		float gain;
	} taps[PATHS * 2 * LOBES];
};

/**
 * struct lane - one end's signal, and the channel that is meant for it
 * @config: of @wave
 * @wave: makes the signal as it reaches the coupler
 * @delay: ticks from the end to the coupler
 * @sent: ticks that @wave has had
 * @volts: the samples of @wave that are still needed
 * @count: of @volts
 * @room: for @volts
 * @leak: from the other end's signal into this channel
 * @scope: the channel's noise and converter
 * @noise: draws that noise
 */
struct lane {
	struct wave_config config;
	struct wave *wave;
	u32 delay;
	u64 sent;
	float *volts;
	size_t count;
	size_t room;
	struct leak leak;
	struct wave_config scope;
	struct random noise;
};

/**
 * struct coupler - the model
 * @config: the settings
 * @file: takes the channels
 * @step: samples of the waves in one sample of @file
 * @next: where the next sample of @file is in each &lane.volts
 * @lanes: of A and B
 */
struct coupler {
	struct coupler_config config;
	struct sample_file *file;
	unsigned int step;
	size_t next;
	struct lane lanes[LINK_ENDS];
};

static void *need(void *memory)
{
	if (!memory)
		die_errno("link");
	return memory;
}

static double sinc(double x)
{
	return x ? sin(M_PI * x) / (M_PI * x) : 1;
}

/* @delay is in samples. */
static void add_path(struct leak *leak, double delay, double gain)
{
	int first = floor(delay) - LOBES + 1;

	for (int at = first; at < first + 2 * LOBES; at++) {
		leak->taps[leak->count++] = (struct tap){
			.delay = at,
			.gain = gain * sinc(at - delay) * sinc((at - delay) / LOBES),
		};
		leak->lead = max(leak->lead, -at);
		leak->lag = max(leak->lag, at);
	}
}

static double draw(struct random *random, double from, double to)
{
	return from + (to - from) * random_uniform(random);
}

static double draw_sign(struct random *random)
{
	return random_below(random, 2) ? 1 : -1;
}

static double draw_echo(struct random *random)
{
	double sign = draw_sign(random);

	return sign * draw(random, MIN_ECHO, MAX_ECHO);
}

/* The other end's signal passes the coupler, and part of it comes back from this lane's end.
 * That echo loses what the cable does, both ways, at a quarter of the symbol rate.
 */
static void draw_leak(struct lane *lane, struct random *random)
{
	const struct wave_config *config = &lane->config;
	double symbol_rate = phy_symbol_rate(config->type), per_ns = config->rate / 1e9;
	double loss_db = cable_loss_db(config->type, 2 * config->length, symbol_rate / 4);
	double direct = draw(random, -MAX_LEAD_NS, MAX_LAG_NS) * per_ns;
	double round_trip = 2.0 * lane->delay / BASET1_TICKS_PER_NS * per_ns;
	struct leak *leak = &lane->leak;

	add_path(leak, direct, draw_sign(random));
	add_path(leak, direct + config->rate / symbol_rate / 2, draw(random, -MAX_TILT, MAX_TILT));
	for (unsigned int i = 0; i < CONNECTORS; i++) {
		double delay = draw(random, MAX_LAG_NS, MAX_ECHO_NS) * per_ns;

		add_path(leak, direct + delay, draw_echo(random));
	}
	add_path(leak, direct + round_trip, draw_echo(random) * pow(10, -loss_db / 20));
}

/* Adds the leak of @from to @to. @count is a multiple of %LANES. */
static void add_leak(const struct leak *leak, const float *from, float *to, size_t count)
{
	for (const struct tap *tap = leak->taps; tap < leak->taps + leak->count; tap++) {
		const float *delayed = from - tap->delay;
		float gain = tap->gain;

		for (size_t i = 0; i < count; i += LANES) {
			lanes_t sum = lanes_at(to + i) + gain * lanes_at(delayed + i);

			memcpy(to + i, &sum, sizeof(sum));
		}
	}
}

static void keep_samples(void *context, const float *volts, size_t count)
{
	struct lane *lane = context;

	if (lane->count + count > lane->room) {
		lane->room = 2 * (lane->count + count);
		lane->volts = need(realloc(lane->volts, lane->room * sizeof(float)));
	}
	memcpy(lane->volts + lane->count, volts, count * sizeof(float));
	lane->count += count;
}

static void send_silence(struct wave *wave, u32 ticks)
{
	wave_send(wave, &(s8){ 0 }, 1, ticks, BASET1_SILENCE);
}

/* The energy of one symbol of @lane after @leak. Scrambled symbols are uncorrelated, so the
 * power of data is in proportion to it.
 */
static double pulse_energy(struct lane *lane, const struct leak *leak)
{
	struct wave_config config = lane->config;
	struct wave *wave;
	double energy;
	size_t count;
	float *pulse;

	config.jitter = 0;
	wave = wave_new(&config, keep_samples, lane);
	send_silence(wave, PULSE_TICKS);
	wave_send(wave, &(s8){ 1 }, 1, config.type->symbol_ticks, BASET1_PAM3);
	send_silence(wave, PULSE_TICKS);
	wave_flush(wave);
	wave_free(wave);

	count = (lane->count - leak->lag - leak->lead) / (2 * LANES) * (2 * LANES);
	pulse = need(calloc(count, sizeof(*pulse)));
	add_leak(leak, lane->volts + leak->lag, pulse, count);
	energy = dot(pulse, pulse, count);
	free(pulse);
	lane->count = 0;
	return energy;
}

/* The converter's range grows by the most that the leak can add, as a user would set it. */
static void set_leak(struct coupler *coupler, unsigned int end, struct random *random)
{
	static const struct leak unity = { .count = 1, .taps[0].gain = 1 };
	struct lane *lane = &coupler->lanes[end], *other = &coupler->lanes[!end];
	struct leak *leak = &lane->leak;
	double scale;

	if (coupler->config.flat)
		*leak = unity;
	else
		draw_leak(lane, random);
	scale = sqrt(pulse_energy(lane, &unity) / pulse_energy(other, leak)) *
		pow(10, -coupler->config.isolation_db / 20);
	for (unsigned int i = 0; i < leak->count; i++) {
		leak->taps[i].gain *= scale;
		lane->scope.headroom += fabsf(leak->taps[i].gain);
	}
}

/* A reversed pair is crossed between the coupler and B. */
static void start_lane(struct coupler *coupler, const struct link_setup *setup, unsigned int end)
{
	const struct coupler_config *config = &coupler->config;
	struct lane *lane = &coupler->lanes[end];
	struct wave_config *wave = &lane->config;

	lane->scope = config->wave;
	*wave = config->wave;
	wave->rate *= coupler->step;
	wave->length = end ? setup->length - config->position : config->position;
	wave->reversed = end && setup->reversed;
	wave->seed = link_end_seed(setup, end);
	wave->noise = 0;
	wave->offset = 0;
	wave->bits = 0;
	lane->wave = wave_new(wave, keep_samples, lane);
	lane->delay = baset1_cable_delay(lround(100 * wave->length));
	random_seed(&lane->noise, wave->seed, RANDOM_NOISE);
}

struct coupler *coupler_new(const struct coupler_config *config, const struct link_setup *setup,
			    struct sample_file *file)
{
	struct coupler *coupler = need(calloc(1, sizeof(*coupler)));
	struct lane *lanes = coupler->lanes;
	struct random random;

	coupler->config = *config;
	coupler->file = file;
	coupler->step = wave_oversampling(&config->wave);
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		start_lane(coupler, setup, i);
	random_seed(&random, setup->seed, RANDOM_COUPLER);
	/* A slave has its master's frequency, but any phase. */
	lanes[!config->first_end].delay += random_below(&random, setup->type->symbol_ticks);
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		set_leak(coupler, i, &random);
	coupler->next = llround((wave_seconds(&config->wave, WAVE_SETTLING_TICKS) +
				 wave_latency(lanes[0].wave)) * lanes[0].config.rate);
	return coupler;
}

u32 coupler_delay(const struct coupler *coupler, unsigned int end)
{
	return coupler->lanes[end].delay;
}

static bool is_full(const struct coupler *coupler)
{
	return coupler->file->samples == coupler->file->max_samples;
}

static void write_block(struct coupler *coupler)
{
	unsigned int first = coupler->config.first_end, step = coupler->step;
	size_t count = DIV_ROUND_UP(BLOCK, step);
	struct lane *lanes = coupler->lanes;
	float channels[LINK_ENDS][BLOCK];

	for (unsigned int end = 0; end < LINK_ENDS; end++) {
		float *channel = channels[end ^ first];
		struct lane *lane = &lanes[end];

		memcpy(channel, lane->volts + coupler->next, sizeof(*channels));
		add_leak(&lane->leak, lanes[!end].volts + coupler->next, channel, BLOCK);
		for (size_t i = 0; step > 1 && i < count; i++)
			channel[i] = channel[i * step];
		wave_digitise(&lane->scope, &lane->noise, channel, count);
	}
	sample_file_write(coupler->file, (const float *[]){ channels[0], channels[1] }, count);
	coupler->next += count * step;
}

/* Writes the blocks for which both lanes have samples, and drops what no leak needs any more. */
static void write_blocks(struct coupler *coupler)
{
	struct lane *lanes = coupler->lanes;
	size_t ahead = BLOCK + coupler->step + max(lanes[0].leak.lead, lanes[1].leak.lead);
	size_t count = min(lanes[0].count, lanes[1].count), spent;

	if (coupler->next + ahead > count)
		return;
	while (coupler->next + ahead <= count)
		write_block(coupler);
	spent = coupler->next - max(lanes[0].leak.lag, lanes[1].leak.lag);
	for (struct lane *lane = lanes; lane < lanes + LINK_ENDS; lane++) {
		lane->count -= spent;
		memmove(lane->volts, lane->volts + spent, lane->count * sizeof(float));
	}
	coupler->next -= spent;
}

void coupler_send(struct coupler *coupler, unsigned int end, const struct baset1_run *run)
{
	struct lane *lane = &coupler->lanes[end];
	s64 start = run->start + lane->delay + WAVE_SETTLING_TICKS - coupler->config.start;
	u64 early = start < 0 ? DIV_ROUND_UP(-start, run->period) : 0;
	struct baset1_run rest = *run;
	s8 levels[BASET1_MAX_RUN];

	if (early >= run->count || is_full(coupler))
		return;
	baset1_run_skip(&rest, early);
	start += early * run->period;
	if ((u64)start > lane->sent)
		send_silence(lane->wave, start - lane->sent);
	if (rest.alphabet == BASET1_SILENCE) {
		send_silence(lane->wave, rest.count * rest.period);
	} else {
		baset1_run_unpack(&rest, levels);
		wave_send(lane->wave, levels, rest.count, rest.period, rest.alphabet);
	}
	lane->sent = start + rest.count * rest.period;
	write_blocks(coupler);
}

void coupler_finish(struct coupler *coupler)
{
	struct lane *lanes = coupler->lanes;

	while (!is_full(coupler)) {
		for (unsigned int end = 0; end < LINK_ENDS; end++)
			send_silence(lanes[end].wave, PULSE_TICKS);
		write_blocks(coupler);
	}
	for (unsigned int end = 0; end < LINK_ENDS; end++) {
		wave_free(lanes[end].wave);
		free(lanes[end].volts);
	}
	free(coupler);
}
