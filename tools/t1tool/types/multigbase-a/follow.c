// SPDX-License-Identifier: GPL-2.0
/* Reads the superframes of a MultiGBASE-A lock, in the way that decode/rs-lock.h describes. */
#include <assert.h>

#include "decode/receiver.h"
#include "decode/rs-lock.h"
#include "listener.h"
#include "type.h"

static_assert((MGA_MAX_BAD + 4) * MGA_CYCLE_TICKS < WINDOW_SPAN, "the window is too small");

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

	for (s64 n = proven - 1; n >= proven - MGA_MAX_BAD; n--)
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

/* Reads the part of superframe @n that the stream holds. It has no FEC, but a frame in it
 * still has its FCS.
 */
static void receive_part(struct mga_decoder *decoder, s64 n)
{
	const struct window *window = decoder->rs.receiver->window;
	const struct mga_lock *lock = &decoder->lock;
	const struct mga_path *path = lock->burst.path;
	s64 position = mga_lock_position(lock, n), period = burst_period(&lock->burst);
	struct mga_place place = {
		path, position * period, mga_lock_position(lock, n + 1) * period
	};
	struct mga_rx *pcs = &decoder->pcs;
	s64 missing = -position * 8 * mga_superframe_octets(path) / burst_superframe(&lock->burst);

	if (burst_is_quiet(window, position, burst_superframe(&lock->burst)))
		return;
	mga_lock_read(lock, window, n, &pcs->frame);
	mga_blocks_unpack(path, &pcs->frame, &pcs->blocks);
	for (u32 i = 0; i < path->depth * MGA_BLOCKS && mga_block_bit(i) < missing; i++)
		mga_fill_blocks(&pcs->blocks, i, i + 1, MGA_IDLE_PAYLOAD);
	baset1_mga_blocks_receive(&pcs->stream, &decoder->rs.mac, &pcs->blocks, &place);
	/* An error in this part must not spoil the frame that begins next. */
	if (pcs->stream.state == MGA_STATE_E && !pcs->stream.holding)
		baset1_mga_rx_end(pcs);
}

static void open_lock(struct mga_decoder *decoder, u64 start)
{
	struct receiver *receiver = decoder->rs.receiver;
	const struct mga_lock *lock = &decoder->lock;
	const struct mga_path *path = lock->burst.path;
	struct baset1_lfsr lfsr = mga_lock_lfsr(lock, decoder->next);
	struct lock_record record = {
		.sender = sender_of(&phy_multigbase_a, lock->role,
				    polarity_of(lock->burst.reversed)),
		.symbol_ticks = burst_period(&lock->burst),
		.start = start,
		.scrambler_state = baset1_bits_reverse(lfsr.history, baset1_lfsr_degree(&lfsr)),
	};

	record.sender.path = mga_describe_path(path, lock->precoder);
	rs_lock_init(&decoder->rs, receiver, 0);
	rs_lock_open(&decoder->rs, &record, TIMELINE_DATA, start, true);

	baset1_mga_rx_start(&decoder->pcs, &decoder->rs.mac, &receiver->counters, path, &lfsr,
			    lock->precoder, lock->burst.reversed);
	mga_lock_tune(lock, receiver->window, decoder->next, &decoder->pcs.modem);
	decoder->pcs.index = mga_lock_index(lock, decoder->next);
	decoder->bursts += !!decoder->pcs.index;
	decoder->rs.whole_from = mga_lock_position(lock, decoder->next) * record.symbol_ticks;
	decoder->rs.at_start = true;
	decoder->rs.at_edge = true;
	if (mga_lock_position(lock, decoder->next - 1) < 0)
		receive_part(decoder, decoder->next - 1);
	decoder->rs.at_edge = false;
	decoder->faulting = false;
}

/* Whether a good superframe comes soon after the one that is being read. */
static bool look_ahead(struct mga_decoder *decoder)
{
	struct window *window = decoder->rs.receiver->window;

	for (s64 n = decoder->next + 1; n <= decoder->next + MGA_MAX_BAD; n++) {
		if (!window_fill(window, end_of(&decoder->lock, n)))
			break;
		if (mga_lock_prove(&decoder->lock, window, n)) {
			decoder->proven = n;
			return true;
		}
	}
	return false;
}

/* A burst may come early or late, as when a follower's clock slips in the quiet. */
static void find_next_burst(struct mga_decoder *decoder)
{
	struct window *window = decoder->rs.receiver->window;
	struct mga_lock moved = decoder->lock;
	struct burst due = mga_lock_burst(&moved, decoder->next), found;
	s64 limit = due.payload + burst_cycle(&due) / 2;

	window_fill(window, end_of(&moved, decoder->next));
	if (burst_has_header(window, &due))
		return;
	window_fill(window, limit + burst_superframe(&due));
	if (!burst_hunt(window, end_of(&moved, decoder->next - 1), limit, &found))
		return;
	moved.burst.payload += found.payload - due.payload;
	if (mga_lock_prove(&moved, window, decoder->next))
		decoder->lock = moved;
}

static void report_fec(struct mga_decoder *decoder, const struct baset1_counters *before)
{
	struct receiver *receiver = decoder->rs.receiver;
	const struct baset1_counters *now = &receiver->counters;
	u64 start = mga_lock_position(&decoder->lock, decoder->next);
	u64 end = end_of(&decoder->lock, decoder->next);
	u32 depth = decoder->pcs.path->depth;

	if (now->rs_corrected_frames != before->rs_corrected_frames)
		report_corrected(receiver, start, end,
				 now->rs_corrected_frames - before->rs_corrected_frames,
				   now->rs_corrected_symbols - before->rs_corrected_symbols,
				   depth * MGA_PARITY_OCTETS / 2);
	if (now->rs_uncorrectable_frames != before->rs_uncorrectable_frames)
		report_uncorrectable(receiver, start, end, now->rs_uncorrectable_frames -
				       before->rs_uncorrectable_frames);
	decoder->rs.record->rs_frames += depth;
}

/* A PHY sends Local Fault in PCS_TEST. The superframe's first block shows whether it does. */
static void report_fault(struct mga_decoder *decoder, u64 position)
{
	u64 first = get_unaligned_le64(decoder->pcs.frame.octets);
	bool faulting = first == (MGA_FAULT_PAYLOAD << 1 | 1);

	if (faulting != decoder->faulting)
		events_mark(decoder->rs.receiver, TIMELINE_LINK, position,
			    faulting ? "Local Fault" : "Local Fault ends");
	decoder->faulting = faulting;
}

/* Returns false if the lock is lost. */
static bool receive_superframe(struct mga_decoder *decoder)
{
	struct receiver *receiver = decoder->rs.receiver;
	const struct mga_lock *lock = &decoder->lock;
	struct baset1_counters before = receiver->counters;
	s64 position = mga_lock_position(lock, decoder->next);
	struct mga_rx *pcs = &decoder->pcs;
	struct mga_symbols symbols;
	bool good;

	if (!mga_lock_index(lock, decoder->next))
		baset1_mga_rx_begin_burst(pcs);
	/* A PHY refuses good frames while errors are frequent; a decoder wants them. */
	baset1_monitor_restart(&pcs->monitor);
	burst_load(receiver->window, &lock->burst, position, pcs->path->alphabet, &symbols);
	good = baset1_mga_rx_superframe(pcs, symbols.packed, position * burst_period(&lock->burst));
	if (receiver->counters.rs_corrected_frames != before.rs_corrected_frames)
		good &= receiver->counters.invalid_blocks == before.invalid_blocks;
	if (!good && decoder->next > decoder->proven && !look_ahead(decoder)) {
		/* Take back this superframe's counts: it may belong to the next lock. */
		receiver->counters = before;
		return false;
	}

	report_fec(decoder, &before);
	if (good)
		report_fault(decoder, position);
	decoder->rs.at_start &= good;
	decoder->bursts += pcs->index == 1;
	if (pcs->index == pcs->path->superframes)
		oam_watch_take(receiver, pcs->oam == MGA_OAM_LOST ? BASET1_OAM_LOST : pcs->oam,
			       end_of(lock, decoder->next));
	return true;
}

/* Returns true if the lock was lost, and false if the stream ended. */
static bool receive_bursts(struct mga_decoder *decoder)
{
	struct window *window = decoder->rs.receiver->window;
	const struct mga_lock *lock = &decoder->lock;

	for (;; decoder->next++) {
		if (!mga_lock_index(lock, decoder->next) && decoder->next > decoder->proven)
			find_next_burst(decoder);
		if (!window_fill(window, end_of(lock, decoder->next)))
			return false;
		if (!receive_superframe(decoder))
			return true;
		window_release(window, end_of(lock, decoder->next), BURST_MAX_HOLD);
	}
}

static void report_loss(struct mga_decoder *decoder)
{
	const struct window *window = decoder->rs.receiver->window;
	s64 n = decoder->next;

	while (n < decoder->next + MGA_MAX_BAD && belongs(&decoder->lock, window, n, n - 1))
		n++;
	decoder->rs.trailing = n - decoder->next;
	rs_lock_lost(&decoder->rs,
		     !window->ended || end_of(&decoder->lock, n) <= (s64)window->end);
}

u64 mga_follow(struct mga_decoder *decoder, u64 start)
{
	struct receiver *receiver = decoder->rs.receiver;
	const struct mga_lock *lock = &decoder->lock;
	struct window *window = receiver->window;
	struct burst due;
	bool lost;
	s64 end;

	open_lock(decoder, start);
	lost = receive_bursts(decoder);
	due = mga_lock_burst(lock, decoder->next);
	end = burst_skip_quiet(window, end_of(lock, decoder->next - 1), burst_start(&due));
	end = max(end, end_of(lock, decoder->next - 1));
	decoder->rs.at_edge = !lost;
	if (!lost)
		receive_part(decoder, decoder->next);
	baset1_mga_rx_end(&decoder->pcs);

	/* Between bursts, what is left may be the start of another signal. */
	if (!lost && mga_lock_index(lock, decoder->next))
		end = window->end;
	decoder->rs.record->symbols = end - start;
	clock_hear(&receiver->clock, burst_period(&due), end_of(lock, decoder->next - 1));
	events_extend(receiver, end);
	if (lost)
		report_loss(decoder);
	return end;
}

/* Counts the bad superframes after a lost lock, as far as they lie before @position. */
void mga_decoder_yield(struct mga_decoder *decoder, u64 position)
{
	const struct mga_lock *lock = &decoder->lock;

	for (; decoder->rs.trailing && end_of(lock, decoder->next) <= (s64)position;
	     decoder->rs.trailing--, decoder->next++)
		rs_lock_add_bad(&decoder->rs, mga_lock_position(lock, decoder->next),
				end_of(lock, decoder->next), lock->burst.path->depth);
	decoder->rs.trailing = 0;
}
