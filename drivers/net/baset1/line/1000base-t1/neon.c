// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1's hot routines with the Advanced SIMD of little-endian arm64. */
#include "../simd/neon.h"
#include "fec.h"

struct remainder {
	uint8x16_t q0, q1, q2, q3;
};

static __always_inline void add_row(struct remainder *r, unsigned int place, u8 octet)
{
	const u8 *row = baset1_t1000_parity_rows[place][octet];

	r->q0 = veorq_u8(r->q0, vld1q_u8(row));
	r->q1 = veorq_u8(r->q1, vld1q_u8(row + 16));
	r->q2 = veorq_u8(r->q2, vld1q_u8(row + 32));
	r->q3 = veorq_u8(r->q3, vld1q_u8(row + 48));
}

void baset1_t1000_parity_neon(const struct t1000_frame *frame, u8 *parity)
{
	const u8 *chunk = frame->bytes, *end = chunk + T1000_PARITY_OFFSET;
	uint8x16_t zero = vdupq_n_u8(0);
	struct remainder r = { zero, zero, zero, zero };

	for (; chunk < end; chunk += T1000_CHUNK_SIZE) {
		u64 head = get_unaligned_le64(chunk) ^
			   vgetq_lane_u64(vreinterpretq_u64_u8(r.q0), 0);
		u8 ninth = chunk[8] ^ vgetq_lane_u8(r.q0, 8);

		/* The parity ends two bytes into the last vector, so that shifts out whole. */
		r = (struct remainder){
			vextq_u8(r.q0, r.q1, T1000_CHUNK_SIZE),
			vextq_u8(r.q1, r.q2, T1000_CHUNK_SIZE),
			vextq_u8(r.q2, r.q3, T1000_CHUNK_SIZE), zero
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

	vst1q_u8(parity, r.q0);
	vst1q_u8(parity + 16, r.q1);
	vst1q_u8(parity + 32, r.q2);
	vst1q_u8(parity + 48, r.q3);
}

/* Three bytes of bits are four bytes of symbols. The interleaving loads and stores give each
 * of those places a vector of its own, 16 groups to a step. Each operation is done for two
 * steps at once, so that an in-order core does not wait for its results.
 */
#define PAM3_STEPS	(sizeof(struct t1000_symbols) / 64)

static __always_inline void map_steps(const u8 *frame, const u8 *mask, u8 *symbols,
				      uint8x16x4_t map, uint8x16_t six_bits, unsigned int steps)
{
	uint8x16_t bits[6], keys[6], six[2][4];
	const u8 *frame_2 = frame + 48, *mask_2 = mask + 48;
	u8 *symbols_2 = symbols + 64;

	/* These loads and stores take no offset, so make all their addresses in one go. */
	asm volatile("" : "+r"(frame), "+r"(frame_2), "+r"(mask), "+r"(mask_2), "+r"(symbols),
		     "+r"(symbols_2));
	LOAD_3(bits, frame, 16, 17, 18);
	LOAD_3(keys, mask, 19, 20, 21);
	if (steps > 1) {
		LOAD_3(bits + 3, frame_2, 22, 23, 24);
		LOAD_3(keys + 3, mask_2, 25, 26, 27);
	}
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 3 * steps; i++)
		bits[i] = BYTES("eor", bits[i], keys[i]);
#pragma GCC unroll 12
	for (unsigned int n = 0; n < steps; n++) {
		six[n][1] = SHIFT_RIGHT(bits[3 * n], 6);
		six[n][2] = SHIFT_RIGHT(bits[3 * n + 1], 4);
		six[n][3] = SHIFT_RIGHT(bits[3 * n + 2], 2);
	}
#pragma GCC unroll 12
	for (unsigned int n = 0; n < steps; n++) {
		INSERT_LEFT(six[n][1], bits[3 * n + 1], 2);
		INSERT_LEFT(six[n][2], bits[3 * n + 2], 4);
		six[n][0] = BYTES("and", bits[3 * n], six_bits);
	}
#pragma GCC unroll 12
	for (unsigned int n = 0; n < steps; n++)
#pragma GCC unroll 12
		for (unsigned int i = 1; i < 3; i++)
			six[n][i] = BYTES("and", six[n][i], six_bits);
#pragma GCC unroll 12
	for (unsigned int n = 0; n < steps; n++)
		vst4q_u8(n ? symbols_2 : symbols, ((uint8x16x4_t){ {
			vqtbl4q_u8(map, six[n][0]), vqtbl4q_u8(map, six[n][1]),
			vqtbl4q_u8(map, six[n][2]), vqtbl4q_u8(map, six[n][3]),
		} }));
}

void baset1_t1000_map_neon(const struct t1000_frame *frame, const u8 *mask,
			   struct t1000_symbols *symbols)
{
	/* Some releases of GCC before 10.3 lack vld1q_u8_x4(). */
	uint8x16x4_t map = *(const uint8x16x4_t *)baset1_t1000_pam3.map_6_bits;

#pragma GCC unroll 12
	for (unsigned int i = 0; i < DIV_ROUND_UP(PAM3_STEPS, 2); i++)
		map_steps(frame->bytes + 96 * i, mask + 96 * i, symbols->bytes + 128 * i, map,
			  vdupq_n_u8(0x3f), 2 * i + 1 < PAM3_STEPS ? 2 : 1);
}

static __always_inline void demap_steps(const u8 *symbols, const u8 *mask, u8 *frame,
					uint8x16_t demap, uint8x16_t nibble, unsigned int steps)
{
	uint8x16_t pairs[8], six[8], high[8], bits[6], keys[6];
	const u8 *symbols_2 = symbols + 64, *mask_2 = mask + 48;
	u8 *frame_2 = frame + 48;

	asm volatile("" : "+r"(frame), "+r"(frame_2), "+r"(mask), "+r"(mask_2), "+r"(symbols),
		     "+r"(symbols_2));
	LOAD_4(pairs, symbols, 16, 17, 18, 19);
	if (steps > 1)
		LOAD_4(pairs + 4, symbols_2, 20, 21, 22, 23);
	LOAD_3(keys, mask, 24, 25, 26);
	if (steps > 1)
		LOAD_3(keys + 3, mask_2, 27, 28, 29);
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 4 * steps; i++) {
		six[i] = BYTES("and", pairs[i], nibble);
		high[i] = SHIFT_RIGHT(pairs[i], 4);
	}
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 4 * steps; i++) {
		six[i] = LOOK_UP(demap, six[i]);
		high[i] = LOOK_UP(demap, high[i]);
	}
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 4 * steps; i++)
		INSERT_LEFT(six[i], high[i], 3);
#pragma GCC unroll 12
	for (unsigned int n = 0; n < steps; n++) {
		bits[3 * n] = six[4 * n];
		bits[3 * n + 1] = SHIFT_RIGHT(six[4 * n + 1], 2);
		bits[3 * n + 2] = SHIFT_RIGHT(six[4 * n + 2], 4);
	}
#pragma GCC unroll 12
	for (unsigned int n = 0; n < steps; n++) {
		INSERT_LEFT(bits[3 * n], six[4 * n + 1], 6);
		INSERT_LEFT(bits[3 * n + 1], six[4 * n + 2], 4);
		INSERT_LEFT(bits[3 * n + 2], six[4 * n + 3], 2);
	}
#pragma GCC unroll 12
	for (unsigned int i = 0; i < 3 * steps; i++)
		bits[i] = BYTES("eor", bits[i], keys[i]);
	STORE_3(bits, frame, 24, 25, 26);
	if (steps > 1)
		STORE_3(bits + 3, frame_2, 27, 28, 29);
}

void baset1_t1000_demap_neon(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
			     struct t1000_frame *frame)
{
	uint8x16_t demap = vld1q_u8(baset1_t1000_pam3.demap[reversed]);

#pragma GCC unroll 12
	for (unsigned int i = 0; i < DIV_ROUND_UP(PAM3_STEPS, 2); i++)
		demap_steps(symbols->bytes + 128 * i, mask + 96 * i, frame->bytes + 96 * i, demap,
			    vdupq_n_u8(0xf), 2 * i + 1 < PAM3_STEPS ? 2 : 1);
}
