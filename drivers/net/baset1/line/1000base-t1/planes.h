/* SPDX-License-Identifier: GPL-2.0 */
/* The RS parity by carry-less multiplication, for vector units that have it.
 *
 * Plane p of some RS symbols is bit p of each, the first symbol lowest. Read as
 * polynomials in y = 1/x, a product over GF(2^9) is then 81 products of binary
 * planes. One factor is a constant, which fec.h writes as a Hankel matrix. A Hankel
 * matrix of three rows takes six products, so one of nine rows takes 36.
 *
 * With G the generator in wire order, the parity of n symbols m is m / y^n mod G.
 * Zeros in front make the data seven pieces of 64 symbols. Each of the first six
 * is multiplied by the power of 1/y that moves it onto the last, and Montgomery's
 * reduction divides the sum by y^64.
 *
 * The includer defines vector_t, of two u64, and clmul_low(), clmul_high() and
 * VECTOR_REGISTER. With T1000_TWO_LANES it also defines lanes_t, of two vectors,
 * join_lanes(), low_lane() and high_to_low(). With T1000_OWN_PRODUCTS it defines only
 * vector_t, and then its own fold_pieces() and multiply_low().
 */
#ifndef BASET1_T1000_PLANES_H
#define BASET1_T1000_PLANES_H

#include "fec.h"

/* The nine planes make six sums of threes. A second lane takes the last three. */
#ifdef T1000_TWO_LANES
#define SUMS			3
#define in_lanes		join_lanes
#else
#define SUMS			6
#define lanes_t			vector_t
#define low_lane(lanes)		(lanes)
#define high_to_low(lanes)	(lanes)

static __always_inline lanes_t in_lanes(vector_t low, vector_t high)
{
	return low;
}
#endif

struct three {
	lanes_t v[3];
};

struct nine {
	vector_t v[T1000_RS_BITS];
};

struct planes {
	u64 piece[T1000_RS_BITS][T1000_PIECES + 1];
};

/* A Hankel matrix times three terms, from the products of terms 0, 1, 2, 0+1, 0+2 and 1+2. */
static __always_inline struct three add_products(const lanes_t *products)
{
	return (struct three){ {
		products[0] ^ products[3] ^ products[4],
		products[1] ^ products[3] ^ products[5],
		products[2] ^ products[4] ^ products[5],
	} };
}

/* The same rule once more, for the matrix whose entries are matrices of three rows. */
static __always_inline void add_sums(const struct three *sums, struct nine *result)
{
#pragma GCC unroll 3
	for (unsigned int i = 0; i < 3; i++) {
		lanes_t products[6];
		struct three rows;

#pragma GCC unroll 6
		for (unsigned int sum = 0; sum < ARRAY_SIZE(products); sum++)
			products[sum] = sum < SUMS ? sums[sum % SUMS].v[i] :
						     high_to_low(sums[sum % SUMS].v[i]);
		rows = add_products(products);
#pragma GCC unroll 3
		for (unsigned int j = 0; j < ARRAY_SIZE(rows.v); j++)
			result->v[t1000_row_plane(i + 3 * j)] = low_lane(rows.v[j]);
	}
}

static __always_inline void add_last_piece(const struct planes *data, struct nine *sum)
{
#pragma GCC unroll 9
	for (unsigned int p = 0; p < T1000_RS_BITS; p++)
		sum->v[p] ^= (vector_t){ data->piece[p][T1000_PIECES - 1] };
}

/* These two are not inlined, so that no stack frame is large. */
static noinline void fold_pieces(const struct planes *data, struct nine *sum);
static noinline void multiply_low(const struct nine *factor, const u64 *forms, struct nine *result);

#ifndef T1000_OWN_PRODUCTS
/**
 * struct product - what to multiply
 * @planes: the first plane of one factor
 * @stride: bytes from each plane to the next
 * @forms: the other factor, as in &struct t1000_factors
 * @pieces: how many pieces each factor has; their products are summed
 */
struct product {
	const void *planes;
	size_t stride;
	const u64 *forms;
	unsigned int pieces;
};

/* Pieces @n and @n + 1 of plane @p of one of the six sums of threes. */
static __always_inline vector_t plane_of(struct product of, unsigned int sum, unsigned int p,
					 unsigned int n)
{
	const void *pieces = of.planes + n * sizeof(u64);
	vector_t plane = { 0 };

#pragma GCC unroll 3
	for (unsigned int q = p; q < T1000_RS_BITS; q += 3)
		if (t1000_form_planes(6 * sum + p) & BIT(q))
			plane ^= *(const vector_t *)(pieces + q * of.stride);
	return plane;
}

static __always_inline vector_t factor_of(struct product of, unsigned int sum, unsigned int form,
					  unsigned int n)
{
	return *(const vector_t *)(of.forms + (6 * sum + form) * of.pieces + n);
}

static __always_inline lanes_t planes_of(struct product of, unsigned int sum, unsigned int p,
					 unsigned int n)
{
	return in_lanes(plane_of(of, sum, p, n), plane_of(of, sum % 3 + 3, p, n));
}

static __always_inline struct three multiply_three(struct product of, unsigned int sum)
{
	lanes_t total[6] = {};

#pragma GCC unroll 3
	for (unsigned int n = 0; n < of.pieces; n += 2) {
		lanes_t a = planes_of(of, sum, 0, n), b = planes_of(of, sum, 1, n);
		lanes_t c = planes_of(of, sum, 2, n);
		const lanes_t forms[] = { a, b, c, a ^ b, a ^ c, b ^ c };

#pragma GCC unroll 6
		for (unsigned int form = 0; form < ARRAY_SIZE(forms); form++) {
			lanes_t factor = in_lanes(factor_of(of, sum, form, n),
						  factor_of(of, sum % 3 + 3, form, n));

			total[form] ^= clmul_low(forms[form], factor);
			if (of.pieces > 1)
				total[form] ^= clmul_high(forms[form], factor);
			/* Without this barrier the compiler adds last, and spills every product. */
			asm volatile("" : "+" VECTOR_REGISTER(total[form]));
		}
	}
	return add_products(total);
}

static __always_inline void multiply(struct product of, struct nine *result)
{
	struct three sums[SUMS];

#pragma GCC unroll 6
	for (unsigned int sum = 0; sum < SUMS; sum++)
		sums[sum] = multiply_three(of, sum);
	add_sums(sums, result);
}

static noinline __maybe_unused void fold_pieces(const struct planes *data, struct nine *sum)
{
	const struct product pieces = { data, sizeof(data->piece[0]),
					(const u64 *)&baset1_t1000_factors.fold, T1000_PIECES - 1 };

	multiply(pieces, sum);
	add_last_piece(data, sum);
}

static noinline void multiply_low(const struct nine *factor, const u64 *forms, struct nine *result)
{
	multiply((struct product){ factor, sizeof(vector_t), forms, 1 }, result);
}
#endif

/* Divide @sum by y^64 modulo G, which leaves the parity in the high half of each plane. */
static __always_inline void divide(struct nine *sum)
{
	struct nine multiple;

	multiply_low(sum, baset1_t1000_factors.inverse, &multiple);
	multiply_low(&multiple, baset1_t1000_factors.generator, &multiple);
#pragma GCC unroll 9
	for (unsigned int p = 0; p < T1000_RS_BITS; p++)
		sum->v[p] ^= multiple.v[p];
}

/* Bit j of byte j is where a chunk's symbol j starts. */
#define SYMBOL_STARTS	0x8040201008040201ULL

#endif /* BASET1_T1000_PLANES_H */
