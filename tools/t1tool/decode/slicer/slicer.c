// SPDX-License-Identifier: GPL-2.0
/* Joins the signals that the hunt finds, and the gaps between them, into one stream. */
#include <assert.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#include "acquire.h"
#include "bursts.h"
#include "hunt.h"
#include "replay.h"
#include "times.h"
#include "track.h"

/* In samples a second: a faster record is averaged down to less than twice this. */
#define ENOUGH_RATE		6e9
#define ENOUGH_FOR_BURSTS	16e9
/* So much of a record is searched for bursts, unless it is faster than any oscilloscope. */
#define PROBE_SECONDS		(2.0 * MGA_CYCLE_TICKS / BASET1_US(1000000))
#define MAX_PROBED_RATE		300e9

#define CHUNK	(16 << 10)
/* In symbols: a signal that resumes this close to its old grid has kept its clock. */
#define ON_GRID	0.3
/* A record of this many symbols is never too short. */
#define TRUSTED_SYMBOLS	(3 * ACQUIRE_MIN_SYMBOLS / 2)
/* What the period of a new signal is worth, in symbols. */
#define FIRST_BASIS	2048

/**
 * struct grid - the best knowledge of one transmitter's clock, to count gaps by
 * @band: of the last signal, or NULL
 * @origin: a symbol since which the clock has not been seen to jump
 * @period: samples in a symbol
 * @basis: how many symbols that was measured over
 */
struct grid {
	const struct band *band;
	struct time_mark origin;
	double period;
	u64 basis;
};

/**
 * struct slicer - times are in samples, as in all its parts
 * @source: what its user reads
 * @rate: the record's own
 * @rates: those of the bands
 * @replay: gives the record's start again, once it has been searched for bursts
 * @bursts: takes the place of the next three, if they are found
 * @hunt: finds each signal
 * @track: and slices it
 * @grid: counts the gaps
 * @next: the signal that has been found; in BASE-T1, only its equaliser
 * @has_next: or else the record has ended
 * @paused: before either
 * @power: of the last signal that was sliced, or 0
 * @strongest: the highest such power
 * @first_sound: the time at which the first began
 * @tallies: for each symbol rate
 * @position: symbols that have been made
 * @edge: the time at which they end
 * @zeros: how many of them, the first, are a gap that has not been read
 * @taken: how many of @levels have been read
 * @count: and how many there are
 * @levels: symbols after that gap
 * @ended: the record has
 * @text: for slicer_explain()
 * @times: for slicer_time()
 * @samples: the record
 */
struct slicer {
	struct symbol_source source;
	double rate;
	const struct symbol_rate *rates;
	struct replay replay;
	struct bursts bursts;
	struct hunt hunt;
	struct track track;
	struct grid grid;
	struct header next;
	bool has_next;
	bool paused;
	float power;
	float strongest;
	double first_sound;
	struct tally tallies[BANDS];
	u64 position;
	double edge;
	u64 zeros;
	size_t taken;
	size_t count;
	s8 levels[MGA_CYCLE_TICKS];
	bool ended;
	char text[256];
	struct times times;
	struct samples samples;
};

static_assert(CHUNK + TRACK_EXCESS <= MGA_CYCLE_TICKS, "a chunk must fit where a burst does");

bool slicer_reads_bursts(const struct slicer *slicer)
{
	return slicer->rates == burst_rates;
}

static bool is_rate_usable(const struct slicer *slicer)
{
	return slicer->hunt.bands[slicer_reads_bursts(slicer) ? BURST_BANDS - 1 : 0].kernels;
}

static void advance(struct slicer *slicer, u64 count, double edge)
{
	slicer->position += count;
	slicer->edge = edge;
	times_mark(&slicer->times, slicer->position, edge);
}

/* Returns how far @edge is from a whole number of symbols. */
static double add_gap(struct slicer *slicer, double edge)
{
	double length = (edge - (slicer->position ? slicer->edge : 0)) / slicer->grid.period;

	slicer->zeros = max(round(length), 0.0);
	advance(slicer, slicer->zeros, edge);
	return fabs(length - slicer->zeros);
}

static void slice_chunk(struct slicer *slicer)
{
	struct track *track = &slicer->track;
	struct grid *grid = &slicer->grid;
	double period = track->equaliser.period;
	u64 basis;

	slicer->taken = 0;
	slicer->count = track_slice(track, slicer->levels, CHUNK);
	advance(slicer, slicer->count, track->end - period / 2);
	samples_release(&slicer->samples, slicer->edge - 2 * TAPS * slicer->hunt.bands[0].period);

	basis = slicer->position - grid->origin.position;
	if (basis > grid->basis && !grid->band->rate->is_paged) {
		grid->period = (slicer->edge - grid->origin.time) / basis;
		grid->basis = min_t(u64, basis, 4 * CHUNK);
	}
}

static void start_signal(struct slicer *slicer, const struct equaliser *equaliser)
{
	const struct band *band = equaliser->band;
	struct grid *grid = &slicer->grid;
	bool is_new = grid->band != band;
	double rate = slicer->samples.rate;

	track_start(&slicer->track, equaliser, slicer->edge,
		    &slicer->tallies[band - slicer->hunt.bands]);
	faults_end_at(&slicer->hunt.faults, slicer->track.end / rate, STRETCH_STEP_SECONDS);
	if (is_new)
		*grid = (struct grid){ band, {}, equaliser->period, FIRST_BASIS };
	if (add_gap(slicer, slicer->track.end - equaliser->period / 2) > ON_GRID || is_new)
		grid->origin = (struct time_mark){ slicer->position, slicer->edge };
}

static void give_burst(struct slicer *slicer, const struct sliced_burst *burst)
{
	slicer->zeros = burst->gap;
	advance(slicer, burst->gap, burst->start);
	slicer->taken = 0;
	slicer->count = burst->count;
	advance(slicer, burst->count, burst->end);
}

static bool find_next(struct slicer *slicer)
{
	if (slicer_reads_bursts(slicer))
		return bursts_find(&slicer->bursts, &slicer->next);
	return hunt_next(&slicer->hunt, ceil(slicer->edge), &slicer->next.equaliser);
}

static float next_power(const struct slicer *slicer)
{
	return slicer_reads_bursts(slicer) ? slicer->bursts.power : slicer->hunt.power;
}

static void end_record(struct slicer *slicer)
{
	struct sliced_burst burst;

	slicer->ended = true;
	if (slicer_reads_bursts(slicer) && slicer->position) {
		bursts_finish(&slicer->bursts, &burst);
		give_burst(slicer, &burst);
	} else if (slicer->grid.band) {
		add_gap(slicer, slicer->samples.end);
	}
}

static void start_next(struct slicer *slicer)
{
	struct sliced_burst burst;

	if (!slicer->has_next) {
		end_record(slicer);
		return;
	}
	if (!slicer->power)
		slicer->first_sound = slicer->next.equaliser.time;
	slicer->power = next_power(slicer);
	slicer->strongest = fmaxf(slicer->strongest, slicer->power);
	if (slicer_reads_bursts(slicer)) {
		bursts_slice(&slicer->bursts, &slicer->next, slicer->levels, &burst);
		give_burst(slicer, &burst);
	} else {
		start_signal(slicer, &slicer->next.equaliser);
	}
}

static void make_symbols(struct slicer *slicer)
{
	if (!slicer->track.ended) {
		slice_chunk(slicer);
		return;
	}
	slicer->has_next = find_next(slicer);
	slicer->paused = slicer->power && may_be_leak(slicer->power, next_power(slicer));
	if (!slicer->paused)
		start_next(slicer);
}

bool slicer_paused(const struct slicer *slicer)
{
	return slicer->paused;
}

static void forget_signals(struct slicer *slicer)
{
	double rate = slicer->samples.rate;

	faults_add_weak_start(&slicer->hunt.faults, slicer->first_sound / rate,
			      slicer->edge / rate);
	faults_drop_silence(&slicer->hunt.faults, slicer->strongest * 2);
	memset(slicer->tallies, 0, sizeof(slicer->tallies));
	slicer->grid.band = NULL;
	slicer->bursts.end = 0;
	slicer->bursts.payload_ticks = 0;
	slicer->position = 0;
	slicer->times.count = 0;
	times_mark(&slicer->times, 0, 0);
}

bool slicer_resume(struct slicer *slicer, bool may_forget)
{
	bool forgets = may_forget && may_be_leak(slicer->strongest, next_power(slicer));

	if (forgets)
		forget_signals(slicer);
	slicer->paused = false;
	start_next(slicer);
	return forgets;
}

/* A record that cannot be used is still read, so that its length is known. */
static void skip_record(struct slicer *slicer)
{
	while (samples_fill(&slicer->samples, slicer->samples.end + 1))
		samples_release(&slicer->samples, slicer->samples.end);
	slicer->ended = true;
}

static size_t read_symbols(struct symbol_source *source, s8 *levels, size_t size)
{
	struct slicer *slicer = container_of(source, struct slicer, source);

	if (!is_rate_usable(slicer))
		skip_record(slicer);
	while (!slicer->zeros && slicer->taken == slicer->count && !slicer->ended &&
	       !slicer->paused)
		make_symbols(slicer);

	if (slicer->zeros) {
		size = min_t(u64, size, slicer->zeros);
		memset(levels, 0, size);
		slicer->zeros -= size;
		return size;
	}
	size = min(size, slicer->count - slicer->taken);
	memcpy(levels, slicer->levels + slicer->taken, size);
	slicer->taken += size;
	return size;
}

static void close_bands(struct slicer *slicer)
{
	for (size_t i = 0; i < BANDS; i++)
		band_close(&slicer->hunt.bands[i]);
}

/* From the start of the record. Returns false if there is no memory. */
static bool tune(struct slicer *slicer, bool bursts)
{
	struct hunt *hunt = &slicer->hunt;

	close_bands(slicer);
	*hunt = (struct hunt){ .samples = &slicer->samples };
	slicer->bursts = (struct bursts){
		.bands = hunt->bands, .faults = &hunt->faults, .tallies = slicer->tallies
	};
	slicer->rates = bursts ? burst_rates : symbol_rates;
	slicer->source.has_outer = bursts;
	samples_open(&slicer->samples, replay_read, &slicer->replay, slicer->rate,
		     bursts ? ENOUGH_FOR_BURSTS : ENOUGH_RATE);
	for (size_t i = 0; i < (bursts ? BURST_BANDS : BANDS); i++)
		if (!band_open(&hunt->bands[i], &slicer->rates[i], &slicer->samples))
			return false;
	return true;
}

static bool could_show_bursts(const struct slicer *slicer)
{
	return slicer->rate >= BAND_MIN_PERIOD * symbol_rate_baud(&burst_rates[BURST_BANDS - 1]);
}

static bool choose_kind(struct slicer *slicer, enum slicer_kinds kinds)
{
	struct header header;
	bool found;

	if (kinds != SLICER_EITHER || !could_show_bursts(slicer) || slicer->rate > MAX_PROBED_RATE)
		return tune(slicer, kinds == SLICER_BURSTS);
	if (!replay_keep(&slicer->replay, PROBE_SECONDS * slicer->rate) || !tune(slicer, true))
		return false;
	found = bursts_find(&slicer->bursts, &header);
	replay_rewind(&slicer->replay);
	return tune(slicer, found);
}

struct slicer *slicer_new(slicer_read_fn *read, void *context, double rate,
			  enum slicer_kinds kinds)
{
	struct slicer *slicer = calloc(1, sizeof(*slicer));

	if (!slicer)
		return NULL;
	slicer->source.read = read_symbols;
	slicer->rate = rate;
	slicer->replay = (struct replay){ .read = read, .context = context };
	slicer->track.ended = true;
	times_mark(&slicer->times, 0, 0);
	if (choose_kind(slicer, kinds))
		return slicer;
	slicer_free(slicer);
	return NULL;
}

void slicer_free(struct slicer *slicer)
{
	if (!slicer)
		return;
	close_bands(slicer);
	replay_free(&slicer->replay);
	free(slicer);
}

struct symbol_source *slicer_source(struct slicer *slicer)
{
	return &slicer->source;
}

double slicer_time(const struct slicer *slicer, u64 position)
{
	double time = times_at(&slicer->times, position) * slicer->samples.merged;

	return fmax(time + (slicer->samples.merged - 1) / 2.0, 0) / slicer->rate;
}

/* The band that has @rank others before it in time sliced, or -1. */
static int ranked_band(const struct slicer *slicer, size_t rank)
{
	const struct tally *tallies = slicer->tallies;

	for (int i = 0; i < BANDS; i++) {
		size_t ahead = 0;

		for (int j = 0; j < BANDS; j++)
			ahead += tallies[j].probes && (tallies[j].samples > tallies[i].samples ||
				 (tallies[j].samples == tallies[i].samples && j < i));
		if (tallies[i].probes && ahead == rank)
			return i;
	}
	return -1;
}

bool slicer_signal(const struct slicer *slicer, size_t index, struct slicer_signal *signal)
{
	int band = ranked_band(slicer, index);
	const struct tally *tally;

	if (band < 0)
		return false;
	tally = &slicer->tallies[band];
	*signal = (struct slicer_signal){
		.name = slicer->rates[band].name,
		.symbol_ticks = slicer->rates[band].ticks,
		.symbols = tally->symbols,
		.symbol_rate = slicer->samples.rate * tally->symbols / tally->samples,
		.snr_db = 10 * log10(tally->levels / fmax(tally->errors, FLT_EPSILON)),
		.amplitude = sqrt(tally->squares / tally->probes),
		.offset = tally->volts / tally->probes,
	};
	if (slicer->rates[band].is_paged)
		signal->symbol_rate = NAN;
	signal->ppm = (signal->symbol_rate / symbol_rate_baud(&slicer->rates[band]) - 1) * 1e6;
	return true;
}

u64 slicer_unread(const struct slicer *slicer, const struct slicer_span **spans)
{
	*spans = slicer->hunt.faults.spans;
	return slicer->hunt.faults.count;
}

enum slicer_fault slicer_fault(const struct slicer *slicer)
{
	bool has_sliced = ranked_band(slicer, 0) >= 0;
	enum slicer_fault fault = faults_longest(&slicer->hunt.faults, has_sliced);

	if (has_sliced)
		return fault;
	if (slicer->rate > SLICER_MAX_RATE)
		return SLICER_RATE_TOO_HIGH;
	if (slicer_reads_bursts(slicer))
		return slicer->samples.varied ? SLICER_NO_HEADER : SLICER_CONSTANT;
	if (hunt_fastest(&slicer->hunt)->rate->is_paged)
		return SLICER_RATE_TOO_LOW;
	if (!slicer->samples.varied && slicer->samples.end > 1)
		return SLICER_CONSTANT;
	if (fault && fault != SLICER_NO_CLOCK)
		return fault;
	if (slicer->samples.end < TRUSTED_SYMBOLS * hunt_fastest(&slicer->hunt)->period)
		return SLICER_TOO_SHORT;
	return SLICER_NO_CLOCK;
}

const char *slicer_explain(struct slicer *slicer, enum slicer_fault fault)
{
	fault_explain(fault, slicer->rate, slicer->text, sizeof(slicer->text));
	/* Only the record's start was searched for bursts, if any of it. */
	if (fault == SLICER_NO_CLOCK && could_show_bursts(slicer)) {
		size_t len = strlen(slicer->text);

		snprintf(slicer->text + len, sizeof(slicer->text) - len,
			 "; for a camera link, try --phy multigbase-a");
	}
	return slicer->text;
}

const struct slicer_eye *slicer_eye(const struct slicer *slicer)
{
	int band = ranked_band(slicer, 0);

	return band < 0 ? NULL : &slicer->tallies[band].eye;
}
