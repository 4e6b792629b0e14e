// SPDX-License-Identifier: GPL-2.0
/* The data scramblers, as tables. A sequence has an odd period, so eight periods laid end
 * to end have every phase on a byte boundary. Any frame's mask is then a plain pointer into
 * the table.
 *
 * The output is S14 before the shift, so a seed is the first 15 bits of the mask.
 */
#include "scrambler.h"
#include "../lfsr.h"

#define PERIOD		T1000_SEED_MAX
/* Bytes that stand for one frame's bits: 4096 is 1/8, modulo the period. */
#define FRAME_STRIDE	(T1000_FRAME_BITS * 4096 % PERIOD)

static const u64 polys[BASET1_ROLES] = {
	[BASET1_MASTER]	= BIT(4) | BIT(15),	/* (97-3) */
	[BASET1_SLAVE]	= BIT(11) | BIT(15),	/* (97-4) */
};

static u8 sequences[BASET1_ROLES][PERIOD + sizeof(struct t1000_frame)];

void baset1_t1000_scrambler_init(void)
{
	for (unsigned int role = 0; role < BASET1_ROLES; role++) {
		struct baset1_lfsr lfsr;

		baset1_lfsr_init(&lfsr, polys[role], 1);
		for (size_t i = 0; i < sizeof(sequences[role]); i++) {
			sequences[role][i] = baset1_lfsr_next(&lfsr, 4);
			sequences[role][i] |= baset1_lfsr_next(&lfsr, 4) << 4;
		}
	}
}

static u16 first_bits(const struct t1000_scrambler *scrambler)
{
	return baset1_bits_get(t1000_scrambler_mask(scrambler), T1000_LEAD_BITS, T1000_SEED_BITS);
}

void baset1_t1000_scrambler_seed(struct t1000_scrambler *scrambler, enum baset1_role role, u16 seed)
{
	u16 wanted = baset1_bits_reverse(seed, T1000_SEED_BITS);

	scrambler->sequence = sequences[role];
	scrambler->index = 0;
	while (scrambler->index < PERIOD - 1 && first_bits(scrambler) != wanted)
		scrambler->index++;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_scrambler_seed);

/* Set @scrambler to where either role's sequence has these %T1000_FIND_BITS @bits. Returns
 * false if neither has them.
 */
bool baset1_t1000_scrambler_find(struct t1000_scrambler *scrambler, u64 bits)
{
	u16 seed = baset1_bits_reverse(bits, T1000_SEED_BITS);

	for (enum baset1_role role = 0; seed && role < BASET1_ROLES; role++) {
		unsigned int tap = T1000_SEED_BITS - __ffs64(polys[role]);

		if (!((bits ^ bits >> tap ^ bits >> T1000_SEED_BITS) &
		      (BIT_ULL(T1000_FIND_BITS - T1000_SEED_BITS) - 1))) {
			baset1_t1000_scrambler_seed(scrambler, role, seed);
			return true;
		}
	}
	return false;
}

/* The seed that would start the scrambler where it now is. */
u16 baset1_t1000_scrambler_state(const struct t1000_scrambler *scrambler)
{
	return baset1_bits_reverse(first_bits(scrambler), T1000_SEED_BITS);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_scrambler_state);

/* Move the scrambler on by @frames, which may be negative. */
void baset1_t1000_scrambler_skip(struct t1000_scrambler *scrambler, int frames)
{
	u32 forward = frames % PERIOD + PERIOD;

	scrambler->index = (scrambler->index + forward * FRAME_STRIDE) % PERIOD;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_scrambler_skip);
