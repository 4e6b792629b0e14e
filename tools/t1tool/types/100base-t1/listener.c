// SPDX-License-Identifier: GPL-2.0
/* The PCS takes 2 ms to give up a lock. Here the symbols are kept, so the search
 * then starts over from the last idles or good frame. Nothing after a slip is
 * missed, and what the PCS made of another signal is not counted. The search never
 * goes back to the SSD of a frame that was delivered, so none comes twice.
 */
#include "cli/message.h"
#include "decode/verdict.h"
#include "idles.h"
#include "listener.h"

#define WORD_SYMBOLS	(2 * T100_WORD_PAIRS)
/* An error can make an idle of the other kind, but not in this many words in a row. */
#define STEADY_WORDS	4

/* What idles say. Until a frame gives the polarity, only a change of status means anything. */
enum mode {
	MODE_TRAINING,
	MODE_TRAINING_OTHER_STATUS,
	MODE_NORMAL,
};

/**
 * struct follower - one lock
 * @receiver: takes the frames
 * @record: of the lock
 * @mac: judges them
 * @pcs: delimits them
 * @unproven: what it has counted since the lock was last seen to hold
 * @proven_to: which was here
 * @delivered_to: the end of the SSD of the last frame that the receiver was given
 * @had_good_frame: so the polarity is certain
 * @mode: as last told
 * @other_words: of idles in a row that have said otherwise
 * @other_from: the first of them
 * @at_end: a bad frame is now one that the stream's end has cut
 */
struct follower {
	struct receiver *receiver;
	struct lock_record *record;
	struct baset1_mac mac;
	struct t100_rx pcs;
	struct baset1_counters unproven;
	u64 proven_to;
	u64 delivered_to;
	bool had_good_frame;
	enum mode mode;
	unsigned int other_words;
	u64 other_from;
	bool at_end;
};

static struct idle_lock found;
static bool has_locked;

static void start(struct receiver *receiver)
{
	has_locked = false;
}

static bool find(struct receiver *receiver, u64 from, u64 to, u64 *start)
{
	if (!idle_search(receiver->window, receiver->roles, from, to, &found))
		return false;
	*start = found.start;
	return true;
}

static bool has_errors(const struct baset1_counters *counters)
{
	return counters->bad_ssds || counters->bad_esds || counters->error_esds ||
	       counters->jabbers;
}

static void prove(struct follower *follower, u64 position)
{
	struct baset1_counters *counters = &follower->receiver->counters;
	struct baset1_counters *unproven = &follower->unproven;

	follower->proven_to = max(follower->proven_to, position);
	if (!has_errors(unproven))
		return;
	counters->bad_ssds += unproven->bad_ssds;
	counters->bad_esds += unproven->bad_esds;
	counters->error_esds += unproven->error_esds;
	counters->jabbers += unproven->jabbers;
	*unproven = (struct baset1_counters){};
}

/* After an SSD that is a pair too long, a preamble looks inverted. So the next
 * one may change the polarity again, until a frame is good.
 */
static void take_polarity(struct follower *follower, const struct baset1_rx_frame *frame)
{
	follower->had_good_frame |= frame->verdict == BASET1_FRAME_GOOD;
	follower->pcs.polarity_known = follower->had_good_frame;
	follower->record->sender.polarity = polarity_of(follower->pcs.reversed);
}

static enum mode mode_of(bool send_n, bool status)
{
	if (send_n)
		return MODE_NORMAL;
	return status ? MODE_TRAINING_OTHER_STATUS : MODE_TRAINING;
}

static enum timeline_kind kind_of(enum mode mode)
{
	return mode == MODE_NORMAL ? TIMELINE_DATA : TIMELINE_TRAINING;
}

/* @position is that of a word of idles. */
static void watch_mode(struct follower *follower, u64 position)
{
	enum mode mode = mode_of(follower->pcs.send_n, follower->pcs.rem_rcvr_ok);
	bool same_kind = kind_of(mode) == kind_of(follower->mode);

	if (mode == follower->mode) {
		follower->other_words = 0;
		return;
	}
	if (!follower->other_words++)
		follower->other_from = position;
	if (follower->other_words < STEADY_WORDS)
		return;
	narrate_extend(follower->receiver, follower->other_from);
	narrate_begin(follower->receiver, kind_of(mode), follower->other_from,
		      same_kind ? "its receiver's status changes" : "");
	follower->mode = mode;
	follower->other_words = 0;
}

/* Noise makes an SSD and the start of a preamble now and then, but no SFD after them. */
static bool may_be_noise(const struct follower *follower, const struct baset1_rx_frame *frame)
{
	return follower->unproven.bad_ssds && !frame_had_sfd(&follower->mac, frame);
}

static void receive_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct follower *follower = container_of(mac, struct follower, mac);
	u64 end = frame->time + (frame->len + BASET1_FCS_LEN) * T100_OCTET_TICKS;

	if (may_be_noise(follower, frame))
		return;
	take_polarity(follower, frame);
	if (frame->verdict == BASET1_FRAME_GOOD)
		prove(follower, end / T100_SYMBOL_TICKS);
	else if (follower->at_end)
		return;
	follower->delivered_to = frame->time / T100_SYMBOL_TICKS + 2 * T100_DELIMITER_PAIRS;
	receiver_take_frame(follower->receiver, mac, frame);
}

static const struct baset1_mac_ops mac_ops = {
	.receive = receive_frame,
};

/* A word at a time, to know within a word where the idles end. */
static u32 receive_word(struct follower *follower, const struct window *window, u64 position)
{
	u8 symbols[BASET1_PACKED_SIZE(WORD_SYMBOLS)];
	u32 count = min_t(u64, window->end - position, WORD_SYMBOLS);
	struct baset1_run run = {
		.start = position * T100_SYMBOL_TICKS,
		.symbols = symbols,
		.count = count,
		.period = T100_SYMBOL_TICKS,
		.alphabet = BASET1_PAM3,
	};

	window_pack(window, position, count, symbols);
	baset1_t100_rx_run(&follower->pcs, &run);
	if (follower->pcs.since_idles)
		return count;
	watch_mode(follower, position);
	/* An error after the word's idles may be the start of another signal. */
	if (follower->pcs.false_carrier)
		follower->proven_to = max(follower->proven_to, position);
	else
		prove(follower, position);
	return count;
}

static void receive_lock(struct follower *follower, struct window *window, u64 position)
{
	while (follower->pcs.locked) {
		window_fill(window, position + WORD_SYMBOLS);
		if (position == window->end)
			break;
		position += receive_word(follower, window, position);
		window_release(window, min(position, follower->proven_to), 0);
	}
	if (follower->pcs.locked && !has_errors(&follower->unproven))
		prove(follower, position);
	else if (follower->pcs.silent && !has_errors(&follower->unproven))
		prove(follower, follower->pcs.now / T100_SYMBOL_TICKS - 2 * follower->pcs.zeros);
	follower->proven_to = max(follower->proven_to, follower->delivered_to);
	follower->at_end = true;
	baset1_mac_receive_loss(&follower->mac);
}

static u64 follow(struct receiver *receiver)
{
	enum mode mode = mode_of(found.pcs.send_n, found.pcs.rcvr_ok);
	static struct follower follower;
	struct lock_record *record = receiver_add_lock(receiver, &(struct lock_record){
		.sender = sender_of(&phy_100base_t1, found.pcs.role, POLARITY_UNKNOWN),
		.start = found.start,
		.scrambler_state = found.pcs.cells,
		.pair_order = found.pcs.swapped ? "tb-ta" : "ta-tb",
	}, kind_of(mode), found.start);

	follower = (struct follower){
		.receiver = receiver, .record = record, .proven_to = found.end, .mode = mode
	};
	baset1_mac_init(&follower.mac, &mac_ops, baset1_impl_find(NULL), T100_OCTET_TICKS);
	baset1_t100_rx_start(&follower.pcs, &follower.mac, &follower.unproven, &found.pcs);
	receive_lock(&follower, receiver->window, found.start);

	record->symbols = follower.proven_to - found.start;
	clock_hear(&receiver->clock, T100_SYMBOL_TICKS, follower.proven_to);
	narrate_extend(receiver, follower.proven_to);
	if (follower.proven_to < receiver->window->end)
		narrate_loss(receiver, follower.pcs.silent ? "" : "no idles follow",
			     !follower.pcs.locked);
	has_locked = true;
	return follower.proven_to;
}

static void print_counts(FILE *file, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	if (!has_locked)
		return;
	fprintf(file,
		"PCS:       %llu bad SSD%s, %llu bad ESD%s, %llu error ESD%s, %llu jabber%s\n",
		counters->bad_ssds, plural(counters->bad_ssds),
		counters->bad_esds, plural(counters->bad_esds),
		counters->error_esds, plural(counters->error_esds),
		counters->jabbers, plural(counters->jabbers));
}

static void json_keys(struct json *json, const struct receiver *receiver)
{
	json_number(json, "bad_ssds", receiver->counters.bad_ssds);
	json_number(json, "bad_esds", receiver->counters.bad_esds);
	json_number(json, "error_esds", receiver->counters.error_esds);
	json_number(json, "jabbers", receiver->counters.jabbers);
}

const struct listener t100_listener = {
	.start		= start,
	.find		= find,
	.follow		= follow,
	.print_counts	= print_counts,
	.json		= json_keys,
};
