// SPDX-License-Identifier: GPL-2.0
#include "symbols.h"

/* Copy @size whole bytes, from symbol @first on. This reads no byte that holds none of the
 * symbols, because an AFE's buffer has no slack.
 */
static void copy_whole_bytes(u8 *to, const u8 *symbols, u32 first, u32 size)
{
	const u8 *from = symbols + first / BASET1_SYMBOLS_PER_BYTE;
	unsigned int shift = first % BASET1_SYMBOLS_PER_BYTE * 2;
	u32 i = 0;

	if (!shift) {
		memcpy(to, from, size);
		return;
	}
	for (; i + 8 <= size; i += 8)
		put_unaligned_le64(get_unaligned_le64(from + i) >> shift |
				   (u64)from[i + 8] << (64 - shift), to + i);
	for (; i < size; i++)
		to[i] = get_unaligned_le16(from + i) >> shift;
}

static int code_at(const struct baset1_run *run, u32 index)
{
	if (run->alphabet == BASET1_SILENCE)
		return 0;
	return baset1_symbol_get(run->symbols, run->offset + index);
}

static noinline void copy_any(const struct baset1_run *run, u32 count, u8 *to, u32 index)
{
	u32 done = 0, size;
	u8 *bytes;

	for (; done < count && (index + done) % BASET1_SYMBOLS_PER_BYTE; done++)
		baset1_symbol_set(to, index + done, code_at(run, done));

	bytes = to + (index + done) / BASET1_SYMBOLS_PER_BYTE;
	size = (count - done) / BASET1_SYMBOLS_PER_BYTE;
	if (run->alphabet == BASET1_SILENCE)
		memset(bytes, 0, size);
	else
		copy_whole_bytes(bytes, run->symbols, run->offset + done, size);

	for (done += size * BASET1_SYMBOLS_PER_BYTE; done < count; done++)
		baset1_symbol_set(to, index + done, code_at(run, done));
}

void baset1_run_copy(const struct baset1_run *run, u32 count, u8 *to, u32 index)
{
	if ((run->offset | count | index) % BASET1_SYMBOLS_PER_BYTE ||
	    run->alphabet == BASET1_SILENCE)
		copy_any(run, count, to, index);
	else
		memcpy(to + index / BASET1_SYMBOLS_PER_BYTE,
		       run->symbols + run->offset / BASET1_SYMBOLS_PER_BYTE,
		       count / BASET1_SYMBOLS_PER_BYTE);
}
EXPORT_SYMBOL_GPL(baset1_run_copy);

/* Negate symbols. In PAM4 each code becomes its complement; otherwise 01 and 11 trade places. */
void baset1_symbols_negate(u8 *symbols, u32 count, enum baset1_alphabet alphabet)
{
	for (u32 i = 0; i < BASET1_PACKED_SIZE(count); i++)
		symbols[i] ^= alphabet == BASET1_PAM4 ? 0xff : (symbols[i] & 0x55) << 1;
}
EXPORT_SYMBOL_GPL(baset1_symbols_negate);

static u8 pack_byte(const s8 *levels, u32 count)
{
	u8 byte = 0;

	for (u32 i = 0; i < count; i++)
		byte |= ((levels[i] < 0) << 1 | (levels[i] != 0)) << (2 * i);
	return byte;
}

void baset1_symbols_pack(u8 *symbols, const s8 *levels, u32 count)
{
	for (; count >= BASET1_SYMBOLS_PER_BYTE; count -= BASET1_SYMBOLS_PER_BYTE) {
		*symbols++ = pack_byte(levels, BASET1_SYMBOLS_PER_BYTE);
		levels += BASET1_SYMBOLS_PER_BYTE;
	}
	if (count)
		*symbols = pack_byte(levels, count);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_symbols_pack);

u32 baset1_symbols_square(u8 *symbols, u32 count, u32 half_period)
{
	for (u32 i = 0; i < count; i++)
		baset1_symbol_set(symbols, i, i / half_period % 2 ? -1 : 1);
	return 2 * half_period;
}

/* The levels of four symbols, a byte each. */
static u32 unpack_byte(u32 byte, bool pam4)
{
	u32 codes = (byte | byte << 6 | byte << 12 | byte << 18) & 0x03030303;

	codes |= (codes & 0x02020202) * 0x7e;
	return pam4 ? codes << 1 | 0x01010101 : codes;
}

void baset1_run_unpack(const struct baset1_run *run, s8 *levels)
{
	u32 done = 0;

	if (run->alphabet == BASET1_SILENCE) {
		memset(levels, 0, run->count);
		return;
	}
	while (done < run->count) {
		u32 index = run->offset + done;

		if (index % BASET1_SYMBOLS_PER_BYTE ||
		    run->count - done < BASET1_SYMBOLS_PER_BYTE) {
			levels[done] = baset1_run_symbol(run, done);
			done++;
			continue;
		}
		put_unaligned_le32(unpack_byte(run->symbols[index / BASET1_SYMBOLS_PER_BYTE],
					       run->alphabet == BASET1_PAM4), levels + done);
		done += BASET1_SYMBOLS_PER_BYTE;
	}
}
EXPORT_SYMBOL_GPL(baset1_run_unpack);

void baset1_run_unpack_repeated(const struct baset1_run *run, u32 times, s8 *levels)
{
	s8 *to = levels + run->count * times;

	if (run->alphabet == BASET1_SILENCE) {
		memset(levels, 0, to - levels);
		return;
	}
	baset1_run_unpack(run, levels);
	/* Work backwards, so that no level is overwritten before it has been read. */
	for (u32 n = run->count; times > 1 && n--;)
		for (u32 i = 0; i < times; i++)
			*--to = levels[n];
}
EXPORT_SYMBOL_GPL(baset1_run_unpack_repeated);
