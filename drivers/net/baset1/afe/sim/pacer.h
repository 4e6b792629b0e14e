/* SPDX-License-Identifier: GPL-2.0 */
/* The threads that run the cables: one for each CPU at most. */
#ifndef BASET1_SIM_PACER_H
#define BASET1_SIM_PACER_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/wait.h>

/**
 * struct sim_pacer - one thread
 * @thread: it
 * @wakeup: where it waits while all its cables idle
 * @woken: one of them has been woken since it last looked
 * @devices: counts the models that are plugged into them
 * @lock: guards @cables
 * @cables: it runs each in turn
 */
struct sim_pacer {
	struct task_struct *thread;
	wait_queue_head_t wakeup;
	int woken;
	atomic_t devices;
	struct mutex lock; /* see above */
	struct list_head cables;
};

int sim_pacers_start(unsigned int cables);
void sim_pacers_stop(void);
struct sim_pacer *sim_pacer_of(unsigned int index);

#endif /* BASET1_SIM_PACER_H */
