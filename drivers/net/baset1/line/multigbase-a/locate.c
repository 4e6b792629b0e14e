// SPDX-License-Identifier: GPL-2.0
/* Peterson's decoder for three errors, which needs neither an iteration nor a search.
 *
 * Errors of value e at the places X, each a power of alpha, give the syndromes
 * S(n) = sum of e X^n. The places are the roots of the locator, X^3 + s1 X^2 + s2 X + s3,
 * so S(n + 3) = s1 S(n + 2) + s2 S(n + 1) + s3 S(n). Cramer's rule solves these three
 * equations. Their determinant is zero if there are fewer than three errors. A change of
 * variable leaves the locator with one coefficient, which looks up the roots.
 *
 * Elements of the field go from function to function as logarithms. Only that of 0 is not
 * below ORDER; &struct baset1_rs says why a product needs no test for it.
 */
#include "locate.h"

#define ORDER		255
#define SYNDROMES	MGA_PARITY_OCTETS
#define NIBBLES		(2 * MGA_PARITY_OCTETS)

/* The different roots of an equation that are not 0, as logarithms. */
struct roots {
	u8 count;
	u8 logs[MGA_MAX_ERRORS];
};

/* The syndromes of a remainder that has one nibble, S(0) lowest. */
static u64 syndromes_of[NIBBLES][16];
/* By k, the roots of Z^2 + Z = k, of Z^3 + Z = k, and of Z^3 = k. */
static struct roots quadratic[256], cubic[256], cube[256];

static __always_inline u8 product(const struct baset1_rs *rs, size_t a, size_t b)
{
	return rs->exp[a + b];
}

/* @b is not the logarithm of 0. */
static __always_inline u8 quotient(const struct baset1_rs *rs, size_t a, size_t b)
{
	return rs->exp[a + ORDER - b];
}

/* Neither @a nor @b is the logarithm of 0. */
static __always_inline size_t log_of_product(size_t a, size_t b)
{
	return baset1_rs_add_logs(ORDER, a, b);
}

static __always_inline size_t log_of_quotient(size_t a, size_t b)
{
	return baset1_rs_add_logs(ORDER, a, ORDER - b);
}

/* The logarithm of @a @b + @c @d. */
static __always_inline size_t sum_of_two(const struct baset1_rs *rs, size_t a, size_t b, size_t c,
					 size_t d)
{
	return rs->log[product(rs, a, b) ^ product(rs, c, d)];
}

/* The logarithm of @a @s[0] + @b @s[1] + @c @s[2]. */
static __always_inline size_t sum_of_three(const struct baset1_rs *rs, size_t a, size_t b, size_t c,
					   const size_t *s)
{
	return rs->log[product(rs, a, s[0]) ^ product(rs, b, s[1]) ^ product(rs, c, s[2])];
}

static void add_root(struct roots *roots, size_t root)
{
	roots->logs[roots->count++] = root;
}

void baset1_mga_locate_init(const struct baset1_rs *rs)
{
	for (unsigned int nibble = 0; nibble < NIBBLES; nibble++) {
		unsigned int degree = MGA_PARITY_OCTETS - 1 - nibble / 2;

		for (unsigned int bits = 0; bits < 16; bits++) {
			size_t value = rs->log[bits << nibble % 2 * 4];
			u64 syndromes = 0;

			for (unsigned int n = 0; n < SYNDROMES; n++)
				syndromes |= (u64)product(rs, value, n * degree) << 8 * n;
			syndromes_of[nibble][bits] = syndromes;
		}
	}

	memset(quadratic, 0, sizeof(quadratic));
	memset(cubic, 0, sizeof(cubic));
	memset(cube, 0, sizeof(cube));
	for (size_t z = 0; z < ORDER; z++) {
		u8 cubed = rs->exp[3 * z % ORDER];

		add_root(&quadratic[product(rs, z, z) ^ rs->exp[z]], z);
		add_root(&cubic[cubed ^ rs->exp[z]], z);
		add_root(&cube[cubed], z);
	}
}

/* With one error, each syndrome is the one before times X. */
static __always_inline int locate_one(const struct baset1_rs *rs, const size_t *s,
				      struct mga_error *errors)
{
	size_t place;

	if (s[0] >= ORDER || s[1] >= ORDER)
		return -EBADMSG;
	place = log_of_quotient(s[1], s[0]);
#pragma GCC unroll 4
	for (size_t n = 2; n < SYNDROMES; n++)
		if (s[n] != log_of_product(s[n - 1], place))
			return -EBADMSG;
	errors[0] = (struct mga_error){ place, rs->exp[s[0]] };
	return place < rs->length ? 1 : -EBADMSG;
}

/* With X = s1 Z, the locator X^2 + s1 X + s2 becomes Z^2 + Z = s2 / s1^2. The value at one
 * place is (S(1) + S(0) X) / s1, where X is the other place.
 */
static __always_inline int locate_two(const struct baset1_rs *rs, const size_t *s, size_t s1,
				      size_t s2, struct mga_error *errors)
{
	const struct roots *roots;

	if (s1 >= ORDER)
		return -EBADMSG;
	roots = &quadratic[quotient(rs, s2, log_of_product(s1, s1))];
	if (roots->count != 2)
		return -EBADMSG;

#pragma GCC unroll 2
	for (size_t i = 0; i < 2; i++) {
		size_t place = log_of_product(s1, roots->logs[i]);

		if (place >= rs->length)
			return -EBADMSG;
		errors[i].degree = place;
		errors[!i].value = quotient(rs, sum_of_two(rs, s[1], 0, s[0], place), s1);
	}
	return 2;
}

/* With X = Y + s1, the locator becomes Y^3 + p Y = q, where p = s1^2 + s2 and
 * q = s1 s2 + s3. Unless p is 0, Y = sqrt(p) Z makes that Z^3 + Z = q / sqrt(p)^3.
 *
 * A place's Y is the sum of the other two places, and s3 / X is their product. So its
 * value is (S(2) + S(1) Y + S(0) s3 / X) Y / q.
 */
static __always_inline int locate_three(const struct baset1_rs *rs, const size_t *s, size_t s1,
					size_t s2, size_t s3, struct mga_error *errors)
{
	size_t p = sum_of_two(rs, s1, s1, s2, 0), q = sum_of_two(rs, s1, s2, s3, 0), scale = 0;
	const struct roots *roots = &cube[rs->exp[q]];

	if (likely(p < ORDER)) {
		scale = (p + p % 2 * ORDER) / 2;
		roots = &cubic[quotient(rs, q, log_of_product(p, scale))];
	}
	if (roots->count != 3)
		return -EBADMSG;

#pragma GCC unroll 3
	for (size_t i = 0; i < 3; i++) {
		size_t y = log_of_product(scale, roots->logs[i]);
		size_t place = sum_of_two(rs, y, 0, s1, 0), sum;

		/* This also refuses the root 0, which is no place. */
		if (place >= rs->length)
			return -EBADMSG;
		sum = sum_of_three(rs, log_of_quotient(s3, place), y, 0, s);
		errors[i] = (struct mga_error){ place, product(rs, sum, log_of_quotient(y, q)) };
	}
	return 3;
}

int baset1_mga_locate(const struct baset1_rs *rs, u64 remainder, struct mga_error *errors)
{
	size_t s[SYNDROMES], m00, m01, m02, m11, m12, m22, determinant, s1, s2, s3;
	u64 syndromes = 0;

#pragma GCC unroll 12
	for (size_t nibble = 0; nibble < NIBBLES; nibble++)
		syndromes ^= syndromes_of[nibble][remainder >> 4 * nibble & 15];
#pragma GCC unroll 6
	for (size_t n = 0; n < SYNDROMES; n++)
		s[n] = rs->log[(u8)(syndromes >> 8 * n)];

	/* The minors of the matrix that has S(i + j) in row i and column j. */
	m22 = sum_of_two(rs, s[0], s[2], s[1], s[1]);
	m12 = sum_of_two(rs, s[0], s[3], s[1], s[2]);
	m02 = sum_of_two(rs, s[1], s[3], s[2], s[2]);
	if (m22 >= ORDER && m12 >= ORDER && m02 >= ORDER)
		return locate_one(rs, s, errors);
	m11 = sum_of_two(rs, s[0], s[4], s[2], s[2]);
	m01 = sum_of_two(rs, s[1], s[4], s[2], s[3]);
	m00 = sum_of_two(rs, s[2], s[4], s[3], s[3]);

	determinant = sum_of_three(rs, m02, m12, m22, s + 2);
	s1 = sum_of_three(rs, m02, m12, m22, s + 3);
	if (determinant >= ORDER) {
		/* The locator of degree 2 predicts S(4), and also S(5) if this s1 is 0. */
		if (m22 >= ORDER || s1 < ORDER)
			return -EBADMSG;
		return locate_two(rs, s, rs->log[quotient(rs, m12, m22)],
				  rs->log[quotient(rs, m02, m22)], errors);
	}
	s2 = sum_of_three(rs, m01, m11, m12, s + 3);
	s3 = sum_of_three(rs, m00, m01, m02, s + 3);
	if (s3 >= ORDER)
		return -EBADMSG;
	return locate_three(rs, s, rs->log[quotient(rs, s1, determinant)],
			    rs->log[quotient(rs, s2, determinant)],
			    log_of_quotient(s3, determinant), errors);
}
