/* SPDX-License-Identifier: GPL-2.0 */
/* PAM on all the symbols of a word at once. The file that includes this one defines word_t,
 * as a u64 or a vector of them, and the functions that are only declared here.
 */
#ifndef BASET1_MGA_PAM_WORDS_H
#define BASET1_MGA_PAM_WORDS_H

#include "pam.h"
#include "scrambler-words.h"

#define LOW_BITS	0x5555555555555555ULL
/* A run's code for the level of P(n) is P(n) - 2, which differs in this bit. */
#define HIGH_BITS	0xaaaaaaaaaaaaaaaaULL

static __always_inline word_t load_word(const u8 *from);
static __always_inline void store_word(u8 *to, word_t word);
/* For each u64 of @words, the one that came before it. */
static __always_inline word_t words_before(word_t words, word_t last);
/* Precode a word. @feedback is what all earlier words add to each u64; it is updated for
 * the next.
 */
static __always_inline word_t precode(word_t gray, word_t *feedback, enum mga_precoder precoder);
/* One word of bits is two of symbols. */
static __always_inline void map_pam2(const u8 *bits, const u8 *mask, u8 *packed);
static __always_inline void demap_pam2(const u8 *packed, u64 flip, const u8 *mask, u8 *bits);

/* A(n) comes first, so is the low bit. It is G(n)'s high bit (202.3.2.2.18). */
static __always_inline word_t to_gray(word_t bits)
{
	return (bits & LOW_BITS) << 1 | ((bits ^ bits >> 1) & LOW_BITS);
}

static __always_inline word_t from_gray(word_t gray)
{
	return (gray >> 1 & LOW_BITS) | ((gray ^ gray << 1) & HIGH_BITS);
}

/* Modulo 4: @a + @b, or @a - @b if @borrow is all ones. */
static __always_inline word_t add_symbols(word_t a, word_t b, u64 borrow)
{
	return a ^ b ^ ((a ^ borrow) & b & LOW_BITS) << 1;
}

static inline unsigned int precoder_delay_bits(enum mga_precoder precoder)
{
	return 2 * mga_precoder_delay(precoder);
}

static inline u64 precoder_borrow(enum mga_precoder precoder)
{
	return mga_precoder_subtracts(precoder) ? U64_MAX : 0;
}

/* Each symbol's low bit becomes the XOR of itself and every @delay-th bit before. */
static __always_inline word_t running_xor(word_t bits, unsigned int delay)
{
#pragma GCC unroll 5
	for (; delay < 64; delay *= 2)
		bits ^= bits << delay;
	return bits;
}

/* P(n) as if the memory were 0 before each u64. The low bits are a running XOR. So are
 * the high ones, once the carries are known.
 */
static __always_inline word_t precode_alone(word_t gray, enum mga_precoder precoder)
{
	unsigned int delay = precoder_delay_bits(precoder);
	word_t sums = running_xor(gray, delay);
	word_t carries = (gray ^ precoder_borrow(precoder)) & (sums ^ gray) & LOW_BITS;

	return sums ^ running_xor(carries << 1, delay);
}

/* A precoder is linear, so its @memory just adds this pattern to all later words. */
static __always_inline u64 feedback_of(u32 memory, enum mga_precoder precoder)
{
	return baset1_every_byte(baset1_mga_pam_tables.feedback[precoder][memory]);
}

/* G(n) from P(n). */
static __always_inline word_t undo_precoder(word_t precoded, word_t before,
					    enum mga_precoder precoder)
{
	unsigned int delay = precoder_delay_bits(precoder);

	if (precoder == MGA_NO_PRECODER)
		return precoded;
	return add_symbols(precoded, precoded << delay | before >> (64 - delay),
			   ~precoder_borrow(precoder));
}

static __always_inline void map_pam4(enum mga_precoder precoder, u32 memory, const u8 *bits,
				     const u8 *mask, u8 *packed)
{
	word_t feedback = (word_t){ 0 } + feedback_of(memory, precoder);

	for (size_t i = 0; i < MGA_MAX_OCTETS; i += sizeof(word_t)) {
		word_t word = to_gray(load_word(bits + i) ^ load_word(mask + i));

		if (precoder != MGA_NO_PRECODER)
			word = precode(word, &feedback, precoder);
		store_word(packed + i, word ^ HIGH_BITS);
	}
}

static __always_inline void demap_pam4(enum mga_precoder precoder, u32 memory, const u8 *packed,
				       u64 flip, const u8 *mask, u8 *bits)
{
	word_t last = (word_t){ 0 } + ((u64)memory << 60);

	for (size_t i = 0; i < MGA_MAX_OCTETS; i += sizeof(word_t)) {
		word_t word = load_word(packed + i) ^ (flip ^ HIGH_BITS);
		word_t gray = undo_precoder(word, words_before(word, last), precoder);

		store_word(bits + i, from_gray(gray) ^ load_word(mask + i));
		last = word;
	}
}

static __always_inline u32 memory_after(const u8 *packed, u64 flip)
{
	return (u8)(packed[MGA_MAX_OCTETS - 1] ^ flip ^ HIGH_BITS) >> 4;
}

/* map_by_precoder() and demap_by_precoder() build their loop once for each precoder. */
static __always_inline void map_by_precoder(struct mga_pam4 *pam4, const u8 *bits, const u8 *mask,
					    u8 *packed)
{
	if (pam4->precoder == MGA_1_MINUS_D)
		map_pam4(MGA_1_MINUS_D, pam4->memory, bits, mask, packed);
	else if (pam4->precoder == MGA_1_PLUS_D)
		map_pam4(MGA_1_PLUS_D, pam4->memory, bits, mask, packed);
	else if (pam4->precoder == MGA_1_MINUS_D2)
		map_pam4(MGA_1_MINUS_D2, pam4->memory, bits, mask, packed);
	else
		map_pam4(MGA_NO_PRECODER, pam4->memory, bits, mask, packed);
	pam4->memory = memory_after(packed, 0);
}

static __always_inline void demap_by_precoder(struct mga_pam4 *pam4, const u8 *packed, u64 flip,
					      const u8 *mask, u8 *bits)
{
	if (pam4->precoder == MGA_1_MINUS_D)
		demap_pam4(MGA_1_MINUS_D, pam4->memory, packed, flip, mask, bits);
	else if (pam4->precoder == MGA_1_PLUS_D)
		demap_pam4(MGA_1_PLUS_D, pam4->memory, packed, flip, mask, bits);
	else if (pam4->precoder == MGA_1_MINUS_D2)
		demap_pam4(MGA_1_MINUS_D2, pam4->memory, packed, flip, mask, bits);
	else
		demap_pam4(MGA_NO_PRECODER, pam4->memory, packed, flip, mask, bits);
	pam4->memory = memory_after(packed, flip);
}

/* The slow path's two extra octets go first, so that the other words match the FEC's. */
static __always_inline void map_by_path(struct mga_modem *modem, const u8 *bits, u8 *packed)
{
	size_t octets = mga_superframe_octets(modem->path), extra = octets % sizeof(word_t);
	const u8 *mask = take_mask(&modem->scrambler, octets);

	if (modem->path->alphabet == BASET1_PAM4) {
		map_by_precoder(&modem->pam4, bits, mask, packed);
		return;
	}
	if (extra)
		map_pam2(bits, mask, packed);
	for (size_t i = extra; i < octets; i += sizeof(word_t))
		map_pam2(bits + i, mask + i, packed + 2 * i);
}

/* A reversed pair inverts PAM2's bit, and both bits of PAM4's code. */
static __always_inline void demap_by_path(struct mga_modem *modem, const u8 *packed, u8 *bits)
{
	size_t octets = mga_superframe_octets(modem->path), extra = octets % sizeof(word_t);
	const u8 *mask = take_mask(&modem->scrambler, octets);
	u64 flip = -(u64)modem->reversed;

	if (modem->path->alphabet == BASET1_PAM4) {
		demap_by_precoder(&modem->pam4, packed, flip, mask, bits);
		return;
	}
	if (extra)
		demap_pam2(packed, flip, mask, bits);
	for (size_t i = extra; i < octets; i += sizeof(word_t))
		demap_pam2(packed + 2 * i, flip, mask + i, bits + i);
}

#endif /* BASET1_MGA_PAM_WORDS_H */
