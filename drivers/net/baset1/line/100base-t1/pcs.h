/* SPDX-License-Identifier: GPL-2.0 */
/* 100BASE-T1's PCS (3.2, 3.3), between a MAC and PAM3. It needs no port. */
#ifndef BASET1_T100_PCS_H
#define BASET1_T100_PCS_H

#include "../lfsr.h"
#include "../mac.h"
#include "../status.h"
#include "../tc10.h"
#include "routines.h"

/* The most pairs in a run: as many symbols as an AFE takes at once. */
#define T100_RUN_PAIRS		1350U
#define T100_RUN_SIZE		(BASET1_PACKED_SIZE(2 * T100_RUN_PAIRS) + T100_SLACK)
/* A run's octets, with those that are kept from the run before or cut by its ends. */
#define T100_RUN_OCTETS		(T100_RUN_PAIRS * 3 / 8 + 8 + T100_SLACK)

#define T100_SCRAMBLER_CELLS	33
/* The bytes of keys from which all later keys follow: a word for each cell. */
#define T100_SEED_SIZE		(8 * T100_SCRAMBLER_CELLS)

/**
 * struct t100_scrambler - the side-stream scrambler (3.2.4), as a source of keys
 * @keys: packed as pairs are; the %T100_SEED_SIZE bytes from @pair on are valid
 * @pair: the index in @keys of the next key
 * @ready: how far @pair may go before more keys must be made
 * @tap: the lower power in the poly
 *
 * A pair's key is Sy[2:0], with Sx above it.
 *
 * Each bit of a key is a sum of cells, so the keys obey the generator's own
 * recurrence. Squaring its poly four times multiplies each power by 16, so whole
 * words of keys obey it too, and one XOR makes 16 keys.
 */
struct t100_scrambler {
	u8 keys[T100_SEED_SIZE + T100_RUN_SIZE] __aligned(8);
	u32 pair;
	u32 ready;
	u32 tap;
};

/* The scrambler polynomial of a transmitter that has @role, for &struct baset1_lfsr. */
static inline u64 t100_scrambler_poly(enum baset1_role role)
{
	return BIT_ULL(T100_SCRAMBLER_CELLS) | BIT_ULL(role == BASET1_MASTER ? 13 : 20);
}

/* @cells is Scr[32:0] before the next shift, and not zero. */
void baset1_t100_scrambler_seed(struct t100_scrambler *scrambler, enum baset1_role role, u64 cells);

/* The keys of 16 pairs. @bits has Scr[0] of the 16 pairs before, and then theirs. */
u64 baset1_t100_keys(u32 bits);

/* Move the next key to the start of the buffer, and make @count keys ready. */
void baset1_t100_scrambler_refill(struct t100_scrambler *scrambler, u32 count);

/* Use up @count keys, at most %T100_RUN_PAIRS. They start at a whole byte, and are valid until
 * the next call. That call has to refill if @count is odd, so no more keys are made for it.
 */
static inline const u8 *t100_scrambler_take(struct t100_scrambler *scrambler, u32 count)
{
	const u8 *keys;

	if (unlikely(scrambler->pair % 2 || scrambler->pair + count > scrambler->ready))
		baset1_t100_scrambler_refill(scrambler, count % 2 ? count : T100_RUN_PAIRS);
	keys = scrambler->keys + scrambler->pair / 2;
	scrambler->pair += count;
	return keys;
}

/* rcv_max_timer (3.3.1.3), which is 1.08 ms. */
#define T100_RCV_MAX_PAIRS	36000
/* The idles that a search looks at. */
#define T100_HUNT_PAIRS		64
/* This many pairs of (0, 0) in a row are no signal. */
#define T100_SILENT_PAIRS	64

/* This many idles in a row make a TC10 signal. One symbol error and the keys after it can
 * pass for 33 idles of LPS.
 */
#define T100_SIGNAL_PAIRS	64

/* The bits of the keys that a TC10 signal inverts: Sd[1] for LPS, and Sd[0] for WUR. No source
 * that we have confirms these positions.
 */
static inline u64 t100_signal_bits(enum baset1_tc10_signal signal)
{
	if (likely(signal == BASET1_TC10_NO_SIGNAL))
		return 0;
	return signal == BASET1_TC10_LPS ? T100_LANES << 1 : T100_LANES;
}

enum t100_tx_state {
	T100_TX_IDLE,
	T100_TX_SSD,
	T100_TX_DATA,
	T100_TX_ESD,
};

/**
 * struct t100_tx - PCS Transmit; the caller may change @send_n to @gap between calls
 * @send_n: tx_mode is SEND_N, else SEND_I
 * @send_data: a frame may start; only in SEND_N
 * @rcvr_ok: loc_rcvr_status, for the idles to carry
 * @signal: what the idles of SEND_N carry besides
 * @reversed: negate each symbol
 * @swapped: send TB first
 * @error: tx_error: end the frame under way, or the next, with ERR_ESD
 * @gap: idle pairs after each ESD, or 0 for the MAC's 96 bit times on average
 * @mac: where frames come from
 * @scrambler: positioned at the next run
 * @keys: the key of each pair in @symbols
 * @state: the state in Figure 3-4
 * @left: pairs to go of a delimiter, or of the gap
 * @stuffed: stuff bits that no gap has made up for yet
 * @last_octet: the MAC has given the frame's last octet
 * @bit: the next bit of @octets to send
 * @bits: how many bits @octets holds
 * @octets: taken from the MAC
 * @made: pairs in @symbols
 * @symbols: the run last made
 */
struct t100_tx {
	bool send_n;
	bool send_data;
	bool rcvr_ok;
	enum baset1_tc10_signal signal;
	bool reversed;
	bool swapped;
	bool error;
	u32 gap;
	struct baset1_mac *mac;
	struct t100_scrambler scrambler;
	const u8 *keys;
	enum t100_tx_state state;
	u32 left;
	u32 stuffed;
	bool last_octet;
	u32 bit;
	u32 bits;
	u8 octets[T100_RUN_OCTETS];
	u32 made;
	u8 symbols[T100_RUN_SIZE];
};

/* Start the transmitter in SEND_I, with rcvr_ok clear. @cells is Scr[32:0] before the next
 * shift.
 */
void baset1_t100_tx_start(struct t100_tx *tx, struct baset1_mac *mac, enum baset1_role role,
			  u64 cells);
/* Make 1 to %T100_RUN_PAIRS pairs. @run keeps its start, and is valid until the next call. */
void baset1_t100_tx_pairs(struct t100_tx *tx, u32 count, struct baset1_run *run);

static inline bool t100_tx_between_frames(const struct t100_tx *tx)
{
	return tx->state == T100_TX_IDLE;
}

/**
 * struct t100_lock - all that it takes to read a stream
 * @role: the sender's role
 * @cells: the sender's Scr[32:0] before the next shift
 * @swapped: the sender sends TB first
 * @reversed: the pair's polarity is reversed
 * @polarity_known: if false, each preamble may change @reversed, until one is good
 * @send_n: the sender's idles are those of SEND_N
 * @rcvr_ok: the sender's receiver status, from its idles, if @reversed is right
 */
struct t100_lock {
	enum baset1_role role;
	u64 cells;
	bool swapped;
	bool reversed;
	bool polarity_known;
	bool send_n;
	bool rcvr_ok;
};

/**
 * struct t100_hunt - a search for idles; all zeros is a new one
 * @filled: symbols in @symbols
 * @symbols: a window, with one symbol more for the other pair boundary
 */
struct t100_hunt {
	u32 filled;
	u8 symbols[BASET1_PACKED_SIZE(2 * T100_HUNT_PAIRS) + 8];
};

/* Take symbols off @run until idles of either role are found, which any 257 symbols
 * of them ensure. Then the rest of @run starts with a pair, and @lock is for that
 * pair. Idles cannot tell the polarity: negating one only flips its status bit.
 */
bool baset1_t100_hunt_run(struct t100_hunt *hunt, struct baset1_run *run, struct t100_lock *lock);

enum t100_rx_state {
	T100_RX_IDLE,
	T100_RX_PREAMBLE,
	T100_RX_DATA,
};

/**
 * struct t100_rx - PCS Receive; the caller may read @locked to @heard
 * @locked: scr_status; once lost, only a new start brings it back
 * @silent: the lock was lost because the signal ended
 * @swapped: the sender sends TB first
 * @reversed: the pair's polarity is reversed; the caller may change this between calls
 * @polarity_known: if false, each preamble may change @reversed, until one is good
 * @rem_rcvr_ok: rem_rcvr_status, from the last idles that agreed
 * @heard: the last TC10 signal that has lasted long enough to count; for the caller to clear
 * @mac: where frames go
 * @counters: the counters to add to
 * @scrambler: positioned at the next piece of a run
 * @keys: the key of each pair in @symbols
 * @state: the state in Figure 3-7
 * @send_n: the kind of the last idle
 * @idle_ok: the receiver status bit of the last idle
 * @streak: idles in a row with the same status bit
 * @signal: the TC10 signal that the last idle seemed to carry
 * @signal_pairs: idles in a row that agree with @signal, up to %T100_SIGNAL_PAIRS
 * @false_carrier: the figure's BAD SSD: something is wrong, and has been counted
 * @since_idles: pairs since the last long streak
 * @zeros: pairs of (0, 0) that have just gone by
 * @frame_pairs: pairs of this frame, from its SSD on
 * @frame_start: line time of this frame's SSD
 * @now: line time of the next pair
 * @head: the bits of the preamble so far
 * @bits: how many bits @octets holds
 * @octets: decoded, and not yet given to the MAC
 * @odd: @symbols holds the first half of a pair
 * @symbols: a piece of the run, aligned
 */
struct t100_rx {
	bool locked;
	bool silent;
	bool swapped;
	bool reversed;
	bool polarity_known;
	bool rem_rcvr_ok;
	enum baset1_tc10_signal heard;
	struct baset1_mac *mac;
	struct baset1_counters *counters;
	struct t100_scrambler scrambler;
	const u8 *keys;
	enum t100_rx_state state;
	bool send_n;
	bool idle_ok;
	u32 streak;
	enum baset1_tc10_signal signal;
	u32 signal_pairs;
	bool false_carrier;
	u32 since_idles;
	u32 zeros;
	u32 frame_pairs;
	u64 frame_start;
	u64 now;
	u32 head;
	u32 bits;
	u8 octets[T100_RUN_OCTETS];
	bool odd;
	u8 symbols[T100_RUN_SIZE];
};

/* Start the receiver at the first symbol of a pair. If that lies inside a frame, the frame
 * is dropped.
 */
void baset1_t100_rx_start(struct t100_rx *rx, struct baset1_mac *mac,
			  struct baset1_counters *counters, const struct t100_lock *lock);
/* Take symbols off @run, which may be cut anywhere, until it ends or the lock is lost. */
void baset1_t100_rx_run(struct t100_rx *rx, struct baset1_run *run);
void baset1_t100_rx_stop(struct t100_rx *rx);

#endif /* BASET1_T100_PCS_H */
