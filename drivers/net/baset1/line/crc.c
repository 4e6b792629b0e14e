// SPDX-License-Identifier: GPL-2.0
#include "crc.h"

/* x^16 + x^15 + x^2 + 1, and the FCS's polynomial (3.2.9), both with their bits reversed. */
#define CRC16_POLY	0xa001
#define CRC32_POLY	0xedb88320

static u16 crc16_table[256];
/* Slice n has the CRC of an octet that 7 - n zero octets follow. */
static u32 crc32_slices[8][256];

static u32 shift_in_zeros(u32 crc, u32 poly, unsigned int bits)
{
	while (bits--)
		crc = crc >> 1 ^ (crc & 1 ? poly : 0);
	return crc;
}

void baset1_crc_init(void)
{
	for (unsigned int octet = 0; octet < 256; octet++) {
		crc16_table[octet] = shift_in_zeros(octet, CRC16_POLY, 8);
		for (unsigned int slice = 0; slice < 8; slice++)
			crc32_slices[slice][octet] =
				shift_in_zeros(octet, CRC32_POLY, 64 - 8 * slice);
	}
}

/* The CRC of an InfoField, an OAM frame or a Clause 98 page, with an initial value of 0. */
u16 baset1_crc16(const u8 *data, size_t len)
{
	u16 crc = 0;

	while (len--)
		crc = crc >> 8 ^ crc16_table[(crc ^ *data++) & 0xff];
	return crc;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_crc16);

/* Continue the FCS's CRC over @data. The caller inverts the CRC at the start and the end. */
u32 baset1_crc32(u32 crc, const u8 *data, size_t len)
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
EXPORT_SYMBOL_IF_KUNIT(baset1_crc32);
