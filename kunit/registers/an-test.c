// SPDX-License-Identifier: GPL-2.0
/* MMD 7 bit by bit (45.2.7), and what a second type adds to MMD 1. */
#include "../fixture/chip.h"

#define ALL_RATES	(BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME)

/* A page from its three registers. */
#define PAGE(low, middle, high)	((low) | (u64)(middle) << 16 | (u64)(high) << 32)
/* A preferred slave with both speeds. */
#define USUAL_PAGE		PAGE(0x0001, 0x00a0, 0)

static void start_partner(struct kunit *test, struct t1_chip *chip, u64 page)
{
	struct t1_fixture *f = test->priv;

	chip->partner->config.autoneg = true;
	chip->partner->config.base_page = page;
	t1_cable_start_end(&f->cable, baset1_partner(f->role), baset1_partner(f->role));
}

static struct t1_chip *negotiating_chip(struct kunit *test, u64 partners_page)
{
	struct t1_chip *chip = t1_chip_plug_rates(test, ALL_RATES);

	t1_write(test, 7, 512, 0x1000);
	start_partner(test, chip, partners_page);
	return chip;
}

static void has_these_registers_and_no_more(struct kunit *test)
{
	static const struct t1_register map[] = {
		{ 2, 0xba5e }, { 3, 0x7100 }, { 5, 0x008a }, { 6, 0x4000 }, { 8, 0x8000 },
		{ 512, 0, true }, { 513, 0x000c }, { 514, 0x0001, true }, { 515, 0x00b0, true },
		{ 516, 0, true }, { 520, 0x2001, true }, { 521, 0, true }, { 522, 0, true },
	};

	t1_chip_plug_rates(test, ALL_RATES);
	t1_chip_link(test);
	t1_expect_map(test, 7, map, ARRAY_SIZE(map));
}

static void abilities_follow_the_front_end(struct kunit *test)
{
	t1_chip_plug_rates(test, BASET1_RATE_66_MBD);
	t1_write(test, 1, 2100, 0xc001);
	t1_write(test, 1, 2308, 0x4000);
	t1_write(test, 7, 512, 0x1000);
	T1_EXPECT_REG(test, 1, 0, 0x2000);
	T1_EXPECT_REG(test, 1, 4, 0x0020);
	T1_EXPECT_REG(test, 1, 5, 0x000a);
	T1_EXPECT_REG(test, 1, 18, 0x0001);
	T1_EXPECT_REG(test, 1, 2100, 0xc000);
	T1_EXPECT_REG(test, 1, 2308, 0);
	T1_EXPECT_REG(test, 7, 512, 0);
	T1_EXPECT_REG(test, 7, 513, 0);
}

static void a_missing_type_is_never_advertised(struct kunit *test)
{
	t1_chip_plug_rates(test, BASET1_RATE_750_MBD | BASET1_RATE_DME);
	for (int reg = 516; reg >= 514; reg--)
		t1_write(test, 7, reg, 0xffff);
	T1_EXPECT_REG(test, 7, 514, 0xbc1f);
	T1_EXPECT_REG(test, 7, 515, 0xffd0);
	T1_EXPECT_REG(test, 7, 516, 0xffff);
}

static void the_type_is_chosen_in_1_2100(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug_rates(test, ALL_RATES);

	T1_EXPECT_REG(test, 1, 4, 0x0030);
	T1_EXPECT_REG(test, 1, 18, 0x0003);
	T1_EXPECT_REG(test, 1, 2100, 0xc001);
	t1_write(test, 1, 2100, 0x4000);
	chip->partner->config.type = baset1_resolve_type(USUAL_PAGE, PAGE(1, 0x0020, 0));
	t1_chip_link(test);
	T1_EXPECT_REG(test, 1, 0, 0x2000);
	T1_EXPECT_REG(test, 30, 24, 0xc000);

	/* Write the types that the chip lacks, and the registers that only gigabit has. */
	for (u16 type = 2; type < 16; type++)
		t1_write(test, 1, 2100, 0x4000 | type);
	t1_write(test, 1, 2306, 0x0001);
	t1_write(test, 1, 2308, 0x4000);
	t1_run(test, T1_MS(1));
	T1_EXPECT_REG(test, 1, 2100, 0xc000);
	T1_EXPECT_REG(test, 1, 2307, 0);
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);

	t1_write(test, 1, 0, 0x8000);
	T1_EXPECT_REG(test, 1, 2100, 0xc001);
}

static void test_modes_of_100base_t1(struct kunit *test)
{
	static const u8 reads_back[] = { 0, 1, 2, 2, 4, 5, 5, 5 };
	struct t1_chip *chip = t1_chip_plug_rates(test, ALL_RATES);

	t1_write(test, 1, 2100, 0x4000);
	for (u16 mode = 0; mode < ARRAY_SIZE(reads_back); mode++) {
		t1_write(test, 1, 2102, mode << 13 | 0x1fff);
		T1_EXPECT_REG(test, 1, 2102, reads_back[mode] << 13);
		t1_run(test, T1_MS(1));
		KUNIT_EXPECT_EQ(test, chip->pcs->port.config.test_mode, reads_back[mode]);
		KUNIT_EXPECT_EQ(test, chip->pcs->port.state == BASET1_PORT_TEST, !!mode);
		KUNIT_EXPECT_FALSE(test, chip->activity & BASET1_TEST_CLOCK);
	}
	t1_write(test, 1, 0, 0x8000);
	T1_EXPECT_REG(test, 1, 2102, 0);
}

/* Complete comes only with the link. The page's bit latches high, and the link's low. */
static void status_follows_a_negotiation(struct kunit *test)
{
	struct t1_chip *chip = negotiating_chip(test, PAGE(0x2001, 0x00a0, 0));

	T1_EXPECT_REG(test, 7, 513, 0x0008);
	T1_EXPECT_BITS(test, 30, 24, 0x9000, 0);
	t1_run(test, BASET1_US(100));
	KUNIT_EXPECT_TRUE(test, chip->activity & BASET1_NEGOTIATING);
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_FALSE(test, chip->activity & BASET1_NEGOTIATING);
	T1_EXPECT_REG(test, 7, 513, 0x0058);
	T1_EXPECT_REG(test, 7, 513, 0x0008);
	t1_expect_link_within(test, true, T1_MS(100));
	T1_EXPECT_REG(test, 7, 513, 0x0028);
	T1_EXPECT_REG(test, 7, 513, 0x002c);
	T1_EXPECT_REG(test, 30, 24, 0xd001);
}

/* The registers are written in the order of Linux's generic driver, which is the reverse of the
 * standard's.
 */
static void base_pages_cross_the_line(struct kunit *test)
{
	struct t1_chip *chip = negotiating_chip(test, PAGE(0x0801, 0x40a0, 0x1234));
	u16 nonce;

	t1_write(test, 7, 514, 0x1401);
	t1_write(test, 7, 515, 0x0020);
	t1_write(test, 7, 516, 0x8421);
	t1_write(test, 7, 512, 0x1200);
	T1_EXPECT_REG(test, 7, 512, 0x1000);
	t1_expect_link_within(test, true, T1_MS(100));

	nonce = t1_read(test, 7, 515) & 0x000f;
	KUNIT_EXPECT_EQ(test, chip->partner->port->an.partner_base_page & ~0x03e0ULL,
			PAGE(0x5401, 0x0020 | nonce, 0x8421));
	T1_EXPECT_REG(test, 7, 517, 0x4801 | nonce << 5);
	T1_EXPECT_BITS(test, 7, 518, 0xfff0, 0x40a0);
	T1_EXPECT_REG(test, 7, 519, 0x1234);
	T1_EXPECT_REG(test, 1, 0, 0x2000);
	T1_EXPECT_REG(test, 30, 24, 0x9000);
	KUNIT_EXPECT_TRUE(test, chip->activity & BASET1_LOOP_TIMING);
}

static void the_first_word_freezes_a_page(struct kunit *test)
{
	struct t1_chip *chip = negotiating_chip(test, PAGE(0x0001, 0x00a0, 0x1111));

	t1_expect_link_within(test, true, T1_MS(100));
	t1_read(test, 7, 517);
	start_partner(test, chip, PAGE(0x0001, 0x00a0, 0x2222));
	t1_expect_link_within(test, true, T1_MS(100));
	T1_EXPECT_REG(test, 7, 519, 0x1111);
	t1_read(test, 7, 517);
	T1_EXPECT_REG(test, 7, 519, 0x2222);
}

static void negotiation_overrides_1_2100(struct kunit *test)
{
	struct t1_chip *chip = negotiating_chip(test, USUAL_PAGE);

	t1_expect_link_within(test, true, T1_MS(100));
	t1_write(test, 1, 2100, 0x0000);
	t1_run(test, T1_MS(1));
	T1_EXPECT_REG(test, 1, 2100, 0x8000);
	T1_EXPECT_REG(test, 30, 24, 0xd001);
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);

	t1_write(test, 7, 512, 0);
	T1_EXPECT_REG(test, 30, 24, 0x8000);
	T1_EXPECT_BITS(test, 7, 513, 0x0020, 0);
}

static void restart_needs_enable_and_reset_ends_it(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug_rates(test, ALL_RATES);

	t1_chip_link(test);
	t1_write(test, 7, 512, 0x0200);
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);

	t1_write(test, 7, 515, 0x0020);
	t1_write(test, 7, 512, 0x1000);
	t1_write(test, 7, 512, 0x9000);
	T1_EXPECT_REG(test, 7, 512, 0);
	T1_EXPECT_REG(test, 7, 515, 0x00b0);
	t1_run(test, T1_DROP_TIME);
	t1_expect_link_within(test, true, T1_MS(200));
}

/* Writing 7.520 sends the page, and until then the exchange waits. */
static void next_pages_cross_the_line(struct kunit *test)
{
	struct t1_chip *chip = negotiating_chip(test, PAGE(0x8001, 0x00a0, 0));
	struct baset1_an *partner = &chip->partner->port->an;

	t1_write(test, 7, 514, 0x8001);
	t1_write(test, 7, 512, 0x1200);
	t1_run(test, T1_MS(1));
	T1_EXPECT_BITS(test, 7, 513, 0x0060, 0x0040);

	partner->next_page = PAGE(0x2005, 0xabcd, 0xef01);
	partner->next_page_loaded = true;
	t1_write(test, 7, 522, 0x5678);
	t1_write(test, 7, 521, 0x1234);
	t1_run(test, BASET1_US(200));
	KUNIT_EXPECT_EQ(test, partner->partner_next_page, 0);

	t1_write(test, 7, 520, 0x2006);
	t1_expect_link_within(test, true, T1_MS(100));
	KUNIT_EXPECT_EQ(test, partner->partner_next_page, PAGE(0x6806, 0x1234, 0x5678));
	T1_EXPECT_BITS(test, 7, 513, 0x0060, 0x0060);
	T1_EXPECT_REG(test, 7, 523, 0x6805);
	T1_EXPECT_REG(test, 7, 524, 0xabcd);
	T1_EXPECT_REG(test, 7, 525, 0xef01);
}

static void downshift_shows_and_is_taken_back(struct kunit *test)
{
	struct t1_chip *chip = negotiating_chip(test, USUAL_PAGE);

	chip->end->gigabit_mse = T1_MSE_11_DB;
	t1_write(test, 30, 23, 0xff01);
	T1_EXPECT_REG(test, 30, 23, 1);
	t1_expect_link_within(test, true, T1_MS(250));
	T1_EXPECT_REG(test, 30, 24, 0xf000);
	T1_EXPECT_BITS(test, 7, 515, 0x00a0, 0x00a0);

	chip->end->gigabit_mse = 0;
	t1_write(test, 30, 23, 0);
	t1_expect_link_within(test, true, T1_MS(250));
	T1_EXPECT_REG(test, 30, 24, 0xd001);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(has_these_registers_and_no_more),
	KUNIT_CASE(abilities_follow_the_front_end),
	KUNIT_CASE(a_missing_type_is_never_advertised),
	KUNIT_CASE(the_type_is_chosen_in_1_2100),
	KUNIT_CASE(test_modes_of_100base_t1),
	KUNIT_CASE(status_follows_a_negotiation),
	KUNIT_CASE(base_pages_cross_the_line),
	KUNIT_CASE(the_first_word_freezes_a_page),
	KUNIT_CASE(negotiation_overrides_1_2100),
	KUNIT_CASE(restart_needs_enable_and_reset_ends_it),
	KUNIT_CASE(next_pages_cross_the_line),
	KUNIT_CASE(downshift_shows_and_is_taken_back),
	{}
};

T1_SUITE("baset1-mmd-an", cases);
