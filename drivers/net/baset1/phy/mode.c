// SPDX-License-Identifier: GPL-2.0
/* The soft PCS's speed and role, forced or negotiated. The generic helpers will not
 * do: in Linux 6.1 they know neither type, and they write a page in the wrong
 * order, and a BASE-T type to 1.7.
 */
#include "phy.h"

#define ROLE_AND_TYPE	(MDIO_PMA_PMD_BT1_CTRL_CFG_MST | BASET1_PMA_BT1_CTRL_TYPE)

/**
 * struct type - a PHY type, as each layer names it
 * @code: in 1.2100, and the number of its bit in 1.18
 * @technology: its bit in 7.515 and 7.518
 * @link_mode: ethtool's
 * @speed: likewise
 */
struct type {
	u16 code;
	u16 technology;
	unsigned int link_mode;
	int speed;
};

/* The fastest first. */
static const struct type types[] = {
	{ BASET1_PMA_BT1_TYPE_1000, BASET1_AN_1000, ETHTOOL_LINK_MODE_1000baseT1_Full_BIT,
	  SPEED_1000 },
	{ BASET1_PMA_BT1_TYPE_100, BASET1_AN_100, ETHTOOL_LINK_MODE_100baseT1_Full_BIT, SPEED_100 },
};

#define for_each_type(type) \
	for (const struct type *type = types; type < types + ARRAY_SIZE(types); type++)

static int read_an(struct phy_device *phydev, u16 reg)
{
	return phy_read_mmd(phydev, MDIO_MMD_AN, reg);
}

int t1phy_soft_get_features(struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;
	int stat = read_an(phydev, MDIO_AN_T1_STAT);

	if (stat < 0)
		return stat;
	linkmode_mod_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->supported,
			 stat & MDIO_AN_STAT1_ABLE);
	for_each_type(type)
		linkmode_mod_bit(type->link_mode, phydev->supported, priv->types & BIT(type->code));
	t1phy_add_features(phydev);
	return 0;
}

/* The role that the base page asks for, as a MASTER_SLAVE_CFG_ value. */
static u8 advertised_role(struct phy_device *phydev)
{
	int low = read_an(phydev, MDIO_AN_T1_ADV_L), middle = read_an(phydev, MDIO_AN_T1_ADV_M);
	bool master = middle & MDIO_AN_T1_ADV_M_MST;

	if (low < 0 || middle < 0)
		return MASTER_SLAVE_CFG_UNKNOWN;
	if (low & MDIO_AN_T1_ADV_L_FORCE_MS)
		return master ? MASTER_SLAVE_CFG_MASTER_FORCE : MASTER_SLAVE_CFG_SLAVE_FORCE;
	return master ? MASTER_SLAVE_CFG_MASTER_PREFERRED : MASTER_SLAVE_CFG_SLAVE_PREFERRED;
}

static void read_role_setting(struct phy_device *phydev)
{
	int control = read_an(phydev, MDIO_AN_T1_CTRL);

	if (control > 0 && control & MDIO_AN_CTRL1_ENABLE)
		phydev->master_slave_get = advertised_role(phydev);
	else
		genphy_c45_pma_baset1_read_master_slave(phydev);
}

/* Not through 7.513, whose latches belong to whoever exchanges next pages. */
static void read_partner(struct phy_device *phydev)
{
	int low = read_an(phydev, MDIO_AN_T1_LP_L), middle = read_an(phydev, MDIO_AN_T1_LP_M);

	if (low < 0 || middle < 0)
		return;
	linkmode_set_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->lp_advertising);
	mii_t1_adv_l_mod_linkmode_t(phydev->lp_advertising, low);
	for_each_type(type)
		linkmode_mod_bit(type->link_mode, phydev->lp_advertising,
				 middle & type->technology);
}

/* MultiGBASE-A has no link mode, and a speed in each direction. We give the transmitter's. */
static int read_mga_speed(struct phy_device *phydev, u16 mode)
{
	int paths = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_PATHS);

	if (paths >= 0 && !(paths & BASET1_PATHS_CAMERA))
		return BASET1_MG_SLOW_SPEED;
	if (paths < 0 || !phydev->link)
		return SPEED_UNKNOWN;
	return baset1_mg_speed(FIELD_GET(BASET1_MODE_TYPE, mode));
}

/* No standard register has the role that was negotiated. Returns 30.24, or 0. */
static u16 read_mode(struct phy_device *phydev)
{
	int mode = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_MODE);

	read_role_setting(phydev);
	phydev->duplex = DUPLEX_FULL;
	phydev->master_slave_state = MASTER_SLAVE_STATE_UNKNOWN;
	linkmode_zero(phydev->lp_advertising);
	if (phydev->autoneg == AUTONEG_ENABLE) {
		phydev->speed = SPEED_UNKNOWN;
		if (!phydev->link)
			return 0;
	}
	if (mode < 0 || !(mode & BASET1_MODE_RESOLVED))
		return 0;

	phydev->master_slave_state = mode & BASET1_MODE_MASTER ? MASTER_SLAVE_STATE_MASTER :
								 MASTER_SLAVE_STATE_SLAVE;
	for_each_type(type)
		if (type->code == FIELD_GET(BASET1_MODE_TYPE, mode))
			phydev->speed = type->speed;
	if (t1phy_is_mga(phydev))
		phydev->speed = read_mga_speed(phydev, mode);
	if (mode & BASET1_MODE_PARTNER_PAGE)
		read_partner(phydev);
	return mode;
}

/* The link must be up, and both receivers OK. Returns an error, or whether that is so. */
static int read_carrier(struct phy_device *phydev)
{
	int link = t1phy_read_link(phydev), reason;

	if (link <= 0)
		return link;
	reason = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_REASON);
	if (reason < 0)
		return reason;
	return FIELD_GET(BASET1_REASON_NOW, reason) == BASET1_REASON_NONE;
}

int t1phy_soft_read_status(struct phy_device *phydev)
{
	bool had_link = phydev->link;

	t1phy_soft_check_reset(phydev);
	t1phy_set_link(phydev, read_carrier(phydev));
	/* phylib says so only if the partner still offers gigabit. */
	if (read_mode(phydev) & BASET1_MODE_DOWNSHIFTED && phydev->link && !had_link &&
	    !linkmode_test_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->lp_advertising))
		dev_warn_ratelimited(&phydev->mdio.dev,
				     "Downshift occurred to 100Mbps, check cabling!\n");
	return 0;
}

int t1phy_soft_suspend(struct phy_device *phydev)
{
	t1phy_soft_check_reset(phydev);
	read_mode(phydev);
	return t1phy_power_down(phydev);
}

static int write_mode(struct phy_device *phydev, u16 mask, u16 mode)
{
	int old = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL);

	/* Unlike phy_modify_mmd(), this updates our copy even if a raw write was there first. */
	if (old < 0)
		return old;
	return phy_write_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, (old & ~mask) | mode);
}

/* phylib has applied max-speed by now, and would let 1.2100 exceed it. */
int t1phy_soft_config_init(struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;
	u16 highest = FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, priv->settings[T1PHY_MODE]);

	if (t1phy_is_mga(phydev)) {
		read_mode(phydev);
		return 0;
	}
	for_each_type(type) {
		int ret;

		if (type->code > highest || !linkmode_test_bit(type->link_mode, phydev->supported))
			continue;
		ret = write_mode(phydev, BASET1_PMA_BT1_CTRL_TYPE, type->code);
		read_mode(phydev);
		return ret;
	}
	phydev_err(phydev, "max-speed is below every speed supported\n");
	return -EINVAL;
}

static bool is_master(u8 role)
{
	return role == MASTER_SLAVE_CFG_MASTER_FORCE || role == MASTER_SLAVE_CFG_MASTER_PREFERRED;
}

static u16 role_bit(u8 role)
{
	return is_master(role) ? MDIO_PMA_PMD_BT1_CTRL_CFG_MST : 0;
}

/* The PHY ignores 1.2100 until negotiation is off, so it starts over only once. */
static int force(struct phy_device *phydev, u8 role)
{
	/* With no link mode to round it to, phylib has just made the speed unknown. */
	if (t1phy_is_mga(phydev))
		return write_mode(phydev, MDIO_PMA_PMD_BT1_CTRL_CFG_MST, role_bit(role));

	for_each_type(type)
		if (type->speed == phydev->speed)
			return write_mode(phydev, ROLE_AND_TYPE, role_bit(role) | type->code) ?:
			       genphy_c45_an_disable_aneg(phydev);
	return -EINVAL;
}

/* Returns an error, or whether the page has changed. Writing 7.514 commits it. */
static int advertise(struct phy_device *phydev, u8 role)
{
	bool forced = role == MASTER_SLAVE_CFG_MASTER_FORCE || role == MASTER_SLAVE_CFG_SLAVE_FORCE;
	u16 mask = MDIO_AN_T1_ADV_M_MST, middle = is_master(role) ? MDIO_AN_T1_ADV_M_MST : 0;
	int old = read_an(phydev, MDIO_AN_T1_ADV_L), low, changed;

	if (old < 0)
		return old;
	low = (old & ~MDIO_AN_T1_ADV_L_FORCE_MS) | (forced ? MDIO_AN_T1_ADV_L_FORCE_MS : 0);
	for_each_type(type) {
		mask |= type->technology;
		if (linkmode_test_bit(type->link_mode, phydev->advertising))
			middle |= type->technology;
	}

	changed = phy_modify_mmd_changed(phydev, MDIO_MMD_AN, MDIO_AN_T1_ADV_M, mask, middle);
	if (changed < 0)
		return changed;
	return phy_write_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_ADV_L, low) ?: changed || low != old;
}

/* Test modes and loopbacks take their role from 1.2100 even so. */
static int negotiate(struct phy_device *phydev, u8 role)
{
	int changed = advertise(phydev, role);

	if (changed < 0)
		return changed;
	return genphy_c45_check_and_restart_aneg(phydev, changed) ?:
	       write_mode(phydev, MDIO_PMA_PMD_BT1_CTRL_CFG_MST, role_bit(role));
}

/* Somebody has reset MMD 1 or 7 by a raw MDIO write, so put back what was set through us. */
void t1phy_soft_undo_reset(struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;
	int ret = t1phy_restore_settings(phydev);

	if (!ret && priv->negotiated_role)
		ret = negotiate(phydev, priv->negotiated_role);
	t1phy_note_answer(phydev, ret);
}

/* The interrupt may be off, or not yet served. This must come before any look at the mode. */
void t1phy_soft_check_reset(struct phy_device *phydev)
{
	int events = phy_read_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_IRQ_STATUS);

	if (events > 0 && events & BASET1_IRQ_RESET &&
	    !phy_write_mmd(phydev, MDIO_MMD_VEND1, BASET1_VEND_IRQ_STATUS, BASET1_IRQ_RESET))
		t1phy_soft_undo_reset(phydev);
}

int t1phy_soft_config_aneg(struct phy_device *phydev)
{
	struct t1phy *priv = phydev->priv;
	u8 role = phydev->master_slave_set;
	int ret;

	t1phy_soft_check_reset(phydev);
	/* The ioctl has no role to give, and the port keeps the one that it has. */
	if (role == MASTER_SLAVE_CFG_UNKNOWN || role == MASTER_SLAVE_CFG_UNSUPPORTED) {
		read_role_setting(phydev);
		role = phydev->master_slave_get;
	}
	priv->negotiated_role = phydev->autoneg == AUTONEG_ENABLE ? role : 0;
	ret = phydev->autoneg == AUTONEG_ENABLE ? negotiate(phydev, role) : force(phydev, role);
	read_mode(phydev);
	return ret;
}
