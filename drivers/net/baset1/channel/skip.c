// SPDX-License-Identifier: GPL-2.0
/* A skip moves the clock, both receivers and both transmitters on by the same time:
 *
 *   before   heard | in flight | committed
 *   after          |<------- skipped ------->| step | in flight | committed
 *
 * The last step before the receiver's new place, and all that is then in flight, are real
 * symbols. A signal that has no pattern is real throughout, and so is silence, which costs
 * nothing. Either way a port must not need what it hears meanwhile to know what to send.
 */
#include "skip.h"

/* A queue that has only shorter runs than this is not refilled with them. */
#define SHORTEST_CUT	(BASET1_SKIP_GRID / 3)
/* The limit on a skip whose signal is really made keeps its FPU section short. */
#define LONGEST_CALL	BASET1_US(2000)

static bool has_pattern(const struct baset1_skip_way *way)
{
	return way->steady.pattern.step;
}

/* Whether the signal could change what its receiver does. */
static bool is_heeded(const struct baset1_skip_way *way)
{
	if (!way->receiver || way->receiver->state == BASET1_PORT_OFF)
		return false;
	return way->receiver->state != BASET1_PORT_SLEEP || !way->steady.brief;
}

static bool has_gaps(const struct baset1_pattern *pattern)
{
	u32 symbols = 0;

	for (unsigned int i = 0; i < BASET1_PATTERN_PARTS; i++)
		symbols += pattern->parts[i].runs * pattern->parts[i].count;
	return symbols * pattern->period < pattern->cycle;
}

/* Whether the channel will keep its receiver the same time behind its sender. */
static bool keeps_time(const struct baset1_skip_way *way)
{
	const struct baset1_channel *channel = way->channel;
	const struct baset1_channel_settings *settings = &channel->settings;

	if (channel->heard != way->from + channel->delay + channel->skew ||
	    (way->receiver && way->receiver->heard != channel->heard))
		return false;
	if (channel->slip && (!settings->cut || settings->counts_silence))
		return false;
	if (!settings->cut && !has_gaps(&way->steady.pattern))
		return true;
	return channel->delay == settings->delay && (!channel->skew || settings->counts_silence);
}

/* How long the pattern will arrive unharmed, at the least. */
static u64 unharmed_ticks(const struct baset1_skip_way *way)
{
	const struct baset1_pattern *pattern = &way->steady.pattern;
	const struct baset1_channel *channel = way->channel;
	u32 symbols[BASET1_ALPHABETS] = {};
	u64 ticks;

	ticks = baset1_channel_next_burst(channel, way->from + channel->delay, pattern->period);
	for (unsigned int i = 0; i < BASET1_PATTERN_PARTS; i++)
		symbols[pattern->parts[i].alphabet] +=
			pattern->parts[i].runs * pattern->parts[i].count;
	for (unsigned int alphabet = BASET1_PAM2; alphabet < BASET1_ALPHABETS; alphabet++) {
		u32 clean;

		if (!symbols[alphabet])
			continue;
		clean = baset1_channel_next_error(channel, alphabet, pattern->period);
		ticks = min(ticks, (u64)(clean / symbols[alphabet]) * pattern->cycle);
	}
	return ticks;
}

/* Whether a receiver on a link has settled on what its partner sends. */
static bool is_followed(const struct baset1_skip_way *way)
{
	const struct baset1_pattern *pattern = &way->steady.pattern;
	const struct baset1_channel *channel = way->channel;
	u32 settling = pattern->cycle + pattern->step;

	return has_pattern(way) && !channel->settings.cut && !channel->was_cut &&
	       channel->settings.reversed == channel->was_reversed &&
	       channel->heard >= channel->disturbed + settling &&
	       way->from >= way->steady.since + settling &&
	       baset1_port_follows(way->receiver, way->sender, way->from);
}

/* How far this direction can skip, by all but the contents of its queue. */
static u64 reach(const struct baset1_skip_way *way)
{
	u64 committed = max(way->goal, way->channel->sent), ticks;
	bool cut = way->channel->settings.cut;

	if (way->steady.until <= committed || !way->channel->spares)
		return 0;
	if (way->receiver && way->receiver->status.link) {
		if (!is_followed(way))
			return 0;
	} else if (is_heeded(way) && !cut && !way->steady.silent) {
		return 0;
	}

	ticks = way->steady.until - committed;
	if (!has_pattern(way))
		return way->steady.silent ? ticks : min(ticks, LONGEST_CALL);
	if (!keeps_time(way))
		return 0;
	return cut ? ticks : min(ticks, unharmed_ticks(way));
}

/* Whether as much signal is in flight as the steady state would have sent. */
static bool check_queue(struct baset1_skip_way *way)
{
	const struct baset1_channel *channel = way->channel;
	u32 symbols = 0;

	way->longest_run = SHORTEST_CUT;
	for (const struct baset1_span *span = channel->first; span; span = span->next) {
		way->longest_run = max(way->longest_run, span->run.count * span->run.period);
		if (span->run.alphabet != BASET1_SILENCE)
			symbols += span->run.count;
	}
	if (!has_pattern(way))
		return !symbols || !is_heeded(way) || channel->settings.cut;

	for (unsigned int i = 0; i < BASET1_PATTERN_PARTS; i++)
		symbols -= baset1_pattern_symbols(&way->steady.pattern, i, way->from,
						  channel->sent - way->from);
	return !symbols;
}

static bool find_way(struct baset1_skip_way *way, struct baset1_port *sender,
		     struct baset1_port *receiver, struct baset1_channel *channel)
{
	*way = (struct baset1_skip_way){
		.sender = sender,
		.receiver = receiver,
		.channel = channel,
		.steady = { .silent = true, .until = U64_MAX },
		.from = channel->first ? channel->first->run.start : channel->sent,
		/* A last run that overshot must not add to the latency with each skip. */
		.goal = channel->sent == channel->skip_end ? channel->skip_goal : channel->sent,
	};
	return !sender ||
	       (sender->now == channel->sent && baset1_port_is_steady(sender, &way->steady));
}

static u32 common_step(const struct baset1_skip *skip)
{
	u32 one = skip->ways[0].steady.pattern.step ?: 1;
	u32 other = skip->ways[1].steady.pattern.step ?: 1;
	u32 step = max(one, other);

	while (step % min(one, other))
		step += max(one, other);
	return BASET1_SKIP_GRID % step ? step : BASET1_SKIP_GRID;
}

/**
 * baset1_skip_plan() - find how far a cable can skip
 * @skip: receives the plan
 * @ports: the two ends; NULL stands for an end with nothing plugged in
 * @incoming: the channel that leads to each of @ports
 * @now: the cable's clock
 * @until: the furthest that the clock may go
 *
 * This changes nothing, and needs no FPU section.
 *
 * Return: false if the cable must step.
 */
bool baset1_skip_plan(struct baset1_skip *skip, struct baset1_port *const ports[2],
		      struct baset1_channel *const incoming[2], u64 now, u64 until)
{
	u64 ticks = min(until - now, BASET1_LONGEST_SKIP);
	u32 step;

	if (until < now + BASET1_SKIP_GRID)
		return false;
	for (unsigned int end = 0; end < 2; end++)
		if (!find_way(&skip->ways[end], ports[end], ports[!end], incoming[!end]))
			return false;
	for (unsigned int end = 0; end < 2 && ticks >= BASET1_SKIP_GRID; end++)
		ticks = min(ticks, reach(&skip->ways[end]));

	step = common_step(skip);
	skip->now = now;
	skip->ticks = (u32)ticks / step * step;
	return skip->ticks >= BASET1_SKIP_GRID && check_queue(&skip->ways[0]) &&
	       check_queue(&skip->ways[1]);
}

/* Take out of the queue, unheard, all that was sent before @time. */
static void drop_before(struct baset1_channel *channel, u64 time)
{
	struct baset1_run run;

	while (channel->first && channel->first->run.start < time)
		if (!baset1_channel_next(channel, time + channel->delay, true, &run))
			break;
}

static void skip_receiver(const struct baset1_skip_way *way, u64 from, u32 ticks)
{
	const struct baset1_pattern *pattern = &way->steady.pattern;
	struct baset1_channel *channel = way->channel;
	const struct baset1_run silence = {
		.start = channel->heard,
		.count = ticks / pattern->period,
		.period = pattern->period,
	};

	channel->heard += ticks;
	if (channel->settings.cut) {
		for (unsigned int i = 0; i < BASET1_PATTERN_PARTS; i++)
			channel->lost += baset1_pattern_symbols(pattern, i, from, ticks);
		channel->receive(channel, &silence);
		return;
	}

	for (unsigned int i = 0; i < BASET1_PATTERN_PARTS; i++) {
		u32 symbols = baset1_pattern_symbols(pattern, i, from, ticks);

		channel->noise[pattern->parts[i].alphabet].place += symbols;
		channel->symbols += symbols;
	}
	if (way->receiver)
		baset1_port_skip_receive(way->receiver, way->sender, pattern, from, ticks,
					 channel->noise[pattern->parts[0].alphabet].mse);
}

static void commit(const struct baset1_skip_way *way, u64 until)
{
	struct baset1_channel *channel = way->channel;
	struct baset1_run run = {
		.start = channel->sent,
		.count = until - channel->sent,
		.period = 1,
	};

	if (way->sender)
		baset1_port_transmit(way->sender, &run, until);
	baset1_channel_send(channel, &run);
}

/* Where to end the next run. A run arrives whole, so one that stays in flight is cut as steps
 * would cut it. So is a signal without a pattern, whose timers are read once for each run.
 */
static u64 next_cut(const struct baset1_skip_way *way, u64 arrived, u64 goal)
{
	u64 sent = way->channel->sent;

	if (sent < arrived && (has_pattern(way) || way->steady.silent))
		return min(arrived, goal);
	return sent + (u32)(goal - sent - 1) % way->longest_run + 1;
}

/* Really send up to @goal, and deliver what was sent from @resume until @arrived. */
static void carry(const struct baset1_skip_way *way, u64 resume, u64 arrived, u64 goal)
{
	struct baset1_channel *channel = way->channel;
	struct baset1_run run;

	for (;;) {
		drop_before(channel, resume);
		while (channel->first && channel->first->run.start < arrived &&
		       baset1_channel_next(channel, arrived + channel->delay, true, &run))
			baset1_channel_deliver(channel, &run);
		if (channel->sent >= goal || !channel->spares)
			return;
		commit(way, next_cut(way, arrived, goal));
	}
}

/* Bring the sender to within a step of @resume. */
static void skip_sender(const struct baset1_skip_way *way, u64 resume)
{
	const struct baset1_pattern *pattern = &way->steady.pattern;
	struct baset1_port *port = way->sender;
	u64 start = pattern->aligned ? baset1_pattern_next_cycle(pattern, port->now) : port->now;
	struct baset1_run unheard;

	if (resume < start + pattern->step)
		return;
	while (port->now < start)
		baset1_port_transmit(port, &unheard, start);
	baset1_port_skip_transmit(port, (u32)(resume - start) / pattern->step * pattern->step);
	way->channel->sent = port->now;
}

/* Skip to at least one step before @arrived. Returns the time from which symbols are real. */
static u64 skip_pattern(const struct baset1_skip_way *way, u64 arrived)
{
	const struct baset1_pattern *pattern = &way->steady.pattern;
	u64 from = pattern->aligned ? baset1_pattern_next_cycle(pattern, way->from) : way->from;
	u32 ticks;

	if (arrived < from + 2 * pattern->step)
		return way->from;
	ticks = ((u32)(arrived - from) / pattern->step - 1) * pattern->step;
	carry(way, way->from, from, from);
	skip_receiver(way, from, ticks);
	skip_sender(way, from + ticks);
	return from + ticks;
}

static void give_to_port(struct baset1_channel *channel, const struct baset1_run *run)
{
	if (channel->skip_port)
		baset1_port_receive(channel->skip_port, run);
}

static void skip_way(const struct baset1_skip *skip, const struct baset1_skip_way *way)
{
	struct baset1_channel *channel = way->channel;
	typeof(channel->receive) receive = channel->receive;
	u64 arrived = way->from + skip->ticks, goal = way->goal + skip->ticks;

	channel->receive = give_to_port;
	channel->skip_port = way->receiver;
	carry(way, has_pattern(way) ? skip_pattern(way, arrived) : way->from, arrived, goal);
	channel->receive = receive;
	channel->skip_port = NULL;
	channel->skip_goal = goal;
	channel->skip_end = channel->sent;
	channel->skip_was_real = !has_pattern(way) && !way->steady.silent;
}

/* Carry out a plan, in an FPU section, and return the cable's new clock. Each channel's @sent
 * is then what its sender has committed. No MAC fetches a frame, and no channel's @receive
 * is called.
 */
u64 baset1_skip_run(struct baset1_skip *skip)
{
	for (const struct baset1_skip_way *way = skip->ways; way < skip->ways + 2; way++) {
		bool paused = way->sender && way->sender->mac.paused;

		if (way->sender)
			way->sender->mac.paused = true;
		skip_way(skip, way);
		if (way->sender)
			way->sender->mac.paused = paused;
	}
	return skip->now + skip->ticks;
}
