// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's fast routines below the blocks, against twins that take a bit at a time. */
#include "line/multigbase-a/block.h"
#include "line/multigbase-a/fec.h"
#include "line/multigbase-a/pam.h"
#include "../property.h"

/**
 * struct twin - scrambler, Gray code and precoder, as 202.3.2.2.17 to 202.3.2.2.20 word them
 * @scr: Scr[32:0]
 * @role: the sender's
 * @precoder: for PAM4
 * @last: P(n-1) and P(n-2)
 */
struct twin {
	u64 scr;
	enum baset1_role role;
	enum mga_precoder precoder;
	int last[2];
};

/* {A, B}, by G(n). */
static const bool gray_pairs[4][2] = { { 0, 0 }, { 0, 1 }, { 1, 1 }, { 1, 0 } };

static bool scr(const struct twin *twin, unsigned int cell)
{
	return twin->scr >> cell & 1;
}

static void shift(struct twin *twin)
{
	bool fresh = scr(twin, 32) ^ scr(twin, twin->role == BASET1_MASTER ? 12 : 19);

	twin->scr = (twin->scr << 1 | fresh) & (BIT_ULL(33) - 1);
}

static bool ds(const struct twin *twin, unsigned int bit)
{
	return bit ? scr(twin, 3) ^ scr(twin, 8) : scr(twin, 0);
}

/* What the precoder adds to G(n). */
static int feedback(const struct twin *twin)
{
	switch (twin->precoder) {
	case MGA_1_MINUS_D:
		return twin->last[0];
	case MGA_1_PLUS_D:
		return -twin->last[0];
	case MGA_1_MINUS_D2:
		return twin->last[1];
	default:
		return 0;
	}
}

static void remember(struct twin *twin, int precoded)
{
	twin->last[1] = twin->last[0];
	twin->last[0] = precoded;
}

static int plain_send(struct twin *twin, enum baset1_alphabet alphabet, const u8 *bits, u32 n)
{
	int gray = 0;

	shift(twin);
	if (alphabet == BASET1_PAM2)
		return plain_bit(bits, n) ^ ds(twin, 0) ? -1 : 1;

	while (gray_pairs[gray][0] != (plain_bit(bits, 2 * n) ^ ds(twin, 0)) ||
	       gray_pairs[gray][1] != (plain_bit(bits, 2 * n + 1) ^ ds(twin, 1)))
		gray++;
	remember(twin, (gray + feedback(twin) + 4) % 4);
	return 2 * twin->last[0] - 3;
}

/* Returns the symbol's bits, the first lowest. */
static unsigned int plain_hear(struct twin *twin, enum baset1_alphabet alphabet, int level)
{
	int precoded = (level + 3) / 2, gray = (precoded - feedback(twin) + 4) % 4;

	shift(twin);
	if (alphabet == BASET1_PAM2)
		return (level < 0) ^ ds(twin, 0);

	remember(twin, precoded);
	return (gray_pairs[gray][0] ^ ds(twin, 0)) | (gray_pairs[gray][1] ^ ds(twin, 1)) << 1;
}

static struct twin draw_twin(unsigned int round)
{
	return (struct twin){
		.scr = (u64)draw(0, 1) << 32 | draw(1, U32_MAX),
		.role = round % 2,
		.precoder = round / 2 % MGA_PRECODERS,
	};
}

static struct baset1_lfsr register_of(const struct twin *twin)
{
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, mga_prbs33_poly(twin->role), twin->scr);
	return lfsr;
}

static bool stands_at(struct baset1_lfsr lfsr, const struct twin *twin)
{
	return lfsr.poly == register_of(twin).poly && lfsr.history == register_of(twin).history;
}

static void skipping(void)
{
	for (unsigned int round = 0; round < 200; round++) {
		struct twin twin = draw_twin(round), start = twin;
		u32 count = round < 80 ? round / 2 : draw(0, 20000);
		struct baset1_lfsr lfsr = register_of(&twin);

		for (u32 n = 0; n < count; n++)
			shift(&twin);
		baset1_mga_prbs33_skip(&lfsr, count);
		require(stands_at(lfsr, &twin), "%u symbols on", count);
		baset1_mga_prbs33_skip(&lfsr, draw(1, U32_MAX / 2) * MGA_PRBS33_PERIOD - count);
		require(stands_at(lfsr, &start), "%u symbols back", count);
	}
}

static void require_mask(struct twin *twin, const u8 *mask, u32 octets, unsigned int symbol_bits)
{
	for (u32 bit = 0; bit < 8 * octets; bit++) {
		if (!(bit % symbol_bits))
			shift(twin);
		require(plain_bit(mask, bit) == ds(twin, bit % symbol_bits), "bit %u of %u octets",
			bit, octets);
	}
}

static void masks(void)
{
	for (unsigned int round = 0; round < 24; round++) {
		struct twin twin = draw_twin(round);
		struct baset1_lfsr lfsr = register_of(&twin);
		unsigned int symbol_bits = 1 + round / 2 % 2;
		struct mga_scrambler scrambler;

		baset1_mga_scrambler_start(&scrambler, &lfsr,
					   symbol_bits == 1 ? BASET1_PAM2 : BASET1_PAM4);
		for (int step = 0; step < 100; step++) {
			u32 count = draw(0, BIT(draw(0, 9)));

			require(stands_at(baset1_mga_scrambler_state(&scrambler), &twin), "step %d",
				step);
			if (draw(0, 30)) {
				require_mask(&twin, baset1_mga_scrambler_take(&scrambler, count),
					     count, symbol_bits);
				continue;
			}
			baset1_mga_scrambler_skip(&scrambler, count);
			while (count--)
				shift(&twin);
		}
	}
}

static void require_remainders(const struct baset1_impl *impl, const struct mga_path *path,
			       const struct mga_superframe *superframe)
{
	unsigned int data = path->length - MGA_PARITY_OCTETS;
	u16 word[MGA_MAX_OCTETS], parity[MGA_PARITY_OCTETS];
	u64 got[MGA_MAX_DEPTH];

	mga_routines(impl)->remainders(path, superframe->octets, got);
	for (unsigned int frame = 0; frame < path->depth; frame++) {
		u64 want = 0;

		for (unsigned int i = 0; i < path->length; i++)
			word[i] = superframe->octets[i * path->depth + frame];
		baset1_rs_encode(baset1_mga_fec_code(path), word, data, parity);
		for (unsigned int i = 0; i < MGA_PARITY_OCTETS; i++)
			want |= (u64)(parity[i] ^ word[data + i]) << 8 * i;
		require(got[frame] == want, "%u Mb/s, RS frame %u", path->speed, frame);
	}
}

/* Every single bit, which settles a linear map, and then random superframes. */
static void remainders(const struct baset1_impl *impl)
{
	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		u32 octets = mga_superframe_octets(path);
		struct mga_superframe superframe;

		for (u32 round = 0; round < 8 * octets + 1000; round++) {
			draw_bytes(&superframe, sizeof(superframe));
			if (round < 8 * octets) {
				memset(superframe.octets, 0, octets);
				superframe.octets[round / 8] = BIT(round % 8);
			}
			require_remainders(impl, path, &superframe);
		}
	}
}

/* Bit @n of a superframe's message, as 202.3.2.2.13 lays it out. */
static bool plain_message_bit(const struct mga_path *path, const struct mga_blocks *blocks,
			      u32 oam, u32 n)
{
	u32 group_bits = MGA_BLOCKS * MGA_BLOCK_BITS + path->oam_bits;
	u32 group = n / group_bits, at = n % group_bits, bit = at % MGA_BLOCK_BITS;
	u32 block = group * MGA_BLOCKS + at / MGA_BLOCK_BITS;

	if (at >= MGA_BLOCKS * MGA_BLOCK_BITS)
		return oam >> (group + bit) & 1;
	return (bit ? mga_payload(blocks, block) >> (bit - 1) : blocks->control >> block) & 1;
}

static void packing(const struct baset1_impl *impl)
{
	for (unsigned int round = 0; round < 400; round++) {
		const struct mga_path *path = &baset1_mga_path_table[round % MGA_PATHS];
		u32 oam = draw(0, BIT(path->depth * path->oam_bits) - 1);
		struct mga_superframe superframe;
		struct mga_blocks blocks;

		draw_bytes(&blocks, sizeof(blocks));
		draw_bytes(&superframe, sizeof(superframe));
		baset1_mga_blocks_pack(impl, path, &blocks, oam, &superframe);
		for (u32 n = 0; n < 8 * mga_message_octets(path); n++)
			require(plain_bit(superframe.octets, n) ==
				plain_message_bit(path, &blocks, oam, n),
				"%u Mb/s, bit %u", path->speed, n);
	}
}

#define ROUNDS		(2 * MGA_PRECODERS * MGA_PATHS)
#define SUPERFRAMES	30

static struct twin start(struct mga_modem *modem, unsigned int round)
{
	struct twin twin = draw_twin(round);
	struct baset1_lfsr lfsr = register_of(&twin);

	baset1_mga_modem_start(modem, &baset1_mga_path_table[round / (2 * MGA_PRECODERS)], &lfsr,
			       twin.precoder);
	return twin;
}

static void sometimes_begin_burst(struct mga_modem *modem, struct twin *twin)
{
	if (draw(0, 7))
		return;
	mga_modem_begin_burst(modem);
	memset(twin->last, 0, sizeof(twin->last));
}

static int level_at(const struct mga_path *path, const u8 *packed, u32 n)
{
	struct baset1_run run = { .symbols = packed, .alphabet = path->alphabet };

	return baset1_run_symbol(&run, n);
}

static void mapping(const struct baset1_impl *impl)
{
	struct mga_superframe superframe;
	struct mga_symbols symbols;
	struct mga_modem modem;

	for (unsigned int round = 0; round < ROUNDS; round++) {
		struct twin twin = start(&modem, round);
		const struct mga_path *path = modem.path;

		for (int count = 0; count < SUPERFRAMES; count++) {
			sometimes_begin_burst(&modem, &twin);
			draw_bytes(&superframe, sizeof(superframe));
			mga_modulate(impl, &modem, &superframe, &symbols);
			for (u32 n = 0; n < path->superframe_symbols; n++)
				require(level_at(path, symbols.packed, n) ==
					plain_send(&twin, path->alphabet, superframe.octets, n),
					"round %u, superframe %d, symbol %u", round, count, n);
		}
	}
}

/* The symbols end where their array does, for the sanitizer to guard. On a PAM2 path
 * they hold the codes that are no level too: only the sign bit counts.
 */
static void demap_noise(const struct baset1_impl *impl, struct mga_modem *modem, struct twin *twin)
{
	const struct mga_path *path = modem->path;
	u32 size = BASET1_PACKED_SIZE(path->superframe_symbols);
	unsigned int width = path->alphabet == BASET1_PAM4 ? 2 : 1;
	u8 room[BASET1_PACKED_SIZE(MGA_MAX_SYMBOLS)], *packed = room + sizeof(room) - size;
	struct mga_superframe superframe;

	draw_bytes(packed, size);
	mga_demodulate(impl, modem, packed, &superframe);
	for (u32 n = 0; n < path->superframe_symbols; n++) {
		int level = level_at(path, packed, n) ?: 1;

		require(baset1_bits_get(superframe.octets, n * width, width) ==
			plain_hear(twin, path->alphabet, modem->reversed ? -level : level),
			"%u Mb/s, precoder %d, symbol %u", path->speed, twin->precoder, n);
	}
}

static void demapping(const struct baset1_impl *impl)
{
	struct mga_modem modem;

	for (unsigned int round = 0; round < ROUNDS; round++) {
		struct twin twin = start(&modem, round);

		for (int count = 0; count < SUPERFRAMES; count++) {
			sometimes_begin_burst(&modem, &twin);
			modem.reversed = draw(0, 1);
			demap_noise(impl, &modem, &twin);
		}
	}
}

/* A superframe that is missed may spoil an octet of the next, which the FEC corrects. */
static void crossing(const struct baset1_impl *sender, const struct baset1_impl *receiver)
{
	struct mga_superframe sent, heard;
	struct mga_symbols symbols;
	struct mga_corrections corrected;
	struct mga_modem tx, rx;

	for (unsigned int round = 0; round < ROUNDS; round++) {
		start(&tx, round);
		rx = tx;
		rx.reversed = draw(0, 1);
		for (int count = 0; count < SUPERFRAMES; count++) {
			const struct mga_path *path = tx.path;

			draw_bytes(&sent, sizeof(sent));
			baset1_mga_fec_encode(sender, path, &sent);
			mga_modulate(sender, &tx, &sent, &symbols);
			if (count % 10 == 5) {
				mga_modem_miss(&rx);
				continue;
			}
			if (rx.reversed)
				baset1_symbols_negate(symbols.packed, path->superframe_symbols,
						      path->alphabet);
			mga_demodulate(receiver, &rx, symbols.packed, &heard);
			require(baset1_mga_fec_decode(receiver, path, &heard, &corrected) &&
				corrected.symbols <= (count % 10 == 6) &&
				!memcmp(heard.octets, sent.octets, mga_superframe_octets(path)),
				"round %u, superframe %d", round, count);
		}
	}
}

int main(void)
{
	properties_begin();
	check("PRBS33 skips forwards and back", skipping);
	check("its masks and its state, however they are taken", masks);
	check_each_impl("RS remainders, against the shift register", remainders);
	check_each_impl("blocks and OAM bits are packed", packing);
	check_each_impl("PAM2, and PAM4 with each precoder", mapping);
	check_each_impl("both undone, in both polarities", demapping);
	check_each_pair("superframes cross", crossing);
	return properties_end();
}
