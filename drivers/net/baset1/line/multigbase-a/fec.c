// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's RS codes: the portable remainders, encoding and correction. */
#include "../bits.h"
#include "gfni.h"
#include "locate.h"
#include "syndromes.h"

/* The draft lacks the field and Equation 202-1. These give Table 202-4. */
#define FIELD_POLY	(BIT(8) | BIT(4) | BIT(3) | BIT(2) | BIT(0))

#define CHUNK		8

static struct baset1_rs fast_code, slow_code;

/* The parity of a chunk that has one octet, as for a CRC that is taken by slices. */
static u64 slices[CHUNK][256];

const struct baset1_rs *baset1_mga_fec_code(const struct mga_path *path)
{
	return path == &baset1_mga_path_table[MGA_SLOW] ? &slow_code : &fast_code;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_fec_code);

static u64 parity_of_octet(unsigned int place, u8 octet)
{
	u16 chunk[CHUNK] = {}, parity[MGA_PARITY_OCTETS];
	u64 packed = 0;

	chunk[place] = octet;
	baset1_rs_encode(&fast_code, chunk, CHUNK, parity);
	for (unsigned int i = 0; i < MGA_PARITY_OCTETS; i++)
		packed |= (u64)parity[i] << 8 * i;
	return packed;
}

void baset1_mga_fec_init(void)
{
	baset1_rs_init(&fast_code, FIELD_POLY, baset1_mga_path_table[MGA_2G5].length,
		       MGA_PARITY_OCTETS);
	baset1_rs_init(&slow_code, FIELD_POLY, baset1_mga_path_table[MGA_SLOW].length,
		       MGA_PARITY_OCTETS);
	baset1_mga_locate_init(&fast_code);

	for (unsigned int place = 0; place < CHUNK; place++)
		for (unsigned int octet = 0; octet < 256; octet++)
			slices[place][octet] = parity_of_octet(place, octet);
}

/* Update @parity with the @count octets of a chunk. A short chunk must be the first. */
static __always_inline u64 add_chunk(u64 parity, const u8 *octets, size_t depth, size_t count)
{
	u64 sum = 0;

#pragma GCC unroll 8
	for (size_t i = 0; i < count; i++)
		sum ^= slices[CHUNK - count + i][octets[i * depth] ^ (u8)(parity >> 8 * i)];
	return sum;
}

static __always_inline void find_remainders(const u8 *octets, size_t depth, size_t length,
					    u64 *remainders)
{
	size_t message = length - MGA_PARITY_OCTETS, done = message % CHUNK;
	u64 parity[MGA_MAX_DEPTH];

#pragma GCC unroll 4
	for (size_t frame = 0; frame < depth; frame++)
		parity[frame] = add_chunk(0, octets + frame, depth, done);
	for (; done < message; done += CHUNK) {
#pragma GCC unroll 4
		for (size_t frame = 0; frame < depth; frame++)
			parity[frame] = add_chunk(parity[frame], octets + done * depth + frame,
						  depth, CHUNK);
	}
#pragma GCC unroll 4
	for (size_t frame = 0; frame < depth; frame++) {
#pragma GCC unroll 6
		for (size_t i = 0; i < MGA_PARITY_OCTETS; i++)
			parity[frame] ^= (u64)octets[(message + i) * depth + frame] << 8 * i;
		remainders[frame] = parity[frame];
	}
}

void baset1_mga_remainders_portable(const struct mga_path *path, const u8 *octets, u64 *remainders)
{
	remainders_by_path(path, octets, remainders);
}

/* With zeros for its parity, a word's remainder is the parity that it needs. */
static __always_inline void encode(const struct baset1_impl *impl, const struct mga_path *path,
				   u8 *octets, size_t depth)
{
	u8 *parity = octets + mga_message_octets(path);
	u64 remainders[MGA_MAX_DEPTH];

	memset(parity, 0, depth * MGA_PARITY_OCTETS);
	mga_call(impl, remainders, path, octets, remainders);
#pragma GCC unroll 4
	for (size_t frame = 0; frame < depth; frame++) {
		u64 remainder = remainders[frame];

#pragma GCC unroll 6
		for (size_t i = 0; i < MGA_PARITY_OCTETS; i++)
			parity[i * depth + frame] = remainder >> 8 * i;
	}
}

void baset1_mga_fec_encode(const struct baset1_impl *impl, const struct mga_path *path,
			   struct mga_superframe *superframe)
{
	if (path->depth == 4)
		encode(impl, path, superframe->octets, 4);
	else if (path->depth == 2)
		encode(impl, path, superframe->octets, 2);
	else
		encode(impl, path, superframe->octets, 1);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_fec_encode);

/* Correct RS frame number @frame of the superframe at @octets. */
static bool correct_frame(const struct mga_path *path, u8 *octets, unsigned int frame,
			  u64 remainder, struct mga_corrections *corrections)
{
	struct mga_error errors[MGA_MAX_ERRORS];
	int count = baset1_mga_locate(baset1_mga_fec_code(path), remainder, errors);
	u32 depth = path->depth, last = (path->length - 1) * depth + frame;
	u64 values = 0;

	if (count < 0)
		return false;

	for (int i = 0; i < count; i++) {
		octets[last - errors[i].degree * depth] ^= errors[i].value;
		values = values << 8 | errors[i].value;
	}
	corrections->bits += hweight64(values);
	corrections->symbols += count;
	corrections->symbols_in[frame] = count;
	corrections->frames++;
	return true;
}

bool baset1_mga_fec_decode(const struct baset1_impl *impl, const struct mga_path *path,
			   struct mga_superframe *superframe, struct mga_corrections *corrections)
{
	u64 remainders[MGA_MAX_DEPTH];

	*corrections = (struct mga_corrections){};
	mga_call(impl, remainders, path, superframe->octets, remainders);
	for (unsigned int frame = 0; frame < path->depth; frame++)
		if (remainders[frame] &&
		    !correct_frame(path, superframe->octets, frame, remainders[frame], corrections))
			corrections->bad |= BIT(frame);
	return !corrections->bad;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_fec_decode);

/* The tables of syndromes.h, for the vector versions of the remainders. */

/* A shuffle gives 0 for this index. */
#define NO_OCTET	0x80

struct mga_syndrome_tables baset1_mga_syndrome_tables[MGA_MAX_DEPTH / 2 + 1];
struct mga_root_tables baset1_mga_root_tables[MGA_ROOTS];

static u8 times_power(const struct baset1_rs *rs, u8 element, unsigned int power)
{
	return rs->exp[rs->log[element] + power % rs->order];
}

/* The element that has these @coordinates in the basis of @root. */
static u8 element_of(const struct baset1_rs *rs, unsigned int root, u8 coordinates)
{
	u8 element = 0;

	if (!root)
		return coordinates;
	for (unsigned int bit = 0; bit < 8; bit++)
		if (coordinates & BIT(bit))
			element ^= rs->exp[root * bit];
	return element;
}

/* Lagrange: the generator without a root's factor is zero at the other roots. */
static void fill_shares(const struct baset1_rs *rs, unsigned int root)
{
	u8 quotient[MGA_ROOTS], carry = 0, at_root = 0;

	for (unsigned int i = 0; i < MGA_ROOTS; i++) {
		carry = times_power(rs, carry, root) ^ rs->generator[MGA_ROOTS - i];
		quotient[i] = carry;
		at_root = times_power(rs, at_root, root) ^ carry;
	}
	for (unsigned int octet = 0; octet < 256; octet++) {
		u8 syndrome = element_of(rs, root, octet);
		u8 scale = times_power(rs, syndrome, rs->order - rs->log[at_root]);
		u64 share = 0;

		for (unsigned int i = 0; i < MGA_ROOTS; i++)
			share |= (u64)rs->exp[rs->log[scale] + rs->log[quotient[i]]] << 8 * i;
		baset1_mga_root_tables[root].shares[octet] = share;
	}
}

static void fill_products(const struct baset1_rs *rs, unsigned int root, const u8 *coordinates,
			  unsigned int depth)
{
	struct mga_products *products = baset1_mga_syndrome_tables[depth / 2].products;
	unsigned int lanes = 2 + depth * 128 / MGA_LANE;

	for (unsigned int lane = 0; lane < lanes; lane++) {
		unsigned int power = root * (lanes - 1 - lane) * MGA_LANE / depth;
		u8 (*of)[2 * MGA_LANE] = products[lane / 2].of[root - 1];

		for (unsigned int nibble = 0; nibble < 16; nibble++) {
			unsigned int at = lane % 2 * MGA_LANE + nibble;

			of[0][at] = coordinates[times_power(rs, nibble, power)];
			of[1][at] = coordinates[times_power(rs, nibble << 4, power)];
		}
	}
}

static void fill_basis(const struct baset1_rs *rs, unsigned int root)
{
	u8 (*raised)[256] = baset1_mga_root_tables[root].raised;
	u8 coordinates[256];

	for (unsigned int octet = 0; octet < 256; octet++)
		coordinates[element_of(rs, root, octet)] = octet;
	for (unsigned int element = 0; element < 256; element++) {
		raised[0][coordinates[element]] = coordinates[times_power(rs, element, 8 * root)];
		raised[1][coordinates[element]] = coordinates[times_power(rs, element, 16 * root)];
	}
	for (unsigned int depth = 1; depth <= MGA_MAX_DEPTH; depth *= 2)
		fill_products(rs, root, coordinates, depth);
}

/* Fill the two shuffles that start the folding. The folds shift all that the first shuffle
 * gives by 1, then words 0 to 3 by 2, and, except at depth 4, words 0 and 1 by 4. Each word
 * therefore gets the octet that still needs exactly those shifts. At depth 1, the octet of
 * an odd word needs 8 more, and goes in the high byte of the word before.
 */
static void fill_halves(unsigned int depth)
{
	u8 (*halves)[MGA_LANE] = baset1_mga_syndrome_tables[depth / 2].halves;

	memset(halves, NO_OCTET, 2 * MGA_LANE);
	for (unsigned int word = 0; word < MGA_LANE / 2; word++) {
		unsigned int on_top = depth == 1 && word % 2, at = 2 * word - on_top;
		unsigned int degree = (word & 4 ? 0 : 2) + (word & 2 || depth == 4 ? 0 : 4) +
				      8 * on_top;

		halves[1][at] = MGA_LANE - depth * (degree + 1) + word % depth;
		halves[0][at] = halves[1][at] - depth;
	}
}

/* The tables of gfni.h. */

#ifdef BASET1_AS_AVX512
#define AES_POLY	(BIT(8) | BIT(4) | BIT(3) | BIT(1) | BIT(0))

struct mga_gfni_tables baset1_mga_gfni_tables[MGA_PATHS];

/* Make the matrix of GF2P8AFFINEQB turn bit @bit of an octet into @image. */
static void set_column(u64 *matrix, unsigned int bit, u8 image)
{
	for (unsigned int row = 0; row < 8; row++)
		*matrix |= (u64)(image >> row & 1) << (8 * (7 - row) + bit);
}

static void fill_factors(const struct mga_path *path, const u8 *in_aes,
			 struct mga_gfni_tables *tables)
{
	unsigned int extra = (path->length - 128) * path->depth;
	u64 remainder = BIT_ULL(8 * (MGA_PARITY_OCTETS - 1));

	for (unsigned int at = path->length * path->depth; at--;) {
		unsigned int place = at < extra ? at : MGA_VECTOR + at - extra;

		for (unsigned int i = 0; i < MGA_PARITY_OCTETS; i++)
			tables->factors[place / MGA_VECTOR][i][place % MGA_VECTOR] =
				in_aes[(u8)(remainder >> 8 * i)];
		/* The octet before has the remainder of one more x. */
		if (at % path->depth == 0)
			remainder = remainder >> 8 ^ slices[CHUNK - 1][(u8)remainder];
	}
}

/* In the field of AES, x + 1 is a root of our field's polynomial, and so stands for alpha. */
static void fill_gfni_tables(const struct baset1_rs *rs)
{
	u64 to_aes = 0, from_aes = 0;
	u8 in_aes[256] = {}, image = 1;

	for (unsigned int power = 0; power < rs->order; power++) {
		in_aes[rs->exp[power]] = image;
		if (power < 8)
			set_column(&to_aes, power, image);
		if (hweight8(image) == 1)
			set_column(&from_aes, __ffs64(image), rs->exp[power]);
		image ^= image << 1 ^ (image >> 7) * AES_POLY;
	}
	for (unsigned int id = 0; id < MGA_PATHS; id++) {
		fill_factors(&baset1_mga_path_table[id], in_aes, &baset1_mga_gfni_tables[id]);
		baset1_mga_gfni_tables[id].to_aes = to_aes;
		baset1_mga_gfni_tables[id].from_aes = from_aes;
	}
}
#else
static void fill_gfni_tables(const struct baset1_rs *rs)
{
}
#endif

/* The two codes have one generator. */
void baset1_mga_syndromes_init(void)
{
	const struct baset1_rs *rs = baset1_mga_fec_code(&baset1_mga_path_table[MGA_SLOW]);

	for (unsigned int root = 0; root < MGA_ROOTS; root++)
		fill_shares(rs, root);
	for (unsigned int root = 1; root < MGA_ROOTS; root++)
		fill_basis(rs, root);
	for (unsigned int depth = 1; depth <= MGA_MAX_DEPTH; depth *= 2)
		fill_halves(depth);
	fill_gfni_tables(rs);
}
