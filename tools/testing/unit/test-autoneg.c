// SPDX-License-Identifier: GPL-2.0
/* Clause 98 ends well whenever the ends start, and whatever happens to its pages.
 *
 * Usage: test-autoneg [all]
 * Every round negotiates. Only some go on to a link, unless all are asked for.
 *
 * slow-arguments: all
 * slow-timeout: 1200
 */
#include <stdio.h>

#include "property.h"

#define ROUNDS		1000
#define NEXT_PAGES	4

static struct t1_cable cable;
static unsigned int link_every = 50;

static struct baset1_port *port_at(enum baset1_role end)
{
	return t1_port(&cable, end);
}

/* Up to 40 m, and up to the turnaround that an AFE may have. */
static void draw_cable(void)
{
	t1_cable_init(&cable, baset1_impl_find(NULL), 0, &rng);
	cable.reversed = draw(0, 1);
	cable.delay = draw(0, BASET1_NS(234));
	for (int end = 0; end < BASET1_ROLES; end++)
		cable.ends[end].turnaround = draw(0, 1) * draw(0, BASET1_AN_TURNAROUND / 2);
}

static u64 draw_page(void)
{
	return (draw(0, 1) ? T1_BOTH_SPEEDS : BASET1_PAGE_100BASE_T1) |
	       (draw(0, 1) ? BASET1_PAGE_MASTER : 0);
}

static bool is_negotiating(void)
{
	return baset1_port_negotiates(port_at(0)) || baset1_port_negotiates(port_at(1));
}

/* Calls @each before every step, and returns how long it took. */
static u64 negotiate(unsigned int round, void (*each)(void), u64 limit)
{
	u64 start = cable.clock;

	while (is_negotiating()) {
		require(cable.clock - start < limit, "round %u", round);
		if (each)
			each();
		t1_cable_step(&cable);
	}
	return cable.clock - start;
}

static void require_agreement(unsigned int round)
{
	const struct baset1_port *one = port_at(0), *other = port_at(1);
	u64 common = one->config.base_page & other->config.base_page;

	require(one->type->speed == (common & BASET1_PAGE_1000BASE_T1 ? 1000 : 100) &&
		other->type == one->type && other->role != one->role, "round %u", round);
	if (round % link_every)
		return;
	t1_cable_fault(&cable, T1_NO_FAULT);
	require(t1_cable_await(&cable, true, T1_MS(200)) != T1_NEVER, "round %u", round);
}

/* Half of the offsets lie within a few pages, where the first ones collide. */
static void start_offsets(void)
{
	u64 longest = 0;

	for (unsigned int round = 0; round < ROUNDS; round++) {
		u32 step;

		draw_cable();
		step = cable.step;
		t1_cable_advertise(&cable, 0, draw_page());
		t1_cable_run(&cable, BASET1_US(draw(0, round % 2 ? 20 : 1000)));
		cable.step = draw(0, BASET1_US(2));
		t1_cable_step(&cable);
		cable.step = step;
		t1_cable_advertise(&cable, 1, draw_page());

		longest = max(longest, negotiate(round, NULL, T1_MS(10)));
		require_agreement(round);
	}
	printf("# the longest took %llu us\n", longest / BASET1_US(1));
}

/* Give both ends the same nonce, until either has sent a page. */
static void copy_nonce(void)
{
	struct baset1_port *one = port_at(0), *other = port_at(1);

	if (other->state != BASET1_PORT_HANDSHAKE || one->state != BASET1_PORT_HANDSHAKE ||
	    baset1_arbitration(other)->turns.sent[0] || baset1_arbitration(one)->turns.sent[0])
		return;
	baset1_arbitration(other)->tx_page = baset1_arbitration(one)->tx_page;
	other->an.base_page = one->an.base_page;
}

static void equal_nonces(void)
{
	for (unsigned int round = 0; round < ROUNDS; round++) {
		u64 page = draw_page();

		draw_cable();
		t1_cable_advertise(&cable, 0, page);
		t1_cable_advertise(&cable, 1, page);
		negotiate(round, copy_nonce, T1_MS(10));
		require_agreement(round);
	}
}

/* Garble about one page in four. */
static void jam(void)
{
	for (int end = 0; end < BASET1_ROLES; end++)
		cable.ends[end].fault = draw(0, 11) ? T1_NO_FAULT : T1_JAMMED;
}

/* An end that misses all of the last acknowledgments leaves the other to time out. */
static void damaged_pages(void)
{
	u64 bad_pages = 0, timeouts = 0;

	for (unsigned int round = 0; round < ROUNDS / 4; round++) {
		draw_cable();
		t1_cable_advertise(&cable, 0, draw_page());
		t1_cable_advertise(&cable, 1, draw_page());
		timeouts += negotiate(round, jam, T1_MS(500)) > T1_MS(97);
		require_agreement(round);
		bad_pages += port_at(0)->counters.an_bad_pages;
	}
	printf("# %llu bad pages at one end; %llu rounds timed out\n", bad_pages, timeouts);
	require(bad_pages > ROUNDS / 8, "%llu", bad_pages);
}

static struct client {
	u64 pages[NEXT_PAGES];
	unsigned int count;
	unsigned int loaded;
	unsigned int received;
	u64 last_pages;
	u64 last_retries;
} clients[BASET1_ROLES];

static u64 page_of(const struct client *client, unsigned int index)
{
	return index < client->count ? client->pages[index] : BASET1_PAGE_NULL_MESSAGE;
}

/* Each client checks a page as it arrives, and takes its time to load the next. */
static void serve_clients(void)
{
	for (int end = 0; end < BASET1_ROLES; end++) {
		struct client *client = &clients[end];
		struct baset1_port *port = port_at(end);
		u64 page = port->an.partner_next_page & ~(BASET1_PAGE_ACK | BASET1_PAGE_TOGGLE);

		if (port->counters.an_retries != client->last_retries) {
			client->last_retries = port->counters.an_retries;
			client->received = 0;
			client->loaded = 0;
		}
		if (port->counters.an_pages != client->last_pages) {
			client->last_pages = port->counters.an_pages;
			require(!client->received ||
				page == page_of(&clients[!end], client->received - 1),
				"page %u is %#llx", client->received, page);
			client->received++;
		}
		if (client->loaded < client->received && !draw(0, 30)) {
			port->an.next_page = page_of(client, client->loaded++);
			port->an.next_page_loaded = true;
		}
	}
}

static void draw_client(enum baset1_role end)
{
	struct client *client = &clients[end];

	*client = (struct client){ .count = draw(0, NEXT_PAGES) };
	draw_bytes(client->pages, sizeof(client->pages));
	for (unsigned int i = 0; i < client->count; i++) {
		client->pages[i] &= BASET1_PAGE_MASK &
				    ~(BASET1_PAGE_ACK | BASET1_PAGE_TOGGLE | BASET1_PAGE_NEXT);
		client->pages[i] |= i + 1 < client->count ? BASET1_PAGE_NEXT : 0;
	}
	t1_cable_advertise(&cable, end, draw_page() | (client->count ? BASET1_PAGE_NEXT : 0) |
				       (draw(0, 1) ? BASET1_PAGE_ASYM_PAUSE : 0));
}

static void next_pages(void)
{
	for (unsigned int round = 0; round < ROUNDS / 4; round++) {
		unsigned int pages;

		draw_cable();
		draw_client(0);
		draw_client(1);
		negotiate(round, serve_clients, T1_MS(50));
		pages = 1 + max(clients[0].count, clients[1].count);
		require(clients[0].received == pages && clients[1].received == pages,
			"round %u", round);
		require_agreement(round);
	}
}

static void hear_foreign_runs(struct baset1_port *port)
{
	static const u32 periods[] = { 1, 2, 8, 90, BASET1_DME_TICKS, 4800 };
	static u8 symbols[T1_RUN_SIZE];
	struct baset1_run heard = { .start = port->heard, .symbols = symbols }, sent;

	draw_bytes(symbols, sizeof(symbols));
	for (int runs = 0; runs < 100; runs++) {
		heard.period = periods[draw(0, ARRAY_SIZE(periods) - 1)];
		heard.count = draw(0, min(T1_FRAME_SYMBOLS, BASET1_US(20) / heard.period));
		heard.alphabet = draw(BASET1_SILENCE, BASET1_PAM3);
		while (port->now < baset1_run_end(&heard)) {
			baset1_port_transmit(port, &sent, baset1_run_end(&heard));
			require(sent.count && sent.period == baset1_port_symbol_ticks(port),
				"in %s", port->state_name);
		}
		if (heard.period == baset1_port_symbol_ticks(port))
			heard.alphabet = BASET1_SILENCE;
		baset1_port_receive(port, &heard);
		heard.start = baset1_run_end(&heard);
	}
	require(!port->status.link || port->config.loopback, "in %s", port->state_name);
}

/* At each change of state the station receives such runs, and is then restored. */
static void foreign_runs_under(const struct baset1_config *config)
{
	struct t1_station *station = &cable.ends[draw(0, 1)].station;
	static struct t1_station saved;
	const char *state = NULL;

	draw_cable();
	cable.ends[0].config = *config;
	cable.ends[1].config = *config;
	t1_cable_start(&cable);
	for (bool last = false; !last; t1_cable_step(&cable)) {
		last = station->port.state >= BASET1_PORT_LINK_GOOD;
		require(cable.clock < T1_MS(100), "in %s", state);
		if (station->port.state_name == state && !last)
			continue;
		state = station->port.state_name;
		saved = *station;
		hear_foreign_runs(&station->port);
		*station = saved;
	}
}

static void foreign_runs(void)
{
	for (const struct baset1_type *const *type = baset1_types; *type; type++) {
		const struct baset1_config configs[] = {
			{ .type = *type },
			{ .type = *type, .loopback = true },
			{ .type = *type, .test_mode = (*type)->speed == 1000 ? 7 : 5 },
			{ .autoneg = true, .base_page = (*type)->ability | BASET1_PAGE_IEEE_802_3 },
		};

		for (int i = 0; (*type)->ability && i < 4 * ARRAY_SIZE(configs); i++)
			foreign_runs_under(&configs[i / 4]);
	}
}

int main(int argc, char **argv)
{
	if (argc > 2 || (argc == 2 && strcmp(argv[1], "all"))) {
		fprintf(stderr, "Usage: test-autoneg [all]\n");
		return 2;
	}
	if (argc == 2)
		link_every = 1;

	properties_begin();
	check("ends that start up to 1 ms apart agree", start_offsets);
	check("ends with equal nonces agree", equal_nonces);
	check("ends agree though pages are damaged", damaged_pages);
	check("next pages arrive in order, once each", next_pages);
	check("runs of another symbol period keep no link up, in any state", foreign_runs);
	return properties_end();
}
