/* SPDX-License-Identifier: GPL-2.0 */
/* Clause 98's arbitration (98.2.4), as far as AN GOOD CHECK. The port does the rest. */
#ifndef BASET1_AUTONEG_ARBITRATION_H
#define BASET1_AUTONEG_ARBITRATION_H

#include "../type.h"
#include "dme.h"

#define BASET1_BACKOFF_SLOTS	16

/**
 * struct baset1_turns - whose turn it is
 * @next: when our next page is due, unless the partner's comes first
 * @sent: when our last two pages began, the latest first; 0 for none. The transmitter works
 *	ahead, so a page that is arriving may have collided with the earlier one.
 */
struct baset1_turns {
	u64 next;
	u64 sent[2];
};

/* 98.5.2 */
#define BASET1_BREAK_LINK_TIMER	BASET1_US(302)

enum baset1_an_state {
	BASET1_AN_TRANSMIT_DISABLE,
	BASET1_AN_ABILITY_DETECT,
	BASET1_AN_ACKNOWLEDGE_DETECT,
	BASET1_AN_COMPLETE_ACKNOWLEDGE,
	BASET1_AN_NEXT_PAGE_WAIT,
};

/**
 * struct baset1_arbitration - the exchange of pages
 * @state: the state in Figure 98-7
 * @entered: when @state began
 * @began: when the first page of this exchange was heard
 * @base_page: the base pages are being exchanged, not yet next pages
 * @tx_page: the page that we send
 * @rx_page: the partner's page that we acknowledge
 * @acks_left: pages to send before ack_finished
 * @retries: how often in a row the exchange broke off
 * @last_heard: the end of the last page that counted, good or damaged; 0 for none
 * @last_good: the end of the last good page that was not our own
 * @last_own: the end of the last page that was identical to ours
 * @turns: when to send
 * @dme: the detector
 * @symbols: the page last sent
 */
struct baset1_arbitration {
	enum baset1_an_state state;
	u64 entered;
	u64 began;
	bool base_page;
	u64 tx_page;
	u64 rx_page;
	u32 acks_left;
	u32 retries;
	u64 last_heard;
	u64 last_good;
	u64 last_own;
	struct baset1_turns turns;
	struct baset1_dme_rx dme;
	u8 symbols[BASET1_DME_SIZE];
};

/* The arbitration stage ends when both base pages, and any next pages, are acknowledged. */
extern const struct baset1_stage baset1_arbitration_stage;

/* The fastest type that both offer, or NULL. */
const struct baset1_type *baset1_resolve_type(u64 ours, u64 theirs);
/* Gives our @role, or returns false for a configuration fault. */
bool baset1_resolve_role(u64 ours, u64 theirs, enum baset1_role *role);

#endif /* BASET1_AUTONEG_ARBITRATION_H */
