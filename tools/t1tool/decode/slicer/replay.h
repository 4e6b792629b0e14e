/* SPDX-License-Identifier: GPL-2.0 */
/* Lets the start of a record be read twice, though it may come through a pipe. */
#ifndef T1TOOL_SLICER_REPLAY_H
#define T1TOOL_SLICER_REPLAY_H

#include "slicer.h"

/**
 * struct replay - it starts as zeros, but for the first two, and then passes all through
 * @read: gives the record
 * @context: its argument
 * @kept: the first samples, or NULL
 * @count: how many those are
 * @taken: how many of them have been read
 * @stops: the record seems to end after them
 */
struct replay {
	slicer_read_fn *read;
	void *context;
	float *kept;
	size_t count;
	size_t taken;
	bool stops;
};

/* Up to replay_rewind(), the record is its first @count samples. False if there is no memory. */
bool replay_keep(struct replay *replay, size_t count);
void replay_rewind(struct replay *replay);
void replay_free(struct replay *replay);

/* Its context is a struct replay. */
slicer_read_fn replay_read;

#endif /* T1TOOL_SLICER_REPLAY_H */
