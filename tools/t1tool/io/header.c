// SPDX-License-Identifier: GPL-2.0
/* Reads the header of a table: the settings above and beside it, and the names and units of its
 * columns.
 */
#include <ctype.h>

#include "text.h"

/* Settings beside the data are in its first rows. */
#define ROWS_WITH_SETTINGS	32

/* Settings are short, so only this much of a line is searched for them. */
#define MAX_SCANNED	1024

enum setting {
	SETTING_INTERVAL,
	SETTING_RATE,
	SETTING_LENGTH,
	SETTING_SEGMENTS,
	SETTING_TIME_UNIT,
	SETTING_LEVEL_UNIT,
};

/* The names are in lower case, and without spaces, hyphens and underscores. */
static const struct key {
	const char *name;
	enum setting setting;
} keys[] = {
	{ "sampleinterval", SETTING_INTERVAL },
	{ "samplinginterval", SETTING_INTERVAL },
	{ "sampleperiod", SETTING_INTERVAL },
	{ "samplingperiod", SETTING_INTERVAL },
	{ "increment", SETTING_INTERVAL },
	{ "xincrement", SETTING_INTERVAL },
	{ "xinc", SETTING_INTERVAL },
	{ "tinc", SETTING_INTERVAL },
	{ "hresolution", SETTING_INTERVAL },
	{ "timestep", SETTING_INTERVAL },
	{ "deltat", SETTING_INTERVAL },
	{ "dt", SETTING_INTERVAL },
	{ "samplerate", SETTING_RATE },
	{ "samplingrate", SETTING_RATE },
	{ "samplefrequency", SETTING_RATE },
	{ "samplingfrequency", SETTING_RATE },
	{ "fs", SETTING_RATE },
	{ "recordlength", SETTING_LENGTH },
	{ "segmentsize", SETTING_LENGTH },
	{ "segments", SETTING_SEGMENTS },
	{ "points", SETTING_LENGTH },
	{ "horizontalunits", SETTING_TIME_UNIT },
	{ "xunits", SETTING_TIME_UNIT },
	{ "hunit", SETTING_TIME_UNIT },
	{ "verticalunits", SETTING_LEVEL_UNIT },
	{ "yunits", SETTING_LEVEL_UNIT },
	{ "vunit", SETTING_LEVEL_UNIT },
};

static const char *skip_any(const char *at, const char *end, const char *set)
{
	while (at < end && *at && strchr(set, *at))
		at++;
	return at;
}

static const char *find_any(const char *at, const char *end, const char *set)
{
	while (at < end && !strchr(set, *at))
		at++;
	return at;
}

/* Takes the key off the start of @text. */
static const struct key *take_key(struct span *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		const char *at = text->start, *name = keys[i].name;

		for (; *name && at < text->end && tolower((u8)*at) == *name; name++)
			at = name[1] ? skip_any(at + 1, text->end, " -_") : at + 1;
		if (!*name && (at == text->end || !isalnum((u8)*at))) {
			text->start = at;
			return &keys[i];
		}
	}
	return NULL;
}

bool settings_is_name(struct span cell)
{
	return take_key(&cell);
}

/* Takes a unit off the start of @text, as after the name in "Sample Rate (GS/s)" or "dt_ns". */
static struct unit take_leading_unit(struct span *text)
{
	const char *start = skip_any(text->start, text->end, " _(["), *end;
	struct unit unit;

	end = find_any(start, text->end, ")]:=,;\t\" ");
	unit = unit_parse((struct span){ start, end });
	if (unit.quantity)
		text->start = skip_any(end, text->end, ")]");
	return unit;
}

/* Parses a prefix without a unit, as in "2.5G" or "400p". The setting implies the unit. */
static struct unit parse_prefix(struct span text, enum setting setting)
{
	char unit[8];
	int len;

	if (span_len(text) != 1 || setting == SETTING_LENGTH || setting == SETTING_SEGMENTS)
		return (struct unit){ .scale = 1 };
	len = sprintf(unit, "%c%s", *text.start, setting == SETTING_RATE ? "Hz" : "s");
	return unit_parse((struct span){ unit, unit + len });
}

/* More digits, as in "2 500 000", show that only a part of the number was read. */
static bool continues_number(struct span rest)
{
	rest.start += span_len(rest) > 1 && strchr(".,", *rest.start) && isdigit((u8)rest.start[1]);
	return isalnum((u8)*rest.start);
}

/* @unit comes from the setting's name. A unit after the digits takes precedence. */
static void set_number(struct record_settings *settings, enum setting setting, struct span value,
		       struct unit unit)
{
	struct number number;

	value.start = number_scan(value, &number);
	if (!value.start || !(number.value > 0))
		return;
	if (span_len(span_trim(value))) {
		struct unit own = take_leading_unit(&value);

		if (!own.quantity)
			own = parse_prefix(span_trim(value), setting);
		if (!own.quantity && continues_number(span_trim(value)))
			return;
		unit = own.quantity ? own : unit;
	}
	number.value *= unit.scale;
	if (setting == SETTING_LENGTH && number.value < 1e15)
		settings->length = llround(number.value);
	else if (setting == SETTING_SEGMENTS && number.value < 1e9)
		settings->segments = lround(number.value);
	else if (setting == SETTING_RATE && !settings->rate)
		settings->rate = number.value;
	else if (setting == SETTING_INTERVAL)
		settings->rate = rate_from_interval(number.value, RATE_EPSILON);
}

static void set_value(struct record_settings *settings, enum setting setting, struct span value,
		      struct unit unit)
{
	const char *colon = find_any(value.start, value.end, ":");

	/* Siglent writes "Analog:14000" and "CH1:V". */
	if (colon < value.end && isalpha((u8)*value.start))
		value = span_trim((struct span){ colon + 1, value.end });
	if (setting == SETTING_TIME_UNIT)
		settings->time_unit = unit_parse(value);
	else if (setting == SETTING_LEVEL_UNIT)
		settings->level_unit = unit_parse(value);
	else
		set_number(settings, setting, value, unit);
}

/* Reads the value from the rest of the name's cell, or else from the next cell. */
static void scan_value(struct record_settings *settings, enum setting setting, struct span rest,
		       char separator)
{
	struct unit unit = { .scale = 1 };
	struct span value;
	struct row row;

	if (setting != SETTING_TIME_UNIT && setting != SETTING_LEVEL_UNIT)
		unit = take_leading_unit(&rest);
	rest.start = skip_any(rest.start, rest.end, " :=\"");
	if (rest.start < rest.end && strchr(",;\t", *rest.start))
		separator = *rest.start++;
	row_split(&row, rest, separator == ' ' ? '\t' : separator);
	value = row.cells[0];
	/* Tektronix gives the unit a cell of its own. */
	if (!unit.quantity)
		unit = unit_parse(row_cell(&row, 1));
	if (span_len(value))
		set_value(settings, setting, value, unit);
}

/* Reads each setting whose value follows its name on the line. */
static void settings_scan_line(struct record_settings *settings, struct span line, char separator)
{
	line.end = line.start + min_t(size_t, span_len(line), MAX_SCANNED);
	while (line.start < line.end) {
		const struct key *key;

		line.start = skip_any(line.start, line.end, " \t,;\"'#%/");
		key = take_key(&line);
		if (key)
			scan_value(settings, key->setting, line, separator);
		line.start = find_any(line.start, line.end, "\t,;");
		line.start += line.start < line.end;
	}
}

/* Reads a setting whose value is below its name, as Rigol's "Increment" is. */
static void settings_scan_pair(struct record_settings *settings, struct span name,
			       struct span value)
{
	const struct key *key = take_key(&name);

	if (!key || !span_len(value))
		return;
	if (key->setting == SETTING_INTERVAL || key->setting == SETTING_RATE)
		set_value(settings, key->setting, value, take_leading_unit(&name));
}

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

/* Takes the unit off "CH1 (mV)", "time_ns" or "U/V". A unit alone leaves an empty name. */
static struct unit take_trailing_unit(struct span *name)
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
		struct unit unit = take_trailing_unit(&name);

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

/* Whether @row names the columns. A title leaves cells blank, and a setting has a number. */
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

/* Whether @cell is like "12:33:56" or "2019/11/26". */
static bool is_date_or_hour(struct span cell)
{
	const char *at = cell.start;

	while (at < cell.end && isdigit((u8)*at))
		at++;
	return at > cell.start && cell.end - at > 3 && (*at == ':' || *at == '/') &&
	       memchr(at + 1, *at, cell.end - at - 1);
}

/* A header is neither a setting nor a row that has a time and no sample yet. */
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

/* Whether @cell is like "CH2", "C2" or "Channel B". */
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
		take_trailing_unit(&name);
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

static bool has_duplicate(const struct table *table, const struct column *column)
{
	for (const struct column *other = table->columns; other < table->columns + table->count;
	     other++)
		if (other != column && !strcmp(other->name, column->name))
			return true;
	return false;
}

/* A name right above a column is kept, unless it is one that would fit any channel. */
static void name_from_list(struct table *table, const struct row *list)
{
	static const char *const vague[] = {
		"", "ampl", "amplitude", "data", "value", "voltage", "v dc", "v ac", "y", NULL
	};
	unsigned int first = table->columns[table->count - 1].is_time ? 0 :
			     table->count - list->count;
	bool duplicates = false;

	for (unsigned int i = 0; i < list->count; i++)
		duplicates |= has_duplicate(table, &table->columns[first + i]);
	for (unsigned int i = 0; i < list->count; i++) {
		struct column *column = &table->columns[first + i];
		struct span own = { column->name, column->name + strlen(column->name) };

		if (!column->is_time && (duplicates || is_among(own, vague)))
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
	    (names_axis(corner) || take_trailing_unit(&corner).quantity ||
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
