// SPDX-License-Identifier: GPL-2.0
/* Blocks from a real 10GBASE-R link, whose payloads are those of 64B/65B. Each file
 * has a block a line, and holds one frame of the capture beside it.
 */
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "../../../../kunit/multigbase-a/loop.h"
#include "../property.h"

#define FILES		2
#define MOST_BLOCKS	1024
#define PCAP_HEADER	24
#define RECORD_HEADER	16

static struct t1_station station;
static struct t1_traffic traffic;
static struct mga_loop loop;
static struct mga_block blocks[FILES][MOST_BLOCKS];
static u32 counts[FILES];

static const char *path_of(const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/samples/10gbase-r/%s", getenv("BASET1_EXTRA"), name);
	return path;
}

static FILE *open_sample(const char *name)
{
	FILE *file = fopen(path_of(name), "r");

	require(file, "%s: %m", path_of(name));
	return file;
}

static void read_blocks(u32 n, const char *name)
{
	FILE *file = open_sample(name);
	unsigned int header;
	bool whole;
	u64 octets;

	while (counts[n] < MOST_BLOCKS && fscanf(file, "%1u %16llx ", &header, &octets) == 2)
		blocks[n][counts[n]++] = (struct mga_block){ __builtin_bswap64(octets), header };
	whole = feof(file);
	fclose(file);
	require(whole, "%s, line %u", name, counts[n] + 1);
}

static void read_samples(void)
{
	FILE *file = open_sample("frames-with-fcs.pcap");
	size_t size = fread(traffic.pool, 1, sizeof(traffic.pool), file), at = PCAP_HEADER;

	fclose(file);
	for (u32 n = 0; n < FILES; n++) {
		const u8 *record = traffic.pool + at;
		u32 len = get_unaligned_le32(record + 8);

		require(len < BASET1_MAX_FRAME / FILES, "frame %u has %u octets", n + 1, len);
		traffic.frames[n] = (struct baset1_tx_frame){ record + RECORD_HEADER, len, true };
		at += RECORD_HEADER + len;
	}
	require(at == size, "the capture is not of %u frames", FILES);
	traffic.count = FILES;
	read_blocks(0, "wfm1.blocks65.txt");
	read_blocks(1, "wfm2.blocks65.txt");
}

static void start(const struct baset1_impl *impl, const struct mga_path *path)
{
	t1_station_init(&station, impl);
	station.incoming = &traffic;
	mga_loop_start(&loop, path, &station, &station, MGA_NO_PRECODER);
}

static void decode(const struct baset1_impl *impl)
{
	for (const struct mga_path *path = baset1_mga_path_table;
	     path < baset1_mga_path_table + MGA_PATHS; path++) {
		start(impl, path);
		for (u32 file = 0; file < FILES; file++) {
			for (u32 done = 0; done < counts[file];) {
				mga_loop_send(&loop);
				for (u32 n = 0; n < mga_loop_blocks(&loop) && done < counts[file];)
					mga_loop_put_block(&loop, n++, blocks[file][done++]);
				mga_loop_seal(&loop);
				mga_loop_hear(&loop);
			}
		}
		require(t1_station_intact(&station) == FILES && !station.unexpected &&
			!t1_station_refused(&station) && !station.port.counters.invalid_blocks,
			"%u Mb/s: %u frames", path->speed, t1_station_intact(&station));
	}
}

/* The blocks are compared from the /S/ on. The MAC computes the FCS itself. */
static void encode(const struct baset1_impl *impl)
{
	static struct t1_traffic one = { .count = 1 };

	for (u32 file = 0; file < FILES; file++) {
		const struct mga_block *want = blocks[file], *end = want + counts[file];

		while (want < end && want->payload == 0x1e)
			want++;
		start(impl, &baset1_mga_path_table[MGA_10G]);
		one.frames[0].data = traffic.frames[file].data;
		one.frames[0].len = traffic.frames[file].len - BASET1_FCS_LEN;
		station.outgoing = &one;
		while (mga_loop_busy(&loop)) {
			mga_loop_pass(&loop, 1, 0);
			for (u32 n = 0; n < mga_loop_blocks(&loop); n++, want++) {
				struct mga_block got = mga_loop_block(&loop, n);

				require(want < end && got.payload == want->payload &&
					got.control == want->control, "file %u, line %td", file + 1,
					want - blocks[file] + 1);
			}
		}
	}
}

int main(void)
{
	if (!getenv("BASET1_EXTRA") || access(path_of(""), F_OK)) {
		puts("1..0 # SKIP needs EXTRA=DIR with DIR/samples/10gbase-r");
		return EXIT_SUCCESS;
	}
	properties_begin();
	check("the samples can be read", read_samples);
	check_each_impl("their blocks decode to their two frames, with good FCS", decode);
	check_each_impl("their frames encode to the same blocks", encode);
	return properties_end();
}
