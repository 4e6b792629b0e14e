/* SPDX-License-Identifier: GPL-2.0 */
/* Searches a stream for RS frames. */
#ifndef T1TOOL_ACQUIRE_H
#define T1TOOL_ACQUIRE_H

#include "lock.h"
#include "startup.h"

/* This many symbols hold a whole RS frame, wherever they were cut. */
#define SURE_OF_A_FRAME	(2 * T1000_FRAME_SYMBOLS - 1)

/**
 * struct acquirer - what lasts from one search to the next
 * @window: the symbols
 * @roles: a bit for each role that the sender may have
 * @credit: for header searches that fail, in symbols passed
 * @heard_scrambler: one was there, with or without a lock
 * @startup: gets the symbols that are passed
 */
struct acquirer {
	struct window *window;
	unsigned int roles;
	u64 credit;
	bool heard_scrambler;
	struct startup startup;
};

void acquirer_init(struct acquirer *acquirer, struct receiver *receiver);
bool acquire(struct acquirer *acquirer, u64 from, u64 to, struct lock *lock);
void acquirer_pass(struct acquirer *acquirer, u64 from, u64 to);
bool acquire_zeros(const struct acquirer *acquirer, struct lock *lock);
unsigned int count_pam3_frames(const struct window *window, u64 start, int direction, u64 limit);

#endif /* T1TOOL_ACQUIRE_H */
