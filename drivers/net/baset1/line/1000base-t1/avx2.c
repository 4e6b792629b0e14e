// SPDX-License-Identifier: GPL-2.0
/* The RS parity with PCLMULQDQ, one product at a time, and 3B2T with AVX2. */
#include "../simd/avx2.h"
#include "routines.h"

#define vector_t	xmm_t

#include "avx2-planes.h"

void baset1_t1000_parity_avx2(const struct t1000_frame *frame, u8 *parity)
{
	parity_by_planes(frame, parity);
}

/* 24 bytes of bits are 32 bytes of symbols. */
#define PAM3_STEPS	(sizeof(struct t1000_symbols) / 32)

void baset1_t1000_map_avx2(const struct t1000_frame *frame, const u8 *mask,
			   struct t1000_symbols *symbols)
{
	static const u32 twelve_a_lane[8] = { 0, 1, 2, 0, 3, 4, 5, 0 };
	static const u8 to_words[16] = { 0, 1, 1, 2, 3, 4, 4, 5, 6, 7, 7, 8, 9, 10, 10, 11 };
	ymm_t first = both_lanes(baset1_t1000_pam3.map), second = SHIFT("vpsllw", first, 4);
	ymm_t spread = both_lanes(to_words), align = every_dword(0x00010010);
	ymm_t low = every_dword(0x00070007), high = every_dword(0x07000700);

	for (size_t i = 0; i < PAM3_STEPS; i++) {
		ymm_t bits = YMM(frame->bytes + 24 * i) ^ YMM(mask + 24 * i), even, odd;

		/* Each word gets twelve bits, at its top: four groups of three. */
		bits = OP("vpermd", YMM(twelve_a_lane), bits);
		bits = OP("vpshufb", bits, spread);
		bits = OP("vpmullw", bits, align);
		even = (SHIFT("vpsrlw", bits, 4) & low) | (SHIFT("vpsrlw", bits, 2) & high);
		odd = (SHIFT("vpsrlw", bits, 7) & low) | (SHIFT("vpsrlw", bits, 5) & high);
		store(symbols->bytes + 32 * i,
		      OP("vpshufb", first, even) | OP("vpshufb", second, odd));
	}
}

void baset1_t1000_demap_avx2(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
			     struct t1000_frame *frame)
{
	static const u32 close_lanes[8] = { 0, 1, 2, 4, 5, 6, 0, 0 };
	static const u8 three_a_dword[16] = { 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14 };
	ymm_t first = both_lanes(baset1_t1000_pam3.demap[reversed]),
	      second = SHIFT("vpsllw", first, 3);
	ymm_t join_bytes = every_dword(0x40014001), join_words = every_dword(0x10000001);
	ymm_t nibble = every_dword(0x0f0f0f0f), close_up = both_lanes(three_a_dword);

	for (size_t i = 0; i < PAM3_STEPS; i++) {
		ymm_t pairs = YMM(symbols->bytes + 32 * i), bits;

		/* Six bits a byte, then 12 a word, 24 a dword, and no gaps. */
		bits = OP("vpshufb", first, pairs & nibble);
		pairs = SHIFT("vpsrlw", pairs, 4);
		bits |= OP("vpshufb", second, pairs & nibble);
		bits = OP("vpmaddubsw", bits, join_bytes);
		bits = OP("vpmaddwd", bits, join_words);
		bits = OP("vpshufb", bits, close_up);
		bits = OP("vpermd", YMM(close_lanes), bits);
		store(frame->bytes + 24 * i, bits ^ YMM(mask + 24 * i));
	}
}
