// SPDX-License-Identifier: GPL-2.0
/* Holds the TimeSync registers to the delays that frames meet in the line code. */
#include "../fixture/chip.h"

#define SAMPLES		300
/* The cable's step, when a run is not to arrive whole. */
#define FINE_STEP	BASET1_NS(120)

struct spread {
	s64 min;
	s64 max;
};

/* Of the last frame offered: when the MAC gave its first octet, and when the other MAC got it. */
struct watch {
	struct t1_station *from;
	struct t1_station *to;
	u64 given;
	u64 taken;
};

static void watch_run(void *data, const struct baset1_run *run)
{
	struct watch *watch = data;
	const struct baset1_mac_tx *tx = &watch->from->port.mac.tx;
	bool begun = tx->part == BASET1_MAC_TRAILER ||
		     (tx->part == BASET1_MAC_DATA && tx->left < tx->frame.len);

	if (!watch->given && watch->from->sent + begun == watch->from->outgoing->count)
		watch->given = run->start;
}

static void widen(struct spread *range, s64 ticks)
{
	range->min = min(range->min, ticks);
	range->max = max(range->max, ticks);
}

/* A frame of random length goes first, so that the watched one starts anywhere in a run. The
 * cable has no delay, so the time of arrival is the time at both connectors.
 */
static void measure(struct kunit *test, struct watch *watch, struct spread *tx, struct spread *rx)
{
	const u32 *good = &watch->to->verdicts[BASET1_FRAME_GOOD];
	struct t1_fixture *f = test->priv;
	u64 limit = f->cable.clock + T1_MS(1);

	t1_offer_frames(f, 0);
	f->cable.ends[BASET1_SLAVE].station.outgoing = NULL;
	t1_traffic_add(&f->traffic, t1_random_range(&f->random, BASET1_MIN_FRAME, 600));
	t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	watch->given = 0;
	watch->taken = 0;
	while (*good < f->traffic.count && f->cable.clock < limit) {
		bool begun;

		t1_cable_step(&f->cable);
		begun = watch->to->port.mac.rx.len > BASET1_PREAMBLE_LEN;
		if (!watch->taken && *good + begun == f->traffic.count)
			watch->taken = watch->to->port.heard;
	}
	KUNIT_ASSERT_EQ(test, *good, f->traffic.count);
	widen(tx, watch->to->last_time - watch->given);
	widen(rx, watch->taken - watch->to->last_time);
}

/* The delay of the whole PHY, which is the sum over its MMDs. */
static s64 read_delay(struct kunit *test, int reg)
{
	u32 ns = 0;

	for (int mmd = 1; mmd <= 3; mmd += 2)
		ns += t1_read(test, mmd, reg) | t1_read(test, mmd, reg + 1) << 16;
	return BASET1_NS(ns);
}

/* No delay may lie outside @claimed, and the delays must come within 5% of both its ends. */
static void expect_range(struct kunit *test, const char *what, struct spread found,
			 struct spread claimed)
{
	s64 near = div_s64(claimed.max - claimed.min, 20);

	KUNIT_EXPECT_TRUE_MSG(test, found.min >= claimed.min && found.min <= claimed.min + near &&
			      found.max <= claimed.max && found.max >= claimed.max - near,
			      "%s: %lld to %lld ticks, but the registers say %lld to %lld", what,
			      found.min, found.max, claimed.min, claimed.max);
}

/* @step is the line time of a whole run. */
static void check_delays(struct kunit *test, u32 rate, u32 step)
{
	const struct baset1_type *type = t1_chip_plug_rates(test, rate)->pcs->port.type;
	struct spread claimed_tx = { read_delay(test, 1803), read_delay(test, 1801) };
	struct spread claimed_rx = { read_delay(test, 1807), read_delay(test, 1805) };
	struct spread tx = { S64_MAX, S64_MIN }, rx = tx;
	struct t1_cable *cable;
	struct watch watch;

	T1_EXPECT_REG(test, 1, 1800, 0x0003);
	T1_EXPECT_REG(test, 3, 1800, 0x0003);

	cable = t1_new_cable(test, 0);
	cable->ends[BASET1_MASTER].config.type = type;
	cable->ends[BASET1_SLAVE].config.type = type;
	t1_link_up(test);
	t1_run(test, T1_MS(1));
	watch.from = &cable->ends[BASET1_MASTER].station;
	watch.to = &cable->ends[BASET1_SLAVE].station;
	cable->ends[BASET1_MASTER].tap = watch_run;
	cable->ends[BASET1_MASTER].tap_data = &watch;

	for (int n = 0; n < SAMPLES; n++) {
		/* Each step ends where one of the sender's runs does. */
		cable->clock = watch.from->port.now;
		cable->step = n % 2 ? step : FINE_STEP;
		measure(test, &watch, &tx, &rx);
	}
	expect_range(test, "transmit", tx, claimed_tx);
	expect_range(test, "receive", rx, claimed_rx);
}

static void gigabit_delays_are_true(struct kunit *test)
{
	check_delays(test, BASET1_RATE_750_MBD, BASET1_MAX_RUN * BASET1_RATE_750_MBD_TICKS);
}

static void delays_at_100_are_true(struct kunit *test)
{
	check_delays(test, BASET1_RATE_66_MBD, BASET1_MAX_RUN * BASET1_RATE_66_MBD_TICKS);
}

static void nothing_is_valid_until_the_type_is_negotiated(struct kunit *test)
{
	t1_chip_plug_rates(test, BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME);
	t1_write(test, 7, 512, 0x1000);
	T1_EXPECT_REG(test, 3, 1800, 0);
	T1_EXPECT_REG(test, 3, 1801, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(gigabit_delays_are_true),
	KUNIT_CASE(delays_at_100_are_true),
	KUNIT_CASE(nothing_is_valid_until_the_type_is_negotiated),
	{}
};

T1_SUITE("baset1-timesync", cases);
