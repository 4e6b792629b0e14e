// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1's test modes and loopbacks. */
#include "../fixture/vectors.h"
#include "line/100base-t1/pcs.h"

#define RECORD_SYMBOLS	9000

static struct t1_end *start_end(struct kunit *test, struct baset1_config config)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;

	config.type = &baset1_100base_t1;
	cable->ends[f->role].config = config;
	t1_cable_start_end(cable, f->role, f->role);
	return &cable->ends[f->role];
}

/* What a port in test mode @mode sends first, in runs of any length. */
static struct baset1_run record(struct kunit *test, u8 mode)
{
	struct t1_end *end = start_end(test, (struct baset1_config){ .test_mode = mode });
	u8 *symbols = kunit_kzalloc(test, BASET1_PACKED_SIZE(RECORD_SYMBOLS), GFP_KERNEL);
	struct t1_fixture *f = test->priv;
	struct baset1_run run;

	KUNIT_ASSERT_NOT_NULL(test, symbols);
	t1_offer_frames(f, 1);
	for (u32 done = 0, count; done < RECORD_SYMBOLS; done += count) {
		u32 ticks = t1_random_range(&f->random, 0, BASET1_US(50));

		end->plug->transmit(end, &run, end->port->now + ticks);
		KUNIT_ASSERT_EQ(test, run.period, BASET1_NS(15));
		KUNIT_ASSERT_LT(test, run.start, T1_MS(1));
		count = run.alphabet == BASET1_SILENCE ? 0 : min(run.count, RECORD_SYMBOLS - done);
		baset1_run_copy(&run, count, symbols, done);
	}
	KUNIT_EXPECT_EQ(test, baset1_port_reason(end->port), BASET1_REASON_TEST_MODE);
	KUNIT_EXPECT_EQ(test, end->station.fetched, 0);

	run.symbols = symbols;
	run.offset = 0;
	run.count = RECORD_SYMBOLS;
	return run;
}

static void expect_square(struct kunit *test, u8 mode, u32 half_period)
{
	struct baset1_run run = record(test, mode);

	for (u32 i = 0; i < run.count; i++)
		KUNIT_ASSERT_EQ(test, baset1_run_symbol(&run, i), i / half_period % 2 ? -1 : 1);
}

static void mode_1_holds_each_level_for_600_ns(struct kunit *test)
{
	expect_square(test, 1, 40);
}

static void mode_2_alternates(struct kunit *test)
{
	expect_square(test, 2, 1);
}

static void mode_4_is_the_known_answer(struct kunit *test)
{
	const struct t1_vector *vector = t1_vector(test, "100base-t1/vectors/test-mode-4.i8");
	struct baset1_run run = record(test, 4);

	for (run.count = 2047; run.offset + run.count <= RECORD_SYMBOLS; run.offset += run.count)
		t1_vector_expect(test, vector, 0, &run);
}

static void mode_5_is_the_idles_of_send_n(struct kunit *test)
{
	struct baset1_run run = record(test, 5);
	struct t1_fixture *f = test->priv;
	struct t100_hunt hunt = {};
	struct t100_lock lock;
	u32 found = 0;

	for (; baset1_t100_hunt_run(&hunt, &run, &lock); found++) {
		KUNIT_ASSERT_TRUE(test, lock.send_n);
		KUNIT_ASSERT_EQ(test, lock.role, f->role);
	}
	KUNIT_EXPECT_EQ(test, found, RECORD_SYMBOLS / (2 * T100_HUNT_PAIRS));
}

static void expect_frames_back(struct kunit *test, const struct t1_end *end)
{
	struct t1_fixture *f = test->priv;

	t1_offer_frames(f, 20);
	t1_cable_run(&f->cable, T1_MS(4));
	KUNIT_EXPECT_TRUE(test, end->port->status.link);
	KUNIT_EXPECT_EQ(test, t1_station_intact(&end->station), f->traffic.count);
	KUNIT_EXPECT_EQ(test, t1_station_refused(&end->station), 0);
}

static void the_internal_loopback_leaves_the_line_alone(struct kunit *test)
{
	struct t1_end *end = start_end(test, (struct baset1_config){ .loopback = true });
	struct t1_fixture *f = test->priv;

	end->fault = T1_GARBAGE;
	end->mse = T1_MSE_11_DB;
	expect_frames_back(test, end);
	KUNIT_EXPECT_EQ(test, t1_port(&f->cable, baset1_partner(f->role))->last_signal, 0);
}

static void the_external_loopback_needs_its_echo(struct kunit *test)
{
	struct t1_end *end = start_end(test, (struct baset1_config){ .loopback = true,
								      .external = true });
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = &f->cable;

	for (int shorted = false; shorted <= true; shorted++) {
		cable->looped = true;
		cable->reversed = shorted;
		end->fault = T1_CUT;
		t1_cable_run(cable, T1_MS(1));
		KUNIT_EXPECT_EQ(test, baset1_port_reason(end->port), BASET1_REASON_NO_SIGNAL);
		KUNIT_EXPECT_EQ(test, end->port->counters.link_losses, shorted);

		end->fault = T1_NO_FAULT;
		expect_frames_back(test, end);
		KUNIT_EXPECT_EQ(test, end->port->status.reversed, shorted);
	}
}

static void a_partner_is_no_echo(struct kunit *test)
{
	struct t1_end *end = start_end(test, (struct baset1_config){ .loopback = true,
								      .external = true });
	struct t1_fixture *f = test->priv;
	enum baset1_role other = baset1_partner(f->role);

	f->cable.ends[other].config = end->config;
	t1_cable_start_end(&f->cable, other, other);
	t1_cable_run(&f->cable, T1_MS(1));
	KUNIT_EXPECT_EQ(test, baset1_port_reason(end->port), BASET1_REASON_UNKNOWN_SIGNAL);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(mode_1_holds_each_level_for_600_ns),
	KUNIT_CASE(mode_2_alternates),
	KUNIT_CASE(mode_4_is_the_known_answer),
	T1_CASE_EACH_ROLE(mode_5_is_the_idles_of_send_n),
	T1_CASE_EACH_ROLE(the_internal_loopback_leaves_the_line_alone),
	T1_CASE_EACH_ROLE(the_external_loopback_needs_its_echo),
	T1_CASE_EACH_ROLE(a_partner_is_no_echo),
	{}
};

T1_SUITE("baset1-100-test-mode", cases);
