/* SPDX-License-Identifier: GPL-2.0 */
/* What MultiGBASE-A's suites share. On a cable, a case's role is the camera's. */
#ifndef BASET1_TEST_MGA_SUITE_H
#define BASET1_TEST_MGA_SUITE_H

#include "../fixture/suite.h"
#include "loop.h"

#define MGA_LEADER	BASET1_MASTER
#define MGA_FOLLOWER	BASET1_SLAVE

/* A start-up with a short turnaround needs 9 ms. */
#define MGA_LINK_TIME	T1_MS(12)
/* A leader that has been sending is silent for longer. */
#define MGA_RELINK_TIME	T1_MS(16)

KUNIT_PARAM_GENERATOR(mga_each_path, const void *previous, char *description);
#define MGA_CASE_EACH_PATH(name)	KUNIT_CASE_PARAM(name, mga_each_path)

/* The path under test, in a case that runs on each. */
static inline const struct mga_path *mga_path_of(const struct t1_fixture *f)
{
	return &baset1_mga_path_table[f->variant];
}

/* KUnit runs one case at a time. */
extern struct mga_loop mga_test_loop;

/* As t1_fixture_reset(), with the station listening to itself through @mga_test_loop. */
struct mga_loop *mga_new_loop(struct t1_fixture *f);

/* A new cable with a camera and a host that both offer @speeds; neither is started. */
struct t1_cable *mga_new_cable(struct kunit *test, u8 speeds, u32 turnaround_us);
/* The same with no turnaround, and linked. */
struct t1_cable *mga_link(struct kunit *test, u8 speeds);

/* Run the cable until @end is in the state of that name. */
void mga_await_state(struct kunit *test, enum baset1_role end, const char *state);
/* A few frames cross each way, and none is lost or damaged. */
void mga_expect_traffic(struct kunit *test);

/**
 * struct mga_bursts - when an end has sent, at its own connector
 * @count: bursts so far; those that do not fit are left out
 * @at: the line time of each one's first symbol, and of the end of its last
 */
struct mga_bursts {
	u32 count;
	struct {
		u64 start;
		u64 end;
	} at[8192];
};

/* Record the bursts of both ends from now on. The result is indexed by end. */
struct mga_bursts *mga_watch_bursts(struct kunit *test);
void mga_expect_no_overlap(struct kunit *test, const struct mga_bursts *bursts);

#endif /* BASET1_TEST_MGA_SUITE_H */
