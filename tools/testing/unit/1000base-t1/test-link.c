// SPDX-License-Identifier: GPL-2.0
/* Two ports regain their link after any fault, at any time. */
#include "line/1000base-t1/phy.h"
#include "line/1000base-t1/sync.h"
#include "../property.h"

/* One link_fail_inhibit_timer may have to run out first. */
#define RECOVERY	T1_MS(200)
/* Longer than a start-up takes, at the turnarounds drawn here. */
#define START_UP_US	7000

static struct t1_cable cable;
static struct t1_traffic traffic;

static void draw_cable(const struct baset1_impl *master, const struct baset1_impl *slave)
{
	t1_cable_init(&cable, master, draw(0, 1) ? draw(0, 8) : draw(0, 100), &rng);
	t1_station_init(&cable.ends[BASET1_SLAVE].station, slave);
	cable.reversed = draw(0, 1);
	cable.step = draw(1500, 6000) * T1000_SYMBOL_TICKS;
}

static void draw_fastest_cable(void)
{
	draw_cable(baset1_impl_find(NULL), baset1_impl_find(NULL));
}

static void require_traffic(int round)
{
	t1_traffic_init(&traffic, &rng);
	for (int n = 0; n < 20; n++)
		t1_traffic_add(&traffic, draw(BASET1_MIN_FRAME, 1518));
	for (enum baset1_role end = 0; end < BASET1_ROLES; end++) {
		cable.ends[end].station.outgoing = &traffic;
		cable.ends[end].station.incoming = &traffic;
	}
	t1_cable_run(&cable, BASET1_US(500));
	for (enum baset1_role end = 0; end < BASET1_ROLES; end++) {
		const struct t1_station *station = &cable.ends[end].station;

		require(t1_station_intact(station) == traffic.count && !station->unexpected,
			"round %d: %u frames at end %d", round, t1_station_intact(station), end);
	}
}

static void crossing(const struct baset1_impl *master, const struct baset1_impl *slave)
{
	for (int round = 0; round < 4; round++) {
		draw_cable(master, slave);
		t1_cable_start(&cable);
		require(t1_cable_await(&cable, true, T1_MS(100)) != T1_NEVER, "round %d", round);
		require_traffic(round);
	}
}

/* A link that is up may be one whose receivers have failed (97.4.2.5). */
static bool is_working(enum baset1_role end)
{
	const struct baset1_status *status = &t1_port(&cable, end)->status;

	return status->link && status->loc_rcvr_ok && !status->hi_rfer;
}

static void require_recovery(int round)
{
	u64 limit = cable.clock + RECOVERY;

	t1_cable_run(&cable, T1_MS(1));
	while (!is_working(BASET1_MASTER) || !is_working(BASET1_SLAVE)) {
		require(cable.clock < limit, "round %d", round);
		t1_cable_step(&cable);
	}
	require_traffic(round);
}

static void glitches(void)
{
	for (int round = 0; round < 28; round++) {
		draw_fastest_cable();
		t1_cable_start(&cable);
		t1_cable_run(&cable, BASET1_US(round * START_UP_US / 28 + draw(0, 250)));
		t1_cable_glitch(&cable, draw(0, 1), draw(T1_CUT, T1_STUCK_HIGH),
				BASET1_US(draw(1, draw(0, 1) ? 20 : 500)));
		require_recovery(round);
	}
}

/* Runs of any length, offset and error measure, with no regard for the line. */
static void feed_garbage(struct baset1_port *port)
{
	static u8 symbols[BASET1_PACKED_SIZE(8 * T1000_FRAME_SYMBOLS)];
	struct baset1_run heard = { .start = port->now, .period = T1000_SYMBOL_TICKS }, sent;

	for (int runs = 0; runs < 100; runs++) {
		heard.offset = draw(0, 7);
		heard.count = draw(0, draw(0, 7 * T1000_FRAME_SYMBOLS));
		heard.alphabet = draw(0, 20) ? draw(BASET1_PAM2, BASET1_PAM3) : BASET1_SILENCE;
		heard.symbols = heard.alphabet == BASET1_SILENCE ? NULL : symbols;
		heard.mse = draw(0, 9) ? 0 : draw(0, U32_MAX);
		draw_bytes(symbols, BASET1_PACKED_SIZE(heard.offset + heard.count));
		baset1_port_receive(port, &heard);
		heard.start = baset1_run_end(&heard);

		for (u64 now = port->now; now < heard.start; now = port->now) {
			baset1_port_transmit(port, &sent, heard.start);
			require(sent.start == now && sent.count, "state %d", port->state);
		}
	}
}

/* Distinct for each state of Figures 97-25 and 97-26, and of the receiver. */
static unsigned int state_of(const struct baset1_port *port)
{
	const struct t1000_phy *phy = t1000_phy(port);

	if (port->state < BASET1_PORT_HANDSHAKE)
		return port->state;
	if (port->state == BASET1_PORT_HANDSHAKE)
		return port->state | t1000_sync(port)->state << 4;
	return port->state | phy->state << 4 | phy->rx.training.phase << 8 | phy->rx.pam3 << 12;
}

/* At each change of state the station receives garbage, and is then restored. */
static void garbage_at(const struct baset1_impl *impl, enum baset1_role end)
{
	struct t1_station *station = &cable.ends[end].station;
	unsigned int state = U32_MAX, states = 0;
	static struct t1_station saved;

	t1_cable_init(&cable, impl, 0, &rng);
	cable.step = 150 * T1000_SYMBOL_TICKS;
	t1_cable_start(&cable);
	while (cable.clock < BASET1_US(START_UP_US)) {
		t1_cable_step(&cable);
		if (state_of(&station->port) == state)
			continue;
		state = state_of(&station->port);
		states++;

		saved = *station;
		feed_garbage(&station->port);
		require(!station->unexpected, "state %#x", state);
		require(!station->port.status.loc_rcvr_ok, "state %#x", state);
		require(saved.port.status.link || !station->port.status.link, "state %#x", state);
		*station = saved;
	}
	require(station->port.status.link && states >= 12, "only %u states were met", states);
}

static void garbage(const struct baset1_impl *impl)
{
	garbage_at(impl, BASET1_MASTER);
	garbage_at(impl, BASET1_SLAVE);
}

int main(void)
{
	properties_begin();
	check_each_pair("a link comes up and carries frames both ways", crossing);
	check("a fault at any point of the start-up passes", glitches);
	check_each_impl("garbage, in each state, is never taken for a signal", garbage);
	return properties_end();
}
