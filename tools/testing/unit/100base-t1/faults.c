// SPDX-License-Identifier: GPL-2.0
#include "../fault-phy.h"
#include "line/100base-t1/phy.h"

static const struct fault_phy phys[] = {
	{
		.name = "100BASE-T1",
		.type = &baset1_100base_t1,
		.maxwait = T1_MS(1406),
		.start_up = T1_MS(7),
		/* A false carrier counts once, and may last until the lock is given up. */
		.before = 2 * T100_RCV_MAX_PAIRS * T100_PAIR_TICKS,
		/* A frame whose end is lost counts when it has become a jabber. */
		.after = T100_RCV_MAX_PAIRS * T100_PAIR_TICKS + 2 * STEP,
	},
	{}
};

FAULT_PHYS(phys);
