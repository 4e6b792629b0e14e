/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool decode says at the end. */
#ifndef T1TOOL_DECODE_REPORT_H
#define T1TOOL_DECODE_REPORT_H

#include "cli/command.h"
#include "io/record.h"
#include "io/symbol-file.h"
#include "receiver.h"

/**
 * struct findings - all that t1tool decode has found of one end
 * @name: the end's channel or file if there are two ends, or else empty
 * @receiver: after it has run
 * @symbols: the symbol file; all zeros if the input held samples
 * @record: the record, or NULL if the input held symbols
 * @slicer: the record's slicer, or NULL if the input held symbols
 * @leak: the canceller if there are two ends, or else NULL
 */
struct findings {
	const char *name;
	const struct receiver *receiver;
	const struct symbol_file *symbols;
	const struct record *record;
	struct slicer *slicer;
	const struct leak *leak;
};

/* One end has no canceller, and two have. */
static inline unsigned int findings_count(const struct findings *ends)
{
	return ends->leak ? LEAK_ENDS : 1;
}

/* @ends is an array of findings_count() here, and in decode_check(). */
void decode_report(FILE *file, const struct options *options, const struct findings *ends);
/* The sender and a record's quality in a few words, for a plot. */
void decode_caption(const struct findings *findings, char *text, size_t size);

/* Exits with a message that says why, unless a usable signal was found. */
void decode_check(const struct findings *ends);

#endif /* T1TOOL_DECODE_REPORT_H */
