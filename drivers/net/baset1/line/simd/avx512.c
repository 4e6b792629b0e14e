// SPDX-License-Identifier: GPL-2.0
/* The FCS with carry-less multiplication in four lanes. */
#include "avx512.h"
#include "pclmul-crc32.h"
#include "simd.h"

static __always_inline zmm_t fold_lanes(zmm_t blocks, zmm_t distances, zmm_t onto)
{
	return clmul_low(blocks, distances) ^ clmul_high(blocks, distances) ^ onto;
}

u32 baset1_crc32_avx512(u32 crc, const u8 *data, size_t len)
{
	/* Like over_64_bytes[]. The first three lanes are 48, 32 and 16 bytes from the last. */
	static const u64 over_128_bytes[2] = { 0x1e88ef372, 0x14a7fe880 };
	static const u64 to_last_lane[8] = {
		0x03db1ecdc, 0x174359406, 0x0f1da05aa, 0x15a546366, 0x1751997d0, 0x0ccaa009e
	};
	static const u64 top_lane[8] = { 0, 0, 0, 0, 0, 0, U64_MAX, U64_MAX };
	const u8 *end = data + len;
	zmm_t a, b;

	if (len < 128)
		return baset1_crc32_pclmul(crc, data, len);

	a = ZMM(data) ^ (zmm_t){ crc };
	b = ZMM(data + 64);
	for (data += 128; end - data >= 128; data += 128) {
		a = fold_lanes(a, four_lanes(over_128_bytes), ZMM(data));
		b = fold_lanes(b, four_lanes(over_128_bytes), ZMM(data + 64));
	}
	a = fold_lanes(a, four_lanes(over_64_bytes), b);
	if (end - data >= 64) {
		a = fold_lanes(a, four_lanes(over_64_bytes), ZMM(data));
		data += 64;
	}
	a = fold_lanes(a, ZMM(to_last_lane), a & ZMM(top_lane));
	return finish_crc(xor_lanes(a), data, end);
}
