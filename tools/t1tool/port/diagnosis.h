/* SPDX-License-Identifier: GPL-2.0 */
/* Puts the reason for a link's state into words. @device holds a reply to status-get. */
#ifndef T1TOOL_DIAGNOSIS_H
#define T1TOOL_DIAGNOSIS_H

#include <linux/baset1/reason.h>

#include "device.h"

/**
 * struct diagnosis - one reason for a link to be down
 * @key: its name in JSON
 * @why: the reason, as a clause for people
 * @advice: what to try; "DEV" stands for the interface
 */
struct diagnosis {
	const char *key;
	const char *why;
	const char *advice;
};

/* For a reason that the line code of @type gives directly, as in t1tool link. */
const struct diagnosis *diagnose_reason(enum baset1_reason reason, const struct phy_type *type);
/* For an &enum baset1_down_reason in an event, which does not name the PHY type. */
const struct diagnosis *diagnose_loss(u64 code);
/* Why the link is down now. */
const struct diagnosis *diagnose(const struct device *device);
/* What keeps frames from crossing, or spoils some; NULL for a link that is up without errors. */
const struct diagnosis *diagnose_any(const struct device *device);
/* NULL unless an unread tap has stopped the cable, which must be put right first. */
const struct diagnosis *diagnose_stall(const struct device *device);
/* The last loss of the link, and the last cable test. NULL if there has been none. */
const struct diagnosis *last_loss(const struct device *device);
const struct diagnosis *last_cable_test(const struct device *device);

#endif /* T1TOOL_DIAGNOSIS_H */
