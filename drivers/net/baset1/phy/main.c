// SPDX-License-Identifier: GPL-2.0
/* The link, through the standard's registers; and the two kinds of PHY. */
#include <linux/module.h>

#include "phy.h"

/* All but the revision. */
#define MODEL_MASK	GENMASK(31, 4)

static unsigned int chip_ids[8];
static unsigned int chip_count;
module_param_array_named(phy_id, chip_ids, uint, &chip_count, 0444);
MODULE_PARM_DESC(phy_id, "Identifiers of up to 8 chips to drive by their standard registers");

static int t1phy_probe(struct phy_device *phydev)
{
	struct device *dev = &phydev->mdio.dev;

	phydev->priv = devm_kzalloc(dev, sizeof(struct t1phy), GFP_KERNEL);
	if (!phydev->priv)
		return -ENOMEM;
	if (t1phy_await(phydev))
		return dev_err_probe(dev, -ENODEV, "it has no BASE-T1 registers, or is deaf\n");
	return t1phy_save_settings(phydev);
}

/* Only forced links, whatever else a chip could do. */
static int t1phy_get_features(struct phy_device *phydev)
{
	int types = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1);
	int stat = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_STAT);

	if (types < 0 || stat < 0)
		return min(types, stat);
	if (!(types & BASET1_PMA_BT1_1000_ABLE))
		return dev_err_probe(&phydev->mdio.dev, -ENODEV, "it has no 1000BASE-T1\n");

	linkmode_set_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->supported);
	linkmode_set_bit(ETHTOOL_LINK_MODE_TP_BIT, phydev->supported);
	if (stat & BASET1_PMA_STAT_EEE_ABLE)
		compat_phy_support_eee(phydev, ETHTOOL_LINK_MODE_1000baseT_Full_BIT);
	return 0;
}

/* ethtool shows the role, and lets it be set, only once phylib has read it. So
 * read it whenever we can: a wrong role is the usual reason for having no link.
 */
static int t1phy_read_mode(struct phy_device *phydev)
{
	phydev->speed = SPEED_1000;
	phydev->duplex = DUPLEX_FULL;
	return genphy_c45_pma_baset1_read_master_slave(phydev);
}

/* genphy_c45_pma_setup_forced() would also write a BASE-T type to 1.7. */
static int t1phy_config_aneg(struct phy_device *phydev)
{
	int eee = phy_read_mmd(phydev, MDIO_MMD_AN, MDIO_AN_EEE_ADV);

	if (eee < 0)
		return eee;
	/* A MAC may have told phylib that EEE is on; here that takes asking for. */
	compat_phy_note_eee(phydev, eee);

	return genphy_c45_pma_baset1_setup_master_slave(phydev) ?:
	       phy_modify_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL,
			      BASET1_PMA_BT1_CTRL_TYPE, BASET1_PMA_BT1_TYPE_1000) ?:
	       t1phy_read_mode(phydev);
}

/* Whether the link has held since we last asked, whoever read 1.2305 meanwhile. */
static int link_has_held(struct phy_device *phydev)
{
	int stat = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_STAT);
	struct t1phy *priv = phydev->priv;
	bool dropped = READ_ONCE(priv->link_dropped);

	if (stat < 0 || stat == U16_MAX)
		return -EIO;
	WRITE_ONCE(priv->link_dropped, false);
	return !dropped;
}

/* A link retrains within milliseconds. genphy_c45_read_link() would hide a drop
 * that was over by the time its interrupt was served; we report it, then look again.
 */
static int read_link(struct phy_device *phydev)
{
	int held = link_has_held(phydev), link = held ?: link_has_held(phydev);

	if (link > 0 && !held && phydev->link) {
		phy_trigger_machine(phydev);
		return false;
	}
	return link;
}

/* A PHY that stops answering has no link. An error would stop phylib's polling,
 * and we would not see it come back.
 */
static int set_link(struct phy_device *phydev, int link)
{
	struct t1phy *priv = phydev->priv;

	if (link < 0 && !priv->unreachable)
		phydev_err(phydev, "the PHY does not answer: %pe\n", ERR_PTR(link));
	priv->unreachable = link < 0;
	priv->link_losses += phydev->link && link <= 0;
	phydev->link = link > 0;
	return 0;
}

static int t1phy_read_status(struct phy_device *phydev)
{
	int link = read_link(phydev);

	return set_link(phydev, link < 0 ? link : t1phy_read_mode(phydev) ?: link);
}

/* phylib forgets the role of a PHY that it halts. */
static int t1phy_suspend(struct phy_device *phydev)
{
	return t1phy_save_settings(phydev) ?: t1phy_read_mode(phydev) ?:
	       phy_set_bits_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, MDIO_CTRL1_LPOWER);
}

static int soft_pcs_resume(struct phy_device *phydev)
{
	return phy_clear_bits_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, MDIO_CTRL1_LPOWER);
}

/* The standard's way out of low power is a reset. */
static int chip_resume(struct phy_device *phydev)
{
	return phydev->suspended ? t1phy_soft_reset(phydev) : 0;
}

/* A reset is also its only way to a new training. On a Clause 22 bus, phylib has
 * followed a change of EEE by turning negotiation on, where we cannot stop it.
 */
static int chip_retrain(struct phy_device *phydev)
{
	int ret = 0;

	if (!phydev->is_c45)
		ret = phy_clear_bits(phydev, MII_BMCR, BMCR_ANENABLE | BMCR_ANRESTART);
	return ret ?: t1phy_soft_reset(phydev);
}

/* The error count stops at 63, so take it at each poll. */
static int chip_read_status(struct phy_device *phydev)
{
	struct t1phy *priv = phydev->priv;
	int ret = READ_ONCE(priv->changed) ? chip_retrain(phydev) : 0;

	ret = ret ?: phy_read_mmd(phydev, MDIO_MMD_PCS, BASET1_PCS_STAT2);
	return ret < 0 ? set_link(phydev, ret) : t1phy_read_status(phydev);
}

static int chip_get_sset_count(struct phy_device *phydev)
{
	return 2;
}

static void chip_get_strings(struct phy_device *phydev, u8 *data)
{
	ethtool_puts(&data, baset1_counter_name(BASET1_COUNT_RFER_ERRORS));
	ethtool_puts(&data, baset1_counter_name(BASET1_COUNT_LINK_LOSSES));
}

static void chip_get_stats(struct phy_device *phydev, struct ethtool_stats *stats, u64 *data)
{
	const struct t1phy *priv = phydev->priv;

	phy_read_mmd(phydev, MDIO_MMD_PCS, BASET1_PCS_STAT2);
	data[0] = priv->rfer_errors;
	data[1] = priv->link_losses;
}

static bool is_chosen(u32 id)
{
	for (unsigned int i = 0; i < chip_count; i++)
		if (id && id != U32_MAX && !((id ^ chip_ids[i]) & MODEL_MASK))
			return true;
	return false;
}

static int chip_match(struct phy_device *phydev)
{
	for (int mmd = 1; phydev->is_c45 && mmd < MDIO_MMD_NUM; mmd++)
		if (is_chosen(phydev->c45_ids.device_ids[mmd]))
			return true;
	return is_chosen(phydev->phy_id);
}

/* Unbinding a PHY from under its MAC crashes phylib. */
#define STANDARD_OPS						\
	.mdiodrv.driver.suppress_bind_attrs = true,		\
	.probe			= t1phy_probe,			\
	.get_features		= t1phy_get_features,		\
	.read_mmd		= t1phy_read_mmd,		\
	.write_mmd		= t1phy_write_mmd,		\
	.soft_reset		= t1phy_soft_reset,		\
	.config_init		= t1phy_read_mode,		\
	.config_aneg		= t1phy_config_aneg,		\
	.suspend		= t1phy_suspend,		\
	.set_loopback		= genphy_c45_loopback

static struct phy_driver t1phy_drivers[] = {
	{
		PHY_ID_MATCH_MODEL(BASET1_SOFT_PHY_ID),
		.name			= "baset1-phy",
		.flags			= PHY_IS_INTERNAL | PHY_POLL_CABLE_TEST,
		STANDARD_OPS,
		.read_status		= t1phy_read_status,
		.resume			= soft_pcs_resume,
		.config_intr		= t1phy_config_intr,
		.handle_interrupt	= t1phy_handle_interrupt,
		.get_sqi		= t1phy_get_sqi,
		.get_sqi_max		= t1phy_get_sqi_max,
		.get_sset_count		= t1phy_get_sset_count,
		.get_strings		= t1phy_get_strings,
		.get_stats		= t1phy_get_stats,
		.get_tunable		= t1phy_get_tunable,
		.set_tunable		= t1phy_set_tunable,
		.cable_test_start	= t1phy_cable_test_start,
		.cable_test_tdr_start	= t1phy_cable_test_tdr_start,
		.cable_test_get_status	= t1phy_cable_test_get_status,
	}, {
		.match_phy_device	= chip_match,
		.name			= "baset1-phy-standard",
		STANDARD_OPS,
		.read_status		= chip_read_status,
		.resume			= chip_resume,
		.get_sset_count		= chip_get_sset_count,
		.get_strings		= chip_get_strings,
		.get_stats		= chip_get_stats,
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
