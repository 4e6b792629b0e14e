/* SPDX-License-Identifier: GPL-2.0 */
/* The file that a command reads. */
#ifndef T1TOOL_INPUT_H
#define T1TOOL_INPUT_H

#include "line/base.h"

/* @name is for messages. */
struct input {
	const char *name;
	int fd;
};

void input_open(struct input *input, const char *path);
size_t input_read(const struct input *input, void *buffer, size_t size);

void input_end_on_signal(const struct input *input);
bool input_interrupted(void);

#endif /* T1TOOL_INPUT_H */
