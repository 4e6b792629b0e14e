// SPDX-License-Identifier: GPL-2.0
/* The interface's ethtool operations, and its frame counts as <linux/if_link.h>, Clause 30 and
 * RMON (RFC 2819) each define them.
 */
#include "netdev.h"

/* "ethtool -S" starts with these, and goes on with the PCS's counters. */
static const char frame_stat_names[BASET1_VERDICTS][ETH_GSTRING_LEN] = {
	[BASET1_FRAME_GOOD]		= "rx_good_frames",
	[BASET1_FRAME_DAMAGED]		= "rx_damaged_frames",
	[BASET1_FRAME_BAD_PREAMBLE]	= "rx_bad_preamble_frames",
	[BASET1_FRAME_RUNT]		= "rx_runt_frames",
	[BASET1_FRAME_TOO_LONG]		= "rx_too_long_frames",
	[BASET1_FRAME_BAD_FCS]		= "rx_bad_fcs_frames",
};

/* netdev->stats is not used: on a 32-bit CPU, a link partner could wrap those in a minute. */
void baset1_get_stats64(struct net_device *netdev, struct rtnl_link_stats64 *link)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);
	const struct baset1_frame_stats *stats = baset1_gmii_stats(priv->pcs);

	dev_get_tstats64(netdev, link);
	link->multicast = atomic64_read(&stats->rx.multicast);
	link->rx_crc_errors = baset1_fcs_errors(stats);
	link->rx_length_errors = baset1_frames_with(stats, BASET1_FRAME_RUNT) +
				 baset1_frames_with(stats, BASET1_FRAME_TOO_LONG);
	link->rx_errors = baset1_bad_frames(stats) + atomic64_read(&stats->rx_line_errors);
	link->rx_missed_errors = atomic64_read(&stats->rx_missed);
	link->tx_carrier_errors = atomic64_read(&stats->tx_no_link);
	link->tx_errors = link->tx_carrier_errors;
}

/* Clause 30 counts a frame's data and padding, and not its header (30.3.1.1.8). */
static u64 payload_octets(const struct baset1_traffic *traffic)
{
	return atomic64_read(&traffic->octets) - ETH_HLEN * atomic64_read(&traffic->frames);
}

static void baset1_get_eth_mac_stats(struct net_device *netdev, struct ethtool_eth_mac_stats *mac)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);
	struct baset1_frame_stats stats;

	baset1_gmii_copy_stats(priv->pcs, &stats);
	mac->FramesTransmittedOK = atomic64_read(&stats.tx.frames);
	mac->OctetsTransmittedOK = payload_octets(&stats.tx);
	mac->MulticastFramesXmittedOK = atomic64_read(&stats.tx.multicast);
	mac->BroadcastFramesXmittedOK = atomic64_read(&stats.tx.broadcast);
	mac->CarrierSenseErrors = atomic64_read(&stats.tx_no_link);

	mac->FramesReceivedOK = atomic64_read(&stats.rx.frames);
	mac->OctetsReceivedOK = payload_octets(&stats.rx);
	mac->MulticastFramesReceivedOK = atomic64_read(&stats.rx.multicast);
	mac->BroadcastFramesReceivedOK = atomic64_read(&stats.rx.broadcast);
	mac->FrameCheckSequenceErrors = baset1_fcs_errors(&stats);
	mac->FrameTooLongErrors = baset1_frames_with(&stats, BASET1_FRAME_TOO_LONG);
	mac->FramesLostDueToIntMACRcvError = atomic64_read(&stats.rx_missed);
}

static void baset1_get_rmon_stats(struct net_device *netdev, struct ethtool_rmon_stats *rmon,
				  const struct ethtool_rmon_hist_range **ranges)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);
	struct baset1_frame_stats stats;

	baset1_gmii_copy_stats(priv->pcs, &stats);
	rmon->undersize_pkts = atomic64_read(&stats.rx_undersize);
	rmon->fragments = baset1_frames_with(&stats, BASET1_FRAME_RUNT) - rmon->undersize_pkts;
	rmon->oversize_pkts = atomic64_read(&stats.rx_oversize);
	rmon->jabbers = atomic64_read(&stats.rx_jabbers);
	for (unsigned int bin = 0; bin < BASET1_SIZE_BINS; bin++) {
		rmon->hist[bin] = atomic64_read(&stats.rx.sizes[bin]);
		rmon->hist_tx[bin] = atomic64_read(&stats.tx.sizes[bin]);
	}
	*ranges = baset1_size_ranges;
}

static int baset1_get_sset_count(struct net_device *netdev, int set)
{
	switch (set) {
	case ETH_SS_TEST:
		return BASET1_SELF_TESTS;
	case ETH_SS_STATS:
		return BASET1_VERDICTS + baset1_pcs_get_sset_count(netdev, set);
	default:
		return baset1_pcs_get_sset_count(netdev, set);
	}
}

static void baset1_get_strings(struct net_device *netdev, u32 set, u8 *data)
{
	switch (set) {
	case ETH_SS_TEST:
		memcpy(data, baset1_self_test_names, sizeof(baset1_self_test_names));
		break;
	case ETH_SS_STATS:
		memcpy(data, frame_stat_names, sizeof(frame_stat_names));
		baset1_pcs_get_strings(netdev, set, data + sizeof(frame_stat_names));
		break;
	default:
		baset1_pcs_get_strings(netdev, set, data);
		break;
	}
}

static void baset1_get_ethtool_stats(struct net_device *netdev, struct ethtool_stats *unused,
				     u64 *data)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);
	const struct baset1_frame_stats *stats = baset1_gmii_stats(priv->pcs);

	for (unsigned int i = 0; i < BASET1_VERDICTS; i++)
		data[i] = baset1_frames_with(stats, i);
	baset1_pcs_get_stats(netdev, data + BASET1_VERDICTS);
}

static void baset1_get_drvinfo(struct net_device *netdev, struct ethtool_drvinfo *info)
{
	strscpy(info->driver, "baset1-pcs", sizeof(info->driver));
}

void baset1_get_channels(struct net_device *netdev, struct ethtool_channels *channels)
{
	channels->max_rx = 1;
	channels->rx_count = 1;
	channels->max_tx = BASET1_QUEUES;
	channels->tx_count = BASET1_QUEUES;
}
EXPORT_SYMBOL_GPL(baset1_get_channels);

void baset1_get_ringparam(struct net_device *netdev, struct ethtool_ringparam *ring,
			  struct kernel_ethtool_ringparam *kernel_ring,
			  struct netlink_ext_ack *extack)
{
	const struct baset1_netdev *priv = netdev_priv(netdev);

	ring->rx_max_pending = BASET1_RX_QUEUE;
	ring->rx_pending = priv->rx_size;
	ring->tx_max_pending = BASET1_TX_QUEUE;
	ring->tx_pending = priv->tx.size;
}
EXPORT_SYMBOL_GPL(baset1_get_ringparam);

/* Only the limits change, so the link stays up and the frames that wait are kept. */
int baset1_set_ringparam(struct net_device *netdev, struct ethtool_ringparam *ring,
			 struct kernel_ethtool_ringparam *kernel_ring,
			 struct netlink_ext_ack *extack)
{
	struct baset1_netdev *priv = netdev_priv(netdev);

	if (ring->rx_pending < BASET1_MIN_RING || ring->tx_pending < BASET1_MIN_RING) {
		NL_SET_ERR_MSG_MOD(extack,
				   "A ring holds at least " __stringify(BASET1_MIN_RING) " frames");
		return -EINVAL;
	}
	WRITE_ONCE(priv->rx_size, ring->rx_pending);
	WRITE_ONCE(priv->tx.size, ring->tx_pending);
	return 0;
}
EXPORT_SYMBOL_GPL(baset1_set_ringparam);

DEFINE_GET_FEC_STATS(baset1_pcs_get_fec_stats)

const struct ethtool_ops baset1_ethtool_ops = {
	.get_drvinfo		= baset1_get_drvinfo,
	.get_link		= ethtool_op_get_link,
	.get_channels		= baset1_get_channels,
	.get_ringparam		= baset1_get_ringparam,
	.set_ringparam		= baset1_set_ringparam,
	.get_ts_info		= baset1_get_ts_info,
	TS_STATS_OP(baset1_get_ts_stats)
	.get_sset_count		= baset1_get_sset_count,
	.get_strings		= baset1_get_strings,
	.get_ethtool_stats	= baset1_get_ethtool_stats,
	.get_eth_mac_stats	= baset1_get_eth_mac_stats,
	.get_rmon_stats		= baset1_get_rmon_stats,
	.self_test		= baset1_self_test,

	.get_link_ext_state	= baset1_pcs_get_link_ext_state,
	.get_link_ksettings	= baset1_pcs_get_link_ksettings,
	.set_link_ksettings	= baset1_pcs_set_link_ksettings,
	.nway_reset		= baset1_pcs_nway_reset,
	.reset			= baset1_pcs_reset,
	.get_eee		= baset1_pcs_get_eee,
	.set_eee		= baset1_pcs_set_eee,
	.get_wol		= baset1_pcs_get_wol,
	.set_wol		= baset1_pcs_set_wol,
	.get_priv_flags		= baset1_pcs_get_priv_flags,
	.set_priv_flags		= baset1_pcs_set_priv_flags,
	.get_regs_len		= baset1_pcs_get_regs_len,
	.get_regs		= baset1_pcs_get_regs,
	.get_fecparam		= baset1_pcs_get_fecparam,
	.get_fec_stats		= baset1_pcs_get_fec_stats_op,
	.get_eth_phy_stats	= baset1_pcs_get_eth_phy_stats,
};
