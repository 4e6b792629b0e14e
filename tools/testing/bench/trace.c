// SPDX-License-Identifier: GPL-2.0
/* Run each case once under an emulator, for arm.py. The clock here only counts its readings,
 * and arm.py cuts the emulator's trace where the clock is read.
 */
#include <stdio.h>

#include "bench.h"

__attribute((noipa)) double bench_clock_ns(void)
{
	static unsigned int readings;

	return readings++;
}

/* A batch takes one tick of this clock, so a frame's time tells how many frames a batch has. */
static void run_case(const struct bench_group *group, const struct bench_case *line,
		     const struct baset1_impl *impl)
{
	struct bench_times times = group->measure(line, impl);

	printf("%s %s %u %.0f\n", line->encode_name ?: "-", line->decode_name, BENCH_BATCHES,
	       1 / times.decode);
}

int main(int argc, char **argv)
{
	const struct baset1_impl *impl = argc > 1 ? baset1_impl_find(argv[1]) : NULL;

	if (!impl)
		bench_fail("the first argument must be an implementation that this CPU can run");
	baset1_line_init();
	bench_client_init();
	for (size_t i = 0; i < __stop_bench_groups - __start_bench_groups; i++) {
		const struct bench_group *group = __start_bench_groups[i];

		for (const struct bench_case *line = group->cases; line->decode_name; line++)
			if (bench_is_wanted(group, line, argv + 2))
				run_case(group, line, impl);
	}
	return 0;
}
