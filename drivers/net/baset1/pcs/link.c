// SPDX-License-Identifier: GPL-2.0
/* Watches the port's link after each run, since the line code calls nobody when it changes.
 *
 * The carrier means that frames can cross. The standard's link can outlive that by as much as
 * 1.4 s, while a receiver at either end is not OK. The link-status bits keep the standard's
 * timers. The reason in 30.19, which the PHY's driver reads too, follows the carrier.
 */
#include "pcs.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* One error can cost a receiver its lock, which may take 6 ms and a turnaround to regain. */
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

/* @time is when the link last changed, if it has just done so. */
static void watch_carrier(struct baset1_pcs *pcs, u64 time)
{
	bool was_dead = pcs->link.dead, impaired = baset1_link_is_impaired(pcs);
	struct baset1_link *link = &pcs->link;

	if (likely(!impaired))
		link->last_unimpaired = pcs->port.now;
	link->dead = impaired && pcs->port.now - link->last_unimpaired >= hold_time(pcs) &&
		     (was_dead || !baset1_sleep_is_agreed(pcs));
	link->changed |= link->dead != was_dead;

	if (!baset1_set_flag(&link->carrier,
			     pcs->port.status.link && !link->dead && !pcs->self_testing))
		return;
	/* The hold time runs on the transmitter's clock, which is ahead of a received run. */
	if (link->dead)
		time = max(time, link->last_unimpaired + hold_time(pcs));
	else if (was_dead)
		time = pcs->port.now;
	baset1_events_note_carrier(pcs, time);
}

/* Why there is no carrier, or %BASET1_REASON_NONE if there is one. */
enum baset1_reason baset1_carrier_reason(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;

	if (!pcs->link.dead)
		return baset1_port_reason(port);
	if (own_receiver_is_ok(&port->status))
		return BASET1_REASON_PARTNER_NOT_READY;
	return port->stage->diagnose(port);
}

static void note_link_change(struct baset1_pcs *pcs, u64 time)
{
	const struct baset1_port *port = &pcs->port;
	bool to_partner = port->status.link && !port->config.loopback;

	trace_baset1_link(pcs, time);
	pcs->link.changed = true;
	pcs->link.sleep_losses += !port->status.link && port->last_loss == BASET1_REASON_SLEEP;
	if (to_partner == pcs->link.to_partner)
		return;

	pcs->link.to_partner = to_partner;
	baset1_cable_test_note_link(pcs, to_partner);
	baset1_events_note_link(pcs);
	if (!to_partner)
		baset1_count_link_loss(pcs, port->last_loss);
}

/* Trace and note what has changed by line time @time. */
void baset1_watch_link(struct baset1_pcs *pcs, u64 time)
{
	const struct baset1_status *now = &pcs->port.status;
	struct baset1_status *was = &pcs->link.status;

	if (pcs->port.state_name != pcs->link.state_name) {
		pcs->link.state_name = pcs->port.state_name;
		trace_baset1_state(pcs, time);
	}
	if (now->loc_rcvr_ok != was->loc_rcvr_ok || now->rem_rcvr_ok != was->rem_rcvr_ok ||
	    now->block_lock != was->block_lock || now->hi_rfer != was->hi_rfer)
		trace_baset1_receiver(pcs, time);
	if (now->tx_lpi != was->tx_lpi || now->rx_lpi != was->rx_lpi)
		trace_baset1_lpi(pcs, time);
	if (unlikely(pcs->port.controls.tc10 || pcs->sleep.state))
		baset1_watch_sleep(pcs, time);
	if (now->link != was->link)
		note_link_change(pcs, time);
	*was = *now;
	watch_carrier(pcs, time);
}

/* Set bits of 30.17. While the interface is up, those that 30.16 enables raise the interrupt. */
void baset1_irq_raise(struct baset1_pcs *pcs, u16 events)
{
	lockdep_assert_held(&pcs->lock);

	pcs->regs.irq_status |= events;
	if (pcs->open && events & pcs->regs.irq_enable) {
		pcs->regs.interrupts++;
		baset1_netdev_phy_interrupt(pcs->netdev);
	}
}

/* Raise the interrupt for what baset1_watch_link() has seen. This needs no FPU section. */
void baset1_report_link(struct baset1_pcs *pcs)
{
	u16 irqs = pcs->sleep.irqs | baset1_bit_if(pcs->link.changed, BASET1_IRQ_LINK);

	if (irqs)
		baset1_irq_raise(pcs, irqs);
	pcs->sleep.irqs = 0;
	pcs->link.changed = false;
}

void baset1_pcs_set_paused(struct baset1_pcs *pcs, bool paused)
{
	if (paused != !!pcs->paused_since)
		WRITE_ONCE(pcs->paused_since, paused ? jiffies | 1 : 0);
}
EXPORT_SYMBOL_GPL(baset1_pcs_set_paused);

/* Whether the line has been paused for long. A tap's reader pauses it often, but only briefly. */
bool baset1_is_stalled(const struct baset1_pcs *pcs)
{
	unsigned long since = READ_ONCE(pcs->paused_since);

	return since && time_is_before_jiffies(since + msecs_to_jiffies(BASET1_STALL_MS));
}
