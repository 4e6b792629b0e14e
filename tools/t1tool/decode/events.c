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

/* TC10's signal goes on through errors that last as long as two OAM frames. */
#define TC10_GAP_NS	100000

/* No pause between the pages of a negotiation, or the bursts of SEND_S, is this long. */
#define LONGEST_PAUSE_NS	20000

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
	enum timeline_kind silence = events->asleep ? TIMELINE_SLEEP : TIMELINE_SILENCE;
	const struct slicer_span *spans = NULL;
	u64 count = receiver->slicer ? slicer_unread(receiver->slicer, &spans) : 0;

	for (u64 i = 0; i < min_t(u64, count, SLICER_SPANS_KEPT); i++) {
		u64 from = ns_of(spans[i].start), to = ns_of(spans[i].end);

		if (from >= end_ns || to <= events->written_ns)
			continue;
		if (from > events->written_ns + SLICER_SPAN_ERROR_NS)
			write_to(events, silence, from, "");
		write_to(events, TIMELINE_UNKNOWN,
			 to + SLICER_SPAN_ERROR_NS < end_ns ? to : end_ns, "unread");
	}
	if (count > SLICER_SPANS_KEPT)
		write_to(events, TIMELINE_UNKNOWN, end_ns, "unread, or silent");
	else
		write_to(events, silence, end_ns, "");
}

static void write_unknown(struct receiver *receiver, u64 end)
{
	struct events *events = &receiver->events;
	u64 ns = receiver_ns(receiver, end);

	if (end - events->written_to >= MIN_UNKNOWN) {
		write_to(events, TIMELINE_UNKNOWN, ns, "");
		events->asleep = false;
	}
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
		/* Noise does not make two sleeps of one. */
		if (!events->asleep || start - events->written_to >= MIN_UNKNOWN)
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

static void watch_start_up(struct events *events, enum timeline_kind kind)
{
	struct start_up *start_up = &events->start_up;
	bool is_data = kind == TIMELINE_DATA || kind == TIMELINE_LPI;

	if (start_up->data_ns == NEVER_NS && is_data) {
		start_up->data_ns = events->written_ns;
		start_up->ready_ns = events->written_ns;
	} else if (start_up->data_ns != NEVER_NS && !is_data) {
		*start_up = (struct start_up){
			.seen = true,
			.is_cut = !events->state && events->written_ns < LONGEST_PAUSE_NS,
			.from_ns = events->written_ns,
			.data_ns = NEVER_NS,
			.ready_ns = NEVER_NS,
		};
	}
	start_up->is_negotiating = kind == TIMELINE_PAGES;
}

void events_begin(struct receiver *receiver, enum timeline_kind kind, u64 start, const char *text)
{
	struct events *events = &receiver->events;

	if (events->pending_loss)
		events_lock_lost(receiver, events->pending_loss, true);
	write_gap(receiver, max(start, events->written_to));
	events->asks_for_sleep = false;
	events->asleep = false;
	watch_start_up(events, kind);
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

/* Whether the slicer has left any of the time from @from_ns to @to_ns unread, or may have. */
static bool has_unread(const struct receiver *receiver, u64 from_ns, u64 to_ns)
{
	const struct slicer_span *spans = NULL;
	u64 count = receiver->slicer ? slicer_unread(receiver->slicer, &spans) : 0;

	for (u64 i = 0; i < min_t(u64, count, SLICER_SPANS_KEPT); i++)
		if (ns_of(spans[i].start) < to_ns && ns_of(spans[i].end) > from_ns)
			return true;
	return count > SLICER_SPANS_KEPT;
}

/* Whether silence begins at @position, or after a signal's edge or a frame that was cut. */
static bool silence_follows(struct receiver *receiver, u64 position)
{
	struct window *window = receiver->window;
	u64 end = position + MIN_UNKNOWN + RUN, ns;
	const s8 *levels, *silence;

	window_fill(window, end);
	levels = window_at(window, position);
	silence = memmem(levels, min(end, window->end) - position, zeros, RUN);
	if (!silence)
		return false;
	ns = receiver_ns(receiver, position + (silence - levels));
	return !has_unread(receiver, ns + SLICER_SPAN_ERROR_NS, ns + 2 * SLICER_SPAN_ERROR_NS);
}

static bool has_just_ended(struct timeline *timeline, enum timeline_kind kind, u64 ns)
{
	const struct timeline_event *event = timeline_latest(timeline, kind);

	return event && event->end_ns + 4 * SLICER_SPAN_ERROR_NS >= ns;
}

bool events_between_silences(struct receiver *receiver)
{
	struct events *events = &receiver->events;
	u64 start_ns = events->state->start_ns;

	return (has_just_ended(events->timeline, TIMELINE_SILENCE, start_ns) ||
		has_just_ended(events->timeline, TIMELINE_SLEEP, start_ns)) &&
	       silence_follows(receiver, events->written_to);
}

void events_hear_tc10(struct receiver *receiver, enum baset1_tc10_signal signal, u64 start,
		      u64 end)
{
	struct events *events = &receiver->events;

	events->asks_for_sleep = signal == BASET1_TC10_LPS;
	if (signal)
		timeline_join(events->timeline, timeline_kind_of_signal(signal),
			      receiver_ns(receiver, start), receiver_ns(receiver, end),
			      TC10_GAP_NS, "")->count = 1;
}

bool events_falls_asleep(struct receiver *receiver, u64 position)
{
	return receiver->events.asks_for_sleep && silence_follows(receiver, position);
}

void events_lock_lost(struct receiver *receiver, const char *reason, bool certain)
{
	struct events *events = &receiver->events;

	events->asleep = events_falls_asleep(receiver, events->written_to);
	events->asks_for_sleep = false;
	events->pending_loss = certain || events->asleep ? NULL : reason;
	if (certain && !events->asleep)
		timeline_add(events->timeline, TIMELINE_LOCK_LOST, events->written_ns, 0, reason);
}

void events_mark(struct receiver *receiver, enum timeline_kind kind, u64 position,
		 const char *text)
{
	timeline_add(receiver->events.timeline, kind, receiver_ns(receiver, position), 0, text);
}

/* A change after the link has come up is no part of the start-up. */
void events_hear_ready(struct receiver *receiver, bool ready, u64 position)
{
	struct start_up *start_up = &receiver->events.start_up;
	u64 delay_ns = receiver->events.type->listener->link_delay_ns;
	u64 ns = receiver_ns(receiver, position);

	events_mark(receiver, TIMELINE_LINK, position,
		    ready ? "the sender is ready" : "the sender is not ready");
	if (start_up->seen &&
	    (start_up->ready_ns == NEVER_NS || ns < start_up->ready_ns + delay_ns))
		start_up->ready_ns = ready ? ns : NEVER_NS;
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

bool oam_watch_take(struct receiver *receiver, u16 symbol, u64 end)
{
	struct oam_watch *watch = &receiver->oam;
	u64 good = watch->counters.oam_frames;

	watch->counters.oam_bad_frames = 0;
	baset1_oam_receive(&watch->oam, symbol, &watch->counters);
	if (watch->in_step)
		watch->bad_frames += watch->counters.oam_bad_frames;
	if (watch->counters.oam_frames == good)
		return false;
	report_changes(watch, receiver, end);
	watch->last = watch->oam.heard;
	watch->in_step = true;
	return true;
}
