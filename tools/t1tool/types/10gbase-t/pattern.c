// SPDX-License-Identifier: GPL-2.0
#include "line/1000base-t1/training.h"
#include "pattern.h"

/* Where an LFSR's history has Scr[n]. */
#define SCR(n)	BIT_ULL(T10G_SCRAMBLER_BITS - 1 - (n))
/* 2^64 over the golden ratio: the top of a product depends on every cell. */
#define MIXER	0x9e3779b97f4a7c15

static const u64 training_cells[T10G_PAIRS] = {
	SCR(0),
	SCR(3) | SCR(8),
	SCR(6) | SCR(16),
	SCR(9) | SCR(14) | SCR(19) | SCR(24),
};

/* An LFSR is linear: a state's future is the sum of its bits' futures. */
static u64 jump(const u64 *futures, u64 state)
{
	u64 sum = 0;

	for (; state; state &= state - 1)
		sum ^= futures[__ffs64(state)];
	return sum;
}

void t10g_pattern_init(struct t10g_pattern *pattern, enum baset1_role sender, u64 cells)
{
	baset1_t1000_training_scrambler(&pattern->origin, sender, cells);
	pattern->time = 0;
	for (unsigned int bit = 0; bit < T10G_SCRAMBLER_BITS; bit++) {
		struct baset1_lfsr lfsr = { pattern->origin.poly, BIT_ULL(bit) };

		baset1_lfsr_next(&lfsr, 1);
		pattern->jumps[0][bit] = lfsr.history;
	}
	for (unsigned int i = 1; i < T10G_JUMPS; i++) {
		const u64 *half = pattern->jumps[i - 1];

		for (unsigned int bit = 0; bit < T10G_SCRAMBLER_BITS; bit++)
			pattern->jumps[i][bit] = jump(half, half[bit]);
	}
}

static struct baset1_lfsr seek(const struct t10g_pattern *pattern, s64 time)
{
	struct baset1_lfsr lfsr = pattern->origin;

	for (u32 distance = time - pattern->time; distance; distance &= distance - 1)
		lfsr.history = jump(pattern->jumps[__ffs64(distance)], lfsr.history);
	return lfsr;
}

void t10g_pattern_pam2(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
		       size_t count, float *symbols)
{
	struct baset1_lfsr lfsr = seek(pattern, from);

	for (size_t i = 0; i < count; i++) {
		baset1_lfsr_next(&lfsr, 1);
		symbols[i] = T10G_PAM2_LEVEL *
			     (1 - 2 * __builtin_parityll(lfsr.history & training_cells[pair]));
	}
}

/* This stands in for the PCS, which the fragment lacks. */
void t10g_pattern_pam16(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
			size_t count, float *symbols)
{
	struct baset1_lfsr lfsr = seek(pattern, from);

	for (size_t i = 0; i < count; i++) {
		baset1_lfsr_next(&lfsr, 1);
		symbols[i] = 2 * (int)(lfsr.history * MIXER >> (60 - 4 * pair) & 15) - 15;
	}
}
