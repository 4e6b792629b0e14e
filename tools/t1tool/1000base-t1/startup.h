/* SPDX-License-Identifier: GPL-2.0 */
/* Recognises SEND_S and training in the symbols that are not data. */
#ifndef T1TOOL_STARTUP_H
#define T1TOOL_STARTUP_H

#include "../window.h"
#include "line/1000base-t1/training.h"

/**
 * struct startup_role - what has been heard of one role
 * @send_s: its SEND_S
 * @infofields: how many good InfoFields
 * @reversed: the pair was, at the last of them
 * @info: all that they said; the seed is 0 if none gave it
 * @hunt: for SEND_S
 * @training: the receiver of training frames
 */
struct startup_role {
	bool send_s;
	u64 infofields;
	bool reversed;
	struct t1000_infofield info;
	struct baset1_lfsr_hunt hunt;
	struct t1000_training_rx training;
};

/* @roles has a bit for each role to listen for. @position is the next symbol, and
 * @heard_to the one after the last that was recognised.
 */
struct startup {
	unsigned int roles;
	u64 position;
	u64 heard_to;
	struct startup_role role[BASET1_ROLES];
};

void startup_init(struct startup *startup, unsigned int roles);
void startup_skip_to(struct startup *startup, u64 position);
void startup_listen(struct startup *startup, const struct window *window, u64 to);
bool startup_heard(const struct startup *startup);

#endif /* T1TOOL_STARTUP_H */
