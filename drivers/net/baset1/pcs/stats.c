// SPDX-License-Identifier: GPL-2.0
/* Counts frames for the MAC and for RMON (RFC 2819), and gives MMD 30 its statistics. */
#include "line/crc.h"
#include "pcs.h"

static_assert(BASET1_FEC_HIST_MAX == BASET1_RS_MAX_ERRORS);

/* Lengths with the FCS. An empty range ends the list. */
const struct ethtool_rmon_hist_range baset1_size_ranges[BASET1_SIZE_BINS + 1] = {
	{ 64, 64 }, { 65, 127 }, { 128, 255 }, { 256, 511 }, { 512, 1023 }, { 1024, 1518 },
	{ 1519, BASET1_MAX_FRAME + ETH_FCS_LEN },
};

/* @len is with the FCS. */
static void count_size(struct baset1_traffic *traffic, u32 len)
{
	unsigned int bin = 0;

	if (len < baset1_size_ranges[0].low)
		return;
	while (bin < BASET1_SIZE_BINS - 1 && len > baset1_size_ranges[bin].high)
		bin++;
	baset1_count(&traffic->sizes[bin], 1);
}

/* @len is without the FCS. */
static void count_frame(struct baset1_traffic *traffic, const u8 *destination, u32 len)
{
	baset1_count(&traffic->frames, 1);
	baset1_count(&traffic->octets, len);
	/* The address may be unaligned, which is_multicast_ether_addr() does not allow. */
	if (likely(!(destination[0] & 1)))
		return;
	if (memchr_inv(destination, 0xff, ETH_ALEN))
		baset1_count(&traffic->multicast, 1);
	else
		baset1_count(&traffic->broadcast, 1);
}

/* A frame that brings its own FCS is not padded. One too short for a header is no frame. */
void baset1_count_sent(struct baset1_frame_stats *stats, const struct baset1_tx_frame *frame)
{
	u32 len = frame->has_fcs ? frame->len : max_t(u32, frame->len, ETH_ZLEN) + ETH_FCS_LEN;

	if (unlikely(frame->len < ETH_ALEN || len < ETH_HLEN + ETH_FCS_LEN))
		return;
	count_frame(&stats->tx, frame->data, len - ETH_FCS_LEN);
	count_size(&stats->tx, len);
}

/**
 * baset1_count_arrival() - count any frame that the line code delivers
 * @stats: the port's
 * @frame: good or not. RMON leaves out a damaged one, whose length is not known.
 * @max_len: the longest frame that the MTU allows, without the FCS
 *
 * Return: whether the frame is good, and within the MTU.
 */
bool baset1_count_arrival(struct baset1_frame_stats *stats, const struct baset1_rx_frame *frame,
			  u32 max_len)
{
	enum baset1_verdict verdict = frame->verdict;

	switch (verdict) {
	case BASET1_FRAME_GOOD:
		baset1_count(&stats->rx_intact, 1);
		baset1_count(&stats->rx_intact_octets, frame->len);
		if (likely(frame->len <= max_len)) {
			count_size(&stats->rx, frame->len + ETH_FCS_LEN);
		} else {
			baset1_count(&stats->rx_oversize, 1);
			verdict = BASET1_FRAME_TOO_LONG;
		}
		break;
	case BASET1_FRAME_BAD_FCS:
		/* Of two errors, the length is the one to report (4.2.9). */
		if (frame->len <= max_len + ETH_FCS_LEN) {
			count_size(&stats->rx, frame->len);
			break;
		}
		verdict = BASET1_FRAME_TOO_LONG;
		fallthrough;
	case BASET1_FRAME_TOO_LONG:
		baset1_count(&stats->rx_jabbers, 1);
		break;
	case BASET1_FRAME_RUNT:
		baset1_count(&stats->rx_undersize,
			     baset1_crc32(~0U, frame->data, frame->len) == BASET1_FCS_RESIDUE);
		break;
	default:
		break;
	}
	baset1_count(&stats->rx_verdicts[verdict], 1);
	return verdict == BASET1_FRAME_GOOD;
}

/* A good frame has been queued for the stack. */
void baset1_count_received(struct baset1_frame_stats *stats, const struct baset1_rx_frame *frame)
{
	count_frame(&stats->rx, frame->data, frame->len);
}

/* A PHY knows no MTU, so to the PHY a frame beyond it is good. */
static u64 frames_with_errors(const struct baset1_frame_stats *stats)
{
	return baset1_bad_frames(stats) - atomic64_read(&stats->rx_oversize);
}

static u64 errors_in_pcs(const struct baset1_counters *counters)
{
	return counters->rs_uncorrectable_frames + counters->rs_shed_frames +
	       counters->invalid_blocks + counters->rx_lpi_bad_refreshes + counters->oam_gaps;
}

/* The errors that nothing has repaired. Without FEC, most of them show only as bad frames. */
u64 baset1_uncorrected_errors(const struct baset1_pcs *pcs)
{
	if (pcs->port.type->fec_symbols)
		return errors_in_pcs(&pcs->port.counters);
	return pcs->port.counters.bad_ssds + frames_with_errors(&pcs->stats);
}

static void count_link_errors(struct baset1_pcs *pcs, u32 errors)
{
	pcs->errors.count += errors;
	pcs->errors.last = ktime_get_boottime();
	pcs->errors.last_line_time = pcs->port.heard;
}

/* At the end of each section. An error on the line can wipe out whole frames, which the MAC
 * then never sees. So each counts as a receive error, unless a damaged frame already has.
 */
void baset1_count_line_errors(struct baset1_pcs *pcs)
{
	const struct baset1_counters *counters = &pcs->port.counters;
	struct baset1_frame_stats *stats = &pcs->stats;
	const struct baset1_error_sums was = pcs->errors.sums, now = {
		.in_pcs = errors_in_pcs(counters),
		.bad_ssds = counters->bad_ssds,
		.damaged = baset1_frames_with(stats, BASET1_FRAME_DAMAGED),
		.bad_frames = frames_with_errors(stats),
	};
	u32 in_pcs = now.in_pcs - was.in_pcs, damaged = now.damaged - was.damaged;
	u32 on_line = now.bad_ssds - was.bad_ssds + in_pcs - min(in_pcs, damaged);
	u32 errors = on_line + now.bad_frames - was.bad_frames;

	pcs->errors.sums = now;
	if (unlikely(errors) && (pcs->port.status.link || pcs->link.changed)) {
		baset1_count(&stats->rx_line_errors, on_line);
		count_link_errors(pcs, errors);
	}
}

/* Silence may be a partner that has restarted, so a link that is lost to it is no error. */
void baset1_count_link_loss(struct baset1_pcs *pcs, enum baset1_reason reason)
{
	if (reason == BASET1_REASON_NOISE || reason == BASET1_REASON_ERRORS ||
	    reason == BASET1_REASON_NO_REFRESH || reason == BASET1_REASON_AFE)
		count_link_errors(pcs, 1);
}

static u64 age_ms(ktime_t time)
{
	return ktime_ms_delta(ktime_get_boottime(), time);
}

bool baset1_has_recent_errors(const struct baset1_pcs *pcs)
{
	return pcs->errors.count && age_ms(pcs->errors.last) < BASET1_RECENT_ERROR_MS;
}

/* The RS frames that needed no correction, which the line code spends no time on counting. */
static u64 clean_rs_frames(const struct baset1_counters *counters)
{
	u64 frames = counters->rs_frames - counters->rs_uncorrectable_frames -
		     counters->rs_shed_frames;

	for (unsigned int i = 0; i < BASET1_RS_MAX_ERRORS; i++)
		frames -= counters->rs_corrected_hist[i];
	return frames;
}

/* The value of an &enum baset1_stat, under the port's lock. */
u64 baset1_stat(const struct baset1_pcs *pcs, unsigned int stat)
{
	const struct baset1_mse_meter *meter = &pcs->port.mse_meter;
	const struct baset1_frame_stats *stats = &pcs->stats;

	switch (stat) {
	case BASET1_STAT_RX_PACKETS:
		return atomic64_read(&stats->rx_intact);
	case BASET1_STAT_RX_BYTES:
		return atomic64_read(&stats->rx_intact_octets);
	case BASET1_STAT_RX_ERRORS:
		return frames_with_errors(stats);
	case BASET1_STAT_TX_PACKETS:
		return atomic64_read(&stats->tx.frames);
	case BASET1_STAT_TX_BYTES:
		return atomic64_read(&stats->tx.octets);
	case BASET1_STAT_TX_ERRORS:
		return atomic64_read(&stats->tx_cut);
	case BASET1_STAT_SYMBOL_ERRORS:
		return baset1_frames_with(stats, BASET1_FRAME_DAMAGED);
	case BASET1_STAT_MSE:
		return FIELD_PREP(BASET1_MSE_PEAK, meter->peak) |
		       FIELD_PREP(BASET1_MSE_AVERAGE, meter->average);
	case BASET1_STAT_WORST_MSE:
		return meter->worst_peak;
	case BASET1_STAT_MSE_WINDOW_NS:
		if (!baset1_port_measures_line(&pcs->port))
			return 0;
		return div_u64(meter->window_ticks, BASET1_TICKS_PER_NS);
	case BASET1_STAT_FEC_HIST:
		return clean_rs_frames(&pcs->port.counters);
	case BASET1_STAT_LINK_ERRORS:
		return pcs->errors.count;
	case BASET1_STAT_LINK_ERROR_AGE_MS:
		return pcs->errors.count ? age_ms(pcs->errors.last) : 0;
	case BASET1_STAT_CABLE_TEST_AGE_MS:
		return pcs->cable_test.result ? age_ms(pcs->cable_test.ended) : 0;
	case BASET1_STAT_LINK_DOWN_EVENTS:
		return pcs->port.counters.link_losses - pcs->link.sleep_losses;
	default:
		return pcs->port.counters.rs_corrected_hist[stat - BASET1_STAT_FEC_HIST - 1];
	}
}

const struct baset1_frame_stats *baset1_gmii_stats(const struct baset1_pcs *pcs)
{
	return &pcs->stats;
}

void baset1_gmii_copy_stats(struct baset1_pcs *pcs, struct baset1_frame_stats *copy)
{
	guard(baset1_pcs_now)(pcs);
	*copy = pcs->stats;
}
