// SPDX-License-Identifier: GPL-2.0
/* The driver of the soft PCS: its speed and role, forced or negotiated, and its tunables.
 *
 * phylib's generic helpers will not do. In Linux 6.1 they know neither 100BASE-T1 nor
 * 1000BASE-T1, and in all versions they write the base page in the wrong order and a BASE-T
 * type to 1.7. The soft PCS acts on a write at once and never loses power, so its registers
 * are the truth until somebody resets them.
 */
#include "soft.h"

#define ROLE_AND_TYPE	(MDIO_PMA_PMD_BT1_CTRL_CFG_MST | BASET1_PMA_BT1_CTRL_TYPE)

/* This is within the 100 ms that the standard gives a link to come up. */
#define DEFAULT_EDPD_MS		80
#define DEFAULT_DOWNSHIFT	3

static const struct baset1_register_map *map_of(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	return &priv->map;
}

static bool is_asymmetric(const struct phy_device *phydev)
{
	return baset1_type_is_asymmetric(t1phy_type(phydev));
}

/* A type's bit in 7.515 and 7.518. */
static u16 technology(const struct baset1_type *type)
{
	return type->ability >> 16;
}

static int read_an(struct phy_device *phydev, u16 address)
{
	return phy_read_mmd(phydev, MDIO_MMD_AN, address);
}

static int soft_probe(struct phy_device *phydev)
{
	phydev->priv = devm_kzalloc(&phydev->mdio.dev, sizeof(struct t1phy_soft), GFP_KERNEL);
	if (!phydev->priv)
		return -ENOMEM;
	return t1phy_probe(phydev, true);
}

/* ethtool has no link mode for an asymmetric type. */
static int soft_get_features(struct phy_device *phydev)
{
	const struct baset1_register_map *map = map_of(phydev);
	int stat = read_an(phydev, MDIO_AN_T1_STAT);

	if (stat < 0)
		return stat;
	linkmode_set_bit(ETHTOOL_LINK_MODE_TP_BIT, phydev->supported);
	linkmode_mod_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->supported,
			 stat & MDIO_AN_STAT1_ABLE);
	for (unsigned int i = 0; i < map->type_count && !is_asymmetric(phydev); i++)
		linkmode_set_bit(map->types[i]->link_mode, phydev->supported);
	return 0;
}

/* Write the bits of @mask in 1.2100, and in the copy even if a raw write has set them already. */
static int write_mode(struct phy_device *phydev, u16 mask, u16 mode)
{
	t1phy_change_setting(phydev, MDIO_PMA_PMD_BT1_CTRL, mask, mode);
	return phy_modify_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, mask, mode);
}

static int force(struct phy_device *phydev, u8 role)
{
	const struct baset1_register_map *map = map_of(phydev);

	/* With no link mode to round the speed to, phylib has just made it unknown. */
	if (is_asymmetric(phydev))
		return write_mode(phydev, MDIO_PMA_PMD_BT1_CTRL_CFG_MST, t1phy_role_bit(role));

	for (unsigned int i = 0; i < map->type_count; i++) {
		int code = baset1_code_of_speed(map->types[i], phydev->speed), ret;

		if (code < 0)
			continue;
		/* The PHY ignores 1.2100 until negotiation is off, so it restarts only once. */
		ret = write_mode(phydev, ROLE_AND_TYPE, t1phy_role_bit(role) | code);
		if (ret)
			return ret;
		return genphy_c45_an_disable_aneg(phydev);
	}
	return -EINVAL;
}

/* Returns an error, or whether the base page has changed. The write to 7.514 commits it. */
static int advertise(struct phy_device *phydev, u8 role)
{
	bool forced = role == MASTER_SLAVE_CFG_MASTER_FORCE || role == MASTER_SLAVE_CFG_SLAVE_FORCE;
	u16 mask = MDIO_AN_T1_ADV_M_MST, middle = t1phy_role_bit(role) ? MDIO_AN_T1_ADV_M_MST : 0;
	int old = read_an(phydev, MDIO_AN_T1_ADV_L), low, changed, ret;
	const struct baset1_register_map *map = map_of(phydev);

	if (old < 0)
		return old;
	low = (old & ~MDIO_AN_T1_ADV_L_FORCE_MS) | (forced ? MDIO_AN_T1_ADV_L_FORCE_MS : 0);
	for (unsigned int i = 0; i < map->type_count; i++) {
		mask |= technology(map->types[i]);
		if (linkmode_test_bit(map->types[i]->link_mode, phydev->advertising))
			middle |= technology(map->types[i]);
	}

	changed = phy_modify_mmd_changed(phydev, MDIO_MMD_AN, MDIO_AN_T1_ADV_M, mask, middle);
	if (changed < 0)
		return changed;
	ret = phy_write_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_ADV_L, low);
	if (ret)
		return ret;
	return changed || low != old;
}

static int negotiate(struct phy_device *phydev, u8 role)
{
	int ret = advertise(phydev, role);

	if (ret < 0)
		return ret;
	ret = genphy_c45_check_and_restart_aneg(phydev, ret);
	if (ret)
		return ret;
	/* Test modes and loopbacks take their role from 1.2100, even with negotiation on. */
	return write_mode(phydev, MDIO_PMA_PMD_BT1_CTRL_CFG_MST, t1phy_role_bit(role));
}

/* If a raw MDIO write has reset MMD 1 or 7, put back what was set through this driver. Call
 * this before looking at the speed or the role.
 */
static void soft_check_reset(struct phy_device *phydev)
{
	int events = t1phy_read_vendor(phydev, BASET1_VEND_IRQ_STATUS), ret;
	const struct t1phy_soft *soft = phydev->priv;

	if (events <= 0 || !(events & BASET1_IRQ_RESET))
		return;
	ret = t1phy_write_vendor(phydev, BASET1_VEND_IRQ_STATUS, BASET1_IRQ_RESET);
	if (!ret)
		ret = t1phy_restore_settings(phydev);
	if (!ret && soft->negotiated_role)
		ret = negotiate(phydev, soft->negotiated_role);
	t1phy_report_access(phydev, ret);
}

static int soft_reset(struct phy_device *phydev)
{
	int ret;

	soft_check_reset(phydev);
	ret = t1phy_save_settings(phydev);
	if (!ret)
		ret = t1phy_reset_pma(phydev);
	soft_check_reset(phydev);
	return ret;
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

/* This does not read 7.513, whose latches belong to whoever exchanges next pages. */
static void read_partner(struct phy_device *phydev)
{
	int low = read_an(phydev, MDIO_AN_T1_LP_L), middle = read_an(phydev, MDIO_AN_T1_LP_M);

	if (low < 0 || middle < 0)
		return;
	linkmode_set_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->lp_advertising);
	mii_t1_adv_l_mod_linkmode_t(phydev->lp_advertising, low);
	linkmode_mod_bit(ETHTOOL_LINK_MODE_100baseT1_Full_BIT, phydev->lp_advertising,
			 middle & BASET1_AN_100);
	linkmode_mod_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->lp_advertising,
			 middle & BASET1_AN_1000);
}

/* The speed of the type @code. For an asymmetric type it is the transmitter's. */
static int read_speed(struct phy_device *phydev, unsigned int code)
{
	const struct baset1_type *type = baset1_map_type_of(map_of(phydev), code);
	int paths;

	if (!type)
		return SPEED_UNKNOWN;
	if (!baset1_type_is_asymmetric(type))
		return type->speed;

	paths = t1phy_read_vendor(phydev, BASET1_VEND_PATHS);
	if (paths >= 0 && !(paths & BASET1_PATHS_CAMERA))
		return type->slow_speed;
	if (paths < 0 || !phydev->link)
		return SPEED_UNKNOWN;
	return baset1_speed_of_code(type, code);
}

/* No standard register has the role that was negotiated. Returns 30.24, or 0. */
static u16 read_mode(struct phy_device *phydev)
{
	int mode = t1phy_read_vendor(phydev, BASET1_VEND_MODE);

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
	phydev->speed = read_speed(phydev, FIELD_GET(BASET1_MODE_TYPE, mode));
	if (mode & BASET1_MODE_PARTNER_PAGE)
		read_partner(phydev);
	return mode;
}

/* phylib has applied the max-speed property by now, and would let 1.2100 exceed it. */
static int soft_config_init(struct phy_device *phydev)
{
	u16 mode = t1phy_get_setting(phydev, MDIO_PMA_PMD_BT1_CTRL);
	const struct baset1_register_map *map = map_of(phydev);
	const struct baset1_type *chosen;

	if (is_asymmetric(phydev)) {
		read_mode(phydev);
		return 0;
	}

	chosen = baset1_map_type_of(map, FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, mode));
	for (unsigned int i = 0; i < map->type_count; i++) {
		const struct baset1_type *type = map->types[i];
		int ret;

		if ((chosen && type->speed > chosen->speed) ||
		    !linkmode_test_bit(type->link_mode, phydev->supported))
			continue;
		ret = write_mode(phydev, BASET1_PMA_BT1_CTRL_TYPE, __ffs(type->codes));
		read_mode(phydev);
		return ret;
	}
	phydev_err(phydev, "max-speed is below every speed supported\n");
	return -EINVAL;
}

static int soft_config_aneg(struct phy_device *phydev)
{
	struct t1phy_soft *soft = phydev->priv;
	u8 role = phydev->master_slave_set;
	int ret;

	soft_check_reset(phydev);
	/* ethtool's old ioctl gives no role, and the port then keeps the one that it has. */
	if (role == MASTER_SLAVE_CFG_UNKNOWN || role == MASTER_SLAVE_CFG_UNSUPPORTED) {
		read_role_setting(phydev);
		role = phydev->master_slave_get;
	}

	if (phydev->autoneg == AUTONEG_ENABLE) {
		soft->negotiated_role = role;
		ret = negotiate(phydev, role);
	} else {
		soft->negotiated_role = 0;
		ret = force(phydev, role);
	}
	read_mode(phydev);
	return ret;
}

/* Returns an error, or whether the link is up with both receivers OK. */
static int read_carrier(struct phy_device *phydev)
{
	int link = t1phy_read_link(phydev), reason;

	if (link <= 0)
		return link;
	reason = t1phy_read_vendor(phydev, BASET1_VEND_REASON);
	if (reason < 0)
		return reason;
	return FIELD_GET(BASET1_REASON_NOW, reason) == BASET1_REASON_NONE;
}

static int soft_read_status(struct phy_device *phydev)
{
	bool had_link = phydev->link;

	soft_check_reset(phydev);
	t1phy_set_link(phydev, read_carrier(phydev));
	/* phylib warns of a downshift only if the partner still offers the higher speed. */
	if (read_mode(phydev) & BASET1_MODE_DOWNSHIFTED && phydev->link && !had_link &&
	    !linkmode_test_bit(t1phy_type(phydev)->link_mode, phydev->lp_advertising))
		dev_warn_ratelimited(&phydev->mdio.dev,
				     "Downshift occurred to %dMbps, check cabling!\n",
				     phydev->speed);
	return 0;
}

/* phylib forgets the role of a PHY that it halts, so read it again. */
static int soft_suspend(struct phy_device *phydev)
{
	soft_check_reset(phydev);
	read_mode(phydev);
	return t1phy_power_down(phydev);
}

static int soft_resume(struct phy_device *phydev)
{
	return phy_clear_bits_mmd(phydev, MDIO_MMD_PMAPMD, t1phy_type(phydev)->pma_control,
				  MDIO_CTRL1_LPOWER);
}

static int soft_get_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable, void *data)
{
	int value;

	switch (tunable->id) {
	case ETHTOOL_PHY_DOWNSHIFT:
		value = t1phy_read_vendor(phydev, BASET1_VEND_DOWNSHIFT);
		*(u8 *)data = FIELD_GET(BASET1_DOWNSHIFT_COUNT, value);
		break;
	case ETHTOOL_PHY_FAST_LINK_DOWN:
		value = t1phy_read_vendor(phydev, BASET1_VEND_FAST_DOWN);
		if (value & BASET1_FAST_DOWN_ENABLE)
			*(u8 *)data = FIELD_GET(BASET1_FAST_DOWN_MS, value);
		else
			*(u8 *)data = ETHTOOL_PHY_FAST_LINK_DOWN_OFF;
		break;
	case ETHTOOL_PHY_EDPD:
		value = t1phy_read_vendor(phydev, BASET1_VEND_EDPD);
		*(u16 *)data = value == BASET1_EDPD_NEVER_CALL ? ETHTOOL_PHY_EDPD_NO_TX : value;
		break;
	default:
		return -EOPNOTSUPP;
	}
	return min(value, 0);
}

static int set_downshift(struct phy_device *phydev, u8 count)
{
	const struct baset1_register_map *map = map_of(phydev);
	unsigned int speeds = 0;

	for (unsigned int i = 0; i < map->type_count; i++)
		speeds += linkmode_test_bit(map->types[i]->link_mode, phydev->supported);
	if (count != DOWNSHIFT_DEV_DISABLE &&
	    (speeds < 2 || !linkmode_test_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->supported))) {
		phydev_err(phydev, "downshift needs auto-negotiation and both speeds\n");
		return -EOPNOTSUPP;
	}
	return t1phy_write_vendor(phydev, BASET1_VEND_DOWNSHIFT,
				  count == DOWNSHIFT_DEV_DEFAULT_COUNT ? DEFAULT_DOWNSHIFT : count);
}

static int set_fast_down(struct phy_device *phydev, u8 ms)
{
	u16 value = ms == ETHTOOL_PHY_FAST_LINK_DOWN_OFF ? 0 : BASET1_FAST_DOWN_ENABLE | ms;

	return t1phy_write_vendor(phydev, BASET1_VEND_FAST_DOWN, value);
}

static int set_edpd(struct phy_device *phydev, u16 ms)
{
	if (ms != ETHTOOL_PHY_EDPD_DISABLE && !t1phy_type(phydev)->has_energy_detect) {
		phydev_err(phydev, "%s has no energy-detect power-down\n",
			   t1phy_type(phydev)->name);
		return -EOPNOTSUPP;
	}
	if (ms == ETHTOOL_PHY_EDPD_DFLT_TX_MSECS)
		ms = DEFAULT_EDPD_MS;
	else if (ms == ETHTOOL_PHY_EDPD_NO_TX)
		ms = BASET1_EDPD_NEVER_CALL;
	return t1phy_write_vendor(phydev, BASET1_VEND_EDPD, ms);
}

static int soft_set_tunable(struct phy_device *phydev, struct ethtool_tunable *tunable,
			    const void *data)
{
	switch (tunable->id) {
	case ETHTOOL_PHY_DOWNSHIFT:
		return set_downshift(phydev, *(const u8 *)data);
	case ETHTOOL_PHY_FAST_LINK_DOWN:
		return set_fast_down(phydev, *(const u8 *)data);
	case ETHTOOL_PHY_EDPD:
		return set_edpd(phydev, *(const u16 *)data);
	default:
		return -EOPNOTSUPP;
	}
}

static void soft_written(struct phy_device *phydev, int mmd, u16 address, u16 value)
{
	if (mmd == MDIO_MMD_PMAPMD)
		t1phy_change_setting(phydev, address, U16_MAX, value);
}

static const struct baset1_phy_listener listener = {
	.latch_read	= t1phy_note_link_latch,
	.written	= soft_written,
	.check_reset	= soft_check_reset,
};

struct phy_driver t1phy_soft_driver = {
	PHY_ID_MATCH_MODEL(BASET1_SOFT_PHY_ID),
	.name			= BASET1_PHY_DRIVER_PREFIX,
	.flags			= PHY_IS_INTERNAL | PHY_POLL_CABLE_TEST | PHY_ALWAYS_CALL_SUSPEND,
	.driver_data		= &listener,
	/* Unbinding a PHY from under its MAC crashes phylib. */
	.mdiodrv.driver.suppress_bind_attrs = true,
	.probe			= soft_probe,
	.get_features		= soft_get_features,
	.soft_reset		= soft_reset,
	.config_init		= soft_config_init,
	.config_aneg		= soft_config_aneg,
	.read_status		= soft_read_status,
	.suspend		= soft_suspend,
	.resume			= soft_resume,
	.set_loopback		= genphy_c45_loopback,
	.get_tunable		= soft_get_tunable,
	.set_tunable		= soft_set_tunable,
	.get_sqi		= t1phy_get_sqi,
	.get_sqi_max		= t1phy_get_sqi_max,
	.get_sset_count		= t1phy_get_sset_count,
	.get_strings		= t1phy_get_strings,
	.get_stats		= t1phy_get_stats,
	PHY_STATS_OPS(t1phy_get_phy_stats, t1phy_get_link_stats)
	PHY_MSE_OPS(t1phy_get_mse_capability, t1phy_get_mse_snapshot)
	.cable_test_start	= t1phy_cable_test_start,
	.cable_test_tdr_start	= t1phy_cable_test_tdr_start,
	.cable_test_get_status	= t1phy_cable_test_get_status,
};
