/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a stream of symbols into Ethernet frames and a timeline, whatever signals it holds. */
#ifndef T1TOOL_DECODE_RECEIVER_H
#define T1TOOL_DECODE_RECEIVER_H

#include "cli/json.h"
#include "leak.h"
#include "line/mac.h"
#include "line/oam.h"
#include "line/status.h"
#include "timeline.h"
#include "types/phy-type.h"
#include "window.h"

/**
 * struct clock - line time in a stream whose symbols have no times; starts as zeros
 * @period: ticks in a symbol of the last signal
 * @offset: line time is a position times @period, plus this, modulo 2^64
 * @boundary: where the last signal ended
 * @open: no silence has followed that signal, so it may have gone on unrecognised
 */
struct clock {
	u32 period;
	u64 offset;
	u64 boundary;
	bool open;
};

void clock_hear(struct clock *clock, u32 period, u64 end);

/* For a @position in the last signal, or after it. */
static inline u64 clock_ns(const struct clock *clock, u64 position)
{
	return (position * clock->period + clock->offset) / BASET1_TICKS_PER_NS;
}

#define SILENCES_KEPT	64

#define NEVER_NS	U64_MAX

/**
 * struct start_up - a sender's latest start-up; all zeros if it has had none
 * @seen: there was one
 * @is_cut: it may have begun before the stream did
 * @is_negotiating: its latest signal is a page
 * @from_ns: the start of its first signal
 * @data_ns: when the sender went on to data, or %NEVER_NS
 * @ready_ns: from when that data has said that the sender is ready, or %NEVER_NS
 */
struct start_up {
	bool seen;
	bool is_cut;
	bool is_negotiating;
	u64 from_ns;
	u64 data_ns;
	u64 ready_ns;
};

struct receiver;

struct silence {
	u64 start;
	u64 end;
};

/**
 * struct events - turns what the listeners hear into a timeline; starts as zeros and @timeline
 * @timeline: takes the events
 * @state: the latest state that a listener began, or NULL
 * @written_to: the position up to which the timeline is written
 * @written_ns: the time of that position
 * @type: the latest sender's PHY type, or NULL
 * @role: that sender's role
 * @start_up: the latest start-up
 * @pending_loss: why the lock was lost at @written_to, to be reported if anything follows; or NULL
 * @asks_for_sleep: the last that the present lock has said of TC10 is LPS
 * @asleep: the silence after @written_to is TC10's sleep
 * @silence_count: how many @silences wait for the next signal, which gives them their rate
 * @silences: the first ones, and then the latest
 */
struct events {
	struct timeline *timeline;
	struct timeline_event *state;
	u64 written_to;
	u64 written_ns;
	const struct phy_type *type;
	enum baset1_role role;
	struct start_up start_up;
	const char *pending_loss;
	bool asks_for_sleep;
	bool asleep;
	size_t silence_count;
	struct silence silences[SILENCES_KEPT];
};

/* The receiver calls these with symbols that no listener wants, and at the end of the stream. */
void events_pass(struct receiver *receiver, u64 from, u64 to);
void events_finish(struct receiver *receiver);

/* Begins a new state of the line. clock_hear() must have been called for its signal. */
void events_begin(struct receiver *receiver, enum timeline_kind kind, u64 start, const char *text);
/* Makes the latest state last up to @end. */
void events_extend(struct receiver *receiver, u64 end);
/* Whether the latest state is of @kind, and ended at most @gap symbols before @position. */
bool events_in_state(const struct events *events, enum timeline_kind kind, u64 position,
		     u64 gap);
/* Where the last silence before @position ends, or 0. */
u64 events_signal_from(const struct events *events, u64 position);
/* Names the sender in the latest state, if the state before had another sender. */
void events_name_sender(struct events *events, const struct phy_type *type, enum baset1_role role);

/* A lock ends where the latest state does. Unless @certain, the stream may just be ending. */
void events_lock_lost(struct receiver *receiver, const char *reason, bool certain);
/* Adds an event that has no length. */
void events_mark(struct receiver *receiver, enum timeline_kind kind, u64 position,
		 const char *text);

/* From @position on, the sender's idles say that it is @ready, or that it is not. */
void events_hear_ready(struct receiver *receiver, bool ready, u64 position);

/* The symbols from @start to @end carry a TC10 @signal, or are good and carry none. */
void events_hear_tc10(struct receiver *receiver, enum baset1_tc10_signal signal, u64 start,
		      u64 end);
/* Whether a lock that ends at @position does so because its sender falls asleep. */
bool events_falls_asleep(struct receiver *receiver, u64 position);
/* Whether the latest state has silence on both sides. */
bool events_between_silences(struct receiver *receiver);

/**
 * struct oam_watch - listens to the OAM of one direction (97.3.8); starts as zeros
 * @oam: the line code's OAM receiver
 * @counters: that receiver's counters
 * @in_step: the present lock has had a good OAM frame
 * @last: the latest good OAM frame
 * @bad_frames: counted only while @in_step, since a PHY without OAM sends no good frame
 * @messages: each is counted once, however often it was repeated
 * @can_sleep: the sender says that it has TC10 on
 */
struct oam_watch {
	struct baset1_oam oam;
	struct baset1_counters counters;
	bool in_step;
	struct baset1_oam_frame last;
	u64 bad_frames;
	u64 messages;
	bool can_sleep;
};

/* Called at each new lock. */
void oam_watch_start(struct oam_watch *watch, bool long_frames);
/* @symbol, or %BASET1_OAM_LOST, is that of the RS frame, refresh or burst that ends at @end.
 * Returns true if it ends a good OAM frame.
 */
bool oam_watch_take(struct receiver *receiver, u16 symbol, u64 end);

/**
 * struct cause - how the report and the capture name one thing that is wrong with a frame
 * @key: its name in JSON
 * @text: its name for people
 * @flags: the flags of such a pcapng packet
 */
struct cause {
	const char *key;
	const char *text;
	u32 flags;
};

extern const struct cause causes[BASET1_VERDICTS];

/* For a MAC's receive(). Without an SFD, @frame starts with whatever came first. */
static inline bool frame_had_sfd(const struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	return frame->data != mac->rx.octets;
}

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
 * struct lock_record - a part of the stream that was read with one lock
 * @sender: who sent it
 * @symbol_ticks: the period of a position, if that is not the type's symbol period
 * @start: the position of its first symbol
 * @scrambler_state: the seed that would start the scrambler there
 * @symbols: its length
 * @rs_frames: its RS frames, in a type that has them
 * @pair_order: the order of a pair's symbols, or NULL in a type that has only one
 * @pointers: how its 81B blocks give their pointers, or NULL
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
 * @end: which end of the link it hears; 0 if there is one receiver
 * @has_other: a second receiver hears the other end
 * @window: holds the symbols
 * @slicer: gives the symbols their times, if they come from a record; else NULL
 * @events: writes the timeline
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
	unsigned int end;
	bool has_other;
	struct window *window;
	struct slicer *slicer;
	struct events events;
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

/* A link has each of these only if both ends offer it in training. */
struct offer {
	bool eee;
	bool oam;
};

/**
 * struct listener - finds and reads one kind of signal, and keeps its own state for each
 *	&receiver.end. One whose type sends in bursts has one state, and is never used for two ends.
 *	Only @find, @follow and @json are required.
 * @configure: takes the options, if the user has chosen this type. If they rule out some of
 *	the type's signals, it returns the advice to drop them; otherwise NULL.
 * @start: forgets all that was heard
 * @pass: takes the symbols between two positions, in which no signal was found
 * @yield: says that some listener's signal, or the end of the stream, comes at @position
 * @finish: comes at the end of the stream
 * @rules_out: whether the symbols between two positions are all of a signal that it knows,
 *	and in which no listener has anything to find. It must fail quickly on other signals.
 * @find: searches between two positions. The signal's @start may lie before them.
 * @follow: reads the signal just found. Returns the position where the search goes on.
 * @print_counts: prints its lines after the timeline
 * @json: writes its keys, even if it has not listened
 * @json_training: writes the member "training", and returns true, if it heard any training
 * @offer: gives what the sender offered in its latest training, or returns false
 * @link_delay_ns: from when both ends say that they are ready, until they have a link
 */
struct listener {
	const char *(*configure)(const struct options *options);
	void (*start)(struct receiver *receiver);
	void (*pass)(struct receiver *receiver, u64 from, u64 to);
	void (*yield)(struct receiver *receiver, u64 position);
	void (*finish)(struct receiver *receiver);
	bool (*rules_out)(struct receiver *receiver, u64 from, u64 to);
	bool (*find)(struct receiver *receiver, u64 from, u64 to, u64 *start);
	u64 (*follow)(struct receiver *receiver);
	void (*print_counts)(FILE *file, const struct receiver *receiver);
	void (*json)(struct json *json, const struct receiver *receiver);
	bool (*json_training)(struct json *json, const struct receiver *receiver);
	bool (*offer)(const struct receiver *receiver, struct offer *offer);
	u64 link_delay_ns;
};

/* Reads to the end of the stream. @receiver must be all zeros from its @clock on. */
void receiver_run(struct receiver *receiver);

/* The time from the start of the input. @position is in the last signal, or after it. */
u64 receiver_ns(const struct receiver *receiver, u64 position);

/* Records a lock, and begins a state of that @kind at @earlier: its start, or just before. */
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
	if (receiver->only_type)
		return receiver->only_type == type;
	return phy_has_pcs(type) && !(receiver->has_other && type->bursts);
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

/* A Clause 98 page that begins at the symbol @start. Its @bits are valid if it @is_good. */
struct page {
	u64 start;
	bool is_good;
	u64 bits;
};

/* Finds the first whole page, good or damaged, in @count @levels. */
bool page_find(const s8 *levels, size_t count, struct page *page);

/* Gives the last base page of the sender's latest start-up, or returns false. */
bool page_last_base(const struct receiver *receiver, u64 *bits);
/* Writes what the base page with these @bits asks for. @text has %TIMELINE_TEXT_SIZE bytes. */
void page_describe_base(u64 bits, char *text);

/* Listens for the auto-negotiation pages of Clause 98. */
extern const struct listener page_listener;

#endif /* T1TOOL_DECODE_RECEIVER_H */
