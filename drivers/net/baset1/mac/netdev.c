// SPDX-License-Identifier: GPL-2.0
/* The net_device only queues frames, and the AFE's thread codes them: netpoll transmits with
 * interrupts off, where the line code may not use vector registers. Whatever may take long, or
 * enters the network stack, is left to NAPI.
 */
#include <linux/etherdevice.h>
#include <linux/if_vlan.h>
#include <linux/moduleparam.h>
#include <linux/of_net.h>
#include <linux/rtnetlink.h>
#include <net/netdev_queues.h>

#include "netdev.h"

#define TX_WAKE_ROOM	(BASET1_TX_QUEUE / 2)
/* The frames that may wait for NAPI; more are dropped. */
#define RX_QUEUE_LIMIT	1024

#define LOG_INTERVAL	(5 * HZ)
#define LOG_BURST	10

static bool poll;
module_param(poll, bool, 0444);
MODULE_PARM_DESC(poll, "Give the PHY no interrupt, so that phylib polls it (default: off)");

u32 baset1_netdev_queued(const struct baset1_netdev *priv)
{
	return skb_queue_len_lockless(&priv->tx_queue);
}

struct baset1_pcs *baset1_pcs_of(const struct net_device *netdev)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);

	return priv->pcs;
}

static int tx_room(const struct baset1_netdev *priv)
{
	return BASET1_TX_QUEUE - (int)baset1_netdev_queued(priv);
}

static netdev_tx_t baset1_start_xmit(struct sk_buff *skb, struct net_device *netdev)
{
	struct baset1_netdev *priv = netdev_priv(netdev);

	/* pktgen and tc can exceed the MTU. */
	if (unlikely(skb->len > BASET1_MAX_FRAME) || skb_linearize(skb)) {
		dev_core_stats_tx_dropped_inc(netdev);
		dev_kfree_skb_any(skb);
		return NETDEV_TX_OK;
	}

	skb_tx_timestamp(skb);
	skb_queue_tail(&priv->tx_queue, skb);
	netif_subqueue_maybe_stop(netdev, 0, tx_room(priv), 1, TX_WAKE_ROOM);
	priv->afe->wake(priv->afe);
	return NETDEV_TX_OK;
}

bool baset1_netdev_fetch(struct baset1_netdev *priv, struct baset1_tx_frame *frame)
{
	if (skb_queue_empty_lockless(&priv->tx_queue))
		return false;

	priv->tx_skb = skb_dequeue(&priv->tx_queue);
	frame->data = priv->tx_skb->data;
	frame->len = priv->tx_skb->len;
	frame->has_fcs = priv->tx_skb->no_fcs;
	return true;
}

void baset1_netdev_placed(struct baset1_netdev *priv, u64 time)
{
}

void baset1_netdev_sent(struct baset1_netdev *priv, bool whole)
{
	if (whole)
		skb_queue_tail(&priv->tx_done, priv->tx_skb);
	else
		dev_kfree_skb_irq(priv->tx_skb);
	priv->tx_skb = NULL;
}

bool baset1_netdev_has_frames(const struct baset1_netdev *priv)
{
	return priv->tx_skb || !skb_queue_empty_lockless(&priv->tx_queue);
}

u32 baset1_netdev_flush(struct baset1_netdev *priv)
{
	struct sk_buff *skb;
	u32 count = 0;

	for (; (skb = skb_dequeue(&priv->tx_queue)); count++)
		dev_kfree_skb_irq(skb);
	return count;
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
	if (skb_queue_len_lockless(&priv->rx_queue) >= RX_QUEUE_LIMIT)
		return false;
	skb = netdev_alloc_skb_ip_align(priv->netdev, frame->len);
	if (!skb)
		return false;
	skb_put_data(skb, frame->data, frame->len);
	skb_queue_tail(&priv->rx_queue, skb);
	return true;
}

void baset1_netdev_end_section(struct baset1_netdev *priv, bool sent, u64 heard)
{
	if (!sent && skb_queue_empty_lockless(&priv->rx_queue))
		return;
	local_bh_disable();
	napi_schedule(&priv->napi);
	local_bh_enable();
}

static void complete_tx(struct baset1_netdev *priv, int budget)
{
	struct net_device *netdev = priv->netdev;
	struct sk_buff *skb;

	while ((skb = skb_dequeue(&priv->tx_done))) {
		dev_sw_netstats_tx_add(netdev, 1, skb->len);
		napi_consume_skb(skb, budget);
	}

	/* Pairs with the barrier in netif_subqueue_maybe_stop(). */
	smp_mb();
	if (netif_queue_stopped(netdev) && netif_running(netdev) && netif_device_present(netdev) &&
	    tx_room(priv) >= TX_WAKE_ROOM)
		netif_wake_queue(netdev);
}

static int baset1_poll(struct napi_struct *napi, int budget)
{
	struct baset1_netdev *priv = container_of(napi, struct baset1_netdev, napi);
	struct sk_buff *skb;
	int done = 0;

	complete_tx(priv, budget);
	for (; done < budget && (skb = skb_dequeue(&priv->rx_queue)); done++) {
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

	netdev_warn(priv->netdev, "the link flaps: %u changes were not logged\n", log->unlogged);
	phy_print_status(phydev);
	log->unlogged = 0;
	schedule_delayed_work(&log->summary, LOG_INTERVAL);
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
	netif_start_queue(netdev);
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
	complete_tx(priv, 0);
	local_bh_enable();
	while ((skb = skb_dequeue(&priv->rx_queue))) {
		dev_core_stats_rx_dropped_inc(netdev);
		kfree_skb(skb);
	}
	return 0;
}

void baset1_netdev_suspend(struct baset1_netdev *priv)
{
	rtnl_lock();
	netif_device_detach(priv->netdev);
	if (netif_running(priv->netdev))
		baset1_stop(priv->netdev);
	rtnl_unlock();
}

void baset1_netdev_resume(struct baset1_netdev *priv)
{
	rtnl_lock();
	if (priv->board)
		priv->board->resume(priv->board);
	if (netif_running(priv->netdev) && baset1_open(priv->netdev))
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
	.ndo_get_stats64	= baset1_get_stats64,
	.ndo_set_mac_address	= eth_mac_addr,
	.ndo_validate_addr	= eth_validate_addr,
	.ndo_set_features	= baset1_set_features,
	.ndo_eth_ioctl		= baset1_eth_ioctl,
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

	netdev = alloc_netdev(sizeof(*priv), afe->ifname ?: "eth%d",
			      afe->ifname ? NET_NAME_PREDICTABLE : NET_NAME_ENUM, ether_setup);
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
	skb_queue_head_init(&priv->tx_queue);
	skb_queue_head_init(&priv->tx_done);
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
	/* The queues link through the skb, so one skb cannot be in them twice. */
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
	int ret;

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
	return ret;
}

void baset1_netdev_unregister(struct baset1_netdev *priv)
{
	unregister_netdev(priv->netdev);
}

void baset1_netdev_free(struct baset1_netdev *priv)
{
	/* A chip may have finished sending a frame after its MAC was stopped. */
	skb_queue_purge(&priv->tx_done);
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
