// SPDX-License-Identifier: GPL-2.0
/* EEE between two ports: when they sleep, and what a sleeping link tolerates. */
#include "suite.h"

#define CYCLE		BASET1_NS(86400)
/* Two OAM frames, at one symbol a refresh. */
#define HEALTH_DELAY	((2 * BASET1_OAM_SYMBOLS + 1) * CYCLE)

static const struct baset1_abilities with_eee = { .eee = true, .oam = true };

static void allow_lpi(struct t1_cable *cable)
{
	t1_port(cable, BASET1_MASTER)->controls.tx_lpi = true;
	t1_port(cable, BASET1_SLAVE)->controls.tx_lpi = true;
	t1_cable_run(cable, BASET1_US(20));
}

static void expect_asleep(struct kunit *test, bool asleep)
{
	struct t1_fixture *f = test->priv;

	for (int end = 0; end < BASET1_ROLES; end++) {
		const struct baset1_port *port = t1_port(&f->cable, end);

		KUNIT_EXPECT_EQ(test, port->status.tx_lpi, asleep);
		KUNIT_EXPECT_EQ(test, port->status.rx_lpi, asleep);
		KUNIT_EXPECT_TRUE(test, port->status.link && port->status.loc_rcvr_ok);
		KUNIT_EXPECT_EQ(test, port->counters.link_losses, 0);
	}
}

static struct t1_cable *sleeping_cable(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_eee);

	allow_lpi(cable);
	expect_asleep(test, true);
	return cable;
}

static void needs_both_ends(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].config.advertised = with_eee;
	t1_link_up(test);
	allow_lpi(cable);
	t1_cable_run(cable, T1_MS(2));
	expect_asleep(test, false);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->counters.tx_lpi_sleeps, 0);
}

static void directions_are_independent(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;
	struct baset1_port *port = t1_port(cable, f->role);
	const struct baset1_port *partner = t1_port(cable, baset1_partner(f->role));

	port->controls.tx_lpi = false;
	t1_cable_run(cable, T1_MS(2));
	KUNIT_EXPECT_TRUE(test, !port->status.tx_lpi && port->status.rx_lpi);
	KUNIT_EXPECT_TRUE(test, partner->status.tx_lpi && !partner->status.rx_lpi);
	KUNIT_EXPECT_EQ(test, partner->counters.oam_bad_frames + port->counters.oam_bad_frames, 0);
}

static void sleeps_when_its_timer_is_done(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;
	struct baset1_port *port = t1_port(cable, f->role);
	u64 sent;

	port->controls.tx_lpi_timer = BASET1_US(500);
	t1_offer_frames(f, 1);
	for (int n = 0; n < 10 && !cable->ends[f->role].station.sent; n++)
		t1_cable_step(cable);
	for (sent = port->now; !port->status.tx_lpi && port->now - sent < T1_MS(1);)
		t1_cable_step(cable);
	t1_expect_between(test, "the wait", port->now - sent, BASET1_US(500), BASET1_US(515));
}

static void carries_frames_with_random_gaps(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;

	while (f->traffic.count < T1_TRAFFIC_FRAMES) {
		t1_offer_frames(f, 1);
		t1_cable_run(cable, BASET1_US(t1_random_range(&f->random, 0, 60)));
	}
	t1_cable_run(cable, BASET1_US(200));
	expect_asleep(test, true);

	for (int end = 0; end < BASET1_ROLES; end++) {
		const struct baset1_counters *sender = &t1_port(cable, end)->counters;
		const struct t1_station *station = &cable->ends[baset1_partner(end)].station;
		const struct baset1_counters *receiver = &station->port.counters;

		KUNIT_EXPECT_EQ(test, t1_station_intact(station), T1_TRAFFIC_FRAMES);
		KUNIT_EXPECT_EQ(test, t1_station_refused(station), 0);
		KUNIT_EXPECT_GT(test, sender->tx_lpi_wakes, T1_TRAFFIC_FRAMES / 2);
		KUNIT_EXPECT_EQ(test, receiver->rx_lpi_sleeps, sender->tx_lpi_sleeps);
		KUNIT_EXPECT_EQ(test, receiver->rx_lpi_wakes, sender->tx_lpi_wakes);
		t1_expect_between(test, "the time asleep", receiver->rx_lpi_ticks,
				  sender->tx_lpi_ticks - T1000_FRAME_TICKS, sender->tx_lpi_ticks);
		KUNIT_EXPECT_EQ(test, receiver->rs_uncorrectable_frames, 0);
		KUNIT_EXPECT_EQ(test, receiver->rx_lpi_bad_refreshes, 0);
		KUNIT_EXPECT_EQ(test, receiver->oam_bad_frames, 0);
	}
}

/* 2^24 partial frames are 4.03 s, and no multiple of the cycle. */
static void keeps_the_grid_when_pfc24_wraps(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;

	t1_cable_run(cable, T1_MS(4100));
	t1_offer_frames(f, 4);
	t1_cable_run(cable, BASET1_US(200));
	expect_asleep(test, true);
	for (int end = 0; end < BASET1_ROLES; end++) {
		KUNIT_EXPECT_EQ(test, t1_station_intact(&cable->ends[end].station), 4);
		KUNIT_EXPECT_EQ(test, t1_port(cable, end)->counters.rx_lpi_bad_refreshes, 0);
	}
}

static void expect_refresh_timeout(struct kunit *test, enum t1_fault fault)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *port = t1_port(cable, f->role);

	cable->ends[f->role].fault = fault;
	t1_expect_between(test, "the timeout", t1_cable_await_end(cable, f->role, false, T1_MS(10)),
			  49 * CYCLE, 50 * CYCLE + BASET1_US(8));
	KUNIT_EXPECT_EQ(test, port->last_loss, BASET1_REASON_NO_REFRESH);
	KUNIT_EXPECT_EQ(test, port->counters.rx_lpi_bad_refreshes, 50);

	cable->ends[f->role].fault = T1_NO_FAULT;
	t1_expect_link_within(test, true, T1_MS(200));
}

static void fails_after_50_bad_refreshes(struct kunit *test)
{
	expect_refresh_timeout(test, T1_JAMMED);
	expect_refresh_timeout(test, T1_GARBAGE);
}

static void a_good_refresh_restarts_the_timeout(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;

	for (int n = 0; n < 4; n++) {
		t1_cable_glitch(cable, f->role, T1_JAMMED, 48 * CYCLE);
		t1_cable_run(cable, 2 * CYCLE);
	}
	expect_asleep(test, true);
	KUNIT_EXPECT_GE(test, t1_port(cable, f->role)->counters.rx_lpi_bad_refreshes, 4 * 47);
}

/* The watchdog's rule in LPI: a whole refresh with no change. */
static void a_cut_is_found_at_the_next_refresh(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].fault = T1_CUT;
	KUNIT_EXPECT_NE(test, t1_cable_await_end(cable, f->role, false, CYCLE + BASET1_US(8)),
			T1_NEVER);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->last_loss, BASET1_REASON_NO_SIGNAL);
	KUNIT_EXPECT_FALSE(test, t1_port(cable, f->role)->status.rx_lpi);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->counters.rx_lpi_bad_refreshes, 0);
}

/* Past maxwait, and far more bursts than would set hi_rfer or end block lock. */
static void bursts_on_the_quiet_line_are_no_wake_and_no_fault(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &t1_port(cable, f->role)->counters;

	while (cable->clock < T1_MS(120)) {
		t1_cable_glitch(cable, f->role, T1_GARBAGE, BASET1_US(7));
		t1_cable_run(cable, BASET1_US(500));
	}
	expect_asleep(test, true);
	KUNIT_EXPECT_EQ(test, counters->rx_lpi_wakes, 0);
	KUNIT_EXPECT_EQ(test, counters->rfer_errors, 0);

	t1_offer_frames(f, 4);
	t1_cable_run(cable, BASET1_US(200));
	KUNIT_EXPECT_EQ(test, t1_station_intact(&cable->ends[f->role].station), 4);
}

/* Spoil the first @symbols of the frame in which the partner's @count rises. */
static void spoil_partners(struct kunit *test, const u64 *count, u32 symbols)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_port *partner = t1_port(&f->cable, baset1_partner(f->role));
	u64 was = *count, limit = f->cable.clock + T1_MS(1);
	u32 step = f->cable.step;

	f->cable.step = 20 * T1000_SYMBOL_TICKS;
	while (*count == was && f->cable.clock < limit)
		t1_cable_step(&f->cable);
	KUNIT_ASSERT_EQ(test, *count, was + 1);
	t1_cable_glitch(&f->cable, f->role, T1_GARBAGE,
			min_t(u64, symbols * T1000_SYMBOL_TICKS,
			      partner->now - f->cable.clock - f->cable.step));
	f->cable.step = step;
	t1_cable_run(&f->cable, T1_MS(1));
	KUNIT_EXPECT_EQ(test, t1_port(&f->cable, f->role)->counters.rs_uncorrectable_frames, 1);
}

static void tolerates_a_damaged_sleep_frame(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_eee);
	struct t1_fixture *f = test->priv;

	t1_port(cable, BASET1_MASTER)->controls.tx_lpi = true;
	t1_port(cable, BASET1_SLAVE)->controls.tx_lpi = true;
	spoil_partners(test, &t1_port(cable, baset1_partner(f->role))->counters.tx_lpi_sleeps,
		       T1000_FRAME_SYMBOLS / 2);
	expect_asleep(test, true);
}

/* Without LP_IDLE the receiver is not in LPI, so the quiet trips its watchdog (97.4.2.5). */
static void a_lost_sleep_frame_is_put_down_to_errors(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_eee);
	struct t1_fixture *f = test->priv;
	struct baset1_port *partner = t1_port(cable, baset1_partner(f->role));

	partner->controls.tx_lpi = true;
	t1_cable_glitch(cable, f->role, T1_JAMMED, BASET1_US(30));
	KUNIT_EXPECT_EQ(test, partner->counters.tx_lpi_sleeps, 1);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->last_loss, BASET1_REASON_ERRORS);
}

static void a_cut_while_awake_is_no_signal(struct kunit *test)
{
	struct t1_cable *cable = t1_link_with(test, with_eee);
	struct t1_fixture *f = test->priv;

	t1_cable_glitch(cable, f->role, T1_GARBAGE, BASET1_US(5));
	t1_cable_run(cable, BASET1_US(20));
	t1_cable_glitch(cable, f->role, T1_CUT, T1_DROP_TIME);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->last_loss, BASET1_REASON_NO_SIGNAL);
}

static void tolerates_a_lost_wake_frame(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;

	t1_offer_frames(f, 4);
	spoil_partners(test, &t1_port(cable, baset1_partner(f->role))->counters.tx_lpi_wakes,
		       T1000_FRAME_SYMBOLS);
	expect_asleep(test, true);
	KUNIT_EXPECT_EQ(test, t1_station_intact(&cable->ends[f->role].station), 4);
}

/* Health 01 ends LPI in both directions, and keeps it off. */
static void a_thin_margin_forbids_lpi(struct kunit *test)
{
	struct t1_cable *cable = sleeping_cable(test);
	struct t1_fixture *f = test->priv;

	cable->ends[f->role].mse = T1_MSE_13_DB;
	t1_cable_run(cable, HEALTH_DELAY);
	expect_asleep(test, false);
	t1_cable_run(cable, T1_MS(5));
	expect_asleep(test, false);

	cable->ends[f->role].mse = T1_MSE_16_DB;
	t1_cable_run(cable, HEALTH_DELAY);
	expect_asleep(test, true);
	KUNIT_EXPECT_EQ(test, t1_port(cable, f->role)->counters.rx_lpi_sleeps, 2);
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_ROLE(needs_both_ends),
	T1_CASE_EACH_ROLE(directions_are_independent),
	T1_CASE_EACH_ROLE(sleeps_when_its_timer_is_done),
	T1_CASE_EACH_IMPL(carries_frames_with_random_gaps),
	KUNIT_CASE_SLOW(keeps_the_grid_when_pfc24_wraps),
	T1_CASE_EACH_ROLE(fails_after_50_bad_refreshes),
	T1_CASE_EACH_ROLE(a_good_refresh_restarts_the_timeout),
	T1_CASE_EACH_ROLE(a_cut_is_found_at_the_next_refresh),
	T1_CASE_EACH_ROLE(bursts_on_the_quiet_line_are_no_wake_and_no_fault),
	T1_CASE_EACH_ROLE(tolerates_a_damaged_sleep_frame),
	T1_CASE_EACH_ROLE(a_lost_sleep_frame_is_put_down_to_errors),
	T1_CASE_EACH_ROLE(a_cut_while_awake_is_no_signal),
	T1_CASE_EACH_ROLE(tolerates_a_lost_wake_frame),
	T1_CASE_EACH_ROLE(a_thin_margin_forbids_lpi),
	{}
};

T1000_SUITE("baset1-lpi", cases);
