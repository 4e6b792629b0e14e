// SPDX-License-Identifier: GPL-2.0
/* The TC10 registers of MMD 30, with their queue of requests and their interrupts. */
#include "pcs.h"

#define WAKE_GROUP_BITS	(BASET1_WAKE_GROUP | BASET1_WAKE_KEEP_WUP | BASET1_WAKE_KEEP_WUR | \
			 BASET1_WAKE_SEND_NO_WUP | BASET1_WAKE_SEND_NO_WUR)

bool baset1_has_tc10(const struct baset1_pcs *pcs)
{
	return baset1_first_type(pcs)->wake_up_pulse;
}

/* LPS has gone both ways, so the partner may fall silent at any moment. That is no fault. */
bool baset1_sleep_is_agreed(const struct baset1_pcs *pcs)
{
	const struct baset1_tc10 *tc10 = &pcs->port.tc10;

	return tc10->state == BASET1_TC10_SLEEP_REQUEST && tc10->lps_received;
}

static bool is_wake_request(enum baset1_tc10_request request)
{
	return request == BASET1_TC10_REQUEST_WAKE || request == BASET1_TC10_FORWARD_WAKE;
}

static enum baset1_tc10_request last_request(const struct baset1_sleep *sleep)
{
	return sleep->queued ? sleep->queue[sleep->queued - 1] : BASET1_TC10_NO_REQUEST;
}

/* The port holds one request at a time: the first of the queue. Returns whether it will serve
 * @request.
 */
static bool enqueue(struct baset1_pcs *pcs, enum baset1_tc10_request request)
{
	struct baset1_sleep *sleep = &pcs->sleep;

	if (!sleep->queued) {
		baset1_tc10_request(&pcs->port, request);
		if (!pcs->port.tc10.request)
			return false;
	}
	sleep->queue[sleep->queued++] = request;
	return true;
}

/* A wake-up is served once its signal has ended, since the next request would cut that short. */
static void advance_queue(struct baset1_pcs *pcs)
{
	struct baset1_sleep *sleep = &pcs->sleep;
	struct baset1_port *port = &pcs->port;

	if (port->tc10.request ||
	    (is_wake_request(sleep->queue[0]) &&
	     (port->tc10.sending == BASET1_TC10_WUR || port->state == BASET1_PORT_WAKE_UP_PULSE)))
		return;
	memmove(sleep->queue, sleep->queue + 1, --sleep->queued);
	if (sleep->queued)
		baset1_tc10_request(port, sleep->queue[0]);
}

static void drop_requests(struct baset1_pcs *pcs)
{
	baset1_tc10_request(&pcs->port, BASET1_TC10_NO_REQUEST);
	pcs->sleep.rejected |= !!pcs->sleep.queued;
	pcs->sleep.queued = 0;
}

/* A test or a failed front end has taken the port off the line, and will give it back. */
static bool is_interrupted(const struct baset1_pcs *pcs)
{
	return pcs->open && (pcs->cable_test.running || pcs->self_testing || pcs->afe->lost);
}

/* The port is about to be stopped or started, which ends its sleep and wakes its partner. After
 * a mere interruption the port goes back to sleep instead, unless it was about to wake.
 */
void baset1_sleep_before_restart(struct baset1_pcs *pcs)
{
	struct baset1_sleep *sleep = &pcs->sleep;
	enum baset1_tc10_request last = last_request(sleep);

	if (is_interrupted(pcs)) {
		if (is_wake_request(last) || last == BASET1_TC10_FORCE_SLEEP)
			sleep->deferred = sleep->queue[--sleep->queued];
		else if (pcs->port.state == BASET1_PORT_SLEEP)
			sleep->deferred = BASET1_TC10_FORCE_SLEEP;
	}
	drop_requests(pcs);
}

void baset1_sleep_after_restart(struct baset1_pcs *pcs)
{
	if (!pcs->sleep.deferred || is_interrupted(pcs))
		return;
	enqueue(pcs, pcs->sleep.deferred);
	pcs->sleep.deferred = BASET1_TC10_NO_REQUEST;
}

/* Pass on another port's wake-up. The queue has one place more than the register can fill. */
void baset1_sleep_forward(struct baset1_pcs *pcs)
{
	struct baset1_sleep *sleep = &pcs->sleep;

	if (is_interrupted(pcs))
		sleep->deferred = BASET1_TC10_FORWARD_WAKE;
	else if (!is_wake_request(last_request(sleep)))
		enqueue(pcs, BASET1_TC10_FORWARD_WAKE);
}

static u16 if_risen(u64 *seen, u64 count, u16 bit)
{
	bool risen = *seen != count;

	*seen = count;
	return baset1_bit_if(risen, bit);
}

/* Note what the TC10 machine has done by line time @time. */
void baset1_watch_sleep(struct baset1_pcs *pcs, u64 time)
{
	const struct baset1_counters *counters = &pcs->port.counters;
	const struct baset1_tc10 *tc10 = &pcs->port.tc10;
	struct baset1_sleep *sleep = &pcs->sleep;
	u16 irqs;

	irqs = if_risen(&sleep->rx_lps, counters->rx_lps, BASET1_IRQ_LPS) |
	       if_risen(&sleep->sleeps, counters->sleeps, BASET1_IRQ_SLEEP) |
	       if_risen(&sleep->failures, counters->sleep_failures, BASET1_IRQ_SLEEP_FAIL) |
	       if_risen(&sleep->wake_ups, counters->wake_ups, BASET1_IRQ_WAKE_UP);
	sleep->irqs |= irqs;

	if (irqs & BASET1_IRQ_WAKE_UP) {
		baset1_event_add(pcs, time, &(struct baset1_event){
			.kind = BASET1_EVENT_WAKE_UP,
			.wake_reason = tc10->wake_reason,
		});
		baset1_wake_note(pcs);
	}
	if (tc10->state != sleep->state) {
		sleep->state = tc10->state;
		baset1_event_add(pcs, time, &(struct baset1_event){
			.kind = BASET1_EVENT_SLEEP_STATE,
			.sleep.state = tc10->state,
			.sleep.failure = tc10->state == BASET1_TC10_SLEEP_FAIL ? tc10->failure : 0,
		});
	}
	if (sleep->queued)
		advance_queue(pcs);
}

/* The partner speaks of TC10 in each OAM frame. With neither OAM nor EEE, it sends frames only
 * while its TC10 is on, and this port listens only while its own is.
 */
static u16 partner_status(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;
	bool framed = baset1_port_has_oam(port) || baset1_port_has_eee(port);

	if (!pcs->link.to_partner || !baset1_type_has_oam(port->type))
		return 0;
	if (port->oam.heard.can_sleep && (framed || port->controls.tc10))
		return BASET1_TC10_PARTNER_KNOWN | BASET1_TC10_PARTNER_ABLE;
	return baset1_bit_if(framed, BASET1_TC10_PARTNER_KNOWN);
}

u16 baset1_sleep_value(const struct baset1_pcs *pcs, int address)
{
	const struct baset1_controls *controls = &pcs->port.controls;
	const struct baset1_tc10 *tc10 = &pcs->port.tc10;
	const struct baset1_sleep *sleep = &pcs->sleep;

	if (!baset1_has_tc10(pcs))
		return 0;

	switch (address) {
	case BASET1_VEND_TC10_CTRL:
		return BASET1_TC10_CTRL_ABLE |
		       baset1_bit_if(controls->ignore_wup, BASET1_TC10_CTRL_IGNORE_WUP) |
		       baset1_bit_if(controls->refuse_sleep, BASET1_TC10_CTRL_REFUSE) |
		       baset1_bit_if(controls->tc10, BASET1_TC10_CTRL_ENABLE);
	case BASET1_VEND_TC10_REQUEST:
		return baset1_bit_if(sleep->rejected, BASET1_TC10_REQUEST_REJECTED) |
		       (sleep->queued ? sleep->queue[0] : sleep->deferred);
	case BASET1_VEND_TC10_STATUS:
		return partner_status(pcs) |
		       FIELD_PREP(BASET1_TC10_STATUS_WAKE, tc10->wake_reason) |
		       FIELD_PREP(BASET1_TC10_STATUS_FAILURE, tc10->failure) |
		       FIELD_PREP(BASET1_TC10_STATUS_STATE, tc10->state);
	case BASET1_VEND_TC10_ACK_US:
		return div_u64(controls->sleep_ack_time ?: BASET1_SLEEP_ACK_TIME, BASET1_US(1));
	case BASET1_VEND_TC10_REQUEST_US:
		return div_u64(controls->sleep_request_time ?: BASET1_SLEEP_REQUEST_TIME,
			       BASET1_US(1));
	default:
		return pcs->wake.group;
	}
}

static void write_control(struct baset1_pcs *pcs, u16 value)
{
	struct baset1_controls *controls = &pcs->port.controls;

	if (!(value & BASET1_TC10_CTRL_ENABLE)) {
		drop_requests(pcs);
		pcs->sleep.deferred = BASET1_TC10_NO_REQUEST;
	}
	controls->tc10 = value & BASET1_TC10_CTRL_ENABLE;
	controls->refuse_sleep = value & BASET1_TC10_CTRL_REFUSE;
	controls->ignore_wup = value & BASET1_TC10_CTRL_IGNORE_WUP;
}

static void write_request(struct baset1_pcs *pcs, enum baset1_tc10_request request)
{
	if (request)
		pcs->sleep.rejected = request > BASET1_TC10_FORWARD_WAKE ||
				      pcs->sleep.queued >= BASET1_TC10_QUEUE ||
				      !enqueue(pcs, request);
}

void baset1_sleep_write(struct baset1_pcs *pcs, int address, u16 value)
{
	if (!baset1_has_tc10(pcs))
		return;

	switch (address) {
	case BASET1_VEND_TC10_CTRL:
		write_control(pcs, value);
		break;
	case BASET1_VEND_TC10_REQUEST:
		write_request(pcs, FIELD_GET(BASET1_TC10_REQUEST_CODE, value));
		break;
	case BASET1_VEND_TC10_ACK_US:
		pcs->port.controls.sleep_ack_time = BASET1_US(value);
		break;
	case BASET1_VEND_TC10_REQUEST_US:
		pcs->port.controls.sleep_request_time = BASET1_US(value);
		break;
	case BASET1_VEND_WAKE_GROUP:
		WRITE_ONCE(pcs->wake.group, value & WAKE_GROUP_BITS);
		break;
	}
}
