// SPDX-License-Identifier: GPL-2.0
/* Finds an RS frame without errors, whatever it carries, by its parity.
 *
 * Take 450 RS symbols modulo seven of the generator's factors. A codeword leaves
 * nothing, so a scrambled one leaves the remainder of the scrambler's mask, and
 * that is linear in the 15 bits of state. A reversed pair XORs each three bits
 * with one constant, and so adds a constant remainder.
 *
 * The remainder has 63 bits and rolls along the line like a CRC. Cancelling the
 * state from it leaves a residue, which is 0 or that constant's at a boundary.
 */
#include "line/rs.h"
#include "search.h"

#define FIELD_POLY	(BIT(9) | BIT(4) | BIT(0))
#define FIELD_SIZE	BIT(T1000_RS_BITS)
#define FACTORS		7
#define TOP_SHIFT	((FACTORS - 1) * T1000_RS_BITS)
/* What Table 97-2 makes of a reversed pair, in one RS symbol. */
#define REVERSAL	0666

/* A @remainder and the @state that leaves it. No later row has its lowest bit. */
struct row {
	u64 remainder;
	u16 state;
};

static struct {
	u64 overflow[FIELD_SIZE];
	u64 leaving[FIELD_SIZE];
	u64 reversal;
	struct row rows[BASET1_ROLES][T1000_SEED_BITS];
	/* 32 bits for each role. */
	u64 residue[FACTORS][FIELD_SIZE];
} tables;

static u64 shift_in(u64 remainder, u16 symbol)
{
	return ((remainder & (BIT_ULL(TOP_SHIFT) - 1)) << T1000_RS_BITS | symbol) ^
	       tables.overflow[remainder >> TOP_SHIFT];
}

/* Cancel all of the remainder that a state of @role's scrambler explains. */
static struct row reduce(enum baset1_role role, struct row row)
{
	for (unsigned int i = 0; i < T1000_SEED_BITS; i++) {
		const struct row *pivot = &tables.rows[role][i];

		if (row.remainder & pivot->remainder & -pivot->remainder) {
			row.remainder ^= pivot->remainder;
			row.state ^= pivot->state;
		}
	}
	return row;
}

static u64 residues(u64 remainder)
{
	u64 sum = 0;

#pragma GCC unroll 8
	for (unsigned int i = 0; i < FACTORS; i++)
		sum ^= tables.residue[i][(remainder >> (i * T1000_RS_BITS)) % FIELD_SIZE];
	return sum;
}

static void init_division(void)
{
	static struct baset1_rs code;

	baset1_rs_init(&code, FIELD_POLY, T1000_RS_LENGTH, FACTORS);
	for (u16 symbol = 0; symbol < FIELD_SIZE; symbol++) {
		u64 *overflow = &tables.overflow[symbol];
		u16 parity[FACTORS];

		baset1_rs_encode(&code, &symbol, 1, parity);
		for (unsigned int i = 0; i < FACTORS; i++)
			*overflow = *overflow << T1000_RS_BITS | parity[i];
	}

	for (u16 symbol = 0; symbol < FIELD_SIZE; symbol++)
		tables.leaving[symbol] = symbol;
	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++) {
		for (u16 symbol = 0; symbol < FIELD_SIZE; symbol++)
			tables.leaving[symbol] = shift_in(tables.leaving[symbol], 0);
		tables.reversal = shift_in(tables.reversal, REVERSAL);
	}
}

static u64 mask_remainder(enum baset1_role role, u16 state)
{
	u64 remainder = 0;
	struct lock lock;
	const u8 *mask;

	lock_init(&lock, 0, role, state);
	mask = t1000_scrambler_mask(&lock.scrambler);
	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++)
		remainder = shift_in(remainder,
				     baset1_bits_get(mask, T1000_RS_POSITION(i), T1000_RS_BITS));
	return remainder;
}

static void init_role(enum baset1_role role)
{
	for (unsigned int i = 0; i < T1000_SEED_BITS; i++)
		tables.rows[role][i] = reduce(role,
					      (struct row){ mask_remainder(role, BIT(i)), BIT(i) });

	for (unsigned int i = 0; i < FACTORS; i++) {
		for (u64 symbol = 0; symbol < FIELD_SIZE; symbol++) {
			struct row row = { .remainder = symbol << (i * T1000_RS_BITS) };
			u64 rest = reduce(role, row).remainder;

			tables.residue[i][symbol] |= (u64)(u32)(rest ^ rest >> 32) << (32 * role);
		}
	}
}

void parity_search_init(void)
{
	init_division();
	init_role(BASET1_MASTER);
	init_role(BASET1_SLAVE);
}

static bool try_remainder(const struct search *search, u64 start, u64 remainder, struct lock *lock)
{
	for (unsigned int i = 0; i < 2 * BASET1_ROLES; i++) {
		enum baset1_role role = i / 2;
		bool reversed = i % 2;
		struct row row = { .remainder = remainder ^ (reversed ? tables.reversal : 0) };

		row = reduce(role, row);
		if (row.remainder || !row.state || !(search->roles & BIT(role)))
			continue;
		lock_init(lock, start, role, row.state);
		lock->reversed = reversed;
		if (lock_confirm(lock, search->window))
			return true;
	}
	return false;
}

static bool either_half_is_zero(u64 word)
{
	return !(u32)word || !(word >> 32);
}

/* The RS symbol that would start at each position. */
static void demap_everywhere(const s8 *levels, u32 count, u16 *symbols)
{
	u16 last[2] = {};

	for (u32 i = 0; i + 2 <= count; i++) {
		u16 symbol = last[0] >> 3 | demap_pair(levels + i) << 6;

		last[0] = last[1];
		last[1] = symbol;
		if (i >= RS_SYMBOL_LENGTH - 2)
			symbols[i - (RS_SYMBOL_LENGTH - 2)] = symbol;
	}
}

bool parity_search(const struct search *search, struct lock *lock)
{
	/* Zeros lead, to leave the remainders while the first frame enters. */
	static u16 symbols[T1000_FRAME_SYMBOLS + SEARCH_SPAN];
	u64 remainders[RS_SYMBOL_LENGTH] = {}, reversal = residues(tables.reversal);
	u32 count = search->to - search->from, last_hit = 0;

	demap_everywhere(window_at(search->window, search->from), count,
			 symbols + T1000_FRAME_SYMBOLS);

	for (u32 i = 0, end = RS_SYMBOL_LENGTH; end <= count; i++, end++) {
		u64 *remainder = &remainders[i % RS_SYMBOL_LENGTH];
		bool only_zeros;
		u64 residue;

		*remainder = shift_in(*remainder, symbols[T1000_FRAME_SYMBOLS + i]) ^
			     tables.leaving[symbols[i]];
		residue = residues(*remainder);
		if (!either_half_is_zero(residue) && !either_half_is_zero(residue ^ reversal))
			continue;

		/* Scrambled zeros match at every pair, and show no boundary. */
		only_zeros = end == last_hit + 2;
		last_hit = end;
		if (end < T1000_FRAME_SYMBOLS || only_zeros)
			continue;
		if (try_remainder(search, search->from + end - T1000_FRAME_SYMBOLS, *remainder,
				  lock))
			return true;
	}
	return false;
}
