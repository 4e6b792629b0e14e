/* SPDX-License-Identifier: GPL-2.0 */
/* Text for people, and the one message that ends a failed command. */
#ifndef T1TOOL_MESSAGE_H
#define T1TOOL_MESSAGE_H

#include <stdio.h>
#include <stdnoreturn.h>

#include "line/base.h"

/* Exit statuses other than EXIT_SUCCESS and EXIT_FAILURE. */
#define EXIT_USAGE	2
/* The link is down, or OAM does not run on it. */
#define EXIT_NO_LINK	3
#define EXIT_TIMEOUT	4

/* @file is what the message is about. */
noreturn __printf(2, 3) void die(const char *file, const char *format, ...);
noreturn __printf(3, 4) void die_with(int status, const char *subject, const char *format, ...);
noreturn void die_errno(const char *file);
/* @command, which may be NULL, is the one whose --help would help. */
noreturn __printf(2, 3) void die_usage(const char *command, const char *format, ...);

/* Exits with a message if anything that was printed has been lost. */
void flush_stdout(void);

unsigned int printable_len(const char *text);
void print_escaped(FILE *file, const char *text);

static inline const char *plural(u64 count)
{
	return count == 1 ? "" : "s";
}

#endif /* T1TOOL_MESSAGE_H */
