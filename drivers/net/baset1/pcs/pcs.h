/* SPDX-License-Identifier: GPL-2.0 */
/* To Linux, the soft PCS is a MAC with a PHY chip on a private MDIO bus. */
#ifndef BASET1_PCS_H
#define BASET1_PCS_H

#include <linux/baset1/afe.h>
#include <linux/mutex.h>
#include <linux/netdevice.h>
#include <linux/phy.h>
#include <linux/skbuff.h>

#include "line/port.h"
#include "registers.h"

#define BASET1_MAX_MTU		9000

/**
 * struct baset1_pcs - one port; the net_device's private data
 * @afe: its front end
 * @netdev: its interface
 * @bus: has the register file at address 0
 * @napi: drains @tx_done and @rx_queue
 * @tx_queue: frames that wait for the line
 * @tx_done: frames that the line has carried, to be counted and freed
 * @rx_queue: frames for the stack
 * @lock: guards all below, and is held for the length of a section
 * @open: the interface is up
 * @link_changed: phylib is yet to be told
 * @sent: a frame left in this section
 * @tx_skb: the frame that is leaving
 * @rx_frames: counts frames by their verdict
 * @regs: the register file
 * @port: the line code
 */
struct baset1_pcs {
	struct baset1_afe *afe;
	struct net_device *netdev;
	struct mii_bus *bus;
	struct napi_struct napi;
	struct sk_buff_head tx_queue;
	struct sk_buff_head tx_done;
	struct sk_buff_head rx_queue;

	struct mutex lock; /* see above */
	bool open;
	bool link_changed;
	bool sent;
	struct sk_buff *tx_skb;
	u64 rx_frames[BASET1_VERDICTS];
	struct baset1_regs regs;
	struct baset1_port port;
};

extern const struct ethtool_ops baset1_ethtool_ops;

int baset1_netdev_register(struct baset1_pcs *pcs);

void baset1_engine_init(struct baset1_pcs *pcs, const struct baset1_impl *impl);
void baset1_engine_restart(struct baset1_pcs *pcs);

#endif /* BASET1_PCS_H */
