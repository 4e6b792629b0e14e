// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "format.h"
#include "settings.h"

/* Settings are short, and a longer line would cost more than its length. */
#define MAX_SCANNED	1024

enum setting {
	SETTING_INTERVAL,
	SETTING_RATE,
	SETTING_LENGTH,
	SETTING_SEGMENTS,
	SETTING_TIME_UNIT,
	SETTING_LEVEL_UNIT,
};

/* In lower case, and without spaces, hyphens and underscores. */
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

/* Whether @cell starts with the name of a setting. */
bool settings_is_name(struct span cell)
{
	return take_key(&cell);
}

/* As in "Sample Rate (GS/s)" or "dt_ns". */
static struct unit take_unit(struct span *text)
{
	const char *start = skip_any(text->start, text->end, " _(["), *end;
	struct unit unit;

	end = find_any(start, text->end, ")]:=,;\t\" ");
	unit = unit_parse((struct span){ start, end });
	if (unit.quantity)
		text->start = skip_any(end, text->end, ")]");
	return unit;
}

/* As in "2.5G" or "400p", where the setting implies the unit. */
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
static bool spoils_number(struct span rest)
{
	rest.start += span_len(rest) > 1 && strchr(".,", *rest.start) && isdigit((u8)rest.start[1]);
	return isalnum((u8)*rest.start);
}

/* A @unit of the name's yields to one behind the digits. */
static void set_number(struct record_settings *settings, enum setting setting, struct span value,
		       struct unit unit)
{
	struct number number;

	value.start = number_scan(value, &number);
	if (!value.start || !(number.value > 0))
		return;
	if (span_len(span_trim(value))) {
		struct unit own = take_unit(&value);

		if (!own.quantity)
			own = parse_prefix(span_trim(value), setting);
		if (!own.quantity && spoils_number(span_trim(value)))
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

static void set(struct record_settings *settings, enum setting setting, struct span value,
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

/* The value is in the rest of the name's cell, or else in the next. */
static void scan_value(struct record_settings *settings, enum setting setting, struct span rest,
		       char separator)
{
	struct unit unit = { .scale = 1 };
	struct span value;
	struct row row;

	if (setting != SETTING_TIME_UNIT && setting != SETTING_LEVEL_UNIT)
		unit = take_unit(&rest);
	rest.start = skip_any(rest.start, rest.end, " :=\"");
	if (rest.start < rest.end && strchr(",;\t", *rest.start))
		separator = *rest.start++;
	row_split(&row, rest, separator == ' ' ? '\t' : separator);
	value = row.cells[0];
	/* Tektronix gives the unit a cell of its own. */
	if (!unit.quantity)
		unit = unit_parse(row_cell(&row, 1));
	if (span_len(value))
		set(settings, setting, value, unit);
}

void settings_scan_line(struct record_settings *settings, struct span line, char separator)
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

void settings_scan_pair(struct record_settings *settings, struct span name, struct span value)
{
	const struct key *key = take_key(&name);

	if (!key || !span_len(value))
		return;
	if (key->setting == SETTING_INTERVAL || key->setting == SETTING_RATE)
		set(settings, key->setting, value, take_unit(&name));
}
