// SPDX-License-Identifier: GPL-2.0
/* The net_device only queues frames, and the AFE's thread codes them: netpoll transmits with
 * interrupts off, where the line code may not use vector registers. Whatever may take long, or
 * enters the network stack, is left to NAPI.
 */
#include <linux/baset1/mdio-vendor.h>
#include <linux/baset1/reason.h>
#include <linux/bitfield.h>
#include <linux/etherdevice.h>
#include <linux/if_vlan.h>
#include <linux/moduleparam.h>
#include <linux/of_net.h>
#include <linux/rtnetlink.h>

#include "netdev.h"

#define LOG_INTERVAL	(5 * HZ)
#define LOG_BURST	10

static bool poll;
module_param(poll, bool, 0444);
MODULE_PARM_DESC(poll, "Give the PHY no interrupt, so that phylib polls it (default: off)");

struct baset1_pcs *baset1_pcs_of(const struct net_device *netdev)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);

	return priv->pcs;
}

u32 baset1_netdev_max_len(const struct baset1_netdev *priv)
{
	return READ_ONCE(priv->netdev->mtu) + ETH_HLEN + 2 * VLAN_HLEN;
}

bool baset1_netdev_receive(struct baset1_netdev *priv, const struct baset1_rx_frame *frame)
{
	struct sk_buff *skb;

	/* A chip goes on receiving while its MAC is stopped. */
	if (unlikely(!READ_ONCE(priv->open)))
		return true;
	if (skb_queue_len_lockless(&priv->rx_queue) >= READ_ONCE(priv->rx_size))
		return false;
	skb = netdev_alloc_skb_ip_align(priv->netdev, frame->len);
	if (!skb)
		return false;
	skb_put_data(skb, frame->data, frame->len);
	if (READ_ONCE(priv->ptp.rx_on))
		skb_hwtstamps(skb)->hwtstamp = baset1_ptp_time_at(&priv->ptp, frame->time);
	skb_queue_tail(&priv->rx_queue, skb);
	return true;
}

static void schedule_napi(struct baset1_netdev *priv)
{
	WRITE_ONCE(priv->tx.needs_napi, false);
	local_bh_disable();
	napi_schedule(&priv->napi);
	local_bh_enable();
}

void baset1_netdev_end_section(struct baset1_netdev *priv, bool sent, u64 heard)
{
	baset1_ptp_end_section(&priv->ptp, heard);
	/* @sent leaves out the frames that were dropped between sections. */
	if (sent || READ_ONCE(priv->tx.needs_napi) || !skb_queue_empty_lockless(&priv->rx_queue))
		schedule_napi(priv);
}

/* Move up to @budget received frames to @batch, and take the lock only once. */
static void take_received(struct baset1_netdev *priv, struct sk_buff_head *batch, int budget)
{
	struct sk_buff *skb;
	unsigned long flags;

	__skb_queue_head_init(batch);
	if (skb_queue_empty_lockless(&priv->rx_queue))
		return;
	spin_lock_irqsave(&priv->rx_queue.lock, flags);
	while (budget-- && (skb = __skb_dequeue(&priv->rx_queue)))
		__skb_queue_tail(batch, skb);
	spin_unlock_irqrestore(&priv->rx_queue.lock, flags);
}

static int baset1_poll(struct napi_struct *napi, int budget)
{
	struct baset1_netdev *priv = container_of(napi, struct baset1_netdev, napi);
	struct sk_buff_head batch;
	struct sk_buff *skb;
	int done = 0;

	baset1_tx_complete(priv, budget);
	take_received(priv, &batch, budget);
	for (; (skb = __skb_dequeue(&batch)); done++) {
		dev_sw_netstats_rx_add(priv->netdev, skb->len);
		skb->protocol = eth_type_trans(skb, priv->netdev);
		napi_gro_receive(napi, skb);
	}
	if (done < budget)
		napi_complete_done(napi, done);
	return done;
}

/* A MAC interrupt reaches phylib under any PHY driver, the generic one included. */
void baset1_netdev_phy_interrupt(struct baset1_netdev *priv)
{
	struct phy_device *phydev = priv->netdev->phydev;

	if (priv->board)
		priv->board->pcs_interrupt(priv->board);
	else if (phydev->irq == PHY_MAC_INTERRUPT)
		phy_mac_interrupt(phydev);
}

static void log_summary(struct work_struct *work)
{
	struct baset1_netdev *priv = container_of(work, struct baset1_netdev,
						  link_log.summary.work);
	struct phy_device *phydev = priv->netdev->phydev;
	struct baset1_link_log *log = &priv->link_log;

	guard(mutex)(&phydev->lock);
	log->flapping = log->unlogged;
	if (!log->flapping)
		return;

	if (log->faulty)
		netdev_warn(priv->netdev, "the link flaps: %u changes were not logged\n",
			    log->unlogged);
	else
		netdev_info(priv->netdev, "%u changes of the link were not logged\n",
			    log->unlogged);
	phy_print_status(phydev);
	log->unlogged = 0;
	log->faulty = false;
	schedule_delayed_work(&log->summary, LOG_INTERVAL);
}

static bool lost_to_sleep(struct phy_device *phydev)
{
	int reasons = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_REASON);

	return reasons >= 0 && FIELD_GET(BASET1_REASON_LAST_LOSS, reasons) == BASET1_REASON_SLEEP;
}

/* A link partner can drop the link and retrain over a hundred times a second. Past a burst of
 * changes, the log gets one summary in each interval, and so still ends with the true state.
 */
static void baset1_adjust_link(struct net_device *netdev)
{
	struct baset1_netdev *priv = netdev_priv(netdev);
	struct baset1_link_log *log = &priv->link_log;

	if (!log->flapping && __ratelimit(&log->limit)) {
		phy_print_status(netdev->phydev);
		return;
	}
	log->flapping = true;
	log->faulty |= !lost_to_sleep(netdev->phydev);
	log->unlogged++;
	schedule_delayed_work(&log->summary, LOG_INTERVAL);
}

static int baset1_open(struct net_device *netdev)
{
	struct baset1_netdev *priv = netdev_priv(netdev);

	if (priv->board) {
		int ret = priv->board->open(priv->board);

		if (ret)
			return ret;
	} else {
		phy_start(netdev->phydev);
	}
	napi_enable(&priv->napi);
	WRITE_ONCE(priv->open, true);
	baset1_gmii_set_open(priv->pcs, true);
	netif_tx_start_all_queues(netdev);
	/* A frame that a chip finished while its MAC was stopped still counts against its queue. */
	schedule_napi(priv);
	return 0;
}

static int baset1_stop(struct net_device *netdev)
{
	struct baset1_netdev *priv = netdev_priv(netdev);
	struct sk_buff *skb;

	/* After a resume that failed, the port is stopped already. */
	if (!priv->open)
		return 0;
	WRITE_ONCE(priv->open, false);

	netif_tx_disable(netdev);
	baset1_gmii_set_open(priv->pcs, false);
	if (priv->board)
		priv->board->stop(priv->board);
	else
		phy_stop(netdev->phydev);
	napi_disable(&priv->napi);

	local_bh_disable();
	baset1_tx_complete(priv, 0);
	local_bh_enable();
	while ((skb = skb_dequeue(&priv->rx_queue))) {
		dev_core_stats_rx_dropped_inc(netdev);
		kfree_skb(skb);
	}
	return 0;
}

/* A port that is to wake the system stays open, and so on the line. */
void baset1_netdev_suspend(struct baset1_netdev *priv)
{
	rtnl_lock();
	netif_device_detach(priv->netdev);
	if (netif_running(priv->netdev) && !baset1_gmii_wakes_system(priv->pcs))
		baset1_stop(priv->netdev);
	rtnl_unlock();
}

void baset1_netdev_resume(struct baset1_netdev *priv)
{
	rtnl_lock();
	if (priv->board)
		priv->board->resume(priv->board);
	if (netif_running(priv->netdev) && !priv->open && baset1_open(priv->netdev))
		netdev_err(priv->netdev, "the PHY does not attach; take the interface down and up\n");
	netif_device_attach(priv->netdev);
	rtnl_unlock();
}

static int baset1_set_features(struct net_device *netdev, netdev_features_t features)
{
	struct baset1_board *board = baset1_netdev_board(netdev);

	if (!((features ^ netdev->features) & NETIF_F_LOOPBACK))
		return 0;
	if (board)
		return board->set_loopback(board, features & NETIF_F_LOOPBACK);
	return baset1_pcs_set_loopback(netdev, features & NETIF_F_LOOPBACK);
}

static int baset1_eth_ioctl(struct net_device *netdev, struct ifreq *request, int command)
{
	struct baset1_board *board = baset1_netdev_board(netdev);

	if (board)
		return board->ioctl(board, request, command);
	if (command == SIOCGHWTSTAMP || command == SIOCSHWTSTAMP)
		return compat_hwtstamp_ioctl(netdev, request, command, baset1_hwtstamp_get,
					     baset1_hwtstamp_set);
	return baset1_pcs_mii_ioctl(netdev, request, command);
}

static void baset1_uninit(struct net_device *netdev)
{
	struct baset1_netdev *priv = netdev_priv(netdev);

	cancel_delayed_work_sync(&priv->link_log.summary);
	if (priv->board)
		priv->board->uninit(priv->board);
	else if (netdev->phydev)
		phy_disconnect(netdev->phydev);
}

static const struct net_device_ops baset1_netdev_ops = {
	.ndo_uninit		= baset1_uninit,
	.ndo_open		= baset1_open,
	.ndo_stop		= baset1_stop,
	.ndo_start_xmit		= baset1_start_xmit,
	.ndo_select_queue	= baset1_select_queue,
	.ndo_setup_tc		= baset1_setup_tc,
	.ndo_get_stats64	= baset1_get_stats64,
	.ndo_set_mac_address	= eth_mac_addr,
	.ndo_validate_addr	= eth_validate_addr,
	.ndo_set_features	= baset1_set_features,
	.ndo_eth_ioctl		= baset1_eth_ioctl,
	HWTSTAMP_OPS(baset1_hwtstamp_get, baset1_hwtstamp_set)
};

static int choose_address(struct net_device *netdev, struct device *dev)
{
	int ret = of_get_ethdev_address(dev_of_node(dev), netdev);

	if (!ret || ret == -EPROBE_DEFER)
		return ret;
	eth_hw_addr_random(netdev);
	if (dev_of_node(dev))
		dev_info(dev, "no valid MAC address was given; using %pM\n", netdev->dev_addr);
	return 0;
}

/* Returns an ERR_PTR() on failure, which may be -EPROBE_DEFER. */
struct baset1_netdev *baset1_netdev_alloc(struct baset1_afe *afe, struct baset1_pcs *pcs,
					  struct baset1_board *board)
{
	struct baset1_netdev *priv;
	struct net_device *netdev;
	int ret;

	netdev = alloc_netdev_mqs(sizeof(*priv), afe->ifname ?: "eth%d",
				  afe->ifname ? NET_NAME_PREDICTABLE : NET_NAME_ENUM, ether_setup,
				  BASET1_QUEUES, 1);
	if (!netdev)
		return ERR_PTR(-ENOMEM);
	ret = choose_address(netdev, afe->dev);
	if (ret) {
		free_netdev(netdev);
		return ERR_PTR(ret);
	}

	priv = netdev_priv(netdev);
	priv->netdev = netdev;
	priv->afe = afe;
	priv->pcs = pcs;
	priv->board = board;
	priv->tx.size = BASET1_TX_QUEUE;
	priv->rx_size = BASET1_RX_QUEUE;
	baset1_ptp_init(&priv->ptp, afe);
	skb_queue_head_init(&priv->rx_queue);
	ratelimit_state_init(&priv->link_log.limit, LOG_INTERVAL, LOG_BURST);
	ratelimit_set_flags(&priv->link_log.limit, RATELIMIT_MSG_ON_RELEASE);
	INIT_DELAYED_WORK(&priv->link_log.summary, log_summary);
	netif_napi_add(netdev, &priv->napi, baset1_poll);

	SET_NETDEV_DEV(netdev, afe->dev);
	netdev->netdev_ops = &baset1_netdev_ops;
	netdev->ethtool_ops = board ? board->ethtool_ops : &baset1_ethtool_ops;
	netdev->pcpu_stat_type = NETDEV_PCPU_STAT_TSTATS;
	netdev->hw_features = NETIF_F_LOOPBACK;
	netdev->max_mtu = BASET1_MAX_MTU;
	netdev->priv_flags |= IFF_LIVE_ADDR_CHANGE | IFF_SUPP_NOFCS;
	/* A frame's state is kept in its skb, so one skb cannot be in the queues twice. */
	netdev->priv_flags &= ~IFF_TX_SKB_SHARING;
	netif_carrier_off(netdev);
	return priv;
}

static int connect_phy(struct net_device *netdev, struct phy_device *phydev)
{
	int ret = phy_connect_direct(netdev, phydev, baset1_adjust_link,
				     PHY_INTERFACE_MODE_INTERNAL);

	if (ret)
		return ret;
	phydev->irq = poll ? PHY_POLL : PHY_MAC_INTERRUPT;
	phydev->mac_managed_pm = true;
	phy_remove_link_mode(phydev, ETHTOOL_LINK_MODE_Pause_BIT);
	phy_remove_link_mode(phydev, ETHTOOL_LINK_MODE_Asym_Pause_BIT);
	linkmode_mod_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->advertising, phydev->autoneg);
	return 0;
}

/* The PHY attaches now, so that its role can be set while the port is down. Only a registered
 * interface gets sysfs links to its PHY, and RTNL keeps users out between the two steps.
 */
int baset1_netdev_register(struct baset1_netdev *priv, struct phy_device *phydev)
{
	/* On a chip's board, timestamps are left to the chip. */
	int ret = priv->board ? 0 : baset1_ptp_register(&priv->ptp);

	if (ret)
		return ret;
	rtnl_lock();
	ret = register_netdevice(priv->netdev);
	if (ret)
		goto out;
	/* Without a thread of its own, NAPI would run in the thread that feeds the line. */
	if (priv->afe->real_time)
		ret = dev_set_threaded(priv->netdev, NETDEV_NAPI_THREADED_ENABLED);
	if (!ret && priv->board)
		ret = priv->board->init(priv->board, priv->netdev);
	else if (!ret)
		ret = connect_phy(priv->netdev, phydev);
	if (ret)
		unregister_netdevice(priv->netdev);
out:
	rtnl_unlock();
	if (ret)
		baset1_ptp_unregister(&priv->ptp);
	return ret;
}

void baset1_netdev_unregister(struct baset1_netdev *priv)
{
	unregister_netdev(priv->netdev);
	baset1_ptp_unregister(&priv->ptp);
}

void baset1_netdev_free(struct baset1_netdev *priv)
{
	baset1_tx_purge(&priv->tx);
	free_netdev(priv->netdev);
}

struct baset1_board *baset1_netdev_board(const struct net_device *netdev)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);

	return priv->board;
}
EXPORT_SYMBOL_GPL(baset1_netdev_board);

const char *baset1_netdev_name(const struct baset1_netdev *priv)
{
	return priv->netdev->name;
}
