// SPDX-License-Identifier: GPL-2.0
/* Splits a text file into lines and cells, and reads the numbers and units in them, whatever the
 * locale that wrote them.
 */
#include <iconv.h>
#include <strings.h>

#include "text.h"

#define UNICODE_MINUS	"\xe2\x88\x92"
#define MAX_EXPONENT	400

/* Converts the @count bytes that have just been added to &lines.wide. */
static void convert_utf16(struct lines *lines, size_t count)
{
	iconv_t codec = iconv_open("UTF-8",
				   lines->encoding == ENCODING_UTF16_BE ? "UTF-16BE" : "UTF-16LE");
	size_t room = sizeof(lines->text) - lines->len;
	char *from = lines->wide, *to = lines->text + lines->len;
	bool failed;

	if (codec == (iconv_t)-1)
		die(lines->input->name, "this system cannot convert UTF-16; save it as UTF-8");
	lines->wide_len += count;
	failed = iconv(codec, &from, &lines->wide_len, &to, &room) == (size_t)-1 && errno != EINVAL;
	iconv_close(codec);
	if (failed)
		die(lines->input->name, "it starts as UTF-16 text, but byte %llu is not UTF-16",
		    lines->input->position - lines->wide_len);
	memmove(lines->wide, from, lines->wide_len);
	lines->len = to - lines->text;
}

static void read_more(struct lines *lines)
{
	size_t count;

	if (lines->encoding == ENCODING_BYTES) {
		count = input_read(lines->input, lines->text + lines->len, LINES_READ_SIZE);
		lines->len += count;
	} else {
		count = input_read(lines->input, lines->wide + lines->wide_len,
				   sizeof(lines->wide) - lines->wide_len);
		convert_utf16(lines, count);
	}
	lines->ended = !count;
	lines->text[lines->len] = '\n';
}

void lines_open(struct lines *lines, struct input *input)
{
	lines->input = input;
	lines->encoding = kind_encoding(input);
	while (!lines->ended && lines->len < PREVIEW_SIZE)
		read_more(lines);
	lines_rewind(lines, 1);
}

/* The LF after the end of the text stops the search. */
static const char *find_line_end(const char *text)
{
	while ((u8)*text > '\r' || (*text != '\n' && *text != '\r'))
		text++;
	return text;
}

static bool next_line(struct lines *lines, struct span *line)
{
	for (;;) {
		if (lines->after_cr && lines->next < lines->len) {
			lines->next += lines->text[lines->next] == '\n';
			lines->after_cr = false;
		}
		line->start = lines->text + lines->next;
		line->end = find_line_end(line->start);
		if (span_len(*line) > MAX_LINE)
			die(lines->input->name,
			    "line %llu is longer than the limit of %u bytes; a record has one sample on each line",
			    lines->number + 1, MAX_LINE);
		lines->unfinished = line->end == lines->text + lines->len;
		if (!lines->unfinished || (lines->ended && span_len(*line)))
			break;
		if (lines->ended || !lines->streaming)
			return false;
		lines->len = span_len(*line);
		lines->next = 0;
		memmove(lines->text, line->start, lines->len);
		read_more(lines);
	}
	lines->after_cr = *line->end == '\r';
	lines->next += span_len(*line) + !lines->unfinished;
	lines->number++;
	return true;
}

bool lines_next(struct lines *lines, struct span *line)
{
	while (next_line(lines, line))
		if (span_len(*line))
			return true;
	return false;
}

void lines_rewind(struct lines *lines, u64 number)
{
	struct span line;

	lines->next = 0;
	while (lines->next + 3 <= lines->len &&
	       !memcmp(lines->text + lines->next, "\xef\xbb\xbf", 3))
		lines->next += 3;
	lines->number = 0;
	lines->after_cr = false;
	while (lines->number + 1 < number && next_line(lines, &line))
		;
}

static bool is_space(char c)
{
	return c == ' ' || c == '\t';
}

static bool is_quote(char c)
{
	return c == '"' || c == '\'';
}

/* Trims spaces, quotes and UTF-8's no-break space from both ends. */
struct span span_trim(struct span text)
{
	for (;;) {
		if (text.start == text.end || ((s8)text.start[0] > '\'' && (s8)text.end[-1] > '\''))
			return text;
		if (is_space(text.start[0]) || is_quote(text.start[0]))
			text.start++;
		else if (is_space(text.end[-1]) || is_quote(text.end[-1]))
			text.end--;
		else if (span_starts(text, "\xc2\xa0"))
			text.start += 2;
		else if (span_len(text) >= 2 && !memcmp(text.end - 2, "\xc2\xa0", 2))
			text.end -= 2;
		else
			return text;
	}
}

bool span_starts(struct span text, const char *word)
{
	size_t len = strlen(word);

	return span_len(text) >= len && (!len || !strncasecmp(text.start, word, len));
}

bool span_is(struct span text, const char *word)
{
	return span_len(text) == strlen(word) && span_starts(text, word);
}

/* A doubled quote ends the quotation and starts it again. */
static const char *skip_quoted(const char *at, const char *end)
{
	while (at < end && *at == '"') {
		const char *close = memchr(at + 1, '"', end - at - 1);

		if (!close)
			break;
		at = close + 1;
	}
	return at;
}

/* A unit in brackets belongs to the word before it, as in "Time (s)". */
static const char *find_space(const char *at, const char *end)
{
	for (; at < end; at++)
		if (is_space(*at) && (at + 1 == end || (at[1] != '(' && at[1] != '[')))
			break;
	return at;
}

void row_split(struct row *row, struct span line, char separator)
{
	const char *at = line.start, *end = line.end;

	for (row->count = 0; row->count < MAX_COLUMNS; at++) {
		const char *start;

		while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t')))
			at++;
		start = at;
		at = skip_quoted(at, end);
		if (separator == ' ')
			at = find_space(at, end);
		else
			at = memchr(at, separator, end - at) ?: end;
		row->cells[row->count++] = span_trim((struct span){ start, at });
		if (at == end)
			break;
	}
}

static const struct {
	const char *name;
	enum quantity quantity;
} units[] = {
	{ "s", QUANTITY_SECONDS }, { "sec", QUANTITY_SECONDS }, { "secs", QUANTITY_SECONDS },
	{ "second", QUANTITY_SECONDS }, { "seconds", QUANTITY_SECONDS },
	{ "v", QUANTITY_VOLTS }, { "volt", QUANTITY_VOLTS }, { "volts", QUANTITY_VOLTS },
	{ "hz", QUANTITY_RATE }, { "s/s", QUANTITY_RATE }, { "sa/s", QUANTITY_RATE },
	{ "sps", QUANTITY_RATE },
};

/* The micro sign comes in UTF-8, as a Greek letter and in Latin-1. */
static const struct {
	const char *name;
	int exponent;
} prefixes[] = {
	{ "", 0 }, { "m", -3 }, { "milli", -3 }, { "u", -6 }, { "micro", -6 },
	{ "\xc2\xb5", -6 }, { "\xce\xbc", -6 }, { "\xb5", -6 }, { "n", -9 },
	{ "nano", -9 }, { "p", -12 }, { "pico", -12 }, { "k", 3 }, { "g", 9 },
};

static double power_of_ten(int exponent)
{
	static const double powers[] = {
		1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
		1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24, 1e25, 1e26, 1e27, 1e28, 1e29,
	};

	if (exponent <= 0 && -exponent < (int)ARRAY_SIZE(powers))
		return 1 / powers[-exponent];
	return pow(10, exponent);
}

/* Files do not keep the case of a unit, so M is mega in a rate and milli elsewhere. */
struct unit unit_parse(struct span text)
{
	if (span_len(text) > 2 && (*text.start == '(' || *text.start == '['))
		text = span_trim((struct span){ text.start + 1, text.end - 1 });
	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		struct unit unit = { .scale = power_of_ten(prefixes[i].exponent) };
		struct span rest = text;

		if (!span_len(text) || !span_starts(text, prefixes[i].name))
			continue;
		rest.start += strlen(prefixes[i].name);
		for (size_t j = 0; j < ARRAY_SIZE(units) && !unit.quantity; j++)
			if (span_is(rest, units[j].name))
				unit.quantity = units[j].quantity;
		if (unit.quantity == QUANTITY_RATE && prefixes[i].exponent == -3)
			unit.scale = 1e6;
		if (unit.quantity)
			return unit;
	}
	return (struct unit){ .scale = 1 };
}

static bool is_digit(const char *at, const char *end)
{
	return at < end && *at >= '0' && *at <= '9';
}

static bool is_point(const char *at, const char *end)
{
	return at < end && (*at == '.' || *at == ',');
}

/* The value is @digits times ten to the @exponent. */
struct decimal {
	u64 digits;
	int exponent;
};

static const char *scan_digits(const char *at, const char *end, struct decimal *decimal)
{
	for (; is_digit(at, end); at++) {
		if (decimal->digits < U64_MAX / 20)
			decimal->digits = decimal->digits * 10 + (*at - '0');
		else
			decimal->exponent++;
	}
	return at;
}

static const char *scan_sign(const char *at, const char *end, bool *negative)
{
	*negative = at < end && *at == '-';
	if (at < end && (*at == '-' || *at == '+'))
		return at + 1;
	*negative = end - at >= 3 && !memcmp(at, UNICODE_MINUS, 3);
	return *negative ? at + 3 : at;
}

static const char *scan_exponent(const char *start, const char *end, struct decimal *decimal)
{
	const char *at;
	bool negative;
	int exponent = 0;

	if (start == end || (*start != 'e' && *start != 'E'))
		return start;
	at = scan_sign(start + 1, end, &negative);
	if (!is_digit(at, end))
		return start;
	for (; is_digit(at, end); at++)
		exponent = min(exponent * 10 + (*at - '0'), MAX_EXPONENT);
	decimal->exponent += negative ? -exponent : exponent;
	return at;
}

/* A point or a comma groups thousands if it comes twice or the other mark follows, as in 1.234,5.
 */
static bool has_groups(const char *at, const char *end)
{
	const char *start = at;
	char mark = *at;

	while (end - at >= 4 && *at == mark && is_digit(at + 1, end) && is_digit(at + 2, end) &&
	       is_digit(at + 3, end))
		at += 4;
	if (is_point(at, end))
		return *at != mark;
	return at - start > 4 && !is_digit(at, end);
}

/* strtod() follows the locale, takes no decimal comma and is several times slower. */
const char *number_scan(struct span text, struct number *number)
{
	const char *end = text.end, *at, *fraction;
	struct decimal decimal = {};
	bool negative;

	at = scan_sign(text.start, end, &negative);
	if (!is_digit(at + is_point(at, end), end))
		return NULL;
	at = scan_digits(at, end, &decimal);
	if (is_point(at, end) && has_groups(at, end))
		for (char mark = *at; at < end && *at == mark;)
			at = scan_digits(at + 1, end, &decimal);
	if (is_point(at, end)) {
		fraction = at + 1;
		at = scan_digits(fraction, end, &decimal);
		decimal.exponent -= at - fraction;
	}
	at = scan_exponent(at, end, &decimal);
	number->digit = power_of_ten(decimal.exponent);
	number->value = (negative ? -number->digit : number->digit) * (s64)decimal.digits;
	number->quantity = QUANTITY_NONE;
	return at;
}

/* Whether @text is NaN or infinity, as C, Windows, Excel, R or PicoScope spells it. */
static bool is_invalid_sample(struct span text)
{
	static const char *const words[] = {
		"nan", "nan(ind)", "inf", "infinity", "\xe2\x88\x9e", "#n/a", "n/a", "na", "null",
		"#num!", "#div/0!", "#value!", "1.#inf", "1.#ind", "1.#qnan",
	};
	bool negative;

	text.start = scan_sign(text.start, text.end, &negative);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (span_is(text, words[i]))
			return true;
	return false;
}

bool number_parse(struct span text, struct number *number)
{
	const char *end;
	struct unit unit;

	if (!span_len(text))
		return false;
	end = number_scan(text, number);
	if (end == text.end)
		return true;
	if (end) {
		unit = unit_parse(span_trim((struct span){ end, text.end }));
		number->value *= unit.scale;
		number->digit *= unit.scale;
		number->quantity = unit.quantity;
		if (unit.quantity)
			return true;
	}
	*number = (struct number){ .value = NAN };
	return is_invalid_sample(text);
}
