// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1's hot loops in portable C. Most take two words at a step, which do not depend on
 * each other, to keep an in-order core busy.
 */
#include "routines.h"

#define STEP_PAIRS	(2 * T100_WORD_PAIRS)
#define WORD_OCTETS	(3 * T100_WORD_PAIRS / 8)

static inline u64 encode_word(const u8 *keys, const u8 *octets, unsigned int bit)
{
	return t100_map(t100_spread(get_unaligned_le64(octets) >> bit) ^ get_unaligned_le64(keys));
}

void baset1_t100_encode_portable(u8 *symbols, const u8 *keys, u32 count, const u8 *octets,
				 unsigned int bit)
{
	for (u32 done = 0; done < count; done += STEP_PAIRS, symbols += 16, keys += 16) {
		u64 first = encode_word(keys, octets, bit);
		u64 second = encode_word(keys + 8, octets + WORD_OCTETS, bit);

		put_unaligned_le64(first, symbols);
		put_unaligned_le64(second, symbols + 8);
		octets += 2 * WORD_OCTETS;
	}
}

/* Negating a pair inverts its three bits. */
static inline u64 decode_word(u64 pairs, const u8 *keys, bool reversed)
{
	return t100_gather(t100_demap(pairs) ^ get_unaligned_le64(keys) ^ -(u64)reversed);
}

u32 baset1_t100_decode_portable(const u8 *symbols, const u8 *keys, u32 count, u8 *octets,
				unsigned int bit, bool reversed)
{
	u64 rest = *octets & (BIT(bit) - 1);

	for (u32 done = 0; done < count; done += STEP_PAIRS, symbols += 16, keys += 16) {
		u64 first = get_unaligned_le64(symbols), second = get_unaligned_le64(symbols + 8);
		u64 low = decode_word(first, keys, reversed) << bit | rest;
		u64 high = decode_word(second, keys + 8, reversed) << bit | low >> 8 * WORD_OCTETS;

		put_unaligned_le64(low, octets);
		put_unaligned_le64(high, octets + WORD_OCTETS);
		rest = high >> 8 * WORD_OCTETS;
		octets += 2 * WORD_OCTETS;

		first = t100_zero_pairs(first);
		second = t100_zero_pairs(second);
		if (first | second) {
			done += first ? __ffs64(first) / 4 : T100_WORD_PAIRS + __ffs64(second) / 4;
			return min(done, count);
		}
	}
	return count;
}

void baset1_t100_make_idles_portable(u8 *symbols, const u8 *keys, u32 count, u64 signal,
				     bool send_n, bool rcvr_ok)
{
	for (u32 done = 0; done < count; done += STEP_PAIRS, symbols += 16, keys += 16) {
		u64 first = t100_idles(get_unaligned_le64(keys) ^ signal, send_n, rcvr_ok);
		u64 second = t100_idles(get_unaligned_le64(keys + 8) ^ signal, send_n, rcvr_ok);

		put_unaligned_le64(first, symbols);
		put_unaligned_le64(second, symbols + 8);
	}
}

u32 baset1_t100_match_idles_portable(const u8 *symbols, const u8 *keys, u32 count, bool send_n,
				     bool rcvr_ok)
{
	for (u32 done = 0; done < count; done += T100_WORD_PAIRS, symbols += 8, keys += 8) {
		u64 wrong = get_unaligned_le64(symbols) ^
			    t100_idles(get_unaligned_le64(keys), send_n, rcvr_ok);

		if (wrong)
			return done + t100_zero_lanes(wrong, count - done);
	}
	return count;
}
