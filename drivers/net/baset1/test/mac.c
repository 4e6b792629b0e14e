// SPDX-License-Identifier: GPL-2.0
/* The interface "chip0": a MAC that leaves all it can to phylib, as most do, and
 * drops every frame. Its bus takes its node from /chip-mdio, if the tree has one.
 */
#include <linux/debugfs.h>
#include <linux/etherdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_mdio.h>
#include <linux/phy.h>
#include <linux/platform_device.h>
#include <linux/rtnetlink.h>

#include "chip.h"
#include "compat-drivers.h"

static bool c45;
module_param(c45, bool, 0444);
MODULE_PARM_DESC(c45, "The bus speaks Clause 45 (default: Clause 22)");

static bool attach_on_open;
module_param(attach_on_open, bool, 0444);
MODULE_PARM_DESC(attach_on_open, "Attach the PHY only while the interface is up (default: always)");

static bool support_eee = true;
module_param(support_eee, bool, 0444);
MODULE_PARM_DESC(support_eee, "The MAC calls phy_support_eee() (default: on)");

static bool disable_eee;
module_param(disable_eee, bool, 0444);
MODULE_PARM_DESC(disable_eee, "The MAC calls phy_disable_eee() instead (default: off)");

struct mac {
	struct phy_device *phydev;
};

static struct platform_device *device;
static struct dentry *knobs;

static void adjust_link(struct net_device *netdev)
{
	bool tx_lpi = compat_phy_tx_lpi(netdev->phydev);

	guard(mutex)(&stand_in.lock);
	stand_in.mac_tx_lpi = tx_lpi;
}

static int attach(struct net_device *netdev)
{
	struct mac *mac = netdev_priv(netdev);
	int ret = phy_connect_direct(netdev, mac->phydev, adjust_link, PHY_INTERFACE_MODE_SGMII);

	if (!ret && disable_eee)
		phy_disable_eee(mac->phydev);
	else if (!ret && support_eee)
		phy_support_eee(mac->phydev);
	return ret;
}

static int mac_open(struct net_device *netdev)
{
	int ret = attach_on_open ? attach(netdev) : 0;

	if (!ret)
		phy_start(netdev->phydev);
	return ret;
}

static int mac_stop(struct net_device *netdev)
{
	phy_stop(netdev->phydev);
	if (attach_on_open)
		phy_disconnect(netdev->phydev);
	return 0;
}

static void mac_uninit(struct net_device *netdev)
{
	stand_in.netdev = NULL;
	if (netdev->phydev)
		phy_disconnect(netdev->phydev);
}

static netdev_tx_t mac_start_xmit(struct sk_buff *skb, struct net_device *netdev)
{
	dev_core_stats_tx_dropped_inc(netdev);
	dev_kfree_skb_any(skb);
	return NETDEV_TX_OK;
}

static int mac_set_features(struct net_device *netdev, netdev_features_t features)
{
	if (!((features ^ netdev->features) & NETIF_F_LOOPBACK))
		return 0;
	if (!netdev->phydev)
		return -ENODEV;
	return phy_loopback(netdev->phydev, features & NETIF_F_LOOPBACK, 0);
}

static const struct net_device_ops mac_netdev_ops = {
	.ndo_uninit		= mac_uninit,
	.ndo_open		= mac_open,
	.ndo_stop		= mac_stop,
	.ndo_start_xmit		= mac_start_xmit,
	.ndo_set_features	= mac_set_features,
	.ndo_eth_ioctl		= phy_do_ioctl,
};

static int mac_get_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	return netdev->phydev ? phy_ethtool_get_eee(netdev->phydev, eee) : -ENODEV;
}

static int mac_set_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	return netdev->phydev ? phy_ethtool_set_eee(netdev->phydev, eee) : -ENODEV;
}

static const struct ethtool_ops mac_ethtool_ops = {
	.get_link		= ethtool_op_get_link,
	.get_link_ksettings	= phy_ethtool_get_link_ksettings,
	.set_link_ksettings	= phy_ethtool_set_link_ksettings,
	.nway_reset		= phy_ethtool_nway_reset,
	.get_eee		= mac_get_eee,
	.set_eee		= mac_set_eee,
};

static struct phy_device *find_phy(struct device *dev)
{
	struct mii_bus *bus = devm_mdiobus_alloc(dev);
	struct device_node *node;
	int ret;

	if (!bus)
		return ERR_PTR(-ENOMEM);
	bus->parent = dev;
	stand_in_init_bus(bus, c45);

	node = of_find_node_by_path("/chip-mdio");
	ret = devm_of_mdiobus_register(dev, bus, node);
	of_node_put(node);
	return ret ? ERR_PTR(ret) : phy_find_first(bus) ?: ERR_PTR(-ENODEV);
}

static int mac_probe(struct platform_device *pdev)
{
	struct net_device *netdev = devm_alloc_etherdev(&pdev->dev, sizeof(struct mac));
	struct mac *mac;
	int ret;

	if (!netdev)
		return -ENOMEM;
	mac = netdev_priv(netdev);
	mac->phydev = find_phy(&pdev->dev);
	if (IS_ERR(mac->phydev))
		return PTR_ERR(mac->phydev);

	strscpy(netdev->name, "chip0", sizeof(netdev->name));
	SET_NETDEV_DEV(netdev, &pdev->dev);
	netdev->netdev_ops = &mac_netdev_ops;
	netdev->ethtool_ops = &mac_ethtool_ops;
	netdev->hw_features = NETIF_F_LOOPBACK;
	eth_hw_addr_random(netdev);
	netif_carrier_off(netdev);
	ret = devm_register_netdev(&pdev->dev, netdev);
	if (ret)
		return ret;

	rtnl_lock();
	stand_in.netdev = netdev;
	ret = attach_on_open ? 0 : attach(netdev);
	rtnl_unlock();
	return ret;
}

/* The board cuts the chip's power while it sleeps. */
static int mac_resume(struct device *dev)
{
	guard(mutex)(&stand_in.lock);
	stand_in_power_on(&stand_in);
	stand_in_advance(&stand_in);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(mac_pm_ops, NULL, mac_resume);

static struct platform_driver mac_driver = {
	.probe = mac_probe,
	.driver = {
		.name = STAND_IN_NAME,
		.pm = pm_sleep_ptr(&mac_pm_ops),
	},
};

static int __init stand_in_init(void)
{
	int ret;

	scoped_guard(mutex, &stand_in.lock)
		stand_in_power_on(&stand_in);
	ret = platform_driver_register(&mac_driver);
	if (ret)
		return ret;

	device = platform_device_register_simple(STAND_IN_NAME, PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(device)) {
		platform_driver_unregister(&mac_driver);
		return PTR_ERR(device);
	}
	knobs = stand_in_create_knobs();
	return 0;
}
module_init(stand_in_init);

static void __exit stand_in_exit(void)
{
	debugfs_remove(knobs);
	platform_device_unregister(device);
	platform_driver_unregister(&mac_driver);
}
module_exit(stand_in_exit);

MODULE_DESCRIPTION("Stand-in BASE-T1 chip for tests");
MODULE_LICENSE("GPL");
