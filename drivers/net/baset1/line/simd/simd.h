/* SPDX-License-Identifier: GPL-2.0 */
/* The vector versions of the routines in &struct baset1_impl. */
#ifndef BASET1_SIMD_SIMD_H
#define BASET1_SIMD_SIMD_H

#include "../crc.h"
#include "../impl.h"
#include "../rs.h"

u32 baset1_crc32_pclmul(u32 crc, const u8 *data, size_t len);
u32 baset1_crc32_avx512(u32 crc, const u8 *data, size_t len);
u64 baset1_rs_add_rows_avx2(struct baset1_rs_terms *terms, u8 *sum);
u64 baset1_rs_add_rows_neon(struct baset1_rs_terms *terms, u8 *sum);

#endif /* BASET1_SIMD_SIMD_H */
