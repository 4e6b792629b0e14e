// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A in t1tool decode. A header shows where a payload begins, and each path
 * is tried on that. The burst that the stream starts in is placed by its end.
 */
#include "follow.h"
#include "line/multigbase-a/burst.h"
#include "listener.h"
#include "options.h"
#include "search.h"
#include "startup.h"

/* In positions. */
#define LONGEST_HEADER		2048
#define SHORTEST_PAYLOAD	1024
#define GAP			32

static struct mga_follower follower;
static struct mga_startup startup;

/* What find() leaves for follow(): @training, or else the follower is set. */
static struct {
	bool is_training;
	struct mga_training training;
	struct mga_lock lock;
	s64 first;
	s64 proven;
	u64 start;
} found;

/* Headers that led to nothing, since the last training. */
static u64 unread_headers;

static const char *configure(const struct options *options)
{
	if (options_given(options, "speed"))
		mga_excluded_paths = ~(BIT(mga_option_speed(options)) | BIT(MGA_SLOW));
	if (options_given(options, "direction"))
		mga_excluded_paths |= mga_option_slow(options) ? ~BIT(MGA_SLOW) : BIT(MGA_SLOW);
	if (options_given(options, "precoder"))
		mga_excluded_precoders = ~BIT(mga_option_precoder(options));
	if (!mga_excluded_paths && !mga_excluded_precoders)
		return NULL;
	return "try without --phy, --speed, --direction and --precoder";
}

static void start(struct receiver *receiver)
{
	follower = (struct mga_follower){ .receiver = receiver };
	startup = (struct mga_startup){ .receiver = receiver };
	unread_headers = 0;
}

static bool comes_again(struct window *window, struct burst burst)
{
	burst.payload += burst_cycle(&burst);
	window_fill(window, burst.payload);
	return burst_has_header(window, &burst);
}

/* Asymmetric training ends alike on every path, so an end alone does not tell which it is. */
static bool try_training(const struct receiver *receiver, const struct burst *burst, bool is_end)
{
	found.training.burst = *burst;
	found.is_training = mga_startup_read(receiver, &found.training) &&
			    (!is_end || burst->path == &baset1_mga_symmetric ||
			     comes_again(receiver->window, *burst));
	found.start = max_t(s64, burst_start(burst), receiver->window->first);
	return found.is_training;
}

static bool try_data(const struct receiver *receiver, const struct burst *burst)
{
	if (burst->path == &baset1_mga_symmetric ||
	    !mga_search(receiver, burst, &found.lock, &found.proven))
		return false;
	found.first = mga_follow_back(&found.lock, receiver->window, found.proven, &found.start);
	return true;
}

/* @edge has the position of the payload's start, or else of its end. */
static bool try_paths(const struct receiver *receiver, const struct burst *edge, bool is_end)
{
	for (int data = 0; data < 2; data++) {
		for (enum mga_path_id id = 0; id <= MGA_PATHS; id++) {
			struct burst burst = *edge;

			burst.path = id < MGA_PATHS ? &baset1_mga_path_table[id] :
						      &baset1_mga_symmetric;
			if (burst.hold > burst.path->symbol_ticks ||
			    (id < MGA_PATHS && mga_excluded_paths & BIT(id)))
				continue;
			if (is_end)
				burst.payload -= burst_end(&burst) - burst.payload;
			if (data ? try_data(receiver, &burst) :
				   try_training(receiver, &burst, is_end))
				return true;
		}
	}
	return false;
}

static bool try_cut_burst(const struct receiver *receiver)
{
	const struct window *window = receiver->window;
	u64 end = min_t(u64, window->end, MGA_CYCLE_TICKS);
	const s8 *levels = window_at(window, 0);
	static const s8 zeros[GAP];
	const s8 *gap = memmem(levels, end, zeros, GAP);
	struct burst edge = { .payload = gap ? gap - levels : end }, whole;

	if (edge.payload < SHORTEST_PAYLOAD || memchr(levels + edge.payload - GAP, 0, GAP) ||
	    burst_hunt(window, 0, edge.payload, &whole))
		return false;
	for (edge.hold = 1; edge.hold <= BURST_MAX_HOLD; edge.hold++) {
		for (int reversed = 0; reversed < 2; reversed++) {
			edge.reversed = reversed;
			if (try_paths(receiver, &edge, true))
				return true;
		}
	}
	return false;
}

static bool try_headers(const struct receiver *receiver, s64 from, s64 to)
{
	struct burst edge;

	while (burst_hunt(receiver->window, from, to, &edge)) {
		window_fill(receiver->window, edge.payload + MGA_CYCLE_TICKS);
		if (try_paths(receiver, &edge, false))
			return true;
		unread_headers++;
		from = edge.payload + SHORTEST_PAYLOAD;
	}
	return false;
}

/* A header with each symbol twice may pass for a page of Clause 98, so look beyond @to. */
static bool find(struct receiver *receiver, u64 from, u64 to, u64 *first)
{
	window_fill(receiver->window, max_t(u64, to + LONGEST_HEADER, MGA_CYCLE_TICKS));
	if (!(!from && try_cut_burst(receiver)) &&
	    !try_headers(receiver, from, to + LONGEST_HEADER))
		return false;
	if (found.start > to)
		return false;
	*first = found.start;
	return true;
}

static u64 follow(struct receiver *receiver)
{
	unread_headers = 0;
	if (found.is_training)
		return mga_startup_follow(&startup, found.training);
	follower.lock = found.lock;
	follower.next = found.first;
	follower.proven = found.proven;
	return mga_follow(&follower, found.start);
}

static void yield(struct receiver *receiver, u64 position)
{
	mga_follower_yield(&follower, position);
}

static void finish(struct receiver *receiver)
{
	static const char *const causes[] = {
		"multigbase-a bursts are there, but no good RS frame with idles or the start of a frame: too many errors, too short a stream, or test mode 7",
		"multigbase-a bursts are there, but no good one of the kind asked for; try without --role, --speed, --direction and --precoder",
	};
	bool choosy = receiver->restriction || hweight16(receiver->roles) == 1;

	if (receiver->lock_count || receiver->unreadable || receiver->unlocked.type)
		return;
	if (startup.infofields && unread_headers <= MGA_WATCHDOG_CYCLES) {
		receiver->unlocked = startup.sender;
		receiver->no_frames = "the stream holds start-up, and no good RS frame of data";
	} else if (unread_headers) {
		receiver->unreadable = causes[choosy];
	}
}

static void json_keys(struct json *json, const struct receiver *receiver)
{
	json_number(json, "bursts", follower.bursts);
}

static bool json_training(struct json *json)
{
	return mga_startup_json(&startup, json);
}

const struct listener mga_listener = {
	.configure	= configure,
	.start		= start,
	.yield		= yield,
	.finish		= finish,
	.find		= find,
	.follow		= follow,
	.json		= json_keys,
	.json_training	= json_training,
};
