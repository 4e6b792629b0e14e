// SPDX-License-Identifier: GPL-2.0
/* The line has no FEC, so overwriting makes any delimiter. This forges what lasts. */
#include <linux/baset1/mdio.h>

#include "../../partner.h"
#include "line/100base-t1/phy.h"

static void forge(struct fuzz *script, struct baset1_port *partner, struct baset1_run *run,
		  u8 *symbols)
{
	struct t100_tx *tx = &t100_phy(partner)->tx;
	u8 bits = fuzz_take(script, 1);

	if (partner->stage != baset1_100base_t1.phy)
		return;
	tx->swapped = bits & 1;
	tx->error = bits & 2;
	tx->gap = fuzz_take(script, 1);
	/* The partner's idles then report a wrong receiver status. */
	partner->status.loc_rcvr_ok ^= !!(bits & 4);
	partner->status.rem_rcvr_ok ^= !!(bits & 8);
	if (bits & 16)
		baset1_t100_scrambler_seed(&tx->scrambler, bits >> 5 & 1, fuzz_take(script, 4) + 1);
}

const struct fuzz_receiver receiver = {
	.config = {
		.type = &baset1_100base_t1,
		.base_page = BASET1_PAGE_IEEE_802_3 | BASET1_PAGE_100BASE_T1,
	},
	.test_modes = BASET1_100_TEST_MODES,
	.span = T1_MS(20),
	.timeout = T1_MS(1500),
	.forge = forge,
};
