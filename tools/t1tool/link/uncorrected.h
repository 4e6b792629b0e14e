/* SPDX-License-Identifier: GPL-2.0 */
/* A second receiver, which hears what a port does and corrects nothing. */
#ifndef T1TOOL_LINK_UNCORRECTED_H
#define T1TOOL_LINK_UNCORRECTED_H

#include "line/observer.h"
#include "line/port.h"
#include "traffic.h"

/**
 * struct uncorrected - the frames that a port would receive without its FEC; zero it to start
 * @check: counts those frames
 * @observer: gets each RS frame from the port before the FEC
 * @decoder: turns the RS frames into Ethernet frames
 */
struct uncorrected {
	struct traffic_check check;
	struct baset1_observer observer;
	struct baset1_block_decoder decoder;
};

void uncorrected_start(struct uncorrected *rx, struct baset1_port *port,
		       const struct traffic *incoming);

#endif /* T1TOOL_LINK_UNCORRECTED_H */
