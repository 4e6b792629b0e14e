/* SPDX-License-Identifier: GPL-2.0 */
/* Tells kinds of file apart, by their names or by the bytes that input_peek() has read. */
#ifndef T1TOOL_IO_KIND_H
#define T1TOOL_IO_KIND_H

#include "input.h"

enum encoding {
	ENCODING_NONE,
	/* UTF-8, or a code page that holds ASCII. */
	ENCODING_BYTES,
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

enum encoding kind_encoding(const struct input *input);
/* Describes the file if it is of a known kind that is neither symbols nor a record; or NULL. */
const char *kind_foreign(const struct input *input);
bool kind_starts_with(const struct input *input, const char *magic);
/* Whether all the first bytes are levels of a symbol. A file of zeros counts. */
bool kind_may_be_symbols(const struct input *input);

/* Whether @path ends in @extension, which is given without its dot. */
bool kind_is_named(const char *path, const char *extension);
/* Whether the name is one that only a record of samples has. */
bool kind_names_record(const char *path);
/* Whether the name promises a well-known format other than that of @extension. */
bool kind_names_other(const char *path, const char *extension);

#endif /* T1TOOL_IO_KIND_H */
