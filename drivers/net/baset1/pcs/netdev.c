// SPDX-License-Identifier: GPL-2.0
/* The net_device. It only queues: netpoll transmits with interrupts off, where
 * the line code may not use vector registers.
 */
#include <linux/etherdevice.h>
#include <linux/rtnetlink.h>
#include <net/netdev_queues.h>

#include "pcs.h"

#define TX_WAKE_ROOM	(BASET1_TX_QUEUE / 2)

u32 baset1_pcs_queued(const struct baset1_pcs *pcs)
{
	return skb_queue_len_lockless(&pcs->tx_queue);
}
EXPORT_SYMBOL_GPL(baset1_pcs_queued);

static int tx_room(const struct baset1_pcs *pcs)
{
	return BASET1_TX_QUEUE - (int)baset1_pcs_queued(pcs);
}

static netdev_tx_t baset1_start_xmit(struct sk_buff *skb, struct net_device *netdev)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	/* pktgen and tc can pass the MTU. */
	if (unlikely(skb->len > BASET1_MAX_FRAME) || skb_linearize(skb)) {
		dev_core_stats_tx_dropped_inc(netdev);
		dev_kfree_skb_any(skb);
		return NETDEV_TX_OK;
	}

	skb_tx_timestamp(skb);
	skb_queue_tail(&pcs->tx_queue, skb);
	netif_subqueue_maybe_stop(netdev, 0, tx_room(pcs), 1, TX_WAKE_ROOM);
	pcs->afe->wake(pcs->afe);
	return NETDEV_TX_OK;
}

static void complete_tx(struct baset1_pcs *pcs, int budget)
{
	struct sk_buff *skb;

	while ((skb = skb_dequeue(&pcs->tx_done))) {
		dev_sw_netstats_tx_add(pcs->netdev, 1, skb->len);
		napi_consume_skb(skb, budget);
	}

	/* Pairs with the barrier in netif_subqueue_maybe_stop(). */
	smp_mb();
	if (netif_queue_stopped(pcs->netdev) && netif_running(pcs->netdev) &&
	    netif_device_present(pcs->netdev) && tx_room(pcs) >= TX_WAKE_ROOM)
		netif_wake_queue(pcs->netdev);
}

static int baset1_poll(struct napi_struct *napi, int budget)
{
	struct baset1_pcs *pcs = container_of(napi, struct baset1_pcs, napi);
	struct sk_buff *skb;
	int done = 0;

	complete_tx(pcs, budget);
	for (; done < budget && (skb = skb_dequeue(&pcs->rx_queue)); done++) {
		dev_sw_netstats_rx_add(pcs->netdev, skb->len);
		skb->protocol = eth_type_trans(skb, pcs->netdev);
		napi_gro_receive(napi, skb);
	}
	if (done < budget)
		napi_complete_done(napi, done);
	return done;
}

static void set_open(struct baset1_pcs *pcs, bool open)
{
	guard(baset1_pcs)(pcs);
	pcs->open = open;
	pcs->cable_test.running = false;
	baset1_engine_restart(pcs);
	baset1_flush_tx_queue(pcs);
}

static int baset1_open(struct net_device *netdev)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	napi_enable(&pcs->napi);
	phy_start(netdev->phydev);
	set_open(pcs, true);
	netif_start_queue(netdev);
	return 0;
}

static int baset1_stop(struct net_device *netdev)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	struct sk_buff *skb;

	/* After a resume that failed, we are stopped already. */
	if (!pcs->open)
		return 0;

	netif_tx_disable(netdev);
	set_open(pcs, false);
	phy_stop(netdev->phydev);
	napi_disable(&pcs->napi);

	local_bh_disable();
	complete_tx(pcs, 0);
	local_bh_enable();
	while ((skb = skb_dequeue(&pcs->rx_queue))) {
		dev_core_stats_rx_dropped_inc(netdev);
		kfree_skb(skb);
	}
	return 0;
}

void baset1_pcs_suspend(struct baset1_pcs *pcs)
{
	rtnl_lock();
	netif_device_detach(pcs->netdev);
	if (netif_running(pcs->netdev))
		baset1_stop(pcs->netdev);
	rtnl_unlock();
}
EXPORT_SYMBOL_GPL(baset1_pcs_suspend);

void baset1_pcs_resume(struct baset1_pcs *pcs)
{
	rtnl_lock();
	if (netif_running(pcs->netdev))
		baset1_open(pcs->netdev);
	netif_device_attach(pcs->netdev);
	rtnl_unlock();
}
EXPORT_SYMBOL_GPL(baset1_pcs_resume);

/* Through phylib, so that the PHY's driver sees the change. */
int baset1_modify_phy(struct net_device *netdev, int mmd, u32 reg, u16 mask, u16 set)
{
	guard(mutex)(&netdev->phydev->lock);
	return phy_modify_mmd(netdev->phydev, mmd, reg, mask, set);
}

static int set_loopback(struct net_device *netdev, bool on)
{
	return baset1_modify_phy(netdev, MDIO_MMD_PCS, MDIO_CTRL1, MDIO_PCS_CTRL1_LOOPBACK,
				 on ? MDIO_PCS_CTRL1_LOOPBACK : 0);
}

static int baset1_set_features(struct net_device *netdev, netdev_features_t features)
{
	if (!((features ^ netdev->features) & NETIF_F_LOOPBACK))
		return 0;
	return set_loopback(netdev, features & NETIF_F_LOOPBACK);
}

/* After a raw write that may have been a reset, put the settings back before the user's next
 * write. The loopback is ours. The PHY's driver keeps the rest, and would learn of it later.
 */
static int undo_reset(struct baset1_pcs *pcs, bool was_in_loopback)
{
	struct phy_device *phydev = pcs->netdev->phydev;

	if (READ_ONCE(pcs->regs.irq_status) & BASET1_IRQ_RESET && phydev->drv->handle_interrupt) {
		guard(mutex)(&phydev->lock);
		phydev->drv->handle_interrupt(phydev);
	}
	if (was_in_loopback && pcs->netdev->features & NETIF_F_LOOPBACK)
		return set_loopback(pcs->netdev, true);
	return 0;
}

/* phylib takes a write to register 0, 4 or 9 of Clause 22, or to the MMD of that
 * number, as new link settings: unchecked, and even during a cable test.
 */
static int baset1_ioctl(struct net_device *netdev, struct ifreq *request, int command)
{
	const struct mii_ioctl_data *mii = if_mii(request);
	struct baset1_pcs *pcs = netdev_priv(netdev);
	bool in_loopback = READ_ONCE(pcs->regs.loopback);
	int ret;

	if (command != SIOCSMIIREG)
		return phy_do_ioctl(netdev, request, command);
	if (!mdio_phy_id_is_c45(mii->phy_id))
		return -EOPNOTSUPP;
	ret = mdiobus_c45_write(pcs->bus, mdio_phy_id_prtad(mii->phy_id),
				mdio_phy_id_devad(mii->phy_id), mii->reg_num, mii->val_in);
	if (ret || !(mii->val_in & MDIO_CTRL1_RESET))
		return ret;
	return undo_reset(pcs, in_loopback);
}

static void baset1_uninit(struct net_device *netdev)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	cancel_delayed_work_sync(&pcs->link_log.summary);
	if (netdev->phydev)
		phy_disconnect(netdev->phydev);
}

static const struct net_device_ops baset1_netdev_ops = {
	.ndo_uninit		= baset1_uninit,
	.ndo_open		= baset1_open,
	.ndo_stop		= baset1_stop,
	.ndo_start_xmit		= baset1_start_xmit,
	.ndo_get_stats64	= baset1_get_stats64,
	.ndo_set_mac_address	= eth_mac_addr,
	.ndo_validate_addr	= eth_validate_addr,
	.ndo_set_features	= baset1_set_features,
	.ndo_eth_ioctl		= baset1_ioctl,
};

static void setup(struct baset1_pcs *pcs)
{
	struct net_device *netdev = pcs->netdev;

	skb_queue_head_init(&pcs->tx_queue);
	skb_queue_head_init(&pcs->tx_done);
	skb_queue_head_init(&pcs->rx_queue);
	baset1_link_log_init(pcs);
	netif_napi_add(netdev, &pcs->napi, baset1_poll);

	SET_NETDEV_DEV(netdev, pcs->afe->dev);
	netdev->netdev_ops = &baset1_netdev_ops;
	netdev->ethtool_ops = &baset1_ethtool_ops;
	netdev->pcpu_stat_type = NETDEV_PCPU_STAT_TSTATS;
	netdev->hw_features = NETIF_F_LOOPBACK;
	netdev->max_mtu = BASET1_MAX_MTU;
	netdev->priv_flags |= IFF_LIVE_ADDR_CHANGE | IFF_SUPP_NOFCS;
	/* Our queues link through the skb, so it cannot be in them twice. */
	netdev->priv_flags &= ~IFF_TX_SKB_SHARING;
	netif_carrier_off(netdev);
}

static int connect_phy(struct baset1_pcs *pcs)
{
	struct phy_device *phydev = mdiobus_get_phy(pcs->bus, 0);
	int ret;

	/* The generic driver would stop with a warning, for want of a link mode. */
	if (baset1_is_mga(pcs) && !phydev->drv) {
		netdev_err(pcs->netdev, "MultiGBASE-A needs the driver baset1-phy\n");
		return -ENODEV;
	}

	ret = phy_connect_direct(pcs->netdev, phydev, baset1_link_log_change,
				 PHY_INTERFACE_MODE_INTERNAL);
	if (ret)
		return ret;

	baset1_irq_attach(phydev);
	phydev->mac_managed_pm = true;
	phy_remove_link_mode(phydev, ETHTOOL_LINK_MODE_Pause_BIT);
	phy_remove_link_mode(phydev, ETHTOOL_LINK_MODE_Asym_Pause_BIT);
	linkmode_mod_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->advertising, phydev->autoneg);
	return 0;
}

/* The PHY attaches now, so that its role can be set while the port is down. Only
 * a registered interface gets sysfs links to it, and RTNL keeps users out between.
 */
int baset1_netdev_register(struct baset1_pcs *pcs)
{
	int ret;

	setup(pcs);
	rtnl_lock();
	ret = register_netdevice(pcs->netdev);
	if (!ret) {
		/* Else the network stack would run in the thread that feeds the line. */
		if (pcs->afe->real_time)
			ret = dev_set_threaded(pcs->netdev, NETDEV_NAPI_THREADED_ENABLED);
		ret = ret ?: connect_phy(pcs);
		if (ret)
			unregister_netdevice(pcs->netdev);
	}
	rtnl_unlock();
	return ret;
}
