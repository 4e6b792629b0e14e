// SPDX-License-Identifier: GPL-2.0
/* Every listener searches a span, each only up to where an earlier one found its
 * signal. The one whose signal starts first follows it to its end, and the search
 * goes on from there.
 */
#include "pages.h"
#include "receiver.h"

#define STEP	(SEARCH_SPAN - SEARCH_OVERLAP)

/* Negotiation's, those of the types, and NULL. */
static const struct listener *listeners[1 + PHY_TYPES + 1];

struct lock_record *receiver_add_lock(struct receiver *receiver, const struct lock_record *record)
{
	u64 index = min_t(u64, receiver->lock_count, RECEIVER_LOCKS_KEPT);

	clock_hear(&receiver->clock, record->sender.type->symbol_ticks, record->start);
	receiver->lock_count++;
	receiver->locks[index] = *record;
	return &receiver->locks[index];
}

void receiver_take_frame(struct receiver *receiver, const struct baset1_rx_frame *frame)
{
	if (frame->verdict == BASET1_FRAME_GOOD)
		receiver->deliver(receiver, frame,
				  (frame->time + receiver->clock.offset) / BASET1_TICKS_PER_NS);
	receiver->verdicts[frame->verdict]++;
}

static void start(struct receiver *receiver)
{
	size_t count = 0;

	listeners[count++] = &page_listener;
	for (size_t i = 0; i < PHY_TYPES; i++)
		if (receiver_accepts(receiver, phy_types[i]))
			listeners[count++] = phy_types[i]->listener;
	for (size_t i = 0; listeners[i]; i++)
		if (listeners[i]->start)
			listeners[i]->start(receiver);
}

static const struct listener *find_first(struct receiver *receiver, u64 from, u64 *start)
{
	const struct listener *first = NULL;

	window_fill(receiver->window, from + SEARCH_SPAN);
	*start = min(from + SEARCH_SPAN, receiver->window->end);
	for (size_t i = 0; listeners[i] && *start > from; i++)
		if (listeners[i]->find(receiver, from, *start, start))
			first = listeners[i];
	return first;
}

static void pass(struct receiver *receiver, u64 from, u64 to)
{
	const struct window *window = receiver->window;

	for (u64 at = from; at < to && !receiver->heard_level; at++)
		receiver->heard_level = *window_at(window, at);
	for (size_t i = 0; listeners[i]; i++)
		if (listeners[i]->pass)
			listeners[i]->pass(receiver, from, to);
	clock_pass(&receiver->clock, window, from, to);
}

static void yield(struct receiver *receiver, u64 position)
{
	for (size_t i = 0; listeners[i]; i++)
		if (listeners[i]->yield)
			listeners[i]->yield(receiver, position);
}

/* Returns the next position to search from. */
static u64 take_span(struct receiver *receiver, u64 from)
{
	struct window *window = receiver->window;
	u64 next;
	const struct listener *first = find_first(receiver, from, &next);

	if (!first) {
		next = min(from + STEP, window->end);
		pass(receiver, from, next);
		window_release(window, next, SEARCH_HISTORY);
		return next;
	}
	pass(receiver, from, max(from, next));
	yield(receiver, next);
	next = first->follow(receiver);
	window_release(window, next, 0);
	return next;
}

void receiver_run(struct receiver *receiver)
{
	start(receiver);
	for (u64 from = 0; window_fill(receiver->window, from + 1);)
		from = take_span(receiver, from);
	yield(receiver, receiver->window->end);
	for (size_t i = 0; listeners[i]; i++)
		if (listeners[i]->finish)
			listeners[i]->finish(receiver);
}
