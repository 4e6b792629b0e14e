/* SPDX-License-Identifier: GPL-2.0 */
/* Writes Ethernet frames as pcapng, which libpcap can only read. */
#ifndef T1TOOL_PCAPNG_H
#define T1TOOL_PCAPNG_H

#include "output.h"

/* Nothing is written before the first frame, or pcapng_finish(). */
struct pcapng {
	struct output *output;
	bool started;
};

void pcapng_write(struct pcapng *pcapng, const u8 *frame, u32 len, u64 ns);
void pcapng_finish(struct pcapng *pcapng);

#endif /* T1TOOL_PCAPNG_H */
