// SPDX-License-Identifier: GPL-2.0
/* A line full of errors, on a CPU that is short of time: which RS frames the receiver drops, and
 * when a real-time front end's driver tells it to.
 */
#include "afe/mmio/pace.h"
#include "suite.h"

/* With its preamble, FCS and gap, a frame of this length fills one RS frame. */
#define WHOLE_FRAME	426
/* The frame periods that earn one of the worst corrections, and those that are saved. */
#define WORST		26
#define SAVED		4

static struct t1000_rx *pcs_of(struct t1_fixture *f)
{
	return &t1000_phy(&f->station.port)->rx.pcs;
}

static void pass_frames(struct t1_fixture *f, unsigned int count, unsigned int errors)
{
	struct t1_station *station = &f->station;

	while (count--) {
		t1_pcs_send(station, 0);
		t1_pcs_spoil(station, errors, &f->random);
		station->run.start = station->port.counters.rs_frames * T1000_FRAME_TICKS;
		t1_pcs_hear(station, &station->run);
	}
}

static void drops_nothing_unless_behind(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pass_frames(f, 300, T1_CORRECTABLE);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_corrected_frames, 300);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_shed_frames, 0);
}

static void dropped_frames_are_no_line_errors(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &f->station.port.counters;

	pcs_of(f)->monitor.behind = true;
	pass_frames(f, 10 * WORST, T1_CORRECTABLE);
	KUNIT_EXPECT_EQ(test, counters->rs_corrected_frames, 10 + SAVED);
	KUNIT_EXPECT_EQ(test, counters->rs_corrected_symbols, (10 + SAVED) * T1_CORRECTABLE);
	KUNIT_EXPECT_EQ(test, counters->rs_shed_frames, 10 * WORST - (10 + SAVED));
	KUNIT_EXPECT_EQ(test, counters->rs_uncorrectable_frames + counters->rfer_errors, 0);
	KUNIT_EXPECT_TRUE(test, pcs_of(f)->monitor.block_lock && !pcs_of(f)->monitor.hi_rfer);
}

/* The first five bad frames use up the saved correction budget. Clean frames cost none of it. */
static void loses_only_the_dropped_frames(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	for (int n = 0; n < 12; n++)
		t1_traffic_add(&f->traffic, WHOLE_FRAME);
	pcs_of(f)->monitor.behind = true;
	pass_frames(f, 7, T1_CORRECTABLE);
	pass_frames(f, 2, 0);
	pass_frames(f, 1, 1);
	pcs_of(f)->monitor.behind = false;
	pass_frames(f, 2, T1_CORRECTABLE);

	KUNIT_EXPECT_EQ(test, f->station.arrived, GENMASK(11, 0) & ~(BIT(5) | BIT(6) | BIT(9)));
	KUNIT_EXPECT_EQ(test, f->station.unexpected, 0);
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_shed_frames, 3);
}

static void corrects_scattered_errors_when_behind(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pcs_of(f)->monitor.behind = true;
	for (int n = 0; n < 60; n++) {
		pass_frames(f, 1, 1);
		pass_frames(f, 4, 0);
	}
	KUNIT_EXPECT_EQ(test, f->station.port.counters.rs_corrected_frames, 60);
}

static void finds_a_bad_line_when_behind(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	pcs_of(f)->monitor.behind = true;
	pass_frames(f, (T1000_BLOCK_LOCK_LIMIT - SAVED - 1) * WORST, T1_CORRECTABLE + 1);
	KUNIT_EXPECT_TRUE(test, pcs_of(f)->monitor.block_lock && pcs_of(f)->monitor.hi_rfer);
	pass_frames(f, 1, T1_CORRECTABLE + 1);
	KUNIT_EXPECT_FALSE(test, pcs_of(f)->monitor.block_lock);
}

/* hi_rfer is for 16 bad frames in 88, and this line has about 44. */
static void judges_the_error_ratio_when_behind(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct baset1_counters *counters = &f->station.port.counters;

	pcs_of(f)->monitor.behind = true;
	for (int n = 0; n < 600; n++)
		pass_frames(f, 1, t1_random_u32(&f->random) % 2 ? T1_CORRECTABLE + 1 : 0);
	KUNIT_EXPECT_GT(test, counters->rs_shed_frames, 200);
	KUNIT_EXPECT_TRUE(test, pcs_of(f)->monitor.block_lock && pcs_of(f)->monitor.hi_rfer);
	KUNIT_EXPECT_EQ(test, counters->hi_rfer_events, 1);

	pass_frames(f, 2 * 88 + WORST, 0);
	KUNIT_EXPECT_FALSE(test, pcs_of(f)->monitor.hi_rfer);
}

#define FRAME_NS	3600
#define LEAD_NS		1000000
#define INTERVAL_NS	(LEAD_NS / 4)
#define LINE_NS		(500 * LEAD_NS)

/* A thread that is served as baset1-mmio's is, on a line with 22 errors in every frame. */
struct thread {
	u32 clean_ns;
	u32 correct_ns;
	struct mmio_pace pace;
	u32 now;
	u32 busy_ns;
	u32 latest_ns;
	u32 taken;
	u32 corrected;
};

static void run_section(struct thread *t, u32 head)
{
	u32 start = t->now, first = t->taken, corrected = t->corrected;

	while (t->taken < head && t->taken - first < 32 && t->corrected - corrected < 4) {
		bool correct = !t->pace.behind || t->taken % WORST == 0;

		t->now += t->clean_ns + correct * t->correct_ns;
		t->corrected += correct;
		t->taken++;
	}
	t->busy_ns += t->now - start;
	t->latest_ns = max(t->latest_ns, t->now - first * FRAME_NS);
	mmio_pace_note(&t->pace, t->taken - first, t->now / FRAME_NS - start / FRAME_NS,
		       t->now / FRAME_NS - t->taken);
}

static struct thread run_thread(u32 clean_ns, u32 correct_ns)
{
	struct thread t = { .clean_ns = clean_ns, .correct_ns = correct_ns };

	mmio_pace_start(&t.pace, BASET1_NS(LEAD_NS));
	for (u32 interrupt = INTERVAL_NS; t.now < LINE_NS;) {
		u32 head;

		t.now = max(t.now, interrupt);
		interrupt = roundup(t.now + 1, INTERVAL_NS);
		head = t.now / FRAME_NS;
		mmio_pace_note(&t.pace, 0, 0, head - t.taken);
		while (t.taken < head)
			run_section(&t, head);
	}
	return t;
}

static void a_fast_cpu_corrects_everything(struct kunit *test)
{
	struct thread t = run_thread(1000, 2100);

	KUNIT_EXPECT_EQ(test, t.corrected, t.taken);
}

static void a_slow_cpu_keeps_the_line_and_rests(struct kunit *test)
{
	for (u32 clean_ns = 500; clean_ns <= 2500; clean_ns += 500) {
		for (u32 correct_ns = 3000; correct_ns <= 15000; correct_ns += 3000) {
			struct thread t = run_thread(clean_ns, correct_ns);

			t1_expect_between(test, "lateness", t.latest_ns, 0, 3 * LEAD_NS / 4);
			t1_expect_between(test, "CPU percent", t.busy_ns / (t.now / 100), 80, 88);
		}
	}
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_IMPL(drops_nothing_unless_behind),
	T1_CASE_EACH_IMPL(dropped_frames_are_no_line_errors),
	T1_CASE_EACH_IMPL(loses_only_the_dropped_frames),
	T1_CASE_EACH_IMPL(corrects_scattered_errors_when_behind),
	T1_CASE_EACH_IMPL(finds_a_bad_line_when_behind),
	T1_CASE_EACH_IMPL(judges_the_error_ratio_when_behind),
	KUNIT_CASE(a_fast_cpu_corrects_everything),
	KUNIT_CASE(a_slow_cpu_keeps_the_line_and_rests),
	{}
};

T1000_SUITE("baset1-budget", cases);
