/* SPDX-License-Identifier: GPL-2.0 */
/* One row of a timeline: bars and their texts, on a chart whose x axis is in seconds. */
#ifndef T1TOOL_PLOT_ROW_H
#define T1TOOL_PLOT_ROW_H

#include "chart.h"
#include "decode/timeline.h"

/* Of each of a row's lines. */
#define ROW_HEIGHT	21

/* The events of one kind that are in view. @rest stands for those that were not kept. */
struct row {
	const struct timeline_event *events[TIMELINE_KEPT_OF_A_KIND + 1];
	size_t count;
	struct timeline_event rest;
	u64 omitted;
};

static inline double seconds(u64 ns)
{
	return ns / 1e9;
}

/* Returns whether the row holds anything, as the other functions need it to. */
bool row_gather(struct row *row, const struct axis *time, const struct timeline *timeline,
		enum timeline_kind kind);
unsigned int row_lines(const struct chart *chart, const struct row *row);

/* @y is the middle of the first line. */
void row_draw(const struct chart *chart, const struct row *row, double y);
void row_draw_total(const struct chart *chart, const struct row *row, double y);

#endif /* T1TOOL_PLOT_ROW_H */
