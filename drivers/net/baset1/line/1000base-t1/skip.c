// SPDX-License-Identifier: GPL-2.0
/* Skipping an idle 1000BASE-T1 link, by whole frame periods. Each direction sends either
 * idle frames or the quiet and refreshes of LPI.
 */
#include "../skip.h"
#include "phy.h"

/* The frame periods from the one with @pfc to the next that ends in a refresh of @role's. */
static u32 until_refresh(enum baset1_role role, u64 pfc)
{
	return (t1000_refresh_frame(role) + T1000_LPI_FRAMES - t1000_lpi_place(pfc)) %
	       T1000_LPI_FRAMES;
}

/* The OAM symbols that a transmitter of @role sends in @frames periods from @pfc on. */
static u32 oam_symbols(enum baset1_role role, bool asleep, u64 pfc, u32 frames)
{
	if (!asleep)
		return frames;
	return (frames + T1000_LPI_FRAMES - 1 - until_refresh(role, pfc)) / T1000_LPI_FRAMES;
}

static bool is_steady(const struct baset1_port *port, struct baset1_steady *steady)
{
	const struct t1000_phy *phy = t1000_phy(port);
	struct baset1_pattern *pattern = &steady->pattern;
	u64 sleep;

	if (!port->status.link || phy->lpi.refresh.count ||
	    !baset1_oam_frame_repeats(port, baset1_t1000_next_oam_frame))
		return false;

	steady->since = phy->steady_since;
	*pattern = (struct baset1_pattern){
		.step = T1000_FRAME_TICKS,
		.cycle = T1000_FRAME_TICKS,
		.origin = port->now,
		.period = T1000_SYMBOL_TICKS,
		.parts = { { 1, T1000_FRAME_SYMBOLS, BASET1_PAM3 } },
	};
	sleep = baset1_port_has_eee(port) ? baset1_t1000_lpi_time(port) : U64_MAX;
	if (!phy->lpi.asleep) {
		steady->until = min(steady->until, sleep);
		return true;
	}

	pattern->cycle *= T1000_LPI_FRAMES;
	pattern->origin += until_refresh(port->role, phy->pfc) * T1000_FRAME_TICKS +
			   T1000_REFRESH_START * T1000_SYMBOL_TICKS;
	pattern->parts[0].count = T1000_REFRESH_SYMBOLS;
	return sleep <= port->now;
}

static void skip_transmit(struct baset1_port *port, u32 ticks)
{
	struct t1000_phy *phy = t1000_phy(port);
	u32 frames = ticks / T1000_FRAME_TICKS;

	baset1_oam_skip_transmit(&port->oam,
				 oam_symbols(port->role, phy->lpi.asleep, phy->pfc, frames));
	baset1_t1000_scrambler_skip(&phy->tx.scrambler, frames);
	phy->pfc += frames * T1000_PARTIAL_FRAMES;
	if (phy->lpi.asleep)
		port->counters.tx_lpi_ticks += ticks;
}

static u32 frames_in_flight(const struct baset1_port *partner, u64 from)
{
	return (u32)(partner->now - from) / T1000_FRAME_TICKS;
}

/* The OAM symbols that the receiver will take in the next @frames periods. */
static u32 oam_symbols_to_come(const struct baset1_port *port, u32 frames)
{
	const struct t1000_pma_rx *rx = &t1000_phy(port)->rx;

	return oam_symbols(baset1_partner(port->role), rx->lpi.asleep, rx->pfc, frames);
}

static bool follows(const struct baset1_port *port, const struct baset1_port *partner, u64 from)
{
	const struct t1000_pma_rx *rx = &t1000_phy(port)->rx;
	const struct t1000_phy *sender = t1000_phy(partner);
	struct t1000_scrambler scrambler = rx->pcs.scrambler;
	u32 frames = frames_in_flight(partner, from);
	bool agreed = t1000_counts_oam(port);

	if (rx->framer.filled || from + frames * T1000_FRAME_TICKS != partner->now ||
	    rx->lpi.asleep != sender->lpi.asleep || rx->lpi.missed || rx->refresh_lost ||
	    !baset1_monitor_is_steady(&rx->pcs.monitor, port->heard))
		return false;

	baset1_t1000_scrambler_skip(&scrambler, frames);
	if (t1000_scrambler_mask(&scrambler) != t1000_scrambler_mask(&sender->tx.scrambler))
		return false;
	return (!agreed && !port->controls.tc10) ||
	       baset1_oam_follows(&port->oam, &partner->oam, oam_symbols_to_come(port, frames),
				  agreed);
}

static void skip_receive(struct baset1_port *port, const struct baset1_port *partner, u64 from,
			 u32 ticks)
{
	struct t1000_pma_rx *rx = &t1000_phy(port)->rx;
	u32 frames = ticks / T1000_FRAME_TICKS;
	bool agreed = t1000_counts_oam(port);

	if (agreed || port->controls.tc10)
		baset1_oam_skip_receive(&port->oam, &partner->oam,
					oam_symbols_to_come(port, frames_in_flight(partner, from)),
					oam_symbols_to_come(port, frames),
					agreed ? &port->counters : NULL);
	baset1_t1000_scrambler_skip(&rx->pcs.scrambler, frames);
	rx->pfc += frames * T1000_PARTIAL_FRAMES;
	if (rx->lpi.asleep)
		port->counters.rx_lpi_ticks += ticks;
	else
		baset1_monitor_skip(&rx->pcs.monitor, &port->counters, frames);
}

const struct baset1_skip_ops baset1_t1000_skip_ops = {
	.is_steady	= is_steady,
	.transmit	= skip_transmit,
	.follows	= follows,
	.receive	= skip_receive,
};
