// SPDX-License-Identifier: GPL-2.0
/* Tests a guess at the RS frames' boundary, scrambler and polarity. */
#include <assert.h>

#include "line/1000base-t1/fec.h"
#include "line/1000base-t1/pcs.h"
#include "line/oam.h"
#include "lock.h"

#define PERIOD			T1000_SEED_MAX
/* This many RS frames move the scrambler as far as one pair of symbols does. */
#define FRAMES_PER_PAIR		30267
static_assert(FRAMES_PER_PAIR * (T1000_FRAME_SYMBOLS / 2) % PERIOD == 1, "not the inverse");

/* See lock_confirm(). */
#define MAX_SHIFT		2
#define MAX_PARITY_ZEROS	8
#define UNCORRECTABLE_COST	(T1000_RS_PARITY + T1000_BLOCKS)

/* Idles and constant payloads repeat after a block, which is this many RS symbols. */
#define BLOCK_RS_SYMBOLS	(T1000_BLOCK_BITS / T1000_RS_BITS)
#define MAX_PARITY_REPEATS	8

/* baset1_t1000_scrambler_seed() searches the sequence, and a search needs it often. */
static struct t1000_scrambler origins[BASET1_ROLES];
static u16 frames_to_state[BASET1_ROLES][PERIOD + 1];
static const struct baset1_impl *impl;

void lock_tables_init(void)
{
	impl = baset1_impl_find(NULL);
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		struct t1000_scrambler scrambler;

		baset1_t1000_scrambler_seed(&origins[role], role, 1);
		scrambler = origins[role];
		for (unsigned int frames = 0; frames < PERIOD; frames++) {
			frames_to_state[role][baset1_t1000_scrambler_state(&scrambler)] = frames;
			baset1_t1000_scrambler_skip(&scrambler, 1);
		}
	}
}

void lock_init(struct lock *lock, u64 start, enum baset1_role role, u16 state)
{
	*lock = (struct lock){ .start = start, .role = role, .scrambler = origins[role] };
	baset1_t1000_scrambler_skip(&lock->scrambler, frames_to_state[role][state]);
}

/* Move by an even number of @symbols, and the scrambler with it. */
void lock_move(struct lock *lock, int symbols)
{
	lock->start += symbols;
	baset1_t1000_scrambler_skip(&lock->scrambler, symbols / 2 % PERIOD * FRAMES_PER_PAIR);
}

void lock_load(const struct window *window, u64 start, struct t1000_symbols *symbols)
{
	window_pack(window, start, T1000_FRAME_SYMBOLS,
		    symbols->bytes + T1000_LEAD_SYMBOLS / BASET1_SYMBOLS_PER_BYTE);
}

/* A start before the stream's has wrapped, and is past its end. */
static bool in_window(const struct lock *lock, const struct window *window)
{
	return lock->start >= window->first && lock->start < window->end &&
	       window->end - lock->start >= T1000_FRAME_SYMBOLS;
}

static bool descramble(const struct lock *lock, const struct window *window,
		       struct t1000_frame *frame)
{
	struct t1000_symbols symbols = {};

	if (!in_window(lock, window))
		return false;
	lock_load(window, lock->start, &symbols);
	t1000_routines(impl)->demap(&symbols, lock->reversed,
				    t1000_scrambler_mask(&lock->scrambler), frame);
	t1000_frame_trim(frame);
	return true;
}

static bool correct(const struct lock *lock, const struct window *window,
		    struct t1000_frame *frame, struct t1000_corrections *corrections)
{
	return descramble(lock, window, frame) && baset1_t1000_fec_decode(impl, frame, corrections);
}

/* One RS symbol of the frame at the lock's start, as descramble() would give it. */
static u16 descramble_one(const struct lock *lock, const struct window *window, unsigned int index)
{
	const s8 *levels = window_at(window, lock->start + index * RS_SYMBOL_LENGTH);
	u16 symbol = baset1_bits_get(t1000_scrambler_mask(&lock->scrambler),
				     T1000_RS_POSITION(index), T1000_RS_BITS);

	for (unsigned int bit = 0; bit < T1000_RS_BITS; bit += 3, levels += 2)
		symbol ^= demap_pair_as(levels, lock->reversed) << bit;
	return symbol;
}

/* A quick test before a correction, which is slow to fail: parity looks random, and much
 * data does not.
 */
bool lock_may_end_in_parity(const struct lock *lock, const struct window *window)
{
	u16 parity[T1000_RS_PARITY];
	unsigned int repeats = 0;

	if (!in_window(lock, window))
		return false;
	for (unsigned int i = 0; i < T1000_RS_PARITY && repeats <= MAX_PARITY_REPEATS; i++) {
		parity[i] = descramble_one(lock, window, T1000_RS_DATA + i);
		repeats += i >= BLOCK_RS_SYMBOLS && parity[i] == parity[i - BLOCK_RS_SYMBOLS];
	}
	return repeats <= MAX_PARITY_REPEATS;
}

/* Whether the RS frame at the lock's start is there, and correctable. */
bool lock_frame_is_good(const struct lock *lock, const struct window *window)
{
	struct t1000_frame frame = {};
	struct t1000_corrections corrections;

	return correct(lock, window, &frame, &corrections);
}

/* An RS frame at any boundary overlaps two of the lock's, and the FEC corrects the errors of
 * both. An RS symbol at any boundary is made of whole pairs, so pairs are what is counted.
 */
#define MAX_WRONG_PAIRS	(T1000_RS_PARITY / 4)

/* Whether the RS frame at the lock's start is there, and is zeros but for a few errors. */
bool lock_frame_is_zeros(const struct lock *lock, const struct window *window)
{
	struct t1000_frame frame = {};
	const u8 *end = frame.bytes + DIV_ROUND_UP(T1000_RS_POSITION(T1000_RS_LENGTH), 8);
	const u8 *wrong = frame.bytes + T1000_LEAD_BITS / 8;
	unsigned int wrong_pairs = 0;

	if (!descramble(lock, window, &frame))
		return false;
	while ((wrong = memchr_inv(wrong, 0, end - wrong))) {
		unsigned int bit = 8 * (wrong - frame.bytes) + __ffs64(*wrong);

		if (++wrong_pairs > MAX_WRONG_PAIRS)
			return false;
		bit -= (bit - T1000_LEAD_BITS) % 3;
		baset1_bits_xor(frame.bytes, bit, baset1_bits_get(frame.bytes, bit, 3));
	}
	return true;
}

/* The OAM symbol of the refresh that ends the frame period at the lock's start, or
 * %BASET1_OAM_LOST if that is not correctable.
 */
u16 lock_read_refresh(const struct lock *lock, const struct window *window)
{
	struct t1000_symbols symbols = {};
	static struct baset1_mac mac;
	struct t1000_rx rx = {
		.mac = &mac, .scrambler = lock->scrambler, .reversed = lock->reversed
	};

	mac.impl = impl;
	lock_load(window, lock->start, &symbols);
	return baset1_t1000_rx_refresh(&rx, &symbols) ? t1000_frame_oam(&rx.frame) :
							BASET1_OAM_LOST;
}

static unsigned int invalid_blocks(const struct t1000_frame *frame, struct baset1_gmii *gmii)
{
	enum pointers pointers = POINTERS_UNKNOWN;
	bool ready = true;

	return pointers_decode(frame, gmii, &ready, &pointers);
}

/* How many errors the line must have had, if the lock is right. At a wrong boundary, idles
 * among zeros can pass for data, so a frame without idles costs a little more.
 */
static int frame_cost(const struct lock *lock, const struct window *window)
{
	struct t1000_frame frame = {};
	struct t1000_corrections corrections;
	struct baset1_gmii gmii;
	int cost;

	if (!correct(lock, window, &frame, &corrections))
		return UNCORRECTABLE_COST;
	cost = corrections.symbols + invalid_blocks(&frame, &gmii);
	return cost + !memchr(gmii.kind, BASET1_GMII_IDLE, T1000_FRAME_OCTETS);
}

/* Whether a boundary @shift RS symbols away explains the next frames better. */
static bool rival_wins(struct lock lock, const struct window *window, int shift, bool wins_ties)
{
	struct lock rival = lock;
	bool compared = false;
	int lead = 0;

	lock_move(&rival, shift * RS_SYMBOL_LENGTH);
	for (unsigned int i = 0; i < LOCK_CONFIRM_FRAMES; i++) {
		if (in_window(&lock, window) && in_window(&rival, window)) {
			lead += frame_cost(&lock, window) - frame_cost(&rival, window);
			compared = true;
		}
		lock_move(&lock, T1000_FRAME_SYMBOLS);
		lock_move(&rival, T1000_FRAME_SYMBOLS);
	}
	return lead > 0 || (!lead && compared && wins_ties);
}

static unsigned int parity_zeros(const struct t1000_frame *frame)
{
	unsigned int count = 0;

	for (unsigned int i = T1000_RS_DATA; i < T1000_RS_LENGTH; i++)
		count += !t1000_frame_get(frame, i);
	return count;
}

static int trailing_zeros(const struct t1000_frame *frame)
{
	int count = 0;

	while (count < T1000_RS_LENGTH && !t1000_frame_get(frame, T1000_RS_LENGTH - 1 - count))
		count++;
	return count;
}

/**
 * lock_confirm() - whether the RS frame at a lock's start proves it right
 * @lock: the guess
 * @window: the symbols
 *
 * To be correctable is not enough. The code is a shortened cyclic one, so a
 * codeword that starts with zeros, as a payload of zeros makes it, is still one
 * when it is read late. Those zeros then stand where the parity should, last of
 * all unless the cycle has brought a few symbols round after them. True parity
 * has hardly any. Boundaries within %MAX_SHIFT are shown apart by trying them.
 *
 * Return: true if the lock is right.
 */
bool lock_confirm(const struct lock *lock, const struct window *window)
{
	struct t1000_frame frame = {};
	struct t1000_corrections corrections;
	struct baset1_gmii gmii;
	int zeros;

	if (!correct(lock, window, &frame, &corrections) || invalid_blocks(&frame, &gmii))
		return false;
	zeros = trailing_zeros(&frame);
	if (zeros > MAX_SHIFT || parity_zeros(&frame) > MAX_PARITY_ZEROS)
		return false;

	for (int shift = 1; shift <= zeros; shift++)
		if (rival_wins(*lock, window, -shift, true))
			return false;
	for (int shift = 1; shift <= MAX_SHIFT && !t1000_frame_get(&frame, shift - 1); shift++)
		if (rival_wins(*lock, window, shift, false))
			return false;
	return true;
}

/* The text of 97.3.2.2.5 allows two readings of the pointers in an 81B block.
 *
 * The readings agree on a block's first pointer. A gap between frames tells them
 * apart: its relative pointers are all 0, which as an index would point backwards.
 */

#define INDEX_BITS	4
#define NO_INDEX	GENMASK(INDEX_BITS - 1, 0)

/* @payload is the position of the bit after a control block's header. */
static void make_block_absolute(u8 *bytes, unsigned int payload)
{
	bool more = true;

	for (unsigned int n = 0; more && n < T1000_BLOCK_OCTETS; n++) {
		unsigned int pointer = payload + 8 * n;
		unsigned int distance = baset1_bits_get(bytes, pointer, INDEX_BITS);

		more = baset1_bits_get(bytes, pointer + INDEX_BITS, 1);
		n += distance;
		baset1_bits_xor(bytes, pointer, distance ^ min_t(unsigned int, n, NO_INDEX));
	}
}

static void make_frame_absolute(struct t1000_frame *frame)
{
	for (unsigned int block = 0; block < T1000_BLOCKS; block++) {
		unsigned int header = block_header(block);

		if (baset1_bits_get(frame->bytes, header, 1))
			make_block_absolute(frame->bytes, header + 1);
	}
}

static enum pointers likelier(struct t1000_frame frame)
{
	unsigned int absolute, relative;
	struct baset1_gmii scratch;
	bool ready = true;

	absolute = baset1_t1000_blocks_decode(&frame, &scratch, &ready);
	make_frame_absolute(&frame);
	relative = baset1_t1000_blocks_decode(&frame, &scratch, &ready);
	if (absolute == relative)
		return POINTERS_UNKNOWN;
	return absolute < relative ? POINTERS_ABSOLUTE : POINTERS_RELATIVE;
}

void pointers_make_absolute(struct t1000_frame *frame, enum pointers *pointers)
{
	if (*pointers == POINTERS_UNKNOWN)
		*pointers = likelier(*frame);
	if (*pointers == POINTERS_RELATIVE)
		make_frame_absolute(frame);
}

unsigned int pointers_decode(const struct t1000_frame *frame, struct baset1_gmii *gmii,
			     bool *ready, enum pointers *pointers)
{
	struct t1000_frame absolute = *frame;

	pointers_make_absolute(&absolute, pointers);
	return baset1_t1000_blocks_decode(&absolute, gmii, ready);
}

const char *pointers_name(enum pointers pointers)
{
	if (pointers == POINTERS_UNKNOWN)
		return NULL;
	return pointers == POINTERS_ABSOLUTE ? "absolute" : "relative";
}
