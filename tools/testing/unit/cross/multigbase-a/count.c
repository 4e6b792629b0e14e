// SPDX-License-Identifier: GPL-2.0
#include "../count.h"
#include "line/multigbase-a/pcs.h"

u32 run_path(u32 speed)
{
	struct baset1_lfsr lfsr = { mga_prbs33_poly(BASET1_MASTER), 1 };
	const struct mga_path *path = baset1_mga_path_table;
	static struct mga_tx tx;
	static struct mga_rx rx;
	struct baset1_run run;

	while (path->speed != speed)
		if (++path == baset1_mga_path_table + MGA_PATHS)
			return 0;
	baset1_mga_tx_start(&tx, &station, path, &lfsr, MGA_NO_PRECODER);
	baset1_mga_rx_start(&rx, &station, &rx_counters, path, &lfsr, MGA_NO_PRECODER, false);

	for (int n = 0; n < RS_FRAMES; n += path->depth) {
		mark_tx();
		baset1_mga_tx_superframe(&tx, &run);
		mark_rx();
		baset1_mga_rx_superframe(&rx, run.symbols, 0);
		mark_end();
	}
	return RS_FRAMES * MGA_BLOCKS * MGA_LANES;
}
