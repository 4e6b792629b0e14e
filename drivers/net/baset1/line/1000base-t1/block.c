// SPDX-License-Identifier: GPL-2.0
/* 80B/81B blocks (97.3.2.2.5).
 *
 * Up to the last control character, each byte of a control block has two fields. The low
 * five bits point to the next control character if the octet before was one, and otherwise
 * finish that octet. The high three are a control code or the start of an octet. Later
 * octets lie in their own bytes.
 *
 * A pointer is the octet's index in the block, not a distance.
 */
#include "block.h"

#define POINTER_INDEX	GENMASK(3, 0)
#define POINTER_MORE	BIT(4)
#define LOW_FIELD	GENMASK(4, 0)
#define HIGH_FIELD	GENMASK(7, 5)
#define LOW_BITS	5
#define HIGH_BITS	3

/* Table 97-1, the first bit lowest. */
enum control_code {
	CODE_IDLE_NOT_READY	= 0,
	CODE_IDLE_READY		= 2,
	CODE_ERROR		= 4,
	CODE_LPI		= 5,
};

/* Ten bytes, as two loads take them. */
struct ten {
	u64 low;
	u16 high;
};

static struct ten load_ten(const u8 *bytes)
{
	return (struct ten){ get_unaligned_le64(bytes), get_unaligned_le16(bytes + 8) };
}

static void store_ten(struct ten ten, u8 *bytes)
{
	put_unaligned_le64(ten.low, bytes);
	put_unaligned_le16(ten.high, bytes + 8);
}

static bool same_ten(struct ten a, struct ten b)
{
	return !((a.low ^ b.low) | (a.high ^ b.high));
}

/* A mask of the first @bits bits, fewer than 80. */
static struct ten ten_mask(unsigned int bits)
{
	u64 part = BIT_ULL(bits % 64) - 1;

	return bits < 64 ? (struct ten){ part, 0 } : (struct ten){ ~0ULL, part };
}

/* @a where @mask is set, and else @b. */
static struct ten ten_select(struct ten mask, struct ten a, struct ten b)
{
	return (struct ten){ b.low ^ ((a.low ^ b.low) & mask.low),
			     b.high ^ ((a.high ^ b.high) & mask.high) };
}

/* How many leading bytes @a and @b have in common. They must differ somewhere. */
static unsigned int ten_common(struct ten a, struct ten b)
{
	return (a.low != b.low ? __ffs64(a.low ^ b.low) : 64 + __ffs64(a.high ^ b.high)) / 8;
}

static u8 ten_byte(struct ten ten, unsigned int n)
{
	return (n < 8 ? ten.low : ten.high) >> n % 8 * 8;
}

static struct ten ten_of(u8 byte)
{
	return (struct ten){ baset1_every_byte(byte), (u16)baset1_every_byte(byte) };
}

static u8 code_of(u8 kind, bool ready)
{
	switch (kind) {
	case BASET1_GMII_IDLE:
		return ready ? CODE_IDLE_READY : CODE_IDLE_NOT_READY;
	case BASET1_GMII_LPI:
		return CODE_LPI;
	default:
		return CODE_ERROR;
	}
}

static u8 kind_of(u8 code, bool *ready)
{
	switch (code) {
	case CODE_IDLE_NOT_READY:
	case CODE_IDLE_READY:
		*ready = code == CODE_IDLE_READY;
		return BASET1_GMII_IDLE;
	case CODE_ERROR:
		return BASET1_GMII_ERROR;
	case CODE_LPI:
		return BASET1_GMII_LPI;
	default:
		return BASET1_GMII_LOST;
	}
}

/* Ten idles: pointers 0 to 9, all but the last with POINTER_MORE. */
static struct ten idle_payload(bool ready)
{
	struct ten codes = ten_of(FIELD_PREP(HIGH_FIELD, code_of(BASET1_GMII_IDLE, ready)));

	return (struct ten){ 0x1716151413121110ULL | codes.low, 0x0918 | codes.high };
}

/* The 80 bits after a control block's header. @ready is what idles carry: loc_phy_ready at
 * one end, rem_phy_ready at the other. The bytes are made backwards, since a pointer tells
 * of what follows it.
 */
static void control_encode(const u8 *octet, const u8 *kind, bool ready, u8 *payload)
{
	int n = T1000_BLOCK_OCTETS - 1;
	u8 pointer = 0, more = 0;

	for (; n >= 0 && kind[n] == BASET1_GMII_DATA; n--)
		payload[n] = octet[n];

	for (; n >= 0; n--) {
		u8 low, high = octet[n];

		if (kind[n] != BASET1_GMII_DATA) {
			high = code_of(kind[n], ready);
			pointer = n | more;
			more = POINTER_MORE;
		}
		low = n && kind[n - 1] == BASET1_GMII_DATA ? octet[n - 1] >> HIGH_BITS : pointer;
		payload[n] = low | FIELD_PREP(HIGH_FIELD, high);
	}
}

/* Returns false for an invalid block (97.3.2.2.7), which leaves @ready alone. */
bool baset1_t1000_control_decode(const u8 *payload, u8 *octet, u8 *kind, bool *ready)
{
	bool more = true, now_ready = *ready;
	unsigned int n = 0;

	while (more) {
		unsigned int control = FIELD_GET(POINTER_INDEX, payload[n]);

		more = payload[n] & POINTER_MORE;
		if (control < n || control + more >= T1000_BLOCK_OCTETS)
			return false;

		for (; n < control; n++) {
			kind[n] = BASET1_GMII_DATA;
			octet[n] = FIELD_GET(HIGH_FIELD, payload[n]) |
				   FIELD_GET(LOW_FIELD, payload[n + 1]) << HIGH_BITS;
		}
		kind[n] = kind_of(FIELD_GET(HIGH_FIELD, payload[n]), &now_ready);
		if (kind[n++] == BASET1_GMII_LOST)
			return false;
	}

	for (; n < T1000_BLOCK_OCTETS; n++) {
		kind[n] = BASET1_GMII_DATA;
		octet[n] = payload[n];
	}
	*ready = now_ready;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_control_decode);

/* The kinds of a block that has @count of one and then only another. */
static __always_inline struct ten two_kinds(u8 first, unsigned int count, u8 second)
{
	return ten_select(ten_mask(8 * count), ten_of(first), ten_of(second));
}

/* The block in which a frame ends: a pointer, @count octets, and then idles. */
static __always_inline struct ten data_then_idles(struct ten octets, unsigned int count,
						  struct ten idles)
{
	struct ten moved = {
		octets.low << LOW_BITS | (ten_byte(idles, count) & LOW_FIELD),
		octets.high << LOW_BITS | octets.low >> (64 - LOW_BITS)
	};

	return ten_select(ten_mask(8 * count + LOW_BITS), moved, idles);
}

/* The block in which a frame starts: @count idles, the last without POINTER_MORE, then data. */
static __always_inline struct ten idles_then_data(struct ten octets, unsigned int count,
						  struct ten idles)
{
	struct ten last = { idles.low & ~baset1_every_byte(POINTER_MORE),
			    idles.high & ~baset1_every_byte(POINTER_MORE) };

	return ten_select(ten_mask(8 * count), ten_select(ten_mask(8 * count - 8), idles, last),
			  octets);
}

/* Encode a control block. Ordinary traffic has only three shapes of control block, which
 * are made a word at a time: all idles, the end of a frame, and the start of one.
 */
static noinline struct ten control_payload(const u8 *octet, const u8 *kind, bool ready)
{
	struct ten kinds = load_ten(kind), idles = idle_payload(ready);
	u8 payload[T1000_BLOCK_OCTETS];
	unsigned int count;

	if (same_ten(kinds, ten_of(BASET1_GMII_IDLE)))
		return idles;
	if (kind[0] == BASET1_GMII_DATA) {
		count = ten_common(kinds, ten_of(BASET1_GMII_DATA));
		if (same_ten(kinds, two_kinds(BASET1_GMII_DATA, count, BASET1_GMII_IDLE)))
			return data_then_idles(load_ten(octet), count, idles);
	} else {
		count = ten_common(kinds, ten_of(BASET1_GMII_IDLE));
		if (same_ten(kinds, two_kinds(BASET1_GMII_IDLE, count, BASET1_GMII_DATA)))
			return idles_then_data(load_ten(octet), count, idles);
	}
	control_encode(octet, kind, ready, payload);
	return load_ten(payload);
}

/* Fill @frame up to its parity. Unrolled, every shift and offset is a constant, and
 * a block is two words that overlap: its first eight bytes and its last eight.
 */
void baset1_t1000_blocks_encode(const struct baset1_gmii *__restrict gmii, bool ready, u16 oam,
				struct t1000_frame *__restrict frame)
{
	/* The bits already made of the byte that holds the next header. */
	u64 carry = 0;

	put_unaligned_le16(0, frame->bytes);
#pragma GCC unroll 45
	for (unsigned int block = 0; block < T1000_BLOCKS; block++) {
		unsigned int position = T1000_LEAD_BITS + block * T1000_BLOCK_BITS;
		const u8 *octet = gmii->octet + block * T1000_BLOCK_OCTETS;
		const u8 *kind = gmii->kind + block * T1000_BLOCK_OCTETS;
		u64 head = get_unaligned_le64(octet), tail = get_unaligned_le64(octet + 2);
		u8 *bytes = frame->bytes + position / 8;
		unsigned int shift = position % 8;

		if (unlikely(!same_ten(load_ten(kind), ten_of(BASET1_GMII_DATA)))) {
			struct ten payload = control_payload(octet, kind, ready);

			head = payload.low;
			tail = payload.low >> 16 | (u64)payload.high << 48;
			carry |= BIT(shift);
		}
		put_unaligned_le64(carry | head << (shift + 1), bytes);
		put_unaligned_le64(tail >> (7 - shift), bytes + 3);
		carry = shift == 7 ? 0 : tail >> (63 - shift);
	}
	put_unaligned_le16(carry | oam << (T1000_OAM_POSITION % 8),
			   frame->bytes + T1000_OAM_POSITION / 8);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_blocks_encode);

/* Word @n of an RS frame's octets. The last word has only two. */
static __always_inline u64 word_of(const u8 *octets, unsigned int n)
{
	static_assert(T1000_FRAME_OCTETS % 8 == 2, "the last word must have two octets");

	return n < T1000_FRAME_OCTETS / 8 ? get_unaligned_le64(octets + 8 * n) :
					    get_unaligned_le16(octets + 8 * n);
}

/* Fill @frame up to its parity with data blocks, a word at a time. */
void baset1_t1000_blocks_pack(const u8 *__restrict octets, u16 oam,
			      struct t1000_frame *__restrict frame)
{
	const unsigned int last = T1000_OAM_POSITION / 64;

	put_unaligned_le64(word_of(octets, 0) << (T1000_LEAD_BITS + 1), frame->bytes);
#pragma GCC unroll 57
	for (unsigned int n = 1; n <= last; n++) {
		unsigned int position = 64 * n - T1000_LEAD_BITS;
		unsigned int headers = DIV_ROUND_UP(position, T1000_BLOCK_BITS);
		unsigned int header = headers * T1000_BLOCK_BITS - position;
		unsigned int first = position - headers;
		u64 word = word_of(octets, first / 64) >> first % 64;

		if (n == last)
			word |= (u64)oam << T1000_OAM_POSITION % 64;
		else if (first % 64)
			word |= word_of(octets, first / 64 + 1) << (64 - first % 64);
		/* Doubling the bits from the header's place up leaves a 0 there. */
		if (n < last && header < 64)
			word += word >> header << header;
		put_unaligned_le64(word, frame->bytes + 8 * n);
	}
}

/* Decode a control block of one of the three ordinary shapes: guess the block, and check
 * that it encodes to @payload. Returns false for any other block.
 */
static __always_inline bool expand_ordinary(struct ten payload, u8 *octet, u8 *kind, bool ready)
{
	unsigned int count = FIELD_GET(POINTER_INDEX, payload.low);
	struct ten idles = idle_payload(ready);

	if (same_ten(payload, idles)) {
		store_ten(ten_of(BASET1_GMII_IDLE), kind);
	} else if (count) {
		struct ten octets = {
			payload.low >> LOW_BITS | (u64)payload.high << (64 - LOW_BITS),
			payload.high >> LOW_BITS
		};

		if (count >= T1000_BLOCK_OCTETS ||
		    !same_ten(payload, data_then_idles(octets, count, idles)))
			return false;
		store_ten(octets, octet);
		store_ten(two_kinds(BASET1_GMII_DATA, count, BASET1_GMII_IDLE), kind);
	} else {
		count = ten_common(payload, idles) + 1;
		if (count >= T1000_BLOCK_OCTETS ||
		    !same_ten(payload, idles_then_data(payload, count, idles)))
			return false;
		store_ten(payload, octet);
		store_ten(two_kinds(BASET1_GMII_IDLE, count, BASET1_GMII_DATA), kind);
	}
	return true;
}

/* Decode control block number @block. Returns false if it is invalid. */
static noinline bool expand_control(const struct t1000_frame *frame, unsigned int block,
				    struct baset1_gmii *gmii, bool *ready)
{
	unsigned int position = T1000_LEAD_BITS + block * T1000_BLOCK_BITS + 1;
	u64 tail = baset1_bits_get(frame->bytes, position + 32, 48);
	u64 head = baset1_bits_get(frame->bytes, position, 32);
	struct ten payload = { head | tail << 32, tail >> 32 };
	u8 *octet = gmii->octet + block * T1000_BLOCK_OCTETS;
	u8 *kind = gmii->kind + block * T1000_BLOCK_OCTETS;
	u8 bytes[T1000_BLOCK_OCTETS];

	if (expand_ordinary(payload, octet, kind, *ready))
		return true;
	store_ten(payload, bytes);
	if (baset1_t1000_control_decode(bytes, octet, kind, ready))
		return true;
	store_ten(ten_of(BASET1_GMII_LOST), kind);
	return false;
}

/* Take each block of @frame as data. Returns a bit for each that is in fact a control block. */
u64 baset1_t1000_blocks_unpack(const struct t1000_frame *__restrict frame, u8 *__restrict octets)
{
	/* The headers of eight blocks in a row are at eight different bits of their bytes. */
	u64 headers = 0, controls = 0;

#pragma GCC unroll 45
	for (unsigned int block = 0; block < T1000_BLOCKS; block++) {
		unsigned int position = T1000_LEAD_BITS + block * T1000_BLOCK_BITS;
		u8 *octet = octets + block * T1000_BLOCK_OCTETS;
		const u8 *bytes = frame->bytes + position / 8;
		unsigned int shift = position % 8;
		u64 head = get_unaligned_le64(bytes);

		put_unaligned_le64(get_unaligned_le64(bytes + 3) << (7 - shift), octet + 2);
		put_unaligned_le32(head >> (shift + 1), octet);
		headers |= head & BIT(shift);
		if (shift == 7 || block == T1000_BLOCKS - 1) {
			controls |= headers << (block + T1000_LEAD_BITS % 8 - shift);
			headers = 0;
		}
	}
	return controls >> T1000_LEAD_BITS % 8;
}

/* Complete an unpacked @gmii, given its @controls. Returns the number of invalid blocks; their
 * octets are marked as lost.
 */
unsigned int baset1_t1000_blocks_expand(const struct t1000_frame *frame, u64 controls,
					struct baset1_gmii *gmii, bool *ready)
{
	unsigned int invalid = 0;

	memset(gmii->kind, BASET1_GMII_DATA, T1000_FRAME_OCTETS);
	for (; controls; controls &= controls - 1)
		invalid += !expand_control(frame, __ffs64(controls), gmii, ready);
	return invalid;
}

unsigned int baset1_t1000_blocks_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
					bool *ready)
{
	return baset1_t1000_blocks_expand(frame, baset1_t1000_blocks_unpack(frame, gmii->octet),
					  gmii, ready);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t1000_blocks_decode);
