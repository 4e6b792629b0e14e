/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a partner in the samples: its scrambler, its pairs (55.4.4) and its frames. */
#ifndef T1TOOL_T10G_ACQUIRE_H
#define T1TOOL_T10G_ACQUIRE_H

#include "equaliser.h"
#include "pattern.h"

/**
 * struct t10g_lock - what has been found. A pair is the partner's transmit pair.
 * @adc: where it is sought
 * @pattern: the partner's scrambler, in the time of the samples
 * @input: that carries each pair
 * @inverted: each pair is
 * @guess: an equaliser that does for PAM2
 * @frame_end: of some frame
 */
struct t10g_lock {
	struct t10g_adc *adc;
	struct t10g_pattern pattern;
	u8 input[T10G_PAIRS];
	bool inverted[T10G_PAIRS];
	struct t10g_equaliser guess;
	s64 frame_end;
};

/* What an equaliser takes for @count symbols of @pair, with the wiring corrected. */
void t10g_read_pair(const struct t10g_lock *lock, unsigned int pair, s64 from, size_t count,
		    float *samples);

/* Each of these looks at the latest samples, and needs the one before it. */
bool t10g_find_signal(const struct t10g_lock *lock, s64 now);
bool t10g_find_pairs(struct t10g_lock *lock, s64 now);
bool t10g_find_frame(struct t10g_lock *lock, s64 now);

#endif /* T1TOOL_T10G_ACQUIRE_H */
