// SPDX-License-Identifier: GPL-2.0
/* The stream is searched a span at a time, and only where it looks like PAM3.
 * The parity search covers all of that. The header search is too slow to, so its
 * failures are rationed; the window keeps more than passes between two of them,
 * and a lock is followed back from where it was found.
 */
#include <assert.h>

#include "acquire.h"
#include "quiet.h"

static_assert(SEARCH_OVERLAP == T1000_FRAME_SYMBOLS, "an RS frame must lie whole in one span");

/* lock_confirm() looks at the frames after the span too. */
#define REACH		(SEARCH_SPAN + LOCK_CONFIRM_FRAMES * T1000_FRAME_SYMBOLS)
#define FAILURE_COST	(SEARCH_HISTORY / 2)
#define MAX_CREDIT	(16 * FAILURE_COST)
static_assert(SEARCH_HISTORY + REACH < WINDOW_SPAN, "the window is too small");

/* Any RS frame covers two whole pieces. */
#define PIECE		896

void acquirer_init(struct acquirer *acquirer, struct receiver *receiver)
{
	*acquirer = (struct acquirer){
		.window = receiver->window, .roles = receiver->roles, .credit = MAX_CREDIT
	};
	startup_init(&acquirer->startup, receiver);
	lock_tables_init();
	parity_search_init();
	header_search_init();
}

/* 3B2T makes a quarter of the symbols 0, and never a pair of them. Three levels
 * at random would make one pair in nine (0,0).
 */
static bool piece_is_pam3(const s8 *levels)
{
	u16 zeros = 0, even_pairs = 0, pairs = 0;

	for (size_t i = 0; i < PIECE; i++) {
		u8 both = !(levels[i] | levels[i + 1]);

		zeros += !levels[i];
		pairs += both;
		even_pairs += both & ~(u8)i;
	}
	return zeros > PIECE / 8 && zeros < PIECE / 2 &&
	       min(even_pairs, pairs - even_pairs) < PIECE / 2 / 14;
}

static bool is_pam3(const struct window *window, u64 position)
{
	const s8 *levels = window_at(window, position);

	return piece_is_pam3(levels) && piece_is_pam3(levels + PIECE);
}

/* RS frames in a row that look like PAM3, after @start or, for a @direction of
 * -1, before it. There are no more than block lock would bear, and they fit in
 * @limit symbols.
 */
unsigned int count_pam3_frames(const struct window *window, u64 start, int direction, u64 limit)
{
	unsigned int count = 0;

	if (direction < 0)
		start -= T1000_FRAME_SYMBOLS;
	while (count < min_t(u64, limit / T1000_FRAME_SYMBOLS, T1000_BLOCK_LOCK_LIMIT - 1) &&
	       (is_pam3(window, start) || is_pam3(window, start + PIECE))) {
		start += direction * T1000_FRAME_SYMBOLS;
		count++;
	}
	return count;
}

/* Narrow a search to its PAM3. Returns false if that leaves no room for a frame. */
static bool trim(struct search *search)
{
	u64 first = U64_MAX, last = 0;

	for (u64 at = search->from; at + 2 * PIECE < search->to; at += PIECE) {
		if (is_pam3(search->window, at)) {
			first = min(first, at);
			last = at;
		}
	}
	if (first == U64_MAX)
		return false;
	if (first > search->from)
		search->from = first - PIECE;
	search->to = min(search->to, last + 3 * PIECE + 1);
	return search->to - search->from >= T1000_FRAME_SYMBOLS;
}

/* Move back to the first good RS frame that block lock would join to this one. */
static void go_back(struct lock *lock, const struct window *window, u64 floor)
{
	struct lock earlier = *lock;
	unsigned int bad = 0;

	while (earlier.start >= floor + T1000_FRAME_SYMBOLS && bad < T1000_BLOCK_LOCK_LIMIT) {
		lock_move(&earlier, -T1000_FRAME_SYMBOLS);
		bad = lock_frame_is_good(&earlier, window) ? 0 : bad + 1;
		if (!bad)
			*lock = earlier;
	}
}

static bool search_with_errors(struct acquirer *acquirer, struct search search, struct lock *lock)
{
	bool found;

	if (acquirer->credit < FAILURE_COST || !trim(&search))
		return false;
	found = header_search(&search, lock);
	/* Less may be sound, and merely hold no whole RS frame. */
	if (search.to - search.from >= SURE_OF_A_FRAME)
		acquirer->heard_scrambler |= search.heard_scrambler;
	if (!found)
		acquirer->credit -= FAILURE_COST;
	return found;
}

static bool search_frames(struct acquirer *acquirer, struct search search, struct lock *lock)
{
	struct search clean = search;

	return trim(&clean) &&
	       (parity_search(&clean, lock) || search_with_errors(acquirer, search, lock));
}

/* A span may hold several streams, and the one that is found need not be first. */
static bool search_span(struct acquirer *acquirer, struct search search, struct lock *lock)
{
	const struct window *window = acquirer->window;
	struct lock found, refresh;
	bool refreshed = refresh_search(&search, &refresh);

	if (refreshed)
		search.to = refresh.start;
	if (!search_frames(acquirer, search, &found)) {
		if (!refreshed)
			return false;
		found = refresh;
	}
	do {
		*lock = found;
		go_back(lock, window, window->first);
		search.to = lock->start;
	} while (search_with_errors(acquirer, search, &found));
	return true;
}

/* Find the first good RS frame in a span, or before it. */
bool acquire(struct acquirer *acquirer, u64 from, u64 to, struct lock *lock)
{
	struct search search = {
		.window = acquirer->window, .roles = acquirer->roles, .from = from, .to = to
	};

	window_fill(acquirer->window, from + REACH);
	return search_span(acquirer, search, lock);
}

void acquirer_pass(struct acquirer *acquirer, u64 from, u64 to)
{
	if (acquirer->startup.position != from)
		startup_skip_to(&acquirer->startup, from);
	startup_listen(&acquirer->startup, acquirer->window, to);
	acquirer->credit = min_t(u64, acquirer->credit + to - from, MAX_CREDIT);
}

/* Whether good RS frames go on from the lock's to the end of the PAM3, and none
 * came before. A part of one may lie at either end.
 */
static bool fills_the_signal(struct lock lock, const struct window *window)
{
	if (count_pam3_frames(window, lock.start, -1, lock.start - window->first) > 1)
		return false;
	while (lock_frame_is_good(&lock, window))
		lock_move(&lock, T1000_FRAME_SYMBOLS);
	return count_pam3_frames(window, lock.start, 1, window->end - lock.start) <= 1;
}

/* For a stream that has ended with no lock: find RS frames that carry only zeros.
 * They are codewords wherever they are cut, so the lock's boundary means nothing.
 */
bool acquire_zeros(const struct acquirer *acquirer, struct lock *lock)
{
	const struct window *window = acquirer->window;
	struct search search = {
		.window = window, .roles = acquirer->roles, .from = window->first, .to = window->end
	};

	while (scrambler_search(&search, lock)) {
		u64 left = window->end - lock->start;

		search.from = lock->start + BLOCK_LENGTH;
		if (left < T1000_FRAME_SYMBOLS)
			lock_move(lock, left / 2 * 2 - T1000_FRAME_SYMBOLS);
		if (lock_frame_is_good(lock, window))
			return fills_the_signal(*lock, window);
	}
	return false;
}
