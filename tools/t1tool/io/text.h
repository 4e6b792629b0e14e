/* SPDX-License-Identifier: GPL-2.0 */
/* The layers under the reader of CSV and TSV records: lines, cells, numbers and the table. */
#ifndef T1TOOL_IO_TEXT_H
#define T1TOOL_IO_TEXT_H

#include "format.h"

#define MAX_LINE	(64 << 10)
/* The preview is the start of the file, which can be read more than once. */
#define PREVIEW_SIZE	(4 << 20)
#define LINES_READ_SIZE	(64 << 10)

struct span {
	const char *start;
	const char *end;
};

/**
 * struct lines - the lines of a text file, converted to UTF-8 if the file is UTF-16
 * @input: the file
 * @encoding: the file's encoding
 * @streaming: the user sets this when it is done with the preview, which may then be overwritten
 * @ended: @text holds the end of the file
 * @unfinished: the latest line has no line end, and may be cut short
 * @after_cr: the latest line ended in a CR, so an LF that follows belongs to it
 * @number: the number of the latest line, from 1
 * @next: where in @text the next line starts
 * @len: the number of bytes in @text
 * @wide_len: the number of bytes in @wide, which are the start of a character
 * @wide: UTF-16 that has yet to be converted
 * @text: the buffer. It has room for one more read, which UTF-8 can make longer by half,
 *	and for an LF after the text.
 */
struct lines {
	struct input *input;
	enum encoding encoding;
	bool streaming;
	bool ended;
	bool unfinished;
	bool after_cr;
	u64 number;
	size_t next;
	size_t len;
	size_t wide_len;
	char wide[LINES_READ_SIZE];
	char text[PREVIEW_SIZE + 2 * LINES_READ_SIZE];
};

void lines_open(struct lines *lines, struct input *input);
/* Gives the next line that is not empty. A line of the preview stays valid until &lines.streaming
 * is set, and any other line until the next call.
 */
bool lines_next(struct lines *lines, struct span *line);
/* Goes back in the preview, so that the line with @number comes next. */
void lines_rewind(struct lines *lines, u64 number);

static inline size_t span_len(struct span span)
{
	return span.end - span.start;
}

#define MAX_COLUMNS	256

enum quantity {
	QUANTITY_NONE,
	QUANTITY_SECONDS,
	QUANTITY_VOLTS,
	QUANTITY_RATE,
};

/* @scale converts a number to seconds, volts or samples a second. */
struct unit {
	enum quantity quantity;
	double scale;
};

/* @digit is the place value of the last digit. If the cell has a unit, @quantity is set, and
 * @value and @digit are scaled by it.
 */
struct number {
	double value;
	double digit;
	enum quantity quantity;
};

/* The cells have neither quotes nor spaces around them. Cells past MAX_COLUMNS are dropped. */
struct row {
	unsigned int count;
	struct span cells[MAX_COLUMNS];
};

/* A space as @separator stands for any run of spaces and tabs. */
void row_split(struct row *row, struct span line, char separator);

static inline struct span row_cell(const struct row *row, unsigned int column)
{
	return column < row->count ? row->cells[column] : (struct span){};
}

struct span span_trim(struct span text);
/* These two comparisons ignore case. */
bool span_is(struct span text, const char *word);
bool span_starts(struct span text, const char *word);

/* Returns the end of the digits that @text starts with, or NULL if there are none. */
const char *number_scan(struct span text, struct number *number);
/* Parses all of @text as digits with or without a unit, or as a word for NaN or infinity. */
bool number_parse(struct span text, struct number *number);
/* Parses all of @text as a unit, such as "mV", "(us)" or "Second". */
struct unit unit_parse(struct span text);

/* What the lines above or beside a table say about its samples. A member that no line states is
 * 0.
 */
struct record_settings {
	double rate;
	u64 length;
	u32 segments;
	struct unit time_unit;
	struct unit level_unit;
};

/* The most lines, not counting empty ones, that may come above the table or below it. */
#define MAX_HEADER_LINES	1000

/* @place is the index among all cells of a row. @is_time says that the header names a time. */
struct column {
	unsigned int place;
	char name[CHANNEL_NAME_SIZE];
	struct unit unit;
	bool is_time;
};

/* @columns lists only the columns that hold numbers. */
struct table {
	char separator;
	u64 first_line;
	unsigned int count;
	struct column columns[MAX_COLUMNS];
	struct record_settings settings;
};

/* Finds the separator, the columns and the first row of samples, or ends the program. */
void table_find(struct table *table, struct lines *lines);
/* Whether @cell starts with the name of a setting. */
bool settings_is_name(struct span cell);
/* Names the columns and reads the settings. */
void table_read_header(struct table *table, struct lines *lines);

static inline bool is_comment(struct span line)
{
	return (*line.start == '#' && !span_starts(line, "#n/a")) || *line.start == '%';
}

#endif /* T1TOOL_IO_TEXT_H */
