// SPDX-License-Identifier: GPL-2.0
#include "acquire.h"
#include "dsp/vector.h"
#include "infofield.h"
#include "line/symbols.h"

#define ROWS		T10G_FIT_ROWS
#define DETECT_SAMPLES	32
/* -45 dBm */
#define DETECT_MW	0.00003
/* Each pair's symbols are unlike any other's: by chance, half of them agree. */
#define MIN_AGREEING	(ROWS / 2 * 7 / 8)
#define WORD_SYMBOLS	16

void t10g_read_pair(const struct t10g_lock *lock, unsigned int pair, s64 from, size_t count,
		    float *samples)
{
	count += T10G_FFE_TAPS;
	lock->adc->read(lock->adc, lock->input[pair], from - T10G_FFE_PAST, count, samples);
	for (size_t i = 0; lock->inverted[pair] && i < count; i++)
		samples[i] *= -1;
}

bool t10g_find_signal(const struct t10g_lock *lock, s64 now)
{
	float samples[DETECT_SAMPLES];

	lock->adc->read(lock->adc, 0, now - DETECT_SAMPLES, DETECT_SAMPLES, samples);
	return dot(samples, samples, DETECT_SAMPLES) / DETECT_SAMPLES > DETECT_MW;
}

/* Takes @heard, from the time @from on, for pair A. It must be found in the first half. */
static bool find_scrambler(struct t10g_pattern *pattern, const float *heard, s64 from)
{
	u8 packed[BASET1_PACKED_SIZE(ROWS / 2)];
	struct baset1_run run = { .symbols = packed, .count = ROWS / 2, .alphabet = BASET1_PAM2 };
	struct baset1_lfsr_hunt hunt;

	for (size_t i = 0; i < run.count; i += WORD_SYMBOLS) {
		u32 bits = 0;

		for (int k = 0; k < WORD_SYMBOLS; k++)
			bits |= (heard[i + k] < 0) << k;
		put_unaligned_le32(baset1_pam2_map(bits), packed + i / BASET1_SYMBOLS_PER_BYTE);
	}
	baset1_lfsr_hunt_init(&hunt, pattern->origin.poly);
	if (!baset1_lfsr_hunt_run(&hunt, &run))
		return false;
	pattern->origin = hunt.lfsr;
	if (hunt.reversed)
		pattern->origin.history ^= BIT_ULL(T10G_SCRAMBLER_BITS) - 1;
	pattern->time = from + ROWS / 2 - run.count;
	return true;
}

/* Whether the second half of @heard is @pair. If so, it notes the polarity. */
static bool carries(struct t10g_lock *lock, const float *heard, s64 from, unsigned int pair)
{
	float expected[ROWS / 2];
	unsigned int agreeing = 0;

	t10g_pattern_pam2(&lock->pattern, pair, from + ROWS / 2, ROWS / 2, expected);
	for (size_t i = 0; i < ROWS / 2; i++)
		agreeing += heard[ROWS / 2 + i] * expected[i] > 0;
	lock->inverted[pair] = agreeing < ROWS / 4;
	return max(agreeing, ROWS / 2 - agreeing) >= MIN_AGREEING;
}

/* Whether @first and the pair after it are on their own inputs, or @crossed. */
static bool carries_both(struct t10g_lock *lock, float heard[][ROWS], s64 from,
			 unsigned int first, bool crossed)
{
	for (unsigned int pair = first; pair < first + 2; pair++) {
		lock->input[pair] = pair ^ crossed;
		if (!carries(lock, heard[lock->input[pair]], from, pair))
			return false;
	}
	return true;
}

/* Every pair obeys the scrambler's recurrence. Only pair A's state predicts the rest. */
bool t10g_find_pairs(struct t10g_lock *lock, s64 now)
{
	float samples[ROWS + T10G_FFE_TAPS], heard[T10G_PAIRS][ROWS];
	struct t10g_equaliser guesses[T10G_PAIRS];
	s64 from = now - ROWS - T10G_FFE_TAPS;

	for (unsigned int input = 0; input < T10G_PAIRS; input++) {
		lock->adc->read(lock->adc, input, from - T10G_FFE_PAST, ARRAY_SIZE(samples),
				samples);
		if (!t10g_equaliser_guess(&guesses[input], samples))
			return false;
		t10g_equalise(&guesses[input], samples, ROWS, heard[input]);
	}
	for (unsigned int a = 0; a < 2; a++) {
		if (!find_scrambler(&lock->pattern, heard[a], from) ||
		    !carries_both(lock, heard, from, 0, a))
			continue;
		lock->guess = guesses[a];
		return carries_both(lock, heard, from, 2, false) ||
		       carries_both(lock, heard, from, 2, true);
	}
	return false;
}

/* Descrambled, pair A is all zeros but for the InfoField. */
bool t10g_find_frame(struct t10g_lock *lock, s64 now)
{
	enum { COUNT = T10G_FRAME + T10G_DELIMITER_BITS };
	float samples[COUNT + T10G_FFE_TAPS], heard[COUNT], expected[COUNT];
	s64 from = now - COUNT - T10G_FFE_TAPS;
	u32 bits = 0;

	t10g_read_pair(lock, 0, from, COUNT, samples);
	t10g_equalise(&lock->guess, samples, COUNT, heard);
	t10g_pattern_pam2(&lock->pattern, 0, from, COUNT, expected);
	for (int i = 0; i < COUNT; i++) {
		bits = bits >> 1 | (u32)(heard[i] * expected[i] < 0) << (T10G_DELIMITER_BITS - 1);
		if (bits == T10G_DELIMITER) {
			lock->frame_end = from + i + 1 - T10G_DELIMITER_BITS + T10G_INFOFIELD_BITS;
			return true;
		}
	}
	return false;
}
