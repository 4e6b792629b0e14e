// SPDX-License-Identifier: GPL-2.0
#include <linux/ethtool.h>

#include "pcs.h"

struct statistic {
	char name[ETH_GSTRING_LEN];
	size_t offset;
};

#define LINE_STAT(name)		{ #name, offsetof(struct baset1_pcs, port.counters.name) }
#define FRAME_STAT(name, kind)	{ name, offsetof(struct baset1_pcs, rx_frames[kind]) }

static const struct statistic statistics[] = {
	FRAME_STAT("rx_good_frames", BASET1_FRAME_GOOD),
	FRAME_STAT("rx_damaged_frames", BASET1_FRAME_DAMAGED),
	FRAME_STAT("rx_bad_preamble_frames", BASET1_FRAME_BAD_PREAMBLE),
	FRAME_STAT("rx_runt_frames", BASET1_FRAME_RUNT),
	FRAME_STAT("rx_too_long_frames", BASET1_FRAME_TOO_LONG),
	FRAME_STAT("rx_bad_fcs_frames", BASET1_FRAME_BAD_FCS),
	LINE_STAT(rs_frames),
	LINE_STAT(rs_corrected_frames),
	LINE_STAT(rs_corrected_symbols),
	LINE_STAT(rs_corrected_bits),
	LINE_STAT(rs_uncorrectable_frames),
	LINE_STAT(invalid_blocks),
	LINE_STAT(hi_rfer_events),
	LINE_STAT(block_lock_losses),
	LINE_STAT(link_losses),
};

static int baset1_get_sset_count(struct net_device *netdev, int set)
{
	return set == ETH_SS_STATS ? ARRAY_SIZE(statistics) : -EOPNOTSUPP;
}

static void baset1_get_strings(struct net_device *netdev, u32 set, u8 *data)
{
	for (size_t i = 0; i < ARRAY_SIZE(statistics); i++)
		ethtool_puts(&data, statistics[i].name);
}

static void baset1_get_stats(struct net_device *netdev, struct ethtool_stats *stats, u64 *data)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	guard(mutex)(&pcs->lock);
	for (size_t i = 0; i < ARRAY_SIZE(statistics); i++)
		data[i] = *(const u64 *)((const u8 *)pcs + statistics[i].offset);
}

static int baset1_get_fecparam(struct net_device *netdev, struct ethtool_fecparam *fec)
{
	fec->fec = ETHTOOL_FEC_RS;
	fec->active_fec = ETHTOOL_FEC_RS;
	return 0;
}

static void baset1_get_fec_stats(struct net_device *netdev, struct ethtool_fec_stats *stats)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);

	guard(mutex)(&pcs->lock);
	stats->corrected_blocks.total = pcs->port.counters.rs_corrected_frames;
	stats->uncorrectable_blocks.total = pcs->port.counters.rs_uncorrectable_frames;
	stats->corrected_bits.total = pcs->port.counters.rs_corrected_bits;
}

static void baset1_get_drvinfo(struct net_device *netdev, struct ethtool_drvinfo *info)
{
	strscpy(info->driver, "baset1-pcs", sizeof(info->driver));
}

/* phylib would round an impossible request to a possible one, in silence. */
static int baset1_set_link_ksettings(struct net_device *netdev,
				     const struct ethtool_link_ksettings *settings)
{
	const struct ethtool_link_settings *base = &settings->base;

	if (base->autoneg != AUTONEG_DISABLE) {
		netdev_err(netdev, "auto-negotiation is not supported\n");
		return -EINVAL;
	}
	if (base->speed != SPEED_1000 || base->duplex != DUPLEX_FULL) {
		netdev_err(netdev, "only 1000 Mb/s at full duplex is supported\n");
		return -EINVAL;
	}
	return phy_ethtool_set_link_ksettings(netdev, settings);
}

const struct ethtool_ops baset1_ethtool_ops = {
	.get_drvinfo		= baset1_get_drvinfo,
	.get_link		= ethtool_op_get_link,
	.get_link_ksettings	= phy_ethtool_get_link_ksettings,
	.set_link_ksettings	= baset1_set_link_ksettings,
	.get_sset_count		= baset1_get_sset_count,
	.get_strings		= baset1_get_strings,
	.get_ethtool_stats	= baset1_get_stats,
	.get_fecparam		= baset1_get_fecparam,
	.get_fec_stats		= baset1_get_fec_stats,
	.get_ts_info		= ethtool_op_get_ts_info,
};
