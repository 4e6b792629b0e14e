// SPDX-License-Identifier: GPL-2.0
#include <strings.h>

#include "cells.h"

static bool is_space(char c)
{
	return c == ' ' || c == '\t';
}

static bool is_quote(char c)
{
	return c == '"' || c == '\'';
}

/* The no-break space is that of UTF-8. */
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
