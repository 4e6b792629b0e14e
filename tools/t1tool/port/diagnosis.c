// SPDX-License-Identifier: GPL-2.0
/* Why a link is down, and what to try. */
#include "diagnosis.h"
#include "port.h"

/* A PHY type may replace or add entries, in &port_type.reasons. */
static const struct diagnosis reasons[] = {
	[BASET1_DOWN_REASON_INTERFACE_DOWN] = {
		"interface-down", "the interface is down",
		"bring it up with 'ip link set DEV up'",
	},
	[BASET1_DOWN_REASON_LOW_POWER] = {
		"low-power", "the PHY is in low-power mode",
		"take the interface down and up",
	},
	[BASET1_DOWN_REASON_TX_DISABLED] = {
		"tx-disabled", "this end's transmitter is disabled",
		"clear the PMA's transmit disable bit",
	},
	[BASET1_DOWN_REASON_TEST_MODE] = {
		"test-mode", "this end is in a test mode",
		"end it with 't1tool test-mode DEV 0'",
	},
	[BASET1_DOWN_REASON_CABLE_TEST] = {
		"cable-test", "a cable test is using the line",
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
		"unknown-signal", "there is a signal, but it is not the start-up of this PHY type",
		"check that the partner is of the same type, and in no test mode",
	},
	[BASET1_DOWN_REASON_NO_TRAINING] = {
		"no-training",
		"the partner is heard but does not train: it hears us badly, or not at all",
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
		"wrong-speed", "wrong speed: the partner is at another one",
		"at one end, change the speed with 'ethtool -s'",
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
	[BASET1_DOWN_REASON_SLEEP] = {
		"sleep", "asleep by TC10: the line is silent on purpose",
		"wake both ends with 't1tool wake DEV'",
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

/* A forced slave does not answer auto-negotiation pages. */
static const struct diagnosis unanswered = {
	"no-signal", "no signal: unplugged, or the partner is off or a forced slave",
	"check the cable and the partner, or run 'ethtool -s DEV autoneg off' as a master",
};

/* A slave is silent until it hears a master, so two slaves hear nothing. */
static const struct diagnosis silent_slave = {
	"no-signal", "no signal: unplugged, or the partner is a slave too",
	"check the cable and the partner, or run 'ethtool -s DEV master-slave forced-master'",
};

static const struct diagnosis cable_open = {
	"no-signal", "no signal: the cable test found the cable open",
	"plug in or repair the cable where the test found the fault; if that is done, test again",
};

static const struct diagnosis cable_shorted = {
	"no-signal", "no signal: the cable test found a short circuit",
	"repair the cable where the test found the fault; if that is done, test again",
};

/* If a cable test found no fault, the partner must be the cause. */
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

static const struct diagnosis unattached = {
	"interface-down", "no MAC has attached the PHY",
	"bring the PHY's interface up",
};

/* The rest are for chips, which report their receivers and not a cause. */
static const struct diagnosis driver_disagrees = {
	"driver", "the chip has a link, but its driver has not reported it",
	"wait for the driver's next poll; then check its speed in 'ethtool DEV', and the interrupt",
};

static const struct diagnosis reversed_pair = {
	"polarity", "the partner is heard, with the pair's wires swapped",
	"swap the wires, since the partner may not correct the polarity",
};

static const struct diagnosis partner_heard = {
	"no-training", "the partner is heard well, but training does not finish",
	"check the partner's receiver, this end's transmitter and the cable",
};

static const struct diagnosis deaf_receiver = {
	"not-receiving", "this end's receiver has no usable signal",
	"check the partner's speed, that just one end is a master, and 'ethtool --cable-test DEV'",
};

static const struct diagnosis deaf_on_good_cable = {
	"not-receiving", "this end's receiver has no usable signal, on a cable that tested good",
	"check that the partner is on, at the same speed, and that just one end is a master",
};

static const struct diagnosis no_reason_given = {
	"unknown", "this end's settings allow a link, and the PHY does not report a cause",
	"check the cable, and that one end is a master and the other a slave",
};

/* For a code that only a newer kernel has. */
static const struct diagnosis unnamed = {
	"unknown", "the kernel reports something that this t1tool does not know",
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

static const struct diagnosis *look_up(const struct diagnosis *table, size_t size, u64 code)
{
	return code < size && table[code].key ? &table[code] : NULL;
}

/* @code is an &enum baset1_down_reason. */
static const struct diagnosis *describe(const struct phy_type *type, u64 code)
{
	const struct diagnosis *own = look_up(type->port->reasons, type->port->reason_count, code);

	if (own)
		return own;
	return look_up(reasons, ARRAY_SIZE(reasons), code) ?: &unnamed;
}

const struct diagnosis *diagnose_reason(enum baset1_reason reason, const struct phy_type *type)
{
	return describe(type, reason - BASET1_REASON_OFF);
}

const struct diagnosis *diagnose_loss(u64 code)
{
	const struct diagnosis *found = look_up(reasons, ARRAY_SIZE(reasons), code);

	for_each_phy_type(type)
		if (!found && type->port)
			found = look_up(type->port->reasons, type->port->reason_count, code);
	return found ?: &unnamed;
}

/* What a cable test that is not out of date adds to "no signal", or NULL. */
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

static bool is_known_false(const struct device *device, int type)
{
	return device_has(device, type) && !device_number(device, type);
}

/* @tested is what the last cable test says. A signal that is heard now counts for more. */
static const struct diagnosis *diagnose_chip(const struct device *device,
					     const struct diagnosis *tested)
{
	if (device_number(device, BASET1_A_CHIP_LINK))
		return &driver_disagrees;
	if (device_number(device, BASET1_A_RECEIVER_OK)) {
		if (device_number(device, BASET1_A_REVERSED))
			return &reversed_pair;
		if (is_known_false(device, BASET1_A_PARTNER_RECEIVER_OK))
			return &reasons[BASET1_DOWN_REASON_PARTNER_NOT_READY];
		return &partner_heard;
	}
	if (tested == &cable_open || tested == &cable_shorted)
		return tested;
	if (is_known_false(device, BASET1_A_RECEIVER_OK))
		return tested ? &deaf_on_good_cable : &deaf_receiver;
	return &no_reason_given;
}

const struct diagnosis *diagnose(const struct device *device)
{
	const struct diagnosis *tested = diagnose_by_cable_test(device), *special = NULL;
	u64 reason = device_number(device, BASET1_A_DOWN_REASON);
	const struct phy_type *type = device_type(device);

	if (!device_has(device, BASET1_A_DOWN_REASON))
		return diagnose_chip(device, tested);
	if (device_is_unattached(device))
		return &unattached;
	if (reason == BASET1_DOWN_REASON_NO_SIGNAL && tested)
		return tested;
	if (type->port->diagnose)
		special = type->port->diagnose(device, reason);
	if (special)
		return special;
	if (reason == BASET1_DOWN_REASON_NO_SIGNAL && device_number(device, BASET1_A_AUTONEG))
		return &unanswered;
	if (reason == BASET1_DOWN_REASON_NO_SIGNAL && !device_number(device, BASET1_A_MASTER))
		return &silent_slave;
	if (reason == BASET1_DOWN_REASON_ROLE_FAULT)
		return &role_faults[device_number(device, BASET1_A_ROLE_REQUEST) ==
				    BASET1_ROLE_REQUEST_FORCED_MASTER];
	return describe(type, reason);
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
	if (!device_has(device, BASET1_A_LAST_LOSS))
		return NULL;
	return describe(device_type(device), device_number(device, BASET1_A_LAST_LOSS));
}

const struct diagnosis *last_cable_test(const struct device *device)
{
	u64 result = device_number(device, BASET1_A_CABLE_TEST_RESULT);

	if (!device_has(device, BASET1_A_CABLE_TEST_RESULT))
		return NULL;
	return look_up(cable_results, ARRAY_SIZE(cable_results), result) ?: &unnamed;
}
