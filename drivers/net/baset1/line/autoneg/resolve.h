/* SPDX-License-Identifier: GPL-2.0 */
/* What two base pages come to. */
#ifndef BASET1_AUTONEG_RESOLVE_H
#define BASET1_AUTONEG_RESOLVE_H

#include "page.h"

struct baset1_type;

/* Every type that a port can run, the fastest first; NULL ends the list. */
extern const struct baset1_type *const baset1_types[];

/* The fastest type that both offer, or NULL. */
const struct baset1_type *baset1_resolve_type(u64 ours, u64 theirs);
/* Gives our @role, or returns false for a configuration fault. */
bool baset1_resolve_role(u64 ours, u64 theirs, enum baset1_role *role);

#endif /* BASET1_AUTONEG_RESOLVE_H */
