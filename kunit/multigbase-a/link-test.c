// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's start-up and TDD cycle, between two ends that behave. */
#include "line/multigbase-a/phy.h"
#include "suite.h"

static const u32 speeds[] = { [MGA_2G5] = 2500, [MGA_5G] = 5000, [MGA_10G] = 10000 };

static void expect_clean_link(struct kunit *test, enum mga_path_id speed)
{
	struct t1_fixture *f = test->priv;

	mga_expect_traffic(test);
	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		const struct baset1_port *port = t1_port(&f->cable, end);
		bool camera = end == f->role;

		KUNIT_EXPECT_TRUE(test, port->status.link);
		KUNIT_EXPECT_EQ(test, baset1_port_tx_speed(port), camera ? speeds[speed] : 100);
		KUNIT_EXPECT_EQ(test, baset1_port_rx_speed(port), camera ? 100 : speeds[speed]);
		KUNIT_EXPECT_EQ(test, port->status.reversed, f->cable.reversed);
		KUNIT_EXPECT_EQ(test, port->counters.training_failures, 0);
		KUNIT_EXPECT_EQ(test, port->counters.block_lock_losses, 0);
		KUNIT_EXPECT_EQ(test, port->counters.rs_corrected_frames, 0);
		KUNIT_EXPECT_EQ(test, port->counters.rs_uncorrectable_frames, 0);
		KUNIT_EXPECT_EQ(test, port->counters.invalid_blocks, 0);
	}
}

static void links_at_each_speed_precoder_and_polarity(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (u32 n = 0; n < ARRAY_SIZE(speeds) * MGA_PRECODERS * 2; n++) {
		u32 speed = n / 2 / MGA_PRECODERS, precoder = n / 2 % MGA_PRECODERS;
		struct t1_cable *cable = mga_new_cable(test, BIT(speed), 0);

		cable->reversed = n % 2;
		mga_abilities(&cable->ends[MGA_LEADER].config.advertised)->precoder = precoder;
		mga_abilities(&cable->ends[MGA_FOLLOWER].config.advertised)->precoder = precoder;
		t1_cable_start(cable);
		t1_expect_link_within(test, true, MGA_LINK_TIME);
		expect_clean_link(test, speed);
		KUNIT_EXPECT_EQ(test, mga_status(&t1_port(cable, f->role)->status)->precoder,
				speed == MGA_10G ? precoder : MGA_NO_PRECODER);
		KUNIT_EXPECT_EQ(test, mga_status(&t1_port(cable, !f->role)->status)->precoder,
				MGA_NO_PRECODER);
	}
}

static void each_implementation_links(struct kunit *test)
{
	for (u32 speed = 0; speed < ARRAY_SIZE(speeds); speed++) {
		mga_link(test, BIT(speed));
		expect_clean_link(test, speed);
	}
}

static void the_fastest_common_speed_wins(struct kunit *test)
{
	static const u8 offers[][3] = {
		{ 7, 7, MGA_10G }, { 7, 3, MGA_5G }, { 3, 7, MGA_5G }, { 5, 3, MGA_2G5 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(offers); i++) {
		struct t1_cable *cable = mga_new_cable(test, offers[i][0], 0);
		const struct baset1_abilities *heard = &t1_port(cable, MGA_LEADER)->status.partner;

		cable->ends[MGA_FOLLOWER].config.advertised = (struct baset1_abilities){
			.user_field = 0xa5, .oam = true, .type_abilities = { offers[i][1], 2 },
		};
		t1_link_up(test);
		expect_clean_link(test, offers[i][2]);
		KUNIT_EXPECT_MEMEQ(test, heard, &cable->ends[MGA_FOLLOWER].config.advertised,
				   sizeof(*heard));
	}
}

static void bursts_never_overlap(struct kunit *test)
{
	/* Cable delays in ticks: either side of a step in the count, odd ones, and 160 ns. */
	static const u32 some[] = { 0, 15, 16, 333, 943, 960 };
	u32 count = t1_stress ? 961 : ARRAY_SIZE(some);

	for (u32 n = 0; n < count; n++) {
		struct t1_cable *cable = mga_new_cable(test, BIT(n % 3), 0);
		struct mga_bursts *bursts = mga_watch_bursts(test);

		cable->delay = t1_stress ? n : some[n];
		t1_link_up(test);
		expect_clean_link(test, n % 3);
		mga_expect_no_overlap(test, bursts);
		for (unsigned int end = 0; end < BASET1_ROLES; end++)
			KUNIT_EXPECT_EQ(test, mga_status(&t1_port(cable, end)->status)->delay_count,
					(cable->delay + 16) / 32);
	}
}

/* 202.4.2.4.11, in ticks: 4480 ns and then 133.33; 554.67 or 8693.33 ns and then 176 less
 * the delay. No cycle goes without both bursts.
 */
static void the_cycle_has_the_drafts_times(struct kunit *test)
{
	struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);
	const struct mga_bursts *bursts = mga_watch_bursts(test);
	const struct mga_bursts *leader = &bursts[MGA_LEADER], *follower = &bursts[MGA_FOLLOWER];
	u32 lengths[BASET1_ROLES] = { 3328, 3328 }, first = 0, asymmetric = 0;
	struct t1_fixture *f = test->priv;

	lengths[f->role] = 52160;
	cable->delay = 320;
	t1_link_up(test);
	while (leader->at[first + 1].start < follower->at[0].start)
		first++;

	for (u32 n = 0; n + 2 < follower->count; n++) {
		u64 start = leader->at[first + n].start, end = leader->at[first + n].end;

		asymmetric += asymmetric || end - start != 26880;
		KUNIT_ASSERT_EQ(test, start, leader->at[0].start + (first + n) * 57600ULL);
		KUNIT_ASSERT_EQ(test, end - start, asymmetric ? lengths[MGA_LEADER] : 26880);
		KUNIT_ASSERT_EQ(test, follower->at[n].start - (end + cable->delay),
				asymmetric ? 1056 - 320 : 800);
		KUNIT_ASSERT_EQ(test, follower->at[n].end - follower->at[n].start,
				asymmetric ? lengths[MGA_FOLLOWER] : 26880);
	}
	KUNIT_EXPECT_GT(test, asymmetric, 256);
}

static void expect_no_errors(struct kunit *test, const struct baset1_port *port)
{
	enum baset1_reason reason = baset1_port_reason(port);

	if (reason != BASET1_REASON_NONE && reason != BASET1_REASON_NO_SIGNAL)
		KUNIT_ASSERT_EQ(test, reason, BASET1_REASON_STARTING);
}

/* From 2.46 ms on, the follower hears of each switch after it has happened. */
static void links_whatever_the_turnarounds(struct kunit *test)
{
	static const u32 us[][BASET1_ROLES] = {
		{ 100, 100 }, { 1500, 1500 }, { 2450, 0 }, { 5000, 0 }, { 0, 5000 }, { 5000, 5000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(us); i++) {
		struct t1_cable *cable = mga_new_cable(test, BIT(i % 3), max(us[i][0], us[i][1]));
		struct baset1_port *one = t1_port(cable, 0), *other = t1_port(cable, 1);
		struct mga_bursts *bursts = mga_watch_bursts(test);

		cable->ends[0].turnaround = BASET1_US(us[i][0]);
		cable->ends[1].turnaround = BASET1_US(us[i][1]);
		cable->delay = MGA_MAX_DELAY_TICKS;
		t1_cable_start(cable);
		while (!(one->status.link && other->status.link) && cable->clock < T1_MS(60)) {
			t1_cable_step(cable);
			expect_no_errors(test, one);
			expect_no_errors(test, other);
		}
		expect_clean_link(test, i % 3);
		mga_expect_no_overlap(test, bursts);
	}
}

/* Long steps give whole superframes, which are read in place. */
static void runs_may_be_cut_anywhere(struct kunit *test)
{
	static const u32 steps[] = { 257, BASET1_US(200) };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);

		cable->step = steps[i];
		cable->delay = 77;
		t1_link_up(test);
		expect_clean_link(test, MGA_10G);
	}
}

static void expect_rate(struct kunit *test, enum mga_path_id speed, enum baset1_role from, u32 len)
{
	struct t1_cable *cable = mga_link(test, BIT(speed));
	struct t1_station *to = &cable->ends[!from].station;
	u32 rate = baset1_port_tx_speed(t1_port(cable, from));
	u32 bits = 8 * (BASET1_PREAMBLE_LEN + len + BASET1_FCS_LEN + BASET1_GAP_LEN);
	struct t1_fixture *f = test->priv;
	u32 cycles = rate == 100 ? 1000 : 10, before;

	while (f->traffic.count < T1_TRAFFIC_FRAMES)
		t1_traffic_add(&f->traffic, len);
	cable->ends[from].station.outgoing = &f->traffic;
	to->incoming = &f->traffic;
	cable->step = MGA_CYCLE_TICKS;
	t1_cable_run(cable, MGA_CYCLE_TICKS);
	before = t1_station_intact(to);
	t1_cable_run(cable, (cycles - 1) * MGA_CYCLE_TICKS);

	/* At 1 Mb/s a cycle has 9.6 bits. */
	t1_expect_between(test, "the percentage carried",
			  (t1_station_intact(to) - before) * bits * 100 /
			  ((cycles - 1) * rate * 96 / 10), 97, 102);
	KUNIT_EXPECT_EQ(test, t1_station_refused(to), 0);
}

static void each_path_carries_its_rate(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (u32 speed = 0; speed < ARRAY_SIZE(speeds); speed++) {
		expect_rate(test, speed, f->role, 61);
		expect_rate(test, speed, f->role, 514);
	}
	expect_rate(test, MGA_2G5, !f->role, 61);
	expect_rate(test, MGA_2G5, !f->role, 1514);
}

/* The leader has run for 161 s. Each start puts the wrap in another state. */
static void bc24_wraps_at_any_point(struct kunit *test)
{
	for (u32 before = 3; before < 700; before += t1_stress ? 1 : 110) {
		struct t1_cable *cable = mga_new_cable(test, BIT(MGA_2G5), 0);
		struct baset1_port *leader = t1_port(cable, MGA_LEADER);

		t1_cable_start(cable);
		mga_await_state(test, MGA_LEADER, "TRAINING0");
		mga_phy(leader)->tx.info.bc = 16776960 - before;
		t1_expect_link_within(test, true, MGA_LINK_TIME);
		expect_clean_link(test, MGA_2G5);
		KUNIT_EXPECT_LT(test, mga_phy(leader)->tx.info.bc, 1000);
	}
}

/* 2^32 cycles are less than twelve hours. */
static void links_at_any_line_time(struct kunit *test)
{
	static const u64 marks[] = { BIT_ULL(32), BIT_ULL(32) * MGA_CYCLE_TICKS, BIT_ULL(63) };

	for (u32 n = 0; n < 2 * ARRAY_SIZE(marks); n++) {
		struct t1_cable *cable = mga_new_cable(test, BIT(MGA_2G5), 0);

		t1_cable_set_clock(cable, marks[n / 2] - n % 2 * T1_MS(5));
		t1_link_up(test);
		expect_clean_link(test, MGA_2G5);
	}
}

static void states_follow_in_order_and_in_time(struct kunit *test)
{
	/* How long each lasts, in microseconds. A countdown has 256 cycles. */
	static const struct {
		const char *name;
		u32 least, most;
	} states[] = {
		{ "SILENT", 970, 1025 }, { "TRAINING0", 300, 600 }, { "COUNTDOWN0", 2430, 2465 },
		{ "TRAINING1", 300, 400 }, { "COUNTDOWN1", 2430, 2465 }, { "PCS_TEST", 970, 1025 },
		{ "PCS_DATA" },
	};

	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		struct t1_cable *cable = mga_new_cable(test, MGA_ALL_SPEEDS, 0);

		t1_cable_start(cable);
		mga_await_state(test, end, states[0].name);
		for (size_t i = 0; i + 1 < ARRAY_SIZE(states); i++) {
			u64 start = cable->clock;

			KUNIT_EXPECT_FALSE(test, t1_port(cable, end)->status.link);
			mga_await_state(test, end, states[i + 1].name);
			t1_expect_between(test, states[i].name, cable->clock - start,
					  BASET1_US(states[i].least), BASET1_US(states[i].most));
		}
		KUNIT_EXPECT_TRUE(test, t1_port(cable, end)->status.link);
	}
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(links_at_each_speed_precoder_and_polarity),
	T1_CASE_EACH_IMPL(each_implementation_links),
	T1_CASE_EACH_ROLE(the_fastest_common_speed_wins),
	T1_CASE_EACH_ROLE(bursts_never_overlap),
	T1_CASE_EACH_ROLE(the_cycle_has_the_drafts_times),
	T1_CASE_EACH_ROLE(links_whatever_the_turnarounds),
	T1_CASE_EACH_ROLE(runs_may_be_cut_anywhere),
	T1_CASE_EACH_ROLE(each_path_carries_its_rate),
	T1_CASE_EACH_ROLE(bc24_wraps_at_any_point),
	KUNIT_CASE(links_at_any_line_time),
	T1_CASE_EACH_ROLE(states_follow_in_order_and_in_time),
	{}
};

T1_SUITE("baset1-mga-link", cases);
