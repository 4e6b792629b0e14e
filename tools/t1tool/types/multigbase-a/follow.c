// SPDX-License-Identifier: GPL-2.0
/* A bad superframe is followed by a look ahead. If no good one comes, the search
 * starts over from the bad one, so nothing after a slip is missed.
 */
#include <assert.h>

#include "decode/fec-report.h"
#include "decode/verdict.h"
#include "follow.h"
#include "listener.h"
#include "options.h"

static_assert((MGA_PATIENCE + 4) * MGA_CYCLE_TICKS < WINDOW_SPAN, "the window is too small");

static void receive_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	struct mga_follower *follower = container_of(mac, struct mga_follower, mac);
	bool is_tail = follower->at_start && !frame_had_sfd(mac, frame);

	if (frame->verdict == BASET1_FRAME_GOOD ||
	    (!is_tail && !follower->at_edge && frame->time >= follower->whole_from))
		receiver_take_frame(follower->receiver, mac, frame);
	follower->at_start &= is_tail;
}

static const struct baset1_mac_ops mac_ops = {
	.receive = receive_frame,
};

static s64 end_of(const struct mga_lock *lock, s64 n)
{
	return mga_lock_position(lock, n) + burst_superframe(&lock->burst);
}

/* Whether superframe @n is a part of the signal, given that @beside is. */
static bool belongs(const struct mga_lock *lock, const struct window *window, s64 n, s64 beside)
{
	struct burst burst = mga_lock_burst(lock, n);

	return mga_lock_hears(lock, window, n) &&
	       (burst.payload == mga_lock_burst(lock, beside).payload ||
		burst_has_header(window, &burst));
}

s64 mga_follow_back(const struct mga_lock *lock, const struct window *window, s64 proven,
		    u64 *start)
{
	s64 first, position;
	struct burst burst;

	for (s64 n = proven - 1; n >= proven - MGA_PATIENCE; n--)
		if (mga_lock_prove(lock, window, n))
			proven = n;
	for (first = proven; belongs(lock, window, first - 1, first);)
		first--;

	burst = mga_lock_burst(lock, first);
	position = mga_lock_index(lock, first) ? mga_lock_position(lock, first) :
						 burst_start(&burst);
	if (mga_lock_index(lock, first) && mga_lock_position(lock, first - 1) < 0)
		position = 0;
	*start = max_t(s64, position, window->first);
	return first;
}

/* What the stream holds of superframe @n has no FEC, but a frame in it still has its FCS. */
static void receive_part(struct mga_follower *follower, s64 n)
{
	const struct window *window = follower->receiver->window;
	const struct mga_lock *lock = &follower->lock;
	const struct mga_path *path = lock->burst.path;
	s64 position = mga_lock_position(lock, n), period = burst_period(&lock->burst);
	struct mga_place place = {
		path, position * period, mga_lock_position(lock, n + 1) * period
	};
	struct mga_rx *pcs = &follower->pcs;
	s64 missing = -position * 8 * mga_superframe_octets(path) / burst_superframe(&lock->burst);

	if (burst_is_quiet(window, position, burst_superframe(&lock->burst)))
		return;
	mga_lock_read(lock, window, n, &pcs->frame);
	mga_blocks_unpack(path, &pcs->frame, &pcs->blocks);
	for (u32 i = 0; i < path->depth * MGA_BLOCKS && mga_block_bit(i) < missing; i++)
		mga_fill_blocks(&pcs->blocks, i, i + 1, MGA_IDLE_PAYLOAD);
	baset1_mga_blocks_receive(&pcs->stream, &follower->mac, &pcs->blocks, &place);
	/* An error in it is not to cost the frame that begins next. */
	if (pcs->stream.state == MGA_STATE_E && !pcs->stream.holding)
		baset1_mga_rx_end(pcs);
}

static void open_lock(struct mga_follower *follower, u64 start)
{
	struct receiver *receiver = follower->receiver;
	const struct mga_lock *lock = &follower->lock;
	const struct mga_path *path = lock->burst.path;
	struct baset1_lfsr lfsr = mga_lock_lfsr(lock, follower->next);
	struct lock_record record = {
		.sender = sender_of(&phy_multigbase_a, lock->role,
				    polarity_of(lock->burst.reversed)),
		.symbol_ticks = burst_period(&lock->burst),
		.start = start,
		.scrambler_state = baset1_bits_reverse(lfsr.history, baset1_lfsr_degree(&lfsr)),
	};

	record.sender.path = mga_describe_path(path, lock->precoder);
	follower->record = receiver_add_lock(receiver, &record, TIMELINE_DATA, start);
	receiver->has_fec = true;
	oam_watch_start(&receiver->oam, true);

	baset1_mac_init(&follower->mac, &mac_ops, baset1_impl_find(NULL), 0);
	baset1_mga_rx_start(&follower->pcs, &follower->mac, &receiver->counters, path, &lfsr,
			    lock->precoder, lock->burst.reversed);
	mga_lock_tune(lock, receiver->window, follower->next, &follower->pcs.modem);
	follower->pcs.index = mga_lock_index(lock, follower->next);
	follower->bursts += !!follower->pcs.index;
	follower->whole_from = mga_lock_position(lock, follower->next) * record.symbol_ticks;
	follower->at_start = true;
	follower->at_edge = true;
	if (mga_lock_position(lock, follower->next - 1) < 0)
		receive_part(follower, follower->next - 1);
	follower->at_edge = false;
	follower->faulting = false;
}

/* Whether a good superframe comes soon after the one that is being read. */
static bool look_ahead(struct mga_follower *follower)
{
	struct window *window = follower->receiver->window;

	for (s64 n = follower->next + 1; n <= follower->next + MGA_PATIENCE; n++) {
		if (!window_fill(window, end_of(&follower->lock, n)))
			break;
		if (mga_lock_prove(&follower->lock, window, n)) {
			follower->proven = n;
			return true;
		}
	}
	return false;
}

/* A burst may come early or late, as when a follower's clock slips in the quiet. */
static void find_next_burst(struct mga_follower *follower)
{
	struct window *window = follower->receiver->window;
	struct mga_lock moved = follower->lock;
	struct burst due = mga_lock_burst(&moved, follower->next), found;
	s64 limit = due.payload + burst_cycle(&due) / 2;

	window_fill(window, end_of(&moved, follower->next));
	if (burst_has_header(window, &due))
		return;
	window_fill(window, limit + burst_superframe(&due));
	if (!burst_hunt(window, end_of(&moved, follower->next - 1), limit, &found))
		return;
	moved.burst.payload += found.payload - due.payload;
	if (mga_lock_prove(&moved, window, follower->next))
		follower->lock = moved;
}

static void tell_fec(struct mga_follower *follower, const struct baset1_counters *before)
{
	struct receiver *receiver = follower->receiver;
	const struct baset1_counters *now = &receiver->counters;
	u64 start = mga_lock_position(&follower->lock, follower->next);
	u64 end = end_of(&follower->lock, follower->next);
	u32 depth = follower->pcs.path->depth;

	if (now->rs_corrected_frames != before->rs_corrected_frames)
		fec_tell_corrected(receiver, start, end,
				   now->rs_corrected_frames - before->rs_corrected_frames,
				   now->rs_corrected_symbols - before->rs_corrected_symbols,
				   depth * MGA_PARITY_OCTETS / 2);
	if (now->rs_uncorrectable_frames != before->rs_uncorrectable_frames)
		fec_tell_uncorrectable(receiver, start, end, now->rs_uncorrectable_frames -
				       before->rs_uncorrectable_frames);
	follower->record->rs_frames += depth;
}

/* A PHY sends it in PCS_TEST. The superframe's first block will tell. */
static void tell_fault(struct mga_follower *follower, u64 position)
{
	u64 first = get_unaligned_le64(follower->pcs.frame.octets);
	bool faulting = first == (MGA_FAULT_PAYLOAD << 1 | 1);

	if (faulting != follower->faulting)
		narrate_mark(follower->receiver, TIMELINE_LINK, position,
			     faulting ? "Local Fault" : "Local Fault ends");
	follower->faulting = faulting;
}

/* Returns false if the lock is lost. */
static bool receive_superframe(struct mga_follower *follower)
{
	struct receiver *receiver = follower->receiver;
	const struct mga_lock *lock = &follower->lock;
	struct baset1_counters before = receiver->counters;
	s64 position = mga_lock_position(lock, follower->next);
	struct mga_rx *pcs = &follower->pcs;
	struct mga_symbols symbols;
	bool good;

	if (!mga_lock_index(lock, follower->next))
		baset1_mga_rx_begin_burst(pcs);
	/* A PHY refuses good frames while errors are frequent; a decoder wants them. */
	baset1_monitor_restart(&pcs->monitor);
	burst_load(receiver->window, &lock->burst, position, pcs->path->alphabet, &symbols);
	good = baset1_mga_rx_superframe(pcs, symbols.packed, position * burst_period(&lock->burst));
	if (receiver->counters.rs_corrected_frames != before.rs_corrected_frames)
		good &= receiver->counters.invalid_blocks == before.invalid_blocks;
	if (!good && follower->next > follower->proven && !look_ahead(follower)) {
		/* Take back its counts: it may be the next lock's. */
		receiver->counters = before;
		return false;
	}

	tell_fec(follower, &before);
	if (good)
		tell_fault(follower, position);
	follower->at_start &= good;
	follower->bursts += pcs->index == 1;
	if (pcs->index == pcs->path->superframes)
		oam_watch_take(receiver, pcs->oam == MGA_OAM_LOST ? BASET1_OAM_LOST : pcs->oam,
			       end_of(lock, follower->next));
	return true;
}

/* Returns true if the lock was lost, and false if the stream ended. */
static bool receive_bursts(struct mga_follower *follower)
{
	struct window *window = follower->receiver->window;
	const struct mga_lock *lock = &follower->lock;

	for (;; follower->next++) {
		if (!mga_lock_index(lock, follower->next) && follower->next > follower->proven)
			find_next_burst(follower);
		if (!window_fill(window, end_of(lock, follower->next)))
			return false;
		if (!receive_superframe(follower))
			return true;
		window_release(window, end_of(lock, follower->next), BURST_MAX_HOLD);
	}
}

static void tell_loss(struct mga_follower *follower)
{
	const struct window *window = follower->receiver->window;
	s64 n = follower->next;

	while (n < follower->next + MGA_PATIENCE && belongs(&follower->lock, window, n, n - 1))
		n++;
	follower->trailing = n - follower->next;
	narrate_loss(follower->receiver, follower->trailing ? "no good RS frame follows" : "",
		     !window->ended || end_of(&follower->lock, n) <= (s64)window->end);
}

u64 mga_follow(struct mga_follower *follower, u64 start)
{
	struct receiver *receiver = follower->receiver;
	const struct mga_lock *lock = &follower->lock;
	struct window *window = receiver->window;
	struct burst due;
	bool lost;
	s64 end;

	open_lock(follower, start);
	lost = receive_bursts(follower);
	due = mga_lock_burst(lock, follower->next);
	end = burst_skip_quiet(window, end_of(lock, follower->next - 1), burst_start(&due));
	end = max(end, end_of(lock, follower->next - 1));
	follower->at_edge = !lost;
	if (!lost)
		receive_part(follower, follower->next);
	baset1_mga_rx_end(&follower->pcs);

	/* Between bursts, what is left may be the start of another signal. */
	if (!lost && mga_lock_index(lock, follower->next))
		end = window->end;
	follower->record->symbols = end - start;
	clock_hear(&receiver->clock, burst_period(&due), end_of(lock, follower->next - 1));
	narrate_extend(receiver, end);
	if (lost)
		tell_loss(follower);
	return end;
}

/* Only the next signal's start tells how many bad superframes the last one ended with. */
void mga_follower_yield(struct mga_follower *follower, u64 position)
{
	struct receiver *receiver = follower->receiver;

	for (; follower->trailing && end_of(&follower->lock, follower->next) <= (s64)position;
	     follower->trailing--, follower->next++) {
		struct baset1_counters before = receiver->counters;

		receiver->counters.rs_frames += follower->pcs.path->depth;
		receiver->counters.rs_uncorrectable_frames += follower->pcs.path->depth;
		tell_fec(follower, &before);
	}
	follower->trailing = 0;
}
