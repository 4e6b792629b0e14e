// SPDX-License-Identifier: GPL-2.0
/* Reads the RS frames of a 1000BASE-T1 lock, in the way that decode/rs-lock.h describes. Quiet
 * needs a look ahead too: it looks the same whether or not a refresh will end it.
 */
#include <assert.h>

#include "decode/rs-lock.h"
#include "io/pcapng.h"
#include "line/1000base-t1/fec.h"
#include "line/1000base-t1/phy.h"
#include "line/symbols.h"
#include "listener.h"
#include "lock.h"

/* The line code knows only absolute pointers, so rewrite relative ones before it sees them. */
static void take_rs_frame(struct baset1_observer *observer, const struct baset1_rs_frame *frame)
{
	struct rs_reader *reader = container_of(observer, struct rs_reader, observer);

	if (frame->corrected)
		pointers_make_absolute(frame->codeword, &reader->pointers);
}

static void rs_reader_start(struct rs_reader *reader, struct receiver *receiver,
			    struct baset1_mac *mac, const struct lock *lock)
{
	reader->receiver = receiver;
	reader->pointers = POINTERS_UNKNOWN;
	baset1_t1000_rx_start(&reader->pcs, mac, &receiver->counters, &lock->scrambler,
			      lock->reversed);
	reader->pcs.rem_ready = true;
	reader->observer.rs_frame = take_rs_frame;
	mac->observer = &reader->observer;
}

/* Gives the RS frame at @start to the MAC. Returns false if it is uncorrectable. The caller
 * reports that, once it knows that the frame belongs to this lock.
 */
static bool rs_reader_take(struct rs_reader *reader, u64 start)
{
	struct t1000_rx *pcs = &reader->pcs;
	u64 corrected = pcs->counters->rs_corrected_symbols;
	static struct t1000_symbols symbols;
	bool was_ready = pcs->rem_ready, good;

	lock_load(reader->receiver->window, start, &symbols);
	/* A PHY refuses good frames while errors are frequent; a decoder wants them. */
	pcs->monitor.hi_rfer = false;
	good = baset1_t1000_rx_frame(pcs, &symbols, start * T1000_SYMBOL_TICKS);

	if (pcs->counters->rs_corrected_symbols != corrected)
		report_corrected(reader->receiver, start, start + T1000_FRAME_SYMBOLS, 1,
				 pcs->counters->rs_corrected_symbols - corrected,
				   T1000_RS_PARITY / 2);
	if (pcs->rem_ready != was_ready)
		events_hear_ready(reader->receiver, pcs->rem_ready, start);
	return good;
}

/* Makes the missing blocks data blocks, so that they cannot affect the choice of pointers. */
static void clear_missing_headers(struct t1000_frame *frame, u32 first, u32 end)
{
	for (u32 block = 0; block < T1000_BLOCKS; block++) {
		unsigned int header = block_header(block);

		if ((block < first || block >= end) && baset1_bits_get(frame->bytes, header, 1))
			baset1_bits_xor(frame->bytes, header, 1);
	}
}

/* After an invalid block the symbols may be another signal's, until an idle comes. Taken as
 * data, they would run into the preamble of a frame that follows.
 */
static void lose_until_idle(u8 *kinds, u32 count)
{
	for (u32 i = 1; i < count; i++)
		if (kinds[i - 1] == BASET1_GMII_LOST && kinds[i] != BASET1_GMII_IDLE)
			kinds[i] = BASET1_GMII_LOST;
}

/* The blocks from @first to @end of an RS frame that the stream holds only in
 * part. They have no FEC, but a frame among them still has its FCS.
 */
static void rs_reader_take_part(struct rs_reader *reader, const struct lock *lock, u32 first,
				u32 end)
{
	u32 octets = (end - first) * T1000_BLOCK_OCTETS, skipped = first * T1000_BLOCK_OCTETS;
	u64 time = lock->start * T1000_SYMBOL_TICKS + skipped * T1000_OCTET_TICKS;
	s8 levels[T1000_LEAD_SYMBOLS + T1000_FRAME_SYMBOLS] = {};
	enum pointers pointers = reader->pointers;
	struct baset1_mac *mac = reader->pcs.mac;
	struct t1000_symbols symbols = {};
	struct t1000_frame frame = {};
	struct baset1_gmii gmii = {};
	bool ready = true;

	memcpy(levels + T1000_LEAD_SYMBOLS + first * BLOCK_LENGTH,
	       window_at(reader->receiver->window, lock->start + first * BLOCK_LENGTH),
	       (end - first) * BLOCK_LENGTH);
	baset1_symbols_pack(symbols.bytes, levels, sizeof(levels));
	t1000_routines(mac->impl)->demap(&symbols, lock->reversed,
					 t1000_scrambler_mask(&lock->scrambler), &frame);
	clear_missing_headers(&frame, first, end);
	pointers_decode(&frame, &gmii, &ready, &pointers);

	memmove(gmii.octet, gmii.octet + skipped, octets);
	memmove(gmii.kind, gmii.kind + skipped, octets);
	lose_until_idle(gmii.kind, octets);
	baset1_mac_receive(mac, &gmii, octets, time);
}

/* The FEC corrects a slip near a frame's end, and the next frame then starts early. */
#define SLIP_MARGIN	(T1000_RS_PARITY * RS_SYMBOL_LENGTH)

/* The Refresh Monitor's window, in frame periods. */
#define MAX_QUIET	(T1000_REFRESH_LIMIT * REFRESH_CYCLE)
static_assert((MAX_QUIET + 2) * T1000_FRAME_SYMBOLS < WINDOW_SPAN, "the window is too small");

/* Reads the part of an RS frame, before @lock's, in which the stream starts. */
static void receive_head(struct t1000_decoder *decoder, struct lock lock)
{
	u32 missing = T1000_FRAME_SYMBOLS - lock.start;
	u32 first = DIV_ROUND_UP(missing, BLOCK_LENGTH);

	decoder->rs.whole_from = lock.start * T1000_SYMBOL_TICKS + 1;
	lock_move(&lock, -T1000_FRAME_SYMBOLS);
	if (first < T1000_BLOCKS)
		rs_reader_take_part(&decoder->reader, &lock, first, T1000_BLOCKS);
}

/* Reads the part of @lock's RS frame in which the stream ends. */
static void receive_tail(struct t1000_decoder *decoder, const struct lock *lock)
{
	u32 blocks = (decoder->rs.receiver->window->end - lock->start) / BLOCK_LENGTH;

	decoder->rs.at_edge = true;
	rs_reader_take_part(&decoder->reader, lock, 0, min_t(u32, blocks, T1000_BLOCKS));
}

static void count_uncorrectable(struct t1000_decoder *decoder, u64 start, unsigned int frames)
{
	if (!frames)
		return;
	rs_lock_add_bad(&decoder->rs, start, start + frames * T1000_FRAME_SYMBOLS, frames);
	decoder->rs.record->symbols += frames * T1000_FRAME_SYMBOLS;
}

/* Counts the bad RS frames after a lost lock, as far as they lie before the @next signal. */
void t1000_decoder_yield(struct t1000_decoder *decoder, u64 next)
{
	u64 room = (next + SLIP_MARGIN - decoder->position) / T1000_FRAME_SYMBOLS;
	unsigned int frames = min_t(u64, decoder->rs.trailing, room);

	count_uncorrectable(decoder, decoder->position, frames);
	decoder->position += frames * T1000_FRAME_SYMBOLS;
	decoder->rs.trailing = 0;
}

static void open_lock(struct t1000_decoder *decoder, const struct lock *lock)
{
	struct receiver *receiver = decoder->rs.receiver;
	u64 floor = min(max(decoder->position, receiver->window->first), lock->start);
	int leading = count_pam3_frames(receiver->window, lock->start, -1, lock->start - floor);
	bool quiet = classify_period(lock, receiver->window) != PERIOD_SIGNAL;
	struct lock first = *lock;
	u64 start = lock->start;

	lock_move(&first, -leading * T1000_FRAME_SYMBOLS);
	if (start < T1000_FRAME_SYMBOLS)
		start = events_signal_from(&receiver->events, start);
	rs_lock_open(&decoder->rs, &(struct lock_record){
		.sender = sender_of(&phy_1000base_t1, lock->role, polarity_of(lock->reversed)),
		.start = first.start,
		.scrambler_state = baset1_t1000_scrambler_state(&first.scrambler),
	}, quiet ? TIMELINE_LPI : TIMELINE_DATA, start, false);
	count_uncorrectable(decoder, first.start, leading);

	rs_reader_start(&decoder->reader, receiver, &decoder->rs.mac, lock);
	if (lock->start < T1000_FRAME_SYMBOLS)
		receive_head(decoder, *lock);
}

/* Whether a good RS frame or refresh comes, from @lock's period on, before a PHY
 * would give up. The end of the stream will do, if no refresh is yet due.
 */
static bool look_ahead(struct t1000_decoder *decoder, struct lock lock, unsigned int bad)
{
	struct window *window = decoder->rs.receiver->window;

	for (unsigned int i = 0; i < MAX_QUIET && bad < T1000_BLOCK_LOCK_LIMIT; i++) {
		enum period period;

		decoder->proven_to = lock.start + T1000_FRAME_SYMBOLS;
		if (!window_fill(window, decoder->proven_to))
			return !bad && i < REFRESH_CYCLE;

		period = classify_period(&lock, window);
		decoder->proven_by_refresh = period == PERIOD_REFRESH;
		if (period == PERIOD_REFRESH ||
		    (period == PERIOD_SIGNAL && lock_frame_is_good(&lock, window)))
			return true;
		bad += period == PERIOD_SIGNAL || !decoder->asleep;
		lock_move(&lock, T1000_FRAME_SYMBOLS);
	}
	return false;
}

static void enter(struct t1000_decoder *decoder, enum timeline_kind kind, u64 position)
{
	if (decoder->rs.receiver->events.state->kind == kind)
		return;
	events_extend(decoder->rs.receiver, position);
	events_begin(decoder->rs.receiver, kind, position, "");
}

static void note_can_sleep(struct receiver *receiver, bool can_sleep, u64 position)
{
	if (can_sleep != receiver->oam.can_sleep)
		events_mark(receiver, TIMELINE_OAM, position,
			    can_sleep ? "can sleep" : "can no longer sleep");
	receiver->oam.can_sleep = can_sleep;
}

static enum baset1_tc10_signal signal_of(const struct baset1_oam_frame *frame)
{
	if (frame->wur)
		return BASET1_TC10_WUR;
	return frame->lps ? BASET1_TC10_LPS : BASET1_TC10_NO_SIGNAL;
}

/* @symbol is that of the frame period at @start. */
static void take_oam(struct t1000_decoder *decoder, u16 symbol, u64 start)
{
	struct receiver *receiver = decoder->rs.receiver;
	struct oam_watch *watch = &receiver->oam;
	u64 end = start + T1000_FRAME_SYMBOLS;

	/* A link without OAM goes back to zeros when TC10 is switched off. No frame has two. */
	if (watch->can_sleep && !symbol && watch->oam.rx_index == 1 && !watch->oam.rx_symbols[0]) {
		note_can_sleep(receiver, false, end);
		watch->in_step = false;
	}
	if (oam_watch_take(receiver, symbol, end)) {
		note_can_sleep(receiver, watch->last.can_sleep, end);
		events_hear_tc10(receiver, signal_of(&watch->last), decoder->oam_from, end);
	} else if (watch->oam.rx_index == 1) {
		decoder->oam_from = start;
	}
}

static bool receive_rs_frame(struct t1000_decoder *decoder, u64 start)
{
	const struct t1000_rx *pcs = &decoder->reader.pcs;
	bool good = rs_reader_take(&decoder->reader, start);

	if (good) {
		enter(decoder, pcs->heard_sleep ? TIMELINE_LPI : TIMELINE_DATA, start);
		take_oam(decoder, t1000_frame_oam(&pcs->frame), start);
	}
	if (good && decoder->asleep) {
		decoder->asleep = false;
		decoder->rs.receiver->counters.rx_lpi_wakes++;
	}
	if (pcs->heard_sleep && !decoder->asleep) {
		decoder->asleep = true;
		decoder->rs.receiver->counters.rx_lpi_sleeps++;
	}
	return good;
}

static void receive_quiet(struct t1000_decoder *decoder, const struct lock *lock,
			  enum period period)
{
	enter(decoder, TIMELINE_LPI, lock->start);
	if (period != PERIOD_QUIET)
		take_oam(decoder, lock_read_refresh(lock, decoder->rs.receiver->window),
			 lock->start);
	decoder->asleep = true;
	decoder->refreshes += period == PERIOD_REFRESH;
	decoder->rs.receiver->counters.rx_lpi_bad_refreshes += period == PERIOD_BAD_REFRESH;
	decoder->rs.receiver->counters.rx_lpi_ticks += T1000_FRAME_TICKS;
	baset1_t1000_scrambler_skip(&decoder->reader.pcs.scrambler, 1);
}

static bool outlasts_bad_frame(struct t1000_decoder *decoder, struct lock lock)
{
	struct receiver *receiver = decoder->rs.receiver;
	u64 start = lock.start;

	lock_move(&lock, T1000_FRAME_SYMBOLS);
	if (start >= decoder->proven_to && !look_ahead(decoder, lock, 1)) {
		/* Take back this RS frame's count: it may belong to the next lock. */
		receiver->counters.rs_frames--;
		receiver->counters.rs_uncorrectable_frames--;
		return false;
	}
	report_uncorrectable(receiver, start, lock.start, 1);
	take_oam(decoder, BASET1_OAM_LOST, start);
	return true;
}

/* Take the frame period at @lock's start. Returns false if the lock is lost. */
static bool receive_period(struct t1000_decoder *decoder, struct lock lock)
{
	enum period period = classify_period(&lock, decoder->rs.receiver->window);
	u64 start = lock.start;

	if (period != PERIOD_SIGNAL) {
		if (start >= decoder->proven_to && !look_ahead(decoder, lock, 0))
			return false;
		/* A refresh shows a sleep frame that was lost, or came before the stream. */
		if (decoder->asleep || decoder->proven_by_refresh) {
			receive_quiet(decoder, &lock, period);
			return true;
		}
	}

	if (!receive_rs_frame(decoder, start) && !outlasts_bad_frame(decoder, lock))
		return false;
	decoder->rs.record->rs_frames++;
	decoder->rs.record->symbols += T1000_FRAME_SYMBOLS;
	return true;
}

/* Returns true if the lock was lost, and false if the stream ended. */
static bool follow(struct t1000_decoder *decoder, struct lock lock)
{
	struct window *window = decoder->rs.receiver->window;

	decoder->position = lock.start;
	decoder->rs.trailing = 0;
	decoder->proven_to = 0;
	decoder->asleep = false;
	while (window_fill(window, lock.start + T1000_FRAME_SYMBOLS)) {
		if (!receive_period(decoder, lock)) {
			/* A sender that falls asleep need not finish its RS frame. */
			if (!events_falls_asleep(decoder->rs.receiver, lock.start))
				decoder->rs.trailing = count_pam3_frames(window, lock.start, 1,
									 window->end - lock.start);
			return true;
		}
		lock_move(&lock, T1000_FRAME_SYMBOLS);
		decoder->position = lock.start;
		window_release(window, lock.start, SLIP_MARGIN);
	}
	receive_tail(decoder, &lock);
	return false;
}

void t1000_decoder_init(struct t1000_decoder *decoder, struct receiver *receiver)
{
	*decoder = (struct t1000_decoder){};
	rs_lock_init(&decoder->rs, receiver, T1000_OCTET_TICKS);
	baset1_mac_receive_loss(&decoder->rs.mac);
}

/* Bad RS frames up to the end of the stream may be too few to end a lock. */
static void report_loss(struct t1000_decoder *decoder)
{
	u64 left = decoder->rs.receiver->window->end - decoder->position;

	rs_lock_lost(&decoder->rs, left / T1000_FRAME_SYMBOLS > decoder->rs.trailing);
}

/* Reads a lock to its end. Returns the position where the search goes on. */
u64 t1000_decoder_run(struct t1000_decoder *decoder, const struct lock *lock)
{
	struct receiver *receiver = decoder->rs.receiver;
	bool lost;

	open_lock(decoder, lock);
	lost = follow(decoder, *lock);
	baset1_mac_receive_loss(&decoder->rs.mac);
	clock_hear(&receiver->clock, T1000_SYMBOL_TICKS, decoder->position);
	decoder->rs.record->pointers = pointers_name(decoder->reader.pointers);
	events_extend(receiver, lost ? decoder->position : receiver->window->end);
	if (lost)
		report_loss(decoder);
	return lost ? decoder->position - SLIP_MARGIN : receiver->window->end;
}

static void discard(struct receiver *receiver, const struct packet *packet)
{
}

/* Whether @lock gives a good Ethernet frame. @window holds a whole stream, and still does after. */
static bool gives_a_frame(struct window *window, const struct lock *lock)
{
	static struct timeline unused;
	struct receiver trial = {
		.deliver = discard, .window = window, .events.timeline = &unused
	};
	static struct t1000_decoder decoder;

	t1000_decoder_init(&decoder, &trial);
	t1000_decoder_run(&decoder, lock);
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
