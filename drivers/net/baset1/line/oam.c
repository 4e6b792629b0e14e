// SPDX-License-Identifier: GPL-2.0
#include "oam.h"
#include "crc.h"

#define PARITY		BIT(8)
#define MESSAGE_OFFSET	2
#define STATUS_OFFSET	(MESSAGE_OFFSET + BASET1_OAM_OCTETS)
#define CRC_OCTETS	2

/* Symbol 0 */
#define HEALTH		GENMASK(1, 0)
#define PING_TX		BIT(2)
#define PING_RX		BIT(3)
/* TC10's bits, which Clause 97 leaves at 0. No source that we have confirms these positions. */
#define LPS		BIT(4)
#define WUR		BIT(5)
#define CAN_SLEEP	BIT(6)
/* Symbol 1 */
#define NUMBER		GENMASK(3, 0)
#define TOG_ACK		BIT(4)
#define ACK		BIT(5)
#define TOGGLE		BIT(6)
#define VALID		BIT(7)

/* The constant holds the parity of each nibble. */
static bool is_odd(u16 symbol)
{
	return 0x6996 >> ((symbol ^ symbol >> 4 ^ symbol >> 8) & 0xf) & 1;
}

static void pack(const struct baset1_oam_frame *frame, u16 *symbols, unsigned int length)
{
	unsigned int end = length - CRC_OCTETS;
	u8 octets[BASET1_OAM_LONG_SYMBOLS] = {
		frame->health | frame->ping_tx * PING_TX | frame->ping_rx * PING_RX |
		frame->lps * LPS | frame->wur * WUR | frame->can_sleep * CAN_SLEEP,
		frame->message.number | frame->tog_ack * TOG_ACK | frame->ack * ACK |
		frame->toggle * TOGGLE | frame->valid * VALID,
	};

	memcpy(octets + MESSAGE_OFFSET, frame->message.octets, BASET1_OAM_OCTETS);
	memcpy(octets + STATUS_OFFSET, frame->status, BASET1_OAM_STATUS_OCTETS);
	put_unaligned_le16(baset1_crc16(octets, end), octets + end);

	/* Even parity marks the first symbol. */
	for (unsigned int i = 0; i < length; i++)
		symbols[i] = octets[i] | (is_odd(octets[i]) == !i) * PARITY;
}

void baset1_oam_pack(const struct baset1_oam_frame *frame, u16 *symbols)
{
	pack(frame, symbols, BASET1_OAM_SYMBOLS);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_oam_pack);

static bool unpack(const u16 *symbols, unsigned int length, struct baset1_oam_frame *frame)
{
	u8 octets[BASET1_OAM_LONG_SYMBOLS];

	for (unsigned int i = 0; i < length; i++) {
		if (symbols[i] == BASET1_OAM_LOST || is_odd(symbols[i]) == !i)
			return false;
		octets[i] = symbols[i];
	}
	if (baset1_crc16(octets, length))
		return false;

	frame->health = FIELD_GET(HEALTH, octets[0]);
	frame->ping_tx = octets[0] & PING_TX;
	frame->ping_rx = octets[0] & PING_RX;
	frame->lps = octets[0] & LPS;
	frame->wur = octets[0] & WUR;
	frame->can_sleep = octets[0] & CAN_SLEEP;
	frame->message.number = FIELD_GET(NUMBER, octets[1]);
	frame->tog_ack = octets[1] & TOG_ACK;
	frame->ack = octets[1] & ACK;
	frame->toggle = octets[1] & TOGGLE;
	frame->valid = octets[1] & VALID;
	memcpy(frame->message.octets, octets + MESSAGE_OFFSET, BASET1_OAM_OCTETS);
	if (length == BASET1_OAM_LONG_SYMBOLS)
		memcpy(frame->status, octets + STATUS_OFFSET, BASET1_OAM_STATUS_OCTETS);
	return true;
}

/* Returns false, with no change, if a symbol is lost or parity or CRC is bad. */
bool baset1_oam_unpack(const u16 *symbols, struct baset1_oam_frame *frame)
{
	return unpack(symbols, BASET1_OAM_SYMBOLS, frame);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_oam_unpack);

/* The OAM transmit state diagram. A message repeats until it is acknowledged. No message is
 * taken from the outbox without a @link, since a failed start-up would lose it.
 */
void baset1_oam_next_frame(struct baset1_oam *oam, bool link, struct baset1_counters *counters)
{
	struct baset1_oam_frame *sent = &oam->sent;

	if (sent->valid && oam->heard.ack && oam->heard.tog_ack == sent->toggle) {
		oam->acked = true;
		oam->acked_toggle = sent->toggle;
		sent->valid = false;
		sent->toggle = oam->next_toggle;
		counters->oam_tx_messages++;
	}
	if (oam->outbox_full && !sent->valid && link) {
		sent->message = oam->outbox;
		sent->valid = true;
		oam->outbox_full = false;
		oam->next_toggle = !oam->next_toggle;
	}
	sent->ping_rx = oam->heard.ping_tx;
	pack(sent, oam->tx_symbols, baset1_oam_length(oam));
}
EXPORT_SYMBOL_IF_KUNIT(baset1_oam_next_frame);

/* A frame for a link without OAM, with only what EEE and TC10 need. */
void baset1_oam_next_health_frame(struct baset1_oam *oam)
{
	const struct baset1_oam_frame frame = {
		.health = oam->sent.health,
		.lps = oam->sent.lps,
		.wur = oam->sent.wur,
		.can_sleep = oam->sent.can_sleep,
	};

	baset1_oam_pack(&frame, oam->tx_symbols);
}

/* The OAM receive state diagram. Ack must stay set while the partner repeats a message that
 * is already stored, or the message would be stored twice.
 */
static bool take_frame(struct baset1_oam *oam, struct baset1_counters *counters)
{
	struct baset1_oam_frame *heard = &oam->heard;
	bool was_valid = heard->valid, last_toggle = heard->toggle;

	if (!unpack(oam->rx_symbols, baset1_oam_length(oam), heard)) {
		counters->oam_bad_frames++;
		return false;
	}
	counters->oam_frames++;

	if (!was_valid || !oam->sent.ack) {
		oam->expected_toggle = last_toggle;
		oam->sent.ack = false;
	}
	if (!oam->inbox_full && heard->valid && heard->toggle == oam->expected_toggle) {
		oam->inbox = heard->message;
		oam->inbox_full = true;
		oam->expected_toggle = !heard->toggle;
		oam->sent.ack = true;
		oam->sent.tog_ack = heard->toggle;
		counters->oam_rx_messages++;
	}
	return true;
}

/* Whether @symbol begins a frame, by its parity, although another is under way. */
static bool starts_early(const struct baset1_oam *oam, u16 symbol)
{
	return oam->rx_index && symbol != BASET1_OAM_LOST && !is_odd(symbol);
}

/* Returns true if @symbol is the last of a frame. */
static bool collect(struct baset1_oam *oam, u16 symbol)
{
	oam->rx_symbols[oam->rx_index++] = symbol;
	if (oam->rx_index < baset1_oam_length(oam))
		return false;
	oam->rx_index = 0;
	return true;
}

/* Returns true if @symbol ends a good frame. */
bool baset1_oam_receive(struct baset1_oam *oam, u16 symbol, struct baset1_counters *counters)
{
	if (starts_early(oam, symbol)) {
		counters->oam_bad_frames++;
		counters->oam_gaps++;
		oam->rx_index = 0;
	}
	return collect(oam, symbol) && take_frame(oam, counters);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_oam_receive);

/* The same for TC10 on a link without OAM, whose partner may send only zeros. Nothing is
 * counted, and no message is stored.
 */
bool baset1_oam_overhear(struct baset1_oam *oam, u16 symbol)
{
	/* Only a frame's first symbol can be 0, so two in a row mean that no frames are sent. */
	if (!symbol && oam->rx_index == 1 && !oam->rx_symbols[0])
		oam->heard = (struct baset1_oam_frame){};
	if (starts_early(oam, symbol))
		oam->rx_index = 0;
	return collect(oam, symbol) && unpack(oam->rx_symbols, baset1_oam_length(oam), &oam->heard);
}
