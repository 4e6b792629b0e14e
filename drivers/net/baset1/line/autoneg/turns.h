/* SPDX-License-Identifier: GPL-2.0 */
/* Pages go one way at a time (98.2.2). Each end answers the other's page, and
 * one that gets no answer tries again after a random wait.
 */
#ifndef BASET1_AUTONEG_TURNS_H
#define BASET1_AUTONEG_TURNS_H

#include "dme.h"

#define BASET1_BACKOFF_SLOTS	16

/**
 * struct baset1_turns - whose turn it is
 * @next: when our next page is due, unless the partner's comes first
 * @sent: when our last two began, the latest first; 0 for none. The transmitter
 *	works ahead, so a page that is arriving may have met the earlier one.
 */
struct baset1_turns {
	u64 next;
	u64 sent[2];
};

/* @master is T[4], and @slots is random. */
void baset1_turns_start(struct baset1_turns *turns, u64 now, bool master, u32 slots);
void baset1_turns_send(struct baset1_turns *turns, u64 now, bool master, u32 slots);
bool baset1_turns_hear(struct baset1_turns *turns, u64 start, bool ended);

#endif /* BASET1_AUTONEG_TURNS_H */
