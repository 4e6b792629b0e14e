/* SPDX-License-Identifier: GPL-2.0 */
/* The terms of OPEN Alliance TC10. Registers and netlink hold these values: only append. */
#ifndef _LINUX_BASET1_TC10_H
#define _LINUX_BASET1_TC10_H

enum baset1_tc10_state {
	BASET1_TC10_NORMAL,
	/* The partner has asked for sleep, and the host has some time to refuse. */
	BASET1_TC10_SLEEP_ACK,
	/* The port sends LPS. */
	BASET1_TC10_SLEEP_REQUEST,
	/* LPS has gone both ways, and the port waits for the partner to fall silent too. */
	BASET1_TC10_SLEEP_SILENT,
	/* A negotiation has failed. This state takes no time. */
	BASET1_TC10_SLEEP_FAIL,
	BASET1_TC10_SLEEP,
};

enum baset1_tc10_request {
	BASET1_TC10_NO_REQUEST,
	BASET1_TC10_REQUEST_SLEEP,
	/* Sleep at once, with no negotiation. */
	BASET1_TC10_FORCE_SLEEP,
	/* In SLEEP_ACK, stay awake. The partner's request then times out. */
	BASET1_TC10_REFUSE_SLEEP,
	/* Wake the port and its partner: by WUR if there is a link, else by WUP. */
	BASET1_TC10_REQUEST_WAKE,
	/* The same, because another port has been woken. */
	BASET1_TC10_FORWARD_WAKE,
};

enum baset1_sleep_failure {
	BASET1_SLEEP_NO_FAILURE,
	/* No LPS came back in time: the partner has refused, or has no TC10. */
	BASET1_SLEEP_TIMEOUT,
	/* This end has refused. */
	BASET1_SLEEP_REFUSED,
	/* There was no link, or it failed. */
	BASET1_SLEEP_NO_LINK,
	/* A wake-up from either end came first. */
	BASET1_SLEEP_WOKEN,
	/* The partner did not fall silent. */
	BASET1_SLEEP_NOT_QUIET,
};

enum baset1_wake_reason {
	BASET1_WAKE_NONE,
	BASET1_WAKE_LOCAL,
	BASET1_WAKE_WUP,
	BASET1_WAKE_WUR,
	BASET1_WAKE_FORWARDED,
};

#endif /* _LINUX_BASET1_TC10_H */
