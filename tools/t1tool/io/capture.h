/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a pcap or pcapng file, and refuses what a line could not carry. */
#ifndef T1TOOL_IO_CAPTURE_H
#define T1TOOL_IO_CAPTURE_H

#include "input.h"
#include "line/mac.h"

/**
 * struct capture_blocks - sits between a pcapng file and libpcap, to learn what the file
 *	declares about each FCS, which libpcap does not pass on. Starts as zeros and @input.
 * @input: the file
 * @data: the present block
 * @size: the room in @data
 * @len: the bytes in @data
 * @given: how many of them libpcap has had
 * @big_endian: the byte order of the present section
 * @interface_fcs: the octets of FCS that each interface of the section declares
 * @interfaces: the length of @interface_fcs
 * @fcs_len: the octets of FCS that the latest packet ends in
 */
struct capture_blocks {
	struct input *input;
	u8 *data;
	size_t size;
	size_t len;
	size_t given;
	bool big_endian;
	u8 *interface_fcs;
	size_t interfaces;
	unsigned int fcs_len;
};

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

/* Opens the capture and reads its first frame. */
void capture_open(struct capture *capture, struct input *input);
void capture_next(struct capture *capture);
/* Goes back to the first frame. The input must not be a pipe. */
void capture_rewind(struct capture *capture);
void capture_close(struct capture *capture);

#endif /* T1TOOL_IO_CAPTURE_H */
