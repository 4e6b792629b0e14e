// SPDX-License-Identifier: GPL-2.0
/* The RS parity with VPCLMULQDQ: a product in each of two lanes. */
#include "../simd/avx2.h"
#include "routines.h"

#define T1000_TWO_LANES
#define vector_t	xmm_t
#define lanes_t		ymm_t

#include "avx2-planes.h"

void baset1_t1000_parity_vpclmul(const struct t1000_frame *frame, u8 *parity)
{
	parity_by_planes(frame, parity);
}
