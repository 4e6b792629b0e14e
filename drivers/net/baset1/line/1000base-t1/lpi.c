// SPDX-License-Identifier: GPL-2.0
/* Every frame period of PAM3 passes through here, since any may begin or end
 * LPI. Each frame and each refresh carries one OAM symbol.
 */
#include "../port.h"

#define CYCLE_FRAMES	24
/* Noise makes no run of one level this long, so a frame that ends in one was cut short. */
#define CUT_SYMBOLS	32

/* Tables 97-3 and 97-4, in whole frames. @role is the transmitter's. */
static bool is_refresh_frame(enum baset1_role role, u64 pfc)
{
	u32 place;

	div_u64_rem(pfc, CYCLE_FRAMES * T1000_PARTIAL_FRAMES, &place);
	return place == (role == BASET1_MASTER ? 23 : 12) * T1000_PARTIAL_FRAMES;
}

/* The count is a multiple of 15, so it is odd just when it is 15 modulo 30. */
static bool is_wake_frame(enum baset1_role role, u64 pfc)
{
	return (pfc & 1) == (role == BASET1_MASTER);
}

static u16 next_oam_symbol(struct baset1_port *port)
{
	struct baset1_oam *oam = &port->oam;

	if (baset1_oam_frame_due(oam)) {
		oam->sent.health = t1000_health(port);
		/* Without OAM a PHY sends zeros, but EEE needs the health (97.3.8). */
		if (baset1_port_has_oam(port))
			baset1_oam_next_frame(oam, port->status.link, &port->counters);
		else if (baset1_port_has_eee(port))
			baset1_oam_next_health_frame(oam);
	}
	return baset1_oam_transmit(oam);
}

/* Assert Low Power Idle, as a MAC would; but either end's health may forbid it. */
static bool wants_lpi(struct baset1_port *port)
{
	struct t1000_lpi_tx *lpi = &port->t1000.lpi;

	if (!port->status.link)
		lpi->link_since = port->now + T1000_FRAME_TICKS;
	if (!port->status.link || baset1_mac_has_work(&port->mac)) {
		lpi->idle_since = port->now + T1000_FRAME_TICKS;
		return false;
	}
	return port->controls.tx_lpi &&
	       port->now >= lpi->link_since + port->controls.tx_lpi_link_wait &&
	       port->now >= lpi->idle_since + port->controls.tx_lpi_timer &&
	       port->oam.sent.health != BASET1_HEALTH_LEAVE_LPI &&
	       port->oam.heard.health != BASET1_HEALTH_LEAVE_LPI;
}

static void send_quiet(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_phy *phy = &port->t1000;
	u32 count = T1000_FRAME_SYMBOLS;

	if (is_refresh_frame(port->role, phy->pfc)) {
		count = T1000_REFRESH_START;
		phy->lpi.refresh.start = run->start;
		t1000_tx_zeros(&phy->tx, next_oam_symbol(port), &phy->lpi.refresh);
		baset1_run_skip(&phy->lpi.refresh, count);
	} else {
		t1000_scrambler_skip(&phy->tx.scrambler, 1);
	}
	baset1_port_silence(port, run, run->start + count * T1000_SYMBOL_TICKS);
	port->counters.tx_lpi_ticks += T1000_FRAME_TICKS;
}

/* Figure 97-14, for one frame period. Sleep and wake both wait for a wake frame. */
void t1000_lpi_transmit(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_phy *phy = &port->t1000;
	struct t1000_lpi_tx *lpi = &phy->lpi;
	bool wanted = baset1_port_has_eee(port) && wants_lpi(port);
	bool change = wanted != lpi->asleep && is_wake_frame(port->role, phy->pfc);

	port->status.tx_lpi = lpi->asleep || change;
	if (change) {
		t1000_tx_control(&phy->tx, wanted ? BASET1_GMII_LPI : BASET1_GMII_IDLE,
				 next_oam_symbol(port), run);
		lpi->asleep = wanted;
		port->counters.tx_lpi_sleeps += wanted;
		port->counters.tx_lpi_wakes += !wanted;
	} else if (lpi->asleep) {
		send_quiet(port, run);
	} else {
		t1000_tx_frame(&phy->tx, next_oam_symbol(port), run);
	}
}

/* 3B2T never sends (0,0), so half of its symbols or more are not 0. We ask for a
 * quarter of the first 256.
 */
bool t1000_starts_with_signal(const struct t1000_symbols *symbols)
{
	const u8 *bytes = t1000_symbols_at(symbols, 0);
	unsigned int levels = 0;

	for (size_t i = 0; i < 64; i += 8)
		levels += hweight64(get_unaligned_le64(bytes + i) & baset1_every_byte(0x55));
	return levels >= 64;
}

static bool refresh_is_flat(const struct t1000_symbols *symbols)
{
	const u8 *bytes = t1000_symbols_at(symbols, T1000_REFRESH_START);

	return !memchr_inv(bytes, (bytes[0] & 3) * 0x55, BASET1_PACKED_SIZE(T1000_REFRESH_SYMBOLS));
}

static void take_oam_symbol(struct baset1_port *port, bool good)
{
	const struct t1000_frame *frame = &port->t1000.rx.pcs.frame;

	if (baset1_port_has_oam(port) || baset1_port_has_eee(port))
		baset1_oam_receive(&port->oam, good ? t1000_frame_oam(frame) : BASET1_OAM_LOST,
				   &port->counters);
}

static void took_frame(struct baset1_port *port, bool good)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;

	take_oam_symbol(port, good);
	rx->lpi.may_have_missed_sleep = !good && baset1_port_has_eee(port) &&
					rx->watchdog.length < CUT_SYMBOLS;
	if (rx->pcs.heard_sleep && baset1_port_has_eee(port)) {
		rx->lpi = (struct t1000_lpi_rx){ .asleep = true };
		t1000_rx_pause_monitor(&rx->pcs);
		port->counters.rx_lpi_sleeps++;
	}
}

static void take_refresh(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;
	bool good;

	/* The signal is gone, which ends the link and is no error. */
	if (refresh_is_flat(&rx->framer.symbols)) {
		rx->watchdog.tripped = true;
		return;
	}

	good = t1000_rx_refresh(&rx->pcs, &rx->framer.symbols);
	take_oam_symbol(port, good);
	rx->lpi.missed = good ? 0 : rx->lpi.missed + 1;
	port->counters.rx_lpi_bad_refreshes += !good;
	if (rx->lpi.missed == T1000_REFRESH_LIMIT)
		rx->refresh_lost = true;
}

/* Figure 97-12, for the frame period that the framer holds. */
void t1000_lpi_receive(struct baset1_port *port)
{
	struct t1000_pma_rx *rx = &port->t1000.rx;
	const struct t1000_symbols *symbols = &rx->framer.symbols;
	bool refresh;

	if (!rx->lpi.asleep) {
		took_frame(port, t1000_rx_frame(&rx->pcs, symbols, rx->framer.start));
		return;
	}

	/* A wake frame that was never tried must not count as a bad refresh. */
	refresh = is_refresh_frame(baset1_partner(port->role), rx->pfc);
	if (refresh)
		rx->pcs.monitor.behind = false;

	/* Any good frame wakes us, in case the wake frame itself was lost. */
	if (t1000_starts_with_signal(symbols) &&
	    t1000_rx_wake(&rx->pcs, symbols, rx->framer.start)) {
		rx->lpi.asleep = false;
		port->counters.rx_lpi_wakes++;
		took_frame(port, true);
		return;
	}

	if (refresh)
		take_refresh(port);
	else
		t1000_scrambler_skip(&rx->pcs.scrambler, 1);
	port->counters.rx_lpi_ticks += T1000_FRAME_TICKS;
}
