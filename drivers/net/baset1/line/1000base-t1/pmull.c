// SPDX-License-Identifier: GPL-2.0
/* The RS parity with PMULL, which not every arm64 has. planes.h describes the method.
 *
 * An in-order core stalls unless about six instructions lie between a result and its use.
 * Each step below is therefore done to at least six vectors before the next step starts.
 */
#include "../simd/neon.h"

typedef u64 vector_t __attribute__((vector_size(16), may_alias)) __aligned(8);

#define T1000_OWN_PRODUCTS
#include "planes.h"

/* PMULL is written in asm, so that the compiler need not be told of the crypto extension. */
#define clmul_low(a, b)		IN_ORDER(".arch_extension aes; pmull %0.1q, %1.1d, %2.1d", a, b)
#define clmul_high(a, b)	IN_ORDER(".arch_extension aes; pmull2 %0.1q, %1.2d, %2.2d", a, b)
#define add(a, b)		BYTES("eor", a, b)

#define FORMS			6

/* Forms 3, 4 and 5 are the sums of terms 0 and 1, 0 and 2, and 1 and 2. */
#define FIRST_TERM(form)	((form) == 5 ? 1 : 0)
#define SECOND_TERM(form)	((form) == 3 ? 1 : 2)

/* Six words: the pieces of a plane or of a factor, or the factors of six forms. */
struct six {
	vector_t v[3];
};

/* The loads are in asm, or the compiler would repeat them at each use to spare a register. */
static __always_inline struct six load_six(const u64 *words)
{
	struct six six;

#pragma GCC unroll 12
	for (unsigned int n = 0; n < 3; n++)
		asm volatile("ldr %q0, %1" : "=w"(six.v[n]) : "m"(((const vector_t *)words)[n]));
	return six;
}

static __always_inline void load_factors(const u64 *words, struct six *factors)
{
	factors[0] = load_six(words);
	factors[1] = load_six(words + 6);
}

static __always_inline struct six add_six(struct six a, struct six b)
{
#pragma GCC unroll 12
	for (unsigned int n = 0; n < 3; n++)
		a.v[n] = add(a.v[n], b.v[n]);
	return a;
}

/* The six pieces of each plane of one three. */
static __always_inline void load_three(const struct planes *data, unsigned int three,
				       struct six *planes)
{
#pragma GCC unroll 12
	for (unsigned int p = 0; p < 3; p++)
		planes[p] = load_six(data->piece[3 * three + p]);
}

/* Multiply two @forms by their @factors. Each is left as three vectors, whose sum is the product.
 * The next two factors are loaded meanwhile.
 */
static __always_inline void multiply_two(struct six *forms, struct six *factors, const u64 *next)
{
	vector_t low[6];

#pragma GCC unroll 12
	for (unsigned int i = 0; i < 6; i++)
		low[i] = clmul_low(forms[i / 3].v[i % 3], factors[i / 3].v[i % 3]);
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 6; i++)
		forms[i / 3].v[i % 3] = clmul_high(forms[i / 3].v[i % 3], factors[i / 3].v[i % 3]);
	if (next)
		load_factors(next, factors);
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 6; i++)
		forms[i / 3].v[i % 3] = add(forms[i / 3].v[i % 3], low[i]);
}

static noinline void fold_pieces(const struct planes *data, struct nine *result)
{
	struct three sums[SUMS];
	struct six planes[3];

	load_three(data, 0, planes);
#pragma GCC unroll 12
	for (unsigned int sum = 0; sum < SUMS; sum++) {
		u64 (*constants)[T1000_PIECES - 1] = baset1_t1000_factors.fold + FORMS * sum;
		struct six forms[FORMS], factors[2];
		vector_t products[FORMS];

		if (sum >= 3)
			load_three(data, SECOND_TERM(sum), forms);
		load_factors(constants[0], factors);
#pragma GCC unroll 12
		for (unsigned int p = 0; p < 3; p++)
			forms[p] = sum >= 3 ? add_six(forms[p], planes[p]) : planes[p];
#pragma GCC unroll 12
		for (unsigned int form = 3; form < FORMS; form++)
			forms[form] = add_six(forms[FIRST_TERM(form)], forms[SECOND_TERM(form)]);

		multiply_two(forms, factors, constants[2]);
		multiply_two(forms + 2, factors, constants[4]);
		multiply_two(forms + 4, factors, NULL);

#pragma GCC unroll 12
		for (unsigned int form = 0; form < FORMS; form++)
			products[form] = add(forms[form].v[0], forms[form].v[1]);
		if (sum + 1 < SUMS)
			load_three(data, sum < 2 ? sum + 1 : FIRST_TERM(sum + 1), planes);
#pragma GCC unroll 12
		for (unsigned int form = 0; form < FORMS; form++)
			products[form] = add(products[form], forms[form].v[2]);
		sums[sum] = add_products(products);
		/* The registers are all needed for the next sum. */
#pragma GCC unroll 12
		for (unsigned int i = 0; i < 3; i++)
			asm volatile("" : "+m"(sums[sum].v[i]));
	}
	add_sums(sums, result);
	add_last_piece(data, result);
}

/* Both halves of each form hold the same word, so a vector of factors serves two forms. */
static noinline void multiply_low(const struct nine *factor, const u64 *constants,
				  struct nine *result)
{
	vector_t threes[SUMS][3];
	struct three sums[SUMS];

#pragma GCC unroll 12
	for (unsigned int p = 0; p < T1000_RS_BITS; p++)
		threes[p / 3][p % 3] = (vector_t)vdupq_n_u64(factor->v[p][0]);
#pragma GCC unroll 12
	for (unsigned int i = T1000_RS_BITS; i < 3 * SUMS; i++)
		threes[i / 3][i % 3] = add(threes[FIRST_TERM(i / 3)][i % 3],
					   threes[SECOND_TERM(i / 3)][i % 3]);

#pragma GCC unroll 12
	for (unsigned int pair = 0; pair < SUMS / 2; pair++) {
		vector_t forms[2][FORMS];
		struct six factors[2];

		load_factors(constants + 2 * FORMS * pair, factors);
#pragma GCC unroll 12
		for (unsigned int i = 0; i < 6; i++) {
			const vector_t *three = threes[2 * pair + i / 3];
			unsigned int form = 3 + i % 3;

			forms[i / 3][i % 3] = three[i % 3];
			forms[i / 3][form] = add(three[FIRST_TERM(form)], three[SECOND_TERM(form)]);
		}
#pragma GCC unroll 12
		for (unsigned int i = 0; i < 2 * FORMS; i++) {
			vector_t *form = &forms[i % 2][i / 2];
			vector_t two = factors[i % 2].v[i / 4];

			*form = i & 2 ? clmul_high(*form, two) : clmul_low(*form, two);
		}
#pragma GCC unroll 12
		for (unsigned int n = 0; n < 2; n++)
			sums[2 * pair + n] = add_products(forms[n]);
		/* Without this barrier the compiler adds last, and spills every product. */
#pragma GCC unroll 12
		for (unsigned int i = 0; i < 6; i++)
			asm volatile("" :: "w"(sums[2 * pair + i / 3].v[i % 3]));
	}
	add_sums(sums, result);
}

/* Two pieces are split at once: a vector has a byte for each of their chunks. The first pair
 * starts with chunks of zeros, and the second piece of the last pair is not used.
 */
#define PAIRS		DIV_ROUND_UP(T1000_PIECES, 2)
#define PAIR_CHUNKS	(2 * T1000_PIECE_SYMBOLS / 8)
#define DATA_CHUNKS	(T1000_PARITY_OFFSET / T1000_CHUNK_SIZE)
#define LEADING_CHUNKS	(T1000_PIECES * PAIR_CHUNKS / 2 - DATA_CHUNKS)

/* Every third byte of some chunks, from byte 0, 1 and 2 on. A chunk has three bytes in each,
 * so dealing each of these into three again gives a row for each byte of a chunk.
 */
struct thirds {
	u8 bytes[3][3 * PAIRS * PAIR_CHUNKS];
};

static __always_inline void deal_thirds(const struct t1000_frame *frame, struct thirds *thirds)
{
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 3; i++)
		vst1q_u8(thirds->bytes[i], vdupq_n_u8(0));
#pragma GCC unroll 12
	for (unsigned int n = 0; n < DIV_ROUND_UP(T1000_PARITY_OFFSET, 48); n++) {
		uint8x16x3_t dealt = vld3q_u8(frame->bytes + 48 * n);

#pragma GCC unroll 12
		for (unsigned int i = 0; i < 3; i++)
			vst1q_u8(thirds->bytes[i] + 3 * LEADING_CHUNKS + 16 * n, dealt.val[i]);
	}
}

/* In each row, replace the @bits of each byte with those of the row that is @places later. */
static __always_inline void move_bits(uint8x16_t *rows, unsigned int places, u8 bits)
{
	uint8x16_t first = rows[0];

#pragma GCC unroll 12
	for (unsigned int i = 0; i < T1000_CHUNK_SIZE; i++) {
		unsigned int to = i * places % T1000_CHUNK_SIZE;
		unsigned int from = (to + places) % T1000_CHUNK_SIZE;

		rows[to] = vbslq_u8(vdupq_n_u8(bits), from ? rows[from] : first, rows[to]);
	}
}

/* Rotate each byte of row r by r - 1 bits. */
static __always_inline void rotate_rows(uint8x16_t *rows, bool left)
{
#pragma GCC unroll 12
	for (unsigned int r = 2; r < T1000_CHUNK_SIZE; r++) {
		unsigned int bits = left ? r - 1 : 9 - r;

		rows[r] = rows[r] << bits | rows[r] >> (8 - bits);
	}
}

/* Bit b of a chunk's byte m belongs to plane (b - m) modulo 9. Moving each bit back by b rows
 * therefore gathers plane p in this row, with the chunk's first symbol at bit p.
 */
#define ROW_OF(p)	((T1000_RS_BITS - (p)) % T1000_RS_BITS)

static noinline void split_frame(const struct t1000_frame *frame, struct planes *data)
{
	struct thirds thirds;

	deal_thirds(frame, &thirds);
#pragma GCC unroll 12
	for (unsigned int pair = 0; pair < PAIRS; pair++) {
		uint8x16_t rows[T1000_CHUNK_SIZE];

#pragma GCC unroll 12
		for (unsigned int i = 0; i < 3; i++) {
			uint8x16x3_t dealt = vld3q_u8(thirds.bytes[i] + 3 * PAIR_CHUNKS * pair);

#pragma GCC unroll 12
			for (unsigned int n = 0; n < 3; n++)
				rows[i + 3 * n] = dealt.val[n];
		}
		move_bits(rows, 1, 0xaa);
		move_bits(rows, 2, 0xcc);
		move_bits(rows, 4, 0xf0);
		rotate_rows(rows, true);
#pragma GCC unroll 12
		for (unsigned int r = 0; r < T1000_CHUNK_SIZE; r++)
			vst1q_u8((u8 *)&data->piece[ROW_OF(r)][2 * pair], rows[r]);
	}
}

static noinline void fold_frame(const struct t1000_frame *frame, struct nine *sum)
{
	struct planes data;

	split_frame(frame, &data);
	fold_pieces(&data, sum);
}

/* The inverse of split_frame(), for the high half of each plane. */
static __always_inline void join_parity(const struct nine *planes, u8 *parity)
{
	uint8x16_t rows[T1000_CHUNK_SIZE];
	u8 thirds[3][48];

#pragma GCC unroll 12
	for (unsigned int r = 0; r < T1000_CHUNK_SIZE; r++)
		rows[r] = (uint8x16_t)planes->v[ROW_OF(r)];
	rotate_rows(rows, false);
	move_bits(rows, T1000_CHUNK_SIZE - 1, 0xaa);
	move_bits(rows, T1000_CHUNK_SIZE - 2, 0xcc);
	move_bits(rows, T1000_CHUNK_SIZE - 4, 0xf0);

#pragma GCC unroll 12
	for (unsigned int i = 0; i < 3; i++)
		vst3q_u8(thirds[i], ((uint8x16x3_t){ { rows[i], rows[i + 3], rows[i + 6] } }));
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 3; i++)
		rows[i] = vld1q_u8(thirds[i] + 24);
	vst3q_u8(parity, ((uint8x16x3_t){ { rows[0], rows[1], rows[2] } }));
	put_unaligned_le64(thirds[0][40] | thirds[1][40] << 8, parity + 48);
	put_unaligned_le64(0, parity + 56);
}

void baset1_t1000_parity_pmull(const struct t1000_frame *frame, u8 *parity)
{
	struct nine sum;

	fold_frame(frame, &sum);
	divide(&sum);
	join_parity(&sum, parity);
}
