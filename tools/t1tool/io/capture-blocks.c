// SPDX-License-Identifier: GPL-2.0
/* The format is that of draft-ietf-opsawg-pcapng. A malformed block is passed on as it is,
 * for libpcap to refuse.
 */
#include <stdlib.h>

#include "capture-blocks.h"
#include "cli/message.h"
#include "line/mac.h"

#define BLOCK_SECTION		0x0a0d0d0a
#define BLOCK_INTERFACE		1
#define BLOCK_OLD_PACKET	2
#define BLOCK_SIMPLE_PACKET	3
#define BLOCK_PACKET		6
/* The type, and the length at both ends. */
#define MIN_BLOCK		12
/* libpcap takes no longer block of an Ethernet capture. */
#define MAX_BLOCK		BIT(24)

/* Offsets in a block. */
#define AT_LENGTH		4
#define AT_BYTE_ORDER		8
#define AT_INTERFACE_OPTIONS	16
#define AT_PACKET_INTERFACE	8
#define AT_PACKET_LENGTH	20
#define AT_PACKET_DATA		28

#define BIG_ENDIAN_FIRST	0x1a
#define OPTION_END		0
#define OPTION_FLAGS		2
#define OPTION_FCSLEN		13
#define FLAGS_ERRORS		0xff000000
#define FLAGS_FCS_LEN(flags)	((flags) >> 5 & 0xf)

/* A number of @len bytes, or 0 past the end of the block. */
static u32 number_at(const struct capture_blocks *blocks, u64 at, unsigned int len)
{
	u32 number = 0;

	for (unsigned int i = 0; i < len && at + len <= blocks->len; i++)
		number = number << 8 | blocks->data[at + (blocks->big_endian ? i : len - 1 - i)];
	return number;
}

static u64 padded(u64 len)
{
	return len + -len % sizeof(u32);
}

/* The value of the option @code among those that start @at, or 0 if there is none. */
static u32 option(const struct capture_blocks *blocks, u64 at, u32 code, unsigned int len)
{
	while (at + 2 * sizeof(u32) < blocks->len && number_at(blocks, at, 2) != OPTION_END) {
		if (number_at(blocks, at, 2) == code && number_at(blocks, at + 2, 2) == len)
			return number_at(blocks, at + 4, len);
		at += 4 + padded(number_at(blocks, at + 2, 2));
	}
	return 0;
}

static u8 *resize(const struct capture_blocks *blocks, u8 *memory, size_t size)
{
	memory = realloc(memory, size);
	if (!memory)
		die_errno(blocks->input->name);
	return memory;
}

/* The draft defines if_fcslen in bits and gives an example in octets, so either is taken. */
static void add_interface(struct capture_blocks *blocks)
{
	u8 len = option(blocks, AT_INTERFACE_OPTIONS, OPTION_FCSLEN, 1);

	blocks->interface_fcs = resize(blocks, blocks->interface_fcs, blocks->interfaces + 1);
	blocks->interface_fcs[blocks->interfaces++] = len % 8 ? len : len / 8;
}

static unsigned int interface_fcs(const struct capture_blocks *blocks, u32 interface)
{
	return interface < blocks->interfaces ? blocks->interface_fcs[interface] : 0;
}

/* A length in a packet's flags overrides its interface's. A frame that came with errors is
 * taken to end in its FCS, since a new one would make it good.
 */
static unsigned int packet_fcs(const struct capture_blocks *blocks, unsigned int interface_len)
{
	u32 len = number_at(blocks, AT_PACKET_LENGTH, 4);
	u32 flags = option(blocks, AT_PACKET_DATA + padded(len), OPTION_FLAGS, 4);

	if (flags & FLAGS_ERRORS && len >= BASET1_FCS_LEN)
		return FLAGS_FCS_LEN(flags) ?: BASET1_FCS_LEN;
	return FLAGS_FCS_LEN(flags) ?:
	       interface_fcs(blocks, number_at(blocks, AT_PACKET_INTERFACE, interface_len));
}

static void read_up_to(struct capture_blocks *blocks, size_t len)
{
	size_t got = 1;

	if (len > blocks->size) {
		blocks->data = resize(blocks, blocks->data, len);
		blocks->size = len;
	}
	while (blocks->len < len && got) {
		got = input_read(blocks->input, blocks->data + blocks->len, len - blocks->len);
		blocks->len += got;
	}
}

static void next_block(struct capture_blocks *blocks)
{
	blocks->len = 0;
	blocks->given = 0;
	read_up_to(blocks, MIN_BLOCK);
	if (number_at(blocks, 0, 4) == BLOCK_SECTION) {
		blocks->big_endian = number_at(blocks, AT_BYTE_ORDER, 1) == BIG_ENDIAN_FIRST;
		blocks->interfaces = 0;
	}
	read_up_to(blocks, min_t(u32, number_at(blocks, AT_LENGTH, 4), MAX_BLOCK));

	switch (number_at(blocks, 0, 4)) {
	case BLOCK_INTERFACE:
		add_interface(blocks);
		break;
	case BLOCK_OLD_PACKET:
		blocks->fcs_len = packet_fcs(blocks, 2);
		break;
	case BLOCK_SIMPLE_PACKET:
		blocks->fcs_len = interface_fcs(blocks, 0);
		break;
	case BLOCK_PACKET:
		blocks->fcs_len = packet_fcs(blocks, 4);
		break;
	}
}

bool capture_is_pcapng(const struct input *input)
{
	return input->head_len >= 4 && get_unaligned_le32(input->head) == BLOCK_SECTION;
}

size_t capture_blocks_read(struct capture_blocks *blocks, void *buffer, size_t size)
{
	if (blocks->given == blocks->len)
		next_block(blocks);
	size = min(size, blocks->len - blocks->given);
	memcpy(buffer, blocks->data + blocks->given, size);
	blocks->given += size;
	return size;
}

void capture_blocks_free(struct capture_blocks *blocks)
{
	free(blocks->data);
	free(blocks->interface_fcs);
}
