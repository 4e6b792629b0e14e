// SPDX-License-Identifier: GPL-2.0
#include "diagnosis.h"
#include "settings.h"

static const struct diagnosis reasons[] = {
	[BASET1_DOWN_REASON_INTERFACE_DOWN] = {
		"interface-down", "the interface is down",
		"bring it up with 'ip link set DEV up'",
	},
	[BASET1_DOWN_REASON_LOW_POWER] = {
		"low-power", "the PHY is in low-power mode",
		"take the interface down and up, or clear bit 1.2304.11",
	},
	[BASET1_DOWN_REASON_TX_DISABLED] = {
		"tx-disabled", "this end's transmitter is disabled",
		"clear bit 1.2304.14",
	},
	[BASET1_DOWN_REASON_TEST_MODE] = {
		"test-mode", "this end is in a test mode",
		"end it with 't1tool test-mode DEV 0'",
	},
	[BASET1_DOWN_REASON_CABLE_TEST] = {
		"cable-test", "a cable test takes the line",
		"wait for it to end",
	},
	[BASET1_DOWN_REASON_STARTING] = {
		"starting", "start-up is under way",
		"wait for it with 't1tool status --timeout 5 DEV'",
	},
	[BASET1_DOWN_REASON_NO_SIGNAL] = {
		"no-signal",
		"no signal: unplugged, or the partner is off, at another speed or does not hear us",
		"check the partner, and run 'ethtool --cable-test DEV'",
	},
	[BASET1_DOWN_REASON_TWO_MASTERS] = {
		"two-masters", "two masters: the partner is a master too",
		"at one end, run 'ethtool -s DEV master-slave forced-slave'",
	},
	[BASET1_DOWN_REASON_UNKNOWN_SIGNAL] = {
		"unknown-signal", "there is a signal, but it is no 1000BASE-T1 start-up",
		"force the partner to 1000 Mb/s, with negotiation off and no test mode",
	},
	[BASET1_DOWN_REASON_NO_TRAINING] = {
		"no-training", "the partner is heard but does not train: it hears us badly, or not",
		"check the partner's receiver, this end's transmitter and the cable",
	},
	[BASET1_DOWN_REASON_NOISE] = {
		"noise", "the partner's signal is too noisy",
		"check the partner's speed, the cable and its length, and look for interference",
	},
	[BASET1_DOWN_REASON_ERRORS] = {
		"errors", "bursts of errors spoil too many RS frames",
		"look for a loose contact or for pulsed interference",
	},
	[BASET1_DOWN_REASON_PARTNER_NOT_READY] = {
		"partner-not-ready", "the partner is heard well, and says that it hears us badly",
		"check the partner's receiver, this end's transmitter and the cable",
	},
	[BASET1_DOWN_REASON_NO_REFRESH] = {
		"no-refresh", "the partner's refreshes stopped in low-power idle",
		"check the cable, or try 'ethtool --set-eee DEV eee off'",
	},
	[BASET1_DOWN_REASON_RESTART] = {
		"restart", "a reset or a new setting restarted the PHY",
		"wait for the new training",
	},
	[BASET1_DOWN_REASON_FRONT_END] = {
		"front-end", "the front end has failed, or was not served in time",
		"see the kernel's log, and the afe_ counters of 'ethtool -S DEV'",
	},
	[BASET1_DOWN_REASON_WRONG_SPEED] = {
		"wrong-speed", "wrong speed: this end is at 1000 Mb/s, and the partner at 100",
		"at one end, change it: 'ethtool -s DEV speed 100'",
	},
	[BASET1_DOWN_REASON_PARTNER_FORCED] = {
		"partner-forced", "a forced partner: this end negotiates, and the partner does not",
		"have it negotiate, or run 'ethtool -s DEV autoneg off' with its speed",
	},
	[BASET1_DOWN_REASON_PARTNER_NEGOTIATES] = {
		"partner-negotiates", "the partner negotiates, and this end is forced",
		"force the partner, or run 'ethtool -s DEV autoneg on'",
	},
	[BASET1_DOWN_REASON_NO_COMMON_SPEED] = {
		"no-common-speed", "no common speed: the two ends offer different ones",
		"offer every speed with 'ethtool -s DEV autoneg on'",
	},
	[BASET1_DOWN_REASON_ROLE_FAULT] = {
		"role-fault", "both ends insist on the same role",
		"at one end, run 'ethtool -s DEV master-slave preferred-slave'",
	},
	[BASET1_DOWN_REASON_OWN_SIGNAL] = {
		"own-signal", "this end hears only its own pages",
		"look for a loop, and run 'ethtool --cable-test DEV'",
	},
	[BASET1_DOWN_REASON_TWO_CAMERAS] = {
		"two-cameras", "two cameras: both ends send the fast path",
		"connect a camera's end to a host's end",
	},
	[BASET1_DOWN_REASON_TWO_HOSTS] = {
		"two-hosts", "two hosts: both ends send the slow path",
		"connect a camera's end to a host's end",
	},
	[BASET1_DOWN_REASON_CABLE_TOO_LONG] = {
		"cable-too-long", "the cable is too long: its delay is over 160 ns",
		"use a shorter cable",
	},
};

/* At 100 Mb/s, these take the place of those above. */
static const struct diagnosis reasons_100[ARRAY_SIZE(reasons)] = {
	[BASET1_DOWN_REASON_LOW_POWER] = {
		"low-power", "the PHY is in low-power mode",
		"take the interface down and up, or clear bit 1.0.11",
	},
	[BASET1_DOWN_REASON_TX_DISABLED] = {
		"tx-disabled", "this end's transmitter is disabled",
		"clear bit 1.9.0",
	},
	[BASET1_DOWN_REASON_UNKNOWN_SIGNAL] = {
		"unknown-signal", "there is a signal, but it is no 100BASE-T1 start-up",
		"force the partner to 100 Mb/s, with negotiation off and no test mode",
	},
	[BASET1_DOWN_REASON_ERRORS] = {
		"errors", "bursts of errors keep the receiver from its lock",
		"look for a loose contact or for pulsed interference",
	},
	[BASET1_DOWN_REASON_WRONG_SPEED] = {
		"wrong-speed", "wrong speed: this end is at 100 Mb/s, and the partner at 1000",
		"at one end, change it: 'ethtool -s DEV speed 1000'",
	},
};

/* Likewise for MultiGBASE-A. */
static const struct diagnosis reasons_mga[ARRAY_SIZE(reasons)] = {
	[BASET1_DOWN_REASON_LOW_POWER] = {
		"low-power", "the PHY is in low-power mode",
		"take the interface down and up, or clear bit 1.2309.11",
	},
	[BASET1_DOWN_REASON_TX_DISABLED] = {
		"tx-disabled", "this end's transmitter is disabled",
		"clear bit 1.2309.14",
	},
	[BASET1_DOWN_REASON_NO_SIGNAL] = {
		"no-signal", "no signal: unplugged, or the partner is off or does not hear us",
		"check the partner, and run 'ethtool --cable-test DEV'",
	},
	[BASET1_DOWN_REASON_TWO_MASTERS] = {
		"two-masters", "two leaders: the partner is a leader too",
		"at one end, run 'ethtool -s DEV master-slave forced-slave'",
	},
	[BASET1_DOWN_REASON_UNKNOWN_SIGNAL] = {
		"unknown-signal", "there is a signal, but it is no MultiGBASE-A start-up",
		"check that the partner is of that type, and in no test mode",
	},
	[BASET1_DOWN_REASON_NOISE] = {
		"noise", "the partner's signal is too noisy",
		"check the cable and its length, and look for interference",
	},
	[BASET1_DOWN_REASON_WRONG_SPEED] = {
		"wrong-speed", "the partner has the symbol rate of another PHY type",
		"connect a MultiGBASE-A partner",
	},
	[BASET1_DOWN_REASON_PARTNER_NEGOTIATES] = {
		"partner-negotiates", "the partner negotiates, and so is of another PHY type",
		"connect a MultiGBASE-A partner",
	},
	[BASET1_DOWN_REASON_NO_COMMON_SPEED] = {
		"no-common-speed", "no common speed: the two ends offer different ones",
		"offer more with 't1tool fast-path --speed 10 DEV', or have the partner do so",
	},
};

static const struct diagnosis role_faults[] = {
	[false] = {
		"role-fault", "two slaves: both ends insist on that role",
		"at one end, run 'ethtool -s DEV master-slave preferred-master'",
	},
	[true] = {
		"role-fault", "two masters: both ends insist on that role",
		"at one end, run 'ethtool -s DEV master-slave preferred-slave'",
	},
};

/* A forced slave does not take pages for a call. */
static const struct diagnosis unanswered = {
	"no-signal", "no signal: unplugged, or the partner is off or a forced slave",
	"check the cable and the partner, or run 'ethtool -s DEV autoneg off' as a master",
};

/* A slave is silent until it is called, so two of them hear nothing. */
static const struct diagnosis silent_slave = {
	"no-signal", "no signal: unplugged, or the partner is a slave too",
	"check the cable and the partner, or run 'ethtool -s DEV master-slave forced-master'",
};

static const struct diagnosis silent_follower = {
	"no-signal", "no signal: unplugged, or the partner is a follower too",
	"check the cable and the partner, or run 'ethtool -s DEV master-slave forced-master'",
};

/* A leader cannot read what arrives while it sends, so may never learn whose it is. */
static const struct diagnosis colliding_leader = {
	"unknown-signal", "there is a signal that cannot be read: the partner may be a leader too",
	"if so, run 'ethtool -s DEV master-slave forced-slave'; else check its type and test mode, and the cable's length",
};

/* PAM2 bears 9.5 dB more, so only the receiver of 10 Gb/s gains much by slowing. */
static const struct diagnosis noisy_pam4 = {
	"noise", "the partner's signal is too noisy",
	"check the cable and its length, or try 't1tool fast-path --speed 5 DEV'",
};

/* Only the external loopback depends on what the line brings. */
static const struct diagnosis no_echo = {
	"no-signal", "the external loopback does not hear its own echo",
	"unplug the cable, or run 'ethtool --set-priv-flags DEV external-loopback off'",
};

static const struct diagnosis cable_open = {
	"no-signal", "no signal: the cable test found the cable open",
	"plug in or repair the cable where the test found the fault; if that is done, test again",
};

static const struct diagnosis cable_shorted = {
	"no-signal", "no signal: the cable test found a short circuit",
	"repair the cable where the test found the fault; if that is done, test again",
};

/* After a cable test that found no fault, the partner is what is left. */
static const struct diagnosis silent_partner = {
	"no-signal", "no signal on a cable that tested good: the partner is off or does not answer",
	"check that the partner is on, and is a slave at the same speed",
};

static const struct diagnosis silent_partner_of_slave = {
	"no-signal", "no signal on a cable that tested good: the partner is off, or a slave too",
	"check that the partner is on, or run 'ethtool -s DEV master-slave forced-master'",
};

static const struct diagnosis silent_partner_of_negotiation = {
	"no-signal", "no signal on a cable that tested good: the partner is off or a forced slave",
	"check that the partner is on, or run 'ethtool -s DEV autoneg off' as a master",
};

static const struct diagnosis unread_tap = {
	"stalled", "the virtual cable has stopped, because a tap is open and is not read",
	"read or close the tap that the kernel's log names: tap_a or tap_b",
};

static const struct diagnosis recent_errors = {
	"errors", "errors in the last 5 s may have lost frames",
	"look for a loose contact or for interference, and check the cable's length",
};

static const struct diagnosis untold = {
	"unknown", "no setting holds it down, and the standard registers tell no more",
	"check the cable, and that one end is a master and the other a slave",
};

/* A newer kernel's. */
static const struct diagnosis unnamed = {
	"unknown", "this t1tool has no words for what the kernel says",
	"update t1tool",
};

static const struct diagnosis cable_results[] = {
	[BASET1_CABLE_TEST_RESULT_GOOD]		= { "good", "good" },
	[BASET1_CABLE_TEST_RESULT_OPEN]		= { "open", "open" },
	[BASET1_CABLE_TEST_RESULT_SHORT]	= { "short", "short" },
	[BASET1_CABLE_TEST_RESULT_NOISE] = {
		"noise", "noise: the line was not quiet; silence the partner and test again",
	},
	[BASET1_CABLE_TEST_RESULT_UNSUPPORTED] = {
		"unsupported", "unsupported: the front end cannot capture an echo",
	},
};

static const struct diagnosis *look_up(const struct device *device, int type,
				       const struct diagnosis *table, size_t size)
{
	u64 code = device_number(device, type);

	if (!device_has(device, type))
		return NULL;
	return code < size ? &table[code] : &unnamed;
}

const struct diagnosis *diagnose_reason(enum baset1_reason reason, u32 speed)
{
	unsigned int code = reason - BASET1_REASON_OFF;

	if (code >= ARRAY_SIZE(reasons))
		return &unnamed;
	if (speed > 1000 && reasons_mga[code].key)
		return &reasons_mga[code];
	return speed == 100 && reasons_100[code].key ? &reasons_100[code] : &reasons[code];
}

static const struct diagnosis *diagnose_mga(const struct device *device, unsigned int reason)
{
	bool leader = device_number(device, BASET1_A_MASTER);

	if (reason == BASET1_DOWN_REASON_NO_SIGNAL && !leader)
		return &silent_follower;
	if (reason == BASET1_DOWN_REASON_UNKNOWN_SIGNAL && leader)
		return &colliding_leader;
	if (reason == BASET1_DOWN_REASON_NOISE && !device_number(device, BASET1_A_CAMERA) &&
	    device_number(device, BASET1_A_MAX_SPEED) == 10000)
		return &noisy_pam4;
	return reasons_mga[reason].key ? &reasons_mga[reason] : &reasons[reason];
}

/* What a cable test that still holds adds to "no signal", or NULL. */
static const struct diagnosis *diagnose_by_cable_test(const struct device *device)
{
	if (!device_has(device, BASET1_A_CABLE_TEST_RESULT) ||
	    device_number(device, BASET1_A_CABLE_TEST_OUTDATED) ||
	    device_number(device, BASET1_A_LOOPBACK))
		return NULL;

	switch (device_number(device, BASET1_A_CABLE_TEST_RESULT)) {
	case BASET1_CABLE_TEST_RESULT_OPEN:
		return &cable_open;
	case BASET1_CABLE_TEST_RESULT_SHORT:
		return &cable_shorted;
	case BASET1_CABLE_TEST_RESULT_GOOD:
		if (device_number(device, BASET1_A_AUTONEG))
			return &silent_partner_of_negotiation;
		if (!device_number(device, BASET1_A_MASTER))
			return &silent_partner_of_slave;
		return &silent_partner;
	default:
		return NULL;
	}
}

const struct diagnosis *diagnose(const struct device *device)
{
	const struct diagnosis *tested = diagnose_by_cable_test(device);
	u64 reason = device_number(device, BASET1_A_DOWN_REASON);

	if (!device_has(device, BASET1_A_DOWN_REASON))
		return &untold;
	if (reason >= ARRAY_SIZE(reasons))
		return &unnamed;

	if (reason == BASET1_DOWN_REASON_NO_SIGNAL && tested)
		return tested;
	if (is_multigbase_a(device))
		return diagnose_mga(device, reason);
	if (device_number(device, BASET1_A_LOOPBACK) && is_100base_t1(device) &&
	    (reason == BASET1_DOWN_REASON_NO_SIGNAL || reason == BASET1_DOWN_REASON_UNKNOWN_SIGNAL))
		return &no_echo;
	if (reason == BASET1_DOWN_REASON_NO_SIGNAL && device_number(device, BASET1_A_AUTONEG))
		return &unanswered;
	if (reason == BASET1_DOWN_REASON_NO_SIGNAL)
		return device_number(device, BASET1_A_MASTER) ? &reasons[reason] : &silent_slave;
	if (reason == BASET1_DOWN_REASON_ROLE_FAULT)
		return &role_faults[device_number(device, BASET1_A_ROLE_REQUEST) ==
				    BASET1_ROLE_REQUEST_FORCED_MASTER];
	if (is_100base_t1(device) && reasons_100[reason].key)
		return &reasons_100[reason];
	return &reasons[reason];
}

const struct diagnosis *diagnose_stall(const struct device *device)
{
	if (device_number(device, BASET1_A_STALLED) && device_number(device, BASET1_A_RUNNING))
		return &unread_tap;
	return NULL;
}

const struct diagnosis *diagnose_any(const struct device *device)
{
	if (!device_number(device, BASET1_A_LINK))
		return diagnose(device);
	if (diagnose_stall(device))
		return &unread_tap;
	if (device_number(device, BASET1_A_LINK_ERRORS) &&
	    device_number(device, BASET1_A_LINK_ERROR_AGE_MS) < BASET1_RECENT_ERROR_MS)
		return &recent_errors;
	return NULL;
}

const struct diagnosis *last_loss(const struct device *device)
{
	return look_up(device, BASET1_A_LAST_LOSS, reasons, ARRAY_SIZE(reasons));
}

const struct diagnosis *last_cable_test(const struct device *device)
{
	return look_up(device, BASET1_A_CABLE_TEST_RESULT, cable_results,
		       ARRAY_SIZE(cable_results));
}
