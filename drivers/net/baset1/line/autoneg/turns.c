// SPDX-License-Identifier: GPL-2.0
#include "turns.h"

/* 98.5.2, each in whole positions. */
#define BLIND_TIMER		BASET1_NS(2070)
#define SILENT_TIMER		BASET1_NS(2160)
#define RECEIVE_DME_TIMER	BASET1_NS(6870)
#define BACKOFF_MASTER		BASET1_NS(6870)
#define BACKOFF_SLAVE		BASET1_NS(7950)
#define BACKOFF_SLOT		BASET1_NS(2160)

/* From the start of our page until we listen again. */
#define DEAF_TIME		(BASET1_DME_PAGE_TICKS + BLIND_TIMER)

static void back_off(struct baset1_turns *turns, u64 from, bool master, u32 slots)
{
	turns->next = from + (master ? BACKOFF_MASTER : BACKOFF_SLAVE) + slots * BACKOFF_SLOT;
}

/* Listen first. */
void baset1_turns_start(struct baset1_turns *turns, u64 now, bool master, u32 slots)
{
	*turns = (struct baset1_turns){};
	back_off(turns, now, master, slots);
}

/* Our page begins @now. */
void baset1_turns_send(struct baset1_turns *turns, u64 now, bool master, u32 slots)
{
	turns->sent[1] = turns->sent[0];
	turns->sent[0] = now;
	back_off(turns, now + DEAF_TIME, master, slots);
}

static bool collides(u64 ours, u64 theirs)
{
	return ours && theirs < ours + DEAF_TIME && ours < theirs + BASET1_DME_PAGE_TICKS;
}

/* A page that began at @start is arriving, or has @ended. Returns false if it
 * does not count: it met one of ours, or is the echo of one.
 */
bool baset1_turns_hear(struct baset1_turns *turns, u64 start, bool ended)
{
	if (collides(turns->sent[0], start) || collides(turns->sent[1], start))
		return false;

	/* If a later page of ours is already committed, that one is the answer. */
	if (turns->sent[0] < start)
		turns->next = start + (ended ? BASET1_DME_PAGE_TICKS : RECEIVE_DME_TIMER) +
			      SILENT_TIMER;
	return true;
}
