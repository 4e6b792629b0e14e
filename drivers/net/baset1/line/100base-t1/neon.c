// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1's hot loops with NEON. A vector has 32 pairs, or their 12 octets. Each step takes
 * four vectors, and loads them all before it stores any, so that the compiler interleaves them.
 *
 * The tables are made by the logic of pairs.h, from each nibble in a byte of its own.
 */
#include "../simd/neon.h"
#include "routines.h"

#define VECTORS		4
#define STEP_SIZE	(16 * VECTORS)
#define STEP_PAIRS	(2 * STEP_SIZE)
#define VECTOR_OCTETS	12

#define NIBBLES_0_TO_7	0x0706050403020100ULL
#define NIBBLES_8_TO_15	0x0f0e0d0c0b0a0908ULL

static_assert(STEP_SIZE <= T100_SLACK, "a step must fit in the slack");

/* Look up both nibbles of each byte. Only the low nibbles of @table count. */
static __always_inline uint8x16_t translate(pair_t table, pair_t nibbles)
{
	return vsliq_n_u8((uint8x16_t)look_up(table, low_nibbles(nibbles)),
			  (uint8x16_t)look_up(table, high_nibbles(nibbles)), 4);
}

/* t100_spread() of the low 24 bits of each element. Bit 3 of each nibble is undefined. */
static __always_inline pair_t spread(uint32x4_t bits)
{
	uint16x8_t twelves = (uint16x8_t)vsliq_n_u32(bits, vshrq_n_u32(bits, 12), 16);
	uint8x16_t sixes = (uint8x16_t)vsliq_n_u16(twelves, vshrq_n_u16(twelves, 6), 8);

	return (pair_t)vsliq_n_u8(sixes, vshrq_n_u8(sixes, 3), 4);
}

/* t100_gather(), into the high 24 bits of each element. */
static __always_inline uint32x4_t gather(uint8x16_t lanes)
{
	uint16x8_t sixes = (uint16x8_t)vsliq_n_u8(lanes, vshrq_n_u8(lanes, 4), 3);
	uint32x4_t twelves = (uint32x4_t)vsliq_n_u16(sixes, vshrq_n_u16(sixes, 8), 6);

	return vshlq_n_u32(vsliq_n_u32(twelves, vshrq_n_u32(twelves, 16), 12), 8);
}

/* The index of the first byte of a step that is not zero in @marks, or 255. */
static __always_inline u32 first_marked(const uint8x16_t *marks)
{
	const uint8x16_t indices = (uint8x16_t)(pair_t){ NIBBLES_0_TO_7, NIBBLES_8_TO_15 };
	uint8x16_t found[VECTORS];

#pragma GCC unroll 4
	for (unsigned int n = 0; n < VECTORS; n++)
		found[n] = vorrq_u8(vceqzq_u8(marks[n]), vaddq_u8(indices, vdupq_n_u8(16 * n)));
	return vminvq_u8(vminq_u8(vminq_u8(found[0], found[1]), vminq_u8(found[2], found[3])));
}

static __always_inline void store_step(u8 *to, unsigned int stride, const uint8x16_t *vectors)
{
#pragma GCC unroll 4
	for (unsigned int n = 0; n < VECTORS; n++)
		vst1q_u8(to + stride * n, vectors[n]);
}

void baset1_t100_encode_neon(u8 *symbols, const u8 *keys, u32 count, const u8 *octets,
			     unsigned int bit)
{
	/* Each element gets three octets, and the next one for the shift. */
	const pair_t places = { 0x0605040303020100, 0x0c0b0a0909080706 };
	const pair_t table = { t100_map(NIBBLES_0_TO_7), t100_map(NIBBLES_8_TO_15) };
	const int32x4_t down = vdupq_n_s32(-bit);

	for (u32 done = 0; done < count; done += STEP_PAIRS) {
		uint8x16_t pairs[VECTORS];

#pragma GCC unroll 4
		for (unsigned int n = 0; n < VECTORS; n++, keys += 16, octets += VECTOR_OCTETS) {
			uint32x4_t bits = (uint32x4_t)look_up(PAIR(octets), places);

			pairs[n] = translate(table, spread(vshlq_u32(bits, down)) ^ PAIR(keys));
		}
		store_step(symbols + done / 2, 16, pairs);
	}
}

u32 baset1_t100_decode_neon(const u8 *symbols, const u8 *keys, u32 count, u8 *octets,
			    unsigned int bit, bool reversed)
{
	/* The low three octets of each element. */
	const pair_t places = { 0x0908060504020100, 0x0e0d0c0a };
	/* Bit 3 marks (0, 0). Negating a pair inverts the other three. */
	const pair_t table = (pair_t){ t100_demap(NIBBLES_0_TO_7) | BIT(3),
				       t100_demap(NIBBLES_8_TO_15) } ^
			     (reversed ? T100_LANES * 7 : 0);
	const int32x4_t own = vdupq_n_s32(bit - 8), carried = vdupq_n_s32(bit - 32);
	uint32x4_t last = vdupq_n_u32((u64)*octets << (32 - bit));

	for (u32 done = 0; done < count; done += STEP_PAIRS) {
		uint8x16_t data[VECTORS], zeros[VECTORS];
		const u8 *step = symbols + done / 2;
		u32 byte;

#pragma GCC unroll 4
		for (unsigned int n = 0; n < VECTORS; n++, keys += 16) {
			uint8x16_t sd = translate(table, PAIR(step + 16 * n));
			uint32x4_t bits = gather(veorq_u8(sd, vld1q_u8(keys)));
			uint32x4_t moved = vorrq_u32(vshlq_u32(bits, own),
						     vshlq_u32(vextq_u32(last, bits, 3), carried));

			zeros[n] = vandq_u8(sd, vdupq_n_u8(0x88));
			data[n] = (uint8x16_t)look_up((pair_t)moved, places);
			last = bits;
		}
		byte = first_marked(zeros);
		store_step(octets, VECTOR_OCTETS, data);
		octets += VECTORS * VECTOR_OCTETS;
		*octets = (u64)vgetq_lane_u32(last, 3) >> (32 - bit);
		if (byte < STEP_SIZE)
			return min(done + 2 * byte + !!(step[byte] & 0xf), count);
	}
	return count;
}

static __always_inline pair_t idle_table(u64 signal, bool send_n, bool rcvr_ok)
{
	return (pair_t){ t100_idles(NIBBLES_0_TO_7 ^ signal, send_n, rcvr_ok),
			 t100_idles(NIBBLES_8_TO_15 ^ signal, send_n, rcvr_ok) };
}

void baset1_t100_make_idles_neon(u8 *symbols, const u8 *keys, u32 count, u64 signal, bool send_n,
				 bool rcvr_ok)
{
	const pair_t table = idle_table(signal, send_n, rcvr_ok);

	for (u32 done = 0; done < count; done += STEP_PAIRS) {
		uint8x16_t pairs[VECTORS];

#pragma GCC unroll 4
		for (unsigned int n = 0; n < VECTORS; n++, keys += 16)
			pairs[n] = translate(table, PAIR(keys));
		store_step(symbols + done / 2, 16, pairs);
	}
}

u32 baset1_t100_match_idles_neon(const u8 *symbols, const u8 *keys, u32 count, bool send_n,
				 bool rcvr_ok)
{
	const pair_t table = idle_table(0, send_n, rcvr_ok);

	for (u32 done = 0; done < count; done += STEP_PAIRS) {
		uint8x16_t wrong[VECTORS];
		u32 byte;

#pragma GCC unroll 4
		for (unsigned int n = 0; n < VECTORS; n++, symbols += 16, keys += 16)
			wrong[n] = veorq_u8(translate(table, PAIR(keys)), vld1q_u8(symbols));
		byte = first_marked(wrong);
		if (byte < STEP_SIZE)
			return min(done + 2 * byte, count);
	}
	return count;
}
