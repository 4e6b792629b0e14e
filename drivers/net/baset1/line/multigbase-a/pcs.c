// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's PCS in data mode (202.3.2). */
#include "../observer.h"
#include "fec.h"
#include "pcs.h"

/* Where the superframe at @index of its burst lies, if it begins at line time @start. */
static struct mga_place place_of(const struct mga_path *path, u32 index, u64 start)
{
	struct mga_place place = {
		path, start, start + path->superframe_symbols * path->symbol_ticks
	};

	if (index + 1 == path->superframes)
		place.next += MGA_CYCLE_TICKS - mga_payload_symbols(path) * path->symbol_ticks;
	return place;
}

/* PCS Transmit (202.3.2.2): blocks, OAM, parity, then scrambling and PAM. */

void baset1_mga_tx_start(struct mga_tx *tx, struct baset1_mac *mac, const struct mga_path *path,
			 const struct baset1_lfsr *lfsr, enum mga_precoder precoder)
{
	memset(tx, 0, sizeof(*tx));
	tx->mac = mac;
	tx->path = path;
	tx->send_data = true;
	baset1_mga_modem_start(&tx->modem, path, lfsr, precoder);
	baset1_mga_idle_superframe(mac->impl, path, &tx->blocks, &tx->idle);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_tx_start);

void baset1_mga_tx_begin_burst(struct mga_tx *tx, u16 oam)
{
	tx->index = 0;
	tx->oam = oam % BIT(MGA_OAM_BITS);
	mga_modem_begin_burst(&tx->modem);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_tx_begin_burst);

static const struct mga_superframe *next_codeword(struct mga_tx *tx)
{
	const struct mga_path *path = tx->path;
	u32 count = path->depth * MGA_BLOCKS, oam_bits = path->depth * path->oam_bits;
	struct mga_place place = place_of(path, tx->index, tx->mac->run_start);
	u32 oam = tx->oam & (BIT(oam_bits) - 1);

	tx->oam >>= oam_bits;
	tx->eventful |= mga_tx_busy(tx);
	if (unlikely(tx->zeros)) {
		baset1_mga_blocks_reset(&tx->stream, tx->mac);
		memset(&tx->frame, 0, sizeof(tx->frame));
		return &tx->frame;
	}

	if (unlikely(tx->fault))
		baset1_mga_blocks_fault(&tx->stream, tx->mac, &tx->blocks, count);
	else if (oam || !baset1_mga_blocks_rest(&tx->stream, tx->mac, tx->send_data))
		baset1_mga_blocks_transmit(&tx->stream, tx->mac, tx->send_data, &tx->blocks,
					   &place);
	else
		return &tx->idle;

	tx->eventful |= mga_tx_busy(tx) || ~tx->blocks.control & (BIT_ULL(count) - 1);
	baset1_mga_blocks_pack(tx->mac->impl, path, &tx->blocks, oam, &tx->frame);
	baset1_mga_fec_encode(tx->mac->impl, path, &tx->frame);
	return &tx->frame;
}

void baset1_mga_tx_superframe(struct mga_tx *tx, struct baset1_run *run)
{
	mga_modulate(tx->mac->impl, &tx->modem, next_codeword(tx), &tx->symbols);
	tx->index++;

	run->symbols = tx->symbols.packed;
	run->offset = 0;
	run->count = tx->path->superframe_symbols;
	run->period = tx->path->symbol_ticks;
	run->alphabet = tx->path->alphabet;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_tx_superframe);

/* PCS Receive (202.3.2.3), with block lock, the RFER monitor and test mode 7. */

void baset1_mga_rx_start(struct mga_rx *rx, struct baset1_mac *mac,
			 struct baset1_counters *counters, const struct mga_path *path,
			 const struct baset1_lfsr *lfsr, enum mga_precoder precoder, bool reversed)
{
	memset(rx, 0, sizeof(*rx));
	rx->mac = mac;
	rx->counters = counters;
	rx->path = path;
	rx->monitor.block_lock = true;
	rx->oam = MGA_OAM_LOST;
	rx->budget_ticks = (u32)MGA_CYCLE_TICKS / (path->superframes * path->depth);
	baset1_mga_modem_start(&rx->modem, path, lfsr, precoder);
	rx->modem.reversed = reversed;
	baset1_mga_idle_superframe(mac->impl, path, &rx->blocks, &rx->idle);
	mac->octet_ticks = 0;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_rx_start);

void baset1_mga_rx_begin_burst(struct mga_rx *rx)
{
	rx->index = 0;
	rx->oam = MGA_OAM_LOST;
	rx->oam_heard = 0;
	rx->oam_bits = 0;
	mga_modem_begin_burst(&rx->modem);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_rx_begin_burst);

/* Feed the monitors with one superframe. @bad has a bit for each of its RS frames.
 *
 * A block lock that is lost stays lost to the end of the superframe, so that the owner sees
 * it.
 */
static void monitor(struct mga_rx *rx, u32 bad)
{
	bool may_lock = !rx->monitor.block_lock;

	for (u32 i = 0; i < rx->path->depth; i++) {
		bool good = !(bad & BIT(i));

		rx->monitor.block_lock |= good && may_lock;
		if (rx->monitor.block_lock)
			baset1_monitor_rfer(&rx->monitor, rx->counters, good);
		baset1_monitor_block_lock(&rx->monitor, good);
	}
}

/* 202.3.3 counts the wrong bits before the FEC. */
static void count_pattern_errors(struct mga_rx *rx)
{
	u32 octets = mga_superframe_octets(rx->path);

	memset(rx->frame.octets + octets, 0, sizeof(u64));
	for (u32 i = 0; i < octets; i += sizeof(u64))
		rx->counters->test_bit_errors +=
			hweight64(get_unaligned_le64(rx->frame.octets + i));
	rx->counters->test_bits += 8 * octets;
}

/* 202.5.1 counts the RS frames that are not all zeros after the FEC. Returns a bit for each. */
static u32 frames_off_pattern(const struct mga_rx *rx)
{
	u32 octets = mga_superframe_octets(rx->path), frames = 0;

	if (!memchr_inv(rx->frame.octets, 0, octets))
		return 0;
	for (u32 i = 0; i < octets; i++)
		if (rx->frame.octets[i])
			frames |= BIT(i % rx->path->depth);
	return frames;
}

/* Correct the superframe. Returns a bit for each RS frame that stays bad. */
static u32 correct(struct mga_rx *rx, u64 now)
{
	struct baset1_counters *counters = rx->counters;
	struct mga_corrections corrections;
	u32 cost;

	baset1_mga_fec_decode(rx->mac->impl, rx->path, &rx->frame, &corrections);
	if (unlikely(rx->zeros))
		corrections.bad |= frames_off_pattern(rx);
	if (likely(!corrections.bad && !corrections.frames))
		return 0;

	cost = baset1_fec_cost(counters);
	counters->rs_uncorrectable_frames += hweight16(corrections.bad);
	counters->rs_corrected_frames += corrections.frames;
	counters->rs_corrected_symbols += corrections.symbols;
	counters->rs_corrected_bits += corrections.bits;
	for (u32 i = 0; i < rx->path->depth; i++)
		if (corrections.symbols_in[i] && !(corrections.bad & BIT(i)))
			counters->rs_corrected_hist[corrections.symbols_in[i] - 1]++;
	if (rx->monitor.behind)
		baset1_spend_budget(&rx->monitor, now, rx->budget_ticks,
				    baset1_fec_cost(counters) - cost);
	return corrections.bad;
}

/* Check the superframe without correcting it, and count the RS frames that have errors as
 * dropped. Returns true if none has.
 */
static bool check_untried(struct mga_rx *rx)
{
	u64 remainders[MGA_MAX_DEPTH];
	u32 dropped = 0;

	mga_call(rx->mac->impl, remainders, rx->path, rx->frame.octets, remainders);
	for (u32 i = 0; i < rx->path->depth; i++)
		dropped += !!remainders[i];
	rx->counters->rs_shed_frames += dropped;
	return !dropped;
}

/* Returns whether the superframe is now good. One that is @known to be a codeword
 * needs no FEC.
 */
static bool check(struct mga_rx *rx, bool known, u64 now)
{
	u32 bad;

	/* Over budget, frames with errors are dropped untried and say nothing about the line.
	 * Counting only the clean frames between them would make the error ratio seem low.
	 */
	if (baset1_over_budget(&rx->monitor, now, rx->budget_ticks)) {
		if (!known && !check_untried(rx))
			return false;
		rx->monitor.block_lock = true;
		baset1_monitor_block_lock(&rx->monitor, true);
		return true;
	}

	bad = known ? 0 : correct(rx, now);
	monitor(rx, bad);
	return !bad;
}

/* Collect the burst's OAM bits. After a lost superframe the count falls behind, so the OAM
 * symbol stays lost.
 */
static void hear_oam(struct mga_rx *rx)
{
	u32 bits = rx->path->depth * rx->path->oam_bits;

	if (rx->oam_heard >= MGA_OAM_BITS || rx->oam_heard != rx->index * bits)
		return;
	rx->oam_bits |= baset1_mga_superframe_oam(rx->path, &rx->frame) << rx->oam_heard;
	rx->oam_heard += bits;
	if (rx->oam_heard >= MGA_OAM_BITS)
		rx->oam = rx->oam_bits % BIT(MGA_OAM_BITS);
}

/* Returns the number of invalid blocks. */
static __always_inline u32 decode_blocks(struct mga_rx *rx, u64 start, struct mga_block_rx *stream,
					 struct baset1_mac *mac)
{
	const struct mga_path *path = rx->path;
	struct mga_place place = place_of(path, rx->index, start);

	mga_blocks_unpack_with(rx->mac->impl, path, &rx->frame, &rx->blocks);
	return baset1_mga_blocks_receive(stream, mac, &rx->blocks, &place);
}

static void deliver(struct mga_rx *rx, u64 start)
{
	rx->counters->invalid_blocks += decode_blocks(rx, start, &rx->stream, rx->mac);
}

BASET1_OPAQUE_FITS(struct mga_block_rx, struct baset1_block_decoder, state);

static void decode_for_observer(const struct baset1_rs_frame *frame,
				struct baset1_block_decoder *decoder)
{
	decode_blocks(container_of(frame->codeword, struct mga_rx, frame), frame->start,
		      baset1_opaque(struct mga_block_rx, &decoder->state[0]), &decoder->mac);
}

static noinline void notify_observer(struct mga_rx *rx, u64 start, bool corrected)
{
	const struct baset1_rs_frame frame = { &rx->frame, start, corrected, decode_for_observer };

	rx->mac->observer->rs_frame(rx->mac->observer, &frame);
}

static __always_inline void observe(struct mga_rx *rx, u64 start, bool corrected)
{
	if (unlikely(rx->mac->observer))
		notify_observer(rx, start, corrected);
}

/* Each block has octets of every RS frame, so one bad frame makes them all invalid. */
static void lose(struct mga_rx *rx)
{
	baset1_mga_blocks_receive_all(&rx->stream, rx->mac, MGA_E);
	if (!rx->monitor.block_lock)
		baset1_mga_blocks_end(&rx->stream, rx->mac);
}

static bool is_clean_idle(const struct mga_rx *rx)
{
	return get_unaligned_le64(rx->frame.octets) == get_unaligned_le64(rx->idle.octets) &&
	       !memcmp(rx->frame.octets, rx->idle.octets, mga_superframe_octets(rx->path));
}

/* The signal is back, so the RS frames that did not come were lost on a live link. */
static void count_missed(struct mga_rx *rx)
{
	rx->counters->rs_frames += rx->missed_frames;
	rx->counters->rs_uncorrectable_frames += rx->missed_frames;
	rx->counters->rfer_errors += rx->missed_rfer_errors;
	rx->missed_frames = 0;
	rx->missed_rfer_errors = 0;
}

bool baset1_mga_rx_superframe(struct mga_rx *rx, const u8 *packed, u64 start)
{
	bool idle, good;

	if (unlikely(rx->missed_frames))
		count_missed(rx);
	mga_demodulate(rx->mac->impl, &rx->modem, packed, &rx->frame);
	observe(rx, start, false);
	rx->counters->rs_frames += rx->path->depth;
	if (unlikely(rx->zeros))
		count_pattern_errors(rx);
	idle = !rx->zeros && is_clean_idle(rx);
	good = check(rx, idle, start);

	/* Refuse frames instead of going to RX_INIT, so that those lost to hi_rfer are counted. */
	baset1_mac_refuse(rx->mac, rx->monitor.hi_rfer);
	if (!good || unlikely(rx->zeros)) {
		lose(rx);
	} else {
		observe(rx, start, true);
		hear_oam(rx);
		if (idle)
			baset1_mga_blocks_receive_all(&rx->stream, rx->mac, MGA_C);
		else
			deliver(rx, start);
	}
	rx->index++;
	return good;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_rx_superframe);

void baset1_mga_rx_miss(struct mga_rx *rx)
{
	u64 rfer_errors = rx->counters->rfer_errors;

	mga_modem_miss(&rx->modem);
	monitor(rx, BIT(rx->path->depth) - 1);
	rx->missed_frames += rx->path->depth;
	rx->missed_rfer_errors += rx->counters->rfer_errors - rfer_errors;
	rx->counters->rfer_errors = rfer_errors;
	lose(rx);
	rx->index++;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_rx_miss);

void baset1_mga_rx_end(struct mga_rx *rx)
{
	baset1_mga_blocks_end(&rx->stream, rx->mac);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_rx_end);
