// SPDX-License-Identifier: GPL-2.0
/* The PCS in data mode, against the known streams. */
#include "suite.h"

#define STREAM_FRAMES		12
#define LEADING_IDLE_FRAMES	4
#define ALL_FRAMES		GENMASK(11, 0)
#define LONG_FRAME		BIT(10)

static void sends_known_stream(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct t1_vector *vector = t1000_vector(test, "data-%s.i8", t1_role_names[f->role]);

	for (int n = 0; n < STREAM_FRAMES; n++) {
		if (n == LEADING_IDLE_FRAMES)
			t1_vector_frames(test, &f->traffic);
		t1_pcs_send(&f->station, 0);
		KUNIT_ASSERT_EQ(test, f->station.run.count, T1000_FRAME_SYMBOLS);
		t1_vector_expect(test, vector, n * T1000_FRAME_SYMBOLS, &f->station.run);
	}
	KUNIT_EXPECT_EQ(test, f->station.sent, f->traffic.count);
}

/* Receive a known stream in both polarities, which must count alike. Returns the counters. */
static struct baset1_counters hear_stream(struct kunit *test, const char *suffix, u64 frames)
{
	struct t1_fixture *f = test->priv;
	const struct t1_vector *vector = t1000_vector(test, "data-%s%s.i8", t1_role_names[f->role],
						      suffix);
	struct t1_station *station = &f->station;
	u32 lost = hweight64(ALL_FRAMES & ~frames);
	struct baset1_counters counters[2];

	t1_vector_frames(test, &f->traffic);
	for (int reversed = 0; reversed < 2; reversed++) {
		struct baset1_run run = t1_vector_run(test, vector, reversed);

		t1_station_init(station, f->impl);
		t1_pcs_start(station, f->role, T1_SCRAMBLER_SEED, reversed);
		station->incoming = &f->traffic;
		t1_pcs_hear(station, &run);

		KUNIT_EXPECT_EQ(test, station->arrived, frames);
		KUNIT_EXPECT_EQ(test, station->unexpected, 0);
		KUNIT_EXPECT_EQ(test, t1_station_refused(station), lost);
		counters[reversed] = station->port.counters;
	}
	KUNIT_EXPECT_MEMEQ(test, &counters[0], &counters[1], sizeof(*counters));
	KUNIT_EXPECT_EQ(test, counters->rs_frames, STREAM_FRAMES);
	KUNIT_EXPECT_EQ(test, counters->invalid_blocks, 0);
	return *counters;
}

static void hears_known_stream(struct kunit *test)
{
	struct baset1_counters counters = hear_stream(test, "", ALL_FRAMES);

	KUNIT_EXPECT_EQ(test, counters.rs_corrected_frames, 0);
	KUNIT_EXPECT_EQ(test, counters.rs_uncorrectable_frames, 0);
}

static void stamps_frames_with_line_time(struct kunit *test)
{
	u64 octets = LEADING_IDLE_FRAMES * T1000_FRAME_OCTETS + BASET1_PREAMBLE_LEN;
	struct t1_fixture *f = test->priv;

	hear_stream(test, "", ALL_FRAMES);
	for (u32 n = 0; n < f->traffic.count - 1; n++)
		octets += f->traffic.frames[n].len + BASET1_FCS_LEN + BASET1_GAP_LEN +
			  BASET1_PREAMBLE_LEN;
	KUNIT_EXPECT_EQ(test, f->station.last_time, octets * BASET1_NS(8));
}

/* The stream has 22 errors in each RS frame from frame 3 on. */
static void corrects_22_errors(struct kunit *test)
{
	struct baset1_counters counters = hear_stream(test, "-22-errors", ALL_FRAMES);

	KUNIT_EXPECT_EQ(test, counters.rs_corrected_frames, STREAM_FRAMES - 3);
	KUNIT_EXPECT_EQ(test, counters.rs_corrected_symbols, (STREAM_FRAMES - 3) * 22);
	KUNIT_EXPECT_EQ(test, counters.rs_uncorrectable_frames, 0);
}

static void loses_only_the_frame_that_is_hit(struct kunit *test)
{
	struct baset1_counters counters = hear_stream(test, "-frame-7-lost",
						      ALL_FRAMES & ~LONG_FRAME);
	struct t1_fixture *f = test->priv;

	KUNIT_EXPECT_EQ(test, counters.rs_corrected_frames, 0);
	KUNIT_EXPECT_EQ(test, counters.rs_uncorrectable_frames, 1);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_DAMAGED], 1);
}

/* The stream has ten pairs of zeros in each RS frame from frame 4 on. */
static void tolerates_zero_pairs(struct kunit *test)
{
	struct baset1_counters counters = hear_stream(test, "-zero-pairs", ALL_FRAMES);

	KUNIT_EXPECT_EQ(test, counters.rs_corrected_frames, STREAM_FRAMES - 4);
	KUNIT_EXPECT_LE(test, counters.rs_corrected_symbols, (STREAM_FRAMES - 4) * 10);
	KUNIT_EXPECT_EQ(test, counters.rs_uncorrectable_frames, 0);
}

static void refuses_the_other_role(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const char *other = t1_role_names[baset1_partner(f->role)];
	struct baset1_run run = t1_vector_run(test, t1000_vector(test, "data-%s.i8", other), false);

	t1_pcs_hear(&f->station, &run);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_uncorrectable_frames, STREAM_FRAMES);
	KUNIT_EXPECT_EQ(test, f->station.verdicts[BASET1_FRAME_GOOD], 0);
}

/* The damaged streams are a master's. */
static struct kunit_case cases[] = {
	T1_CASE(sends_known_stream),
	T1_CASE(hears_known_stream),
	T1_CASE(stamps_frames_with_line_time),
	T1_CASE(refuses_the_other_role),
	T1_CASE_EACH_IMPL(corrects_22_errors),
	T1_CASE_EACH_IMPL(loses_only_the_frame_that_is_hit),
	T1_CASE_EACH_IMPL(tolerates_zero_pairs),
	{}
};

T1000_SUITE("baset1-data", cases);
