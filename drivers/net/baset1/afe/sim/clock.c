// SPDX-License-Identifier: GPL-2.0
/* The cable's clock never runs ahead of the wall clock. It keeps up with it while there
 * are frames to carry, a timer runs, or errors come at a set rate. Else nothing depends on
 * the time, and the clock runs slowly to spare the CPU.
 */
#include <linux/ktime.h>
#include <linux/sched.h>

#include "cable.h"

/* The most that the clock makes up after a delay: with frames to carry, several of
 * a scheduler's ticks; and without.
 */
#define TRAFFIC_CREDIT	BASET1_US(100000)
#define TIMER_CREDIT	BASET1_US(4000)
/* For each of the pacer's idle turns, which makes a twentieth of the full pace. */
#define IDLE_SLICE	BASET1_US(500)
/* MultiGBASE-A has up to twenty times the bits, so a hundredth. */
#define TDD_IDLE_SLICE	BASET1_US(100)
/* A train this long that ends may only have emptied its port's queue. */
#define LONG_TRAIN	BASET1_US(100)

static u32 idle_slice(const struct sim_cable *cable)
{
	return cable->multigbase_a ? TDD_IDLE_SLICE : IDLE_SLICE;
}

/* Errors on a link come at a rate in line time. */
static bool damages_link(const struct sim_cable *cable)
{
	if (cable->activity & (BASET1_UNSETTLED | BASET1_CLOSED))
		return false;
	return cable->settings.burst_symbols || sim_noise_does_damage(&cable->ends[0].noise) ||
	       sim_noise_does_damage(&cable->ends[1].noise);
}

static bool must_keep_time(const struct sim_cable *cable)
{
	return cable->activity & BASET1_TIMER_RUNS || damages_link(cable) ||
	       (cable->activity & BASET1_UNSETTLED && cable->now < cable->hurry_until);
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

/* At 10 Gb/s a full queue may last only two steps, so there we look ahead. */
static bool runs_low(struct sim_cable *cable)
{
	return cable->multigbase_a && (sim_port_runs_low(&cable->ends[0].port) ||
				       sim_port_runs_low(&cable->ends[1].port));
}

/* Spend some of the credit. What went on an empty line would be lost to a sender
 * that only waits for our CPU, so it gets the chance to fill its queue again.
 */
static enum sim_pace run_burst(struct sim_cable *cable, ktime_t deadline)
{
	u64 idle_until = cable->now + idle_slice(cable);

	while (cable->credit >= SIM_STEP) {
		enum sim_outcome outcome = sim_cable_step(cable);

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

/* A busy cable stops after about @turn_us of wall time. */
void sim_cable_run(struct sim_cable *cable, unsigned int turn_us)
{
	ktime_t wall = ktime_get();

	cable->credit += BASET1_NS(ktime_to_ns(ktime_sub(wall, cable->last_run)));
	cable->credit = min(cable->credit, credit_limit(cable));
	cable->last_run = wall;
	cable->pace = run_burst(cable, ktime_add_us(wall, turn_us));
	if (cable->pace == SIM_IDLE && READ_ONCE(cable->woken))
		cable->pace = SIM_ON_TIME;
}
