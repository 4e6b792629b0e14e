// SPDX-License-Identifier: GPL-2.0
/* The Reed-Solomon decoder against libfec, with codes of several sizes. A weak code
 * often finds a wrong codeword near, and must then find the same one.
 */
#include <fec.h>

#include "line/rs.h"
#include "property.h"

#define MOST_ERRORS	60

static const struct code {
	u16 field_poly;
	u16 length;
	u16 parity;
	u16 cycles;
} codes[] = {
	{ 0x211, 450, 44, 40 },
	{ 0x11d, 128, 6, 5 },
	{ 0x11d, 130, 6, 5 },
	{ 0x11d, 255, 32, 46 },
};

/* Half of them fall at the word's two ends, or where its data meets its parity. */
static unsigned int draw_place(const struct baset1_rs *rs)
{
	switch (draw(0, 5)) {
	case 0:
		return draw(0, 1);
	case 1:
		return rs->length - draw(1, 2);
	case 2:
		return rs->length - rs->parity - 2 + draw(0, 3);
	default:
		return draw(0, rs->length - 1);
	}
}

/* The code is linear, so errors on the word of zeros stand for all. */
static void draw_word(const struct baset1_rs *rs, unsigned int errors, u16 *word)
{
	bool parity_only = errors <= rs->parity && !draw(0, 7);

	memset(word, 0, rs->length * sizeof(*word));
	while (errors) {
		u32 place = parity_only ? rs->length - draw(1, rs->parity) : draw_place(rs);

		errors -= !word[place];
		word[place] = draw(1, rs->order);
	}
}

static int decode(const struct baset1_impl *impl, const struct baset1_rs *rs,
		  const struct baset1_rs_rows *rows, u16 *word)
{
	struct baset1_rs_error errors[BASET1_RS_MAX_ERRORS];
	unsigned int data = rs->length - rs->parity;
	u16 remainder[BASET1_RS_MAX_PARITY];
	int count;

	baset1_rs_encode(rs, word, data, remainder);
	for (unsigned int i = 0; i < rs->parity; i++)
		remainder[i] ^= word[data + i];
	count = baset1_rs_locate(impl, rs, rows, remainder, errors);
	for (int i = 0; i < count; i++)
		word[errors[i].index] ^= errors[i].value;
	return count;
}

static bool agrees(const struct baset1_impl *impl, const struct baset1_rs *rs,
		   const struct baset1_rs_rows *rows, void *libfec, unsigned int errors)
{
	unsigned int padding = rs->order - rs->length, theirs[BASET1_RS_MAX_FIELD] = {};
	u16 ours[BASET1_RS_MAX_FIELD];
	int count, verdict;

	draw_word(rs, errors, ours);
	for (unsigned int i = 0; i < rs->length; i++)
		theirs[padding + i] = ours[i];
	count = decode(impl, rs, rows, ours);
	verdict = decode_rs_int(libfec, theirs, NULL, 0);

	/* libfec takes a word of the full code, and now and then one that is too far. */
	if (verdict < 0 || verdict > rs->parity / 2 ||
	    memchr_inv(theirs, 0, padding * sizeof(*theirs)))
		return count == -EBADMSG;
	for (unsigned int i = 0; i < rs->length; i++)
		if (ours[i] != theirs[padding + i])
			return false;
	return count == verdict;
}

/* Returns the first round that differs, or -1. */
static int compare(const struct baset1_impl *impl, const struct code *code)
{
	int rounds = (MOST_ERRORS + 1) * (getenv("BASET1_STRESS") ? 1000 : 50), round = 0;
	struct baset1_rs_rows rows;
	struct baset1_rs rs;
	void *libfec;
	u8 *table;

	baset1_rs_init(&rs, code->field_poly, code->length, code->parity);
	table = malloc(BASET1_RS_TABLE_SIZE(rs.order, rs.parity, code->cycles));
	libfec = init_rs_int(fls64(rs.order), code->field_poly, 0, 1, rs.parity, 0);
	require(table && libfec, "RS(%u,%u)", rs.length, rs.length - rs.parity);
	baset1_rs_rows_init(&rows, &rs, table);

	while (round < rounds && agrees(impl, &rs, &rows, libfec, round % (MOST_ERRORS + 1)))
		round++;
	free_rs_int(libfec);
	free(table);
	return round < rounds ? round : -1;
}

static void decoding(const struct baset1_impl *impl)
{
	for (const struct code *code = codes; code < codes + ARRAY_SIZE(codes); code++) {
		int round = compare(impl, code);

		require(round < 0, "RS(%u,%u), %d errors", code->length,
			code->length - code->parity, round % (MOST_ERRORS + 1));
	}
}

/* Such a word is one error from a codeword of the full code, but that error has no place. */
static void error_in_padding(const struct baset1_impl *impl)
{
	for (const struct code *code = codes; code < codes + ARRAY_SIZE(codes); code++) {
		u16 data[BASET1_RS_MAX_FIELD] = { 1 }, remainder[BASET1_RS_MAX_PARITY];
		struct baset1_rs_error errors[BASET1_RS_MAX_ERRORS];
		unsigned int degree = code->length;
		struct baset1_rs_rows rows;
		struct baset1_rs rs;
		u8 *table;

		baset1_rs_init(&rs, code->field_poly, code->length, code->parity);
		table = malloc(BASET1_RS_TABLE_SIZE(rs.order, rs.parity, code->cycles));
		require(table, "RS(%u,%u)", rs.length, rs.length - rs.parity);
		baset1_rs_rows_init(&rows, &rs, table);
		for (; degree < rs.order; degree++) {
			baset1_rs_encode(&rs, data, degree + 1 - rs.parity, remainder);
			if (baset1_rs_locate(impl, &rs, &rows, remainder, errors) != -EBADMSG)
				break;
		}
		free(table);
		require(degree == rs.order, "length %u, degree %u", rs.length, degree);
	}
}

int main(void)
{
	properties_begin();
	check_each_impl("libfec decodes 0 to 60 errors alike, in four codes", decoding);
	check_each_impl("no error is found in the padding", error_in_padding);
	return properties_end();
}
