/* SPDX-License-Identifier: GPL-2.0 */
/* Linear feedback shift registers, and finding their sequences on the line. */
#ifndef BASET1_LINE_LFSR_H
#define BASET1_LINE_LFSR_H

#include "bits.h"

/**
 * struct baset1_lfsr - a generator
 * @poly: bit k stands for the term x^k; the term 1 is left out
 * @history: the last bits made, oldest lowest. This order is the reverse of the standard's
 *	register, and lets one shift make several bits in wire order.
 */
struct baset1_lfsr {
	u64 poly;
	u64 history;
};

static inline unsigned int baset1_lfsr_degree(const struct baset1_lfsr *lfsr)
{
	return fls64(lfsr->poly) - 1;
}

/* @cells is the register as the standard draws it, cell 0 lowest. */
static inline void baset1_lfsr_init(struct baset1_lfsr *lfsr, u64 poly, u64 cells)
{
	lfsr->poly = poly;
	lfsr->history = baset1_bits_reverse(cells, baset1_lfsr_degree(lfsr));
}

/* The next @width bits. @width may not exceed the lowest power in the poly. */
static inline u32 baset1_lfsr_peek(const struct baset1_lfsr *lfsr, unsigned int width)
{
	unsigned int degree = baset1_lfsr_degree(lfsr);
	u64 bits = 0;

	for (u64 terms = lfsr->poly; terms; terms &= terms - 1)
		bits ^= lfsr->history >> (degree - __ffs64(terms));
	return bits & (BIT_ULL(width) - 1);
}

static inline void baset1_lfsr_push(struct baset1_lfsr *lfsr, u64 bits, unsigned int width)
{
	lfsr->history = lfsr->history >> width | bits << (baset1_lfsr_degree(lfsr) - width);
}

static inline u32 baset1_lfsr_next(struct baset1_lfsr *lfsr, unsigned int width)
{
	u32 bits = baset1_lfsr_peek(lfsr, width);

	baset1_lfsr_push(lfsr, bits, width);
	return bits;
}

u64 baset1_lfsr_terms(u64 poly, u64 distance);

/**
 * struct baset1_lfsr_hunt - a search for a generator's sequence in PAM2
 * @lfsr: holds the last symbols heard, as bits
 * @streak: predictions in a row that were all right, or all wrong
 * @reversed: the predictions were all wrong, which means a reversed pair, since every
 *	polynomial in use has an odd number of terms
 */
struct baset1_lfsr_hunt {
	struct baset1_lfsr lfsr;
	u32 streak;
	bool reversed;
};

void baset1_lfsr_hunt_init(struct baset1_lfsr_hunt *hunt, u64 poly);
bool baset1_lfsr_hunt_run(struct baset1_lfsr_hunt *hunt, struct baset1_run *run);

#endif /* BASET1_LINE_LFSR_H */
