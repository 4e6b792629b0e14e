/* SPDX-License-Identifier: GPL-2.0 */
/* Low power idle (97.3.5): sleep, quiet, refresh and wake, in each direction. */
#ifndef BASET1_T1000_LPI_H
#define BASET1_T1000_LPI_H

#include "frame.h"

/* The Refresh Monitor's window, 4.32 ms. */
#define T1000_REFRESH_LIMIT	50

struct baset1_port;

/**
 * struct t1000_lpi_tx - the transmitter's side
 * @asleep: the sleep frame has gone, and the wake frame has not
 * @link_since: line time from which the link has been up
 * @idle_since: line time from which the MAC has had nothing to send
 * @refresh: what is left of a frame period whose quiet part has gone
 */
struct t1000_lpi_tx {
	bool asleep;
	u64 link_since;
	u64 idle_since;
	struct baset1_run refresh;
};

/**
 * struct t1000_lpi_rx - the receiver's side
 * @asleep: the partner is
 * @missed: refreshes that were bad, in a row
 * @may_have_missed_sleep: the last RS frame arrived whole but unreadable, with EEE agreed
 */
struct t1000_lpi_rx {
	bool asleep;
	u32 missed;
	bool may_have_missed_sleep;
};

bool t1000_starts_with_signal(const struct t1000_symbols *symbols);

void t1000_lpi_transmit(struct baset1_port *port, struct baset1_run *run);
void t1000_lpi_receive(struct baset1_port *port);

#endif /* BASET1_T1000_LPI_H */
