// SPDX-License-Identifier: GPL-2.0
/* Runs a skip of the line code and its channels, under both ports' locks. */
#include <linux/sched.h>

#include "channel/skip.h"
#include "pcs.h"
#include "skip.h"

static bool may_skip(const struct baset1_pcs *pcs)
{
	return !pcs->cable_test.running && !baset1_link_is_impaired(pcs);
}

/* The port works ahead of the cable's clock @now, and must not pass the PCS's timer. */
static u64 latest_clock(const struct baset1_pcs *pcs, u64 now)
{
	u64 timer = baset1_pcs_timer(pcs);

	if (timer <= pcs->port.now)
		return now;
	return now + min(timer - pcs->port.now, BASET1_LONGEST_SKIP);
}

static u64 skip_locked(struct baset1_pcs *const ends[2], struct baset1_channel *const incoming[2],
		       u64 now, u64 until)
{
	struct baset1_pcs *any = ends[0] ?: ends[1];
	struct baset1_port *ports[2] = {};
	struct baset1_skip skip;

	for (unsigned int end = 0; end < 2; end++) {
		if (!ends[end])
			continue;
		ports[end] = &ends[end]->port;
		/* As at the start of a section, so that a change of these octets is seen. */
		memcpy(ports[end]->oam.sent.status, ends[end]->regs.oam_status,
		       BASET1_OAM_STATUS_OCTETS);
		until = min(until, latest_clock(ends[end], now));
		/* One FPU section must serve both ports. */
		if (!may_skip(ends[end]) || ports[end]->mac.impl != any->port.mac.impl)
			return now;
	}
	if (!baset1_skip_plan(&skip, ports, incoming, now, until))
		return now;
	if (!any)
		return baset1_skip_run(&skip);

	baset1_fpu_begin(any->port.mac.impl, &any->fpu_state);
	now = baset1_skip_run(&skip);
	baset1_fpu_end(any->port.mac.impl, &any->fpu_state);

	for (unsigned int end = 0; end < 2; end++) {
		if (!ends[end])
			continue;
		baset1_watch_link(ends[end], ports[end]->now);
		baset1_report_link(ends[end]);
	}
	return now;
}

/* Two ports' locks are held only under their cable's lock, and in the order of its ends. */
static u64 skip_once(struct baset1_pcs *const ends[2], struct baset1_channel *const incoming[2],
		     u64 now, u64 until)
{
	if (ends[0])
		rt_mutex_lock(&ends[0]->lock);
	if (ends[1])
		rt_mutex_lock_nested(&ends[1]->lock, SINGLE_DEPTH_NESTING);
	now = skip_locked(ends, incoming, now, until);
	if (ends[1])
		rt_mutex_unlock(&ends[1]->lock);
	if (ends[0])
		rt_mutex_unlock(&ends[0]->lock);
	return now;
}

u64 baset1_pcs_skip(struct baset1_pcs *const ends[2], struct baset1_channel *const incoming[2],
		    u64 now, u64 until, u64 committed[2])
{
	for (u64 next; (next = skip_once(ends, incoming, now, until)) != now; now = next) {
		committed[0] = incoming[1]->sent;
		committed[1] = incoming[0]->sent;
		cond_resched();
	}
	return now;
}
EXPORT_SYMBOL_GPL(baset1_pcs_skip);
