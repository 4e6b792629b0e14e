/* SPDX-License-Identifier: GPL-2.0 */
/* The net_device of a soft port. To Linux it is a MAC with a PHY on a private MDIO bus. */
#ifndef BASET1_MAC_NETDEV_H
#define BASET1_MAC_NETDEV_H

#include <linux/netdevice.h>
#include <linux/ratelimit.h>
#include <linux/skbuff.h>
#include <linux/workqueue.h>

#include "pcs/board.h"
#include "pcs/ethtool.h"
#include "pcs/gmii.h"
#include "ptp.h"
#include "queues.h"

#define BASET1_MAX_MTU		9000
/* The most frames that may wait for NAPI. */
#define BASET1_RX_QUEUE		1024
#define BASET1_SELF_TESTS	4

/**
 * struct baset1_link_log - keeps a link that flaps from flooding the kernel's log
 * @limit: of the changes that get a line each
 * @summary: logs how many changes got none
 * @flapping: @summary is due; under the PHY's lock
 * @faulty: not all of the @unlogged changes came of TC10's sleep; under the PHY's lock
 * @unlogged: the changes since the last line; under the PHY's lock
 */
struct baset1_link_log {
	struct ratelimit_state limit;
	struct delayed_work summary;
	bool flapping;
	bool faulty;
	unsigned int unlogged;
};

/**
 * struct baset1_netdev - the net_device's private data
 * @netdev: the interface
 * @afe: the front end, which is woken for frames to send
 * @pcs: the soft PCS, for the calls of gmii.h
 * @board: attaches the PHY in place of this file, if the PHY is the model of a chip
 * @open: ndo_open has run, and ndo_stop has not; under RTNL
 * @link_log: logs the changes of link
 * @napi: frees the frames that were sent, and drains @rx_queue
 * @rx_queue: frames for the network stack
 * @rx_size: the frames that fill @rx_queue; more are dropped
 * @self_test_frames: the frames of the loopback test that have come back
 * @ptp: the PTP clock and the timestamps
 * @tx: the transmit queues
 */
struct baset1_netdev {
	struct net_device *netdev;
	struct baset1_afe *afe;
	struct baset1_pcs *pcs;
	struct baset1_board *board;
	bool open;
	struct baset1_link_log link_log;
	struct napi_struct napi;
	struct sk_buff_head rx_queue;
	u32 rx_size;
	u32 self_test_frames;
	struct baset1_ptp ptp;
	struct baset1_tx tx;
};

/* ethtool.c */
extern const struct ethtool_ops baset1_ethtool_ops;
void baset1_get_stats64(struct net_device *netdev, struct rtnl_link_stats64 *link);

/* selftest.c */
extern const char baset1_self_test_names[BASET1_SELF_TESTS][ETH_GSTRING_LEN];
void baset1_self_test(struct net_device *netdev, struct ethtool_test *test, u64 *results);

#endif /* BASET1_MAC_NETDEV_H */
