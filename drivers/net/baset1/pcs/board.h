/* SPDX-License-Identifier: GPL-2.0 */
/* A soft PCS inside the model of a PHY chip. The model has the MDIO bus, and its board decides
 * how the MAC attaches to the PHY. The line then runs whether or not the interface is up, as a
 * chip's does.
 */
#ifndef BASET1_PCS_BOARD_H
#define BASET1_PCS_BOARD_H

#include <linux/baset1/afe.h>
#include <linux/ethtool.h>

struct ifreq;
struct net_device;

/**
 * struct baset1_board - what a port leaves to its board; embed it in the board's own data
 * @ethtool_ops: the interface's
 * @add_phy: registers the MDIO bus and the PHY
 * @remove_phy: undoes @add_phy, once the interface has gone
 * @init: called under RTNL once the interface is registered
 * @uninit: called from ndo_uninit, also after @init has failed
 * @open: called from ndo_open
 * @stop: called from ndo_stop
 * @resume: called under RTNL when the system wakes, before @open
 * @ioctl: called from ndo_eth_ioctl
 * @set_loopback: called when the feature "loopback" changes
 * @pcs_interrupt: a bit of 30.17 has been set, such as that for a change of link or for a
 *	wake-up. This may not sleep.
 */
struct baset1_board {
	const struct ethtool_ops *ethtool_ops;
	int (*add_phy)(struct baset1_board *board, struct baset1_pcs *pcs);
	void (*remove_phy)(struct baset1_board *board);
	int (*init)(struct baset1_board *board, struct net_device *netdev);
	void (*uninit)(struct baset1_board *board);
	int (*open)(struct baset1_board *board);
	void (*stop)(struct baset1_board *board);
	void (*resume)(struct baset1_board *board);
	int (*ioctl)(struct baset1_board *board, struct ifreq *request, int command);
	int (*set_loopback)(struct baset1_board *board, bool on);
	void (*pcs_interrupt)(struct baset1_board *board);
};

/* As baset1_pcs_create(), which is the same with no @board. */
struct baset1_pcs *baset1_pcs_create_on(struct baset1_afe *afe, struct baset1_board *board);
struct baset1_board *baset1_netdev_board(const struct net_device *netdev);

/* The queues are the MAC's on any board. These are for its @ethtool_ops. */
void baset1_get_channels(struct net_device *netdev, struct ethtool_channels *channels);
void baset1_get_ringparam(struct net_device *netdev, struct ethtool_ringparam *ring,
			  struct kernel_ethtool_ringparam *kernel_ring,
			  struct netlink_ext_ack *extack);
int baset1_set_ringparam(struct net_device *netdev, struct ethtool_ringparam *ring,
			 struct kernel_ethtool_ringparam *kernel_ring,
			 struct netlink_ext_ack *extack);

/* The Clause 45 registers. A peek clears nothing. All these take the port's lock. */
u16 baset1_pcs_read(struct baset1_pcs *pcs, int mmd, int address);
u16 baset1_pcs_peek(struct baset1_pcs *pcs, int mmd, int address);
void baset1_pcs_write(struct baset1_pcs *pcs, int mmd, int address, u16 value);
/* Keep the port off the line, whatever the registers say. */
void baset1_pcs_hold(struct baset1_pcs *pcs, bool hold);
/* Whether the MAC may ask for low power idle. */
void baset1_pcs_set_tx_lpi(struct baset1_pcs *pcs, bool enabled);

#endif /* BASET1_PCS_BOARD_H */
