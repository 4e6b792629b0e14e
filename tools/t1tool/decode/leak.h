/* SPDX-License-Identifier: GPL-2.0 */
/* Both outputs of a directional coupler in, and each end without the other's leak out.
 *
 * The two ends come out in step, in the order of the channels, and sample 0 of each is the
 * record's first. While an end is silent, its samples hold nothing of the other end.
 */
#ifndef T1TOOL_LEAK_H
#define T1TOOL_LEAK_H

#include "decode/slicer/slicer.h"

#define LEAK_ENDS	2

/* Gives up to @size finite samples of each channel, in volts, and returns 0 only at the end. */
typedef size_t leak_source_fn(void *context, float *first, float *second, size_t size);

/* Lets the reader of the other end run. It may return before that one has read anything. */
typedef void leak_wait_fn(void *context, unsigned int end);

/**
 * struct leak_isolation - how far an end's signal in the other channel is below that in its own
 * @before_db: in the record; NAN if the end never sent
 * @after_db: after cancelling, at least; NAN if the record does not show it
 */
struct leak_isolation {
	double before_db;
	double after_db;
};

struct leak;

/* Reads nothing yet. @rate is the record's, and @context goes to @source and to @wait.
 * Exits if there is no memory.
 */
struct leak *leak_new(leak_source_fn *source, leak_wait_fn *wait, void *context, double rate);
void leak_free(struct leak *leak);

/* The samples a second that come out. A very fast record is averaged down. */
double leak_rate(const struct leak *leak);

/* Each end has a reader of its own, which calls leak_read() with leak_stream() as the context
 * until that returns 0. Only one block of samples is held, so a reader that has finished it
 * calls @wait until the other has too. The two must not run at the same time.
 */
slicer_read_fn leak_read;
void *leak_stream(struct leak *leak, unsigned int end);

/* What has been found so far about the signal of @end. */
struct leak_isolation leak_isolation(const struct leak *leak, unsigned int end);

/* NULL, or a clause that says why the channels are not the two ends of a link. Both ends stop
 * where that is found, and the command must fail.
 */
const char *leak_fault(const struct leak *leak);

#endif /* T1TOOL_LEAK_H */
