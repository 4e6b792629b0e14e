// SPDX-License-Identifier: GPL-2.0
#include "ethtool.h"
#include "pcs.h"

bool baset1_gmii_wakes_system(struct baset1_pcs *pcs)
{
	return false;
}

void baset1_pcs_get_wol(struct net_device *netdev, struct ethtool_wolinfo *wol)
{
}

int baset1_pcs_set_wol(struct net_device *netdev, struct ethtool_wolinfo *wol)
{
	return -EOPNOTSUPP;
}
