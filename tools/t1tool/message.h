/* SPDX-License-Identifier: GPL-2.0 */
/* Text for people, and the one message that ends a failed command. */
#ifndef T1TOOL_MESSAGE_H
#define T1TOOL_MESSAGE_H

#include <stdio.h>
#include <stdnoreturn.h>

#include "line/base.h"

/* @file is what the message is about. */
noreturn __printf(2, 3) void die(const char *file, const char *format, ...);
noreturn void die_errno(const char *file);
/* @command, which may be NULL, is the one whose --help would help. */
noreturn __printf(2, 3) void die_usage(const char *command, const char *format, ...);

unsigned int printable_len(const char *text);

static inline const char *plural(u64 count)
{
	return count == 1 ? "" : "s";
}

#endif /* T1TOOL_MESSAGE_H */
