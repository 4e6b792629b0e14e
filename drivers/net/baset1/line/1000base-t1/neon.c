// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1's hot routines with the Advanced SIMD of little-endian arm64. */
#include "../simd/neon.h"
#include "fec.h"

struct remainder {
	uint8x16_t q0, q1, q2, q3;
};

static __always_inline void add_row(struct remainder *r, unsigned int place, u8 octet)
{
	const u8 *row = baset1_t1000_parity_rows[place][octet];

	r->q0 = veorq_u8(r->q0, vld1q_u8(row));
	r->q1 = veorq_u8(r->q1, vld1q_u8(row + 16));
	r->q2 = veorq_u8(r->q2, vld1q_u8(row + 32));
	r->q3 = veorq_u8(r->q3, vld1q_u8(row + 48));
}

void baset1_t1000_parity_neon(const struct t1000_frame *frame, u8 *parity)
{
	const u8 *chunk = frame->bytes, *end = chunk + T1000_PARITY_OFFSET;
	uint8x16_t zero = vdupq_n_u8(0);
	struct remainder r = { zero, zero, zero, zero };

	for (; chunk < end; chunk += T1000_CHUNK_SIZE) {
		u64 head = get_unaligned_le64(chunk) ^
			   vgetq_lane_u64(vreinterpretq_u64_u8(r.q0), 0);
		u8 ninth = chunk[8] ^ vgetq_lane_u8(r.q0, 8);

		/* The parity ends two bytes into the last vector, so that shifts out whole. */
		r = (struct remainder){
			vextq_u8(r.q0, r.q1, T1000_CHUNK_SIZE),
			vextq_u8(r.q1, r.q2, T1000_CHUNK_SIZE),
			vextq_u8(r.q2, r.q3, T1000_CHUNK_SIZE), zero
		};
		add_row(&r, 0, head);
		add_row(&r, 1, head >> 8);
		add_row(&r, 2, head >> 16);
		add_row(&r, 3, head >> 24);
		add_row(&r, 4, head >> 32);
		add_row(&r, 5, head >> 40);
		add_row(&r, 6, head >> 48);
		add_row(&r, 7, head >> 56);
		add_row(&r, 8, ninth);
	}

	vst1q_u8(parity, r.q0);
	vst1q_u8(parity + 16, r.q1);
	vst1q_u8(parity + 32, r.q2);
	vst1q_u8(parity + 48, r.q3);
}

/* Three bytes of bits are four bytes of symbols. The interleaving loads and stores
 * give each of those places a vector of its own, 16 groups at a time.
 */
#define PAM3_STEPS	(sizeof(struct t1000_symbols) / 64)

static __always_inline uint8x16x3_t xor_mask(uint8x16x3_t bits, const u8 *mask)
{
	uint8x16x3_t other = vld3q_u8(mask);

	return (uint8x16x3_t){ {
		veorq_u8(bits.val[0], other.val[0]),
		veorq_u8(bits.val[1], other.val[1]),
		veorq_u8(bits.val[2], other.val[2]),
	} };
}

/* The low six bits of each byte become two pairs. */
static __always_inline uint8x16_t map_six(uint8x16_t map, uint8x16_t bits)
{
	uint8x16_t three = vdupq_n_u8(7);

	return vsliq_n_u8(vqtbl1q_u8(map, vandq_u8(bits, three)),
			  vqtbl1q_u8(map, vandq_u8(vshrq_n_u8(bits, 3), three)), 4);
}

void baset1_t1000_map_neon(const struct t1000_frame *frame, const u8 *mask,
			   struct t1000_symbols *symbols)
{
	uint8x16_t map = vld1q_u8(baset1_t1000_pam3.map);

	for (size_t i = 0; i < PAM3_STEPS; i++) {
		uint8x16x3_t bits = xor_mask(vld3q_u8(frame->bytes + 48 * i), mask + 48 * i);
		uint8x16x4_t pairs = { {
			map_six(map, bits.val[0]),
			map_six(map, vsliq_n_u8(vshrq_n_u8(bits.val[0], 6), bits.val[1], 2)),
			map_six(map, vsliq_n_u8(vshrq_n_u8(bits.val[1], 4), bits.val[2], 4)),
			map_six(map, vshrq_n_u8(bits.val[2], 2)),
		} };

		vst4q_u8(symbols->bytes + 64 * i, pairs);
	}
}

static __always_inline uint8x16_t demap_six(uint8x16_t demap, uint8x16_t pairs)
{
	return vsliq_n_u8(vqtbl1q_u8(demap, vandq_u8(pairs, vdupq_n_u8(0xf))),
			  vqtbl1q_u8(demap, vshrq_n_u8(pairs, 4)), 3);
}

void baset1_t1000_demap_neon(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
			     struct t1000_frame *frame)
{
	uint8x16_t demap = vld1q_u8(baset1_t1000_pam3.demap[reversed]);

	for (size_t i = 0; i < PAM3_STEPS; i++) {
		uint8x16x4_t pairs = vld4q_u8(symbols->bytes + 64 * i);
		uint8x16_t a = demap_six(demap, pairs.val[0]), b = demap_six(demap, pairs.val[1]);
		uint8x16_t c = demap_six(demap, pairs.val[2]), d = demap_six(demap, pairs.val[3]);
		uint8x16x3_t bits = { {
			vsliq_n_u8(a, b, 6),
			vsliq_n_u8(vshrq_n_u8(b, 2), c, 4),
			vsliq_n_u8(vshrq_n_u8(c, 4), d, 2),
		} };

		vst3q_u8(frame->bytes + 48 * i, xor_mask(bits, mask + 48 * i));
	}
}

/* The RS parity with PMULL, which not every arm64 has: into planes, and out of them. */

typedef u64 vector_t __attribute__((vector_size(16), may_alias)) __aligned(8);

#define VECTOR_REGISTER	"w"

/* PMULL is written in asm, so that the compiler need not be told of the crypto extension. */
#define PMULL(text, a, b) ({							\
	vector_t result_;							\
	asm(".arch_extension aes; " text : "=w"(result_) : "w"(a), "w"(b));	\
	result_;								\
})

#define clmul_low(a, b)		PMULL("pmull %0.1q, %1.1d, %2.1d", a, b)
#define clmul_high(a, b)	PMULL("pmull2 %0.1q, %1.2d, %2.2d", a, b)

#include "planes.h"

/* Two pieces are split at once: a vector has a byte for each of their chunks. */
#define PAIR_CHUNKS	(2 * T1000_PIECE_SYMBOLS / 8)
#define DATA_CHUNKS	(T1000_PARITY_OFFSET / T1000_CHUNK_SIZE)
#define LEADING_CHUNKS	(T1000_PIECES * PAIR_CHUNKS / 2 - DATA_CHUNKS)

static __always_inline uint8x16_t load_chunk(const struct t1000_frame *frame, int n)
{
	if (n < 0 || n >= DATA_CHUNKS)
		return vdupq_n_u8(0);
	return vld1q_u8(frame->bytes + n * T1000_CHUNK_SIZE);
}

/* Four perfect shuffles transpose 16 by 16 bytes. The compiler drops what feeds only
 * rows that nobody reads.
 */
static __always_inline void shuffle(const uint8x16_t *from, uint8x16_t *to)
{
#pragma GCC unroll 8
	for (unsigned int i = 0; i < PAIR_CHUNKS / 2; i++) {
		to[2 * i] = vzip1q_u8(from[i], from[i + PAIR_CHUNKS / 2]);
		to[2 * i + 1] = vzip2q_u8(from[i], from[i + PAIR_CHUNKS / 2]);
	}
}

/* One of the three steps that transpose the bits of eight rows, in each byte. */
static __always_inline void swap_bits(uint8x16_t *rows, unsigned int distance, u8 lower)
{
#pragma GCC unroll 8
	for (unsigned int i = 0; i < 8; i++) {
		uint8x16_t a = rows[i], b = rows[i | distance];

		if (i & distance)
			continue;
		rows[i] = vbslq_u8(vdupq_n_u8(lower), a, b << distance);
		rows[i | distance] = vbslq_u8(vdupq_n_u8(lower), a >> distance, b);
	}
}

static __always_inline void split_pair(const struct t1000_frame *frame, unsigned int pair,
				       struct planes *data)
{
	uint8x16_t rows[PAIR_CHUNKS], other[PAIR_CHUNKS], last;

#pragma GCC unroll 16
	for (unsigned int i = 0; i < PAIR_CHUNKS; i++)
		rows[i] = load_chunk(frame, (int)(pair * PAIR_CHUNKS + i) - LEADING_CHUNKS);
	shuffle(rows, other);
	shuffle(other, rows);
	shuffle(rows, other);
	shuffle(other, rows);

	/* Symbol j starts at bit j of row j, and ends at bit j of the next. */
	last = rows[1];
#pragma GCC unroll 7
	for (unsigned int j = 1; j < 8; j++) {
		last = vbslq_u8(vdupq_n_u8(BIT(j)), rows[j + 1], last);
		rows[j] = rows[j] >> j | rows[j + 1] << (8 - j);
	}
	rows[8] = last;
	swap_bits(rows, 1, 0x55);
	swap_bits(rows, 2, 0x33);
	swap_bits(rows, 4, 0x0f);

#pragma GCC unroll 9
	for (unsigned int p = 0; p < T1000_RS_BITS; p++)
		vst1q_u8((u8 *)&data->piece[p][2 * pair], rows[p]);
}

static noinline void fold_frame(const struct t1000_frame *frame, struct nine *sum)
{
	struct planes data;

#pragma GCC unroll 4
	for (unsigned int pair = 0; pair < DIV_ROUND_UP(T1000_PIECES, 2); pair++)
		split_pair(frame, pair, &data);
	fold_pieces(&data, sum);
}

void baset1_t1000_parity_pmull(const struct t1000_frame *frame, u8 *parity)
{
	vector_t heads[PARITY_CHUNKS / 2] = {};
	struct nine sum;

	fold_frame(frame, &sum);
	divide(&sum);

#pragma GCC unroll 9
	for (unsigned int p = 0; p < T1000_RS_BITS; p++) {
#pragma GCC unroll 3
		for (unsigned int i = 0; i < ARRAY_SIZE(heads); i++) {
			vector_t two_chunks = { baset1_every_byte(8 + 2 * i),
						baset1_every_byte(9 + 2 * i) };
			uint8x16_t bytes = vqtbl1q_u8((uint8x16_t)sum.v[p], (uint8x16_t)two_chunks);

			heads[i] |= ((vector_t)bytes & SYMBOL_STARTS) << p;
		}
	}
	store_parity(&sum, (const u64 *)heads, parity);
}
