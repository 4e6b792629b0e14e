// SPDX-License-Identifier: GPL-2.0
/* The readings agree on a block's first pointer. A gap between frames tells them
 * apart: its relative pointers are all 0, which as an index would point backwards.
 */
#include "pointers.h"

#define INDEX_BITS	4
#define NO_INDEX	GENMASK(INDEX_BITS - 1, 0)

/* @payload is the position of the bit after a control block's header. */
static void make_block_absolute(u8 *bytes, unsigned int payload)
{
	bool more = true;

	for (unsigned int n = 0; more && n < T1000_BLOCK_OCTETS; n++) {
		unsigned int pointer = payload + 8 * n;
		unsigned int distance = baset1_bits_get(bytes, pointer, INDEX_BITS);

		more = baset1_bits_get(bytes, pointer + INDEX_BITS, 1);
		n += distance;
		baset1_bits_xor(bytes, pointer, distance ^ min_t(unsigned int, n, NO_INDEX));
	}
}

static void make_frame_absolute(struct t1000_frame *frame)
{
	for (unsigned int block = 0; block < T1000_BLOCKS; block++) {
		unsigned int header = block_header(block);

		if (baset1_bits_get(frame->bytes, header, 1))
			make_block_absolute(frame->bytes, header + 1);
	}
}

static enum pointers likelier(struct t1000_frame frame)
{
	unsigned int absolute, relative;
	struct baset1_gmii scratch;
	bool ready = true;

	absolute = baset1_t1000_blocks_decode(&frame, &scratch, &ready);
	make_frame_absolute(&frame);
	relative = baset1_t1000_blocks_decode(&frame, &scratch, &ready);
	if (absolute == relative)
		return POINTERS_UNKNOWN;
	return absolute < relative ? POINTERS_ABSOLUTE : POINTERS_RELATIVE;
}

void pointers_make_absolute(struct t1000_frame *frame, enum pointers *pointers)
{
	if (*pointers == POINTERS_UNKNOWN)
		*pointers = likelier(*frame);
	if (*pointers == POINTERS_RELATIVE)
		make_frame_absolute(frame);
}

unsigned int pointers_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
			     bool *ready, enum pointers *pointers)
{
	struct t1000_frame absolute = *frame;

	pointers_make_absolute(&absolute, pointers);
	return baset1_t1000_blocks_decode(&absolute, gmii, ready);
}

const char *pointers_name(enum pointers pointers)
{
	if (pointers == POINTERS_UNKNOWN)
		return NULL;
	return pointers == POINTERS_ABSOLUTE ? "absolute" : "relative";
}
