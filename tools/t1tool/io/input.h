/* SPDX-License-Identifier: GPL-2.0 */
/* The file that a command reads. */
#ifndef T1TOOL_INPUT_H
#define T1TOOL_INPUT_H

#include "line/base.h"

#define INPUT_HEAD_SIZE	512

/**
 * struct input - a file, a pipe or a device
 * @name: for messages
 * @fd: its file offset is past @head
 * @start: where in the file it was opened, or negative for a pipe
 * @size: that of a regular file that is read from its start, else 0
 * @position: how many bytes have been read or skipped
 * @head_len: how many bytes input_peek() has found
 * @head: the first bytes, which input_read() gives again
 */
struct input {
	const char *name;
	int fd;
	s64 start;
	u64 size;
	u64 position;
	size_t head_len;
	u8 head[INPUT_HEAD_SIZE];
};

void input_open(struct input *input, const char *path);
bool input_is_tap(const struct input *input);
bool input_is_same(const struct input *input, const struct input *other);
bool input_is_at(const struct input *input, const char *path);
void input_peek(struct input *input);
size_t input_read(struct input *input, void *buffer, size_t size);
size_t input_read_at(struct input *input, u64 position, void *buffer, size_t size);
void input_rewind(struct input *input);
double input_share_done(const struct input *input);

void input_end_on_signal(const struct input *input);
bool input_interrupted(void);

#endif /* T1TOOL_INPUT_H */
