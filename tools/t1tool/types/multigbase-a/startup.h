/* SPDX-License-Identifier: GPL-2.0 */
/* Reads training bursts, and tells what their InfoFields say. */
#ifndef T1TOOL_MGA_STARTUP_H
#define T1TOOL_MGA_STARTUP_H

#include "burst.h"
#include "decode/receiver.h"
#include "line/multigbase-a/burst.h"

/* A training burst whose InfoField is good. */
struct mga_training {
	struct burst burst;
	enum baset1_role role;
	struct mga_infofield info;
};

/**
 * struct mga_startup - it starts as zeros, but for @receiver
 * @receiver: has the symbols and the timeline
 * @infofields: how many were good
 * @sender: of the last
 * @settings: the last that was no countdown
 * @has_settings: there was one
 * @told: the settings, as the timeline last had them
 * @message: and the last InfoField's message
 */
struct mga_startup {
	struct receiver *receiver;
	u64 infofields;
	struct sender sender;
	struct mga_infofield settings;
	bool has_settings;
	char told[TIMELINE_TEXT_SIZE];
	char message[TIMELINE_TEXT_SIZE];
};

/* Whether @training's burst is one; if so, the rest of it is set. */
bool mga_startup_read(const struct receiver *receiver, struct mga_training *training);
/* Take that burst, and those like it that follow. Returns where the search is to go on. */
u64 mga_startup_follow(struct mga_startup *startup, struct mga_training training);
bool mga_startup_json(const struct mga_startup *startup, struct json *json);

#endif /* T1TOOL_MGA_STARTUP_H */
