// SPDX-License-Identifier: GPL-2.0
/* The format is that of draft-ietf-opsawg-pcapng, always little-endian here. */
#include "cli/message.h"
#include "pcapng.h"

#define BLOCK_SECTION		0x0a0d0d0a
#define BLOCK_INTERFACE		1
#define BLOCK_PACKET		6
/* The type, and the length at both ends. */
#define BLOCK_OVERHEAD		12

#define BYTE_ORDER_MAGIC	0x1a2b3c4d
#define VERSION_1_0		1
#define LINKTYPE_ETHERNET	1
#define CODE_COMMENT		1
#define CODE_NAME		2
#define CODE_DESCRIPTION	3
#define OPTION_END		0
#define OPTION(code, len)	((code) | (len) << 16)
#define OPTION_FLAGS		OPTION(2, 4)
#define OPTION_TSRESOL		OPTION(9, 1)
#define NANOSECONDS		9

/* The first words of a packet's block. */
enum { WORD_TYPE, WORD_TOTAL, WORD_INTERFACE, WORD_TIME_HIGH, WORD_TIME_LOW, HEAD_WORDS };

static void write_words(struct output *output, const u32 *words, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		u32 word = htole32(words[i]);

		output_write(output, &word, sizeof(word));
	}
}

static u32 padded(u32 len)
{
	return len + -len % sizeof(u32);
}

static void write_padded(struct output *output, const void *data, u32 len)
{
	output_write(output, data, len);
	output_write(output, "\0\0", padded(len) - len);
}

/* An option whose @text is NULL is left out. */
static u32 text_option_size(const char *text)
{
	return text ? sizeof(u32) + padded(strlen(text)) : 0;
}

static void write_text_option(struct output *output, u32 code, const char *text)
{
	if (!text)
		return;
	write_words(output, &(u32){ OPTION(code, strlen(text)) }, 1);
	write_padded(output, text, strlen(text));
}

/* The section's length is unknown. */
static void write_section(struct output *output)
{
	enum { TOTAL = BLOCK_OVERHEAD + 4 * sizeof(u32) };
	static const u32 block[] = {
		BLOCK_SECTION, TOTAL, BYTE_ORDER_MAGIC, VERSION_1_0, U32_MAX, U32_MAX, TOTAL
	};

	write_words(output, block, ARRAY_SIZE(block));
}

/* The snap length is unlimited. */
static void write_interface(struct output *output, const struct pcapng_interface *interface)
{
	static const u32 fields[] = { LINKTYPE_ETHERNET, 0, OPTION_TSRESOL, NANOSECONDS };
	u32 total = BLOCK_OVERHEAD + sizeof(fields) + text_option_size(interface->name) +
		    text_option_size(interface->description) + sizeof(u32);

	write_words(output, (const u32 []){ BLOCK_INTERFACE, total }, 2);
	write_words(output, fields, ARRAY_SIZE(fields));
	write_text_option(output, CODE_NAME, interface->name);
	write_text_option(output, CODE_DESCRIPTION, interface->description);
	write_words(output, (const u32 []){ OPTION_END, total }, 2);
}

static bool holds(const struct pcapng *pcapng)
{
	return pcapng->interfaces[0].held.file;
}

static void start(struct pcapng *pcapng)
{
	if (pcapng->started)
		return;
	write_section(pcapng->output);
	for (size_t i = 0; i < (holds(pcapng) ? PCAPNG_INTERFACES : 1); i++)
		write_interface(pcapng->output, &pcapng->interfaces[i]);
	pcapng->started = true;
}

void pcapng_hold(struct pcapng *pcapng)
{
	for (size_t i = 0; i < PCAPNG_INTERFACES; i++)
		output_open_scratch(&pcapng->interfaces[i].held);
}

void pcapng_write(struct pcapng *pcapng, const struct packet *packet)
{
	u64 ns = pcapng->start_ns + packet->ns;
	const u32 fields[] = { packet->interface, ns >> 32, ns, packet->len, packet->len };
	const u32 flags[] = { OPTION_FLAGS, packet->flags }, end = OPTION_END;
	u32 total = BLOCK_OVERHEAD + sizeof(fields) + padded(packet->len);
	struct output *output = pcapng->output;

	if (packet->comment)
		total += sizeof(flags) + text_option_size(packet->comment) + sizeof(end);
	if (holds(pcapng))
		output = &pcapng->interfaces[packet->interface].held;
	else
		start(pcapng);
	write_words(output, (const u32 []){ BLOCK_PACKET, total }, 2);
	write_words(output, fields, ARRAY_SIZE(fields));
	write_padded(output, packet->data, packet->len);
	if (packet->comment) {
		write_words(output, flags, ARRAY_SIZE(flags));
		write_text_option(output, CODE_COMMENT, packet->comment);
		write_words(output, &end, 1);
	}
	write_words(output, &total, 1);
}

/* Reads the @head of the next block in @held. Returns its time, or U64_MAX if there is none. */
static u64 read_head(const struct output *held, u32 *head)
{
	if (fread(head, sizeof(u32), HEAD_WORDS, held->file) == HEAD_WORDS)
		return (u64)le32toh(head[WORD_TIME_HIGH]) << 32 | le32toh(head[WORD_TIME_LOW]);
	if (ferror(held->file))
		die_errno(held->name);
	return U64_MAX;
}

static void copy_block(struct output *output, const struct output *held, const u32 *head)
{
	size_t left = le32toh(head[WORD_TOTAL]) - HEAD_WORDS * sizeof(u32);
	u8 buffer[4096];

	output_write(output, head, HEAD_WORDS * sizeof(u32));
	while (left) {
		size_t len = min(left, sizeof(buffer));

		if (fread(buffer, 1, len, held->file) != len)
			die_errno(held->name);
		output_write(output, buffer, len);
		left -= len;
	}
}

static void merge(struct pcapng *pcapng)
{
	struct pcapng_interface *interfaces = pcapng->interfaces;
	u32 heads[PCAPNG_INTERFACES][HEAD_WORDS];
	u64 times[PCAPNG_INTERFACES];

	for (size_t i = 0; i < PCAPNG_INTERFACES; i++) {
		if (fseek(interfaces[i].held.file, 0, SEEK_SET))
			die_errno(interfaces[i].held.name);
		times[i] = read_head(&interfaces[i].held, heads[i]);
	}
	while (min(times[0], times[1]) != U64_MAX) {
		size_t i = times[1] < times[0];

		copy_block(pcapng->output, &interfaces[i].held, heads[i]);
		times[i] = read_head(&interfaces[i].held, heads[i]);
	}
	for (size_t i = 0; i < PCAPNG_INTERFACES; i++)
		output_close(&interfaces[i].held);
}

void pcapng_finish(struct pcapng *pcapng)
{
	start(pcapng);
	if (holds(pcapng))
		merge(pcapng);
	output_close(pcapng->output);
}
