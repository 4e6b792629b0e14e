// SPDX-License-Identifier: GPL-2.0
/* A PHY gives up after 40 bad RS frames, and trains again. Here the symbols are
 * kept, so a bad frame is followed by a look ahead. If no good one comes, the
 * search starts over from the bad frame, and nothing after a slip is missed.
 */
#include "line/1000base-t1/block.h"
#include "line/symbols.h"
#include "receiver.h"

/* The FEC mends a slip near a frame's end, and the next frame then starts early. */
#define SLIP_MARGIN	(T1000_RS_PARITY * RS_SYMBOL_LENGTH)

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

/* Where the next good RS frame starts, or 0 if block lock would be lost first. */
static u64 next_good_frame(struct window *window, struct lock lock)
{
	for (unsigned int bad = 1; bad < T1000_BLOCK_LOCK_LIMIT; bad++) {
		lock_move(&lock, T1000_FRAME_SYMBOLS);
		window_fill(window, lock.start + T1000_FRAME_SYMBOLS);
		if (lock_frame_is_good(&lock, window))
			return lock.start;
	}
	return 0;
}

static bool receive_rs_frame(struct receiver *receiver, u64 start)
{
	static struct t1000_symbols symbols;

	lock_load(receiver->window, start, &symbols);
	/* A PHY refuses good frames while errors are frequent; a decoder wants them. */
	receiver->pcs.hi_rfer = false;
	return t1000_rx_frame(&receiver->pcs, &symbols, start * T1000_SYMBOL_TICKS);
}

/* Take back the count of the bad frame at @start: it may be the next lock's. */
static void lose_lock(struct receiver *receiver, u64 start)
{
	struct window *window = receiver->window;

	receiver->counters.rs_frames--;
	receiver->counters.rs_uncorrectable_frames--;
	receiver->trailing = count_pam3_frames(window, start, 1, window->end - start);
}

/* Returns true if the lock was lost, and false if the stream ended. */
static bool follow(struct receiver *receiver, struct lock lock)
{
	struct window *window = receiver->window;
	u64 good_at = 0;

	receiver->position = lock.start;
	receiver->trailing = 0;
	while (window_fill(window, lock.start + T1000_FRAME_SYMBOLS)) {
		if (!receive_rs_frame(receiver, lock.start) && lock.start >= good_at) {
			good_at = next_good_frame(window, lock);
			if (!good_at) {
				lose_lock(receiver, lock.start);
				return true;
			}
		}
		latest_record(receiver)->rs_frames++;
		lock_move(&lock, T1000_FRAME_SYMBOLS);
		receiver->position = lock.start;
		window_release(window, lock.start, SLIP_MARGIN);
	}
	receive_tail(receiver, &lock);
	return false;
}

void receiver_run(struct receiver *receiver, struct window *window, unsigned int roles)
{
	struct lock lock;
	u64 from = 0;

	receiver->window = window;
	acquirer_init(&receiver->acquirer, window, roles);
	baset1_mac_init(&receiver->mac, &mac_ops, baset1_impl_find(NULL), T1000_OCTET_TICKS);
	baset1_mac_receive_loss(&receiver->mac);

	while (acquire(&receiver->acquirer, from, &lock)) {
		close_lock(receiver, lock.start);
		open_lock(receiver, &lock);
		if (!follow(receiver, lock))
			break;
		from = receiver->position - SLIP_MARGIN;
	}
	close_lock(receiver, window->end);
	baset1_mac_receive_loss(&receiver->mac);
}
