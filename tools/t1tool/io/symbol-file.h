/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a .i8 file into a window of symbols. */
#ifndef T1TOOL_SYMBOL_FILE_H
#define T1TOOL_SYMBOL_FILE_H

#include "decode/window.h"
#include "input.h"

/**
 * struct symbol_file - a byte that is no level is taken by its sign
 * @source: gives the levels
 * @input: the file
 * @takes_pam4: -3 and +3 are levels too
 * @bytes: read so far
 * @outer_bytes: those that were -3 or +3, if they are levels
 * @stray_bytes: those that were no level
 * @refused_bytes: those of them that would be one in PAM4
 */
struct symbol_file {
	struct symbol_source source;
	struct input *input;
	bool takes_pam4;
	u64 bytes;
	u64 outer_bytes;
	u64 stray_bytes;
	u64 refused_bytes;
};

void symbol_file_open(struct symbol_file *file, struct input *input, bool takes_pam4);
void symbol_file_check(const struct symbol_file *file);

#endif /* T1TOOL_SYMBOL_FILE_H */
