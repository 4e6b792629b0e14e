/* SPDX-License-Identifier: GPL-2.0 */
/* A burst as it lies in a stream. Its positions are signed, as it may begin earlier. */
#ifndef T1TOOL_MGA_BURST_H
#define T1TOOL_MGA_BURST_H

#include "decode/window.h"
#include "line/multigbase-a/format.h"

/* A tap has a position for each tick, so there a symbol at 3 GBd takes two. */
#define BURST_MAX_HOLD		MGA_3_GBD_TICKS

/**
 * struct burst - where one is, and its shape
 * @path: its dimensions
 * @hold: positions in a symbol
 * @payload: the position after its header
 * @reversed: the pair is
 */
struct burst {
	const struct mga_path *path;
	u32 hold;
	s64 payload;
	bool reversed;
};

/* Find the first header that lies between two positions, and set all but &burst.path. */
bool burst_hunt(const struct window *window, s64 from, s64 to, struct burst *burst);
bool burst_has_header(const struct window *window, const struct burst *burst);

/* The superframe at @position, or a piece of training. What the window lacks is filled in. */
void burst_load(const struct window *window, const struct burst *burst, s64 position,
		enum baset1_alphabet alphabet, struct mga_symbols *symbols);

/* Whether most are 0, of those among @count positions that the window has. */
bool burst_is_quiet(const struct window *window, s64 position, u32 count);
/* The end of the quiet that begins at @position, up to @limit. */
s64 burst_skip_quiet(struct window *window, s64 position, s64 limit);

/* Ticks in a position. */
static inline u32 burst_period(const struct burst *burst)
{
	return burst->path->symbol_ticks / burst->hold;
}

/* These two are in positions. */
static inline s64 burst_cycle(const struct burst *burst)
{
	return MGA_CYCLE_TICKS / burst_period(burst);
}

static inline s64 burst_superframe(const struct burst *burst)
{
	return burst->path->superframe_symbols * burst->hold;
}

static inline s64 burst_start(const struct burst *burst)
{
	return burst->payload - burst->path->header_symbols * burst->hold;
}

static inline s64 burst_end(const struct burst *burst)
{
	return burst->payload + burst->path->superframes * burst_superframe(burst);
}

static inline bool burst_is_held(const struct window *window, s64 position, s64 count)
{
	return position >= (s64)window->first && position + count <= (s64)window->end;
}

#endif /* T1TOOL_MGA_BURST_H */
