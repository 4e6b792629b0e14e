/* SPDX-License-Identifier: GPL-2.0 */
/* Bit strings in wire order: the first bit is the lowest of the first byte.
 * Each access touches the eight bytes from its position on.
 */
#ifndef BASET1_LINE_BITS_H
#define BASET1_LINE_BITS_H

#include "base.h"

/* Read @width bits, at most 57, from bit @position on. */
static inline u64 baset1_bits_get(const u8 *bytes, unsigned int position, unsigned int width)
{
	return get_unaligned_le64(bytes + position / 8) >> (position % 8) & (BIT_ULL(width) - 1);
}

static inline void baset1_bits_xor(u8 *bytes, unsigned int position, u64 value)
{
	u8 *word = bytes + position / 8;

	put_unaligned_le64(get_unaligned_le64(word) ^ value << (position % 8), word);
}

static inline u64 baset1_bits_reverse(u64 value, unsigned int width)
{
	u64 reversed = 0;

	for (; width; width--, value >>= 1)
		reversed = reversed << 1 | (value & 1);
	return reversed;
}

/* A word with @byte in each of its bytes. */
static inline u64 baset1_every_byte(u8 byte)
{
	return byte * 0x0101010101010101ULL;
}

/* Gather bits 0, 2, 4 and so on of @word into 32 adjacent bits. */
static inline u32 baset1_even_bits(u64 word)
{
	word &= 0x5555555555555555ULL;
	word = (word | word >> 1) & 0x3333333333333333ULL;
	word = (word | word >> 2) & 0x0f0f0f0f0f0f0f0fULL;
	word = (word | word >> 4) & 0x00ff00ff00ff00ffULL;
	word = (word | word >> 8) & 0x0000ffff0000ffffULL;
	return word | word >> 16;
}

#endif /* BASET1_LINE_BITS_H */
