// SPDX-License-Identifier: GPL-2.0
/* Finds the table in a text file: its separator, its columns and its first row. */
#include "text.h"

#define PROBED_LINES	(2 * MAX_HEADER_LINES)

/* How well a separator splits the first lines. @numbers counts the numbers in each column. */
struct split {
	char separator;
	unsigned int score;
	unsigned int rows;
	unsigned int cells;
	unsigned int numbers[MAX_COLUMNS];
};

static bool is_number(struct span cell)
{
	struct number number;

	return number_parse(cell, &number);
}

/* "-0,5" and "1,05" are each one number, as no two integers are written so. */
static bool splits_a_number(const struct row *row, struct span line)
{
	struct span fraction = row_cell(row, 1);

	return row->count == 2 && is_number(line) &&
	       (span_is(row->cells[0], "-0") || (span_len(fraction) > 1 && *fraction.start == '0' &&
						 !memchr(line.start, '.', span_len(line))));
}

/* A row of nothing but numbers counts twice as much as one that has text too. */
static void score_line(struct split *split, struct span line)
{
	unsigned int numbers = 0, texts = 0;
	bool numeric[MAX_COLUMNS];
	struct row row;

	row_split(&row, line, split->separator);
	for (unsigned int i = 0; i < row.count; i++) {
		numeric[i] = is_number(row.cells[i]);
		numbers += numeric[i];
		texts += !numeric[i] && span_len(row.cells[i]);
	}
	if (numbers < (texts ? 2 : 1) || (split->separator == ',' && splits_a_number(&row, line)))
		return;
	split->score += texts ? 1 : 2;
	split->rows++;
	split->cells += numbers;
	for (unsigned int i = 0; i < row.count; i++)
		split->numbers[i] += numeric[i];
}

static void find_separator(struct split *best, struct lines *lines)
{
	for (const char *separator = "\t;, |"; *separator; separator++) {
		struct split split = { .separator = *separator };
		struct span line;

		lines_rewind(lines, 1);
		for (unsigned int i = 0; i < PROBED_LINES && lines_next(lines, &line); i++)
			if (!is_comment(line))
				score_line(&split, line);
		if (split.score > best->score ||
		    (split.score == best->score && split.cells > best->cells))
			*best = split;
	}
}

static bool is_data(const struct table *table, const struct row *row)
{
	unsigned int numbers = 0;

	for (unsigned int i = 0; i < table->count; i++) {
		struct span cell = row_cell(row, table->columns[i].place);

		if (is_number(cell))
			numbers++;
		else if (span_len(cell) || !i)
			return false;
	}
	return numbers >= min(table->count, 2U);
}

/* pandas heads columns that have no names with 0, 1 and so on. */
static bool numbers_the_columns(const struct row *row, struct span next_line, char separator)
{
	struct row next;

	for (unsigned int i = 0; i < row->count; i++)
		if (span_len(row->cells[i]) != 1 || *row->cells[i].start != '0' + (int)i)
			return false;
	row_split(&next, next_line, separator);
	return row->count > 1 && span_len(next.cells[0]) > 1;
}

/* Whether @row starts with a number but has text too. Right above the data, such a row is damaged
 * data and not a header.
 */
static bool is_damaged_data(const struct table *table, const struct row *row)
{
	return table->count > 1 && is_number(row_cell(row, table->columns[0].place)) &&
	       span_len(row_cell(row, table->columns[1].place));
}

/* Whether there is text to the left of the table. */
static bool is_labelled(const struct table *table, const struct row *row)
{
	return table->columns[0].place && span_len(row->cells[0]) && !is_number(row->cells[0]);
}

/* Numbers behind a label are data with a setting beside them, as Tektronix writes it,
 * or a setting's own values, as Yokogawa does. They are data if they lead without a break
 * to a row with no label, or if there is no such row. Returns 0 if there is no data.
 */
static u64 find_first_line(const struct table *table, struct lines *lines)
{
	/* Where the latest run of damaged rows starts, and the latest run of possible data. */
	u64 damaged = 0, unbroken = 0;
	u64 first_labelled = 0;
	struct span line;
	struct row row;

	lines_rewind(lines, 1);
	for (unsigned int i = 0; i <= MAX_HEADER_LINES && lines_next(lines, &line); i++) {
		u64 start = damaged ? damaged : lines->number;

		row_split(&row, line, table->separator);
		if (is_comment(line))
			continue;
		if (!is_data(table, &row)) {
			damaged = is_damaged_data(table, &row) ? start : 0;
			if (!damaged)
				unbroken = 0;
			continue;
		}
		if (!unbroken)
			unbroken = start;
		if (!is_labelled(table, &row)) {
			if (!i && lines_next(lines, &line) &&
			    numbers_the_columns(&row, line, table->separator))
				return lines->number;
			return unbroken;
		}
		if (!first_labelled)
			first_labelled = start;
		if (table->columns[0].place == 1 && settings_is_name(row.cells[0]))
			unbroken = 0;
		damaged = 0;
	}
	return first_labelled;
}

static noreturn void die_without_table(struct lines *lines)
{
	char start[CHANNEL_NAME_SIZE];
	struct span line;

	lines_rewind(lines, 1);
	if (!lines_next(lines, &line))
		die(lines->input->name, "the file has nothing but empty lines%s",
		    lines->ended ? "" : " at its start");
	copy_printable(start, line.start, span_len(line));
	die(lines->input->name,
	    "no samples: it is text with no rows of numbers in its first %u lines; it starts with '%s'",
	    MAX_HEADER_LINES, start);
}

void table_find(struct table *table, struct lines *lines)
{
	struct split split = {};

	find_separator(&split, lines);
	if (split.numbers[MAX_COLUMNS - 1])
		die(lines->input->name,
		    "it has more than the limit of %u columns; a record has one sample on each line",
		    MAX_COLUMNS - 1);
	table->separator = split.separator;
	for (unsigned int i = 0; i < MAX_COLUMNS; i++)
		if (split.numbers[i] > split.rows / 4)
			table->columns[table->count++].place = i;
	if (table->count)
		table->first_line = find_first_line(table, lines);
	if (!table->first_line)
		die_without_table(lines);
}
