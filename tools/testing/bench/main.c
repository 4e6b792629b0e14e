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

#define MGA(id, ...)	{ .path = &baset1_mga_path_table[id], __VA_ARGS__ }

/* Two cases that one measurement gives. @impl is NULL for libfec, and
 * @encode_name where the transmitter does nothing new.
 */
struct pair {
	const char *encode_name;
	const char *decode_name;
	struct bench_line line;
	const struct baset1_impl *impl;
	struct bench_times best;
};

static const struct pair references[] = {
	{ "libfec-encode", "libfec-decode", .line = { .errors = 0 } },
	{ NULL, "libfec-decode-22", .line = { .errors = 22 } },
	{ "libfec-encode-128", "libfec-decode-128", .line = MGA(MGA_2G5) },
	{ NULL, "libfec-decode-128-1", .line = MGA(MGA_2G5, .errors = 1) },
	{ NULL, "libfec-decode-128-3", .line = MGA(MGA_2G5, .errors = 3) },
	{ "libfec-encode-130", "libfec-decode-130", .line = MGA(MGA_SLOW) },
};

/* Each is timed with every implementation. */
static const struct pair paths[] = {
	{ "tx", "rx", .line = { .type = &baset1_1000base_t1 } },
	{ "tx-64", "rx-64", .line = { .type = &baset1_1000base_t1, .load = BENCH_SMALLEST } },
	{ "tx-idle", "rx-idle", .line = { .type = &baset1_1000base_t1, .load = BENCH_IDLE } },
	{ "tx-training", "rx-training",
	  .line = { .type = &baset1_1000base_t1, .load = BENCH_TRAINING } },
	{ NULL, "rx-1", .line = { .type = &baset1_1000base_t1, .errors = 1 } },
	{ NULL, "rx-22", .line = { .type = &baset1_1000base_t1, .errors = 22 } },
	{ "tx-100", "rx-100", .line = { .type = &baset1_100base_t1 } },
	{ "tx-100-idle", "rx-100-idle",
	  .line = { .type = &baset1_100base_t1, .load = BENCH_IDLE } },
	{ "tx-mga-2.5", "rx-mga-2.5", .line = MGA(MGA_2G5) },
	{ "tx-mga-5", "rx-mga-5", .line = MGA(MGA_5G) },
	{ "tx-mga-10", "rx-mga-10", .line = MGA(MGA_10G) },
	{ "tx-mga-slow", "rx-mga-slow", .line = MGA(MGA_SLOW) },
	{ "tx-mga-10-precoded", "rx-mga-10-precoded",
	  .line = MGA(MGA_10G, .precoder = MGA_1_PLUS_D) },
	{ "tx-mga-10-64", "rx-mga-10-64", .line = MGA(MGA_10G, .load = BENCH_SMALLEST) },
	{ "tx-mga-10-idle", "rx-mga-10-idle", .line = MGA(MGA_10G, .load = BENCH_IDLE) },
	{ NULL, "rx-mga-10-1", .line = MGA(MGA_10G, .errors = 1) },
	{ NULL, "rx-mga-10-3", .line = MGA(MGA_10G, .errors = 3) },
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

/* Different symbols of an RS frame that has @length, at random. */
void bench_pick_places(unsigned int *places, unsigned int count, unsigned int length)
{
	bool hit[T1000_RS_LENGTH] = {};

	while (count) {
		unsigned int place = random() % length;

		if (!hit[place])
			places[--count] = place;
		hit[place] = true;
	}
}

static unsigned int code_length(const struct bench_line *line)
{
	return line->path ? line->path->length : T1000_RS_LENGTH;
}

/* libfec on the same code: with as many errors if that is timed, and else with none. */
static size_t reference_of(const struct bench_line *line)
{
	size_t found = 0;

	for (size_t i = 0; i < ARRAY_SIZE(references); i++) {
		const struct bench_line *other = &references[i].line;

		if (code_length(other) == code_length(line) &&
		    (!other->errors || other->errors == line->errors))
			found = i;
	}
	return found;
}

/* With no @names, every case is. */
static bool is_wanted(const struct pair *pair, char **names)
{
	for (char **name = names; *name; name++)
		if (!strcmp(*name, pair->decode_name) ||
		    (pair->encode_name && !strcmp(*name, pair->encode_name)))
			return true;
	return !*names;
}

static int list_pairs(struct pair *pairs, char **names)
{
	int count = 0;

	for (; count < ARRAY_SIZE(references); count++)
		pairs[count] = references[count];
	for (const struct baset1_impl *const *impl = baset1_impls; *impl; impl++) {
		if (!(*impl)->usable()) {
			fprintf(stderr, "bench: this CPU cannot run %s\n", (*impl)->name);
			continue;
		}
		for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
			if (!is_wanted(&paths[i], names))
				continue;
			pairs[count] = paths[i];
			pairs[count++].impl = *impl;
		}
	}
	for (int i = 0; i < count; i++)
		pairs[i].best = (struct bench_times){ INFINITY, INFINITY };
	return count;
}

static void measure(struct pair *pair)
{
	struct bench_times times;

	if (!pair->impl)
		times = bench_libfec(&pair->line);
	else if (pair->line.path)
		times = bench_multigbase_a(&pair->line, pair->impl);
	else
		times = bench_path(&pair->line, pair->impl);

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
		if (pair->encode_name)
			printf(row, pair->encode_name, impl_name(pair), pair->best.encode, ",");
		printf(row, pair->decode_name, impl_name(pair), pair->best.decode,
		       count ? "," : "");
	}
	puts("]");
}

/* The line's own time for what a case times, with its share of headers and gaps. */
static double line_ns(const struct mga_path *path)
{
	double ticks = path ? (double)MGA_CYCLE_TICKS / (path->superframes * path->depth) :
			      T1000_FRAME_TICKS;

	return ticks / BASET1_TICKS_PER_NS;
}

static void print_row(const struct pair *pair, const char *name, double ns, double libfec_ns)
{
	printf("%-20s %-9s %9.1f %10.1fx", name, impl_name(pair), ns, libfec_ns / ns);
	if (pair->impl)
		printf(" %10.1fx", line_ns(pair->line.path) / ns);
	putchar('\n');
}

static void print_table(const struct pair *pairs, int count)
{
	printf("%-20s %-9s %9s %11s %11s\n", "case", "impl", "ns/frame", "vs. libfec", "vs. line");
	for (const struct pair *pair = pairs; count--; pair++) {
		const struct bench_times *libfec = &pairs[reference_of(&pair->line)].best;

		if (pair->encode_name)
			print_row(pair, pair->encode_name, pair->best.encode, libfec->encode);
		print_row(pair, pair->decode_name, pair->best.decode, libfec->decode);
	}
	puts("A frame is an RS frame, or on 100BASE-T1 the 120 pairs of 3600 ns.");
}

int main(int argc, char **argv)
{
	bool json = argc > 1 && !strcmp(argv[1], "--json");
	struct pair pairs[MAX_PAIRS];
	int count;

	if (argc == 2 && !strcmp(argv[1], "--worst")) {
		baset1_line_init();
		bench_worst();
		return 0;
	}

	count = list_pairs(pairs, argv + 1 + json);
	if (count == ARRAY_SIZE(references)) {
		fputs("Usage: bench [--json] [CASE...]\n       bench --worst\n", stderr);
		return 2;
	}

	baset1_line_init();
	bench_client_init();
	for (int round = 0; round < ROUNDS; round++)
		for (int i = 0; i < count; i++)
			measure(&pairs[i]);

	if (json)
		print_json(pairs, count);
	else
		print_table(pairs, count);
	return 0;
}
