/* SPDX-License-Identifier: GPL-2.0 */
/* 1000BASE-T1 in t1tool decode. */
#ifndef T1TOOL_1000BASE_T1_LISTENER_H
#define T1TOOL_1000BASE_T1_LISTENER_H

#include "decode/receiver.h"
#include "decode/rs-lock.h"
#include "line/1000base-t1/pcs.h"
#include "line/1000base-t1/training.h"
#include "line/observer.h"
#include "lock.h"

/**
 * struct startup_role - what has been heard from a sender of one role
 * @send_s: its SEND_S was heard
 * @infofields: the number of good InfoFields
 * @reversed: the pair's polarity was reversed at the last of them
 * @info: the settings that they gave; the seed is 0 if none gave any
 * @shown: the last InfoField in the timeline
 * @hunt: looks for SEND_S
 * @training: receives training frames
 */
struct startup_role {
	bool send_s;
	u64 infofields;
	bool reversed;
	struct t1000_infofield info;
	struct t1000_infofield shown;
	struct baset1_lfsr_hunt hunt;
	struct t1000_training_rx training;
};

/**
 * struct startup - recognises SEND_S and training in the symbols that are not data
 * @receiver: takes the events
 * @position: that of the next symbol
 * @role: indexed by the sender's role
 */
struct startup {
	struct receiver *receiver;
	u64 position;
	struct startup_role role[BASET1_ROLES];
};

void startup_init(struct startup *startup, struct receiver *receiver);
void startup_skip_to(struct startup *startup, u64 position);
void startup_listen(struct startup *startup, const struct window *window, u64 to);
bool startup_heard(const struct startup *startup);
bool holds_only_send_s(const struct window *window, u64 from, u64 to);

/**
 * struct wup - a wake-up pulse of TC10
 * @start: the position of its first whole bit
 * @width: positions in a bit
 * @role: the sender's
 * @reversed: the pair's polarity is reversed
 * @lfsr: the generator, before the bit at @start
 */
struct wup {
	u64 start;
	u32 width;
	enum baset1_role role;
	bool reversed;
	struct baset1_lfsr lfsr;
};

bool wup_find(const struct receiver *receiver, u64 from, u64 to, struct wup *wup);
u64 wup_follow(struct receiver *receiver, const struct wup *wup);

/* This many symbols hold a whole RS frame, wherever they were cut. */
#define SURE_OF_A_FRAME	(2 * T1000_FRAME_SYMBOLS - 1)

unsigned int count_pam3_frames(const struct window *window, u64 start, int direction, u64 limit);

/**
 * struct rs_reader - it starts as zeros
 * @receiver: has the symbols, and takes the counts and the events
 * @pcs: holds the frame last taken
 * @observer: gets each corrected frame from @pcs
 * @pointers: what the first frame that could tell has shown
 */
struct rs_reader {
	struct receiver *receiver;
	struct t1000_rx pcs;
	struct baset1_observer observer;
	enum pointers pointers;
};

/**
 * struct t1000_decoder - reads the RS frames of one lock after another
 * @rs: the part that all decoders of RS frames share
 * @reader: decodes RS frames
 * @position: the symbols before this are accounted for
 * @proven_to: the look ahead has shown that the lock holds up to here
 * @proven_by_refresh: that proof was a refresh, and not an RS frame
 * @asleep: the sender is in low power idle
 * @refreshes: the number of good refreshes
 * @oam_from: where the present OAM frame began
 */
struct t1000_decoder {
	struct rs_lock rs;
	struct rs_reader reader;
	u64 position;
	u64 proven_to;
	bool proven_by_refresh;
	bool asleep;
	u64 refreshes;
	u64 oam_from;
};

extern const struct listener t1000_listener;
extern const struct standard t1000_standard;

void t1000_decoder_init(struct t1000_decoder *decoder, struct receiver *receiver);
u64 t1000_decoder_run(struct t1000_decoder *decoder, const struct lock *lock);
void t1000_decoder_yield(struct t1000_decoder *decoder, u64 next);
bool find_boundary_by_fcs(struct window *window, struct lock *lock);

#endif /* T1TOOL_1000BASE_T1_LISTENER_H */
