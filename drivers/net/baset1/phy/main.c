// SPDX-License-Identifier: GPL-2.0
/* A phylib driver for 1000BASE-T1. It knows its PHY through MDIO alone. */
#include <linux/baset1/mdio-vendor.h>
#include <linux/module.h>
#include <linux/phy.h>

/* ethtool shows the role, and lets it be set, only once phylib has read it. So
 * read it at once: a wrong role is the usual reason for having no link.
 */
static int baset1_config_init(struct phy_device *phydev)
{
	return genphy_c45_read_pma(phydev);
}

static int baset1_config_aneg(struct phy_device *phydev)
{
	int ret = genphy_c45_pma_setup_forced(phydev);

	if (ret)
		return ret;
	return genphy_c45_read_pma(phydev);
}

static int baset1_read_latched_link(struct phy_device *phydev)
{
	int stat = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_STAT);

	return stat < 0 ? stat : !!(stat & BASET1_PMA_STAT_LINK);
}

/* A link retrains within milliseconds. genphy_c45_read_link() would hide a drop
 * that was over by the time its interrupt was served; we report it, then look again.
 */
static int baset1_read_status(struct phy_device *phydev)
{
	int held, link;

	held = baset1_read_latched_link(phydev);
	link = held ? held : baset1_read_latched_link(phydev);
	if (link < 0)
		return link;

	if (link && !held && phydev->link) {
		phy_trigger_machine(phydev);
		link = false;
	}
	phydev->link = link;
	return genphy_c45_read_pma(phydev);
}

/* phylib forgets the role of a PHY that it halts. */
static int baset1_suspend(struct phy_device *phydev)
{
	int ret = genphy_c45_pma_suspend(phydev);

	if (ret)
		return ret;
	return genphy_c45_pma_baset1_read_master_slave(phydev);
}

static struct phy_driver baset1_drivers[] = {
	{
		PHY_ID_MATCH_MODEL(BASET1_SOFT_PHY_ID),
		.name		= "baset1-phy",
		/* Unbinding a PHY from under its MAC crashes phylib. */
		.mdiodrv.driver.suppress_bind_attrs = true,
		.get_features	= genphy_c45_pma_read_abilities,
		.config_init	= baset1_config_init,
		.config_aneg	= baset1_config_aneg,
		.read_status	= baset1_read_status,
		.suspend	= baset1_suspend,
		.resume		= genphy_c45_pma_resume,
	},
};
module_phy_driver(baset1_drivers);

static const struct mdio_device_id __maybe_unused baset1_ids[] = {
	{ PHY_ID_MATCH_MODEL(BASET1_SOFT_PHY_ID) },
	{ }
};
MODULE_DEVICE_TABLE(mdio, baset1_ids);

MODULE_DESCRIPTION("BASE-T1 PHY driver");
MODULE_LICENSE("GPL");
