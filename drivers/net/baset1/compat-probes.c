// SPDX-License-Identifier: GPL-2.0
/* Each section compiles only against a kernel that has the feature, and compat.mk
 * defines the names of those that do. Version numbers cannot tell: stable and
 * vendor kernels backport.
 */
#include <linux/ethtool_netlink.h>
#include <linux/phy.h>

#ifdef HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#endif
#ifdef HAVE_LINUX_INT_LOG_H
#include <linux/int_log.h>
#endif

static inline void probe(struct phy_device *phydev)
{
#ifdef HAVE_MDIOBUS_READ_C45
	(void)phydev->mdio.bus->read_c45;
#endif
#ifdef HAVE_PHY_SUPPORTED_EEE
	(void)phydev->supported_eee;
#endif
#ifdef HAVE_PHY_EEE_CFG
	(void)phydev->eee_cfg.eee_enabled;
#endif
#ifdef HAVE_PHY_SUPPORT_EEE
	(void)phy_support_eee;
#endif
#ifdef HAVE_PHY_ENABLE_TX_LPI
	(void)phydev->enable_tx_lpi;
#endif
#ifdef HAVE_ETHTOOL_KEEE
	BUILD_BUG_ON(sizeof_field(struct ethtool_keee, supported) == sizeof(u32));
#endif
#ifdef HAVE_ETHTOOL_PUTS
	(void)ethtool_puts;
#endif
#ifdef HAVE_CABLE_RESULT_NOISE
	(void)ETHTOOL_A_CABLE_RESULT_CODE_NOISE;
	(void)ETHTOOL_A_CABLE_RESULT_CODE_RESOLUTION_NOT_POSSIBLE;
#endif
}
