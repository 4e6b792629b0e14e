/* SPDX-License-Identifier: GPL-2.0 */
/* The two CRCs of BASE-T1. The kernel's crc16() and crc32_le() give the same results, but
 * their Kconfig options cannot be chosen for an out-of-tree module, and crc32_le() may open
 * an FPU section, which must not happen inside the line code's own.
 */
#ifndef BASET1_LINE_CRC_H
#define BASET1_LINE_CRC_H

#include "base.h"

void baset1_crc_init(void);
u16 baset1_crc16(const u8 *data, size_t len);
u32 baset1_crc32(u32 crc, const u8 *data, size_t len);

#endif /* BASET1_LINE_CRC_H */
