// SPDX-License-Identifier: GPL-2.0
/* WORKAROUNDS for phylib, which every kernel from 6.1 to 7.3 needs under a chip's MAC. They are
 * the only reason for the read_mmd and write_mmd callbacks.
 *
 * 1. phylib's own indirect access (Annex 22D) goes on after an error, to the wrong register, and
 *    phylib takes the all ones of a PHY that does not answer for a value.
 * 2. For "ethtool -r" and for a change of EEE, phylib turns negotiation on even on a forced link.
 * 3. phylib knows no EEE for 1000BASE-T1, so the driver shows it as that of 1000BASE-T: 3.20,
 *    7.60 and 7.61 stand for the EEE bits of 1.2305, 1.2306 and 1.2307. Up to Linux 6.12, phylib
 *    writes 7.60 for "ethtool --set-eee" and reads it for "--show-eee". Newer kernels show a copy
 *    of the setting instead. On a forced link, 7.3 changes only that copy and calls no driver, so
 *    each poll, and each read of 7.60 or 7.61, compares the copy with 1.2306.
 */
#include "chip.h"

#define STAND_IN_MODE	ETHTOOL_LINK_MODE_1000baseT_Full_BIT

static int select_register(struct phy_device *phydev, int mmd, u16 address)
{
	int ret;

	if (phydev->is_c45)
		return 0;
	ret = __phy_write(phydev, MII_MMD_CTRL, mmd);
	if (ret)
		return ret;
	ret = __phy_write(phydev, MII_MMD_DATA, address);
	if (ret)
		return ret;
	return __phy_write(phydev, MII_MMD_CTRL, mmd | MII_MMD_CTRL_NOINCR);
}

static const struct baset1_register *find_register(struct phy_device *phydev, int mmd, u16 address)
{
	const struct t1phy *priv = phydev->priv;

	return baset1_map_find(&priv->map, mmd, address);
}

/* An access that has failed may still have reached the PHY, so it is retried only if it has no
 * side effect. To select a register has none, and any access to a vendor's register may have one.
 */
static int bus_read(struct phy_device *phydev, int mmd, u16 address)
{
	const struct baset1_register *reg = find_register(phydev, mmd, address);
	int ret = -EIO;

	for (int try = 0; try < T1PHY_TRIES && ret < 0; try++) {
		ret = select_register(phydev, mmd, address);
		if (ret)
			continue;
		if (phydev->is_c45)
			ret = __mdiobus_c45_read(phydev->mdio.bus, phydev->mdio.addr, mmd, address);
		else
			ret = __phy_read(phydev, MII_MMD_DATA);

		/* All ones would read as a link, and if modified and written back, be a reset. */
		if (ret == U16_MAX && reg && baset1_named_bits(reg) != U16_MAX)
			ret = -EIO;
		if (reg ? reg->flags & BASET1_REG_CONSUMES : baset1_is_vendors(mmd, address))
			break;
	}
	return ret;
}

static int bus_write(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	const struct baset1_register *reg = find_register(phydev, mmd, address);
	int ret = -EIO;

	for (int try = 0; try < T1PHY_TRIES && ret < 0; try++) {
		ret = select_register(phydev, mmd, address);
		if (ret)
			continue;
		if (phydev->is_c45)
			ret = __mdiobus_c45_write(phydev->mdio.bus, phydev->mdio.addr, mmd, address,
						  value);
		else
			ret = __phy_write(phydev, MII_MMD_DATA, value);
		if (reg ? reg->flags & BASET1_REG_SENDS : baset1_is_vendors(mmd, address))
			break;
	}
	return ret;
}

static bool has_eee(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	return priv->abilities & BASET1_PMA_STAT_EEE_ABLE;
}

static bool advertises_eee(const struct phy_device *phydev)
{
	return t1phy_get_setting(phydev, BASET1_PMA_TRAINING) & BASET1_TRAINING_EEE;
}

static void set_eee_setting(struct phy_device *phydev, bool advertise)
{
	t1phy_chip_change_setting(phydev, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE,
				  advertise ? BASET1_TRAINING_EEE : 0);
}

void t1phy_eee_add_feature(struct phy_device *phydev)
{
	if (has_eee(phydev))
		compat_phy_support_eee(phydev, STAND_IN_MODE);
}

/* Make phylib's copy of the EEE setting and the driver's agree. */
void t1phy_eee_sync(struct phy_device *phydev)
{
	bool advertised = advertises_eee(phydev);
	bool wanted = compat_phy_wants_eee(phydev, STAND_IN_MODE, advertised);
	struct t1phy_chip *chip = phydev->priv;

	switch (chip->eee_copy) {
	case T1PHY_EEE_UNUSED:
		return;
	case T1PHY_EEE_MAC_DEFAULT:
		/* A MAC may forbid EEE, but not ask for it. */
		wanted &= advertised;
		compat_phy_set_eee(phydev, STAND_IN_MODE, wanted);
		chip->eee_copy = T1PHY_EEE_WANTED;
		break;
	case T1PHY_EEE_WANTED:
		break;
	}
	/* Linux 6.1 sets EEE without the PHY's lock, so never write back what was just read. */
	if (wanted != advertised)
		set_eee_setting(phydev, wanted);
}

/* Once a MAC has attached, it may turn phylib's copy on with phy_support_eee(). On an automotive
 * link the straps and the device tree decide on EEE, so the next t1phy_eee_sync() undoes that.
 * The undoing must come before any request of the user's. ethtool always reads the setting
 * before it changes it, and while the copy is on, phylib then reads 7.61. So turn the copy on.
 */
void t1phy_eee_attach(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;

	if (!has_eee(phydev))
		return;

	/* phylib has applied the device tree's eee-broken-1000t to the copy. */
	if (chip->eee_copy == T1PHY_EEE_UNUSED)
		chip->eee_copy = T1PHY_EEE_WANTED;
	t1phy_eee_sync(phydev);

	chip->eee_copy = T1PHY_EEE_MAC_DEFAULT;
	compat_phy_set_eee(phydev, STAND_IN_MODE, true);
}

/* Read 7.60 or 7.61. */
static int read_eee(struct phy_device *phydev, u16 address)
{
	const struct t1phy_chip *chip = phydev->priv;
	int training = 0;

	/* phylib's probe reads 7.60, but Linux 6.12's fills only a part of the copy from it. */
	if (chip->eee_copy == T1PHY_EEE_UNUSED)
		compat_phy_set_eee(phydev, STAND_IN_MODE, advertises_eee(phydev));
	t1phy_eee_sync(phydev);

	if (!t1phy_type(phydev)->training_register)
		return 0;
	/* 1.2307 is valid only with a link at 1000 Mb/s. */
	if (address == MDIO_AN_EEE_ADV)
		training = bus_read(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING);
	else if (phydev->link && phydev->speed == SPEED_1000)
		training = bus_read(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_LP_TRAINING);
	if (training < 0)
		return training;
	return training & BASET1_TRAINING_EEE ? MDIO_EEE_1000T : 0;
}

/* Write 7.60. */
static int write_eee(struct phy_device *phydev, u16 value)
{
	bool advertise = value & MDIO_EEE_1000T && has_eee(phydev);
	int ret;

	if (!t1phy_type(phydev)->training_register)
		return 0;
	ret = __phy_modify_mmd(phydev, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE,
			       advertise ? BASET1_TRAINING_EEE : 0);
	if (ret)
		return ret;
	set_eee_setting(phydev, advertise);
	compat_phy_set_eee(phydev, STAND_IN_MODE, advertise);
	return 0;
}

int t1phy_chip_read_mmd(struct phy_device *phydev, int mmd, u16 address)
{
	if (mmd == MDIO_MMD_PCS && address == MDIO_PCS_EEE_ABLE)
		return has_eee(phydev) ? MDIO_EEE_1000T : 0;
	if (mmd == MDIO_MMD_AN && (address == MDIO_AN_EEE_ADV || address == MDIO_AN_EEE_LPABLE))
		return read_eee(phydev, address);
	return bus_read(phydev, mmd, address);
}

int t1phy_chip_write_mmd(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	if (mmd == MDIO_MMD_AN && address == MDIO_AN_EEE_ADV)
		return write_eee(phydev, value);
	if (mmd == MDIO_MMD_AN && address == MDIO_AN_T1_CTRL && value & MDIO_AN_CTRL1_RESTART &&
	    phydev->autoneg == AUTONEG_DISABLE) {
		t1phy_chip_request_training(phydev);
		return 0;
	}
	return bus_write(phydev, mmd, address, value);
}
