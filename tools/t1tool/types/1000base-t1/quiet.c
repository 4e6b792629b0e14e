// SPDX-License-Identifier: GPL-2.0
/* A refresh gives a whole lock: it starts as scrambled zeros, which tell the
 * scrambler, and it ends where its frame period does.
 */
#include "line/oam.h"
#include "quiet.h"

/* 3B2T never sends (0,0), so half of its symbols or more are not 0. */
#define PIECE		128
#define QUIET_LEVELS	(PIECE / 4)

/* The part of a refresh that lies before its OAM symbol. */
#define REFRESH_ZEROS	(T1000_REFRESH_SYMBOLS - (T1000_RS_PARITY + 1) * RS_SYMBOL_LENGTH)

static bool is_quiet(const struct window *window, u64 position)
{
	const s8 *levels = window_at(window, position);
	u8 count = 0;

	for (size_t i = 0; i < PIECE; i++)
		count += levels[i] & 1;
	return count < QUIET_LEVELS;
}

enum period classify_period(const struct lock *lock, const struct window *window)
{
	u64 refresh = lock->start + T1000_REFRESH_START;

	/* The FEC can mend a gap as short as one piece. */
	if (!is_quiet(window, lock->start) || !is_quiet(window, refresh - 2 * PIECE))
		return PERIOD_SIGNAL;
	if (is_quiet(window, refresh + T1000_REFRESH_SYMBOLS / 2))
		return PERIOD_QUIET;
	return lock_read_refresh(lock, window) == BASET1_OAM_LOST ? PERIOD_BAD_REFRESH :
								    PERIOD_REFRESH;
}

static int is_sent(const struct window *window, u64 pair)
{
	const s8 *levels = window_at(window, pair);

	return levels[0] || levels[1];
}

/* Where, from @first to @last, a refresh's length holds the most pairs that were sent. */
static u64 find_edge(const struct window *window, u64 first, u64 last)
{
	int gain = 0, best = 0;
	u64 edge = first;

	for (u64 at = first; at + 2 <= last; at += 2) {
		gain += is_sent(window, at + T1000_REFRESH_SYMBOLS) - is_sent(window, at);
		if (gain > best) {
			best = gain;
			edge = at + 2;
		}
	}
	return edge;
}

/* The piece at @quiet is, and the next one is not. */
static bool try_refresh(const struct search *search, u64 quiet, struct lock *lock)
{
	u64 last = min(quiet + 2 * PIECE, search->to - T1000_REFRESH_SYMBOLS), edge;
	struct search zeros = *search;

	zeros.from = quiet + 2 * PIECE;
	zeros.to = quiet + REFRESH_ZEROS;
	if (!scrambler_search(&zeros, lock))
		return false;

	edge = find_edge(search->window, quiet + (lock->start - quiet) % 2, last);
	if (edge < search->from + T1000_REFRESH_START || edge > last)
		return false;
	lock_move(lock, edge - T1000_REFRESH_START - lock->start);
	return classify_period(lock, search->window) == PERIOD_REFRESH;
}

bool refresh_search(const struct search *search, struct lock *lock)
{
	const struct window *window = search->window;

	for (u64 at = search->from; at + T1000_REFRESH_SYMBOLS <= search->to; at += PIECE)
		if (is_quiet(window, at) && !is_quiet(window, at + PIECE) &&
		    try_refresh(search, at, lock))
			return true;
	return false;
}
