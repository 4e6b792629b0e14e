// SPDX-License-Identifier: GPL-2.0
/* When a cable's clock advances.
 *
 * A cable's clock keeps up with the wall clock, and never runs ahead of it. A steady line
 * skips to the present, seldom or when somebody looks. Any other line takes steps. If the CPU
 * is too slow for those, the clock falls behind for good.
 */
#include <linux/ktime.h>
#include <linux/sched.h>

#include "compat-drivers.h"
#include "sim.h"

/* The longest delay that real symbols make up: several scheduler ticks. */
#define MAX_DEBT	BASET1_US(100000)
/* The longest delay that is left when frames begin, lest they pass the line's rate. */
#define SMALL_DEBT	BASET1_US(1000)
/* A step may begin up to one step after the time that is due, and then ends another later. */
#define LEAD		(2 * SIM_STEP)

/* When a train of frames this long ends, its port's queue may only have run empty. */
#define LONG_TRAIN	BASET1_US(100)
/* The line time for which the clock then waits for the sender, and does not skip. */
#define TRAFFIC_HOLD	BASET1_US(1000)

/* Fewer steps than this are cheaper than a skip. */
#define SHORTEST_SKIP	4
/* The steps that follow a failed attempt to skip. */
#define SKIP_WAIT	4

/* A line without frames or timers gives up real time after losing ground in so many turns. */
#define LOSING_TURNS	16
/* It then rests for a multiple of the time that those took, within these limits. */
#define SLOW_FACTOR	20
#define LEAST_SLOW_MS	1000
#define MOST_SLOW_MS	60000
/* The line time of its turns meanwhile, which gives a twentieth of the full pace. */
#define SLOW_SLICE	BASET1_US(1000)
/* A TDD cable carries up to twenty times the bits, so it slows to a hundredth. */
#define TDD_SLOW_SLICE	BASET1_US(200)

/* A cable is not left idle if a scheduled change is nearer than this. */
#define CHANGE_IS_NEAR		BASET1_US(SIM_IDLE_SLEEP_US * 5 / 4)

static u64 wall_ticks(void)
{
	return BASET1_NS(ktime_get_ns());
}

/* The line time that is due. The caller holds the cable's lock or the clock's. */
static u64 present(const struct sim_clock *clock)
{
	return max_t(s64, wall_ticks() - clock->lag, 0);
}

/* The time of the cable's PTP clocks. It follows the wall clock only while the line will skip
 * to there before it starts a frame, so no frame's stamp is earlier than a reading before it.
 */
u64 baset1_sim_line_time(struct sim_cable *cable)
{
	struct sim_clock *clock = &cable->clock;
	unsigned long flags;
	u64 time;

	spin_lock_irqsave(&clock->lock, flags);
	time = clock->follows_wall ? min(present(clock), clock->horizon) : 0;
	time = max3(clock->told, clock->reached, time);
	clock->told = time;
	spin_unlock_irqrestore(&clock->lock, flags);
	return time;
}

/* A signal without a pattern, such as a lone port's pages, is really made even in a skip. If
 * such skips made up any delay, each round of many cables would take longer than the last.
 */
static bool skips_are_real(const struct sim_cable *cable)
{
	return cable->clock.steady &&
	       (cable->ends[0].incoming.skip_was_real || cable->ends[1].incoming.skip_was_real);
}

static void publish(struct sim_cable *cable, bool follows_wall)
{
	spin_lock_irq(&cable->clock.lock);
	cable->clock.reached = cable->now;
	cable->clock.follows_wall = follows_wall;
	cable->clock.horizon = skips_are_real(cable) ? cable->now + MAX_DEBT : SIM_NEVER;
	spin_unlock_irq(&cable->clock.lock);
}

static u64 debt_of(const struct sim_cable *cable)
{
	return max_t(s64, present(&cable->clock) - cable->now, 0);
}

/* Give up the line time by which the clock is more than @limit behind. */
static void forgive(struct sim_cable *cable, u64 limit)
{
	u64 debt = debt_of(cable);

	if (debt <= limit)
		return;
	spin_lock_irq(&cable->clock.lock);
	cable->clock.lag += debt - limit;
	spin_unlock_irq(&cable->clock.lock);
	cable->frames_from = min(cable->frames_from, cable->now + limit);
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
	u64 next_change = baset1_sim_next_change(cable);

	if (cable->activity & BASET1_TIMER_RUNS || cable->now < cable->change_arrives ||
	    (cable->activity & BASET1_UNSETTLED && cable->now < cable->attempts_end))
		return true;
	/* A skip from before the last change does not show that the line is still steady. */
	if (cable->clock.steady)
		return cable->clock.skipped_to <= cable->change_arrives ||
		       next_change - cable->now < CHANGE_IS_NEAR;
	return next_change != SIM_NEVER || damages_link(cable);
}

static bool carries_frames(const struct sim_cable *cable)
{
	return cable->now < cable->busy_until;
}

static bool is_busy(const struct sim_cable *cable)
{
	return carries_frames(cable) || cable->now <= cable->frames_from || must_keep_time(cable);
}

static bool is_slow(const struct sim_cable *cable)
{
	return !is_busy(cable) && ktime_before(ktime_get(), cable->clock.slow_until);
}

/* Note the frames of the last step. Returns whether it was the first without frames after
 * many with them.
 */
static bool follow_train(struct sim_cable *cable)
{
	struct sim_clock *clock = &cable->clock;
	u64 length = cable->now - clock->train_start;
	u64 arrival = max(cable->ends[0].committed, cable->ends[1].committed) + 3 * SIM_STEP;

	if (!(cable->activity & BASET1_SENDING)) {
		clock->train_start = cable->now;
		return length > LONG_TRAIN + cable->stride;
	}
	if (!carries_frames(cable)) {
		clock->streaming = false;
		forgive(cable, SMALL_DEBT);
	}
	clock->streaming |= length > LONG_TRAIN;
	cable->busy_until = arrival + (clock->streaming ? TRAFFIC_HOLD : 0);
	return false;
}

/* At 10 Gb/s a full queue may last only two steps, so a TDD cable looks ahead. */
static bool runs_low(struct sim_cable *cable)
{
	return cable->tdd && (baset1_sim_port_runs_low(&cable->ends[0].port) ||
			      baset1_sim_port_runs_low(&cable->ends[1].port));
}

/**
 * struct turn - one attempt to bring a cable to the present
 * @target: the line time at which the last step is to begin
 * @debt: by how much the line was behind at the start
 * @deadline: the wall time at which the turn ends anyway
 * @brief: end as soon as the ports have had a chance to start a frame
 * @stepped: the line time that has passed in steps
 * @skipped: some has passed in a skip
 * @gains: skips are making up the debt, however large it is
 * @pace: set if the turn has ended early
 * @yields: it has ended for the sake of a sender
 */
struct turn {
	u64 target;
	u64 debt;
	ktime_t deadline;
	bool brief;
	u64 stepped;
	bool skipped;
	bool gains;
	enum sim_pace pace;
	bool yields;
};

static void try_skip(struct sim_cable *cable, struct turn *turn)
{
	u64 until = sim_step_floor(cable, min(turn->target, baset1_sim_next_change(cable)));
	struct sim_clock *clock = &cable->clock;

	if (!baset1_sim_can_skip(cable)) {
		clock->steady = false;
		return;
	}
	if (carries_frames(cable) || cable->changed || cable->now < cable->unskippable_until ||
	    until < cable->now + SHORTEST_SKIP * sim_full_step(cable))
		return;
	if (clock->skip_wait) {
		clock->skip_wait--;
		return;
	}

	clock->steady = baset1_sim_skip(cable, until);
	if (!clock->steady) {
		clock->skip_wait = SKIP_WAIT;
		return;
	}
	clock->skipped_to = cable->now;
	clock->train_start = cable->now;
	turn->skipped = true;
	/* A skip that has used up the turn must not leave an idle cable a few steps behind. */
	if (turn->target < cable->now + SHORTEST_SKIP * sim_full_step(cable))
		turn->deadline = ktime_add_us(ktime_get(), SIM_TURN_US);
}

static bool end_early(struct turn *turn, enum sim_pace pace)
{
	turn->pace = pace;
	return false;
}

/* Skip if the line allows, and take one step, which shows what the ports need next. Returns
 * whether the turn goes on. It ends when a port's queue runs empty: the sender may only be
 * waiting for this CPU, and would lose the line time that passes meanwhile.
 */
static bool advance(struct sim_cable *cable, struct turn *turn)
{
	enum sim_outcome outcome;

	if (cable->now > turn->target)
		return false;
	try_skip(cable, turn);
	outcome = baset1_sim_step(cable);
	publish(cable, false);
	if (outcome == SIM_WAITS_FOR_TAP) {
		forgive(cable, 0);
		return end_early(turn, SIM_IDLE);
	}
	if (outcome == SIM_WAITS_FOR_PLUG)
		return false;

	turn->stepped += cable->stride;
	turn->yields = follow_train(cable) || runs_low(cable);
	if (turn->yields || ktime_after(ktime_get(), turn->deadline) ||
	    (turn->brief && cable->now > cable->frames_from && cable->now <= turn->target))
		return end_early(turn, SIM_BEHIND);
	return turn->stepped < (cable->tdd ? TDD_SLOW_SLICE : SLOW_SLICE) || !is_slow(cable);
}

/* A line that nobody needs, and that cannot keep up anyway, would burn the CPU for nothing. */
static void watch_debt(struct sim_cable *cable, const struct turn *turn)
{
	struct sim_clock *clock = &cable->clock;
	u64 debt = debt_of(cable);
	s64 slow_ms;

	if (debt <= SMALL_DEBT || turn->gains || is_busy(cable))
		clock->losing_turns = 0;
	else if (debt <= clock->debt)
		clock->losing_turns -= !!clock->losing_turns;
	else if (!clock->losing_turns++)
		clock->losing_since = ktime_get();
	clock->debt = min(debt, MAX_DEBT);
	if (clock->losing_turns < LOSING_TURNS)
		return;

	slow_ms = SLOW_FACTOR * ktime_ms_delta(ktime_get(), clock->losing_since);
	slow_ms = clamp_t(s64, slow_ms, LEAST_SLOW_MS, MOST_SLOW_MS);
	clock->slow_until = ktime_add_ms(ktime_get(), slow_ms);
	clock->losing_turns = 0;
}

static enum sim_pace next_pace(const struct sim_cable *cable)
{
	if (carries_frames(cable) && !cable->clock.streaming)
		return SIM_BEHIND;
	if (cable->activity & BASET1_SENDING)
		return SIM_STREAMING;
	if (is_busy(cable) || !(cable->clock.steady || is_slow(cable)))
		return SIM_ON_TIME;
	return SIM_IDLE;
}

static void begin_turn(struct sim_cable *cable, struct turn *turn)
{
	bool followed_wall = cable->clock.follows_wall;

	publish(cable, false);
	if (skips_are_real(cable))
		forgive(cable, MAX_DEBT);
	turn->target = sim_step_ceiling(cable, present(&cable->clock));
	turn->debt = debt_of(cable);
	if (followed_wall)
		cable->frames_from = turn->target;
}

static void end_turn(struct sim_cable *cable, struct turn *turn)
{
	bool arrived = cable->now > turn->target;

	turn->gains = turn->skipped && debt_of(cable) < turn->debt;
	if (turn->gains)
		cable->clock.slow_until = 0;
	if (is_slow(cable)) {
		forgive(cable, 0);
		turn->pace = SIM_IDLE;
	} else if (!turn->brief) {
		watch_debt(cable, turn);
		if (!arrived && !turn->gains)
			forgive(cable, MAX_DEBT);
	}
	publish(cable, arrived && cable->clock.steady && !carries_frames(cable));
}

/* The lock is dropped after each step, so that files and devices need not wait for a turn. */
static struct turn run_turn(struct sim_cable *cable, bool brief)
{
	struct turn turn = {
		.deadline = ktime_add_us(ktime_get(), SIM_TURN_US),
		.brief = brief,
		.pace = SIM_ON_TIME,
	};

	guard(mutex)(&cable->lock);
	begin_turn(cable, &turn);
	while (cable->running) {
		bool more;

		WRITE_ONCE(cable->runner, current);
		more = advance(cable, &turn);
		WRITE_ONCE(cable->runner, NULL);
		if (!more)
			break;
		mutex_unlock(&cable->lock);
		cond_resched();
		mutex_lock(&cable->lock);
	}
	if (turn.pace == SIM_ON_TIME)
		turn.pace = next_pace(cable);
	end_turn(cable, &turn);
	return turn;
}

/* Give @cable one turn of its thread, and return how soon it needs the next. A @brief turn ends
 * as soon as the ports have had a chance to start a frame.
 */
enum sim_pace baset1_sim_take_turn(struct sim_cable *cable, bool brief)
{
	struct turn turn = run_turn(cable, brief);

	/* No step may have been due, and a cable that is still woken wakes the thread no more. */
	if (READ_ONCE(cable->woken) && turn.pace < SIM_STREAMING)
		turn.pace = SIM_BEHIND;
	WRITE_ONCE(cable->pace, turn.pace);
	cable->yields = brief && turn.yields;
	return turn.pace;
}

/* A line that carries frames, or that steps and is far behind, is left to the thread. */
static bool can_catch_up(struct sim_cable *cable)
{
	guard(mutex)(&cable->lock);
	return cable->running && !carries_frames(cable) && debt_of(cable) &&
	       (cable->clock.steady || (debt_of(cable) <= SMALL_DEBT && !is_slow(cable)));
}

/* Bring the line to the present, because somebody is about to look at it or change it. */
void baset1_sim_catch_up(struct sim_cable *cable)
{
	struct turn turn;

	/* A restart, or a section of a chip's model, may itself touch a register. */
	if (READ_ONCE(cable->runner) == current || !can_catch_up(cable))
		return;
	do
		turn = run_turn(cable, false);
	while (turn.pace == SIM_BEHIND && turn.gains && can_catch_up(cable));
	if (turn.pace != SIM_IDLE && READ_ONCE(cable->pace) == SIM_IDLE)
		sim_wake(cable);
}

void baset1_sim_clock_start(struct sim_cable *cable)
{
	scoped_guard(mutex, &cable->lock) {
		cable->clock.lag = wall_ticks() + LEAD;
		cable->running = true;
	}
	guard(mutex)(&cable->thread->lock);
	list_add_tail(&cable->list, &cable->thread->cables);
}

void baset1_sim_clock_stop(struct sim_cable *cable)
{
	scoped_guard(mutex, &cable->thread->lock)
		list_del(&cable->list);
	guard(mutex)(&cable->lock);
	cable->running = false;
}
