/* SPDX-License-Identifier: GPL-2.0 */
/* Reed-Solomon codes over GF(2^m) whose roots start at alpha^0.
 *
 * This is the part that runs rarely. Each PHY type finds a received word's
 * remainder its own fast way, and comes here only when that is not zero.
 * Symbols are in wire order, so the first has the highest degree.
 */
#ifndef BASET1_LINE_RS_H
#define BASET1_LINE_RS_H

#include "base.h"

#define BASET1_RS_MAX_FIELD	512
#define BASET1_RS_MAX_PARITY	44
#define BASET1_RS_MAX_ERRORS	(BASET1_RS_MAX_PARITY / 2)

/**
 * struct baset1_rs - one code
 * @order: non-zero elements in the field
 * @length: symbols in a codeword
 * @parity: parity symbols among them
 * @generator: its coefficients, by degree
 * @log: of 0 is twice @order, where @exp holds zeros: a product needs no test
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

struct baset1_rs_error {
	u16 index;
	u16 value;
};

void baset1_rs_init(struct baset1_rs *rs, u16 field_poly, u16 length, u16 parity);
void baset1_rs_encode(const struct baset1_rs *rs, const u16 *data, unsigned int count,
		      u16 *parity);
int baset1_rs_locate(const struct baset1_rs *rs, const u16 *remainder,
		     struct baset1_rs_error *errors);

#endif /* BASET1_LINE_RS_H */
