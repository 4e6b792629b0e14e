/* SPDX-License-Identifier: GPL-2.0 */
/* RS(450,406) over GF(2^9) (97.3.2.2.12).
 *
 * The parity is computed as a 396-bit CRC. Eight RS symbols are exactly nine
 * bytes, a chunk. The code is linear over GF(2), so a chunk's parity is the
 * XOR of one table row for each of its bytes. Each step XORs the remainder's
 * first chunk into the next chunk of data, shifts that chunk out of the
 * remainder, and adds those nine rows. A CPU that multiplies without carries
 * takes the way of planes.h instead.
 */
#ifndef BASET1_T1000_FEC_H
#define BASET1_T1000_FEC_H

#include "../rs.h"
#include "routines.h"

#define T1000_CHUNK_SIZE	9
/* The parity has 49.5 bytes, and is padded with zeros to a cache line. */
#define T1000_PARITY_ROW	64

extern u8 baset1_t1000_parity_rows[T1000_CHUNK_SIZE][256][T1000_PARITY_ROW];

#define T1000_PIECE_SYMBOLS	64
#define T1000_PIECES		DIV_ROUND_UP(T1000_RS_DATA, T1000_PIECE_SYMBOLS)
#define T1000_FORMS		36

/**
 * struct t1000_factors - the constants of planes.h, with a word for each of the 36 forms
 * @fold: for each piece but the last, the power of 1/y that moves it there, modulo G
 * @inverse: 1/G, modulo y^64
 * @generator: G itself
 *
 * @inverse and @generator end in a spare word, since they are loaded two words at a time.
 */
struct t1000_factors {
	u64 fold[T1000_FORMS][T1000_PIECES - 1] __aligned(16);
	u64 inverse[T1000_FORMS + 1];
	u64 generator[T1000_FORMS + 1];
};

extern struct t1000_factors baset1_t1000_factors;

/* Multiplying by a constant c is a Hankel matrix, once its rows are put in another order. As
 * alpha^9 is alpha^4 + 1, bit 3 of s * alpha^row is bit (3 - row) modulo 9 of s. That bit of
 * s * c is therefore the sum, over each bit i of s, of bit 3 of c * alpha^(i + row).
 */
#define T1000_HANKEL_BIT	3

static __always_inline unsigned int t1000_row_plane(unsigned int row)
{
	return (T1000_HANKEL_BIT + T1000_RS_BITS - row) % T1000_RS_BITS;
}

/* The planes that one of the 36 forms sums, as a bit mask. The nine planes are
 * three groups of three; a form picks the same one or two planes from one or two groups.
 */
static __always_inline unsigned int t1000_form_planes(unsigned int form)
{
	static const u8 within[] = { 1, 2, 4, 3, 5, 6 };
	static const u8 threes[] = { 0001, 0010, 0100, 0011, 0101, 0110 };

	return within[form % 6] * threes[form / 6];
}

/* What one correction changed. */
struct t1000_corrections {
	unsigned int symbols;
	unsigned int bits;
};

extern struct baset1_rs baset1_t1000_code;

void baset1_t1000_fec_init(void);
void baset1_t1000_fec_set_oam(struct t1000_frame *frame, u16 oam);
bool baset1_t1000_fec_remainder(const struct baset1_impl *impl, const struct t1000_frame *frame,
				u8 remainder[T1000_PARITY_ROW]);
bool baset1_t1000_fec_decode(const struct baset1_impl *impl, struct t1000_frame *frame,
			     struct t1000_corrections *corrections);

static inline void t1000_fec_encode(const struct baset1_impl *impl, struct t1000_frame *frame)
{
	t1000_call(impl, parity, frame, frame->bytes + T1000_PARITY_OFFSET);
}

#endif /* BASET1_T1000_FEC_H */
