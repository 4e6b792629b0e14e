// SPDX-License-Identifier: GPL-2.0
/* Fast link down, and energy-detect power-down. */
#include "suite.h"

#define CALL_INTERVAL	T1_MS(10)

static struct t1_cable *link_with_fast_down(struct kunit *test, u32 ms)
{
	struct t1_cable *cable = t1_link_with(test, (struct baset1_abilities){});
	struct t1_fixture *f = test->priv;
	struct baset1_controls *controls = &t1_port(cable, f->role)->controls;

	controls->fast_down = true;
	controls->fast_down_timer = T1_MS(ms);
	return cable;
}

static u64 time_to_drop(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	return t1_cable_await_end(&f->cable, f->role, false, T1_MS(300));
}

static void fast_down_drops_a_bad_link_on_time(struct kunit *test)
{
	static const u32 times_ms[] = { 0, 1, 10, 50 };
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(times_ms); i++) {
		u64 time = T1_MS(times_ms[i]);

		link_with_fast_down(test, times_ms[i])->ends[f->role].mse = T1_MSE_11_DB;
		t1_expect_between(test, "under noise", time_to_drop(test), time,
				  time + BASET1_US(12));

		/* hi_rfer takes 16 bad frames, perhaps after 15 in the last window. */
		link_with_fast_down(test, times_ms[i])->ends[f->role].fault = T1_GARBAGE;
		t1_expect_between(test, "under errors", time_to_drop(test), time + BASET1_US(50),
				  time + BASET1_US(125));
	}
}

static void fast_down_forgives_shorter_faults(struct kunit *test)
{
	struct t1_cable *cable = link_with_fast_down(test, 5);
	struct t1_fixture *f = test->priv;

	for (int n = 0; n < 10; n++) {
		cable->ends[f->role].mse = n % 2 ? 0 : T1_MSE_11_DB;
		t1_cable_run(cable, n % 2 ? BASET1_US(20) : BASET1_US(4900));
	}
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->counters.link_losses, 0);
}

static void fast_down_never_delays_a_drop(struct kunit *test)
{
	struct t1_cable *cable = link_with_fast_down(test, 250);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].fault = T1_CUT;
	KUNIT_EXPECT_LE(test, time_to_drop(test), T1_DROP_TIME);

	link_with_fast_down(test, 250)->ends[f->role].mse = T1_MSE_11_DB;
	time_to_drop(test);
	t1_expect_between(test, "maxwait", cable->clock, T1_MS(97), T1_MS(99));

	t1_cable_run(link_with_fast_down(test, 250), T1_MS(100));
	cable->ends[f->role].mse = T1_MSE_11_DB;
	KUNIT_EXPECT_LE(test, time_to_drop(test), T1_DROP_TIME);
}

/* A call is a train of bursts, 5 us apart. */
struct calls {
	u32 bursts;
	u32 calls;
	u64 last_burst;
};

static void count_calls(void *data, const struct baset1_run *run)
{
	struct calls *calls = data;

	if (run->alphabet == BASET1_SILENCE)
		return;
	calls->bursts++;
	calls->calls += run->start - calls->last_burst > BASET1_US(6);
	calls->last_burst = run->start;
}

/* A master that has been alone for a while. */
static struct t1_cable *lone_master(struct kunit *test, u64 interval, u32 turnaround_us)
{
	struct t1_cable *cable = t1_new_cable(test, turnaround_us);

	t1_port(cable, BASET1_MASTER)->controls.call_interval = interval;
	t1_cable_start_end(cable, BASET1_MASTER, BASET1_MASTER);
	t1_cable_run(cable, T1_MS(5));
	return cable;
}

static struct calls calls_in_100_ms(struct t1_cable *cable)
{
	struct calls calls = {};

	cable->ends[BASET1_MASTER].tap = count_calls;
	cable->ends[BASET1_MASTER].tap_data = &calls;
	t1_cable_run(cable, T1_MS(100));
	cable->ends[BASET1_MASTER].tap = NULL;
	return calls;
}

static void energy_detect_thins_send_s(struct kunit *test)
{
	struct calls calls = calls_in_100_ms(lone_master(test, 0, 0));

	KUNIT_EXPECT_EQ(test, calls.calls, 1);
	t1_expect_between(test, "bursts without it", calls.bursts, 19999, 20001);

	calls = calls_in_100_ms(lone_master(test, CALL_INTERVAL, 0));
	KUNIT_EXPECT_EQ(test, calls.calls, 10);
	KUNIT_EXPECT_EQ(test, calls.bursts, 10 * 8);

	KUNIT_EXPECT_EQ(test, calls_in_100_ms(lone_master(test, U64_MAX, 0)).bursts, 0);
}

static void a_slave_answers_the_next_call(struct kunit *test)
{
	static const u32 turnarounds_us[] = { 0, 3, 100, 2000 };

	for (size_t i = 0; i < ARRAY_SIZE(turnarounds_us); i++) {
		struct t1_cable *cable = lone_master(test, CALL_INTERVAL, turnarounds_us[i]);

		t1_cable_start_end(cable, BASET1_SLAVE, BASET1_SLAVE);
		t1_expect_link_within(test, true, CALL_INTERVAL + T1_MS(25));
		KUNIT_EXPECT_EQ(test, t1_port(cable, BASET1_SLAVE)->counters.training_failures, 0);
	}
}

static void energy_wakes_a_master_that_never_calls(struct kunit *test)
{
	struct t1_cable *cable = lone_master(test, U64_MAX, 0);

	t1_cable_start_end(cable, BASET1_SLAVE, BASET1_SLAVE);
	KUNIT_EXPECT_EQ(test, t1_cable_await_end(cable, BASET1_SLAVE, true, T1_MS(50)), T1_NEVER);
	t1_cable_glitch(cable, BASET1_MASTER, T1_GARBAGE, BASET1_US(3));
	t1_expect_link_within(test, true, T1_MS(10));
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(fast_down_drops_a_bad_link_on_time),
	T1_CASE_EACH_ROLE(fast_down_forgives_shorter_faults),
	T1_CASE_EACH_ROLE(fast_down_never_delays_a_drop),
	KUNIT_CASE(energy_detect_thins_send_s),
	KUNIT_CASE(a_slave_answers_the_next_call),
	KUNIT_CASE(energy_wakes_a_master_that_never_calls),
	{}
};

T1000_SUITE("baset1-tunables", cases);
