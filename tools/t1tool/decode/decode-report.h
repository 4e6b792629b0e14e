/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool decode says at the end. */
#ifndef T1TOOL_DECODE_REPORT_H
#define T1TOOL_DECODE_REPORT_H

#include "cli/command.h"
#include "io/record.h"
#include "io/symbol-file.h"
#include "receiver.h"

/**
 * struct findings - all that there is to say
 * @receiver: has run
 * @symbols: all zeros, if the input held samples
 * @record: or NULL, if it held symbols
 * @slicer: likewise
 */
struct findings {
	const struct receiver *receiver;
	const struct symbol_file *symbols;
	const struct record *record;
	struct slicer *slicer;
};

void decode_report(FILE *file, const struct options *options, const struct findings *findings);
/* The sender and a record's quality in a few words, for a plot. */
void decode_caption(const struct findings *findings, char *text, size_t size);

#endif /* T1TOOL_DECODE_REPORT_H */
