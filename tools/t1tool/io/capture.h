/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a pcap or pcapng file, and refuses what a line could not carry. */
#ifndef T1TOOL_CAPTURE_H
#define T1TOOL_CAPTURE_H

#include "capture-blocks.h"
#include "line/mac.h"

struct pcap;

/**
 * struct capture - a file of Ethernet frames
 * @name: for messages
 * @input: the file
 * @blocks: follows a pcapng file
 * @pcap: libpcap's reader
 * @frame: the present frame, valid until capture_next()
 * @frames: how many have been read, that one included
 * @ended: there is no present frame
 */
struct capture {
	const char *name;
	struct input *input;
	struct capture_blocks blocks;
	struct pcap *pcap;
	struct baset1_tx_frame frame;
	u64 frames;
	bool ended;
};

/* It starts at the first frame. */
void capture_open(struct capture *capture, struct input *input);
void capture_next(struct capture *capture);
/* Go on with the first frame again. The input is no pipe. */
void capture_rewind(struct capture *capture);
void capture_close(struct capture *capture);

#endif /* T1TOOL_CAPTURE_H */
