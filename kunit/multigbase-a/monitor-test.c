// SPDX-License-Identifier: GPL-2.0
/* How MultiGBASE-A's PCS counts errors: the RFER monitor and block lock (202.3.2.3),
 * the correction budget, and test mode 7 (202.3.3).
 */
#include "suite.h"

#define WINDOW		88
/* The RS frames that earn the budget for one with three errors, and for a bad one. */
#define CORRECTING	7
#define WORST		26
#define SAVED		(4 * WORST)

/* Pass whole superframes up to RS frame @end, counted from the start of the loop.
 * Those from @first_bad to just before @end_bad are bad.
 */
static void pass_until(struct mga_loop *loop, u32 end, u32 first_bad, u32 end_bad)
{
	u32 depth = loop->path->depth;

	while (loop->sent * depth < end) {
		u32 bad = 0;

		for (u32 i = 0, n = loop->sent * depth; i < depth; i++, n++)
			bad |= (n >= first_bad && n < end_bad) << i;
		mga_loop_pass(loop, 1, bad);
	}
}

/* However a run of bad frames lies across two windows, it takes 16 in one of them. */
static void hi_rfer_takes_16_in_a_window(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &f->station.port.counters;

	for (u32 before = 0; before <= 17; before++) {
		for (u32 after = 15; after <= 17; after++) {
			struct mga_loop *loop = mga_new_loop(f);

			pass_until(loop, WINDOW, WINDOW - before, WINDOW);
			KUNIT_ASSERT_EQ(test, loop->rx.monitor.hi_rfer, before >= 16);
			pass_until(loop, 2 * WINDOW, WINDOW, WINDOW + after);
			KUNIT_ASSERT_EQ(test, loop->rx.monitor.hi_rfer, after >= 16);
			KUNIT_ASSERT_EQ(test, counters->hi_rfer_events,
					before >= 16 || after >= 16);
			KUNIT_ASSERT_EQ(test, counters->rfer_errors,
					min(before, 16U) + min(after, 16U));
			KUNIT_ASSERT_EQ(test, counters->rs_uncorrectable_frames, before + after);
			KUNIT_ASSERT_EQ(test, counters->rs_frames, 2 * WINDOW);
		}
	}
}

static void hi_rfer_refuses_frames_for_a_good_window(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	pass_until(loop, 16, 0, 16);
	KUNIT_EXPECT_TRUE(test, loop->rx.monitor.hi_rfer);
	pass_until(loop, 20, 0, 0);
	t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	pass_until(loop, 2 * WINDOW - mga_path_of(f)->depth, 0, 0);
	KUNIT_EXPECT_TRUE(test, loop->rx.monitor.hi_rfer);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);

	mga_loop_pass(loop, 1, 0);
	KUNIT_EXPECT_FALSE(test, loop->rx.monitor.hi_rfer);
	t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	mga_loop_pass(loop, 1, 0);
	KUNIT_EXPECT_EQ(test, f->station.arrived, BIT(1));
}

/* The loss shows even if a good frame follows it in the same superframe. */
static void block_lock_tolerates_39_in_a_row(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (u32 first = 0; first < 4; first++) {
		for (u32 end = first + 39; end <= first + 40; end++) {
			struct mga_loop *loop = mga_new_loop(f);

			pass_until(loop, end, first, end);
			KUNIT_ASSERT_EQ(test, loop->rx.monitor.block_lock, end - first < 40);
			KUNIT_ASSERT_EQ(test, loop->rx.monitor.hi_rfer, end - first < 40);
			mga_loop_pass(loop, 1, 0);
			KUNIT_ASSERT_TRUE(test, loop->rx.monitor.block_lock);
		}
	}
}

static void one_valid_frame_counts_for_block_lock(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	pass_until(loop, 40, 0, 39);
	pass_until(loop, 80, 40, 79);
	KUNIT_EXPECT_TRUE(test, loop->rx.monitor.block_lock);
	pass_until(loop, 400, 80, 400);
	KUNIT_EXPECT_FALSE(test, loop->rx.monitor.block_lock);
	mga_loop_pass(loop, 1, mga_loop_all(loop) & ~BIT(0));
	KUNIT_EXPECT_TRUE(test, loop->rx.monitor.block_lock);
}

static void missed_superframes_are_bad(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	t1_traffic_add(&f->traffic, 1000);
	mga_loop_pass(loop, 1, 0);
	for (u32 n = 0; n < 40; n += mga_path_of(f)->depth) {
		KUNIT_ASSERT_TRUE(test, loop->rx.monitor.block_lock);
		KUNIT_ASSERT_EQ(test, loop->rx.monitor.hi_rfer, n >= 16);
		mga_loop_send(loop);
		mga_loop_miss(loop);
	}
	KUNIT_EXPECT_FALSE(test, loop->rx.monitor.block_lock);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);
	/* Missed frames count as errors only once the signal returns. */
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_uncorrectable_frames, 0);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rfer_errors, 0);

	t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	mga_loop_pass(loop, 1, 0);
	KUNIT_EXPECT_EQ(test, f->station.arrived, BIT(1));
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rfer_errors, 16);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_uncorrectable_frames, 40);
}

/* Each RS frame has @errors. Returns how many bits that changed. */
static u32 pass_spoilt(struct t1_fixture *f, u32 superframes, u32 errors)
{
	u32 bits = 0;

	while (superframes--) {
		mga_loop_send(&mga_test_loop);
		bits += mga_loop_spoil(&mga_test_loop, 40, errors * mga_path_of(f)->depth,
				       &f->random);
		mga_loop_hear(&mga_test_loop);
	}
	return bits;
}

static void corrected_frames_are_valid(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &f->station.port.counters;
	u32 bits;

	mga_new_loop(f);
	t1_traffic_add(&f->traffic, 9000);
	bits = pass_spoilt(f, 200, MGA_LOOP_CORRECTABLE);
	KUNIT_EXPECT_EQ(test, counters->rs_corrected_frames, 200 * mga_path_of(f)->depth);
	KUNIT_EXPECT_EQ(test, counters->rs_corrected_symbols, 600 * mga_path_of(f)->depth);
	KUNIT_EXPECT_EQ(test, counters->rs_corrected_bits, bits);
	KUNIT_EXPECT_EQ(test, counters->rs_shed_frames + counters->rfer_errors, 0);
	KUNIT_EXPECT_EQ(test, f->station.arrived, 1);
}

static void dropped_frames_are_no_line_errors(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &f->station.port.counters;
	struct mga_loop *loop = mga_new_loop(f);
	u32 frames = 500 * mga_path_of(f)->depth, earned = (frames + SAVED) / CORRECTING;

	loop->rx.monitor.behind = true;
	pass_spoilt(f, 500, MGA_LOOP_CORRECTABLE);
	t1_expect_between(test, "frames corrected", counters->rs_corrected_frames,
			  earned - mga_path_of(f)->depth, earned + mga_path_of(f)->depth);
	KUNIT_EXPECT_EQ(test, counters->rs_corrected_frames + counters->rs_shed_frames, frames);
	KUNIT_EXPECT_EQ(test, counters->rs_uncorrectable_frames + counters->rfer_errors, 0);
	KUNIT_EXPECT_TRUE(test, loop->rx.monitor.block_lock && !loop->rx.monitor.hi_rfer);
}

/* Each frame lies in one superframe, after one of idles. */
static void loses_only_the_dropped_frames(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	loop->rx.monitor.budget_spent_until = BASET1_US(100000);
	for (u32 n = 0; n < 4; n++) {
		loop->rx.monitor.behind = n < 3;
		mga_loop_pass(loop, 1, 0);
		t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
		pass_spoilt(f, 1, n % 2);
	}
	KUNIT_EXPECT_EQ(test, f->station.arrived, BIT(0) | BIT(2) | BIT(3));
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_shed_frames, mga_path_of(f)->depth);
}

static void corrects_scattered_errors_when_behind(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	loop->rx.monitor.behind = true;
	for (int n = 0; n < 100; n++) {
		pass_spoilt(f, 1, 1);
		mga_loop_pass(loop, 4, 0);
	}
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_corrected_frames,
			100 * mga_path_of(f)->depth);
}

static void finds_a_bad_line_when_behind(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	loop->rx.monitor.behind = true;
	pass_until(loop, 30 * WORST, 0, U32_MAX);
	KUNIT_EXPECT_TRUE(test, loop->rx.monitor.block_lock && loop->rx.monitor.hi_rfer);
	pass_until(loop, 36 * WORST, 0, U32_MAX);
	KUNIT_EXPECT_FALSE(test, loop->rx.monitor.block_lock);
}

static void test_mode_7_counts_bits_and_frames(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &f->station.port.counters;
	struct mga_loop *loop = mga_new_loop(f);
	u32 bits;

	loop->tx.zeros = true;
	loop->rx.zeros = true;
	mga_loop_pass(loop, 30, 0);
	KUNIT_EXPECT_EQ(test, counters->test_bits,
			30 * mga_path_of(f)->depth * (mga_path_of(f)->speed == 100 ? 1040 : 1024));
	KUNIT_EXPECT_EQ(test, counters->test_bit_errors, 0);

	bits = pass_spoilt(f, 30, MGA_LOOP_CORRECTABLE);
	mga_loop_send(loop);
	bits += mga_loop_spoil(loop, mga_superframe_octets(mga_path_of(f)) - 1, 1, &f->random);
	mga_loop_hear(loop);
	KUNIT_EXPECT_EQ(test, counters->test_bit_errors, bits);
	KUNIT_EXPECT_EQ(test, counters->rs_uncorrectable_frames, 0);

	/* 202.5.1: a codeword is an error too, if it is not that of zeros. */
	mga_loop_send(loop);
	loop->wire.octets[0] = 1;
	mga_loop_seal(loop);
	KUNIT_EXPECT_FALSE(test, mga_loop_hear(loop));
	KUNIT_EXPECT_EQ(test, counters->rs_uncorrectable_frames, 1);
	KUNIT_EXPECT_EQ(test, counters->invalid_blocks + t1_station_refused(&f->station), 0);
}

static void test_mode_7_takes_no_frames(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	struct mga_loop *loop = mga_new_loop(f);

	loop->rx.zeros = true;
	t1_traffic_add(&f->traffic, BASET1_MIN_FRAME);
	mga_loop_pass(loop, 3, 0);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_GOOD], 0);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_uncorrectable_frames,
			3 * mga_path_of(f)->depth);
}

static struct kunit_case cases[] = {
	MGA_CASE_EACH_PATH(hi_rfer_takes_16_in_a_window),
	MGA_CASE_EACH_PATH(hi_rfer_refuses_frames_for_a_good_window),
	MGA_CASE_EACH_PATH(block_lock_tolerates_39_in_a_row),
	MGA_CASE_EACH_PATH(one_valid_frame_counts_for_block_lock),
	MGA_CASE_EACH_PATH(missed_superframes_are_bad),
	MGA_CASE_EACH_PATH(corrected_frames_are_valid),
	MGA_CASE_EACH_PATH(dropped_frames_are_no_line_errors),
	MGA_CASE_EACH_PATH(loses_only_the_dropped_frames),
	MGA_CASE_EACH_PATH(corrects_scattered_errors_when_behind),
	MGA_CASE_EACH_PATH(finds_a_bad_line_when_behind),
	MGA_CASE_EACH_PATH(test_mode_7_counts_bits_and_frames),
	MGA_CASE_EACH_PATH(test_mode_7_takes_no_frames),
	{}
};

T1_SUITE("baset1-mga-monitor", cases);
