// SPDX-License-Identifier: GPL-2.0
/* One direction of MultiGBASE-A, from MAC to MAC through PCS Transmit and Receive. As
 * in path.c, the times include the copies of symbols and frames.
 */
#include <stdlib.h>

#include "../bench.h"
#include "line/multigbase-a/pcs.h"

/* A frame is delivered only when the block after its /T/ has come. */
#define SLACK	(2 * MGA_LANES)

static const struct bench_code fast = { 8, 0x11d, 128, 6 }, slow = { 8, 0x11d, 130, 6 };

static const struct bench_case references[] = {
	{ "libfec-encode-128", "libfec-decode-128", &fast, .errors = 0 },
	{ NULL, "libfec-decode-128-1", &fast, .errors = 1 },
	{ NULL, "libfec-decode-128-3", &fast, .errors = 3 },
	{ "libfec-encode-130", "libfec-decode-130", &slow, .errors = 0 },
	{}
};

static const struct bench_case cases[] = {
	{ "tx-mga-2.5", "rx-mga-2.5", &fast, .line = MGA_2G5 },
	{ "tx-mga-5", "rx-mga-5", &fast, .line = MGA_5G },
	{ "tx-mga-10", "rx-mga-10", &fast, .line = MGA_10G },
	{ "tx-mga-slow", "rx-mga-slow", &slow, .line = MGA_SLOW },
	{ "tx-mga-10-precoded", "rx-mga-10-precoded", &fast, MGA_10G, .precoder = MGA_1_PLUS_D },
	{ "tx-mga-10-64", "rx-mga-10-64", &fast, MGA_10G, .load = BENCH_SMALLEST },
	{ "tx-mga-10-idle", "rx-mga-10-idle", &fast, MGA_10G, .load = BENCH_IDLE },
	{ NULL, "rx-mga-10-1", &fast, MGA_10G, .errors = 1 },
	{ NULL, "rx-mga-10-3", &fast, MGA_10G, .errors = 3 },
	{}
};

/* Page-aligned, so that the times do not depend on where the linker puts it. */
static struct {
	struct baset1_mac sender, receiver;
	struct baset1_counters counters;
	struct mga_tx tx;
	struct mga_rx rx;
	u64 now;
	u8 symbols[BENCH_BATCH * BASET1_PACKED_SIZE(MGA_MAX_SYMBOLS)] __aligned(64);
} wire __aligned(4096);

/* The superframes lie end to end, as in an AFE's ring. */
static u8 *symbols_of(u32 n)
{
	return wire.symbols + n * BASET1_PACKED_SIZE(wire.tx.path->superframe_symbols);
}

static void transmit(void)
{
	for (int n = 0; n < BENCH_BATCH; n++) {
		struct baset1_run run;

		if (wire.tx.index == wire.tx.path->superframes)
			baset1_mga_tx_begin_burst(&wire.tx, 0);
		baset1_mga_tx_superframe(&wire.tx, &run);
		baset1_run_copy(&run, run.count, symbols_of(n), 0);
	}
}

static void receive(void)
{
	const struct mga_path *path = wire.rx.path;

	for (int n = 0; n < BENCH_BATCH; n++) {
		if (wire.rx.index == path->superframes)
			baset1_mga_rx_begin_burst(&wire.rx);
		baset1_mga_rx_superframe(&wire.rx, symbols_of(n), wire.now);
		wire.now += path->superframe_symbols * path->symbol_ticks;
	}
}

/* With no precoder, the high bit of a symbol's code affects only its own octet. */
static void damage(unsigned int errors)
{
	const struct mga_path *path = wire.tx.path;
	u32 per_octet = path->alphabet == BASET1_PAM4 ? 4 : 8;

	for (u32 n = 0; n < BENCH_BATCH * path->depth; n++) {
		unsigned int places[BENCH_LONGEST_CODE];

		bench_pick_places(places, errors, path->length);
		for (unsigned int i = 0; i < errors; i++) {
			u32 octet = places[i] * path->depth + n % path->depth;
			u32 symbol = octet * per_octet + random() % per_octet;

			symbols_of(n / path->depth)[symbol / 4] ^= 2 << symbol % 4 * 2;
		}
	}
}

static struct bench_times measure(const struct bench_case *line, const struct baset1_impl *impl)
{
	static const struct bench_steps steps = { transmit, damage, receive };
	const struct mga_path *path = &baset1_mga_path_table[line->line];
	struct bench_times times;
	struct baset1_lfsr lfsr;

	memset(&wire, 0, sizeof(wire));
	baset1_lfsr_init(&lfsr, mga_prbs33_poly(BASET1_MASTER), random() | 1);
	baset1_mac_init(&wire.sender, &bench_client, impl, 0);
	baset1_mac_init(&wire.receiver, &bench_client, impl, 0);
	baset1_mga_tx_start(&wire.tx, &wire.sender, path, &lfsr, line->precoder);
	baset1_mga_rx_start(&wire.rx, &wire.receiver, &wire.counters, path, &lfsr, line->precoder,
			    false);

	times = bench_traffic(line, &steps, path->depth * MGA_BLOCKS * MGA_LANES, SLACK);

	if (wire.counters.rs_corrected_symbols != line->errors * BENCH_RUNS * path->depth ||
	    wire.counters.rs_uncorrectable_frames || wire.counters.invalid_blocks)
		bench_fail("the line was not as the case says");
	return (struct bench_times){ times.encode / path->depth, times.decode / path->depth };
}

static double line_ticks(const struct bench_case *line)
{
	const struct mga_path *path = &baset1_mga_path_table[line->line];

	return (double)MGA_CYCLE_TICKS / (path->superframes * path->depth);
}

static const struct bench_group group = { references, cases, NULL, measure, line_ticks };
BENCH_GROUP(group);
