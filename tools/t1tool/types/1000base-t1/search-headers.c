// SPDX-License-Identifier: GPL-2.0
/* Finds the scrambler under errors, by the header bits of the blocks.
 *
 * An RS frame is as long as 50 blocks, so the headers keep to one grid across
 * frames, 45 in every 50 places. Whatever the traffic, a header mostly equals
 * the one before: frames and gaps both span blocks. The XOR of two neighbours on
 * the line is therefore mostly the XOR of two scrambler bits, which is linear in
 * the state. One Walsh-Hadamard transform counts the agreements of all 32767
 * states at once. The FEC then picks the boundary and the polarity.
 */
#include <limits.h>
#include <stdlib.h>

#include "search.h"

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
