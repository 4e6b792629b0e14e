// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1 in t1tool decode: its part in the search, and in the report. */
#include <assert.h>

#include "cli/command.h"
#include "cli/message.h"
#include "line/1000base-t1/phy.h"
#include "listener.h"
#include "lock.h"

/**
 * struct acquirer - the state that lasts from one search to the next
 * @window: holds the symbols
 * @roles: a bit for each role that the sender may have
 * @credit: the budget for header searches that fail; it grows by one with each symbol passed
 * @heard_scrambler: a scrambler was found, with or without a lock
 * @startup: takes the symbols that are passed
 */
struct acquirer {
	struct window *window;
	unsigned int roles;
	u64 credit;
	bool heard_scrambler;
	struct startup startup;
};

/* The stream is searched a span at a time, and only where it looks like PAM3.
 * The parity search covers all of that. The header search is too slow to, so its
 * failures have a budget. The window keeps more symbols than pass between two
 * of them, and a lock is followed back from where it was found.
 */

static_assert(SEARCH_OVERLAP == T1000_FRAME_SYMBOLS, "an RS frame must lie whole in one span");

/* lock_confirm() looks at the frames after the span too. */
#define REACH		(SEARCH_SPAN + LOCK_CONFIRM_FRAMES * T1000_FRAME_SYMBOLS)
#define FAILURE_COST	(SEARCH_HISTORY / 2)
#define MAX_CREDIT	(16 * FAILURE_COST)
static_assert(SEARCH_HISTORY + REACH < WINDOW_SPAN, "the window is too small");

/* Any RS frame covers two whole pieces. */
#define PIECE		896

/* Both ends share the tables, and the parity search's must be built from zeros. */
static void init_tables(void)
{
	static bool done;

	if (done)
		return;
	lock_tables_init();
	parity_search_init();
	header_search_init();
	done = true;
}

static void acquirer_init(struct acquirer *acquirer, struct receiver *receiver)
{
	*acquirer = (struct acquirer){
		.window = receiver->window, .roles = receiver->roles, .credit = MAX_CREDIT
	};
	startup_init(&acquirer->startup, receiver);
	init_tables();
}

/* 3B2T makes a quarter of the symbols 0, and never a pair of them. Three levels
 * at random would make one pair in nine (0,0).
 */
static bool piece_is_pam3(const s8 *levels)
{
	u16 zeros = 0, even_pairs = 0, pairs = 0;

	for (size_t i = 0; i < PIECE; i++) {
		u8 both = !(levels[i] | levels[i + 1]);

		zeros += !levels[i];
		pairs += both;
		even_pairs += both & ~(u8)i;
	}
	return zeros > PIECE / 8 && zeros < PIECE / 2 &&
	       min(even_pairs, pairs - even_pairs) < PIECE / 2 / 14;
}

static bool is_pam3(const struct window *window, u64 position)
{
	const s8 *levels = window_at(window, position);

	return piece_is_pam3(levels) && piece_is_pam3(levels + PIECE);
}

/* RS frames in a row that look like PAM3, after @start or, for a @direction of
 * -1, before it. There are no more than block lock tolerates, and they fit in
 * @limit symbols.
 */
unsigned int count_pam3_frames(const struct window *window, u64 start, int direction, u64 limit)
{
	unsigned int count = 0;

	if (direction < 0)
		start -= T1000_FRAME_SYMBOLS;
	while (count < min_t(u64, limit / T1000_FRAME_SYMBOLS, T1000_BLOCK_LOCK_LIMIT - 1) &&
	       (is_pam3(window, start) || is_pam3(window, start + PIECE))) {
		start += direction * T1000_FRAME_SYMBOLS;
		count++;
	}
	return count;
}

/* Narrow a search to its PAM3. Returns false if that leaves no room for a frame. */
static bool trim(struct search *search)
{
	u64 first = U64_MAX, last = 0;

	for (u64 at = search->from; at + 2 * PIECE < search->to; at += PIECE) {
		if (is_pam3(search->window, at)) {
			first = min(first, at);
			last = at;
		}
	}
	if (first == U64_MAX)
		return false;
	if (first > search->from)
		search->from = first - PIECE;
	search->to = min(search->to, last + 3 * PIECE + 1);
	return search->to - search->from >= T1000_FRAME_SYMBOLS;
}

/* Move back to the first good RS frame that block lock would join to this one. */
static void go_back(struct lock *lock, const struct window *window, u64 floor)
{
	struct lock earlier = *lock;
	unsigned int bad = 0;

	while (earlier.start >= floor + T1000_FRAME_SYMBOLS && bad < T1000_BLOCK_LOCK_LIMIT) {
		lock_move(&earlier, -T1000_FRAME_SYMBOLS);
		bad = lock_frame_is_good(&earlier, window) ? 0 : bad + 1;
		if (!bad)
			*lock = earlier;
	}
}

static bool search_with_errors(struct acquirer *acquirer, struct search search, struct lock *lock)
{
	bool found;

	if (acquirer->credit < FAILURE_COST || !trim(&search))
		return false;
	found = header_search(&search, lock);
	/* A shorter signal may have no errors, and merely hold no whole RS frame. */
	if (search.to - search.from >= SURE_OF_A_FRAME)
		acquirer->heard_scrambler |= search.heard_scrambler;
	if (!found)
		acquirer->credit -= FAILURE_COST;
	return found;
}

static bool search_frames(struct acquirer *acquirer, struct search search, struct lock *lock)
{
	struct search clean = search;

	return trim(&clean) &&
	       (parity_search(&clean, lock) || search_with_errors(acquirer, search, lock));
}

/* A span may hold several streams, and the one that is found need not be first. */
static bool search_span(struct acquirer *acquirer, struct search search, struct lock *lock)
{
	const struct window *window = acquirer->window;
	struct lock found, refresh;
	bool refreshed = refresh_search(&search, &refresh);

	if (refreshed)
		search.to = refresh.start;
	if (!search_frames(acquirer, search, &found)) {
		if (!refreshed)
			return false;
		found = refresh;
	}
	do {
		*lock = found;
		go_back(lock, window, window->first);
		search.to = lock->start;
	} while (search_with_errors(acquirer, search, &found));
	return true;
}

/* Find the first good RS frame in a span, or before it. */
static bool acquire(struct acquirer *acquirer, u64 from, u64 to, struct lock *lock)
{
	struct search search = {
		.window = acquirer->window, .roles = acquirer->roles, .from = from, .to = to
	};

	window_fill(acquirer->window, from + REACH);
	return search_span(acquirer, search, lock);
}

static void acquirer_pass(struct acquirer *acquirer, u64 from, u64 to)
{
	if (acquirer->startup.position != from)
		startup_skip_to(&acquirer->startup, from);
	startup_listen(&acquirer->startup, acquirer->window, to);
	acquirer->credit = min_t(u64, acquirer->credit + to - from, MAX_CREDIT);
}

/* Whether good RS frames go on from the lock's to the end of the PAM3, and none
 * came before. A part of one may lie at either end.
 */
static bool fills_the_signal(struct lock lock, const struct window *window)
{
	if (count_pam3_frames(window, lock.start, -1, lock.start - window->first) > 1)
		return false;
	while (lock_frame_is_good(&lock, window))
		lock_move(&lock, T1000_FRAME_SYMBOLS);
	return count_pam3_frames(window, lock.start, 1, window->end - lock.start) <= 1;
}

/* For a stream that has ended with no lock: find RS frames that carry only zeros.
 * They are codewords wherever they are cut, so the lock's boundary means nothing.
 */
static bool acquire_zeros(const struct acquirer *acquirer, struct lock *lock)
{
	const struct window *window = acquirer->window;
	struct search search = {
		.window = window, .roles = acquirer->roles, .from = window->first, .to = window->end
	};

	if (holds_only_send_s(window, search.from, search.to))
		return false;
	while (scrambler_search(&search, lock)) {
		u64 left = window->end - lock->start;

		search.from = lock->start + BLOCK_LENGTH;
		if (left < T1000_FRAME_SYMBOLS)
			lock_move(lock, left / 2 * 2 - T1000_FRAME_SYMBOLS);
		if (lock_frame_is_good(lock, window))
			return fills_the_signal(*lock, window);
	}
	return false;
}

/**
 * struct heard - the listener's state for one end
 * @acquirer: finds each lock
 * @decoder: reads it
 * @found: the lock that find() leaves for follow()
 * @found_wup: the WUP that it leaves
 * @wup_is_next: the last search has found @found_wup first, and not @found
 * @wup_sender: the sender of the last WUP; it has no type if there was none
 * @only_zeros: there is no lock because the RS frames carry only zeros
 */
static struct heard {
	struct acquirer acquirer;
	struct t1000_decoder decoder;
	struct lock found;
	struct wup found_wup;
	bool wup_is_next;
	struct sender wup_sender;
	bool only_zeros;
} ends[LEAK_ENDS];

static void start(struct receiver *receiver)
{
	struct heard *end = &ends[receiver->end];

	acquirer_init(&end->acquirer, receiver);
	t1000_decoder_init(&end->decoder, receiver);
	end->wup_sender = (struct sender){};
}

static void pass(struct receiver *receiver, u64 from, u64 to)
{
	acquirer_pass(&ends[receiver->end].acquirer, from, to);
}

static void yield(struct receiver *receiver, u64 position)
{
	t1000_decoder_yield(&ends[receiver->end].decoder, position);
}

static bool rules_out(struct receiver *receiver, u64 from, u64 to)
{
	struct search search = {
		.window = receiver->window, .roles = receiver->roles, .from = from, .to = to
	};
	struct wup wup;

	/* In a record, a WUP has the symbols of SEND_S. */
	if (holds_only_send_s(receiver->window, from, to))
		return !receiver->slicer || !wup_find(receiver, from, to, &wup);
	if (!holds_only_zeros(&search))
		return false;
	ends[receiver->end].acquirer.heard_scrambler = true;
	return true;
}

static bool find(struct receiver *receiver, u64 from, u64 to, u64 *first)
{
	struct heard *end = &ends[receiver->end];
	bool has_wup = wup_find(receiver, from, to, &end->found_wup);
	bool has_lock = acquire(&end->acquirer, from, to, &end->found);

	end->wup_is_next = has_wup && (!has_lock || end->found_wup.start < end->found.start);
	if (!has_wup && !has_lock)
		return false;
	*first = end->wup_is_next ? end->found_wup.start : end->found.start;
	return true;
}

static u64 follow(struct receiver *receiver)
{
	struct heard *end = &ends[receiver->end];
	const struct wup *wup = &end->found_wup;

	if (!end->wup_is_next)
		return t1000_decoder_run(&end->decoder, &end->found);
	end->wup_sender = sender_of(&phy_1000base_t1, wup->role, polarity_of(wup->reversed));
	return wup_follow(receiver, wup);
}

static bool receive_zeros(struct receiver *receiver)
{
	struct heard *end = &ends[receiver->end];
	struct lock *found = &end->found;

	if (!acquire_zeros(&end->acquirer, found))
		return false;
	if (find_boundary_by_fcs(receiver->window, found)) {
		t1000_decoder_run(&end->decoder, found);
		t1000_decoder_yield(&end->decoder, receiver->window->end);
		return true;
	}
	end->only_zeros = true;
	receiver->unlocked = sender_of(&phy_1000base_t1, found->role, polarity_of(found->reversed));
	receiver->no_frames = "the RS frames carry only zeros, which show no boundary";
	clock_hear(&receiver->clock, T1000_SYMBOL_TICKS, receiver->window->end);
	events_begin(receiver, TIMELINE_DATA,
		     events_signal_from(&receiver->events, found->start), "");
	events_extend(receiver, receiver->window->end);
	return true;
}

/* SEND_S alone gives no polarity. */
static struct sender startup_sender(const struct startup_role *heard)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		if (heard[role].infofields)
			return sender_of(&phy_1000base_t1, role, polarity_of(heard[role].reversed));
	return sender_of(&phy_1000base_t1,
			 heard[BASET1_MASTER].send_s ? BASET1_MASTER : BASET1_SLAVE,
			 POLARITY_UNKNOWN);
}

static void finish(struct receiver *receiver)
{
	const struct heard *end = &ends[receiver->end];

	if (receiver->lock_count || receive_zeros(receiver))
		return;
	if (end->acquirer.heard_scrambler) {
		receiver->unreadable =
			"a 1000base-t1 scrambler is there, but its RS frames have too many errors";
	} else if (startup_heard(&end->acquirer.startup)) {
		receiver->unlocked = startup_sender(end->acquirer.startup.role);
		receiver->no_frames = "the stream holds only start-up, and no RS frame of data";
	} else if (end->wup_sender.type) {
		receiver->unlocked = end->wup_sender;
		receiver->no_frames = "the stream holds only a wake-up pulse";
	}
}

static void print_lpi(FILE *file, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	if (!counters->rx_lpi_sleeps && !counters->rx_lpi_ticks)
		return;
	fprintf(file, "LPI:       %.1f us; %llu sleep%s, %llu wake%s",
		counters->rx_lpi_ticks / (double)BASET1_US(1), counters->rx_lpi_sleeps,
		plural(counters->rx_lpi_sleeps), counters->rx_lpi_wakes,
		plural(counters->rx_lpi_wakes));
	fprintf(file, "; refreshes: %llu good, %llu bad\n", ends[receiver->end].decoder.refreshes,
		counters->rx_lpi_bad_refreshes);
}

static bool json_training(struct json *json, const struct receiver *receiver)
{
	const struct startup *startup = &ends[receiver->end].acquirer.startup;
	bool slave = startup->role[BASET1_SLAVE].infofields;
	enum baset1_role role = slave ? BASET1_SLAVE : BASET1_MASTER;
	const struct startup_role *heard = &startup->role[role];

	if (!heard->infofields)
		return false;
	json_open(json, "training", '{');
	json_string(json, "role", role_name(role));
	json_number(json, "infofields", heard->infofields);
	if (heard->info.seed) {
		json_number(json, "seed", heard->info.seed);
		json_bool(json, "eee", heard->info.abilities.eee);
		json_bool(json, "oam", heard->info.abilities.oam);
		json_number(json, "user_field", heard->info.abilities.user_field);
	}
	json_close(json, '}');
	return true;
}

static bool get_offer(const struct receiver *receiver, struct offer *offer)
{
	const struct startup *startup = &ends[receiver->end].acquirer.startup;
	const struct t1000_infofield *info = &startup->role[receiver->events.role].info;

	*offer = (struct offer){ .eee = info->abilities.eee, .oam = info->abilities.oam };
	return info->seed;
}

static void json_lpi(struct json *json, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	json_open(json, "lpi", '{');
	json_number(json, "duration_ns", counters->rx_lpi_ticks / BASET1_TICKS_PER_NS);
	json_number(json, "sleeps", counters->rx_lpi_sleeps);
	json_number(json, "wakes", counters->rx_lpi_wakes);
	json_number(json, "refreshes", ends[receiver->end].decoder.refreshes);
	json_number(json, "bad_refreshes", counters->rx_lpi_bad_refreshes);
	json_close(json, '}');
}

static void json_keys(struct json *json, const struct receiver *receiver)
{
	const struct startup *startup = &ends[receiver->end].acquirer.startup;

	json_bool(json, "send_s",
		  startup->role[BASET1_MASTER].send_s || startup->role[BASET1_SLAVE].send_s);
	json_bool(json, "only_zeros", ends[receiver->end].only_zeros);
	json_lpi(json, receiver);
}

const struct listener t1000_listener = {
	.start		= start,
	.pass		= pass,
	.yield		= yield,
	.finish		= finish,
	.rules_out	= rules_out,
	.find		= find,
	.follow		= follow,
	.print_counts	= print_lpi,
	.json		= json_keys,
	.json_training	= json_training,
	.offer		= get_offer,
	/* minwait_timer runs in SEND_IDLE2, and again in SEND_DATA. */
	.link_delay_ns	= 2 * T1000_MINWAIT_TIMER / BASET1_TICKS_PER_NS,
};
