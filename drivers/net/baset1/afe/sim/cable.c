// SPDX-License-Identifier: GPL-2.0
/* The cable's clock never runs ahead of the wall clock. It keeps up with it while
 * there are frames to carry or a link to train, and else crawls, to spare the CPU.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/if.h>
#include <linux/kthread.h>
#include <linux/ktime.h>

#include "cable.h"
#include "tap.h"

/* The most that the clock makes up after the thread was kept waiting. */
#define MAX_CREDIT	BASET1_US(4000)
#define BUSY_NAP_US	400

/* A twentieth of the full pace. */
#define IDLE_SLICE	BASET1_US(500)
#define IDLE_NAP_MS	10

/* Frames come in trains, and a reply follows its request. */
#define LINGER		BASET1_US(1000)
/* A link that can come up does so within two of the standard's attempts. */
#define HURRY		BASET1_US(250000)

static void deliver(struct sim_cable *cable, struct sim_end *from, struct sim_end *to)
{
	struct sim_span *span;

	while ((span = sim_wire_arrival(&from->wire, cable->now))) {
		sim_taps_record(from, &span->run);
		sim_noise_apply(&from->noise, &cable->settings, &span->run, span->symbols);
		baset1_pcs_receive(to->pcs, &span->run);
	}
}

/* An end sends @latency further ahead than it has heard. */
static void run_end(struct sim_cable *cable, struct sim_end *end, struct sim_end *other,
		    u64 latency)
{
	u64 goal = cable->now + SIM_STEP + latency;
	struct sim_wire *wire = &end->wire;
	unsigned int activity;
	struct baset1_run run;

	sim_wire_reserve(wire);
	baset1_pcs_begin(end->pcs);
	deliver(cable, other, end);
	while (wire->committed < goal && sim_wire_has_room(wire)) {
		baset1_pcs_transmit(end->pcs, &run, min(goal, wire->committed + SIM_STEP));
		sim_wire_send(wire, &run);
	}
	activity = baset1_pcs_end(end->pcs);

	if (activity & BASET1_SENDING)
		cable->busy_until = wire->committed + LINGER;
	cable->activity |= activity;
}

/* Returns false if a tap's reader must catch up first. */
static bool step(struct sim_cable *cable)
{
	struct sim_end *a = &cable->ends[0], *b = &cable->ends[1];
	u64 latency, committed;

	guard(mutex)(&cable->lock);
	if (xchg(&cable->woken, false))
		cable->hurry_until = cable->now + HURRY;
	if (!sim_taps_have_room(a) || !sim_taps_have_room(b))
		return false;

	latency = BASET1_US(cable->settings.latency_us);
	cable->activity = 0;
	run_end(cable, a, b, latency);
	run_end(cable, b, a, latency);

	/* After the latency has grown, the ends take some steps to get ahead. */
	committed = min(a->wire.committed, b->wire.committed);
	if (committed >= cable->now + SIM_STEP + latency)
		cable->now += SIM_STEP;
	return true;
}

static bool is_busy(const struct sim_cable *cable)
{
	return cable->now < cable->busy_until ||
	       (cable->activity & BASET1_UNSETTLED && cable->now < cable->hurry_until);
}

/* Spend some of @credit. Returns whether the cable wants the full pace. */
static bool run_burst(struct sim_cable *cable, u64 *credit)
{
	u64 idle_until = cable->now + IDLE_SLICE;

	for (; *credit >= SIM_STEP; *credit -= SIM_STEP) {
		if (!step(cable) || (!is_busy(cable) && cable->now >= idle_until))
			return false;
		cond_resched();
	}
	return true;
}

static int cable_thread(void *data)
{
	struct sim_cable *cable = data;
	u64 credit = 0, last = ktime_get_ns();

	set_user_nice(current, MIN_NICE);
	while (!kthread_should_stop()) {
		u64 start = ktime_get_ns(), nap_us;

		credit = min(credit + BASET1_NS(start - last), MAX_CREDIT);
		last = start;
		if (!run_burst(cable, &credit)) {
			wait_event_idle_timeout(cable->wakeup,
						READ_ONCE(cable->woken) || kthread_should_stop(),
						msecs_to_jiffies(IDLE_NAP_MS));
			continue;
		}

		/* However hard the line is, a quarter of the CPU is left to others. */
		nap_us = div_u64(ktime_get_ns() - start, 3 * NSEC_PER_USEC);
		nap_us = max_t(u64, nap_us, BUSY_NAP_US);
		usleep_idle_range(nap_us, nap_us + BUSY_NAP_US / 4);
	}
	return 0;
}

void sim_cable_wake(struct sim_cable *cable)
{
	if (!xchg(&cable->woken, true))
		wake_up(&cable->wakeup);
}

static void wake_for_port(struct baset1_afe *afe)
{
	sim_cable_wake(container_of(afe, struct sim_end, afe)->cable);
}

static void destroy_end(void *data)
{
	struct sim_end *end = data;

	baset1_pcs_destroy(end->pcs);
	sim_wire_free(&end->wire);
}

static int create_end(struct sim_cable *cable, struct device *dev, unsigned int index,
		      unsigned int side)
{
	struct sim_end *end = &cable->ends[side];

	end->cable = cable;
	sim_wire_init(&end->wire);
	sim_noise_init(&end->noise);
	INIT_LIST_HEAD(&end->taps);

	end->afe.dev = dev;
	end->afe.master = side == 0;
	end->afe.wake = wake_for_port;
	end->afe.ifname = devm_kasprintf(dev, GFP_KERNEL, "t1%c%u", 'a' + side, index);
	if (!end->afe.ifname)
		return -ENOMEM;

	end->pcs = baset1_pcs_create(&end->afe);
	if (IS_ERR(end->pcs))
		return dev_err_probe(dev, PTR_ERR(end->pcs), "cannot create %s\n", end->afe.ifname);
	return devm_add_action_or_reset(dev, destroy_end, end);
}

static void stop_thread(void *thread)
{
	kthread_stop(thread);
}

/* The cable lasts until @dev is unbound. */
struct sim_cable *sim_cable_create(struct device *dev, unsigned int index)
{
	struct task_struct *thread;
	struct sim_cable *cable;
	int ret;

	cable = devm_kzalloc(dev, sizeof(*cable), GFP_KERNEL);
	if (!cable)
		return ERR_PTR(-ENOMEM);
	init_waitqueue_head(&cable->wakeup);
	mutex_init(&cable->lock);
	sim_settings_init(cable);

	ret = create_end(cable, dev, index, 0) ?: create_end(cable, dev, index, 1);
	if (ret)
		return ERR_PTR(ret);

	thread = kthread_run(cable_thread, cable, "baset1-sim/%u", index);
	if (IS_ERR(thread))
		return ERR_CAST(thread);
	ret = devm_add_action_or_reset(dev, stop_thread, thread);
	return ret ? ERR_PTR(ret) : cable;
}
