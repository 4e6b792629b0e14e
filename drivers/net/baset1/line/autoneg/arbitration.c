// SPDX-License-Identifier: GPL-2.0
/* Clause 98: taking turns on the line, exchanging pages, and resolving the result. */
#include "../skip.h"

/* Pages go one way at a time (98.2.2). Each end answers the other's page, and an end
 * that gets no answer tries again after a random wait.
 */

/* The timers of 98.5.2, each a whole number of DME positions. */
#define BLIND_TIMER		BASET1_NS(2070)
#define SILENT_TIMER		BASET1_NS(2160)
#define RECEIVE_DME_TIMER	BASET1_NS(6870)
#define BACKOFF_MASTER		BASET1_NS(6870)
#define BACKOFF_SLAVE		BASET1_NS(7950)
#define BACKOFF_SLOT		BASET1_NS(2160)

/* From the start of our page until we listen again. */
#define BLIND_TIME		(BASET1_DME_PAGE_TICKS + BLIND_TIMER)

static void back_off(struct baset1_turns *turns, u64 from, bool master, u32 slots)
{
	turns->next = from + (master ? BACKOFF_MASTER : BACKOFF_SLAVE) + slots * BACKOFF_SLOT;
}

/* Begin by listening. @master is T[4], and @slots is random. */
static void turns_start(struct baset1_turns *turns, u64 now, bool master, u32 slots)
{
	*turns = (struct baset1_turns){};
	back_off(turns, now, master, slots);
}

/* Note that our page begins at @now. */
static void turns_send(struct baset1_turns *turns, u64 now, bool master, u32 slots)
{
	turns->sent[1] = turns->sent[0];
	turns->sent[0] = now;
	back_off(turns, now + BLIND_TIME, master, slots);
}

static bool collides(u64 ours, u64 theirs)
{
	return ours && theirs < ours + BLIND_TIME && ours < theirs + BASET1_DME_PAGE_TICKS;
}

/* Note that a page which began at @start is arriving, or has @ended. Returns false if the
 * page must be ignored, because it collided with one of ours or is the echo of one.
 */
static bool turns_hear(struct baset1_turns *turns, u64 start, bool ended)
{
	if (collides(turns->sent[0], start) || collides(turns->sent[1], start))
		return false;

	/* If a later page of ours is already committed, that one is the answer. */
	if (turns->sent[0] < start)
		turns->next = start + (ended ? BASET1_DME_PAGE_TICKS : RECEIVE_DME_TIMER) +
			      SILENT_TIMER;
	return true;
}

/* The exchange of pages (98.2.4). */

/* 98.5.2 */
#define RX_WAIT_TIMER	BASET1_US(16)

#define FINAL_ACKS	3

/* The diagnosis considers what was heard within this time, which spans a few retries. */
#define DIAGNOSIS_WINDOW	BASET1_US(2000)
/* This many retries in a row are a fault. A collision or a damaged page may cost one or two. */
#define MANY_RETRIES	8

/* An exchange that lasts this long is stuck: thousands of next pages would fit in the time. */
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
	baset1_port_show_state(port, state_names[state], BASET1_STATE_AUTONEG);
	baset1_arbitration(port)->state = state;
	baset1_arbitration(port)->entered = port->now;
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
	struct baset1_arbitration *arb = baset1_arbitration(port);
	u64 ours = BASET1_PAGE_ECHO | BASET1_PAGE_ACK | BASET1_PAGE_RANDOM | port->an.withdrawn;

	arb->base_page = true;
	arb->tx_page = (port->config.base_page & BASET1_PAGE_MASK & ~ours) | draw_nonce(port);
	port->an.base_page = arb->tx_page;
	turns_start(&arb->turns, port->now, wants_master(port), draw(port, BASET1_BACKOFF_SLOTS));
	enter(port, BASET1_AN_ABILITY_DETECT);
}

/* The port has already kept silent for break_link_timer when this stage starts. */
static void arbitration_start(struct baset1_port *port)
{
	memset(baset1_arbitration(port), 0, sizeof(*baset1_arbitration(port)));
	port->an.next_page_loaded = false;
	detect_ability(port);
}

static void retry(struct baset1_port *port)
{
	baset1_arbitration(port)->retries++;
	port->counters.an_retries++;
	port->an.next_page_loaded = false;
	enter(port, BASET1_AN_TRANSMIT_DISABLE);
}

static bool more_pages(const struct baset1_arbitration *arb)
{
	return (arb->tx_page | arb->rx_page) & BASET1_PAGE_NEXT;
}

/* Go on to the next page. A client that asked for next pages sets their pace: until it has
 * loaded one, the last acknowledgment is repeated.
 */
static void turn_page(struct baset1_port *port)
{
	struct baset1_arbitration *arb = baset1_arbitration(port);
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
	struct baset1_arbitration *arb = baset1_arbitration(port);

	baset1_dme_encode(arb->tx_page, draw(port, 2), arb->symbols, run);
	turns_send(&arb->turns, port->now, wants_master(port), draw(port, BASET1_BACKOFF_SLOTS));
	if (arb->acks_left)
		arb->acks_left--;
}

static bool arbitration_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct baset1_arbitration *arb = baset1_arbitration(port);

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
	struct baset1_arbitration *arb = baset1_arbitration(port);

	if (same_nonce(page, arb->tx_page)) {
		arb->tx_page &= ~BASET1_PAGE_RANDOM;
		arb->tx_page |= (draw_nonce(port) & ~T0) | (~page & T0);
		port->an.base_page = arb->tx_page;
	}
	arb->tx_page |= FIELD_PREP(BASET1_PAGE_ECHO, FIELD_GET(BASET1_PAGE_NONCE, page));
}

static void acknowledge(struct baset1_port *port, u64 page)
{
	baset1_arbitration(port)->rx_page = page;
	baset1_arbitration(port)->tx_page |= BASET1_PAGE_ACK;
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
	struct baset1_arbitration *arb = baset1_arbitration(port);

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
	struct baset1_arbitration *arb = baset1_arbitration(port);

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
	const struct baset1_arbitration *arb = baset1_arbitration(port);

	if (arb->state <= BASET1_AN_ABILITY_DETECT || time <= arb->last_heard + RX_WAIT_TIMER)
		return;
	if (arb->state != BASET1_AN_COMPLETE_ACKNOWLEDGE || (!arb->acks_left && more_pages(arb)))
		retry(port);
}

static void hear_page(struct baset1_port *port, bool good)
{
	struct baset1_arbitration *arb = baset1_arbitration(port);
	u64 end = arb->dme.start + BASET1_DME_PAGE_TICKS;
	bool own = good && arb->dme.page == arb->tx_page && arb->base_page;

	/* Until it is acknowledged, a partner's page may equal ours by chance. */
	if (own && (arb->tx_page & BASET1_PAGE_ACK ||
		    !baset1_port_lately(port, arb->last_good, DIAGNOSIS_WINDOW)))
		arb->last_own = end;
	if (!turns_hear(&arb->turns, arb->dme.start, true))
		return;

	if (!baset1_port_lately(port, arb->last_heard, DIAGNOSIS_WINDOW))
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
	struct baset1_arbitration *arb = baset1_arbitration(port);
	enum baset1_dme_event event;

	while ((event = baset1_dme_receive(&arb->dme, run)) != BASET1_DME_NOTHING) {
		if (event == BASET1_DME_START) {
			check_idle(port, arb->dme.start);
			turns_hear(&arb->turns, arb->dme.start, false);
		} else {
			hear_page(port, event == BASET1_DME_PAGE);
		}
	}
	/* A signal may yet prove to be a delimiter. */
	if (!arb->dme.position)
		check_idle(port, run->start - arb->dme.driven * BASET1_DME_TICKS);
}

/* Whether the partner keeps the exchange going without end. Clause 98 has no timer for that. */
static bool exchange_is_stuck(const struct baset1_port *port)
{
	const struct baset1_arbitration *arb = baset1_arbitration(port);

	return arb->state > BASET1_AN_ABILITY_DETECT && port->now - arb->began > LONG_EXCHANGE &&
	       !(port->config.base_page & BASET1_PAGE_NEXT);
}

static enum baset1_reason arbitration_diagnose(const struct baset1_port *port)
{
	const struct baset1_arbitration *arb = baset1_arbitration(port);
	bool partner = baset1_port_lately(port, arb->last_good, DIAGNOSIS_WINDOW);
	u64 waited = port->now - port->entered;

	if (!baset1_port_lately(port, port->last_signal, DIAGNOSIS_WINDOW))
		return BASET1_REASON_NO_SIGNAL;
	if (waited < DIAGNOSIS_WINDOW ||
	    (partner && arb->retries < MANY_RETRIES && !exchange_is_stuck(port)))
		return BASET1_REASON_STARTING;
	if (baset1_port_lately(port, arb->last_own, DIAGNOSIS_WINDOW))
		return BASET1_REASON_OWN_SIGNAL;
	if (!partner && baset1_port_lately(port, port->last_foreign, DIAGNOSIS_WINDOW))
		return waited < BASET1_STALE_SIGNAL ? BASET1_REASON_STARTING :
						      BASET1_REASON_PARTNER_FORCED;
	if (port->mse > BASET1_WORST_MSE)
		return BASET1_REASON_NOISE;
	if (partner)
		return BASET1_REASON_PARTNER_NOT_READY;
	return baset1_port_lately(port, arb->last_heard, DIAGNOSIS_WINDOW) ?
		       BASET1_REASON_ERRORS :
		       BASET1_REASON_UNKNOWN_SIGNAL;
}

/* Pages that get no answer follow each other at random, so they have no pattern. */
static bool arbitration_is_steady(const struct baset1_port *port, struct baset1_steady *steady)
{
	steady->brief = true;
	return baset1_arbitration(port)->state == BASET1_AN_ABILITY_DETECT && !port->an.withdrawn;
}

static const struct baset1_skip_ops skip_ops = {
	.is_steady	= arbitration_is_steady,
};

const struct baset1_stage baset1_arbitration_stage = {
	.start		= arbitration_start,
	.transmit	= arbitration_transmit,
	.receive	= arbitration_receive,
	.diagnose	= arbitration_diagnose,
	.skip		= &skip_ops,
};

/* Priority resolution: what two base pages agree on. */

/* The highest common type (98.2.4.2). Under another selector the ability bits mean
 * something else.
 */
const struct baset1_type *baset1_resolve_type(u64 ours, u64 theirs)
{
	const struct baset1_type *const *type = baset1_types;

	if ((ours & BASET1_PAGE_SELECTOR) != BASET1_PAGE_IEEE_802_3 ||
	    (theirs & BASET1_PAGE_SELECTOR) != BASET1_PAGE_IEEE_802_3)
		return NULL;
	while (*type && !(ours & theirs & (*type)->ability))
		type++;
	return *type;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_resolve_type);

/* Master-slave resolution (98.2.1.2.5). Arbitration has already made the nonces differ. */
bool baset1_resolve_role(u64 ours, u64 theirs, enum baset1_role *role)
{
	bool master;

	if (ours & theirs & BASET1_PAGE_FORCE_ROLE && !((ours ^ theirs) & BASET1_PAGE_MASTER))
		return false;

	if (ours & BASET1_PAGE_FORCE_ROLE)
		master = ours & BASET1_PAGE_MASTER;
	else if (theirs & BASET1_PAGE_FORCE_ROLE)
		master = !(theirs & BASET1_PAGE_MASTER);
	else
		master = (ours & BASET1_PAGE_NONCE) > (theirs & BASET1_PAGE_NONCE);
	*role = master ? BASET1_MASTER : BASET1_SLAVE;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_resolve_role);
