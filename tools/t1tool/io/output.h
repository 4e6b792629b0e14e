/* SPDX-License-Identifier: GPL-2.0 */
/* The file that a command writes. Any error ends the program. */
#ifndef T1TOOL_OUTPUT_H
#define T1TOOL_OUTPUT_H

#include <limits.h>
#include <stdio.h>

#include "input.h"

/**
 * struct output - an output file. A command has four at most, and they must differ.
 * @name: for messages
 * @file: where the bytes go
 * @index: 0 for the first that was opened
 * @target: the regular file to replace at the end; empty for a pipe or a device
 */
struct output {
	const char *name;
	FILE *file;
	unsigned int index;
	char target[PATH_MAX];
};

/* @input is NULL if the command reads no file. */
void output_open(struct output *output, const char *path, const struct input *input);
/* Opens a file with no name in $TMPDIR or /tmp, to write and then read back. */
void output_open_scratch(struct output *output);
void output_write(struct output *output, const void *data, size_t size);
void output_flush_stream(struct output *output);
void output_close(struct output *output);
void output_commit(struct output *output);

/* Where a report does not mix with the output. */
static inline FILE *output_report_file(const struct output *output)
{
	return output->file == stdout ? stderr : stdout;
}

#endif /* T1TOOL_OUTPUT_H */
