/* SPDX-License-Identifier: GPL-2.0 */
/* The RS parity with AVX2: into planes, and out of them. */
#ifndef BASET1_T1000_AVX2_PLANES_H
#define BASET1_T1000_AVX2_PLANES_H

#include "../simd/avx2.h"
#include "planes.h"

/* Four chunks, which are half a piece. */
#define GROUP_SIZE	(4 * T1000_CHUNK_SIZE)

/* Split two chunks, one in each lane. A lane gets planes 1 to 8 of each symbol in eight
 * bytes, and then plane 0 in the top bits of eight more.
 */
static __always_inline ymm_t split_chunks(xmm_t first, xmm_t second)
{
	static const u8 to_words[16] = { 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8 };
	static const u16 to_top[8] = { 128, 64, 32, 16, 8, 4, 2, 1 };
	static const u8 to_bytes[16] = { 1, 3, 5, 7, 9, 11, 13, 15, 0, 2, 4, 6, 8, 10, 12, 14 };
	ymm_t chunks = join_lanes(first, second);

	chunks = OP("vpshufb", chunks, both_lanes(to_words));
	chunks = OP("vpmullw", chunks, both_lanes((const u8 *)to_top));
	return OP("vpshufb", chunks, both_lanes(to_bytes));
}

static __always_inline void store_top_bits(ymm_t bytes, u64 *plane, unsigned int half)
{
	u32 bits;

	asm("vpmovmskb %1, %0" : "=r"(bits) : "x"(bytes));
	put_unaligned_le32(bits, (u8 *)plane + half * sizeof(bits));
}

/* Split a group of four chunks, whose @first chunk is passed apart from the @others. */
static __always_inline void split_group(xmm_t first, const u8 *others, struct planes *data,
					unsigned int half)
{
	ymm_t even = split_chunks(first, XMM(others + T1000_CHUNK_SIZE));
	ymm_t odd = split_chunks(XMM(others), XMM(others + 2 * T1000_CHUNK_SIZE));
	ymm_t upper = OP("vpunpcklqdq", even, odd);

	store_top_bits(OP("vpunpckhqdq", even, odd), data->piece[0], half);
#pragma GCC unroll 8
	for (unsigned int p = 1; p < T1000_RS_BITS; p++)
		store_top_bits(upper << (8 - p), data->piece[p], half);
}

static noinline void fold_frame(const struct t1000_frame *frame, struct nine *sum)
{
	const u8 *group = frame->bytes + GROUP_SIZE - T1000_CHUNK_SIZE;
	struct planes data;

	/* The data is one chunk short of 13 groups. */
#pragma GCC unroll 9
	for (unsigned int p = 0; p < T1000_RS_BITS; p++)
		data.piece[p][0] = 0;
	split_group((xmm_t){ 0 }, frame->bytes, &data, 1);
	for (unsigned int half = 2; half < 2 * T1000_PIECES; half++, group += GROUP_SIZE)
		split_group(XMM(group), group + T1000_CHUNK_SIZE, &data, half);
	fold_pieces(&data, sum);
}

#define PARITY_CHUNKS	DIV_ROUND_UP(T1000_RS_PARITY, 8)

/* @heads has the first eight bytes of each chunk. The ninth is planes 1 to 8 of
 * the chunk's last symbol.
 */
static __always_inline void store_parity(const struct nine *planes, const u64 *heads, u8 *parity)
{
	vector_t ninths = { 0 };

#pragma GCC unroll 8
	for (unsigned int p = 1; p < T1000_RS_BITS; p++)
		ninths |= (planes->v[p] & baset1_every_byte(0x80)) >> (8 - p);

	put_unaligned_le64(0, parity + 48);
	put_unaligned_le64(0, parity + 56);
#pragma GCC unroll 6
	for (unsigned int n = 0; n < PARITY_CHUNKS; n++) {
		put_unaligned_le64(heads[n], parity + n * T1000_CHUNK_SIZE);
		parity[n * T1000_CHUNK_SIZE + 8] = ((const u64 *)&ninths)[1] >> 8 * n;
	}
}

static __always_inline void parity_by_planes(const struct t1000_frame *frame, u8 *parity)
{
	/* For each chunk of the parity, its byte of a plane's high half, eight times. */
	static const u64 chunks[8] = {
		0x0808080808080808, 0x0909090909090909, 0x0a0a0a0a0a0a0a0a,
		0x0b0b0b0b0b0b0b0b, 0x0c0c0c0c0c0c0c0c, 0x0d0d0d0d0d0d0d0d
	};
	ymm_t heads[2] = {};
	struct nine sum;

	fold_frame(frame, &sum);
	divide(&sum);

#pragma GCC unroll 9
	for (unsigned int p = 0; p < T1000_RS_BITS; p++) {
		ymm_t plane = both_lanes((const u8 *)&sum.v[p]);

		heads[0] |= (OP("vpshufb", plane, YMM(chunks)) & SYMBOL_STARTS) << p;
		heads[1] |= (OP("vpshufb", plane, YMM(chunks + 4)) & SYMBOL_STARTS) << p;
	}
	store_parity(&sum, (const u64 *)heads, parity);
}

#endif /* BASET1_T1000_AVX2_PLANES_H */
