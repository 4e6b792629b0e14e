/* SPDX-License-Identifier: GPL-2.0 */
/* 80B/81B blocks (97.3.2.2.5). */
#ifndef BASET1_T1000_BLOCK_H
#define BASET1_T1000_BLOCK_H

#include "../mac.h"
#include "frame.h"

bool baset1_t1000_control_decode(const u8 *payload, u8 *octet, u8 *kind, bool *ready);

void baset1_t1000_blocks_encode(const struct baset1_gmii *gmii, bool ready, u16 oam,
				struct t1000_frame *frame);
void baset1_t1000_blocks_pack(const u8 *octets, u16 oam, struct t1000_frame *frame);

u64 baset1_t1000_blocks_unpack(const struct t1000_frame *frame, u8 *octets);
unsigned int baset1_t1000_blocks_expand(const struct t1000_frame *frame, u64 controls,
					struct baset1_gmii *gmii, bool *ready);
/* Unpack, and then expand. */
unsigned int baset1_t1000_blocks_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
					bool *ready);

#endif /* BASET1_T1000_BLOCK_H */
