// SPDX-License-Identifier: GPL-2.0
/* A PHY gives up after 40 bad RS frames, and trains again. Here the symbols are
 * kept, so a bad frame is followed by a look ahead. If no good one comes, the
 * search starts over from the bad frame, and nothing after a slip is missed.
 * Quiet is treated alike, as it looks the same whether or not a refresh will end it.
 */
#include <assert.h>

#include "line/1000base-t1/block.h"
#include "line/1000base-t1/lpi.h"
#include "line/symbols.h"
#include "quiet.h"
#include "receiver.h"

/* The FEC mends a slip near a frame's end, and the next frame then starts early. */
#define SLIP_MARGIN	(T1000_RS_PARITY * RS_SYMBOL_LENGTH)

/* The Refresh Monitor's window, in frame periods. */
#define MAX_QUIET	(T1000_REFRESH_LIMIT * REFRESH_CYCLE)
static_assert((MAX_QUIET + 2) * T1000_FRAME_SYMBOLS < WINDOW_SPAN, "the window is too small");

static void receive_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct receiver *receiver = container_of(mac, struct receiver, mac);

	if (frame->verdict == BASET1_FRAME_GOOD)
		receiver->deliver(receiver, frame);
	else if (receiver->at_end || frame->time < receiver->whole_from)
		return;
	receiver->verdicts[frame->verdict]++;
}

static const struct baset1_mac_ops mac_ops = {
	.receive = receive_frame,
};

static struct lock_record *latest_record(struct receiver *receiver)
{
	return &receiver->locks[min_t(u64, receiver->lock_count - 1, RECEIVER_LOCKS_KEPT)];
}

/* The blocks from @first to @end of an RS frame that the stream holds only in
 * part. They have no FEC, but a frame among them still has its FCS.
 */
static void receive_part(struct receiver *receiver, const struct lock *lock, u32 first, u32 end)
{
	u32 octets = (end - first) * T1000_BLOCK_OCTETS, skipped = first * T1000_BLOCK_OCTETS;
	u64 time = lock->start * T1000_SYMBOL_TICKS + skipped * T1000_OCTET_TICKS;
	s8 levels[T1000_LEAD_SYMBOLS + T1000_FRAME_SYMBOLS] = {};
	struct t1000_symbols symbols = {};
	struct t1000_frame frame = {};
	struct baset1_gmii gmii = {};
	bool ready = true;

	memcpy(levels + T1000_LEAD_SYMBOLS + first * BLOCK_LENGTH,
	       window_at(receiver->window, lock->start + first * BLOCK_LENGTH),
	       (end - first) * BLOCK_LENGTH);
	baset1_symbols_pack(symbols.bytes, levels, sizeof(levels));
	receiver->mac.impl->t1000_demap(&symbols, lock->reversed,
					t1000_scrambler_mask(&lock->scrambler), &frame);
	t1000_blocks_decode(&frame, &gmii, &ready);

	memmove(gmii.octet, gmii.octet + skipped, octets);
	memmove(gmii.kind, gmii.kind + skipped, octets);
	/* With an invalid block, it may be no part of this signal. */
	if (!memchr(gmii.kind, BASET1_GMII_LOST, octets))
		baset1_mac_receive(&receiver->mac, &gmii, octets, time);
}

/* The stream starts inside the RS frame before @lock's. */
static void receive_head(struct receiver *receiver, struct lock lock)
{
	u32 missing = T1000_FRAME_SYMBOLS - lock.start;
	u32 first = DIV_ROUND_UP(missing, BLOCK_LENGTH);

	receiver->whole_from = lock.start * T1000_SYMBOL_TICKS + 1;
	lock_move(&lock, -T1000_FRAME_SYMBOLS);
	if (first < T1000_BLOCKS)
		receive_part(receiver, &lock, first, T1000_BLOCKS);
}

/* The stream ends inside @lock's RS frame. */
static void receive_tail(struct receiver *receiver, const struct lock *lock)
{
	u32 blocks = (receiver->window->end - lock->start) / BLOCK_LENGTH;

	receiver->at_end = true;
	receive_part(receiver, lock, 0, min_t(u32, blocks, T1000_BLOCKS));
}

static void count_uncorrectable(struct receiver *receiver, unsigned int frames)
{
	receiver->counters.rs_frames += frames;
	receiver->counters.rs_uncorrectable_frames += frames;
	latest_record(receiver)->rs_frames += frames;
}

/* Only the @next lock's start tells how many bad frames the last one ended with. */
static void close_lock(struct receiver *receiver, u64 next)
{
	u64 room = (next + SLIP_MARGIN - receiver->position) / T1000_FRAME_SYMBOLS;
	unsigned int frames = min_t(u64, receiver->trailing, room);

	if (frames)
		count_uncorrectable(receiver, frames);
	receiver->position += frames * T1000_FRAME_SYMBOLS;
}

static void open_lock(struct receiver *receiver, const struct lock *lock)
{
	u64 floor = min(max(receiver->position, receiver->window->first), lock->start);
	int leading = count_pam3_frames(receiver->window, lock->start, -1, lock->start - floor);
	struct lock_record *record;

	receiver->lock_count++;
	record = latest_record(receiver);
	*record = (struct lock_record){ .lock = *lock };
	lock_move(&record->lock, -leading * T1000_FRAME_SYMBOLS);
	count_uncorrectable(receiver, leading);

	t1000_rx_start(&receiver->pcs, &receiver->mac, &receiver->counters, &lock->scrambler,
		       lock->reversed);
	if (lock->start < T1000_FRAME_SYMBOLS)
		receive_head(receiver, *lock);
}

/* Whether a good RS frame or refresh comes, from @lock's period on, before a PHY
 * would give up. The end of the stream will do, if no refresh is yet due.
 */
static bool look_ahead(struct receiver *receiver, struct lock lock, unsigned int bad)
{
	struct window *window = receiver->window;

	for (unsigned int i = 0; i < MAX_QUIET && bad < T1000_BLOCK_LOCK_LIMIT; i++) {
		enum period period;

		receiver->proven_to = lock.start + T1000_FRAME_SYMBOLS;
		if (!window_fill(window, receiver->proven_to))
			return !bad && i < REFRESH_CYCLE;

		period = classify_period(&lock, window);
		receiver->proven_by_refresh = period == PERIOD_REFRESH;
		if (period == PERIOD_REFRESH ||
		    (period == PERIOD_SIGNAL && lock_frame_is_good(&lock, window)))
			return true;
		bad += period == PERIOD_SIGNAL || !receiver->asleep;
		lock_move(&lock, T1000_FRAME_SYMBOLS);
	}
	return false;
}

static bool receive_rs_frame(struct receiver *receiver, u64 start)
{
	static struct t1000_symbols symbols;
	bool good;

	lock_load(receiver->window, start, &symbols);
	/* A PHY refuses good frames while errors are frequent; a decoder wants them. */
	receiver->pcs.hi_rfer = false;
	good = t1000_rx_frame(&receiver->pcs, &symbols, start * T1000_SYMBOL_TICKS);

	if (good && receiver->asleep) {
		receiver->asleep = false;
		receiver->counters.rx_lpi_wakes++;
	}
	if (receiver->pcs.heard_sleep && !receiver->asleep) {
		receiver->asleep = true;
		receiver->counters.rx_lpi_sleeps++;
	}
	return good;
}

static void receive_quiet(struct receiver *receiver, enum period period)
{
	receiver->asleep = true;
	receiver->refreshes += period == PERIOD_REFRESH;
	receiver->counters.rx_lpi_bad_refreshes += period == PERIOD_BAD_REFRESH;
	receiver->counters.rx_lpi_ticks += T1000_FRAME_TICKS;
	t1000_scrambler_skip(&receiver->pcs.scrambler, 1);
}

/* Take the frame period at @lock's start. Returns false if the lock is lost. */
static bool receive_period(struct receiver *receiver, struct lock lock)
{
	enum period period = classify_period(&lock, receiver->window);
	u64 start = lock.start;

	if (period != PERIOD_SIGNAL) {
		if (start >= receiver->proven_to && !look_ahead(receiver, lock, 0))
			return false;
		/* A refresh shows a sleep frame that was lost, or came before the stream. */
		if (receiver->asleep || receiver->proven_by_refresh) {
			receive_quiet(receiver, period);
			return true;
		}
	}

	if (!receive_rs_frame(receiver, start) && start >= receiver->proven_to) {
		lock_move(&lock, T1000_FRAME_SYMBOLS);
		if (!look_ahead(receiver, lock, 1)) {
			/* Take back its count: it may be the next lock's. */
			receiver->counters.rs_frames--;
			receiver->counters.rs_uncorrectable_frames--;
			return false;
		}
	}
	latest_record(receiver)->rs_frames++;
	return true;
}

/* Returns true if the lock was lost, and false if the stream ended. */
static bool follow(struct receiver *receiver, struct lock lock)
{
	struct window *window = receiver->window;

	receiver->position = lock.start;
	receiver->trailing = 0;
	receiver->proven_to = 0;
	receiver->asleep = false;
	while (window_fill(window, lock.start + T1000_FRAME_SYMBOLS)) {
		if (!receive_period(receiver, lock)) {
			receiver->trailing = count_pam3_frames(window, lock.start, 1,
							       window->end - lock.start);
			return true;
		}
		lock_move(&lock, T1000_FRAME_SYMBOLS);
		receiver->position = lock.start;
		window_release(window, lock.start, SLIP_MARGIN);
	}
	receive_tail(receiver, &lock);
	return false;
}

static void start_mac(struct receiver *receiver)
{
	baset1_mac_init(&receiver->mac, &mac_ops, baset1_impl_find(NULL), T1000_OCTET_TICKS);
	baset1_mac_receive_loss(&receiver->mac);
}

static void discard(struct receiver *receiver, const struct baset1_rx_frame *frame)
{
}

/* @window holds a whole stream, and is left so. */
static bool gives_a_frame(struct window *window, const struct lock *lock)
{
	static struct receiver trial;

	trial = (struct receiver){ .deliver = discard, .window = window };
	start_mac(&trial);
	open_lock(&trial, lock);
	follow(&trial, *lock);
	baset1_mac_receive_loss(&trial.mac);
	window->first = 0;
	return trial.verdicts[BASET1_FRAME_GOOD];
}

/* Between two cut RS frames, zeros may be the payload of one whole Ethernet frame,
 * whose FCS then shows the boundary. Try the latest first: at a boundary that is
 * a block early, the FEC would turn parity into more zeros.
 */
static bool find_boundary_by_fcs(struct window *window, struct lock *lock)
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

static void receive_zeros(struct receiver *receiver)
{
	struct lock lock;

	if (!acquire_zeros(&receiver->acquirer, &lock))
		return;
	if (find_boundary_by_fcs(receiver->window, &lock)) {
		open_lock(receiver, &lock);
		follow(receiver, lock);
	} else {
		receiver->only_zeros = true;
		receiver->locks[0].lock = lock;
	}
}

void receiver_run(struct receiver *receiver, struct window *window, unsigned int roles)
{
	struct lock lock;
	u64 from = 0;

	receiver->window = window;
	acquirer_init(&receiver->acquirer, window, roles);
	start_mac(receiver);

	while (acquire(&receiver->acquirer, from, &lock)) {
		close_lock(receiver, lock.start);
		open_lock(receiver, &lock);
		if (!follow(receiver, lock))
			break;
		from = receiver->position - SLIP_MARGIN;
	}
	if (!receiver->lock_count)
		receive_zeros(receiver);
	close_lock(receiver, window->end);
	baset1_mac_receive_loss(&receiver->mac);
}
