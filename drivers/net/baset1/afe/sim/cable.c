// SPDX-License-Identifier: GPL-2.0
/* Carries symbols between a cable's two ends, a step at a time. */
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/slab.h>

#include "cable.h"
#include "echo.h"
#include "tap.h"

/* Frames come in trains, and a reply follows its request. */
#define LINGER		BASET1_US(1000)
/* A port that hears no partner has nothing left to time after two of the standard's attempts. */
#define HURRY		BASET1_US(250000)

/* At two thirds of the speed of light. */
#define NS_PER_METRE	5

/* The most that slips add up to. Every symbol period divides it. */
#define MAX_SKEW	((int)BASET1_NS(960))

static struct sim_settings settings_from(const struct sim_cable *cable, const struct sim_end *from)
{
	return sim_settings_for(&cable->settings, from == cable->ends ? SIM_A_TO_B : SIM_B_TO_A);
}

/* Only a line whose ends take turns feels it. 32 m have the 160 ns of 202.7.1.6. */
static u32 delay_of(const struct sim_cable *cable)
{
	if (!cable->multigbase_a)
		return 0;
	return cable->settings.length_cm * NS_PER_METRE * BASET1_TICKS_PER_NS / 100;
}

/* An end's own signal is ahead of its partner's, and on another grid. So a change
 * from one to the other is made good by a cut, and by silence. So is one of the delay.
 */
static void hear(struct sim_end *end, struct baset1_run *run)
{
	if (baset1_run_end(run) <= end->heard)
		return;
	if (unlikely(run->start < end->heard))
		baset1_run_skip(run, DIV_ROUND_UP((u32)(end->heard - run->start), run->period));
	if (unlikely(run->start > end->heard) && end->plug) {
		struct baset1_run gap = {
			.start = end->heard,
			.count = run->start - end->heard,
			.period = 1,
			.alphabet = BASET1_SILENCE,
		};

		end->plug->ops->receive(end->plug, &gap);
	}
	if (run->count && end->plug)
		end->plug->ops->receive(end->plug, run);
	end->heard = baset1_run_end(run);
}

/* A receiver counts time in symbols, so a slip moves all that follows. Silence is
 * measured by the clock, and puts that right.
 */
static void hear_slipped(struct sim_end *end, struct baset1_run *run)
{
	struct baset1_run ahead = *run;
	int slip = min_t(int, end->slip, run->count), skew = end->skew + slip * (int)run->period;

	if (run->alphabet == BASET1_SILENCE) {
		end->skew = 0;
		hear(end, run);
		return;
	}
	if (slip && abs(skew) <= MAX_SKEW) {
		ahead.start += end->skew;
		ahead.count = max(slip, 0);
		hear(end, &ahead);
		end->skew = skew;
	}
	end->slip = 0;
	run->start += end->skew;
	hear(end, run);
}

/* A slip happens once. */
static void take_slips(struct sim_cable *cable)
{
	for (unsigned int side = 0; side < 2; side++) {
		struct sim_settings settings = settings_from(cable, &cable->ends[!side]);

		if (settings.drop_symbols || settings.repeat_symbols)
			cable->ends[side].slip = settings.repeat_symbols - settings.drop_symbols;
	}
	cable->settings.drop_symbols = 0;
	cable->settings.repeat_symbols = 0;
}

/* A whole cable ends in the partner's termination, and returns nothing. */
static bool hears_itself(const struct sim_cable *cable, const struct sim_end *end)
{
	return end->wants_own_signal && cable->settings.fault != SIM_FAULT_NONE;
}

static void reflect(struct sim_cable *cable, struct sim_end *end, const struct baset1_run *run)
{
	struct sim_span *span = sim_wire_copy(&end->wire, run);
	struct sim_settings settings = cable->settings;

	settings.reversed = settings.fault == SIM_FAULT_SHORT;
	settings.length_cm = 2 * settings.fault_cm;
	settings.fault = SIM_FAULT_NONE;
	sim_noise_apply(&end->noise, &settings, &span->run, span->symbols);
	hear(end, &span->run);
}

/* An end that negotiates must hear a page begin, so cannot wait for whole runs. */
static void deliver(struct sim_cable *cable, struct sim_end *from, struct sim_end *to)
{
	struct sim_settings settings = settings_from(cable, from);
	u32 delay = min_t(u64, delay_of(cable), cable->now);
	struct sim_span *span;

	while ((span = sim_wire_arrival(&from->wire, cable->now - delay, to->negotiating))) {
		sim_taps_record(from, &span->run);
		span->run.start += delay;
		sim_noise_apply(&from->noise, &settings, &span->run, span->symbols);
		sim_overlap_apply(&to->overlap, &from->noise, span);
		if (!hears_itself(cable, to))
			hear_slipped(to, &span->run);
		if (span->run.alphabet != BASET1_SILENCE)
			to->signal += span->run.count * span->run.period;
	}
}

/* Whatever the partner sent in the last step is noise to a cable test. Without
 * memory, the port asks again.
 */
static void capture_echo(struct sim_cable *cable, struct sim_end *end, struct sim_end *other)
{
	struct baset1_echo *echo = kmalloc(sizeof(*echo), GFP_KERNEL);
	u32 power = sim_noise_power(settings_from(cable, other).snr_db) +
		    div_u64((u64)end->signal * BASET1_MSE_UNIT, cable->stride);

	if (!echo)
		return;
	sim_echo_capture(&cable->settings, power, echo);
	end->plug->ops->echo(end->plug, echo);
	kfree(echo);
}

/* A virtual port sends further ahead than it has heard, as buffers would make it,
 * unless it negotiates. A device has buffers of its own.
 */
static u64 goal_of(const struct sim_cable *cable, const struct sim_end *end)
{
	bool late = end->plug == &end->port.plug && !end->negotiating;

	return cable->now + cable->stride + (late ? BASET1_US(cable->settings.latency_us) : 0);
}

/* Returns false if the plug has nothing to send yet. */
static bool commit(struct sim_end *end, u64 goal)
{
	struct sim_wire *wire = &end->wire;

	while (wire->committed < goal && sim_wire_has_room(wire)) {
		u64 until = min(goal, wire->committed + sim_cable_full_step(end->cable));
		struct baset1_run run = baset1_plug_silence(wire->committed, until);

		if (end->plug && !end->plug->ops->transmit(end->plug, &run, until))
			return false;
		sim_wire_send(wire, &run);
		if (hears_itself(end->cable, end))
			reflect(end->cable, end, &run);
	}
	return true;
}

/* Likewise. */
static bool run_end(struct sim_cable *cable, struct sim_end *end, struct sim_end *other)
{
	struct baset1_plug *plug = end->plug;
	unsigned int activity = 0;
	bool ready;

	sim_wire_reserve(&end->wire);
	if (plug)
		plug->ops->begin(plug);
	deliver(cable, other, end);
	ready = commit(end, goal_of(cable, end));
	if (plug)
		activity = plug->ops->end(plug);

	if (activity & BASET1_WANTS_ECHO)
		capture_echo(cable, end, other);
	if (activity & BASET1_SENDING)
		cable->busy_until = end->wire.committed + LINGER;
	end->negotiating = activity & BASET1_NEGOTIATING;
	end->wants_own_signal = activity & BASET1_HEAR_ECHO;
	cable->activity |= activity;
	return ready;
}

static void hold_end(struct sim_end *end)
{
	if (end->plug && end->plug->ops->hold)
		end->plug->ops->hold(end->plug);
}

/* The tap of end @full has no room for another step. */
static void wait_for_tap(struct sim_cable *cable, const struct sim_end *full)
{
	hold_end(&cable->ends[0]);
	hold_end(&cable->ends[1]);
	if (cable->stall_logged ||
	    time_is_after_jiffies(cable->last_step + msecs_to_jiffies(BASET1_STALL_MS)))
		return;
	cable->stall_logged = true;
	dev_warn_ratelimited(cable->dev, "the cable has stopped: the tap %s is open, and is not read\n",
			     full == cable->ends ? "tap_a" : "tap_b");
}

enum sim_outcome sim_cable_step(struct sim_cable *cable)
{
	struct sim_end *a = &cable->ends[0], *b = &cable->ends[1];
	bool ready;

	guard(mutex)(&cable->lock);
	if (xchg(&cable->woken, false))
		cable->hurry_until = cable->now + HURRY;
	if (!sim_taps_have_room(a) || !sim_taps_have_room(b)) {
		wait_for_tap(cable, sim_taps_have_room(a) ? b : a);
		return SIM_WAITS_FOR_TAP;
	}
	cable->last_step = jiffies;
	cable->stall_logged = false;

	cable->stride = cable->activity & BASET1_NEGOTIATING ? SIM_DME_STEP :
							       sim_cable_full_step(cable);
	cable->activity = 0;
	take_slips(cable);
	sim_overlap_note(&a->overlap, &a->wire, cable->now);
	sim_overlap_note(&b->overlap, &b->wire, cable->now);
	ready = run_end(cable, a, b);
	if (!run_end(cable, b, a) || !ready)
		return SIM_WAITS_FOR_PLUG;

	/* After the latency has grown, the ends take some steps to get ahead. */
	if (a->wire.committed >= goal_of(cable, a) && b->wire.committed >= goal_of(cable, b)) {
		cable->now += cable->stride;
		a->signal = 0;
		b->signal = 0;
	}
	return SIM_STEPPED;
}

void sim_cable_wake(struct sim_cable *cable)
{
	if (!xchg(&cable->woken, true) && !xchg(&cable->pacer->woken, true))
		wake_up(&cable->pacer->wakeup);
}

void baset1_plug_wake(struct baset1_plug *plug)
{
	sim_cable_wake(plug->end->cable);
}
EXPORT_SYMBOL_GPL(baset1_plug_wake);

struct mutex *baset1_plug_lock(struct baset1_plug *plug)
{
	return &plug->end->cable->lock;
}
EXPORT_SYMBOL_GPL(baset1_plug_lock);

int sim_cable_plug(struct sim_cable *cable, unsigned int side, struct baset1_plug *plug)
{
	struct sim_end *end = &cable->ends[side];

	/* A plug counts its silence at 750 MBd. */
	if (cable->multigbase_a)
		return -EMEDIUMTYPE;

	scoped_guard(mutex, &cable->lock) {
		if (end->plug && end->plug != &end->port.plug)
			return -EBUSY;
		plug->end = end;
		end->plug = plug;
	}
	atomic_inc(&cable->pacer->devices);
	sim_cable_wake(cable);
	sim_port_destroy(&end->port);
	return 0;
}

void baset1_plug_remove(struct baset1_plug *plug)
{
	guard(mutex)(baset1_plug_lock(plug));
	plug->end->plug = NULL;
	atomic_dec(&plug->end->cable->pacer->devices);
}
EXPORT_SYMBOL_GPL(baset1_plug_remove);

static void destroy_end(void *data)
{
	struct sim_end *end = data;

	sim_port_destroy(&end->port);
	sim_wire_free(&end->wire);
}

static int create_end(struct sim_cable *cable, struct device *dev, unsigned int index,
		      unsigned int side)
{
	struct sim_end *end = &cable->ends[side];

	end->cable = cable;
	end->plug = &end->port.plug;
	end->plug->end = end;
	sim_wire_init(&end->wire);
	sim_noise_init(&end->noise);
	INIT_LIST_HEAD(&end->taps);

	return sim_port_create(&end->port, dev, index, side, cable->multigbase_a) ?:
	       devm_add_action_or_reset(dev, destroy_end, end);
}

static void leave_pacer(void *data)
{
	struct sim_cable *cable = data;

	guard(mutex)(&cable->pacer->lock);
	list_del(&cable->list);
}

/* The cable lasts until @dev is unbound. */
struct sim_cable *sim_cable_create(struct device *dev, unsigned int index,
				   unsigned int multigbase_a)
{
	struct sim_cable *cable;
	int ret;

	cable = devm_kzalloc(dev, sizeof(*cable), GFP_KERNEL);
	if (!cable)
		return ERR_PTR(-ENOMEM);
	cable->dev = dev;
	cable->multigbase_a = multigbase_a;
	cable->pacer = sim_pacer_of(index);
	mutex_init(&cable->lock);
	sim_settings_init(cable);

	ret = create_end(cable, dev, index, 0) ?: create_end(cable, dev, index, 1);
	if (ret)
		return ERR_PTR(ret);

	cable->last_run = ktime_get();
	scoped_guard(mutex, &cable->pacer->lock)
		list_add_tail(&cable->list, &cable->pacer->cables);
	ret = devm_add_action_or_reset(dev, leave_pacer, cable);
	return ret ? ERR_PTR(ret) : cable;
}
