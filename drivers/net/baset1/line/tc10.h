/* SPDX-License-Identifier: GPL-2.0 */
/* Sleep and wake-up by OPEN Alliance TC10, for every PHY type that has its signals.
 *
 * The two ends of a link agree to sleep by exchanging low power sleep (LPS). A wake-up request
 * (WUR) wakes a partner over a link, and a wake-up pulse (WUP) wakes one without a link.
 */
#ifndef BASET1_LINE_TC10_H
#define BASET1_LINE_TC10_H

#include <linux/baset1/tc10.h>

#include "base.h"

struct baset1_port;

/* sleep_ack_timer and sleep_req_timer, unless the port's controls give others. */
#define BASET1_SLEEP_ACK_TIME		BASET1_US(8000)
#define BASET1_SLEEP_REQUEST_TIME	BASET1_US(16000)
#define BASET1_WUP_TIME			BASET1_US(1000)

/* What a link can carry beside its idles. */
enum baset1_tc10_signal {
	BASET1_TC10_NO_SIGNAL,
	BASET1_TC10_LPS,
	BASET1_TC10_WUR,
};

/**
 * struct baset1_tc10 - a port's state of sleep
 * @state: the state of the machine, which changes at most once for each run that is sent
 * @failure: why the last negotiation failed, or none if it did not
 * @wake_reason: the cause of the last wake-up
 * @sending: the signal that the PHY type is to send
 * @request: what the client has asked for, until the port acts on it
 * @entered: when @state began
 * @sending_since: when @sending began
 * @lps_received: the partner has asked for sleep in this negotiation
 * @lps_began: an LPS has begun to arrive, and the machine has yet to act on it
 * @wur_began: a WUR has begun to arrive, and the machine has yet to act on it
 * @last_lps: when LPS was last heard, or 0
 * @last_wur: when WUR was last heard, or 0
 * @signal_since: when the line's present signal began
 * @was_quiet: the line has been quiet since the port fell silent
 * @wup_heard: a WUP has arrived, and the machine has yet to act on it
 * @unsure_until: a link that fails before this time may mean that the partner sleeps
 * @wup_due: when to send a WUP, or 0 if the partner is not known to need one
 */
struct baset1_tc10 {
	enum baset1_tc10_state state;
	enum baset1_sleep_failure failure;
	enum baset1_wake_reason wake_reason;
	enum baset1_tc10_signal sending;
	enum baset1_tc10_request request;
	u64 entered;
	u64 sending_since;
	bool lps_received;
	bool lps_began;
	bool wur_began;
	u64 last_lps;
	u64 last_wur;
	u64 signal_since;
	bool was_quiet;
	bool wup_heard;
	u64 unsure_until;
	u64 wup_due;
};

/* What the port is to do after a step of the machine. */
enum baset1_tc10_action {
	BASET1_TC10_GO_ON,
	BASET1_TC10_FALL_SILENT,
	BASET1_TC10_START_OVER,
	BASET1_TC10_SEND_WUP,
};

/* For the client; it needs no FPU section. The port acts before the next run that it sends. */
void baset1_tc10_request(struct baset1_port *port, enum baset1_tc10_request request);

/* For a PHY type: the partner is sending @signal. Call it again at least once in 500 us. */
void baset1_tc10_hear(struct baset1_port *port, enum baset1_tc10_signal signal);

/* For the port. */
enum baset1_tc10_action baset1_tc10_step(struct baset1_port *port);
void baset1_tc10_listen(struct baset1_port *port, const struct baset1_run *run);
bool baset1_tc10_partner_sleeps(struct baset1_port *port);
void baset1_tc10_link_ends(struct baset1_port *port);
void baset1_tc10_reset(struct baset1_port *port);
/* The line time at which the machine next acts if it hears nothing new, or U64_MAX. */
u64 baset1_tc10_timer(const struct baset1_port *port);

#endif /* BASET1_LINE_TC10_H */
