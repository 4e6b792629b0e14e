/* SPDX-License-Identifier: GPL-2.0 */
/* When each symbol was: a line through marks. */
#ifndef T1TOOL_SLICER_TIMES_H
#define T1TOOL_SLICER_TIMES_H

#include "line/base.h"

#define TIMES_KEPT	(64 << 10)

struct time_mark {
	u64 position;
	double time;
};

/* It starts as zeros. */
struct times {
	size_t count;
	struct time_mark marks[TIMES_KEPT];
};

void times_mark(struct times *times, u64 position, double time);
double times_at(const struct times *times, u64 position);

#endif /* T1TOOL_SLICER_TIMES_H */
