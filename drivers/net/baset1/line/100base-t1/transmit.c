// SPDX-License-Identifier: GPL-2.0
/* PCS Transmit (Figure 3-4). */
#include "pcs.h"

/* The SSD stands for the preamble's first nine bits, and the ESD lies in the gap. */
#define SSD_BITS	(3 * T100_DELIMITER_PAIRS)
#define GAP_IDLES	(BASET1_GAP_LEN * 8 / 3 - T100_DELIMITER_PAIRS)

void t100_tx_start(struct t100_tx *tx, struct baset1_mac *mac, enum baset1_role role, u64 cells)
{
	memset(tx, 0, sizeof(*tx));
	tx->mac = mac;
	t100_scrambler_seed(&tx->scrambler, role, cells);
}
EXPORT_SYMBOL_IF_KUNIT(t100_tx_start);

static void put_pairs(struct t100_tx *tx, u64 pairs, unsigned int count)
{
	u8 *word = tx->symbols + tx->made / T100_WORD_PAIRS * 8;
	unsigned int shift = tx->made % T100_WORD_PAIRS * 4;

	pairs = t100_first(pairs, count);
	if (tx->reversed)
		pairs = t100_negate(pairs);
	if (tx->swapped)
		pairs = t100_swap(pairs);
	put_unaligned_le64(pairs << shift | (shift ? get_unaligned_le64(word) : 0), word);
	put_unaligned_le64(pairs >> 1 >> (63 - shift), word + 8);
	tx->made += count;
}

static void enter(struct t100_tx *tx, enum t100_tx_state state, u32 pairs)
{
	tx->state = state;
	tx->left = pairs;
}

static void send_idles(struct t100_tx *tx, u32 room)
{
	if (tx->left) {
		room = min(room, tx->left);
		tx->left -= room;
	} else if (tx->send_n && tx->send_data && baset1_mac_has_work(tx->mac)) {
		tx->bits = 8 * baset1_mac_transmit_data(tx->mac, tx->octets, 2);
		tx->bit = SSD_BITS;
		tx->last_octet = false;
		enter(tx, T100_TX_SSD, T100_DELIMITER_PAIRS);
		return;
	}

	for (u32 count; room; room -= count) {
		count = min(room, T100_WORD_PAIRS);
		put_pairs(tx, t100_idles(t100_scrambler_take(&tx->scrambler, count), tx->send_n,
					 tx->rcvr_ok), count);
	}
}

/* Have bits for @pairs, or all that the frame has left and then stuff bits of 0. */
static void refill(struct t100_tx *tx, u32 pairs)
{
	u32 kept = tx->bits / 8 - tx->bit / 8, wanted, got;

	if (tx->last_octet || tx->bit + 3 * pairs < tx->bits)
		return;

	memmove(tx->octets, tx->octets + tx->bit / 8, kept);
	tx->bit %= 8;
	/* One bit more, so that the end is known when it is reached. */
	wanted = (tx->bit + 3 * pairs) / 8 + 1 - kept;
	got = baset1_mac_transmit_data(tx->mac, tx->octets + kept, wanted);
	tx->octets[kept + got] = 0;
	tx->bits = 8 * (kept + got);
	tx->last_octet = !baset1_mac_sending(tx->mac);
}

static void send_data(struct t100_tx *tx, u32 room)
{
	refill(tx, room);
	room = min(room, DIV_ROUND_UP(tx->bits - tx->bit, 3));

	for (u32 count; room; room -= count) {
		u64 data = t100_spread(baset1_bits_get(tx->octets, tx->bit, 3 * T100_WORD_PAIRS));

		count = min(room, T100_WORD_PAIRS);
		put_pairs(tx, t100_map(data ^ t100_scrambler_take(&tx->scrambler, count)), count);
		tx->bit += 3 * count;
	}

	if (tx->bit >= tx->bits) {
		tx->stuffed += tx->bit - tx->bits;
		enter(tx, T100_TX_ESD, T100_DELIMITER_PAIRS);
	}
}

/* The scrambler runs on through a delimiter. Returns true after its last pair. */
static bool send_delimiter(struct t100_tx *tx, u8 third)
{
	t100_scrambler_take(&tx->scrambler, 1);
	put_pairs(tx, --tx->left ? 0 : third, 1);
	return !tx->left;
}

/* Stuff bits come out of the gap, so a full line carries exactly 100 Mb/s. */
static void end_frame(struct t100_tx *tx)
{
	enter(tx, T100_TX_IDLE, tx->gap ?: GAP_IDLES - tx->stuffed / 3);
	tx->stuffed %= 3;
	tx->error = false;
}

void t100_tx_pairs(struct t100_tx *tx, u32 count, struct baset1_run *run)
{
	for (tx->made = 0; tx->made < count;) {
		switch (tx->state) {
		case T100_TX_IDLE:
			send_idles(tx, count - tx->made);
			break;
		case T100_TX_SSD:
			if (send_delimiter(tx, T100_SSD3))
				tx->state = T100_TX_DATA;
			break;
		case T100_TX_DATA:
			send_data(tx, count - tx->made);
			break;
		case T100_TX_ESD:
			if (send_delimiter(tx, tx->error ? T100_ERR_ESD3 : T100_ESD3))
				end_frame(tx);
			break;
		}
	}

	run->symbols = tx->symbols;
	run->offset = 0;
	run->count = 2 * count;
	run->period = T100_SYMBOL_TICKS;
	run->alphabet = BASET1_PAM3;
}
EXPORT_SYMBOL_IF_KUNIT(t100_tx_pairs);
