/* SPDX-License-Identifier: GPL-2.0 */
/* Runs t1tool's code again and again in one process, each time as if in a new one. */
#ifndef FUZZ_TOOL_H
#define FUZZ_TOOL_H

#include "cli/command.h"
#include "fuzz.h"

/* tool.lds defines these symbols. */
extern u8 tool_bss[], tool_bss_end[];

/* Makes the rest of @input the file that any name opens. Four octets come first, and
 * may repeat a part of it up to @limit, since an input is short of the readers' limits.
 * Its start is then overwritten with @magic.
 */
void tool_set_file(struct fuzz *input, size_t limit, const char *magic);

/* Takes a length and that much of @input, as a second file that only @name opens. */
void tool_set_companion(struct fuzz *input, const char *name);

/* With @piece the file is like a pipe, whose reads give at most that much. */
void tool_set_piece(size_t piece);

/* False if @function ended the program, which it must do with one line of text. */
bool tool_call(void (*function)(const void *context), const void *context);

/* @words end with NULL. The report must be text, without NaN or infinity. */
bool tool_run(const struct command *command, const char *const *words);

/* What the last call said of its failure. */
const char *tool_message(void);

#endif /* FUZZ_TOOL_H */
