// SPDX-License-Identifier: GPL-2.0
/* The TC10 state machine. The timers in this file are our own choice; tc10.h has TC10's. */
#include "port.h"

/* LPS and WUR go out for at least this long, which is several OAM frames. */
#define SIGNAL_TIME	BASET1_US(250)
/* A signal that has not been heard for this long has ended. The next one is a new request. */
#define SIGNAL_GAP	BASET1_US(1000)
/* Energy for this long without a break is a WUP. Pages and SEND_S are far shorter. */
#define WUP_DETECT	BASET1_US(100)
/* The partner's answer to a signal comes within this time, at the longest turnaround. */
#define ANSWER_TIME	BASET1_US(30000)
/* A WUP is repeated until the partner answers, since a fault may have swallowed it. */
#define WUP_REPEAT	BASET1_US(200000)

static bool is_enabled(const struct baset1_port *port)
{
	return port->controls.tc10 && port->type->wake_up_pulse && !port->config.loopback &&
	       !baset1_port_sends_pattern(port) && port->state != BASET1_PORT_OFF;
}

static bool negotiates(const struct baset1_tc10 *tc10)
{
	return tc10->state == BASET1_TC10_SLEEP_ACK || tc10->state == BASET1_TC10_SLEEP_REQUEST;
}

static bool is_silent(const struct baset1_tc10 *tc10)
{
	return tc10->state == BASET1_TC10_SLEEP_SILENT || tc10->state == BASET1_TC10_SLEEP;
}

/* No frame starts during a signal: 100BASE-T1 signals in its idles, and sleep would cut it. */
static void send(struct baset1_port *port, enum baset1_tc10_signal signal)
{
	port->tc10.sending = signal;
	port->tc10.sending_since = port->now;
	port->mac.paused = signal != BASET1_TC10_NO_SIGNAL;
	port->counters.tx_lps += signal == BASET1_TC10_LPS;
	port->counters.tx_wur += signal == BASET1_TC10_WUR;
}

static bool has_sent_signal(const struct baset1_port *port)
{
	return port->now >= port->tc10.sending_since + SIGNAL_TIME;
}

static void enter(struct baset1_port *port, enum baset1_tc10_state state)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	if (state == BASET1_TC10_SLEEP_REQUEST)
		send(port, BASET1_TC10_LPS);
	else if (tc10->sending == BASET1_TC10_LPS)
		send(port, BASET1_TC10_NO_SIGNAL);
	tc10->state = state;
	tc10->entered = port->now;
}

/* The partner may have heard enough to fall asleep alone, and then the link soon fails. */
static void fail(struct baset1_port *port, enum baset1_sleep_failure why)
{
	port->tc10.failure = why;
	port->tc10.unsure_until = port->now + ANSWER_TIME;
	port->counters.sleep_failures++;
	enter(port, BASET1_TC10_SLEEP_FAIL);
}

static void begin_negotiation(struct baset1_port *port, enum baset1_tc10_state state)
{
	port->tc10.failure = BASET1_SLEEP_NO_FAILURE;
	port->tc10.lps_received = state == BASET1_TC10_SLEEP_ACK;
	enter(port, state);
}

static enum baset1_tc10_action fall_silent(struct baset1_port *port, enum baset1_tc10_state state)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	send(port, BASET1_TC10_NO_SIGNAL);
	enter(port, state);
	tc10->failure = BASET1_SLEEP_NO_FAILURE;
	tc10->was_quiet = !baset1_port_hears_signal(port);
	tc10->wup_heard = false;
	tc10->unsure_until = 0;
	tc10->wup_due = 0;
	port->counters.sleeps += state == BASET1_TC10_SLEEP;
	return BASET1_TC10_FALL_SILENT;
}

static void wake(struct baset1_port *port, enum baset1_wake_reason why)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	tc10->wake_reason = why;
	port->counters.wake_ups++;
	if (negotiates(tc10) || tc10->state == BASET1_TC10_SLEEP_SILENT)
		fail(port, BASET1_SLEEP_WOKEN);
	else
		enter(port, BASET1_TC10_NORMAL);
}

static enum baset1_tc10_action wake_partner(struct baset1_port *port, enum baset1_wake_reason why)
{
	wake(port, why);
	if (port->status.link) {
		send(port, BASET1_TC10_WUR);
		port->tc10.unsure_until = port->now + ANSWER_TIME;
		return BASET1_TC10_GO_ON;
	}
	port->tc10.wup_due = port->now + WUP_REPEAT;
	return BASET1_TC10_SEND_WUP;
}

static enum baset1_tc10_action serve(struct baset1_port *port, enum baset1_tc10_request request)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	switch (request) {
	case BASET1_TC10_REQUEST_SLEEP:
		if (tc10->state == BASET1_TC10_SLEEP_ACK)
			enter(port, BASET1_TC10_SLEEP_REQUEST);
		else if (tc10->state == BASET1_TC10_NORMAL && port->status.link)
			begin_negotiation(port, BASET1_TC10_SLEEP_REQUEST);
		else if (tc10->state == BASET1_TC10_NORMAL)
			fail(port, BASET1_SLEEP_NO_LINK);
		break;
	case BASET1_TC10_FORCE_SLEEP:
		if (tc10->state != BASET1_TC10_SLEEP)
			return fall_silent(port, BASET1_TC10_SLEEP);
		break;
	case BASET1_TC10_REFUSE_SLEEP:
		if (tc10->state == BASET1_TC10_SLEEP_ACK)
			fail(port, BASET1_SLEEP_REFUSED);
		break;
	case BASET1_TC10_REQUEST_WAKE:
		return wake_partner(port, BASET1_WAKE_LOCAL);
	case BASET1_TC10_FORWARD_WAKE:
		return wake_partner(port, BASET1_WAKE_FORWARDED);
	case BASET1_TC10_NO_REQUEST:
		break;
	}
	return BASET1_TC10_GO_ON;
}

/* When the present state's own timer is done, or U64_MAX. */
static u64 state_timer(const struct baset1_port *port)
{
	const struct baset1_controls *controls = &port->controls;

	switch (port->tc10.state) {
	case BASET1_TC10_SLEEP_ACK:
		return port->tc10.entered + (controls->sleep_ack_time ?: BASET1_SLEEP_ACK_TIME);
	case BASET1_TC10_SLEEP_REQUEST:
	case BASET1_TC10_SLEEP_SILENT:
		return port->tc10.entered +
		       (controls->sleep_request_time ?: BASET1_SLEEP_REQUEST_TIME);
	default:
		return U64_MAX;
	}
}

static enum baset1_tc10_action stay_awake(struct baset1_port *port)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	if (port->status.link)
		tc10->wup_due = 0;
	if (!tc10->wup_due || port->now < tc10->wup_due)
		return BASET1_TC10_GO_ON;

	/* A start-up that is under way shows that the partner is awake. */
	tc10->wup_due = port->now + WUP_REPEAT;
	return baset1_port_hears_signal(port) && port->state == BASET1_PORT_LINK_GOOD_CHECK ?
	       BASET1_TC10_GO_ON : BASET1_TC10_SEND_WUP;
}

static enum baset1_tc10_action advance(struct baset1_port *port, bool lps_began)
{
	bool timer_done = port->now >= state_timer(port);
	struct baset1_tc10 *tc10 = &port->tc10;

	switch (tc10->state) {
	case BASET1_TC10_NORMAL:
		if (!lps_began || !port->status.link)
			return stay_awake(port);
		begin_negotiation(port, BASET1_TC10_SLEEP_ACK);
		break;
	case BASET1_TC10_SLEEP_ACK:
		if (port->controls.refuse_sleep)
			fail(port, BASET1_SLEEP_REFUSED);
		else if (timer_done)
			enter(port, BASET1_TC10_SLEEP_REQUEST);
		break;
	case BASET1_TC10_SLEEP_REQUEST:
		if (tc10->lps_received && has_sent_signal(port) && !baset1_mac_sending(&port->mac))
			return fall_silent(port, BASET1_TC10_SLEEP_SILENT);
		if (timer_done)
			fail(port, BASET1_SLEEP_TIMEOUT);
		break;
	case BASET1_TC10_SLEEP_SILENT:
		if (tc10->was_quiet) {
			port->counters.sleeps++;
			enter(port, BASET1_TC10_SLEEP);
		} else if (timer_done) {
			fail(port, BASET1_SLEEP_NOT_QUIET);
			tc10->wup_due = port->now + WUP_REPEAT;
			return BASET1_TC10_START_OVER;
		}
		break;
	case BASET1_TC10_SLEEP:
		if (!tc10->wup_heard || port->controls.ignore_wup)
			break;
		port->counters.rx_wup++;
		wake(port, BASET1_WAKE_WUP);
		/* Noise can pass for a WUP, and then the partner still sleeps. */
		tc10->wup_due = port->now + WUP_REPEAT;
		return BASET1_TC10_START_OVER;
	case BASET1_TC10_SLEEP_FAIL:
		break;
	}
	return BASET1_TC10_GO_ON;
}

/* With TC10 switched off, all that remains is to wake a partner that may be asleep. */
static enum baset1_tc10_action step_disabled(struct baset1_port *port)
{
	struct baset1_tc10 *tc10 = &port->tc10;
	bool due = tc10->wup_due || is_silent(tc10);

	if (tc10->state != BASET1_TC10_NORMAL || tc10->request)
		baset1_tc10_reset(port);
	if (!due || port->state == BASET1_PORT_OFF)
		return BASET1_TC10_GO_ON;

	tc10->wup_due = 0;
	if (port->status.link || !port->type->wake_up_pulse || port->config.loopback ||
	    baset1_port_sends_pattern(port))
		return BASET1_TC10_GO_ON;
	return BASET1_TC10_SEND_WUP;
}

/* Run the machine, before each run that the port sends. */
enum baset1_tc10_action baset1_tc10_step(struct baset1_port *port)
{
	struct baset1_tc10 *tc10 = &port->tc10;
	enum baset1_tc10_request request = tc10->request;
	bool lps_began = tc10->lps_began;

	if (tc10->sending == BASET1_TC10_WUR && has_sent_signal(port))
		send(port, BASET1_TC10_NO_SIGNAL);
	if (!is_enabled(port))
		return step_disabled(port);

	/* A signal's time counts from the end of the frame that was under way. */
	if (tc10->sending && baset1_mac_sending(&port->mac))
		tc10->sending_since = port->now;

	if (tc10->state == BASET1_TC10_SLEEP_FAIL) {
		enter(port, BASET1_TC10_NORMAL);
		return BASET1_TC10_GO_ON;
	}
	if (tc10->wur_began) {
		tc10->wur_began = false;
		tc10->lps_began = false;
		wake(port, BASET1_WAKE_WUR);
		return BASET1_TC10_GO_ON;
	}
	if (request) {
		tc10->request = BASET1_TC10_NO_REQUEST;
		return serve(port, request);
	}
	tc10->lps_began = false;
	return advance(port, lps_began);
}

u64 baset1_tc10_timer(const struct baset1_port *port)
{
	const struct baset1_tc10 *tc10 = &port->tc10;

	if (port->state == BASET1_PORT_OFF)
		return U64_MAX;
	if (tc10->request || tc10->lps_began || tc10->wur_began ||
	    tc10->state == BASET1_TC10_SLEEP_FAIL ||
	    (tc10->state == BASET1_TC10_SLEEP_SILENT && tc10->was_quiet) ||
	    (tc10->state == BASET1_TC10_SLEEP && tc10->wup_heard && !port->controls.ignore_wup) ||
	    (tc10->state != BASET1_TC10_NORMAL && !is_enabled(port)))
		return port->now;
	if (tc10->sending && !has_sent_signal(port))
		return tc10->sending_since + SIGNAL_TIME;
	return min(state_timer(port), tc10->wup_due ?: U64_MAX);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_tc10_timer);

void baset1_tc10_request(struct baset1_port *port, enum baset1_tc10_request request)
{
	if (is_enabled(port))
		port->tc10.request = request;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_tc10_request);

void baset1_tc10_hear(struct baset1_port *port, enum baset1_tc10_signal signal)
{
	struct baset1_tc10 *tc10 = &port->tc10;
	u64 *last = signal == BASET1_TC10_LPS ? &tc10->last_lps : &tc10->last_wur;
	bool began = !baset1_port_lately(port, *last, SIGNAL_GAP);

	if (signal == BASET1_TC10_NO_SIGNAL || !port->status.link || !is_enabled(port))
		return;

	*last = port->heard;
	if (signal == BASET1_TC10_LPS) {
		tc10->lps_received = true;
		tc10->lps_began |= began;
		port->counters.rx_lps += began;
	} else {
		/* The partner has given up any LPS, so its next one is a new request. */
		tc10->last_lps = 0;
		tc10->lps_received = false;
		tc10->wur_began |= began;
		port->counters.rx_wur += began;
	}
}

/* Detect energy while the port is silent. Call this before the port notes the signal of @run. */
void baset1_tc10_listen(struct baset1_port *port, const struct baset1_run *run)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	if (run->alphabet == BASET1_SILENCE) {
		tc10->signal_since = baset1_run_end(run);
		tc10->was_quiet |= !baset1_port_hears_signal(port);
	} else if (tc10->was_quiet) {
		tc10->signal_since = max(tc10->signal_since, min(tc10->entered, run->start));
		tc10->wup_heard |= baset1_run_end(run) - tc10->signal_since >= WUP_DETECT;
	}
}

/* The link has failed. Once LPS has gone both ways, that means that the partner has fallen silent
 * first, and the port is to follow it.
 */
bool baset1_tc10_partner_sleeps(struct baset1_port *port)
{
	if (port->tc10.state != BASET1_TC10_SLEEP_REQUEST || !port->tc10.lps_received)
		return false;
	fall_silent(port, BASET1_TC10_SLEEP_SILENT);
	return true;
}

/* The link has failed, or the client has stopped or restarted the port. */
void baset1_tc10_link_ends(struct baset1_port *port)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	if (negotiates(tc10))
		fail(port, BASET1_SLEEP_NO_LINK);
	if (port->status.link && port->now < tc10->unsure_until)
		tc10->wup_due = port->now + BASET1_BREAK_LINK_TIMER;
	send(port, BASET1_TC10_NO_SIGNAL);
	tc10->lps_began = false;
}

/* End any sleep, for the client has stopped or restarted the port. The partner sleeps on, so
 * the port's next start wakes it.
 */
void baset1_tc10_reset(struct baset1_port *port)
{
	struct baset1_tc10 *tc10 = &port->tc10;

	if (is_silent(tc10))
		tc10->wup_due = port->now + 1;
	tc10->request = BASET1_TC10_NO_REQUEST;
	tc10->lps_began = false;
	tc10->wur_began = false;
	enter(port, BASET1_TC10_NORMAL);
}
