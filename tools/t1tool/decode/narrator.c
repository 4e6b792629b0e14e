// SPDX-License-Identifier: GPL-2.0
/* What lies between two signals is told only when the second is found, since a
 * lock reaches back, and the second's rate is that of the silence before it.
 */
#include "cli/command.h"
#include "decode/slicer/slicer.h"
#include "receiver.h"

/* No signal has this many zeros in a row, and none is this short. */
#define RUN		32
/* Less is not worth a line: a signal's edge, or the part of a frame that was cut. */
#define MIN_SILENCE	256
#define MIN_UNKNOWN	2700

static const s8 zeros[RUN];

static void add_silence(struct narrator *narrator, u64 start, u64 end)
{
	size_t count = narrator->silence_count;

	if (count && start < narrator->silences[count - 1].end + RUN) {
		narrator->silences[count - 1].end = end;
		return;
	}
	narrator->silence_count = min_t(size_t, count + 1, NARRATOR_SILENCES);
	narrator->silences[narrator->silence_count - 1] = (struct silence){ start, end };
}

static u64 skip_zeros(const struct window *window, u64 at, u64 end)
{
	while (at + RUN <= end && !memcmp(window_at(window, at), zeros, RUN))
		at += RUN;
	while (at < end && !*window_at(window, at))
		at++;
	return at;
}

void narrate_pass(struct receiver *receiver, u64 from, u64 to)
{
	struct narrator *narrator = &receiver->narrator;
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
		add_silence(narrator, start, from);
	}
}

u64 narrator_sound_from(const struct narrator *narrator, u64 position)
{
	for (size_t i = narrator->silence_count; i--;)
		if (narrator->silences[i].start < position)
			return min(narrator->silences[i].end, position);
	return 0;
}

static void tell_to(struct narrator *narrator, enum timeline_kind kind, u64 ns, const char *text)
{
	if (ns <= narrator->told_ns)
		return;
	timeline_join(narrator->timeline, kind, narrator->told_ns, ns, 0, text)->count = 1;
	narrator->told_ns = ns;
}

/* In a record, zeros also stand for what could not be sliced. */
static void tell_zeros(struct receiver *receiver, u64 end_ns)
{
	struct narrator *narrator = &receiver->narrator;
	const struct slicer_span *spans = NULL;
	u64 count = receiver->slicer ? slicer_unread(receiver->slicer, &spans) : 0;

	for (u64 i = 0; i < min_t(u64, count, SLICER_SPANS_KEPT); i++) {
		u64 from = ns_of(spans[i].start), to = ns_of(spans[i].end);

		if (from >= end_ns || to <= narrator->told_ns)
			continue;
		if (from > narrator->told_ns + SLICER_SPAN_ERROR_NS)
			tell_to(narrator, TIMELINE_SILENCE, from, "");
		tell_to(narrator, TIMELINE_UNKNOWN,
			to + SLICER_SPAN_ERROR_NS < end_ns ? to : end_ns, "unread");
	}
	if (count > SLICER_SPANS_KEPT)
		tell_to(narrator, TIMELINE_UNKNOWN, end_ns, "unread, or silent");
	else
		tell_to(narrator, TIMELINE_SILENCE, end_ns, "");
}

static void tell_unknown(struct receiver *receiver, u64 end)
{
	struct narrator *narrator = &receiver->narrator;
	u64 ns = receiver_ns(receiver, end);

	if (end - narrator->told_to >= MIN_UNKNOWN)
		tell_to(narrator, TIMELINE_UNKNOWN, ns, "");
	narrator->told_to = end;
	narrator->told_ns = max(narrator->told_ns, ns);
}

static void tell_gap(struct receiver *receiver, u64 to)
{
	struct narrator *narrator = &receiver->narrator;

	for (size_t i = 0; i < narrator->silence_count; i++) {
		u64 start = max(narrator->silences[i].start, narrator->told_to);
		u64 end = min(narrator->silences[i].end, to);

		if (end < start + MIN_SILENCE)
			continue;
		tell_unknown(receiver, start);
		tell_zeros(receiver, receiver_ns(receiver, end));
		narrator->told_to = end;
	}
	tell_unknown(receiver, to);
}

static void forget_silences(struct narrator *narrator)
{
	size_t kept = 0;

	for (size_t i = 0; i < narrator->silence_count; i++)
		if (narrator->silences[i].end > narrator->told_to)
			narrator->silences[kept++] = narrator->silences[i];
	narrator->silence_count = kept;
}

void narrate_begin(struct receiver *receiver, enum timeline_kind kind, u64 start, const char *text)
{
	struct narrator *narrator = &receiver->narrator;

	if (narrator->doubt)
		narrate_loss(receiver, narrator->doubt, true);
	tell_gap(receiver, max(start, narrator->told_to));
	narrator->state = timeline_add(narrator->timeline, kind, narrator->told_ns, 0, text);
}

void narrate_extend(struct receiver *receiver, u64 end)
{
	struct narrator *narrator = &receiver->narrator;

	narrator->told_to = max(narrator->told_to, min(end, receiver->window->end));
	narrator->told_ns = max(narrator->told_ns, receiver_ns(receiver, narrator->told_to));
	narrator->state->end_ns = narrator->told_ns;
	forget_silences(narrator);
}

bool narrator_is_in(const struct narrator *narrator, enum timeline_kind kind, u64 position,
		    u64 gap)
{
	return narrator->state && narrator->state->kind == kind &&
	       position <= narrator->told_to + gap;
}

void narrate_sender(struct narrator *narrator, const struct phy_type *type, enum baset1_role role)
{
	struct timeline_event before = *narrator->state;

	if (narrator->type && (narrator->type != type || narrator->role != role))
		timeline_describe(narrator->state, "%s %s%s%s", type->name,
				  role_name_in(type, role),
				  *before.text ? ", " : "", before.text);
	narrator->type = type;
	narrator->role = role;
}

void narrate_loss(struct receiver *receiver, const char *reason, bool certain)
{
	struct narrator *narrator = &receiver->narrator;

	narrator->doubt = certain ? NULL : reason;
	if (certain)
		timeline_add(narrator->timeline, TIMELINE_LOCK_LOST, narrator->told_ns, 0, reason);
}

void narrate_mark(struct receiver *receiver, enum timeline_kind kind, u64 position,
		  const char *text)
{
	timeline_add(receiver->narrator.timeline, kind, receiver_ns(receiver, position), 0, text);
}

void narrate_finish(struct receiver *receiver)
{
	if (receiver->narrator.doubt)
		narrate_extend(receiver, receiver->window->end);
	tell_gap(receiver, receiver->window->end);
	timeline_finish(receiver->narrator.timeline);
}
