// SPDX-License-Identifier: GPL-2.0
/* Two ports on a cable: when there is a link, and when there is none. */
#include "suite.h"

static const u32 turnarounds_us[] = { 0, 100, 2000 };

static struct t1_cable *linked_cable(struct kunit *test, u32 turnaround_us)
{
	struct t1_cable *cable = t1_new_cable(test, turnaround_us);

	t1_link_up(test);
	return cable;
}

/* Neither end may have a link, at any moment. */
static void expect_no_link_for(struct kunit *test, u64 ticks)
{
	struct t1_fixture *f = test->priv;
	struct t1_end *ends = f->cable.ends;

	ends[0].link_changed = 0;
	ends[1].link_changed = 0;
	t1_cable_run(&f->cable, ticks);
	for (int end = 0; end < BASET1_ROLES; end++) {
		KUNIT_EXPECT_FALSE(test, ends[end].station.port.status.link);
		KUNIT_EXPECT_EQ(test, ends[end].link_changed, 0);
	}
}

static void expect_frames_cross(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct t1_end *ends = f->cable.ends;

	f->traffic.count = 0;
	t1_offer_frames(f, 16);
	t1_cable_run(&f->cable, max(ends[0].turnaround, ends[1].turnaround) + BASET1_US(500));
	for (int end = 0; end < BASET1_ROLES; end++) {
		KUNIT_EXPECT_EQ(test, t1_station_intact(&ends[end].station), 16);
		KUNIT_EXPECT_EQ(test, t1_station_refused(&ends[end].station), 0);
	}
}

static void try_link(struct kunit *test, u32 turnaround_us, bool reversed)
{
	struct t1_cable *cable = t1_new_cable(test, turnaround_us);

	cable->reversed = reversed;
	t1_link_up(test);
	expect_frames_cross(test);

	for (int end = 0; end < BASET1_ROLES; end++) {
		const struct baset1_port *port = t1_port(cable, end);

		KUNIT_EXPECT_LE(test, cable->ends[end].link_changed, T1_MS(100));
		KUNIT_EXPECT_EQ(test, port->status.reversed, reversed);
		KUNIT_EXPECT_TRUE(test, port->status.loc_rcvr_ok && port->status.rem_rcvr_ok);
		KUNIT_EXPECT_EQ(test, port->counters.rs_corrected_frames, 0);
		KUNIT_EXPECT_EQ(test, port->counters.rs_uncorrectable_frames, 0);
		KUNIT_EXPECT_EQ(test, port->counters.block_lock_losses, 0);
	}
}

static void links_within_100_ms(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(turnarounds_us); i++) {
		try_link(test, turnarounds_us[i], false);
		try_link(test, turnarounds_us[i], true);
		kunit_info(test, "turnaround %u us: master up at %llu us, slave at %llu us\n",
			   turnarounds_us[i],
			   div_u64(f->cable.ends[BASET1_MASTER].link_changed, BASET1_US(1)),
			   div_u64(f->cable.ends[BASET1_SLAVE].link_changed, BASET1_US(1)));
	}
}

static void exchanges_abilities(struct kunit *test)
{
	static const struct baset1_config configs[BASET1_ROLES] = {
		{ .role = BASET1_SLAVE, .advertised = { .eee = true, .user_field = 0x01 } },
		{ .role = BASET1_MASTER, .advertised = { .oam = true, .user_field = 0x7e } },
	};
	struct t1_cable *cable = t1_new_cable(test, 0);

	for (int end = 0; end < BASET1_ROLES; end++)
		baset1_port_start(t1_port(cable, end), &configs[end]);
	t1_expect_link_within(test, true, T1_MS(100));
	for (int end = 0; end < BASET1_ROLES; end++)
		KUNIT_EXPECT_MEMEQ(test, &t1_port(cable, baset1_partner(end))->status.partner,
				   &configs[end].advertised, sizeof(struct baset1_abilities));
}

/* The partner may be the later of the two, and still must not miss a frame. */
static void holds_frames_until_the_link_is_up(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 100);
	struct t1_fixture *f = test->priv;
	const struct t1_station *station = &cable->ends[f->role].station;

	t1_offer_frames(f, 16);
	t1_cable_start(cable);
	while (!station->port.status.link && cable->clock < T1_MS(100)) {
		KUNIT_ASSERT_EQ(test, station->fetched, 0);
		t1_cable_step(cable);
	}
	t1_cable_run(cable, T1_MS(1));
	KUNIT_EXPECT_EQ(test, t1_station_intact(&cable->ends[baset1_partner(f->role)].station), 16);
}

static void equal_roles_never_link(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;

	t1_cable_start_end(cable, 0, f->role);
	t1_cable_run(cable, 1);
	t1_cable_start_end(cable, 1, f->role);
	expect_no_link_for(test, T1_MS(110));
	KUNIT_EXPECT_EQ(test, t1_port(cable, 0)->state, BASET1_PORT_HANDSHAKE);
	KUNIT_EXPECT_EQ(test, t1_port(cable, 1)->state, BASET1_PORT_HANDSHAKE);

	t1_cable_start_end(cable, 1, baset1_partner(f->role));
	t1_expect_link_within(test, true, T1_MS(100));
}

static void drops_on_a_cut_and_returns_on_a_plug(struct kunit *test)
{
	for (size_t i = 0; i < ARRAY_SIZE(turnarounds_us); i++) {
		struct t1_cable *cable = linked_cable(test, turnarounds_us[i]);

		t1_cable_fault(cable, T1_CUT);
		t1_expect_link_within(test, false, T1_DROP_TIME);
		expect_no_link_for(test, T1_MS(3));
		t1_cable_fault(cable, T1_NO_FAULT);
		t1_expect_link_within(test, true, T1_MS(100));
		expect_frames_cross(test);
		KUNIT_EXPECT_EQ(test, t1_port(cable, BASET1_MASTER)->counters.link_losses, 1);
		KUNIT_EXPECT_EQ(test, t1_port(cable, BASET1_SLAVE)->counters.link_losses, 1);
	}
}

static void drops_on_a_stuck_level(struct kunit *test)
{
	struct t1_cable *cable = linked_cable(test, 0);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].fault = T1_STUCK_HIGH;
	t1_expect_link_within(test, false, T1_DROP_TIME);
	expect_no_link_for(test, T1_MS(1));
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->state, BASET1_PORT_HANDSHAKE);
}

static void needs_both_directions(struct kunit *test)
{
	struct t1_cable *cable = linked_cable(test, 0);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].fault = T1_CUT;
	t1_expect_link_within(test, false, T1_DROP_TIME);
	expect_no_link_for(test, T1_MS(110));
	KUNIT_EXPECT_FALSE(test, t1_port(cable, f->role)->status.loc_rcvr_ok);

	cable->ends[f->role].fault = T1_NO_FAULT;
	t1_expect_link_within(test, true, T1_MS(200));
	expect_frames_cross(test);
}

static void a_stopped_port_takes_the_link_down(struct kunit *test)
{
	struct t1_cable *cable = linked_cable(test, 0);
	struct t1_fixture *f = test->priv;

	baset1_port_stop(t1_port(cable, f->role), BASET1_REASON_OFF);
	t1_expect_link_within(test, false, T1_DROP_TIME);
	expect_no_link_for(test, T1_MS(10));
	t1_cable_start_end(cable, f->role, f->role);
	t1_expect_link_within(test, true, T1_MS(100));
}

/* The restart falls in break_link, the handshake, each InfoField message, the idles, and data. */
static void links_whenever_one_end_restarts(struct kunit *test)
{
	static const u32 offsets_us[] = { 150, 305, 312, 800, 1800, 2700, 3600, 4500, 5500, 6500,
					  8000 };
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(offsets_us); i++) {
		struct t1_cable *cable = t1_new_cable(test, 0);

		t1_cable_start(cable);
		t1_cable_run(cable, BASET1_US(offsets_us[i]));
		t1_cable_start_end(cable, f->role, f->role);
		KUNIT_EXPECT_NE_MSG(test, t1_cable_await(cable, true, T1_MS(200)), T1_NEVER,
				    "restart at %u us", offsets_us[i]);
	}
}

/* As after an underrun, the port receives times that its transmitter has not yet reached. */
static void links_with_a_transmitter_that_lags(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].turnaround = -BASET1_US(50);
	t1_link_up(test);
	expect_frames_cross(test);
}

static void loc_rcvr_status_follows_the_mse(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	const struct baset1_status *status = &t1_port(cable, f->role)->status;

	cable->ends[f->role].mse = T1_MSE_11_DB;
	t1_cable_start(cable);
	expect_no_link_for(test, T1_MS(20));
	KUNIT_EXPECT_TRUE(test, status->block_lock);
	KUNIT_EXPECT_FALSE(test, status->loc_rcvr_ok);
	KUNIT_EXPECT_FALSE(test, t1_port(cable, baset1_partner(f->role))->status.rem_rcvr_ok);

	cable->ends[f->role].mse = T1_MSE_13_DB;
	t1_expect_link_within(test, true, T1_MS(10));

	cable->ends[f->role].mse = T1_MSE_11_DB;
	t1_cable_step(cable);
	KUNIT_EXPECT_FALSE(test, status->loc_rcvr_ok);
}

/* 20 bad RS frames: too many for the RFER monitor, too few to end block lock. */
static void burst(struct t1_fixture *f)
{
	struct baset1_port *port = t1_port(&f->cable, f->role);

	for (int n = 0; n < 100 && t1000_phy(port)->rx.pcs.monitor.rfrx_cnt; n++)
		t1_cable_step(&f->cable);
	t1_cable_glitch(&f->cable, f->role, T1_GARBAGE, 20 * T1000_FRAME_TICKS);
}

static void hi_rfer_drops_the_link_only_after_maxwait(struct kunit *test)
{
	struct t1_cable *cable = linked_cable(test, 0);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *port = t1_port(cable, f->role);

	burst(f);
	KUNIT_EXPECT_TRUE(test, port->status.hi_rfer);
	t1_cable_run(cable, T1_MS(100));
	KUNIT_EXPECT_FALSE(test, port->status.hi_rfer);
	KUNIT_EXPECT_EQ(test, port->counters.link_losses, 0);

	burst(f);
	KUNIT_EXPECT_EQ(test, port->counters.link_losses, 1);
	t1_expect_link_within(test, true, T1_MS(100));
}

/* Most restarts wait out a long timer, so they run on one implementation. */
static struct kunit_case cases[] = {
	T1_CASE_EACH_IMPL(links_within_100_ms),
	T1_CASE_EACH_IMPL(exchanges_abilities),
	T1_CASE_EACH_IMPL(drops_on_a_cut_and_returns_on_a_plug),
	T1_CASE(holds_frames_until_the_link_is_up),
	T1_CASE(equal_roles_never_link),
	T1_CASE(drops_on_a_stuck_level),
	T1_CASE(needs_both_directions),
	T1_CASE(a_stopped_port_takes_the_link_down),
	T1_CASE(links_with_a_transmitter_that_lags),
	T1_CASE(loc_rcvr_status_follows_the_mse),
	T1_CASE(hi_rfer_drops_the_link_only_after_maxwait),
	KUNIT_CASE_PARAM_ATTR(links_whenever_one_end_restarts, t1_each_role,
			      { .speed = KUNIT_SPEED_SLOW }),
	{}
};

T1000_SUITE("baset1-link", cases);
