// SPDX-License-Identifier: GPL-2.0
/* What a PHY is, the type and role that it runs as, and Clause 98's base pages. */
#include "nl.h"

#include "line/descriptions.h"
#include "line/register-table.h"

/* The bits of an identifier, without the revision. */
#define MODEL_MASK	GENMASK(31, 4)
#define TJA1102_ID	0x0180dc80

u32 t1nl_phy_id(const struct phy_device *phydev)
{
	return phydev->phy_id ?: phydev->c45_ids.device_ids[MDIO_MMD_PMAPMD];
}

/* The second port of a TJA1102 has the identifier 0, so only its driver can tell what it is. */
static const struct baset1_real_part *find_part(const struct phy_device *phydev)
{
	bool second_port = !strcmp(phydev->drv->name, "NXP TJA1102 Port 1");

	return baset1_find_real_part(second_port ? TJA1102_ID : t1nl_phy_id(phydev));
}

static u16 read_abilities(struct phy_device *phydev, u16 reg)
{
	int value = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, reg);

	return value < 0 || value == U16_MAX ? 0 : value;
}

/* A known part has the types of its row. Other chips may misstate their abilities, and some
 * generic drivers do not know every type, so the word of either will do for a type with the
 * control group of registers. For any other type the chip must say so itself, since older chips
 * of those have none of the standard's registers.
 */
static void find_types(struct t1nl_request *req)
{
	struct phy_device *phydev = req->phydev;

	if (req->part)
		req->codes = req->part->types;
	else if (read_abilities(phydev, MDIO_PMA_EXTABLE) & MDIO_PMA_EXTABLE_BT1)
		req->codes = read_abilities(phydev, MDIO_PMA_PMD_BT1);

	req->map = (struct baset1_register_map){ .shared = baset1_shared_registers };
	req->map.groups = req->soft ? BASET1_GROUP_SOFT_PCS : 0;
	for (const struct baset1_type *type = baset1_descriptions; type->name; type++) {
		if (type->soft_pcs_only && !req->soft)
			continue;
		if (type->codes & req->codes ||
		    (!req->part && type->groups & BASET1_GROUP_CONTROL &&
		     linkmode_test_bit(type->link_mode, phydev->supported)))
			baset1_map_add_type(&req->map, type);
	}
}

/* The type that the low bits of 1.2100, or of 30.24, select; or NULL. */
static const struct baset1_type *type_of_mode(const struct t1nl_request *req, u16 mode)
{
	return baset1_map_type_of(&req->map, FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, mode));
}

static const struct baset1_type *find_soft_type(struct t1nl_request *req)
{
	u16 mode = t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_MODE);

	req->autoneg = t1nl_read(req, MDIO_MMD_AN, MDIO_AN_T1_CTRL) & MDIO_AN_CTRL1_ENABLE;
	req->resolved = mode & BASET1_MODE_RESOLVED;
	return req->resolved ? type_of_mode(req, mode) : req->map.types[0];
}

/* Negotiation overrides 1.2100, and only the chip's driver knows with what result. */
static const struct baset1_type *find_chip_type(struct t1nl_request *req)
{
	const struct phy_device *phydev = req->phydev;

	req->autoneg = phydev->autoneg == AUTONEG_ENABLE;
	req->resolved = true;
	/* A generic driver takes any Clause 22 chip to negotiate, and may guess at its speed. */
	if (req->part && !baset1_real_part_has(req->part, BASET1_HAS_AUTONEG)) {
		req->autoneg = false;
		if (hweight16(req->part->types) == 1)
			return req->map.types[0];
	}
	if (phydev->link && phydev->speed > 0) {
		for (const struct baset1_type *type = baset1_descriptions; type->name; type++)
			if (type->speed == phydev->speed && !type->soft_pcs_only)
				return type;
		return NULL;
	}
	if (req->map.type_count == 1)
		return req->map.types[0];
	if (!req->autoneg)
		return type_of_mode(req, t1nl_read(req, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL));
	req->resolved = false;
	return req->map.types[0];
}

/* This goes by what phylib already knows. To read an MMD on a Clause 22 bus takes writes to
 * registers 13 and 14, which another PHY may use for something else.
 */
static bool is_base_t1(const struct phy_device *phydev)
{
	return linkmode_test_bit(ETHTOOL_LINK_MODE_100baseT1_Full_BIT, phydev->supported) ||
	       linkmode_test_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->supported) ||
	       (phydev->pma_extable >= 0 && phydev->pma_extable & MDIO_PMA_EXTABLE_BT1);
}

/* For a PHY that is not locked, and so may have no driver. */
bool t1nl_may_be_base_t1(const struct phy_device *phydev)
{
	return is_base_t1(phydev) || baset1_find_real_part(t1nl_phy_id(phydev));
}

static const char *why_no_type(const struct t1nl_request *req)
{
	if (req->part || req->codes & (BASET1_PMA_BT1_100_ABLE | BASET1_PMA_BT1_1000_ABLE))
		return "baset1-nl was built without the PHY's type";
	if (linkmode_test_bit(ETHTOOL_LINK_MODE_100baseT1_Full_BIT, req->phydev->supported))
		return "the PHY is no known part, and no standard register of BASE-T1 answers";
	return "the PHY is not 1000BASE-T1 or 100BASE-T1, or does not answer";
}

void t1nl_identify(struct t1nl_request *req)
{
	req->soft = !((t1nl_phy_id(req->phydev) ^ BASET1_SOFT_PHY_ID) & MODEL_MASK);
	req->part = find_part(req->phydev);
	if (!req->soft && !req->part && !is_base_t1(req->phydev)) {
		t1nl_fail(req, -EOPNOTSUPP,
			  "the PHY is not 1000BASE-T1 or 100BASE-T1, as far as its driver knows");
		return;
	}
	/* As for SIOCGMIIREG: a real bus is slow and shared, and RTNL is held meanwhile. */
	if (!req->soft && req->info && !t1nl_is_admin(req)) {
		t1nl_fail(req, -EPERM, "reading a PHY chip's registers needs CAP_NET_ADMIN");
		return;
	}

	find_types(req);
	if (!req->map.type_count) {
		t1nl_fail(req, -EOPNOTSUPP, why_no_type(req));
		return;
	}
	req->type = req->soft ? find_soft_type(req) : find_chip_type(req);
	if (!req->type)
		t1nl_fail(req, -EOPNOTSUPP, "the link is not 1000BASE-T1 or 100BASE-T1");
}

/* The role that the PHY has while it does not negotiate. */
bool t1nl_is_forced_master(struct t1nl_request *req)
{
	if (t1nl_clause_22(req))
		return t1nl_read_bits(req, &t1nl_clause_22(req)->master);
	return t1nl_read(req, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL) &
	       MDIO_PMA_PMD_BT1_CTRL_CFG_MST;
}

static void put_role(struct t1nl_request *req)
{
	u8 state = req->phydev->master_slave_state;

	if (!req->autoneg)
		t1nl_put_bool(req, BASET1_A_MASTER, t1nl_is_forced_master(req));
	else if (req->soft && req->resolved)
		t1nl_put_bool(req, BASET1_A_MASTER,
			      t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_MODE) &
			      BASET1_MODE_MASTER);
	else if (!req->soft &&
		 (state == MASTER_SLAVE_STATE_MASTER || state == MASTER_SLAVE_STATE_SLAVE))
		t1nl_put_bool(req, BASET1_A_MASTER, state == MASTER_SLAVE_STATE_MASTER);
}

static enum baset1_role_request role_request(bool forced, bool master)
{
	if (master)
		return forced ? BASET1_ROLE_REQUEST_FORCED_MASTER :
				BASET1_ROLE_REQUEST_PREFERRED_MASTER;
	return forced ? BASET1_ROLE_REQUEST_FORCED_SLAVE : BASET1_ROLE_REQUEST_PREFERRED_SLAVE;
}

static void put_offer(struct t1nl_request *req, u16 reg, int modes_type, int role_type)
{
	u16 low = t1nl_read_word(req, MDIO_MMD_AN, reg);
	u16 middle = t1nl_read_word(req, MDIO_MMD_AN, reg + 1);

	t1nl_put_u32(req, modes_type, (middle & BASET1_AN_100 ? BASET1_LINK_MODE_100BASE_T1 : 0) |
		     (middle & BASET1_AN_1000 ? BASET1_LINK_MODE_1000BASE_T1 : 0));
	t1nl_put_u32(req, role_type, role_request(low & MDIO_AN_T1_ADV_L_FORCE_MS,
						  middle & MDIO_AN_T1_ADV_M_MST));
}

/* A chip does not say whether the page that it holds is the present partner's. */
void t1nl_put_mode(struct t1nl_request *req, bool has_partner)
{
	if (req->resolved && !t1nl_is_asymmetric(req))
		t1nl_put_u32(req, BASET1_A_SPEED, req->type->speed);
	put_role(req);
	t1nl_put_bool(req, BASET1_A_AUTONEG, req->autoneg);
	if (!req->autoneg)
		return;

	if (req->soft) {
		u16 mode = t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_MODE);

		t1nl_put_bool(req, BASET1_A_DOWNSHIFTED, mode & BASET1_MODE_DOWNSHIFTED);
		has_partner = mode & BASET1_MODE_PARTNER_PAGE;
	}
	put_offer(req, MDIO_AN_T1_ADV_L, BASET1_A_MODES, BASET1_A_ROLE_REQUEST);
	if (has_partner)
		put_offer(req, MDIO_AN_T1_LP_L, BASET1_A_PARTNER_MODES,
			  BASET1_A_PARTNER_ROLE_REQUEST);
}
