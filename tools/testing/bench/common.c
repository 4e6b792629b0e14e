// SPDX-License-Identifier: GPL-2.0
/* What the timed benchmark and the traced one share. */
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

void bench_fail(const char *why)
{
	fprintf(stderr, "bench: %s\n", why);
	exit(1);
}

/* Different symbols of an RS frame that has @length, at random. */
void bench_pick_places(unsigned int *places, unsigned int wanted, unsigned int length)
{
	bool hit[BENCH_LONGEST_CODE] = {};

	while (wanted) {
		unsigned int place = random() % length;

		if (!hit[place])
			places[--wanted] = place;
		hit[place] = true;
	}
}

/* Whether the case is built, and @names has it. An empty list selects every case. */
bool bench_is_wanted(const struct bench_group *group, const struct bench_case *line, char **names)
{
	if (group->is_built && !group->is_built(line))
		return false;
	for (char **name = names; *name; name++)
		if (!strcmp(*name, line->decode_name) ||
		    (line->encode_name && !strcmp(*name, line->encode_name)))
			return true;
	return !*names;
}
