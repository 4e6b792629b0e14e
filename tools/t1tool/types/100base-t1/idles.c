// SPDX-License-Identifier: GPL-2.0
/* A PHY locks in training, where Sd[0] gives it Scr[0] of one pair after another.
 * On a full line there are never 33 idles in a row. But an idle also shows Sd[2],
 * which is Scr[6] xor Scr[16] xor a constant. That gives the 16 bits from before
 * the gap, and leaves a test of the later idles that needs no state.
 */
#include "idles.h"

#define EARLIER		T100_WORD_PAIRS
#define SY2_NEAR_CELL	6
#define TESTED_PAIRS	(GAP_PAIRS - EARLIER)
/* Bits that a gap gives beyond the scrambler's state. */
#define SPARE_BITS	(EARLIER + GAP_PAIRS - T100_SCRAMBLER_CELLS)

#define BLOCK_WORDS	4
#define BLOCK_PAIRS	(BLOCK_WORDS * T100_WORD_PAIRS)
/* The places in a block where a whole gap can start. */
#define BLOCK_STARTS	(BLOCK_PAIRS - GAP_PAIRS + 1)

/* A signal that ends within so many pairs shows no whole preamble. */
#define LAST_PAIRS	(T100_DELIMITER_PAIRS + T100_WORD_PAIRS)

/* The preamble after the SSD, as far as a word of pairs holds it. */
#define PREAMBLE_BITS	0xaaaaaaaaaaaaULL

/* Past the end of the stream, they are (0, 0). */
static void load_words(const struct window *window, u64 position, u64 *words, u32 count)
{
	u8 symbols[BLOCK_WORDS * sizeof(u64)] = {};

	if (position < window->end)
		window_pack(window, position,
			    min_t(u64, 2 * count * T100_WORD_PAIRS, window->end - position),
			    symbols);
	for (u32 i = 0; i < count; i++)
		words[i] = t100_load(symbols + i * sizeof(u64));
}

static u64 load_pairs(const struct window *window, u64 position, bool swapped)
{
	u64 pairs;

	load_words(window, position, &pairs, 1);
	return swapped ? t100_swap(pairs) : pairs;
}

/* Scr[0] of the %EARLIER pairs before a gap, and then of its own. */
static u64 recover_bits(u64 sd0, u64 sy2)
{
	u64 known = (sd0 & (BIT_ULL(GAP_PAIRS) - 1)) << EARLIER, bits = known;

	/* The first six rest on what the first round finds. */
	for (int round = 0; round < 2; round++)
		bits = known | (u16)(sy2 ^ bits >> (EARLIER - SY2_NEAR_CELL));
	return bits;
}

static struct baset1_lfsr first_state(u64 bits, enum baset1_role role)
{
	return (struct baset1_lfsr){
		.poly = t100_scrambler_poly(role),
		.history = bits & (BIT_ULL(T100_SCRAMBLER_CELLS) - 1),
	};
}

static bool obeys(u64 bits, enum baset1_role role)
{
	struct baset1_lfsr lfsr = first_state(bits, role);

	return baset1_lfsr_peek(&lfsr, SPARE_BITS) == bits >> T100_SCRAMBLER_CELLS;
}

static bool gap_matches(const struct window *window, const struct idle_lock *lock, u64 bits)
{
	const struct t100_lock *pcs = &lock->pcs;

	for (u32 done = 0; done < GAP_PAIRS; done += T100_WORD_PAIRS) {
		u64 heard = load_pairs(window, lock->start + 2 * done, pcs->swapped);
		u64 idles = t100_idles(baset1_t100_keys(bits >> done), pcs->send_n, pcs->rcvr_ok);

		if (t100_first(heard ^ idles, min(GAP_PAIRS - done, T100_WORD_PAIRS)))
			return false;
	}
	return true;
}

/* One gap in 2048 fits both roles. A later one decides, and is followed back. */
static bool try_gap(const struct window *window, struct idle_lock *lock, u64 bits)
{
	bool master = obeys(bits, BASET1_MASTER);

	if (master == obeys(bits, BASET1_SLAVE))
		return false;
	lock->pcs.role = master ? BASET1_MASTER : BASET1_SLAVE;
	for (int send_n = 0; send_n < 2; send_n++) {
		lock->pcs.send_n = send_n;
		if (gap_matches(window, lock, bits))
			return true;
	}
	return false;
}

/* The keys of the pair that @lfsr has just made, and of no other. */
static u64 last_keys(const struct baset1_lfsr *lfsr)
{
	return baset1_t100_keys(lfsr->history >> (T100_SCRAMBLER_CELLS - 1 - EARLIER));
}

/* Whether a preamble is at @position, in either polarity. @lfsr is before its SSD. */
static bool is_preamble(const struct window *window, u64 position, bool swapped,
			struct baset1_lfsr lfsr)
{
	u64 sd = t100_demap(load_pairs(window, position, swapped)), wrong;

	for (u32 i = 0; i < T100_DELIMITER_PAIRS + T100_WORD_PAIRS; i++)
		baset1_lfsr_next(&lfsr, 1);
	wrong = t100_gather(sd ^ baset1_t100_keys(lfsr.history >> 1)) ^ PREAMBLE_BITS;
	return !wrong || wrong == BIT_ULL(3 * T100_WORD_PAIRS) - 1;
}

static void step_back(struct baset1_lfsr *lfsr)
{
	const unsigned int newest = T100_SCRAMBLER_CELLS - 1;
	u64 oldest = lfsr->history >> newest ^ lfsr->history >> (newest - __ffs64(lfsr->poly));

	lfsr->history = (lfsr->history & ~BIT_ULL(newest)) << 1 | (oldest & 1);
}

static bool is_idle(u64 pairs, u64 keys)
{
	for (unsigned int kind = 0; kind < 4; kind++)
		if (!t100_first(pairs ^ t100_idles(keys, kind & 1, kind & 2), 1))
			return true;
	return false;
}

/* Move back over idles and frames, but not over silence, where the PCS would stop. The
 * gaps before may be cut, or have errors. Returns whether it passed a preamble.
 */
static bool go_back(const struct window *window, struct idle_lock *lock, u64 bits)
{
	struct baset1_lfsr lfsr = first_state(bits, lock->pcs.role);
	u64 at = lock->start + 2 * (T100_SCRAMBLER_CELLS - EARLIER), state = 0;
	u32 streak = T100_WORD_PAIRS, zeros = 0;
	bool had_preamble = false;

	while (at >= window->first + 2 && at + 2 * T100_RCV_MAX_PAIRS > lock->start) {
		u64 pairs = load_pairs(window, at -= 2, lock->pcs.swapped);
		bool starts_frame;

		zeros = t100_first(pairs, 1) ? 0 : zeros + 1;
		if (zeros >= T100_SILENT_PAIRS)
			break;
		streak = is_idle(pairs, last_keys(&lfsr)) ? streak + 1 : 0;
		step_back(&lfsr);
		starts_frame = !t100_first(pairs, T100_DELIMITER_PAIRS) &&
			       is_preamble(window, at + 2 * T100_DELIMITER_PAIRS, lock->pcs.swapped,
					   lfsr);
		had_preamble |= starts_frame;
		if (streak >= T100_WORD_PAIRS || starts_frame) {
			lock->start = at;
			state = lfsr.history;
		}
	}
	lock->pcs.cells = baset1_bits_reverse(state, T100_SCRAMBLER_CELLS);
	return had_preamble;
}

/* A gap leaves few bits to check, and bytes that repeat or hardly change can pass for
 * one. So the scrambler must go on, through more idles or into a frame's preamble. Where the
 * signal ends first, the preamble of an earlier frame will do.
 */
static bool goes_on(const struct window *window, const struct idle_lock *lock, u64 bits)
{
	const struct t100_lock *pcs = &lock->pcs;
	struct baset1_lfsr lfsr = first_state(bits, pcs->role);
	struct idle_lock earlier = *lock;

	for (u32 i = T100_SCRAMBLER_CELLS - EARLIER; i < SURE_PAIRS; i++) {
		u64 at = lock->start + 2 * i, pairs = load_pairs(window, at, pcs->swapped);

		if (!t100_first(pairs, T100_DELIMITER_PAIRS) &&
		    is_preamble(window, at + 2 * T100_DELIMITER_PAIRS, pcs->swapped, lfsr))
			return true;
		baset1_lfsr_next(&lfsr, 1);
		if (t100_first(pairs ^ t100_idles(last_keys(&lfsr), pcs->send_n, pcs->rcvr_ok), 1))
			return !load_pairs(window, at + 2 * LAST_PAIRS, false) &&
			       go_back(window, &earlier, bits);
	}
	return true;
}

/* A bit for each place where @count bits in a row of @bits start. */
static u64 runs_of(u64 bits, unsigned int count)
{
	while (--count)
		bits &= bits >> 1;
	return bits;
}

/* @lock comes with the block's position and pair order. @bits gets recover_bits()'s. */
static bool search_block(const struct window *window, const u64 *words, struct idle_lock *lock,
			 u64 *bits)
{
	u64 sd0 = 0, sd2 = 0, status, starts, block = lock->start;

	for (u32 i = 0; i < BLOCK_WORDS; i++) {
		u64 pairs = lock->pcs.swapped ? t100_swap(words[i]) : words[i];

		sd0 |= t100_lane_bits(t100_idle_sd0(pairs)) << i * T100_WORD_PAIRS;
		sd2 |= t100_lane_bits(t100_idle_sd2(pairs)) << i * T100_WORD_PAIRS;
	}
	status = (sd2 ^ sd0 << SY2_NEAR_CELL ^ sd0 << EARLIER) >> EARLIER;
	starts = runs_of(~(status ^ status >> 1), TESTED_PAIRS - 1) & (BIT_ULL(BLOCK_STARTS) - 1);

	for (; starts; starts &= starts - 1) {
		unsigned int first = __ffs64(starts);

		lock->start = block + 2 * first;
		lock->pcs.rcvr_ok = status >> first & 1;
		*bits = recover_bits(sd0 >> first, (lock->pcs.rcvr_ok ? ~sd2 : sd2) >> first);
		if (try_gap(window, lock, *bits) && goes_on(window, lock, *bits))
			return true;
	}
	return false;
}

static bool search_orders(const struct window *window, unsigned int roles, u64 block,
			  struct idle_lock *lock, u64 *bits)
{
	u64 words[BLOCK_WORDS];

	load_words(window, block, words, BLOCK_WORDS);
	if (!memchr_inv(words, 0, sizeof(words)))
		return false;
	for (int swapped = 0; swapped < 2; swapped++) {
		*lock = (struct idle_lock){ .start = block, .pcs.swapped = swapped };
		if (search_block(window, words, lock, bits) && roles & BIT(lock->pcs.role))
			return true;
	}
	return false;
}

bool idle_search(const struct window *window, unsigned int roles, u64 from, u64 to,
		 struct idle_lock *lock)
{
	u64 bits;

	for (u64 block = from; block + 2 * GAP_PAIRS <= to; block += 2 * BLOCK_STARTS) {
		if (!search_orders(window, roles, block, lock, &bits) &&
		    !search_orders(window, roles, block + 1, lock, &bits))
			continue;
		lock->end = lock->start + 2 * GAP_PAIRS;
		if (lock->end > to)
			return false;
		go_back(window, lock, bits);
		return true;
	}
	return false;
}
