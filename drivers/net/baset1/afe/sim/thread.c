// SPDX-License-Identifier: GPL-2.0
/* The threads that give the cables their turns.
 *
 * The threads have a real-time priority, since an ordinary one can wait a whole tick for a
 * busy CPU, and ptp4l waits only 1 ms. So each sleeps to leave room on its CPU. Cables
 * share the threads: with one for each cable, they would fill each other's sleep.
 */
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "sim.h"

/* The shortest sleep at each pace. The first lets a sender fill a port's queue. */
#define BEHIND_SLEEP_US		100
#define ON_TIME_SLEEP_US	400
/* The sleep of a thread that has been woken again during its round: about one step. */
#define LEAST_SLEEP_US		30
/* For this long after a frame that wants a timestamp, no sleep exceeds %BEHIND_SLEEP_US. */
#define HURRY_US		1500
/* The longest sleep with a device model, whose driver takes a second of rest for a stall. */
#define DEVICE_SLEEP_US		100000
/* Work is timed by the wall clock, so a turn seems long if the thread was preempted. A
 * sleep in proportion to that would look like a stall to baset1-mmio.
 */
#define MAX_WORK_US	30000

static struct sim_thread *threads;
static unsigned int thread_count;

/**
 * struct round - one pass over a thread's cables
 * @pace: that of the most urgent cable
 * @work_us: how long the cables ran
 * @unrested_us: the part of @work_us since the last sleep
 * @rested: the thread has slept since it last served the cables that were woken
 */
struct round {
	enum sim_pace pace;
	s64 work_us;
	s64 unrested_us;
	bool rested;
};

/* A program waits for the timestamp of a frame that it has queued on @cable. Any context. */
void baset1_sim_hurry(struct sim_cable *cable)
{
	atomic64_set(&cable->thread->hurry_until, ktime_add_us(ktime_get(), HURRY_US));
	wake_up(&cable->thread->hurry);
}

static bool is_hurried(struct sim_thread *thread)
{
	return ktime_before(ktime_get(), atomic64_read(&thread->hurry_until));
}

static void sleep_until(ktime_t until)
{
	schedule_hrtimeout_range(&until, BEHIND_SLEEP_US / 4 * NSEC_PER_USEC, HRTIMER_MODE_ABS);
}

/* However much work the cables make, a quarter of the CPU is left to others, unless the thread
 * is hurried.
 */
static void rest(struct sim_thread *thread, struct round *round, s64 least_us)
{
	s64 sleep_us = max(div_s64(round->unrested_us, 3), least_us);
	DEFINE_WAIT(wait);

	prepare_to_wait(&thread->hurry, &wait, TASK_IDLE);
	if (is_hurried(thread))
		sleep_us = min_t(s64, sleep_us, BEHIND_SLEEP_US);
	sleep_until(ktime_add_us(ktime_get(), sleep_us));
	finish_wait(&thread->hurry, &wait);
	round->unrested_us = 0;
	round->rested = true;
}

static void take_turn(struct round *round, struct sim_cable *cable, bool brief)
{
	ktime_t start = ktime_get();
	enum sim_pace pace = baset1_sim_take_turn(cable, brief);
	s64 work_us = min_t(s64, ktime_us_delta(ktime_get(), start), MAX_WORK_US);

	round->work_us += work_us;
	round->unrested_us += work_us;
	round->pace = max(round->pace, pace);
}

/* Senders run while the thread sleeps. ptp4l waits only 1 ms for a frame's transmit stamp, so
 * new frames must not wait for other cables' turns.
 */
static void serve_woken(struct sim_thread *thread, struct round *round, struct sim_cable *next)
{
	struct sim_cable *cable;

	list_for_each_entry(cable, &thread->cables, list)
		if (cable != next && READ_ONCE(cable->woken))
			take_turn(round, cable, true);
	round->rested = false;
}

static struct round run_cables(struct sim_thread *thread, bool idle_ones_too)
{
	struct round round = { .pace = SIM_IDLE, .rested = true };
	struct sim_cable *cable;

	guard(mutex)(&thread->lock);
	list_for_each_entry(cable, &thread->cables, list) {
		if (cable->yields) {
			cable->yields = false;
			round.pace = SIM_BEHIND;
			continue;
		}
		if (!idle_ones_too && cable->pace == SIM_IDLE && !READ_ONCE(cable->woken))
			continue;
		if (round.unrested_us >= SIM_TURN_US)
			rest(thread, &round, 0);
		if (round.rested)
			serve_woken(thread, &round, cable);
		take_turn(&round, cable, false);
	}
	return round;
}

/* However many cables are idle, they take a tenth of the CPU at most. */
static s64 idle_period_us(struct sim_thread *thread, s64 work_us)
{
	s64 sleep_us = 9 * work_us;

	if (atomic_read(&thread->devices))
		sleep_us = min_t(s64, sleep_us, DEVICE_SLEEP_US);
	return max_t(s64, work_us + sleep_us, SIM_IDLE_SLEEP_US);
}

static void sleep_until_woken(struct sim_thread *thread, ktime_t until)
{
	DEFINE_WAIT(wait);

	prepare_to_wait(&thread->wakeup, &wait, TASK_IDLE);
	if (!READ_ONCE(thread->woken) && !kthread_should_stop())
		sleep_until(until);
	finish_wait(&thread->wakeup, &wait);
}

/* A flood wakes the thread with every frame, so only a line without frames heeds that. */
static void sleep_after(struct sim_thread *thread, struct round *round, ktime_t idle_due)
{
	ktime_t start = ktime_get();

	if (round->pace >= SIM_STREAMING) {
		rest(thread, round, round->pace == SIM_BEHIND ? BEHIND_SLEEP_US : ON_TIME_SLEEP_US);
		return;
	}
	if (READ_ONCE(thread->woken) || round->unrested_us > 3 * BEHIND_SLEEP_US)
		rest(thread, round, LEAST_SLEEP_US);
	sleep_until_woken(thread, round->pace == SIM_IDLE ? idle_due :
				  ktime_add_us(start, ON_TIME_SLEEP_US));
}

static int thread_main(void *data)
{
	struct sim_thread *thread = data;
	ktime_t idle_due = 0;

	sched_set_fifo_low(current);
	while (!kthread_should_stop()) {
		ktime_t start = ktime_get();
		bool idle_turn = !ktime_before(start, idle_due);
		struct round round;

		xchg(&thread->woken, false);
		round = run_cables(thread, idle_turn);
		if (idle_turn)
			idle_due = ktime_add_us(start, idle_period_us(thread, round.work_us));
		sleep_after(thread, &round, idle_due);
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
		init_waitqueue_head(&thread->hurry);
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
