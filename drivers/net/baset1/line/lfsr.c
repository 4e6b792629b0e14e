// SPDX-License-Identifier: GPL-2.0
#include "lfsr.h"

/* Another generator's sequence, of degree 33 at most, cannot agree this long. */
#define HUNT_STREAK	64
#define WORD_SYMBOLS	32

/* Bit @distance of any sequence of @poly is a sum of its first bits. This returns which: the
 * remainder of x^@distance by the recurrence's own polynomial, which is @poly backwards.
 */
u64 baset1_lfsr_terms(u64 poly, u64 distance)
{
	unsigned int degree = fls64(poly) - 1;
	u64 modulus = baset1_bits_reverse(poly | 1, degree + 1), terms = 1;

	for (int bit = fls64(distance) - 1; bit >= 0; bit--) {
		u64 factor = terms << (distance >> bit & 1), product = 0;

		for (int i = fls64(factor) - 1; i >= 0; i--) {
			product = product << 1 ^ (terms & -(factor >> i & 1));
			product ^= modulus & -(product >> degree);
		}
		terms = product;
	}
	return terms;
}

void baset1_lfsr_hunt_init(struct baset1_lfsr_hunt *hunt, u64 poly)
{
	*hunt = (struct baset1_lfsr_hunt){ .lfsr.poly = poly };
}

/* A constant level obeys every recurrence, so all zeros or all ones is no match. */
static bool is_found(const struct baset1_lfsr_hunt *hunt)
{
	const struct baset1_lfsr *lfsr = &hunt->lfsr;

	return hunt->streak == HUNT_STREAK && lfsr->history &&
	       lfsr->history != BIT_ULL(baset1_lfsr_degree(lfsr)) - 1;
}

static void hunt_symbol(struct baset1_lfsr_hunt *hunt, int level)
{
	struct baset1_lfsr *lfsr = &hunt->lfsr;
	bool bit = level < 0;
	bool wrong = bit != baset1_lfsr_peek(lfsr, 1);

	baset1_lfsr_push(lfsr, bit, 1);
	if (!level || wrong != hunt->reversed) {
		hunt->reversed = wrong;
		hunt->streak = 0;
	} else if (hunt->streak < HUNT_STREAK) {
		hunt->streak++;
	}
}

/* Do what hunt_symbol() does for a whole word of @symbols. That works because each
 * prediction depends only on received bits. Returns false, with no change, if a match may
 * begin or end within the word.
 */
static bool hunt_word(struct baset1_lfsr_hunt *hunt, u64 symbols)
{
	struct baset1_lfsr *lfsr = &hunt->lfsr;
	unsigned int degree = baset1_lfsr_degree(lfsr);
	u32 wrong, breaks, unbroken;
	u64 heard;

	/* A front end may give the silence between two bursts as zeros. */
	if (!symbols && !lfsr->history && !hunt->streak) {
		hunt->reversed = false;
		return true;
	}

	heard = baset1_even_bits(symbols >> 1);
	wrong = heard;
	for (u64 terms = lfsr->poly; terms; terms &= terms - 1)
		wrong ^= heard << __ffs64(terms) | lfsr->history >> (degree - __ffs64(terms));
	breaks = ~baset1_even_bits(symbols | symbols >> 1) |
		 (wrong ^ (wrong << 1 | hunt->reversed));
	unbroken = __ffs64(breaks | BIT_ULL(WORD_SYMBOLS));
	if (hunt->streak + unbroken >= HUNT_STREAK && (breaks || hunt->streak < HUNT_STREAK))
		return false;

	lfsr->history = lfsr->history >> WORD_SYMBOLS | heard << WORD_SYMBOLS >> (64 - degree);
	hunt->reversed = wrong >> (WORD_SYMBOLS - 1);
	hunt->streak = breaks ? WORD_SYMBOLS - fls64(breaks) :
				min_t(u32, hunt->streak + WORD_SYMBOLS, HUNT_STREAK);
	return true;
}

/* Take symbols off @run, and return true as soon as the sequence is found. While the
 * sequence goes on, each call takes up to 32 symbols.
 */
bool baset1_lfsr_hunt_run(struct baset1_lfsr_hunt *hunt, struct baset1_run *run)
{
	bool found = false;
	u32 done = 0;

	if (run->alphabet == BASET1_SILENCE) {
		hunt->streak = 0;
		done = run->count;
	}
	while (!found && done < run->count) {
		u32 index = run->offset + done;
		const u8 *word = run->symbols + index / BASET1_SYMBOLS_PER_BYTE;

		if (!(index % BASET1_SYMBOLS_PER_BYTE) && run->count - done >= WORD_SYMBOLS &&
		    hunt_word(hunt, get_unaligned_le64(word)))
			done += WORD_SYMBOLS;
		else
			hunt_symbol(hunt, baset1_run_symbol(run, done++));
		found = is_found(hunt);
	}
	baset1_run_skip(run, done);
	return found;
}
