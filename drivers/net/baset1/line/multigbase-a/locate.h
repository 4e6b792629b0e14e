/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the errors in an RS frame of MultiGBASE-A. */
#ifndef BASET1_MGA_LOCATE_H
#define BASET1_MGA_LOCATE_H

#include "../rs.h"
#include "format.h"

#define MGA_MAX_ERRORS	(MGA_PARITY_OCTETS / 2)

/* An error, in the coefficient of x^@degree. */
struct mga_error {
	u8 degree;
	u8 value;
};

/* @rs is either code, since the two have one field and one generator. */
void baset1_mga_locate_init(const struct baset1_rs *rs);

/* Returns the number of @errors in a word whose @remainder is not zero, or -EBADMSG if no
 * codeword of @rs is within three symbols.
 */
int baset1_mga_locate(const struct baset1_rs *rs, u64 remainder, struct mga_error *errors);

#endif /* BASET1_MGA_LOCATE_H */
