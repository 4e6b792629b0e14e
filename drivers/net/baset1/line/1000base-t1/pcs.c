// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1's PCS in data mode (97.3.2). */
#include "../observer.h"
#include "block.h"
#include "fec.h"
#include "pcs.h"

/* PCS Transmit (97.3.2.2): blocks, OAM, parity, then scrambling and 3B2T. */

static void encode(const struct baset1_impl *impl, const struct baset1_gmii *gmii, bool ready,
		   u16 oam, struct t1000_frame *frame)
{
	baset1_t1000_blocks_encode(gmii, ready, oam, frame);
	t1000_fec_encode(impl, frame);
}

/* The codeword that has only ready idles, and an OAM symbol of 0. */
static void idle_frame(const struct baset1_impl *impl, struct baset1_gmii *scratch,
		       struct t1000_frame *frame)
{
	memset(scratch->kind, BASET1_GMII_IDLE, T1000_FRAME_OCTETS);
	encode(impl, scratch, true, 0, frame);
}

/* Start the transmitter, ready and sending data. PHY Control may then clear either flag. */
void baset1_t1000_tx_start(struct t1000_tx *tx, struct baset1_mac *mac,
			   const struct t1000_scrambler *scrambler)
{
	memset(tx, 0, sizeof(*tx));
	tx->mac = mac;
	tx->scrambler = *scrambler;
	tx->send_data = true;
	tx->ready = true;
	idle_frame(mac->impl, &tx->gmii, &tx->idle);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_tx_start);

static void send(struct t1000_tx *tx, const struct t1000_frame *codeword, struct baset1_run *run)
{
	t1000_call(tx->mac->impl, map, codeword, t1000_scrambler_mask(&tx->scrambler),
		   &tx->symbols);
	baset1_t1000_scrambler_skip(&tx->scrambler, 1);
	t1000_symbols_run(&tx->symbols, BASET1_PAM3, run);
}

static void send_octets(struct t1000_tx *tx, const u8 *octets, u16 oam, struct baset1_run *run)
{
	tx->eventful = true;
	t1000_call(tx->mac->impl, pack, octets, oam, &tx->frame);
	t1000_fec_encode(tx->mac->impl, &tx->frame);
	send(tx, &tx->frame, run);
}

static void send_gmii(struct t1000_tx *tx, u16 oam, struct baset1_run *run)
{
	tx->eventful = true;
	encode(tx->mac->impl, &tx->gmii, tx->ready, oam, &tx->frame);
	send(tx, &tx->frame, run);
}

/* Send an RS frame of nothing but control characters of one @kind. */
void baset1_t1000_tx_control(struct t1000_tx *tx, enum baset1_gmii_kind kind, u16 oam,
			     struct baset1_run *run)
{
	if (kind == BASET1_GMII_IDLE && tx->ready) {
		baset1_t1000_fec_set_oam(&tx->idle, oam);
		send(tx, &tx->idle, run);
	} else {
		memset(tx->gmii.kind, kind, T1000_FRAME_OCTETS);
		send_gmii(tx, oam, run);
	}
}

/* Send an RS frame of whatever the MAC has, or of idles. */
void baset1_t1000_tx_frame(struct t1000_tx *tx, u16 oam, struct baset1_run *run)
{
	if (tx->send_data && baset1_mac_is_amid_data(tx->mac, T1000_FRAME_OCTETS))
		send_octets(tx, baset1_mac_take_data(tx->mac, T1000_FRAME_OCTETS), oam, run);
	else if (tx->send_data && baset1_mac_transmit(tx->mac, &tx->gmii, T1000_FRAME_OCTETS))
		send_gmii(tx, oam, run);
	else
		baset1_t1000_tx_control(tx, BASET1_GMII_IDLE, oam, run);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_tx_frame);

/* Send an RS frame with zeros in place of the blocks, for test mode 7 or for a refresh. */
void baset1_t1000_tx_zeros(struct t1000_tx *tx, u16 oam, struct baset1_run *run)
{
	memset(&tx->frame, 0, sizeof(tx->frame));
	baset1_t1000_fec_set_oam(&tx->frame, oam);
	send(tx, &tx->frame, run);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_tx_zeros);

/* PCS Receive (97.3.2.3), with block lock and the RFER monitor. */

/* This many blocks of LP_IDLE identify a damaged sleep frame. No other frame has even one. */
#define SLEEP_EVIDENCE		4
/* The bytes of a frame that lie wholly before a refresh. */
#define BEFORE_REFRESH		((T1000_LEAD_BITS + T1000_REFRESH_START / 2 * 3) / 8)

enum outcome {
	GOOD,
	UNCORRECTABLE,
	DROPPED,
};

/* Start with block lock: training, or a search, has found the frames. */
void baset1_t1000_rx_start(struct t1000_rx *rx, struct baset1_mac *mac,
			   struct baset1_counters *counters,
			   const struct t1000_scrambler *scrambler, bool reversed)
{
	memset(rx, 0, sizeof(*rx));
	rx->mac = mac;
	rx->counters = counters;
	rx->scrambler = *scrambler;
	rx->reversed = reversed;
	rx->monitor.block_lock = true;
	idle_frame(mac->impl, &rx->gmii, &rx->idle);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_rx_start);

/* Receive LPI clears hi_rfer and starts a new window. */
void baset1_t1000_rx_pause_monitor(struct t1000_rx *rx)
{
	baset1_monitor_restart(&rx->monitor);
	rx->monitor.bad_in_a_row = 0;
}

static bool same_words(const struct t1000_frame *a, const struct t1000_frame *b,
		       unsigned int first, unsigned int end)
{
	u64 difference = 0;

	for (unsigned int i = 8 * first; i < 8 * end; i += 8)
		difference |= get_unaligned_le64(a->bytes + i) ^ get_unaligned_le64(b->bytes + i);
	return !difference;
}

/* A frame equal to a known codeword needs neither the FEC nor decoding. */
static __always_inline bool is_clean_idle(struct t1000_rx *rx)
{
	if (!same_words(&rx->frame, &rx->idle, 0, 1))
		return false;
	baset1_t1000_fec_set_oam(&rx->idle, t1000_frame_oam(&rx->frame));
	return same_words(&rx->frame, &rx->idle, 0,
			  DIV_ROUND_UP(T1000_RS_POSITION(T1000_RS_LENGTH), 64));
}

static enum outcome correct(struct t1000_rx *rx)
{
	struct baset1_counters *counters = rx->counters;
	struct t1000_corrections corrections;

	if (!baset1_t1000_fec_decode(rx->mac->impl, &rx->frame, &corrections)) {
		counters->rs_uncorrectable_frames++;
		return UNCORRECTABLE;
	}
	if (likely(!corrections.symbols))
		return GOOD;

	counters->rs_corrected_frames++;
	counters->rs_corrected_hist[corrections.symbols - 1]++;
	counters->rs_corrected_symbols += corrections.symbols;
	counters->rs_corrected_bits += corrections.bits;
	return GOOD;
}

static bool is_over_budget(const struct t1000_rx *rx, u64 now)
{
	return baset1_over_budget(&rx->monitor, now, T1000_FRAME_TICKS);
}

static enum outcome correct_within_budget(struct t1000_rx *rx, u64 now)
{
	u32 cost = baset1_fec_cost(rx->counters);
	u8 remainder[T1000_PARITY_ROW];
	enum outcome outcome;

	if (is_over_budget(rx, now)) {
		if (!baset1_t1000_fec_remainder(rx->mac->impl, &rx->frame, remainder))
			return GOOD;
		rx->counters->rs_shed_frames++;
		return DROPPED;
	}

	outcome = correct(rx);
	cost = baset1_fec_cost(rx->counters) - cost;
	baset1_spend_budget(&rx->monitor, now, T1000_FRAME_TICKS, cost);
	return outcome;
}

static bool is_all(const struct baset1_gmii *gmii, enum baset1_gmii_kind kind)
{
	return gmii->kind[0] == kind &&
	       baset1_gmii_span(gmii, 0, T1000_FRAME_OCTETS) == T1000_FRAME_OCTETS;
}

static void deliver(struct t1000_rx *rx, u64 start)
{
	struct baset1_gmii *gmii = &rx->gmii;
	u64 controls = t1000_call(rx->mac->impl, unpack, &rx->frame, gmii->octet);

	if (!controls) {
		baset1_mac_receive_data(rx->mac, gmii->octet, T1000_FRAME_OCTETS, start);
		return;
	}

	rx->counters->invalid_blocks += baset1_t1000_blocks_expand(&rx->frame, controls, gmii,
								   &rx->rem_ready);
	if (controls == BIT_ULL(T1000_BLOCKS) - 1) {
		rx->heard_idle_frame = rx->heard_idle_frame || is_all(gmii, BASET1_GMII_IDLE);
		rx->heard_sleep = is_all(gmii, BASET1_GMII_LPI);
	}
	baset1_mac_receive(rx->mac, gmii, T1000_FRAME_OCTETS, start);
}

/* Look for the remains of a sleep frame in an uncorrectable frame. Sleep is signalled only
 * once, and missing it would cost the link, because the quiet after it trips the watchdog.
 */
static bool is_damaged_sleep(struct t1000_rx *rx)
{
	unsigned int blocks = 0;
	bool ready = true;

	baset1_t1000_blocks_decode(&rx->frame, &rx->gmii, &ready);
	for (u32 n = 0; n < T1000_FRAME_OCTETS; n += T1000_BLOCK_OCTETS)
		blocks += rx->gmii.kind[n] == BASET1_GMII_LPI &&
			  baset1_gmii_span(&rx->gmii, n, n + T1000_BLOCK_OCTETS) ==
			  T1000_BLOCK_OCTETS;
	return blocks >= SLEEP_EVIDENCE;
}

/* Demap and descramble the next frame into @rx->frame, without correcting it. */
void baset1_t1000_rx_descramble(struct t1000_rx *rx, const struct t1000_symbols *symbols)
{
	t1000_call(rx->mac->impl, demap, symbols, rx->reversed,
		   t1000_scrambler_mask(&rx->scrambler), &rx->frame);
	t1000_frame_trim(&rx->frame);
	baset1_t1000_scrambler_skip(&rx->scrambler, 1);
}

static void decode_for_observer(const struct baset1_rs_frame *frame,
				struct baset1_block_decoder *decoder)
{
	struct t1000_rx *rx = container_of(frame->codeword, struct t1000_rx, frame);
	bool ready = true;

	baset1_t1000_blocks_decode(&rx->frame, &rx->gmii, &ready);
	baset1_mac_receive(&decoder->mac, &rx->gmii, T1000_FRAME_OCTETS, frame->start);
}

static noinline void notify_observer(struct t1000_rx *rx, u64 start, bool corrected)
{
	const struct baset1_rs_frame frame = { &rx->frame, start, corrected, decode_for_observer };

	rx->mac->observer->rs_frame(rx->mac->observer, &frame);
}

static __always_inline void observe(struct t1000_rx *rx, u64 start, bool corrected)
{
	if (unlikely(rx->mac->observer))
		notify_observer(rx, start, corrected);
}

static __always_inline enum outcome decode(struct t1000_rx *rx,
					   const struct t1000_symbols *symbols, u64 start)
{
	enum outcome outcome;

	baset1_t1000_rx_descramble(rx, symbols);
	observe(rx, start, false);
	rx->counters->rs_frames++;
	rx->heard_sleep = false;
	baset1_mac_refuse(rx->mac, rx->monitor.hi_rfer);

	if (is_clean_idle(rx)) {
		observe(rx, start, true);
		rx->rem_ready = true;
		rx->heard_idle_frame = true;
		baset1_mac_receive_idle(rx->mac);
		return GOOD;
	}

	outcome = unlikely(rx->monitor.behind) ? correct_within_budget(rx, start) : correct(rx);
	if (outcome == GOOD) {
		observe(rx, start, true);
		deliver(rx, start);
	} else {
		baset1_mac_receive_loss(rx->mac);
		rx->heard_sleep = is_damaged_sleep(rx);
	}
	return outcome;
}

/**
 * baset1_t1000_rx_frame() - take one RS frame
 * @rx: a receiver that has block lock
 * @symbols: the frame
 * @start: line time of the frame
 *
 * Return: false if it was uncorrectable, or dropped for lack of correction budget.
 */
bool baset1_t1000_rx_frame(struct t1000_rx *rx, const struct t1000_symbols *symbols, u64 start)
{
	bool sampled = !is_over_budget(rx, start);
	enum outcome outcome = decode(rx, symbols, start);
	bool good = outcome == GOOD;

	/* Over budget, frames with errors are dropped untried and say nothing about the line.
	 * Counting only the clean frames between them would make the error ratio seem low.
	 */
	if (sampled)
		baset1_monitor_rfer(&rx->monitor, rx->counters, good);
	if (outcome != DROPPED)
		baset1_monitor_block_lock(&rx->monitor, good);
	return good;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_rx_frame);

/* Try an RS frame as the end of LPI, during which the monitors are paused. Anything but a
 * good frame may be noise on a quiet line, so the scrambler is then moved back, and the
 * caller takes the frame period as quiet or refresh.
 */
bool baset1_t1000_rx_wake(struct t1000_rx *rx, const struct t1000_symbols *symbols, u64 start)
{
	if (decode(rx, symbols, start) == GOOD)
		return true;
	baset1_t1000_scrambler_skip(&rx->scrambler, -1);
	return false;
}

/* Take the frame period that ends in a refresh. The zeros that were not sent
 * complete its codeword, so the FEC guards its OAM symbol as usual.
 */
bool baset1_t1000_rx_refresh(struct t1000_rx *rx, const struct t1000_symbols *symbols)
{
	struct t1000_corrections corrections;

	baset1_t1000_rx_descramble(rx, symbols);
	memset(rx->frame.bytes, 0, BEFORE_REFRESH);
	if (!baset1_t1000_fec_decode(rx->mac->impl, &rx->frame, &corrections))
		return false;
	return !memchr_inv(rx->frame.bytes, 0, T1000_OAM_POSITION / 8);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_rx_refresh);
