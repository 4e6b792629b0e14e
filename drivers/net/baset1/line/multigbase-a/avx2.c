// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's hot routines with AVX2. */
#include "../simd/avx2.h"
#include "block.h"
#include "syndromes.h"

/* PAM2 and PAM4. */

#define word_t	ymm_t

#include "pam-words.h"

/* AVX2 packs and unpacks within each lane; swapping the middle words makes up for that. */
#define swap_middle_words(vector)	SHIFT("vpermq", vector, 0xd8)

static __always_inline void map_pam2(const u8 *bits, const u8 *mask, u8 *packed)
{
	ymm_t octets = swap_middle_words(YMM(bits) ^ YMM(mask));
	ymm_t map = both_lanes(baset1_mga_pam_tables.pam2);
	ymm_t low = OP("vpshufb", map, octets & LOW_NIBBLES);
	ymm_t high = OP("vpshufb", map, octets >> 4 & LOW_NIBBLES);

	store(packed, OP("vpunpcklbw", low, high));
	store(packed + 32, OP("vpunpckhbw", low, high));
}

/* Turn PAM2 symbols into bits, one octet in each 16-bit word. */
static __always_inline ymm_t take_signs(ymm_t symbols)
{
	ymm_t signs = symbols & HIGH_BITS;

	signs = OP("vpshufb", both_lanes(baset1_mga_pam_tables.signs),
		   (signs >> 1 | signs >> 4) & LOW_NIBBLES);
	return OP("vpmaddubsw", signs, every_dword(0x10011001));
}

static __always_inline void demap_pam2(const u8 *packed, u64 flip, const u8 *mask, u8 *bits)
{
	ymm_t first = take_signs(YMM(packed)), second = take_signs(YMM(packed + 32));
	ymm_t octets = OP("vpackuswb", first, second);

	store(bits, swap_middle_words(octets) ^ flip ^ YMM(mask));
}

/* Each word moves up by @count places, and the last of @before come in. */
static __always_inline ymm_t move_words_up(ymm_t words, ymm_t before, unsigned int count)
{
	ymm_t by_two = SELECT(ymm_t, "vperm2i128", before, words, 0x21);

	return count == 2 ? by_two : SELECT(ymm_t, "vpalignr", words, by_two, 8);
}

/* Each word is precoded alone, and then gets the feedback from all words before it. */
static __always_inline ymm_t precode(ymm_t gray, ymm_t *feedback, enum mga_precoder precoder)
{
	static const u64 lowest_octets[4] = { 0, 0x0808080808080808, 0, 0x0808080808080808 };
	ymm_t alone = precode_alone(gray, precoder), zero = { 0 }, sums, earlier = *feedback;

	sums = OP("vpshufb", both_lanes(baset1_mga_pam_tables.feedback[precoder]), alone >> 60);
	sums = OP("vpshufb", sums, YMM(lowest_octets));
	sums = add_symbols(sums, move_words_up(sums, zero, 1), 0);
	sums = add_symbols(sums, move_words_up(sums, zero, 2), 0);
	*feedback = add_symbols(earlier, SHIFT("vpermq", sums, 0xff), 0);
	return add_symbols(alone, add_symbols(earlier, move_words_up(sums, zero, 1), 0), 0);
}

static __always_inline ymm_t words_before(ymm_t words, ymm_t last)
{
	return move_words_up(words, last, 1);
}

static __always_inline ymm_t load_word(const u8 *from)
{
	return YMM(from);
}

static __always_inline void store_word(u8 *to, ymm_t word)
{
	store(to, word);
}

void baset1_mga_map_avx2(struct mga_modem *modem, const u8 *bits, u8 *packed)
{
	map_by_path(modem, bits, packed);
}

void baset1_mga_demap_avx2(struct mga_modem *modem, const u8 *packed, u8 *bits)
{
	demap_by_path(modem, packed, bits);
}

/* RS remainders; syndromes.h describes the method. */

struct sums {
	ymm_t of[MGA_ROOTS];
};

static __always_inline void add_octets(struct sums *sums, ymm_t octets,
				       const struct mga_products *products)
{
	ymm_t low = octets & LOW_NIBBLES, high = octets >> 4 & LOW_NIBBLES;

	sums->of[0] ^= octets;
#pragma GCC unroll 5
	for (size_t root = 1; root < MGA_ROOTS; root++) {
		sums->of[root] ^= OP("vpshufb", YMM(products->of[root - 1][0]), low) ^
				  OP("vpshufb", YMM(products->of[root - 1][1]), high);
		/* Without this barrier GCC makes all the products first, and spills them. */
		asm("" : "+x"(sums->of[root]));
	}
}

/* Fold the sums of two roots, one in each lane. The root 1, if it is the first, needs no shift. */
static __always_inline ymm_t fold(ymm_t first, ymm_t second, bool first_is_1, size_t depth)
{
	static const u64 steps[2][4] = { { 1, 1, 1, 1 }, { 0, 0, 1, 1 } };
	const struct mga_syndrome_tables *tables = &baset1_mga_syndrome_tables[depth / 2];
	ymm_t shift = YMM(steps[first_is_1]);
	ymm_t words = SELECT(ymm_t, "vperm2i128", first, second, 0x21) ^
		      SELECT(ymm_t, "vpblendd", first, second, 0xf0);

	words = OP("vpshufb", words, both_lanes(tables->halves[0])) << shift ^
		OP("vpshufb", words, both_lanes(tables->halves[1]));
	words = words << 2 * shift ^ SHIFT("vpsrldq", words, 8);
	if (depth < 4)
		words = words << 4 * shift ^ words >> 32;
	return words;
}

static __always_inline void find_remainders(const u8 *octets, size_t depth, size_t length,
					    u64 *remainders)
{
	static const u32 last_dword[8] = { [7] = U32_MAX };
	const struct mga_products *products = baset1_mga_syndrome_tables[depth / 2].products;
	u8 folded[MGA_ROOTS * MGA_LANE];
	struct sums sums = {};

	/* Without this barrier GCC preloads the products that two lengths share, and spills them.
	 */
	barrier();
	if (length > 128)
		add_octets(&sums, every_dword(get_unaligned_le32(octets) << 16) & YMM(last_dword),
			   products);
	octets += length - 128;
#pragma GCC unroll 4
	for (size_t i = 0; i < 4 * depth; i++)
		add_octets(&sums, YMM(octets + 32 * i), &products[1 + i]);

#pragma GCC unroll 3
	for (size_t root = 0; root < MGA_ROOTS; root += 2)
		store(folded + root * MGA_LANE,
		      fold(sums.of[root], sums.of[root + 1], !root, depth));
	/* Loads are cheaper than taking each octet out of its register. */
	asm("" : "+m"(folded));
	mga_sum_shares(folded, depth, remainders);
}

void baset1_mga_remainders_avx2(const struct mga_path *path, const u8 *octets, u64 *remainders)
{
	remainders_by_path(path, octets, remainders);
}

/* Blocks, four at a time. Block n of a group starts at bit n of its word n. */

static const u64 numbers[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };

/* The OAM bits take the place of a sixteenth block. */
void baset1_mga_pack_group_avx2(const u8 *payloads, u32 control, u32 oam, u8 *group)
{
	static const u64 three_qwords[4] = { U64_MAX, U64_MAX, U64_MAX, 0 };
	const ymm_t last_blocks = YMM(three_qwords), ones = (ymm_t){ 0 } + 1;
	ymm_t headers = every_dword(control), last = { 0 };

#pragma GCC unroll 4
	for (unsigned int n = 0; n < MGA_BLOCKS; n += 4) {
		ymm_t places = YMM(numbers + n), words = YMM(payloads + 8 * n);
		ymm_t packed = words << (places + 1);

		if (n + 4 > MGA_BLOCKS)
			packed = (packed & last_blocks) |
				 (~last_blocks & (u64)(oam << MGA_BLOCKS));
		/* Unlike C's shift, this one gives 0 for a count of 64. */
		packed |= OP("vpsrlvq", words_before(words, last), 64 - places);
		store(group + 8 * n, packed | (headers & ones << places));
		last = words;
	}
}

static __always_inline u32 top_bits(ymm_t words)
{
	u32 bits;

	asm("vmovmskpd %1, %0" : "=r"(bits) : "x"(words));
	return bits;
}

/* This also unpacks a sixteenth block, from whatever follows the group. */
u32 baset1_mga_unpack_group_avx2(const u8 *group, u8 *payloads)
{
	u32 control = 0;

#pragma GCC unroll 4
	for (unsigned int n = 0; n < MGA_BLOCKS; n += 4) {
		ymm_t places = YMM(numbers + n);
		ymm_t words = YMM(group + 8 * n), next = YMM(group + 8 * (n + 1));

		store(payloads + 8 * n, words >> (places + 1) | next << (63 - places));
		control |= top_bits(words << (63 - places)) << n;
	}
	return control % BIT(MGA_BLOCKS);
}
