/* SPDX-License-Identifier: GPL-2.0 */
/* What a port can tell about its link. Registers hold these values: only append. */
#ifndef _LINUX_BASET1_REASON_H
#define _LINUX_BASET1_REASON_H

/* Why a link is down, or why it was lost. */
enum baset1_reason {
	/* The link is up; or, none has been lost yet. */
	BASET1_REASON_NONE,
	/* The interface is down, or suspended. */
	BASET1_REASON_OFF,
	BASET1_REASON_LOW_POWER,
	BASET1_REASON_TX_DISABLED,
	BASET1_REASON_TEST_MODE,
	BASET1_REASON_CABLE_TEST,
	/* Start-up is under way, and nothing has gone wrong yet. */
	BASET1_REASON_STARTING,
	/* Unplugged, a partner that is off or does not hear us, or two slaves. */
	BASET1_REASON_NO_SIGNAL,
	BASET1_REASON_TWO_MASTERS,
	/* No start-up signal of our type: a test pattern, say. */
	BASET1_REASON_UNKNOWN_SIGNAL,
	/* The partner's SEND_S is heard, but it does not train: it hears us badly, or not. */
	BASET1_REASON_NO_TRAINING,
	/* Our receiver's error measure is too large. */
	BASET1_REASON_NOISE,
	/* It is not, but too many RS frames are bad: bursts. */
	BASET1_REASON_ERRORS,
	/* We hear the partner well, and it says that it does not hear us well. */
	BASET1_REASON_PARTNER_NOT_READY,
	/* Only for a loss: no good refresh came in LPI. */
	BASET1_REASON_NO_REFRESH,
	/* Only for a loss: a reset, or a setting that needs a new training. */
	BASET1_REASON_RESTART,
	/* The front end has failed, or was not served in time. */
	BASET1_REASON_AFE,
	/* We are forced, and hear the symbol rate of another type. */
	BASET1_REASON_WRONG_SPEED,
	/* We negotiate, and hear a PHY that does not. A forced slave is silent. */
	BASET1_REASON_PARTNER_FORCED,
	/* We are forced, and hear Clause 98's pages. */
	BASET1_REASON_PARTNER_NEGOTIATES,
	BASET1_REASON_NO_COMMON_SPEED,
	/* Both ends negotiate, and insist on the same role. */
	BASET1_REASON_ROLE_FAULT,
	/* We negotiate, and the only pages that come are our own. */
	BASET1_REASON_OWN_SIGNAL,
	/* MultiGBASE-A: both ends send the fast path, or both the slow one. */
	BASET1_REASON_TWO_CAMERAS,
	BASET1_REASON_TWO_HOSTS,
	/* MultiGBASE-A: the cable's delay, as the leader measures it, is over 160 ns. */
	BASET1_REASON_CABLE_TOO_LONG,
	/* The port sleeps by TC10. */
	BASET1_REASON_SLEEP,
};

/* A link's errors count as recent for this long. Even one in that time is more than the
 * standard's bit error ratio of 10^-10 allows, at any speed.
 */
#define BASET1_RECENT_ERROR_MS	5000

enum baset1_cable_result {
	BASET1_CABLE_UNTESTED,
	BASET1_CABLE_GOOD,
	BASET1_CABLE_OPEN,
	BASET1_CABLE_SHORT,
	/* The line was not quiet, so an echo would mean nothing. */
	BASET1_CABLE_NOISE,
	/* The AFE cannot capture an echo. */
	BASET1_CABLE_UNSUPPORTED,
};

#endif /* _LINUX_BASET1_REASON_H */
