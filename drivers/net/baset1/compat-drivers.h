/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between kernels, for the drivers. */
#ifndef BASET1_COMPAT_DRIVERS_H
#define BASET1_COMPAT_DRIVERS_H

#include <linux/delay.h>
#include <linux/ethtool_netlink.h>
#include <linux/net_tstamp.h>
#include <linux/phy.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>
#include <net/genetlink.h>

#include "compat.h"

#ifndef DEFINE_SHOW_STORE_ATTRIBUTE
#define DEFINE_SHOW_STORE_ATTRIBUTE(name)						\
static int name##_open(struct inode *inode, struct file *file)				\
{											\
	return single_open(file, name##_show, inode->i_private);			\
}											\
static const struct file_operations name##_fops = {					\
	.owner = THIS_MODULE, .open = name##_open, .release = single_release,		\
	.read = seq_read, .llseek = seq_lseek, .write = name##_write,			\
}
#endif

#ifndef GENL_MCAST_CAP_NET_ADMIN
#define GENL_MCAST_CAP_NET_ADMIN	GENL_UNS_ADMIN_PERM
#endif

#ifndef PHY_ALWAYS_CALL_SUSPEND
#define PHY_ALWAYS_CALL_SUSPEND	0
#endif

#if defined(CONFIG_ARM64) && !defined(HAVE_KERNEL_NEON_STATE)
#include <asm/neon.h>
#define kernel_neon_begin(...)	kernel_neon_begin()
#define kernel_neon_end(...)	kernel_neon_end()
#endif

#ifndef HAVE_CABLE_RESULT_NOISE
#define ETHTOOL_A_CABLE_RESULT_CODE_NOISE		ETHTOOL_A_CABLE_RESULT_CODE_UNSPEC
#define ETHTOOL_A_CABLE_RESULT_CODE_RESOLUTION_NOT_POSSIBLE ETHTOOL_A_CABLE_RESULT_CODE_UNSPEC
#endif

#ifndef HAVE_NETDEV_NAPI_THREADED
#define NETDEV_NAPI_THREADED_ENABLED	true
#endif

#ifndef HAVE_PHY_LOOPBACK_SPEED
#define phy_loopback(phydev, enable, ...)	phy_loopback(phydev, enable)
#endif

/* Defines match_op() for &phy_driver.match_phy_device. @match may get NULL for the driver. */
#ifdef HAVE_MATCH_PHY_DEVICE_DRIVER
#define DEFINE_MATCH_PHY_DEVICE(match)							\
static int match##_op(struct phy_device *phydev, const struct phy_driver *driver)	\
{											\
	return match(phydev, driver);							\
}
#else
#define DEFINE_MATCH_PHY_DEVICE(match)							\
static int match##_op(struct phy_device *phydev)					\
{											\
	return match(phydev, NULL);							\
}
#endif

#ifndef HAVE_ETHTOOL_PUTS
#define ethtool_puts(data, string)	ethtool_sprintf(data, "%.*s", ETH_GSTRING_LEN - 1, string)
#endif

/* Defines name(bus), which gives a bus its accessors. Those of Clause 22 may be NULL. */
#ifdef HAVE_MDIOBUS_READ_C45
#define DEFINE_MDIOBUS_SETUP(name, read22, write22, read45, write45)			\
static void name(struct mii_bus *bus)							\
{											\
	bus->read = read22;								\
	bus->write = write22;								\
	bus->read_c45 = read45;								\
	bus->write_c45 = write45;							\
}
#else
#define DEFINE_MDIOBUS_SETUP(name, read22, write22, read45, write45)			\
static typeof(((struct mii_bus *)NULL)->read) name##_read22 = read22;			\
static typeof(((struct mii_bus *)NULL)->write) name##_write22 = write22;		\
static int name##_read(struct mii_bus *bus, int phy, int reg)				\
{											\
	return reg & MII_ADDR_C45 ?							\
	       read45(bus, phy, mdiobus_c45_devad(reg), mdiobus_c45_regad(reg)) :	\
	       name##_read22 ? name##_read22(bus, phy, reg) : -EOPNOTSUPP;		\
}											\
static int name##_write(struct mii_bus *bus, int phy, int reg, u16 value)		\
{											\
	return reg & MII_ADDR_C45 ?							\
	       write45(bus, phy, mdiobus_c45_devad(reg), mdiobus_c45_regad(reg), value) :\
	       name##_write22 ? name##_write22(bus, phy, reg, value) : -EOPNOTSUPP;	\
}											\
static void name(struct mii_bus *bus)							\
{											\
	bus->read = name##_read;							\
	bus->write = name##_write;							\
	bus->probe_capabilities = name##_read22 ? MDIOBUS_C22_C45 : MDIOBUS_C45;	\
}
#endif

/* A member of &struct phylink_mac_ops that an older phylink requires. */
#ifdef HAVE_PHYLINK_LIMIT_MAC_SPEED
#define PHYLINK_VALIDATE_OP
#else
#define PHYLINK_VALIDATE_OP	.validate = phylink_generic_validate,
#endif

/* Defines get_op() for &ethtool_ops.get_fec_stats. @get may get NULL for the histogram. */
#ifdef HAVE_ETHTOOL_FEC_HIST
#define DEFINE_GET_FEC_STATS(get)							\
static void get##_op(struct net_device *netdev, struct ethtool_fec_stats *stats,	\
		     struct ethtool_fec_hist *hist)					\
{											\
	get(netdev, stats, hist);							\
}
#else
struct ethtool_fec_hist_range {
	u16 low;
	u16 high;
};

struct ethtool_fec_hist {
	struct {
		u64 sum;
	} values[17];
	const struct ethtool_fec_hist_range *ranges;
};

#define DEFINE_GET_FEC_STATS(get)							\
static void get##_op(struct net_device *netdev, struct ethtool_fec_stats *stats)	\
{											\
	get(netdev, stats, NULL);							\
}
#endif

#ifndef HAVE_ETHTOOL_LINK_EXT_STATS
struct ethtool_link_ext_stats {
	u64 link_down_events;
};
#endif

#ifdef HAVE_MQPRIO_PREEMPTIBLE
#define compat_mqprio_extack(mqprio)		((mqprio)->extack)
#define compat_mqprio_preemptible(mqprio)	((mqprio)->preemptible_tcs)
#else
#define compat_mqprio_extack(...)		NULL
#define compat_mqprio_preemptible(...)		0
#endif

#ifndef HAVE_KERNEL_ETHTOOL_TS_INFO
#define kernel_ethtool_ts_info	ethtool_ts_info
#endif

#ifdef HAVE_ETHTOOL_TS_STATS
#define TS_STATS_OP(get)	.get_ts_stats = (get),
#else
#define TS_STATS_OP(...)

struct ethtool_ts_stats {
	u64 pkts, lost;
};
#endif

/* Members of a &struct net_device_ops. An older kernel passes their ioctls to ndo_eth_ioctl. */
#ifdef HAVE_NDO_HWTSTAMP
#define HWTSTAMP_OPS(get, set)		.ndo_hwtstamp_get = (get), .ndo_hwtstamp_set = (set),
#define compat_hwtstamp_ioctl(...)	(-EOPNOTSUPP)
#else
#define HWTSTAMP_OPS(...)
#define kernel_hwtstamp_config		hwtstamp_config

static inline int
compat_hwtstamp_ioctl(struct net_device *netdev, struct ifreq *request, int command,
		      int (*get)(struct net_device *netdev, struct hwtstamp_config *config),
		      int (*set)(struct net_device *netdev, struct hwtstamp_config *config,
				 struct netlink_ext_ack *extack))
{
	struct hwtstamp_config config = {};
	int ret;

	if (command == SIOCGHWTSTAMP)
		ret = get(netdev, &config);
	else if (copy_from_user(&config, request->ifr_data, sizeof(config)))
		ret = -EFAULT;
	else
		ret = set(netdev, &config, NULL);
	if (!ret && copy_to_user(request->ifr_data, &config, sizeof(config)))
		ret = -EFAULT;
	return ret;
}
#endif

/* Members of a &struct phy_driver, which an older phylib lacks. Their functions still
 * compile there, against copies of the types that they use.
 */
#ifdef HAVE_PHY_GET_PHY_STATS
#define PHY_STATS_OPS(phy, link)	.get_phy_stats = (phy), .get_link_stats = (link),
#else
#define PHY_STATS_OPS(...)

struct ethtool_phy_stats {
	u64 rx_packets, rx_bytes, rx_errors, tx_packets, tx_bytes, tx_errors;
};
#endif

#ifdef HAVE_PHY_GET_MSE
#define PHY_MSE_OPS(capability, snapshot) \
	.get_mse_capability = (capability), .get_mse_snapshot = (snapshot),
#else
#define PHY_MSE_OPS(...)

enum { PHY_MSE_CAP_CHANNEL_A, PHY_MSE_CAP_AVG, PHY_MSE_CAP_PEAK, PHY_MSE_CAP_WORST_PEAK };
enum phy_mse_channel { PHY_MSE_CHANNEL_A };

struct phy_mse_capability {
	u64 max_average_mse, max_peak_mse, refresh_rate_ps, num_symbols;
	u32 supported_caps;
};

struct phy_mse_snapshot {
	u64 average_mse, peak_mse, worst_peak_mse;
};
#endif

/* Where phylib keeps no copy of these, it asks the PHY each time. */
static inline void compat_phy_support_eee(struct phy_device *phydev, unsigned int mode)
{
#ifdef HAVE_PHY_SUPPORTED_EEE
	linkmode_set_bit(mode, phydev->supported_eee);
#endif
}

static inline void compat_phy_set_eee(struct phy_device *phydev, unsigned int mode, bool enabled)
{
#ifdef HAVE_PHY_EEE_CFG
	phydev->eee_cfg.eee_enabled = enabled;
	linkmode_mod_bit(mode, phydev->advertising_eee, enabled);
#endif
}

/* Whether phylib's copy asks for @mode. Without a copy, the answer is @advertised. */
static inline bool compat_phy_wants_eee(struct phy_device *phydev, unsigned int mode,
					bool advertised)
{
#ifdef HAVE_PHY_EEE_CFG
	return phydev->eee_cfg.eee_enabled && linkmode_test_bit(mode, phydev->advertising_eee);
#else
	return advertised;
#endif
}

#ifndef HAVE_PHY_SUPPORT_EEE
#define phy_support_eee(phydev)	((void)(phydev))
#endif

#ifndef HAVE_PHY_DISABLE_EEE
#define phy_disable_eee(phydev)	((void)(phydev))
#endif

/* Whether a MAC may send LPI. An older MAC driver has to ask. */
static inline bool compat_phy_tx_lpi(struct phy_device *phydev)
{
#ifdef HAVE_PHY_ENABLE_TX_LPI
	return phydev->enable_tx_lpi;
#else
	return phydev->link && !phy_init_eee(phydev, false);
#endif
}

/* Add 1000BASE-T1 to one of the masks of ethtool's EEE, or see if it has another
 * mode. A mask of 32 bits has no room for ours, so 1000BASE-T stands in.
 */
#ifdef HAVE_ETHTOOL_KEEE
#define compat_eee_add_t1(mask)	linkmode_set_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, mask)

static inline bool compat_eee_has_others(const unsigned long *mask)
{
	return bitmap_weight(mask, __ETHTOOL_LINK_MODE_MASK_NBITS) >
	       linkmode_test_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, mask);
}
#else
#define ethtool_keee		ethtool_eee
#define compat_eee_add_t1(mask)	((mask) |= ADVERTISED_1000baseT_Full)

static inline bool compat_eee_has_others(u32 mask)
{
	return mask & ~ADVERTISED_1000baseT_Full;
}
#endif

#endif /* BASET1_COMPAT_DRIVERS_H */
