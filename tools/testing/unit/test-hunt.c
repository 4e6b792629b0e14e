// SPDX-License-Identifier: GPL-2.0
/* The hunt for a generator's sequence, by words, against itself by single symbols. */
#include "line/1000base-t1/sync.h"
#include "line/1000base-t1/training.h"
#include "property.h"

#define SYMBOLS		4000

/* Stretches of the sequence in either polarity, of one level, and of noise. */
static void draw_line(u8 *symbols, u64 poly)
{
	for (u32 n = 0; n < SYMBOLS;) {
		u32 end = min_t(u32, n + draw(1, 200), SYMBOLS), kind = draw(0, 3);
		int sign = draw(0, 1) ? 1 : -1, level = (int)draw(0, 2) - 1;
		struct baset1_lfsr lfsr;

		baset1_lfsr_init(&lfsr, poly, draw(1, 0xff));
		for (; n < end; n++) {
			if (kind == 1)
				level = (int)draw(0, 2) - 1;
			else if (kind > 1)
				level = baset1_lfsr_next(&lfsr, 1) ? -sign : sign;
			baset1_symbol_set(symbols, n, level);
		}
	}
}

/* Returns the calls that found the sequence. */
static unsigned int hunt_both_ways(const u8 *symbols, u64 poly)
{
	struct baset1_run run = { .symbols = symbols, .alphabet = BASET1_PAM3, .count = SYMBOLS };
	struct baset1_lfsr_hunt fast, slow;
	struct baset1_run one = run;
	unsigned int finds = 0;

	baset1_lfsr_hunt_init(&fast, poly);
	baset1_lfsr_hunt_init(&slow, poly);
	while (run.count) {
		bool found = baset1_lfsr_hunt_run(&fast, &run), is = false;
		u32 left = run.count;

		for (u32 n = one.offset; n < SYMBOLS - left; n++) {
			bool last = n + 1 == SYMBOLS - left;
			u32 streak = slow.streak;

			one.count = 1;
			is = baset1_lfsr_hunt_run(&slow, &one);
			/* A call passes over a find only in a streak that is full throughout. */
			require(!is || last || (streak == slow.streak && streak == fast.streak),
				"a find at %u is missed", n);
		}
		require(found == is && fast.lfsr.history == slow.lfsr.history &&
			fast.streak == slow.streak && fast.reversed == slow.reversed,
			"poly %#llx, %u symbols from the end", (unsigned long long)poly, left);
		finds += found;
	}
	return finds;
}

static void words_agree_with_symbols(void)
{
	u8 symbols[BASET1_PACKED_SIZE(SYMBOLS)] = {};
	unsigned int finds = 0;

	for (int round = 0; round < 200; round++) {
		struct baset1_lfsr training;
		u64 poly;

		baset1_t1000_training_scrambler(&training, round % 2, 1);
		poly = round / 2 % 2 ? training.poly : baset1_t1000_send_s_poly(round % 2);
		draw_line(symbols, poly);
		finds += hunt_both_ways(symbols, poly);
	}
	require(finds > 1000, "%u finds", finds);
}

int main(void)
{
	properties_begin();
	check("a hunt by words finds what one by symbols does", words_agree_with_symbols);
	return properties_end();
}
