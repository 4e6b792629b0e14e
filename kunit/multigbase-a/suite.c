// SPDX-License-Identifier: GPL-2.0
#include <linux/vmalloc.h>

#include "line/multigbase-a/phy.h"
#include "suite.h"

#define LONGEST_SHORT_TURNAROUND_US	500

struct more {
	struct mga_bursts bursts[BASET1_ROLES];
	struct baset1_span queues[][T1_LONG_QUEUE_RUNS];
};

struct mga_loop mga_test_loop;

KUNIT_PARAM_GENERATOR(mga_each_path, const void *previous, char *description)
{
	unsigned int path;
	const void *variant = t1_next_variant(previous, MGA_PATHS, &path);

	if (variant)
		snprintf(description, KUNIT_PARAM_DESC_SIZE, "%u Mb/s",
			 baset1_mga_path_table[path].speed);
	return variant;
}

struct mga_loop *mga_new_loop(struct t1_fixture *f)
{
	t1_fixture_reset(f);
	mga_loop_start(&mga_test_loop, mga_path_of(f), &f->station, &f->station, MGA_NO_PRECODER);
	return &mga_test_loop;
}

struct t1_cable *mga_new_cable(struct kunit *test, u8 speeds, u32 turnaround_us)
{
	bool slow = turnaround_us > LONGEST_SHORT_TURNAROUND_US;
	struct t1_cable *cable = t1_new_cable(test, turnaround_us);
	struct t1_fixture *f = test->priv;
	struct more *more;

	vfree(f->more);
	more = vzalloc(sizeof(*more) + slow * BASET1_ROLES * sizeof(more->queues[0]));
	f->more = more;
	KUNIT_ASSERT_NOT_NULL(test, more);

	f->traffic.count = 0;
	for (unsigned int role = 0; role < BASET1_ROLES; role++) {
		struct t1_end *end = &cable->ends[role];

		end->config.type = &baset1_multigbase_a;
		mga_config(&end->config)->camera = role == f->role;
		mga_abilities(&end->config.advertised)->speeds = speeds;
		end->long_queue = slow ? more->queues[role] : NULL;
	}
	return cable;
}

struct t1_cable *mga_link(struct kunit *test, u8 speeds)
{
	struct t1_cable *cable = mga_new_cable(test, speeds, 0);

	t1_link_up(test);
	return cable;
}

void mga_await_state(struct kunit *test, enum baset1_role end, const char *state)
{
	struct t1_fixture *f = test->priv;
	u64 limit = f->cable.clock + T1_MS(100);

	while (strcmp(t1_port(&f->cable, end)->state_name, state)) {
		KUNIT_ASSERT_LT_MSG(test, f->cable.clock, limit, "waiting for %s", state);
		t1_cable_step(&f->cable);
	}
}

void mga_expect_traffic(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = &f->cable;

	for (struct t1_end *end = cable->ends; end < cable->ends + BASET1_ROLES; end++)
		memset(end->station.verdicts, 0, sizeof(end->station.verdicts));
	t1_offer_frames(f, 4);
	t1_cable_run(cable, BASET1_US(600) + max(cable->ends[0].turnaround,
						 cable->ends[1].turnaround));
	for (struct t1_end *end = cable->ends; end < cable->ends + BASET1_ROLES; end++) {
		KUNIT_EXPECT_EQ(test, t1_station_intact(&end->station), 4);
		KUNIT_EXPECT_EQ(test, t1_station_refused(&end->station), 0);
	}
}

static void note_burst(void *data, const struct baset1_run *run)
{
	struct mga_bursts *bursts = data;

	if (run->alphabet == BASET1_SILENCE)
		return;
	if (!bursts->count || bursts->at[bursts->count - 1].end != run->start) {
		if (bursts->count == ARRAY_SIZE(bursts->at))
			return;
		bursts->at[bursts->count++].start = run->start;
	}
	bursts->at[bursts->count - 1].end = baset1_run_end(run);
}

struct mga_bursts *mga_watch_bursts(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct more *more = f->more;

	for (unsigned int role = 0; role < BASET1_ROLES; role++) {
		more->bursts[role].count = 0;
		f->cable.ends[role].tap = note_burst;
		f->cable.ends[role].tap_data = &more->bursts[role];
	}
	return more->bursts;
}

/* Count the bursts that overlap at the connector of the end that sent @near. */
static u32 count_overlaps(const struct mga_bursts *near, const struct mga_bursts *far, u32 delay)
{
	u32 overlaps = 0;

	for (u32 n = 0, m = 0; n < near->count && m < far->count;) {
		u64 start = far->at[m].start + delay, end = far->at[m].end + delay;

		overlaps += start < near->at[n].end && near->at[n].start < end;
		if (end < near->at[n].end)
			m++;
		else
			n++;
	}
	return overlaps;
}

void mga_expect_no_overlap(struct kunit *test, const struct mga_bursts *bursts)
{
	struct t1_fixture *f = test->priv;

	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		t1_expect_between(test, "the count of bursts", bursts[end].count, 1,
				  ARRAY_SIZE(bursts->at) - 1);
		KUNIT_EXPECT_EQ_MSG(test, count_overlaps(&bursts[end], &bursts[!end],
							 f->cable.delay), 0,
				    "at the %s, with a delay of %u ticks", t1_role_names[end],
				    f->cable.delay);
	}
}
