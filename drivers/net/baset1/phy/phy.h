/* SPDX-License-Identifier: GPL-2.0 */
/* A phylib driver for BASE-T1. It knows its PHY through MDIO alone. */
#ifndef BASET1_PHY_H
#define BASET1_PHY_H

#include <linux/baset1/mdio-vendor.h>
#include <linux/bitfield.h>
#include <linux/ethtool.h>
#include <linux/phy.h>

#include "compat.h"

/* In the order that they are put back: the role before start-up gets far. */
enum t1phy_setting {
	T1PHY_MODE,		/* 1.2100 */
	T1PHY_TRAINING,		/* 1.2306 */
	T1PHY_TEST_MODE,	/* 1.2308 */
	T1PHY_100_TEST_MODE,	/* 1.2102 */
	T1PHY_100_LOOPBACK,	/* 1.0 */
	T1PHY_TX_DISABLE,	/* 1.2304 */
	T1PHY_MG_TRAINING,	/* 1.2311 */
	T1PHY_MG_USER_DATA,	/* 1.2316 */
	T1PHY_MG_TEST_MODE,	/* 1.2313 */
	T1PHY_MG_TX_DISABLE,	/* 1.2309 */
	T1PHY_SETTINGS
};

enum t1phy_eee_copy {
	/* The soft PCS's MAC goes round phylib, and a chip may have no MAC yet. */
	T1PHY_EEE_UNUSED,
	/* A MAC has just attached, and may have put its own default there. */
	T1PHY_EEE_MAC_DEFAULT,
	/* What the user wants. */
	T1PHY_EEE_WANTED,
};

/**
 * struct t1phy - one PHY
 * @types: those of 1.18 that we may use
 * @abilities: 1.2305 or 1.2310, as first read
 * @settings: the registers that a reset would lose
 * @negotiated_role: the MASTER_SLAVE_CFG_ value that the soft PCS asks for, or 0 if forced
 * @must_retrain: a chip is yet to act on @settings
 * @can_negotiate: a chip has MMD 7
 * @eee_copy: what phylib's copy of a chip's EEE setting stands for
 * @fingerprint: of a chip's registers, as we left them
 * @link_dropped: somebody's read of that register took a latched drop
 * @rfer_errors: the sum of what anybody's reads of 3.2306 took
 * @link_losses: drops that we have seen
 * @unreachable: we have said that it does not answer
 * @cable_test_error: of the start, kept for the first poll
 * @cable_test_deadline: in jiffies
 * @tdr: the range that the running test is to report; a step of 0 for a verdict
 */
struct t1phy {
	u16 types;
	u16 abilities;
	u16 settings[T1PHY_SETTINGS];
	u8 negotiated_role;
	bool must_retrain;
	bool can_negotiate;
	enum t1phy_eee_copy eee_copy;
	u64 fingerprint;
	bool link_dropped;
	u64 rfer_errors;
	u64 link_losses;
	bool unreachable;
	int cable_test_error;
	unsigned long cable_test_deadline;
	struct phy_tdr_config tdr;
};

/* MultiGBASE-A, which only the soft PCS is. */
static inline bool t1phy_is_mga(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	return priv->types & BASET1_PMA_BT1_MG_ABLE;
}

static inline u16 t1phy_pma_control(const struct phy_device *phydev)
{
	return t1phy_is_mga(phydev) ? BASET1_MG_PMA_CTRL : BASET1_PMA_CTRL;
}

static inline u16 t1phy_pma_status(const struct phy_device *phydev)
{
	return t1phy_is_mga(phydev) ? BASET1_MG_PMA_STAT : BASET1_PMA_STAT;
}

/* access.c: every access to an MMD */
int t1phy_read_mmd(struct phy_device *phydev, int mmd, u16 reg);
int t1phy_write_mmd(struct phy_device *phydev, int mmd, u16 reg, u16 value);

/* eee.c: EEE, as phylib knows it */
int t1phy_eee_read(struct phy_device *phydev, int mmd, u16 reg);
int t1phy_eee_write(struct phy_device *phydev, u16 value);
void t1phy_eee_attach(struct phy_device *phydev);
void t1phy_eee_sync(struct phy_device *phydev);

/* settings.c: reset, and what must outlast it */
bool t1phy_is_ready(struct phy_device *phydev);
int t1phy_await(struct phy_device *phydev);
int t1phy_reset_pma(struct phy_device *phydev);
void t1phy_request_training(struct phy_device *phydev);
void t1phy_note_setting(struct phy_device *phydev, u16 reg, u16 value);
int t1phy_save_settings(struct phy_device *phydev);
int t1phy_restore_settings(struct phy_device *phydev);

/* properties.c */
void t1phy_read_properties(struct phy_device *phydev);

/* link.c: what the soft PCS and a chip share */
int t1phy_probe(struct phy_device *phydev, u16 types);
void t1phy_add_features(struct phy_device *phydev);
void t1phy_note_answer(struct phy_device *phydev, int error);
void t1phy_set_link(struct phy_device *phydev, int link);
int t1phy_read_link(struct phy_device *phydev);
int t1phy_power_down(struct phy_device *phydev);

/* mode.c: the soft PCS's speed and role */
int t1phy_soft_get_features(struct phy_device *phydev);
int t1phy_soft_config_init(struct phy_device *phydev);
int t1phy_soft_config_aneg(struct phy_device *phydev);
int t1phy_soft_read_status(struct phy_device *phydev);
int t1phy_soft_suspend(struct phy_device *phydev);
void t1phy_soft_undo_reset(struct phy_device *phydev);
void t1phy_soft_check_reset(struct phy_device *phydev);

/* chip.c */
int t1phy_chip_match(struct phy_device *phydev, const struct phy_driver *driver);
int t1phy_chip_probe(struct phy_device *phydev);
int t1phy_chip_get_features(struct phy_device *phydev);
int t1phy_chip_config_init(struct phy_device *phydev);
int t1phy_chip_suspend(struct phy_device *phydev);
int t1phy_chip_soft_reset(struct phy_device *phydev);
int t1phy_chip_resume(struct phy_device *phydev);
int t1phy_chip_config_aneg(struct phy_device *phydev);
int t1phy_chip_read_status(struct phy_device *phydev);
int t1phy_chip_get_sset_count(struct phy_device *phydev);
void t1phy_chip_get_strings(struct phy_device *phydev, u8 *data);
void t1phy_chip_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data);

/* vendor.c, stats.c and cable-test.c: what needs the soft PCS's MMD 30 */
int t1phy_config_intr(struct phy_device *phydev);
irqreturn_t t1phy_handle_interrupt(struct phy_device *phydev);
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
int t1phy_get_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable, void *data);
int t1phy_set_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable,
		      const void *data);
int t1phy_cable_test_start(struct phy_device *phydev);
int t1phy_cable_test_tdr_start(struct phy_device *phydev, const struct phy_tdr_config *config);
int t1phy_cable_test_get_status(struct phy_device *phydev, bool *finished);

#endif /* BASET1_PHY_H */
