/* SPDX-License-Identifier: GPL-2.0 */
/* Reed-Solomon codes over GF(2^m) whose roots start at alpha^0.
 *
 * Symbols are in wire order, so the first has the highest degree.
 */
#ifndef BASET1_LINE_RS_H
#define BASET1_LINE_RS_H

#include "base.h"

struct baset1_impl;

#define BASET1_RS_MAX_FIELD	512
#define BASET1_RS_MAX_PARITY	44
#define BASET1_RS_MAX_ERRORS	(BASET1_RS_MAX_PARITY / 2)

/**
 * struct baset1_rs - one code
 * @order: non-zero elements in the field
 * @length: symbols in a codeword
 * @parity: parity symbols in a codeword
 * @generator: the generator's coefficients, by degree
 * @log: logarithms. That of 0 is twice @order, where @exp holds zeros, so a product needs
 *	no test for zero.
 * @exp: two periods of the powers of alpha
 */
struct baset1_rs {
	u16 order;
	u16 length;
	u16 parity;
	u16 generator[BASET1_RS_MAX_PARITY + 1];
	u16 log[BASET1_RS_MAX_FIELD];
	u16 exp[4 * BASET1_RS_MAX_FIELD];
};

void baset1_rs_init(struct baset1_rs *rs, u16 field_poly, u16 length, u16 parity);
void baset1_rs_encode(const struct baset1_rs *rs, const u16 *data, unsigned int count,
		      u16 *parity);

/* Add two logarithms modulo @order. Their sum must be below twice @order. */
static inline unsigned int baset1_rs_add_logs(unsigned int order, unsigned int a, unsigned int b)
{
	return min(a + b, a + b - order);
}

/* Evaluates a polynomial at many successive powers of alpha at once.
 *
 * At alpha^k, alpha^(k+1) and so on, a term c * x^d runs through every d-th
 * power of alpha. A table that lists the powers in that order holds those values
 * side by side, whatever c is: a row. A polynomial's values are the XOR of one
 * row for each term, with no multiplication. If d shares a factor with the
 * field's order, its table has that many separate cycles.
 */

/* Elements in a row; each is two bytes, little-endian. */
#define BASET1_RS_ROW		48
#define BASET1_RS_ROW_SIZE	(2 * BASET1_RS_ROW)

/* @cycles is the sum of gcd(d, @order), for d from 1 to @parity / 2. */
#define BASET1_RS_TABLE_SIZE(order, parity, cycles) \
	((order) * (parity) + (cycles) * BASET1_RS_ROW_SIZE)

/**
 * struct baset1_rs_degree - the part of the table for one degree
 * @first: the part's first element. Each cycle runs on for a row past its end.
 * @cycles: how many cycles the part has
 * @period: elements in each cycle
 * @step: elements from one row to the next, modulo @period
 * @per_cycle: 1 / @cycles, with 16 bits of fraction
 * @turn: the fraction of a cycle that raises a logarithm by @cycles, with 32 bits
 */
struct baset1_rs_degree {
	u16 first;
	u16 cycles;
	u16 period;
	u16 step;
	u32 per_cycle;
	u32 turn;
};

struct baset1_rs_rows {
	const u8 *table;
	struct baset1_rs_degree degrees[BASET1_RS_MAX_ERRORS];
};

/* One term of a polynomial: @at is its next row and @end the end of its cycle, in elements. */
struct baset1_rs_term {
	u16 at;
	u16 end;
	u16 step;
	u16 period;
};

/* A polynomial's terms, but for the constant and those that are zero. */
struct baset1_rs_terms {
	const u8 *table;
	unsigned int count;
	struct baset1_rs_term term[BASET1_RS_MAX_ERRORS];
};

void baset1_rs_rows_init(struct baset1_rs_rows *rows, const struct baset1_rs *rs, u8 *table);
void baset1_rs_terms_start(struct baset1_rs_terms *terms, const struct baset1_rs_rows *rows,
			   const struct baset1_rs *rs, const u16 *logs, unsigned int degree,
			   unsigned int power);

static __always_inline const u8 *baset1_rs_take_row(struct baset1_rs_terms *terms, unsigned int i)
{
	struct baset1_rs_term *term = &terms->term[i];
	unsigned int at = term->at, next = at + term->step, wrapped = next - term->period;

	term->at = next < term->end ? next : wrapped;
	return terms->table + 2 * at;
}

u64 baset1_rs_add_rows_portable(struct baset1_rs_terms *terms, u8 *sum);

/* Finds the errors in a Reed-Solomon word. Each PHY type finds the word's
 * remainder its own fast way, and comes here only when that is not zero.
 */

struct baset1_rs_error {
	u16 index;
	u16 value;
};

int baset1_rs_locate(const struct baset1_impl *impl, const struct baset1_rs *rs,
		     const struct baset1_rs_rows *rows, const u16 *remainder,
		     struct baset1_rs_error *errors);

#endif /* BASET1_LINE_RS_H */
