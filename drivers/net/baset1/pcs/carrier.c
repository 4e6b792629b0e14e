// SPDX-License-Identifier: GPL-2.0
/* The carrier means that frames can cross. The standard's link can outlive that by as much
 * as 1.4 s, while a receiver at either end is not OK. Its link-status bits keep those timers;
 * the reason in 30.19, which the PHY's driver reads too, does not.
 */
#include "pcs.h"

/* One error can cost 100BASE-T1 its lock, which takes 6 ms and a turnaround to regain. */
#define CARRIER_HOLD	BASET1_US(15000)

static bool own_receiver_is_ok(const struct baset1_status *status)
{
	return status->loc_rcvr_ok && !status->hi_rfer;
}

/* On a live 100BASE-T1 pair that is reversed, "not OK" reads as "OK", but SEND_I stays itself. */
static bool partner_receiver_is_ok(const struct baset1_status *status)
{
	return status->rem_rcvr_ok && !status->rem_send_i;
}

/* Whether the standard's link is up although a receiver is not OK. A loopback has no partner. */
bool baset1_link_is_impaired(const struct baset1_pcs *pcs)
{
	const struct baset1_status *status = &pcs->port.status;

	return status->link && !pcs->port.config.loopback &&
	       !(own_receiver_is_ok(status) && partner_receiver_is_ok(status));
}

static u64 hold_time(const struct baset1_pcs *pcs)
{
	const struct baset1_controls *controls = &pcs->port.controls;

	return controls->fast_down ? min(controls->fast_down_timer, CARRIER_HOLD) : CARRIER_HOLD;
}

/* After each run. Returns whether the carrier has changed while the link stayed as it was. */
bool baset1_watch_carrier(struct baset1_pcs *pcs)
{
	bool was_dead = pcs->link_is_dead, impaired = baset1_link_is_impaired(pcs);

	if (likely(!impaired))
		pcs->last_unimpaired = pcs->port.now;
	pcs->link_is_dead = impaired && pcs->port.now - pcs->last_unimpaired >= hold_time(pcs);
	return pcs->link_is_dead != was_dead;
}

/* Why there is no carrier, or %BASET1_REASON_NONE if there is one. */
enum baset1_reason baset1_carrier_reason(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;

	if (!pcs->link_is_dead)
		return baset1_port_reason(port);
	if (own_receiver_is_ok(&port->status))
		return BASET1_REASON_PARTNER_NOT_READY;
	return port->stage->diagnose(port);
}
