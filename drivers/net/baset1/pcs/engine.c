// SPDX-License-Identifier: GPL-2.0
/* Runs the line code for the AFE's thread, between the interface's queues and
 * runs of symbols. Whatever may take long, or enters the stack, is left to NAPI.
 */
#include <linux/etherdevice.h>
#include <linux/if_vlan.h>
#include <linux/random.h>

#include "pcs.h"

/* Frames that NAPI has not taken; more are dropped. */
#define RX_QUEUE_LIMIT	1024

#define LPI_TIMER_US	100
/* What a PHY does with LPI in the first second of a link is undefined (78.1.2.1.2). */
#define LPI_LINK_WAIT	BASET1_US(1000000)
/* A partner that is still trying is never silent for this long. */
#define PARTNER_GONE	BASET1_US(250000)

static struct baset1_pcs *to_pcs(struct baset1_mac *mac)
{
	return container_of(mac, struct baset1_pcs, port.mac);
}

static bool fetch(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	struct baset1_pcs *pcs = to_pcs(mac);

	if (skb_queue_empty_lockless(&pcs->tx_queue))
		return false;

	pcs->tx_skb = skb_dequeue(&pcs->tx_queue);
	frame->data = pcs->tx_skb->data;
	frame->len = pcs->tx_skb->len;
	frame->has_fcs = pcs->tx_skb->no_fcs;
	return true;
}

static void drop_for_no_link(struct baset1_pcs *pcs, struct sk_buff *skb)
{
	baset1_count(&pcs->stats.tx_no_link, 1);
	dev_kfree_skb_irq(skb);
}

static void sent(struct baset1_mac *mac, bool whole)
{
	struct baset1_pcs *pcs = to_pcs(mac);

	if (whole) {
		if (likely(!pcs->self_testing))
			baset1_count_sent(&pcs->stats, pcs->tx_skb);
		skb_queue_tail(&pcs->tx_done, pcs->tx_skb);
	} else {
		baset1_count(&pcs->stats.tx_cut, 1);
		drop_for_no_link(pcs, pcs->tx_skb);
	}
	pcs->tx_skb = NULL;
	pcs->sent = true;
}

static void queue_for_stack(struct baset1_pcs *pcs, const struct baset1_rx_frame *frame)
{
	struct sk_buff *skb = NULL;

	if (skb_queue_len_lockless(&pcs->rx_queue) < RX_QUEUE_LIMIT)
		skb = netdev_alloc_skb_ip_align(pcs->netdev, frame->len);
	if (!skb) {
		baset1_count(&pcs->stats.rx_missed, 1);
		return;
	}
	baset1_count_received(&pcs->stats, frame);
	skb_put_data(skb, frame->data, frame->len);
	skb_queue_tail(&pcs->rx_queue, skb);
}

static void receive(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct baset1_pcs *pcs = to_pcs(mac);
	u32 max_len = READ_ONCE(pcs->netdev->mtu) + ETH_HLEN + 2 * VLAN_HLEN;

	if (unlikely(pcs->self_testing) && frame->verdict == BASET1_FRAME_GOOD)
		baset1_self_test_receive(pcs, frame);
	else if (baset1_count_arrival(&pcs->stats, frame, max_len) == BASET1_FRAME_GOOD)
		queue_for_stack(pcs, frame);
}

static const struct baset1_mac_ops mac_ops = {
	.fetch		= fetch,
	.sent		= sent,
	.receive	= receive,
};

void baset1_engine_init(struct baset1_pcs *pcs, const struct baset1_impl *impl)
{
	const struct baset1_type *type = baset1_type_infos[baset1_default_type(pcs)].line;

	baset1_port_init(&pcs->port, type, &mac_ops, impl);
	pcs->port.controls.tx_lpi = true;
	pcs->port.controls.tx_lpi_timer = BASET1_US(LPI_TIMER_US);
	pcs->port.controls.tx_lpi_link_wait = LPI_LINK_WAIT;
	pcs->noted_state = pcs->port.state_name;
}

static void start_port(struct baset1_pcs *pcs)
{
	const struct baset1_regs *regs = &pcs->regs;
	u8 type = baset1_starting_type(pcs);
	bool internal = pcs->self_testing || regs->loopback;
	bool external = !internal && regs->pma_loopback && baset1_type_infos[type].has_pma_loopback;
	struct baset1_config config = {
		.type = baset1_type_infos[type].line,
		.role = regs->master ? BASET1_MASTER : BASET1_SLAVE,
		.entropy = pcs->afe->random ? pcs->afe->random(pcs->afe) : get_random_u32(),
		.advertised.eee = regs->training & BASET1_TRAINING_EEE,
		.advertised.oam = regs->training & BASET1_TRAINING_OAM,
		.advertised.user_field = FIELD_GET(BASET1_TRAINING_USER_FIELD, regs->training),
		.test_mode = pcs->self_testing ? 0 : regs->test_modes[type],
		.loopback = internal || external,
		.external = external,
		.autoneg = regs->an.enabled,
		.base_page = regs->an.base_page,
	};

	if (type == BASET1_TYPE_MGA)
		baset1_mga_configure(pcs, &config);
	baset1_port_start(&pcs->port, &config);
}

/* Drop any link, and start again as the registers say. */
void baset1_engine_restart(struct baset1_pcs *pcs)
{
	lockdep_assert_held(&pcs->lock);

	if (!pcs->open)
		baset1_port_stop(&pcs->port, BASET1_REASON_OFF);
	else if (pcs->afe->lost)
		baset1_port_stop(&pcs->port, BASET1_REASON_AFE);
	else if (pcs->cable_test.running)
		baset1_port_stop(&pcs->port, BASET1_REASON_CABLE_TEST);
	else if (pcs->regs.low_power)
		baset1_port_stop(&pcs->port, BASET1_REASON_LOW_POWER);
	else
		start_port(pcs);

	if (baset1_note_changes(pcs, pcs->port.now))
		baset1_irq_raise(pcs, BASET1_IRQ_LINK);
	pcs->afe->wake(pcs->afe);
}

void baset1_pcs_lose_line(struct baset1_pcs *pcs, enum baset1_mishap why)
{
	guard(baset1_pcs)(pcs);
	pcs->afe->mishaps[why]++;
	pcs->afe->lost = true;
	/* Its user would wait for as long as the AFE stays dead. */
	if (pcs->cable_test.running) {
		pcs->cable_test.running = false;
		baset1_irq_raise(pcs, BASET1_IRQ_CABLE_TEST);
	}
	baset1_engine_restart(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_lose_line);

void baset1_pcs_regain_line(struct baset1_pcs *pcs)
{
	guard(baset1_pcs)(pcs);
	if (!pcs->afe->lost)
		return;
	pcs->afe->lost = false;
	baset1_engine_restart(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_regain_line);

void baset1_pcs_set_paused(struct baset1_pcs *pcs, bool paused)
{
	if (paused != !!pcs->paused_since)
		WRITE_ONCE(pcs->paused_since, paused ? jiffies | 1 : 0);
}
EXPORT_SYMBOL_GPL(baset1_pcs_set_paused);

/* A tap's reader pauses the line all the time, but only briefly. */
bool baset1_is_stalled(const struct baset1_pcs *pcs)
{
	unsigned long since = READ_ONCE(pcs->paused_since);

	return since && time_is_before_jiffies(since + msecs_to_jiffies(BASET1_STALL_MS));
}

void baset1_pcs_begin(struct baset1_pcs *pcs)
{
	rt_mutex_lock(&pcs->lock);
	pcs->link_changed = false;
	pcs->sent = false;
	/* The port forgets them with each link. */
	memcpy(pcs->port.oam.sent.status, pcs->regs.mga.oam_status, BASET1_OAM_STATUS_OCTETS);
	pcs->port.mac.impl->begin(&pcs->fpu_state);
}
EXPORT_SYMBOL_GPL(baset1_pcs_begin);

void baset1_pcs_receive(struct baset1_pcs *pcs, const struct baset1_run *run)
{
	baset1_port_receive(&pcs->port, run);
	pcs->link_changed |= baset1_note_changes(pcs, run->start);
}
EXPORT_SYMBOL_GPL(baset1_pcs_receive);

void baset1_pcs_transmit(struct baset1_pcs *pcs, struct baset1_run *run, u64 until)
{
	baset1_port_transmit(&pcs->port, run, until);
	pcs->link_changed |= baset1_note_changes(pcs, run->start);
}
EXPORT_SYMBOL_GPL(baset1_pcs_transmit);

static bool wants_test_clock(const struct baset1_pcs *pcs)
{
	u8 type = baset1_present_type(pcs), mode = pcs->regs.test_modes[type];

	return mode && mode == baset1_type_infos[type].line->clock_test_mode;
}

static bool timer_runs(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;

	if (port->state == BASET1_PORT_OFF || port->state == BASET1_PORT_TEST)
		return false;
	/* Start-up and downshift have timers, and so has energy-detect power-down. */
	if (!port->status.link)
		return baset1_port_lately(port, port->last_signal, PARTNER_GONE) ||
		       (port->controls.call_interval && port->controls.call_interval != U64_MAX &&
			port->role == BASET1_MASTER && !port->config.autoneg);
	return baset1_link_is_impaired(pcs) ||
	       (baset1_port_has_eee(port) && port->controls.tx_lpi && !port->status.tx_lpi);
}

static unsigned int activity(const struct baset1_pcs *pcs)
{
	const struct baset1_status *status = &pcs->port.status;
	unsigned int flags = 0;

	if (pcs->sent || pcs->tx_skb || !skb_queue_empty_lockless(&pcs->tx_queue))
		flags |= BASET1_SENDING;
	if (pcs->port.state != BASET1_PORT_OFF && (!status->link || baset1_link_is_impaired(pcs)))
		flags |= BASET1_UNSETTLED;
	if (pcs->cable_test.running || baset1_oam_waiting(&pcs->port.oam))
		flags |= BASET1_UNSETTLED;
	if (timer_runs(pcs))
		flags |= BASET1_TIMER_RUNS;
	if (baset1_cable_test_wants_echo(pcs))
		flags |= BASET1_WANTS_ECHO;
	if (wants_test_clock(pcs))
		flags |= BASET1_TEST_CLOCK;
	if (baset1_port_negotiates(&pcs->port))
		flags |= BASET1_NEGOTIATING;
	else if (pcs->port.config.external)
		flags |= BASET1_HEAR_ECHO;
	else if (pcs->port.role == BASET1_SLAVE)
		flags |= BASET1_LOOP_TIMING;
	if (!pcs->open)
		flags |= BASET1_CLOSED;
	return flags;
}

/* A frame that waited for the next link would be stale, and block the queue. */
void baset1_flush_tx_queue(struct baset1_pcs *pcs)
{
	struct sk_buff *skb;

	while ((skb = skb_dequeue(&pcs->tx_queue))) {
		drop_for_no_link(pcs, skb);
		pcs->sent = true;
	}
}

unsigned int baset1_pcs_end(struct baset1_pcs *pcs)
{
	unsigned int flags;
	bool poll;

	pcs->port.mac.impl->end(&pcs->fpu_state);
	if (pcs->link_changed)
		baset1_irq_raise(pcs, BASET1_IRQ_LINK);
	baset1_count_line_errors(pcs);
	if (!pcs->port.status.link || pcs->link_is_dead)
		baset1_flush_tx_queue(pcs);
	flags = activity(pcs);
	poll = pcs->sent || !skb_queue_empty_lockless(&pcs->rx_queue);
	rt_mutex_unlock(&pcs->lock);

	if (poll) {
		local_bh_disable();
		napi_schedule(&pcs->napi);
		local_bh_enable();
	}
	return flags;
}
EXPORT_SYMBOL_GPL(baset1_pcs_end);
