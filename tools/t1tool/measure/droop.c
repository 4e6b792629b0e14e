// SPDX-License-Identifier: GPL-2.0
/* Droop, from the mean shape of the long levels of a square wave.
 *
 * A transmitter is AC-coupled, so a level falls by the same share in every nanosecond, and its
 * logarithm is a straight line. Clipping flattens the higher end of that line, or all of it, and
 * so hides droop. Much of this file looks for the signs of that.
 */
#include "measure.h"

/* The mean shape of a level is kept at every nanosecond, for at most this long. */
#define SHAPE_MAX_NS	600
/* The initial peak is looked for within this time of the crossing (BroadR-Reach 5.4.1). */
#define PEAK_WITHIN_NS	90

/* The top of a level starts and ends this many symbols from its edges. */
#define TOP_MARGIN	2
/* A top that decays by a smaller share is flat. */
#define MIN_DECAY	0.003
/* The tail of an edge bends a top by less than this. */
#define MIN_BEND	0.0025
/* Less hidden decay than this is within the tolerance of the droop figure. */
#define MIN_HIDDEN	0.005
/* With a greater standard error, noise can hide the bend that a probe gives to a top. */
#define MAX_BEND_ERROR	0.005
/* Another signal's edge makes a step in a top that is this many times the misfit it leaves. */
#define STEP_PER_MISFIT	7

/* The mean edge has this many points on each side of its crossing, this many symbols apart. */
#define EDGE_POINTS	16
#define EDGE_STEP	0.1
#define MAX_EDGES	4096
/* The RMS distance of an unclipped edge from a Gaussian filter's, as a share of the amplitude. */
#define MAX_EDGE_MISFIT	0.0004
/* The nominal transmitter's amplitude may be lower by this share. Its edge may be longer than
 * &standard.min_edge by half as much again.
 */
#define NOMINAL_WITHIN	0.1
/* Noise is compared at two points this many symbols apart. A filter as slow as the transmitter's
 * gives them a correlation of 0.45 or more.
 */
#define NOISE_LAG	0.5
#define MAX_NOISE_CORRELATION	0.25

/**
 * struct mean_level - all levels of one sign, each taken as positive
 * @count: the number of levels
 * @noise: the voltage a little after the middle of each level, against that at the middle
 * @sums: the sum of their voltages at each nanosecond after the crossing
 */
struct mean_level {
	u64 count;
	struct regression noise;
	double sums[SHAPE_MAX_NS];
};

/**
 * struct droop - the measurement of droop
 * @findings: says what the record holds, and gets the figures
 * @wave: the figures of the whole square wave, once they are known
 * @symbol_ns: the nominal length of a symbol
 * @shape_ns: how much of each level is kept
 * @step: the ADC's step, in volts
 * @edge: the sum of the first edges, each taken as rising
 * @edges: the number of edges in that sum
 * @levels: the negative levels, then the positive ones
 */
struct droop {
	struct findings *findings;
	struct square_wave wave;
	double symbol_ns;
	unsigned int shape_ns;
	double step;
	double edge[2 * EDGE_POINTS + 1];
	u64 edges;
	struct mean_level levels[2];
};

/**
 * struct top - a parabola through the logarithm of a level's top, whose length counts as 1
 * @steps: the nanoseconds from the first point to the last
 * @decay: how far the parabola falls
 * @decay_error: the standard error of @decay
 * @bend: how much faster the parabola falls at the end than at the start
 * @bend_error: the standard error of @bend
 * @misfit: the RMS distance of the points from the parabola, less what noise explains
 */
struct top {
	size_t steps;
	double decay;
	double decay_error;
	double bend;
	double bend_error;
	double misfit;
};

static struct droop droop_state;

void droop_start(struct findings *findings, const struct trace *trace)
{
	struct droop *droop = &droop_state;

	droop->findings = findings;
	droop->step = converter_step(trace);
	droop->symbol_ns = 1e9 / phy_symbol_rate(findings->type);
	droop->shape_ns = fmin(1e9 * (findings->hold * findings->period) / trace->rate,
			       PEAK_WITHIN_NS + findings->standard->droop_span_ns + 1);
}

void droop_add(const struct trace *trace, double position, int side)
{
	struct droop *droop = &droop_state;
	double centre = droop->findings->centre, period = droop->findings->period;
	double step = EDGE_STEP * period, first = position - EDGE_POINTS * step;
	double middle = position + droop->findings->hold * period / 2;
	struct mean_level *level = &droop->levels[side > 0];

	level->count++;
	regression_add(&level->noise, trace_at(trace, middle),
		       trace_at(trace, middle + NOISE_LAG * period));
	for (unsigned int ns = 0; ns < droop->shape_ns; ns++)
		level->sums[ns] += side * (trace_at(trace, position + ns * trace->rate / 1e9) -
					   centre);

	if (droop->edges == MAX_EDGES || first < trace->start + TRACE_REACH)
		return;
	droop->edges++;
	for (size_t i = 0; i < ARRAY_SIZE(droop->edge); i++)
		droop->edge[i] += side * (trace_at(trace, first + i * step) - centre);
}

/* @volts has four points or more, each with this RMS @noise. The terms 1, x and x^2 less its mean
 * are orthogonal, so each is fitted by itself.
 */
static struct top top_fit(const double *volts, size_t count, double noise)
{
	double mean_square = (count + 1.0) / (count - 1) / 12;
	double sum = 0, xx = 0, xy = 0, qq = 0, qy = 0, yy = 0, rest, error;

	for (size_t i = 0; i < count; i++) {
		double x = i / (count - 1.0) - 0.5, q = x * x - mean_square;
		double y = log(fmax(volts[i] / volts[0], 0.001));

		sum += y;
		xx += x * x;
		xy += x * y;
		qq += q * q;
		qy += q * y;
		yy += y * y;
	}
	rest = fmax(yy - sum * sum / count - xy * xy / xx - qy * qy / qq, 0) / (count - 3);
	noise /= volts[count / 2];
	error = sqrt(fmax(rest, noise * noise));
	return (struct top){
		.steps = count - 1,
		.decay = -xy / xx,
		.decay_error = error / sqrt(xx),
		.bend = -2 * qy / qq,
		.bend_error = 2 * error / sqrt(qq),
		.misfit = sqrt(fmax(rest - noise * noise, 0)),
	};
}

/* The decay that a saturating probe has hidden, if the bend is at least this many standard
 * @errors. A cubic or a tanh that lowers the decay by d adds 2 d times the decay to the bend. A
 * sharper knee adds more.
 */
static double top_hidden_decay(const struct top *top, double errors)
{
	if (top->bend < errors * top->bend_error)
		return 0;
	return top->bend / (2 * fmax(top->decay, MIN_DECAY));
}

static bool top_is_clipped(const struct top *top, double errors)
{
	return top->decay < MIN_DECAY + errors * top->decay_error ||
	       (top->bend > MIN_BEND && top_hidden_decay(top, errors) > MIN_HIDDEN);
}

/* The error of a difference between two points in a sum of @count shapes. The ADC's steps average
 * out only if there is noise.
 */
static double shape_error(const struct droop *droop, u64 count)
{
	double noise = droop->wave.noise, error = 3 * noise * sqrt(2.0 * count);

	return noise < droop->step / 2 ? error + count * droop->step : error;
}

/* Fits the top of the mean of &droop.levels from @first to @last. */
static struct top fit_top(const struct droop *droop, int first, int last, double rate)
{
	unsigned int from = ceil(TOP_MARGIN * droop->symbol_ns);
	unsigned int to = fmin((droop->findings->hold - TOP_MARGIN) * droop->symbol_ns + 1,
			       droop->shape_ns);
	double sums[SHAPE_MAX_NS] = {}, count = 0;

	for (int i = first; i <= last; i++) {
		for (unsigned int ns = from; ns < to; ns++)
			sums[ns] += droop->levels[i].sums[ns];
		count += droop->levels[i].count;
	}
	/* Points that share a sample share its noise. */
	return top_fit(sums + from, to - from,
		       droop->wave.noise * sqrt(count * fmax(1e9 / rate, 1)));
}

/* The mean square distance of the mean edge from a Gaussian filter's, of @length symbols. */
static double edge_misfit(const struct droop *droop, double length)
{
	double sum = 0, along = 0, own = 0, squares = 0, count = ARRAY_SIZE(droop->edge);

	for (int i = -EDGE_POINTS; i <= EDGE_POINTS; i++) {
		double volts = droop->edge[i + EDGE_POINTS] / droop->edges;
		double model = erf(sqrt(M_PI) * i * EDGE_STEP / length);

		sum += volts;
		along += volts * model;
		own += model * model;
		squares += volts * volts;
	}
	return (squares - sum * sum / count - along * along / own) / count;
}

/* Whether the noise on the levels has passed a filter that is as slow as an edge. */
static bool has_filtered_noise(const struct droop *droop)
{
	const struct regression *noise = &droop->levels[1].noise;
	double volts = droop->wave.noise;

	return volts > fmax(droop->step / 2, MAX_EDGE_MISFIT * droop->wave.amplitude) &&
	       regression_slope(noise) > MAX_NOISE_CORRELATION + 3 / sqrt(noise->count);
}

/* A flat level may have no droop, or it may have been clipped and then filtered. Only the
 * nominal transmitter is believed. Deep clipping would have lowered its amplitude, slight
 * clipping would have bent its edge away from a Gaussian filter's, and a slow oscilloscope
 * would have filtered the noise too.
 */
static bool is_nominal(const struct droop *droop)
{
	const struct standard *standard = droop->findings->standard;
	double noise = droop->wave.noise, volts = droop->wave.amplitude, misfit = INFINITY, allowed;
	double longest = standard->min_edge * (1 + 1.5 * NOMINAL_WITHIN);

	if (volts < (1 - NOMINAL_WITHIN) * droop->findings->type->amplitude ||
	    has_filtered_noise(droop))
		return false;
	for (double length = standard->min_edge; length < longest; length += 0.0005)
		misfit = fmin(misfit, edge_misfit(droop, length));
	allowed = 3 * noise * noise / droop->edges;
	if (noise < droop->step / 2)
		allowed += droop->step * droop->step / 12;
	return misfit < pow(MAX_EDGE_MISFIT * volts, 2) +
			fmin(allowed, pow(standard->max_edge_noise * volts, 2));
}

/* The mean of both levels has less noise, and a rail on one side shows in one level alone. */
static void check_tops(const struct droop *droop, double rate)
{
	struct top negative = fit_top(droop, 0, 0, rate), positive = fit_top(droop, 1, 1, rate);
	struct top both = fit_top(droop, 0, 1, rate);

	if (is_nominal(droop))
		return;
	droop->findings->clipped |= top_is_clipped(&both, 3) || top_is_clipped(&negative, 4) ||
				     top_is_clipped(&positive, 4);
}

/* The droop in percent, if the level's logarithm fell @times as far as for @percent, and then by
 * @more.
 */
static double more_droop(double percent, double times, double more)
{
	return 100 * (1 - pow(fmax(1 - percent / 100, 0), times) * exp(-more));
}

/* The decay that a saturating probe may have hidden. Saturation also makes an edge faster, so
 * after a fast edge, or in much noise, this allows for a bend that is too small to see.
 */
static double hidden_decay(const struct droop *droop, const struct top *top, struct top both)
{
	const struct findings *findings = droop->findings;
	double seen = fmax(top_hidden_decay(top, 3), top_hidden_decay(&both, 1.5));

	if (is_nominal(droop))
		return 0;
	if (droop->wave.edge_samples < MIN_EDGE_SAMPLES)
		both.bend += 3 * both.bend_error;
	else if (droop->wave.edge_samples < findings->standard->min_edge * findings->period ||
		 both.bend_error > MAX_BEND_ERROR)
		both.bend += 2 * both.bend_error;
	else
		return seen;
	return fmax(seen, top_hidden_decay(&both, 0));
}

/* Widens the figure's bounds for errors other than noise: another signal in step with ours,
 * saturation and aliases.
 */
static void widen_droop(const struct droop *droop, struct figure *figure, bool positive,
			const struct trace *trace)
{
	const struct standard *standard = droop->findings->standard;
	struct top top = fit_top(droop, positive, positive, trace->rate);
	struct top both = fit_top(droop, 0, 1, trace->rate);
	double ratio = droop->findings->hold / standard->usual_hold;
	double fitted = more_droop(0, 1, top.decay * standard->droop_span_ns / top.steps);

	/* A step beside the top leaves no misfit, but the top's own decay then shows the truth. */
	figure->least = more_droop(fmin(figure->least, fitted), 1, -STEP_PER_MISFIT * top.misfit);
	figure->most = more_droop(figure->most, 1,
				  STEP_PER_MISFIT * top.misfit + hidden_decay(droop, &top, both));
	/* An aliased step rings by a fifth of the level, over the distance in samples. */
	if (droop->wave.edge_samples < MIN_EDGE_SAMPLES)
		figure->least -= 20 / fmax(standard->droop_from_ns * trace->rate / 1e9, 1);
	/* Levels of an unusual length may be the usual ones under a wrong --rate. */
	if (!trace->record->stated_rate) {
		figure->least = more_droop(figure->least, fmin(ratio, 1), 0);
		figure->most = more_droop(figure->most, fmax(ratio, 1), 0);
	}
}

static void find_droop(const struct droop *droop, bool positive, const struct trace *trace)
{
	const struct standard *standard = droop->findings->standard;
	const struct mean_level *level = &droop->levels[positive];
	enum quantity quantity = positive ? POSITIVE_DROOP : NEGATIVE_DROOP;
	unsigned int span = standard->droop_span_ns, from = standard->droop_from_ns;
	struct figure *figure;

	for (unsigned int ns = from; !standard->droop_from_ns && ns + span < droop->shape_ns;
	     ns++) {
		if (level->sums[ns] > level->sums[from])
			from = ns;
	}
	/* The second reading must be a symbol short of the next crossing. */
	if (from + span > (droop->findings->hold - 1) * droop->symbol_ns) {
		findings_omit(droop->findings, quantity,
			      "a level does not last %u ns past its peak", span);
		return;
	}

	figure = findings_set(droop->findings, quantity,
			      100 * fabs(1 - level->sums[from + span] / level->sums[from]),
			      100 * shape_error(droop, level->count) / fabs(level->sums[from]));
	widen_droop(droop, figure, positive, trace);
	if (!standard->droop_from_ns)
		findings_check_edges(droop->findings, quantity, droop->wave.edge_samples,
				     trace->rate);
}

void droop_finish(const struct trace *trace, const struct square_wave *wave)
{
	droop_state.wave = *wave;
	check_tops(&droop_state, trace->rate);
	find_droop(&droop_state, true, trace);
	find_droop(&droop_state, false, trace);
}
