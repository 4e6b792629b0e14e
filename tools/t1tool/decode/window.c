// SPDX-License-Identifier: GPL-2.0
#include "line/bits.h"
#include "window.h"

/* A read is small enough to be decoded while it is still in the cache. */
#define READ_SIZE	(128 << 10)

/* Moves no more symbols than have been dropped, so the cost per symbol is constant. */
static void make_room(struct window *window)
{
	u64 dropped = window->first - window->base, held = window->end - window->first;

	if (dropped < held && dropped + held + READ_SIZE <= sizeof(window->levels))
		return;
	memmove(window->levels, window_at(window, window->first), held);
	if (window->source->has_outer)
		memmove(window->outer, window_outer_at(window, window->first), held);
	window->base = window->first;
}

/* Of the five levels, only -3 and +3 have bit 1 unlike their sign bit. */
static void split_levels(s8 *levels, u8 *outer, size_t count)
{
	size_t i = 0;

	for (; i + 8 <= count; i += 8) {
		u64 word = get_unaligned_le64(levels + i);
		u64 flags = (word >> 1 ^ word >> 7) & baset1_every_byte(1);

		put_unaligned_le64(flags, outer + i);
		put_unaligned_le64(word ^ flags << 1, levels + i);
	}
	for (; i < count; i++) {
		outer[i] = levels[i] == 3 || levels[i] == -3;
		levels[i] ^= outer[i] << 1;
	}
}

/* Read at least up to @end. Returns false if the stream ends sooner. */
bool window_fill(struct window *window, u64 end)
{
	while (window->end < end && !window->ended) {
		size_t count, at;

		make_room(window);
		at = window->end - window->base;
		count = window->source->read(window->source, window->levels + at, READ_SIZE);
		if (window->source->has_outer)
			split_levels(window->levels + at, window->outer + at, count);
		window->end += count;
		window->ended = !count;
	}
	return window->end >= end;
}

void window_pack_codes(const s8 *codes, u32 count, u8 *symbols)
{
	for (; count >= 8; count -= 8, codes += 8, symbols += 2) {
		u64 word = get_unaligned_le64(codes) & baset1_every_byte(3);

		word |= word >> 6;
		word |= word >> 12;
		symbols[0] = word;
		symbols[1] = word >> 32;
	}
	memset(symbols, 0, BASET1_PACKED_SIZE(count));
	for (u32 i = 0; i < count; i++)
		baset1_symbol_set(symbols, i, codes[i]);
}

/* As baset1_symbols_pack(), but faster: a level's low two bits are its code. */
void window_pack(const struct window *window, u64 position, u32 count, u8 *symbols)
{
	window_pack_codes(window_at(window, position), count, symbols);
}
