/* SPDX-License-Identifier: GPL-2.0 */
/* Recognises SEND_S and training in the symbols that are not data. */
#ifndef T1TOOL_STARTUP_H
#define T1TOOL_STARTUP_H

#include "decode/receiver.h"
#include "line/1000base-t1/training.h"

/**
 * struct startup_role - what has been heard of one role
 * @send_s: its SEND_S
 * @infofields: how many good InfoFields
 * @reversed: the pair was, at the last of them
 * @info: all that they said; the seed is 0 if none gave it
 * @told: the last InfoField
 * @hunt: for SEND_S
 * @training: the receiver of training frames
 */
struct startup_role {
	bool send_s;
	u64 infofields;
	bool reversed;
	struct t1000_infofield info;
	struct t1000_infofield told;
	struct baset1_lfsr_hunt hunt;
	struct t1000_training_rx training;
};

/**
 * struct startup - both roles
 * @receiver: is told what is heard
 * @position: the next symbol
 * @role: the sender's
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

#endif /* T1TOOL_STARTUP_H */
