// SPDX-License-Identifier: GPL-2.0
/* Each section compiles only against a kernel that has the feature, and compat.mk
 * defines the names of those that do. Version numbers cannot tell: stable and
 * vendor kernels backport.
 */
#include <linux/delay.h>
#include <linux/ethtool_netlink.h>
#include <linux/netdevice.h>
#include <linux/phy.h>
#include <linux/phylink.h>

#ifdef HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#endif
#ifdef HAVE_LINUX_INT_LOG_H
#include <linux/int_log.h>
#endif
#ifdef HAVE_LINUX_HEX_H
#include <linux/hex.h>
#endif
#ifdef HAVE_MQPRIO_PREEMPTIBLE
#include <net/pkt_sched.h>
static_assert(sizeof_field(struct tc_mqprio_qopt_offload, preemptible_tcs));
#endif
#ifdef HAVE_MODULE_IMPORT_NS_STRING
/* An older kernel quotes the name again, which makes it longer. */
#undef MODULE_INFO
#define MODULE_INFO(...) \
	static_assert(sizeof(__stringify(__VA_ARGS__)) == sizeof("import_ns, \"\""))
MODULE_IMPORT_NS("");
#endif
#ifdef HAVE_KUNIT_GENERATOR_TEST
#include <kunit/test.h>
static_assert(sizeof(((struct kunit_case *)NULL)->generate_params(NULL, NULL, NULL)));
#endif
#if IS_ENABLED(CONFIG_ARM64)
#include <asm/neon.h>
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
#ifdef HAVE_PHY_DISABLE_EEE
	(void)phy_disable_eee;
#endif
#ifdef HAVE_PHY_ENABLE_TX_LPI
	(void)phydev->enable_tx_lpi;
#endif
#ifdef HAVE_ETHTOOL_KEEE
	(void)((struct ethtool_keee *)phydev->priv)->supported[0];
#endif
#ifdef HAVE_ETHTOOL_PUTS
	(void)ethtool_puts;
#endif
#ifdef HAVE_KERNEL_NEON_STATE
#if IS_ENABLED(CONFIG_ARM64)
	kernel_neon_begin(NULL);
#endif
#endif
#ifdef HAVE_NETDEV_NAPI_THREADED
	(void)NETDEV_NAPI_THREADED_ENABLED;
#endif
#ifdef HAVE_PHY_LOOPBACK_SPEED
	phy_loopback(phydev, true, 0);
#endif
#ifdef HAVE_MATCH_PHY_DEVICE_DRIVER
	phydev->drv->match_phy_device(phydev, phydev->drv);
#endif
#ifdef HAVE_ETHTOOL_FEC_HIST
	phydev->attached_dev->ethtool_ops->get_fec_stats(NULL, NULL, NULL);
#endif
#ifdef HAVE_ETHTOOL_LINK_EXT_STATS
	(void)sizeof(struct ethtool_link_ext_stats);
#endif
#ifdef HAVE_NDO_HWTSTAMP
	(void)phydev->attached_dev->netdev_ops->ndo_hwtstamp_set;
#endif
#ifdef HAVE_KERNEL_ETHTOOL_TS_INFO
	(void)sizeof(struct kernel_ethtool_ts_info);
#endif
#ifdef HAVE_ETHTOOL_TS_STATS
	(void)sizeof(struct ethtool_ts_stats);
#endif
#ifdef HAVE_PHY_GET_PHY_STATS
	(void)phydev->drv->get_phy_stats;
#endif
#ifdef HAVE_PHY_GET_MSE
	(void)phydev->drv->get_mse_snapshot;
#endif
#ifdef HAVE_PHYLINK_LIMIT_MAC_SPEED
	(void)phylink_limit_mac_speed;
#endif
#ifdef HAVE_CABLE_RESULT_NOISE
	(void)ETHTOOL_A_CABLE_RESULT_CODE_NOISE;
	(void)ETHTOOL_A_CABLE_RESULT_CODE_RESOLUTION_NOT_POSSIBLE;
#endif
}
