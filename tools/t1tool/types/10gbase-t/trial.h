/* SPDX-License-Identifier: GPL-2.0 */
/* Two ends and the cable between them, as t1tool link runs and reports them. */
#ifndef T1TOOL_T10G_TRIAL_H
#define T1TOOL_T10G_TRIAL_H

#include "channel.h"
#include "link/link.h"
#include "phy-control.h"

/**
 * struct t10g_end - what &link_end.details points to
 * @control: with its receiver
 * @tx: its transmitter
 * @incoming: the cable, towards it
 * @now: the start of its next frame
 * @damage: chooses the InfoFields that it sends in vain
 * @event: its state, in the timeline
 */
struct t10g_end {
	struct t10g_control control;
	struct t10g_transmitter tx;
	struct t10g_channel incoming;
	s64 now;
	struct random damage;
	struct timeline_event *event;
};

void t10g_report_text(FILE *file, const struct link_setup *setup, const struct link_result *result);
void t10g_report_json(FILE *file, const struct link_setup *setup, const struct link_result *result);

#endif /* T1TOOL_T10G_TRIAL_H */
