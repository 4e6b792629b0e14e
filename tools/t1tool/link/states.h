/* SPDX-License-Identifier: GPL-2.0 */
/* A port's states, as events of a timeline. */
#ifndef T1TOOL_LINK_STATES_H
#define T1TOOL_LINK_STATES_H

#include "decode/timeline.h"
#include "line/port.h"

/**
 * struct states - it starts as zeros, but for its timeline
 * @timeline: where they go
 * @name: of the present state
 * @event: that stands for it
 * @link: the port had one after its last run
 */
struct states {
	struct timeline *timeline;
	const char *name;
	struct timeline_event *event;
	bool link;
};

/* After each @run that @port sends. */
void states_note(struct states *states, const struct baset1_port *port,
		 const struct baset1_run *run);

#endif /* T1TOOL_LINK_STATES_H */
