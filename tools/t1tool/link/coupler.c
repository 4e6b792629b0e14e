// SPDX-License-Identifier: GPL-2.0
/* The waves begin a settling time before the record, and earlier symbols cost nothing.
 * Positions count their samples, of which the oscilloscope may take only every so many.
 */
#include <math.h>

#include "coupler.h"
#include "dsp/cable.h"
#include "dsp/random.h"

#define PIECE		512
#define BLOCK		8192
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

/* Symbols that wait for those of the other end. */
struct piece {
	struct piece *next;
	u32 count;
	u32 period;
	enum baset1_alphabet alphabet;
	s8 levels[];
};

/**
 * struct lane - one end's signal, and the channel that is meant for it
 * @config: of @wave
 * @wave: makes the signal as it reaches the coupler
 * @delay: ticks from the end to the coupler
 * @first: the oldest piece that waits, or NULL
 * @last: the newest, if there is a @first
 * @queued: ticks of the wave, up to the end of @last
 * @sent: ticks that @wave has had
 * @volts: the signal, from the position &coupler.base on
 * @count: of @volts
 * @room: for @volts
 * @leak: from the other end's signal into this channel
 * @scope: the channel's noise and converter
 * @noise: draws that noise
 * @channel: holds a block of the channel
 */
struct lane {
	struct wave_config config;
	struct wave *wave;
	u32 delay;
	struct piece *first;
	struct piece *last;
	u64 queued;
	u64 sent;
	float *volts;
	size_t count;
	size_t room;
	struct leak leak;
	struct wave_config scope;
	struct random noise;
	float channel[BLOCK];
};

/**
 * struct coupler - the model
 * @config: the settings
 * @file: takes the channels
 * @step: positions from one sample of @file to the next
 * @base: the first position that the lanes still hold
 * @next: the position of the next sample of @file
 * @lanes: of A and B
 */
struct coupler {
	struct coupler_config config;
	struct sample_file *file;
	unsigned int step;
	u64 base;
	u64 next;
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

/* Adds the leak of @from, whose samples are @step apart, to @to. */
static void add_leak(const struct leak *leak, const float *from, unsigned int step,
		     float *restrict to, size_t count)
{
	for (const struct tap *tap = leak->taps; tap < leak->taps + leak->count; tap++) {
		const float *delayed = from - tap->delay;

		for (size_t i = 0; i < count; i++)
			to[i] += tap->gain * delayed[i * step];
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
	double energy = 0;
	struct wave *wave;
	size_t count;
	float *pulse;

	config.jitter = 0;
	wave = wave_new(&config, keep_samples, lane);
	send_silence(wave, PULSE_TICKS);
	wave_send(wave, &(s8){ 1 }, 1, config.type->symbol_ticks, BASET1_PAM3);
	send_silence(wave, PULSE_TICKS);
	wave_flush(wave);
	wave_free(wave);

	count = lane->count - leak->lag - leak->lead;
	pulse = need(calloc(count, sizeof(*pulse)));
	add_leak(leak, lane->volts + leak->lag, 1, pulse, count);
	for (size_t i = 0; i < count; i++)
		energy += pulse[i] * pulse[i];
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
	struct lane *lanes = coupler->lanes;
	size_t at = coupler->next - coupler->base;

	for (unsigned int end = 0; end < LINK_ENDS; end++) {
		struct lane *lane = &lanes[end];

		for (size_t i = 0; i < BLOCK; i++)
			lane->channel[i] = lane->volts[at + i * step];
		add_leak(&lane->leak, lanes[!end].volts + at, step, lane->channel, BLOCK);
		wave_digitise(&lane->scope, &lane->noise, lane->channel, BLOCK);
	}
	sample_file_write(coupler->file,
			  (const float *[]){ lanes[first].channel, lanes[!first].channel }, BLOCK);
	coupler->next += BLOCK * step;
}

/* Writes the blocks for which both lanes have samples, and drops what no leak needs any more. */
static void write_blocks(struct coupler *coupler)
{
	struct lane *lanes = coupler->lanes;
	u64 end = coupler->base + min(lanes[0].count, lanes[1].count), before = coupler->next;
	size_t ahead = BLOCK * coupler->step + max(lanes[0].leak.lead, lanes[1].leak.lead), spent;

	while (coupler->next + ahead <= end)
		write_block(coupler);
	if (coupler->next == before)
		return;
	spent = coupler->next - coupler->base - max(lanes[0].leak.lag, lanes[1].leak.lag);
	for (struct lane *lane = lanes; lane < lanes + LINK_ENDS; lane++) {
		lane->count -= spent;
		memmove(lane->volts, lane->volts + spent, lane->count * sizeof(float));
	}
	coupler->base += spent;
}

static struct piece *queue_piece(struct lane *lane, u32 count, u32 period)
{
	struct piece *piece = need(calloc(1, sizeof(*piece) + count));

	piece->count = count;
	piece->period = period;
	*(lane->first ? &lane->last->next : &lane->first) = piece;
	lane->last = piece;
	lane->queued += (u64)count * period;
	return piece;
}

static void drop_piece(struct lane *lane)
{
	struct piece *piece = lane->first;

	lane->first = piece->next;
	free(piece);
}

static struct lane *lane_behind(struct coupler *coupler)
{
	return &coupler->lanes[coupler->lanes[1].sent < coupler->lanes[0].sent];
}

/* Samples take far more memory than symbols, so the two waves keep in step. */
static void send_pieces(struct coupler *coupler)
{
	for (struct lane *lane; (lane = lane_behind(coupler))->first && !is_full(coupler);) {
		const struct piece *piece = lane->first;

		wave_send(lane->wave, piece->levels, piece->count, piece->period, piece->alphabet);
		lane->sent += (u64)piece->count * piece->period;
		drop_piece(lane);
		write_blocks(coupler);
	}
}

void coupler_send(struct coupler *coupler, unsigned int end, const struct baset1_run *run)
{
	struct lane *lane = &coupler->lanes[end];
	s64 start = run->start + lane->delay + WAVE_SETTLING_TICKS - coupler->config.start;
	u64 early = start < 0 ? (run->period - 1 - start) / run->period : 0;
	struct baset1_run rest = *run;

	if (early >= run->count || is_full(coupler))
		return;
	baset1_run_skip(&rest, early);
	start += early * run->period;
	if ((u64)start > lane->queued)
		queue_piece(lane, 1, start - lane->queued);
	while (rest.count) {
		struct baset1_run part = rest;
		struct piece *piece;

		part.count = min_t(u32, rest.count, PIECE);
		piece = queue_piece(lane, part.count, part.period);
		piece->alphabet = part.alphabet;
		baset1_run_unpack(&part, piece->levels);
		baset1_run_skip(&rest, part.count);
	}
	send_pieces(coupler);
}

void coupler_finish(struct coupler *coupler)
{
	while (!is_full(coupler)) {
		queue_piece(lane_behind(coupler), 1, PULSE_TICKS);
		send_pieces(coupler);
	}
	for (struct lane *lane = coupler->lanes; lane < coupler->lanes + LINK_ENDS; lane++) {
		while (lane->first)
			drop_piece(lane);
		wave_free(lane->wave);
		free(lane->volts);
	}
	free(coupler);
}
