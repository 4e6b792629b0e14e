// SPDX-License-Identifier: GPL-2.0
/* The start-up as an instrument would see it: a tap on each end's transmitter,
 * held to the standard's timers and their tolerances.
 */
#include "suite.h"

#define PARTIAL_TICKS	(T1000_PARTIAL_SYMBOLS * T1000_SYMBOL_TICKS)
#define REPEATS		256
#define SPANS		2048

/* A training signal is named by its InfoField's message, below these. */
enum signal {
	SEND_Z = 0x100,
	SEND_S,
	SEND_PAM3,
	UNREADABLE,
};

/**
 * struct span - a time in which one signal is sent
 * @signal: which
 * @start: line time
 * @end: line time
 * @first: its first InfoField, in training
 * @last: its last one
 */
struct span {
	int signal;
	u64 start;
	u64 end;
	struct t1000_infofield first;
	struct t1000_infofield last;
};

/* A trace that is full records no more. */
struct trace {
	enum baset1_role role;
	struct t1000_training_rx training;
	u32 count;
	struct span at[SPANS];
};

static int signal_of(struct trace *trace, struct baset1_run run)
{
	int signal = UNREADABLE;

	if (run.alphabet != BASET1_PAM2 || run.count != T1000_FRAME_SYMBOLS) {
		baset1_t1000_training_rx_start(&trace->training, trace->role);
		if (run.alphabet == BASET1_SILENCE)
			return SEND_Z;
		return run.alphabet == BASET1_PAM3 ? SEND_PAM3 : SEND_S;
	}
	while (run.count)
		if (baset1_t1000_training_receive(&trace->training, &run) ==
		    T1000_TRAINING_INFOFIELD)
			signal = trace->training.info.message;
	return signal;
}

static void record(void *data, const struct baset1_run *run)
{
	struct trace *trace = data;
	int signal = signal_of(trace, *run);

	if (!trace->count || trace->at[trace->count - 1].signal != signal) {
		if (trace->count == SPANS)
			return;
		trace->at[trace->count++] = (struct span){
			.signal = signal, .start = run->start, .first = trace->training.info
		};
	}
	trace->at[trace->count - 1].end = baset1_run_end(run);
	trace->at[trace->count - 1].last = trace->training.info;
}

/* A new cable, with a trace for each role. */
static struct trace *tap_cable(struct kunit *test, u32 turnaround_us)
{
	struct trace *traces = kunit_kcalloc(test, BASET1_ROLES, sizeof(*traces), GFP_KERNEL);
	struct t1_fixture *f = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, traces);
	t1_cable_init(&f->cable, f->impl, turnaround_us, &f->random);
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		traces[role].role = role;
		f->cable.ends[role].tap = record;
		f->cable.ends[role].tap_data = &traces[role];
	}
	return traces;
}

static struct trace *trace_start_up(struct kunit *test, u32 turnaround_us)
{
	struct trace *traces = tap_cable(test, turnaround_us);

	t1_link_up(test);
	return traces;
}

/* The first span of @signal that ends after @time. */
static const struct span *find(struct kunit *test, const struct trace *trace, int signal,
			       u64 time)
{
	u32 i = 0;

	while (i < trace->count && (trace->at[i].signal != signal || trace->at[i].end <= time))
		i++;
	KUNIT_ASSERT_LT_MSG(test, i, trace->count, "the %s never sent signal %#x",
			    t1_role_names[trace->role], signal);
	return &trace->at[i];
}

static u64 length(const struct span *span)
{
	return span->end - span->start;
}

static const struct span *first_training(struct kunit *test, const struct trace *trace)
{
	return find(test, trace, trace->role == BASET1_MASTER ? 0x00 : 0x10, 0);
}

static void lone_master_repeats_send_s(struct kunit *test)
{
	const struct trace *master = &tap_cable(test, 0)[BASET1_MASTER];
	struct t1_fixture *f = test->priv;

	t1_cable_start_end(&f->cable, BASET1_MASTER, BASET1_MASTER);
	t1_cable_run(&f->cable, T1_MS(1));

	t1_expect_between(test, "break_link_timer", find(test, master, SEND_S, 0)->start,
			  BASET1_US(300), BASET1_US(305));
	KUNIT_ASSERT_GT(test, master->count, 200);
	for (const struct span *s = &master->at[1]; s < &master->at[200]; s += 2) {
		KUNIT_ASSERT_EQ(test, s[0].signal, SEND_S);
		KUNIT_ASSERT_EQ(test, s[1].signal, SEND_Z);
		t1_expect_between(test, "send_s_timer", length(s), BASET1_NS(960), BASET1_NS(1040));
		t1_expect_between(test, "sigdet_wait_timer", length(s + 1), BASET1_NS(3900),
				  BASET1_NS(4100));
	}
}

static void lone_slave_is_silent(struct kunit *test)
{
	const struct trace *slave = &tap_cable(test, 0)[BASET1_SLAVE];
	struct t1_fixture *f = test->priv;

	t1_cable_start_end(&f->cable, BASET1_SLAVE, BASET1_SLAVE);
	t1_cable_glitch(&f->cable, BASET1_SLAVE, T1_GARBAGE, T1_MS(2));
	t1_cable_glitch(&f->cable, BASET1_SLAVE, T1_STUCK_HIGH, T1_MS(1));
	t1_cable_run(&f->cable, T1_MS(100));

	KUNIT_EXPECT_EQ(test, slave->count, 1);
	KUNIT_EXPECT_EQ(test, slave->at[0].signal, SEND_Z);
}

/* The reply is one burst, inside the 4 us that the master waits after one of its own. */
static void expect_reply_in_wait(struct kunit *test, const struct trace *traces)
{
	const struct span *reply = find(test, &traces[BASET1_SLAVE], SEND_S, 0);
	const struct span *wait = find(test, &traces[BASET1_MASTER], SEND_Z, reply->start);

	t1_expect_between(test, "send_s_timer", length(reply), BASET1_NS(960), BASET1_NS(1040));
	KUNIT_ASSERT_GT(test, wait->start, 0);
	t1_expect_between(test, "the reply's start", reply->start, wait->start,
			  wait->start + BASET1_NS(3900) - length(reply));
	KUNIT_EXPECT_GE(test, wait->end, reply->end);
	KUNIT_EXPECT_GT(test, length(reply + 1), BASET1_US(900));
}

static void slave_replies_inside_the_masters_wait(struct kunit *test)
{
	static const u32 turnarounds_us[] = { 0, 1, 2, 3, 4, 5, 6, 100, 101, 102, 103, 104, 2000 };
	struct t1_fixture *f = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(turnarounds_us); i++) {
		struct trace *traces = tap_cable(test, turnarounds_us[i]);

		if (turnarounds_us[i] < 10)
			f->cable.step = BASET1_NS(200);
		t1_cable_start(&f->cable);
		t1_cable_run(&f->cable, BASET1_US(1400 + turnarounds_us[i]));
		expect_reply_in_wait(test, traces);
		kunit_kfree(test, traces);
	}
}

/* PAUSE lasts one sigdet_wait_timer, and comes before it. */
static void master_is_silent_for_minwait(struct kunit *test)
{
	const struct trace *master = &trace_start_up(test, 0)[BASET1_MASTER];
	const struct span *silence = first_training(test, master) - 1;

	KUNIT_EXPECT_EQ(test, silence->signal, SEND_Z);
	t1_expect_between(test, "minwait_timer", length(silence) - BASET1_US(4), BASET1_US(925),
			  BASET1_US(1025));
	KUNIT_EXPECT_EQ(test, silence[1].first.pfc, 14);
}

static void expect_legal_training(struct kunit *test, const struct trace *trace)
{
	static const int order[] = { 0x00, 0x10, 0x30, 0x70, SEND_PAM3 };
	const struct span *first = first_training(test, trace), *s = first;
	const int *signal = order + (trace->role == BASET1_SLAVE);

	for (; *signal != SEND_PAM3; signal++, s++) {
		u32 partial_frames = div_u64(s->end - first->start, PARTIAL_TICKS);

		KUNIT_ASSERT_EQ(test, s->signal, *signal);
		KUNIT_EXPECT_GE(test, length(s), REPEATS * T1000_FRAME_TICKS);
		KUNIT_EXPECT_EQ(test, s->last.pfc - first->first.pfc, partial_frames - 15);
		KUNIT_EXPECT_EQ(test, s->last.seed, first->first.seed);
	}
	KUNIT_EXPECT_EQ(test, s->signal, SEND_PAM3);
	KUNIT_EXPECT_PTR_EQ(test, s + 1, trace->at + trace->count);

	KUNIT_EXPECT_EQ(test, s[-1].first.switch_pfc % 15, 0);
	KUNIT_EXPECT_EQ(test, s[-1].last.switch_pfc, s[-1].first.switch_pfc);
	KUNIT_EXPECT_EQ(test, s[-1].last.switch_pfc, s[-1].last.pfc + 1);
}

static void messages_come_in_order_256_times(struct kunit *test)
{
	struct t1_fixture *f = test->priv;

	expect_legal_training(test, &trace_start_up(test, 0)[f->role]);
	expect_legal_training(test, &trace_start_up(test, 2000)[f->role]);
}

static void countdown_waits_for_both_receivers(struct kunit *test)
{
	const struct trace *traces = trace_start_up(test, 2000);
	struct t1_fixture *f = test->priv;
	u64 partner_ok = find(test, &traces[baset1_partner(f->role)], 0x30, 0)->start;

	KUNIT_EXPECT_GT(test, find(test, &traces[f->role], 0x70, 0)->start,
			partner_ok + BASET1_US(2000));
}

/* 97.4.2.4.10 allows +0/-1 partial frames. On one symbol clock, it is exact. */
static void expect_aligned(struct kunit *test, const struct trace *traces)
{
	const struct span *master = first_training(test, &traces[BASET1_MASTER]);
	const struct span *slave = first_training(test, &traces[BASET1_SLAVE]);

	KUNIT_EXPECT_EQ(test, slave->first.pfc % 15, 14);
	KUNIT_EXPECT_EQ(test, slave->start - master->start,
			(u64)(slave->first.pfc - master->first.pfc) * PARTIAL_TICKS);
}

static void slave_follows_the_masters_frames(struct kunit *test)
{
	expect_aligned(test, trace_start_up(test, 0));
	expect_aligned(test, trace_start_up(test, 100));
	expect_aligned(test, trace_start_up(test, 2000));
}

static void slave_waits_for_en_slave_tx(struct kunit *test)
{
	const struct trace *traces = trace_start_up(test, 0);

	KUNIT_EXPECT_GT(test, first_training(test, &traces[BASET1_SLAVE])->start,
			find(test, &traces[BASET1_MASTER], 0x10, 0)->start);
}

static void lagging_slave_follows_the_masters_frames(struct kunit *test)
{
	const struct trace *traces = tap_cable(test, 0);
	struct t1_fixture *f = test->priv;

	f->cable.ends[BASET1_SLAVE].turnaround = -BASET1_US(50);
	t1_link_up(test);
	expect_aligned(test, traces);
}

/* SEND_IDLE2 starts when both send PAM3; it and SEND_DATA each take a minwait. */
static void link_follows_two_minwaits_of_pam3(struct kunit *test)
{
	const struct trace *traces = trace_start_up(test, 0);
	u64 both = max(find(test, &traces[BASET1_MASTER], SEND_PAM3, 0)->start,
		       find(test, &traces[BASET1_SLAVE], SEND_PAM3, 0)->start);
	struct t1_fixture *f = test->priv;

	t1_expect_between(test, "two minwait_timers", f->cable.ends[f->role].link_changed - both,
			  2 * BASET1_US(925), 2 * BASET1_US(1025));
}

/* A master whose slave is gone trains until the timer is done, then breaks. */
static void gives_up_at_link_fail_inhibit(struct kunit *test)
{
	const struct trace *master = &tap_cable(test, 0)[BASET1_MASTER];
	struct t1_fixture *f = test->priv;
	const struct span *training;

	t1_cable_start(&f->cable);
	t1_cable_run(&f->cable, BASET1_US(400));
	baset1_port_stop(t1_port(&f->cable, BASET1_SLAVE), BASET1_REASON_OFF);
	t1_cable_run(&f->cable, T1_MS(100));

	training = find(test, master, 0x10, 0);
	t1_expect_between(test, "link_fail_inhibit_timer", training->end - training[-2].start,
			  T1_MS(97), T1_MS(98));
	KUNIT_EXPECT_EQ(test, training[1].signal, SEND_Z);
	t1_expect_between(test, "break_link_timer", length(training + 1), BASET1_US(300),
			  BASET1_US(305));
	KUNIT_EXPECT_EQ(test, training[2].signal, SEND_S);
}

static void bad_receiver_drops_the_link_at_maxwait(struct kunit *test)
{
	const struct trace *traces = trace_start_up(test, 0);
	u64 enabled = find(test, &traces[BASET1_SLAVE], SEND_S, 0)->end;
	struct t1_fixture *f = test->priv;

	f->cable.ends[f->role].mse = BASET1_MSE_UNIT;
	KUNIT_ASSERT_NE(test, t1_cable_await_end(&f->cable, f->role, false, T1_MS(100)), T1_NEVER);
	t1_expect_between(test, "maxwait_timer", f->cable.ends[f->role].link_changed - enabled,
			  T1_MS(97), T1_MS(98));
}

/* The link receives nothing until then, and a counter must show that. */
static void frames_count_as_bad_once_block_lock_is_lost(struct kunit *test)
{
	struct t1_cable *cable = t1_new_cable(test, 0);
	struct t1_fixture *f = test->priv;
	const struct baset1_port *port = t1_port(cable, f->role);
	u64 before;

	t1_link_up(test);
	t1_cable_glitch(cable, f->role, T1_GARBAGE, BASET1_US(200));
	before = port->counters.rs_uncorrectable_frames;
	t1_cable_run(cable, 1000 * T1000_FRAME_TICKS);
	KUNIT_EXPECT_TRUE(test, port->status.link && !port->status.block_lock);
	t1_expect_between(test, "bad frames", port->counters.rs_uncorrectable_frames - before, 999,
			  1001);
}

/* Back to SILENT, and up again with no new handshake. */
static void bad_receiver_ends_a_countdown(struct kunit *test)
{
	struct t1_fixture *f = test->priv;
	const struct trace *trace = &tap_cable(test, 0)[f->role];
	const struct baset1_port *port = t1_port(&f->cable, f->role);
	const struct span *countdown;

	t1_cable_start(&f->cable);
	t1_cable_run(&f->cable, T1_MS(1));
	while (t1000_phy(port)->state != T1000_COUNTDOWN && f->cable.clock < T1_MS(100))
		t1_cable_step(&f->cable);
	t1_cable_glitch(&f->cable, f->role, T1_GARBAGE, BASET1_US(200));
	KUNIT_EXPECT_NE(test, t1_cable_await(&f->cable, true, T1_MS(20)), T1_NEVER);

	countdown = find(test, trace, 0x70, 0);
	KUNIT_EXPECT_LT(test, length(countdown), BASET1_US(200));
	KUNIT_EXPECT_EQ(test, countdown[1].signal, SEND_Z);
	KUNIT_EXPECT_GE(test, length(countdown + 1), BASET1_US(925));
	KUNIT_EXPECT_EQ(test, countdown[2].signal, first_training(test, trace)->signal);
}

static struct kunit_case cases[] = {
	T1_CASE_EACH_IMPL(lone_master_repeats_send_s),
	T1_CASE_EACH_IMPL(lone_slave_is_silent),
	T1_CASE_EACH_IMPL(slave_replies_inside_the_masters_wait),
	T1_CASE_EACH_IMPL(master_is_silent_for_minwait),
	T1_CASE(messages_come_in_order_256_times),
	T1_CASE(countdown_waits_for_both_receivers),
	T1_CASE_EACH_IMPL(slave_follows_the_masters_frames),
	T1_CASE_EACH_IMPL(slave_waits_for_en_slave_tx),
	T1_CASE_EACH_IMPL(lagging_slave_follows_the_masters_frames),
	T1_CASE(link_follows_two_minwaits_of_pam3),
	T1_CASE_EACH_IMPL(gives_up_at_link_fail_inhibit),
	T1_CASE(bad_receiver_drops_the_link_at_maxwait),
	T1_CASE_EACH_ROLE(frames_count_as_bad_once_block_lock_is_lost),
	T1_CASE(bad_receiver_ends_a_countdown),
	{}
};

T1000_SUITE("baset1-timers", cases);
