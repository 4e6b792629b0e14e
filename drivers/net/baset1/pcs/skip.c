// SPDX-License-Identifier: GPL-2.0
#include "pcs.h"
#include "skip.h"

u64 baset1_pcs_skip(struct baset1_pcs *const ends[2], struct baset1_channel *const incoming[2],
		    u64 now, u64 until, u64 committed[2])
{
	return now;
}
EXPORT_SYMBOL_GPL(baset1_pcs_skip);
