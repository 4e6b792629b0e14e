// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>

#include "message.h"
#include "progress.h"

/* Bytes in the first character of @text, or 0 if it is a control or not UTF-8. */
unsigned int printable_len(const char *text)
{
	static const u32 lowest[] = { [2] = 0xa0, [3] = 0x800, [4] = 0x10000 };
	const u8 *bytes = (const u8 *)text;
	unsigned int len = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
	u32 code = bytes[0] & (0xff >> len);

	if (bytes[0] < 0xc0)
		return bytes[0] >= ' ' && bytes[0] <= '~';
	for (unsigned int i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	if (code < lowest[len] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
		return 0;
	return len;
}

/* The name of a file or an interface must neither break the line nor steer the terminal. */
void print_escaped(FILE *file, const char *text)
{
	while (*text) {
		unsigned int len = printable_len(text);

		if (len)
			fwrite(text, 1, len, file);
		else
			fprintf(file, "\\x%02x", (u8)*text);
		text += len ?: 1;
	}
}

static __printf(2, 0) void print_message(const char *file, const char *format, va_list args)
{
	char text[PATH_MAX];

	vsnprintf(text, sizeof(text), format, args);
	progress_end();
	fputs("t1tool: ", stderr);
	if (file) {
		print_escaped(stderr, file);
		fputs(": ", stderr);
	}
	print_escaped(stderr, text);
}

void die(const char *file, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_message(file, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

void die_with(int status, const char *subject, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_message(subject, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(status);
}

void flush_stdout(void)
{
	if (fflush(stdout) || ferror(stdout))
		die_errno("standard output");
}

void die_errno(const char *file)
{
	die(file, "%s", strerror(errno));
}

void die_usage(const char *command, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_message(NULL, format, args);
	va_end(args);
	fprintf(stderr, "; see 't1tool %s%s--help'\n", command ?: "", command ? " " : "");
	exit(EXIT_USAGE);
}
