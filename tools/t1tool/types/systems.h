/* SPDX-License-Identifier: GPL-2.0 */
/* All that --phy can name. */
#ifndef T1TOOL_SYSTEMS_H
#define T1TOOL_SYSTEMS_H

#include "phy-type.h"

struct link_system;

/**
 * struct system - one value of --phy
 * @name: as it spells it
 * @type: for the commands on files; NULL if it has no PCS here
 * @link: for t1tool link
 */
struct system {
	const char *name;
	const struct phy_type *type;
	const struct link_system *link;
};

/* A @name that is none of them is bad usage of @command. */
const struct system *system_find(const char *command, const char *name);

#endif /* T1TOOL_SYSTEMS_H */
