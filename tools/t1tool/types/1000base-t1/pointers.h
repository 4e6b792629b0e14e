/* SPDX-License-Identifier: GPL-2.0 */
/* The two readings of the pointers in an 81B block (97.3.2.2.5). */
#ifndef T1TOOL_POINTERS_H
#define T1TOOL_POINTERS_H

#include "line/1000base-t1/block.h"

enum pointers {
	POINTERS_UNKNOWN,
	/* The control character's index in the block, as the line code has it. */
	POINTERS_ABSOLUTE,
	/* Its distance from the octet that holds the pointer. */
	POINTERS_RELATIVE,
};

/* The position of a block's first bit in a &struct t1000_frame. */
static inline unsigned int block_header(unsigned int block)
{
	return T1000_LEAD_BITS + block * T1000_BLOCK_BITS;
}

/* Rewrite the pointers of @frame if they are relative. An unknown *@pointers becomes the
 * reading that leaves fewer blocks invalid, and stays unknown if neither does.
 */
void pointers_make_absolute(struct t1000_frame *frame, enum pointers *pointers);
/* Decode the blocks of @frame after pointers_make_absolute() on a copy. */
unsigned int pointers_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
			     bool *ready, enum pointers *pointers);

/* NULL if it is unknown. */
const char *pointers_name(enum pointers pointers);

#endif /* T1TOOL_POINTERS_H */
