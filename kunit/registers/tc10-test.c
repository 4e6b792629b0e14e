// SPDX-License-Identifier: GPL-2.0
/* The TC10 registers of MMD 30, as Documentation/reference/registers.rst gives them. */
#include "../fixture/chip.h"
#include "../fixture/echo.h"

#define STATE		0x0007
#define FAILURE		0x0070
#define WAKE_REASON	0x0700
#define TC10_IRQS	0x0078
#define LINK_ERRORS	644
#define LINK_DOWNS	656
#define BUSY		(BASET1_UNSETTLED | BASET1_TIMER_RUNS)

static KUNIT_PARAM_GENERATOR(each_speed, const void *previous, char *description)
{
	unsigned int index;
	const void *next = t1_next_variant(previous, 2, &index);

	strscpy(description, index ? "100BASE-T1" : "1000BASE-T1", KUNIT_PARAM_DESC_SIZE);
	return next;
}

static bool is_gigabit(struct kunit *test)
{
	const struct t1_fixture *f = test->priv;

	return !f->variant;
}

/* A link with TC10 on at the partner's end alone. */
static struct t1_chip *link_up(struct kunit *test)
{
	bool gigabit = is_gigabit(test);
	struct t1_chip *chip;

	chip = t1_chip_plug_rates(test, gigabit ? BASET1_RATE_750_MBD : BASET1_RATE_66_MBD);
	chip->partner->config.type = chip->pcs->port.type;
	chip->partner->port->controls.tc10 = true;
	t1_chip_link(test);
	t1_run(test, T1_MS(1));
	return chip;
}

static struct t1_chip *link_with_tc10(struct kunit *test)
{
	struct t1_chip *chip = link_up(test);

	t1_write(test, 30, 48, 0x0001);
	t1_write(test, 30, 17, 0xffff);
	return chip;
}

static struct t1_chip *sleeping_chip(struct kunit *test)
{
	struct t1_chip *chip = link_with_tc10(test);

	t1_write(test, 30, 49, 1);
	t1_run(test, T1_MS(10));
	T1_EXPECT_BITS(test, 30, 50, STATE | FAILURE, 5);
	return chip;
}

static void settings_have_defaults_and_outlast_a_reset(struct kunit *test)
{
	t1_chip_plug(test);
	T1_EXPECT_REG(test, 30, 48, 0x8000);
	T1_EXPECT_REG(test, 30, 51, 8000);
	T1_EXPECT_REG(test, 30, 52, 16000);
	T1_EXPECT_REG(test, 30, 53, 0);

	for (int reg = 48; reg <= 53; reg++)
		t1_write(test, 30, reg, 0xffff);
	t1_write(test, 1, 0, 0x8000);
	t1_write(test, 3, 0, 0x8000);
	T1_EXPECT_REG(test, 30, 48, 0x8007);
	T1_EXPECT_REG(test, 30, 49, 0x8000);
	T1_EXPECT_REG(test, 30, 50, 0);
	T1_EXPECT_REG(test, 30, 51, 0xffff);
	T1_EXPECT_REG(test, 30, 52, 0xffff);
	T1_EXPECT_REG(test, 30, 53, 0xf0ff);
	t1_write(test, 30, 51, 0);
	T1_EXPECT_REG(test, 30, 51, 8000);
}

static void the_partner_says_whether_it_can_sleep(struct kunit *test)
{
	struct t1_chip *chip = link_up(test);

	T1_EXPECT_REG(test, 30, 50, is_gigabit(test) ? 0xc000 : 0);
	chip->partner->port->controls.tc10 = false;
	t1_run(test, T1_MS(1));
	T1_EXPECT_REG(test, 30, 50, is_gigabit(test) ? 0x8000 : 0);
}

static void expect_no_fault(struct kunit *test, struct t1_chip *chip)
{
	T1_EXPECT_BITS(test, 30, 50, STATE | FAILURE, 5);
	T1_EXPECT_REG(test, 30, 19, BASET1_REASON_SLEEP * 0x0101);
	T1_EXPECT_REG(test, 30, LINK_ERRORS, 0);
	T1_EXPECT_REG(test, 30, LINK_DOWNS, 0);
	KUNIT_EXPECT_EQ(test, atomic64_read(&chip->pcs->stats.rx_line_errors), 0);
	KUNIT_EXPECT_EQ(test, chip->activity & BUSY, 0);
}

static void a_request_leads_to_sleep_without_a_fault(struct kunit *test)
{
	struct t1_chip *chip = link_with_tc10(test);

	t1_write(test, 30, 49, 1);
	T1_EXPECT_REG(test, 30, 49, 1);
	t1_run(test, T1_MS(1));
	T1_EXPECT_REG(test, 30, 49, 0);
	T1_EXPECT_BITS(test, 30, 50, STATE, 2);
	KUNIT_EXPECT_TRUE(test, chip->activity & BASET1_TIMER_RUNS);
	t1_run(test, T1_MS(9));
	T1_EXPECT_REG(test, 30, 17, 0x0019);
	expect_no_fault(test, chip);

	t1_write(test, 30, 17, 0xffff);
	baset1_tc10_request(chip->partner->port, BASET1_TC10_REQUEST_WAKE);
	t1_expect_link_within(test, true, T1_MS(100));
	T1_EXPECT_BITS(test, 30, 50, STATE | WAKE_REASON, 0x0200);
	T1_EXPECT_REG(test, 30, 17, 0x0041);
}

/* The end that is asked hears its partner fall silent while it still has a link. */
static void the_partner_s_request_does_too(struct kunit *test)
{
	struct t1_chip *chip = link_with_tc10(test);

	t1_write(test, 30, 51, 2000);
	baset1_tc10_request(chip->partner->port, BASET1_TC10_REQUEST_SLEEP);
	t1_run(test, BASET1_US(1900));
	T1_EXPECT_BITS(test, 30, 50, STATE, 1);
	T1_EXPECT_REG(test, 30, 17, 0x0008);
	t1_run(test, T1_MS(2));
	expect_no_fault(test, chip);
}

static void failures_are_named(struct kunit *test)
{
	struct t1_chip *chip = link_with_tc10(test);

	t1_write(test, 30, 52, 3000);
	chip->partner->port->controls.refuse_sleep = true;
	t1_write(test, 30, 49, 1);
	t1_run(test, BASET1_US(2900));
	T1_EXPECT_BITS(test, 30, 50, STATE | FAILURE, 0x0002);
	t1_run(test, BASET1_US(2100));
	T1_EXPECT_BITS(test, 30, 50, STATE | FAILURE, 0x0010);
	T1_EXPECT_REG(test, 30, 17, 0x0020);

	t1_write(test, 30, 48, 0x0003);
	baset1_tc10_request(chip->partner->port, BASET1_TC10_REQUEST_SLEEP);
	t1_run(test, T1_MS(1));
	T1_EXPECT_BITS(test, 30, 50, STATE | FAILURE, 0x0020);
}

/* Each signal must reach the partner, although the next request is there at once. */
static void requests_are_served_in_order(struct kunit *test)
{
	struct t1_chip *chip = link_with_tc10(test);

	t1_write(test, 30, 49, 4);
	t1_write(test, 30, 49, 1);
	t1_run(test, BASET1_US(100));
	T1_EXPECT_REG(test, 30, 49, 4);
	t1_run(test, T1_MS(11));
	T1_EXPECT_REG(test, 30, 49, 0);
	T1_EXPECT_BITS(test, 30, 50, STATE, 5);
	KUNIT_EXPECT_EQ(test, chip->partner->port->counters.rx_wur, 1);

	t1_write(test, 30, 49, 4);
	t1_write(test, 30, 49, 2);
	t1_run(test, T1_MS(2));
	T1_EXPECT_BITS(test, 30, 50, STATE | WAKE_REASON, 0x0105);
	KUNIT_EXPECT_EQ(test, chip->partner->port->counters.rx_wup, 1);
}

static void a_request_that_is_not_served_says_so(struct kunit *test)
{
	struct t1_chip *chip = link_up(test);

	t1_write(test, 30, 49, 1);
	T1_EXPECT_REG(test, 30, 49, 0x8000);

	t1_write(test, 30, 48, 0x0001);
	for (int n = 0; n < 8; n++)
		t1_write(test, 30, 49, 4);
	T1_EXPECT_REG(test, 30, 49, 4);
	t1_write(test, 30, 49, 2);
	t1_run(test, T1_MS(4));
	T1_EXPECT_REG(test, 30, 49, 0x8000);
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.tx_wur, 8);

	t1_write(test, 30, 49, 2);
	t1_write(test, 30, 48, 0);
	t1_write(test, 30, 48, 0x0001);
	T1_EXPECT_REG(test, 30, 49, 0x8000);
	t1_run(test, T1_MS(1));
	t1_write(test, 30, 49, 2);
	t1_write(test, 1, 0, 0x8000);
	T1_EXPECT_REG(test, 30, 49, 0x8000);
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.sleeps, 0);
}

static void a_wup_can_be_ignored(struct kunit *test)
{
	struct t1_chip *chip = sleeping_chip(test);

	t1_write(test, 30, 48, 0x0005);
	baset1_tc10_request(chip->partner->port, BASET1_TC10_REQUEST_WAKE);
	t1_run(test, T1_MS(3));
	T1_EXPECT_BITS(test, 30, 50, STATE, 5);
}

static void a_cable_test_wakes_nobody(struct kunit *test)
{
	struct baset1_echo *echo = kunit_kzalloc(test, sizeof(*echo), GFP_KERNEL);
	struct t1_chip *chip = sleeping_chip(test);
	struct t1_fixture *f = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, echo);
	t1_echo_make(echo, 730, -250, &f->random);
	t1_write(test, 30, 32, 0x8000);
	t1_run(test, T1_MS(13));
	baset1_pcs_echo(chip->pcs, echo);
	T1_EXPECT_REG(test, 30, 32, 3);
	t1_run(test, T1_MS(3));
	T1_EXPECT_BITS(test, 30, 50, STATE, 5);
	KUNIT_EXPECT_EQ(test, chip->partner->port->tc10.state, BASET1_TC10_SLEEP);
}

static void run_the_line(struct baset1_afe *afe)
{
	t1_cable_run(container_of(afe, struct t1_chip, afe)->end->cable, T1_MS(1));
}

static void an_access_comes_after_the_line_has_caught_up(struct kunit *test)
{
	struct t1_chip *chip = link_with_tc10(test);

	chip->afe.catch_up = run_the_line;
	t1_write(test, 30, 49, 2);
	KUNIT_EXPECT_EQ(test, chip->pcs->port.tc10.state, BASET1_TC10_NORMAL);
	T1_EXPECT_BITS(test, 30, 50, STATE, 5);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(settings_have_defaults_and_outlast_a_reset),
	KUNIT_CASE_PARAM(the_partner_says_whether_it_can_sleep, each_speed),
	KUNIT_CASE_PARAM(a_request_leads_to_sleep_without_a_fault, each_speed),
	KUNIT_CASE_PARAM(the_partner_s_request_does_too, each_speed),
	KUNIT_CASE_PARAM(failures_are_named, each_speed),
	KUNIT_CASE_PARAM(requests_are_served_in_order, each_speed),
	KUNIT_CASE(a_request_that_is_not_served_says_so),
	KUNIT_CASE(a_wup_can_be_ignored),
	KUNIT_CASE(a_cable_test_wakes_nobody),
	KUNIT_CASE(an_access_comes_after_the_line_has_caught_up),
	{}
};

T1_SUITE("baset1-mmd-tc10", cases);
