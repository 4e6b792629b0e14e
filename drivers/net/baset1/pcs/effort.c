// SPDX-License-Identifier: GPL-2.0
/* Lets the driver of a line that does not wait ration error correction. */
#include "pcs.h"

void baset1_pcs_set_behind(struct baset1_pcs *pcs, bool behind)
{
	lockdep_assert_held(&pcs->lock);
	pcs->port.controls.behind = behind;
}
EXPORT_SYMBOL_GPL(baset1_pcs_set_behind);

u32 baset1_pcs_effort(const struct baset1_pcs *pcs)
{
	return baset1_fec_cost(&pcs->port.counters);
}
EXPORT_SYMBOL_GPL(baset1_pcs_effort);
