/* SPDX-License-Identifier: GPL-2.0 */
/* 80B/81B blocks (97.3.2.2.5). */
#ifndef BASET1_T1000_BLOCK_H
#define BASET1_T1000_BLOCK_H

#include "../mac.h"
#include "frame.h"

/* The 80 bits after a control block's header. @ready is what idles carry:
 * loc_phy_ready at one end, rem_phy_ready at the other.
 */
void t1000_control_encode(const u8 *octet, const u8 *kind, bool ready, u8 *payload);
bool t1000_control_decode(const u8 *payload, u8 *octet, u8 *kind, bool *ready);

void t1000_blocks_encode(const struct baset1_gmii *gmii, bool ready, u16 oam,
			 struct t1000_frame *frame);
unsigned int t1000_blocks_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
				 bool *ready);

#endif /* BASET1_T1000_BLOCK_H */
