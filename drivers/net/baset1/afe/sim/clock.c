// SPDX-License-Identifier: GPL-2.0
/* When a cable steps.
 *
 * A cable's clock never runs ahead of the wall clock. It keeps up while there are frames to
 * carry, a timer runs, or errors come at a set rate. Otherwise nothing depends on the time,
 * and the clock runs slowly to spare the CPU.
 *
 * The threads run at the highest priority, so each sleeps to leave room on its CPU. Cables
 * share the threads: with one for each cable, they would fill each other's sleep.
 */
#include <linux/delay.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "compat-drivers.h"
#include "sim.h"

/* The longest delay that the clock makes up while frames flow: several scheduler ticks. */
#define TRAFFIC_CREDIT	BASET1_US(100000)
/* The longest delay that it makes up while only timers run. */
#define TIMER_CREDIT	BASET1_US(4000)
/* The line time of an idle cable's turn, which gives a twentieth of the full pace. */
#define IDLE_SLICE	BASET1_US(500)
/* A TDD cable carries up to twenty times the bits, so it idles at a hundredth. */
#define TDD_IDLE_SLICE	BASET1_US(100)
/* When a train of frames this long ends, its port's queue may only have run empty. */
#define LONG_TRAIN	BASET1_US(100)

/* The longest that a busy cable runs before other tasks get the CPU. */
#define TURN_US		1000
/* The shortest sleep at each pace. The first lets a sender fill a port's queue. */
#define BEHIND_SLEEP_US		100
#define ON_TIME_SLEEP_US	400
#define IDLE_SLEEP_US		10000
/* The longest sleep with a device model, whose driver takes a second of rest for a stall. */
#define DEVICE_SLEEP_US		100000
/* Work is timed by the wall clock, so a turn seems long if the thread was preempted. A
 * sleep in proportion to that would look like a stall to baset1-mmio.
 */
#define MAX_WORK_US	30000

static struct sim_thread *threads;
static unsigned int thread_count;

static u32 idle_slice(const struct sim_cable *cable)
{
	return cable->tdd ? TDD_IDLE_SLICE : IDLE_SLICE;
}

/* Errors on a link come at a rate in line time. */
static bool damages_link(const struct sim_cable *cable)
{
	if (cable->activity & (BASET1_UNSETTLED | BASET1_CLOSED))
		return false;
	return cable->settings.burst_symbols || baset1_channel_is_noisy(&cable->ends[0].incoming) ||
	       baset1_channel_is_noisy(&cable->ends[1].incoming);
}

static bool must_keep_time(const struct sim_cable *cable)
{
	return cable->activity & BASET1_TIMER_RUNS || damages_link(cable) ||
	       cable->now < cable->change_arrives ||
	       (cable->activity & BASET1_UNSETTLED && cable->now < cable->attempts_end);
}

static bool is_busy(const struct sim_cable *cable)
{
	return cable->now < cable->busy_until || must_keep_time(cable);
}

/* Whether the last step was the first without frames after many with them. */
static bool ran_dry(struct sim_cable *cable)
{
	u64 length = cable->now - cable->train_start;

	if (cable->activity & BASET1_SENDING)
		return false;
	cable->train_start = cable->now;
	return length > LONG_TRAIN + cable->stride;
}

/* At 10 Gb/s a full queue may last only two steps, so a TDD cable looks ahead. */
static bool runs_low(struct sim_cable *cable)
{
	return cable->tdd && (baset1_sim_port_runs_low(&cable->ends[0].port) ||
			      baset1_sim_port_runs_low(&cable->ends[1].port));
}

/* Spend some of the credit. Stop early when a port's queue runs empty: its sender may only
 * be waiting for this CPU, and would lose the line time that passes meanwhile.
 */
static enum sim_pace run_steps(struct sim_cable *cable, ktime_t deadline)
{
	u64 idle_until = cable->now + idle_slice(cable);

	while (cable->credit >= SIM_STEP) {
		enum sim_outcome outcome = baset1_sim_step(cable);

		if (outcome == SIM_WAITS_FOR_TAP)
			return SIM_IDLE;
		if (outcome == SIM_WAITS_FOR_PLUG)
			break;
		cable->credit -= cable->stride;
		if (ran_dry(cable) || runs_low(cable) ||
		    (is_busy(cable) && ktime_after(ktime_get(), deadline)))
			return SIM_BEHIND;
		if (!is_busy(cable) && cable->now >= idle_until)
			break;
		cond_resched();
	}
	return is_busy(cable) ? SIM_ON_TIME : SIM_IDLE;
}

/* Time saved up on an idle line would let the next frames pass the line's rate. */
static u64 credit_limit(const struct sim_cable *cable)
{
	if (cable->now < cable->busy_until)
		return TRAFFIC_CREDIT;
	return must_keep_time(cable) ? TIMER_CREDIT : idle_slice(cable) + SIM_STEP;
}

static void run_cable(struct sim_cable *cable)
{
	ktime_t wall = ktime_get();

	cable->credit += BASET1_NS(ktime_to_ns(ktime_sub(wall, cable->last_run)));
	cable->credit = min(cable->credit, credit_limit(cable));
	cable->last_run = wall;
	cable->pace = run_steps(cable, ktime_add_us(wall, TURN_US));
	if (cable->pace == SIM_IDLE && READ_ONCE(cable->woken))
		cable->pace = SIM_ON_TIME;
}

/**
 * struct round - one pass over a thread's cables
 * @pace: that of the most urgent cable
 * @work_us: how long the cables ran
 * @unrested_us: the part of @work_us since the last sleep
 */
struct round {
	enum sim_pace pace;
	s64 work_us;
	s64 unrested_us;
};

/* However much work the cables make, a quarter of the CPU is left to others. */
static void rest(struct round *round, s64 least_us)
{
	s64 sleep_us = max(div_s64(round->unrested_us, 3), least_us);

	usleep_range_idle(sleep_us, sleep_us + BEHIND_SLEEP_US / 4);
	round->unrested_us = 0;
}

static void take_turn(struct round *round, struct sim_cable *cable)
{
	ktime_t start;
	s64 work_us;

	if (round->unrested_us >= TURN_US)
		rest(round, 0);
	start = ktime_get();
	run_cable(cable);
	work_us = min_t(s64, ktime_us_delta(ktime_get(), start), MAX_WORK_US);
	round->work_us += work_us;
	round->unrested_us += work_us;
	round->pace = max(round->pace, cable->pace);
}

static struct round run_cables(struct sim_thread *thread, bool idle_ones_too)
{
	struct round round = { .pace = SIM_IDLE };
	struct sim_cable *cable;

	guard(mutex)(&thread->lock);
	list_for_each_entry(cable, &thread->cables, list)
		if (idle_ones_too || cable->pace != SIM_IDLE || READ_ONCE(cable->woken))
			take_turn(&round, cable);
	return round;
}

/* However many cables are idle, they take a tenth of the CPU at most. */
static s64 idle_period_us(struct sim_thread *thread, s64 work_us)
{
	s64 sleep_us = 9 * work_us;

	if (atomic_read(&thread->devices))
		sleep_us = min_t(s64, sleep_us, DEVICE_SLEEP_US);
	return max_t(s64, work_us + sleep_us, IDLE_SLEEP_US);
}

static void wait_while_idle(struct sim_thread *thread, ktime_t until)
{
	s64 sleep_us = ktime_us_delta(until, ktime_get());

	if (sleep_us > 0)
		wait_event_idle_timeout(thread->wakeup,
					READ_ONCE(thread->woken) || kthread_should_stop(),
					usecs_to_jiffies(sleep_us));
}

static int thread_main(void *data)
{
	struct sim_thread *thread = data;
	ktime_t idle_due = 0;

	set_user_nice(current, MIN_NICE);
	while (!kthread_should_stop()) {
		ktime_t start = ktime_get();
		bool idle_turn = !ktime_before(start, idle_due);
		struct round round;

		xchg(&thread->woken, false);
		round = run_cables(thread, idle_turn);
		if (idle_turn)
			idle_due = ktime_add_us(start, idle_period_us(thread, round.work_us));

		if (round.pace == SIM_BEHIND)
			rest(&round, BEHIND_SLEEP_US);
		else if (round.pace == SIM_ON_TIME || round.unrested_us > TURN_US)
			rest(&round, ON_TIME_SLEEP_US);
		if (round.pace == SIM_IDLE)
			wait_while_idle(thread, idle_due);
	}
	return 0;
}

int baset1_sim_threads_start(unsigned int cables)
{
	unsigned int wanted = min(cables, num_online_cpus());

	threads = kcalloc(wanted, sizeof(*threads), GFP_KERNEL);
	if (!threads)
		return -ENOMEM;

	for (thread_count = 0; thread_count < wanted; thread_count++) {
		struct sim_thread *thread = &threads[thread_count];

		init_waitqueue_head(&thread->wakeup);
		mutex_init(&thread->lock);
		INIT_LIST_HEAD(&thread->cables);
		thread->task = kthread_run(thread_main, thread, "baset1-sim/%u", thread_count);
		if (IS_ERR(thread->task)) {
			int ret = PTR_ERR(thread->task);

			baset1_sim_threads_stop();
			return ret;
		}
	}
	return 0;
}

void baset1_sim_threads_stop(void)
{
	while (thread_count)
		kthread_stop(threads[--thread_count].task);
	kfree(threads);
}

struct sim_thread *baset1_sim_thread_of(unsigned int index)
{
	return &threads[index % thread_count];
}
