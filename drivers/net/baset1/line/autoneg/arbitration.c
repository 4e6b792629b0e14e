// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

/* 98.5.2 */
#define RX_WAIT_TIMER	BASET1_US(16)

#define FINAL_ACKS	3

/* What was heard bears on the diagnosis for this long, which spans a few retries. */
#define MEMORY		BASET1_US(2000)
/* A collision or a damaged page may cost one or two. */
#define MANY_RETRIES	8

/* Thousands of next pages fit in this time. */
#define LONG_EXCHANGE	BASET1_US(100000)

#define T0		BIT_ULL(16)

static const char *const state_names[] = {
	[BASET1_AN_TRANSMIT_DISABLE]		= "TRANSMIT_DISABLE",
	[BASET1_AN_ABILITY_DETECT]		= "ABILITY_DETECT",
	[BASET1_AN_ACKNOWLEDGE_DETECT]		= "ACKNOWLEDGE_DETECT",
	[BASET1_AN_COMPLETE_ACKNOWLEDGE]	= "COMPLETE_ACKNOWLEDGE",
	[BASET1_AN_NEXT_PAGE_WAIT]		= "NEXT_PAGE_WAIT",
};

static void enter(struct baset1_port *port, enum baset1_an_state state)
{
	port->state_name = state_names[state];
	port->arbitration.state = state;
	port->arbitration.entered = port->now;
}

static u32 draw(struct baset1_port *port, u32 choices)
{
	return baset1_port_random(port, choices) - 1;
}

static u64 draw_nonce(struct baset1_port *port)
{
	return FIELD_PREP(BASET1_PAGE_RANDOM, draw(port, 16));
}

static bool wants_master(const struct baset1_port *port)
{
	return port->config.base_page & BASET1_PAGE_MASTER;
}

static void detect_ability(struct baset1_port *port)
{
	struct baset1_arbitration *arb = &port->arbitration;
	u64 ours = BASET1_PAGE_ECHO | BASET1_PAGE_ACK | BASET1_PAGE_RANDOM | port->an.withdrawn;

	arb->base_page = true;
	arb->tx_page = (port->config.base_page & BASET1_PAGE_MASK & ~ours) | draw_nonce(port);
	port->an.base_page = arb->tx_page;
	baset1_turns_start(&arb->turns, port->now, wants_master(port),
			   draw(port, BASET1_BACKOFF_SLOTS));
	enter(port, BASET1_AN_ABILITY_DETECT);
}

/* The port has kept silent for break_link_timer. */
static void arbitration_start(struct baset1_port *port)
{
	memset(&port->arbitration, 0, sizeof(port->arbitration));
	port->an.next_page_loaded = false;
	detect_ability(port);
}

static void retry(struct baset1_port *port)
{
	port->arbitration.retries++;
	port->counters.an_retries++;
	port->an.next_page_loaded = false;
	enter(port, BASET1_AN_TRANSMIT_DISABLE);
}

static bool more_pages(const struct baset1_arbitration *arb)
{
	return (arb->tx_page | arb->rx_page) & BASET1_PAGE_NEXT;
}

/* A client that asked for next pages sets their pace. Until it has loaded one,
 * the last acknowledgment is repeated.
 */
static void turn_page(struct baset1_port *port)
{
	struct baset1_arbitration *arb = &port->arbitration;
	u64 page = BASET1_PAGE_NULL_MESSAGE;

	if (port->config.base_page & BASET1_PAGE_NEXT) {
		if (!port->an.next_page_loaded)
			return;
		page = port->an.next_page & BASET1_PAGE_MASK;
		port->an.next_page_loaded = false;
	}
	arb->base_page = false;
	arb->tx_page = (page & ~(BASET1_PAGE_ACK | BASET1_PAGE_TOGGLE)) |
		       (~arb->tx_page & BASET1_PAGE_TOGGLE);
	enter(port, BASET1_AN_NEXT_PAGE_WAIT);
}

static void send_page(struct baset1_port *port, struct baset1_run *run)
{
	struct baset1_arbitration *arb = &port->arbitration;

	baset1_dme_encode(arb->tx_page, draw(port, 2), arb->symbols, run);
	baset1_turns_send(&arb->turns, port->now, wants_master(port),
			  draw(port, BASET1_BACKOFF_SLOTS));
	if (arb->acks_left)
		arb->acks_left--;
}

static bool arbitration_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct baset1_arbitration *arb = &port->arbitration;

	if (arb->state == BASET1_AN_TRANSMIT_DISABLE) {
		u64 timer = arb->entered + BASET1_BREAK_LINK_TIMER;

		if (port->now < timer) {
			baset1_port_silence(port, run, min(until, timer));
			return true;
		}
		detect_ability(port);
	}

	if (arb->state == BASET1_AN_COMPLETE_ACKNOWLEDGE && !arb->acks_left) {
		if (!more_pages(arb))
			return false;
		turn_page(port);
	}

	if (port->now >= arb->turns.next)
		send_page(port, run);
	else
		baset1_port_silence(port, run, min(until, arb->turns.next));
	return true;
}

static bool same_nonce(u64 page, u64 other)
{
	return !((page ^ other) & BASET1_PAGE_NONCE);
}

/* Of two ends with one nonce, the first to hear the other changes its own (98.2.1.2.3). */
static void answer_nonce(struct baset1_port *port, u64 page)
{
	struct baset1_arbitration *arb = &port->arbitration;

	if (same_nonce(page, arb->tx_page)) {
		arb->tx_page &= ~BASET1_PAGE_RANDOM;
		arb->tx_page |= (draw_nonce(port) & ~T0) | (~page & T0);
		port->an.base_page = arb->tx_page;
	}
	arb->tx_page |= FIELD_PREP(BASET1_PAGE_ECHO, FIELD_GET(BASET1_PAGE_NONCE, page));
}

static void acknowledge(struct baset1_port *port, u64 page)
{
	port->arbitration.rx_page = page;
	port->arbitration.tx_page |= BASET1_PAGE_ACK;
	enter(port, BASET1_AN_ACKNOWLEDGE_DETECT);
}

/* consistency_match and ack_nonce_match, for a page with Ack. Our own pages fail the first,
 * since we have changed our nonce on hearing it.
 */
static bool is_consistent(const struct baset1_arbitration *arb, u64 page)
{
	u64 free = BASET1_PAGE_ACK | (arb->base_page ? BASET1_PAGE_ECHO : 0);

	if ((page ^ arb->rx_page) & ~free)
		return false;
	return !arb->base_page ||
	       FIELD_GET(BASET1_PAGE_ECHO, page) == FIELD_GET(BASET1_PAGE_NONCE, arb->tx_page);
}

static void complete_acknowledge(struct baset1_port *port, u64 page)
{
	struct baset1_arbitration *arb = &port->arbitration;

	if (arb->base_page) {
		port->an.partner_base_page = page;
		port->an.partner_next_page = 0;
		port->counters.an_remote_faults += !!(page & BASET1_PAGE_REMOTE_FAULT);
	} else {
		port->an.partner_next_page = page;
	}
	port->counters.an_pages++;
	arb->acks_left = FINAL_ACKS;
	enter(port, BASET1_AN_COMPLETE_ACKNOWLEDGE);
}

/* Figure 98-7, for each good page. */
static void arbitrate(struct baset1_port *port, u64 page)
{
	struct baset1_arbitration *arb = &port->arbitration;

	switch (arb->state) {
	case BASET1_AN_ABILITY_DETECT:
		arb->began = port->now;
		answer_nonce(port, page);
		acknowledge(port, page);
		break;
	case BASET1_AN_ACKNOWLEDGE_DETECT:
		if (!(page & BASET1_PAGE_ACK))
			break;
		if (is_consistent(arb, page))
			complete_acknowledge(port, page);
		else
			retry(port);
		break;
	case BASET1_AN_NEXT_PAGE_WAIT:
		if ((page ^ arb->rx_page) & BASET1_PAGE_TOGGLE)
			acknowledge(port, page);
		break;
	case BASET1_AN_TRANSMIT_DISABLE:
	case BASET1_AN_COMPLETE_ACKNOWLEDGE:
		break;
	}
}

/* an_receive_idle: no page has begun by @time. The last acknowledgments need no answer. */
static void check_idle(struct baset1_port *port, u64 time)
{
	const struct baset1_arbitration *arb = &port->arbitration;

	if (arb->state <= BASET1_AN_ABILITY_DETECT || time <= arb->last_heard + RX_WAIT_TIMER)
		return;
	if (arb->state != BASET1_AN_COMPLETE_ACKNOWLEDGE || (!arb->acks_left && more_pages(arb)))
		retry(port);
}

static void hear_page(struct baset1_port *port, bool good)
{
	struct baset1_arbitration *arb = &port->arbitration;
	u64 end = arb->dme.start + BASET1_DME_PAGE_TICKS;
	bool own = good && arb->dme.page == arb->tx_page && arb->base_page;

	/* Until it is acknowledged, a partner's page may equal ours by chance. */
	if (own && (arb->tx_page & BASET1_PAGE_ACK ||
		    !baset1_port_lately(port, arb->last_good, MEMORY)))
		arb->last_own = end;
	if (!baset1_turns_hear(&arb->turns, arb->dme.start, true))
		return;

	if (!baset1_port_lately(port, arb->last_heard, MEMORY))
		arb->retries = 0;
	arb->last_heard = end;
	if (!good) {
		port->counters.an_bad_pages++;
		return;
	}
	if (!own)
		arb->last_good = end;
	arbitrate(port, arb->dme.page);
}

static void arbitration_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct baset1_arbitration *arb = &port->arbitration;
	enum baset1_dme_event event;

	while ((event = baset1_dme_receive(&arb->dme, run)) != BASET1_DME_NOTHING) {
		if (event == BASET1_DME_START) {
			check_idle(port, arb->dme.start);
			baset1_turns_hear(&arb->turns, arb->dme.start, false);
		} else {
			hear_page(port, event == BASET1_DME_PAGE);
		}
	}
	/* A signal may yet prove to be a delimiter. */
	if (!arb->dme.position)
		check_idle(port, run->start - arb->dme.driven * BASET1_DME_TICKS);
}

/* Clause 98 has no timer for this, so a partner can hold us here for good. */
static bool drags_on(const struct baset1_port *port)
{
	const struct baset1_arbitration *arb = &port->arbitration;

	return arb->state > BASET1_AN_ABILITY_DETECT && port->now - arb->began > LONG_EXCHANGE &&
	       !(port->config.base_page & BASET1_PAGE_NEXT);
}

static enum baset1_reason arbitration_diagnose(const struct baset1_port *port)
{
	const struct baset1_arbitration *arb = &port->arbitration;
	bool partner = baset1_port_lately(port, arb->last_good, MEMORY);
	u64 waited = port->now - port->entered;

	if (!baset1_port_lately(port, port->last_signal, MEMORY))
		return BASET1_REASON_NO_SIGNAL;
	if (waited < MEMORY || (partner && arb->retries < MANY_RETRIES && !drags_on(port)))
		return BASET1_REASON_STARTING;
	if (baset1_port_lately(port, arb->last_own, MEMORY))
		return BASET1_REASON_OWN_SIGNAL;
	if (!partner && baset1_port_lately(port, port->last_foreign, MEMORY))
		return waited < BASET1_STALE_SIGNAL ? BASET1_REASON_STARTING :
						      BASET1_REASON_PARTNER_FORCED;
	if (port->mse > BASET1_WORST_MSE)
		return BASET1_REASON_NOISE;
	if (partner)
		return BASET1_REASON_PARTNER_NOT_READY;
	return baset1_port_lately(port, arb->last_heard, MEMORY) ? BASET1_REASON_ERRORS :
								   BASET1_REASON_UNKNOWN_SIGNAL;
}

const struct baset1_stage baset1_arbitration_stage = {
	.start		= arbitration_start,
	.transmit	= arbitration_transmit,
	.receive	= arbitration_receive,
	.diagnose	= arbitration_diagnose,
};
