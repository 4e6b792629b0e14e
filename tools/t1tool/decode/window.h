/* SPDX-License-Identifier: GPL-2.0 */
/* The part of an endless stream of symbols that is in memory. */
#ifndef T1TOOL_WINDOW_H
#define T1TOOL_WINDOW_H

#include "line/base.h"

/* The most symbols that a user of the window may hold at once. */
#define WINDOW_SPAN	(5 << 20)

/* @read gives up to @size levels of -1, 0 or +1, and returns 0 only at the end. It may
 * also give -3 and +3, once it has set @has_outer.
 */
struct symbol_source {
	size_t (*read)(struct symbol_source *source, s8 *levels, size_t size);
	bool has_outer;
};

/**
 * struct window - positions count symbols from the start of the stream
 * @source: gives the symbols
 * @base: the position of @levels[0]
 * @first: the oldest position that is still wanted
 * @end: the first position that has not been read
 * @ended: the stream ends at @end
 * @levels: each symbol's sign; has spare room, so that it is moved down only now and then
 * @outer: 1 where the level is -3 or +3; not touched until the source has such a level
 */
struct window {
	struct symbol_source *source;
	u64 base;
	u64 first;
	u64 end;
	bool ended;
	s8 levels[2 * WINDOW_SPAN];
	u8 outer[2 * WINDOW_SPAN];
};

bool window_fill(struct window *window, u64 end);
void window_pack(const struct window *window, u64 position, u32 count, u8 *symbols);
/* Packs the low two bits of each of @codes, as in a run. */
void window_pack_codes(const s8 *codes, u32 count, u8 *symbols);

/* The result is valid until the next window_fill(). */
static inline const s8 *window_at(const struct window *window, u64 position)
{
	return window->levels + (position - window->base);
}

static inline const u8 *window_outer_at(const struct window *window, u64 position)
{
	return window->outer + (position - window->base);
}

/* Give up all but the last @kept symbols before @position. */
static inline void window_release(struct window *window, u64 position, u64 kept)
{
	if (position > window->first + kept)
		window->first = position - kept;
}

#endif /* T1TOOL_WINDOW_H */
