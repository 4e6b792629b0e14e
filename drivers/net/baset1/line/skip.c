// SPDX-License-Identifier: GPL-2.0
/* The part of a skip that all PHY types share. */
#include "skip.h"

/* No stage remembers a signal, or its own start, for this long in what it sends. */
#define ALONE_AFTER	BASET1_US(31000)

/* Patterns. */

/* The ticks from the start of a cycle to @time. */
static u32 phase_of(const struct baset1_pattern *pattern, u64 time)
{
	u32 rest;

	if (time >= pattern->origin) {
		div_u64_rem(time - pattern->origin, pattern->cycle, &rest);
		return rest;
	}
	div_u64_rem(pattern->origin - time, pattern->cycle, &rest);
	return rest ? pattern->cycle - rest : 0;
}

/* The start of the first cycle from @time on. */
u64 baset1_pattern_next_cycle(const struct baset1_pattern *pattern, u64 time)
{
	return time + (pattern->cycle - phase_of(pattern, time)) % pattern->cycle;
}

/* The symbols of @part in the first @ticks from the start of a cycle. */
static u32 symbols_within(const struct baset1_pattern *pattern, unsigned int part, u32 ticks)
{
	u32 size = pattern->parts[part].runs * pattern->parts[part].count;
	u32 rest = ticks % pattern->cycle / pattern->period;

	for (unsigned int i = 0; i < part; i++)
		rest -= min(rest, pattern->parts[i].runs * pattern->parts[i].count);
	return ticks / pattern->cycle * size + min(rest, size);
}

/* The symbols of @part in the @ticks from line time @from on. */
u32 baset1_pattern_symbols(const struct baset1_pattern *pattern, unsigned int part, u64 from,
			   u32 ticks)
{
	u32 phase = phase_of(pattern, from);

	return symbols_within(pattern, part, phase + ticks) - symbols_within(pattern, part, phase);
}

/* The port. */

static bool tc10_is_steady(const struct baset1_port *port)
{
	const struct baset1_tc10 *tc10 = &port->tc10;

	return !tc10->sending && (port->controls.tc10 || !tc10->wup_due) &&
	       (tc10->state == BASET1_TC10_NORMAL || tc10->state == BASET1_TC10_SLEEP);
}

static bool link_is_idle(const struct baset1_port *port)
{
	return port->state == BASET1_PORT_LINK_GOOD && port->status.loc_rcvr_ok &&
	       port->status.rem_rcvr_ok && !port->status.hi_rfer && !port->controls.tx_disable &&
	       !baset1_mac_sending(&port->mac) && !port->mac.rx.len && !port->mac.observer;
}

/* After a handshake a timer runs, so only a port that has none is alone in LINK_GOOD_CHECK. */
static bool is_alone(const struct baset1_port *port)
{
	if (port->state != BASET1_PORT_HANDSHAKE &&
	    (port->state != BASET1_PORT_LINK_GOOD_CHECK || port->type->handshake ||
	     port->config.autoneg))
		return false;
	return port->now - port->entered >= ALONE_AFTER &&
	       !baset1_port_lately(port, port->last_signal, ALONE_AFTER);
}

/* Whether the port is off, asleep, alone or on an idle link. If so, this fills in @steady. */
bool baset1_port_is_steady(const struct baset1_port *port, struct baset1_steady *steady)
{
	*steady = (struct baset1_steady){ .until = baset1_tc10_timer(port) };
	steady->silent = port->state == BASET1_PORT_OFF || port->state == BASET1_PORT_SLEEP;
	if (port->state == BASET1_PORT_OFF)
		return true;
	if (!tc10_is_steady(port))
		return false;
	if (port->state == BASET1_PORT_SLEEP)
		return true;

	if (!port->stage || !port->stage->skip ||
	    !(port->status.link ? link_is_idle(port) : is_alone(port)) ||
	    !port->stage->skip->is_steady(port, steady))
		return false;
	if (port->controls.tx_disable)
		steady->pattern.step = 0;
	return true;
}

/* Both ports are steady, and @port has a link. */
bool baset1_port_follows(const struct baset1_port *port, const struct baset1_port *partner,
			 u64 from)
{
	return partner->status.link && partner->stage == port->stage &&
	       port->stage->skip->follows(port, partner, from);
}

void baset1_port_skip_transmit(struct baset1_port *port, u32 ticks)
{
	port->stage->skip->transmit(port, ticks);
	port->now += ticks;
}

/* Measure what lies between @port->heard and @end of the cycle that starts at @start. */
static void measure_cycle(struct baset1_port *port, const struct baset1_pattern *pattern,
			  u64 start, u64 end)
{
	for (unsigned int i = 0; i < BASET1_PATTERN_PARTS; i++) {
		for (u32 left = pattern->parts[i].runs; left; left--) {
			struct baset1_run run = {
				.start = start,
				.count = pattern->parts[i].count,
				.period = pattern->period,
				.mse = port->mse,
			};

			start = baset1_run_end(&run);
			if (start <= port->heard || run.start >= end)
				continue;
			if (start > end)
				run.count = (u32)(end - run.start) / run.period;
			port->last_signal = baset1_run_end(&run);
			if (run.start < port->heard)
				baset1_run_skip(&run, (u32)(port->heard - run.start) / run.period);
			baset1_mse_measure(&port->mse_meter, &run, port->status.link);
		}
	}
}

/* A window of the meter ends with a run, so its fill at the start of a cycle soon repeats.
 * Brent's method finds that repetition, and all but the last of its rounds are left out.
 */
static void measure(struct baset1_port *port, const struct baset1_pattern *pattern, u64 start,
		    u64 end)
{
	struct baset1_mse_meter *meter = &port->mse_meter;
	u32 mark = U32_MAX, cycles = 0, limit = 1;

	while (start < end) {
		measure_cycle(port, pattern, start, end);
		start += pattern->cycle;
		cycles++;
		if (meter->symbols == mark && start < end) {
			u32 round = cycles * pattern->cycle, rounds = (u32)(end - start) / round;
			u32 ticks = rounds ? (rounds - 1) * round : 0;

			start += ticks;
			meter->start += ticks;
			mark = U32_MAX;
			limit = 0;
		} else if (cycles == limit) {
			mark = meter->symbols;
			cycles = 0;
			limit *= 2;
		}
	}
}

/**
 * baset1_port_skip_receive() - take a signal without its symbols
 * @port: a port that is off or asleep, or that follows @partner
 * @partner: the sender
 * @pattern: what it sends
 * @from: the line time at which it sent the first symbol that @port has yet to hear
 * @ticks: whole steps of @pattern
 * @mse: what the AFE would report
 */
void baset1_port_skip_receive(struct baset1_port *port, const struct baset1_port *partner,
			      const struct baset1_pattern *pattern, u64 from, u32 ticks, u32 mse)
{
	if (port->status.link)
		port->stage->skip->receive(port, partner, from, ticks);
	/* A sleeping port times each burst, and must not take the skip for one long burst. */
	if (port->state == BASET1_PORT_SLEEP)
		port->tc10.signal_since += ticks;
	port->mse = mse;
	measure(port, pattern, port->heard - phase_of(pattern, from), port->heard + ticks);
	port->heard += ticks;
}

/* OAM, while each end repeats one frame. */

/* Whether making the next frame would change nothing. */
bool baset1_oam_frame_repeats(const struct baset1_port *port, baset1_oam_maker_t *make)
{
	struct baset1_counters counters = {};
	struct baset1_oam trial;

	memcpy(&trial, &port->oam, sizeof(trial));
	make(port, &trial, &counters);
	return !memcmp(&trial, &port->oam, sizeof(trial));
}

static void hear_oam(struct baset1_oam *oam, const struct baset1_oam *partner, u32 in_flight,
		     u32 symbols, struct baset1_counters *counters)
{
	u32 length = baset1_oam_length(partner);
	u32 index = (partner->tx_index + length - in_flight % length) % length;

	for (; symbols; symbols--) {
		if (counters)
			baset1_oam_receive(oam, partner->tx_symbols[index], counters);
		else
			baset1_oam_overhear(oam, partner->tx_symbols[index]);
		if (++index == length)
			index = 0;
	}
}

/* Whether a frame's worth of the partner's symbols would leave @oam as it is. */
bool baset1_oam_follows(const struct baset1_oam *oam, const struct baset1_oam *partner,
			u32 in_flight, bool agreed)
{
	struct baset1_counters counters = {};
	struct baset1_oam trial;

	memcpy(&trial, oam, sizeof(trial));
	hear_oam(&trial, partner, in_flight, baset1_oam_length(oam), agreed ? &counters : NULL);
	return !memcmp(&trial, oam, sizeof(trial)) && !counters.oam_bad_frames &&
	       !oam->heard.lps && !oam->heard.wur;
}

void baset1_oam_skip_receive(struct baset1_oam *oam, const struct baset1_oam *partner,
			     u32 in_flight, u32 symbols, struct baset1_counters *counters)
{
	if (counters)
		counters->oam_frames += symbols / baset1_oam_length(oam);
	hear_oam(oam, partner, in_flight, symbols % baset1_oam_length(oam), counters);
}
