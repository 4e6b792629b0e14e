// SPDX-License-Identifier: GPL-2.0
#include "decode/fec-report.h"
#include "line/1000base-t1/fec.h"
#include "line/symbols.h"
#include "rs-reader.h"

/* The line code knows only absolute pointers, so rewrite relative ones before it sees them. */
static void take_rs_frame(struct baset1_observer *observer, const struct baset1_rs_frame *frame)
{
	struct rs_reader *reader = container_of(observer, struct rs_reader, observer);

	if (frame->corrected)
		pointers_make_absolute(frame->codeword, &reader->pointers);
}

void rs_reader_start(struct rs_reader *reader, struct receiver *receiver, struct baset1_mac *mac,
		     const struct lock *lock)
{
	reader->receiver = receiver;
	reader->pointers = POINTERS_UNKNOWN;
	baset1_t1000_rx_start(&reader->pcs, mac, &receiver->counters, &lock->scrambler,
			      lock->reversed);
	reader->pcs.rem_ready = true;
	reader->observer.rs_frame = take_rs_frame;
	mac->observer = &reader->observer;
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
	good = baset1_t1000_rx_frame(pcs, &symbols, start * T1000_SYMBOL_TICKS);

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
	t1000_routines(mac->impl)->demap(&symbols, lock->reversed,
					 t1000_scrambler_mask(&lock->scrambler), &frame);
	clear_missing_headers(&frame, first, end);
	pointers_decode(&frame, &gmii, &ready, &pointers);

	memmove(gmii.octet, gmii.octet + skipped, octets);
	memmove(gmii.kind, gmii.kind + skipped, octets);
	/* With an invalid block, it may be no part of this signal. */
	if (!memchr(gmii.kind, BASET1_GMII_LOST, octets))
		baset1_mac_receive(mac, &gmii, octets, time);
}
