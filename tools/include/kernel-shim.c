// SPDX-License-Identifier: GPL-2.0
/* The kernel's two CRCs, for userspace. They use tables as the kernel's do by
 * default, so that the benchmark times the same work.
 */
#include "kernel-shim.h"

#define CRC16_POLY	0xa001
#define CRC32_POLY	0xedb88320

static u16 crc16_table[256];
static u32 crc32_slices[8][256];

static u32 crc_shift(u32 crc, u32 poly, unsigned int bits)
{
	while (bits--)
		crc = crc >> 1 ^ (crc & 1 ? poly : 0);
	return crc;
}

static void __attribute__((constructor)) crc_init(void)
{
	for (unsigned int octet = 0; octet < 256; octet++)
		crc16_table[octet] = crc_shift(octet, CRC16_POLY, 8);
	for (unsigned int slice = 0; slice < 8; slice++)
		for (unsigned int octet = 0; octet < 256; octet++)
			crc32_slices[slice][octet] = crc_shift(octet, CRC32_POLY, 64 - 8 * slice);
}

u16 crc16(u16 crc, const u8 *data, size_t len)
{
	while (len--)
		crc = crc >> 8 ^ crc16_table[(crc ^ *data++) & 0xff];
	return crc;
}

u32 crc32_le(u32 crc, const u8 *data, size_t len)
{
	for (; len >= 8; len -= 8, data += 8) {
		u32 low = get_unaligned_le32(data) ^ crc;

		crc = crc32_slices[4][data[4]] ^ crc32_slices[5][data[5]] ^
		      crc32_slices[6][data[6]] ^ crc32_slices[7][data[7]] ^
		      crc32_slices[0][low & 0xff] ^ crc32_slices[1][low >> 8 & 0xff] ^
		      crc32_slices[2][low >> 16 & 0xff] ^ crc32_slices[3][low >> 24];
	}
	while (len--)
		crc = crc >> 8 ^ crc32_slices[7][(crc ^ *data++) & 0xff];
	return crc;
}
