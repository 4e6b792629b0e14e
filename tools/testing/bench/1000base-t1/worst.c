// SPDX-License-Identifier: GPL-2.0
/* The longest that a receiver takes over one section. Two ports bring a link up. In
 * each state that either enters, a copy of it hears each kind of nonsense instead.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "../bench.h"
#include "line/1000base-t1/sync.h"
#include "line/1000base-t1/training.h"

#define ROUNDS		9
#define SYMBOLS		(BENCH_BATCH * T1000_FRAME_SYMBOLS)
#define MAX_STATES	64
/* In line time, for a start-up that never ends in a link. */
#define TIMEOUT		BASET1_US(20000)

enum signal { PAM3, PAM2, ZEROS, ONES, TONE, SEND_S, SCRAMBLER, SIGNALS };

static const char *const signal_names[SIGNALS] = {
	"random PAM3", "random PAM2", "zeros", "ones", "a tone", "endless SEND_S",
	"training without InfoFields",
};

static const struct receiver {
	const char *name;
	u64 ability;
	struct baset1_config config;
} receivers[] = {
	{ "1000", BASET1_PAGE_1000BASE_T1, {} },
	{ "1000-ber", BASET1_PAGE_1000BASE_T1, { .test_mode = BASET1_TEST_MODE_BER } },
	{ "100", BASET1_PAGE_100BASE_T1, {} },
	{ "autoneg", BASET1_PAGE_100BASE_T1,
	  { .autoneg = true, .base_page = BASET1_PAGE_IEEE_802_3 | BASET1_PAGE_100BASE_T1 } },
};

struct state {
	const char *name;
	enum signal signal;
	double ns;
};

/* The signals are indexed by the receiver's role. */
static u8 signals[BASET1_ROLES][SIGNALS][BASET1_PACKED_SIZE(SYMBOLS) + sizeof(u64)];

static void make_signals(enum baset1_role role)
{
	u8 (*made)[sizeof(**signals)] = signals[role];
	struct baset1_lfsr scrambler;

	baset1_t1000_send_s(baset1_partner(role), 1, made[SEND_S], SYMBOLS);
	baset1_t1000_training_scrambler(&scrambler, baset1_partner(role), 1);
	for (u32 i = 0; i < SYMBOLS; i++) {
		baset1_symbol_set(made[PAM3], i, random() % 3 - 1);
		baset1_symbol_set(made[PAM2], i, random() % 2 ? 1 : -1);
		baset1_symbol_set(made[ONES], i, 1);
		baset1_symbol_set(made[TONE], i, i % 2 ? 1 : -1);
		baset1_symbol_set(made[SCRAMBLER], i, baset1_lfsr_next(&scrambler, 1) ? -1 : 1);
	}
}

static bool fetch(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	return false;
}

static void receive(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
}

static const struct baset1_mac_ops ops = { .fetch = fetch, .receive = receive };

static double time_section(struct baset1_port *port, const u8 *symbols)
{
	struct baset1_run run = { .start = port->heard, .symbols = symbols };
	u64 end = port->heard + BENCH_BATCH * T1000_FRAME_TICKS;
	struct baset1_run sent;
	double start;

	while (port->now < end)
		baset1_port_transmit(port, &sent, end);
	run.alphabet = BASET1_PAM3;
	run.period = baset1_port_symbol_ticks(port);
	run.count = T1000_FRAME_TICKS / run.period;

	start = bench_clock_ns();
	for (int n = 0; n < BENCH_BATCH; n++, run.offset += run.count) {
		baset1_port_receive(port, &run);
		run.start = baset1_run_end(&run);
	}
	return (bench_clock_ns() - start) / BENCH_BATCH;
}

/* A port points into itself, so its copy is put back in the same place. */
static void try_signals(struct baset1_port *port, struct state *state)
{
	static struct baset1_port saved;

	saved = *port;
	for (enum signal signal = 0; signal < SIGNALS; signal++) {
		double best = INFINITY;

		for (int round = 0; round < ROUNDS; round++) {
			best = fmin(best, time_section(port, signals[port->role][signal]));
			*port = saved;
		}
		if (best > state->ns)
			*state = (struct state){ port->state_name, signal, best };
	}
}

static struct state *find_state(struct state *states, const char *name)
{
	for (int i = 0; i < MAX_STATES; i++)
		if (!states[i].name || !strcmp(states[i].name, name))
			return &states[i];
	bench_fail("too many states");
}

static void walk_states(const struct receiver *receiver, const struct baset1_impl *impl)
{
	static struct baset1_port ports[BASET1_ROLES];
	const char *tried[BASET1_ROLES] = {};
	struct state states[MAX_STATES] = {};

	memset(ports, 0, sizeof(ports));
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		struct baset1_config config = receiver->config;

		config.type = bench_type(receiver->ability);
		config.role = role;
		config.entropy = random();
		baset1_port_init(&ports[role], config.type, &ops, impl);
		baset1_port_start(&ports[role], &config);
	}
	while (!(ports[0].status.link && ports[1].status.link) && ports[0].now < TIMEOUT) {
		bool end = ports[1].now < ports[0].now;
		struct baset1_port *port = &ports[end];
		struct baset1_run run;

		baset1_port_transmit(port, &run, port->now + BASET1_US(1));
		baset1_port_receive(&ports[!end], &run);
		if (port->state_name != tried[end])
			try_signals(port, find_state(states, port->state_name));
		tried[end] = port->state_name;
	}
	for (const struct state *state = states; state->name; state++)
		printf("%-9s %-9s %-22s %9.0f  %s\n", receiver->name, impl->name, state->name,
		       state->ns, signal_names[state->signal]);
}

void bench_worst(void)
{
	const struct baset1_impl *impl = baset1_impl_find(NULL);

	make_signals(BASET1_MASTER);
	make_signals(BASET1_SLAVE);
	printf("%-9s %-9s %-22s %9s  %s\n", "receiver", "impl", "state", "ns/3.6 us",
	       "worst signal");
	for (size_t i = 0; i < ARRAY_SIZE(receivers); i++)
		if (bench_type(receivers[i].ability))
			walk_states(&receivers[i], impl);
}
