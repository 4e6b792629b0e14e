// SPDX-License-Identifier: GPL-2.0
#include "phy-type.h"

const struct phy_type *const phy_types[PHY_TYPES] = {
	&phy_100base_t1,
	&phy_1000base_t1,
	&phy_multigbase_a,
};
