// SPDX-License-Identifier: GPL-2.0
/* PCS Receive (97.3.2.3), with block lock and the RFER monitor. */
#include "block.h"
#include "fec.h"
#include "pcs.h"

#define RFER_CNT_LIMIT		16
#define RFRX_CNT_LIMIT		88

/* Start with block lock: training, or a search, has found the frames. */
void t1000_rx_start(struct t1000_rx *rx, struct baset1_mac *mac, struct baset1_counters *counters,
		    const struct t1000_scrambler *scrambler, bool reversed)
{
	memset(rx, 0, sizeof(*rx));
	rx->mac = mac;
	rx->counters = counters;
	rx->scrambler = *scrambler;
	rx->reversed = reversed;
	rx->block_lock = true;
	t1000_idle_frame(mac->impl, &rx->gmii, &rx->idle);
}
EXPORT_SYMBOL_IF_KUNIT(t1000_rx_start);

/* Figure 97-13. The windows follow each other; they do not slide. */
static void monitor_rfer(struct t1000_rx *rx, bool good)
{
	if (!good && rx->rfer_cnt < RFER_CNT_LIMIT) {
		rx->counters->rfer_errors++;
		if (++rx->rfer_cnt == RFER_CNT_LIMIT && !rx->hi_rfer) {
			rx->hi_rfer = true;
			rx->counters->hi_rfer_events++;
		}
	}
	if (++rx->rfrx_cnt == RFRX_CNT_LIMIT) {
		rx->hi_rfer = rx->rfer_cnt == RFER_CNT_LIMIT;
		rx->rfrx_cnt = 0;
		rx->rfer_cnt = 0;
	}
}

static void monitor_block_lock(struct t1000_rx *rx, bool good)
{
	rx->bad_in_a_row = good ? 0 : rx->bad_in_a_row + 1;
	if (rx->bad_in_a_row == T1000_BLOCK_LOCK_LIMIT) {
		rx->block_lock = false;
		rx->hi_rfer = false;
	}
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
static bool is_clean_idle(struct t1000_rx *rx)
{
	if (!same_words(&rx->frame, &rx->idle, 0, 1))
		return false;
	t1000_fec_set_oam(&rx->idle, t1000_frame_oam(&rx->frame));
	return same_words(&rx->frame, &rx->idle, 0,
			  DIV_ROUND_UP(T1000_RS_POSITION(T1000_RS_LENGTH), 64));
}

static bool correct(struct t1000_rx *rx)
{
	struct baset1_counters *counters = rx->counters;
	struct t1000_mended mended;

	if (!t1000_fec_decode(rx->mac->impl, &rx->frame, &mended)) {
		counters->rs_uncorrectable_frames++;
		return false;
	}
	counters->rs_corrected_frames += !!mended.symbols;
	counters->rs_corrected_symbols += mended.symbols;
	counters->rs_corrected_bits += mended.bits;
	return true;
}

static void deliver(struct t1000_rx *rx, u64 start)
{
	struct baset1_gmii *gmii = &rx->gmii;

	rx->counters->invalid_blocks += t1000_blocks_decode(&rx->frame, gmii, &rx->rem_ready);
	if (!rx->heard_idle_frame && gmii->kind[0] == BASET1_GMII_IDLE)
		rx->heard_idle_frame = baset1_gmii_span(gmii, 0, T1000_FRAME_OCTETS) ==
				       T1000_FRAME_OCTETS;
	baset1_mac_receive(rx->mac, gmii, T1000_FRAME_OCTETS, start);
}

/**
 * t1000_rx_frame() - take one RS frame
 * @rx: a receiver that has block lock
 * @symbols: the frame
 * @start: its line time
 *
 * Return: false if it was uncorrectable.
 */
bool t1000_rx_frame(struct t1000_rx *rx, const struct t1000_symbols *symbols, u64 start)
{
	bool good = true;

	rx->mac->impl->t1000_demap(symbols, rx->reversed, t1000_scrambler_mask(&rx->scrambler),
				   &rx->frame);
	t1000_frame_trim(&rx->frame);
	t1000_scrambler_skip(&rx->scrambler, 1);
	rx->counters->rs_frames++;
	baset1_mac_refuse(rx->mac, rx->hi_rfer);

	if (is_clean_idle(rx)) {
		rx->rem_ready = true;
		rx->heard_idle_frame = true;
		baset1_mac_receive_idle(rx->mac);
	} else if (correct(rx)) {
		deliver(rx, start);
	} else {
		baset1_mac_receive_loss(rx->mac);
		good = false;
	}

	monitor_rfer(rx, good);
	monitor_block_lock(rx, good);
	return good;
}
EXPORT_SYMBOL_IF_KUNIT(t1000_rx_frame);
