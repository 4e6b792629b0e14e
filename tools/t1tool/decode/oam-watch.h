/* SPDX-License-Identifier: GPL-2.0 */
/* Listens to the OAM of one direction (97.3.8), and tells what changes. */
#ifndef T1TOOL_OAM_WATCH_H
#define T1TOOL_OAM_WATCH_H

#include "cli/json.h"
#include "line/oam.h"

struct receiver;

/**
 * struct oam_watch - it starts as zeros
 * @oam: the line code's receiver
 * @counters: and its counts
 * @in_step: this lock has had a good OAM frame
 * @last: the latest good one
 * @bad_frames: those that came while @in_step; a PHY without OAM sends no good one
 * @messages: each counted once, however often it was repeated
 */
struct oam_watch {
	struct baset1_oam oam;
	struct baset1_counters counters;
	bool in_step;
	struct baset1_oam_frame last;
	u64 bad_frames;
	u64 messages;
};

/* At each lock. */
void oam_watch_start(struct oam_watch *watch, bool long_frames);
/* @symbol, or %BASET1_OAM_LOST, is that of the RS frame, refresh or burst that ends at @end. */
void oam_watch_take(struct receiver *receiver, u16 symbol, u64 end);

void oam_watch_print(FILE *file, const struct oam_watch *watch);
void oam_watch_json(struct json *json, const struct oam_watch *watch);

#endif /* T1TOOL_OAM_WATCH_H */
