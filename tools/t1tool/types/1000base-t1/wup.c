// SPDX-License-Identifier: GPL-2.0
/* Finds and follows TC10's wake-up pulse, which is the sequence of SEND_S at a lower rate.
 * A file of symbols repeats each bit. The slicer gives each bit once, so in a record only the
 * time tells the pulse from SEND_S.
 */
#include <assert.h>

#include "line/1000base-t1/sync.h"
#include "listener.h"

#define BIT_TICKS	(T1000_WUP_BIT_SYMBOLS * T1000_SYMBOL_TICKS)
#define CELLS		8
#define PERIOD_BITS	(BIT(CELLS) - 1)

/* A probe takes this many bits in a row that obey the generator. */
#define PROBE_BITS	96
static_assert(2 * (PROBE_BITS + 1) * T1000_WUP_BIT_SYMBOLS <= SEARCH_OVERLAP,
	      "a pulse that begins in a span must be found in it");

/* A wrong bit adds DOUBT_STEP, and a right one takes 1 off. At MAX_DOUBT the pulse has ended. */
#define DOUBT_STEP	4
#define MAX_DOUBT	128

/* The level of the bit at @position, or 0 if its symbols do not agree well enough. */
static int level_at(const struct window *window, const struct wup *wup, u64 position)
{
	const s8 *levels = window_at(window, position);
	int sum = 0;

	for (u32 i = 0; i < wup->width; i++)
		sum += levels[i];
	if (3 * abs(sum) < 2 * wup->width)
		return 0;
	return (sum > 0) == wup->reversed ? -1 : 1;
}

static int next_level(struct baset1_lfsr *lfsr)
{
	return baset1_lfsr_next(lfsr, 1) ? -1 : 1;
}

static void skip_bits(struct baset1_lfsr *lfsr, u32 count)
{
	while (count--)
		baset1_lfsr_next(lfsr, 1);
}

/* Takes the generator's state from the first bits, and checks the rest against it. */
static bool obeys(const struct window *window, struct wup *wup)
{
	struct baset1_lfsr lfsr = { .poly = baset1_t1000_send_s_poly(wup->role) };

	for (u32 i = 0; i < PROBE_BITS; i++) {
		int level = level_at(window, wup, wup->start + i * wup->width);

		if (!level || (i >= CELLS && level != next_level(&lfsr)))
			return false;
		if (i < CELLS)
			baset1_lfsr_push(&lfsr, level < 0, 1);
	}
	skip_bits(&lfsr, PERIOD_BITS - PROBE_BITS);
	wup->lfsr = lfsr;
	return lfsr.history;
}

/* The place, in the first bit's width after @position, where the level changes most often. */
static u64 find_boundary(const struct window *window, u64 position, u32 width)
{
	const s8 *levels = window_at(window, position);
	u32 changes[T1000_WUP_BIT_SYMBOLS] = {}, best = 0;

	for (u32 i = 1; i < PROBE_BITS * width; i++)
		changes[i % width] += levels[i] != levels[i - 1];
	for (u32 i = 1; i < width; i++)
		if (changes[i] > changes[best])
			best = i;
	return position + best;
}

/* A quick test that nearly all other signals fail. */
static bool is_slow(const struct receiver *receiver, u64 position)
{
	const s8 *levels = window_at(receiver->window, position);
	u32 held = 0;

	if (receiver->slicer) {
		u64 ns = receiver_ns(receiver, position + PROBE_BITS) -
			 receiver_ns(receiver, position);

		return (ns * BASET1_TICKS_PER_NS + PROBE_BITS / 2) / PROBE_BITS == BIT_TICKS;
	}
	for (u32 i = 0; i < PROBE_BITS; i++)
		held += levels[i] * levels[i + 1] > 0;
	return held > PROBE_BITS * 3 / 4;
}

static bool probe(const struct receiver *receiver, u64 position, struct wup *wup)
{
	if (!is_slow(receiver, position))
		return false;
	wup->start = find_boundary(receiver->window, position, wup->width);
	for (unsigned int i = 0; i < 2 * BASET1_ROLES; i++) {
		wup->role = i / 2;
		wup->reversed = i % 2;
		if (receiver->roles & BIT(wup->role) && obeys(receiver->window, wup))
			return true;
	}
	return false;
}

/* Updates @doubt, and returns whether all the bits so far belong to the pulse. */
static bool judge(u32 *doubt, bool is_right)
{
	*doubt += is_right ? -!!*doubt : DOUBT_STEP;
	return !*doubt;
}

/* Moves back to the pulse's first bit, but not before @floor. */
static void go_back(const struct window *window, struct wup *wup, u64 floor)
{
	struct wup earlier = *wup;
	u32 doubt = 0;

	while (earlier.start >= floor + wup->width && doubt < MAX_DOUBT) {
		struct baset1_lfsr lfsr;

		earlier.start -= wup->width;
		skip_bits(&earlier.lfsr, PERIOD_BITS - 1);
		lfsr = earlier.lfsr;
		if (judge(&doubt, level_at(window, wup, earlier.start) == next_level(&lfsr)))
			*wup = earlier;
	}
}

bool wup_find(const struct receiver *receiver, u64 from, u64 to, struct wup *wup)
{
	u32 width = receiver->slicer ? 1 : T1000_WUP_BIT_SYMBOLS, length = PROBE_BITS * width;

	wup->width = width;
	for (u64 at = from; at + length + width <= to; at += length) {
		if (probe(receiver, at, wup)) {
			go_back(receiver->window, wup,
				max(receiver->window->first, receiver->events.written_to));
			return true;
		}
	}
	return false;
}

/* Adds the pulse to the timeline, and returns the position of its end. */
u64 wup_follow(struct receiver *receiver, const struct wup *wup)
{
	struct window *window = receiver->window;
	struct baset1_lfsr lfsr = wup->lfsr;
	u64 at = wup->start, end = at;
	u32 doubt = 0;

	clock_hear(&receiver->clock, T1000_SYMBOL_TICKS, wup->start);
	events_begin(receiver, TIMELINE_WUP, wup->start, "");
	events_name_sender(&receiver->events, &phy_1000base_t1, wup->role);
	for (; doubt < MAX_DOUBT && window_fill(window, at + wup->width); at += wup->width) {
		if (judge(&doubt, level_at(window, wup, at) == next_level(&lfsr)))
			end = at + wup->width;
		window_release(window, end, 0);
		/* Errors that neither end nor add up must not fill the window. */
		if (at > end + SEARCH_SPAN)
			break;
	}
	clock_hear(&receiver->clock, T1000_SYMBOL_TICKS, end);
	events_extend(receiver, end);
	return end;
}
