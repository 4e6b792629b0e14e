// SPDX-License-Identifier: GPL-2.0
/* A square wave: its zero crossings, and from them its symbol rate, amplitude and jitter. */
#include <stdlib.h>

#include "measure.h"

/* A square wave is recognised from this many edges. Noise does not keep time for as many. */
#define MIN_EDGES	16
#define MAX_EDGES	16384
/* The share of those edges that must be evenly spaced. */
#define MIN_REGULAR	0.95
/* An edge's slope is taken this many symbols to each side of its crossing. */
#define SLOPE_REACH	0.05
/* In the middle of a level, the tail of an edge has at most this share of the edge's slope. */
#define MAX_COUPLING	0.25
/* The mean time of this many edges shows a splice that the jitter of one edge hides. */
#define RUN_EDGES	32
/* A dropout or a splice moves an edge by more samples than this, or a level by a greater share. */
#define MIN_JUMP	0.05
/* No transmitter inside the masks has an edge of fewer or more symbols than these. */
#define FASTEST_EDGE	0.25
#define SLOWEST_EDGE	1.25
/* A logic clock's edge takes less than this share of a level. A sine's takes 0.64. */
#define ROUND_EDGE	0.55
#define BUCKETS		2048

/**
 * struct crossings - a comparator with hysteresis
 * @centre: the voltage that is taken for zero
 * @threshold: how far from @centre a sample must be to count as a level
 * @side: the sign of the last level, or 0 before the first
 * @next: the position of the next sample to look at
 * @behind: the position of the last sample that had the sign @side
 */
struct crossings {
	double centre;
	double threshold;
	int side;
	u64 next;
	u64 behind;
};

struct point {
	double x;
	double y;
};

/* The lowest and the highest point of each bucket. A bucket holds 1 << @shift points in a row. */
struct extremes {
	unsigned int shift;
	struct point low[BUCKETS];
	struct point high[BUCKETS];
};

/* All levels of one sign. @middles has the voltage halfway through each, against its length. */
struct levels {
	struct series middles;
	struct series lengths;
};

/**
 * struct square - the measurement of a square wave
 * @findings: says what the record holds, and gets the figures
 * @crossings: finds the edges
 * @interval: the samples between edges, as first estimated
 * @latest: the position of the last edge
 * @number: the number of the last edge, counted in intervals from the record's start
 * @middle: the voltage halfway through the level after the last edge
 * @timing: each edge's time error, its position less @number times @interval, against @number
 * @extremes: the extremes of @timing
 * @run: the sum of the time errors in the present run of edges
 * @runs: the mean time error of each run
 * @slope: the sum of the edges' slopes, in volts a sample
 * @levels: the negative levels, then the positive ones
 */
struct square {
	struct findings *findings;
	struct crossings crossings;
	double interval;
	double latest;
	double number;
	double middle;
	struct series timing;
	struct extremes extremes;
	double run;
	struct series runs;
	double slope;
	struct levels levels[2];
};

static struct square square_state;

/* Finds the crossing between two samples on either side of zero, by false position. */
static double locate(const struct crossings *crossings, const struct trace *trace)
{
	double early = crossings->behind, late = early + 1, position = early;
	double before = trace_sample(trace, crossings->behind) - crossings->centre;
	double after = trace_sample(trace, crossings->behind + 1) - crossings->centre;

	for (int step = 0; before != after; step++) {
		double volts;

		position = early + (late - early) * before / (before - after);
		if (step == 3)
			break;
		volts = trace_at(trace, position) - crossings->centre;
		if (volts * before > 0) {
			early = position;
			before = volts;
		} else {
			late = position;
			after = volts;
		}
	}
	return position;
}

/* Finds the next crossing that has @ahead samples of the window after it, or returns false.
 * &crossings.side is then the sign of the level that follows the crossing.
 */
static bool crossings_next(struct crossings *crossings, const struct trace *trace, size_t ahead,
			   double *position)
{
	while (crossings->next + ahead + TRACE_REACH + 1 < trace_end(trace)) {
		double volts = trace_sample(trace, crossings->next++) - crossings->centre;
		bool usable;

		if (volts * crossings->side > 0) {
			crossings->behind = crossings->next - 1;
			continue;
		}
		if (fabs(volts) <= crossings->threshold)
			continue;

		usable = crossings->side && crossings->behind >= trace->start + TRACE_REACH;
		if (usable)
			*position = locate(crossings, trace);
		crossings->side = volts > 0 ? 1 : -1;
		crossings->behind = crossings->next - 1;
		if (usable)
			return true;
	}
	return false;
}

/* Whether @interval is near enough to that of two edges that should be @expected apart. */
static bool crossings_regular(double interval, double expected)
{
	return fabs(interval - expected) < expected / 4;
}

static double mean_between(const struct trace *trace, size_t from, size_t to)
{
	double sum = 0;

	for (size_t i = from; i < to; i++)
		sum += trace->volts[i];
	return sum / (to - from);
}

static struct crossings first_guess(const struct trace *trace)
{
	struct crossings crossings = { .centre = mean_between(trace, 0, trace->count) };
	double sum = 0;

	for (size_t i = 0; i < trace->count; i++)
		sum += fabs(trace->volts[i] - crossings.centre);
	crossings.threshold = sum / trace->count / 2;
	return crossings;
}

static int compare_doubles(const void *a, const void *b)
{
	const double *left = a, *right = b;

	return (*left > *right) - (*left < *right);
}

/* The mean of the intervals near the median, or 0 if too many are not. */
static double usual_interval(const double *edges, size_t count)
{
	static double intervals[MAX_EDGES];
	size_t regular = 0;
	double sum = 0;

	for (size_t i = 0; i < count; i++)
		intervals[i] = edges[i + 1] - edges[i];
	qsort(intervals, count, sizeof(*intervals), compare_doubles);
	for (size_t i = 0; i < count; i++) {
		if (crossings_regular(intervals[i], intervals[count / 2])) {
			sum += intervals[i];
			regular++;
		}
	}
	return regular >= MIN_REGULAR * count ? sum / regular : 0;
}

double square_find(struct findings *findings, const struct trace *trace)
{
	struct crossings *crossings = &square_state.crossings;
	static double edges[MAX_EDGES];
	struct crossings search;
	size_t count = 0;

	*crossings = first_guess(trace);
	findings->centre = crossings->centre;
	search = *crossings;
	while (count < MAX_EDGES && crossings_next(&search, trace, 0, &edges[count]))
		count++;
	if (count < MIN_EDGES)
		return 0;

	/* The line is AC-coupled, so the mean of whole periods is the oscilloscope's offset. */
	count = (count - 1) & ~1;
	crossings->centre = mean_between(trace, edges[0], edges[count]);
	findings->centre = crossings->centre;
	return usual_interval(edges, count);
}

void square_start(struct findings *findings, const struct trace *trace)
{
	square_state.findings = findings;
	square_state.interval = findings->hold * findings->period;
	if (findings->pattern->for_droop)
		droop_start(findings, trace);
}

static struct point lower(struct point a, struct point b)
{
	return a.y < b.y ? a : b;
}

static struct point higher(struct point a, struct point b)
{
	return a.y > b.y ? a : b;
}

/* Adds the point that follows @count others. The best line is known only at the end. It hardly
 * moves within one bucket, so the points furthest from it are among the buckets' extremes.
 */
static void keep_extremes(struct extremes *extremes, u64 count, struct point point)
{
	size_t bucket;
	bool first;

	if (count >> extremes->shift == BUCKETS) {
		for (size_t i = 0; i < BUCKETS / 2; i++) {
			extremes->low[i] = lower(extremes->low[2 * i], extremes->low[2 * i + 1]);
			extremes->high[i] = higher(extremes->high[2 * i],
						   extremes->high[2 * i + 1]);
		}
		extremes->shift++;
	}
	bucket = count >> extremes->shift;
	first = !(count & (BIT_ULL(extremes->shift) - 1));
	extremes->low[bucket] = first ? point : lower(extremes->low[bucket], point);
	extremes->high[bucket] = first ? point : higher(extremes->high[bucket], point);
}

static void add_time(struct square *square, const struct trace *trace, double position)
{
	double since = position - square->latest, seconds = position / trace->rate, error;
	u64 count = square->timing.line.count;

	if (count ? !crossings_regular(since, square->interval) :
		    since > 2 * square->interval + 8 * TRACE_REACH)
		findings_break(square->findings, square->latest / trace->rate);
	square->number += round(since / square->interval);
	square->latest = position;
	error = position - square->number * square->interval;
	keep_extremes(&square->extremes, count, (struct point){ square->number, error });
	series_add(&square->timing, square->number, error, seconds);
	square->run += error;
	if ((count + 1) % RUN_EDGES)
		return;
	series_add(&square->runs, square->number, square->run / RUN_EDGES, seconds);
	square->run = 0;
}

/* Adds the level that ends at @position, and reads the middle of the level that starts there. */
static void add_level(struct square *square, const struct trace *trace, double position)
{
	double length = position - square->latest, seconds = square->latest / trace->rate;
	int side = square->crossings.side;
	struct levels *ended = &square->levels[side < 0];

	if (square->timing.line.count) {
		series_add(&ended->middles, length, square->middle, seconds);
		series_add(&ended->lengths, square->number, length, seconds);
	}
	square->middle = side * (trace_at(trace, position + square->interval / 2) -
				 square->crossings.centre);
}

void square_add(const struct trace *trace)
{
	struct square *square = &square_state;
	double reach = fmax(SLOPE_REACH * square->findings->period, 0.25), position;

	while (crossings_next(&square->crossings, trace, square->interval + 1, &position)) {
		if (position - reach < trace->start + TRACE_REACH)
			continue;
		add_level(square, trace, position);
		if (square->findings->pattern->for_droop)
			droop_add(trace, position, square->crossings.side);
		add_time(square, trace, position);
		square->slope += square->crossings.side / (2 * reach) *
				 (trace_at(trace, position + reach) -
				  trace_at(trace, position - reach));
	}
}

static double mean_slope(const struct square *square)
{
	return square->slope / square->timing.line.count;
}

/* Jitter moves the middle of a level only through the level's length, and only a little. Slow
 * noise, such as another sender's symbols, moves the two together by more.
 */
static double level_noise(const struct square *square, const struct regression *middles)
{
	if (fabs(regression_slope(middles)) > MAX_COUPLING * mean_slope(square))
		return sqrt(middles->yy / middles->count);
	return regression_rms(middles);
}

static double noise_volts(const struct square *square)
{
	return hypot(level_noise(square, &square->levels[0].middles.line),
		     level_noise(square, &square->levels[1].middles.line)) / M_SQRT2;
}

static double amplitude(const struct square *square)
{
	return (square->levels[0].middles.line.mean_y + square->levels[1].middles.line.mean_y) / 2;
}

/* How long an edge would take at its slope through zero, in samples. */
static double edge_samples(const struct square *square)
{
	return 2 * amplitude(square) / mean_slope(square);
}

static double peak_to_peak(const struct square *square)
{
	double slope = regression_slope(&square->timing.line), low = INFINITY, high = -INFINITY;
	const struct extremes *extremes = &square->extremes;

	for (size_t i = 0; i <= (square->timing.line.count - 1) >> extremes->shift; i++) {
		low = fmin(low, extremes->low[i].y - slope * extremes->low[i].x);
		high = fmax(high, extremes->high[i].y - slope * extremes->high[i].x);
	}
	return high - low;
}

/* Jitter is the unfiltered time interval error against the constant clock that fits best
 * (BroadR-Reach 5.4.3).
 */
static void find_jitter(const struct square *square, double rate)
{
	double sample_ps = 1e12 / rate;
	double rms = regression_rms(&square->timing.line) * sample_ps;
	struct figure *figure = findings_set(square->findings, JITTER_RMS, rms, 0);
	/* Another sender's symbols can be half as strong again at the edges as between them. */
	double spare = 1.5 + 4 / sqrt(square->timing.line.count);
	/* The aliases of a step move an edge by 0.3 samples RMS, and fall fast as it lengthens. */
	double aliases = 0.3 * sample_ps / pow(fmax(edge_samples(square), 1), 3);

	figure->noise = noise_volts(square) / mean_slope(square) * sample_ps;
	figure->least = sqrt(fmax(rms * rms - pow(spare * figure->noise, 2) - aliases * aliases,
				  0));
	findings_check_edges(square->findings, JITTER_RMS, edge_samples(square), rate);
	findings_set(square->findings, JITTER_PEAK_TO_PEAK, peak_to_peak(square) * sample_ps, 0);
}

static void check_jumps(const struct square *square)
{
	series_check_jumps(&square->runs, square->findings,
			   MIN_JUMP + fabs(RUN_EDGES * regression_slope(&square->timing.line)));
	for (int i = 0; i < 2; i++) {
		series_check_jumps(&square->levels[i].lengths, square->findings, MIN_JUMP);
		series_check_jumps(&square->levels[i].middles, square->findings,
				   MIN_JUMP * amplitude(square));
	}
}

/* A wrong sample rate can turn one square wave into another, but the length of the edges then
 * shows it. Returns the sign of a wrong rate, or NULL.
 */
static const char *check_rate(const struct square *square, const struct record *record)
{
	const struct findings *findings = square->findings;
	const struct figure *clock = &findings->figures[CLOCK_OFFSET];
	const struct limit *limit = findings_limit(findings, 0, CLOCK_OFFSET);
	double edge = edge_samples(square) / findings->period;
	bool resolved = edge_samples(square) >= MIN_EDGE_SAMPLES;

	if (record->stated_rate)
		return fabs(record->rate / record->stated_rate - 1) > MAX_CLOCK_OFFSET ?
		       "the file states another" : NULL;
	if (findings->hold < 1)
		return resolved && edge > ROUND_EDGE * findings->hold ?
		       "this is test mode 2 if the true rate is half" : NULL;
	if (resolved && (edge < FASTEST_EDGE || edge > SLOWEST_EDGE))
		return "the edges do not suit this symbol rate";
	if (findings->pattern->for_droop && findings->hold != findings->standard->usual_hold &&
	    fabs(clock->value) > limit->bound)
		return "a level is no whole number of symbols";
	return NULL;
}

void square_finish(const struct trace *trace)
{
	const struct square *square = &square_state;
	struct findings *findings = square->findings;
	double interval = square->interval + regression_slope(&square->timing.line);
	struct square_wave wave = { amplitude(square), noise_volts(square), edge_samples(square) };

	if (trace_end(trace) - square->latest > 3 * interval + 8 * TRACE_REACH)
		findings_break(findings, square->latest / trace->rate);
	findings_set_baud(findings, trace->rate * findings->hold / interval,
			  series_slope_error(&square->timing) / interval);
	findings_set(findings, AMPLITUDE, wave.amplitude, 0);
	check_jumps(square);
	findings->rate_doubt = check_rate(square, trace->record);
	if (findings->pattern->for_droop)
		droop_finish(trace, &wave);
	else
		find_jitter(square, trace->rate);
}
