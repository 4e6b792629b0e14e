// SPDX-License-Identifier: GPL-2.0
/* Reed-Solomon codes: the field, a reference encoder, rows of powers and the decoder. */
#include "rs.h"
#include "impl.h"

static u16 multiply(const struct baset1_rs *rs, u16 a, u16 b)
{
	return rs->exp[rs->log[a] + rs->log[b]];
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

/* The shift register of Figure 97-8. It is too slow for the line, and serves to fill tables. */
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

/* Rows of powers, as rs.h describes them. */

#define ROW_WORDS	(BASET1_RS_ROW_SIZE / 8)
#define EVERY_ELEMENT	0x0001000100010001ULL

static void describe(struct baset1_rs_degree *part, unsigned int order, unsigned int degree)
{
	unsigned int period = 1, inverse = 1;

	while (period * degree % order)
		period++;
	part->period = period;
	part->cycles = order / period;
	part->step = BASET1_RS_ROW % period;
	part->per_cycle = DIV_ROUND_UP(1U << 16, part->cycles);

	while (inverse * degree % order != part->cycles)
		inverse++;
	part->turn = div_u64((u64)inverse << 32, period) + 1;
}

/* @table has BASET1_RS_TABLE_SIZE() bytes, and must last as long as @rows. */
void baset1_rs_rows_init(struct baset1_rs_rows *rows, const struct baset1_rs *rs, u8 *table)
{
	unsigned int filled = 0;

	rows->table = table;
	for (unsigned int degree = 1; degree <= rs->parity / 2U; degree++) {
		struct baset1_rs_degree *part = &rows->degrees[degree - 1];

		describe(part, rs->order, degree);
		part->first = filled;
		for (unsigned int cycle = 0; cycle < part->cycles; cycle++)
			for (unsigned int k = 0; k < part->period + BASET1_RS_ROW; k++)
				put_unaligned_le16(rs->exp[(cycle + k * degree) % rs->order],
						   table + 2 * filled++);
	}
}

/* Find the row that starts with alpha^@log. Whole turns of a cycle overflow the fixed-point
 * fraction, so no division is needed.
 */
static struct baset1_rs_term find_row(const struct baset1_rs_degree *part, u32 log)
{
	u32 rises = log * part->per_cycle >> 16, cycle = log - rises * part->cycles;
	u32 first = part->first + cycle * (part->period + BASET1_RS_ROW);
	u32 fraction = rises * part->turn;

	return (struct baset1_rs_term){
		.at = first + ((u64)fraction * part->period >> 32),
		.end = first + part->period,
		.step = part->step,
		.period = part->period,
	};
}

/* Prepare to evaluate a polynomial from alpha^@power on. @logs are the logarithms of its
 * coefficients, from x^1 to x^@degree.
 */
void baset1_rs_terms_start(struct baset1_rs_terms *terms, const struct baset1_rs_rows *rows,
			   const struct baset1_rs *rs, const u16 *logs, unsigned int degree,
			   unsigned int power)
{
	unsigned int order = rs->order, count = 0, raised = 0;

	for (unsigned int i = 0; i < degree; i++) {
		raised = baset1_rs_add_logs(order, raised, power);
		if (logs[i] < order)
			terms->term[count++] = find_row(&rows->degrees[i],
							baset1_rs_add_logs(order, logs[i], raised));
	}
	terms->table = rows->table;
	terms->count = count;
}

/* Return a bit for each of the four elements in @word that is 1. No element has its top bit
 * set, so adding 0x7fff carries into that bit from all but zero. The product gathers the
 * four bits.
 */
static u64 find_ones(u64 word)
{
	u64 ones = ~((word ^ EVERY_ELEMENT) + 0x7fff * EVERY_ELEMENT) >> 15 & EVERY_ELEMENT;

	return ones * (BIT_ULL(60) | BIT_ULL(45) | BIT_ULL(30) | BIT_ULL(15)) >> 60;
}

u64 baset1_rs_add_rows_portable(struct baset1_rs_terms *terms, u8 *sum)
{
	u64 words[ROW_WORDS] = {}, ones = 0;

	for (unsigned int i = 0; i < terms->count; i++) {
		const u8 *row = baset1_rs_take_row(terms, i);

#pragma GCC unroll 12
		for (unsigned int n = 0; n < ROW_WORDS; n++)
			words[n] ^= get_unaligned_le64(row + 8 * n);
	}
#pragma GCC unroll 12
	for (unsigned int n = 0; n < ROW_WORDS; n++) {
		put_unaligned_le64(words[n], sum + 8 * n);
		ones |= find_ones(words[n]) << 4 * n;
	}
	return ones;
}

/* The decoder.
 *
 * With t for half the parity, the decoder works on the word divided by x^t. That
 * only renames its places, and the remainder's degrees then run from -t to t - 1.
 * A negative degree reads a row backwards, so the rows that Chien's search needs
 * give the syndromes too.
 */

/* A polynomial, as the logarithms of its coefficients by degree. */
struct polynomial {
	u16 *logs;
	unsigned int degree;
};

/**
 * struct decoder - the work on one word; all but @sum hold logarithms
 * @impl: the routines that add rows
 * @rs: the code
 * @rows: the code's table of rows
 * @locator: the error locator, whose roots give the places of the errors
 * @earlier: the locator before it last grew
 * @discrepancy: the discrepancy that last made the locator grow
 * @logs: room for @locator and @earlier
 * @syndromes: the syndromes of the word divided by x^t
 * @terms: scratch
 * @sum: scratch
 */
struct decoder {
	const struct baset1_impl *impl;
	const struct baset1_rs *rs;
	const struct baset1_rs_rows *rows;
	struct polynomial locator;
	struct polynomial earlier;
	unsigned int discrepancy;
	u16 logs[2][BASET1_RS_MAX_ERRORS + 1];
	u16 syndromes[BASET1_RS_MAX_PARITY];
	struct baset1_rs_terms terms;
	u8 sum[2][BASET1_RS_ROW_SIZE];
};

/* At the generator's roots, a word and its remainder have the same values. */
static void find_syndromes(struct decoder *d, const u16 *remainder)
{
	const struct baset1_rs *rs = d->rs;
	unsigned int t = rs->parity / 2, last = rs->parity - 1;
	u16 *rising = d->logs[0], *falling = d->logs[1];

	for (unsigned int i = 0; i < t; i++) {
		rising[i] = rs->log[remainder[t - 1 - i]];
		falling[i] = rs->log[remainder[t + i]];
	}
	baset1_rs_terms_start(&d->terms, d->rows, rs, rising + 1, t - 1, 0);
	baset1_impl_add_rows(d->impl, &d->terms, d->sum[0]);
	baset1_rs_terms_start(&d->terms, d->rows, rs, falling, t, rs->order - last);
	baset1_impl_add_rows(d->impl, &d->terms, d->sum[1]);

	for (size_t i = 0; i <= last; i++)
		d->syndromes[i] = rs->log[remainder[t - 1] ^ get_unaligned_le16(d->sum[0] + 2 * i) ^
					  get_unaligned_le16(d->sum[1] + 2 * (last - i))];
}

/* Find a single error, the commonest case, without a search. Its syndromes start with its
 * value, and each is the one before times alpha to the error's degree.
 */
static bool find_lone_error(const struct decoder *d, struct baset1_rs_error *error)
{
	const struct baset1_rs *rs = d->rs;
	unsigned int order = rs->order, step, degree;
	const u16 *logs = d->syndromes;

	if (logs[0] >= order || logs[1] >= order)
		return false;
	step = baset1_rs_add_logs(order, logs[1], order - logs[0]);
	for (size_t i = 2; i < rs->parity; i++)
		if (logs[i] != baset1_rs_add_logs(order, logs[i - 1], step))
			return false;

	degree = baset1_rs_add_logs(order, step, rs->parity / 2);
	*error = (struct baset1_rs_error){ rs->length - 1 - degree, rs->exp[logs[0]] };
	return degree < rs->length;
}

/* By how much the locator fails to predict @syndrome from those before it. */
static unsigned int find_discrepancy(const struct baset1_rs *rs, const u16 *locator, size_t degree,
				     const u16 *syndrome)
{
	u16 sum = rs->exp[*syndrome];

#pragma GCC unroll 4
	for (size_t i = 1; i <= degree; i++)
		sum ^= rs->exp[locator[i] + *(syndrome - i)];
	return rs->log[sum];
}

/* Add @scale times @from to @values, and leave their logarithms in @to. The loop runs
 * downwards, so @to may overlap @from at a higher address.
 */
static void add_multiple(const struct baset1_rs *rs, u16 *values, u16 *to, const u16 *from,
			 size_t count, unsigned int scale)
{
	const u16 *scaled = rs->exp + scale;

#pragma GCC unroll 4
	while (count--) {
		u16 value = values[count] ^ scaled[from[count]];

		values[count] = value;
		to[count] = rs->log[value];
	}
}

/* Berlekamp-Massey. Fails when the word has more errors than the code can correct. The loop
 * never stops early, because only the last syndromes tell such a word from one with few
 * errors.
 */
static bool find_locator(struct decoder *d)
{
	struct polynomial locator = { .logs = d->logs[0] }, earlier = { .logs = d->logs[1] };
	unsigned int order = d->rs->order, earlier_discrepancy = 0;
	u16 values[BASET1_RS_MAX_ERRORS + 1] = { 1 };
	const struct baset1_rs *rs = d->rs;

	locator.logs[0] = 0;
	earlier.logs[0] = 0;
	for (size_t n = 0, shift = 1; n < rs->parity; n++, shift++) {
		unsigned int discrepancy = find_discrepancy(rs, locator.logs, locator.degree,
							    d->syndromes + n);
		bool grows = 2 * locator.degree <= n;

		if (discrepancy >= order)
			continue;
		if (earlier.degree + shift > rs->parity / 2U)
			return false;

		add_multiple(rs, values + shift, (grows ? earlier.logs : locator.logs) + shift,
			     earlier.logs, earlier.degree + 1,
			     baset1_rs_add_logs(order, discrepancy, order - earlier_discrepancy));
		if (!grows)
			continue;
		for (size_t i = 1; i < shift; i++)
			earlier.logs[i] = rs->log[values[i]];
		earlier.degree += shift;
		swap(locator, earlier);
		earlier_discrepancy = discrepancy;
		shift = 0;
	}
	d->locator = locator;
	d->earlier = earlier;
	d->discrepancy = earlier_discrepancy;
	return true;
}

/* The logarithm of the locator's root for an error in symbol @index. */
static unsigned int root_of(const struct baset1_rs *rs, unsigned int index)
{
	return baset1_rs_add_logs(rs->order, rs->order - (rs->length - 1 - index), rs->parity / 2);
}

/* Chien's search, over the places that the shortened code has. The locator's
 * constant is 1, so a root is where the other terms make 1.
 */
static bool find_places(struct decoder *d, struct baset1_rs_error *errors)
{
	unsigned int length = d->rs->length, degree = d->locator.degree, found = 0;

	baset1_rs_terms_start(&d->terms, d->rows, d->rs, d->locator.logs + 1, degree,
			      root_of(d->rs, 0));
	for (unsigned int first = 0; first < length && found < degree; first += BASET1_RS_ROW) {
		u64 roots = baset1_impl_add_rows(d->impl, &d->terms, d->sum[0]);

		roots &= BIT_ULL(min_t(unsigned int, length - first, BASET1_RS_ROW)) - 1;
		for (; roots; roots &= roots - 1)
			errors[found++].index = first + __ffs64(roots);
	}
	return found == degree;
}

/* Forney's formula needs the evaluator at the root, z. As Horiguchi showed, that is
 * D z^n / B(z), if the locator last grew in step n, from B, by the discrepancy D.
 * The divisor is the locator's odd terms. Terms go in pairs, with a z left for last.
 */
static u16 find_value(const struct decoder *d, unsigned int index)
{
	const struct baset1_rs *rs = d->rs;
	unsigned int order = rs->order, root = root_of(rs, index), power = 0, dividend, divisor;
	unsigned int square = baset1_rs_add_logs(order, root, root);
	u16 even = 0, odd = 0, slope = 0;

	for (size_t i = 0; i < d->locator.degree; i += 2) {
		const u16 *raised = rs->exp + power;

		even ^= raised[d->earlier.logs[i]];
		odd ^= raised[d->earlier.logs[i + 1]];
		slope ^= raised[d->locator.logs[i + 1]];
		power = baset1_rs_add_logs(order, power, square);
	}
	even ^= rs->exp[rs->log[odd] + root];
	dividend = d->discrepancy + root * (order + d->locator.degree + d->earlier.degree - 2);
	divisor = baset1_rs_add_logs(order, rs->log[even], rs->log[slope]);
	return rs->exp[dividend % order + order - divisor];
}

static void find_values(struct decoder *d, struct baset1_rs_error *errors)
{
	for (unsigned int i = d->earlier.degree + 1; i <= d->locator.degree; i++)
		d->earlier.logs[i] = d->rs->log[0];
	for (unsigned int i = 0; i < d->locator.degree; i++)
		errors[i].value = find_value(d, errors[i].index);
}

/**
 * baset1_rs_locate() - find the errors in a received word
 * @impl: the routines to use
 * @rs: the code, which has an even number of parity symbols
 * @rows: the code's table of rows
 * @remainder: the parity received, XOR the parity of the data received
 * @errors: room for half as many entries as there are parity symbols
 *
 * Return: the number of errors, or -EBADMSG if no codeword is near enough.
 */
int baset1_rs_locate(const struct baset1_impl *impl, const struct baset1_rs *rs,
		     const struct baset1_rs_rows *rows, const u16 *remainder,
		     struct baset1_rs_error *errors)
{
	struct decoder d;

	d.impl = impl;
	d.rs = rs;
	d.rows = rows;
	find_syndromes(&d, remainder);
	if (find_lone_error(&d, errors))
		return 1;
	if (!find_locator(&d) || !find_places(&d, errors))
		return -EBADMSG;
	find_values(&d, errors);
	return d.locator.degree;
}
