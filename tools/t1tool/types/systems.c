// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <strings.h>

#include "cli/message.h"
#include "link/link.h"
#include "systems.h"

static const struct system systems[] = {
	{ "100base-t1",		&phy_100base_t1,	&link_100base_t1 },
	{ "1000base-t1",	&phy_1000base_t1,	&link_1000base_t1 },
	{ "multigbase-a",	&phy_multigbase_a,	&link_multigbase_a },
	{ "10gbase-t",		NULL,			&link_10gbase_t },
};

/* Whatever the case and the hyphens, so that ethtool's "1000baseT1/Full" is a name too. */
static bool is_same_name(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += *a == '-' || *a == '_' || *a == ' ';
		b += *b == '-';
		if (!*a || tolower((u8)*a) != tolower((u8)*b))
			return !*b && (!*a || !strcasecmp(a, "/full"));
	}
}

const struct system *system_find(const char *command, const char *name)
{
	char list[32 * ARRAY_SIZE(systems)], *end = list;

	for (size_t i = 0; i < ARRAY_SIZE(systems); i++) {
		const char *separator = i == ARRAY_SIZE(systems) - 1 ? " or " : ", ";

		if (is_same_name(name, systems[i].name))
			return &systems[i];
		end += sprintf(end, "%s%s", i ? separator : "", systems[i].name);
	}
	die_usage(command, "--phy is %s, not '%s'", list, name);
}
