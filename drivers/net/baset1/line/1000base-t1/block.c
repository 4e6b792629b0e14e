// SPDX-License-Identifier: GPL-2.0
/* Up to the last control character, each byte of a control block has two
 * fields. The low five bits point to the next control character if the octet
 * before was one, and else finish that octet. The high three are a control
 * code or the start of an octet. Later octets lie in their own bytes.
 *
 * A pointer is the octet's index in the block, not a distance.
 */
#include "block.h"

#define POINTER_INDEX	GENMASK(3, 0)
#define POINTER_MORE	BIT(4)
#define LOW_FIELD	GENMASK(4, 0)
#define HIGH_FIELD	GENMASK(7, 5)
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

/* Backwards, since a pointer tells of what follows it. */
void t1000_control_encode(const u8 *octet, const u8 *kind, bool ready, u8 *payload)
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
EXPORT_SYMBOL_IF_KUNIT(t1000_control_encode);

/* Returns false for an invalid block (97.3.2.2.7), which leaves @ready alone. */
bool t1000_control_decode(const u8 *payload, u8 *octet, u8 *kind, bool *ready)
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
EXPORT_SYMBOL_IF_KUNIT(t1000_control_decode);

static struct ten control_payload(const u8 *octet, const u8 *kind, bool ready)
{
	u8 payload[T1000_BLOCK_OCTETS];

	if (same_ten(load_ten(kind), ten_of(BASET1_GMII_IDLE)))
		return idle_payload(ready);
	t1000_control_encode(octet, kind, ready, payload);
	return load_ten(payload);
}

/* Fill @frame up to its parity. */
void t1000_blocks_encode(const struct baset1_gmii *gmii, bool ready, u16 oam,
			 struct t1000_frame *frame)
{
	unsigned int position = T1000_LEAD_BITS;
	/* The bits already made of the byte that holds @position. */
	u32 carry = 0;

	put_unaligned_le16(0, frame->bytes);
	for (size_t n = 0; n < T1000_FRAME_OCTETS; n += T1000_BLOCK_OCTETS) {
		bool control = !same_ten(load_ten(gmii->kind + n), ten_of(BASET1_GMII_DATA));
		struct ten payload = load_ten(gmii->octet + n);
		u8 *bytes = frame->bytes + position / 8;
		unsigned int shift = position % 8;
		u32 rest;

		if (unlikely(control)) {
			payload = control_payload(gmii->octet + n, gmii->kind + n, ready);
			carry |= BIT(shift);
		}
		rest = payload.low >> (63 - shift) | payload.high << 1 << shift;
		put_unaligned_le64(carry | payload.low << 1 << shift, bytes);
		put_unaligned_le32(rest, bytes + 8);
		carry = shift == 7 ? 0 : rest >> 16;
		position += T1000_BLOCK_BITS;
	}
	put_unaligned_le16(carry | oam << (position % 8), frame->bytes + position / 8);
}
EXPORT_SYMBOL_IF_KUNIT(t1000_blocks_encode);

static bool expand_control(struct ten payload, u8 *octet, u8 *kind, bool *ready)
{
	u8 bytes[T1000_BLOCK_OCTETS];

	if (same_ten(payload, idle_payload(*ready))) {
		store_ten(ten_of(BASET1_GMII_IDLE), kind);
		return true;
	}
	store_ten(payload, bytes);
	if (t1000_control_decode(bytes, octet, kind, ready))
		return true;
	store_ten(ten_of(BASET1_GMII_LOST), kind);
	return false;
}

/* Returns the number of invalid blocks; their octets are marked as lost. */
unsigned int t1000_blocks_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
				 bool *ready)
{
	unsigned int position = T1000_LEAD_BITS, invalid = 0;

	memset(gmii->kind, BASET1_GMII_DATA, T1000_FRAME_OCTETS);
	for (size_t n = 0; n < T1000_FRAME_OCTETS; n += T1000_BLOCK_OCTETS) {
		const u8 *bytes = frame->bytes + position / 8;
		unsigned int shift = position % 8;
		u64 head = get_unaligned_le64(bytes) >> shift;
		u64 rest = get_unaligned_le32(bytes + 8);
		struct ten payload = { head >> 1 | rest << (63 - shift), rest >> 1 >> shift };

		if (likely(!(head & 1)))
			store_ten(payload, gmii->octet + n);
		else if (!expand_control(payload, gmii->octet + n, gmii->kind + n, ready))
			invalid++;
		position += T1000_BLOCK_BITS;
	}
	return invalid;
}
EXPORT_SYMBOL_IF_KUNIT(t1000_blocks_decode);
