// SPDX-License-Identifier: GPL-2.0
/* The cable's clock never runs ahead of the wall clock. It keeps up with it while
 * there are frames to carry or a link to train, and else crawls, to spare the CPU.
 */
#include <linux/device.h>
#include <linux/if.h>
#include <linux/ktime.h>
#include <linux/slab.h>

#include "cable.h"
#include "echo.h"
#include "tap.h"

/* The most that the clock makes up after the thread was kept waiting. */
#define MAX_CREDIT	BASET1_US(4000)
/* For each of the pacer's idle turns, which makes a twentieth of the full pace. */
#define IDLE_SLICE	BASET1_US(500)

/* Frames come in trains, and a reply follows its request. */
#define LINGER		BASET1_US(1000)
/* A link that can come up does so within two of the standard's attempts. */
#define HURRY		BASET1_US(250000)

static struct sim_settings settings_from(const struct sim_cable *cable, const struct sim_end *from)
{
	return sim_settings_for(&cable->settings, from == cable->ends ? SIM_A_TO_B : SIM_B_TO_A);
}

/* Returns for how many ticks a signal arrived. */
static u32 deliver(struct sim_cable *cable, struct sim_end *from, struct sim_end *to)
{
	struct sim_settings settings = settings_from(cable, from);
	struct sim_span *span;
	u32 signal = 0;

	while ((span = sim_wire_arrival(&from->wire, cable->now))) {
		sim_taps_record(from, &span->run);
		cable->silent &= span->run.alphabet == BASET1_SILENCE;
		sim_noise_apply(&from->noise, &settings, &span->run, span->symbols);
		baset1_pcs_receive(to->pcs, &span->run);
		if (span->run.alphabet != BASET1_SILENCE)
			signal += span->run.count * span->run.period;
	}
	return signal;
}

/* Whatever the partner sent in the last step is noise to a cable test. Without
 * memory, the port asks again.
 */
static void capture_echo(struct sim_cable *cable, struct sim_end *end, struct sim_end *other,
			 u32 signal)
{
	struct baset1_echo *echo = kmalloc(sizeof(*echo), GFP_KERNEL);
	u32 power = sim_noise_power(settings_from(cable, other).snr_db) +
		    div_u64((u64)signal * BASET1_MSE_UNIT, SIM_STEP);

	if (!echo)
		return;
	sim_echo_capture(&cable->settings, power, echo);
	baset1_pcs_echo(end->pcs, echo);
	kfree(echo);
}

/* An end sends @latency further ahead than it has heard. */
static void run_end(struct sim_cable *cable, struct sim_end *end, struct sim_end *other,
		    u64 latency)
{
	u64 goal = cable->now + SIM_STEP + latency;
	struct sim_wire *wire = &end->wire;
	unsigned int activity;
	struct baset1_run run;
	u32 signal;

	sim_wire_reserve(wire);
	baset1_pcs_begin(end->pcs);
	signal = deliver(cable, other, end);
	while (wire->committed < goal && sim_wire_has_room(wire)) {
		baset1_pcs_transmit(end->pcs, &run, min(goal, wire->committed + SIM_STEP));
		sim_wire_send(wire, &run);
	}
	activity = baset1_pcs_end(end->pcs);

	if (activity & BASET1_WANTS_ECHO)
		capture_echo(cable, end, other, signal);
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
	cable->silent = true;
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

/* Spend some of the credit. Returns whether the cable wants the full pace. */
static bool run_burst(struct sim_cable *cable)
{
	u64 idle_until = cable->now + IDLE_SLICE;

	for (; cable->credit >= SIM_STEP; cable->credit -= SIM_STEP) {
		if (!step(cable))
			return false;
		/* Silence costs little, and a master may be dozing between calls. */
		if (cable->silent && cable->activity & BASET1_UNSETTLED)
			idle_until += SIM_STEP;
		if (!is_busy(cable) && cable->now >= idle_until)
			return false;
		cond_resched();
	}
	return is_busy(cable);
}

void sim_cable_run(struct sim_cable *cable)
{
	u64 wall = ktime_get_ns();

	cable->credit = min(cable->credit + BASET1_NS(wall - cable->last_run), MAX_CREDIT);
	cable->last_run = wall;
	cable->full_pace = run_burst(cable) || READ_ONCE(cable->woken);
}

void sim_cable_wake(struct sim_cable *cable)
{
	if (!xchg(&cable->woken, true) && !xchg(&cable->pacer->woken, true))
		wake_up(&cable->pacer->wakeup);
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
	end->afe.has_echo = true;
	end->afe.wake = wake_for_port;
	end->afe.ifname = devm_kasprintf(dev, GFP_KERNEL, "t1%c%u", 'a' + side, index);
	if (!end->afe.ifname)
		return -ENOMEM;

	end->pcs = baset1_pcs_create(&end->afe);
	if (IS_ERR(end->pcs))
		return dev_err_probe(dev, PTR_ERR(end->pcs), "cannot create %s\n", end->afe.ifname);
	return devm_add_action_or_reset(dev, destroy_end, end);
}

static void leave_pacer(void *data)
{
	struct sim_cable *cable = data;

	guard(mutex)(&cable->pacer->lock);
	list_del(&cable->list);
}

/* The cable lasts until @dev is unbound. */
struct sim_cable *sim_cable_create(struct device *dev, unsigned int index)
{
	struct sim_cable *cable;
	int ret;

	cable = devm_kzalloc(dev, sizeof(*cable), GFP_KERNEL);
	if (!cable)
		return ERR_PTR(-ENOMEM);
	cable->pacer = sim_pacer_of(index);
	mutex_init(&cable->lock);
	sim_settings_init(cable);

	ret = create_end(cable, dev, index, 0) ?: create_end(cable, dev, index, 1);
	if (ret)
		return ERR_PTR(ret);

	cable->last_run = ktime_get_ns();
	scoped_guard(mutex, &cable->pacer->lock)
		list_add_tail(&cable->list, &cable->pacer->cables);
	ret = devm_add_action_or_reset(dev, leave_pacer, cable);
	return ret ? ERR_PTR(ret) : cable;
}
