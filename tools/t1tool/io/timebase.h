/* SPDX-License-Identifier: GPL-2.0 */
/* Follows a column of times, which are rounded, to see that its steps are even. */
#ifndef T1TOOL_RECORD_TIMEBASE_H
#define T1TOOL_RECORD_TIMEBASE_H

#include "line/base.h"

enum step {
	STEP_EVEN,
	STEP_BACKWARDS,
	STEP_LONG,
	STEP_SHORT,
};

/* @error is the most that rounding has moved @time. */
struct stamp {
	u64 row;
	double time;
	double error;
};

/**
 * struct timebase - starts as zeros
 * @count: of stamps
 * @changes: how many differed from the one before
 * @anchor: an early one, and as exact as any since
 * @last: the latest
 * @shortest: the least step that fits them all
 * @longest: and the greatest
 * @doubt: how far rounding may have moved the step
 * @origin: the first time
 * @mean_row: for the line of least squares
 * @mean_time: likewise, from @origin
 * @row_squares: likewise
 * @products: likewise
 */
struct timebase {
	u64 count;
	u64 changes;
	struct stamp anchor;
	struct stamp last;
	double shortest;
	double longest;
	double doubt;
	double origin;
	double mean_row;
	double mean_time;
	double row_squares;
	double products;
};

/* @digit is the worth of the last digit of @time, or 0 if that is exact. */
enum step timebase_check(struct timebase *timebase, u64 row, double time, double digit);
/* Adds the stamp that was checked last to the line of least squares. */
void timebase_fit(struct timebase *timebase);
/* The rate of that line, or 0 if the times have too few digits to give one. */
double timebase_rate(const struct timebase *timebase);
/* The share by which it may be wrong. */
double timebase_doubt(const struct timebase *timebase);

#endif /* T1TOOL_RECORD_TIMEBASE_H */
