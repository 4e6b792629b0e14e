// SPDX-License-Identifier: GPL-2.0
/* A request's register accesses and its reply. The accesses go through phylib, so
 * the PHY's driver sees them, and may route them its own way.
 */
#include "nl.h"

/* All but the revision. */
#define MODEL_MASK	GENMASK(31, 4)

/* @message must be static. */
void t1nl_fail(struct t1nl_request *req, int error, const char *message)
{
	if (req->error)
		return;
	req->error = error;
	if (req->info->extack)
		req->info->extack->_msg = message;
}

struct nlattr *t1nl_require(struct t1nl_request *req, int type, const char *message)
{
	if (GENL_REQ_ATTR_CHECK(req->info, type))
		t1nl_fail(req, -EINVAL, message);
	return req->info->attrs[type];
}

bool t1nl_is_admin(const struct t1nl_request *req)
{
	return netlink_ns_capable(req->skb, genl_info_net(req->info)->user_ns, CAP_NET_ADMIN);
}

u32 t1nl_phy_id(const struct phy_device *phydev)
{
	return phydev->phy_id ?: phydev->c45_ids.device_ids[MDIO_MMD_PMAPMD];
}

static bool has_ability(struct phy_device *phydev, u16 reg, u16 bit)
{
	int value = phy_read_mmd(phydev, MDIO_MMD_PMAPMD, reg);

	return value >= 0 && value != U16_MAX && value & bit;
}

/* Some chips misstate their abilities, and some generic drivers do not know this
 * one. So either's word will do.
 */
static bool is_1000base_t1(struct phy_device *phydev)
{
	return linkmode_test_bit(ETHTOOL_LINK_MODE_1000baseT1_Full_BIT, phydev->supported) ||
	       (has_ability(phydev, MDIO_PMA_EXTABLE, MDIO_PMA_EXTABLE_BT1) &&
		has_ability(phydev, MDIO_PMA_PMD_BT1, BASET1_PMA_BT1_1000_ABLE));
}

void t1nl_identify(struct t1nl_request *req)
{
	struct phy_device *phydev = req->phydev;

	req->soft = !((t1nl_phy_id(phydev) ^ BASET1_SOFT_PHY_ID) & MODEL_MASK);
	if (!is_1000base_t1(phydev))
		t1nl_fail(req, -EOPNOTSUPP, "the PHY is not 1000BASE-T1");
	else if (phydev->link && phydev->speed > 0 && phydev->speed != SPEED_1000)
		t1nl_fail(req, -EOPNOTSUPP, "the link is not 1000BASE-T1");
}

/* For a register in which any value is legal. */
u16 t1nl_read_word(struct t1nl_request *req, int mmd, u16 reg)
{
	int value = req->error ?: phy_read_mmd(req->phydev, mmd, reg);

	if (value >= 0)
		return value;
	t1nl_fail(req, value, "an MDIO read failed");
	return 0;
}

/* For one with reserved bits, where all ones is a bus that nobody drives. */
u16 t1nl_read(struct t1nl_request *req, int mmd, u16 reg)
{
	u16 value = t1nl_read_word(req, mmd, reg);

	if (value != U16_MAX)
		return value;
	t1nl_fail(req, -EIO, "the PHY does not answer");
	return 0;
}

/* For one that a read changes. Returns false if it has to be left unread. */
bool t1nl_read_latching(struct t1nl_request *req, int mmd, u16 reg, u16 *value)
{
	if (req->clear)
		*value = t1nl_read(req, mmd, reg);
	else if (req->soft)
		*value = t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_PEEK(mmd, reg));
	else
		return false;

	if (mmd == MDIO_MMD_PCS && reg == BASET1_OAM_TX)
		t1nl_acks_note(req->netdev, *value);
	return true;
}

u64 t1nl_read_counter(struct t1nl_request *req, enum baset1_counter counter)
{
	u16 first = BASET1_VEND_COUNTER(counter);
	u64 value = 0;

	for (int i = 0; i < BASET1_COUNTER_WORDS; i++)
		value |= (u64)t1nl_read_word(req, MDIO_MMD_VEND1, first + i) << (16 * i);
	return value;
}

void t1nl_write(struct t1nl_request *req, int mmd, u16 reg, u16 value)
{
	int ret = req->error ?: phy_write_mmd(req->phydev, mmd, reg, value);

	if (ret < 0)
		t1nl_fail(req, ret, "an MDIO write failed");
}

u8 t1nl_test_mode(struct t1nl_request *req)
{
	return FIELD_GET(BASET1_PMA_TEST_MODE, t1nl_read(req, MDIO_MMD_PMAPMD, BASET1_PMA_TEST));
}

/* The PHY is then its own partner. */
bool t1nl_loopback(struct t1nl_request *req)
{
	return t1nl_read(req, MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL) & MDIO_PCS_CTRL1_LOOPBACK;
}

/* Every standard register that has the link latches a drop, which is its driver's. */
bool t1nl_link(struct t1nl_request *req)
{
	if (req->soft)
		return t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_STATE) & BASET1_STATE_LINK;
	return phy_is_started(req->phydev) && req->phydev->link &&
	       t1nl_test_mode(req) <= T1NL_TEST_MODE_CLOCK;
}

void t1nl_put(struct t1nl_request *req, int type, int len, const void *data)
{
	if (nla_put(req->reply, type, len, data))
		t1nl_fail(req, -EMSGSIZE, NULL);
}

void t1nl_put_u64(struct t1nl_request *req, int type, u64 value)
{
	if (nla_put_u64_64bit(req->reply, type, value, BASET1_A_PAD))
		t1nl_fail(req, -EMSGSIZE, NULL);
}
