/* SPDX-License-Identifier: GPL-2.0 */
/* Wrong symbols, put in on purpose. */
#ifndef T1TOOL_WAVE_ERRORS_H
#define T1TOOL_WAVE_ERRORS_H

#include "dsp/random.h"

/**
 * struct rs_shape - where RS symbols lie on the line
 * @length: RS symbols in an RS frame
 * @depth: RS frames that take turns, an RS symbol each
 * @symbols: line symbols in an RS symbol
 * @spread: how many symbols later a precoder repeats an error, at most
 */
struct rs_shape {
	u32 length;
	u32 depth;
	u32 symbols;
	u32 spread;
};

/**
 * struct errors - one of the first two is 0
 * @per_rs_frame: exactly this many RS symbols of each RS frame are bad
 * @ratio: or each line symbol is, with this probability
 * @random: picks them
 * @gap: good symbols before the next bad one, for @ratio
 * @injected: line symbols changed so far
 */
struct errors {
	u32 per_rs_frame;
	double ratio;
	struct random random;
	u64 gap;
	u64 injected;
};

/* An @amount below 1 is a ratio. */
void errors_init(struct errors *errors, double amount, u64 seed);
/* @levels holds the RS frames of @rs, or their beginning; or @rs is NULL. */
void errors_inject(struct errors *errors, s8 *levels, u32 count, enum baset1_alphabet alphabet,
		   const struct rs_shape *rs);

#endif /* T1TOOL_WAVE_ERRORS_H */
