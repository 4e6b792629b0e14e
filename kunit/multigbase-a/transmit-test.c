// SPDX-License-Identifier: GPL-2.0
/* What MultiGBASE-A's PCS puts into its superframes (202.3.2.2). */
#include "suite.h"

#define IDLE		0x1e
#define LOCAL_FAULT	0x0100000001000055ULL
#define OVERHEAD	(BASET1_PREAMBLE_LEN + BASET1_FCS_LEN)

static void expect_all_blocks(struct kunit *test, const struct mga_loop *loop, u64 payload)
{
	for (u32 n = 0; n < mga_loop_blocks(loop); n++) {
		KUNIT_ASSERT_TRUE(test, mga_loop_block(loop, n).control);
		KUNIT_ASSERT_EQ(test, mga_loop_block(loop, n).payload, payload);
	}
}

/* Frames of 10, 5 and 3 octets, sent as they are. The gaps are 10 and 11. */
static void known_blocks(struct kunit *test)
{
	static const u8 octets[] = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 };
	static const struct mga_block want[MGA_BLOCKS] = {
		{ 0xd555555555555578, true },
		{ 0x0807060504030201, false },
		{ 0x00000000000a09aa, true },
		{ 0x5555550000000033, true },
		{ 0x04030201d5555555, false },
		{ 0x0000000000000599, true },
		{ 0x5555550000000033, true },
		{ 0x030201d5555555ff, true },
		{ IDLE, true },
		{ IDLE, true }, { IDLE, true }, { IDLE, true },
		{ IDLE, true }, { IDLE, true }, { IDLE, true },
	};
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	*t1_traffic_add(&f->traffic, 0) = (struct baset1_tx_frame){ octets, 10, true };
	*t1_traffic_add(&f->traffic, 0) = (struct baset1_tx_frame){ octets, 5, true };
	*t1_traffic_add(&f->traffic, 0) = (struct baset1_tx_frame){ octets, 3, true };
	mga_loop_send(loop);
	for (u32 n = 0; n < MGA_BLOCKS; n++) {
		KUNIT_EXPECT_EQ_MSG(test, mga_loop_block(loop, n).payload, want[n].payload,
				    "block %u", n);
		KUNIT_EXPECT_EQ(test, mga_loop_block(loop, n).control, want[n].control);
	}
	KUNIT_EXPECT_EQ(test, f->station.sent, 3);
}

/**
 * struct gaps - a watch on the frames of a stream; positions are in octets
 * @position: of the next block
 * @end: of the last /T/, or 0
 * @deficit: octets by which the gaps so far fall short of 12 each
 * @count: gaps so far
 */
struct gaps {
	u32 position;
	u32 end;
	int deficit;
	u32 count;
};

static void watch_gaps(struct kunit *test, struct gaps *gaps, struct mga_block block)
{
	static const u8 terminates[] = { 0x87, 0x99, 0xaa, 0xb4, 0xcc, 0xd2, 0xe1, 0xff };
	u8 field = block.control ? block.payload : 0;

	for (u32 lane = 0; lane < MGA_LANES; lane++)
		if (field == terminates[lane])
			gaps->end = gaps->position + lane;

	if (gaps->end && (field == 0x78 || field == 0x33)) {
		u32 gap = gaps->position + (field == 0x33 ? 4 : 0) - gaps->end;

		gaps->deficit += BASET1_GAP_LEN - gap;
		gaps->count++;
		KUNIT_ASSERT_TRUE_MSG(test, gaps->deficit >= 0 && gaps->deficit <= 3,
				      "a gap of %u leaves a deficit of %d", gap, gaps->deficit);
	}
	gaps->position += MGA_LANES;
}

/* 46.3.1.4 */
static void deficit_stays_within_three(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);
	struct gaps gaps = {};

	while (f->traffic.count < 500)
		t1_traffic_add(&f->traffic, t1_random_range(&f->random, BASET1_MIN_FRAME, 100));
	while (mga_loop_busy(loop)) {
		mga_loop_pass(loop, 1, 0);
		for (u32 n = 0; n < mga_loop_blocks(loop); n++)
			watch_gaps(test, &gaps, mga_loop_block(loop, n));
	}
	KUNIT_EXPECT_EQ(test, gaps.count, 499);
	KUNIT_EXPECT_EQ(test, t1_station_intact(&f->station), 500);
}

/* The case runs for as many TDD cycles as would carry 400 frames at the nominal rate. */
static void carries_the_nominal_rate(struct kunit *test)
{
	static const u32 lengths[] = { 60, 61, 62, 63, 64, 65, 66, 67, 1514, 1517 };
	struct t1_fixture *f = test->priv;
	u32 bits_a_cycle = mga_path_of(f)->speed * 96 / 10;

	for (int n = 0; n < ARRAY_SIZE(lengths); n++) {
		u32 bits = 8 * (lengths[n] + OVERHEAD + BASET1_GAP_LEN);
		u32 cycles = DIV_ROUND_UP(400 * bits, bits_a_cycle);
		struct mga_loop *loop = mga_new_loop(f);

		while (f->traffic.count < T1_TRAFFIC_FRAMES)
			t1_traffic_add(&f->traffic, lengths[n]);
		mga_loop_pass(loop, cycles * mga_path_of(f)->superframes, 0);
		t1_expect_between(test, "thousandths of the rate",
				  div_u64(1000ULL * t1_station_intact(&f->station) * bits,
					  cycles * bits_a_cycle), 995, 1000);
	}
}

static void only_send_data_starts_a_frame(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	t1_traffic_add(&f->traffic, 1000);
	t1_traffic_add(&f->traffic, 1000);
	mga_loop_pass(loop, 1, 0);
	loop->tx.send_data = false;
	KUNIT_EXPECT_TRUE(test, mga_tx_busy(&loop->tx));
	mga_loop_pass(loop, 20, 0);
	KUNIT_EXPECT_FALSE(test, mga_tx_busy(&loop->tx));
	expect_all_blocks(test, loop, IDLE);
	KUNIT_EXPECT_EQ(test, f->station.fetched, 1);
	KUNIT_EXPECT_EQ(test, f->station.arrived, BIT(0));

	loop->tx.send_data = true;
	mga_loop_pass(loop, 10, 0);
	KUNIT_EXPECT_EQ(test, f->station.arrived, BIT(0) | BIT(1));
}

static void local_fault_cuts_a_frame_short(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	t1_traffic_add(&f->traffic, 1000);
	t1_traffic_add(&f->traffic, 1000);
	mga_loop_pass(loop, 1, 0);
	loop->tx.fault = true;
	for (int n = 0; n < 3; n++) {
		mga_loop_pass(loop, 1, 0);
		expect_all_blocks(test, loop, LOCAL_FAULT);
	}
	KUNIT_EXPECT_EQ(test, f->station.fetched, 1);
	KUNIT_EXPECT_EQ(test, f->station.cut_short, 1);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);

	loop->tx.fault = false;
	mga_loop_pass(loop, 10, 0);
	KUNIT_EXPECT_EQ(test, f->station.arrived, BIT(1));
	KUNIT_EXPECT_EQ(test, f->station.port.counters.invalid_blocks, 0);
}

/* Bit @n of those that the superframe has for OAM. */
static bool oam_bit(const struct mga_loop *loop, u32 n)
{
	u32 position = 975 + (loop->path == &baset1_mga_path_table[MGA_SLOW] ? n : 976 * n);

	return loop->wire.octets[position / 8] >> position % 8 & 1;
}

static void pass_burst(struct kunit *test, struct mga_loop *loop, u16 oam)
{
	u32 bits = loop->path == &baset1_mga_path_table[MGA_SLOW] ? 17 : loop->path->depth;
	u32 rest = oam;

	loop->oam = oam;
	for (u32 n = 0; n < loop->path->superframes; n++) {
		mga_loop_pass(loop, 1, 0);
		for (u32 i = 0; i < bits; i++, rest >>= 1)
			KUNIT_ASSERT_EQ_MSG(test, oam_bit(loop, i), rest & 1, "symbol %#x", oam);
	}
	KUNIT_ASSERT_EQ(test, loop->rx.oam, oam);
}

/* 202.3.9; with frames in the first bursts, and none in the last. */
static void oam_has_the_first_ten_bits(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	while (f->traffic.count < mga_path_of(f)->speed / 100)
		t1_traffic_add(&f->traffic, 1300);
	for (int round = 0; round < 2; round++) {
		for (int bit = 0; bit < 10; bit++)
			pass_burst(test, loop, BIT(bit));
		pass_burst(test, loop, 0x3ff);
		pass_burst(test, loop, 0);
	}
	KUNIT_EXPECT_EQ(test, t1_station_intact(&f->station), f->traffic.count);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_corrected_frames, 0);
}

/* 202.3.3 */
static void test_mode_7_sends_only_zeros(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	t1_traffic_add(&f->traffic, 1000);
	t1_traffic_add(&f->traffic, 1000);
	loop->oam = 0x3ff;
	mga_loop_pass(loop, 1, 0);
	loop->tx.zeros = true;
	for (int n = 0; n < 30; n++) {
		mga_loop_pass(loop, 1, 0);
		KUNIT_ASSERT_NULL(test, memchr_inv(loop->wire.octets, 0,
						   mga_superframe_octets(mga_path_of(f))));
	}
	KUNIT_EXPECT_EQ(test, f->station.fetched, 1);
	KUNIT_EXPECT_EQ(test, f->station.cut_short, 1);
}

static struct kunit_case cases[] = {
	MGA_CASE_EACH_PATH(known_blocks),
	MGA_CASE_EACH_PATH(deficit_stays_within_three),
	MGA_CASE_EACH_PATH(carries_the_nominal_rate),
	MGA_CASE_EACH_PATH(only_send_data_starts_a_frame),
	MGA_CASE_EACH_PATH(local_fault_cuts_a_frame_short),
	MGA_CASE_EACH_PATH(oam_has_the_first_ten_bits),
	MGA_CASE_EACH_PATH(test_mode_7_sends_only_zeros),
	{}
};

T1_SUITE("baset1-mga-transmit", cases);
