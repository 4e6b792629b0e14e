// SPDX-License-Identifier: GPL-2.0
/* MMD 3, bit by bit (45.2.3). */
#include "../fixture/chip.h"
#include "line/1000base-t1/phy.h"

#define RFER_WINDOW	(88 * T1000_FRAME_TICKS)
/* For an OAM frame to cross, and its answer to come back. */
#define ROUND_TRIP	BASET1_US(200)

static const u16 control_regs[] = { 0, 2304 };

static const struct baset1_oam_message message = {
	0xa, { 0x01, 0x23, 0x45, 0x67, 0x89, 0xab, 0xcd, 0xef }
};

static const u16 message_words[] = { 0x2301, 0x6745, 0xab89, 0xefcd };

/* A linked chip whose latches have all been read once. */
static struct t1_chip *settled_chip(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	t1_read(test, 3, 1);
	t1_read(test, 3, 2305);
	t1_read(test, 3, 2306);
	return chip;
}

static void has_these_registers_and_no_more(struct kunit *test)
{
	static const struct t1_register map[] = {
		{ 0, 0, true }, { 1, 0x0004 }, { 2, 0xba5e }, { 3, 0x7100 }, { 5, 0x000a },
		{ 6, 0x4000 }, { 8, 0x8000 }, { 1800, 0x0003 }, { 1801, 3592 }, { 1805, 3600 },
		{ 1807, 8 }, { 2304, 0, true }, { 2305, 0x0004 },
		{ 2306, 0x0540 }, { 2308, 0x0003, true }, { 2309, 0, true }, { 2310, 0, true },
		{ 2311, 0, true }, { 2312, 0, true }, { 2313, 0x0003 },
	};

	t1_linked_chip(test);
	t1_expect_map(test, 3, map, ARRAY_SIZE(map));
}

/* Linux names 3.2304.11 low power, but that is the PMA's. */
static void read_only_bits_ignore_writes(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	t1_write(test, 3, 0, 0x3fff);
	t1_write(test, 3, 2304, 0x3fff);
	t1_write(test, 3, 2308, 0x70fb);
	t1_run(test, T1_MS(1));
	T1_EXPECT_REG(test, 3, 0, 0);
	T1_EXPECT_REG(test, 3, 2304, 0);
	T1_EXPECT_REG(test, 3, 2308, 0x0003);
	KUNIT_EXPECT_EQ(test, chip->pcs->port.counters.link_losses, 0);
}

static void status_and_lock_latch_low(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	t1_chip_plug(test);
	T1_EXPECT_REG(test, 3, 1, 0);
	T1_EXPECT_REG(test, 3, 2305, 0x0080);
	T1_EXPECT_REG(test, 3, 2306, 0);
	t1_chip_link(test);
	for (int round = 0; round < 2; round++) {
		T1_EXPECT_REG(test, 3, 1, 0);
		T1_EXPECT_REG(test, 3, 1, 0x0004);
		T1_EXPECT_REG(test, 3, 2305, 0);
		T1_EXPECT_REG(test, 3, 2305, 0x0004);
		T1_EXPECT_BITS(test, 3, 2306, 0xffc0, 0x0500);
		T1_EXPECT_REG(test, 3, 2306, 0x0540);
		t1_cable_glitch(&f->cable, f->role, T1_CUT, T1_DROP_TIME);
		t1_expect_link_within(test, true, T1_MS(100));
	}
}

/* Spoil the first @count RS frames of the RFER monitor's next window. */
static void spoil_frames(struct kunit *test, struct t1_chip *chip, u32 count)
{
	const struct t1000_pma_rx *rx = &t1000_phy(&chip->pcs->port)->rx;
	struct t1_fixture *f = test->priv;

	f->cable.step = (T1000_FRAME_SYMBOLS - rx->framer.filled) * T1000_SYMBOL_TICKS;
	t1_cable_step(&f->cable);
	f->cable.step = T1000_FRAME_TICKS;
	for (int n = 0; n < 88 && rx->pcs.monitor.rfrx_cnt; n++)
		t1_cable_step(&f->cable);
	t1_cable_glitch(&f->cable, f->role, T1_GARBAGE, count * T1000_FRAME_TICKS);
}

static void hi_rfer_latches_high(struct kunit *test)
{
	struct t1_chip *chip = settled_chip(test);

	spoil_frames(test, chip, 15);
	T1_EXPECT_REG(test, 3, 2306, 0x0540 + 15);
	T1_EXPECT_REG(test, 3, 2305, 0x0004);

	spoil_frames(test, chip, 16);
	T1_EXPECT_REG(test, 3, 2306, 0x03c0 + 16);
	T1_EXPECT_REG(test, 3, 2305, 0x0080);
	t1_run(test, 2 * RFER_WINDOW);
	T1_EXPECT_REG(test, 3, 2306, 0x05c0);
	T1_EXPECT_REG(test, 3, 2306, 0x0540);

	/* hi_rfer is latched even if it ends before the register is read. */
	t1_read(test, 3, 2305);
	spoil_frames(test, chip, 16);
	t1_run(test, 2 * RFER_WINDOW);
	T1_EXPECT_REG(test, 3, 2306, 0x05c0 + 16);
	T1_EXPECT_REG(test, 3, 2305, 0);
	T1_EXPECT_REG(test, 3, 1, 0);
}

static void bad_frames_gain_16_a_window_and_stop_at_63(struct kunit *test)
{
	struct t1_chip *chip = settled_chip(test);

	spoil_frames(test, chip, 30);
	T1_EXPECT_BITS(test, 3, 2306, 0x003f, 16);
	T1_EXPECT_BITS(test, 3, 2306, 0x003f, 0);
	for (int n = 0; n < 7; n++)
		spoil_frames(test, chip, 10);
	T1_EXPECT_BITS(test, 3, 2306, 0x003f, 63);
	T1_EXPECT_BITS(test, 3, 2306, 0x003f, 0);
}

/* 78.1.2.1.2 */
static void lpi_waits_a_second_after_link_up(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug(test);

	t1_write(test, 1, 2306, 0x0003);
	t1_chip_link(test);
	t1_run(test, T1_MS(995));
	T1_EXPECT_BITS(test, 3, 2305, 0x0a00, 0);
	KUNIT_EXPECT_TRUE(test, chip->activity & BASET1_TIMER_RUNS);
	t1_run(test, T1_MS(6));
	T1_EXPECT_BITS(test, 3, 2305, 0x0a00, 0x0a00);
	KUNIT_EXPECT_FALSE(test, chip->activity & BASET1_TIMER_RUNS);
}

static void lpi_shows_now_and_latched(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug(test);
	bool *may_sleep[] = { &chip->partner->port->controls.tx_lpi,
			      &chip->pcs->port.controls.tx_lpi };

	*may_sleep[1] = false;
	t1_write(test, 1, 2306, 0x0003);
	chip->pcs->port.controls.tx_lpi_link_wait = 0;
	t1_chip_link(test);
	for (int tx = 0; tx < 2; tx++) {
		T1_EXPECT_BITS(test, 3, 2305, 0x0f00, 0);
		for (int look = 0; look < 2; look++) {
			*may_sleep[tx] = true;
			t1_run(test, BASET1_US(200));
			if (look) {
				T1_EXPECT_REG(test, 3, 2305, 0x0500 << tx | 0x0004);
				T1_EXPECT_REG(test, 3, 2305, 0x0500 << tx | 0x0004);
			}
			*may_sleep[tx] = false;
			t1_run(test, BASET1_US(20));
			T1_EXPECT_REG(test, 3, 2305, 0x0400 << tx | 0x0004);
			T1_EXPECT_REG(test, 3, 2305, 0x0004);
		}
	}
}

static void loopback_has_two_names(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	const struct baset1_counters *counters = &chip->pcs->port.counters;

	for (int set = 0; set < 2; set++) {
		u64 frames = counters->rs_frames;

		t1_write(test, 3, control_regs[set], 0x4000);
		T1_EXPECT_REG(test, 3, 0, 0x4000);
		T1_EXPECT_REG(test, 3, 2304, 0x4000);
		chip->end->fault = T1_CUT;
		KUNIT_EXPECT_TRUE(test, t1_chip_is_heard(test));
		KUNIT_EXPECT_GT(test, counters->rs_frames, frames + 2000);
		T1_EXPECT_BITS(test, 3, 2306, 0x073f, 0x0500);

		chip->end->fault = T1_NO_FAULT;
		t1_write(test, 3, control_regs[!set], 0);
		T1_EXPECT_REG(test, 3, control_regs[set], 0);
		t1_expect_link_within(test, true, T1_MS(100));
	}
}

/* A PCS reset leaves the PMA's settings alone. */
static void reset_clears_itself_the_count_and_the_mailbox(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug(test);

	t1_write(test, 1, 2306, 0x0122);
	for (size_t i = 0; i < ARRAY_SIZE(control_regs); i++) {
		t1_chip_link(test);
		spoil_frames(test, chip, 16);
		t1_write(test, 3, 2304, 0x4000);
		t1_write(test, 3, 2309, 0x1234);
		t1_write(test, 3, 2308, 0x8f04);
		t1_write(test, 3, control_regs[i], 0xc000);

		T1_EXPECT_REG(test, 3, 0, 0);
		T1_EXPECT_REG(test, 3, 2304, 0);
		T1_EXPECT_REG(test, 3, 2306, 0);
		T1_EXPECT_REG(test, 3, 2308, 0);
		T1_EXPECT_REG(test, 3, 2309, 0);
		T1_EXPECT_REG(test, 1, 2306, 0x0122);
	}
	t1_chip_link(test);
}

static void sends_a_message(struct kunit *test)
{
	struct baset1_oam *partner = &t1_linked_chip(test)->partner->port->oam;

	for (int toggle = 0; toggle < 2; toggle++) {
		u16 state = !toggle << 14 | toggle << 12 | 0x0a03;

		for (int k = 0; k < 4; k++)
			t1_write(test, 3, 2309 + k, message_words[k]);
		t1_write(test, 3, 2308, 0x8a00);
		T1_EXPECT_REG(test, 3, 2308, 0x8a03 | toggle << 14);
		t1_run(test, ROUND_TRIP);

		KUNIT_EXPECT_TRUE(test, partner->inbox_full);
		KUNIT_EXPECT_MEMEQ(test, &partner->inbox, &message, sizeof(message));
		T1_EXPECT_REG(test, 3, 2308, state | 0x2000);
		T1_EXPECT_REG(test, 3, 2308, state);
		for (int k = 0; k < 4; k++)
			T1_EXPECT_REG(test, 3, 2309 + k, message_words[k]);
		memset(&partner->inbox, 0, sizeof(partner->inbox));
		partner->inbox_full = false;
	}
}

/* The second message waits on the line until the last word of the first is read. */
static void receives_a_message(struct kunit *test)
{
	struct baset1_oam *partner = &t1_linked_chip(test)->partner->port->oam;

	for (int n = 0; n < 2; n++) {
		partner->outbox = message;
		partner->outbox.number += n;
		partner->outbox_full = true;
		t1_run(test, ROUND_TRIP);
	}
	for (int n = 0; n < 2; n++) {
		u16 header = n << 14 | (0xa + n) << 8 | 0x0003;

		for (int k = 0; k < 4; k++) {
			t1_run(test, ROUND_TRIP);
			T1_EXPECT_REG(test, 3, 2313, header | 0x8000);
			T1_EXPECT_REG(test, 3, 2314 + k, message_words[k]);
		}
		T1_EXPECT_REG(test, 3, 2313, header);
	}
	t1_run(test, ROUND_TRIP);
	T1_EXPECT_BITS(test, 3, 2313, 0x8000, 0);
}

static void ping_is_echoed_and_takes_back_no_message(struct kunit *test)
{
	struct baset1_oam *partner = &t1_linked_chip(test)->partner->port->oam;

	/* Bit 3 is the echo, not the partner's own ping. */
	partner->sent.ping_tx = true;
	t1_run(test, ROUND_TRIP);
	T1_EXPECT_BITS(test, 3, 2308, 0x000c, 0);

	t1_write(test, 3, 2308, 0x8000);
	t1_write(test, 3, 2308, 0x0004);
	T1_EXPECT_BITS(test, 3, 2308, 0x800c, 0x8004);
	t1_run(test, ROUND_TRIP);
	T1_EXPECT_BITS(test, 3, 2308, 0x800c, 0x000c);
	KUNIT_EXPECT_TRUE(test, partner->inbox_full);

	t1_write(test, 3, 2308, 0);
	T1_EXPECT_BITS(test, 3, 2308, 0x000c, 0x0008);
	t1_run(test, ROUND_TRIP);
	T1_EXPECT_BITS(test, 3, 2308, 0x000c, 0);
}

static void shows_both_ends_health(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);

	for (int here = 0; here < 2; here++) {
		chip->end->mse = here ? T1_MSE_16_DB : 0;
		chip->partner->mse = here ? 0 : T1_MSE_16_DB;
		t1_run(test, ROUND_TRIP);
		T1_EXPECT_REG(test, 3, 2308, here ? 2 : 3);
		T1_EXPECT_REG(test, 3, 2313, here ? 3 : 2);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(has_these_registers_and_no_more),
	KUNIT_CASE(read_only_bits_ignore_writes),
	KUNIT_CASE(status_and_lock_latch_low),
	KUNIT_CASE(hi_rfer_latches_high),
	KUNIT_CASE(bad_frames_gain_16_a_window_and_stop_at_63),
	KUNIT_CASE_SLOW(lpi_waits_a_second_after_link_up),
	KUNIT_CASE(lpi_shows_now_and_latched),
	KUNIT_CASE(loopback_has_two_names),
	KUNIT_CASE(reset_clears_itself_the_count_and_the_mailbox),
	KUNIT_CASE(sends_a_message),
	KUNIT_CASE(receives_a_message),
	KUNIT_CASE(ping_is_echoed_and_takes_back_no_message),
	KUNIT_CASE(shows_both_ends_health),
	{}
};

T1_SUITE("baset1-mmd-pcs", cases);
