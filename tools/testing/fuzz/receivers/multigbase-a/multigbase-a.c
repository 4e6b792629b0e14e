// SPDX-License-Identifier: GPL-2.0
/* Forges InfoFields with a good CRC, and blocks and OAM frames with good parity. */
#include <linux/baset1/mdio.h>

#include "../../partner.h"
#include "line/multigbase-a/fec.h"
#include "line/multigbase-a/phy.h"

/* The port is the host at each speed, and then the camera. */
static void configure(struct baset1_config *config, enum baset1_role end, unsigned int variant)
{
	mga_config(config)->camera = (end == PORT) == (variant == MGA_SLOW);
	mga_abilities(&config->advertised)->speeds = end == PORT ? MGA_ALL_SPEEDS :
								   BIT(variant % MGA_SLOW);
	mga_abilities(&config->advertised)->precoder = MGA_1_PLUS_D;
}

static void alter_terms(struct fuzz *script, struct mga_infofield *info)
{
	u8 bits = fuzz_take(script, 1), more = fuzz_take(script, 1);

	mga_abilities(&info->abilities)->speeds ^= bits & MGA_ALL_SPEEDS;
	mga_abilities(&info->abilities)->precoder ^= bits >> 3 & 3;
	info->abilities.oam ^= bits >> 5 & 1;
	info->speed ^= bits >> 6;
	info->delay_count ^= more & MGA_MAX_DELAY_COUNT;
	info->delay_valid ^= more >> 7;
}

/* The partner has counted on to the next burst. It may come to believe its own terms. */
static void forge_infofield(struct fuzz *script, struct mga_pma_tx *tx, u32 end, u8 *symbols)
{
	u8 truth[BASET1_INFOFIELD_OCTETS], lie[BASET1_INFOFIELD_OCTETS];
	struct mga_infofield info = tx->info;
	u8 how = fuzz_take(script, 1);

	info.bc = mga_bc_add(info.bc, MGA_BC_MODULUS - 1);
	baset1_mga_infofield_pack(&info, truth);
	alter_terms(script, &info);
	if (how & 1)
		info.switch_bc = mga_bc_add(info.bc, fuzz_take(script, 2) % 512);
	if (how & 2) {
		info.bc = tx->info.bc;
		tx->info = info;
		return;
	}
	if (how & 4)
		tx->cycle += fuzz_take(script, 2);
	if (how & 8)
		tx->info.bc = mga_bc_add(tx->info.bc, fuzz_take(script, 3));
	info.message ^= fuzz_take(script, 1);
	info.bc ^= fuzz_take(script, 3);
	info.switch_bc ^= fuzz_take(script, 3);

	baset1_mga_infofield_pack(&info, lie);
	for (u32 bit = 0, at = end - 8 * sizeof(lie); at < end; bit++, at++)
		if ((truth[bit / 8] ^ lie[bit / 8]) & BIT(bit % 8))
			baset1_symbol_set(symbols, at, -baset1_symbol_get(symbols, at));
}

/* Validly encode a block of arbitrary lanes. */
static struct mga_block code_characters(struct fuzz *script)
{
	static const u8 characters[] = {
		MGA_XGMII_IDLE, MGA_XGMII_START, MGA_XGMII_TERMINATE, MGA_XGMII_ERROR,
		MGA_XGMII_SEQUENCE, MGA_XGMII_SIGNAL,
	};
	struct mga_raw raw = { .control = fuzz_take(script, 1) };
	struct mga_block block;

	for (unsigned int lane = 0; lane < MGA_LANES; lane++)
		raw.data |= (raw.control & BIT(lane) ? (u64)fuzz_pick(script, characters) :
						       fuzz_take(script, 1)) << 8 * lane;
	baset1_mga_encode(&raw, &block);
	return block;
}

/* Insert runs of arbitrary blocks. A short control block is its type field and zeros. */
static void forge_blocks(struct fuzz *script, u32 count, struct mga_blocks *blocks)
{
	for (u32 n = fuzz_take(script, 1) % count; n < count && script->size;) {
		u8 how = fuzz_take(script, 1);
		struct mga_block block = { .control = how & 1 };

		if (how & 2)
			block = code_characters(script);
		else
			block.payload = fuzz_take(script, how & 4 ? 8 : 1);
		for (u32 end = min(n + 1 + how / 8 * 2, count); n < end; n++) {
			blocks->control &= ~BIT_ULL(n);
			mga_put_block(blocks, n, &block);
		}
	}
}

/* Replace the superframe just sent. Its precoder's memory is no longer known, which spoils at
 * most one octet, and the FEC corrects that.
 */
static void forge_superframe(struct fuzz *script, struct mga_tx *tx, u8 *packed)
{
	u32 errors = fuzz_take(script, 1) % 16, at = fuzz_take(script, 2);
	const struct baset1_impl *impl = tx->mac->impl;
	const struct mga_path *path = tx->path;
	struct mga_superframe superframe = {};
	static struct mga_modem modem;
	struct mga_corrections corrected;
	struct mga_blocks blocks;

	baset1_mga_scrambler_skip(&tx->modem.scrambler,
				  MGA_PRBS33_PERIOD - path->superframe_symbols);
	mga_modem_begin_burst(&tx->modem);
	modem = tx->modem;
	mga_demodulate(impl, &modem, packed, &superframe);
	baset1_mga_fec_decode(impl, path, &superframe, &corrected);

	mga_blocks_unpack_with(impl, path, &superframe, &blocks);
	forge_blocks(script, path->depth * MGA_BLOCKS, &blocks);
	baset1_mga_blocks_pack(&baset1_impl_portable, path, &blocks,
			       baset1_mga_superframe_oam(path, &superframe), &superframe);
	baset1_mga_fec_encode(impl, path, &superframe);
	for (; errors--; at++)
		superframe.octets[at % mga_superframe_octets(path)] ^= 1 + at % 255;
	mga_routines(impl)->map(&tx->modem, superframe.octets, packed);
}

static void forge_oam(struct fuzz *script, struct baset1_port *partner)
{
	struct baset1_oam lie = { .long_frames = true, .sent = take_oam_frame(script) };

	lie.heard.ping_tx = lie.sent.ping_rx;
	put_unaligned_le32(fuzz_take(script, 4), lie.sent.status);
	baset1_oam_next_frame(&lie, false, &partner->counters);
	memcpy(partner->oam.tx_symbols, lie.tx_symbols, sizeof(lie.tx_symbols));
}

static void forge(struct fuzz *script, struct baset1_port *partner, struct baset1_run *run,
		  u8 *symbols)
{
	struct mga_pma_tx *tx = &mga_phy(partner)->tx;

	if (partner->stage != baset1_multigbase_a.phy)
		return;
	if (tx->mode != MGA_SEND_N) {
		if (!tx->left)
			forge_infofield(script, tx, run->count, symbols);
	} else if (fuzz_take(script, 1) & 1) {
		forge_oam(script, partner);
	} else if (run->count == tx->path->superframe_symbols) {
		forge_superframe(script, &tx->pcs, symbols);
	}
}

const struct fuzz_receiver receiver = {
	.config = {
		.type = &baset1_multigbase_a,
		.advertised = { .oam = true },
	},
	.more_variants = MGA_PATHS - 1,
	.configure = configure,
	.test_modes = BASET1_MG_TEST_MODES,
	.span = T1_MS(1),
	.timeout = T1_MS(110),
	.forge = forge,
};
