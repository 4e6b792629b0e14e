// SPDX-License-Identifier: GPL-2.0
#include "plain.h"

#define N	T1000_BLOCK_OCTETS

u32 plain_crc32(u32 crc, const u8 *data, size_t len)
{
	for (unsigned int i = 0; i < 8 * len; i++)
		crc = crc >> 1 ^ ((crc & 1) != plain_bit(data, i) ? 0xedb88320 : 0);
	return crc;
}

static void put_bits(u8 *bits, unsigned int value, unsigned int width)
{
	for (unsigned int i = 0; i < width; i++)
		bits[i] = value >> i & 1;
}

static unsigned int take_bits(const u8 **bits, unsigned int width)
{
	unsigned int value = 0;

	for (unsigned int i = 0; i < width; i++)
		value |= *(*bits)++ << i;
	return value;
}

static bool tc(const u16 *characters, int n)
{
	return n < 0 || characters[n] & PLAIN_CONTROL;
}

static unsigned int controls_from(const u16 *characters, int n)
{
	unsigned int sum = 0;

	for (; n < N; n++)
		sum += tc(characters, n);
	return sum;
}

static unsigned int next(const u16 *characters, int n)
{
	while (!tc(characters, n))
		n++;
	return n | (controls_from(characters, n) > 1) << 4;
}

/* The equations of 97.3.2.2.5. */
void plain_block_encode(const u16 *characters, u8 *bits)
{
	bits[0] = controls_from(characters, 0) > 0;
	for (int n = 0; n < N; n++) {
		if (!controls_from(characters, n)) {
			put_bits(bits + 8 * n + 1, characters[n], 8);
			continue;
		}
		put_bits(bits + 8 * n + 1,
			 tc(characters, n - 1) ? next(characters, n) : characters[n - 1] >> 3, 5);
		put_bits(bits + 8 * n + 6, characters[n], 3);
	}
}

static bool is_in_table_97_1(u16 character)
{
	return character == PLAIN_IDLE_NOT_READY || character == PLAIN_IDLE_READY ||
	       character == PLAIN_ERROR || character == PLAIN_LPI;
}

/* The prose of the same clause: a pointer, data up to it, a code, and so on. */
bool plain_block_decode(const u8 *bits, u16 *characters)
{
	bool more = take_bits(&bits, 1);
	unsigned int n = 0;

	while (more && n < N) {
		unsigned int pointer = take_bits(&bits, 4);

		more = take_bits(&bits, 1);
		if (pointer < n || pointer >= N)
			return false;
		while (n < pointer)
			characters[n++] = take_bits(&bits, 8);
		characters[n] = PLAIN_CONTROL | take_bits(&bits, 3);
		if (!is_in_table_97_1(characters[n++]))
			return false;
	}
	while (n < N)
		characters[n++] = take_bits(&bits, 8);
	return !more;
}

/* 97.3.2.2.13 */
bool plain_data_scrambler(u16 *cells, enum baset1_role role)
{
	bool s14 = *cells >> 14 & 1, tap = *cells >> (role == BASET1_MASTER ? 3 : 10) & 1;

	*cells = (*cells << 1 | (s14 ^ tap)) & 0x7fff;
	return s14;
}

/* Symbol @n of a training frame (97.3.4). */
int plain_training_level(u64 *cells, enum baset1_role role, const u8 *infofield, unsigned int n)
{
	bool bit = (*cells >> 32 ^ *cells >> (role == BASET1_MASTER ? 12 : 19)) & 1;

	*cells = *cells << 1 | bit;
	if (n >= 2520 && n <= 2615)
		bit ^= plain_bit(infofield, n - 2520);
	else if (n % 180 == 0)
		bit = !bit;
	return bit ? -1 : 1;
}

/* T[@place] of Table 97-2. */
int plain_3b2t(unsigned int bits, unsigned int place)
{
	static const char *const rows[] = { "--0+0-++", "-0--+++0" };
	char sign = rows[place][bits];

	return (sign == '+') - (sign == '-');
}

/* A pair that is not in the table gives 000. */
unsigned int plain_2t3b(int first, int second)
{
	unsigned int bits = 7;

	while (bits && (plain_3b2t(bits, 0) != first || plain_3b2t(bits, 1) != second))
		bits--;
	return bits;
}
