/* SPDX-License-Identifier: GPL-2.0 */
/* Gapless records of what an end sends. */
#ifndef BASET1_SIM_TAP_H
#define BASET1_SIM_TAP_H

#include "cable.h"

void sim_taps_add_files(struct sim_cable *cable, struct dentry *dir);

/* Both need the cable's lock. There is room for one step, or the cable waits. */
bool sim_taps_have_room(const struct sim_end *end);
void sim_taps_record(struct sim_end *end, const struct baset1_run *run);

#endif /* BASET1_SIM_TAP_H */
