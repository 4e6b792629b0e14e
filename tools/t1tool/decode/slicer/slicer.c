// SPDX-License-Identifier: GPL-2.0
/* Joins the signals that the hunt finds, and the gaps between them, into one stream. */
#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#include "bursts.h"
#include "equaliser.h"
#include "hunt.h"
#include "line/autoneg/dme.h"
#include "line/base.h"
#include "samples.h"
#include "track.h"

#define TIMES_KEPT	(64 << 10)

struct time_mark {
	u64 position;
	double time;
};

/* The time of each symbol, interpolated between marks. The structure starts as zeros. */
struct times {
	size_t count;
	struct time_mark marks[TIMES_KEPT];
};

/* A report asks about the first events and a decoder about the latest, so the middle can go. */
static void drop_middle(struct times *times)
{
	memmove(times->marks + TIMES_KEPT / 4, times->marks + TIMES_KEPT / 2,
		TIMES_KEPT / 2 * sizeof(times->marks[0]));
	times->count -= TIMES_KEPT / 4;
}

/* @position is never below that of the last mark. */
static void times_mark(struct times *times, u64 position, double time)
{
	if (times->count && times->marks[times->count - 1].position == position)
		times->count--;
	if (times->count == TIMES_KEPT)
		drop_middle(times);
	times->marks[times->count++] = (struct time_mark){ position, time };
}

static double times_at(const struct times *times, u64 position)
{
	const struct time_mark *low = times->marks, *high;

	if (times->count < 2)
		return low->time;
	high = low + times->count - 1;
	while (high - low > 1) {
		const struct time_mark *middle = low + (high - low) / 2;

		if (middle->position <= position)
			low = middle;
		else
			high = middle;
	}
	return low->time + (high->time - low->time) * (position - low->position) /
			   (high->position - low->position);
}

/* In samples a second: a faster record is averaged down to less than twice this. */
#define ENOUGH_RATE		6e9
#define ENOUGH_FOR_BURSTS	16e9
/* A record's first cycles are searched for bursts, unless it is faster than any oscilloscope. */
#define PROBE_CYCLES		2.0
#define MAX_PROBED_RATE		300e9

#define CHUNK	(16 << 10)
/* In symbols: a signal that resumes this close to its old grid has kept its clock. */
#define ON_GRID	0.3
/* A record of this many symbols is never too short. */
#define TRUSTED_SYMBOLS	(3 * ACQUIRE_MIN_SYMBOLS / 2)
/* A new signal's period counts as if it had been measured over this many symbols. */
#define FIRST_BASIS	2048

/**
 * struct grid - the best estimate of one transmitter's clock, to count the symbols in gaps
 * @band: that of the last signal, or NULL
 * @origin: a symbol since which the clock has not been seen to jump
 * @period: samples in a symbol
 * @basis: how many symbols @period was measured over
 */
struct grid {
	const struct band *band;
	struct time_mark origin;
	double period;
	u64 basis;
};

/**
 * struct slicer - turns a record into symbols. All its parts count time in samples.
 * @source: gives the symbols to the user
 * @rate: the record's samples a second
 * @unbroken_rates: the symbol rates of the signals that are not sent in bursts
 * @rates: the symbol rate of each band in use
 * @replay: gives the record's start again, after it has been searched for bursts
 * @bursts: replaces @track, @grid and the search of @hunt; NULL for unbroken signals
 * @hunt: finds each signal
 * @track: slices that signal
 * @grid: counts the symbols in the gaps between signals
 * @next: the equaliser of the signal that has just been found
 * @has_next: @next is valid; otherwise the record has ended
 * @paused: see slicer_paused()
 * @power: the power of the last signal that was sliced, or 0
 * @strongest: the highest @power so far
 * @first_start: the time at which the first signal began
 * @tallies: the statistics of each band
 * @position: how many symbols have been made
 * @edge: the time at which those symbols end
 * @zeros: how many symbols of a gap the user has yet to read
 * @taken: how many of @levels the user has read
 * @count: the number of @levels
 * @levels: the symbols after the gap
 * @chunk: holds @levels for an unbroken signal
 * @ended: the record has ended
 * @text: holds the result of slicer_explain()
 * @times: the marks for slicer_time()
 * @samples: the record
 */
struct slicer {
	struct symbol_source source;
	double rate;
	struct symbol_rate unbroken_rates[BANDS];
	const struct symbol_rate *rates;
	struct replay replay;
	const struct burst_slicer *bursts;
	struct hunt hunt;
	struct track track;
	struct grid grid;
	struct equaliser next;
	bool has_next;
	bool paused;
	float power;
	float strongest;
	double first_start;
	struct tally tallies[BANDS];
	u64 position;
	double edge;
	u64 zeros;
	size_t taken;
	size_t count;
	const s8 *levels;
	s8 chunk[CHUNK + TRACK_EXCESS];
	bool ended;
	char text[256];
	struct times times;
	struct samples samples;
};

bool slicer_reads_bursts(const struct slicer *slicer)
{
	return slicer->bursts;
}

static bool is_rate_usable(const struct slicer *slicer)
{
	return slicer->hunt.bands[slicer->bursts ? slicer->bursts->rate_count - 1 : 0].kernels;
}

static void advance(struct slicer *slicer, u64 count, double edge)
{
	slicer->position += count;
	slicer->edge = edge;
	times_mark(&slicer->times, slicer->position, edge);
}

/* Fills the time up to @edge with zeros. Returns how far that is from a whole number of symbols. */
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
	slicer->levels = slicer->chunk;
	slicer->count = track_slice(track, slicer->chunk, CHUNK);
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
	faults_end_at(&slicer->hunt.faults, slicer->track.end / rate, SEGMENT_STEP_SECONDS);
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
	slicer->levels = burst->levels ?: slicer->chunk;
	slicer->count = burst->count;
	advance(slicer, burst->count, burst->end);
}

static bool find_next(struct slicer *slicer)
{
	if (slicer->bursts)
		return slicer->bursts->find(&slicer->next);
	return hunt_next(&slicer->hunt, ceil(slicer->edge), &slicer->next);
}

static float next_power(const struct slicer *slicer)
{
	return slicer->bursts ? slicer->bursts->power() : slicer->hunt.power;
}

static void end_record(struct slicer *slicer)
{
	struct sliced_burst burst;

	slicer->ended = true;
	if (slicer->bursts && slicer->position) {
		slicer->bursts->finish(&burst);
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
		slicer->first_start = slicer->next.time;
	slicer->power = next_power(slicer);
	slicer->strongest = fmaxf(slicer->strongest, slicer->power);
	if (slicer->bursts) {
		slicer->bursts->slice(&burst);
		give_burst(slicer, &burst);
	} else {
		start_signal(slicer, &slicer->next);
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

	faults_add_weak_start(&slicer->hunt.faults, slicer->first_start / rate,
			      slicer->edge / rate);
	faults_drop_silence(&slicer->hunt.faults, slicer->strongest * 2);
	memset(slicer->tallies, 0, sizeof(slicer->tallies));
	slicer->grid.band = NULL;
	if (slicer->bursts)
		slicer->bursts->forget();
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

/* Lists the rates of Clause 98, of a WUP and of the types that send without a break, the slowest
 * first. A WUP is looked for only in a record that is fast enough for the rest of its type.
 */
static void list_unbroken_rates(struct symbol_rate *rate, double sample_rate)
{
	*rate++ = (struct symbol_rate){ "Clause 98", BASET1_DME_TICKS, true };
	for_each_phy_type(type)
		if (type->wup_ticks && sample_rate >= BAND_MIN_PERIOD * phy_symbol_rate(type))
			*rate++ = (struct symbol_rate){ "WUP", type->wup_ticks, .is_wup = true };
	for_each_phy_type(type)
		if (phy_has_pcs(type) && !type->bursts)
			*rate++ = (struct symbol_rate){ type->title, type->symbol_ticks, false };
}

/* Prepares to read the record from its start, as @bursts or, if that is NULL, as unbroken
 * signals. Returns false if there is no memory.
 */
static bool tune(struct slicer *slicer, const struct burst_slicer *bursts)
{
	struct hunt *hunt = &slicer->hunt;
	size_t count = bursts ? bursts->rate_count : BANDS;

	close_bands(slicer);
	*hunt = (struct hunt){ .samples = &slicer->samples };
	if (bursts)
		bursts->start(hunt->bands, &hunt->faults, slicer->tallies);
	slicer->bursts = bursts;
	slicer->rates = bursts ? bursts->rates : slicer->unbroken_rates;
	slicer->source.has_outer = bursts;
	samples_open(&slicer->samples, replay_read, &slicer->replay, slicer->rate,
		     bursts ? ENOUGH_FOR_BURSTS : ENOUGH_RATE);
	for (size_t i = 0; i < count && slicer->rates[i].ticks; i++)
		if (!band_open(&hunt->bands[i], &slicer->rates[i], &slicer->samples))
			return false;
	return true;
}

static double least_sample_rate(const struct symbol_rate *rate)
{
	return BAND_MIN_PERIOD * symbol_rate_baud(rate);
}

/* The slicer of bursts, if one is built in and the record is fast enough for it; else NULL. */
static const struct burst_slicer *possible_bursts(const struct slicer *slicer)
{
	const struct burst_slicer *bursts = phy_with_bursts() ? phy_with_bursts()->bursts : NULL;

	if (bursts && slicer->rate >= least_sample_rate(&bursts->rates[bursts->rate_count - 1]))
		return bursts;
	return NULL;
}

static bool tune_by_probing(struct slicer *slicer)
{
	const struct burst_slicer *bursts = possible_bursts(slicer);
	double seconds;
	bool found;

	if (!bursts || slicer->rate > MAX_PROBED_RATE)
		return tune(slicer, NULL);
	seconds = PROBE_CYCLES * bursts->cycle_ticks / BASET1_US(1000000);
	if (!replay_keep(&slicer->replay, seconds * slicer->rate) || !tune(slicer, bursts))
		return false;
	found = bursts->find(&slicer->next);
	replay_rewind(&slicer->replay);
	return tune(slicer, found ? bursts : NULL);
}

struct slicer *slicer_new(slicer_read_fn *read, void *context, double rate,
			  const struct phy_type *only_type)
{
	struct slicer *slicer = malloc(sizeof(*slicer));

	if (!slicer)
		return NULL;
	/* A short record then touches little of the room for samples. */
	memset(slicer, 0, offsetof(struct slicer, samples));
	slicer->source.read = read_symbols;
	slicer->rate = rate;
	slicer->replay = (struct replay){ .read = read, .context = context };
	slicer->track.ended = true;
	times_mark(&slicer->times, 0, 0);
	slicer->levels = slicer->chunk;
	list_unbroken_rates(slicer->unbroken_rates, rate);
	if (only_type ? tune(slicer, only_type->bursts) : tune_by_probing(slicer))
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

/* The band that was sliced for the longest time if @rank is 0, the second if 1...; or -1. */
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
	if (slicer->bursts)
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

static void add_clause(struct slicer *slicer, const char *clause)
{
	size_t len = strlen(slicer->text);

	snprintf(slicer->text + len, sizeof(slicer->text) - len, "%s%s", len ? "; " : "", clause);
}

static void name_least_rates(struct slicer *slicer)
{
	for (size_t i = 0; i < BANDS && slicer->unbroken_rates[i].ticks; i++) {
		const struct symbol_rate *rate = &slicer->unbroken_rates[i];
		double least = least_sample_rate(rate);
		char clause[64];

		if (slicer->rate >= least || rate->is_paged)
			continue;
		snprintf(clause, sizeof(clause), "%s needs at least %.4g %cS/s", rate->name,
			 least / (least < 1e9 ? 1e6 : 1e9), least < 1e9 ? 'M' : 'G');
		add_clause(slicer, clause);
	}
}

const char *slicer_explain(struct slicer *slicer, enum slicer_fault fault)
{
	*slicer->text = 0;
	add_clause(slicer, fault_cause(fault));
	if (fault == SLICER_RATE_TOO_LOW || fault == SLICER_NO_CLOCK || fault == SLICER_TOO_SHORT)
		name_least_rates(slicer);
	if (fault == SLICER_NO_HEADER && slicer->rate < least_sample_rate(slicer->rates))
		add_clause(slicer, slicer->bursts->least_rates);
	/* At most the start of the record was searched for bursts. */
	if (fault == SLICER_NO_CLOCK && possible_bursts(slicer))
		add_clause(slicer, possible_bursts(slicer)->suggestion);
	return slicer->text;
}

const struct slicer_eye *slicer_eye(const struct slicer *slicer)
{
	int band = ranked_band(slicer, 0);

	return band < 0 ? NULL : &slicer->tallies[band].eye;
}
