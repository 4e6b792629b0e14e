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
#define MAX_PAIRS	128

/* A case with one implementation, or with libfec if @impl is NULL. */
struct pair {
	const struct bench_group *group;
	const struct bench_case *line;
	const struct baset1_impl *impl;
	struct bench_times best;
};

static struct pair pairs[MAX_PAIRS];
static int count;

double bench_clock_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e9 + now.tv_nsec;
}

/* libfec on the same code: with as many errors if that is timed, and else with none. */
static const struct pair *reference_of(const struct bench_case *line)
{
	const struct pair *found = pairs;

	for (const struct pair *other = pairs; !other->impl; other++)
		if (other->line->code == line->code &&
		    (!other->line->errors || other->line->errors == line->errors))
			found = other;
	return found;
}

static void add_pairs(const struct bench_group *group, const struct baset1_impl *impl, char **names)
{
	const struct bench_case *line = group->cases;

	if (!impl)
		line = group->references;
	for (; line->decode_name; line++) {
		if (impl && !bench_is_wanted(group, line, names))
			continue;
		if (count == MAX_PAIRS)
			bench_fail("too many cases");
		pairs[count++] = (struct pair){ group, line, impl, { INFINITY, INFINITY } };
	}
}

static void add_groups(const struct baset1_impl *impl, char **names)
{
	for (size_t i = 0; i < __stop_bench_groups - __start_bench_groups; i++)
		add_pairs(__start_bench_groups[i], impl, names);
}

static void measure(struct pair *pair)
{
	struct bench_times times = pair->impl ? pair->group->measure(pair->line, pair->impl) :
						bench_libfec(pair->line);

	pair->best.encode = fmin(pair->best.encode, times.encode);
	pair->best.decode = fmin(pair->best.decode, times.decode);
}

static const char *impl_name(const struct pair *pair)
{
	return pair->impl ? pair->impl->name : "libfec";
}

static void print_json(void)
{
	static const char row[] =
		"  {\"case\": \"%s\", \"impl\": \"%s\", \"ns_per_frame\": %.1f}%s\n";

	puts("[");
	for (const struct pair *pair = pairs; pair < pairs + count; pair++) {
		if (pair->line->encode_name)
			printf(row, pair->line->encode_name, impl_name(pair), pair->best.encode,
			       ",");
		printf(row, pair->line->decode_name, impl_name(pair), pair->best.decode,
		       pair + 1 < pairs + count ? "," : "");
	}
	puts("]");
}

static void print_row(const struct pair *pair, const char *name, double ns, double libfec_ns)
{
	printf("%-20s %-9s %9.1f %10.1fx", name, impl_name(pair), ns, libfec_ns / ns);
	if (pair->impl)
		printf(" %10.1fx",
		       pair->group->line_ticks(pair->line) / BASET1_TICKS_PER_NS / ns);
	putchar('\n');
}

static void print_table(void)
{
	printf("%-20s %-9s %9s %11s %11s\n", "case", "impl", "ns/frame", "vs. libfec", "vs. line");
	for (const struct pair *pair = pairs; pair < pairs + count; pair++) {
		const struct bench_times *libfec = &reference_of(pair->line)->best;

		if (pair->line->encode_name)
			print_row(pair, pair->line->encode_name, pair->best.encode, libfec->encode);
		print_row(pair, pair->line->decode_name, pair->best.decode, libfec->decode);
	}
	puts("A frame is an RS frame, or on 100BASE-T1 the 120 pairs of 3600 ns.");
}

int main(int argc, char **argv)
{
	bool json = argc > 1 && !strcmp(argv[1], "--json");

	if (argc == 2 && !strcmp(argv[1], "--worst")) {
		if (!bench_worst)
			bench_fail("--worst needs a PHY type that is not built");
		baset1_line_init();
		bench_worst();
		return 0;
	}

	add_groups(NULL, NULL);
	for (const struct baset1_impl *const *impl = baset1_impls; *impl; impl++) {
		if ((*impl)->usable())
			add_groups(*impl, argv + 1 + json);
		else
			fprintf(stderr, "bench: this CPU cannot run %s\n", (*impl)->name);
	}
	if (!pairs[count - 1].impl) {
		fputs("Usage: bench [--json] [CASE...]\n       bench --worst\n", stderr);
		return 2;
	}

	baset1_line_init();
	bench_client_init();
	for (int round = 0; round < ROUNDS; round++)
		for (int i = 0; i < count; i++)
			measure(&pairs[i]);

	if (json)
		print_json();
	else
		print_table();
	return 0;
}
