// SPDX-License-Identifier: GPL-2.0
/* The format is that of draft-ietf-opsawg-pcapng, always little-endian here. */
#include "pcapng.h"

#define BLOCK_SECTION		0x0a0d0d0a
#define BLOCK_INTERFACE		1
#define BLOCK_PACKET		6
/* The type, and the length at both ends. */
#define BLOCK_OVERHEAD		12

#define BYTE_ORDER_MAGIC	0x1a2b3c4d
#define VERSION_1_0		1
#define LINKTYPE_ETHERNET	1
#define OPTION_END		0
#define OPTION(code, len)	((code) | (len) << 16)
#define OPTION_COMMENT(len)	OPTION(1, len)
#define OPTION_FLAGS		OPTION(2, 4)
#define OPTION_TSRESOL		OPTION(9, 1)
#define NANOSECONDS		9

static void write_words(struct pcapng *pcapng, const u32 *words, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		u32 word = htole32(words[i]);

		output_write(pcapng->output, &word, sizeof(word));
	}
}

static u32 padded(u32 len)
{
	return len + -len % sizeof(u32);
}

static void write_padded(struct pcapng *pcapng, const void *data, u32 len)
{
	output_write(pcapng->output, data, len);
	output_write(pcapng->output, "\0\0", padded(len) - len);
}

static void write_block(struct pcapng *pcapng, u32 type, const u32 *words, size_t count)
{
	u32 total = BLOCK_OVERHEAD + count * sizeof(u32);
	u32 head[] = { type, total };

	write_words(pcapng, head, ARRAY_SIZE(head));
	write_words(pcapng, words, count);
	write_words(pcapng, &total, 1);
}

static void start(struct pcapng *pcapng)
{
	/* The section's length is unknown, and the snap length unlimited. */
	static const u32 section[] = { BYTE_ORDER_MAGIC, VERSION_1_0, U32_MAX, U32_MAX };
	static const u32 interface[] = {
		LINKTYPE_ETHERNET, 0, OPTION_TSRESOL, NANOSECONDS, OPTION_END
	};

	if (pcapng->started)
		return;
	write_block(pcapng, BLOCK_SECTION, section, ARRAY_SIZE(section));
	write_block(pcapng, BLOCK_INTERFACE, interface, ARRAY_SIZE(interface));
	pcapng->started = true;
}

void pcapng_write(struct pcapng *pcapng, const struct packet *packet)
{
	u32 comment_len = packet->comment ? strlen(packet->comment) : 0;
	u64 ns = pcapng->start_ns + packet->ns;
	const u32 fields[] = { 0, ns >> 32, ns, packet->len, packet->len };
	const u32 options[] = { OPTION_FLAGS, packet->flags, OPTION_COMMENT(comment_len) };
	const u32 end = OPTION_END;
	u32 total = BLOCK_OVERHEAD + sizeof(fields) + padded(packet->len);

	if (packet->comment)
		total += sizeof(options) + padded(comment_len) + sizeof(end);
	start(pcapng);
	write_words(pcapng, (const u32 []){ BLOCK_PACKET, total }, 2);
	write_words(pcapng, fields, ARRAY_SIZE(fields));
	write_padded(pcapng, packet->data, packet->len);
	if (packet->comment) {
		write_words(pcapng, options, ARRAY_SIZE(options));
		write_padded(pcapng, packet->comment, comment_len);
		write_words(pcapng, &end, 1);
	}
	write_words(pcapng, &total, 1);
}

void pcapng_finish(struct pcapng *pcapng)
{
	start(pcapng);
	output_close(pcapng->output);
}
