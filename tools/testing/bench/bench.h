/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_H
#define BENCH_H

#include "line/1000base-t1/frame.h"
#include "line/port.h"

/* Runs between two readings of the clock: what a cable does in a few steps. */
#define BENCH_BATCH	32

#ifdef BENCH_TRACED
/* Three batches at 1000 Mb/s hold 28.1 of the largest frames, so each FCS has its share. */
#define BENCH_BATCHES	3
#define BENCH_FIGURES	1
#else
/* Batches in one figure: many frames, yet seldom the end of a time slice. */
#define BENCH_BATCHES	16
#define BENCH_FIGURES	16
#endif

/* Runs in one round of a case. */
#define BENCH_RUNS	(BENCH_FIGURES * BENCH_BATCHES * BENCH_BATCH)

/* Nanoseconds for one RS frame, each way; on 100BASE-T1, for 3.6 us of the line. */
struct bench_times {
	double encode;
	double decode;
};

enum bench_load { BENCH_FULL, BENCH_SMALLEST, BENCH_IDLE, BENCH_TRAINING };

/* A Reed-Solomon code, with its length and parity in symbols. */
struct bench_code {
	unsigned int bits;
	unsigned int field_poly;
	unsigned int length;
	unsigned int parity;
};

#define BENCH_LONGEST_CODE	450

/**
 * struct bench_case - the two cases that one measurement gives
 * @encode_name: NULL where the transmitter does nothing new
 * @decode_name: never NULL, except at the end of an array
 * @code: what libfec is timed on, or the reference that the case is compared with
 * @line: which line of its group, in the group's own numbering
 * @precoder: for a line that has one
 * @load: what the line carries
 * @errors: bad symbols in each RS frame
 */
struct bench_case {
	const char *encode_name;
	const char *decode_name;
	const struct bench_code *code;
	u64 line;
	unsigned int precoder;
	enum bench_load load;
	unsigned int errors;
};

/**
 * struct bench_group - cases that are measured in the same way
 * @references: timed with libfec
 * @cases: timed with each implementation
 * @is_built: whether the tree has the PHY type of a case; may be NULL
 * @measure: one round of a case
 * @line_ticks: the line's own time for what a case times, with its share of headers and gaps
 */
struct bench_group {
	const struct bench_case *references;
	const struct bench_case *cases;
	bool (*is_built)(const struct bench_case *line);
	struct bench_times (*measure)(const struct bench_case *line,
				      const struct baset1_impl *impl);
	double (*line_ticks)(const struct bench_case *line);
};

/* The linker gathers the groups, so a PHY type's folder can add its own. */
#define BENCH_GROUP(group) \
	static const struct bench_group *const entry \
		__attribute((used, section("bench_groups"))) = &(group)

extern const struct bench_group *const __start_bench_groups[], *const __stop_bench_groups[];

/* The three steps that each batch of runs goes through. */
struct bench_steps {
	void (*transmit)(void);
	void (*damage)(unsigned int errors);
	void (*receive)(void);
};

extern const struct baset1_mac_ops bench_client;

double bench_clock_ns(void);
void __noreturn bench_fail(const char *why);
void bench_pick_places(unsigned int *places, unsigned int count, unsigned int length);
bool bench_is_wanted(const struct bench_group *group, const struct bench_case *line, char **names);

void bench_client_init(void);
struct bench_times bench_traffic(const struct bench_case *line, const struct bench_steps *steps,
				 u32 octets, u32 slack);

struct bench_times bench_libfec(const struct bench_case *line);
/* The PHY type with this bit of a base page, or NULL if it is not built. */
const struct baset1_type *bench_type(u64 ability);
/* Only in a build with 1000BASE-T1, whose signals it uses. */
void bench_worst(void);
#pragma weak bench_worst

#endif /* BENCH_H */
