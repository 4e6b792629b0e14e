// SPDX-License-Identifier: GPL-2.0
/* Two ports restart, with the offset between them swept, and always link.
 *
 * Usage: test-restarts [ROUNDS]
 * Most rounds of the wide sweep wait out a timeout, so by default there are few.
 *
 * slow-arguments: 1000
 * slow-timeout: 1200
 */
#include <stdio.h>

#include "../property.h"

#define NARROW_ROUNDS	1000
#define MOST_ROUNDS	100000
/* Two restarts within break_link_timer amount to one. */
#define NARROW_SWEEP	BASET1_US(300)
/* After this time the link is up again, and the second restart is a first one. */
#define WIDE_SWEEP	BASET1_US(7500)

static struct t1_cable cable;
static unsigned long wide_rounds = 40;

/* Each end goes first in turn. The cable lasts, so most rounds start from a link. */
static void sweep(u32 rounds, u64 width, u64 limit)
{
	u32 step = draw(1500, 6000) * T1_SYMBOL_TICKS;
	u64 longest = 0;

	t1_cable_init(&cable, baset1_impl_find(NULL), 0, &rng);
	for (u32 round = 0; round < rounds; round++) {
		enum baset1_role first = round % 2, second = baset1_partner(first);
		u64 offset = width * round / rounds / T1_SYMBOL_TICKS * T1_SYMBOL_TICKS;
		u64 took;

		cable.ends[first].turnaround = BASET1_US(draw(0, draw(0, 100)));
		t1_cable_start_end(&cable, first, first);
		cable.step = offset % step;
		t1_cable_step(&cable);
		cable.step = step;
		t1_cable_run(&cable, offset - offset % step);
		t1_cable_start_end(&cable, second, second);

		took = t1_cable_await(&cable, true, limit);
		require(took != T1_NEVER, "round %u, offset %llu ticks", round, offset);
		longest = max(longest, took);
	}
	printf("# %u rounds; the longest took %llu us\n", rounds, longest / BASET1_US(1));
}

static void together(void)
{
	sweep(NARROW_ROUNDS, NARROW_SWEEP, T1_MS(100));
}

static void apart(void)
{
	sweep(wide_rounds, WIDE_SWEEP, T1_MS(200));
}

int main(int argc, char **argv)
{
	char *end = "";

	if (argc > 1)
		wide_rounds = strtoul(argv[1], &end, 10);
	if (argc > 2 || *end || !wide_rounds || wide_rounds > MOST_ROUNDS) {
		fprintf(stderr, "Usage: test-restarts [ROUNDS], from 1 to %d\n", MOST_ROUNDS);
		return 2;
	}

	properties_begin();
	check("ends that restart up to 0.3 ms apart link in 100 ms", together);
	check("ends that restart up to 7.5 ms apart link in 200 ms", apart);
	return properties_end();
}
