/* SPDX-License-Identifier: GPL-2.0 */
/* The twins of the fast routines: a bit at a time, as Clause 97 words them.
 * A string of bits has one in each byte, in wire order.
 */
#ifndef PLAIN_H
#define PLAIN_H

#include "../../../../kunit/1000base-t1/loop.h"
#include "../property.h"

/* A GMII character is an octet, or this plus a control code, first bit lowest. */
#define PLAIN_CONTROL		0x100
#define PLAIN_IDLE_NOT_READY	(PLAIN_CONTROL | 0)
#define PLAIN_IDLE_READY	(PLAIN_CONTROL | 2)
#define PLAIN_ERROR		(PLAIN_CONTROL | 4)
#define PLAIN_LPI		(PLAIN_CONTROL | 5)

u32 plain_crc32(u32 crc, const u8 *data, size_t len);

void plain_block_encode(const u16 *characters, u8 *bits);
bool plain_block_decode(const u8 *bits, u16 *characters);

bool plain_data_scrambler(u16 *cells, enum baset1_role role);
int plain_training_level(u64 *cells, enum baset1_role role, const u8 *infofield, unsigned int n);

int plain_3b2t(unsigned int bits, unsigned int place);
unsigned int plain_2t3b(int first, int second);

#endif /* PLAIN_H */
