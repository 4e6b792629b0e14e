/* SPDX-License-Identifier: GPL-2.0 */
/* MultiGBASE-A in t1tool decode. */
#ifndef T1TOOL_MULTIGBASE_A_LISTENER_H
#define T1TOOL_MULTIGBASE_A_LISTENER_H

#include "decode/receiver.h"
#include "decode/rs-lock.h"
#include "line/multigbase-a/burst.h"
#include "line/multigbase-a/format.h"
#include "line/multigbase-a/pcs.h"
#include "lock.h"

/* A training burst whose InfoField is good. */
struct mga_training {
	struct burst burst;
	enum baset1_role role;
	struct mga_infofield info;
};

/**
 * struct mga_startup - reads training bursts; starts as zeros, but for @receiver
 * @receiver: has the symbols and the timeline
 * @infofields: the number of good InfoFields
 * @sender: who sent the last of them
 * @settings: the last InfoField that was not part of a countdown
 * @has_settings: @settings is valid
 * @shown: the text of the settings that the timeline last showed
 * @message: the text of the last InfoField's message
 */
struct mga_startup {
	struct receiver *receiver;
	u64 infofields;
	struct sender sender;
	struct mga_infofield settings;
	bool has_settings;
	char shown[TIMELINE_TEXT_SIZE];
	char message[TIMELINE_TEXT_SIZE];
};

/* Whether the burst in @training is a training burst. If so, the other members are set. */
bool mga_startup_read(const struct receiver *receiver, struct mga_training *training);
/* Reads that burst, and those like it that follow. Returns where the search goes on. */
u64 mga_startup_follow(struct mga_startup *startup, struct mga_training training);
bool mga_startup_json(const struct mga_startup *startup, struct json *json);

/**
 * struct mga_decoder - reads the data of one lock after another; starts as zeros and a receiver
 * @rs: the part that all decoders of RS frames share
 * @lock: the present lock, which moves if the bursts do
 * @next: the number of the superframe to read
 * @proven: a superframe that is known to be good, so the lock holds up to there
 * @bursts: how many were read in all locks, whole or in part
 * @faulting: the sender is sending Local Fault
 * @pcs: delimits the frames
 */
struct mga_decoder {
	struct rs_lock rs;
	struct mga_lock lock;
	s64 next;
	s64 proven;
	u64 bursts;
	bool faulting;
	struct mga_rx pcs;
};

/* Go back from the good superframe @proven to the lock's first. Returns that one, and
 * sets @start to the position where the lock begins.
 */
s64 mga_follow_back(const struct mga_lock *lock, const struct window *window, s64 proven,
		    u64 *start);
/* Reads a lock, once @lock, @next and @proven are set. Returns where the search goes on. */
u64 mga_follow(struct mga_decoder *decoder, u64 start);
/* The next signal, or the end of the stream, comes at @position. */
void mga_decoder_yield(struct mga_decoder *decoder, u64 position);

/* At 6 GBd, so many symbols hold an edge of a burst and the superframe beside it. */
#define MGA_SURE_OF_A_BURST	(MGA_CYCLE_TICKS + 2 * MGA_MAX_SYMBOLS)

extern const struct listener mga_listener;
extern const struct burst_slicer mga_bursts;

#endif /* T1TOOL_MULTIGBASE_A_LISTENER_H */
