/* SPDX-License-Identifier: GPL-2.0 */
/* A record as CSV or TSV. Its preview is surveyed, and then all of it is read. */
#ifndef T1TOOL_RECORD_TEXT_H
#define T1TOOL_RECORD_TEXT_H

#include "format.h"
#include "table.h"
#include "timebase.h"

/**
 * struct text - the state of a record in text
 * @state: what every format has
 * @table: its layout
 * @channels: the source of each is one of the table's columns
 * @axis: the column of times or else of sample numbers, or NULL
 * @axis_counts: it has sample numbers
 * @rate_given: --rate overrides it
 * @timebase: follows @axis
 * @row: the latest
 * @rows: how many have been read
 * @blanks: rows without a sample, which count only between two that have one
 * @held: the sample behind them
 * @holding: whether @held is yet to be given
 * @started: whether any row has had a sample
 * @lines: the file
 */
struct text {
	struct record_state state;
	struct table table;
	struct channels channels;
	const struct column *axis;
	bool axis_counts;
	bool rate_given;
	struct timebase timebase;
	struct row row;
	u64 rows;
	u64 blanks;
	float held;
	bool holding;
	bool started;
	struct lines lines;
};

/* Tells the axis from the channels, and settles the rate. */
void text_survey(struct record *record, struct text *text);

void text_rewind(struct text *text);
bool text_next_row(struct text *text);
/* Of the latest row, and scaled by the column's unit. */
bool text_number(const struct text *text, const struct column *column, struct number *number);
/* Returns whether the latest row has a time, and one that is in step. */
bool text_check_time(struct record *record, struct text *text);

#endif /* T1TOOL_RECORD_TEXT_H */
