// SPDX-License-Identifier: GPL-2.0
/* Time the line code beside libfec. The cases take turns, round after round,
 * so that a busy machine slows them alike; each reports its best round.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "bench.h"

#define ROUNDS		15
#define MAX_PAIRS	16

/* Two cases that one measurement gives. @impl is NULL for libfec. */
struct pair {
	const char *encode_name;
	const char *decode_name;
	const struct baset1_impl *impl;
	bool idle;
	struct bench_times best;
};

double bench_clock_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e9 + now.tv_nsec;
}

void bench_fail(const char *why)
{
	fprintf(stderr, "bench: %s\n", why);
	exit(1);
}

static int list_pairs(struct pair *pairs)
{
	const struct bench_times none = { INFINITY, INFINITY };
	int count = 0;

	pairs[count++] = (struct pair){ "libfec-encode", "libfec-decode", NULL, false, none };
	for (const struct baset1_impl *const *impl = baset1_impls; *impl; impl++) {
		if (!(*impl)->usable()) {
			fprintf(stderr, "bench: this CPU cannot run %s\n", (*impl)->name);
			continue;
		}
		pairs[count++] = (struct pair){ "tx", "rx", *impl, false, none };
		pairs[count++] = (struct pair){ "tx-idle", "rx-idle", *impl, true, none };
	}
	return count;
}

static void measure(struct pair *pair)
{
	struct bench_times times = pair->impl ? bench_path(pair->impl, pair->idle) : bench_libfec();

	pair->best.encode = fmin(pair->best.encode, times.encode);
	pair->best.decode = fmin(pair->best.decode, times.decode);
}

static const char *impl_name(const struct pair *pair)
{
	return pair->impl ? pair->impl->name : "libfec";
}

static void print_json(const struct pair *pairs, int count)
{
	static const char row[] =
		"  {\"case\": \"%s\", \"impl\": \"%s\", \"ns_per_frame\": %.1f}%s\n";

	puts("[");
	for (const struct pair *pair = pairs; count--; pair++) {
		printf(row, pair->encode_name, impl_name(pair), pair->best.encode, ",");
		printf(row, pair->decode_name, impl_name(pair), pair->best.decode,
		       count ? "," : "");
	}
	puts("]");
}

static void print_table(const struct pair *pairs, int count)
{
	static const char row[] = "%-14s %-9s %12.0f %11.1fx\n";

	printf("%-14s %-9s %12s %12s\n", "case", "impl", "ns/RS frame", "vs. libfec");
	for (const struct pair *pair = pairs; count--; pair++) {
		printf(row, pair->encode_name, impl_name(pair), pair->best.encode,
		       pairs->best.encode / pair->best.encode);
		printf(row, pair->decode_name, impl_name(pair), pair->best.decode,
		       pairs->best.decode / pair->best.decode);
	}
	puts("An RS frame lasts 3600 ns on the line.");
}

int main(int argc, char **argv)
{
	bool json = argc == 2 && !strcmp(argv[1], "--json");
	struct pair pairs[MAX_PAIRS];
	int count;

	if (argc > 1 && !json) {
		fputs("Usage: bench [--json]\n", stderr);
		return 2;
	}

	baset1_line_init();
	count = list_pairs(pairs);
	for (int round = 0; round < ROUNDS; round++)
		for (int i = 0; i < count; i++)
			measure(&pairs[i]);

	if (json)
		print_json(pairs, count);
	else
		print_table(pairs, count);
	return 0;
}
