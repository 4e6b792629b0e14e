// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1's PCS: the scrambler, the transmitter, the search for idles and the receiver. */
#include "pcs.h"

/* The side-stream scrambler (3.2.4). */

/* Scr[@index] of each pair, in bit 0 of its lane. */
static u64 cell(u32 bits, unsigned int index)
{
	u64 lanes = (u16)(bits >> (T100_WORD_PAIRS - index));

	lanes = (lanes | lanes << 24) & 0x000000ff000000ff;
	lanes = (lanes | lanes << 12) & 0x000f000f000f000f;
	lanes = (lanes | lanes << 6) & 0x0303030303030303;
	return (lanes | lanes << 3) & T100_LANES;
}

/* Sy[2:0] and Sx of 16 pairs (3.2.4.2 and 3.2.4.5.3). */
u64 baset1_t100_keys(u32 bits)
{
	return cell(bits, 0) |
	       (cell(bits, 3) ^ cell(bits, 8)) << 1 |
	       (cell(bits, 6) ^ cell(bits, 16)) << 2 |
	       (cell(bits, 7) ^ cell(bits, 9) ^ cell(bits, 12) ^ cell(bits, 14)) << 3;
}

void baset1_t100_scrambler_seed(struct t100_scrambler *scrambler, enum baset1_role role, u64 cells)
{
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, t100_scrambler_poly(role), cells);
	scrambler->pair = 0;
	scrambler->ready = 0;
	scrambler->tap = __ffs64(lfsr.poly);
	for (unsigned int word = 0; word < T100_SCRAMBLER_CELLS; word++) {
		baset1_lfsr_next(&lfsr, T100_WORD_PAIRS / 2);
		baset1_lfsr_next(&lfsr, T100_WORD_PAIRS / 2);
		put_unaligned_le64(baset1_t100_keys(lfsr.history >> 1), scrambler->keys + 8 * word);
	}
}

void baset1_t100_scrambler_refill(struct t100_scrambler *scrambler, u32 count)
{
	u8 *keys = scrambler->keys, *end = keys + DIV_ROUND_UP(count, 2);
	const u8 *tapped = keys + T100_SEED_SIZE - 8 * scrambler->tap;

	memmove(keys, keys + scrambler->pair / 2, T100_SEED_SIZE + 1);
	if (scrambler->pair % 2)
		for (u8 *word = keys; word < keys + T100_SEED_SIZE; word += 8)
			put_unaligned_le64(get_unaligned_le64(word) >> 4 | (u64)word[8] << 60,
					   word);
	scrambler->pair = 0;
	scrambler->ready = count;

	/* All the loads come before the stores, so that an in-order core need not wait for each. */
	for (; keys < end; keys += 32, tapped += 32) {
		u64 a = get_unaligned_le64(keys) ^ get_unaligned_le64(tapped);
		u64 b = get_unaligned_le64(keys + 8) ^ get_unaligned_le64(tapped + 8);
		u64 c = get_unaligned_le64(keys + 16) ^ get_unaligned_le64(tapped + 16);
		u64 d = get_unaligned_le64(keys + 24) ^ get_unaligned_le64(tapped + 24);

		put_unaligned_le64(a, keys + T100_SEED_SIZE);
		put_unaligned_le64(b, keys + T100_SEED_SIZE + 8);
		put_unaligned_le64(c, keys + T100_SEED_SIZE + 16);
		put_unaligned_le64(d, keys + T100_SEED_SIZE + 24);
	}
}

static void swap_pairs(u8 *symbols, u32 count)
{
	for (u32 i = 0; 2 * i < count; i += 8)
		put_unaligned_le64(t100_swap(get_unaligned_le64(symbols + i)), symbols + i);
}

/* PCS Transmit (Figure 3-4).
 *
 * Idles and data are written in whole steps of a routine, from the byte that holds their first
 * pair. Whatever follows them overwrites the excess.
 */

/* The SSD stands for the preamble's first nine bits, and the ESD lies in the gap. */
#define SSD_BITS	(3 * T100_DELIMITER_PAIRS)
#define GAP_IDLES	(BASET1_GAP_LEN * 8 / 3 - T100_DELIMITER_PAIRS)

void baset1_t100_tx_start(struct t100_tx *tx, struct baset1_mac *mac, enum baset1_role role,
			  u64 cells)
{
	memset(tx, 0, sizeof(*tx));
	tx->mac = mac;
	baset1_t100_scrambler_seed(&tx->scrambler, role, cells);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t100_tx_start);

/* Count @count new pairs. If they began in the middle of a byte, restore its first half
 * from @before.
 */
static void keep_pairs(struct t100_tx *tx, u32 count, u8 before)
{
	u8 *byte = tx->symbols + tx->made / 2;

	if (tx->made % 2)
		*byte = (*byte & 0xf0) | (before & 0x0f);
	tx->made += count;
}

static void tx_enter(struct t100_tx *tx, enum t100_tx_state state, u32 pairs)
{
	tx->state = state;
	tx->left = pairs;
}

static void send_idles(struct t100_tx *tx, u32 room)
{
	u64 signal = tx->send_n ? t100_signal_bits(tx->signal) : 0;
	u32 byte = tx->made / 2;
	u8 before = tx->symbols[byte];

	if (tx->left) {
		room = min(room, tx->left);
		tx->left -= room;
	} else if (tx->send_n && tx->send_data && baset1_mac_has_work(tx->mac)) {
		baset1_mac_place(tx->mac, tx->mac->run_start + tx->made * T100_PAIR_TICKS +
					  BASET1_PREAMBLE_LEN * T100_OCTET_TICKS);
		tx->bits = 8 * baset1_mac_transmit_data(tx->mac, tx->octets, 2);
		tx->bit = SSD_BITS;
		tx->last_octet = false;
		tx_enter(tx, T100_TX_SSD, T100_DELIMITER_PAIRS);
		return;
	}

	t100_call(tx->mac->impl, make_idles, tx->symbols + byte, tx->keys + byte,
		  tx->made % 2 + room, signal, tx->send_n, tx->rcvr_ok);
	keep_pairs(tx, room, before);
}

/* Fetch enough bits from the MAC for @pairs. After the frame's last octet come stuff bits of 0. */
static void refill(struct t100_tx *tx, u32 pairs)
{
	u32 wanted, got;

	if (tx->last_octet || tx->bit + 3 * pairs < tx->bits)
		return;

	/* The next bit is in the last octet. Keep the one before too, for send_data(). */
	put_unaligned_le16(get_unaligned_le16(tx->octets + tx->bit / 8 - 1), tx->octets);
	tx->bit = 8 + tx->bit % 8;
	/* Fetch one bit more than needed, so that the frame's end is known when it is reached. */
	wanted = (tx->bit + 3 * pairs) / 8 - 1;
	got = baset1_mac_transmit_data(tx->mac, tx->octets + 2, wanted);
	tx->octets[2 + got] = 0;
	tx->bits = 8 * (2 + got);
	tx->last_octet = !baset1_mac_sending(tx->mac);
}

static void send_data(struct t100_tx *tx, u32 room)
{
	u32 byte, odd, bit;
	u8 before;

	refill(tx, room);
	if (unlikely(tx->last_octet))
		room = min(room, DIV_ROUND_UP(tx->bits - tx->bit, 3));

	byte = tx->made / 2;
	odd = tx->made % 2;
	bit = tx->bit - 3 * odd;
	before = tx->symbols[byte];
	t100_call(tx->mac->impl, encode, tx->symbols + byte, tx->keys + byte, odd + room,
		  tx->octets + bit / 8, bit % 8);
	keep_pairs(tx, room, before);
	tx->bit += 3 * room;

	if (tx->bit >= tx->bits) {
		tx->stuffed += tx->bit - tx->bits;
		tx_enter(tx, T100_TX_ESD, T100_DELIMITER_PAIRS);
	}
}

/* The scrambler runs on through a delimiter. Returns true after its last pair. */
static bool send_delimiter(struct t100_tx *tx, u8 third)
{
	u8 *byte = tx->symbols + tx->made / 2, before = *byte;

	*byte = --tx->left ? 0 : third << 4 | third;
	keep_pairs(tx, 1, before);
	return !tx->left;
}

/* Stuff bits come out of the gap, so a full line carries exactly 100 Mb/s. */
static void start_gap(struct t100_tx *tx)
{
	tx_enter(tx, T100_TX_IDLE, tx->gap ?: GAP_IDLES - tx->stuffed / 3);
	tx->stuffed %= 3;
	tx->error = false;
}

void baset1_t100_tx_pairs(struct t100_tx *tx, u32 count, struct baset1_run *run)
{
	tx->keys = t100_scrambler_take(&tx->scrambler, count);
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
				start_gap(tx);
			break;
		}
	}

	if (unlikely(tx->reversed))
		for (u8 *word = tx->symbols; word < tx->symbols + DIV_ROUND_UP(count, 2); word += 8)
			put_unaligned_le64(t100_negate(get_unaligned_le64(word)), word);
	if (unlikely(tx->swapped))
		swap_pairs(tx->symbols, count);

	run->symbols = tx->symbols;
	run->offset = 0;
	run->count = 2 * count;
	run->period = T100_SYMBOL_TICKS;
	run->alphabet = BASET1_PAM3;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t100_tx_pairs);

/* Finding the pair boundary, the pair order and the scrambler from idles (3.3.4). */

#define WORDS		(T100_HUNT_PAIRS / T100_WORD_PAIRS)
#define WINDOW		(2 * T100_HUNT_PAIRS + 1)

/* Whether @bits follow @role's scrambler. All zeros would follow any, so they do not count. */
static bool obeys(u64 bits, enum baset1_role role)
{
	unsigned int tap = __ffs64(t100_scrambler_poly(role));

	return bits && !((bits ^ bits << tap ^ bits << T100_SCRAMBLER_CELLS) >>
			 T100_SCRAMBLER_CELLS);
}

/* Whether @pairs are the idles that the scrambler predicts. Sd[0] hardly depends on TB, so
 * only whole pairs show which neighbour of TA is its TB.
 */
static bool are_idles(const u64 *pairs, u64 bits, bool send_n, bool rcvr_ok)
{
	for (unsigned int word = 1; word < WORDS; word++, bits >>= T100_WORD_PAIRS)
		if (pairs[word] != t100_idles(baset1_t100_keys(bits), send_n, rcvr_ok))
			return false;
	return true;
}

static bool find_lock(const u64 *pairs, struct t100_lock *lock)
{
	u64 bits = 0;

	for (unsigned int word = 0; word < WORDS; word++)
		bits |= t100_lane_bits(t100_idle_sd0(pairs[word])) << word * T100_WORD_PAIRS;

	lock->role = obeys(bits, BASET1_MASTER) ? BASET1_MASTER : BASET1_SLAVE;
	if (!obeys(bits, lock->role))
		return false;

	/* One window in a million suits both SEND_N and SEND_I. Try SEND_N first: a port that
	 * mistakes training for SEND_N only searches again, but the opposite mistake gives a false
	 * lock.
	 */
	for (unsigned int kind = 0; kind < 4; kind++) {
		lock->send_n = !(kind & 2);
		lock->rcvr_ok = kind & 1;
		if (are_idles(pairs, bits, lock->send_n, lock->rcvr_ok)) {
			lock->cells = baset1_bits_reverse(bits >> (64 - T100_SCRAMBLER_CELLS),
							  T100_SCRAMBLER_CELLS);
			return true;
		}
	}
	return false;
}

/* Try to lock with pairs that start at symbol @first, 0 or 1, of the window. */
static bool find_at(const struct t100_hunt *hunt, unsigned int first, struct t100_lock *lock)
{
	u64 pairs[WORDS], swapped[WORDS];

	for (unsigned int word = 0; word < WORDS; word++) {
		const u8 *symbols = hunt->symbols + 8 * word;

		pairs[word] = t100_load(symbols);
		if (first)
			pairs[word] = pairs[word] >> 2 | t100_load(symbols + 8) << 62;
		swapped[word] = t100_swap(pairs[word]);
	}

	*lock = (struct t100_lock){};
	if (find_lock(pairs, lock))
		return true;
	lock->swapped = true;
	return find_lock(swapped, lock);
}

bool baset1_t100_hunt_run(struct t100_hunt *hunt, struct baset1_run *run, struct t100_lock *lock)
{
	if (run->alphabet == BASET1_SILENCE) {
		hunt->filled = 0;
		baset1_run_skip(run, run->count);
	}

	while (run->count) {
		u32 count = min(run->count, WINDOW - hunt->filled);

		baset1_run_copy(run, count, hunt->symbols, hunt->filled);
		hunt->filled += count;
		if (hunt->filled < WINDOW) {
			baset1_run_skip(run, count);
			break;
		}

		/* The last symbol stays in the run, unless it ends a pair. */
		hunt->filled = 0;
		baset1_run_skip(run, count - 1);
		if (find_at(hunt, 0, lock))
			return true;
		if (find_at(hunt, 1, lock)) {
			baset1_run_skip(run, 1);
			return true;
		}
	}
	return false;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t100_hunt_run);

/* PCS Receive (Figure 3-7) and its jabber protection (Figure 3-8).
 *
 * Only delimiters hold (0, 0), so such pairs are counted, and the pair after them
 * says what they were. An SSD counts in any state, if a preamble follows it: that
 * is why damage to one frame never costs the next.
 */

/* The SSD and five more pairs are three octets of preamble. */
#define HEAD_PAIRS	8
#define HEAD_OCTETS	0x555555
#define HEAD_BITS	(3 * HEAD_PAIRS - SSD_BITS)

/* Idles in a row that are trusted. The standard's check_idle takes six, which data would
 * pass once in some dozens of long frames.
 */
#define LONG_STREAK	12
/* The lock is lost after this many pairs with no idles. Not even a jabber lasts that long. */
#define LOST_PAIRS	(2 * T100_RCV_MAX_PAIRS)

void baset1_t100_rx_start(struct t100_rx *rx, struct baset1_mac *mac,
			  struct baset1_counters *counters, const struct t100_lock *lock)
{
	memset(rx, 0, sizeof(*rx));
	rx->mac = mac;
	rx->counters = counters;
	rx->locked = true;
	rx->swapped = lock->swapped;
	rx->reversed = lock->reversed;
	rx->polarity_known = lock->polarity_known;
	rx->rem_rcvr_ok = lock->rcvr_ok;
	rx->send_n = lock->send_n;
	rx->idle_ok = lock->rcvr_ok;
	rx->false_carrier = true;
	baset1_t100_scrambler_seed(&rx->scrambler, lock->role, lock->cells);
	baset1_mac_receive_idle(mac);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t100_rx_start);

static void give_octets(struct t100_rx *rx)
{
	u32 len = rx->bits / 8;

	if (!len)
		return;
	baset1_mac_receive_data(rx->mac, rx->octets, len, rx->frame_start);
	rx->octets[0] = rx->octets[len];
	rx->bits %= 8;
}

/* End the frame. Any bits left over are stuff bits (3.3.5). */
static void end_frame(struct t100_rx *rx, bool error)
{
	give_octets(rx);
	if (error)
		baset1_mac_receive_error(rx->mac);
	baset1_mac_receive_idle(rx->mac);
	rx->state = T100_RX_IDLE;
}

static void false_carrier(struct t100_rx *rx, u64 *counter)
{
	*counter += !rx->false_carrier;
	rx->false_carrier = true;
	rx->streak = 0;
	if (rx->state == T100_RX_DATA)
		end_frame(rx, true);
	rx->state = T100_RX_IDLE;
}

/* Give up the lock, and any frame that is arriving. */
void baset1_t100_rx_stop(struct t100_rx *rx)
{
	if (rx->state == T100_RX_DATA)
		end_frame(rx, true);
	rx->locked = false;
	rx->rem_rcvr_ok = false;
}

/* What seemed to be a TC10 signal, but ends too soon, was an error. */
static void end_signal(struct t100_rx *rx)
{
	if (rx->signal && rx->signal_pairs < T100_SIGNAL_PAIRS)
		false_carrier(rx, &rx->counters->bad_ssds);
	rx->signal = BASET1_TC10_NO_SIGNAL;
}

/* Each take_*() is given @count pairs, and returns how many it used. */

static u32 take_zeros(struct t100_rx *rx, u64 pairs, u32 count)
{
	if (unlikely(rx->signal))
		end_signal(rx);
	count = t100_zero_lanes(pairs, count);
	rx->zeros += count;
	rx->streak = 0;
	if (rx->zeros >= T100_SILENT_PAIRS) {
		rx->silent = true;
		baset1_t100_rx_stop(rx);
	}
	return count;
}

static u32 take_after_zeros(struct t100_rx *rx, u8 pair)
{
	bool in_frame = rx->state == T100_RX_DATA;
	u32 zeros = rx->zeros;

	rx->zeros = 0;
	if (in_frame && zeros == 2 && (pair == T100_ESD3 || pair == T100_ERR_ESD3)) {
		rx->counters->error_esds += pair == T100_ERR_ESD3;
		end_frame(rx, pair == T100_ERR_ESD3);
		return 1;
	}

	if (in_frame)
		false_carrier(rx, &rx->counters->bad_esds);
	else if (zeros < T100_DELIMITER_PAIRS || rx->state == T100_RX_PREAMBLE)
		false_carrier(rx, &rx->counters->bad_ssds);

	if (zeros >= T100_DELIMITER_PAIRS) {
		rx->state = T100_RX_PREAMBLE;
		rx->frame_start = rx->now - T100_DELIMITER_PAIRS * T100_PAIR_TICKS;
		rx->frame_pairs = T100_DELIMITER_PAIRS;
		rx->head = 0;
	}
	return 0;
}

/* The first pair is not the expected idle. Check whether it is an idle of another mode or
 * receiver status, and if so follow the change.
 */
static bool follow_idle(struct t100_rx *rx, u64 pairs, u64 keys)
{
	for (unsigned int change = 1; change < 4; change++) {
		bool send_n = rx->send_n ^ (change & 1), ok = rx->idle_ok ^ (change >> 1);

		if (t100_first(pairs ^ t100_idles(keys, send_n, ok), 1))
			continue;
		if (ok != rx->idle_ok)
			rx->streak = 0;
		rx->send_n = send_n;
		rx->idle_ok = ok;
		return true;
	}
	return false;
}

/* Check whether the first pair is an idle with a TC10 signal. The receiver does this even
 * with TC10 off, so that a partner's request does not cost it its lock.
 */
static bool follow_signal(struct t100_rx *rx, u64 pairs, u64 keys)
{
	if (!rx->send_n)
		return false;

	for (unsigned int signal = BASET1_TC10_LPS; signal <= BASET1_TC10_WUR; signal++) {
		u64 idles = t100_idles(keys ^ t100_signal_bits(signal), true, rx->idle_ok);

		if (t100_first(pairs ^ idles, 1))
			continue;
		rx->signal = signal;
		rx->signal_pairs = 0;
		rx->streak = 0;
		return true;
	}
	return false;
}

static void count_idles(struct t100_rx *rx, u32 count)
{
	if (unlikely(rx->signal)) {
		rx->signal_pairs = min_t(u32, rx->signal_pairs + count, T100_SIGNAL_PAIRS);
		if (rx->signal_pairs < T100_SIGNAL_PAIRS)
			return;
		rx->heard = rx->signal;
	}

	rx->streak = min_t(u32, rx->streak + count, LONG_STREAK);
	if (rx->streak == LONG_STREAK) {
		rx->rem_rcvr_ok = rx->idle_ok;
		rx->false_carrier = false;
		rx->since_idles = 0;
	}
}

static u32 take_idles(struct t100_rx *rx, u64 pairs, u64 keys, u32 count)
{
	u64 idles = t100_idles(keys ^ t100_signal_bits(rx->signal), rx->send_n, rx->idle_ok);

	count = t100_zero_lanes(pairs ^ idles, count);
	if (count) {
		count_idles(rx, count);
		return count;
	}
	if (rx->signal) {
		end_signal(rx);
		return 0;
	}
	if (follow_idle(rx, pairs, keys) || follow_signal(rx, pairs, keys))
		return 0;
	false_carrier(rx, &rx->counters->bad_ssds);
	return 1;
}

/* Check the preamble, which also shows the polarity: negating a pair inverts its three bits. */
static u32 take_preamble(struct t100_rx *rx, u64 pairs, u64 keys)
{
	rx->head |= ((t100_demap(pairs) ^ keys) & 7) << 3 * rx->frame_pairs;
	if (++rx->frame_pairs < HEAD_PAIRS)
		return 1;

	rx->head = (rx->head ^ HEAD_OCTETS) >> SSD_BITS;
	if (rx->head == BIT(HEAD_BITS) - 1 && !rx->polarity_known) {
		rx->reversed = !rx->reversed;
		rx->idle_ok = !rx->idle_ok;
		rx->rem_rcvr_ok = rx->idle_ok;
	} else if (rx->head) {
		false_carrier(rx, &rx->counters->bad_ssds);
		return 1;
	}

	rx->polarity_known = true;
	rx->false_carrier = false;
	rx->state = T100_RX_DATA;
	put_unaligned_le32(HEAD_OCTETS, rx->octets);
	rx->bits = 3 * HEAD_PAIRS;
	return 1;
}

/* Decode up to @count pairs, and return how many come before a (0, 0). The pairs start at
 * byte @byte of @rx->symbols, and go to bit @bit of @rx->octets.
 */
static inline u32 decode(struct t100_rx *rx, u32 byte, u32 bit, u32 count)
{
	return t100_call(rx->mac->impl, decode, rx->symbols + byte, rx->keys + byte, count,
			 rx->octets + bit / 8, bit % 8, rx->reversed);
}

static void count_data(struct t100_rx *rx, u32 count)
{
	rx->bits += 3 * count;
	rx->frame_pairs += count;
	if (rx->frame_pairs >= T100_RCV_MAX_PAIRS)
		false_carrier(rx, &rx->counters->jabbers);
}

/* Data starts in the middle of a byte only after a preamble, whose last pair is then decoded
 * again.
 */
static u32 take_data(struct t100_rx *rx, u32 first, u32 count)
{
	u32 odd = first % 2;

	count = decode(rx, first / 2, rx->bits - 3 * odd, odd + count) - odd;
	count_data(rx, count);
	return count;
}

/* Take some of the @count pairs from pair @first of @rx->symbols on, all in one word. */
static u32 take(struct t100_rx *rx, u32 first, u32 count)
{
	u32 byte = first / T100_WORD_PAIRS * 8, shift = first % T100_WORD_PAIRS * 4;
	u64 keys = get_unaligned_le64(rx->keys + byte) >> shift;
	u64 pairs = t100_load(rx->symbols + byte) >> shift;

	if (rx->reversed)
		pairs = t100_negate(pairs);

	if (!t100_first(pairs, 1))
		return take_zeros(rx, pairs, count);
	if (rx->zeros)
		return take_after_zeros(rx, t100_first(pairs, 1));
	if (rx->state == T100_RX_DATA)
		return take_data(rx, first, count);
	if (rx->state == T100_RX_IDLE)
		return take_idles(rx, pairs, keys, count);
	return take_preamble(rx, pairs, keys);
}

static noinline void take_word(struct t100_rx *rx, u32 first, u32 count)
{
	rx->since_idles += count;
	for (u32 done = 0, used; done < count && rx->locked; done += used) {
		used = take(rx, first + done, count - done);
		rx->now += used * T100_PAIR_TICKS;
	}
	if (rx->since_idles > LOST_PAIRS)
		baset1_t100_rx_stop(rx);
}

/* Compare pairs, from byte @byte of @rx->symbols on, with idles like the last one. Negating an
 * idle only flips its status bit.
 */
static u32 match_idles(const struct t100_rx *rx, u32 byte, u32 count)
{
	return t100_call(rx->mac->impl, match_idles, rx->symbols + byte, rx->keys + byte, count,
			 rx->send_n, rx->idle_ok != rx->reversed);
}

/* The fast path: take words for as long as they only continue the data or the idles, and no
 * timer can end. The result is that of take_word() on each.
 */
static u32 take_steady_words(struct t100_rx *rx, u32 first, u32 count)
{
	bool data = rx->state == T100_RX_DATA;
	u32 used;

	if (unlikely(rx->zeros || rx->since_idles + count > LOST_PAIRS))
		return 0;
	if (data && rx->frame_pairs + count < T100_RCV_MAX_PAIRS)
		used = decode(rx, first / 2, rx->bits, count);
	else if (rx->state == T100_RX_IDLE && !rx->signal)
		used = match_idles(rx, first / 2, count);
	else
		return 0;

	if (used < count)
		used -= used % T100_WORD_PAIRS;
	rx->since_idles += used;
	rx->now += used * T100_PAIR_TICKS;
	if (data)
		count_data(rx, used);
	else if (used)
		count_idles(rx, used);
	return used;
}

/* Take as much of @run as the buffer holds. */
static void take_piece(struct t100_rx *rx, struct baset1_run *run)
{
	u32 count = min(run->count, 2 * T100_RUN_PAIRS - rx->odd);
	u32 pairs = (rx->odd + count) / 2, done = 0;
	u8 last;

	baset1_run_copy(run, count, rx->symbols, rx->odd);
	last = rx->symbols[pairs / 2];
	if (unlikely(rx->swapped))
		swap_pairs(rx->symbols, pairs);
	rx->keys = t100_scrambler_take(&rx->scrambler, pairs);
	rx->now = run->start - rx->odd * T100_SYMBOL_TICKS;

	while (done < pairs && rx->locked) {
		done += take_steady_words(rx, done, pairs - done);
		if (likely(done == pairs))
			break;
		take_word(rx, done, min(pairs - done, T100_WORD_PAIRS));
		done += T100_WORD_PAIRS;
	}
	give_octets(rx);

	baset1_run_skip(run, done < pairs ? 2 * done - rx->odd : count);
	rx->odd = (rx->odd + count) % 2;
	if (rx->odd)
		rx->symbols[0] = last >> pairs % 2 * 4;
}

void baset1_t100_rx_run(struct t100_rx *rx, struct baset1_run *run)
{
	while (rx->locked && run->count)
		take_piece(rx, run);
}
EXPORT_SYMBOL_IF_KUNIT(baset1_t100_rx_run);
