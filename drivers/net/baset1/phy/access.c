// SPDX-License-Identifier: GPL-2.0
/* Every access by phylib, the MAC or baset1-nl comes through here, under the bus's
 * lock. So this is the one reader of what clears on a read, and it sees each
 * setting that must outlast a reset.
 */
#include <linux/iopoll.h>

#include "phy.h"

/* An error in a callback would stop the PHY for good, so bear a passing one. */
#define TRIES		3

/* The standard allows 0.5 s (45.2.1.1.1). */
#define RESET_POLL_US	(2 * USEC_PER_MSEC)
#define RESET_LIMIT_US	(600 * USEC_PER_MSEC)

struct setting {
	u16 reg;
	u16 mask;
};

/* All are the PMA's. The role goes first, before start-up gets far. */
static const struct setting settings[T1PHY_SETTINGS] = {
	{ MDIO_PMA_PMD_BT1_CTRL, MDIO_PMA_PMD_BT1_CTRL_CFG_MST | BASET1_PMA_BT1_CTRL_TYPE },
	{ BASET1_PMA_TRAINING,
	  BASET1_TRAINING_USER_FIELD | BASET1_TRAINING_OAM | BASET1_TRAINING_EEE },
	{ BASET1_PMA_TEST, BASET1_PMA_TEST_MODE },
	{ BASET1_PMA_CTRL, BASET1_PMA_CTRL_TX_DISABLE },
};

/* Annex 22D. phylib's own goes on after an error, to the wrong register. */
static int select_register(struct phy_device *phydev, int mmd, u16 reg)
{
	return __phy_write(phydev, MII_MMD_CTRL, mmd) ?: __phy_write(phydev, MII_MMD_DATA, reg) ?:
	       __phy_write(phydev, MII_MMD_CTRL, mmd | MII_MMD_CTRL_NOINCR);
}

static int bus_read(struct phy_device *phydev, int mmd, u16 reg)
{
	int ret = -EIO;

	for (int try = 0; try < TRIES && ret < 0; try++) {
		if (phydev->is_c45)
			ret = __mdiobus_c45_read(phydev->mdio.bus, phydev->mdio.addr, mmd, reg);
		else
			ret = select_register(phydev, mmd, reg) ?: __phy_read(phydev, MII_MMD_DATA);
	}
	return ret;
}

static int bus_write(struct phy_device *phydev, int mmd, u16 reg, u16 value)
{
	int ret = -EIO;

	for (int try = 0; try < TRIES && ret < 0; try++) {
		if (phydev->is_c45)
			ret = __mdiobus_c45_write(phydev->mdio.bus, phydev->mdio.addr, mmd, reg,
						  value);
		else
			ret = select_register(phydev, mmd, reg) ?:
			      __phy_write(phydev, MII_MMD_DATA, value);
	}
	return ret;
}

/* phylib knows no EEE for 1000BASE-T1, so we show it as that of 1000BASE-T. */
static int read_eee(struct phy_device *phydev, u16 reg, u16 bit)
{
	int value = t1phy_read_mmd(phydev, MDIO_MMD_PMAPMD, reg);

	if (value < 0)
		return value;
	return value & bit ? MDIO_EEE_1000T : 0;
}

static int write_eee(struct phy_device *phydev, u16 value)
{
	return __phy_modify_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE,
				value & MDIO_EEE_1000T ? BASET1_TRAINING_EEE : 0);
}

int t1phy_read_mmd(struct phy_device *phydev, int mmd, u16 reg)
{
	struct t1phy *priv = phydev->priv;
	int value;

	if (mmd == MDIO_MMD_PCS && reg == MDIO_PCS_EEE_ABLE)
		return read_eee(phydev, BASET1_PMA_STAT, BASET1_PMA_STAT_EEE_ABLE);
	if (mmd == MDIO_MMD_AN && reg == MDIO_AN_EEE_ADV)
		return read_eee(phydev, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE);
	if (mmd == MDIO_MMD_AN && reg == MDIO_AN_EEE_LPABLE)
		return read_eee(phydev, BASET1_PMA_LP_TRAINING, BASET1_TRAINING_EEE);

	/* Both registers have reserved bits, so all ones is a PHY that is deaf. */
	value = bus_read(phydev, mmd, reg);
	if (value < 0 || value == U16_MAX)
		return value;
	if (mmd == MDIO_MMD_PMAPMD && reg == BASET1_PMA_STAT && !(value & BASET1_PMA_STAT_LINK))
		WRITE_ONCE(priv->link_dropped, true);
	if (mmd == MDIO_MMD_PCS && reg == BASET1_PCS_STAT2)
		priv->rfer_errors += FIELD_GET(BASET1_PCS_STAT2_ERRORS, value);
	return value;
}

static void note_setting(struct phy_device *phydev, u16 reg, u16 value)
{
	struct t1phy *priv = phydev->priv;

	for (size_t i = 0; i < T1PHY_SETTINGS; i++) {
		if (reg != settings[i].reg || priv->settings[i] == (value & settings[i].mask))
			continue;
		priv->settings[i] = value & settings[i].mask;
		WRITE_ONCE(priv->changed, true);
		if (phy_is_started(phydev))
			phy_trigger_machine(phydev);
	}
}

int t1phy_write_mmd(struct phy_device *phydev, int mmd, u16 reg, u16 value)
{
	int ret;

	if (mmd == MDIO_MMD_AN && reg == MDIO_AN_EEE_ADV)
		return write_eee(phydev, value);
	/* After a change of EEE, phylib starts negotiation even on a forced link. */
	if (mmd == MDIO_MMD_AN && reg == MDIO_AN_T1_CTRL && phydev->autoneg == AUTONEG_DISABLE)
		value &= ~(MDIO_AN_CTRL1_ENABLE | MDIO_AN_CTRL1_RESTART);

	ret = bus_write(phydev, mmd, reg, value);
	if (!ret && mmd == MDIO_MMD_PMAPMD && !(reg == BASET1_PMA_CTRL && value & MDIO_CTRL1_RESET))
		note_setting(phydev, reg, value);
	return ret;
}

/* A deaf PHY gives errors, all ones or all zeros. */
static bool is_ready(struct phy_device *phydev)
{
	int control = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_CTRL), types;

	if (control < 0 || control & MDIO_CTRL1_RESET)
		return false;
	types = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1);
	return types > 0 && types != U16_MAX;
}

int t1phy_await(struct phy_device *phydev)
{
	bool ready;

	return read_poll_timeout(is_ready, ready, ready, RESET_POLL_US, RESET_LIMIT_US, false,
				 phydev);
}

/* Whoever else set them: straps, a boot loader, or a raw MDIO write. */
int t1phy_save_settings(struct phy_device *phydev)
{
	struct t1phy *priv = phydev->priv;

	for (size_t i = 0; i < T1PHY_SETTINGS; i++) {
		int value = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, settings[i].reg);

		if (value < 0 || value == U16_MAX)
			return value < 0 ? value : -EIO;
		priv->settings[i] = value & settings[i].mask;
	}
	return 0;
}

/* A PHY that was suspended may have lost its power, and with it the settings. */
int t1phy_soft_reset(struct phy_device *phydev)
{
	struct t1phy *priv = phydev->priv;
	int ret = t1phy_await(phydev);

	if (!ret && !phydev->suspended)
		ret = t1phy_save_settings(phydev);
	ret = ret ?: phy_write_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, MDIO_CTRL1_RESET) ?:
	      t1phy_await(phydev);

	for (size_t i = 0; i < T1PHY_SETTINGS && !ret; i++)
		ret = phy_modify_mmd(phydev, MDIO_MMD_PMAPMD, settings[i].reg, settings[i].mask,
				     priv->settings[i]);
	/* Straps may turn negotiation on, and then 1.2100 is ignored. */
	ret = ret ?: genphy_c45_an_disable_aneg(phydev);
	if (!ret)
		WRITE_ONCE(priv->changed, false);
	return ret;
}
