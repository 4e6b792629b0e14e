// SPDX-License-Identifier: GPL-2.0
/* The names and units above a table's columns, and the settings around it. */
#include <ctype.h>

#include "table.h"

/* Settings beside the data are in its first rows. */
#define ROWS_WITH_SETTINGS	32

static bool names_time(struct span name)
{
	static const char *const words[] = { "time", "zeit", "temps", "tempo", "tiempo" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (span_starts(name, words[i]))
			return true;
	return span_is(name, "t");
}

static bool names_axis(struct span name)
{
	return !span_len(name) || names_time(name) || span_is(name, "x") ||
	       span_is(name, "x-axis") || span_is(name, "index") || span_is(name, "source");
}

/* Takes the unit off "CH1 (mV)", "time_ns" or "U/V". One that stands alone leaves nothing. */
static struct unit take_unit(struct span *name)
{
	for (const char *at = name->end; at > name->start && name->end - at < 16;) {
		struct unit unit;

		at--;
		if (at > name->start && !strchr(" _/", at[-1]) && *at != '(' && *at != '[')
			continue;
		unit = unit_parse((struct span){ at, name->end });
		if (!unit.quantity)
			continue;
		while (at > name->start && strchr(" _/", at[-1]))
			at--;
		/* Rohde & Schwarz write "C1 in V". */
		if (at - name->start > 3 && !memcmp(at - 3, " in", 3))
			at -= 3;
		name->end = at;
		return unit;
	}
	return (struct unit){ .scale = 1 };
}

static void name_columns(struct table *table, const struct row *row)
{
	for (unsigned int i = 0; i < table->count; i++) {
		struct column *column = &table->columns[i];
		struct span name = row_cell(row, column->place);
		struct unit unit = take_unit(&name);

		if (unit.quantity)
			column->unit = unit;
		if (span_len(name))
			copy_printable(column->name, name.start, span_len(name));
		column->is_time |= names_time(name) || unit.quantity == QUANTITY_SECONDS;
	}
}

static bool holds_units(const struct table *table, const struct row *row)
{
	return unit_parse(row_cell(row, table->columns[table->count - 1].place)).quantity;
}

/* Not a title, which leaves cells blank, nor a setting, which has a number. */
static bool holds_names(const struct table *table, const struct row *row)
{
	bool has_axis = table->count > 1 && names_axis(row_cell(row, table->columns[0].place));
	struct number number;

	if (table->separator == ' ' && row->count > table->count + 1)
		return false;
	for (unsigned int i = has_axis; i < table->count; i++) {
		struct span cell = row_cell(row, table->columns[i].place);

		if (!span_len(cell) || (!has_axis && number_parse(cell, &number)))
			return false;
	}
	return table->count > 1 ||
	       !number_parse(row_cell(row, table->columns[0].place + 1), &number);
}

static bool is_blank(const struct row *row)
{
	for (unsigned int i = 0; i < row->count; i++)
		if (span_len(row->cells[i]))
			return false;
	return true;
}

/* As in "12:33:56" or "2019/11/26". */
static bool is_date_or_hour(struct span cell)
{
	const char *at = cell.start;

	while (at < cell.end && isdigit((u8)*at))
		at++;
	return at > cell.start && cell.end - at > 3 && (*at == ':' || *at == '/') &&
	       memchr(at + 1, *at, cell.end - at - 1);
}

/* Not a setting, nor a row that has a time and no sample yet. */
static bool may_be_header(const struct table *table, const struct row *row)
{
	struct span first = row_cell(row, table->columns[0].place);
	struct number number;

	return !is_blank(row) && !settings_is_name(first) && !settings_is_name(row->cells[0]) &&
	       !number_parse(first, &number) && !is_date_or_hour(row_cell(row, 1));
}

static bool is_among(struct span cell, const char *const *words)
{
	for (; *words; words++)
		if (span_is(cell, *words))
			return true;
	return false;
}

/* As "CH2", "C2" and "Channel B" do. */
static bool names_channel(struct span cell)
{
	char name[CHANNEL_NAME_SIZE];
	const char *rest;

	copy_printable(name, cell.start, span_len(cell));
	rest = channel_short_name(name);
	return rest != name && *rest && strlen(rest) <= 2;
}

/* Many makers list the channels among the settings, behind a label of their own. @list
 * takes the names if @row has one for each column, or for each but that of the times.
 */
static void take_list(const struct table *table, const struct row *row, struct row *list)
{
	static const char *const labels[] = {
		"source", "tracename", "trace name", "channel", "channels", "channel name",
		"signal name", NULL
	};
	bool is_announced = is_among(row->cells[0], labels);
	unsigned int end = row->count;
	struct row names = {};

	/* The samples may be to the right of the settings. */
	if (table->columns[0].place > 1)
		end = min(end, table->columns[0].place);
	for (unsigned int i = !names_channel(row->cells[0]); i < end; i++) {
		struct span name = row->cells[i];

		if (!span_len(name) || is_among(name, labels))
			continue;
		take_unit(&name);
		if (!is_announced && !names_channel(name))
			return;
		names.cells[names.count++] = name;
	}
	if (names.count && names.count <= table->count && names.count + 1 >= table->count)
		*list = names;
}

/* sigrok lists the channels in a comment, as in "; Channels (2/13): A0, A1". */
static void take_comment_list(const struct table *table, struct span line, struct row *list)
{
	const char *colon = memchr(line.start, ':', span_len(line));
	struct row names;

	line.start += *line.start == ';' || is_comment(line);
	if (!colon || !span_starts(span_trim(line), "channels"))
		return;
	row_split(&names, (struct span){ colon + 1, line.end }, ',');
	if (names.count <= table->count && names.count + 1 >= table->count)
		*list = names;
}

static bool has_twin(const struct table *table, const struct column *column)
{
	for (const struct column *other = table->columns; other < table->columns + table->count;
	     other++)
		if (other != column && !strcmp(other->name, column->name))
			return true;
	return false;
}

/* A name right above a column stands, unless it would fit any channel, as a setting does. */
static void name_from_list(struct table *table, const struct row *list)
{
	static const char *const vague[] = {
		"", "ampl", "amplitude", "data", "value", "voltage", "v dc", "v ac", "y", NULL
	};
	unsigned int first = table->columns[table->count - 1].is_time ? 0 :
			     table->count - list->count;
	bool twins = false;

	for (unsigned int i = 0; i < list->count; i++)
		twins |= has_twin(table, &table->columns[first + i]);
	for (unsigned int i = 0; i < list->count; i++) {
		struct column *column = &table->columns[first + i];
		struct span own = { column->name, column->name + strlen(column->name) };

		if (!column->is_time && (twins || is_among(own, vague)))
			copy_printable(column->name, list->cells[i].start,
				       span_len(list->cells[i]));
	}
}

/* The last row has names or units, and units may have names above them. */
static void read_last_rows(struct table *table, const struct row *above, const struct row *last)
{
	struct span corner = row_cell(above, table->columns[0].place);
	bool units = holds_units(table, last);

	if (units && holds_names(table, above) &&
	    (names_axis(corner) || take_unit(&corner).quantity ||
	     span_starts(row_cell(last, table->columns[0].place), "(")))
		name_columns(table, above);
	if (units || holds_names(table, last))
		name_columns(table, last);
	for (unsigned int i = 0; i < above->count; i++)
		settings_scan_pair(&table->settings, above->cells[i], row_cell(last, i));
}

void table_read_header(struct table *table, struct lines *lines)
{
	struct row above = {}, last = {}, list = {}, row;
	struct span line;

	for (unsigned int i = 0; i < table->count; i++)
		table->columns[i].unit.scale = 1;
	lines_rewind(lines, 1);
	while (lines_next(lines, &line) && lines->number < table->first_line + ROWS_WITH_SETTINGS) {
		bool comment = is_comment(line);

		settings_scan_line(&table->settings, line, table->separator);
		take_comment_list(table, line, &list);
		line.start += comment;
		row_split(&row, line, table->separator);
		take_list(table, &row, &list);
		if (lines->number >= table->first_line || !may_be_header(table, &row) ||
		    (span_starts(line, "; ") && table->separator != ';'))
			continue;
		/* A remark between the names and the data does not replace them. */
		if (comment && !holds_names(table, &row))
			continue;
		above = last;
		last = row;
	}
	read_last_rows(table, &above, &last);
	name_from_list(table, &list);
}
