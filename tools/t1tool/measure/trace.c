// SPDX-License-Identifier: GPL-2.0
/* The window that slides over a record: its samples, the voltage between them, and the check that
 * their power stays the same from start to end.
 */
#include <stdlib.h>

#include "cli/message.h"
#include "cli/progress.h"
#include "measure.h"

#define TAPS		(2 * TRACE_REACH)
#define PHASES		256
#define READ_SIZE	65536

static float kernel[PHASES + 1][TAPS];

void *measure_alloc(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		die("measure", "%s", strerror(ENOMEM));
	return memory;
}

/* The kernel is a sinc under a Blackman window, which is flat to 0.4 of the sample rate. */
static void make_kernel(void)
{
	for (int phase = 0; phase <= PHASES; phase++) {
		for (int tap = 0; tap < TAPS; tap++) {
			double x = M_PI * (tap - (TRACE_REACH - 1) - (double)phase / PHASES);
			double window = 0.42 + 0.5 * cos(x / TRACE_REACH) +
					0.08 * cos(2 * x / TRACE_REACH);

			kernel[phase][tap] = x ? window * sin(x) / x : 1;
		}
	}
}

double trace_at(const struct trace *trace, double position)
{
	u64 whole = position;
	const float *volts = trace->volts + (whole - trace->start) - (TRACE_REACH - 1);
	double phase = (position - whole) * PHASES;
	int row = phase;
	float centre = volts[TRACE_REACH], before = 0, after = 0;

	/* Taking out the centre makes the gain at DC exact, whatever the offset. */
	for (int tap = 0; tap < TAPS; tap++) {
		before += (volts[tap] - centre) * kernel[row][tap];
		after += (volts[tap] - centre) * kernel[row + 1][tap];
	}
	return centre + before + (after - before) * (phase - row);
}

static void fill(struct trace *trace)
{
	while (trace->count < TRACE_SIZE && !trace->last) {
		float *volts = trace->volts + trace->count;
		size_t got = record_read(trace->record, volts,
					 min_t(size_t, READ_SIZE, TRACE_SIZE - trace->count));

		trace->count += got;
		trace->last = !got;
		progress_update(trace_end(trace), record_share_done(trace->record));
	}
}

void trace_open(struct trace *trace, struct record *record)
{
	*trace = (struct trace){
		.record = record,
		.rate = record->rate,
		.volts = measure_alloc(TRACE_SIZE, sizeof(*trace->volts)),
	};
	make_kernel();
	fill(trace);
}

bool trace_advance(struct trace *trace)
{
	size_t dropped = TRACE_SIZE - TRACE_KEPT;

	if (trace->last)
		return false;
	memcpy(trace->volts, trace->volts + dropped, TRACE_KEPT * sizeof(*trace->volts));
	trace->start += dropped;
	trace->count = TRACE_KEPT;
	fill(trace);
	return true;
}

void trace_close(struct trace *trace)
{
	free(trace->volts);
}

/* No pattern but a slow square wave holds one level for this long. */
#define PIECE_SYMBOLS	32
#define BLOCK_SYMBOLS	2048
/* A piece with less of the usual power is a dropout. */
#define DROPOUT		0.03
/* The highest ratio of two blocks' powers. The power of random symbols scatters by 1.6 % from
 * block to block.
 */
#define MAX_SWING	1.2
#define MAX_SWING_SQUARE 1.1

/**
 * struct power - the signal's power, taken in short pieces and in blocks of pieces
 * @pieces: the number of pieces that have been read
 * @block: the sum of the pieces' variances since the last whole block
 * @weakest: the lowest variance of any piece
 * @weakest_at: the time of that piece, in seconds
 * @lowest: the lowest mean variance of any block
 * @highest: the highest mean variance of any block
 */
struct power {
	u64 pieces;
	double block;
	double weakest;
	double weakest_at;
	double lowest;
	double highest;
};

static double variance(const float *volts, size_t count)
{
	double sum = 0, squares = 0;

	for (size_t i = 0; i < count; i++) {
		double level = volts[i] - volts[0];

		sum += level;
		squares += level * level;
	}
	return (squares - sum * sum / count) / count;
}

static void add_block(struct power *power, struct findings *findings, double level,
		      double seconds)
{
	double swing = findings->pattern->shape == SHAPE_SQUARE ? MAX_SWING_SQUARE : MAX_SWING;

	power->lowest = power->highest ? fmin(power->lowest, level) : level;
	power->highest = fmax(power->highest, level);
	if (power->weakest < DROPOUT * level)
		findings_break(findings, power->weakest_at);
	if (power->highest > swing * power->lowest && !findings->level_changes_at)
		findings->level_changes_at = seconds;
}

void power_check(struct findings *findings, const struct trace *trace)
{
	/* A piece of a square wave holds whole periods. */
	double cycle = findings->pattern->shape == SHAPE_SQUARE ? 2 * findings->hold : 1;
	double symbols = cycle * ceil(PIECE_SYMBOLS / cycle), length = symbols * findings->period;
	unsigned int per_block = BLOCK_SYMBOLS / symbols;
	static struct power power;

	while ((power.pieces + 1) * length < trace_end(trace)) {
		u64 from = power.pieces * length, to = (power.pieces + 1) * length;
		double level = variance(trace->volts + (from - trace->start), to - from);

		if (!power.pieces++ || level < power.weakest) {
			power.weakest = level;
			power.weakest_at = from / trace->rate;
		}
		power.block += level;
		if (power.pieces % per_block)
			continue;
		add_block(&power, findings, power.block / per_block,
			  (to - per_block * length / 2) / trace->rate);
		power.block = 0;
	}
}
