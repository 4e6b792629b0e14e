// SPDX-License-Identifier: GPL-2.0
/* A chip's speed and role, forced in 1.2100 or negotiated by Clause 98. */
#include "chip.h"

#define PAGE_LOW_BITS	(BASET1_AN_SELECTOR | MDIO_AN_T1_ADV_L_FORCE_MS | \
			 MDIO_AN_T1_ADV_L_PAUSE_CAP | MDIO_AN_T1_ADV_L_PAUSE_ASYM)
/* The chip chooses the rest of its nonce. Every technology that the driver does not run is off. */
#define PAGE_MIDDLE_BITS	((u16)~BASET1_AN_NONCE)
/* The highest bit of the nonce is the preferred role. */
#define WHOLE_NONCE	(MDIO_AN_T1_ADV_M_MST | BASET1_AN_NONCE)

static const struct baset1_register_map *map_of(const struct phy_device *phydev)
{
	const struct t1phy *priv = phydev->priv;

	return &priv->map;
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

/* The type in the driver's copy of 1.2100, which is always one of the chip's. */
static const struct baset1_type *forced_type(const struct phy_device *phydev)
{
	u16 mode = t1phy_get_setting(phydev, MDIO_PMA_PMD_BT1_CTRL);

	return baset1_map_type_of(map_of(phydev), FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, mode)) ?:
	       t1phy_type(phydev);
}

static void force_type(struct phy_device *phydev, const struct baset1_type *type)
{
	t1phy_chip_change_setting(phydev, MDIO_PMA_PMD_BT1_CTRL, BASET1_PMA_BT1_CTRL_TYPE,
				  baset1_top_code(type));
}

void t1phy_mode_add_features(struct phy_device *phydev)
{
	int stat = t1phy_chip_has(phydev, BASET1_GROUP_AUTONEG) ?
		   read_an(phydev, MDIO_AN_T1_STAT) : 0;
	const struct baset1_register_map *map = map_of(phydev);

	/* A chip may have MMD 7 without this register, and then gives all ones or an error. */
	linkmode_mod_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->supported,
			 stat > 0 && stat & MDIO_AN_STAT1_ABLE);
	for (unsigned int i = 0; i < map->type_count; i++)
		linkmode_set_bit(map->types[i]->link_mode, phydev->supported);
}

/* phylib applies the max-speed property after the probe, and would let 1.2100 exceed it. */
int t1phy_mode_limit_speed(struct phy_device *phydev)
{
	const struct baset1_register_map *map = map_of(phydev);

	if (linkmode_test_bit(forced_type(phydev)->link_mode, phydev->supported))
		return 0;
	for (unsigned int i = 0; i < map->type_count; i++) {
		if (linkmode_test_bit(map->types[i]->link_mode, phydev->supported)) {
			force_type(phydev, map->types[i]);
			return 0;
		}
	}
	return -EINVAL;
}

static void take_role(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;
	u8 role = phydev->master_slave_set;

	/* ethtool's old ioctl gives no role, and the port then keeps the one that it has. */
	if (role == MASTER_SLAVE_CFG_UNKNOWN || role == MASTER_SLAVE_CFG_UNSUPPORTED)
		return;
	chip->role_is_preferred = role == MASTER_SLAVE_CFG_MASTER_PREFERRED ||
				  role == MASTER_SLAVE_CFG_SLAVE_PREFERRED;
	t1phy_chip_change_setting(phydev, MDIO_PMA_PMD_BT1_CTRL, MDIO_PMA_PMD_BT1_CTRL_CFG_MST,
				  t1phy_role_bit(role));
}

static struct t1phy_page wanted_page(struct phy_device *phydev)
{
	const struct baset1_register_map *map = map_of(phydev);
	const struct t1phy_chip *chip = phydev->priv;
	struct t1phy_page page = {
		.low = BASET1_AN_SELECTOR_802_3 |
		       linkmode_adv_to_mii_t1_adv_l_t(phydev->advertising) |
		       baset1_bit_if(!chip->role_is_preferred, MDIO_AN_T1_ADV_L_FORCE_MS),
		.middle = baset1_bit_if(t1phy_is_set_as_master(phydev), MDIO_AN_T1_ADV_M_MST),
	};

	for (unsigned int i = 0; i < map->type_count; i++)
		if (linkmode_test_bit(map->types[i]->link_mode, phydev->advertising))
			page.middle |= technology(map->types[i]);
	return page;
}

/* Put what phylib asks for in the driver's copy, and ask for a training if that has changed. */
void t1phy_mode_take_request(struct phy_device *phydev)
{
	const struct baset1_register_map *map = map_of(phydev);
	struct t1phy_chip *chip = phydev->priv;
	struct t1phy_page page = {};

	/* An older phylib accepts "autoneg on" for a PHY that does not offer it. */
	if (!linkmode_test_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->supported))
		phydev->autoneg = AUTONEG_DISABLE;
	chip->negotiates = phydev->autoneg == AUTONEG_ENABLE;
	linkmode_mod_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->advertising, chip->negotiates);

	take_role(phydev);
	if (chip->negotiates)
		page = wanted_page(phydev);
	for (unsigned int i = 0; i < map->type_count && !chip->negotiates; i++)
		if (map->types[i]->speed == phydev->speed)
			force_type(phydev, map->types[i]);

	if (page.low != chip->page.low || page.middle != chip->page.middle) {
		chip->page = page;
		t1phy_chip_request_training(phydev);
	}
}

/* Register 0 of Clause 22, or 0 on a Clause 45 bus. */
static int read_bmcr(struct phy_device *phydev)
{
	int bmcr = phydev->is_c45 ? 0 : phy_read(phydev, MII_BMCR);

	return bmcr == U16_MAX ? -EIO : bmcr;
}

/* A chip ignores 1.2100 while negotiation is on. Straps may turn that on, and on a Clause 22
 * bus phylib does so through register 0.
 */
int t1phy_mode_stop_negotiation(struct phy_device *phydev)
{
	int ret = read_bmcr(phydev);

	if (ret >= 0 && ret & BMCR_ANENABLE)
		ret = phy_write(phydev, MII_BMCR, ret & ~(BMCR_ANENABLE | BMCR_ANRESTART));
	if (ret < 0)
		return ret;
	if (!t1phy_chip_has(phydev, BASET1_GROUP_AUTONEG))
		return 0;
	return phy_write_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_CTRL, 0);
}

/* The write to 7.514 commits the base page, so it comes last. */
static int start_negotiation(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	int ret;

	ret = phy_modify_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_ADV_M, PAGE_MIDDLE_BITS,
			     chip->page.middle);
	if (ret)
		return ret;
	ret = phy_write_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_ADV_L, chip->page.low);
	if (ret)
		return ret;
	return phy_write_mmd(phydev, MDIO_MMD_AN, MDIO_AN_T1_CTRL,
			     MDIO_AN_CTRL1_ENABLE | MDIO_AN_CTRL1_RESTART);
}

/* The status bit of a forced link. 1.2305 is 1000BASE-T1's alone. */
static struct baset1_bits forced_link(const struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;

	if (chip->family->link.mask)
		return chip->family->link;
	if (chip->common.basic_control || !(forced_type(phydev)->groups & BASET1_GROUP_CONTROL))
		return (struct baset1_bits){ MDIO_MMD_PMAPMD, MDIO_STAT1, MDIO_STAT1_LSTATUS };
	return (struct baset1_bits){ MDIO_MMD_PMAPMD, BASET1_PMA_STAT, BASET1_PMA_STAT_LINK };
}

/* Negotiate, or else make the chip follow 1.2100, which the caller has written. */
int t1phy_mode_write(struct phy_device *phydev)
{
	struct t1phy_chip *chip = phydev->priv;

	if (chip->negotiates) {
		chip->common.link = (struct baset1_bits){
			MDIO_MMD_AN, MDIO_AN_T1_STAT, MDIO_AN_STAT1_COMPLETE | MDIO_STAT1_LSTATUS
		};
		return start_negotiation(phydev);
	}

	chip->common.link = forced_link(phydev);
	/* Some chips take their speed from 1.0, and only show it in 1.2100. */
	if (map_of(phydev)->type_count > 1) {
		int ret = phy_modify_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_CTRL1,
					 MDIO_CTRL1_SPEEDSELEXT, forced_type(phydev)->speed_select);

		if (ret)
			return ret;
	}
	return t1phy_mode_stop_negotiation(phydev);
}

/* The registers that set the speed and the role. Negotiation may itself change 1.2100. */
static s64 read_mode_registers(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	int low, middle;

	if (!chip->negotiates)
		return phy_read_mmd(phydev, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL);
	low = read_an(phydev, MDIO_AN_T1_ADV_L);
	middle = read_an(phydev, MDIO_AN_T1_ADV_M);
	if (low < 0 || middle < 0)
		return -EIO;
	return (s64)(middle & PAGE_MIDDLE_BITS) << 16 | (low & PAGE_LOW_BITS);
}

/* The fingerprint changes if somebody else resets the chip. To compare the registers with the
 * copy of the settings instead would retrain, for ever, a chip that lacks one of the bits.
 */
int t1phy_mode_fingerprint(struct phy_device *phydev, u64 *fingerprint)
{
	u16 training_register = t1phy_type(phydev)->training_register;
	int training = 0, an = 0, bmcr = read_bmcr(phydev);
	s64 mode = read_mode_registers(phydev);

	if (training_register)
		training = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, training_register);
	if (t1phy_chip_has(phydev, BASET1_GROUP_AUTONEG))
		an = read_an(phydev, MDIO_AN_T1_CTRL);
	if (mode < 0 || training < 0 || an < 0 || bmcr < 0)
		return -EIO;
	*fingerprint = (u64)mode << 32 | (u64)training << 16 |
		       baset1_bit_if(an & MDIO_AN_CTRL1_ENABLE, BIT(1)) |
		       baset1_bit_if(bmcr & BMCR_ANENABLE, BIT(0));
	return 0;
}

/* No standard register has the role that was negotiated, but the two base pages decide it: a
 * forced role wins, and otherwise the higher nonce is the master (98.2.1.2.5).
 */
static u8 negotiated_role(struct t1phy_page ours, struct t1phy_page theirs)
{
	bool master;

	if (ours.low & MDIO_AN_T1_ADV_L_FORCE_MS)
		master = ours.middle & MDIO_AN_T1_ADV_M_MST;
	else if (theirs.low & MDIO_AN_T1_ADV_L_FORCE_MS)
		master = !(theirs.middle & MDIO_AN_T1_ADV_M_MST);
	else if ((ours.middle ^ theirs.middle) & WHOLE_NONCE)
		master = (ours.middle & WHOLE_NONCE) > (theirs.middle & WHOLE_NONCE);
	else
		return MASTER_SLAVE_STATE_UNKNOWN;
	return master ? MASTER_SLAVE_STATE_MASTER : MASTER_SLAVE_STATE_SLAVE;
}

/* Take the speed, the role and the pause frames of a negotiated link from the base pages. */
static int resolve(struct phy_device *phydev)
{
	int their_low = read_an(phydev, MDIO_AN_T1_LP_L);
	int their_middle = read_an(phydev, MDIO_AN_T1_LP_M);
	int our_middle = read_an(phydev, MDIO_AN_T1_ADV_M);
	const struct baset1_register_map *map = map_of(phydev);
	const struct t1phy_chip *chip = phydev->priv;

	if (their_low < 0 || their_middle < 0 || our_middle < 0)
		return -EIO;

	linkmode_set_bit(ETHTOOL_LINK_MODE_Autoneg_BIT, phydev->lp_advertising);
	mii_t1_adv_l_mod_linkmode_t(phydev->lp_advertising, their_low);
	linkmode_mod_bit(ETHTOOL_LINK_MODE_100baseT1_Full_BIT, phydev->lp_advertising,
			 their_middle & BASET1_AN_100);
	linkmode_mod_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->lp_advertising,
			 their_middle & BASET1_AN_1000);
	phy_resolve_aneg_pause(phydev);
	phydev->master_slave_state =
		negotiated_role((struct t1phy_page){ chip->page.low, our_middle },
				(struct t1phy_page){ their_low, their_middle });

	for (unsigned int i = 0; i < map->type_count; i++) {
		if (our_middle & their_middle & technology(map->types[i])) {
			phydev->speed = map->types[i]->speed;
			return 0;
		}
	}
	return -ENOLINK;
}

static u8 requested_role(const struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	bool master = t1phy_is_set_as_master(phydev);

	if (chip->role_is_preferred)
		return master ? MASTER_SLAVE_CFG_MASTER_PREFERRED :
				MASTER_SLAVE_CFG_SLAVE_PREFERRED;
	return master ? MASTER_SLAVE_CFG_MASTER_FORCE : MASTER_SLAVE_CFG_SLAVE_FORCE;
}

/* ethtool shows the role, and lets it be set, only once phylib has read it. A wrong role is the
 * usual reason for having no link, so each callback reads it. After an error it is unknown.
 */
void t1phy_mode_read(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;

	phydev->duplex = DUPLEX_FULL;
	phydev->pause = 0;
	phydev->asym_pause = 0;
	linkmode_zero(phydev->lp_advertising);
	if (!chip->negotiates) {
		phydev->speed = forced_type(phydev)->speed;
		genphy_c45_pma_baset1_read_master_slave(phydev);
		return;
	}

	phydev->speed = SPEED_UNKNOWN;
	phydev->master_slave_get = requested_role(phydev);
	phydev->master_slave_state = MASTER_SLAVE_STATE_UNKNOWN;
	/* A MAC cannot use a link whose speed it does not know. */
	if (phydev->link && resolve(phydev))
		phydev->link = false;
}
