// SPDX-License-Identifier: GPL-2.0
/* PCS Transmit (97.3.2.2): blocks, OAM, parity, then scrambling and 3B2T. */
#include "block.h"
#include "fec.h"
#include "pcs.h"

static void encode(const struct baset1_impl *impl, const struct baset1_gmii *gmii, bool ready,
		   u16 oam, struct t1000_frame *frame)
{
	t1000_blocks_encode(gmii, ready, oam, frame);
	t1000_fec_encode(impl, frame);
}

/* The codeword that has only ready idles, and an OAM symbol of 0. */
void t1000_idle_frame(const struct baset1_impl *impl, struct baset1_gmii *scratch,
		      struct t1000_frame *frame)
{
	memset(scratch->kind, BASET1_GMII_IDLE, T1000_FRAME_OCTETS);
	encode(impl, scratch, true, 0, frame);
}

/* It starts ready and sending data; PHY Control may then say otherwise. */
void t1000_tx_start(struct t1000_tx *tx, struct baset1_mac *mac,
		    const struct t1000_scrambler *scrambler)
{
	memset(tx, 0, sizeof(*tx));
	tx->mac = mac;
	tx->scrambler = *scrambler;
	tx->send_data = true;
	tx->ready = true;
	t1000_idle_frame(mac->impl, &tx->gmii, &tx->idle);
}
EXPORT_SYMBOL_IF_KUNIT(t1000_tx_start);

static void send(struct t1000_tx *tx, const struct t1000_frame *codeword, struct baset1_run *run)
{
	tx->mac->impl->t1000_map(codeword, t1000_scrambler_mask(&tx->scrambler), &tx->symbols);
	t1000_scrambler_skip(&tx->scrambler, 1);
	t1000_symbols_run(&tx->symbols, BASET1_PAM3, run);
}

static void send_gmii(struct t1000_tx *tx, u16 oam, struct baset1_run *run)
{
	encode(tx->mac->impl, &tx->gmii, tx->ready, oam, &tx->frame);
	send(tx, &tx->frame, run);
}

/* Nothing but control characters of one @kind. */
void t1000_tx_control(struct t1000_tx *tx, enum baset1_gmii_kind kind, u16 oam,
		      struct baset1_run *run)
{
	if (kind == BASET1_GMII_IDLE && tx->ready) {
		t1000_fec_set_oam(&tx->idle, oam);
		send(tx, &tx->idle, run);
	} else {
		memset(tx->gmii.kind, kind, T1000_FRAME_OCTETS);
		send_gmii(tx, oam, run);
	}
}

/* What the MAC has to send. */
void t1000_tx_frame(struct t1000_tx *tx, u16 oam, struct baset1_run *run)
{
	if (tx->send_data && baset1_mac_transmit(tx->mac, &tx->gmii, T1000_FRAME_OCTETS))
		send_gmii(tx, oam, run);
	else
		t1000_tx_control(tx, BASET1_GMII_IDLE, oam, run);
}
EXPORT_SYMBOL_IF_KUNIT(t1000_tx_frame);

/* Zeros in place of the blocks: test mode 7, and in its last part a refresh. */
void t1000_tx_zeros(struct t1000_tx *tx, u16 oam, struct baset1_run *run)
{
	memset(&tx->frame, 0, sizeof(tx->frame));
	t1000_fec_set_oam(&tx->frame, oam);
	send(tx, &tx->frame, run);
}
EXPORT_SYMBOL_IF_KUNIT(t1000_tx_zeros);
