// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

#include "../fault-phy.h"
#include "line/multigbase-a/phy.h"

/* End 0 starts as the leader, and the camera is at each end in turn. One end offers the speed
 * and any slower ones, and the other any faster ones too.
 */
static void set_up(const struct fault_phy *phy, struct t1_cable *cable, u32 number, bool verbose)
{
	enum baset1_role camera = number % BASET1_ROLES, slowest = draw(0, 1);
	/* Bits 0, 1 and 2 offer 2.5, 5 and 10 Gb/s. */
	u8 speed = phy->speed / 2500, slower = speed - 1;

	cable->delay = draw(0, 3) ? draw(0, MGA_MAX_DELAY_TICKS) : MGA_MAX_DELAY_TICKS;
	for (enum baset1_role end = 0; end < BASET1_ROLES; end++) {
		struct baset1_config *config = &cable->ends[end].config;
		struct mga_abilities *offer = mga_abilities(&config->advertised);

		mga_config(config)->camera = end == camera;
		offer->speeds = speed | draw(0, end == slowest ? slower : MGA_ALL_SPEEDS);
		offer->precoder = draw(0, MGA_PRECODERS - 1);
	}
	if (verbose)
		printf("# the camera is end %d; precoder %d, delay %u ticks\n", camera,
		       mga_abilities(&cable->ends[!camera].config.advertised)->precoder,
		       cable->delay);
}

/* The type has no maxwait_timer, but a start-up that fails lasts as long. A bad superframe also
 * takes a frame that starts in the next block, and a frame ends only with the block after
 * its /T/. Each of these may lie in another burst. Silence counts only once the signal is back,
 * or the watchdog has ended the link.
 */
#define MGA_PHY(label, mbps) {						\
	.name = label,							\
	.type = &baset1_multigbase_a,					\
	.has_oam = true,						\
	.speed = mbps,							\
	.maxwait = LINK_FAIL_INHIBIT,					\
	.start_up = T1_MS(9),						\
	.before = MGA_CYCLE_TICKS,					\
	.after = (MGA_WATCHDOG_CYCLES + 2) * MGA_CYCLE_TICKS + STEP,	\
	.set_up = set_up,						\
}

static const struct fault_phy phys[] = {
	MGA_PHY("2.5GBASE-A", 2500),
	MGA_PHY("5GBASE-A", 5000),
	MGA_PHY("10GBASE-A", 10000),
	{}
};

FAULT_PHYS(phys);
