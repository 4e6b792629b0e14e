/* SPDX-License-Identifier: GPL-2.0 */
/* What a pcapng file declares about each frame's FCS, which libpcap does not pass on. */
#ifndef T1TOOL_CAPTURE_BLOCKS_H
#define T1TOOL_CAPTURE_BLOCKS_H

#include "input.h"

/**
 * struct capture_blocks - a reader between the file and libpcap; starts as zeros and @input
 * @input: the file
 * @data: the present block
 * @size: the room in @data
 * @len: the bytes in @data
 * @given: how many of them libpcap has had
 * @big_endian: the byte order of the present section
 * @interface_fcs: the octets of FCS that each interface of the section declares
 * @interfaces: how many there are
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

/* The input must have been peeked at. */
bool capture_is_pcapng(const struct input *input);
/* Never reads past the end of a block, so the latest packet is the one that libpcap has. */
size_t capture_blocks_read(struct capture_blocks *blocks, void *buffer, size_t size);
void capture_blocks_free(struct capture_blocks *blocks);

#endif /* T1TOOL_CAPTURE_BLOCKS_H */
