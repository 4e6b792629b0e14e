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
#define OPTION_TSRESOL		(9 | 1 << 16)	/* its code and length */
#define NANOSECONDS		9

static void write_words(struct pcapng *pcapng, const u32 *words, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		u32 word = htole32(words[i]);

		output_write(pcapng->output, &word, sizeof(word));
	}
}

/* A block of @count fixed @words, then @len bytes of @data. */
static void write_block(struct pcapng *pcapng, u32 type, const u32 *words, size_t count,
			const void *data, u32 len)
{
	u32 padding = -len % sizeof(u32);
	u32 total = BLOCK_OVERHEAD + count * sizeof(u32) + len + padding;
	u32 head[] = { type, total };

	write_words(pcapng, head, ARRAY_SIZE(head));
	write_words(pcapng, words, count);
	output_write(pcapng->output, data, len);
	output_write(pcapng->output, "\0\0", padding);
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
	write_block(pcapng, BLOCK_SECTION, section, ARRAY_SIZE(section), "", 0);
	write_block(pcapng, BLOCK_INTERFACE, interface, ARRAY_SIZE(interface), "", 0);
	pcapng->started = true;
}

void pcapng_write(struct pcapng *pcapng, const u8 *frame, u32 len, u64 ns)
{
	const u32 packet[] = { 0, ns >> 32, ns, len, len };

	start(pcapng);
	write_block(pcapng, BLOCK_PACKET, packet, ARRAY_SIZE(packet), frame, len);
}

void pcapng_finish(struct pcapng *pcapng)
{
	start(pcapng);
	output_close(pcapng->output);
}
