// SPDX-License-Identifier: GPL-2.0
/* MMD 30, as Documentation/reference/registers.rst gives it. */
#include "../fixture/chip.h"
#include "../fixture/echo.h"

#define COUNTER(n)	(256 + 4 * (n))
#define ECHO(n)		(2048 + (n))
#define PEEK(mmd, reg)	(4096 * (mmd) + (reg))

static u64 read_upper_words(struct kunit *test, int n)
{
	u64 value = 0;

	for (int word = 1; word < 4; word++)
		value |= (u64)t1_read(test, 30, COUNTER(n) + word) << (16 * word);
	return value;
}

static u64 read_counter(struct kunit *test, int n)
{
	u16 low = t1_read(test, 30, COUNTER(n));

	return low | read_upper_words(test, n);
}

static void identifies_itself(struct kunit *test)
{
	t1_chip_plug(test);
	T1_EXPECT_REG(test, 30, 2, 0xba5e);
	T1_EXPECT_REG(test, 30, 3, 0x7100);
	T1_EXPECT_REG(test, 30, 8, 0x8000);
	T1_EXPECT_REG(test, 30, 35, 384);
	T1_EXPECT_REG(test, 30, 36, 1319);
	T1_EXPECT_REG(test, 30, COUNTER(BASET1_COUNTERS), 0);
	T1_EXPECT_REG(test, 30, ECHO(384), 0);
}

static void only_its_settings_take_writes(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	t1_write(test, 30, 17, 0xffff);
	for (int reg = 0; reg <= U16_MAX; reg++) {
		int was = t1_read(test, 30, reg);

		if (reg == 16 || reg == 21 || reg == 22 || reg == 23 || reg == 32 ||
		    (reg >= 48 && reg <= 53 && reg != 50))
			continue;
		t1_write(test, 30, reg, 0xffff);
		T1_EXPECT_REG(test, 30, reg, was);
	}
	t1_write(test, 30, 32, 0x7fff);
	T1_EXPECT_REG(test, 30, 32, 0);
	t1_write(test, 30, 16, 0xffff);
	T1_EXPECT_REG(test, 30, 16, 0x007f);
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);
}

static void events_stay_until_they_are_written(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_chip_plug(test);
	T1_EXPECT_REG(test, 30, 17, 0x0004);
	t1_chip_link(test);
	T1_EXPECT_REG(test, 30, 17, 0x0005);
	t1_write(test, 30, 17, 0xfffe);
	T1_EXPECT_REG(test, 30, 17, 0x0001);
	T1_EXPECT_REG(test, 30, 17, 0x0001);
	t1_write(test, 30, 17, 0x0001);
	T1_EXPECT_REG(test, 30, 17, 0);
	t1_cable_glitch(&f->cable, f->role, T1_CUT, T1_DROP_TIME);
	T1_EXPECT_REG(test, 30, 17, 0x0001);
}

static void state_reason_and_quality_follow_the_line(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug(test);

	t1_run(test, T1_MS(1));
	T1_EXPECT_REG(test, 30, 18, 0);
	T1_EXPECT_REG(test, 30, 19, 0x0007);
	T1_EXPECT_REG(test, 30, 20, 0);

	chip->end->mse = T1_MSE_20_DB;
	t1_chip_link(test);
	T1_EXPECT_REG(test, 30, 18, 0x000f);
	T1_EXPECT_REG(test, 30, 19, 0);
	T1_EXPECT_REG(test, 30, 20, 0xd000 + 200);

	chip->partner->mse = T1_MSE_11_DB;
	t1_run(test, BASET1_US(20));
	T1_EXPECT_REG(test, 30, 18, 0x000b);
	chip->partner->mse = 0;
	chip->end->mse = T1_MSE_11_DB;
	t1_run(test, BASET1_US(20));
	T1_EXPECT_REG(test, 30, 18, 0x000d);
	T1_EXPECT_REG(test, 30, 20, 0x8000 + 110);

	chip->end->fault = T1_CUT;
	t1_run(test, T1_MS(1));
	T1_EXPECT_REG(test, 30, 18, 0);
	T1_EXPECT_REG(test, 30, 19, 0x0707);
	T1_EXPECT_REG(test, 30, 20, 0);
}

static void tunables_act_and_outlast_a_reset(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug(test);
	struct t1_fixture *f = test->priv;

	t1_write(test, 30, 21, 0xff05);
	t1_write(test, 30, 22, 0xffff);
	t1_write(test, 1, 0, 0x8000);
	t1_write(test, 3, 0, 0x8000);
	T1_EXPECT_REG(test, 30, 21, 0x8005);
	T1_EXPECT_REG(test, 30, 22, 0xffff);

	t1_run(test, T1_MS(3));
	KUNIT_EXPECT_FALSE(test, t1_chip_is_heard(test));
	t1_write(test, 30, 22, 30);
	KUNIT_EXPECT_FALSE(test, t1_chip_is_heard(test));
	KUNIT_EXPECT_TRUE(test, t1_chip_is_heard(test));

	t1_chip_link(test);
	chip->end->mse = T1_MSE_11_DB;
	t1_expect_between(test, "fast link down",
			  t1_cable_await_end(&f->cable, f->role, false, T1_MS(100)), T1_MS(5),
			  BASET1_US(5012));
}

/* Each counter gets a value of its own, in all four words. */
static void counters_keep_their_places(struct kunit *test)
{
	struct baset1_counters *c = &t1_chip_plug(test)->pcs->port.counters;
	u64 *const members[] = {
		&c->rs_frames, &c->rs_corrected_frames, &c->rs_corrected_symbols,
		&c->rs_corrected_bits, &c->rs_uncorrectable_frames, &c->rfer_errors,
		&c->invalid_blocks, &c->hi_rfer_events, &c->block_lock_losses, &c->link_losses,
		&c->training_failures, &c->link_up_ticks, &c->tx_lpi_sleeps, &c->tx_lpi_wakes,
		&c->tx_lpi_ticks, &c->rx_lpi_sleeps, &c->rx_lpi_wakes, &c->rx_lpi_ticks,
		&c->rx_lpi_bad_refreshes, &c->oam_frames, &c->oam_bad_frames, &c->oam_tx_messages,
		&c->oam_rx_messages, &c->test_bits, &c->test_bit_errors, &c->an_pages,
		&c->an_bad_pages, &c->an_retries, &c->downshifts, &c->bad_ssds, &c->bad_esds,
		&c->error_esds, &c->jabbers, &c->sleeps, &c->sleep_failures, &c->wake_ups,
		&c->tx_lps, &c->rx_lps, &c->tx_wur, &c->rx_wur, &c->tx_wup, &c->rx_wup,
	};

	for (int n = 0; n < ARRAY_SIZE(members); n++) {
		bool is_time = strstr(baset1_counter_name(n), "_time_us");
		u64 value = 0x0004000300020100ULL + n;

		*members[n] = is_time ? value * 6000 : value;
		KUNIT_EXPECT_EQ_MSG(test, read_counter(test, n), value, "%s",
				    baset1_counter_name(n));
	}
}

/* The counter stays frozen even if another one is read in between. */
static void the_lowest_word_freezes_a_counter(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	chip->pcs->port.counters.rs_frames = 0x1ffffffffULL;
	T1_EXPECT_REG(test, 30, COUNTER(0), 0xffff);
	t1_run(test, BASET1_US(20));
	t1_expect_between(test, "link_up_time_us", read_counter(test, 11), 6000, 8000);
	KUNIT_EXPECT_EQ(test, read_upper_words(test, 0), 0x1ffff0000ULL);
	t1_expect_between(test, "rs_frames", read_counter(test, 0), 0x200000004ULL, 0x200000005ULL);
}

static bool timer_runs(struct kunit *test, const struct t1_chip *chip, u64 after)
{
	t1_run(test, after);
	return chip->activity & BASET1_TIMER_RUNS;
}

/* A virtual cable slows its clock unless the port says this. */
static void the_afe_is_told_while_a_timer_runs(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	struct t1_fixture *f = test->priv;

	KUNIT_EXPECT_FALSE(test, timer_runs(test, chip, T1_MS(1)));
	chip->end->mse = T1_MSE_11_DB;
	KUNIT_EXPECT_TRUE(test, timer_runs(test, chip, T1_MS(1)));
	/* Training now fails again and again, as it does before a downshift. */
	for (int ms = 0; ms < 400; ms++)
		KUNIT_ASSERT_TRUE(test, timer_runs(test, chip, T1_MS(1)));

	t1_cable_fault(&f->cable, T1_CUT);
	KUNIT_EXPECT_FALSE(test, timer_runs(test, chip, T1_MS(260)));
	t1_write(test, 30, 22, 500);
	KUNIT_EXPECT_EQ(test, timer_runs(test, chip, T1_MS(1)), f->role == BASET1_MASTER);
}

static void mode_7_counts_from_zero(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug(test);
	struct t1_fixture *f = test->priv;

	chip->partner->config.test_mode = 7;
	t1_cable_start_end(&f->cable, BASET1_SLAVE, BASET1_SLAVE);
	t1_write(test, 1, 2308, 0xe000);
	t1_run(test, T1_MS(1));
	t1_cable_glitch(&f->cable, f->role, T1_GARBAGE, BASET1_US(10));
	T1_EXPECT_REG(test, 30, 18, 0x0010);

	t1_write(test, 1, 2308, 0);
	KUNIT_EXPECT_GT(test, read_counter(test, 23), 700000);
	KUNIT_EXPECT_GT(test, read_counter(test, 24), 0);
	t1_write(test, 1, 2308, 0xe000);
	KUNIT_EXPECT_EQ(test, read_counter(test, 23) + read_counter(test, 24), 0);
}

/* After a drop, bad frames and a message each way, all that a read clears is set. */
static void peek_shows_what_a_read_would_and_clears_nothing(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	struct t1_fixture *f = test->priv;
	int cleared = 0;

	chip->partner->port->oam.outbox_full = true;
	t1_write(test, 3, 2308, 0x8000);
	t1_cable_glitch(&f->cable, f->role, T1_GARBAGE, BASET1_US(10));
	t1_run(test, T1_MS(1));

	for (int reg = 0; reg < 4096; reg++) {
		t1_read(test, 30, PEEK(1, reg));
		t1_read(test, 30, PEEK(3, reg));
	}
	T1_EXPECT_BITS(test, 30, PEEK(3, 2313), 0x8000, 0x8000);
	for (int mmd = 1; mmd < 8; mmd++) {
		for (int reg = 0; reg < 4096; reg++) {
			int peeked = t1_read(test, 30, PEEK(mmd, reg));

			T1_EXPECT_REG(test, mmd, reg, peeked);
			cleared += t1_read(test, 30, PEEK(mmd, reg)) != peeked;
		}
	}
	/* 1.1, 1.2305, 3.1, 3.2305, 3.2306 and 3.2308 */
	KUNIT_EXPECT_EQ(test, cleared, 6);
	T1_EXPECT_BITS(test, 30, PEEK(3, 2313), 0x8000, 0);
}

static struct baset1_echo *echo_of_a_short(struct kunit *test)
{
	struct baset1_echo *echo = kunit_kzalloc(test, sizeof(*echo), GFP_KERNEL);
	struct t1_fixture *f = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, echo);
	t1_echo_make(echo, 730, -250, &f->random);
	return echo;
}

static void cable_test_waits_for_silence_and_gives_the_link_back(struct kunit *test)
{
	struct baset1_echo *echo = echo_of_a_short(test);
	struct t1_chip *chip = t1_linked_chip(test);

	t1_write(test, 30, 32, 0x8000);
	KUNIT_EXPECT_FALSE(test, t1_chip_is_heard(test));
	KUNIT_EXPECT_FALSE(test, chip->activity & BASET1_WANTS_ECHO);
	baset1_pcs_echo(chip->pcs, echo);
	T1_EXPECT_REG(test, 30, 32, 0x8000);
	T1_EXPECT_REG(test, 30, 19, 0x0505);

	t1_run(test, T1_MS(3));
	KUNIT_EXPECT_TRUE(test, chip->activity & BASET1_WANTS_ECHO);
	baset1_pcs_echo(chip->pcs, echo);
	T1_EXPECT_REG(test, 30, 32, 3);
	T1_EXPECT_BITS(test, 30, 17, 0x0002, 0x0002);
	t1_expect_between(test, "the distance", t1_read(test, 30, 33), 680, 780);
	T1_EXPECT_REG(test, 30, 34, T1_PULSE_MV);
	for (int n = 0; n < BASET1_ECHO_SAMPLES; n++)
		T1_EXPECT_REG(test, 30, ECHO(n), echo->mv[n]);
	t1_expect_link_within(test, true, T1_MS(100));
}

static void a_reset_ends_a_cable_test(struct kunit *test)
{
	t1_linked_chip(test);
	t1_write(test, 30, 32, 0x8000);
	t1_run(test, T1_MS(1));
	t1_write(test, 1, 0, 0x8000);
	T1_EXPECT_REG(test, 30, 32, 0);
	t1_expect_link_within(test, true, T1_MS(100));
}

static void cable_test_needs_an_echo(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	chip->afe.has_echo = false;
	t1_write(test, 30, 32, 0x8000);
	T1_EXPECT_REG(test, 30, 32, 5);
	KUNIT_EXPECT_TRUE(test, chip->pcs->port.status.link);
}

/* Without a variant the chip is a master. */
static struct kunit_case cases[] = {
	KUNIT_CASE(identifies_itself),
	KUNIT_CASE(only_its_settings_take_writes),
	KUNIT_CASE(events_stay_until_they_are_written),
	KUNIT_CASE(the_afe_is_told_while_a_timer_runs),
	KUNIT_CASE(state_reason_and_quality_follow_the_line),
	KUNIT_CASE(tunables_act_and_outlast_a_reset),
	KUNIT_CASE(counters_keep_their_places),
	KUNIT_CASE(the_lowest_word_freezes_a_counter),
	KUNIT_CASE(mode_7_counts_from_zero),
	KUNIT_CASE(peek_shows_what_a_read_would_and_clears_nothing),
	KUNIT_CASE(cable_test_waits_for_silence_and_gives_the_link_back),
	KUNIT_CASE(a_reset_ends_a_cable_test),
	KUNIT_CASE(cable_test_needs_an_echo),
	{}
};

T1_SUITE("baset1-mmd-vendor", cases);
