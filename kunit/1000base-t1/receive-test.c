// SPDX-License-Identifier: GPL-2.0
/* What the receiver makes of a bad line: lost frames, block lock, the RFER
 * monitor and the watchdog.
 */
#include "suite.h"

#define RFER_WINDOW	88
#define RFER_LIMIT	16
#define LOCK_LIMIT	40

/* With its preamble, FCS and gap, a frame of this length is 15 blocks: a third of an RS frame. */
#define THIRD_FRAME	126

static const struct t1000_rx *pcs_of(const struct t1_fixture *f)
{
	return &t1000_phy(&f->station.port)->rx.pcs;
}

static void pass_frames(struct t1_fixture *f, unsigned int count, unsigned int errors)
{
	while (count--) {
		t1_pcs_send(&f->station, 0);
		t1_pcs_spoil(&f->station, errors, &f->random);
		t1_pcs_hear(&f->station, &f->station.run);
	}
}

static void pass_good(struct t1_fixture *f, unsigned int count)
{
	pass_frames(f, count, 0);
}

static void pass_bad(struct t1_fixture *f, unsigned int count)
{
	pass_frames(f, count, T1_CORRECTABLE + 1);
}

static void queue_frames(struct t1_fixture *f, unsigned int count, u32 len)
{
	while (count--)
		t1_traffic_add(&f->traffic, len);
}

/* Of six frames of 400 octets on the line, the third lies in RS frames 1 and 2,
 * and the fourth in 2 and 3. No idle is seen between them, so they count as one.
 */
static void drops_frames_in_a_bad_rs_frame(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	queue_frames(f, 6, 376);
	pass_good(f, 2);
	pass_bad(f, 1);
	pass_good(f, 3);

	KUNIT_EXPECT_EQ(test, f->station.arrived, GENMASK(5, 0) & ~(BIT(2) | BIT(3)));
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);
	KUNIT_EXPECT_EQ(test, f->station.unexpected, 0);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_uncorrectable_frames, 1);
}

/* Give @block a control header and a pointer of 15, under a good parity. */
static void invalidate_block(struct t1_fixture *f, unsigned int block)
{
	unsigned int position = T1000_LEAD_BITS + block * T1000_BLOCK_BITS;
	const struct t1000_frame *sent = &t1000_phy(&f->station.port)->tx.frame;
	struct t1000_frame change = {};

	baset1_bits_xor(change.bytes, position, baset1_bits_get(sent->bytes, position, 5) ^ 0x1f);
	t1_codeword_encode(f->impl, &change);
	t1_pcs_alter(&f->station, &change);
}

static void drops_frames_in_an_invalid_block(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (unsigned int block = 0; block < T1000_BLOCKS; block++) {
		u64 lost = block % 15 == 14 ? 0 : BIT(block / 15);

		t1000_fixture_reset(f);
		queue_frames(f, 4, THIRD_FRAME);
		t1_pcs_send(&f->station, 0);
		invalidate_block(f, block);
		t1_pcs_hear(&f->station, &f->station.run);
		pass_good(f, 1);

		KUNIT_EXPECT_EQ_MSG(test, f->station.arrived, 0xf & ~lost, "block %u", block);
		KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], !!lost);
		KUNIT_EXPECT_EQ(test, f->station.port.counters.invalid_blocks, 1);
		KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_corrected_frames, 0);
	}
}

static void follows_rem_phy_ready(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (int n = 0; n < 4; n++) {
		t1000_phy(&f->station.port)->tx.ready = n % 2;
		pass_good(f, 1);
		KUNIT_EXPECT_EQ(test, pcs_of(f)->rem_ready, n % 2);
		KUNIT_EXPECT_TRUE(test, pcs_of(f)->heard_idle_frame);
	}
}

static void loses_block_lock_at_40_in_a_row(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pass_bad(f, LOCK_LIMIT - 1);
	pass_good(f, 1);
	pass_bad(f, LOCK_LIMIT - 1);
	KUNIT_EXPECT_TRUE(test, pcs_of(f)->monitor.block_lock);
	KUNIT_EXPECT_TRUE(test, pcs_of(f)->monitor.hi_rfer);

	pass_bad(f, 1);
	KUNIT_EXPECT_FALSE(test, pcs_of(f)->monitor.block_lock);
	KUNIT_EXPECT_FALSE(test, pcs_of(f)->monitor.hi_rfer);
}

static void sets_hi_rfer_at_16_of_88(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pass_bad(f, RFER_LIMIT - 1);
	pass_frames(f, RFER_WINDOW - RFER_LIMIT, T1_CORRECTABLE);
	KUNIT_EXPECT_FALSE(test, pcs_of(f)->monitor.hi_rfer);

	pass_bad(f, 1);
	KUNIT_EXPECT_TRUE(test, pcs_of(f)->monitor.hi_rfer);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.hi_rfer_events, 1);
}

static void rfer_windows_do_not_slide(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pass_good(f, RFER_WINDOW - (RFER_LIMIT - 1));
	pass_bad(f, 2 * (RFER_LIMIT - 1));
	KUNIT_EXPECT_EQ(test, f->station.port.counters.hi_rfer_events, 0);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rfer_errors, 2 * (RFER_LIMIT - 1));
}

static void clears_hi_rfer_after_a_better_window(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pass_bad(f, RFER_LIMIT + 4);
	pass_good(f, RFER_WINDOW - RFER_LIMIT - 4);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rfer_errors, RFER_LIMIT);

	pass_bad(f, RFER_LIMIT - 1);
	pass_good(f, RFER_WINDOW - RFER_LIMIT);
	KUNIT_EXPECT_TRUE(test, pcs_of(f)->monitor.hi_rfer);
	pass_good(f, 1);
	KUNIT_EXPECT_FALSE(test, pcs_of(f)->monitor.hi_rfer);
}

static void passes_no_frame_in_hi_rfer(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pass_bad(f, RFER_LIMIT);
	queue_frames(f, 3, THIRD_FRAME);
	pass_good(f, 2 * RFER_WINDOW - RFER_LIMIT);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 3);

	queue_frames(f, 3, THIRD_FRAME);
	pass_good(f, 1);
	KUNIT_EXPECT_EQ(test, f->station.arrived, GENMASK(5, 3));
}

/* @count symbols of @level, with a live line of @live symbols on each side, in runs of @cut. */
static bool trips(struct t1_fixture *f, int level, u32 count, u32 cut, u32 live)
{
	struct baset1_run run = { .symbols = f->traffic.pool, .alphabet = BASET1_PAM3 };
	struct t1000_watchdog watchdog = {};
	u32 total = count + 2 * live;

	for (u32 n = 0; n < count; n++)
		baset1_symbol_set(f->traffic.pool, live + n, level);
	for (u32 n = 0; n < live; n++) {
		baset1_symbol_set(f->traffic.pool, live - 1 - n, n % 2 ? level : !level);
		baset1_symbol_set(f->traffic.pool, live + count + n, n % 2 ? level : !level);
	}
	for (; run.offset < total; run.offset += run.count) {
		run.count = min(cut, total - run.offset);
		baset1_t1000_watchdog_feed(&watchdog, &run);
	}
	return watchdog.tripped;
}

/* 2 us of zeros, or 3.9 us of either other level, at 750 MBd. */
static void watchdog_has_exact_limits(struct kunit *test)
{
	static const u32 cuts[] = { 1, 7, 1499, 1500, 1501, 2700, 9000 };

	for (int level = -1; level <= 1; level++) {
		u32 limit = level ? 2925 : 1500;

		for (size_t i = 0; i < ARRAY_SIZE(cuts); i++) {
			KUNIT_EXPECT_FALSE_MSG(test, trips(test->priv, level, limit, cuts[i], 1),
					       "level %d, runs of %u", level, cuts[i]);
			KUNIT_EXPECT_TRUE_MSG(test, trips(test->priv, level, limit + 1, cuts[i], 1),
					      "level %d, runs of %u", level, cuts[i]);
		}
	}
}

static void watchdog_finds_zeros_anywhere(struct kunit *test)
{
	static const u32 cuts[] = { 2700, 9000 };

	for (u32 live = 1; live <= 3000; live += live > 1480 && live < 1510 ? 1 : 20) {
		for (size_t i = 0; i < ARRAY_SIZE(cuts); i++) {
			KUNIT_EXPECT_FALSE_MSG(test, trips(test->priv, 0, 1500, cuts[i], live),
					       "after %u, runs of %u", live, cuts[i]);
			KUNIT_EXPECT_TRUE_MSG(test, trips(test->priv, 0, 1501, cuts[i], live),
					      "after %u, runs of %u", live, cuts[i]);
		}
	}
}

static void watchdog_takes_silence_for_zeros(struct kunit *test)
{
	struct baset1_run run = { .count = 1500, .alphabet = BASET1_SILENCE };
	struct t1000_watchdog watchdog = {};

	baset1_t1000_watchdog_feed(&watchdog, &run);
	KUNIT_EXPECT_FALSE(test, watchdog.tripped);
	run.count = 1;
	baset1_t1000_watchdog_feed(&watchdog, &run);
	KUNIT_EXPECT_TRUE(test, watchdog.tripped);
}

static struct kunit_case cases[] = {
	T1_CASE(drops_frames_in_a_bad_rs_frame),
	T1_CASE(drops_frames_in_an_invalid_block),
	T1_CASE(follows_rem_phy_ready),
	T1_CASE(loses_block_lock_at_40_in_a_row),
	T1_CASE(sets_hi_rfer_at_16_of_88),
	T1_CASE(rfer_windows_do_not_slide),
	T1_CASE(clears_hi_rfer_after_a_better_window),
	T1_CASE(passes_no_frame_in_hi_rfer),
	KUNIT_CASE(watchdog_has_exact_limits),
	KUNIT_CASE(watchdog_finds_zeros_anywhere),
	KUNIT_CASE(watchdog_takes_silence_for_zeros),
	{}
};

T1000_SUITE("baset1-receive", cases);
