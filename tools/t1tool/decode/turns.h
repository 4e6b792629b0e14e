/* SPDX-License-Identifier: GPL-2.0 */
/* Runs the receivers of two ends in turns, never at the same time.
 *
 * A receiver pulls its samples from deep inside its search, and a record gives both channels at
 * once. So each receiver needs a stack of its own, on which it waits while the other catches up.
 */
#ifndef T1TOOL_DECODE_TURNS_H
#define T1TOOL_DECODE_TURNS_H

/* Calls @work for end 0 and for end 1, and returns when both calls have. End 0 begins. */
void turns_run(void (*work)(void *context, unsigned int end), void *context);
/* Called by the work of @end. Returns when the other end passes the turn back, or is done. */
void turns_pass(unsigned int end);

#endif /* T1TOOL_DECODE_TURNS_H */
