// SPDX-License-Identifier: GPL-2.0
#include <pcap/pcap.h>
#include <stdlib.h>

#include "capture.h"
#include "cli/message.h"
#include "line/mac.h"

/* The format is that of draft-ietf-opsawg-pcapng. A malformed block is passed on as it is,
 * for libpcap to refuse.
 */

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

/* The input must have been peeked at. */
static bool capture_is_pcapng(const struct input *input)
{
	return input->head_len >= 4 && get_unaligned_le32(input->head) == BLOCK_SECTION;
}

/* Never reads past the end of a block, so the latest packet is the one that libpcap has. */
static size_t capture_blocks_read(struct capture_blocks *blocks, void *buffer, size_t size)
{
	if (blocks->given == blocks->len)
		next_block(blocks);
	size = min(size, blocks->len - blocks->given);
	memcpy(buffer, blocks->data + blocks->given, size);
	blocks->given += size;
	return size;
}

static void capture_blocks_free(struct capture_blocks *blocks)
{
	free(blocks->data);
	free(blocks->interface_fcs);
}

static ssize_t read_input(void *cookie, char *buffer, size_t size)
{
	struct capture *capture = cookie;

	if (capture->blocks.input)
		return capture_blocks_read(&capture->blocks, buffer, size);
	return input_read(capture->input, buffer, size);
}

/* Not fdopen(), which would miss the bytes that have been peeked at. */
static struct pcap *open_pcap(struct capture *capture)
{
	struct input *input = capture->input;
	char error[PCAP_ERRBUF_SIZE];
	struct pcap *pcap;
	FILE *file;

	input_peek(input);
	if (!input->head_len)
		die(input->name, "the file is empty");

	capture->blocks = (struct capture_blocks){
		.input = capture_is_pcapng(input) ? input : NULL,
	};
	file = fopencookie(capture, "r", (cookie_io_functions_t){ .read = read_input });
	if (!file)
		die_errno(input->name);
	pcap = pcap_fopen_offline(file, error);
	if (!pcap)
		die(input->name, "not a whole pcap or pcapng capture: %s", error);
	return pcap;
}

/* libpcap tells its errors apart only by their text. */
static noreturn void die_unreadable(const struct capture *capture)
{
	const char *error = pcap_geterr(capture->pcap);

	if (strstr(error, "different from the type"))
		die(capture->name,
		    "its interfaces have mixed link types; extract the Ethernet frames first");
	if (strstr(error, "different from the snapshot length"))
		die(capture->name,
		    "its interfaces have mixed snap lengths; convert it with 'editcap -F pcap'");
	die(capture->name, "cannot read frame %llu: %s", capture->frames + 1, error);
}

static void check_link_type(const struct capture *capture)
{
	int type = pcap_datalink(capture->pcap);

	if (type != DLT_EN10MB)
		die(capture->name, "the link type is %s, not Ethernet",
		    pcap_datalink_val_to_description_or_dlt(type));
}

/* A pcap file declares the FCS beside its link type, in units of 16 bits. */
static bool declares_fcs(const struct capture *capture)
{
	u32 extension = pcap_datalink_ext(capture->pcap);
	unsigned int len = LT_FCS_LENGTH_PRESENT(extension) ? 2 * LT_FCS_LENGTH(extension) :
							      capture->blocks.fcs_len;

	if (len && len != BASET1_FCS_LEN)
		die(capture->name, "frame %llu declares an FCS of %u octets, and Ethernet's has %u",
		    capture->frames, len, BASET1_FCS_LEN);
	return len;
}

static void check_length(const struct capture *capture, const struct pcap_pkthdr *header)
{
	u32 fcs_len = capture->frame.has_fcs ? BASET1_FCS_LEN : 0;
	u32 len = max(header->len, header->caplen);

	if (len < fcs_len)
		die(capture->name, "frame %llu is shorter than the FCS that it declares",
		    capture->frames);
	if (len > BASET1_MAX_FRAME + fcs_len)
		die(capture->name,
		    "frame %llu is too long, %u octets where the limit is %u; it may be an offload frame, so capture with TSO, GSO and GRO off",
		    capture->frames, len, BASET1_MAX_FRAME + fcs_len);
	if (header->caplen < len)
		die(capture->name,
		    "frame %llu was cut short by the snap length, to %u of %u octets",
		    capture->frames, header->caplen, len);
}

void capture_next(struct capture *capture)
{
	struct pcap_pkthdr *header;
	int result = pcap_next_ex(capture->pcap, &header, &capture->frame.data);

	if (result == PCAP_ERROR)
		die_unreadable(capture);
	/* Only after a read has libpcap seen a pcapng file's other interfaces. */
	check_link_type(capture);
	capture->ended = result == PCAP_ERROR_BREAK;
	if (capture->ended)
		return;

	capture->frames++;
	capture->frame.has_fcs = declares_fcs(capture);
	check_length(capture, header);
	capture->frame.len = header->caplen;
}

void capture_open(struct capture *capture, struct input *input)
{
	*capture = (struct capture){ .name = input->name, .input = input };
	capture->pcap = open_pcap(capture);
	capture_next(capture);
}

void capture_rewind(struct capture *capture)
{
	capture_close(capture);
	input_rewind(capture->input);
	capture->pcap = open_pcap(capture);
	capture_next(capture);
}

void capture_close(struct capture *capture)
{
	pcap_close(capture->pcap);
	capture_blocks_free(&capture->blocks);
}
