/* SPDX-License-Identifier: GPL-2.0 */
/* What the soft PCS reports through the net_device, because phylib has no call for it or its
 * call will not do. The MAC puts these in its ethtool_ops as it would phylib's helpers. Each
 * works under any PHY driver.
 */
#ifndef BASET1_PCS_ETHTOOL_H
#define BASET1_PCS_ETHTOOL_H

#include <linux/ethtool.h>
#include <linux/phy.h>

#include "compat-drivers.h"

/**
 * struct baset1_link_health - what the self-test asks of the link
 * @stalled: a virtual cable's clock stands still
 * @carries_frames: there is a link to a partner, and frames can cross it
 * @has_margin: the SQI is high enough for the standard's error ratio
 * @recent_errors: there have been errors in the last %BASET1_RECENT_ERROR_MS
 */
struct baset1_link_health {
	bool stalled;
	bool carries_frames;
	bool has_margin;
	bool recent_errors;
};

/**
 * struct baset1_ping - an OAM ping that awaits its echo
 * @bit: the value that the partner is to echo
 * @link_losses: the port's count when the ping was sent
 * @deadline: the line time by which the echo is due
 */
struct baset1_ping {
	bool bit;
	u64 link_losses;
	u64 deadline;
};

/* ethtool-link.c */
int baset1_pcs_get_link_ksettings(struct net_device *netdev,
				  struct ethtool_link_ksettings *settings);
int baset1_pcs_set_link_ksettings(struct net_device *netdev,
				  const struct ethtool_link_ksettings *request);
int baset1_pcs_get_link_ext_state(struct net_device *netdev,
				  struct ethtool_link_ext_state_info *info);
int baset1_pcs_get_eee(struct net_device *netdev, struct ethtool_keee *eee);
int baset1_pcs_set_eee(struct net_device *netdev, struct ethtool_keee *eee);
int baset1_pcs_nway_reset(struct net_device *netdev);
int baset1_pcs_reset(struct net_device *netdev, u32 *flags);
int baset1_pcs_set_loopback(struct net_device *netdev, bool on);
int baset1_pcs_mii_ioctl(struct net_device *netdev, struct ifreq *request, int command);
struct baset1_link_health baset1_pcs_link_health(struct net_device *netdev);
int baset1_pcs_send_ping(struct net_device *netdev, struct baset1_ping *ping);
int baset1_pcs_poll_ping(struct net_device *netdev, const struct baset1_ping *ping);

/* wake.c */
void baset1_pcs_get_wol(struct net_device *netdev, struct ethtool_wolinfo *wol);
int baset1_pcs_set_wol(struct net_device *netdev, struct ethtool_wolinfo *wol);

/* ethtool.c */
int baset1_pcs_get_sset_count(struct net_device *netdev, int set);
void baset1_pcs_get_strings(struct net_device *netdev, u32 set, u8 *data);
void baset1_pcs_get_stats(struct net_device *netdev, u64 *data);
void baset1_pcs_get_eth_phy_stats(struct net_device *netdev, struct ethtool_eth_phy_stats *phy);
int baset1_pcs_get_fecparam(struct net_device *netdev, struct ethtool_fecparam *fec);
void baset1_pcs_get_fec_stats(struct net_device *netdev, struct ethtool_fec_stats *stats,
			      struct ethtool_fec_hist *hist);
u32 baset1_pcs_get_priv_flags(struct net_device *netdev);
int baset1_pcs_set_priv_flags(struct net_device *netdev, u32 flags);
int baset1_pcs_get_regs_len(struct net_device *netdev);
void baset1_pcs_get_regs(struct net_device *netdev, struct ethtool_regs *regs, void *data);

#endif /* BASET1_PCS_ETHTOOL_H */
