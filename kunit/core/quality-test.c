// SPDX-License-Identifier: GPL-2.0
/* SNR and SQI from an error measure, and a cable's state from its echo. */
#include "../fixture/echo.h"
#include "line/tdr.h"
#include "../fixture/suite.h"

/* 0.75 * 2^24 / 10^(dB / 10), on either side of each step of the SQI. */
static const struct {
	u32 mse;
	u16 tenths_db;
	u8 sqi;
} ratios[] = {
	{ U32_MAX, 0, 0 }, { 12582912, 0, 0 }, { 6306395, 30, 0 }, { 1258291, 100, 0 },
	{ 645329, 129, 0 }, { 630639, 130, 1 }, { 512603, 139, 1 }, { 500935, 140, 2 },
	{ 407175, 149, 2 }, { 397907, 150, 3 }, { 256910, 169, 3 }, { 251062, 170, 4 },
	{ 162099, 189, 4 }, { 158409, 190, 5 }, { 102278, 209, 5 }, { 99950, 210, 6 },
	{ 51260, 239, 6 }, { 50093, 240, 7 }, { 12583, 300, 7 }, { 126, 500, 7 }, { 1, 710, 7 },
	{ 0, 710, 7 },
};

static void gives_known_ratios(struct kunit *test)
{
	for (size_t i = 0; i < ARRAY_SIZE(ratios); i++) {
		KUNIT_EXPECT_EQ(test, baset1_snr_tenths_db(ratios[i].mse), ratios[i].tenths_db);
		KUNIT_EXPECT_EQ(test, baset1_sqi(ratios[i].mse), ratios[i].sqi);
	}
}

static void both_fall_as_noise_rises(struct kunit *test)
{
	for (u32 mse = 1, next; mse < 2 * BASET1_MSE_UNIT; mse = next) {
		next = mse + mse / 256 + 1;
		KUNIT_ASSERT_LE(test, baset1_snr_tenths_db(next), baset1_snr_tenths_db(mse));
		KUNIT_ASSERT_LE(test, baset1_sqi(next), baset1_sqi(mse));
	}
}

/* A quarter of the window at 4000, a pause, and the rest at 800 give an average of 1600. */
static void averages_the_error_over_a_window(struct kunit *test)
{
	struct baset1_run run = { .start = 1000, .count = 0x4000, .period = 10, .mse = 4000 };
	struct baset1_mse_meter meter = {};

	baset1_mse_measure(&meter, &run, false);
	run = (struct baset1_run){ .start = 500000, .count = 0xbfff, .period = 10, .mse = 800 };
	baset1_mse_measure(&meter, &run, true);
	KUNIT_EXPECT_EQ(test, meter.window_ticks, 0);

	run.start = baset1_run_end(&run);
	baset1_mse_measure(&meter, &run, true);
	KUNIT_EXPECT_EQ(test, meter.average, 1600);
	KUNIT_EXPECT_EQ(test, meter.peak, 4000);
	KUNIT_EXPECT_EQ(test, meter.worst_peak, 800);
	KUNIT_EXPECT_EQ(test, meter.window_ticks, 500000 + 10 * 0xc000 - 1000);

	run.count = U32_MAX;
	run.mse = U32_MAX;
	baset1_mse_measure(&meter, &run, true);
	KUNIT_EXPECT_EQ(test, meter.average, BASET1_MSE_UNIT);
	KUNIT_EXPECT_EQ(test, meter.worst_peak, BASET1_MSE_UNIT);
}

static struct baset1_echo *new_echo(struct kunit *test)
{
	struct baset1_echo *echo = kunit_kzalloc(test, sizeof(*echo), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, echo);
	return echo;
}

/* The echo falls from the whole pulse to 16% of it at 40 m. */
static void places_a_fault_within_half_a_metre(struct kunit *test)
{
	struct baset1_echo *echo = new_echo(test);
	struct t1_fixture *f = test->priv;
	u32 found;

	for (int cm = 0; cm <= 4000; cm += 5) {
		int mv = T1_PULSE_MV * 762 / (762 + cm);
		bool open = cm % 2;

		t1_echo_make(echo, cm, open ? mv : -mv, &f->random);
		KUNIT_ASSERT_EQ_MSG(test, baset1_tdr_judge(echo, &found),
				    open ? BASET1_CABLE_OPEN : BASET1_CABLE_SHORT, "at %d cm", cm);
		t1_expect_between(test, "the distance", found, max(cm - 50, 0), cm + 50);
	}
}

/* A connector may reflect a little. */
static void finds_no_fault_in_a_good_cable(struct kunit *test)
{
	struct baset1_echo *echo = new_echo(test);
	struct t1_fixture *f = test->priv;
	u32 found;

	for (int n = 0; n < 200; n++) {
		t1_echo_make(echo, 7 * n, (n % 3 - 1) * T1_PULSE_MV / 20, &f->random);
		KUNIT_ASSERT_EQ(test, baset1_tdr_judge(echo, &found), BASET1_CABLE_GOOD);
		KUNIT_ASSERT_EQ(test, found, 0);
	}
}

/* SEND_S, the thinnest signal that a partner sends, has an RMS of 45%. */
static void does_not_judge_a_noisy_line(struct kunit *test)
{
	struct baset1_echo *echo = new_echo(test);
	struct t1_fixture *f = test->priv;
	u32 found;

	t1_echo_make(echo, 500, 300, &f->random);
	echo->noise_mv = T1_PULSE_MV * 45 / 100;
	KUNIT_EXPECT_EQ(test, baset1_tdr_judge(echo, &found), BASET1_CABLE_NOISE);
	KUNIT_EXPECT_EQ(test, found, 0);
}

static void tolerates_an_echo_at_full_scale(struct kunit *test)
{
	struct baset1_echo *echo = new_echo(test);
	u32 found;

	echo->pulse_mv = U16_MAX;
	for (int n = 0; n < BASET1_ECHO_SAMPLES; n++)
		echo->mv[n] = S16_MIN;
	KUNIT_EXPECT_EQ(test, baset1_tdr_judge(echo, &found), BASET1_CABLE_SHORT);

	memset(echo->mv, 0, sizeof(echo->mv));
	echo->mv[BASET1_ECHO_SAMPLES - 1] = S16_MAX;
	echo->pulse_mv = S16_MAX;
	KUNIT_EXPECT_EQ(test, baset1_tdr_judge(echo, &found), BASET1_CABLE_OPEN);
	t1_expect_between(test, "the distance", found, 5000, 5100);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(gives_known_ratios),
	KUNIT_CASE(both_fall_as_noise_rises),
	KUNIT_CASE(averages_the_error_over_a_window),
	KUNIT_CASE(places_a_fault_within_half_a_metre),
	KUNIT_CASE(finds_no_fault_in_a_good_cable),
	KUNIT_CASE(does_not_judge_a_noisy_line),
	KUNIT_CASE(tolerates_an_echo_at_full_scale),
	{}
};

T1_SUITE("baset1-quality", cases);
