// SPDX-License-Identifier: GPL-2.0
#include "line/1000base-t1/sync.h"
#include "listener.h"

/* Any run of PAM2 that is long enough for a hunt holds one whole group. */
#define GROUP	32
#define CHUNK	(64 * GROUP)

/* The symbols that a hunt takes to find SEND_S, at most. */
#define SEND_S_HUNTED	74
/* A pause of over BURST_GAP ends a burst of SEND_S. One of over CALL_GAP, which is longer
 * than a master waits between bursts, ends the series.
 */
#define BURST_GAP	(T1000_SEND_S_SYMBOLS / 2)
#define CALL_GAP	(BASET1_US(100) / T1000_SYMBOL_TICKS)
#define TRAINING_GAP	(T1000_BLOCK_LOCK_LIMIT * T1000_FRAME_SYMBOLS)

/* Forget what was under way, as the symbols up to @position are not for us. */
void startup_skip_to(struct startup *startup, u64 position)
{
	startup->position = position;
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		baset1_lfsr_hunt_init(&startup->role[role].hunt, baset1_t1000_send_s_poly(role));
		baset1_t1000_training_rx_start(&startup->role[role].training, role);
	}
}

void startup_init(struct startup *startup, struct receiver *receiver)
{
	*startup = (struct startup){ .receiver = receiver };
	startup_skip_to(startup, 0);
}

/* The hunts go symbol by symbol, so spare them silence, PAM3 and constants. */
static bool may_hold_pam2(const s8 *levels, u32 count)
{
	for (; count >= GROUP; count -= GROUP, levels += GROUP)
		if (!memchr(levels, 0, GROUP) && memchr(levels, -levels[0], GROUP))
			return true;
	return count;
}

static bool goes_on(const struct events *events, enum timeline_kind kind,
		    enum baset1_role role, u64 position, u64 gap)
{
	return events_in_state(events, kind, position, gap) &&
	       events->type == &phy_1000base_t1 && events->role == role;
}

/* Begins a state that was recognised at @position, and began @length earlier unless it was cut. */
static void begin(struct receiver *receiver, enum timeline_kind kind, enum baset1_role role,
		  u64 position, u64 length, const char *text)
{
	u64 signal = events_signal_from(&receiver->events, position);

	events_begin(receiver, kind, position - min(length, position - signal), text);
	events_name_sender(&receiver->events, &phy_1000base_t1, role);
}

static void take_send_s(struct startup *startup, enum baset1_role role, u64 position)
{
	struct receiver *receiver = startup->receiver;
	struct events *events = &receiver->events;

	startup->role[role].send_s = true;
	clock_hear(&receiver->clock, T1000_SYMBOL_TICKS, position);
	if (!goes_on(events, TIMELINE_SEND_S, role, position, CALL_GAP))
		begin(receiver, TIMELINE_SEND_S, role, position, SEND_S_HUNTED, "");
	else if (position > events->written_to + BURST_GAP)
		events->state->count++;
	events_extend(receiver, position);
}

/* Tables 97-7 and 97-8. */
static int describe_message(const struct t1000_infofield *info, enum baset1_role role, char *text)
{
	bool enabled = info->message & T1000_MESSAGE_EN_SLAVE_TX;

	if (info->message & T1000_MESSAGE_COUNTDOWN)
		return sprintf(text, "countdown to PFC24 %u", info->switch_pfc);
	if (info->message & T1000_MESSAGE_RCVR_OK)
		return sprintf(text, "receiver OK");
	if (role == BASET1_MASTER)
		return sprintf(text, enabled ? "the slave may send" : "the slave must wait");
	return sprintf(text, enabled ? "timing locked" : "timing not locked");
}

static bool same_message(const struct t1000_infofield *a, const struct t1000_infofield *b)
{
	return a->message == b->message &&
	       (!(a->message & T1000_MESSAGE_COUNTDOWN) || a->switch_pfc == b->switch_pfc);
}

/* An InfoField of the countdown carries no settings. */
static bool has_new_settings(const struct t1000_infofield *now, const struct t1000_infofield *shown)
{
	return !(now->message & T1000_MESSAGE_COUNTDOWN) &&
	       (now->seed != shown->seed || now->abilities.eee != shown->abilities.eee ||
		now->abilities.oam != shown->abilities.oam ||
		now->abilities.user_field != shown->abilities.user_field);
}

/* Adds to the timeline only what has changed. The training frame ends at @end. */
static void report_infofield(struct receiver *receiver, struct startup_role *heard,
			     enum baset1_role role, u64 end)
{
	bool repeats = goes_on(&receiver->events, TIMELINE_TRAINING, role, end, TRAINING_GAP) &&
		       events_signal_from(&receiver->events, end - T1000_PARTIAL_SYMBOLS) <=
		       receiver->events.written_to;
	const struct t1000_infofield *info = &heard->training.info;
	char text[TIMELINE_TEXT_SIZE];
	int len;

	if (!repeats)
		heard->shown.seed = 0;
	if (repeats && same_message(info, &heard->shown) &&
	    !has_new_settings(info, &heard->shown)) {
		receiver->events.state->count++;
		return;
	}
	len = describe_message(info, role, text);
	if (has_new_settings(info, &heard->shown))
		sprintf(text + len, "; seed 0x%04x, EEE %s, OAM %s, user field 0x%02x", info->seed,
			info->abilities.eee ? "yes" : "no", info->abilities.oam ? "yes" : "no",
			info->abilities.user_field);
	begin(receiver, TIMELINE_TRAINING, role, end - T1000_PARTIAL_SYMBOLS,
	      T1000_FRAME_SYMBOLS - T1000_PARTIAL_SYMBOLS, text);
	heard->shown = *info;
}

/* The InfoField ends at @position. */
static void take_infofield(struct startup *startup, enum baset1_role role, u64 position)
{
	u64 end = position + T1000_PARTIAL_SYMBOLS - T1000_INFOFIELD_BITS;
	struct startup_role *heard = &startup->role[role];

	heard->infofields++;
	heard->reversed = heard->training.hunt.reversed;
	if (heard->training.info.seed)
		heard->info = heard->training.info;
	clock_hear(&startup->receiver->clock, T1000_SYMBOL_TICKS, position);
	report_infofield(startup->receiver, heard, role, end);
	events_extend(startup->receiver, end);
}

static void listen_for_training(struct startup *startup, enum baset1_role role,
				struct baset1_run run)
{
	struct t1000_training_rx *training = &startup->role[role].training;

	while (run.count)
		if (baset1_t1000_training_receive(training, &run) == T1000_TRAINING_INFOFIELD)
			take_infofield(startup, role, run.start / T1000_SYMBOL_TICKS);
}

static void listen_for_send_s(struct startup *startup, enum baset1_role role,
			      struct baset1_run run)
{
	while (run.count)
		if (baset1_lfsr_hunt_run(&startup->role[role].hunt, &run))
			take_send_s(startup, role, run.start / T1000_SYMBOL_TICKS);
}

static bool is_training(const struct startup_role *heard)
{
	return heard->training.phase == T1000_FRAMED && !heard->training.missed;
}

static void listen_to_run(struct startup *startup, const struct baset1_run *run)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		if (!(startup->receiver->roles & BIT(role)) ||
		    is_training(&startup->role[baset1_partner(role)]))
			continue;
		if (!is_training(&startup->role[role]))
			listen_for_send_s(startup, role, *run);
		listen_for_training(startup, role, *run);
	}
}

/* So many zeros leave the hunts as they are at their start. */
#define PAUSE	64

static bool only_hunts(const struct startup *startup)
{
	return startup->role[BASET1_MASTER].training.phase == T1000_FIND_SCRAMBLER &&
	       startup->role[BASET1_SLAVE].training.phase == T1000_FIND_SCRAMBLER;
}

/* Takes the symbols up to the next pause, or the pause itself. @count is at most %CHUNK. */
static void listen_to_piece(struct startup *startup, const struct window *window, u32 count)
{
	static const s8 zeros[PAUSE];
	const s8 *levels = window_at(window, startup->position);
	const s8 *pause = only_hunts(startup) ? memmem(levels, count, zeros, PAUSE) : NULL;
	u8 symbols[BASET1_PACKED_SIZE(CHUNK)];
	struct baset1_run run = {
		.start = startup->position * T1000_SYMBOL_TICKS,
		.symbols = symbols,
		.count = pause ? pause - levels : count,
		.period = T1000_SYMBOL_TICKS,
		.alphabet = BASET1_PAM2,
	};

	if (pause == levels) {
		const s8 *signal = memchr_inv(levels, 0, count);

		startup_skip_to(startup, startup->position + (signal ? signal - levels : count));
		return;
	}
	window_pack(window, startup->position, run.count, symbols);
	listen_to_run(startup, &run);
	startup->position += run.count;
}

/* Take the symbols from the last position up to @to. */
void startup_listen(struct startup *startup, const struct window *window, u64 to)
{
	while (startup->position < to) {
		u64 end = min(to, startup->position + CHUNK);

		if (!may_hold_pam2(window_at(window, startup->position), end - startup->position))
			startup_skip_to(startup, end);
		while (startup->position < end)
			listen_to_piece(startup, window, end - startup->position);
	}
}

bool startup_heard(const struct startup *startup)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		if (startup->role[role].send_s || startup->role[role].infofields)
			return true;
	return false;
}

/* The cells of SEND_S's generator. */
#define CELLS		8
/* Other signals do not obey that generator for this many symbols. */
#define SURE_OF_SEND_S	128

/* The sum that the generator makes 0, for the 8 symbols at @levels: bit 1 of each byte. */
static u64 sum_of_taps(const s8 *levels, u64 poly)
{
	u64 sum = get_unaligned_le64(levels);

	for (; poly; poly &= poly - 1)
		sum ^= get_unaligned_le64(levels - __ffs64(poly));
	return sum & baset1_every_byte(2);
}

/* None of the @count @levels is 0. A reversed pair makes every sum 1. */
static bool is_send_s(const s8 *levels, size_t count, enum baset1_role role)
{
	u64 poly = baset1_t1000_send_s_poly(role);
	size_t last = count - sizeof(u64);
	u64 sum = sum_of_taps(levels + last, poly);

	if (sum && sum != baset1_every_byte(2))
		return false;
	for (size_t i = CELLS; i < last; i += sizeof(u64))
		if (sum_of_taps(levels + i, poly) != sum)
			return false;
	return true;
}

/* Whether there is nothing between two positions but silence and bursts of SEND_S without
 * errors. What either position cuts short is taken for a burst: it is too little of any signal.
 */
bool holds_only_send_s(const struct window *window, u64 from, u64 to)
{
	const s8 *first = window_at(window, from), *last = window_at(window, to);
	const s8 *burst, *end = first;

	while ((burst = memchr_inv(end, 0, last - end))) {
		end = memchr(burst, 0, last - burst) ?: last;
		if (end - burst < SURE_OF_SEND_S) {
			if (burst != first && end != last)
				return false;
		} else if (!is_send_s(burst, end - burst, BASET1_MASTER) &&
			   !is_send_s(burst, end - burst, BASET1_SLAVE)) {
			return false;
		}
	}
	return true;
}
