/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CROSS_COUNT_H
#define CROSS_COUNT_H

#include "line/port.h"

#define RS_FRAMES	100

extern struct baset1_counters rx_counters;
extern struct baset1_mac station;

void mark_tx(void);
void mark_rx(void);
void mark_end(void);

/* From a PHY type that has a path of @speed Mb/s. Returns the octets carried, or 0 for none. */
u32 run_path(u32 speed);
#pragma weak run_path

#endif /* CROSS_COUNT_H */
