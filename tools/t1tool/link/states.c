// SPDX-License-Identifier: GPL-2.0
#include "states.h"

static const char *state_name(const struct baset1_port *port, const struct baset1_run *run)
{
	if (port->stage && port->stage->substate)
		return port->stage->substate(port, run);
	return port->status.tx_lpi ? "LPI" : port->state_name;
}

/* @run is the state's first. */
static enum timeline_kind state_kind(const struct baset1_port *port, const struct baset1_run *run)
{
	switch (port->state_kind) {
	case BASET1_STATE_SILENT:
		return TIMELINE_SILENCE;
	case BASET1_STATE_AUTONEG:
		return TIMELINE_PAGES;
	case BASET1_STATE_HANDSHAKE:
		return run->alphabet == BASET1_SILENCE ? TIMELINE_SILENCE : TIMELINE_SEND_S;
	case BASET1_STATE_TRAINING:
		return TIMELINE_TRAINING;
	default:
		return port->status.tx_lpi ? TIMELINE_LPI : TIMELINE_DATA;
	}
}

void states_note(struct states *states, const struct baset1_port *port,
		 const struct baset1_run *run)
{
	u64 start_ns = run->start / BASET1_TICKS_PER_NS;
	const char *name = state_name(port, run);

	if (!states->name || strcmp(name, states->name)) {
		states->name = name;
		states->event = timeline_add(states->timeline, state_kind(port, run), start_ns,
					     start_ns, name);
	} else if (states->event->kind == TIMELINE_SEND_S) {
		states->event->count += run->alphabet != BASET1_SILENCE;
	}
	states->event->end_ns = baset1_run_end(run) / BASET1_TICKS_PER_NS;

	if (port->status.link != states->link) {
		states->link = port->status.link;
		timeline_add(states->timeline, TIMELINE_LINK, start_ns, start_ns,
			     states->link ? "link up" : "link down");
	}
}
