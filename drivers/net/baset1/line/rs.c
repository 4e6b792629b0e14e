// SPDX-License-Identifier: GPL-2.0
#include "rs.h"

/* Coefficients by degree. */
struct polynomial {
	u16 at[BASET1_RS_MAX_ERRORS + 1];
	unsigned int degree;
};

static u16 multiply(const struct baset1_rs *rs, u16 a, u16 b)
{
	return rs->exp[rs->log[a] + rs->log[b]];
}

static u16 divide(const struct baset1_rs *rs, u16 a, u16 b)
{
	return rs->exp[rs->log[a] + rs->order - rs->log[b]];
}

static unsigned int add_logs(const struct baset1_rs *rs, unsigned int a, unsigned int b)
{
	return a + b >= rs->order ? a + b - rs->order : a + b;
}

void baset1_rs_init(struct baset1_rs *rs, u16 field_poly, u16 length, u16 parity)
{
	u16 element = 1;

	memset(rs, 0, sizeof(*rs));
	rs->order = BIT(fls64(field_poly) - 1) - 1;
	rs->length = length;
	rs->parity = parity;

	rs->log[0] = 2 * rs->order;
	for (unsigned int power = 0; power < rs->order; power++) {
		rs->exp[power] = element;
		rs->exp[power + rs->order] = element;
		rs->log[element] = power;
		element <<= 1;
		if (element > rs->order)
			element ^= field_poly;
	}

	rs->generator[0] = 1;
	for (unsigned int root = 0; root < parity; root++)
		for (int i = root + 1; i >= 0; i--)
			rs->generator[i] = multiply(rs, rs->generator[i], rs->exp[root]) ^
					   (i ? rs->generator[i - 1] : 0);
}

/* The shift register of Figure 97-8. Too slow for the line; it fills tables. */
void baset1_rs_encode(const struct baset1_rs *rs, const u16 *data, unsigned int count,
		      u16 *parity)
{
	unsigned int last = rs->parity - 1;

	memset(parity, 0, rs->parity * sizeof(*parity));
	while (count--) {
		u16 feedback = *data++ ^ parity[0];

		for (unsigned int i = 0; i <= last; i++)
			parity[i] = multiply(rs, feedback, rs->generator[last - i]) ^
				    (i < last ? parity[i + 1] : 0);
	}
}

/* At the generator's roots, a word and its remainder have the same values. */
static void find_syndromes(const struct baset1_rs *rs, const u16 *remainder, u16 *syndromes)
{
	unsigned int count = rs->parity;

	memset(syndromes, 0, count * sizeof(*syndromes));
	for (unsigned int degree = 0; degree < count; degree++) {
		u16 coefficient = remainder[count - 1 - degree];
		unsigned int power = rs->log[coefficient];

		if (!coefficient)
			continue;
		for (unsigned int root = 0; root < count; root++) {
			syndromes[root] ^= rs->exp[power];
			power = add_logs(rs, power, degree);
		}
	}
}

/* Coefficient @n of the locator times the syndrome polynomial. */
static u16 convolve(const struct baset1_rs *rs, const struct polynomial *locator,
		    const u16 *syndromes, unsigned int n)
{
	u16 sum = 0;

	for (unsigned int i = 0; i <= locator->degree && i <= n; i++)
		sum ^= multiply(rs, locator->at[i], syndromes[n - i]);
	return sum;
}

/* Berlekamp-Massey. Fails when the word has more errors than can be mended. */
static bool find_locator(const struct baset1_rs *rs, const u16 *syndromes,
			 struct polynomial *locator)
{
	struct polynomial previous = { .at[0] = 1 };
	u16 previous_discrepancy = 1;
	unsigned int shift = 1;

	*locator = previous;
	for (unsigned int n = 0; n < rs->parity; n++, shift++) {
		u16 discrepancy = convolve(rs, locator, syndromes, n);
		struct polynomial before;
		u16 scale;

		if (!discrepancy)
			continue;
		if (previous.degree + shift > rs->parity / 2U)
			return false;

		before = *locator;
		scale = divide(rs, discrepancy, previous_discrepancy);
		for (unsigned int i = 0; i <= previous.degree; i++)
			locator->at[i + shift] ^= multiply(rs, scale, previous.at[i]);
		if (2 * before.degree <= n) {
			locator->degree = n + 1 - before.degree;
			previous = before;
			previous_discrepancy = discrepancy;
			shift = 0;
		}
	}
	return true;
}

/* Chien's search, over the places that the shortened code has. */
static bool find_places(const struct baset1_rs *rs, const struct polynomial *locator,
			struct baset1_rs_error *errors)
{
	u16 power[BASET1_RS_MAX_ERRORS], step[BASET1_RS_MAX_ERRORS];
	unsigned int terms = 0, found = 0;

	for (unsigned int i = 1; i <= locator->degree; i++) {
		if (!locator->at[i])
			continue;
		power[terms] = rs->log[locator->at[i]];
		step[terms++] = rs->order - i;
	}

	for (int index = rs->length - 1; index >= 0 && found < locator->degree; index--) {
		u16 sum = 1;

		for (unsigned int i = 0; i < terms; i++) {
			sum ^= rs->exp[power[i]];
			power[i] = add_logs(rs, power[i], step[i]);
		}
		if (!sum)
			errors[found++].index = index;
	}
	return found == locator->degree;
}

/* Forney: the evaluator over the locator's odd terms, both at the root. */
static u16 find_value(const struct baset1_rs *rs, const struct polynomial *locator,
		      const u16 *evaluator, unsigned int index)
{
	unsigned int root = rs->order - (rs->length - 1 - index), power = 0;
	u16 numerator = 0, denominator = 0;

	for (unsigned int i = 0; i <= locator->degree; i++) {
		if (i < locator->degree)
			numerator ^= rs->exp[rs->log[evaluator[i]] + power];
		if (i % 2)
			denominator ^= rs->exp[rs->log[locator->at[i]] + power];
		power = add_logs(rs, power, root);
	}
	return divide(rs, numerator, denominator);
}

/**
 * baset1_rs_locate() - find the errors in a received word
 * @rs: the code
 * @remainder: the parity received, XOR the parity of the data received
 * @errors: room for half as many entries as there are parity symbols
 *
 * Return: the number of errors, or -EBADMSG if no codeword is near enough.
 */
int baset1_rs_locate(const struct baset1_rs *rs, const u16 *remainder,
		     struct baset1_rs_error *errors)
{
	u16 syndromes[BASET1_RS_MAX_PARITY], evaluator[BASET1_RS_MAX_ERRORS];
	struct polynomial locator;

	find_syndromes(rs, remainder, syndromes);
	if (!find_locator(rs, syndromes, &locator) || !find_places(rs, &locator, errors))
		return -EBADMSG;

	for (unsigned int i = 0; i < locator.degree; i++)
		evaluator[i] = convolve(rs, &locator, syndromes, i);
	for (unsigned int i = 0; i < locator.degree; i++)
		errors[i].value = find_value(rs, &locator, evaluator, errors[i].index);
	return locator.degree;
}
