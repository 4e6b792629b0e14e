// SPDX-License-Identifier: GPL-2.0
/* Makes seeded inputs for the tests of t1tool, on standard output.
 *
 *   frames SEED COUNT LENGTH	a pcap of random frames
 *   zeros SEED COUNT LENGTH	the same, but zero after the Ethernet header
 *   damage SEED ERRORS FIRST COUNT
 *				standard input, with that many bad RS symbols in
 *				each of COUNT RS frames from FIRST on
 *   noise SEED COUNT LEVELS	symbols of 2 or 3 levels, or 8 for valid 3B2T pairs
 *   page SEED SILENCE BITS	that much silence, and a Clause 98 page of 48 bits;
 *				bit 48 spoils its CRC
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEADER_OCTETS	14
#define PAGE_BITS	48
#define RS_LENGTH	450
#define RS_SYMBOL_PAIRS	3

static const signed char pairs[8][2] = {
	{ -1, -1 }, { -1, 0 }, { 0, -1 }, { 1, -1 }, { 0, 1 }, { -1, 1 }, { 1, 1 }, { 1, 0 },
};

static unsigned int below(unsigned int limit)
{
	return lrand48() / 16 % limit;
}

static void write_frames(long count, uint32_t length, uint32_t random_octets)
{
	const struct {
		uint32_t magic;
		uint16_t version[2];
		uint32_t unused[2], snap_length, link_type;
	} file = { 0xa1b2c3d4, { 2, 4 }, {}, 262144, 1 };
	const uint32_t record[] = { 0, 0, length, length };

	fwrite(&file, sizeof(file), 1, stdout);
	while (count--) {
		fwrite(record, sizeof(record), 1, stdout);
		for (uint32_t i = 0; i < length; i++)
			putchar(i < random_octets ? below(256) : 0);
	}
}

/* Each of the pairs may change, and at least one does. */
static void damage_symbol(signed char symbol[RS_SYMBOL_PAIRS][2])
{
	signed char before[RS_SYMBOL_PAIRS][2];

	memcpy(before, symbol, sizeof(before));
	while (!memcmp(before, symbol, sizeof(before)))
		for (int i = 0; i < RS_SYMBOL_PAIRS; i++)
			memcpy(symbol[i], pairs[below(8)], 2);
}

static void damage(long errors, long first, long count)
{
	signed char frame[RS_LENGTH][RS_SYMBOL_PAIRS][2];

	for (long n = 0; fread(frame, sizeof(frame), 1, stdin); n++) {
		long left = n >= first && n - first < count ? errors : 0;

		for (int i = 0; i < RS_LENGTH; i++) {
			if (below(RS_LENGTH - i) < left) {
				damage_symbol(frame[i]);
				left--;
			}
		}
		fwrite(frame, sizeof(frame), 1, stdout);
	}
}

static void write_noise(long count, long levels)
{
	for (long i = 0; i < count; i++) {
		if (levels == 2)
			putchar(below(2) ? 1 : -1);
		else if (levels == 3)
			putchar((int)below(3) - 1);
		else if (i % 2)
			fwrite(pairs[below(8)], 2, 1, stdout);
	}
}

/* Encode a page as 98.2.1.1 does, a position at a time. */
static void write_page(long silence, uint64_t bits)
{
	static const char changes_in_delimiter[] = "01101011000111100010100111";
	int level = below(2) ? 1 : -1;
	uint16_t crc = 0;

	while (silence--)
		putchar(0);
	for (const char *change = changes_in_delimiter; *change; change++)
		putchar(level = *change == '1' ? -level : level);
	for (int i = 0; i < PAGE_BITS + 16; i++) {
		int bit = (i < PAGE_BITS ? bits >> i : crc >> 15) & 1;

		crc = crc << 1 ^ (bit != crc >> 15 ? 0x8005 : 0);
		if (i == PAGE_BITS)
			bit ^= bits >> PAGE_BITS & 1;
		putchar(level = -level);
		putchar(level = bit ? -level : level);
	}
	putchar(-level);
	putchar(-level);
}

int main(int argc, char **argv)
{
	long long number[4] = {};

	if (argc < 5 || argc > 6)
		return 2;
	for (int i = 2; i < argc; i++)
		number[i - 2] = strtoll(argv[i], NULL, 0);
	srand48(number[0]);

	if (!strcmp(argv[1], "frames"))
		write_frames(number[1], number[2], number[2]);
	else if (!strcmp(argv[1], "zeros"))
		write_frames(number[1], number[2], HEADER_OCTETS);
	else if (!strcmp(argv[1], "damage"))
		damage(number[1], number[2], number[3]);
	else if (!strcmp(argv[1], "noise"))
		write_noise(number[1], number[2]);
	else if (!strcmp(argv[1], "page"))
		write_page(number[1], number[2]);
	else
		return 2;
	return !!fflush(stdout);
}
