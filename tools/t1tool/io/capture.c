// SPDX-License-Identifier: GPL-2.0
#include <pcap/pcap.h>

#include "capture.h"
#include "cli/message.h"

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
