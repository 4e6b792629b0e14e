// SPDX-License-Identifier: GPL-2.0
/* Four ways to find a lock in symbols of which nothing is known. */
#include <limits.h>
#include <stdlib.h>

#include "line/oam.h"
#include "line/rs.h"
#include "lock.h"

/* Finds an RS frame without errors, whatever it carries, by its parity.
 *
 * Take 450 RS symbols modulo seven of the generator's factors. A codeword leaves
 * nothing, so a scrambled one leaves the remainder of the scrambler's mask, and
 * that is linear in the 15 bits of state. A reversed pair XORs each three bits
 * with one constant, and so adds a constant remainder.
 *
 * The remainder has 63 bits and rolls along the line like a CRC. Cancelling the
 * state from it leaves a residue, which is 0 or that constant's at a boundary.
 */

#define FIELD_POLY	(BIT(9) | BIT(4) | BIT(0))
#define FIELD_SIZE	BIT(T1000_RS_BITS)
#define FACTORS		7
#define TOP_SHIFT	((FACTORS - 1) * T1000_RS_BITS)
/* What Table 97-2 makes of a reversed pair, in one RS symbol. */
#define REVERSAL	0666

/* A @remainder and the @state that leaves it. No later row has its lowest bit. */
struct row {
	u64 remainder;
	u16 state;
};

static struct {
	u64 overflow[FIELD_SIZE];
	u64 leaving[FIELD_SIZE];
	u64 reversal;
	struct row rows[BASET1_ROLES][T1000_SEED_BITS];
	/* 32 bits for each role. */
	u64 residue[FACTORS][FIELD_SIZE];
} tables;

static u64 shift_in(u64 remainder, u16 symbol)
{
	return ((remainder & (BIT_ULL(TOP_SHIFT) - 1)) << T1000_RS_BITS | symbol) ^
	       tables.overflow[remainder >> TOP_SHIFT];
}

/* Cancel all of the remainder that a state of @role's scrambler explains. */
static struct row reduce(enum baset1_role role, struct row row)
{
	for (unsigned int i = 0; i < T1000_SEED_BITS; i++) {
		const struct row *pivot = &tables.rows[role][i];

		if (row.remainder & pivot->remainder & -pivot->remainder) {
			row.remainder ^= pivot->remainder;
			row.state ^= pivot->state;
		}
	}
	return row;
}

static u64 residues(u64 remainder)
{
	u64 sum = 0;

#pragma GCC unroll 8
	for (unsigned int i = 0; i < FACTORS; i++)
		sum ^= tables.residue[i][(remainder >> (i * T1000_RS_BITS)) % FIELD_SIZE];
	return sum;
}

static void init_division(void)
{
	static struct baset1_rs code;

	baset1_rs_init(&code, FIELD_POLY, T1000_RS_LENGTH, FACTORS);
	for (u16 symbol = 0; symbol < FIELD_SIZE; symbol++) {
		u64 *overflow = &tables.overflow[symbol];
		u16 parity[FACTORS];

		baset1_rs_encode(&code, &symbol, 1, parity);
		for (unsigned int i = 0; i < FACTORS; i++)
			*overflow = *overflow << T1000_RS_BITS | parity[i];
	}

	for (u16 symbol = 0; symbol < FIELD_SIZE; symbol++)
		tables.leaving[symbol] = symbol;
	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++) {
		for (u16 symbol = 0; symbol < FIELD_SIZE; symbol++)
			tables.leaving[symbol] = shift_in(tables.leaving[symbol], 0);
		tables.reversal = shift_in(tables.reversal, REVERSAL);
	}
}

static u64 mask_remainder(enum baset1_role role, u16 state)
{
	u64 remainder = 0;
	struct lock lock;
	const u8 *mask;

	lock_init(&lock, 0, role, state);
	mask = t1000_scrambler_mask(&lock.scrambler);
	for (unsigned int i = 0; i < T1000_RS_LENGTH; i++)
		remainder = shift_in(remainder,
				     baset1_bits_get(mask, T1000_RS_POSITION(i), T1000_RS_BITS));
	return remainder;
}

static void init_role(enum baset1_role role)
{
	for (unsigned int i = 0; i < T1000_SEED_BITS; i++)
		tables.rows[role][i] = reduce(role,
					      (struct row){ mask_remainder(role, BIT(i)), BIT(i) });

	for (unsigned int i = 0; i < FACTORS; i++) {
		for (u64 symbol = 0; symbol < FIELD_SIZE; symbol++) {
			struct row row = { .remainder = symbol << (i * T1000_RS_BITS) };
			u64 rest = reduce(role, row).remainder;

			tables.residue[i][symbol] |= (u64)(u32)(rest ^ rest >> 32) << (32 * role);
		}
	}
}

void parity_search_init(void)
{
	init_division();
	init_role(BASET1_MASTER);
	init_role(BASET1_SLAVE);
}

static bool try_remainder(const struct search *search, u64 start, u64 remainder, struct lock *lock)
{
	for (unsigned int i = 0; i < 2 * BASET1_ROLES; i++) {
		enum baset1_role role = i / 2;
		bool reversed = i % 2;
		struct row row = { .remainder = remainder ^ (reversed ? tables.reversal : 0) };

		row = reduce(role, row);
		if (row.remainder || !row.state || !(search->roles & BIT(role)))
			continue;
		lock_init(lock, start, role, row.state);
		lock->reversed = reversed;
		if (lock_confirm(lock, search->window))
			return true;
	}
	return false;
}

static bool either_half_is_zero(u64 word)
{
	return !(u32)word || !(word >> 32);
}

/* The RS symbol that would start at each position. */
static void demap_everywhere(const s8 *levels, u32 count, u16 *symbols)
{
	u16 last[2] = {};

	for (u32 i = 0; i + 2 <= count; i++) {
		u16 symbol = last[0] >> 3 | demap_pair(levels + i) << 6;

		last[0] = last[1];
		last[1] = symbol;
		if (i >= RS_SYMBOL_LENGTH - 2)
			symbols[i - (RS_SYMBOL_LENGTH - 2)] = symbol;
	}
}

bool parity_search(const struct search *search, struct lock *lock)
{
	/* Zeros lead, to leave the remainders while the first frame enters. */
	static u16 symbols[T1000_FRAME_SYMBOLS + SEARCH_SPAN];
	u64 remainders[RS_SYMBOL_LENGTH] = {}, reversal = residues(tables.reversal);
	u32 count = search->to - search->from, last_hit = 0;

	demap_everywhere(window_at(search->window, search->from), count,
			 symbols + T1000_FRAME_SYMBOLS);

	for (u32 i = 0, end = RS_SYMBOL_LENGTH; end <= count; i++, end++) {
		u64 *remainder = &remainders[i % RS_SYMBOL_LENGTH];
		bool only_zeros;
		u64 residue;

		*remainder = shift_in(*remainder, symbols[T1000_FRAME_SYMBOLS + i]) ^
			     tables.leaving[symbols[i]];
		residue = residues(*remainder);
		if (!either_half_is_zero(residue) && !either_half_is_zero(residue ^ reversal))
			continue;

		/* Scrambled zeros match at every pair, and show no boundary. */
		only_zeros = end == last_hit + 2;
		last_hit = end;
		if (end < T1000_FRAME_SYMBOLS || only_zeros)
			continue;
		if (try_remainder(search, search->from + end - T1000_FRAME_SYMBOLS, *remainder,
				  lock))
			return true;
	}
	return false;
}

/* Finds the scrambler under errors, by the header bits of the blocks.
 *
 * An RS frame is as long as 50 blocks, so the headers keep to one grid across
 * frames, 45 in every 50 places. Whatever the traffic, a header mostly equals
 * the one before: frames and gaps both span blocks. The XOR of two neighbours on
 * the line is therefore mostly the XOR of two scrambler bits, which is linear in
 * the state. One Walsh-Hadamard transform counts the agreements of all 32767
 * states at once. The FEC then picks the boundary and the polarity.
 */

#define STATES		(T1000_SEED_MAX + 1)
#define FRAME_PLACES	(T1000_FRAME_SYMBOLS / BLOCK_LENGTH)
#define PLACES		(SEARCH_SPAN / BLOCK_LENGTH)
/* Loops of this fixed length become vector instructions. */
#define LANES		32

/* Squares of standard deviations: a rare chance, and beyond chance. */
#define LIKELY_SIGMA2	30
#define CERTAIN_SIGMA2	64
/* Bounds the time spent on a signal that is too noisy to correct. */
#define MAX_TRIES	6000
/* Coprime to SEARCH_FRAMES: the first tries are spread over the span. */
#define FRAME_STRIDE	7

/* The best state for one grid and role. @score is agreements less disagreements. */
struct peak {
	struct lock lock;
	int score;
};

/* The bits of state whose XOR is that of the masks at a place and the next. */
static u16 taps[BASET1_ROLES][PLACES];
static short signs[LANES][LANES];

static bool first_mask_bit(const struct lock *lock)
{
	return baset1_bits_get(t1000_scrambler_mask(&lock->scrambler), T1000_LEAD_BITS, 1);
}

static void init_taps(enum baset1_role role, u16 state_bit)
{
	struct lock lock;

	lock_init(&lock, 0, role, state_bit);
	for (unsigned int place = 0; place < PLACES; place++) {
		bool before = first_mask_bit(&lock);

		lock_move(&lock, BLOCK_LENGTH);
		if (before != first_mask_bit(&lock))
			taps[role][place] |= state_bit;
	}
}

void header_search_init(void)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		for (unsigned int bit = 0; bit < T1000_SEED_BITS; bit++)
			init_taps(role, BIT(bit));

	for (unsigned int i = 0; i < LANES; i++)
		for (unsigned int j = 0; j < LANES; j++)
			signs[i][j] = hweight16(i & j) % 2 ? -1 : 1;
}

/* Votes are few, so each gets the transform's first stages as it is cast. */
static void vote(short *scores, u16 tap, short sign)
{
	short *group = scores + tap / LANES * LANES;

	for (unsigned int i = 0; i < LANES; i++)
		group[i] += sign * signs[tap % LANES][i];
}

static void butterflies(short *restrict low, short *restrict high)
{
	for (unsigned int i = 0; i < LANES; i++) {
		short sum = low[i] + high[i];

		high[i] = low[i] - high[i];
		low[i] = sum;
	}
}

static void finish_transform(short *scores)
{
	for (size_t half = LANES; half < STATES; half *= 2)
		for (size_t group = 0; group < STATES; group += 2 * half)
			for (size_t i = group; i < group + half; i += LANES)
				butterflies(scores + i, scores + i + half);
}

/* A scrambler is never in state 0, which a constant signal would favour. */
static u16 best_state(short *scores)
{
	short best = SHRT_MIN;
	u16 state = 1;

	scores[0] = SHRT_MIN;
	for (size_t i = 0; i < STATES; i++)
		best = max(best, scores[i]);
	while (scores[state] != best)
		state++;
	return state;
}

/* A header is the first bit of its pair, which a reversed pair leaves alone. */
static void find_peak(const struct search *search, u64 start, enum baset1_role role,
		      int votes, struct peak *peak)
{
	const s8 *levels = window_at(search->window, start);
	static short scores[STATES];
	u16 state;

	memset(scores, 0, sizeof(scores));
	for (int place = 0; place < votes; place++, levels += BLOCK_LENGTH)
		vote(scores, taps[role][place],
		     (demap_pair(levels) ^ demap_pair(levels + BLOCK_LENGTH)) & 1 ? -1 : 1);
	finish_transform(scores);

	state = best_state(scores);
	peak->score = scores[state];
	lock_init(&peak->lock, start, role, state);
}

/* With the votes of one RS frame, even the right state is not far above chance. */
static bool worth_trying(int score, int votes)
{
	return score * score > LIKELY_SIGMA2 * votes || 2 * score > votes;
}

static int stronger_first(const void *a, const void *b)
{
	return ((const struct peak *)b)->score - ((const struct peak *)a)->score;
}

/* A strong peak has weaker ones where symbols are paired wrongly. */
static size_t drop_echoes(struct peak *peaks, size_t count)
{
	size_t kept = 0;

	for (size_t i = 0; i < count; i++)
		if (peaks[i].lock.role == peaks->lock.role &&
		    peaks[i].lock.start % 2 == peaks->lock.start % 2)
			peaks[kept++] = peaks[i];
	return kept;
}

/* Idles and constant payloads make peaks beside the headers' grid too. */
static size_t find_peaks(struct search *search, struct peak *peaks)
{
	int votes = (search->to - search->from - 1) / BLOCK_LENGTH - 1;
	size_t count = 0;

	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		if (!(search->roles & BIT(role)))
			continue;
		for (unsigned int grid = 0; grid < BLOCK_LENGTH; grid++) {
			struct peak *peak = &peaks[count];

			find_peak(search, search->from + grid, role, votes, peak);
			count += worth_trying(peak->score, votes);
		}
	}
	qsort(peaks, count, sizeof(*peaks), stronger_first);
	if (!count || peaks->score * peaks->score <= CERTAIN_SIGMA2 * votes)
		return count;
	search->heard_scrambler = true;
	return drop_echoes(peaks, count);
}

/* Try each boundary on the peak's grid, in one frame's length of the search. */
static bool try_boundaries(const struct search *search, const struct peak *peak,
			   unsigned int frame, unsigned int *tries, struct lock *lock)
{
	*lock = peak->lock;
	lock_move(lock, frame * T1000_FRAME_SYMBOLS);

	for (unsigned int place = 0; place < FRAME_PLACES; place++) {
		if (lock->start + T1000_FRAME_SYMBOLS > search->to)
			break;
		for (unsigned int reversed = 0; reversed < 2; reversed++) {
			lock->reversed = reversed;
			if (!lock_may_end_in_parity(lock, search->window))
				continue;
			++*tries;
			if (lock_confirm(lock, search->window))
				return true;
		}
		lock_move(lock, BLOCK_LENGTH);
	}
	return false;
}

bool header_search(struct search *search, struct lock *lock)
{
	struct peak peaks[BASET1_ROLES * BLOCK_LENGTH];
	size_t count = find_peaks(search, peaks);
	unsigned int tries = 0;

	for (unsigned int turn = 1; turn <= SEARCH_FRAMES; turn++)
		for (size_t i = 0; i < count && tries < MAX_TRIES; i++)
			if (try_boundaries(search, &peaks[i], turn * FRAME_STRIDE % SEARCH_FRAMES,
					   &tries, lock))
				return true;
	return false;
}

/* Finds the scrambler where it has only zeros to scramble. The line then carries
 * its sequence bare: 15 bits are the state, and those after them prove it.
 */

#define PAIRS		(T1000_FIND_BITS / 3)
/* Odd, so that symbols are paired both ways. */
#define STRIDE		19
/* What Table 97-2 makes of reversed pairs. */
#define REVERSED_PAIRS	06666666666666666666ULL

static bool is_sequence(const struct search *search, u64 start, u64 bits, struct lock *lock)
{
	u16 state = baset1_bits_reverse(bits, T1000_SEED_BITS);

	for (enum baset1_role role = 0; state && role < BASET1_ROLES; role++) {
		u64 mask;

		if (!(search->roles & BIT(role)))
			continue;
		lock_init(lock, start, role, state);
		mask = get_unaligned_le64(t1000_scrambler_mask(&lock->scrambler) +
					  T1000_LEAD_BITS / 8) >> T1000_LEAD_BITS % 8;
		if (!((mask ^ bits) & (BIT_ULL(3 * PAIRS) - 1)))
			return true;
	}
	return false;
}

bool scrambler_search(const struct search *search, struct lock *lock)
{
	for (u64 at = search->from; at + 2 * PAIRS <= search->to; at += STRIDE) {
		const s8 *levels = window_at(search->window, at);
		u64 bits = 0;

		for (unsigned int i = 0; i < PAIRS; i++)
			bits |= (u64)demap_pair(levels + 2 * i) << 3 * i;
		if (is_sequence(search, at, bits, lock))
			return true;
		if (is_sequence(search, at, bits ^ REVERSED_PAIRS, lock)) {
			lock->reversed = true;
			return true;
		}
	}
	return false;
}

/* Two tries of each pairing, so that one error does not hide the scrambler. */
#define ZEROS_PROBE	(2 * PAIRS + 3 * STRIDE)

bool holds_only_zeros(const struct search *search)
{
	struct search probe = *search;
	struct lock lock;
	u64 last;

	probe.to = search->from + ZEROS_PROBE;
	if (search->to - search->from < 2 * T1000_FRAME_SYMBOLS || !scrambler_search(&probe, &lock))
		return false;
	lock_move(&lock, -(int)(lock.start - search->from) / 2 * 2);
	last = search->to - T1000_FRAME_SYMBOLS - (search->to - lock.start) % 2;
	while (lock_frame_is_zeros(&lock, search->window)) {
		if (lock.start == last)
			return true;
		lock_move(&lock, min_t(u64, last - lock.start, T1000_FRAME_SYMBOLS));
	}
	return false;
}

/* A refresh gives a whole lock: it starts as scrambled zeros, which tell the
 * scrambler, and it ends where its frame period does.
 */

/* 3B2T never sends (0,0), so half of its symbols or more are not 0. */
#define QUIET_PIECE	128
#define QUIET_LEVELS	(QUIET_PIECE / 4)

/* The part of a refresh that lies before its OAM symbol. */
#define REFRESH_ZEROS	(T1000_REFRESH_SYMBOLS - (T1000_RS_PARITY + 1) * RS_SYMBOL_LENGTH)

static bool is_quiet(const struct window *window, u64 position)
{
	const s8 *levels = window_at(window, position);
	u8 count = 0;

	for (size_t i = 0; i < QUIET_PIECE; i++)
		count += levels[i] & 1;
	return count < QUIET_LEVELS;
}

enum period classify_period(const struct lock *lock, const struct window *window)
{
	u64 refresh = lock->start + T1000_REFRESH_START;

	/* The FEC can correct a gap as short as one piece. */
	if (!is_quiet(window, lock->start) || !is_quiet(window, refresh - 2 * QUIET_PIECE))
		return PERIOD_SIGNAL;
	if (is_quiet(window, refresh + T1000_REFRESH_SYMBOLS / 2))
		return PERIOD_QUIET;
	return lock_read_refresh(lock, window) == BASET1_OAM_LOST ? PERIOD_BAD_REFRESH :
								    PERIOD_REFRESH;
}

static int is_sent(const struct window *window, u64 pair)
{
	const s8 *levels = window_at(window, pair);

	return levels[0] || levels[1];
}

/* Where, from @first to @last, a refresh's length holds the most pairs that were sent. */
static u64 find_edge(const struct window *window, u64 first, u64 last)
{
	int gain = 0, best = 0;
	u64 edge = first;

	for (u64 at = first; at + 2 <= last; at += 2) {
		gain += is_sent(window, at + T1000_REFRESH_SYMBOLS) - is_sent(window, at);
		if (gain > best) {
			best = gain;
			edge = at + 2;
		}
	}
	return edge;
}

/* The piece at @quiet is quiet, and the next one is not. */
static bool try_refresh(const struct search *search, u64 quiet, struct lock *lock)
{
	u64 last = min(quiet + 2 * QUIET_PIECE, search->to - T1000_REFRESH_SYMBOLS), edge;
	struct search zeros = *search;

	zeros.from = quiet + 2 * QUIET_PIECE;
	zeros.to = quiet + REFRESH_ZEROS;
	if (!scrambler_search(&zeros, lock))
		return false;

	edge = find_edge(search->window, quiet + (lock->start - quiet) % 2, last);
	if (edge < search->from + T1000_REFRESH_START || edge > last)
		return false;
	lock_move(lock, edge - T1000_REFRESH_START - lock->start);
	return classify_period(lock, search->window) == PERIOD_REFRESH;
}

bool refresh_search(const struct search *search, struct lock *lock)
{
	const struct window *window = search->window;

	for (u64 at = search->from; at + T1000_REFRESH_SYMBOLS <= search->to; at += QUIET_PIECE)
		if (is_quiet(window, at) && !is_quiet(window, at + QUIET_PIECE) &&
		    try_refresh(search, at, lock))
			return true;
	return false;
}
