// SPDX-License-Identifier: GPL-2.0
/* The whole path, through the calls that the kernel makes, between two ports
 * that have trained. Each side's time includes the copy that its client makes:
 * of symbols into the AFE's buffer, and of a frame into a packet buffer.
 */
#include <stdlib.h>

#include "bench.h"

/* A case names its PHY type by that type's bit of a base page. */
#define GIGABIT		BASET1_PAGE_1000BASE_T1
#define FAST		BASET1_PAGE_100BASE_T1

static const struct bench_code code = { 9, 0x211, 450, 44 };

static const struct bench_case references[] = {
	{ "libfec-encode", "libfec-decode", &code, .errors = 0 },
	{ NULL, "libfec-decode-22", &code, .errors = 22 },
	{}
};

static const struct bench_case cases[] = {
	{ "tx", "rx", &code, .line = GIGABIT },
	{ "tx-64", "rx-64", &code, .line = GIGABIT, .load = BENCH_SMALLEST },
	{ "tx-idle", "rx-idle", &code, .line = GIGABIT, .load = BENCH_IDLE },
	{ "tx-training", "rx-training", &code, .line = GIGABIT, .load = BENCH_TRAINING },
	{ NULL, "rx-1", &code, .line = GIGABIT, .errors = 1 },
	{ NULL, "rx-22", &code, .line = GIGABIT, .errors = 22 },
	{ "tx-100", "rx-100", &code, .line = FAST },
	{ "tx-100-idle", "rx-100-idle", &code, .line = FAST, .load = BENCH_IDLE },
	{}
};

static struct end {
	struct baset1_port port;
	struct baset1_run runs[BENCH_BATCH];
	u8 symbols[BENCH_BATCH][BASET1_PACKED_SIZE(T1000_FRAME_SYMBOLS)];
} ends[BASET1_ROLES];

static void transmit_runs(struct end *from, int count)
{
	for (int n = 0; n < count; n++) {
		struct baset1_run *run = &from->runs[n];

		baset1_port_transmit(&from->port, run, from->port.now + T1000_FRAME_TICKS);
		baset1_run_copy(run, run->count, from->symbols[n], 0);
		run->symbols = from->symbols[n];
		run->offset = 0;
	}
}

static void receive_runs(const struct end *from, struct end *to, int count)
{
	for (int n = 0; n < count; n++)
		baset1_port_receive(&to->port, &from->runs[n]);
}

static void transmit(void)
{
	transmit_runs(&ends[BASET1_MASTER], BENCH_BATCH);
}

static void receive(void)
{
	receive_runs(&ends[BASET1_MASTER], &ends[BASET1_SLAVE], BENCH_BATCH);
}

/* Six line symbols make an RS symbol, and a pair that is negated is another pair. */
static void damage(unsigned int errors)
{
	for (int n = 0; n < BENCH_BATCH; n++) {
		u8 *symbols = ends[BASET1_MASTER].symbols[n];
		unsigned int places[T1000_RS_LENGTH];

		bench_pick_places(places, errors, T1000_RS_LENGTH);
		for (unsigned int done = 0; done < errors; done++) {
			u32 pair = 6 * places[done] + 2 * (random() % 3);

			for (u32 i = pair; i < pair + 2; i++)
				baset1_symbol_set(symbols, i, -baset1_symbol_get(symbols, i));
		}
	}
}

/* A master that then hears nothing more goes on training until maxwait ends. */
static bool is_training(void)
{
	return !strcmp(ends[BASET1_MASTER].port.state_name, "TRAINING") &&
	       !strcmp(ends[BASET1_SLAVE].port.state_name, "TRAINING");
}

static bool has_reached(enum bench_load load)
{
	if (load == BENCH_TRAINING)
		return is_training();
	return ends[0].port.status.link && ends[1].port.status.link;
}

const struct baset1_type *bench_type(u64 ability)
{
	u64 page = BASET1_PAGE_IEEE_802_3 | ability;

	return baset1_resolve_type(page, page);
}

static void train(const struct bench_case *line, const struct baset1_impl *impl)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++) {
		/* The settings with which the kernel's ports start. */
		struct baset1_config config = {
			.role = role, .entropy = random(), .advertised.oam = true
		};

		memset(&ends[role], 0, sizeof(*ends));
		baset1_port_init(&ends[role].port, bench_type(line->line), &bench_client, impl);
		baset1_port_start(&ends[role].port, &config);
	}
	while (!has_reached(line->load)) {
		bool behind = ends[1].port.now < ends[0].port.now;

		if (ends[behind].port.now > BASET1_US(100000))
			bench_fail("the link does not come up");
		transmit_runs(&ends[behind], 1);
		receive_runs(&ends[behind], &ends[!behind], 1);
	}
}

static struct bench_times measure(const struct bench_case *line, const struct baset1_impl *impl)
{
	static const struct bench_steps steps = { transmit, damage, receive };
	const struct baset1_port *to = &ends[BASET1_SLAVE].port;
	struct bench_times times;

	train(line, impl);
	times = bench_traffic(line, &steps, T1000_FRAME_TICKS / to->type->octet_ticks, 0);

	if (!has_reached(line->load) || !to->status.loc_rcvr_ok || to->counters.bad_ssds ||
	    to->counters.rs_corrected_symbols != line->errors * BENCH_RUNS ||
	    to->counters.rs_uncorrectable_frames)
		bench_fail("the line was not as the case says");
	return times;
}

static bool is_built(const struct bench_case *line)
{
	return bench_type(line->line);
}

static double line_ticks(const struct bench_case *line)
{
	return T1000_FRAME_TICKS;
}

static const struct bench_group group = { references, cases, is_built, measure, line_ticks };
BENCH_GROUP(group);
