// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's hot routines with NEON. */
#include "../simd/neon.h"
#include "syndromes.h"

/* PAM2 and PAM4. */

#define word_t	pair_t

#include "pam-words.h"

static __always_inline void map_pam2(const u8 *bits, const u8 *mask, u8 *packed)
{
	pair_t octets = PAIR(bits) ^ PAIR(mask), map = PAIR(baset1_mga_pam_tables.pam2);
	uint8x16x2_t symbols = { {
		(uint8x16_t)look_up(map, low_nibbles(octets)),
		(uint8x16_t)look_up(map, high_nibbles(octets)),
	} };

	vst2q_u8(packed, symbols);
}

static __always_inline uint8x16_t take_signs(uint8x16_t symbols)
{
	pair_t signs = (pair_t)symbols & HIGH_BITS;

	return (uint8x16_t)look_up(PAIR(baset1_mga_pam_tables.signs),
				   low_nibbles(signs >> 1 | signs >> 4));
}

static __always_inline void demap_pam2(const u8 *packed, u64 flip, const u8 *mask, u8 *bits)
{
	uint8x16x2_t symbols = vld2q_u8(packed);
	uint8x16_t low = take_signs(symbols.val[0]), high = take_signs(symbols.val[1]);

	*(pair_t *)bits = (pair_t)vsliq_n_u8(low, high, 4) ^ flip ^ PAIR(mask);
}

/* Each word is precoded alone, and then gets the feedback from all words before it. */
static __always_inline pair_t precode(pair_t gray, pair_t *feedback, enum mga_precoder precoder)
{
	pair_t alone = precode_alone(gray, precoder), earlier, own;

	own = look_up(PAIR(baset1_mga_pam_tables.feedback[precoder]), alone >> 60);
	own = look_up(own, (pair_t){ 0, baset1_every_byte(8) });
	earlier = add_symbols(*feedback, straddle((pair_t){}, own), 0);
	*feedback = add_symbols(*feedback, add_symbols(own, straddle(own, own), 0), 0);
	return add_symbols(alone, earlier, 0);
}

static __always_inline pair_t words_before(pair_t words, pair_t last)
{
	return straddle(last, words);
}

static __always_inline pair_t load_word(const u8 *from)
{
	return PAIR(from);
}

static __always_inline void store_word(u8 *to, pair_t word)
{
	*(pair_t *)to = word;
}

void baset1_mga_map_neon(struct mga_modem *modem, const u8 *bits, u8 *packed)
{
	map_by_path(modem, bits, packed);
}

void baset1_mga_demap_neon(struct mga_modem *modem, const u8 *packed, u8 *bits)
{
	demap_by_path(modem, packed, bits);
}

/* RS remainders; syndromes.h describes the method. */

struct sums {
	pair_t of[MGA_ROOTS];
};

static __always_inline void add_lane(struct sums *sums, pair_t octets,
				     const struct mga_products *products, size_t lane)
{
	pair_t low = low_nibbles(octets), high = high_nibbles(octets);

	sums->of[0] ^= octets;
#pragma GCC unroll 5
	for (size_t root = 1; root < MGA_ROOTS; root++)
		sums->of[root] ^= look_up(PAIR(products->of[root - 1][0] + lane * MGA_LANE), low) ^
				  look_up(PAIR(products->of[root - 1][1] + lane * MGA_LANE), high);
}

/* @step is 0 for the root 1. */
static __always_inline pair_t fold(pair_t sum, unsigned int step, size_t depth)
{
	const struct mga_syndrome_tables *tables = &baset1_mga_syndrome_tables[depth / 2];
	pair_t words = look_up(sum, PAIR(tables->halves[0])) << step ^
		       look_up(sum, PAIR(tables->halves[1]));

	words = words << 2 * step ^ straddle(words, words);
	if (depth < 4)
		words = words << 4 * step ^ words >> 32;
	return words;
}

static __always_inline void find_remainders(const u8 *octets, size_t depth, size_t length,
					    u64 *remainders)
{
	const struct mga_products *products = baset1_mga_syndrome_tables[depth / 2].products;
	struct sums sums = {};

	if (length > 128)
		add_lane(&sums, (pair_t){ 0, (u64)get_unaligned_le16(octets) << 48 }, products, 1);
	octets += length - 128;
	for (size_t i = 0; i < 4 * depth; i++) {
		add_lane(&sums, PAIR(octets + 32 * i), &products[1 + i], 0);
		add_lane(&sums, PAIR(octets + 32 * i + MGA_LANE), &products[1 + i], 1);
	}

#pragma GCC unroll 6
	for (size_t root = 0; root < MGA_ROOTS; root++)
		sums.of[root] = fold(sums.of[root], !!root, depth);
	mga_sum_shares((const u8 *)sums.of, depth, remainders);
}

void baset1_mga_remainders_neon(const struct mga_path *path, const u8 *octets, u64 *remainders)
{
	remainders_by_path(path, octets, remainders);
}
