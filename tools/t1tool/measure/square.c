// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "saturation.h"
#include "square.h"
#include "top.h"

/* Where the initial peak is looked for (BroadR-Reach 5.4.1), if the level lasts long enough. */
#define PEAK_WITHIN_NS	90
/* An edge's slope is taken this far to each side, in symbols. */
#define SLOPE_REACH	0.05
/* A faster edge, in samples, has aliases that read as jitter and as overshoot. */
#define MIN_EDGE_SAMPLES	2
/* Of the slope of an edge: the most that its tail has in the middle of a level. */
#define MAX_COUPLING	0.25
/* Where the top of a level starts and ends, in symbols from its edges. */
#define TOP_MARGIN	2
/* The height of the step that another signal's edge makes in a top, over the misfit it leaves. */
#define STEP_PER_MISFIT	7
/* The mean time of this many edges shows a splice that the jitter of one edge hides. */
#define RUN_EDGES	32
/* A dropout or a splice moves an edge by more samples than this, or a level by a greater share. */
#define MIN_JUMP	0.05
/* In symbols. No transmitter inside the masks has a faster or a slower edge. */
#define FASTEST_EDGE	0.25
#define SLOWEST_EDGE	1.25
/* Of a level. A sine's edge takes 0.64, and a logic clock's less than this. */
#define ROUND_EDGE	0.55

/* The mean edge: the symbols from one point to the next, and the most edges in it. */
#define EDGE_STEP	0.1
#define MAX_EDGES	4096
/* The RMS distance of an unclipped edge from a Gaussian filter's, as a share of the amplitude. */
#define MAX_EDGE_MISFIT	0.0004
/* How far an unclipped edge's length and amplitude may be from the nominal transmitter's. */
#define NOMINAL_WITHIN	0.1
/* Noise is compared at two points this many symbols apart. A 350 MHz filter gives them a
 * correlation of 0.46 at 1000 Mb/s, and the least sample rate none.
 */
#define NOISE_LAG	0.5
#define MAX_NOISE_CORRELATION	0.25
/* With a greater standard error, noise can hide the bend that a probe gives to a top. */
#define MAX_BEND_ERROR	0.005

void square_start(struct square *square, struct findings *findings, const struct trace *trace)
{
	const struct standard *standard = findings->standard;

	square->findings = findings;
	square->interval = findings->hold * findings->period;
	if (!findings->pattern->for_droop)
		return;
	square->step = converter_step(trace);
	square->shape_ns = fmin(1e9 * square->interval / trace->rate,
				PEAK_WITHIN_NS + standard->droop_span_ns + 1);
}

static void add_time(struct square *square, const struct trace *trace, double position)
{
	double since = position - square->latest;

	if (square->timing.count ? !crossings_regular(since, square->interval) :
				   since > 2 * square->interval + 8 * TRACE_REACH)
		findings_break(square->findings, square->latest / trace->rate);
	square->number += round(since / square->interval);
	square->latest = position;
	fit_add(&square->timing, square->number, position - square->number * square->interval);
	square->run += square->timing.latest.y;
	if (square->timing.count % RUN_EDGES)
		return;
	jumps_add(&square->runs, square->run / RUN_EDGES, position / trace->rate);
	square->run = 0;
}

static void add_level(struct square *square, const struct trace *trace, double position)
{
	double centre = square->crossings.centre;
	int side = square->crossings.side;
	struct square_level *level = &square->levels[side > 0], *last = &square->levels[side < 0];

	if (square->timing.count) {
		fit_add(&last->middles, position - square->latest, square->middle);
		jumps_add(&last->lengths, position - square->latest, square->latest / trace->rate);
		jumps_add(&last->heights, square->middle, square->latest / trace->rate);
	}
	square->middle = side * (trace_at(trace, position + square->interval / 2) - centre);
	level->count++;
	if (square->shape_ns)
		fit_add(&level->noise, square->middle,
			side * trace_at(trace, position + square->interval / 2 +
					NOISE_LAG * square->findings->period));
	for (unsigned int ns = 0; ns < square->shape_ns; ns++)
		level->shape[ns] += side * (trace_at(trace, position + ns * trace->rate / 1e9) -
					    centre);
}

static void add_edge(struct square *square, const struct trace *trace, double position)
{
	double step = EDGE_STEP * square->findings->period, first = position - EDGE_POINTS * step;

	if (!square->shape_ns || square->edges == MAX_EDGES || first < trace->start + TRACE_REACH)
		return;
	square->edges++;
	for (size_t i = 0; i < ARRAY_SIZE(square->edge); i++)
		square->edge[i] += square->crossings.side *
				   (trace_at(trace, first + i * step) - square->crossings.centre);
}

void square_add(struct square *square, const struct trace *trace)
{
	double reach = fmax(SLOPE_REACH * square->findings->period, 0.25), position;

	while (crossings_next(&square->crossings, trace, square->interval + 1, &position)) {
		if (position - reach < trace->start + TRACE_REACH)
			continue;
		add_level(square, trace, position);
		add_edge(square, trace, position);
		add_time(square, trace, position);
		square->slope += square->crossings.side / (2 * reach) *
				 (trace_at(trace, position + reach) -
				  trace_at(trace, position - reach));
	}
}

static double mean_slope(const struct square *square)
{
	return square->slope / square->timing.count;
}

/* Jitter moves the middle of a level only through the level's length, and only a little. Slow
 * noise, such as another sender's symbols, moves the two together by more.
 */
static double level_noise(const struct square *square, const struct line_fit *middles)
{
	if (fabs(fit_slope(middles)) > MAX_COUPLING * mean_slope(square))
		return sqrt(middles->yy / middles->count);
	return fit_rms(middles);
}

static double noise_volts(const struct square *square)
{
	return hypot(level_noise(square, &square->levels[0].middles),
		     level_noise(square, &square->levels[1].middles)) / M_SQRT2;
}

/* Of a difference in a sum of @count shapes. Only noise lets the converter's steps average out. */
static double shape_error(const struct square *square, u64 count)
{
	double noise = noise_volts(square), error = 3 * noise * sqrt(2.0 * count);

	return noise < square->step / 2 ? error + count * square->step : error;
}

static double amplitude(const struct square *square)
{
	return (square->levels[0].middles.mean.y + square->levels[1].middles.mean.y) / 2;
}

/* How long an edge would take at its slope through zero, in samples. */
static double edge_samples(const struct square *square)
{
	return 2 * amplitude(square) / mean_slope(square);
}

/* An edge that is too fast reads as longer than it is, so the rate that it needs is a guess. */
static void check_edges(const struct square *square, struct figure *figure, double rate)
{
	const struct limit *limit = standard_limit(square->findings->standard,
						   square->findings->pattern->mode,
						   figure - square->findings->figures);

	if (edge_samples(square) < MIN_EDGE_SAMPLES && limit && rate >= limit->min_rate)
		figure->min_rate = 2 * rate;
}

/* Of the levels from @first to @last, taken together. */
static struct top fit_top(const struct square *square, int first, int last, double rate)
{
	double symbol_ns = 1e9 / standard_baud(square->findings->standard);
	unsigned int from = ceil(TOP_MARGIN * symbol_ns);
	unsigned int to = fmin((square->findings->hold - TOP_MARGIN) * symbol_ns + 1,
			       square->shape_ns);
	double sums[SHAPE_MAX_NS] = {}, count = 0;

	for (int i = first; i <= last; i++) {
		for (unsigned int ns = from; ns < to; ns++)
			sums[ns] += square->levels[i].shape[ns];
		count += square->levels[i].count;
	}
	/* Points that share a sample share its noise. */
	return top_fit(sums + from, to - from,
		       noise_volts(square) * sqrt(count * fmax(1e9 / rate, 1)));
}

/* The mean square distance of the mean edge from a Gaussian filter's, of @length symbols. */
static double edge_misfit(const struct square *square, double length)
{
	double sum = 0, along = 0, own = 0, squares = 0, count = ARRAY_SIZE(square->edge);

	for (int i = -EDGE_POINTS; i <= EDGE_POINTS; i++) {
		double volts = square->edge[i + EDGE_POINTS] / square->edges;
		double model = erf(sqrt(M_PI) * i * EDGE_STEP / length);

		sum += volts;
		along += volts * model;
		own += model * model;
		squares += volts * volts;
	}
	return (squares - sum * sum / count - along * along / own) / count;
}

/* Whether the noise on the levels has passed a filter that is as slow as an edge. */
static bool has_filtered_noise(const struct square *square)
{
	const struct line_fit *noise = &square->levels[1].noise;
	double volts = noise_volts(square);

	return volts > fmax(square->step / 2, MAX_EDGE_MISFIT * amplitude(square)) &&
	       fit_slope(noise) > MAX_NOISE_CORRELATION + 3 / sqrt(noise->count);
}

/* A flat level may have no droop, or it may have been clipped and then filtered. Only the
 * nominal transmitter is believed. Deep clipping would have lowered its amplitude, slight
 * clipping would have bent its edge away from a Gaussian filter's, and a slow oscilloscope
 * would have filtered the noise too.
 */
static bool has_whole_edges(const struct square *square)
{
	const struct standard *standard = square->findings->standard;
	double noise = noise_volts(square), volts = amplitude(square), misfit = INFINITY, allowed;
	double longest = standard->whole_edge * (1 + 1.5 * NOMINAL_WITHIN);

	if (volts < (1 - NOMINAL_WITHIN) * standard->type->amplitude || has_filtered_noise(square))
		return false;
	for (double length = standard->whole_edge; length < longest; length += 0.0005)
		misfit = fmin(misfit, edge_misfit(square, length));
	allowed = 3 * noise * noise / square->edges;
	if (noise < square->step / 2)
		allowed += square->step * square->step / 12;
	return misfit < pow(MAX_EDGE_MISFIT * volts, 2) +
			fmin(allowed, pow(standard->max_edge_noise * volts, 2));
}

/* The mean of both levels has less noise, and a rail on one side shows in one level alone. */
static void check_tops(const struct square *square, double rate)
{
	struct top negative = fit_top(square, 0, 0, rate), positive = fit_top(square, 1, 1, rate);
	struct top both = fit_top(square, 0, 1, rate);

	if (has_whole_edges(square))
		return;
	square->findings->clipped |= top_is_clipped(&both, 3) || top_is_clipped(&negative, 4) ||
				     top_is_clipped(&positive, 4);
}

/* The droop in percent, if the level's logarithm fell @times as far and then @more. */
static double more_droop(double percent, double times, double more)
{
	return 100 * (1 - pow(fmax(1 - percent / 100, 0), times) * exp(-more));
}

/* Saturation makes an edge faster. Behind a fast edge, or in much noise, an unseen bend counts. */
static double hidden_decay(const struct square *square, const struct top *top, struct top both)
{
	const struct findings *findings = square->findings;
	double seen = fmax(top_hidden_decay(top, 3), top_hidden_decay(&both, 1.5));

	if (has_whole_edges(square))
		return 0;
	if (edge_samples(square) < MIN_EDGE_SAMPLES)
		both.bend += 3 * both.bend_error;
	else if (edge_samples(square) < findings->standard->whole_edge * findings->period ||
		 both.bend_error > MAX_BEND_ERROR)
		both.bend += 2 * both.bend_error;
	else
		return seen;
	return fmax(seen, top_hidden_decay(&both, 0));
}

/* Allows for what is not noise: another signal in step with ours, saturation and aliases. */
static void widen_droop(const struct square *square, struct figure *figure, bool positive,
			const struct trace *trace)
{
	const struct standard *standard = square->findings->standard;
	struct top top = fit_top(square, positive, positive, trace->rate);
	struct top both = fit_top(square, 0, 1, trace->rate);
	double stretch = square->findings->hold / standard->usual_hold;
	double fitted = more_droop(0, 1, top.decay * standard->droop_span_ns / top.steps);

	/* A step beside the top leaves no misfit, but the top's own decay then shows the truth. */
	figure->least = more_droop(fmin(figure->least, fitted), 1, -STEP_PER_MISFIT * top.misfit);
	figure->most = more_droop(figure->most, 1,
				  STEP_PER_MISFIT * top.misfit + hidden_decay(square, &top, both));
	/* An aliased step rings by a fifth of the level, over the distance in samples. */
	if (edge_samples(square) < MIN_EDGE_SAMPLES)
		figure->least -= 20 / fmax(standard->droop_from_ns * trace->rate / 1e9, 1);
	/* Levels of an unusual length may be the usual ones under a wrong --rate. */
	if (!trace->record->stated_rate) {
		figure->least = more_droop(figure->least, fmin(stretch, 1), 0);
		figure->most = more_droop(figure->most, fmax(stretch, 1), 0);
	}
}

static void find_droop(const struct square *square, bool positive, const struct trace *trace)
{
	const struct standard *standard = square->findings->standard;
	const struct square_level *level = &square->levels[positive];
	enum quantity quantity = positive ? POSITIVE_DROOP : NEGATIVE_DROOP;
	unsigned int span = standard->droop_span_ns, from = standard->droop_from_ns;
	struct figure *figure;

	for (unsigned int ns = from; !standard->droop_from_ns && ns + span < square->shape_ns;
	     ns++) {
		if (level->shape[ns] > level->shape[from])
			from = ns;
	}
	/* The second reading must be a symbol short of the next crossing. */
	if (from + span > 1e9 * (square->findings->hold - 1) / standard_baud(standard)) {
		findings_omit(square->findings, quantity,
			      "a level does not last %u ns past its peak", span);
		return;
	}

	figure = findings_set(square->findings, quantity,
			      100 * fabs(1 - level->shape[from + span] / level->shape[from]),
			      100 * shape_error(square, level->count) / fabs(level->shape[from]));
	widen_droop(square, figure, positive, trace);
	if (!standard->droop_from_ns)
		check_edges(square, figure, trace->rate);
}

/* Time interval error against the best constant clock, unfiltered (BroadR-Reach 5.4.3). */
static void find_jitter(const struct square *square, double rate)
{
	double sample_ps = 1e12 / rate;
	double rms = fit_rms(&square->timing) * sample_ps;
	struct figure *figure = findings_set(square->findings, JITTER_RMS, rms, 0);
	/* Another sender's symbols can be half as strong again at the edges as between them. */
	double spare = 1.5 + 4 / sqrt(square->timing.count);
	/* The aliases of a step move an edge by 0.3 samples RMS, and fall fast as it lengthens. */
	double aliases = 0.3 * sample_ps / pow(fmax(edge_samples(square), 1), 3);

	figure->noise = noise_volts(square) / mean_slope(square) * sample_ps;
	figure->least = sqrt(fmax(rms * rms - pow(spare * figure->noise, 2) - aliases * aliases,
				  0));
	check_edges(square, figure, rate);
	findings_set(square->findings, JITTER_PEAK_TO_PEAK,
		     fit_peak_to_peak(&square->timing) * sample_ps, 0);
}

static void check_jumps(const struct square *square)
{
	jumps_check(&square->runs, square->findings, MIN_JUMP + fabs(RUN_EDGES *
								     fit_slope(&square->timing)));
	for (int i = 0; i < 2; i++) {
		jumps_check(&square->levels[i].lengths, square->findings, MIN_JUMP);
		jumps_check(&square->levels[i].heights, square->findings,
			    MIN_JUMP * amplitude(square));
	}
}

/* A wrong sample rate can turn one square wave into another, but not its edges. */
static const char *doubt_rate(const struct square *square, const struct record *record)
{
	const struct findings *findings = square->findings;
	const struct figure *clock = &findings->figures[CLOCK_OFFSET];
	const struct limit *limit = standard_limit(findings->standard, 0, CLOCK_OFFSET);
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

void square_finish(struct square *square, const struct trace *trace)
{
	struct findings *findings = square->findings;
	double interval = square->interval + fit_slope(&square->timing);

	if (trace_end(trace) - square->latest > 3 * interval + 8 * TRACE_REACH)
		findings_break(findings, square->latest / trace->rate);
	findings_set_baud(findings, trace->rate * findings->hold / interval,
			  fit_slope_error(&square->timing) / interval);
	findings_set(findings, AMPLITUDE, amplitude(square), 0);
	check_jumps(square);
	findings->rate_doubt = doubt_rate(square, trace->record);
	if (findings->pattern->for_droop) {
		check_tops(square, trace->rate);
		find_droop(square, true, trace);
		find_droop(square, false, trace);
	} else {
		find_jitter(square, trace->rate);
	}
}
