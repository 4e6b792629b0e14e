// SPDX-License-Identifier: GPL-2.0
#include "format.h"
#include "timebase.h"

/* The share of a step that a time may be off beyond its rounding. */
#define SLACK		0.1
/* A line through a staircase of N steps is wrong by about 1/N^2. */
#define MIN_STAIRS	100
/* No rate is moved further than this to make it round. */
#define MAX_ROUNDING	0.0001

/* Many programs keep times as 32-bit floats, and print more digits than those have. */
static double rounding_error(double time, double digit)
{
	double error = digit / 2 + fabs(time) * 2 * DBL_EPSILON;

	if (digit && fabs(time) < FLT_MAX && fabs((float)time - time) <= error)
		error += fabs(time) * FLT_EPSILON / 2;
	return error;
}

/* Each stamp narrows the range of steps that lead to it from the anchor. */
static enum step narrow(struct timebase *timebase, const struct stamp *stamp)
{
	double per_row = 1.0 / (s64)(stamp->row - timebase->anchor.row);
	double step = (stamp->time - timebase->anchor.time) * per_row;
	double doubt = (stamp->error + timebase->anchor.error) * per_row;
	double margin = doubt + SLACK * step * per_row;

	if (stamp->time < timebase->last.time)
		return STEP_BACKWARDS;
	if (step - margin > timebase->longest)
		return STEP_LONG;
	if (step + margin < timebase->shortest)
		return STEP_SHORT;
	timebase->shortest = max(timebase->shortest, step - margin);
	timebase->longest = min(timebase->longest, step + margin);
	timebase->doubt = min(timebase->doubt, doubt);
	return STEP_EVEN;
}

enum step timebase_check(struct timebase *timebase, u64 row, double time, double digit)
{
	struct stamp stamp = { row, time, rounding_error(time, digit) };
	enum step step = timebase->count ? narrow(timebase, &stamp) : STEP_EVEN;

	if (step != STEP_EVEN)
		return step;
	if (!timebase->count++)
		*timebase = (struct timebase){ .count = 1, .anchor = stamp, .last = stamp,
					       .longest = INFINITY, .doubt = INFINITY,
					       .origin = time };
	if (stamp.error < timebase->anchor.error / 2)
		timebase->anchor = stamp;
	timebase->changes += time != timebase->last.time;
	timebase->last = stamp;
	return STEP_EVEN;
}

void timebase_fit(struct timebase *timebase)
{
	double row = timebase->last.row, time = timebase->last.time - timebase->origin;
	double row_off = row - timebase->mean_row;

	timebase->mean_row += row_off / timebase->count;
	timebase->mean_time += (time - timebase->mean_time) / timebase->count;
	timebase->row_squares += row_off * (row - timebase->mean_row);
	timebase->products += row_off * (time - timebase->mean_time);
}

double timebase_doubt(const struct timebase *timebase)
{
	return timebase->doubt * timebase->row_squares / timebase->products + RATE_EPSILON;
}

double timebase_rate(const struct timebase *timebase)
{
	if (!timebase->changes ||
	    (timebase->changes < MIN_STAIRS && timebase->changes + 1 < timebase->count))
		return 0;
	return rate_from_interval(timebase->products / timebase->row_squares,
				  fmin(timebase_doubt(timebase), MAX_ROUNDING));
}
