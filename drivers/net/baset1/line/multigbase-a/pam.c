// SPDX-License-Identifier: GPL-2.0
#include "../symbols.h"

#define word_t	u64

#include "pam-words.h"

struct mga_pam_tables baset1_mga_pam_tables;
static u16 pam2_of_octet[256];

void baset1_mga_pam_init(void)
{
	for (unsigned int octet = 0; octet < 256; octet++)
		pam2_of_octet[octet] = baset1_pam2_map(octet);

	for (unsigned int nibble = 0; nibble < 16; nibble++) {
		baset1_mga_pam_tables.pam2[nibble] = baset1_pam2_map(nibble);
		baset1_mga_pam_tables.signs[nibble] = baset1_even_bits(nibble | nibble >> 1 << 4);
	}

	/* With G(n) all 0, P(n) is the feedback alone. */
	for (enum mga_precoder precoder = MGA_1_MINUS_D; precoder < MGA_PRECODERS; precoder++) {
		for (unsigned int memory = 0; memory < 16; memory++) {
			u64 fed = memory >> (4 - precoder_delay_bits(precoder));

			fed = add_symbols(0, fed, precoder_borrow(precoder));
			baset1_mga_pam_tables.feedback[precoder][memory] = precode_alone(fed,
											 precoder);
		}
	}
}

static __always_inline u64 load_word(const u8 *from)
{
	return get_unaligned_le64(from);
}

static __always_inline void store_word(u8 *to, u64 word)
{
	put_unaligned_le64(word, to);
}

static __always_inline u64 words_before(u64 words, u64 last)
{
	return last;
}

static __always_inline u64 precode(u64 gray, u64 *feedback, enum mga_precoder precoder)
{
	u64 alone = precode_alone(gray, precoder), earlier = *feedback;

	*feedback = add_symbols(earlier, feedback_of(alone >> 60, precoder), 0);
	return add_symbols(alone, earlier, 0);
}

static __always_inline void map_pam2(const u8 *bits, const u8 *mask, u8 *packed)
{
	u64 word = load_word(bits) ^ load_word(mask);

#pragma GCC unroll 8
	for (size_t n = 0; n < 8; n++)
		put_unaligned_le16(pam2_of_octet[(u8)(word >> 8 * n)], packed + 2 * n);
}

static __always_inline void demap_pam2(const u8 *packed, u64 flip, const u8 *mask, u8 *bits)
{
	u64 first = baset1_even_bits(load_word(packed) >> 1);
	u64 second = baset1_even_bits(load_word(packed + 8) >> 1);

	store_word(bits, (first | second << 32) ^ flip ^ load_word(mask));
}

void baset1_mga_map_portable(struct mga_modem *modem, const u8 *bits, u8 *packed)
{
	map_by_path(modem, bits, packed);
}

void baset1_mga_demap_portable(struct mga_modem *modem, const u8 *packed, u8 *bits)
{
	demap_by_path(modem, packed, bits);
}

void baset1_mga_modem_start(struct mga_modem *modem, const struct mga_path *path,
			    const struct baset1_lfsr *lfsr, enum mga_precoder precoder)
{
	modem->path = path;
	modem->reversed = false;
	modem->pam4 = (struct mga_pam4){ .precoder = precoder };
	baset1_mga_scrambler_start(&modem->scrambler, lfsr, path->alphabet);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_modem_start);
