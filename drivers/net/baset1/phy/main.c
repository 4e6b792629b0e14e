// SPDX-License-Identifier: GPL-2.0
/* The two kinds of PHY: the soft PCS, and a chip that a parameter names. */
#include <linux/module.h>

#include "phy.h"

static int soft_pcs_probe(struct phy_device *phydev)
{
	return t1phy_probe(phydev, BASET1_PMA_BT1_100_ABLE | BASET1_PMA_BT1_1000_ABLE |
			   BASET1_PMA_BT1_MG_ABLE);
}

/* The soft PCS acts on a write at once and never loses power, so its registers are
 * the truth until they are reset.
 */
static int soft_pcs_reset(struct phy_device *phydev)
{
	t1phy_soft_check_reset(phydev);
	return t1phy_save_settings(phydev) ?: t1phy_reset_pma(phydev) ?:
	       phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_IRQ_STATUS, BASET1_IRQ_RESET) ?:
	       t1phy_restore_settings(phydev);
}

static int soft_pcs_resume(struct phy_device *phydev)
{
	return phy_clear_bits_mmd(phydev, MDIO_MMD_PMAPMD, t1phy_pma_control(phydev),
				  MDIO_CTRL1_LPOWER);
}

DEFINE_MATCH_PHY_DEVICE(t1phy_chip_match)

/* Unbinding a PHY from under its MAC crashes phylib. */
#define STANDARD_OPS						\
	.mdiodrv.driver.suppress_bind_attrs = true,		\
	.read_mmd		= t1phy_read_mmd,		\
	.write_mmd		= t1phy_write_mmd,		\
	.set_loopback		= genphy_c45_loopback

static struct phy_driver t1phy_drivers[] = {
	{
		PHY_ID_MATCH_MODEL(BASET1_SOFT_PHY_ID),
		.name			= "baset1-phy",
		.flags			= PHY_IS_INTERNAL | PHY_POLL_CABLE_TEST,
		STANDARD_OPS,
		.probe			= soft_pcs_probe,
		.get_features		= t1phy_soft_get_features,
		.soft_reset		= soft_pcs_reset,
		.config_init		= t1phy_soft_config_init,
		.config_aneg		= t1phy_soft_config_aneg,
		.read_status		= t1phy_soft_read_status,
		.suspend		= t1phy_soft_suspend,
		.resume			= soft_pcs_resume,
		.config_intr		= t1phy_config_intr,
		.handle_interrupt	= t1phy_handle_interrupt,
		.get_sqi		= t1phy_get_sqi,
		.get_sqi_max		= t1phy_get_sqi_max,
		.get_sset_count		= t1phy_get_sset_count,
		.get_strings		= t1phy_get_strings,
		.get_stats		= t1phy_get_stats,
		PHY_STATS_OPS(t1phy_get_phy_stats, t1phy_get_link_stats)
		PHY_MSE_OPS(t1phy_get_mse_capability, t1phy_get_mse_snapshot)
		.get_tunable		= t1phy_get_tunable,
		.set_tunable		= t1phy_set_tunable,
		.cable_test_start	= t1phy_cable_test_start,
		.cable_test_tdr_start	= t1phy_cable_test_tdr_start,
		.cable_test_get_status	= t1phy_cable_test_get_status,
	}, {
		.match_phy_device	= t1phy_chip_match_op,
		.name			= "baset1-phy-standard",
		STANDARD_OPS,
		.probe			= t1phy_chip_probe,
		.get_features		= t1phy_chip_get_features,
		.soft_reset		= t1phy_chip_soft_reset,
		.config_init		= t1phy_chip_config_init,
		.config_aneg		= t1phy_chip_config_aneg,
		.read_status		= t1phy_chip_read_status,
		.suspend		= t1phy_chip_suspend,
		.resume			= t1phy_chip_resume,
		.get_sset_count		= t1phy_chip_get_sset_count,
		.get_strings		= t1phy_chip_get_strings,
		.get_stats		= t1phy_chip_get_stats,
	},
};
module_phy_driver(t1phy_drivers);

static const struct mdio_device_id __maybe_unused t1phy_ids[] = {
	{ PHY_ID_MATCH_MODEL(BASET1_SOFT_PHY_ID) },
	{ }
};
MODULE_DEVICE_TABLE(mdio, t1phy_ids);

MODULE_DESCRIPTION("BASE-T1 PHY driver");
MODULE_LICENSE("GPL");
