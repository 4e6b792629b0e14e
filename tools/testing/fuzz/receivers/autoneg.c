// SPDX-License-Identifier: GPL-2.0
/* Clause 98. Forges pages with a good CRC: once, or as what the partner believes it sends. */
#include "../partner.h"

static void forge(struct fuzz *script, struct baset1_port *partner, struct baset1_run *run,
		  u8 *symbols)
{
	u8 bits = fuzz_take(script, 1);
	u64 page;

	if (partner->stage != &baset1_arbitration_stage)
		return;
	page = baset1_arbitration(partner)->tx_page ^ fuzz_take(script, BASET1_PAGE_BITS / 8);
	baset1_dme_encode(page, bits & 1, symbols, run);
	if (bits & 2)
		baset1_arbitration(partner)->tx_page = page;
	if (bits & 4) {
		partner->an.next_page = page;
		partner->an.next_page_loaded = true;
	}
	if (bits & 8)
		baset1_arbitration(partner)->turns.next = partner->now + fuzz_take(script, 2);
}

const struct fuzz_receiver receiver = {
	.config = {
		.type = &baset1_1000base_t1,
		.autoneg = true,
		.base_page = BASET1_PAGE_IEEE_802_3 | T1_BOTH_SPEEDS,
	},
	.span = T1_MS(4),
	/* A partner may have led the port to 100BASE-T1, and its longer timers. */
	.timeout = T1_MS(1500),
	.forge = forge,
};
