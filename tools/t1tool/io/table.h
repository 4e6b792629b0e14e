/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the table in a text file: its separator, its columns and its first row. */
#ifndef T1TOOL_RECORD_TABLE_H
#define T1TOOL_RECORD_TABLE_H

#include "channels.h"
#include "settings.h"

/* Lines that are not empty, above the table and below it. */
#define MAX_HEADER_LINES	1000

/* @place counts all cells of a row, from 0. @is_time goes by the header alone. */
struct column {
	unsigned int place;
	char name[CHANNEL_NAME_SIZE];
	struct unit unit;
	bool is_time;
};

/* @columns are those that hold numbers. */
struct table {
	char separator;
	u64 first_line;
	unsigned int count;
	struct column columns[MAX_COLUMNS];
	struct record_settings settings;
};

void table_find(struct table *table, struct lines *lines);
/* Names the columns and reads the settings. */
void table_read_header(struct table *table, struct lines *lines);

static inline bool is_comment(struct span line)
{
	return (*line.start == '#' && !span_starts(line, "#n/a")) || *line.start == '%';
}

#endif /* T1TOOL_RECORD_TABLE_H */
