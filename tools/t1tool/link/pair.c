// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "cli/message.h"
#include "dsp/cable.h"
#include "io/output.h"
#include "line/multigbase-a/phy.h"
#include "pair.h"

/* Half of the turnaround that Clause 98 bears. */
#define STEP		(BASET1_AN_TURNAROUND / 2)
/* The soft PCS's default. */
#define LPI_TIMER	BASET1_US(100)
#define TAP_PIECE	4096

/* As on the virtual cable, so that 32 m have the 160 ns of 202.7.1.6. */
#define MGA_NS_PER_METRE	5

static struct pair_end *end_of(struct baset1_mac *mac)
{
	return container_of(mac, struct pair_end, port.mac);
}

static bool fetch_frame(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	struct pair_end *end = end_of(mac);

	if (!end->outgoing.fetched)
		end->first_busy = turns_latest(&end->wire.turns)->start;
	return traffic_fetch(&end->outgoing, frame);
}

static void frame_sent(struct baset1_mac *mac, bool whole)
{
	struct pair_end *end = end_of(mac);

	end->outgoing.sent += whole;
	end->last_busy = turns_latest(&end->wire.turns)->start;
}

static void take_frame(struct baset1_mac *mac, const struct baset1_rx_frame *frame)
{
	traffic_check(&end_of(mac)->check, frame);
}

static const struct baset1_mac_ops mac_ops = {
	.fetch		= fetch_frame,
	.sent		= frame_sent,
	.receive	= take_frame,
};

/* The insertion loss at half the symbol rate stands for what an equaliser costs. */
static double loss_db(const struct link_setup *setup, u32 period)
{
	const struct pair_type *type = setup->system->data;

	return cable_loss_db(type->tool, setup->length, BASET1_TICKS_PER_NS * 1e9 / period / 2);
}

double pair_loss_db(const struct link_setup *setup)
{
	const struct pair_type *type = setup->system->data;

	if (setup->system->two_paths)
		return loss_db(setup, link_path(setup, setup->paths.sender)->symbol_ticks);
	return loss_db(setup, type->line->symbol_ticks);
}

void pair_set_snr(struct pair *pair, double snr_db)
{
	const struct link_setup *setup = pair->setup;
	bool two_paths = setup->system->two_paths;
	double loss = two_paths ? loss_db(setup, MGA_6_GBD_TICKS) : pair_loss_db(setup);
	double slow_loss = loss_db(setup, two_paths ? MGA_3_GBD_TICKS : BASET1_DME_TICKS);

	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		double own_db = setup->frames[i] ? snr_db : INFINITY;

		pair->ends[i].wire.snr_db = fmax(own_db - loss, 0);
		pair->ends[i].wire.slow_snr_db = fmax(own_db - slow_loss, 0);
	}
}

/* The host offers every speed, so that training has one to find. */
static void offer_paths(struct baset1_config *config, const struct link_paths *paths,
			unsigned int end)
{
	mga_config(config)->camera = end == LINK_CAMERA;
	mga_abilities(&config->advertised)->speeds = mga_config(config)->camera ?
							     BIT(paths->speed) :
							     MGA_ALL_SPEEDS;
	mga_abilities(&config->advertised)->precoder = mga_config(config)->camera ?
							       MGA_NO_PRECODER :
							       paths->precoder;
}

static void start_port(struct baset1_port *port, const struct link_setup *setup, unsigned int end,
		       u32 entropy)
{
	const struct pair_type *type = setup->system->data;
	enum baset1_role role = setup->roles[end];
	struct baset1_config config = {
		.role = role,
		.entropy = entropy,
		.advertised = { .eee = setup->eee, .oam = true },
		.autoneg = setup->autoneg,
		.base_page = BASET1_PAGE_IEEE_802_3 | type->line->ability |
			     (role == BASET1_MASTER ? BASET1_PAGE_MASTER : 0) |
			     (setup->insist ? BASET1_PAGE_FORCE_ROLE : 0),
	};

	if (setup->system->two_paths)
		offer_paths(&config, &setup->paths, end);
	baset1_port_init(port, type->line, &mac_ops, baset1_impl_find(NULL));
	port->controls.tx_lpi = setup->eee;
	port->controls.tx_lpi_timer = LPI_TIMER;
	baset1_port_start(port, &config);
}

struct pair *pair_new(const struct link_setup *setup, struct link_result *result)
{
	double ns_per_metre = setup->system->two_paths ? MGA_NS_PER_METRE : CABLE_NS_PER_METRE;
	struct pair *pair = calloc(1, sizeof(*pair));
	struct random random;

	if (!pair)
		die_errno("link");
	pair->setup = setup;
	random_seed(&random, setup->seed, RANDOM_ERRORS);
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		struct pair_end *end = &pair->ends[i];

		traffic_init(&end->outgoing, i, setup->size - BASET1_FCS_LEN, &random);
		end->check.traffic = &pair->ends[!i].outgoing;
		end->states.timeline = &result->ends[i].timeline;
		end->wire.delay = lround(setup->length * ns_per_metre * BASET1_TICKS_PER_NS);
		end->wire.reversed = setup->reversed;
		end->wire.shared = setup->system->two_paths;
		random_seed(&end->wire.noise.random, random_next(&random), RANDOM_NOISE);
		start_port(&end->port, setup, i, random_next(&random));
	}
	return pair;
}

void pair_free(struct pair *pair)
{
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		wire_free(&pair->ends[i].wire);
	free(pair);
}

/* MultiGBASE-A changes its rate as it trains, so all of it is saved at 6 GBd. */
static void write_symbols(const struct link_setup *setup, struct baset1_run rest)
{
	u32 times = setup->system->two_paths ? rest.period / MGA_6_GBD_TICKS : 1;
	s8 levels[TAP_PIECE];

	while (rest.count) {
		struct baset1_run piece = rest;

		piece.count = min_t(u32, rest.count, TAP_PIECE / times);
		baset1_run_unpack_repeated(&piece, times, levels);
		output_write(setup->tap, levels, piece.count * times);
		baset1_run_skip(&rest, piece.count);
	}
}

/* As on the virtual cable, a port has no latency while it negotiates. */
static void transmit(struct pair *pair, unsigned int index)
{
	const struct link_setup *setup = pair->setup;
	struct pair_end *end = &pair->ends[index];
	struct baset1_port *port = &end->port;
	u64 until = pair->clock + (baset1_port_negotiates(port) ? 0 : BASET1_US(setup->latency_us));

	while (port->now < until) {
		struct baset1_run run;

		baset1_port_transmit(port, &run, until);
		states_note(&end->states, port, &run);
		if (setup->tap && setup->tapped_end == index)
			write_symbols(setup, run);
		wire_send(&end->wire, &run);
	}
}

static void receive(struct pair *pair, unsigned int index)
{
	struct pair_end *end = &pair->ends[index];
	struct baset1_run run;

	while (wire_receive(&pair->ends[!index].wire, &end->wire, pair->clock, &run))
		baset1_port_receive(&end->port, &run);
}

void pair_step(struct pair *pair)
{
	pair->clock += STEP;
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		transmit(pair, i);
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		receive(pair, i);
}
