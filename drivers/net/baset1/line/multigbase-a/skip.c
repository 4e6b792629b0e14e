// SPDX-License-Identifier: GPL-2.0
/* Skipping MultiGBASE-A's bursts, by whole TDD cycles: on an idle link, or from a leader that
 * is alone. A skip starts between two bursts, where no precoder or OAM symbol has a state.
 */
#include "../skip.h"
#include "phy.h"

#define CYCLE_TICKS	((u32)MGA_CYCLE_TICKS)

static bool is_steady(const struct baset1_port *port, struct baset1_steady *steady)
{
	const struct mga_phy *phy = mga_phy(port);
	const struct mga_path *path = phy->tx.path;

	if (phy->rx.lost || phy->link_fail_inhibit != U64_MAX)
		return false;
	if (!port->status.link) {
		steady->silent = port->role == BASET1_SLAVE;
		if (phy->state != (steady->silent ? MGA_SILENT : MGA_TRAINING0) ||
		    phy->rx.sync != MGA_HUNTING)
			return false;
		if (steady->silent)
			return true;
	} else if (baset1_mga_has_oam(port) &&
		   !baset1_oam_frame_repeats(port, baset1_mga_next_oam_frame)) {
		return false;
	}

	steady->since = phy->steady_since;
	steady->pattern = (struct baset1_pattern){
		.step = CYCLE_TICKS,
		.cycle = CYCLE_TICKS,
		.origin = phy->tx.cycle + phy->tx.offset,
		.aligned = true,
		.period = path->symbol_ticks,
		.parts = {
			{ 1, path->header_symbols, BASET1_PAM2 },
			{ path->superframes, path->superframe_symbols, path->alphabet },
		},
	};
	return true;
}

static void skip_transmit(struct baset1_port *port, u32 ticks)
{
	struct mga_pma_tx *tx = &mga_phy(port)->tx;
	u32 cycles = ticks / CYCLE_TICKS;
	u64 symbols = (u64)cycles * mga_payload_symbols(tx->path);

	tx->cycle += ticks;
	tx->info.bc = mga_bc_add(tx->info.bc, cycles);
	tx->prbs11 = (tx->prbs11 + cycles * tx->path->header_symbols) % MGA_PRBS11_PERIOD;
	if (tx->mode != MGA_SEND_N) {
		tx->repeats += min(cycles, U32_MAX - tx->repeats);
		baset1_mga_scrambler_skip(&tx->scrambler, symbols);
		return;
	}

	baset1_mga_scrambler_skip(&tx->pcs.modem.scrambler, symbols);
	if (baset1_mga_has_oam(port))
		baset1_oam_skip_transmit(&port->oam, cycles);
}

/* The bursts that @partner has begun and @port has not finished. Each has one OAM symbol. */
static u32 bursts_in_flight(const struct baset1_port *port, const struct baset1_port *partner,
			    u64 from)
{
	const struct mga_pma_tx *tx = &mga_phy(partner)->tx;
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;
	u64 arriving = rx->payload - mga_header_ticks(rx->path) - (port->heard - from);

	return (u32)(tx->cycle + tx->offset + CYCLE_TICKS / 2 - arriving) / CYCLE_TICKS +
	       !!tx->left;
}

static bool follows(const struct baset1_port *port, const struct baset1_port *partner, u64 from)
{
	const struct mga_pma_rx *rx = &mga_phy(port)->rx;

	if (rx->missed || rx->pcs.missed_frames || rx->pcs.stream.state != MGA_STATE_C ||
	    !baset1_monitor_is_steady(&rx->pcs.monitor, port->heard))
		return false;
	return !baset1_mga_has_oam(port) ||
	       baset1_oam_follows(&port->oam, &partner->oam, bursts_in_flight(port, partner, from),
				  true);
}

static void skip_receive(struct baset1_port *port, const struct baset1_port *partner, u64 from,
			 u32 ticks)
{
	struct mga_pma_rx *rx = &mga_phy(port)->rx;
	u32 cycles = ticks / CYCLE_TICKS;

	if (baset1_mga_has_oam(port))
		baset1_oam_skip_receive(&port->oam, &partner->oam,
					bursts_in_flight(port, partner, from), cycles,
					&port->counters);
	baset1_mga_scrambler_skip(&rx->pcs.modem.scrambler,
				  (u64)cycles * mga_payload_symbols(rx->path));
	baset1_monitor_skip(&rx->pcs.monitor, &port->counters,
			    cycles * rx->path->superframes * rx->path->depth);
	rx->bc = mga_bc_add(rx->bc, cycles);
	rx->payload += ticks;
	rx->framer.start += ticks;
	rx->last_signal += ticks;
}

const struct baset1_skip_ops baset1_mga_skip_ops = {
	.is_steady	= is_steady,
	.transmit	= skip_transmit,
	.follows	= follows,
	.receive	= skip_receive,
};
