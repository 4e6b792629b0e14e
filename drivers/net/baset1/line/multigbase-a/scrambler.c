// SPDX-License-Identifier: GPL-2.0
#include "scrambler.h"

#define word_t	u64

#include "scrambler-words.h"

#define DEGREE	MGA_PRBS33_DEGREE

static unsigned int tap_of(const struct baset1_lfsr *lfsr)
{
	return __ffs64(lfsr->poly);
}

void baset1_mga_prbs33_skip(struct baset1_lfsr *lfsr, u64 symbols)
{
	u64 steps = baset1_lfsr_terms(lfsr->poly, symbols), from = lfsr->history;

	lfsr->history = 0;
	for (int i = DEGREE - 1; i >= 0; i--) {
		baset1_lfsr_next(lfsr, 1);
		lfsr->history ^= from & -(steps >> i & 1);
	}
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_prbs33_skip);

static unsigned int cell(const struct baset1_lfsr *lfsr, unsigned int index)
{
	return lfsr->history >> (DEGREE - 1 - index) & 1;
}

static u8 next_octet(struct baset1_lfsr *lfsr, unsigned int symbol_bits)
{
	u8 octet = 0;

	if (symbol_bits == 1)
		return baset1_lfsr_next(lfsr, 8);
	for (unsigned int bit = 0; bit < 8; bit += 2) {
		baset1_lfsr_next(lfsr, 1);
		octet |= cell(lfsr, 0) << bit;
		octet |= (cell(lfsr, MGA_NEAR_CELL) ^ cell(lfsr, MGA_FAR_CELL)) << (bit + 1);
	}
	return octet;
}

void baset1_mga_scrambler_start(struct mga_scrambler *scrambler, const struct baset1_lfsr *lfsr,
				enum baset1_alphabet alphabet)
{
	u8 *octets = mga_scrambler_ring(scrambler);
	struct baset1_lfsr running = *lfsr;

	scrambler->used = 0;
	scrambler->tap = tap_of(lfsr);
	scrambler->symbol_bits = alphabet == BASET1_PAM4 ? 2 : 1;

	for (size_t i = 0; i < DEGREE; i++)
		octets[i] = next_octet(&running, scrambler->symbol_bits);
	for (size_t i = DEGREE; i < DEGREE * sizeof(word_t); i++)
		octets[i] = octets[i - DEGREE] ^ octets[i - scrambler->tap];
	finish_ring((word_t *)octets, scrambler->tap);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_scrambler_start);

const u8 *baset1_mga_scrambler_take(struct mga_scrambler *scrambler, u32 octets)
{
	return take_mask(scrambler, octets);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_scrambler_take);

struct baset1_lfsr baset1_mga_scrambler_state(const struct mga_scrambler *scrambler)
{
	struct baset1_lfsr lfsr = { .poly = BIT_ULL(DEGREE) | BIT_ULL(scrambler->tap) };
	u32 bits = scrambler->symbol_bits, symbols = 8 * scrambler->used / bits;
	const u8 *ring = (const u8 *)scrambler->mask + MGA_MAX_OCTETS;

	for (unsigned int i = 0; i < DEGREE; i++)
		baset1_lfsr_push(&lfsr, baset1_bits_get(ring, i * bits, 1), 1);
	baset1_mga_prbs33_skip(&lfsr,
			       symbols + (symbols < DEGREE ? MGA_PRBS33_PERIOD : 0) - DEGREE);
	return lfsr;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_scrambler_state);

void baset1_mga_scrambler_skip(struct mga_scrambler *scrambler, u64 symbols)
{
	struct baset1_lfsr lfsr = baset1_mga_scrambler_state(scrambler);

	baset1_mga_prbs33_skip(&lfsr, symbols);
	baset1_mga_scrambler_start(scrambler, &lfsr,
				   scrambler->symbol_bits == 2 ? BASET1_PAM4 : BASET1_PAM2);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_scrambler_skip);
