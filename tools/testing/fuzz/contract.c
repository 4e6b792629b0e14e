// SPDX-License-Identifier: GPL-2.0
#include "contract.h"

#include <linux/baset1/afe.h>

static bool has_only_levels(const struct baset1_run *run)
{
	u8 symbols[BASET1_PACKED_SIZE(BASET1_MAX_RUN)] = {};
	u8 no_level = 0;

	baset1_run_copy(run, run->count, symbols, 0);
	for (u32 i = 0; i < run->count / BASET1_SYMBOLS_PER_BYTE; i++)
		no_level |= symbols[i] >> 1 & ~symbols[i];
	return !(no_level & 0x55);
}

void require_valid_run(const struct baset1_port *port, const struct baset1_run *run, u64 start)
{
	require(run->start == start && run->count && baset1_run_end(run) == port->now);
	if (run->alphabet == BASET1_SILENCE)
		return;
	require(!port->controls.tx_disable && port->state != BASET1_PORT_OFF);
	require(run->count <= BASET1_MAX_RUN);
	require(run->alphabet == BASET1_PAM4 || has_only_levels(run));
}

void require_valid_state(const struct baset1_port *port)
{
	const struct baset1_counters *counters = &port->counters;

	require(port->state_name);
	require(port->status.link == (baset1_port_reason(port) == BASET1_REASON_NONE));
	require(!port->status.link || port->state >= BASET1_PORT_LINK_GOOD);
	require(counters->rs_corrected_frames <= counters->rs_corrected_symbols);
	require(counters->rs_corrected_symbols <= counters->rs_corrected_bits);
	require(counters->rfer_errors <= counters->rs_uncorrectable_frames);
	require(counters->tx_lpi_wakes <= counters->tx_lpi_sleeps);
	require(counters->rx_lpi_wakes <= counters->rx_lpi_sleeps);
}
