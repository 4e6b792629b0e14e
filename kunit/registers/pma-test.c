// SPDX-License-Identifier: GPL-2.0
/* MMD 1, bit by bit (45.2.1). */
#include "../fixture/chip.h"

static const u16 control_regs[] = { 0, 2304 };

static u16 role_and_type(enum baset1_role role)
{
	return role == BASET1_MASTER ? 0xc001 : 0x8001;
}

static void has_these_registers_and_no_more(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct t1_register map[] = {
		{ 0, 0x0040, true }, { 1, 0x0006 }, { 2, 0xba5e }, { 3, 0x7100 }, { 4, 0x0010 },
		{ 5, 0x000a }, { 6, 0x4000 }, { 7, 0x003d }, { 8, 0x8200 }, { 9, 0, true },
		{ 11, 0x0800 }, { 18, 0x0002 }, { 1800, 0x0003 },
		{ 2100, role_and_type(f->role), true },
		{ 2304, 0, true }, { 2305, 0x0f01 }, { 2306, 0x0002, true }, { 2307, 0x0553 },
		{ 2308, 0, true },
	};

	t1_linked_chip(test);
	t1_expect_map(test, 1, map, ARRAY_SIZE(map));
}

static void other_devices_and_addresses_are_empty(struct kunit *test)
{
	struct mii_bus *bus = t1_linked_chip(test)->pcs->bus;

	for (int mmd = 0; mmd < 32; mmd++) {
		if (mmd == 1 || mmd == 3 || mmd == 30)
			continue;
		t1_write(test, mmd, 0, 0xffff);
		for (int reg = 0; reg < 16; reg++)
			T1_EXPECT_REG(test, mmd, reg, 0);
	}
	KUNIT_EXPECT_EQ(test, mdiobus_c45_write(bus, 1, 1, 0, 0x8000), 0);
	KUNIT_EXPECT_EQ(test, mdiobus_c45_read(bus, 1, 1, 2), 0xffff);
	T1_EXPECT_BITS(test, 30, 18, 0x0001, 0x0001);
}

/* None of these writes changes anything, so none may cost the link. */
static void reserved_bits_ignore_writes(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	struct t1_fixture *f = test->priv;
	const struct { u16 reg, reserved, value; } writes[] = {
		{ 0, 0x77ff, 0x0040 }, { 9, 0xfffe, 0 }, { 2100, 0xbfff, role_and_type(f->role) },
		{ 2304, 0x37ff, 0 }, { 2306, 0xf80c, 0x0002 }, { 2308, 0x1fff, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		t1_write(test, 1, writes[i].reg, writes[i].value | writes[i].reserved);
		T1_EXPECT_REG(test, 1, writes[i].reg, writes[i].value);
	}
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);
}

/* 1.1.2 and 1.2305.0 each have a latch. The fault bit has none. */
static void link_latches_low(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_chip_plug(test);
	T1_EXPECT_REG(test, 1, 1, 0x0002);
	T1_EXPECT_REG(test, 1, 2305, 0x0f02);
	t1_chip_link(test);
	for (int round = 0; round < 2; round++) {
		T1_EXPECT_REG(test, 1, 1, 0x0002);
		T1_EXPECT_REG(test, 1, 1, 0x0006);
		T1_EXPECT_REG(test, 1, 2305, 0x0f00);
		T1_EXPECT_REG(test, 1, 2305, 0x0f01);
		t1_cable_glitch(&f->cable, f->role, T1_CUT, T1_DROP_TIME);
		t1_expect_link_within(test, true, T1_MS(100));
	}
}

static void receive_fault_follows_the_receiver(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	for (int bad = 1; bad >= 0; bad--) {
		chip->end->mse = bad ? T1_MSE_11_DB : 0;
		t1_run(test, BASET1_US(10));
		T1_EXPECT_BITS(test, 1, 2305, 0x0002, bad << 1);
	}
}

static void shows_a_reversed_pair(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_chip_plug(test);
	f->cable.reversed = true;
	t1_chip_link(test);
	T1_EXPECT_BITS(test, 1, 2305, 0x0004, 0x0004);
}

static void a_new_role_retrains(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	enum baset1_role other = baset1_partner(f->role);

	t1_linked_chip(test);
	t1_write(test, 1, 2100, role_and_type(other));
	T1_EXPECT_REG(test, 1, 2100, role_and_type(other));
	KUNIT_EXPECT_EQ(test, t1_cable_await_end(&f->cable, f->role, true, T1_MS(20)), T1_NEVER);
	t1_cable_start_end(&f->cable, other, f->role);
	t1_expect_link_within(test, true, T1_MS(100));
}

/* Each bit crosses by itself, both ways. The partner's bits are hidden until there is a link. */
static void training_bits_cross_the_line(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	const struct baset1_abilities *heard = &chip->partner->port->status.partner;

	for (u16 bit = 1; bit < 0x800; bit <<= 1) {
		struct baset1_abilities abilities = { bit == 1, bit == 2, bit >> 4 };

		if (bit & 0x000c)
			continue;
		t1_write(test, 1, 2306, bit);
		T1_EXPECT_REG(test, 1, 2306, bit);
		t1_run(test, T1_MS(5));
		T1_EXPECT_REG(test, 1, 2307, 0);

		chip->partner->config.advertised = abilities;
		t1_expect_link_within(test, true, T1_MS(100));
		t1_chip_link(test);
		T1_EXPECT_REG(test, 1, 2307, bit);
		KUNIT_EXPECT_MEMEQ(test, heard, &abilities, sizeof(abilities));
	}
}

static void expect_silent_then_linked(struct kunit *test, int reg, u16 release)
{
	KUNIT_EXPECT_FALSE(test, t1_chip_is_heard(test));
	t1_expect_link_within(test, false, 0);
	t1_write(test, 1, reg, release);
	t1_expect_link_within(test, true, T1_MS(100));
}

static void transmit_disable_has_two_names(struct kunit *test)
{
	static const u16 regs[] = { 9, 2304 }, bits[] = { 0x0001, 0x4000 };

	t1_linked_chip(test);
	for (int set = 0; set < 2; set++) {
		t1_write(test, 1, regs[set], bits[set]);
		T1_EXPECT_REG(test, 1, 9, 0x0001);
		T1_EXPECT_REG(test, 1, 2304, 0x4000);
		expect_silent_then_linked(test, regs[!set], 0);
		T1_EXPECT_REG(test, 1, regs[set], 0);
	}
}

/* The standard's way out is a reset; clearing the bit works too. */
static void low_power_has_two_names(struct kunit *test)
{
	t1_linked_chip(test);
	for (int n = 0; n < 4; n++) {
		t1_write(test, 1, control_regs[n % 2], 0x0800);
		T1_EXPECT_REG(test, 1, 0, 0x0840);
		T1_EXPECT_REG(test, 1, 2304, 0x0800);
		T1_EXPECT_REG(test, 30, 19, BASET1_REASON_LOW_POWER * 0x0101);
		expect_silent_then_linked(test, control_regs[!(n % 2)], n / 2 ? 0x8000 : 0);
		T1_EXPECT_REG(test, 1, 2304, 0);
	}
}

static void reset_clears_itself_and_restores_the_defaults(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(control_regs); i++) {
		t1_write(test, 1, 2100, role_and_type(baset1_partner(f->role)));
		t1_write(test, 1, 2306, 0x07f1);
		t1_write(test, 1, 2308, 0x4000);
		t1_write(test, 1, 2304, 0x4800);
		t1_write(test, 1, control_regs[i], 0xffff);

		T1_EXPECT_REG(test, 1, 0, 0x0040);
		T1_EXPECT_REG(test, 1, 9, 0);
		T1_EXPECT_REG(test, 1, 2100, role_and_type(f->role));
		T1_EXPECT_REG(test, 1, 2304, 0);
		T1_EXPECT_REG(test, 1, 2306, 0x0002);
		T1_EXPECT_REG(test, 1, 2308, 0);
		t1_run(test, T1_DROP_TIME);
		t1_expect_link_within(test, true, T1_MS(100));
		KUNIT_EXPECT_EQ(test, chip->partner->port->counters.link_losses, i + 1);
	}
}

static void count_falls(void *data, const struct baset1_run *run)
{
	u32 *falls = data;

	*falls = 0;
	for (u32 n = 1; n < min_t(u32, run->count, T1_FRAME_SYMBOLS); n++)
		*falls += baset1_run_symbol(run, n) < baset1_run_symbol(run, n - 1);
}

static void test_modes_reach_the_line(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	u32 falls;

	for (u16 mode = 2; mode < 8; mode += 1 + (mode == 2)) {
		t1_write(test, 1, 2308, mode << 13);
		T1_EXPECT_REG(test, 1, 2308, mode << 13);
		t1_run(test, BASET1_US(320));
		chip->end->tap = count_falls;
		chip->end->tap_data = &falls;
		t1_run(test, BASET1_US(10));
		chip->end->tap = NULL;

		if (mode == 2 || mode == 6)
			KUNIT_EXPECT_EQ(test, falls, T1_FRAME_SYMBOLS / (mode == 2 ? 6 : 30));
		else
			t1_expect_between(test, "falls in PAM3", falls, 800, 1000);
		KUNIT_EXPECT_EQ(test, chip->pcs->port.config.test_mode, mode);
	}
	t1_write(test, 1, 2308, 0);
	t1_expect_link_within(test, true, T1_MS(100));
}

static void mode_1_keeps_the_link_and_mode_3_is_refused(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	for (int mode = 1; mode >= 0; mode--) {
		t1_write(test, 1, 2308, mode << 13);
		t1_write(test, 1, 2308, 3 << 13);
		T1_EXPECT_REG(test, 1, 2308, mode << 13);
		t1_run(test, T1_MS(1));
		KUNIT_EXPECT_EQ(test, !!(chip->activity & BASET1_TEST_CLOCK), mode);
	}
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(has_these_registers_and_no_more),
	KUNIT_CASE(other_devices_and_addresses_are_empty),
	KUNIT_CASE(reserved_bits_ignore_writes),
	KUNIT_CASE(link_latches_low),
	KUNIT_CASE(receive_fault_follows_the_receiver),
	KUNIT_CASE(shows_a_reversed_pair),
	T1_CASE_EACH_ROLE(a_new_role_retrains),
	KUNIT_CASE(training_bits_cross_the_line),
	T1_CASE_EACH_ROLE(transmit_disable_has_two_names),
	KUNIT_CASE(low_power_has_two_names),
	T1_CASE_EACH_ROLE(reset_clears_itself_and_restores_the_defaults),
	KUNIT_CASE(test_modes_reach_the_line),
	KUNIT_CASE(mode_1_keeps_the_link_and_mode_3_is_refused),
	{}
};

T1_SUITE("baset1-mmd-pma", cases);
