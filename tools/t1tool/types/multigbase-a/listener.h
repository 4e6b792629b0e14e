/* SPDX-License-Identifier: GPL-2.0 */
#ifndef T1TOOL_MGA_LISTENER_H
#define T1TOOL_MGA_LISTENER_H

#include "decode/receiver.h"
#include "line/multigbase-a/format.h"

/* At 6 GBd, so many symbols hold an edge of a burst and the superframe beside it. */
#define MGA_SURE_OF_A_BURST	(MGA_CYCLE_TICKS + 2 * MGA_MAX_SYMBOLS)

extern const struct listener mga_listener;
extern const struct burst_slicer mga_bursts;

#endif /* T1TOOL_MGA_LISTENER_H */
