/* SPDX-License-Identifier: GPL-2.0 */
/* Writes Ethernet frames as pcapng, which libpcap can only read. */
#ifndef T1TOOL_PCAPNG_H
#define T1TOOL_PCAPNG_H

#include "output.h"

/* Bits of the option epb_flags. */
#define PCAPNG_HAS_FCS		(4U << 5)
#define PCAPNG_CRC_ERROR	BIT(24)
#define PCAPNG_TOO_LONG		BIT(25)
#define PCAPNG_TOO_SHORT	BIT(26)
#define PCAPNG_PREAMBLE_ERROR	BIT(30)
#define PCAPNG_SYMBOL_ERROR	BIT(31)

#define PCAPNG_INTERFACES	2

/* A @comment is there if, and only if, @flags are. @interface is 0 unless pcapng_hold() was called.
 */
struct packet {
	const u8 *data;
	u32 len;
	u64 ns;
	u32 flags;
	const char *comment;
	unsigned int interface;
};

/* @name and @description may be NULL. @held is a temporary file of the interface's packets. */
struct pcapng_interface {
	const char *name;
	const char *description;
	struct output held;
};

/* Nothing is written before the first frame, or pcapng_finish(). @start_ns, which counts from
 * 1970, is added to each packet's time.
 */
struct pcapng {
	struct output *output;
	u64 start_ns;
	bool started;
	struct pcapng_interface interfaces[PCAPNG_INTERFACES];
};

/* Gives the capture %PCAPNG_INTERFACES interfaces in place of one. The packets of each must come
 * in order of time, but one may be any time ahead of another. pcapng_finish() merges them, so
 * nothing is written before that, and the names may be set late.
 */
void pcapng_hold(struct pcapng *pcapng);
void pcapng_write(struct pcapng *pcapng, const struct packet *packet);
void pcapng_finish(struct pcapng *pcapng);

#endif /* T1TOOL_PCAPNG_H */
