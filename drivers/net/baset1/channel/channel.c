// SPDX-License-Identifier: GPL-2.0
/* When symbols arrive: the queue, the delay, slips, and half-duplex signals that overlap.
 * Line time may wrap, so the queue compares times by their difference.
 */
#include "channel.h"

/* The most that slips add up to. Every symbol period divides it. */
#define MAX_SKEW	((int)BASET1_NS(960))

/* A new channel has no spans, no delay and no noise, and is at line time 0. */
void baset1_channel_init(struct baset1_channel *channel,
			 void (*receive)(struct baset1_channel *, const struct baset1_run *))
{
	memset(channel, 0, sizeof(*channel));
	channel->settings.snr_mdb = BASET1_NO_NOISE;
	channel->receive = receive;
}
EXPORT_SYMBOL_GPL(baset1_channel_init);

/* Queue a copy of @run, which a transmitter has committed. This takes one spare span. */
void baset1_channel_send(struct baset1_channel *channel, const struct baset1_run *run)
{
	struct baset1_span *span = baset1_channel_take_spare(channel);

	if (run->alphabet != BASET1_SILENCE)
		baset1_run_copy(run, run->count, span->symbols, 0);
	span->run = *run;
	span->run.symbols = span->symbols;
	span->run.offset = 0;
	span->next = NULL;
	if (channel->first)
		channel->last->next = span;
	else
		channel->first = span;
	channel->last = span;
	channel->sent = baset1_run_end(run);
}
EXPORT_SYMBOL_GPL(baset1_channel_send);

static void dequeue(struct baset1_channel *channel)
{
	struct baset1_span *span = channel->first;

	channel->first = span->next;
	baset1_channel_add_spare(channel, span);
}

/* Make every span a spare. */
void baset1_channel_drop_queue(struct baset1_channel *channel)
{
	while (channel->first)
		dequeue(channel);
}
EXPORT_SYMBOL_GPL(baset1_channel_drop_queue);

/**
 * baset1_channel_next() - take from the queue the next run that has arrived
 * @channel: the channel
 * @now: the receiver's line time
 * @split: also take the part that has arrived of a run that has not ended
 * @run: receives the run as it was sent; it is valid until the next baset1_channel_send()
 *
 * Return: false if nothing more has arrived.
 */
bool baset1_channel_next(struct baset1_channel *channel, u64 now, bool split,
			 struct baset1_run *run)
{
	struct baset1_run *queued;
	s64 arrived;

	if (!channel->first)
		return false;
	queued = &channel->first->run;
	if (queued->alphabet == BASET1_SILENCE || channel->settings.cut)
		channel->delay = channel->settings.delay;

	*run = *queued;
	arrived = now - channel->delay - run->start;
	if (arrived >= (s64)run->count * run->period) {
		dequeue(channel);
		return true;
	}
	if (!split || arrived < run->period)
		return false;
	run->count = (u32)arrived / run->period;
	baset1_run_skip(queued, run->count);
	return true;
}
EXPORT_SYMBOL_GPL(baset1_channel_next);

/* Clause 98's pages, and the signals at 3 GBd and above, take turns on the wire. */
static bool is_half_duplex(const struct baset1_run *run)
{
	return run->alphabet != BASET1_SILENCE &&
	       (run->period == BASET1_DME_TICKS || run->period <= BASET1_RATE_3_GBD_TICKS);
}

static void measure_gap(struct baset1_connector *connector, const struct baset1_turn *sent)
{
	const struct baset1_turn *heard = &connector->heard;
	s64 gap = max(sent->start, heard->start) - min(sent->end, heard->end);

	if (!sent->end || !heard->end)
		return;
	if (!connector->has_gap || gap < connector->least_gap)
		connector->least_gap = gap;
	connector->has_gap = true;
}

/**
 * baset1_channel_note_turns() - note what the receiver's own end has begun to send
 * @channel: the channel towards that end
 * @back: the channel from that end
 * @now: line time
 *
 * Call this for both directions before either delivers up to @now. A channel for which
 * it is never called has no overlaps, as if its receiver had an echo canceller.
 */
void baset1_channel_note_turns(struct baset1_channel *channel, const struct baset1_channel *back,
			       u64 now)
{
	struct baset1_connector *connector = &channel->connector;

	for (struct baset1_span *span = back->first; span && span->run.start < now;
	     span = span->next) {
		u64 noted = connector->sent[connector->latest].end;

		if (!is_half_duplex(&span->run) || span->run.start < noted)
			continue;
		if (span->run.start > noted)
			connector->latest = (connector->latest + 1) % BASET1_RECENT_TURNS;
		baset1_turn_add(&connector->sent[connector->latest], &span->run);
		measure_gap(connector, &connector->sent[connector->latest]);
	}
}
EXPORT_SYMBOL_GPL(baset1_channel_note_turns);

/* A half-duplex receiver has no echo canceller, so what arrives while it sends is random. */
static void garble_overlaps(struct baset1_channel *channel, struct baset1_run *run)
{
	struct baset1_connector *connector = &channel->connector;

	baset1_turn_add(&connector->heard, run);
	for (unsigned int i = 1; i <= BASET1_RECENT_TURNS; i++) {
		unsigned int oldest_first = (connector->latest + i) % BASET1_RECENT_TURNS;
		const struct baset1_turn *sent = &connector->sent[oldest_first];
		u64 start = max(sent->start, run->start), end = min(sent->end, baset1_run_end(run));

		measure_gap(connector, sent);
		if (start >= end)
			continue;
		baset1_channel_garble(channel, run, (u32)(start - run->start) / run->period,
				      DIV_ROUND_UP((u32)(end - run->start), run->period));
		/* An overlap that goes on from the last run has been counted already. */
		connector->overlaps += start != connector->overlap_end;
		connector->overlap_end = end;
	}
}

/* A receiver must get each tick once. After a change of the delay, or between the partner's
 * signal and a reflection, drop what it has heard already and fill any gap with silence.
 */
static void pass_on(struct baset1_channel *channel, struct baset1_run run)
{
	if ((s64)(baset1_run_end(&run) - channel->heard) <= 0)
		return;
	if (unlikely(run.start != channel->heard))
		channel->disturbed = baset1_run_end(&run);
	if (unlikely((s64)(run.start - channel->heard) < 0))
		baset1_run_skip(&run, DIV_ROUND_UP((u32)(channel->heard - run.start), run.period));
	if (unlikely(run.start != channel->heard)) {
		struct baset1_run gap = {
			.start = channel->heard,
			.count = run.start - channel->heard,
			.period = 1,
			.alphabet = BASET1_SILENCE,
		};

		channel->receive(channel, &gap);
	}
	if (run.count)
		channel->receive(channel, &run);
	channel->heard = baset1_run_end(&run);
}

/* A receiver counts time in symbols, so a slip moves all that follows it. Silence is
 * usually measured by a clock, and ends the skew.
 */
static void slip(struct baset1_channel *channel, const struct baset1_run *run)
{
	int count = min_t(int, channel->slip, run->count);
	int skew = channel->skew + count * (int)run->period;
	struct baset1_run repeated = *run;

	channel->slip = 0;
	channel->disturbed = baset1_run_end(run);
	if (abs(skew) > MAX_SKEW)
		return;
	repeated.start += channel->skew;
	repeated.count = max(count, 0);
	pass_on(channel, repeated);
	channel->skew = skew;
}

/* Give the receiver a run that baset1_channel_next() has taken, as the cable leaves it. */
void baset1_channel_deliver(struct baset1_channel *channel, const struct baset1_run *sent)
{
	struct baset1_run run = *sent;

	baset1_channel_count_lost(channel, sent);
	run.start += channel->delay;
	baset1_channel_damage(channel, &channel->settings, &run);
	if (is_half_duplex(&run))
		garble_overlaps(channel, &run);

	if (run.alphabet == BASET1_SILENCE && !channel->settings.counts_silence)
		channel->skew = 0;
	else if (unlikely(channel->slip))
		slip(channel, &run);
	run.start += channel->skew;
	pass_on(channel, run);
}
EXPORT_SYMBOL_GPL(baset1_channel_deliver);

/* Give the receiver, at once, a run that its own end has @sent and that a fault returns.
 * @settings describe the way to the fault and back.
 */
void baset1_channel_reflect(struct baset1_channel *channel,
			    const struct baset1_channel_settings *settings,
			    const struct baset1_run *sent)
{
	struct baset1_run run = *sent;

	baset1_channel_damage(channel, settings, &run);
	pass_on(channel, run);
}
EXPORT_SYMBOL_GPL(baset1_channel_reflect);
