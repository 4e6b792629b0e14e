// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "errors.h"

static u64 draw_gap(struct errors *errors)
{
	return fmin(log(random_uniform(&errors->random)) / log1p(-errors->ratio), 0x1p62);
}

void errors_init(struct errors *errors, double amount, u64 seed)
{
	*errors = (struct errors){ .per_rs_frame = amount, .ratio = amount < 1 ? amount : 0 };
	random_seed(&errors->random, seed, RANDOM_ERRORS);
	if (errors->ratio)
		errors->gap = draw_gap(errors);
}

static bool goes_up(struct errors *errors, int level)
{
	return level == -3 || (level != 3 && random_below(&errors->random, 2));
}

/* To a neighbouring level, as noise would. Between bursts there is none to change. */
static void damage(struct errors *errors, s8 *level, enum baset1_alphabet alphabet,
		   bool may_be_zero)
{
	if (!*level && alphabet != BASET1_PAM3)
		return;
	if (!*level)
		*level = random_below(&errors->random, 2) ? 1 : -1;
	else if (alphabet == BASET1_PAM4)
		*level += goes_up(errors, *level) ? 2 : -2;
	else
		*level = alphabet == BASET1_PAM3 && may_be_zero ? 0 : -*level;
	errors->injected++;
}

/* The pair (0, 0) is avoided: it is no code, and a receiver may read the right bits from it. */
static void damage_rs_frame(struct errors *errors, s8 *levels, u32 count,
			    enum baset1_alphabet alphabet, const struct rs_shape *rs, u32 frame)
{
	u32 left = errors->per_rs_frame;

	for (u32 i = 0; left; i++) {
		u32 at = (i * rs->depth + frame) * rs->symbols;

		if (random_below(&errors->random, rs->length - i) >= left)
			continue;
		left--;
		at += random_below(&errors->random, rs->symbols - rs->spread);
		if ((at | 1) < count)
			damage(errors, &levels[at], alphabet, levels[at ^ 1]);
	}
}

void errors_inject(struct errors *errors, s8 *levels, u32 count, enum baset1_alphabet alphabet,
		   const struct rs_shape *rs)
{
	for (u32 frame = 0; rs && frame < rs->depth; frame++)
		damage_rs_frame(errors, levels, count, alphabet, rs, frame);
	if (!errors->ratio)
		return;
	for (; errors->gap < count; errors->gap += 1 + draw_gap(errors))
		damage(errors, &levels[errors->gap], alphabet, true);
	errors->gap -= count;
}
