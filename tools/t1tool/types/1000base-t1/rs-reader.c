// SPDX-License-Identifier: GPL-2.0
#include "decode/fec-report.h"
#include "line/1000base-t1/fec.h"
#include "line/symbols.h"
#include "rs-reader.h"

void rs_reader_start(struct rs_reader *reader, struct receiver *receiver, struct baset1_mac *mac,
		     const struct lock *lock)
{
	reader->receiver = receiver;
	reader->pointers = POINTERS_UNKNOWN;
	t1000_rx_start(&reader->pcs, mac, &receiver->counters, &lock->scrambler, lock->reversed);
	reader->pcs.rem_ready = true;
}

/* In place of t1000_rx_frame(), which knows only absolute pointers. */
static bool receive_either(struct rs_reader *reader, const struct t1000_symbols *symbols, u64 time)
{
	struct t1000_rx *pcs = &reader->pcs;
	struct baset1_counters *counters = pcs->counters;
	struct t1000_mended mended;

	t1000_rx_descramble(pcs, symbols);
	counters->rs_frames++;
	pcs->heard_sleep = false;
	if (!t1000_fec_decode(pcs->mac->impl, &pcs->frame, &mended)) {
		counters->rs_uncorrectable_frames++;
		baset1_mac_receive_loss(pcs->mac);
		return false;
	}
	counters->rs_corrected_frames += !!mended.symbols;
	counters->rs_corrected_symbols += mended.symbols;
	counters->rs_corrected_bits += mended.bits;
	counters->invalid_blocks += pointers_decode(&pcs->frame, &pcs->gmii, &pcs->rem_ready,
						    &reader->pointers);
	pcs->heard_sleep = !memchr_inv(pcs->gmii.kind, BASET1_GMII_LPI, T1000_FRAME_OCTETS);
	baset1_mac_receive(pcs->mac, &pcs->gmii, T1000_FRAME_OCTETS, time);
	return true;
}

bool rs_reader_take(struct rs_reader *reader, u64 start)
{
	struct t1000_rx *pcs = &reader->pcs;
	u64 corrected = pcs->counters->rs_corrected_symbols;
	static struct t1000_symbols symbols;
	bool was_ready = pcs->rem_ready, good;

	lock_load(reader->receiver->window, start, &symbols);
	/* A PHY refuses good frames while errors are frequent; a decoder wants them. */
	pcs->monitor.hi_rfer = false;
	if (reader->pointers == POINTERS_ABSOLUTE)
		good = t1000_rx_frame(pcs, &symbols, start * T1000_SYMBOL_TICKS);
	else
		good = receive_either(reader, &symbols, start * T1000_SYMBOL_TICKS);

	if (pcs->counters->rs_corrected_symbols != corrected)
		fec_tell_corrected(reader->receiver, start, start + T1000_FRAME_SYMBOLS, 1,
				   pcs->counters->rs_corrected_symbols - corrected,
				   T1000_RS_PARITY / 2);
	if (pcs->rem_ready != was_ready)
		narrate_mark(reader->receiver, TIMELINE_LINK, start,
			     was_ready ? "the sender is not ready" : "the sender is ready");
	return good;
}

/* They become data, so that they have no say on the pointers. */
static void clear_missing_headers(struct t1000_frame *frame, u32 first, u32 end)
{
	for (u32 block = 0; block < T1000_BLOCKS; block++) {
		unsigned int header = block_header(block);

		if ((block < first || block >= end) && baset1_bits_get(frame->bytes, header, 1))
			baset1_bits_xor(frame->bytes, header, 1);
	}
}

void rs_reader_take_part(struct rs_reader *reader, const struct lock *lock, u32 first, u32 end)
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
	mac->impl->t1000_demap(&symbols, lock->reversed, t1000_scrambler_mask(&lock->scrambler),
			       &frame);
	clear_missing_headers(&frame, first, end);
	pointers_decode(&frame, &gmii, &ready, &pointers);

	memmove(gmii.octet, gmii.octet + skipped, octets);
	memmove(gmii.kind, gmii.kind + skipped, octets);
	/* With an invalid block, it may be no part of this signal. */
	if (!memchr(gmii.kind, BASET1_GMII_LOST, octets))
		baset1_mac_receive(mac, &gmii, octets, time);
}
