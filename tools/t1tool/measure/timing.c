// SPDX-License-Identifier: GPL-2.0
/* Timing: the slope and the jumps of a series of measurements, and the symbol clock of random
 * symbols. The clock shows as a spectral line in the square of the signal's slope.
 */
#include <complex.h>
#include <fftw3.h>
#include <stdlib.h>

#include "measure.h"

/* At MAX_CLOCK_OFFSET, the line's phase turns an eighth of a cycle in one block of the search. */
#define SEARCH_SYMBOLS	64
#define SEARCH_BLOCKS	1024
#define FOLLOW_SYMBOLS	256
/* The least ratio of the line's power to that of chance, which reaches it once in e^16 tries. */
#define MIN_SIGNIFICANCE	16
/* A line with a smaller share of the squared slope has leaked in from another symbol rate. */
#define MIN_STRENGTH	0.005
/* The highest ratio of the slope's power to the signal's. Noise or a faster signal gives 2. */
#define MAX_ROUGHNESS	1.7
/* A block with less of the usual energy is a gap in the signal. */
#define GAP_ENERGY	0.1
/* A rival clock is looked for in this many samples, and has this many times the power. */
#define SURVEY_SIZE	BIT(17)
#define RIVAL_RATIO	4
/* A jump of the clock's phase by fewer symbols than this moves no figure. */
#define MIN_JUMP	0.02

/* A jump is this many standard deviations. A Gaussian value gets as far once in 4e11. */
#define OUTLIER		7

/**
 * struct symbol_clock - the spectral line at the symbol rate, followed through a record
 * @recent: the line in the last few blocks
 * @period: the samples in a symbol, as first estimated
 * @strength: the line's share of the squared slope
 * @energy: the mean of the squared slope
 * @next: the position of the next block
 * @turns: the phase of @recent, unwrapped
 * @phase: each block's phase in turns, against its position
 */
struct symbol_clock {
	double complex recent;
	double period;
	double strength;
	double energy;
	u64 next;
	double turns;
	struct series phase;
};

static struct symbol_clock symbol_clock;

struct block {
	double complex line;
	double energy;
	double variance;
};

void series_add(struct series *series, double x, double y, double seconds)
{
	double change = series->line.count ? fabs(y - series->latest) : 0;

	regression_add(&series->line, x, y);
	series->latest = y;
	series->squares += change * change;
	if (change > series->largest[0])
		series->seconds = seconds;
	for (int i = 0; i < JUMPS_KEPT && change > series->largest[JUMPS_KEPT - 1]; i++) {
		double kept = series->largest[i];

		series->largest[i] = fmax(kept, change);
		change = fmin(kept, change);
	}
}

/* Scatter shows in the change from point to point, and averages out. The rest of the distance
 * from the line does not: a step tilts the line by up to six times that rest over its length.
 */
double series_slope_error(const struct series *series)
{
	const struct regression *line = &series->line;
	double length = sqrt(12 * line->xx / line->count), rms = regression_rms(line);
	double rise = regression_slope(line) * length / line->count;
	double scatter = fmax(series->squares / (line->count - 1) - rise * rise, 0) / 2;

	return rms * sqrt(line->count / (line->count - 2.0) / line->xx) +
	       2 * sqrt(fmax(rms * rms - scatter, 0)) / length;
}

void series_check_jumps(const struct series *series, struct findings *findings, double least)
{
	int left_out = min_t(u64, JUMPS_KEPT, series->line.count / 6);
	double squares = series->squares;

	if (!left_out || series->largest[0] <= least)
		return;
	for (int i = 0; i < left_out; i++)
		squares -= pow(series->largest[i], 2);
	if (pow(series->largest[0] / OUTLIER, 2) > squares / (series->line.count - 1 - left_out))
		findings_break(findings, series->seconds);
}

/* The slope is taken over half a symbol, so a block reads up to a @period past @length. */
static struct block read_block(const struct trace *trace, u64 position, size_t length,
			       double period)
{
	const float *volts = trace->volts + (position - trace->start);
	double complex turn = cexp(-2 * M_PI * I * fmod(position, period) / period);
	double complex step = cexp(-2 * M_PI * I / period), line = 0, leak = 0;
	double energy = 0, sum = 0, squares = 0;
	size_t lag = period / 2;

	for (size_t i = 0; i < length; i++) {
		double slope = volts[i + lag] - volts[i], level = volts[i] - volts[0];

		line += slope * slope * turn;
		leak += turn;
		energy += slope * slope;
		sum += level;
		squares += level * level;
		turn *= step;
	}
	return (struct block){
		.line = (line - leak * energy / length) / length,
		.energy = energy / length,
		.variance = (squares - sum * sum / length) / length,
	};
}

/* Returns the strongest sum of the blocks' lines, and sets the @turns a block that give it. */
static double strongest(const struct block *blocks, int count, double *turns)
{
	int steps = ceil(4 * count * SEARCH_SYMBOLS * MAX_CLOCK_OFFSET);
	double best = 0;

	for (int i = -steps; i <= steps; i++) {
		double complex step = cexp(2 * M_PI * I * i / (4 * count)), sum = 0;

		for (int j = 0; j < count; j++)
			sum = sum * step + blocks[j].line;
		if (cabs(sum) > best) {
			best = cabs(sum);
			*turns = i / (4.0 * count);
		}
	}
	return best;
}

static bool find_line(struct symbol_clock *clock, const struct trace *trace, double baud)
{
	double period = trace->rate / baud, energy = 0, variance = 0, chance = 0, turns = 0, line;
	static struct block blocks[SEARCH_BLOCKS];
	size_t length = SEARCH_SYMBOLS * period;
	int count;

	if (period < CLOCK_MIN_SAMPLES_PER_SYMBOL || trace->count < CLOCK_MIN_SYMBOLS * period ||
	    trace->rate > TRACE_MAX_RATE)
		return false;

	count = fmin((trace->count - period) / length, SEARCH_BLOCKS);
	for (int i = 0; i < count; i++) {
		blocks[i] = read_block(trace, i * length, length, period);
		energy += blocks[i].energy;
		variance += blocks[i].variance;
		chance += pow(cabs(blocks[i].line), 2);
	}
	line = strongest(blocks, count, &turns);
	if (line * line <= MIN_SIGNIFICANCE * chance || line < MIN_STRENGTH * energy ||
	    energy > MAX_ROUGHNESS * variance)
		return false;

	clock->period = 1 / (1 / period + turns / length);
	clock->strength = line / energy;
	clock->energy = energy / count;
	return true;
}

/* A signal may leave a faint line at another type's symbol rate, so the strongest line wins. */
bool symbol_clock_find(struct findings *findings, const struct trace *trace)
{
	for_each_phy_type(type) {
		struct symbol_clock clock = {};

		if (!type->standard || !find_line(&clock, trace, phy_symbol_rate(type)) ||
		    clock.strength <= symbol_clock.strength)
			continue;
		symbol_clock = clock;
		findings->type = type;
		findings->standard = type->standard;
		findings->period = clock.period;
	}
	return symbol_clock.strength;
}

bool symbol_clock_has_rival(const struct trace *trace)
{
	const struct symbol_clock *clock = &symbol_clock;
	size_t lag = clock->period / 2, size = SURVEY_SIZE;
	double ours = 0, best = 0, bin;
	fftwf_plan plan;
	float *values;

	while (size + lag > trace->count)
		size /= 2;
	bin = size / clock->period;
	values = measure_alloc(size + 2, sizeof(*values));
	plan = fftwf_plan_dft_r2c_1d(size, values, (fftwf_complex *)values, FFTW_ESTIMATE);
	for (size_t i = 0; i < size; i++) {
		double slope = trace->volts[i + lag] - trace->volts[i];

		values[i] = pow(slope * sin(M_PI * i / size), 2);
	}
	fftwf_execute(plan);
	/* The mean of the squares spreads into the lowest bins. */
	for (size_t i = bin / 16 + 2; i < size / 2; i++) {
		double power = pow(values[2 * i], 2) + pow(values[2 * i + 1], 2);

		best = fmax(best, power);
		if (fabs(i - bin) < 2)
			ours = fmax(ours, power);
	}
	fftwf_destroy_plan(plan);
	free(values);
	return best > RIVAL_RATIO * ours;
}

void symbol_clock_add(struct findings *findings, const struct trace *trace)
{
	struct symbol_clock *clock = &symbol_clock;
	size_t length = FOLLOW_SYMBOLS * clock->period;

	for (; clock->next + length + clock->period < trace_end(trace); clock->next += length) {
		struct block block = read_block(trace, clock->next, length, clock->period);

		if (block.energy < GAP_ENERGY * clock->energy) {
			findings_break(findings, clock->next / trace->rate);
			continue;
		}
		/* One block is too noisy to count whole turns by. */
		clock->recent = 0.8 * clock->recent + block.line;
		clock->turns += remainder(carg(clock->recent) / (2 * M_PI) - clock->turns, 1);
		series_add(&clock->phase, clock->next,
			   clock->turns + carg(block.line * conj(clock->recent)) / (2 * M_PI),
			   clock->next / trace->rate);
	}
	if (trace->last)
		series_check_jumps(&clock->phase, findings, MIN_JUMP);
	if (clock->phase.line.count < 3)
		findings_set_baud(findings, trace->rate / clock->period, MAX_CLOCK_OFFSET);
	else
		findings_set_baud(findings, trace->rate * (1 / clock->period +
							   regression_slope(&clock->phase.line)),
				  series_slope_error(&clock->phase) * clock->period);
}
