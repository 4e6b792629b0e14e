// SPDX-License-Identifier: GPL-2.0
/* Two forced 100BASE-T1 ports: start-up, timers, and why there is no link. */
#include "../fixture/suite.h"
#include "line/100base-t1/phy.h"

#define MSE_15_DB	397907

static const u32 turnarounds_us[] = { 0, 150, 2000, 5000 };

static struct t1_cable *new_cable(struct kunit *test, u32 turnaround_us)
{
	struct t1_cable *cable = t1_new_cable(test, turnaround_us);

	for (int end = 0; end < BASET1_ROLES; end++)
		cable->ends[end].config.type = &baset1_100base_t1;
	return cable;
}

static struct t1_cable *new_link(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 0);

	t1_link_up(test);
	return cable;
}

/* More frames, which must all cross both ways. */
static void expect_traffic(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_offer_frames(f, 8);
	t1_cable_run(&f->cable, T1_MS(7));
	for (int end = 0; end < BASET1_ROLES; end++)
		KUNIT_ASSERT_EQ(test, t1_station_intact(&f->cable.ends[end].station),
				f->traffic.count);
}

/* The reasons must hold after 40 ms, and all through the next 40. */
static void expect_reasons(struct kunit *test, enum baset1_reason here, enum baset1_reason there)
{
	struct t1_fixture *f = test->priv;
	struct t1_cable *cable = &f->cable;

	t1_cable_run(cable, T1_MS(40));
	for (u64 end = cable->clock + T1_MS(40); cable->clock < end; t1_cable_step(cable)) {
		KUNIT_ASSERT_EQ(test, baset1_port_reason(t1_port(cable, f->role)), here);
		KUNIT_ASSERT_EQ(test, baset1_port_reason(t1_port(cable, baset1_partner(f->role))),
				there);
	}
}

/* Frames wait from the start, and none is lost to a link that is only half up. */
static void start_up_tolerates_any_turnaround(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (unsigned int n = 0; n < 2 * 16; n++) {
		struct t1_cable *cable = new_cable(test, turnarounds_us[n % 4]);

		cable->ends[BASET1_SLAVE].turnaround = BASET1_US(turnarounds_us[n / 4 % 4]);
		cable->reversed = n / 16;
		f->traffic.count = 0;
		t1_offer_frames(f, 4);
		t1_cable_start(cable);
		t1_expect_link_within(test, true, T1_MS(25));
		expect_traffic(test);
		KUNIT_EXPECT_EQ(test, t1_port(cable, BASET1_SLAVE)->status.reversed,
				cable->reversed);
		KUNIT_EXPECT_FALSE(test, t1_port(cable, BASET1_MASTER)->status.reversed);
	}
}

/* A stale "OK" would look like a reversed pair, and late answers could chase each other. */
static void a_restart_at_any_moment_ends_in_one_good_link(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (unsigned int n = 0; n < 60; n++) {
		struct t1_cable *cable = new_cable(test, n & 1 ? 5000 : 0);

		cable->ends[BASET1_SLAVE].turnaround = n & 2 ? T1_MS(5) : 0;
		cable->reversed = t1_random_range(&f->random, 0, 1);
		cable->step = BASET1_US(30);
		f->traffic.count = 0;
		t1_cable_start(cable);
		t1_cable_run(cable, t1_random_range(&f->random, T1_MS(5), T1_MS(25)));
		t1_cable_start_end(cable, f->role, f->role);
		t1_cable_run(cable, T1_MS(45));

		expect_traffic(test);
		for (int end = 0; end < BASET1_ROLES; end++)
			KUNIT_EXPECT_LE(test, t1_port(cable, end)->counters.link_losses, 1);
	}
}

static void a_slave_is_silent_until_it_hears_a_master(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 0);

	t1_cable_start_end(cable, BASET1_SLAVE, BASET1_SLAVE);
	t1_cable_run(cable, T1_MS(20));
	KUNIT_EXPECT_STREQ(test, t1_port(cable, BASET1_SLAVE)->state_name, "SLAVE_SILENT");
	KUNIT_EXPECT_EQ(test, t1_port(cable, BASET1_MASTER)->last_signal, 0);

	t1_cable_start_end(cable, BASET1_MASTER, BASET1_MASTER);
	t1_expect_link_within(test, true, T1_MS(7));
}

/* The cable moves in steps of one pair. The slave's receiver is good from its first symbol on. */
static void minwait_and_stabilize_last_1800_ns(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 0);
	struct baset1_port *master = t1_port(cable, BASET1_MASTER);
	struct baset1_port *slave = t1_port(cable, BASET1_SLAVE);
	u64 training = 0, idle = 0, ok = 0;

	t1_cable_start(cable);
	t1_cable_run(cable, T1_MS(6));
	cable->step = T100_PAIR_TICKS;
	while (!master->status.link && cable->clock < T1_MS(7)) {
		t1_cable_step(cable);
		if (!training && t100_phy(slave)->state == T100_TRAINING)
			training = cable->clock;
		if (!idle && t100_phy(slave)->state == T100_SEND_IDLE)
			idle = cable->clock;
		if (!ok && master->status.loc_rcvr_ok)
			ok = cable->clock;
	}
	t1_expect_between(test, "minwait", idle - training, BASET1_NS(1620), BASET1_NS(1980));
	t1_expect_between(test, "stabilize", cable->clock - ok, BASET1_NS(1620), BASET1_NS(1980));
}

/* A stuck line hides the silence with which a master would answer a slave's. */
static void maxwait_ends_a_link_whose_receiver_stays_bad(struct kunit *test)
{
	struct t1_cable *cable = new_link(test);
	struct t1_fixture *f = test->priv;
	u32 ms = f->role == BASET1_MASTER ? 1406 : 656, margin = f->role == BASET1_MASTER ? 18 : 9;

	cable->ends[f->role].fault = T1_STUCK_HIGH;
	t1_expect_between(test, "maxwait", t1_cable_await_end(cable, f->role, false, T1_MS(1500)),
			  T1_MS(ms - margin), T1_MS(ms + margin));
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->last_loss, BASET1_REASON_ERRORS);
}

static void fast_link_down_does_not_wait_for_maxwait(struct kunit *test)
{
	struct t1_cable *cable = new_link(test);
	struct baset1_port *master = t1_port(cable, BASET1_MASTER);

	master->controls.fast_down = true;
	master->controls.fast_down_timer = T1_MS(10);
	cable->ends[BASET1_MASTER].mse = MSE_15_DB;
	t1_expect_between(test, "the delay",
			  t1_cable_await_end(cable, BASET1_MASTER, false, T1_MS(20)),
			  T1_MS(10) - T1_DROP_TIME, T1_MS(10) + T1_DROP_TIME);
	KUNIT_EXPECT_EQ(test, master->last_loss, BASET1_REASON_NOISE);
}

static void a_master_retrains_between_frames_and_keeps_its_link(struct kunit *test)
{
	struct t1_cable *cable = new_link(test);
	struct t1_fixture *f = test->priv;

	t1_offer_frames(f, 40);
	t1_cable_run(cable, BASET1_US(333));
	cable->ends[BASET1_MASTER].mse = MSE_15_DB;
	t1_cable_run(cable, T1_MS(20));
	KUNIT_EXPECT_STREQ(test, t1_port(cable, BASET1_MASTER)->state_name, "TRAINING");
	KUNIT_EXPECT_STREQ(test, t1_port(cable, BASET1_SLAVE)->state_name, "SEND_IDLE");
	for (int end = 0; end < BASET1_ROLES; end++)
		KUNIT_EXPECT_LT(test, cable->ends[end].station.fetched, 40);

	cable->ends[BASET1_MASTER].mse = 0;
	expect_traffic(test);
	for (int end = 0; end < BASET1_ROLES; end++)
		KUNIT_EXPECT_EQ(test, t1_port(cable, end)->counters.link_losses, 0);
}

static void a_burst_is_counted_and_keeps_the_link(struct kunit *test)
{
	struct t1_cable *cable = new_link(test);
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &t1_port(cable, f->role)->counters;

	t1_cable_run(cable, BASET1_US(20));
	t1_cable_glitch(cable, f->role, T1_GARBAGE, T1_MS(2));
	expect_traffic(test);
	KUNIT_EXPECT_EQ(test, counters->bad_ssds, 1);
	KUNIT_EXPECT_EQ(test, counters->block_lock_losses + counters->link_losses, 0);

	t1_cable_glitch(cable, f->role, T1_GARBAGE, T1_MS(3));
	KUNIT_EXPECT_EQ(test, counters->block_lock_losses, 1);
	t1_cable_run(cable, T1_MS(10));
	expect_traffic(test);
}

static void a_cut_drops_the_link_at_once(struct kunit *test)
{
	struct t1_cable *cable = new_link(test);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *port = t1_port(cable, f->role);

	t1_cable_fault(cable, T1_CUT);
	t1_expect_link_within(test, false, T1_DROP_TIME);
	KUNIT_EXPECT_EQ(test, port->last_loss, BASET1_REASON_NO_SIGNAL);
	expect_reasons(test, BASET1_REASON_NO_SIGNAL, BASET1_REASON_NO_SIGNAL);

	cable->reversed = true;
	t1_cable_fault(cable, T1_NO_FAULT);
	t1_expect_link_within(test, true, T1_MS(1));
	expect_traffic(test);
}

/* Each end then hears good idles, which say that the other's receiver is bad. */
static void a_live_pair_that_is_reversed_retrains(struct kunit *test)
{
	struct t1_cable *cable = new_link(test);

	cable->reversed = true;
	t1_expect_between(test, "the slave's maxwait", t1_cable_await(cable, false, T1_MS(700)),
			  T1_MS(656 - 9), T1_MS(656 + 9));
	KUNIT_EXPECT_EQ(test, t1_port(cable, BASET1_MASTER)->last_loss,
			BASET1_REASON_PARTNER_NOT_READY);
	t1_expect_link_within(test, true, T1_MS(10));
	expect_traffic(test);
}

static void a_pair_that_is_reversed_before_the_master_listens_retrains(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 0);

	t1_cable_start_end(cable, BASET1_SLAVE, BASET1_SLAVE);
	t1_cable_run(cable, T1_MS(10));
	t1_cable_start_end(cable, BASET1_MASTER, BASET1_MASTER);
	t1_cable_run(cable, T1_MS(3));
	cable->reversed = true;
	t1_cable_run(cable, T1_MS(20));
	KUNIT_ASSERT_TRUE(test, t1_port(cable, BASET1_SLAVE)->status.link);
	KUNIT_ASSERT_FALSE(test, t1_port(cable, BASET1_MASTER)->status.block_lock);
	/* The slave mishears the master's status, so only SEND_I can take its carrier. */
	KUNIT_EXPECT_TRUE(test, t1_port(cable, BASET1_SLAVE)->status.rem_rcvr_ok);
	KUNIT_EXPECT_TRUE(test, t1_port(cable, BASET1_SLAVE)->status.rem_send_i);

	t1_expect_link_within(test, true, T1_MS(1406));
	expect_traffic(test);
}

/* The slave is inside a frame while the master says "not OK", and then mishears it. */
static void a_link_with_no_lock_counts_the_frames_that_it_misses(struct kunit *test)
{
	struct t1_cable *cable = new_link(test);
	struct t1_station *slave = &cable->ends[BASET1_SLAVE].station;
	const struct baset1_port *master = t1_port(cable, BASET1_MASTER);
	struct t1_fixture *f = test->priv;
	u64 counted;
	u32 begun;

	t1_cable_run(cable, BASET1_US(20));
	for (int n = 0; n < 3; n++)
		t1_traffic_add(&f->traffic, 10000);
	t1_offer_frames(f, 200);
	t1_cable_glitch(cable, BASET1_MASTER, T1_GARBAGE, BASET1_US(2300));
	cable->reversed = true;
	t1_cable_run(cable, BASET1_US(20));
	counted = master->counters.bad_ssds;
	begun = slave->fetched;

	t1_cable_run(cable, T1_MS(30));
	KUNIT_ASSERT_TRUE(test, master->status.link && !master->status.block_lock);
	KUNIT_EXPECT_EQ(test, slave->sent - begun, 200);
	KUNIT_EXPECT_EQ(test, master->counters.bad_ssds - counted, 200);
}

static void equal_roles_are_named(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	enum baset1_reason reason = f->role == BASET1_MASTER ? BASET1_REASON_TWO_MASTERS :
							       BASET1_REASON_NO_SIGNAL;

	for (int end = 0; end < BASET1_ROLES; end++)
		t1_cable_start_end(cable, end, f->role);
	expect_reasons(test, reason, reason);
}

static void noise_is_named_and_fails_the_training(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *slave = t1_port(cable, BASET1_SLAVE);

	cable->ends[f->role].mse = MSE_15_DB;
	t1_cable_start(cable);
	expect_reasons(test, BASET1_REASON_NOISE, BASET1_REASON_PARTNER_NOT_READY);
	KUNIT_EXPECT_EQ(test, slave->counters.training_failures, 0);
	t1_cable_run(cable, T1_MS(600));
	KUNIT_EXPECT_EQ(test, slave->counters.training_failures, 1);

	cable->ends[f->role].mse = T1_MSE_16_DB;
	t1_expect_link_within(test, true, T1_MS(10));
}

static void a_master_that_hears_nothing_is_named(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 0);

	cable->ends[BASET1_MASTER].fault = T1_CUT;
	t1_cable_start(cable);
	expect_reasons(test, BASET1_REASON_NO_SIGNAL, BASET1_REASON_PARTNER_NOT_READY);
}

static void a_test_pattern_is_no_partner(struct kunit *test)
{
	static const u8 modes[] = { 1, 2, 4, 5 };
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		struct t1_cable *cable = new_cable(test, 0);

		cable->ends[baset1_partner(f->role)].config.test_mode = modes[i];
		t1_cable_start(cable);
		expect_reasons(test, BASET1_REASON_UNKNOWN_SIGNAL, BASET1_REASON_TEST_MODE);
	}
}

static void add_signal(void *ticks, const struct baset1_run *run)
{
	if (run->alphabet != BASET1_SILENCE)
		*(u64 *)ticks += run->count * run->period;
}

static void a_dozing_master_still_finds_its_slave(struct kunit *test)
{
	struct t1_cable *cable = new_cable(test, 5000);
	struct t1_end *master = &cable->ends[BASET1_MASTER];
	u64 ticks = 0;

	master->port->controls.call_interval = T1_MS(50);
	t1_cable_start_end(cable, BASET1_MASTER, BASET1_MASTER);
	t1_cable_run(cable, T1_MS(40));
	master->tap = add_signal;
	master->tap_data = &ticks;
	t1_cable_run(cable, T1_MS(100));
	t1_expect_between(test, "two calls", ticks, BASET1_US(3900), BASET1_US(4100));

	t1_cable_start_end(cable, BASET1_SLAVE, BASET1_SLAVE);
	t1_expect_link_within(test, true, T1_MS(100));
}

static unsigned int sqi_of(struct kunit *test, u32 mse)
{
	struct t1_fixture *f = test->priv;

	f->station.port.mse = mse;
	return baset1_100base_t1.sqi(&f->station.port);
}

static void sqi_has_a_step_for_each_decibel_from_18(struct kunit *test)
{
	/* The mean square errors at 17.5 dB, 18.5 dB and so on. */
	static const u32 mse[] = { 223759, 177738, 141183, 112145, 89080, 70759, 56206, 44646 };

	for (unsigned int sqi = 0; sqi < ARRAY_SIZE(mse); sqi++)
		KUNIT_EXPECT_EQ(test, sqi_of(test, mse[sqi]), sqi);
	KUNIT_EXPECT_EQ(test, sqi_of(test, 0), 7);
	KUNIT_EXPECT_EQ(test, sqi_of(test, U32_MAX), 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(start_up_tolerates_any_turnaround),
	T1_CASE_EACH_ROLE(a_restart_at_any_moment_ends_in_one_good_link),
	KUNIT_CASE(a_slave_is_silent_until_it_hears_a_master),
	KUNIT_CASE(minwait_and_stabilize_last_1800_ns),
	T1_CASE_EACH_ROLE(maxwait_ends_a_link_whose_receiver_stays_bad),
	KUNIT_CASE(fast_link_down_does_not_wait_for_maxwait),
	KUNIT_CASE(a_master_retrains_between_frames_and_keeps_its_link),
	T1_CASE_EACH_ROLE(a_burst_is_counted_and_keeps_the_link),
	T1_CASE_EACH_ROLE(a_cut_drops_the_link_at_once),
	KUNIT_CASE(a_live_pair_that_is_reversed_retrains),
	KUNIT_CASE(a_pair_that_is_reversed_before_the_master_listens_retrains),
	KUNIT_CASE(a_link_with_no_lock_counts_the_frames_that_it_misses),
	T1_CASE_EACH_ROLE(equal_roles_are_named),
	T1_CASE_EACH_ROLE(noise_is_named_and_fails_the_training),
	KUNIT_CASE(a_master_that_hears_nothing_is_named),
	T1_CASE_EACH_ROLE(a_test_pattern_is_no_partner),
	KUNIT_CASE(a_dozing_master_still_finds_its_slave),
	KUNIT_CASE(sqi_has_a_step_for_each_decibel_from_18),
	{}
};

T1_SUITE("baset1-100-link", cases);
