// SPDX-License-Identifier: GPL-2.0
/* A port's counts, as <linux/if_link.h>, Clause 30 and RMON (RFC 2819) each define them. */
#include "pcs.h"

/* Not from netdev->stats: on a 32-bit CPU, a partner could wrap those in a minute. */
void baset1_get_stats64(struct net_device *netdev, struct rtnl_link_stats64 *link)
{
	const struct baset1_pcs *pcs = netdev_priv(netdev);
	const struct baset1_frame_stats *stats = &pcs->stats;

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

/* The PHY's driver gives the same, but only on kernels that ask it. */
void baset1_get_eth_phy_stats(struct net_device *netdev, struct ethtool_eth_phy_stats *phy)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	guard(baset1_pcs)(pcs);
	phy->SymbolErrorDuringCarrier = baset1_stat(pcs, BASET1_STAT_SYMBOL_ERRORS);
}

/* Clause 30 counts a frame's data and padding, and not its header (30.3.1.1.8). */
static u64 payload_octets(const struct baset1_traffic *traffic)
{
	return atomic64_read(&traffic->octets) - ETH_HLEN * atomic64_read(&traffic->frames);
}

void baset1_get_eth_mac_stats(struct net_device *netdev, struct ethtool_eth_mac_stats *mac)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	const struct baset1_frame_stats *stats = &pcs->stats;

	guard(baset1_pcs)(pcs);
	mac->FramesTransmittedOK = atomic64_read(&stats->tx.frames);
	mac->OctetsTransmittedOK = payload_octets(&stats->tx);
	mac->MulticastFramesXmittedOK = atomic64_read(&stats->tx.multicast);
	mac->BroadcastFramesXmittedOK = atomic64_read(&stats->tx.broadcast);
	mac->CarrierSenseErrors = atomic64_read(&stats->tx_no_link);

	mac->FramesReceivedOK = atomic64_read(&stats->rx.frames);
	mac->OctetsReceivedOK = payload_octets(&stats->rx);
	mac->MulticastFramesReceivedOK = atomic64_read(&stats->rx.multicast);
	mac->BroadcastFramesReceivedOK = atomic64_read(&stats->rx.broadcast);
	mac->FrameCheckSequenceErrors = baset1_fcs_errors(stats);
	mac->FrameTooLongErrors = baset1_frames_with(stats, BASET1_FRAME_TOO_LONG);
	mac->FramesLostDueToIntMACRcvError = atomic64_read(&stats->rx_missed);
}

void baset1_get_rmon_stats(struct net_device *netdev, struct ethtool_rmon_stats *rmon,
			   const struct ethtool_rmon_hist_range **ranges)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	const struct baset1_frame_stats *stats = &pcs->stats;

	guard(baset1_pcs)(pcs);
	rmon->undersize_pkts = atomic64_read(&stats->rx_undersize);
	rmon->fragments = baset1_frames_with(stats, BASET1_FRAME_RUNT) - rmon->undersize_pkts;
	rmon->oversize_pkts = atomic64_read(&stats->rx_oversize);
	rmon->jabbers = atomic64_read(&stats->rx_jabbers);
	for (unsigned int bin = 0; bin < BASET1_SIZE_BINS; bin++) {
		rmon->hist[bin] = atomic64_read(&stats->rx.sizes[bin]);
		rmon->hist_tx[bin] = atomic64_read(&stats->tx.sizes[bin]);
	}
	*ranges = baset1_size_ranges;
}

/* ethtool has room for 16 bins. An empty range after the first ends a list. */
static const struct ethtool_fec_hist_range fec_ranges[] = {
	{ 0, 0 }, { 1, 1 }, { 2, 2 }, { 3, 3 }, { 4, 4 }, { 5, 5 }, { 6, 6 }, { 7, 7 }, { 8, 8 },
	{ 9, 10 }, { 11, 12 }, { 13, 14 }, { 15, 16 }, { 17, 18 }, { 19, 20 }, { 21, 22 }, {}
};

static const struct ethtool_fec_hist_range fec_ranges_mga[] = {
	{ 0, 0 }, { 1, 1 }, { 2, 2 }, { 3, 3 }, {}
};

/* RS frames, by the number of symbols that were corrected in them. */
static void fill_fec_hist(const struct baset1_pcs *pcs, struct ethtool_fec_hist *hist)
{
	hist->ranges = baset1_is_mga(pcs) ? fec_ranges_mga : fec_ranges;
	for (unsigned int bin = 0; !bin || hist->ranges[bin].low; bin++) {
		hist->values[bin].sum = 0;
		for (unsigned int n = hist->ranges[bin].low; n <= hist->ranges[bin].high; n++)
			hist->values[bin].sum += baset1_stat(pcs, BASET1_STAT_FEC_HIST + n);
	}
}

void baset1_get_fec_stats(struct net_device *netdev, struct ethtool_fec_stats *stats,
			  struct ethtool_fec_hist *hist)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	guard(baset1_pcs)(pcs);
	stats->corrected_blocks.total = pcs->port.counters.rs_corrected_frames;
	stats->uncorrectable_blocks.total = pcs->port.counters.rs_uncorrectable_frames;
	stats->corrected_bits.total = pcs->port.counters.rs_corrected_bits;
	if (hist)
		fill_fec_hist(pcs, hist);
}
