// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1's RS code: its tables, and correction. fec.h describes the method. */
#include "fec.h"

#define FIELD_POLY	(BIT(9) | BIT(4) | BIT(0))
/* 511 is 7 times 73, so degrees 7, 14 and 21 have seven cycles, and the other 19 one. */
#define CYCLES		(3 * 7 + 19)

struct baset1_rs baset1_t1000_code;
static struct baset1_rs_rows power_rows;
static u8 table[BASET1_RS_TABLE_SIZE(BIT(T1000_RS_BITS) - 1, T1000_RS_PARITY, CYCLES)];

#define CHUNK_SYMBOLS	8
#define PARITY_WORDS	DIV_ROUND_UP(T1000_RS_PARITY * T1000_RS_BITS, 64)

u8 baset1_t1000_parity_rows[T1000_CHUNK_SIZE][256][T1000_PARITY_ROW] __aligned(T1000_PARITY_ROW);
struct t1000_factors baset1_t1000_factors;

/* XOR the parity @from onto @to. Returns whether the result is other than zero. */
static bool add_parity(u8 *to, const u8 *from)
{
	u64 any = 0;

	for (unsigned int i = 0; i < 8 * PARITY_WORDS; i += 8) {
		u64 sum = get_unaligned_le64(to + i) ^ get_unaligned_le64(from + i);

		put_unaligned_le64(sum, to + i);
		any |= sum;
	}
	return any;
}

/* The parity of a chunk that has only bit @bit set. */
static void fill_unit_row(u8 *row, unsigned int bit)
{
	u16 chunk[CHUNK_SYMBOLS] = {}, parity[T1000_RS_PARITY];

	chunk[bit / T1000_RS_BITS] = BIT(bit % T1000_RS_BITS);
	baset1_rs_encode(&baset1_t1000_code, chunk, CHUNK_SYMBOLS, parity);
	for (unsigned int i = 0; i < T1000_RS_PARITY; i++)
		baset1_bits_xor(row, i * T1000_RS_BITS, parity[i]);
}

static u16 times(u16 a, u16 b)
{
	return baset1_t1000_code.exp[baset1_t1000_code.log[a] + baset1_t1000_code.log[b]];
}

/* One step of dividing @rest by y, modulo G. Returns the multiple of G that it took. */
static u16 divide_by_y(u16 *rest)
{
	const u16 *by_degree = baset1_t1000_code.generator;
	u16 multiple = rest[0];

	for (unsigned int i = 0; i < T1000_RS_PARITY; i++)
		rest[i] = rest[i + 1] ^ times(multiple, by_degree[T1000_RS_PARITY - 1 - i]);
	return multiple;
}

/* What one form of the other factor is multiplied by: a sum of the Hankel matrix's diagonals. */
static u64 form_of(const u16 *symbols, unsigned int count, unsigned int form)
{
	static const u8 diagonals[] = { 0x07, 0x0e, 0x1c, 0x02, 0x04, 0x08 };
	u16 powers = 0;
	u64 bits = 0;

	for (unsigned int outer = 0; outer < 5; outer++)
		for (unsigned int inner = 0; inner < 5; inner++)
			if (diagonals[form / 6] & BIT(outer) && diagonals[form % 6] & BIT(inner))
				powers ^= baset1_t1000_code.exp[3 * outer + inner];

	for (unsigned int i = 0; i < count; i++)
		bits |= (u64)(times(symbols[i], powers) >> T1000_HANKEL_BIT & 1) << i;
	return bits;
}

static void fill_factors(void)
{
	u16 power[T1000_RS_PARITY + 1] = { 1 }, generator[T1000_RS_PARITY + 1];
	struct t1000_factors *factors = &baset1_t1000_factors;
	u16 quotient[T1000_PIECE_SYMBOLS];

	for (unsigned int i = 0; i <= T1000_RS_PARITY; i++)
		generator[i] = baset1_t1000_code.generator[T1000_RS_PARITY - i];

	for (int piece = T1000_PIECES - 2; piece >= 0; piece--) {
		for (unsigned int i = 0; i < T1000_PIECE_SYMBOLS; i++)
			quotient[i] = divide_by_y(power);
		for (unsigned int form = 0; form < T1000_FORMS; form++) {
			factors->fold[form][piece] = form_of(power, T1000_RS_PARITY, form);
			if (piece < T1000_PIECES - 2)
				continue;
			factors->inverse[form] = form_of(quotient, ARRAY_SIZE(quotient), form);
			factors->generator[form] = form_of(generator, ARRAY_SIZE(generator), form);
		}
	}
}

void baset1_t1000_fec_init(void)
{
	baset1_rs_init(&baset1_t1000_code, FIELD_POLY, T1000_RS_LENGTH, T1000_RS_PARITY);
	baset1_rs_rows_init(&power_rows, &baset1_t1000_code, table);
	fill_factors();
	memset(baset1_t1000_parity_rows, 0, sizeof(baset1_t1000_parity_rows));

	for (unsigned int place = 0; place < T1000_CHUNK_SIZE; place++) {
		u8 (*rows)[T1000_PARITY_ROW] = baset1_t1000_parity_rows[place];

		for (unsigned int octet = 1; octet < 256; octet++) {
			unsigned int lowest = __ffs64(octet);

			if (octet == BIT(lowest)) {
				fill_unit_row(rows[octet], 8 * place + lowest);
				continue;
			}
			add_parity(rows[octet], rows[BIT(lowest)]);
			add_parity(rows[octet], rows[octet ^ BIT(lowest)]);
		}
	}
}

/* Change a codeword's OAM symbol. That symbol ends the last chunk, so two table rows update
 * the parity, with no pass over the frame.
 */
void baset1_t1000_fec_set_oam(struct t1000_frame *frame, u16 oam)
{
	u16 change = t1000_frame_oam(frame) ^ oam;
	u8 *parity = frame->bytes + T1000_PARITY_OFFSET;

	if (!change)
		return;
	t1000_frame_xor(frame, T1000_RS_DATA - 1, change);
	add_parity(parity, baset1_t1000_parity_rows[7][(change & 1) << 7]);
	add_parity(parity, baset1_t1000_parity_rows[8][change >> 1]);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_fec_set_oam);

/* Compute the @remainder of a trimmed @frame. Returns false if it is zero: no errors. */
bool baset1_t1000_fec_remainder(const struct baset1_impl *impl, const struct t1000_frame *frame,
				u8 remainder[T1000_PARITY_ROW])
{
	t1000_call(impl, parity, frame, remainder);
	return add_parity(remainder, frame->bytes + T1000_PARITY_OFFSET);
}

/* Correct a frame whose @remainder is not zero. Returns false if it is uncorrectable. */
static noinline bool correct(const struct baset1_impl *impl, struct t1000_frame *frame,
			     const u8 *remainder, struct t1000_corrections *corrections)
{
	struct baset1_rs_error errors[BASET1_RS_MAX_ERRORS];
	u16 symbols[T1000_RS_PARITY];
	int count;

	for (unsigned int i = 0; i < T1000_RS_PARITY; i++)
		symbols[i] = baset1_bits_get(remainder, i * T1000_RS_BITS, T1000_RS_BITS);
	count = baset1_rs_locate(impl, &baset1_t1000_code, &power_rows, symbols, errors);

	for (int i = 0; i < count; i++) {
		t1000_frame_xor(frame, errors[i].index, errors[i].value);
		corrections->symbols++;
		corrections->bits += hweight16(errors[i].value);
	}
	return count >= 0;
}

/* Correct a trimmed @frame in place. Returns false if it is uncorrectable. */
bool baset1_t1000_fec_decode(const struct baset1_impl *impl, struct t1000_frame *frame,
			     struct t1000_corrections *corrections)
{
	u8 remainder[T1000_PARITY_ROW];

	*corrections = (struct t1000_corrections){};
	return !baset1_t1000_fec_remainder(impl, frame, remainder) ||
	       correct(impl, frame, remainder, corrections);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_fec_decode);
