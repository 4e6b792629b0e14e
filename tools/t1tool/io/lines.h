/* SPDX-License-Identifier: GPL-2.0 */
/* The lines of a text file, in UTF-8 if it is UTF-16. */
#ifndef T1TOOL_RECORD_LINES_H
#define T1TOOL_RECORD_LINES_H

#include "kind.h"

#define MAX_LINE	(64 << 10)
/* So much of the start can be read more than once. */
#define PREVIEW_SIZE	(4 << 20)
#define LINES_READ_SIZE	(64 << 10)

struct span {
	const char *start;
	const char *end;
};

/**
 * struct lines - a buffer that holds the preview until its user sets @streaming
 * @input: the file
 * @encoding: its encoding
 * @streaming: the preview is over
 * @ended: the buffer holds the end of the file
 * @unfinished: the latest line has no line end, and may be cut
 * @after_cr: it ended in a CR, so an LF ends no other
 * @number: its number, from 1
 * @next: where in @text the next one starts
 * @len: the bytes in @text
 * @wide: UTF-16 as it was read
 * @text: with room for a last read, which can grow by half, and an LF behind it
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
	u8 wide[LINES_READ_SIZE];
	char text[PREVIEW_SIZE + 2 * LINES_READ_SIZE];
};

void lines_open(struct lines *lines, struct input *input);
/* Skips empty lines. A line stays valid through the preview, and later until the next. */
bool lines_next(struct lines *lines, struct span *line);
/* Goes back in the preview, so that the line with @number comes next. */
void lines_rewind(struct lines *lines, u64 number);

static inline size_t span_len(struct span span)
{
	return span.end - span.start;
}

#endif /* T1TOOL_RECORD_LINES_H */
