/* SPDX-License-Identifier: GPL-2.0 */
/* The symbols that a scrambler gives each pair, from any time on. */
#ifndef T1TOOL_T10G_PATTERN_H
#define T1TOOL_T10G_PATTERN_H

#include "line/lfsr.h"
#include "pma.h"

#define T10G_SCRAMBLER_BITS	33
/* Of a training symbol for the bit 0. Its power is close to that of PAM16. */
#define T10G_PAM2_LEVEL		9
/* 2^32 symbols outlast maxwait_timer. */
#define T10G_JUMPS		32

/**
 * struct t10g_pattern - a scrambler that need not make what nobody reads
 * @origin: its state before the symbol at @time. Either may be set at will.
 * @time: no earlier symbol can be made
 * @jumps: what becomes of each bit of a state in 1, 2, 4... symbols
 */
struct t10g_pattern {
	struct baset1_lfsr origin;
	s64 time;
	u64 jumps[T10G_JUMPS][T10G_SCRAMBLER_BITS];
};

void t10g_pattern_init(struct t10g_pattern *pattern, enum baset1_role sender, u64 cells);
void t10g_pattern_pam2(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
		       size_t count, float *symbols);
void t10g_pattern_pam16(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
			size_t count, float *symbols);

#endif /* T1TOOL_T10G_PATTERN_H */
