// SPDX-License-Identifier: GPL-2.0
/* The link, through the standard's registers. After an error from a callback phylib
 * stops the PHY for good, so one that does not answer merely has no link.
 */
#include "phy.h"

static int read_abilities(struct phy_device *phydev)
{
	struct device *dev = &phydev->mdio.dev;
	struct t1phy *priv = phydev->priv;
	int types, stat;

	if (t1phy_await(phydev))
		return dev_err_probe(dev, -ENODEV, "it has no BASE-T1 registers, or is deaf\n");

	types = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1);
	stat = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_STAT);
	if (types < 0 || stat < 0)
		return min(types, stat);
	if (!(types & BASET1_PMA_BT1_1000_ABLE))
		return dev_err_probe(dev, -ENODEV, "it has no 1000BASE-T1\n");

	priv->abilities = stat;
	/* phylib would ask 1.11, which some chips get wrong. */
	phydev->pma_extable = MDIO_PMA_EXTABLE_BT1;
	return 0;
}

int t1phy_probe(struct phy_device *phydev)
{
	struct t1phy *priv = devm_kzalloc(&phydev->mdio.dev, sizeof(*priv), GFP_KERNEL);
	int ret;

	if (!priv)
		return -ENOMEM;
	phydev->priv = priv;
	ret = read_abilities(phydev) ?: t1phy_save_settings(phydev);
	if (ret)
		return ret;

	u16p_replace_bits(&priv->settings[T1PHY_MODE], BASET1_PMA_BT1_TYPE_1000,
			  BASET1_PMA_BT1_CTRL_TYPE);
	t1phy_read_properties(phydev);
	return t1phy_restore_settings(phydev);
}

/* Only forced links, whatever else a chip could do. */
int t1phy_get_features(struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	linkmode_set_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->supported);
	linkmode_set_bit(ETHTOOL_LINK_MODE_TP_BIT, phydev->supported);
	if (priv->abilities & BASET1_PMA_STAT_EEE_ABLE)
		compat_phy_support_eee(phydev, ETHTOOL_LINK_MODE_1000baseT_Full_BIT);
	return 0;
}

/* ethtool shows the role, and lets it be set, only once phylib has read it. So
 * read it whenever we can: a wrong role is the usual reason for having no link.
 * After an error it is unknown.
 */
void t1phy_read_mode(struct phy_device *phydev)
{
	phydev->speed = SPEED_1000;
	phydev->duplex = DUPLEX_FULL;
	genphy_c45_pma_baset1_read_master_slave(phydev);
}

/* phylib has applied max-speed by now, and would let us exceed it. */
int t1phy_config_init(struct phy_device *phydev)
{
	if (!linkmode_test_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->supported)) {
		phydev_err(phydev, "max-speed is below 1000 Mb/s, the only speed supported\n");
		return -EINVAL;
	}
	t1phy_read_mode(phydev);
	return 0;
}

/* Whether the link has held since we last asked, whoever read 1.2305 meanwhile. */
static int link_has_held(struct phy_device *phydev)
{
	int stat = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_STAT);
	struct t1phy *priv = phydev->priv;
	bool dropped = READ_ONCE(priv->link_dropped);

	if (stat < 0)
		return stat;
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

/* One message for each spell of silence. */
void t1phy_note_answer(struct phy_device *phydev, int error)
{
	struct t1phy *priv = phydev->priv;

	if (error < 0 && !priv->unreachable)
		phydev_err(phydev, "the PHY does not answer: %pe\n", ERR_PTR(error));
	priv->unreachable = error < 0;
}

/* @link may be an error. */
void t1phy_set_link(struct phy_device *phydev, int link)
{
	struct t1phy *priv = phydev->priv;

	t1phy_note_answer(phydev, link);
	priv->link_losses += phydev->link && link <= 0;
	phydev->link = link > 0;
}

int t1phy_read_status(struct phy_device *phydev)
{
	t1phy_set_link(phydev, read_link(phydev));
	t1phy_read_mode(phydev);
	return 0;
}

/* phylib forgets the role of a PHY that it halts. An error would keep the whole
 * system from sleeping.
 */
int t1phy_suspend(struct phy_device *phydev)
{
	t1phy_read_mode(phydev);
	t1phy_note_answer(phydev, phy_set_bits_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_CTRL,
						   MDIO_CTRL1_LPOWER));
	return 0;
}
