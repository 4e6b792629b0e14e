// SPDX-License-Identifier: GPL-2.0
/* A PHY gives up after 40 bad RS frames, and trains again. Here the symbols are
 * kept, so a bad frame is followed by a look ahead. If no good one comes, the
 * search starts over from the bad frame, and nothing after a slip is missed.
 * Quiet is treated alike, as it looks the same whether or not a refresh will end it.
 */
#include <assert.h>

#include "decode/fec-report.h"
#include "follow.h"
#include "io/pcapng.h"
#include "line/1000base-t1/phy.h"
#include "quiet.h"

/* The FEC mends a slip near a frame's end, and the next frame then starts early. */
#define SLIP_MARGIN	(T1000_RS_PARITY * RS_SYMBOL_LENGTH)

/* The Refresh Monitor's window, in frame periods. */
#define MAX_QUIET	(T1000_REFRESH_LIMIT * REFRESH_CYCLE)
static_assert((MAX_QUIET + 2) * T1000_FRAME_SYMBOLS < WINDOW_SPAN, "the window is too small");

static void receive_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct follower *follower = container_of(mac, struct follower, mac);

	if (frame->verdict == BASET1_FRAME_GOOD ||
	    (!follower->at_end && frame->time >= follower->whole_from))
		receiver_take_frame(follower->receiver, mac, frame);
}

static const struct baset1_mac_ops mac_ops = {
	.receive = receive_frame,
};

/* The stream starts inside the RS frame before @lock's. */
static void receive_head(struct follower *follower, struct lock lock)
{
	u32 missing = T1000_FRAME_SYMBOLS - lock.start;
	u32 first = DIV_ROUND_UP(missing, BLOCK_LENGTH);

	follower->whole_from = lock.start * T1000_SYMBOL_TICKS + 1;
	lock_move(&lock, -T1000_FRAME_SYMBOLS);
	if (first < T1000_BLOCKS)
		rs_reader_take_part(&follower->reader, &lock, first, T1000_BLOCKS);
}

/* The stream ends inside @lock's RS frame. */
static void receive_tail(struct follower *follower, const struct lock *lock)
{
	u32 blocks = (follower->receiver->window->end - lock->start) / BLOCK_LENGTH;

	follower->at_end = true;
	rs_reader_take_part(&follower->reader, lock, 0, min_t(u32, blocks, T1000_BLOCKS));
}

static void count_rs_frames(struct follower *follower, unsigned int frames)
{
	follower->record->rs_frames += frames;
	follower->record->symbols += frames * T1000_FRAME_SYMBOLS;
}

static void count_uncorrectable(struct follower *follower, u64 start, unsigned int frames)
{
	if (!frames)
		return;
	fec_tell_uncorrectable(follower->receiver, start, start + frames * T1000_FRAME_SYMBOLS,
			       frames);
	follower->receiver->counters.rs_frames += frames;
	follower->receiver->counters.rs_uncorrectable_frames += frames;
	count_rs_frames(follower, frames);
}

/* Only the @next signal's start tells how many bad frames the last one ended with. */
void follower_yield(struct follower *follower, u64 next)
{
	u64 room = (next + SLIP_MARGIN - follower->position) / T1000_FRAME_SYMBOLS;
	unsigned int frames = min_t(u64, follower->trailing, room);

	count_uncorrectable(follower, follower->position, frames);
	follower->position += frames * T1000_FRAME_SYMBOLS;
	follower->trailing = 0;
}

static void open_lock(struct follower *follower, const struct lock *lock)
{
	struct receiver *receiver = follower->receiver;
	u64 floor = min(max(follower->position, receiver->window->first), lock->start);
	int leading = count_pam3_frames(receiver->window, lock->start, -1, lock->start - floor);
	bool quiet = classify_period(lock, receiver->window) != PERIOD_SIGNAL;
	struct lock first = *lock;
	u64 start = lock->start;

	lock_move(&first, -leading * T1000_FRAME_SYMBOLS);
	if (start < T1000_FRAME_SYMBOLS)
		start = narrator_sound_from(&receiver->narrator, start);
	follower->record = receiver_add_lock(receiver, &(struct lock_record){
		.sender = sender_of(&phy_1000base_t1, lock->role, polarity_of(lock->reversed)),
		.start = first.start,
		.scrambler_state = baset1_t1000_scrambler_state(&first.scrambler),
	}, quiet ? TIMELINE_LPI : TIMELINE_DATA, start);
	receiver->has_fec = true;
	count_uncorrectable(follower, first.start, leading);

	rs_reader_start(&follower->reader, receiver, &follower->mac, lock);
	oam_watch_start(&receiver->oam, false);
	if (lock->start < T1000_FRAME_SYMBOLS)
		receive_head(follower, *lock);
}

/* Whether a good RS frame or refresh comes, from @lock's period on, before a PHY
 * would give up. The end of the stream will do, if no refresh is yet due.
 */
static bool look_ahead(struct follower *follower, struct lock lock, unsigned int bad)
{
	struct window *window = follower->receiver->window;

	for (unsigned int i = 0; i < MAX_QUIET && bad < T1000_BLOCK_LOCK_LIMIT; i++) {
		enum period period;

		follower->proven_to = lock.start + T1000_FRAME_SYMBOLS;
		if (!window_fill(window, follower->proven_to))
			return !bad && i < REFRESH_CYCLE;

		period = classify_period(&lock, window);
		follower->proven_by_refresh = period == PERIOD_REFRESH;
		if (period == PERIOD_REFRESH ||
		    (period == PERIOD_SIGNAL && lock_frame_is_good(&lock, window)))
			return true;
		bad += period == PERIOD_SIGNAL || !follower->asleep;
		lock_move(&lock, T1000_FRAME_SYMBOLS);
	}
	return false;
}

static void enter(struct follower *follower, enum timeline_kind kind, u64 position)
{
	if (follower->receiver->narrator.state->kind == kind)
		return;
	narrate_extend(follower->receiver, position);
	narrate_begin(follower->receiver, kind, position, "");
}

static bool receive_rs_frame(struct follower *follower, u64 start)
{
	const struct t1000_rx *pcs = &follower->reader.pcs;
	bool good = rs_reader_take(&follower->reader, start);

	if (good) {
		enter(follower, pcs->heard_sleep ? TIMELINE_LPI : TIMELINE_DATA, start);
		oam_watch_take(follower->receiver, t1000_frame_oam(&pcs->frame),
			       start + T1000_FRAME_SYMBOLS);
	}
	if (good && follower->asleep) {
		follower->asleep = false;
		follower->receiver->counters.rx_lpi_wakes++;
	}
	if (pcs->heard_sleep && !follower->asleep) {
		follower->asleep = true;
		follower->receiver->counters.rx_lpi_sleeps++;
	}
	return good;
}

static void receive_quiet(struct follower *follower, const struct lock *lock, enum period period)
{
	enter(follower, TIMELINE_LPI, lock->start);
	if (period != PERIOD_QUIET)
		oam_watch_take(follower->receiver,
			       lock_read_refresh(lock, follower->receiver->window),
			       lock->start + T1000_FRAME_SYMBOLS);
	follower->asleep = true;
	follower->refreshes += period == PERIOD_REFRESH;
	follower->receiver->counters.rx_lpi_bad_refreshes += period == PERIOD_BAD_REFRESH;
	follower->receiver->counters.rx_lpi_ticks += T1000_FRAME_TICKS;
	baset1_t1000_scrambler_skip(&follower->reader.pcs.scrambler, 1);
}

static bool outlasts_bad_frame(struct follower *follower, struct lock lock)
{
	struct receiver *receiver = follower->receiver;
	u64 start = lock.start;

	lock_move(&lock, T1000_FRAME_SYMBOLS);
	if (start >= follower->proven_to && !look_ahead(follower, lock, 1)) {
		/* Take back its count: it may be the next lock's. */
		receiver->counters.rs_frames--;
		receiver->counters.rs_uncorrectable_frames--;
		return false;
	}
	fec_tell_uncorrectable(receiver, start, lock.start, 1);
	oam_watch_take(receiver, BASET1_OAM_LOST, lock.start);
	return true;
}

/* Take the frame period at @lock's start. Returns false if the lock is lost. */
static bool receive_period(struct follower *follower, struct lock lock)
{
	enum period period = classify_period(&lock, follower->receiver->window);
	u64 start = lock.start;

	if (period != PERIOD_SIGNAL) {
		if (start >= follower->proven_to && !look_ahead(follower, lock, 0))
			return false;
		/* A refresh shows a sleep frame that was lost, or came before the stream. */
		if (follower->asleep || follower->proven_by_refresh) {
			receive_quiet(follower, &lock, period);
			return true;
		}
	}

	if (!receive_rs_frame(follower, start) && !outlasts_bad_frame(follower, lock))
		return false;
	count_rs_frames(follower, 1);
	return true;
}

/* Returns true if the lock was lost, and false if the stream ended. */
static bool follow(struct follower *follower, struct lock lock)
{
	struct window *window = follower->receiver->window;

	follower->position = lock.start;
	follower->trailing = 0;
	follower->proven_to = 0;
	follower->asleep = false;
	while (window_fill(window, lock.start + T1000_FRAME_SYMBOLS)) {
		if (!receive_period(follower, lock)) {
			follower->trailing = count_pam3_frames(window, lock.start, 1,
							       window->end - lock.start);
			return true;
		}
		lock_move(&lock, T1000_FRAME_SYMBOLS);
		follower->position = lock.start;
		window_release(window, lock.start, SLIP_MARGIN);
	}
	receive_tail(follower, &lock);
	return false;
}

void follower_init(struct follower *follower, struct receiver *receiver)
{
	*follower = (struct follower){ .receiver = receiver };
	baset1_mac_init(&follower->mac, &mac_ops, baset1_impl_find(NULL), T1000_OCTET_TICKS);
	baset1_mac_receive_loss(&follower->mac);
}

/* Bad RS frames up to the end of the stream may be too few to end a lock. */
static void tell_loss(struct follower *follower)
{
	u64 left = follower->receiver->window->end - follower->position;

	narrate_loss(follower->receiver, follower->trailing ? "no good RS frame follows" : "",
		     left / T1000_FRAME_SYMBOLS > follower->trailing);
}

/* Returns where the search is to go on. */
u64 follower_run(struct follower *follower, const struct lock *lock)
{
	struct receiver *receiver = follower->receiver;
	bool lost;

	open_lock(follower, lock);
	lost = follow(follower, *lock);
	baset1_mac_receive_loss(&follower->mac);
	clock_hear(&receiver->clock, T1000_SYMBOL_TICKS, follower->position);
	follower->record->pointers = pointers_name(follower->reader.pointers);
	narrate_extend(receiver, lost ? follower->position : receiver->window->end);
	if (lost)
		tell_loss(follower);
	return lost ? follower->position - SLIP_MARGIN : receiver->window->end;
}

static void discard(struct receiver *receiver, const struct packet *packet)
{
}

/* @window holds a whole stream, and is left so. */
static bool gives_a_frame(struct window *window, const struct lock *lock)
{
	static struct timeline unused;
	struct receiver trial = {
		.deliver = discard, .window = window, .narrator.timeline = &unused
	};
	static struct follower follower;

	follower_init(&follower, &trial);
	follower_run(&follower, lock);
	window->first = 0;
	return trial.verdicts[BASET1_FRAME_GOOD];
}

/* Between two cut RS frames, zeros may be the payload of one whole Ethernet frame,
 * whose FCS then shows the boundary. Try the latest first: at a boundary that is
 * a block early, the FEC would turn parity into more zeros.
 */
bool find_boundary_by_fcs(struct window *window, struct lock *lock)
{
	if (window->end > LOCK_CONFIRM_FRAMES * T1000_FRAME_SYMBOLS)
		return false;
	lock_move(lock, T1000_FRAME_SYMBOLS - lock->start / 2 * 2);
	while (lock->start >= 2) {
		lock_move(lock, -2);
		if (lock_frame_is_good(lock, window) && gives_a_frame(window, lock))
			return true;
	}
	return false;
}
