// SPDX-License-Identifier: GPL-2.0
/* One step of a cable's clock: each end receives what has arrived, and sends the next step.
 * While the line is steady, a skip stands for many steps.
 */
#include <linux/device.h>
#include <linux/slab.h>

#include "pcs/skip.h"
#include "sim.h"

/* Two of the standard's attempts. A port that still hears no partner has no timer left. */
#define ATTEMPTS_TIME	BASET1_US(250000)

/* More spans than one step needs, and the most runs that one section sends. */
#define SPARES		32

#define MDB_PER_TENTH	(BASET1_MDB_PER_DB / 10)

static struct sim_end *other_end(struct sim_end *end)
{
	return &end->cable->ends[end == end->cable->ends];
}

static void receive(struct baset1_channel *channel, const struct baset1_run *run)
{
	struct baset1_plug *plug = container_of(channel, struct sim_end, incoming)->plug;

	if (plug)
		plug->ops->receive(plug, run);
}

void baset1_sim_end_init(struct sim_cable *cable, struct sim_end *end)
{
	end->cable = cable;
	end->plug = &end->port.plug;
	end->plug->end = end;
	baset1_channel_init(&end->incoming, receive);
	INIT_LIST_HEAD(&end->taps);
}

void baset1_sim_end_free(struct sim_end *end)
{
	baset1_channel_drop_queue(&end->incoming);
	while (end->incoming.spares)
		kfree(baset1_channel_take_spare(&end->incoming));
}

/* A section cannot wait for memory. If there is none now, the cable's clock waits. */
static void reserve_spans(struct baset1_channel *channel)
{
	while (channel->spares > SPARES)
		kfree(baset1_channel_take_spare(channel));
	while (channel->spares < SPARES) {
		struct baset1_span *span = kzalloc(sizeof(*span), GFP_KERNEL);

		if (!span)
			return;
		baset1_channel_add_spare(channel, span);
	}
}

static void configure(struct baset1_channel *channel, const struct sim_settings *settings,
		      enum sim_direction way)
{
	channel->settings = (struct baset1_channel_settings){
		.epoch = channel->settings.epoch,
		.delay = baset1_cable_delay(settings->length_cm),
		.length_cm = settings->length_cm,
		.snr_mdb = BASET1_CABLE_DEFAULT_SNR_DB * BASET1_MDB_PER_DB,
		.reversed = settings->reversed,
	};
	if (settings->direction != SIM_BOTH_WAYS && settings->direction != way)
		return;

	channel->settings.snr_mdb = settings->snr_db * MDB_PER_TENTH;
	channel->settings.burst_symbols = settings->burst_symbols;
	channel->settings.burst_period_us = settings->burst_period_us;
	channel->settings.cut = settings->fault != SIM_FAULT_NONE;
	if (settings->drop_symbols || settings->repeat_symbols)
		channel->slip = settings->repeat_symbols - settings->drop_symbols;
}

/* Make the channels follow the settings. */
void baset1_sim_configure(struct sim_cable *cable)
{
	for (unsigned int side = 0; side < 2 && cable->reseed; side++) {
		struct baset1_channel *channel = &cable->ends[!side].incoming;

		baset1_channel_seed(channel, cable->settings.seed, side);
		channel->settings.epoch = cable->now;
	}
	cable->reseed = false;
	cable->changed = false;
	configure(&cable->ends[0].incoming, &cable->settings, SIM_B_TO_A);
	configure(&cable->ends[1].incoming, &cable->settings, SIM_A_TO_B);
	/* A slip happens once. */
	cable->settings.drop_symbols = 0;
	cable->settings.repeat_symbols = 0;
}

/* A whole cable ends in the partner's termination, and reflects nothing. */
static bool hears_itself(const struct sim_end *end)
{
	return end->wants_own_signal && end->cable->settings.fault != SIM_FAULT_NONE;
}

/* A cable that has been shortened since the fault was placed has it at end b. */
static u32 distance_to_fault(const struct sim_end *end)
{
	const struct sim_settings *settings = &end->cable->settings;
	u32 from_a = min(settings->fault_from_a_cm, settings->length_cm);

	if (settings->fault_from_a_cm == SIM_UNSET)
		return settings->fault_cm;
	return end == end->cable->ends ? from_a : settings->length_cm - from_a;
}

static void reflect(struct sim_end *end, const struct baset1_run *run)
{
	const struct sim_settings *settings = &end->cable->settings;
	const struct baset1_channel_settings there_and_back = {
		.epoch = end->incoming.settings.epoch,
		.length_cm = 2 * distance_to_fault(end),
		.snr_mdb = settings->snr_db * MDB_PER_TENTH,
		.burst_symbols = settings->burst_symbols,
		.burst_period_us = settings->burst_period_us,
		.reversed = settings->fault == SIM_FAULT_SHORT,
	};

	baset1_channel_reflect(&end->incoming, &there_and_back, run);
}

/* An end that negotiates must hear a page begin, so it cannot wait for whole runs. Nor can a
 * change of the settings, which must spare every symbol that has arrived before it.
 */
static void deliver(struct sim_end *to)
{
	bool split = to->negotiating || to->cable->changed;
	struct baset1_channel *channel = &to->incoming;
	struct baset1_run run;

	while (baset1_channel_next(channel, to->cable->now, split, &run)) {
		baset1_sim_taps_record(other_end(to), &run);
		if (hears_itself(to))
			baset1_channel_count_lost(channel, &run);
		else
			baset1_channel_deliver(channel, &run);
		if (run.alphabet != BASET1_SILENCE && !channel->settings.cut)
			to->signal += run.count * run.period;
	}
}

/* Whatever the partner sent in the last step is noise to a cable test. If there is no
 * memory for the echo, the port asks again.
 */
static void capture_echo(struct sim_cable *cable, struct sim_end *end)
{
	static const int reflections[] = { [SIM_FAULT_OPEN] = 1, [SIM_FAULT_SHORT] = -1 };
	struct baset1_echo *echo = kmalloc(sizeof(*echo), GFP_KERNEL);
	u32 power = baset1_noise_power(end->incoming.settings.snr_mdb) +
		    div_u64((u64)end->signal * BASET1_MSE_UNIT, max(end->signal, cable->stride));

	if (!echo)
		return;
	baset1_channel_echo(&end->incoming, reflections[cable->settings.fault],
			    distance_to_fault(end), power, echo);
	end->plug->ops->echo(end->plug, echo);
	kfree(echo);
}

/* The line time up to which @end sends in this step. A virtual port adds the latency that
 * buffers would, unless it negotiates. A device has buffers of its own.
 */
static u64 goal_of(const struct sim_cable *cable, const struct sim_end *end)
{
	bool late = end->plug == &end->port.plug && !end->negotiating;

	return cable->now + cable->stride + (late ? BASET1_US(cable->settings.latency_us) : 0);
}

/* Returns false if the plug has nothing to send yet. */
static bool commit(struct sim_end *end, struct baset1_channel *outgoing, u64 goal)
{
	while (end->committed < goal && outgoing->spares) {
		u64 until = min(goal, end->committed + sim_full_step(end->cable));
		struct baset1_run run = baset1_plug_silence(end->committed, until);

		if (end->plug && !end->plug->ops->transmit(end->plug, &run, until))
			return false;
		baset1_channel_send(outgoing, &run);
		end->committed = baset1_run_end(&run);
		if (hears_itself(end))
			reflect(end, &outgoing->last->run);
	}
	return true;
}

/* Run one section of @end. Returns false if its plug has nothing to send yet. */
static bool run_end(struct sim_cable *cable, struct sim_end *end)
{
	struct baset1_channel *outgoing = &other_end(end)->incoming;
	struct baset1_plug *plug = end->plug;
	unsigned int activity = 0;
	bool ready;

	reserve_spans(outgoing);
	end->port.afe.frames_wait = cable->now < cable->frames_from;
	if (plug)
		plug->ops->begin(plug);
	deliver(end);
	ready = commit(end, outgoing, goal_of(cable, end));
	if (plug)
		activity = plug->ops->end(plug);

	if (activity & BASET1_WANTS_ECHO)
		capture_echo(cable, end);
	if (plug == &end->port.plug && end->port.afe.frames_wait)
		activity &= ~BASET1_SENDING;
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

/* A tap of end @full has no room for another step. */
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

/* The line time of the next change that no user has to make, or %SIM_NEVER. */
u64 baset1_sim_next_change(const struct sim_cable *cable)
{
	return min(baset1_sim_schedule_next(&cable->schedule), cable->restart_at);
}

static u32 next_stride(const struct sim_cable *cable)
{
	u64 end = min(sim_step_ceiling(cable, cable->now + 1), baset1_sim_next_change(cable));

	if (cable->activity & BASET1_NEGOTIATING)
		end = min(end, cable->now + SIM_DME_STEP);
	return end - cable->now;
}

/* The caller holds the cable's lock, here and for the functions below. */
enum sim_outcome baset1_sim_step(struct sim_cable *cable)
{
	struct sim_end *a = &cable->ends[0], *b = &cable->ends[1];
	bool ready;

	if (xchg(&cable->woken, false)) {
		cable->attempts_end = cable->now + ATTEMPTS_TIME;
		cable->change_arrives = cable->now + BASET1_US(cable->settings.latency_us);
	}
	if (!baset1_sim_taps_have_room(a) || !baset1_sim_taps_have_room(b)) {
		wait_for_tap(cable, baset1_sim_taps_have_room(a) ? b : a);
		return SIM_WAITS_FOR_TAP;
	}
	cable->last_step = jiffies;
	cable->stall_logged = false;

	baset1_sim_schedule_run(cable);
	if (cable->now >= cable->restart_at)
		baset1_sim_finish_restart(cable);
	cable->stride = next_stride(cable);
	cable->activity = 0;
	baset1_channel_note_turns(&a->incoming, &b->incoming, cable->now);
	baset1_channel_note_turns(&b->incoming, &a->incoming, cable->now);
	ready = run_end(cable, a);
	ready &= run_end(cable, b);
	if (cable->changed) {
		baset1_sim_configure(cable);
		cable->change_arrives = max(cable->change_arrives, cable->now);
		cable->unskippable_until = cable->now + 2 * sim_full_step(cable);
	}
	if (!ready)
		return SIM_WAITS_FOR_PLUG;

	/* After the latency has grown, the ends take some steps to get ahead. */
	if (a->committed >= goal_of(cable, a) && b->committed >= goal_of(cable, b)) {
		cable->now += cable->stride;
		a->signal = 0;
		b->signal = 0;
	}
	return SIM_STEPPED;
}

/* A tap and a device's model need every symbol. */
bool baset1_sim_can_skip(const struct sim_cable *cable)
{
	for (const struct sim_end *end = cable->ends; end < cable->ends + 2; end++)
		if (!list_empty(&end->taps) || (end->plug && !sim_end_pcs(end)))
			return false;
	return true;
}

/* Advance the clock towards @until without symbols. Returns false if the line is not steady. */
bool baset1_sim_skip(struct sim_cable *cable, u64 until)
{
	struct sim_end *a = &cable->ends[0], *b = &cable->ends[1];
	struct baset1_channel *const incoming[] = { &a->incoming, &b->incoming };
	struct baset1_pcs *const ends[] = { sim_end_pcs(a), sim_end_pcs(b) };
	u64 committed[] = { a->committed, b->committed };
	u64 before = cable->now;

	reserve_spans(&a->incoming);
	reserve_spans(&b->incoming);
	a->port.afe.frames_wait = true;
	b->port.afe.frames_wait = true;
	cable->now = baset1_pcs_skip(ends, incoming, before, until, committed);
	a->committed = committed[0];
	b->committed = committed[1];
	return cable->now != before;
}
