/* SPDX-License-Identifier: GPL-2.0 */
/* How the family drives TC10 sleep and wake-up, for which the standard has no registers. */
#ifndef BASET1_NL_TC10_H
#define BASET1_NL_TC10_H

#include <linux/baset1/tc10.h>

#include "nl.h"

/**
 * struct t1nl_tc10_settings - what the administrator has chosen
 * @enabled: the PHY takes part in sleep and wake-up
 * @refuse: the PHY refuses each request of its partner's
 * @wake_group: ports with the same number pass wake-ups on to each other; 0 for none
 */
struct t1nl_tc10_settings {
	bool enabled;
	bool refuse;
	u8 wake_group;
};

/**
 * struct t1nl_tc10_status - a PHY's TC10; whatever the PHY does not tell stays 0
 * @settings: as the registers have them
 * @state: the state of the machine
 * @failure: why the last negotiation failed
 * @wake_reason: the cause of the last wake-up
 * @pending: the PHY has yet to act on a request
 */
struct t1nl_tc10_status {
	struct t1nl_tc10_settings settings;
	enum baset1_tc10_state state;
	enum baset1_sleep_failure failure;
	enum baset1_wake_reason wake_reason;
	bool pending;
};

/**
 * struct t1nl_tc10_ops - one kind of PHY's registers for TC10
 * @read: fill in a status that has been zeroed. It serves unprivileged users and polling too, so
 *	it must change nothing in the PHY, and @req->info and @req->reply may be NULL.
 * @configure: write all of the settings. If the PHY lacks one that is asked for, write none, and
 *	fail with -EOPNOTSUPP and a message that names it.
 * @request: start %BASET1_TC10_REQUEST_SLEEP, %BASET1_TC10_FORCE_SLEEP or
 *	%BASET1_TC10_REQUEST_WAKE, and do not wait. TC10 is enabled. From then on, @read must give
 *	@pending or a state other than NORMAL until a negotiation has failed.
 *
 * Each runs under the locks of &struct t1nl_request, and reports an error by t1nl_fail().
 */
struct t1nl_tc10_ops {
	void (*read)(struct t1nl_request *req, struct t1nl_tc10_status *status);
	void (*configure)(struct t1nl_request *req, const struct t1nl_tc10_settings *settings);
	void (*request)(struct t1nl_request *req, enum baset1_tc10_request request);
};

/* tc10.c: the first leaves @req without an error, and returns whether it has filled in @status. */
bool t1nl_tc10_peek(const struct t1nl_request *req, struct t1nl_tc10_status *status);
void t1nl_put_tc10(struct t1nl_request *req, const struct t1nl_tc10_status *status);

/* tc10-parts.c: NULL unless @req->part, which may be NULL, has TC10 in registers that we know. */
const struct t1nl_tc10_ops *t1nl_tc10_part_ops(const struct t1nl_request *req);

#endif /* BASET1_NL_TC10_H */
