// SPDX-License-Identifier: GPL-2.0
/* PCS Receive (Figure 3-7) and its jabber protection (Figure 3-8).
 *
 * Only delimiters hold (0, 0), so such pairs are counted, and the pair after them
 * says what they were. An SSD counts in any state, if a preamble follows it: that
 * is why damage to one frame never costs the next.
 */
#include "pcs.h"

/* The SSD and five more pairs are three octets of preamble. */
#define HEAD_PAIRS	8
#define HEAD_OCTETS	0x555555
#define SSD_BITS	(3 * T100_DELIMITER_PAIRS)
#define HEAD_BITS	(3 * HEAD_PAIRS - SSD_BITS)

/* Data would pass check_idle's six pairs once in some dozens of long frames. */
#define LONG_STREAK	12
/* Not even a jabber keeps idles away for so long. */
#define LOST_PAIRS	(2 * T100_RCV_MAX_PAIRS)

void t100_rx_start(struct t100_rx *rx, struct baset1_mac *mac, struct baset1_counters *counters,
		   const struct t100_lock *lock)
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
	t100_scrambler_seed(&rx->scrambler, lock->role, lock->cells);
	baset1_mac_receive_idle(mac);
}
EXPORT_SYMBOL_IF_KUNIT(t100_rx_start);

static void give_octets(struct t100_rx *rx)
{
	if (rx->len)
		baset1_mac_receive_data(rx->mac, rx->octets, rx->len, rx->frame_start);
	rx->len = 0;
}

/* What is left of an octet is stuff bits (3.3.5). */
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
void t100_rx_stop(struct t100_rx *rx)
{
	if (rx->state == T100_RX_DATA)
		end_frame(rx, true);
	rx->locked = false;
	rx->rem_rcvr_ok = false;
}

/* Each take_*() is given @count pairs with their keys, and returns how many it used. */

static u32 take_zeros(struct t100_rx *rx, u64 pairs, u32 count)
{
	count = t100_zero_lanes(pairs, count);
	rx->zeros += count;
	rx->streak = 0;
	if (rx->zeros >= T100_SILENT_PAIRS) {
		rx->silent = true;
		t100_rx_stop(rx);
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
		rx->bits = 0;
	}
	return 0;
}

/* The first pair is not the idle that was expected; it may be another. */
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

static void count_idles(struct t100_rx *rx, u32 count)
{
	rx->streak = min_t(u32, rx->streak + count, LONG_STREAK);
	if (rx->streak == LONG_STREAK) {
		rx->rem_rcvr_ok = rx->idle_ok;
		rx->false_carrier = false;
		rx->since_idles = 0;
	}
}

static u32 take_idles(struct t100_rx *rx, u64 pairs, u64 keys, u32 count)
{
	count = t100_zero_lanes(pairs ^ t100_idles(keys, rx->send_n, rx->idle_ok), count);
	if (count) {
		count_idles(rx, count);
		return count;
	}
	if (follow_idle(rx, pairs, keys))
		return 0;
	false_carrier(rx, &rx->counters->bad_ssds);
	return 1;
}

/* Negating a pair of data inverts its three bits. */
static u32 take_preamble(struct t100_rx *rx, u64 pairs, u64 keys)
{
	rx->bits |= ((t100_demap(pairs) ^ keys) & 7) << 3 * rx->frame_pairs;
	if (++rx->frame_pairs < HEAD_PAIRS)
		return 1;

	rx->bits = (rx->bits ^ HEAD_OCTETS) >> SSD_BITS;
	if (rx->bits == BIT(HEAD_BITS) - 1 && !rx->polarity_known) {
		rx->reversed = !rx->reversed;
		rx->idle_ok = !rx->idle_ok;
		rx->rem_rcvr_ok = rx->idle_ok;
	} else if (rx->bits) {
		false_carrier(rx, &rx->counters->bad_ssds);
		return 1;
	}

	rx->polarity_known = true;
	rx->false_carrier = false;
	rx->state = T100_RX_DATA;
	put_unaligned_le32(HEAD_OCTETS, rx->octets);
	rx->len = 3 * HEAD_PAIRS / 8;
	rx->bits = 0;
	rx->held = 0;
	return 1;
}

static u32 take_data(struct t100_rx *rx, u64 pairs, u64 keys, u32 count)
{
	u64 bits;
	u32 held;

	count = t100_zero_lanes(~(pairs | pairs >> 2) & T100_LANES, count);
	bits = rx->bits | t100_gather(t100_first(t100_demap(pairs) ^ keys, count)) << rx->held;
	held = rx->held + 3 * count;

	put_unaligned_le64(bits, rx->octets + rx->len);
	rx->len += held / 8;
	rx->bits = bits >> (held / 8 * 8);
	rx->held = held % 8;

	rx->frame_pairs += count;
	if (rx->frame_pairs >= T100_RCV_MAX_PAIRS)
		false_carrier(rx, &rx->counters->jabbers);
	return count;
}

static u32 take(struct t100_rx *rx, u64 pairs, u64 keys, u32 count)
{
	if (rx->reversed)
		pairs = t100_negate(pairs);

	if (!t100_first(pairs, 1))
		return take_zeros(rx, pairs, count);
	if (rx->zeros)
		return take_after_zeros(rx, t100_first(pairs, 1));
	if (rx->state == T100_RX_DATA)
		return take_data(rx, pairs, keys, count);
	if (rx->state == T100_RX_IDLE)
		return take_idles(rx, pairs, keys, count);
	return take_preamble(rx, pairs, keys);
}

static void take_word(struct t100_rx *rx, const u8 *symbols, u32 count)
{
	u64 keys = t100_scrambler_take(&rx->scrambler, count), pairs = t100_load(symbols);

	if (rx->swapped)
		pairs = t100_swap(pairs);

	rx->since_idles += count;
	for (u32 done = 0, used; done < count && rx->locked; done += used) {
		used = take(rx, pairs >> 4 * done, keys >> 4 * done, count - done);
		rx->now += used * T100_PAIR_TICKS;
	}
	if (rx->since_idles > LOST_PAIRS)
		t100_rx_stop(rx);
}

/* As much of @run as the buffer holds. */
static void take_piece(struct t100_rx *rx, struct baset1_run *run)
{
	u32 count = min(run->count, 2 * T100_RUN_PAIRS - rx->odd);
	u32 pairs = (rx->odd + count) / 2, done = 0;

	baset1_run_copy(run, count, rx->symbols, rx->odd);
	rx->now = run->start - rx->odd * T100_SYMBOL_TICKS;
	for (; done < pairs && rx->locked; done += T100_WORD_PAIRS)
		take_word(rx, rx->symbols + done / 2, min(pairs - done, T100_WORD_PAIRS));
	give_octets(rx);

	baset1_run_skip(run, done < pairs ? 2 * done - rx->odd : count);
	rx->odd = (rx->odd + count) % 2;
	if (rx->odd)
		baset1_symbol_set(rx->symbols, 0, baset1_symbol_get(rx->symbols, 2 * pairs));
}

void t100_rx_run(struct t100_rx *rx, struct baset1_run *run)
{
	while (rx->locked && run->count)
		take_piece(rx, run);
}
EXPORT_SYMBOL_IF_KUNIT(t100_rx_run);
