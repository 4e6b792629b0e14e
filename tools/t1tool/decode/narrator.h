/* SPDX-License-Identifier: GPL-2.0 */
/* Turns what the listeners hear, at positions in the stream, into a timeline. */
#ifndef T1TOOL_NARRATOR_H
#define T1TOOL_NARRATOR_H

#include "timeline.h"
#include "types/phy-type.h"

#define NARRATOR_SILENCES	64

struct receiver;

struct silence {
	u64 start;
	u64 end;
};

/**
 * struct narrator - it starts as zeros, but for @timeline
 * @timeline: takes the events
 * @state: the latest that a listener began, or NULL
 * @told_to: the position where that ends
 * @told_ns: the same, as a time
 * @type: of the latest sender, or NULL
 * @role: and its role
 * @doubt: why the lock was lost at @told_to, should anything follow; or NULL
 * @silence_count: how many wait for the next signal, which gives them their rate
 * @silences: the first of them, and the latest
 */
struct narrator {
	struct timeline *timeline;
	struct timeline_event *state;
	u64 told_to;
	u64 told_ns;
	const struct phy_type *type;
	enum baset1_role role;
	const char *doubt;
	size_t silence_count;
	struct silence silences[NARRATOR_SILENCES];
};

/* For the receiver: symbols that are passed, before any listener has them; and the end. */
void narrate_pass(struct receiver *receiver, u64 from, u64 to);
void narrate_finish(struct receiver *receiver);

/* The line carries something new. The clock must have heard it. */
void narrate_begin(struct receiver *receiver, enum timeline_kind kind, u64 start, const char *text);
/* It lasts up to @end. */
void narrate_extend(struct receiver *receiver, u64 end);
/* Whether that is of @kind, and ended at most @gap symbols before @position. */
bool narrator_is_in(const struct narrator *narrator, enum timeline_kind kind, u64 position,
		    u64 gap);
/* Where the last silence before @position ends, or 0. */
u64 narrator_sound_from(const struct narrator *narrator, u64 position);
/* Names the sender in the latest state, if the one before had another. */
void narrate_sender(struct narrator *narrator, const struct phy_type *type, enum baset1_role role);

/* A lock ends where the latest state does. Unless @certain, the stream may just be ending. */
void narrate_loss(struct receiver *receiver, const char *reason, bool certain);
/* Something with no length. */
void narrate_mark(struct receiver *receiver, enum timeline_kind kind, u64 position,
		  const char *text);

#endif /* T1TOOL_NARRATOR_H */
