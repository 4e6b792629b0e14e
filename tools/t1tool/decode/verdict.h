/* SPDX-License-Identifier: GPL-2.0 */
/* How the report and the capture name what is wrong with a frame. */
#ifndef T1TOOL_VERDICT_H
#define T1TOOL_VERDICT_H

#include "line/mac.h"

/**
 * struct cause - one verdict but the good one
 * @key: in JSON
 * @text: for people
 * @flags: of a pcapng packet
 */
struct cause {
	const char *key;
	const char *text;
	u32 flags;
};

extern const struct cause causes[BASET1_VERDICTS];

/* For a MAC's receive(): if not, @frame starts with whatever came first. */
static inline bool frame_had_sfd(const struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	return frame->data != mac->rx.octets;
}

#endif /* T1TOOL_VERDICT_H */
