/* SPDX-License-Identifier: GPL-2.0 */
/* What happened on a line and when, in bounded memory. */
#ifndef T1TOOL_TIMELINE_H
#define T1TOOL_TIMELINE_H

#include "cli/json.h"
#include "line/tc10.h"

/* Each kind has its own room, so that a flood of one hides no other. */
#define TIMELINE_KEPT_OF_A_KIND	256
#define TIMELINE_TEXT_SIZE	160

enum timeline_kind {
	/* What the line carries. These follow one another. */
	TIMELINE_SILENCE,
	TIMELINE_SLEEP,
	TIMELINE_UNKNOWN,
	TIMELINE_WUP,
	TIMELINE_PAGES,
	TIMELINE_SEND_S,
	TIMELINE_TRAINING,
	TIMELINE_DATA,
	TIMELINE_LPI,
	/* What happens meanwhile. These may have no length. */
	TIMELINE_LPS,
	TIMELINE_WUR,
	TIMELINE_LINK,
	TIMELINE_OAM,
	TIMELINE_CORRECTED,
	TIMELINE_UNCORRECTABLE,
	TIMELINE_BAD_FRAMES,
	TIMELINE_LOCK_LOST,
	TIMELINE_KINDS
};

/**
 * struct timeline_event - one event, or several equal ones in a row
 * @kind: what happened
 * @start_ns: the start of the first
 * @end_ns: the end of the last
 * @count: how many events it stands for
 * @text: the details; may be empty
 */
struct timeline_event {
	enum timeline_kind kind;
	u64 start_ns;
	u64 end_ns;
	u64 count;
	char text[TIMELINE_TEXT_SIZE];
};

/**
 * struct timeline_tally - all the events of one kind
 * @total: how many. Those past %TIMELINE_KEPT_OF_A_KIND are omitted.
 * @omitted_from_ns: the start of the first that was omitted
 * @end_ns: the end of the last; set by timeline_finish()
 * @latest: index of the last that was kept
 * @spare: the last that was omitted
 */
struct timeline_tally {
	u64 total;
	u64 omitted_from_ns;
	u64 end_ns;
	size_t latest;
	struct timeline_event spare;
};

/* A timeline starts as zeros, and is too large for a stack. */
struct timeline {
	size_t count;
	struct timeline_event events[TIMELINE_KINDS * TIMELINE_KEPT_OF_A_KIND];
	struct timeline_tally tallies[TIMELINE_KINDS];
};

/* Events of one kind come in order of time. The result, which the caller may
 * change, is valid until the next of that kind.
 */
struct timeline_event *timeline_add(struct timeline *timeline, enum timeline_kind kind,
				    u64 start_ns, u64 end_ns, const char *text);
/* Like timeline_add(), but if the latest event of that @kind has this @text and ended at
 * most @gap_ns before, that event grows instead.
 */
struct timeline_event *timeline_join(struct timeline *timeline, enum timeline_kind kind,
				     u64 start_ns, u64 end_ns, u64 gap_ns, const char *text);
/* The latest event of a @kind, or NULL if there is none. */
struct timeline_event *timeline_latest(struct timeline *timeline, enum timeline_kind kind);
/* Gives the latest event of the kind @from, which must exist, the kind @to. */
struct timeline_event *timeline_change_kind(struct timeline *timeline, enum timeline_kind from,
					    enum timeline_kind to);
__printf(2, 3) void timeline_describe(struct timeline_event *event, const char *format, ...);

/* Sorts the events by their starts. Call it after the last event, and before any output. */
void timeline_finish(struct timeline *timeline);

#define TIMELINE_MAX_LANES	2

/* One of several timelines that are shown together, such as that of one end of a link. */
struct timeline_lane {
	const char *name;
	const struct timeline *timeline;
};

/* These two merge the lanes in order of time. If there are several, each event says whose it is.
 * The text has a lane's first few events of each kind, and one line for the rest.
 */
void timeline_print(FILE *file, const struct timeline_lane *lanes, unsigned int count);
void timeline_json_lanes(struct json *json, const char *key, const struct timeline_lane *lanes,
			 unsigned int count);

static inline void timeline_json(struct json *json, const char *key,
				 const struct timeline *timeline)
{
	timeline_json_lanes(json, key, &(struct timeline_lane){ "", timeline }, 1);
}

/* A kind's name for people. JSON has other names. */
const char *timeline_kind_name(enum timeline_kind kind);

static inline bool timeline_is_state(enum timeline_kind kind)
{
	return kind <= TIMELINE_LPI;
}

static inline enum timeline_kind timeline_kind_of_signal(enum baset1_tc10_signal signal)
{
	return signal == BASET1_TC10_LPS ? TIMELINE_LPS : TIMELINE_WUR;
}

static inline u64 timeline_omitted(const struct timeline *timeline, enum timeline_kind kind)
{
	u64 total = timeline->tallies[kind].total;

	return total - min_t(u64, total, TIMELINE_KEPT_OF_A_KIND);
}

#endif /* T1TOOL_TIMELINE_H */
