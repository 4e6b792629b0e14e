/* SPDX-License-Identifier: ((GPL-2.0 WITH Linux-syscall-note) OR BSD-3-Clause) */
/* Do not edit directly, auto-generated from: */
/*	Documentation/netlink/specs/baset1.yaml */
/* YNL-GEN uapi header */

#ifndef _UAPI_LINUX_BASET1_H
#define _UAPI_LINUX_BASET1_H

#define BASET1_FAMILY_NAME	"baset1"
#define BASET1_FAMILY_VERSION	1

#define BASET1_OAM_DATA_LEN	8
#define BASET1_OAM_NUMBER_MAX	15
#define BASET1_USER_FIELD_MAX	127
#define BASET1_OAM_STATUS_LEN	4

/**
 * enum baset1_down_reason - Why a link is down, or why it was lost.
 * @BASET1_DOWN_REASON_INTERFACE_DOWN: The interface is down.
 * @BASET1_DOWN_REASON_LOW_POWER: The PMA is in low-power mode.
 * @BASET1_DOWN_REASON_TX_DISABLED: The transmitter is disabled.
 * @BASET1_DOWN_REASON_TEST_MODE: A test pattern is being sent.
 * @BASET1_DOWN_REASON_CABLE_TEST: A cable test is running.
 * @BASET1_DOWN_REASON_STARTING: Start-up is under way, and nothing has gone
 *   wrong yet.
 * @BASET1_DOWN_REASON_NO_SIGNAL: The line is silent.
 * @BASET1_DOWN_REASON_TWO_MASTERS: The partner is a master too.
 * @BASET1_DOWN_REASON_UNKNOWN_SIGNAL: The signal is no start-up of this PHY
 *   type.
 * @BASET1_DOWN_REASON_NO_TRAINING: The partner is heard, but it does not
 *   train.
 * @BASET1_DOWN_REASON_NOISE: The receiver's error measure is too large.
 * @BASET1_DOWN_REASON_ERRORS: Too many RS frames are bad, although the error
 *   measure is small.
 * @BASET1_DOWN_REASON_PARTNER_NOT_READY: The partner says that its receiver is
 *   not OK.
 * @BASET1_DOWN_REASON_NO_REFRESH: No good refresh came in LPI. Only for a
 *   loss.
 * @BASET1_DOWN_REASON_RESTART: A reset, or a setting that needs a new
 *   training. Only for a loss.
 * @BASET1_DOWN_REASON_FRONT_END: The front end has failed, or was not served
 *   in time.
 * @BASET1_DOWN_REASON_WRONG_SPEED: Negotiation is off, and the partner is at
 *   the other speed.
 * @BASET1_DOWN_REASON_PARTNER_FORCED: This end negotiates, and the partner
 *   does not.
 * @BASET1_DOWN_REASON_PARTNER_NEGOTIATES: The partner negotiates, and this end
 *   does not.
 * @BASET1_DOWN_REASON_NO_COMMON_SPEED: The two ends offer no speed in common.
 * @BASET1_DOWN_REASON_ROLE_FAULT: Both ends negotiate, and insist on the same
 *   role.
 * @BASET1_DOWN_REASON_OWN_SIGNAL: The only pages that come are this end's own.
 * @BASET1_DOWN_REASON_TWO_CAMERAS: Both ends send the fast path of
 *   MultiGBASE-A.
 * @BASET1_DOWN_REASON_TWO_HOSTS: Both ends send the slow path of MultiGBASE-A.
 * @BASET1_DOWN_REASON_CABLE_TOO_LONG: The cable's delay is over the 160 ns of
 *   MultiGBASE-A.
 * @BASET1_DOWN_REASON_SLEEP: The port sleeps by TC10.
 */
enum baset1_down_reason {
	BASET1_DOWN_REASON_INTERFACE_DOWN,
	BASET1_DOWN_REASON_LOW_POWER,
	BASET1_DOWN_REASON_TX_DISABLED,
	BASET1_DOWN_REASON_TEST_MODE,
	BASET1_DOWN_REASON_CABLE_TEST,
	BASET1_DOWN_REASON_STARTING,
	BASET1_DOWN_REASON_NO_SIGNAL,
	BASET1_DOWN_REASON_TWO_MASTERS,
	BASET1_DOWN_REASON_UNKNOWN_SIGNAL,
	BASET1_DOWN_REASON_NO_TRAINING,
	BASET1_DOWN_REASON_NOISE,
	BASET1_DOWN_REASON_ERRORS,
	BASET1_DOWN_REASON_PARTNER_NOT_READY,
	BASET1_DOWN_REASON_NO_REFRESH,
	BASET1_DOWN_REASON_RESTART,
	BASET1_DOWN_REASON_FRONT_END,
	BASET1_DOWN_REASON_WRONG_SPEED,
	BASET1_DOWN_REASON_PARTNER_FORCED,
	BASET1_DOWN_REASON_PARTNER_NEGOTIATES,
	BASET1_DOWN_REASON_NO_COMMON_SPEED,
	BASET1_DOWN_REASON_ROLE_FAULT,
	BASET1_DOWN_REASON_OWN_SIGNAL,
	BASET1_DOWN_REASON_TWO_CAMERAS,
	BASET1_DOWN_REASON_TWO_HOSTS,
	BASET1_DOWN_REASON_CABLE_TOO_LONG,
	BASET1_DOWN_REASON_SLEEP,
};

/**
 * enum baset1_cable_test_result - What a cable test found.
 * @BASET1_CABLE_TEST_RESULT_GOOD: No fault.
 * @BASET1_CABLE_TEST_RESULT_OPEN: The pair is open.
 * @BASET1_CABLE_TEST_RESULT_SHORT: The pair is shorted.
 * @BASET1_CABLE_TEST_RESULT_NOISE: The line was not quiet, so an echo would
 *   mean nothing.
 * @BASET1_CABLE_TEST_RESULT_UNSUPPORTED: The front end cannot capture an echo.
 */
enum baset1_cable_test_result {
	BASET1_CABLE_TEST_RESULT_GOOD,
	BASET1_CABLE_TEST_RESULT_OPEN,
	BASET1_CABLE_TEST_RESULT_SHORT,
	BASET1_CABLE_TEST_RESULT_NOISE,
	BASET1_CABLE_TEST_RESULT_UNSUPPORTED,
};

/**
 * enum baset1_oam_health - A receiver's health, as OAM frames code it (IEEE
 *   802.3 97.3.8).
 * @BASET1_OAM_HEALTH_FAILING: The link is about to drop.
 * @BASET1_OAM_HEALTH_LEAVE_LPI: Refreshes are not enough, and the partner must
 *   leave LPI.
 * @BASET1_OAM_HEALTH_MARGINAL: The margin is small.
 * @BASET1_OAM_HEALTH_GOOD: The margin is good.
 */
enum baset1_oam_health {
	BASET1_OAM_HEALTH_FAILING,
	BASET1_OAM_HEALTH_LEAVE_LPI,
	BASET1_OAM_HEALTH_MARGINAL,
	BASET1_OAM_HEALTH_GOOD,
};

/**
 * enum baset1_link_mode - The PHY types that a base page offers.
 * @BASET1_LINK_MODE_100BASE_T1: 100 Mb/s.
 * @BASET1_LINK_MODE_1000BASE_T1: 1000 Mb/s.
 */
enum baset1_link_mode {
	BASET1_LINK_MODE_100BASE_T1 = 1,
	BASET1_LINK_MODE_1000BASE_T1 = 2,
};

/**
 * enum baset1_role_request - The role that a base page asks for.
 * @BASET1_ROLE_REQUEST_PREFERRED_SLAVE: Slave, unless the partner's request
 *   wins.
 * @BASET1_ROLE_REQUEST_PREFERRED_MASTER: Master, unless the partner's request
 *   wins.
 * @BASET1_ROLE_REQUEST_FORCED_SLAVE: Slave, or no link.
 * @BASET1_ROLE_REQUEST_FORCED_MASTER: Master, or no link.
 */
enum baset1_role_request {
	BASET1_ROLE_REQUEST_PREFERRED_SLAVE,
	BASET1_ROLE_REQUEST_PREFERRED_MASTER,
	BASET1_ROLE_REQUEST_FORCED_SLAVE,
	BASET1_ROLE_REQUEST_FORCED_MASTER,
};

/**
 * enum baset1_precoder - Of the PAM4 symbols of MultiGBASE-A, which only 10
 *   Gb/s has.
 * @BASET1_PRECODER_NONE: No precoder.
 * @BASET1_PRECODER_1_MINUS_D: 1-D.
 * @BASET1_PRECODER_1_PLUS_D: 1+D.
 * @BASET1_PRECODER_1_MINUS_D2: 1-D^2.
 */
enum baset1_precoder {
	BASET1_PRECODER_NONE,
	BASET1_PRECODER_1_MINUS_D,
	BASET1_PRECODER_1_PLUS_D,
	BASET1_PRECODER_1_MINUS_D2,
};

/**
 * enum baset1_jitter_pattern - What test mode 2 of MultiGBASE-A sends.
 * @BASET1_JITTER_PATTERN_SQUARE: A square wave.
 * @BASET1_JITTER_PATTERN_JP03A: JP03A.
 * @BASET1_JITTER_PATTERN_JP03B: JP03B.
 */
enum baset1_jitter_pattern {
	BASET1_JITTER_PATTERN_SQUARE,
	BASET1_JITTER_PATTERN_JP03A,
	BASET1_JITTER_PATTERN_JP03B,
};

/**
 * enum baset1_sleep_state - The states of OPEN Alliance TC10.
 * @BASET1_SLEEP_STATE_NORMAL: Awake.
 * @BASET1_SLEEP_STATE_ACK: The partner has asked for sleep, and this end may
 *   still refuse.
 * @BASET1_SLEEP_STATE_REQUEST: This end asks for sleep, or agrees to it.
 * @BASET1_SLEEP_STATE_SILENT: Both ends have agreed, and this end waits for a
 *   quiet line.
 * @BASET1_SLEEP_STATE_FAIL: A negotiation has failed. The port goes on to
 *   normal at once.
 * @BASET1_SLEEP_STATE_SLEEP: Asleep.
 */
enum baset1_sleep_state {
	BASET1_SLEEP_STATE_NORMAL,
	BASET1_SLEEP_STATE_ACK,
	BASET1_SLEEP_STATE_REQUEST,
	BASET1_SLEEP_STATE_SILENT,
	BASET1_SLEEP_STATE_FAIL,
	BASET1_SLEEP_STATE_SLEEP,
};

/**
 * enum baset1_sleep_error - Why a negotiation of sleep failed.
 * @BASET1_SLEEP_ERROR_TIMEOUT: The partner did not answer. It has refused, or
 *   has no TC10.
 * @BASET1_SLEEP_ERROR_REFUSED: This end has refused.
 * @BASET1_SLEEP_ERROR_NO_LINK: There was no link, or it failed.
 * @BASET1_SLEEP_ERROR_WOKEN: A wake-up from either end came first.
 * @BASET1_SLEEP_ERROR_NOT_QUIET: The partner did not fall silent.
 */
enum baset1_sleep_error {
	BASET1_SLEEP_ERROR_TIMEOUT,
	BASET1_SLEEP_ERROR_REFUSED,
	BASET1_SLEEP_ERROR_NO_LINK,
	BASET1_SLEEP_ERROR_WOKEN,
	BASET1_SLEEP_ERROR_NOT_QUIET,
};

/**
 * enum baset1_wake_cause - The cause of a wake-up.
 * @BASET1_WAKE_CAUSE_LOCAL: A request at this end.
 * @BASET1_WAKE_CAUSE_WUP: The partner's wake-up pulse, without a link.
 * @BASET1_WAKE_CAUSE_WUR: The partner's wake-up request, over the link.
 * @BASET1_WAKE_CAUSE_FORWARDED: A wake-up of another port of the wake group.
 */
enum baset1_wake_cause {
	BASET1_WAKE_CAUSE_LOCAL,
	BASET1_WAKE_CAUSE_WUP,
	BASET1_WAKE_CAUSE_WUR,
	BASET1_WAKE_CAUSE_FORWARDED,
};

/**
 * enum baset1_event_type - What has happened, and the attributes that describe
 *   it.
 * @BASET1_EVENT_TYPE_LINK: The link has come up, with speed; or gone down,
 *   with down-reason.
 * @BASET1_EVENT_TYPE_SQI: The link has a new sqi.
 * @BASET1_EVENT_TYPE_ERRORS: A burst, with errors-corrected,
 *   errors-uncorrected and duration-ns.
 * @BASET1_EVENT_TYPE_SLEEP_STATE: A new sleep-state, with sleep-error if that
 *   is fail.
 * @BASET1_EVENT_TYPE_WAKE_UP: A wake-up, with wake-cause.
 * @BASET1_EVENT_TYPE_OAM_HEALTH: A new partner-health.
 * @BASET1_EVENT_TYPE_OAM_MESSAGE: A message has arrived, with oam-number.
 * @BASET1_EVENT_TYPE_OVERFLOW: The port's queue was full, and lost-events are
 *   missing here.
 */
enum baset1_event_type {
	BASET1_EVENT_TYPE_LINK,
	BASET1_EVENT_TYPE_SQI,
	BASET1_EVENT_TYPE_ERRORS,
	BASET1_EVENT_TYPE_SLEEP_STATE,
	BASET1_EVENT_TYPE_WAKE_UP,
	BASET1_EVENT_TYPE_OAM_HEALTH,
	BASET1_EVENT_TYPE_OAM_MESSAGE,
	BASET1_EVENT_TYPE_OVERFLOW,
};

enum {
	BASET1_A_PAD = 1,
	BASET1_A_IFINDEX,
	BASET1_A_CLEAR,
	BASET1_A_PHY_ID,
	BASET1_A_PHY_DRIVER,
	BASET1_A_RUNNING,
	BASET1_A_LINK,
	BASET1_A_MASTER,
	BASET1_A_LOOPBACK,
	BASET1_A_TEST_MODE,
	BASET1_A_USER_FIELD,
	BASET1_A_OAM,
	BASET1_A_EEE,
	BASET1_A_PARTNER_USER_FIELD,
	BASET1_A_PARTNER_OAM,
	BASET1_A_PARTNER_EEE,
	BASET1_A_DOWN_REASON,
	BASET1_A_LAST_LOSS,
	BASET1_A_LINK_LOSSES,
	BASET1_A_RECEIVER_OK,
	BASET1_A_PARTNER_RECEIVER_OK,
	BASET1_A_REVERSED,
	BASET1_A_BLOCK_LOCK,
	BASET1_A_HI_RFER,
	BASET1_A_RFER_ERRORS,
	BASET1_A_TX_LPI,
	BASET1_A_RX_LPI,
	BASET1_A_SQI,
	BASET1_A_SNR,
	BASET1_A_CABLE_TEST_RESULT,
	BASET1_A_CABLE_FAULT_CM,
	BASET1_A_PATTERN_LOCK,
	BASET1_A_TEST_BITS,
	BASET1_A_TEST_BIT_ERRORS,
	BASET1_A_REGISTER,
	BASET1_A_LINK_EPOCH,
	BASET1_A_HEALTH,
	BASET1_A_PARTNER_HEALTH,
	BASET1_A_PING,
	BASET1_A_PING_ECHO,
	BASET1_A_OUTBOX_FULL,
	BASET1_A_INBOX_FULL,
	BASET1_A_QUEUED_ID,
	BASET1_A_ACKED_ID,
	BASET1_A_OAM_NUMBER,
	BASET1_A_OAM_DATA,
	BASET1_A_SPEED,
	BASET1_A_AUTONEG,
	BASET1_A_MODES,
	BASET1_A_ROLE_REQUEST,
	BASET1_A_PARTNER_MODES,
	BASET1_A_PARTNER_ROLE_REQUEST,
	BASET1_A_DOWNSHIFTED,
	BASET1_A_CAMERA,
	BASET1_A_RX_SPEED,
	BASET1_A_MAX_SPEED,
	BASET1_A_PARTNER_MAX_SPEED,
	BASET1_A_PRECODER,
	BASET1_A_CABLE_DELAY_NS,
	BASET1_A_SNR_MARGIN,
	BASET1_A_PRECODER_REQUEST,
	BASET1_A_JITTER_PATTERN,
	BASET1_A_TEST_PRECODER,
	BASET1_A_OAM_STATUS,
	BASET1_A_PARTNER_OAM_STATUS,
	BASET1_A_LINK_ERRORS,
	BASET1_A_LINK_ERROR_AGE_MS,
	BASET1_A_CABLE_TEST_AGE_MS,
	BASET1_A_CABLE_TEST_OUTDATED,
	BASET1_A_STALLED,
	BASET1_A_MDIO_DEVICE,
	BASET1_A_CHIP_LINK,
	BASET1_A_PART,
	BASET1_A_ASSUMED,
	BASET1_A_TC10,
	BASET1_A_TC10_REFUSE,
	BASET1_A_WAKE_GROUP,
	BASET1_A_PARTNER_TC10,
	BASET1_A_SLEEP_STATE,
	BASET1_A_SLEEP_PENDING,
	BASET1_A_SLEEP_ERROR,
	BASET1_A_WAKE_CAUSE,
	BASET1_A_SLEEPS,
	BASET1_A_SLEEP_ERRORS,
	BASET1_A_WAKE_UPS,
	BASET1_A_FORCE,
	BASET1_A_RS_FRAMES,
	BASET1_A_RS_CORRECTED_FRAMES,
	BASET1_A_RS_CORRECTED_SYMBOLS,
	BASET1_A_RS_CORRECTED_BITS,
	BASET1_A_RS_UNCORRECTABLE_FRAMES,
	BASET1_A_EVENT_TYPE,
	BASET1_A_IFNAME,
	BASET1_A_LINE_TIME_NS,
	BASET1_A_ERRORS_CORRECTED,
	BASET1_A_ERRORS_UNCORRECTED,
	BASET1_A_DURATION_NS,
	BASET1_A_LOST_EVENTS,

	__BASET1_A_MAX,
	BASET1_A_MAX = (__BASET1_A_MAX - 1)
};

enum {
	BASET1_A_REGISTER_MMD = 1,
	BASET1_A_REGISTER_ADDRESS,
	BASET1_A_REGISTER_VALUE,

	__BASET1_A_REGISTER_MAX,
	BASET1_A_REGISTER_MAX = (__BASET1_A_REGISTER_MAX - 1)
};

enum {
	BASET1_CMD_STATUS_GET = 1,
	BASET1_CMD_REGS_GET,
	BASET1_CMD_TEST_MODE_SET,
	BASET1_CMD_TRAINING_SET,
	BASET1_CMD_OAM_GET,
	BASET1_CMD_OAM_PING,
	BASET1_CMD_OAM_SEND,
	BASET1_CMD_OAM_RECV,
	BASET1_CMD_OAM_STATUS_SET,
	BASET1_CMD_TC10_GET,
	BASET1_CMD_TC10_SET,
	BASET1_CMD_SLEEP,
	BASET1_CMD_WAKE,
	BASET1_CMD_EVENT,

	__BASET1_CMD_MAX,
	BASET1_CMD_MAX = (__BASET1_CMD_MAX - 1)
};

#define BASET1_MCGRP_MONITOR	"monitor"
#define BASET1_MCGRP_CHIPS	"chips"

#endif /* _UAPI_LINUX_BASET1_H */
