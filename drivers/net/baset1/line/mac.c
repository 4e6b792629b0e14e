// SPDX-License-Identifier: GPL-2.0
#include "mac.h"
#include "bits.h"

#define SFD		0xd5

static const u8 preamble[BASET1_PREAMBLE_LEN] = {
	[0 ... BASET1_PREAMBLE_LEN - 2] = BASET1_PREAMBLE, SFD
};

void baset1_mac_init(struct baset1_mac *mac, const struct baset1_mac_ops *ops,
		     const struct baset1_impl *impl, u32 octet_ticks)
{
	memset(mac, 0, sizeof(*mac));
	mac->ops = ops;
	mac->impl = impl;
	mac->octet_ticks = octet_ticks;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mac_init);

static void start_part(struct baset1_mac_tx *tx, enum baset1_mac_part part, const u8 *octets,
		       u32 len)
{
	tx->part = part;
	tx->next = octets;
	tx->left = len;
}

/* Make the frame's padding and FCS, and return their length. */
static u32 make_trailer(struct baset1_mac *mac)
{
	struct baset1_mac_tx *tx = &mac->tx;
	u32 padding = 0, crc;

	if (tx->frame.has_fcs)
		return 0;

	crc = baset1_impl_crc32(mac->impl, ~0U, tx->frame.data, tx->frame.len);
	if (tx->frame.len < BASET1_MIN_FRAME) {
		padding = BASET1_MIN_FRAME - tx->frame.len;
		memset(tx->trailer, 0, padding);
		crc = baset1_impl_crc32(mac->impl, crc, tx->trailer, padding);
	}
	put_unaligned_le32(~crc, tx->trailer + padding);
	return padding + BASET1_FCS_LEN;
}

static void next_part(struct baset1_mac *mac)
{
	struct baset1_mac_tx *tx = &mac->tx;

	switch (tx->part) {
	case BASET1_MAC_IDLE:
		tx->frame.has_fcs = false;
		if (!mac->paused && mac->ops->fetch(mac, &tx->frame))
			start_part(tx, BASET1_MAC_PREAMBLE, preamble, sizeof(preamble));
		break;
	case BASET1_MAC_PREAMBLE:
		start_part(tx, BASET1_MAC_DATA, tx->frame.data, tx->frame.len);
		break;
	case BASET1_MAC_DATA:
		start_part(tx, BASET1_MAC_TRAILER, tx->trailer, make_trailer(mac));
		break;
	case BASET1_MAC_TRAILER:
		start_part(tx, BASET1_MAC_GAP, NULL, BASET1_GAP_LEN);
		mac->ops->sent(mac, true);
		break;
	case BASET1_MAC_GAP:
		start_part(tx, BASET1_MAC_IDLE, NULL, 0);
		break;
	}
}

/* Whether the MAC has anything to send. This may fetch a frame, which then waits in the MAC. */
bool baset1_mac_has_work(struct baset1_mac *mac)
{
	if (!baset1_mac_sending(mac))
		next_part(mac);
	return baset1_mac_sending(mac);
}

/* Fill @count octets of @gmii. If all would be idle, leave @gmii alone and return false. */
bool baset1_mac_transmit(struct baset1_mac *mac, struct baset1_gmii *gmii, u32 count)
{
	struct baset1_mac_tx *tx = &mac->tx;
	u32 done = 0;

	if (!baset1_mac_has_work(mac))
		return false;

	memset(gmii->kind, BASET1_GMII_DATA, count);
	while (done < count && baset1_mac_sending(mac)) {
		u32 len = min(tx->left, count - done);

		if (tx->part == BASET1_MAC_GAP) {
			memset(gmii->kind + done, BASET1_GMII_IDLE, len);
		} else {
			if (tx->part == BASET1_MAC_PREAMBLE && tx->left == BASET1_PREAMBLE_LEN)
				baset1_mac_place(mac, mac->run_start + mac->octet_ticks *
							(done + BASET1_PREAMBLE_LEN));
			memcpy(gmii->octet + done, tx->next, len);
			tx->next += len;
		}
		tx->left -= len;
		done += len;
		if (!tx->left)
			next_part(mac);
		if (!baset1_mac_sending(mac) && done < count)
			next_part(mac);
	}
	memset(gmii->kind + done, BASET1_GMII_IDLE, count - done);
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mac_transmit);

/* Get up to @count octets of the frame under way, for a PCS that times the gap itself.
 * Returns how many. The MAC is idle as soon as it has given the last octet.
 */
u32 baset1_mac_transmit_data(struct baset1_mac *mac, u8 *octets, u32 count)
{
	struct baset1_mac_tx *tx = &mac->tx;
	u32 done = 0;

	while (done < count && baset1_mac_sending(mac)) {
		u32 len = min(tx->left, count - done);

		memcpy(octets + done, tx->next, len);
		tx->next += len;
		tx->left -= len;
		done += len;
		while (baset1_mac_sending(mac) && (!tx->left || tx->part == BASET1_MAC_GAP))
			next_part(mac);
	}
	return done;
}

/* The length of the preamble with its SFD, or 0 if there is none. A preamble may have
 * shrunk (4.2.9), but after lost octets only a whole one tells a frame from the tail of
 * another.
 */
static u32 preamble_len(const struct baset1_mac_rx *rx)
{
	u32 len = 0, limit = min_t(u32, rx->len, sizeof(rx->octets)) - 1;

	if (likely(rx->len >= sizeof(preamble) &&
		   get_unaligned_le64(rx->octets) == get_unaligned_le64(preamble)))
		return sizeof(preamble);

	while (len < limit && rx->octets[len] == BASET1_PREAMBLE)
		len++;
	if (rx->octets[len++] != SFD || (rx->after_loss && len != BASET1_PREAMBLE_LEN))
		return 0;
	return len;
}

static enum baset1_verdict check_frame(const struct baset1_mac *mac, u32 skipped)
{
	const struct baset1_mac_rx *rx = &mac->rx;
	u32 len = rx->len - skipped;

	if (rx->errored)
		return BASET1_FRAME_DAMAGED;
	if (!skipped)
		return BASET1_FRAME_BAD_PREAMBLE;
	if (rx->len > sizeof(rx->octets) || len > BASET1_MAX_FRAME + BASET1_FCS_LEN)
		return BASET1_FRAME_TOO_LONG;
	if (len < BASET1_MIN_FRAME + BASET1_FCS_LEN)
		return BASET1_FRAME_RUNT;
	if (baset1_impl_crc32(mac->impl, ~0U, rx->octets + skipped, len) != BASET1_FCS_RESIDUE)
		return BASET1_FRAME_BAD_FCS;
	return BASET1_FRAME_GOOD;
}

enum frame_end {
	END_AT_IDLE,
	/* A frame that only borders on lost octets is whole, and its FCS shows that. */
	END_AT_LOSS,
	/* The frame is not checked, so no FPU section is needed. */
	END_ABORTED,
};

static void end_frame(struct baset1_mac *mac, enum frame_end end)
{
	struct baset1_mac_rx *rx = &mac->rx;
	u32 skipped = preamble_len(rx);
	struct baset1_rx_frame frame = {
		.data = rx->octets + skipped,
		.len = min_t(u32, rx->len, sizeof(rx->octets)) - skipped,
		.time = rx->start + skipped * mac->octet_ticks,
		.verdict = end == END_ABORTED ? BASET1_FRAME_DAMAGED : check_frame(mac, skipped),
	};

	if (frame.verdict == BASET1_FRAME_GOOD)
		frame.len -= BASET1_FCS_LEN;
	else if (end == END_AT_LOSS || rx->after_loss)
		frame.verdict = BASET1_FRAME_DAMAGED;

	if (skipped || !rx->head_reported)
		mac->ops->receive(mac, &frame);
	rx->head_reported = frame.verdict != BASET1_FRAME_GOOD;
	rx->len = 0;
	rx->errored = false;
}

void baset1_mac_receive_idle(struct baset1_mac *mac)
{
	if (mac->rx.len)
		end_frame(mac, END_AT_IDLE);
	mac->rx.after_loss = false;
	mac->rx.head_reported = false;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mac_receive_idle);

/* Tell the MAC that some octets could not be decoded, or that the signal ended. */
void baset1_mac_receive_loss(struct baset1_mac *mac)
{
	if (mac->rx.len)
		end_frame(mac, END_AT_LOSS);
	mac->rx.after_loss = true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mac_receive_loss);

void baset1_mac_abort_transmit(struct baset1_mac *mac)
{
	if (baset1_mac_sending(mac) && mac->tx.part != BASET1_MAC_GAP)
		mac->ops->sent(mac, false);
	start_part(&mac->tx, BASET1_MAC_IDLE, NULL, 0);
}

/* Drop the frames under way, because the link is gone. Callers are outside an FPU section,
 * so this must not reach check_frame(), whose CRC may use vector registers.
 */
void baset1_mac_abort(struct baset1_mac *mac)
{
	struct baset1_mac_rx *rx = &mac->rx;

	baset1_mac_abort_transmit(mac);
	if (rx->len)
		end_frame(mac, END_ABORTED);
	rx->errored = false;
	rx->after_loss = true;
	/* The next link may be of a PHY type that has no hi_rfer, and would never clear this. */
	rx->refusing = false;
}

/* Count @len more octets of the frame, and return the offset of the first. */
static u32 extend(struct baset1_mac_rx *rx, u32 len, u64 time)
{
	u32 place = rx->len;

	if (!place)
		rx->start = time;
	rx->len = min_t(u32, place + len, sizeof(rx->octets) + 1);
	rx->errored |= rx->refusing;
	return place;
}

static void collect(struct baset1_mac_rx *rx, const u8 *octets, u32 len, u64 time)
{
	u32 size = sizeof(rx->octets), place = extend(rx, len, time);

	if (place < size)
		memcpy(rx->octets + place, octets, min(len, size - place));
}

/* Add octets to the arriving frame. @time is that of the first octet, and is used only at
 * the frame's start.
 */
void baset1_mac_receive_data(struct baset1_mac *mac, const u8 *octets, u32 len, u64 time)
{
	collect(&mac->rx, octets, len, time);
}

/* Add the @len lowest octets of @word to the arriving frame, with no call to memcpy(). */
void baset1_mac_receive_word(struct baset1_mac *mac, u64 word, u32 len, u64 time)
{
	struct baset1_mac_rx *rx = &mac->rx;
	u8 octets[sizeof(word)];

	if (likely(rx->len <= sizeof(rx->octets) - sizeof(word))) {
		put_unaligned_le64(word, rx->octets + extend(rx, len, time));
	} else {
		put_unaligned_le64(word, octets);
		collect(rx, octets, len, time);
	}
}

/* Assert RX_ER for the frame that is arriving. */
void baset1_mac_receive_error(struct baset1_mac *mac)
{
	mac->rx.errored = mac->rx.len;
}

static bool all_four(const u8 *words, u64 word)
{
	return !((get_unaligned_le64(words) ^ word) | (get_unaligned_le64(words + 8) ^ word) |
		 (get_unaligned_le64(words + 16) ^ word) | (get_unaligned_le64(words + 24) ^ word));
}

/* How many octets in a row, from @first on, are of one kind. */
u32 baset1_gmii_span(const struct baset1_gmii *gmii, u32 first, u32 count)
{
	u64 same = baset1_every_byte(gmii->kind[first]);
	u32 end = first;

	while (end + 32 <= count && all_four(gmii->kind + end, same))
		end += 32;
	for (; end + 8 <= count; end += 8) {
		u64 others = get_unaligned_le64(gmii->kind + end) ^ same;

		if (others)
			return end + __ffs64(others) / 8 - first;
	}
	while (end < count && gmii->kind[end] == gmii->kind[first])
		end++;
	return end - first;
}

/* Take @count octets of @gmii. @time is the line time of the first. */
void baset1_mac_receive(struct baset1_mac *mac, const struct baset1_gmii *gmii, u32 count,
			u64 time)
{
	for (u32 done = 0, len; done < count; done += len) {
		len = baset1_gmii_span(gmii, done, count);
		switch (gmii->kind[done]) {
		case BASET1_GMII_ERROR:
			mac->rx.errored = true;
			fallthrough;
		case BASET1_GMII_DATA:
			collect(&mac->rx, gmii->octet + done, len, time + done * mac->octet_ticks);
			break;
		case BASET1_GMII_LOST:
			baset1_mac_receive_loss(mac);
			break;
		default:
			baset1_mac_receive_idle(mac);
			break;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mac_receive);
