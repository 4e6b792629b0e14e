// SPDX-License-Identifier: GPL-2.0
/* The registers of a MultiGBASE-A port, bit by bit. As master it is the host's end, and
 * as slave the camera's.
 */
#include "../fixture/chip.h"
#include "line/multigbase-a/phy.h"

/* Ten steps of the delay count. */
#define DELAY_TICKS	320

#define OAM_FRAME_TICKS	(BASET1_OAM_LONG_SYMBOLS * MGA_CYCLE_TICKS)

static bool is_camera(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	return f->role == BASET1_SLAVE;
}

static u16 role_bits(struct kunit *test)
{
	return is_camera(test) ? 0x8000 : 0xc000;
}

static struct t1_chip *plug(struct kunit *test, u32 rates)
{
	struct t1_chip *chip = t1_chip_plug_rates(test, rates | BASET1_RATE_DME);
	struct t1_fixture *f = test->priv;

	f->cable.delay = DELAY_TICKS;
	chip->afe.camera = is_camera(test);
	chip->partner->config = (struct baset1_config){
		.type = &baset1_multigbase_a,
		.advertised = { .oam = true, .user_field = 0xa5 },
	};
	mga_config(&chip->partner->config)->camera = !is_camera(test);
	mga_abilities(&chip->partner->config.advertised)->speeds = MGA_ALL_SPEEDS;
	t1_write(test, 1, 2309, 0x8000);
	return chip;
}

static struct t1_chip *linked(struct kunit *test)
{
	struct t1_chip *chip = plug(test, BASET1_RATES_10G);

	t1_chip_link(test);
	return chip;
}

static void expect_retraining(struct kunit *test)
{
	T1_EXPECT_BITS(test, 30, 18, 0x0001, 0);
	t1_expect_link_within(test, false, T1_MS(5));
	t1_expect_link_within(test, true, T1_MS(100));
}

static void pma_has_these_registers_and_no_more(struct kunit *test)
{
	const struct t1_register map[] = {
		{ 0, 0x2040, true }, { 1, 0x0006 }, { 2, 0xba5e }, { 3, 0x7100 }, { 4, 0x6001 },
		{ 5, 0x000a }, { 6, 0x4000 }, { 7, 0x003d }, { 8, 0x8200 }, { 9, 0, true },
		{ 11, 0x0800 }, { 18, 0x0070 }, { 2100, role_bits(test) | 6, true },
		{ 2309, 0, true }, { 2310, 0x0b01 }, { 2311, 0x1002, true }, { 2312, 0x1002 },
		{ 2313, 0, true }, { 2314, 0xff00 }, { 2315, 0xff00 }, { 2316, 0, true },
		{ 2317, 0x00a5 },
	};

	linked(test);
	t1_expect_map(test, 1, map, ARRAY_SIZE(map));
}

static void pcs_has_these_registers_and_no_more(struct kunit *test)
{
	static const struct t1_register map[] = {
		{ 0, 0, true }, { 1, 0x0004 }, { 2, 0xba5e }, { 3, 0x7100 }, { 5, 0x000a },
		{ 6, 0x4000 }, { 8, 0x8000 }, { 2308, 0x0003, true }, { 2309, 0, true },
		{ 2310, 0, true }, { 2311, 0, true }, { 2312, 0, true }, { 2313, 0x0003 },
		{ 2318, 0, true }, { 2319, 0, true }, { 2322, 0, true }, { 2323, 0x0004 },
		{ 2324, 0x0540 },
	};

	linked(test);
	t1_expect_map(test, 3, map, ARRAY_SIZE(map));
}

/* None of these writes changes what is sent, so none may cost the link. */
static void idle_bits_keep_the_link(struct kunit *test)
{
	struct t1_chip *chip = linked(test);
	const struct { u16 mmd, reg, written, value; } writes[] = {
		{ 1, 0, 0x77ff, 0x2040 }, { 1, 2309, 0x37ff, 0 }, { 1, 2311, 0xffdf, 0x100e },
		{ 1, 2100, role_bits(test) | 1, role_bits(test) | 6 },
		{ 1, 2100, role_bits(test) | 2, role_bits(test) | 6 },
		{ 1, 2100, role_bits(test) | 7, role_bits(test) | 6 },
		{ 1, 2313, 0x37fe, 0x2602 }, { 1, 2313, 0x0003, 0x0002 }, { 1, 2316, 0xff00, 0 },
		{ 7, 512, 0x1200, 0 }, { 30, 22, 80, 0 }, { 30, 23, 3, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		t1_write(test, writes[i].mmd, writes[i].reg, writes[i].written);
		T1_EXPECT_REG(test, writes[i].mmd, writes[i].reg, writes[i].value);
	}
	t1_run(test, BASET1_US(200));
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);
}

static void link_and_fault_latch(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	plug(test, BASET1_RATES_2G5);
	T1_EXPECT_REG(test, 1, 2310, 0x0b02);
	T1_EXPECT_REG(test, 3, 2323, 0x0080);
	T1_EXPECT_REG(test, 3, 2324, 0);
	t1_chip_link(test);
	for (int round = 0; round < 2; round++) {
		u16 polarity = round ? 0x0004 : 0;

		T1_EXPECT_REG(test, 30, 0x1000 + 2310, 0x0b02 | polarity);
		T1_EXPECT_REG(test, 1, 2310, 0x0b02 | polarity);
		T1_EXPECT_REG(test, 1, 2310, 0x0b01 | polarity);
		T1_EXPECT_REG(test, 3, 2323, 0);
		T1_EXPECT_REG(test, 3, 2323, 0x0004);
		T1_EXPECT_BITS(test, 3, 2324, 0xff40, 0x0500);
		T1_EXPECT_REG(test, 3, 2324, 0x0540);

		t1_cable_fault(&f->cable, T1_CUT);
		t1_expect_link_within(test, false, T1_MS(5));
		T1_EXPECT_REG(test, 1, 2312, 0);
		T1_EXPECT_REG(test, 1, 2314, 0);
		T1_EXPECT_REG(test, 1, 2317, 0);
		T1_EXPECT_REG(test, 30, 25, 0);
		f->cable.reversed = true;
		t1_cable_fault(&f->cable, T1_NO_FAULT);
		t1_expect_link_within(test, true, T1_MS(100));
	}
}

static void bad_rs_frames_are_counted_until_read(struct kunit *test)
{
	struct t1_chip *chip = linked(test);
	struct t1_fixture *f = test->priv;
	u64 bad;

	t1_read(test, 3, 2324);
	t1_cable_glitch(&f->cable, f->role, T1_JAMMED, MGA_CYCLE_TICKS);
	t1_run(test, 4 * MGA_CYCLE_TICKS);
	bad = chip->pcs->port.counters.rfer_errors;
	KUNIT_EXPECT_GT(test, bad, 0);
	T1_EXPECT_BITS(test, 3, 2324, 0x003f, bad);
	T1_EXPECT_BITS(test, 3, 2324, 0x003f, 0);
}

static void the_lower_limit_sets_the_speed(struct kunit *test)
{
	u16 end = is_camera(test) ? 0xca00 : 0x4a00;
	struct t1_chip *chip = plug(test, BASET1_RATES_10G);

	mga_abilities(&chip->partner->config.advertised)->speeds = BIT(MGA_2G5) | BIT(MGA_5G);
	t1_chip_link(test);
	T1_EXPECT_REG(test, 1, 2100, role_bits(test) | 6);
	T1_EXPECT_REG(test, 1, 0, 0x205c);
	T1_EXPECT_REG(test, 1, 2312, 0x0802);
	T1_EXPECT_REG(test, 30, 24, role_bits(test) | 5);
	T1_EXPECT_REG(test, 30, 25, end | 0x0030);

	t1_write(test, 1, 2100, role_bits(test) | 4);
	expect_retraining(test);
	KUNIT_EXPECT_EQ(test, mga_abilities(&chip->partner->port->status.partner)->speeds, 1);
	T1_EXPECT_REG(test, 1, 0, 0x2058);
	T1_EXPECT_REG(test, 1, 2311, 0x0002);
	T1_EXPECT_REG(test, 30, 24, role_bits(test) | 4);
}

static void the_front_end_limits_the_speed(struct kunit *test)
{
	plug(test, BASET1_RATES_5G);
	T1_EXPECT_REG(test, 1, 4, 0x6000);
	T1_EXPECT_REG(test, 1, 18, 0x0030);
	t1_write(test, 1, 2100, role_bits(test) | 6);
	T1_EXPECT_REG(test, 1, 2100, role_bits(test) | 5);
}

static void the_host_picks_the_precoder(struct kunit *test)
{
	struct t1_chip *chip = plug(test, BASET1_RATES_10G);
	const struct baset1_status *partner = &chip->partner->port->status;

	mga_abilities(&chip->partner->config.advertised)->precoder = is_camera(test) ?
									     MGA_1_PLUS_D :
									     0;
	t1_write(test, 1, 2311, 0x002e);
	t1_chip_link(test);
	T1_EXPECT_REG(test, 1, 2311, 0x102e);
	T1_EXPECT_BITS(test, 1, 2310, 0x0018, is_camera(test) ? 0 : 0x0018);
	T1_EXPECT_REG(test, 1, 2312, is_camera(test) ? 0x100a : 0x1002);
	T1_EXPECT_BITS(test, 30, 25, 0x0003, is_camera(test) ? 2 : 3);
	KUNIT_EXPECT_EQ(test, mga_status(partner)->precoder,
			is_camera(test) ? 0 : MGA_1_MINUS_D2);

	if (is_camera(test)) {
		/* The host undoes another precoder than the one that is forced on the camera. */
		t1_write(test, 1, 2313, 0x0a00);
		t1_run(test, T1_MS(20));
		KUNIT_EXPECT_FALSE(test, partner->link);
		t1_write(test, 1, 2313, 0x0c00);
	} else {
		t1_write(test, 1, 2311, 0x000e);
	}
	expect_retraining(test);
	T1_EXPECT_BITS(test, 30, 25, 0x0003, is_camera(test) ? 2 : 0);
}

static void training_carries_the_user_field_and_oam(struct kunit *test)
{
	const struct baset1_abilities *heard = &linked(test)->partner->port->status.partner;

	t1_write(test, 1, 2316, 0x12c3);
	expect_retraining(test);
	T1_EXPECT_REG(test, 1, 2316, 0x00c3);
	KUNIT_EXPECT_EQ(test, heard->user_field, 0xc3);
	KUNIT_EXPECT_TRUE(test, heard->oam);

	t1_write(test, 1, 2311, 0);
	expect_retraining(test);
	KUNIT_EXPECT_FALSE(test, heard->oam);
}

/* PAM4 needs 20.8 dB, and PAM2 11.4. */
static void the_lowest_margin_lasts_until_read(struct kunit *test)
{
	int code = is_camera(test) ? 128 + 86 : 128 - 8, at_20_db;
	struct t1_chip *chip = linked(test);

	chip->end->mse = T1_MSE_20_DB;
	t1_run(test, 2 * MGA_CYCLE_TICKS);
	at_20_db = t1_read(test, 1, 2314) >> 8;
	KUNIT_EXPECT_EQ(test, at_20_db, code);
	chip->end->mse = 0;
	t1_run(test, 2 * MGA_CYCLE_TICKS);
	T1_EXPECT_REG(test, 1, 2314, 0xff00);
	T1_EXPECT_REG(test, 30, 0x1000 + 2315, at_20_db << 8);
	T1_EXPECT_REG(test, 1, 2315, at_20_db << 8);
	T1_EXPECT_REG(test, 1, 2315, 0xff00);
}

/* 20 dB would be too little for PAM4, which never had to tolerate it. */
static void the_lowest_margin_is_of_the_link_that_had_it(struct kunit *test)
{
	struct t1_chip *chip = plug(test, BASET1_RATES_10G);

	t1_write(test, 1, 2100, role_bits(test) | 5);
	chip->end->mse = T1_MSE_20_DB;
	t1_chip_link(test);
	chip->end->mse = 0;
	t1_write(test, 1, 2100, role_bits(test) | 6);
	expect_retraining(test);
	T1_EXPECT_REG(test, 1, 2315, (128 + 86) << 8);

	t1_write(test, 1, 2316, 1);
	chip->end->mse = BASET1_MSE_UNIT;
	t1_run(test, T1_MS(5));
	chip->end->mse = 0;
	t1_expect_link_within(test, true, T1_MS(200));
	T1_EXPECT_REG(test, 1, 2315, 0xff00);
}

static void status_octets_cross_and_outlast_the_link(struct kunit *test)
{
	struct baset1_oam *partner = &linked(test)->partner->port->oam;

	memcpy(partner->sent.status, "\x11\x22\x33\x44", 4);
	t1_write(test, 3, 2318, 0x0201);
	t1_write(test, 3, 2319, 0xff03);
	t1_run(test, 3 * OAM_FRAME_TICKS);
	T1_EXPECT_REG(test, 3, 2320, 0x2211);
	T1_EXPECT_REG(test, 3, 2321, 0x4433);
	KUNIT_EXPECT_MEMEQ(test, partner->heard.status, "\x01\x02\x03\xff", 4);

	t1_write(test, 1, 2309, 0x8000);
	T1_EXPECT_REG(test, 3, 2320, 0);
	expect_retraining(test);
	t1_run(test, 3 * OAM_FRAME_TICKS);
	KUNIT_EXPECT_MEMEQ(test, partner->heard.status, "\x01\x02\x03\xff", 4);

	t1_write(test, 3, 2322, 0x8000);
	T1_EXPECT_REG(test, 3, 2322, 0);
	T1_EXPECT_REG(test, 3, 2318, 0);
}

static void controls_have_two_names_and_a_reset_restores_them(struct kunit *test)
{
	linked(test);
	t1_write(test, 1, 2309, 0x4000);
	T1_EXPECT_REG(test, 1, 9, 0x0001);
	KUNIT_EXPECT_FALSE(test, t1_chip_is_heard(test));
	t1_write(test, 1, 2309, 0x0800);
	T1_EXPECT_REG(test, 1, 0, 0x2840);
	T1_EXPECT_BITS(test, 30, 19, 0x00ff, 2);

	t1_write(test, 1, 2100, 4);
	t1_write(test, 1, 2311, 0x0024);
	t1_write(test, 1, 2313, 0x6e01);
	t1_write(test, 1, 2316, 7);
	t1_write(test, 1, 2309, 0x8000);
	T1_EXPECT_REG(test, 1, 2309, 0);
	T1_EXPECT_REG(test, 1, 2100, role_bits(test) | 6);
	T1_EXPECT_REG(test, 1, 2311, 0x1002);
	T1_EXPECT_REG(test, 1, 2313, 0);
	T1_EXPECT_REG(test, 1, 2316, 0);

	t1_write(test, 3, 2322, 0x4000);
	T1_EXPECT_REG(test, 3, 0, 0x4000);
	t1_run(test, T1_MS(1));
	T1_EXPECT_BITS(test, 30, 18, 0x0001, 0x0001);
	T1_EXPECT_BITS(test, 30, 25, 0x7fff, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(pma_has_these_registers_and_no_more),
	KUNIT_CASE(pcs_has_these_registers_and_no_more),
	T1_CASE_EACH_ROLE(idle_bits_keep_the_link),
	KUNIT_CASE(link_and_fault_latch),
	KUNIT_CASE(bad_rs_frames_are_counted_until_read),
	T1_CASE_EACH_ROLE(the_lower_limit_sets_the_speed),
	KUNIT_CASE(the_front_end_limits_the_speed),
	T1_CASE_EACH_ROLE(the_host_picks_the_precoder),
	KUNIT_CASE(training_carries_the_user_field_and_oam),
	T1_CASE_EACH_ROLE(the_lowest_margin_lasts_until_read),
	T1_CASE_EACH_ROLE(the_lowest_margin_is_of_the_link_that_had_it),
	KUNIT_CASE(status_octets_cross_and_outlast_the_link),
	KUNIT_CASE(controls_have_two_names_and_a_reset_restores_them),
	{}
};

T1_SUITE("baset1-mmd-mga", cases);
