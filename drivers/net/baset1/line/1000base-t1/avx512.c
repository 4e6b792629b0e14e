// SPDX-License-Identifier: GPL-2.0
/* Data blocks, the RS parity and 3B2T with AVX-512. The loops are unrolled, so that the
 * compiler works out each vector of indices or shifts.
 */
#include "../simd/avx512.h"
#include "routines.h"

#define T1000_TWO_LANES
#define vector_t	xmm_t
#define lanes_t		ymm_t

#include "planes.h"

typedef u8 bytes_t __attribute__((vector_size(64)));
typedef u16 words_t __attribute__((vector_size(64)));

#define WORDS		(sizeof(words_t) / sizeof(u16))

static const u64 zero_to_seven[8] = { 0, 1, 2, 3, 4, 5, 6, 7 };

/* In these three, each element is its own index. */
#define QWORD_INDEX	ZMM(zero_to_seven)
#define WORD_INDEX	((words_t)(QWORD_INDEX * 0x0004000400040004 + 0x0003000200010000))
#define BYTE_INDEX	((bytes_t)(QWORD_INDEX * 0x0808080808080808 + 0x0706050403020100))

/* Indices that give qword n the eight bytes from byte n * @stride. */
static __always_inline zmm_t qwords_every(u8 stride)
{
	return (zmm_t)(BYTE_INDEX / 8 * stride + BYTE_INDEX % 8);
}

/* Word n is the 16 bits that start @shifts[n] bits, fewer than 16, into word n of @bytes. */
static __always_inline words_t shifted_words(const u8 *bytes, words_t shifts)
{
	zmm_t words = ZMM(bytes);

	asm("vpshrdvw %2, %1, %0" : "+v"(words) : "v"(ZMM(bytes + 2)), "v"(shifts));
	return (words_t)words;
}

/* How many headers lie before bit @position of a frame. */
#define HEADERS_BEFORE(position) \
	(((position) + (T1000_BLOCK_BITS - 1 - T1000_LEAD_BITS)) / T1000_BLOCK_BITS)

/* Make the frame's words from word @first. Each is 16 bits of @octets, which lag by the lead and
 * by the headers so far. Adding a word's high bits to it moves them up, and so inserts a header.
 */
static __always_inline void pack_words(const u8 *octets, u16 first, struct t1000_frame *frame)
{
	u16 most_lag = DIV_ROUND_UP(T1000_LEAD_BITS + HEADERS_BEFORE(16 * (first + WORDS - 1)), 8);
	words_t position = (WORD_INDEX + first) * 16;
	words_t headers = HEADERS_BEFORE(position), lag = T1000_LEAD_BITS + headers;
	words_t to_header = T1000_LEAD_BITS + headers * T1000_BLOCK_BITS - position;
	words_t high = (words_t)(to_header < 16) << to_header % 16;
	words_t words = shifted_words(octets + (2 * first - most_lag), (u16)(8 * most_lag) - lag);

	store_zmm(frame->bytes + 2 * first, (zmm_t)(words + (words & high)));
}

void baset1_t1000_pack_avx512(const u8 *octets, u16 oam, struct t1000_frame *frame)
{
	/* The word in which the OAM symbol starts, at the top bit. */
	const unsigned int last = T1000_OAM_POSITION / 16;

	/* For the words at either end, a vector would read outside @octets. */
	put_unaligned_le32((u32)get_unaligned_le16(octets) << (T1000_LEAD_BITS + 1), frame->bytes);
#pragma GCC unroll 7
	for (unsigned int first = 2; first < last - WORDS; first += WORDS)
		pack_words(octets, first, frame);
	pack_words(octets, last - WORDS, frame);
	put_unaligned_le24(get_unaligned_le16(octets + T1000_FRAME_OCTETS - 2) >> 1 | oam << 15,
			   frame->bytes + 2 * last);
}

/* Make the octets from word @first. A block is five whole words, so none has a header inside. */
static __always_inline void unpack_words(const struct t1000_frame *frame, u16 first, u8 *octets)
{
	u16 least_lead = (T1000_LEAD_BITS + 1 + first / (T1000_BLOCK_OCTETS / 2)) / 8;
	words_t lead = T1000_LEAD_BITS + 1 + (WORD_INDEX + first) / (T1000_BLOCK_OCTETS / 2);

	store_zmm(octets + 2 * first, (zmm_t)shifted_words(frame->bytes + 2 * first + least_lead,
							   lead - (u16)(8 * least_lead)));
}

/* A bit for each block's header. The index of its byte wraps, as permute_two() needs. */
static __always_inline u64 gather_headers(const struct t1000_frame *frame)
{
	const bytes_t block = BYTE_INDEX, lead = block + T1000_LEAD_BITS;
	const bytes_t ones = (bytes_t){ 0 } + 1;
	const zmm_t index = (zmm_t)(block * T1000_BLOCK_OCTETS + lead / 8);
	zmm_t bytes = { 0 };
	u64 headers;

#pragma GCC unroll 4
	for (unsigned int at = 0; at < T1000_PARITY_OFFSET; at += 128) {
		u8 first = HEADERS_BEFORE(8 * at), next = HEADERS_BEFORE(8 * (at + 128));

		bytes |= permute_two(index, ZMM(frame->bytes + at), ZMM(frame->bytes + at + 64)) &
			 (zmm_t)((block >= first) & (block < next));
	}
	asm("vptestmb %2, %1, %0" : "=k"(headers) : "v"(bytes), "v"(ones << lead % 8));
	return headers & (BIT_ULL(T1000_BLOCKS) - 1);
}

u64 baset1_t1000_unpack_avx512(const struct t1000_frame *frame, u8 *octets)
{
	const unsigned int last = T1000_FRAME_OCTETS / 2 - WORDS;

#pragma GCC unroll 7
	for (unsigned int first = 0; first < last; first += WORDS)
		unpack_words(frame, first, octets);
	unpack_words(frame, last, octets);
	return gather_headers(frame);
}

#define PIECE_SIZE	(8 * T1000_CHUNK_SIZE)
/* The zeros in front of the data. */
#define PADDING		(T1000_PIECES * PIECE_SIZE - T1000_PARITY_OFFSET)

/* Split piece @n. Byte p of qword c of the result is plane p of chunk c, for planes 0 to 7.
 * Plane 8 of chunk c goes to byte @n of qword c of @top.
 */
static __always_inline zmm_t split_piece(const struct t1000_frame *frame, unsigned int n,
					 zmm_t *top)
{
	const u8 *bytes = frame->bytes + (n ? n * PIECE_SIZE - PADDING : 0);
	zmm_t low = n ? ZMM(bytes) : (zmm_t){ 0 }, high = ZMM(n ? bytes + 64 : bytes);
	zmm_t index = qwords_every(T1000_CHUNK_SIZE) + (n ? 0 : baset1_every_byte(64 - PADDING));
	/* The first eight bytes of each chunk, and its last eight. */
	zmm_t heads = permute_two(index, low, high);
	zmm_t tails = permute_two(index + baset1_every_byte(1), low, high);
	/* The low eight bits of symbols 7 to 0, which is the order of a matrix's rows. */
	zmm_t symbols = (take_bits(every_qword(0x0009121b242d3600), heads) & ~0xffULL) |
			(tails >> 55 & 0xff);

	/* The top bits are at eight different bits of their bytes, so a sum collects them. */
	*top |= OP("vpsadbw", tails & SYMBOL_STARTS, (zmm_t){ 0 }) << 8 * n;
	return affine(every_qword(SYMBOL_STARTS), symbols);
}

/* Move the even bytes of eight vectors to the first four, and the odd ones to the last four. */
static __always_inline void unzip(const zmm_t *from, zmm_t *to)
{
#pragma GCC unroll 8
	for (unsigned int i = 0; i < 8; i++)
		to[i] = permute_two((zmm_t)(BYTE_INDEX * 2 + (u8)(i / 4)), from[i % 4 * 2],
				    from[i % 4 * 2 + 1]);
}

/* A whole plane fits in a vector: qword n is piece n, and the last qword is zero. */
static __always_inline void split_frame(const struct t1000_frame *frame, zmm_t *planes)
{
	zmm_t pieces[8], top = { 0 };

#pragma GCC unroll 8
	for (unsigned int n = 0; n < ARRAY_SIZE(pieces); n++)
		pieces[n] = n < T1000_PIECES ? split_piece(frame, n, &top) : (zmm_t){ 0 };
	unzip(pieces, planes);
	unzip(planes, pieces);
	unzip(pieces, planes);
	planes[8] = permute_bytes((zmm_t)(BYTE_INDEX % 8 * 8 + BYTE_INDEX / 8), top);
}

/* The result of fold_pieces(), from all the pieces at once. A form's product goes to the rows
 * that have the numbers of its planes, since a Hankel matrix is symmetric.
 */
static __always_inline void fold_planes(const zmm_t *planes, struct nine *sum)
{
	static const u64 last_piece[8] = { [T1000_PIECES - 1] = U64_MAX };
	zmm_t rows[T1000_RS_BITS];

#pragma GCC unroll 9
	for (unsigned int row = 0; row < T1000_RS_BITS; row++)
		rows[row] = planes[t1000_row_plane(row)] & ZMM(last_piece);

#pragma GCC unroll 36
	for (unsigned int form = 0; form < T1000_FORMS; form++) {
		zmm_t factor = load_48(baset1_t1000_factors.fold[form]), terms = { 0 }, product;

#pragma GCC unroll 9
		for (unsigned int p = 0; p < T1000_RS_BITS; p++)
			if (t1000_form_planes(form) & BIT(p))
				terms ^= planes[p];
		product = clmul_low(terms, factor) ^ clmul_high(terms, factor);
#pragma GCC unroll 9
		for (unsigned int row = 0; row < T1000_RS_BITS; row++) {
			if (!(t1000_form_planes(form) & BIT(row)))
				continue;
			rows[row] ^= product;
			/* Without this barrier the compiler adds last, and spills products. */
			asm volatile("" : "+v"(rows[row]));
		}
	}

#pragma GCC unroll 9
	for (unsigned int row = 0; row < T1000_RS_BITS; row++)
		sum->v[t1000_row_plane(row)] = xor_lanes(rows[row]);
}

/* Write the symbols whose planes are the high halves of @planes. Qword n of @heads has the first
 * eight bytes of chunk n, and that of @ninths has the ninth.
 */
static __always_inline void join_planes(const struct nine *planes, u8 *parity)
{
	const bytes_t chunk = BYTE_INDEX / T1000_CHUNK_SIZE, place = BYTE_INDEX % T1000_CHUNK_SIZE;
	zmm_t heads = { 0 }, ninths = { 0 };

#pragma GCC unroll 9
	for (unsigned int p = 0; p < T1000_RS_BITS; p++) {
		zmm_t bits = OP("vpshufb", four_lanes(&planes->v[p]), (zmm_t)(BYTE_INDEX / 8 + 8)) &
			     SYMBOL_STARTS;

		heads |= bits << p;
		if (p)
			ninths |= bits >> (64 - p);
	}
	store_zmm(parity, permute_two((zmm_t)(8 * chunk + place % 8 + place / 8 * 64), heads,
				      ninths));
}

void baset1_t1000_parity_avx512(const struct t1000_frame *frame, u8 *parity)
{
	zmm_t planes[T1000_RS_BITS];
	struct nine sum;

	split_frame(frame, planes);
	fold_planes(planes, &sum);
	divide(&sum);
	join_planes(&sum, parity);
}

/* 48 bytes of bits are 64 bytes of symbols. */
#define PAM3_STEPS	(sizeof(struct t1000_symbols) / 64)

void baset1_t1000_map_avx512(const struct t1000_frame *frame, const u8 *mask,
			     struct t1000_symbols *symbols)
{
	const u16 *map = baset1_t1000_pam3.map_12_bits;
	zmm_t two_pairs = permute_two((zmm_t)(BYTE_INDEX * 2), ZMM(map), ZMM(map + WORDS));

#pragma GCC unroll 11
	for (size_t i = 0; i < PAM3_STEPS; i++) {
		zmm_t bits = load_48(frame->bytes + 48 * i) ^ load_48(mask + 48 * i);

		/* Six bytes a qword, and then six bits a byte. */
		bits = permute_bytes(qwords_every(6), bits);
		bits = take_bits((zmm_t)(BYTE_INDEX % 8 * 6), bits);
		store_zmm(symbols->bytes + 64 * i, permute_bytes(bits, two_pairs));
	}
}

void baset1_t1000_demap_avx512(const struct t1000_symbols *symbols, bool reversed, const u8 *mask,
			       struct t1000_frame *frame)
{
	/* With a copy of the table in each lane, only an index's low nibble matters. */
	zmm_t first = four_lanes(baset1_t1000_pam3.demap[reversed]), second = first << 3;

#pragma GCC unroll 11
	for (size_t i = 0; i < PAM3_STEPS; i++) {
		zmm_t pairs = ZMM(symbols->bytes + 64 * i);
		zmm_t bits = permute_bytes(pairs, first) | permute_bytes(pairs >> 4, second);

		/* Six bits a byte, then 12 a word, 24 a dword, and no gaps. */
		bits = OP("vpmaddubsw", bits, every_qword(0x4001400140014001));
		bits = OP("vpmaddwd", bits, every_qword(0x1000000110000001));
		bits = permute_bytes((zmm_t)(BYTE_INDEX + BYTE_INDEX / 3), bits);
		store_48(frame->bytes + 48 * i, bits ^ load_48(mask + 48 * i));
	}
}
