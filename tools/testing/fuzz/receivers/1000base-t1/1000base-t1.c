// SPDX-License-Identifier: GPL-2.0
/* Forges InfoFields with a good CRC, and blocks and OAM frames with good parity. */
#include <linux/baset1/mdio.h>

#include "../../../../../kunit/1000base-t1/loop.h"
#include "../../partner.h"
#include "line/1000base-t1/block.h"
#include "line/1000base-t1/phy.h"

#define INFOFIELD_START	(T1000_FRAME_SYMBOLS - T1000_PARTIAL_SYMBOLS)

static void forge_infofield(struct fuzz *script, struct t1000_phy *phy, u8 *symbols)
{
	u8 truth[T1000_INFOFIELD_OCTETS], lie[T1000_INFOFIELD_OCTETS];
	struct t1000_infofield info = phy->info;

	info.message ^= fuzz_take(script, 1);
	info.switch_pfc = info.pfc + 1 + (s8)fuzz_take(script, 1) * T1000_PARTIAL_FRAMES;
	info.seed = (info.seed ^ fuzz_take(script, 2)) & T1000_SEED_MAX;
	info.pfc ^= fuzz_take(script, 3);
	phy->pfc += fuzz_take(script, 3);
	baset1_t1000_infofield_pack(&phy->info, truth);
	baset1_t1000_infofield_pack(&info, lie);
	for (u32 bit = 0, at = INFOFIELD_START; bit < T1000_INFOFIELD_BITS; bit++, at++)
		if ((truth[bit / 8] ^ lie[bit / 8]) & BIT(bit % 8))
			baset1_symbol_set(symbols, at, -baset1_symbol_get(symbols, at));
}

/* Validly encode runs of arbitrary characters. The last run fills the frame. */
static void forge_characters(struct fuzz *script, struct t1000_frame *frame)
{
	struct baset1_gmii gmii;
	u8 kind = 0;

	for (u32 at = 0, len; at < T1000_FRAME_OCTETS; at += len) {
		kind = fuzz_take(script, 1);
		memset(gmii.kind + at, kind % BASET1_GMII_LOST, T1000_FRAME_OCTETS - at);
		memset(gmii.octet + at, fuzz_take(script, 1), T1000_FRAME_OCTETS - at);
		len = fuzz_take(script, 1) ?: T1000_FRAME_OCTETS;
	}
	baset1_t1000_blocks_encode(&gmii, !(kind & 128), t1000_frame_oam(frame), frame);
}

static void forge_bits(struct fuzz *script, struct t1000_frame *frame)
{
	u32 at = T1000_LEAD_BITS + fuzz_take(script, 1) % (T1000_BLOCKS + 1) * T1000_BLOCK_BITS;

	for (; script->size && at + 8 <= T1000_RS_POSITION(T1000_RS_DATA); at += 8)
		baset1_bits_xor(frame->bytes, at, fuzz_take(script, 1));
}

static void forge_oam(struct fuzz *script, struct baset1_oam *oam)
{
	struct baset1_oam_frame frame = take_oam_frame(script);

	baset1_oam_pack(&frame, oam->tx_symbols);
}

static void forge_frame(struct fuzz *script, struct baset1_port *partner,
			const struct baset1_run *run, u8 *symbols)
{
	struct t1000_scrambler scrambler = t1000_phy(partner)->tx.scrambler;
	const struct baset1_impl *impl = partner->mac.impl;
	struct t1_random random = { run->start };
	struct t1000_symbols line = {};
	struct t1000_frame frame = {};
	u8 how = fuzz_take(script, 1);
	struct baset1_run forged;

	baset1_t1000_scrambler_skip(&scrambler, -1);
	baset1_run_copy(run, run->count, line.bytes, T1000_LEAD_SYMBOLS);
	t1000_routines(impl)->demap(&line, false, t1000_scrambler_mask(&scrambler), &frame);
	t1000_frame_trim(&frame);
	if (how % 4 == 1)
		forge_characters(script, &frame);
	else if (how % 4 == 2)
		forge_bits(script, &frame);
	else if (how % 4 == 3)
		forge_oam(script, &partner->oam);
	t1000_fec_encode(impl, &frame);
	if (how & 128)
		t1_codeword_spoil(&frame, how / 4 % 32, &random);
	t1000_routines(impl)->map(&frame, t1000_scrambler_mask(&scrambler), &line);
	t1000_symbols_run(&line, BASET1_PAM3, &forged);
	baset1_run_copy(&forged, forged.count, symbols, 0);
}

static void forge(struct fuzz *script, struct baset1_port *partner, struct baset1_run *run,
		  u8 *symbols)
{
	if (partner->stage != baset1_1000base_t1.phy || run->count != T1000_FRAME_SYMBOLS)
		return;
	if (run->alphabet == BASET1_PAM2)
		forge_infofield(script, t1000_phy(partner), symbols);
	else
		forge_frame(script, partner, run, symbols);
}

const struct fuzz_receiver receiver = {
	.config = {
		.type = &baset1_1000base_t1,
		.advertised = { .eee = true, .oam = true },
		.base_page = BASET1_PAGE_IEEE_802_3 | BASET1_PAGE_1000BASE_T1,
	},
	.test_modes = BASET1_1000_TEST_MODES,
	.span = T1_MS(5),
	.timeout = T1_MS(110),
	.forge = forge,
};
