// SPDX-License-Identifier: GPL-2.0
/* PCS Receive (202.3.2.3), with block lock, the RFER monitor and test mode 7. */
#include "fec.h"
#include "pcs.h"

void mga_rx_start(struct mga_rx *rx, struct baset1_mac *mac, struct baset1_counters *counters,
		  const struct mga_path *path, const struct baset1_lfsr *lfsr,
		  enum mga_precoder precoder, bool reversed)
{
	memset(rx, 0, sizeof(*rx));
	rx->mac = mac;
	rx->counters = counters;
	rx->path = path;
	rx->monitor.block_lock = true;
	rx->oam = MGA_OAM_LOST;
	rx->ration_ticks = (u32)MGA_CYCLE_TICKS / (path->superframes * path->depth);
	mga_modem_start(&rx->modem, path, lfsr, precoder);
	rx->modem.reversed = reversed;
	mga_idle_superframe(mac->impl, path, &rx->blocks, &rx->idle);
	mac->octet_ticks = 0;
}
EXPORT_SYMBOL_IF_KUNIT(mga_rx_start);

void mga_rx_begin_burst(struct mga_rx *rx)
{
	rx->index = 0;
	rx->oam = MGA_OAM_LOST;
	rx->oam_heard = 0;
	rx->oam_bits = 0;
	mga_modem_begin_burst(&rx->modem);
}
EXPORT_SYMBOL_IF_KUNIT(mga_rx_begin_burst);

/* Here and below, a set of RS frames has a bit for each of one superframe.
 *
 * A lock that is lost stays so to the end of the superframe, for the owner to see.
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

/* And 202.5.1 counts the frames that are not zeros after it. */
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

/* Returns the frames that stay bad. */
static u32 correct(struct mga_rx *rx, u64 now)
{
	struct baset1_counters *counters = rx->counters;
	struct mga_mended mended;
	u32 effort;

	mga_fec_decode(rx->mac->impl, rx->path, &rx->frame, &mended);
	if (unlikely(rx->zeros))
		mended.bad |= frames_off_pattern(rx);
	if (likely(!mended.bad && !mended.frames))
		return 0;

	effort = baset1_fec_effort(counters);
	counters->rs_uncorrectable_frames += hweight16(mended.bad);
	counters->rs_corrected_frames += mended.frames;
	counters->rs_corrected_symbols += mended.symbols;
	counters->rs_corrected_bits += mended.bits;
	for (u32 i = 0; i < rx->path->depth; i++)
		if (mended.symbols_in[i] && !(mended.bad & BIT(i)))
			counters->rs_corrected_hist[mended.symbols_in[i] - 1]++;
	if (rx->monitor.behind)
		baset1_spend_ration(&rx->monitor, now, rx->ration_ticks,
				    baset1_fec_effort(counters) - effort);
	return mended.bad;
}

/* Returns whether there were no errors to leave uncorrected. */
static bool check_untried(struct mga_rx *rx)
{
	u64 remainders[MGA_MAX_DEPTH];
	u32 shed = 0;

	rx->mac->impl->mga_remainders(rx->path, rx->frame.octets, remainders);
	for (u32 i = 0; i < rx->path->depth; i++)
		shed += !!remainders[i];
	rx->counters->rs_shed_frames += shed;
	return !shed;
}

/* Returns whether the superframe is now good. One that is @known to be a codeword
 * needs no FEC.
 */
static bool check(struct mga_rx *rx, bool known, u64 now)
{
	u32 bad;

	/* A frame that was not tried says nothing about the line. To count the clean
	 * ones that come between such frames would make the error ratio seem low.
	 */
	if (baset1_out_of_ration(&rx->monitor, now, rx->ration_ticks)) {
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

/* After a superframe that was lost, the count falls behind, and the symbol stays lost. */
static void hear_oam(struct mga_rx *rx)
{
	u32 bits = rx->path->depth * rx->path->oam_bits;

	if (rx->oam_heard >= MGA_OAM_BITS || rx->oam_heard != rx->index * bits)
		return;
	rx->oam_bits |= mga_superframe_oam(rx->path, &rx->frame) << rx->oam_heard;
	rx->oam_heard += bits;
	if (rx->oam_heard >= MGA_OAM_BITS)
		rx->oam = rx->oam_bits % BIT(MGA_OAM_BITS);
}

static void deliver(struct mga_rx *rx, u64 start)
{
	const struct mga_path *path = rx->path;
	struct mga_place place = {
		path, start, start + path->superframe_symbols * path->symbol_ticks
	};

	if (rx->index + 1 == path->superframes)
		place.next += MGA_CYCLE_TICKS - mga_payload_symbols(path) * path->symbol_ticks;

	mga_blocks_unpack_with(rx->mac->impl, path, &rx->frame, &rx->blocks);
	rx->counters->invalid_blocks += mga_blocks_receive(&rx->stream, rx->mac, &rx->blocks,
							   &place);
}

/* Each block has octets of every RS frame, so one bad frame makes them all invalid. */
static void lose(struct mga_rx *rx)
{
	mga_blocks_receive_all(&rx->stream, rx->mac, MGA_E);
	if (!rx->monitor.block_lock)
		mga_blocks_end(&rx->stream, rx->mac);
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

bool mga_rx_superframe(struct mga_rx *rx, const u8 *packed, u64 start)
{
	bool idle, good;

	if (unlikely(rx->missed_frames))
		count_missed(rx);
	mga_demodulate(rx->mac->impl, &rx->modem, packed, &rx->frame);
	rx->counters->rs_frames += rx->path->depth;
	if (unlikely(rx->zeros))
		count_pattern_errors(rx);
	idle = !rx->zeros && is_clean_idle(rx);
	good = check(rx, idle, start);

	/* In place of RX_INIT, so that the frames which hi_rfer costs are counted. */
	baset1_mac_refuse(rx->mac, rx->monitor.hi_rfer);
	if (!good || unlikely(rx->zeros)) {
		lose(rx);
	} else {
		hear_oam(rx);
		if (idle)
			mga_blocks_receive_all(&rx->stream, rx->mac, MGA_C);
		else
			deliver(rx, start);
	}
	rx->index++;
	return good;
}
EXPORT_SYMBOL_IF_KUNIT(mga_rx_superframe);

void mga_rx_miss(struct mga_rx *rx)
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
EXPORT_SYMBOL_IF_KUNIT(mga_rx_miss);

void mga_rx_end(struct mga_rx *rx)
{
	mga_blocks_end(&rx->stream, rx->mac);
}
EXPORT_SYMBOL_IF_KUNIT(mga_rx_end);
