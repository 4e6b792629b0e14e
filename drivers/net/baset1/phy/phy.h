/* SPDX-License-Identifier: GPL-2.0 */
/* A phylib driver for 1000BASE-T1. It knows its PHY through MDIO alone. */
#ifndef BASET1_PHY_H
#define BASET1_PHY_H

#include <linux/baset1/mdio-vendor.h>
#include <linux/bitfield.h>
#include <linux/ethtool.h>
#include <linux/phy.h>

#include "compat.h"

#define T1PHY_SETTINGS	4

/**
 * struct t1phy - one PHY
 * @settings: the registers that a reset would lose
 * @changed: one of them was written, and a chip may need a reset to act on it
 * @link_dropped: somebody's read of 1.2305 took a latched drop
 * @rfer_errors: the sum of what anybody's reads of 3.2306 took
 * @link_losses: drops that we have seen
 * @unreachable: we have said that it does not answer
 * @cable_test_error: of the start, kept for the first poll
 * @tdr: the range that the running test is to report; a step of 0 for a verdict
 */
struct t1phy {
	u16 settings[T1PHY_SETTINGS];
	bool changed;
	bool link_dropped;
	u64 rfer_errors;
	u64 link_losses;
	bool unreachable;
	int cable_test_error;
	struct phy_tdr_config tdr;
};

/* access.c: every register access, and reset */
int t1phy_read_mmd(struct phy_device *phydev, int mmd, u16 reg);
int t1phy_write_mmd(struct phy_device *phydev, int mmd, u16 reg, u16 value);
int t1phy_await(struct phy_device *phydev);
int t1phy_save_settings(struct phy_device *phydev);
int t1phy_soft_reset(struct phy_device *phydev);

/* vendor.c and cable-test.c: what needs the soft PCS's MMD 30 */
int t1phy_config_intr(struct phy_device *phydev);
irqreturn_t t1phy_handle_interrupt(struct phy_device *phydev);
int t1phy_get_sqi(struct phy_device *phydev);
int t1phy_get_sqi_max(struct phy_device *phydev);
int t1phy_get_sset_count(struct phy_device *phydev);
void t1phy_get_strings(struct phy_device *phydev, u8 *data);
void t1phy_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data);
int t1phy_get_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable, void *data);
int t1phy_set_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable,
		      const void *data);
int t1phy_cable_test_start(struct phy_device *phydev);
int t1phy_cable_test_tdr_start(struct phy_device *phydev, const struct phy_tdr_config *config);
int t1phy_cable_test_get_status(struct phy_device *phydev, bool *finished);

#endif /* BASET1_PHY_H */
