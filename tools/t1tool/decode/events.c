// SPDX-License-Identifier: GPL-2.0
/* Writes decode's timeline. The gap between two signals is written only when the second is
 * found: a lock reaches back, and a silence is counted at the rate of the signal after it.
 */
#include "cli/message.h"
#include "decode/slicer/slicer.h"
#include "port/port.h"
#include "receiver.h"

/* No signal has this many zeros in a row, and none is this short. */
#define RUN		32
/* Shorter gaps are left out: they are a signal's edge, or part of a frame that was cut. */
#define MIN_SILENCE	256
#define MIN_UNKNOWN	2700

static const s8 zeros[RUN];

static void add_silence(struct events *events, u64 start, u64 end)
{
	size_t count = events->silence_count;

	if (count && start < events->silences[count - 1].end + RUN) {
		events->silences[count - 1].end = end;
		return;
	}
	events->silence_count = min_t(size_t, count + 1, SILENCES_KEPT);
	events->silences[events->silence_count - 1] = (struct silence){ start, end };
}

static u64 skip_zeros(const struct window *window, u64 at, u64 end)
{
	while (at + RUN <= end && !memcmp(window_at(window, at), zeros, RUN))
		at += RUN;
	while (at < end && !*window_at(window, at))
		at++;
	return at;
}

void events_pass(struct receiver *receiver, u64 from, u64 to)
{
	struct events *events = &receiver->events;
	const struct window *window = receiver->window;
	u64 end = min(to + RUN - 1, window->end);

	while (from < to) {
		const s8 *levels = window_at(window, from);
		const s8 *silence = memmem(levels, end - from, zeros, RUN);
		u64 start;

		if (!silence)
			break;
		start = from + (silence - levels);
		from = skip_zeros(window, start, end);
		add_silence(events, start, from);
	}
}

u64 events_signal_from(const struct events *events, u64 position)
{
	for (size_t i = events->silence_count; i--;)
		if (events->silences[i].start < position)
			return min(events->silences[i].end, position);
	return 0;
}

static void write_to(struct events *events, enum timeline_kind kind, u64 ns, const char *text)
{
	if (ns <= events->written_ns)
		return;
	timeline_join(events->timeline, kind, events->written_ns, ns, 0, text)->count = 1;
	events->written_ns = ns;
}

/* In a record, zeros also stand for what could not be sliced. */
static void write_zeros(struct receiver *receiver, u64 end_ns)
{
	struct events *events = &receiver->events;
	const struct slicer_span *spans = NULL;
	u64 count = receiver->slicer ? slicer_unread(receiver->slicer, &spans) : 0;

	for (u64 i = 0; i < min_t(u64, count, SLICER_SPANS_KEPT); i++) {
		u64 from = ns_of(spans[i].start), to = ns_of(spans[i].end);

		if (from >= end_ns || to <= events->written_ns)
			continue;
		if (from > events->written_ns + SLICER_SPAN_ERROR_NS)
			write_to(events, TIMELINE_SILENCE, from, "");
		write_to(events, TIMELINE_UNKNOWN,
			 to + SLICER_SPAN_ERROR_NS < end_ns ? to : end_ns, "unread");
	}
	if (count > SLICER_SPANS_KEPT)
		write_to(events, TIMELINE_UNKNOWN, end_ns, "unread, or silent");
	else
		write_to(events, TIMELINE_SILENCE, end_ns, "");
}

static void write_unknown(struct receiver *receiver, u64 end)
{
	struct events *events = &receiver->events;
	u64 ns = receiver_ns(receiver, end);

	if (end - events->written_to >= MIN_UNKNOWN)
		write_to(events, TIMELINE_UNKNOWN, ns, "");
	events->written_to = end;
	events->written_ns = max(events->written_ns, ns);
}

static void write_gap(struct receiver *receiver, u64 to)
{
	struct events *events = &receiver->events;

	for (size_t i = 0; i < events->silence_count; i++) {
		u64 start = max(events->silences[i].start, events->written_to);
		u64 end = min(events->silences[i].end, to);

		if (end < start + MIN_SILENCE)
			continue;
		write_unknown(receiver, start);
		write_zeros(receiver, receiver_ns(receiver, end));
		events->written_to = end;
	}
	write_unknown(receiver, to);
}

static void forget_silences(struct events *events)
{
	size_t kept = 0;

	for (size_t i = 0; i < events->silence_count; i++)
		if (events->silences[i].end > events->written_to)
			events->silences[kept++] = events->silences[i];
	events->silence_count = kept;
}

void events_begin(struct receiver *receiver, enum timeline_kind kind, u64 start, const char *text)
{
	struct events *events = &receiver->events;

	if (events->pending_loss)
		events_lock_lost(receiver, events->pending_loss, true);
	write_gap(receiver, max(start, events->written_to));
	events->state = timeline_add(events->timeline, kind, events->written_ns, 0, text);
}

void events_extend(struct receiver *receiver, u64 end)
{
	struct events *events = &receiver->events;

	events->written_to = max(events->written_to, min(end, receiver->window->end));
	events->written_ns = max(events->written_ns, receiver_ns(receiver, events->written_to));
	events->state->end_ns = events->written_ns;
	forget_silences(events);
}

bool events_in_state(const struct events *events, enum timeline_kind kind, u64 position,
		     u64 gap)
{
	return events->state && events->state->kind == kind &&
	       position <= events->written_to + gap;
}

void events_name_sender(struct events *events, const struct phy_type *type, enum baset1_role role)
{
	struct timeline_event before = *events->state;

	if (events->type && (events->type != type || events->role != role))
		timeline_describe(events->state, "%s %s%s%s", type->name,
				  role_name_in(type, role),
				  *before.text ? ", " : "", before.text);
	events->type = type;
	events->role = role;
}

void events_lock_lost(struct receiver *receiver, const char *reason, bool certain)
{
	struct events *events = &receiver->events;

	events->pending_loss = certain ? NULL : reason;
	if (certain)
		timeline_add(events->timeline, TIMELINE_LOCK_LOST, events->written_ns, 0, reason);
}

void events_mark(struct receiver *receiver, enum timeline_kind kind, u64 position,
		 const char *text)
{
	timeline_add(receiver->events.timeline, kind, receiver_ns(receiver, position), 0, text);
}

void events_finish(struct receiver *receiver)
{
	if (receiver->events.pending_loss)
		events_extend(receiver, receiver->window->end);
	write_gap(receiver, receiver->window->end);
	timeline_finish(receiver->events.timeline);
}

void oam_watch_start(struct oam_watch *watch, bool long_frames)
{
	watch->oam.long_frames = long_frames;
	baset1_oam_restart(&watch->oam);
	watch->in_step = false;
}

/* A message is repeated until it is acknowledged. The next has the other toggle. */
static bool has_new_message(const struct baset1_oam_frame *now, const struct baset1_oam_frame *last)
{
	return now->valid && (!last->valid || now->toggle != last->toggle ||
			      memcmp(&now->message, &last->message, sizeof(now->message)));
}

static void report_message(struct receiver *receiver, const struct baset1_oam_message *message,
			   u64 position)
{
	char text[TIMELINE_TEXT_SIZE];
	int len = sprintf(text, "message %u, ", message->number);

	for (size_t i = 0; i < BASET1_OAM_OCTETS; i++)
		len += sprintf(text + len, "%02x", message->octets[i]);
	events_mark(receiver, TIMELINE_OAM, position, text);
}

static void report_changes(struct oam_watch *watch, struct receiver *receiver, u64 position)
{
	const struct baset1_oam_frame *now = &watch->oam.heard, *last = &watch->last;
	char text[TIMELINE_TEXT_SIZE];

	if (!watch->in_step || now->health != last->health) {
		sprintf(text, "health %s", oam_health_name(now->health));
		events_mark(receiver, TIMELINE_OAM, position, text);
	}
	if (has_new_message(now, last)) {
		report_message(receiver, &now->message, position);
		watch->messages++;
	}
	/* The other bits are levels, and the first frame does not say when they were set. */
	if (!watch->in_step)
		return;
	if (now->ack && (!last->ack || now->tog_ack != last->tog_ack))
		events_mark(receiver, TIMELINE_OAM, position, "acknowledges a message");
	if (now->ping_tx != last->ping_tx)
		events_mark(receiver, TIMELINE_OAM, position, "pings");
	if (now->ping_rx != last->ping_rx)
		events_mark(receiver, TIMELINE_OAM, position, "echoes a ping");
}

void oam_watch_take(struct receiver *receiver, u16 symbol, u64 end)
{
	struct oam_watch *watch = &receiver->oam;
	u64 good = watch->counters.oam_frames;

	watch->counters.oam_bad_frames = 0;
	baset1_oam_receive(&watch->oam, symbol, &watch->counters);
	if (watch->in_step)
		watch->bad_frames += watch->counters.oam_bad_frames;
	if (watch->counters.oam_frames == good)
		return;
	report_changes(watch, receiver, end);
	watch->last = watch->oam.heard;
	watch->in_step = true;
}
