// SPDX-License-Identifier: GPL-2.0
/* The hot routines with AVX2 and carry-less multiplication.
 *
 * The kernel has no <immintrin.h>, so each instruction gets a thin wrapper and
 * the compiler allots the registers.
 */
#include "avx2.h"
#include "1000base-t1/fec.h"
#include "1000base-t1/pam3.h"

typedef u64 xmm_t __attribute__((vector_size(16), may_alias)) __aligned(1);
typedef u64 ymm_t __attribute__((vector_size(32), may_alias)) __aligned(1);

#define XMM(address)	(*(const xmm_t *)(address))
#define YMM(address)	(*(const ymm_t *)(address))

/* Operands are in Intel's order. */
#define OP(name, a, b) ({							\
	ymm_t result_;								\
	asm(name " %2, %1, %0" : "=x"(result_) : "x"(a), "x"(b));		\
	result_;								\
})

#define SHIFT(name, a, count) ({						\
	ymm_t result_;								\
	asm(name " %2, %1, %0" : "=x"(result_) : "x"(a), "i"(count));		\
	result_;								\
})

#define SELECT(type, name, a, b, selector) ({					\
	type result_;								\
	asm(name " %3, %2, %1, %0" : "=x"(result_) : "x"(a), "x"(b), "i"(selector)); \
	result_;								\
})

static ymm_t every_dword(u32 value)
{
	ymm_t vector;

	asm("vmovd %1, %x0; vpbroadcastd %x0, %0" : "=x"(vector) : "r"(value));
	return vector;
}

static ymm_t both_lanes(const u8 *lane)
{
	ymm_t vector;

	asm("vbroadcasti128 %1, %0" : "=x"(vector) : "m"(XMM(lane)));
	return vector;
}

static void store(u8 *address, ymm_t vector)
{
	*(ymm_t *)address = vector;
}

/* x^(d + 32) and x^(d - 32) modulo the FCS polynomial, reflected in 33 bits,
 * for distances d of 512 and 128 bits.
 */
static const u64 over_64_bytes[2] = { 0x154442bd4, 0x1c6e41596 };
static const u64 over_16_bytes[2] = { 0x1751997d0, 0x0ccaa009e };

/* Move @block a distance along the message, which leaves the CRC as it is. */
static xmm_t fold(xmm_t block, const u64 *distance, xmm_t onto)
{
	return SELECT(xmm_t, "vpclmulqdq", block, XMM(distance), 0x00) ^
	       SELECT(xmm_t, "vpclmulqdq", block, XMM(distance), 0x11) ^ onto;
}

u32 baset1_crc32_pclmul(u32 crc, const u8 *data, size_t len)
{
	const u8 *end = data + len;
	u8 folded[16];
	xmm_t a;

	if (len < 32)
		return crc32_le(crc, data, len);

	asm("vmovd %1, %0" : "=x"(a) : "r"(crc));
	a ^= XMM(data);
	if (len >= 128) {
		xmm_t b = XMM(data + 16), c = XMM(data + 32), d = XMM(data + 48);

		for (data += 64; end - data >= 64; data += 64) {
			a = fold(a, over_64_bytes, XMM(data));
			b = fold(b, over_64_bytes, XMM(data + 16));
			c = fold(c, over_64_bytes, XMM(data + 32));
			d = fold(d, over_64_bytes, XMM(data + 48));
		}
		a = fold(fold(fold(a, over_16_bytes, b), over_16_bytes, c), over_16_bytes, d);
	} else {
		data += 16;
	}
	for (; end - data >= 16; data += 16)
		a = fold(a, over_16_bytes, XMM(data));

	*(xmm_t *)folded = a;
	return crc32_le(crc32_le(0, folded, sizeof(folded)), data, end - data);
}

struct remainder {
	ymm_t low, high;
};

static __always_inline struct remainder row(unsigned int place, u8 octet)
{
	const u8 *bytes = t1000_parity_rows[place][octet];

	return (struct remainder){ YMM(bytes), YMM(bytes + 32) };
}

/* Through asm, so that the compiler keeps the shallow tree that we give it. */
static __always_inline struct remainder sum(struct remainder a, struct remainder b,
					    struct remainder c)
{
	return (struct remainder){
		OP("vpxor", a.low ^ b.low, c.low), OP("vpxor", a.high ^ b.high, c.high)
	};
}

static __always_inline ymm_t shift_out_chunk(ymm_t vector, ymm_t next_lanes)
{
	return SELECT(ymm_t, "vpalignr", next_lanes, vector, T1000_CHUNK_SIZE);
}

void t1000_parity_avx2(const struct t1000_frame *frame, u8 *parity)
{
	const u8 *chunk = frame->bytes, *end = chunk + T1000_PARITY_OFFSET;
	struct remainder r = { every_dword(0), every_dword(0) };

	for (; chunk < end; chunk += T1000_CHUNK_SIZE) {
		struct remainder rows;
		u64 head;
		u32 ninth;

		asm("vmovq %x1, %0" : "=r"(head) : "x"(r.low));
		asm("vpextrb $8, %x1, %0" : "=r"(ninth) : "x"(r.low));
		head ^= get_unaligned_le64(chunk);
		ninth ^= chunk[8];

		r.low = shift_out_chunk(r.low, SELECT(ymm_t, "vperm2i128", r.low, r.high, 0x21));
		r.high = shift_out_chunk(r.high, SELECT(ymm_t, "vperm2i128", r.high, r.high, 0x81));
		rows = sum(r, row(0, head), row(1, head >> 8));
		r = sum(sum(row(2, head >> 16), row(3, head >> 24), row(4, head >> 32)),
			sum(row(5, head >> 40), row(6, head >> 48), row(7, head >> 56)),
			(struct remainder){ rows.low ^ row(8, ninth).low,
					    rows.high ^ row(8, ninth).high });
	}
	store(parity, r.low);
	store(parity + 32, r.high);
}

/* 24 bytes of bits are 32 bytes of symbols. */
#define PAM3_STEPS	(sizeof(struct t1000_symbols) / 32)

void t1000_map_avx2(const struct t1000_frame *frame, const u8 *mask,
		    struct t1000_symbols *symbols)
{
	static const u32 twelve_a_lane[8] = { 0, 1, 2, 0, 3, 4, 5, 0 };
	static const u8 to_words[16] = { 0, 1, 1, 2, 3, 4, 4, 5, 6, 7, 7, 8, 9, 10, 10, 11 };
	ymm_t first = both_lanes(t1000_pam3.map), second = SHIFT("vpsllw", first, 4);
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

void t1000_demap_avx2(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
		      struct t1000_frame *frame)
{
	static const u32 join_lanes[8] = { 0, 1, 2, 4, 5, 6, 0, 0 };
	static const u8 three_a_dword[16] = { 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14 };
	ymm_t first = both_lanes(t1000_pam3.demap[reversed]), second = SHIFT("vpsllw", first, 3);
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
		bits = OP("vpermd", YMM(join_lanes), bits);
		store(frame->bytes + 24 * i, bits ^ YMM(mask + 24 * i));
	}
}
