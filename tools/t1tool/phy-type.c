// SPDX-License-Identifier: GPL-2.0
#include <strings.h>

#include "phy-type.h"

const struct phy_type *const phy_types[PHY_TYPES] = {
	&phy_100base_t1,
	&phy_1000base_t1,
};

const struct phy_type *phy_type_find(const char *name)
{
	for (size_t i = 0; i < PHY_TYPES; i++)
		if (!strcasecmp(name, phy_types[i]->name))
			return phy_types[i];
	return NULL;
}
