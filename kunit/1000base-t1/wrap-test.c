// SPDX-License-Identifier: GPL-2.0
/* Long runs: each clock and counter starts near its end. */
#include "bad-partner.h"

#define PFC24_WRAP	(T1000_PFC_MASK + 1)
#define FRAMES		10

static struct t1_cable *start_at(struct kunit *test, u64 time, enum t1_mode mode)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;

	f->traffic.count = 0;
	t1_cable_set_clock(cable, time);
	for (int end = 0; end < BASET1_ROLES; end++) {
		struct baset1_config *config = &cable->ends[end].config;

		config->type = t1_mode_type(test, mode);
		config->advertised.eee = mode == T1_GIGABIT_EEE;
		t1_port(cable, end)->controls.tx_lpi = true;
		if (mode == T1_NEGOTIATED)
			t1_cable_advertise(cable, end, T1_BOTH_SPEEDS);
		else
			t1_cable_start_end(cable, end, end);
	}
	return cable;
}

/* Frames now and then, for longer than the Refresh Monitor's window. */
static void expect_good_link(struct kunit *test, bool sleeps)
{
	struct t1_fixture *f = test->priv;

	t1_expect_link_within(test, true, T1_MS(20));
	for (int n = 0; n < FRAMES; n++) {
		t1_offer_frames(f, 1);
		t1_run(test, BASET1_US(500));
	}
	for (int end = 0; end < BASET1_ROLES; end++) {
		const struct baset1_counters *counters = &t1_port(&f->cable, end)->counters;

		KUNIT_EXPECT_EQ(test, t1_station_intact(&f->cable.ends[end].station), FRAMES);
		KUNIT_EXPECT_EQ(test, counters->link_losses + counters->training_failures, 0);
		KUNIT_EXPECT_EQ(test, counters->rs_uncorrectable_frames, 0);
		KUNIT_EXPECT_EQ(test, counters->rx_lpi_bad_refreshes, 0);
		KUNIT_EXPECT_EQ(test, counters->rx_lpi_sleeps >= FRAMES, sleeps);
	}

	/* The timers and the monitors still work. */
	t1_cable_fault(&f->cable, T1_CUT);
	t1_expect_link_within(test, false, BASET1_US(4500));
}

/* The master's count wraps after each number of frames: in training, in the
 * countdown, in data and in LPI.
 */
static void pfc24_wraps(struct kunit *test)
{
	for (u32 frames = 1; frames < 3000; frames += t1_stress ? 23 : 230) {
		struct t1_cable *cable = start_at(test, 0, T1_GIGABIT_EEE);
		struct baset1_port *master = t1_port(cable, BASET1_MASTER);

		while (master->state != BASET1_PORT_LINK_GOOD_CHECK && cable->clock < T1_MS(1))
			t1_cable_step(cable);
		t1000_phy(master)->pfc = (PFC24_WRAP / T1000_PARTIAL_FRAMES - frames) *
				    T1000_PARTIAL_FRAMES;
		expect_good_link(test, true);
	}
}

/* Our own count, which does not wrap at 24 bits, passes 32 after 17 minutes. */
static void count_passes_32_bits(struct kunit *test)
{
	struct t1_cable *cable = start_at(test, 0, T1_GIGABIT_EEE);
	u64 leap;

	t1_expect_link_within(test, true, T1_MS(20));
	leap = rounddown(U32_MAX - (u32)t1000_phy(t1_port(cable, BASET1_MASTER))->pfc - 9000, 360);
	for (int end = 0; end < BASET1_ROLES; end++) {
		t1000_phy(t1_port(cable, end))->pfc += leap;
		t1000_phy(t1_port(cable, end))->rx.pfc += leap;
	}
	expect_good_link(test, true);
}

/* Each mark passes in the handshake, in training and with a link. */
static void line_time_passes(struct kunit *test, enum t1_mode mode)
{
	static const u64 marks[] = {
		BIT_ULL(31), BIT_ULL(32), BASET1_NS(BIT_ULL(32)), BASET1_US(BIT_ULL(32)),
		BIT_ULL(32) * T1000_SYMBOL_TICKS, BIT_ULL(32) * T1000_FRAME_TICKS, BIT_ULL(63),
	};
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		for (u32 us = 310; us < 11000; us += t1_stress ? 530 : 4000) {
			u32 jitter = t1_random_range(&f->random, 0, BASET1_US(50));

			start_at(test, marks[i] - BASET1_US(us) - jitter, mode);
			expect_good_link(test, mode == T1_GIGABIT_EEE);
		}
	}
}

static void line_time_gigabit(struct kunit *test)
{
	line_time_passes(test, T1_GIGABIT_EEE);
}

static void line_time_100(struct kunit *test)
{
	line_time_passes(test, T1_100_MBIT);
}

static void line_time_negotiated(struct kunit *test)
{
	line_time_passes(test, T1_NEGOTIATED);
}

/* After 97 years a port hears no more, until it is started again. */
static void line_time_ends(struct kunit *test)
{
	struct t1_cable *cable = start_at(test, -T1_MS(200), T1_GIGABIT);
	struct t1_station *station = &cable->ends[BASET1_SLAVE].station;

	t1_expect_link_within(test, true, T1_MS(20));
	t1_run(test, T1_MS(200));
	t1_offer_frames(test->priv, FRAMES);
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_EQ(test, station->verdicts[BASET1_FRAME_GOOD], 0);

	t1_link_up(test);
	t1_offer_frames(test->priv, FRAMES);
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_EQ(test, t1_station_intact(station), FRAMES);
}

static void set_counters(struct baset1_pcs *pcs, u64 value)
{
	guard(baset1_pcs)(pcs);
	memset64((u64 *)&pcs->port.counters, value, sizeof(pcs->port.counters) / sizeof(u64));
	for (int verdict = 0; verdict < BASET1_VERDICTS; verdict++)
		atomic64_set(&pcs->stats.rx_verdicts[verdict], value);
}

/* Read a counter as ethtool does: through the PHY's driver, 16 bits at a time. */
static u64 phy_counter(struct t1_rig *h, enum baset1_counter counter)
{
	int count = phy_ethtool_get_sset_count(h->netdev->phydev);
	u64 *data = kunit_kcalloc(h->test, count, sizeof(*data), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(h->test, data);
	phy_ethtool_get_stats(h->netdev->phydev, NULL, data);
	return data[counter];
}

static void counters_pass(struct kunit *test, struct t1_rig *h, u64 mark)
{
	struct t1_fixture *f = test->priv;
	struct rtnl_link_stats64 before, after;
	u64 frames;

	set_counters(h->chip->pcs, mark - 1);
	/* An empty section takes the jump of the counters for errors. */
	baset1_pcs_begin(h->chip->pcs);
	baset1_pcs_end(h->chip->pcs);
	dev_get_stats(h->netdev, &before);
	t1_read(test, 1, 2305);
	t1_read(test, 3, 2306);
	frames = phy_counter(h, BASET1_COUNT_RS_FRAMES);
	KUNIT_EXPECT_EQ(test, frames, mark - 1);

	h->chip->partner->station.fetched = 0;
	h->chip->partner->station.outgoing = &h->junk;
	t1_run(test, 100 * T1000_FRAME_TICKS);
	t1_expect_between(test, "frames", phy_counter(h, BASET1_COUNT_RS_FRAMES) - frames, 99, 102);
	dev_get_stats(h->netdev, &after);
	KUNIT_EXPECT_EQ(test, after.rx_crc_errors - before.rx_crc_errors, h->junk.count);
	KUNIT_EXPECT_EQ(test, after.rx_errors - before.rx_errors, h->junk.count);

	/* The count of 3.2306 stops at 63, and the latches see a counter wrap. */
	for (int burst = 0; burst < 6; burst++) {
		t1_cable_glitch(&f->cable, f->role, T1_GARBAGE, 20 * T1000_FRAME_TICKS);
		t1_run(test, T1_MS(1));
	}
	T1_EXPECT_BITS(test, 3, 2306, 0x00bf, 0x00bf);
	T1_EXPECT_BITS(test, 3, 2306, 0x00bf, 0);

	t1_cable_start_end(&f->cable, baset1_partner(f->role), baset1_partner(f->role));
	KUNIT_ASSERT_TRUE(test, t1_await(h, false, T1_MS(1)));
	KUNIT_ASSERT_TRUE(test, t1_await(h, true, T1_MS(100)));
	t1_expect_link_within(test, true, T1_MS(10));
	KUNIT_EXPECT_EQ(test, phy_counter(h, BASET1_COUNT_LINK_LOSSES), mark);
}

static void counters_wrap(struct kunit *test)
{
	static const u64 marks[] = { BIT_ULL(16), BIT_ULL(32), BIT_ULL(48), BIT_ULL(63), 0 };
	struct t1_rig *h = t1_rig_link(test, T1_GIGABIT);

	while (h->junk.count < FRAMES)
		t1_traffic_add(&h->junk, 100)->has_fcs = true;
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		counters_pass(test, h, marks[i]);
	t1_expect_recovery(h);
}

/* A carry between two reads must not tear a counter of MMD 30. */
static void counter_is_read_whole(struct kunit *test)
{
	int reg = BASET1_VEND_COUNTER(BASET1_COUNT_RS_FRAMES);

	set_counters(t1_linked_chip(test)->pcs, BIT_ULL(48) - 1);
	for (int word = 0; word < BASET1_COUNTER_WORDS; word++) {
		T1_EXPECT_REG(test, MDIO_MMD_VEND1, reg + word, word < 3 ? 0xffff : 0);
		t1_run(test, 2 * T1000_FRAME_TICKS);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(pfc24_wraps),
	KUNIT_CASE(count_passes_32_bits),
	KUNIT_CASE(line_time_gigabit),
	KUNIT_CASE(line_time_100),
	KUNIT_CASE(line_time_negotiated),
	KUNIT_CASE(line_time_ends),
	KUNIT_CASE(counters_wrap),
	KUNIT_CASE(counter_is_read_whole),
	{}
};

T1_SUITE("baset1-wrap", cases);
