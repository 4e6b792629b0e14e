// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>

#include "cli/message.h"
#include "timeline.h"

/**
 * struct kind - how events of one kind are shown
 * @name: for people
 * @key: for programs
 * @unit: what an event counts, if that is worth printing
 * @printed: how many such events the text shows in full
 * @shows_length: the text gives an event's length too
 */
static const struct kind {
	const char *name;
	const char *key;
	const char *unit;
	unsigned int printed;
	bool shows_length;
} kinds[TIMELINE_KINDS] = {
	[TIMELINE_SILENCE]	 = { "silence", "silence", NULL, 4 },
	[TIMELINE_SLEEP]	 = { "sleep", "sleep", NULL, 4, true },
	[TIMELINE_UNKNOWN]	 = { "unknown", "unknown", NULL, 4 },
	[TIMELINE_WUP]		 = { "WUP", "wup", NULL, 4, true },
	[TIMELINE_PAGES]	 = { "negotiation", "pages", "page", 8 },
	[TIMELINE_SEND_S]	 = { "SEND_S", "send_s", "burst", 4 },
	[TIMELINE_TRAINING]	 = { "training", "training", "InfoField", 8 },
	[TIMELINE_DATA]		 = { "data", "data", NULL, 4 },
	[TIMELINE_LPI]		 = { "LPI", "lpi", NULL, 4 },
	[TIMELINE_LPS]		 = { "LPS", "lps", NULL, 4, true },
	[TIMELINE_WUR]		 = { "WUR", "wur", NULL, 4, true },
	[TIMELINE_LINK]		 = { "link", "link", NULL, 8 },
	[TIMELINE_OAM]		 = { "OAM", "oam", NULL, 8 },
	[TIMELINE_CORRECTED]	 = { "corrected", "corrected", "RS frame", 4 },
	[TIMELINE_UNCORRECTABLE] = { "uncorrectable", "uncorrectable", "RS frame", 4 },
	[TIMELINE_BAD_FRAMES]	 = { "damaged", "damaged", "frame", 4 },
	[TIMELINE_LOCK_LOST]	 = { "lock lost", "lock_lost", NULL, 4 },
};

const char *timeline_kind_name(enum timeline_kind kind)
{
	return kinds[kind].name;
}

struct timeline_event *timeline_latest(struct timeline *timeline, enum timeline_kind kind)
{
	struct timeline_tally *tally = &timeline->tallies[kind];

	if (!tally->total)
		return NULL;
	return timeline_omitted(timeline, kind) ? &tally->spare : &timeline->events[tally->latest];
}

struct timeline_event *timeline_add(struct timeline *timeline, enum timeline_kind kind,
				    u64 start_ns, u64 end_ns, const char *text)
{
	struct timeline_tally *tally = &timeline->tallies[kind];
	struct timeline_event *event;

	if (tally->total < TIMELINE_KEPT_OF_A_KIND)
		tally->latest = timeline->count++;
	else if (tally->total == TIMELINE_KEPT_OF_A_KIND)
		tally->omitted_from_ns = start_ns;
	tally->total++;

	event = timeline_latest(timeline, kind);
	*event = (struct timeline_event){ kind, start_ns, max(start_ns, end_ns), 1, "" };
	memcpy(event->text, text, strnlen(text, sizeof(event->text) - 1));
	return event;
}

struct timeline_event *timeline_join(struct timeline *timeline, enum timeline_kind kind,
				     u64 start_ns, u64 end_ns, u64 gap_ns, const char *text)
{
	struct timeline_event *event = timeline_latest(timeline, kind);

	if (!event || (start_ns > event->end_ns && start_ns - event->end_ns > gap_ns) ||
	    strncmp(event->text, text, sizeof(event->text) - 1))
		return timeline_add(timeline, kind, start_ns, end_ns, text);
	event->end_ns = max(event->end_ns, end_ns);
	event->count++;
	return event;
}

struct timeline_event *timeline_change_kind(struct timeline *timeline, enum timeline_kind from,
					    enum timeline_kind to)
{
	struct timeline_event *latest = timeline_latest(timeline, from), event = *latest;

	if (!timeline_omitted(timeline, from)) {
		timeline->count--;
		memmove(latest, latest + 1,
			(timeline->events + timeline->count - latest) * sizeof(*latest));
		for (size_t i = 0; i < timeline->count; i++)
			timeline->tallies[timeline->events[i].kind].latest = i;
	}
	timeline->tallies[from].total--;
	return timeline_add(timeline, to, event.start_ns, event.end_ns, event.text);
}

void timeline_describe(struct timeline_event *event, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(event->text, sizeof(event->text), format, arguments);
	va_end(arguments);
}

/* At one time, a state comes before what happens in it. */
static bool comes_after(const struct timeline_event *a, const struct timeline_event *b)
{
	if (a->start_ns != b->start_ns)
		return a->start_ns > b->start_ns;
	return !timeline_is_state(a->kind) && timeline_is_state(b->kind);
}

/* An insertion sort is stable, and fast because the events come nearly in order. */
void timeline_finish(struct timeline *timeline)
{
	struct timeline_event *events = timeline->events;

	for (enum timeline_kind kind = 0; kind < TIMELINE_KINDS; kind++)
		if (timeline->tallies[kind].total)
			timeline->tallies[kind].end_ns = timeline_latest(timeline, kind)->end_ns;
	for (size_t i = 1; i < timeline->count; i++) {
		struct timeline_event event = events[i];
		size_t place = i;

		for (; place && comes_after(&events[place - 1], &event); place--)
			events[place] = events[place - 1];
		events[place] = event;
	}
}

/**
 * struct merge - goes through the events of several lanes in order of time
 * @lanes: the lanes
 * @count: how many there are
 * @next: the index of each lane's next event
 * @lane: the lane of the present event
 */
struct merge {
	const struct timeline_lane *lanes;
	unsigned int count;
	size_t next[TIMELINE_MAX_LANES];
	unsigned int lane;
};

/* Returns NULL after the last event. */
static const struct timeline_event *merge_next(struct merge *merge)
{
	const struct timeline_event *first = NULL;

	for (unsigned int i = 0; i < merge->count; i++) {
		const struct timeline *timeline = merge->lanes[i].timeline;
		const struct timeline_event *event = &timeline->events[merge->next[i]];

		if (merge->next[i] < timeline->count && (!first || comes_after(first, event))) {
			first = event;
			merge->lane = i;
		}
	}
	if (first)
		merge->next[merge->lane]++;
	return first;
}

static void print_start(FILE *file, const struct merge *merge, u64 start_ns, u64 end_ns)
{
	size_t width = 0;

	fprintf(file, "%12.1f ", start_ns / 1e3);
	if (end_ns > start_ns)
		fprintf(file, "%11.1f  ", end_ns / 1e3);
	else
		fprintf(file, "%11s  ", "");
	for (unsigned int i = 0; i < merge->count; i++)
		width = max(width, strlen(merge->lanes[i].name));
	if (merge->count > 1)
		fprintf(file, "%-*s  ", (int)width, merge->lanes[merge->lane].name);
}

static void print_event(FILE *file, const struct merge *merge, const struct timeline_event *event)
{
	const struct kind *kind = &kinds[event->kind];

	print_start(file, merge, event->start_ns, event->end_ns);
	fputs(kind->name, file);
	if (kind->shows_length)
		fprintf(file, ", %.1f us", (event->end_ns - event->start_ns) / 1e3);
	if (kind->unit && (event->count > 1 || !timeline_is_state(event->kind)))
		fprintf(file, ", %llu %s%s", event->count, kind->unit, plural(event->count));
	fprintf(file, "%s%s\n", *event->text ? ": " : "", event->text);
}

void timeline_print(FILE *file, const struct timeline_lane *lanes, unsigned int count)
{
	unsigned int seen[TIMELINE_MAX_LANES][TIMELINE_KINDS] = {};
	struct merge merge = { lanes, count };
	const struct timeline_event *event;

	fprintf(file, "Timeline:\n%12s %11s%s\n", "from, us", "to, us", count > 1 ? "  end" : "");
	while ((event = merge_next(&merge))) {
		const struct timeline *timeline = lanes[merge.lane].timeline;
		const struct timeline_tally *tally = &timeline->tallies[event->kind];
		unsigned int before = seen[merge.lane][event->kind]++;
		const struct kind *kind = &kinds[event->kind];

		if (before < kind->printed || tally->total == kind->printed + 1) {
			print_event(file, &merge, event);
		} else if (before == kind->printed) {
			print_start(file, &merge, event->start_ns, tally->end_ns);
			fprintf(file, "%s, %llu more times\n", kind->name,
				tally->total - kind->printed);
		}
	}
}

/* Leaves the event's object open. */
static void json_span(struct json *json, const struct merge *merge,
		      const struct timeline_event *event)
{
	json_open(json, NULL, '{');
	if (merge->count > 1)
		json_number(json, "end", merge->lane);
	json_string(json, "kind", kinds[event->kind].key);
	json_number(json, "start_ns", event->start_ns);
	json_number(json, "end_ns", event->end_ns);
	json_number(json, "count", event->count);
}

static void json_omitted(struct json *json, const struct merge *merge)
{
	const struct timeline *timeline = merge->lanes[merge->lane].timeline;

	for (enum timeline_kind kind = 0; kind < TIMELINE_KINDS; kind++) {
		const struct timeline_tally *tally = &timeline->tallies[kind];
		struct timeline_event rest = {
			kind, tally->omitted_from_ns, tally->end_ns,
			timeline_omitted(timeline, kind)
		};

		if (!rest.count)
			continue;
		json_span(json, merge, &rest);
		json_close(json, '}');
	}
}

void timeline_json_lanes(struct json *json, const char *key, const struct timeline_lane *lanes,
			 unsigned int count)
{
	struct merge merge = { lanes, count };
	const struct timeline_event *event;

	json_open(json, key, '{');
	json_open(json, "events", '[');
	while ((event = merge_next(&merge))) {
		json_span(json, &merge, event);
		json_string(json, "text", event->text);
		json_close(json, '}');
	}
	json_close(json, ']');
	json_open(json, "omitted", '[');
	for (merge.lane = 0; merge.lane < count; merge.lane++)
		json_omitted(json, &merge);
	json_close(json, ']');
	json_close(json, '}');
}
