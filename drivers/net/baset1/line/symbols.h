/* SPDX-License-Identifier: GPL-2.0 */
/* Moving symbols out of runs, and PAM2. */
#ifndef BASET1_LINE_SYMBOLS_H
#define BASET1_LINE_SYMBOLS_H

#include "base.h"

/* Pack @levels, one signed byte a symbol, keeping only their signs. */
void baset1_symbols_pack(u8 *symbols, const s8 *levels, u32 count);

/* Fill @count symbols with a square wave that starts at +1, and return its period. */
u32 baset1_symbols_square(u8 *symbols, u32 count, u32 half_period);

/* Up to 16 bits as packed symbols: 0 sends +1 and 1 sends -1 (97.3.4.2). */
static inline u32 baset1_pam2_map(u32 bits)
{
	bits = (bits | bits << 8) & 0x00ff00ff;
	bits = (bits | bits << 4) & 0x0f0f0f0f;
	bits = (bits | bits << 2) & 0x33333333;
	bits = (bits | bits << 1) & 0x55555555;
	return bits << 1 | 0x55555555;
}

#endif /* BASET1_LINE_SYMBOLS_H */
