// SPDX-License-Identifier: GPL-2.0
#include "../fault-phy.h"
#include "line/1000base-t1/phy.h"

static const struct fault_phy phys[] = {
	{
		.name = "1000BASE-T1",
		.type = &baset1_1000base_t1,
		.has_eee = true,
		.has_oam = true,
		.maxwait = BASET1_US(97500),
		.start_up = T1_MS(7),
		.before = T1000_FRAME_TICKS,
		.after = 2 * T1000_FRAME_TICKS + STEP,
	},
	{}
};

FAULT_PHYS(phys);
