/* SPDX-License-Identifier: GPL-2.0 */
/* Words for a reply to status-get. */
#ifndef T1TOOL_DIAGNOSIS_H
#define T1TOOL_DIAGNOSIS_H

#include <linux/baset1/reason.h>

#include "device.h"

/**
 * struct diagnosis - one reason for a link to be down
 * @key: its name in JSON
 * @why: a clause that says it
 * @advice: what to try
 */
struct diagnosis {
	const char *key;
	const char *why;
	const char *advice;
};

/* For a port of the line code, whose type has @speed Mb/s at most. */
const struct diagnosis *diagnose_reason(enum baset1_reason reason, u32 speed);
/* Why the link is down now. */
const struct diagnosis *diagnose(const struct device *device);
/* What keeps frames from crossing, or spoils some; NULL for a link that is up and sound. */
const struct diagnosis *diagnose_any(const struct device *device);
/* NULL unless an unread tap has stopped the cable, which must be put right first. */
const struct diagnosis *diagnose_stall(const struct device *device);
/* Each is NULL if there has been none. */
const struct diagnosis *last_loss(const struct device *device);
const struct diagnosis *last_cable_test(const struct device *device);

#endif /* T1TOOL_DIAGNOSIS_H */
