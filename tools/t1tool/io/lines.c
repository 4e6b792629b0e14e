// SPDX-License-Identifier: GPL-2.0
#include "cli/message.h"
#include "lines.h"

/* Not iconv(), whose UTF-16 is a module that small systems leave out. Nothing
 * beyond the basic plane means anything here, so surrogates stay unpaired.
 */
static size_t read_utf16(struct lines *lines, char *text)
{
	bool big = lines->encoding == ENCODING_UTF16_BE;
	struct input *input = lines->input;
	size_t count = input_read_at(input, input->position, lines->wide, sizeof(lines->wide));
	char *to = text;

	for (size_t i = 0; i + 1 < count; i += 2) {
		unsigned int code = lines->wide[i + big] | lines->wide[i + !big] << 8;

		if (code < 0x80) {
			*to++ = code;
			continue;
		}
		if (code < 0x800) {
			*to++ = 0xc0 | code >> 6;
		} else {
			*to++ = 0xe0 | code >> 12;
			*to++ = 0x80 | (code >> 6 & 0x3f);
		}
		*to++ = 0x80 | (code & 0x3f);
	}
	return to - text;
}

static void read_more(struct lines *lines)
{
	char *end = lines->text + lines->len;
	size_t count = lines->encoding == ENCODING_BYTES ?
		       input_read(lines->input, end, LINES_READ_SIZE) : read_utf16(lines, end);

	lines->ended = !count;
	lines->len += count;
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

/* The LF behind the text stops it. */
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
