// SPDX-License-Identifier: GPL-2.0
/* The threads run at the highest priority, so each must leave room on its CPU.
 * With one for each cable, they would only fill each other's naps.
 */
#include <linux/delay.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/slab.h>

#include "cable.h"

#define BUSY_NAP_US	400
#define IDLE_NAP_US	10000
/* A driver takes a device that does nothing for a second to have stalled. */
#define DEVICE_NAP_US	100000
/* Work is timed by the wall clock, so a turn seems long if we were preempted. A
 * nap in proportion to that would look like a stall to baset1-mmio.
 */
#define MAX_WORK_US	30000

static struct sim_pacer *pacers;
static unsigned int pacer_count;

/* Returns whether a cable wants the full pace. */
static bool run_cables(struct sim_pacer *pacer, bool idle_ones_too)
{
	struct sim_cable *cable;
	bool busy = false;

	guard(mutex)(&pacer->lock);
	list_for_each_entry(cable, &pacer->cables, list) {
		if (idle_ones_too || cable->full_pace || READ_ONCE(cable->woken))
			sim_cable_run(cable);
		busy |= cable->full_pace;
	}
	return busy;
}

static s64 limit_nap(struct sim_pacer *pacer, s64 nap_us)
{
	return atomic_read(&pacer->devices) ? min_t(s64, nap_us, DEVICE_NAP_US) : nap_us;
}

static int pacer_thread(void *data)
{
	struct sim_pacer *pacer = data;
	ktime_t idle_due = 0;

	set_user_nice(current, MIN_NICE);
	while (!kthread_should_stop()) {
		ktime_t start = ktime_get();
		bool idle_turn = !ktime_before(start, idle_due), busy;
		s64 work_us, nap_us;

		xchg(&pacer->woken, false);
		busy = run_cables(pacer, idle_turn);
		work_us = min_t(s64, ktime_us_delta(ktime_get(), start), MAX_WORK_US);

		/* However many cables idle, they take a tenth of the CPU at most. */
		nap_us = limit_nap(pacer, 9 * work_us);
		if (idle_turn)
			idle_due = ktime_add_us(start, max_t(s64, IDLE_NAP_US, work_us + nap_us));

		/* However hard the lines are, a quarter of it is left to others. */
		nap_us = limit_nap(pacer, div_s64(work_us, 3));
		if (busy || nap_us > BUSY_NAP_US) {
			nap_us = max_t(s64, nap_us, BUSY_NAP_US);
			usleep_idle_range(nap_us, nap_us + BUSY_NAP_US / 4);
		}
		nap_us = ktime_us_delta(idle_due, ktime_get());
		if (!busy && nap_us > 0)
			wait_event_idle_timeout(pacer->wakeup,
						READ_ONCE(pacer->woken) || kthread_should_stop(),
						usecs_to_jiffies(nap_us));
	}
	return 0;
}

int sim_pacers_start(unsigned int cables)
{
	unsigned int wanted = min(cables, num_online_cpus());

	pacers = kcalloc(wanted, sizeof(*pacers), GFP_KERNEL);
	if (!pacers)
		return -ENOMEM;

	for (pacer_count = 0; pacer_count < wanted; pacer_count++) {
		struct sim_pacer *pacer = &pacers[pacer_count];

		init_waitqueue_head(&pacer->wakeup);
		mutex_init(&pacer->lock);
		INIT_LIST_HEAD(&pacer->cables);
		pacer->thread = kthread_run(pacer_thread, pacer, "baset1-sim/%u", pacer_count);
		if (IS_ERR(pacer->thread)) {
			int ret = PTR_ERR(pacer->thread);

			sim_pacers_stop();
			return ret;
		}
	}
	return 0;
}

void sim_pacers_stop(void)
{
	while (pacer_count)
		kthread_stop(pacers[--pacer_count].thread);
	kfree(pacers);
}

struct sim_pacer *sim_pacer_of(unsigned int index)
{
	return &pacers[index % pacer_count];
}
