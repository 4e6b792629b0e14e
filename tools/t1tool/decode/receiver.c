// SPDX-License-Identifier: GPL-2.0
/* Every listener searches a span, each only up to where an earlier one found its
 * signal. The one whose signal starts first follows it to its end, and the search
 * goes on from there. A span that plainly holds nothing to find is not searched.
 */
#include "decode/slicer/slicer.h"
#include "io/pcapng.h"
#include "receiver.h"

#define STEP	(SEARCH_SPAN - SEARCH_OVERLAP)

/* The listener for auto-negotiation, those of the PHY types, and NULL. Both ends have the same. */
static const struct listener *listeners[1 + MAX_PHY_TYPES + 1];

/* Only a frame that is known to be whole ends in its FCS. */
const struct cause causes[BASET1_VERDICTS] = {
	[BASET1_FRAME_DAMAGED] = { "damaged", "symbol error", PCAPNG_SYMBOL_ERROR },
	[BASET1_FRAME_BAD_PREAMBLE] = { "bad_preamble", "bad preamble", PCAPNG_PREAMBLE_ERROR },
	[BASET1_FRAME_RUNT] = { "too_short", "too short", PCAPNG_TOO_SHORT },
	[BASET1_FRAME_TOO_LONG] = { "too_long", "too long", PCAPNG_TOO_LONG },
	[BASET1_FRAME_BAD_FCS] = { "bad_fcs", "bad FCS", PCAPNG_CRC_ERROR | PCAPNG_HAS_FCS },
};

/* A port falls silent when it changes its symbol rate, and counts that silence at
 * the new rate. So a signal's period holds from the first silence after the signal
 * before it.
 */

/* No signal has this many zeros in a row. */
#define SILENCE	32

/* Notes that a signal with this @period lasts at least up to @end. */
void clock_hear(struct clock *clock, u32 period, u64 end)
{
	clock->offset += clock->boundary * ((u64)clock->period - period);
	clock->period = period;
	clock->boundary = end;
	clock->open = true;
}

/* Takes symbols in which no signal was recognised. */
static void clock_pass(struct clock *clock, const struct window *window, u64 from, u64 to)
{
	static const s8 zeros[SILENCE];
	const s8 *levels, *silence;

	from = max(from, clock->boundary);
	if (!clock->open || from >= to)
		return;
	levels = window_at(window, from);
	silence = memmem(levels, min(to + SILENCE - 1, window->end) - from, zeros, SILENCE);
	if (silence) {
		clock->boundary = from + (silence - levels);
		clock->open = false;
	}
}

u64 receiver_ns(const struct receiver *receiver, u64 position)
{
	if (receiver->slicer)
		return ns_of(slicer_time(receiver->slicer, position));
	return clock_ns(&receiver->clock, position);
}

static enum polarity last_polarity(const struct receiver *receiver)
{
	u64 count = min_t(u64, receiver->lock_count, RECEIVER_LOCKS_KEPT + 1);

	return count ? receiver->locks[count - 1].sender.polarity : POLARITY_UNKNOWN;
}

static void describe_lock(const struct receiver *receiver, const struct lock_record *lock)
{
	enum polarity before = last_polarity(receiver);
	bool turned = before && lock->sender.polarity && before != lock->sender.polarity;
	const char *speed = lock->sender.path.speed_name;

	timeline_describe(receiver->events.state, "%s%s%sscrambler 0x%04llx at symbol %llu%s%s",
			  speed ?: "", speed ? ", " : "",
			  turned ? "other polarity, " : "", lock->scrambler_state, lock->start,
			  lock->pair_order ? ", pair order " : "", lock->pair_order ?: "");
}

/* A port changes its role only by training again. */
static bool is_other_end(const struct events *events, const struct sender *sender,
			 enum timeline_kind kind)
{
	return kind != TIMELINE_TRAINING && events->type == sender->type &&
	       events->role != sender->role;
}

struct lock_record *receiver_add_lock(struct receiver *receiver, const struct lock_record *record,
				      enum timeline_kind kind, u64 earlier)
{
	u64 index = min_t(u64, receiver->lock_count, RECEIVER_LOCKS_KEPT);

	if (receiver->slicer && is_other_end(&receiver->events, &record->sender, kind))
		receiver->took_leak = true;
	clock_hear(&receiver->clock, record->symbol_ticks ?: record->sender.type->symbol_ticks,
		   record->start);
	events_begin(receiver, kind, earlier, "");
	describe_lock(receiver, record);
	events_name_sender(&receiver->events, record->sender.type, record->sender.role);
	receiver->lock_count++;
	receiver->locks[index] = *record;
	return &receiver->locks[index];
}

static u64 frame_ns(const struct receiver *receiver, u64 ticks)
{
	u32 period = receiver->clock.period;

	if (!receiver->slicer)
		return (ticks + receiver->clock.offset) / BASET1_TICKS_PER_NS;
	return ns_of(slicer_time(receiver->slicer, ticks / period) +
		     ticks % period / (double)BASET1_US(1000000));
}

void receiver_take_frame(struct receiver *receiver, const struct baset1_mac *mac,
			 const struct baset1_rx_frame *frame)
{
	struct packet packet = {
		.data = frame->data, .len = frame->len, .ns = frame_ns(receiver, frame->time),
		.interface = receiver->end,
	};
	const struct cause *cause = &causes[frame->verdict];
	char comment[TIMELINE_TEXT_SIZE];

	if (frame->verdict != BASET1_FRAME_GOOD) {
		snprintf(comment, sizeof(comment), "Damaged: %s%s", cause->text,
			 frame_had_sfd(mac, frame) ? "" : ", and no SFD to show its start");
		packet.flags = cause->flags;
		packet.comment = comment;
		timeline_join(receiver->events.timeline, TIMELINE_BAD_FRAMES, packet.ns,
			      packet.ns + frame->len * mac->octet_ticks / BASET1_TICKS_PER_NS,
			      ERROR_BURST_NS, "");
	}
	receiver->deliver(receiver, &packet);
	receiver->verdicts[frame->verdict]++;
}

static void start(struct receiver *receiver)
{
	size_t count = 0;

	listeners[count++] = &page_listener;
	for_each_phy_type(type)
		if (receiver_accepts(receiver, type))
			listeners[count++] = type->listener;
	for (size_t i = 0; listeners[i]; i++)
		if (listeners[i]->start)
			listeners[i]->start(receiver);
}

/* Test modes that are square waves repeat after one of these many symbols. Both are less
 * than a page, and all other signals are scrambled.
 */
static const size_t test_mode_periods[] = { 30, 80 };

static bool is_square_wave(const struct window *window, u64 from, u64 to)
{
	const s8 *levels = window_at(window, from);

	if (to - from < SEARCH_OVERLAP)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(test_mode_periods); i++)
		if (!memcmp(levels, levels + test_mode_periods[i],
			    to - from - test_mode_periods[i]))
			return true;
	return false;
}

static bool has_nothing_to_find(struct receiver *receiver, u64 from, u64 to)
{
	for (size_t i = 0; listeners[i]; i++)
		if (listeners[i]->rules_out && listeners[i]->rules_out(receiver, from, to))
			return true;
	return is_square_wave(receiver->window, from, to);
}

static const struct listener *find_first(struct receiver *receiver, u64 from, u64 *start)
{
	const struct listener *first = NULL;

	window_fill(receiver->window, from + SEARCH_SPAN);
	*start = min(from + SEARCH_SPAN, receiver->window->end);
	if (has_nothing_to_find(receiver, from, *start))
		return NULL;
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
	events_pass(receiver, from, to);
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

static void take_stream(struct receiver *receiver, u64 from)
{
	while (window_fill(receiver->window, from + 1))
		from = take_span(receiver, from);
	yield(receiver, receiver->window->end);
}

static void start_again(struct receiver *receiver)
{
	struct timeline *timeline = receiver->events.timeline;
	struct window *window = receiver->window;

	memset(timeline, 0, sizeof(*timeline));
	receiver->events = (struct events){ .timeline = timeline };
	memset(&receiver->clock, 0, sizeof(*receiver) - offsetof(struct receiver, clock));
	window->base = 0;
	window->first = 0;
	window->end = 0;
	start(receiver);
}

/* A far stronger signal comes, so the last may have been the other end's leak. If the last
 * was only a start-up, it is forgotten. If it had frames, they stand only if a new lock has
 * the same role, or the user has chosen the role.
 */
static void take_stronger_signal(struct receiver *receiver)
{
	bool has_frames = memchr_inv(receiver->verdicts, 0, sizeof(receiver->verdicts));
	enum baset1_role role = receiver->events.role;
	struct window *window = receiver->window;
	u64 locks = receiver->lock_count;

	if (slicer_resume(receiver->slicer, !has_frames))
		start_again(receiver);
	window->ended = false;
	take_stream(receiver, window->end);
	if (has_frames && hweight16(receiver->roles) > 1)
		receiver->took_leak |= receiver->events.role != role ||
				       receiver->lock_count == locks;
}

void receiver_run(struct receiver *receiver)
{
	start(receiver);
	take_stream(receiver, 0);
	while (receiver->slicer && slicer_paused(receiver->slicer))
		take_stronger_signal(receiver);
	for (size_t i = 0; listeners[i]; i++)
		if (listeners[i]->finish)
			listeners[i]->finish(receiver);
	events_finish(receiver);
}
