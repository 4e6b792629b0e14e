// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1's hot routines in portable C, and the table of all versions. */
#include "block.h"
#include "fec.h"
#include "routines.h"

#if defined(__KERNEL__) && defined(__AARCH64EL__)
#include <linux/cpufeature.h>
#endif

struct t1000_pam3_tables baset1_t1000_pam3;

/* Table 97-2: T[0], then T[1]. */
static const s8 pairs[8][2] = {
	{ -1, -1 }, { -1, 0 }, { 0, -1 }, { 1, -1 }, { 0, 1 }, { -1, 1 }, { 1, 1 }, { 1, 0 },
};

static u8 pack_pair(int first, int second)
{
	return (first & 3) | (second & 3) << 2;
}

static void fill_demap_byte(u32 (*wide)[256], const u8 *demap)
{
	for (unsigned int place = 0; place < 4; place++)
		for (unsigned int byte = 0; byte < 256; byte++)
			wide[place][byte] = (demap[byte & 0xf] | demap[byte >> 4] << 3) <<
					    6 * place;
}

/* The unused pair (0,0) demaps to 000, which is one more error for the FEC to correct. */
void baset1_t1000_pam3_init(void)
{
	struct t1000_pam3_tables *tables = &baset1_t1000_pam3;
	const u8 *map = tables->map;

	for (unsigned int bits = 0; bits < ARRAY_SIZE(pairs); bits++) {
		tables->map[bits] = pack_pair(pairs[bits][0], pairs[bits][1]);
		tables->demap[false][map[bits]] = bits;
		tables->demap[true][pack_pair(-pairs[bits][0], -pairs[bits][1])] = bits;
	}

	for (unsigned int bits = 0; bits < ARRAY_SIZE(tables->map_6_bits); bits++)
		tables->map_6_bits[bits] = map[bits & 7] | map[bits >> 3] << 4;
	for (unsigned int bits = 0; bits < ARRAY_SIZE(tables->map_12_bits); bits++)
		tables->map_12_bits[bits] = tables->map_6_bits[bits & 0x3f] |
					    tables->map_6_bits[bits >> 6] << 8;
	fill_demap_byte(tables->demap_byte[false], tables->demap[false]);
	fill_demap_byte(tables->demap_byte[true], tables->demap[true]);
}

/* The remainder is in named words, since compilers keep an array that a loop walks in memory. */
struct remainder {
	u64 w0, w1, w2, w3, w4, w5, w6;
};

static __always_inline void add_row(struct remainder *r, unsigned int place, u8 octet)
{
	const u8 *row = baset1_t1000_parity_rows[place][octet];

	r->w0 ^= get_unaligned_le64(row);
	r->w1 ^= get_unaligned_le64(row + 8);
	r->w2 ^= get_unaligned_le64(row + 16);
	r->w3 ^= get_unaligned_le64(row + 24);
	r->w4 ^= get_unaligned_le64(row + 32);
	r->w5 ^= get_unaligned_le64(row + 40);
	r->w6 ^= get_unaligned_le64(row + 48);
#ifdef __LP64__
	/* Without this barrier GCC loads all nine rows first, and spills them to the stack. A
	 * 32-bit CPU has too few registers for it.
	 */
	asm("" : "+r"(r->w0), "+r"(r->w1), "+r"(r->w2), "+r"(r->w3), "+r"(r->w4), "+r"(r->w5),
	    "+r"(r->w6));
#endif
}

static void t1000_parity_portable(const struct t1000_frame *frame, u8 *parity)
{
	const u8 *chunk = frame->bytes, *end = chunk + T1000_PARITY_OFFSET;
	struct remainder r = {};

	for (; chunk < end; chunk += T1000_CHUNK_SIZE) {
		u64 head = get_unaligned_le64(chunk) ^ r.w0;
		u8 ninth = chunk[8] ^ r.w1;

		r = (struct remainder){
			r.w1 >> 8 | r.w2 << 56, r.w2 >> 8 | r.w3 << 56, r.w3 >> 8 | r.w4 << 56,
			r.w4 >> 8 | r.w5 << 56, r.w5 >> 8 | r.w6 << 56, r.w6 >> 8, 0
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

	put_unaligned_le64(r.w0, parity);
	put_unaligned_le64(r.w1, parity + 8);
	put_unaligned_le64(r.w2, parity + 16);
	put_unaligned_le64(r.w3, parity + 24);
	put_unaligned_le64(r.w4, parity + 32);
	put_unaligned_le64(r.w5, parity + 40);
	put_unaligned_le64(r.w6, parity + 48);
	put_unaligned_le64(0, parity + 56);
}

/* Six bytes of bits are eight bytes of symbols. */
#define PAM3_STEPS	DIV_ROUND_UP(T1000_LEAD_BITS + T1000_FRAME_BITS, 48)

static void t1000_map_portable(const struct t1000_frame *frame, const u8 *mask,
			       struct t1000_symbols *symbols)
{
	const u16 *map = baset1_t1000_pam3.map_12_bits;

	for (size_t i = 0; i < PAM3_STEPS; i++) {
		u64 bits = get_unaligned_le64(frame->bytes + 6 * i) ^
			   get_unaligned_le64(mask + 6 * i);

		put_unaligned_le64(map[bits & 0xfff] | (u64)map[bits >> 12 & 0xfff] << 16 |
				   (u64)map[bits >> 24 & 0xfff] << 32 |
				   (u64)map[bits >> 36 & 0xfff] << 48, symbols->bytes + 8 * i);
	}
}

static u64 demap_four_bytes(const u32 (*demap)[256], const u8 *bytes)
{
	return demap[0][bytes[0]] | demap[1][bytes[1]] | demap[2][bytes[2]] | demap[3][bytes[3]];
}

static void t1000_demap_portable(const struct t1000_symbols *symbols, bool reversed,
				 const u8 *mask, struct t1000_frame *frame)
{
	const u32 (*demap)[256] = baset1_t1000_pam3.demap_byte[reversed];

	for (size_t i = 0; i < PAM3_STEPS; i++) {
		const u8 *bytes = symbols->bytes + 8 * i;
		u64 bits = demap_four_bytes(demap, bytes) |
			   demap_four_bytes(demap, bytes + 4) << 24;

		put_unaligned_le64(bits ^ get_unaligned_le64(mask + 6 * i), frame->bytes + 6 * i);
	}
}

#ifdef __AARCH64EL__
static void t1000_parity_arm64(const struct t1000_frame *frame, u8 *parity)
{
	if (cpu_have_named_feature(PMULL))
		baset1_t1000_parity_pmull(frame, parity);
	else
		baset1_t1000_parity_neon(frame, parity);
}
#endif

const struct t1000_routines baset1_t1000_impls[BASET1_IMPL_IDS] = {
	[BASET1_IMPL_PORTABLE] = {
		.pack		= baset1_t1000_blocks_pack,
		.unpack		= baset1_t1000_blocks_unpack,
		.parity		= t1000_parity_portable,
		.map		= t1000_map_portable,
		.demap		= t1000_demap_portable,
	},
#ifdef __x86_64__
	[BASET1_IMPL_AVX2] = {
		.pack		= baset1_t1000_blocks_pack,
		.unpack		= baset1_t1000_blocks_unpack,
		.parity		= baset1_t1000_parity_avx2,
		.map		= baset1_t1000_map_avx2,
		.demap		= baset1_t1000_demap_avx2,
	},
#endif
#ifdef BASET1_AS_VPCLMULQDQ
	[BASET1_IMPL_VPCLMUL] = {
		.pack		= baset1_t1000_blocks_pack,
		.unpack		= baset1_t1000_blocks_unpack,
		.parity		= baset1_t1000_parity_vpclmul,
		.map		= baset1_t1000_map_avx2,
		.demap		= baset1_t1000_demap_avx2,
	},
#endif
#ifdef BASET1_AS_AVX512
	[BASET1_IMPL_AVX512] = {
		.pack		= baset1_t1000_pack_avx512,
		.unpack		= baset1_t1000_unpack_avx512,
		.parity		= baset1_t1000_parity_avx512,
		.map		= baset1_t1000_map_avx512,
		.demap		= baset1_t1000_demap_avx512,
	},
#endif
#ifdef __AARCH64EL__
	[BASET1_IMPL_NEON] = {
		.pack		= baset1_t1000_blocks_pack,
		.unpack		= baset1_t1000_blocks_unpack,
		.parity		= t1000_parity_arm64,
		.map		= baset1_t1000_map_neon,
		.demap		= baset1_t1000_demap_neon,
	},
#endif
};
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_impls);
