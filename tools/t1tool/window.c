// SPDX-License-Identifier: GPL-2.0
#include "line/symbols.h"
#include "window.h"

/* Small enough to be decoded while it is still in the cache. */
#define READ_SIZE	(128 << 10)

/* Moving no more than has been dropped keeps the cost for each symbol constant. */
static void make_room(struct window *window)
{
	u64 dropped = window->first - window->base, held = window->end - window->first;

	if (dropped < held && dropped + held + READ_SIZE <= sizeof(window->levels))
		return;
	memmove(window->levels, window_at(window, window->first), held);
	window->base = window->first;
}

/* Read at least up to @end. Returns false if the stream ends sooner. */
bool window_fill(struct window *window, u64 end)
{
	while (window->end < end && !window->ended) {
		size_t count;

		make_room(window);
		count = window->source->read(window->source,
					     window->levels + (window->end - window->base),
					     READ_SIZE);
		window->end += count;
		window->ended = !count;
	}
	return window->end >= end;
}

/* As baset1_symbols_pack(), but faster: a level's low two bits are its code. */
void window_pack(const struct window *window, u64 position, u32 count, u8 *symbols)
{
	const s8 *levels = window_at(window, position);

	for (; count >= 8; count -= 8, levels += 8, symbols += 2) {
		u64 codes = get_unaligned_le64(levels) & 0x0303030303030303ULL;

		codes |= codes >> 6;
		codes |= codes >> 12;
		symbols[0] = codes;
		symbols[1] = codes >> 32;
	}
	baset1_symbols_pack(symbols, levels, count);
}
