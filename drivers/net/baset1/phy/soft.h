/* SPDX-License-Identifier: GPL-2.0 */
/* The driver of the soft PCS. */
#ifndef BASET1_PHY_SOFT_H
#define BASET1_PHY_SOFT_H

#include "phy.h"

/**
 * struct t1phy_soft - the private data of a soft PCS's PHY
 * @common: what the driver of chips has too
 * @negotiated_role: the MASTER_SLAVE_CFG_ value in the base page, or 0 on a forced link
 * @cable_test_error: the error of a test's start, kept for the first poll
 * @cable_test_deadline: in jiffies
 * @tdr: the range that the running test is to report; a step of 0 asks for the result alone
 */
struct t1phy_soft {
	struct t1phy common;
	u8 negotiated_role;
	int cable_test_error;
	unsigned long cable_test_deadline;
	struct phy_tdr_config tdr;
};

static inline int t1phy_read_vendor(struct phy_device *phydev, u16 address)
{
	return phy_read_mmd(phydev, MDIO_MMD_VEND1, address);
}

static inline int t1phy_write_vendor(struct phy_device *phydev, u16 address, u16 value)
{
	return phy_write_mmd(phydev, MDIO_MMD_VEND1, address, value);
}

/* soft-diagnostics.c */
int t1phy_get_sqi(struct phy_device *phydev);
int t1phy_get_sqi_max(struct phy_device *phydev);
int t1phy_get_sset_count(struct phy_device *phydev);
void t1phy_get_strings(struct phy_device *phydev, u8 *data);
void t1phy_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data);
void t1phy_get_phy_stats(struct phy_device *phydev, struct ethtool_eth_phy_stats *eth_stats,
			 struct ethtool_phy_stats *stats);
void t1phy_get_link_stats(struct phy_device *phydev, struct ethtool_link_ext_stats *stats);
int t1phy_get_mse_capability(struct phy_device *phydev, struct phy_mse_capability *capability);
int t1phy_get_mse_snapshot(struct phy_device *phydev, enum phy_mse_channel channel,
			   struct phy_mse_snapshot *snapshot);
int t1phy_cable_test_start(struct phy_device *phydev);
int t1phy_cable_test_tdr_start(struct phy_device *phydev, const struct phy_tdr_config *config);
int t1phy_cable_test_get_status(struct phy_device *phydev, bool *finished);

#endif /* BASET1_PHY_SOFT_H */
