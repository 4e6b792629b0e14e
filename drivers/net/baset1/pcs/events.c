// SPDX-License-Identifier: GPL-2.0
/* The line code calls nobody when its state changes, so we compare. */
#include "pcs.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Trace what has changed by line time @time. Returns whether the link or the carrier has. */
bool baset1_note_changes(struct baset1_pcs *pcs, u64 time)
{
	const struct baset1_status *now = &pcs->port.status;
	struct baset1_status *was = &pcs->noted_status;
	bool link_changed = now->link != was->link;

	if (pcs->port.state_name != pcs->noted_state) {
		pcs->noted_state = pcs->port.state_name;
		trace_baset1_state(pcs, time);
	}
	if (now->loc_rcvr_ok != was->loc_rcvr_ok || now->rem_rcvr_ok != was->rem_rcvr_ok ||
	    now->block_lock != was->block_lock || now->hi_rfer != was->hi_rfer)
		trace_baset1_receiver(pcs, time);
	if (now->tx_lpi != was->tx_lpi || now->rx_lpi != was->rx_lpi)
		trace_baset1_lpi(pcs, time);
	if (link_changed) {
		trace_baset1_link(pcs, time);
		if (!pcs->port.config.loopback)
			baset1_cable_test_note_link(pcs);
	}
	*was = *now;
	return baset1_watch_carrier(pcs) || link_changed;
}
