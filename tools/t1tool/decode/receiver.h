/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a stream of symbols into Ethernet frames, whatever signals it holds. */
#ifndef T1TOOL_RECEIVER_H
#define T1TOOL_RECEIVER_H

#include "cli/json.h"
#include "clock.h"
#include "line/mac.h"
#include "line/status.h"
#include "narrator.h"
#include "oam-watch.h"

/* The stream is searched a span at a time. What a listener must see whole to
 * find its signal is no longer than their overlap.
 */
#define SEARCH_OVERLAP		2700
#define SEARCH_SPAN		(17 * SEARCH_OVERLAP)
/* A signal may be followed back this far from where it was found. */
#define SEARCH_HISTORY		(4 << 20)

#define RECEIVER_LOCKS_KEPT	16
/* Errors closer than this are one event. */
#define ERROR_BURST_NS		100000

struct packet;
struct slicer;

enum polarity {
	POLARITY_UNKNOWN,
	POLARITY_NORMAL,
	POLARITY_REVERSED,
};

/**
 * struct sender - who sent a signal
 * @type: the PHY type, or NULL if there was only auto-negotiation
 * @role: valid only with a @type
 * @polarity: that of the pair
 * @path: the direction of an asymmetric link, once the signal has shown it
 */
struct sender {
	const struct phy_type *type;
	enum baset1_role role;
	enum polarity polarity;
	struct phy_path path;
};

/**
 * struct lock_record - a stretch of the stream that was read in one way
 * @sender: whose it is
 * @symbol_ticks: the period of a position, if that is not the type's
 * @start: its first symbol
 * @scrambler_state: the seed that would start the scrambler there
 * @symbols: how many it lasted
 * @rs_frames: the same, in a type that has them
 * @pair_order: or NULL, in a type that has only one
 * @pointers: the reading of 81B pointers that it showed, or NULL
 */
struct lock_record {
	struct sender sender;
	u32 symbol_ticks;
	u64 start;
	u64 scrambler_state;
	u64 symbols;
	u64 rs_frames;
	const char *pair_order;
	const char *pointers;
};

/**
 * struct receiver - embed it in the client's own structure
 * @deliver: takes each frame, good or not
 * @window: holds the symbols
 * @slicer: gives the symbols their times, if they come from a record; else NULL
 * @narrator: writes the timeline
 * @only_type: the one PHY type to listen for, or NULL for all
 * @roles: a bit for each role that the sender may have
 * @restriction: the result of &listener.configure, or NULL
 * @clock: gives positions their line time, if there is no @slicer
 * @counters: the line code's counters
 * @has_fec: some lock was of a type with an RS code
 * @worst_correction: the most RS symbols corrected at once in the latest "corrected" event
 * @oam: what the sender's OAM has said
 * @verdicts: the number of frames with each result of the MAC's checks
 * @lock_count: how often a lock was found
 * @locks: the first locks; the entry after those holds the latest
 * @heard_level: a symbol other than 0 was seen outside any lock
 * @unlocked: the sender of a valid signal that gave no lock
 * @no_frames: why that signal has no frames; NULL if there was no such signal
 * @unreadable: a message, if there was data that could not be read; else NULL
 * @took_leak: some of the record's data may be the coupler's leak of the other end
 */
struct receiver {
	void (*deliver)(struct receiver *receiver, const struct packet *packet);
	struct window *window;
	struct slicer *slicer;
	struct narrator narrator;
	const struct phy_type *only_type;
	unsigned int roles;
	const char *restriction;
	struct clock clock;
	struct baset1_counters counters;
	bool has_fec;
	unsigned int worst_correction;
	struct oam_watch oam;
	u64 verdicts[BASET1_VERDICTS];
	u64 lock_count;
	struct lock_record locks[RECEIVER_LOCKS_KEPT + 1];
	bool heard_level;
	struct sender unlocked;
	const char *no_frames;
	const char *unreadable;
	bool took_leak;
};

/**
 * struct listener - finds and reads one kind of signal, and keeps its own state.
 *	Only @find, @follow and @json are required.
 * @configure: takes the options, if the user has chosen this type. If they rule out some of
 *	the type's signals, it returns the advice to drop them; otherwise NULL.
 * @start: forgets all that was heard
 * @pass: takes the symbols between two positions, in which no signal was found
 * @yield: says that some listener's signal, or the end of the stream, comes at @position
 * @finish: comes at the end of the stream
 * @find: searches between two positions. The signal's @start may lie before them.
 * @follow: reads the signal just found. Returns the position where the search goes on.
 * @print_counts: prints its lines after the timeline
 * @json: writes its keys, even if it has not listened
 * @json_training: writes the member "training", and returns true, if it heard any training
 */
struct listener {
	const char *(*configure)(const struct options *options);
	void (*start)(struct receiver *receiver);
	void (*pass)(struct receiver *receiver, u64 from, u64 to);
	void (*yield)(struct receiver *receiver, u64 position);
	void (*finish)(struct receiver *receiver);
	bool (*find)(struct receiver *receiver, u64 from, u64 to, u64 *start);
	u64 (*follow)(struct receiver *receiver);
	void (*print_counts)(FILE *file, const struct receiver *receiver);
	void (*json)(struct json *json, const struct receiver *receiver);
	bool (*json_training)(struct json *json);
};

/* @receiver is zero from its @clock on. It returns at the end of the stream. */
void receiver_run(struct receiver *receiver);

/* From the start of the input. @position is in the last signal, or after it. */
u64 receiver_ns(const struct receiver *receiver, u64 position);

/* For listeners. A lock begins a state of that @kind, at its start or a little @earlier. */
struct lock_record *receiver_add_lock(struct receiver *receiver, const struct lock_record *record,
				      enum timeline_kind kind, u64 earlier);
/* For @mac's receive(). A frame's time is its position times the type's period. */
void receiver_take_frame(struct receiver *receiver, const struct baset1_mac *mac,
			 const struct baset1_rx_frame *frame);

static inline u64 ns_of(double seconds)
{
	return seconds > 0 ? seconds * 1e9 + 0.5 : 0;
}

static inline bool receiver_accepts(const struct receiver *receiver, const struct phy_type *type)
{
	return receiver->only_type ? receiver->only_type == type : phy_has_pcs(type);
}

static inline struct sender sender_of(const struct phy_type *type, enum baset1_role role,
				      enum polarity polarity)
{
	return (struct sender){ .type = type, .role = role, .polarity = polarity };
}

static inline enum polarity polarity_of(bool reversed)
{
	return reversed ? POLARITY_REVERSED : POLARITY_NORMAL;
}

#endif /* T1TOOL_RECEIVER_H */
