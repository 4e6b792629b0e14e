// SPDX-License-Identifier: GPL-2.0
/* A request's register accesses and its reply. The accesses go through phylib, so
 * the PHY's driver sees them, and may route them its own way.
 */
#include "nl.h"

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

/* For a register in which any value is legal. */
u16 t1nl_read_word(struct t1nl_request *req, int mmd, u16 reg)
{
	int value = req->error ?: phy_read_mmd(req->phydev, mmd, reg);

	lockdep_assert_held(&req->phydev->lock);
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

static u64 read_wide(struct t1nl_request *req, u16 first)
{
	u64 value = 0;

	for (int i = 0; i < BASET1_COUNTER_WORDS; i++)
		value |= (u64)t1nl_read_word(req, MDIO_MMD_VEND1, first + i) << (16 * i);
	return value;
}

u64 t1nl_read_counter(struct t1nl_request *req, enum baset1_counter counter)
{
	return read_wide(req, BASET1_VEND_COUNTER(counter));
}

u64 t1nl_read_stat(struct t1nl_request *req, enum baset1_stat stat)
{
	return read_wide(req, BASET1_VEND_STAT(stat));
}

void t1nl_write(struct t1nl_request *req, int mmd, u16 reg, u16 value)
{
	int ret = req->error ?: phy_write_mmd(req->phydev, mmd, reg, value);

	lockdep_assert_held(&req->phydev->lock);
	if (ret < 0)
		t1nl_fail(req, ret, "an MDIO write failed");
}

u8 t1nl_test_mode(struct t1nl_request *req)
{
	return FIELD_GET(BASET1_PMA_TEST_MODE,
			 t1nl_read(req, MDIO_MMD_PMAPMD, t1nl_test_register(req)));
}

/* The PHY is then its own partner. */
bool t1nl_loopback(struct t1nl_request *req)
{
	if (t1nl_is_100(req))
		return t1nl_read(req, MDIO_MMD_PCS, MDIO_CTRL1) & MDIO_PCS_CTRL1_LOOPBACK ||
		       t1nl_read(req, MDIO_MMD_PMAPMD, MDIO_CTRL1) & MDIO_PMA_CTRL1_LOOPBACK;
	return t1nl_read(req, MDIO_MMD_PCS, t1nl_control_register(req, MDIO_MMD_PCS)) &
	       MDIO_PCS_CTRL1_LOOPBACK;
}

/* Every standard register that has the link latches a drop, which is its driver's. */
bool t1nl_link(struct t1nl_request *req)
{
	if (req->soft)
		return t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_STATE) & BASET1_STATE_LINK;
	return phy_is_started(req->phydev) && req->phydev->link &&
	       !t1nl_is_pattern(req, t1nl_test_mode(req));
}

void t1nl_put(struct t1nl_request *req, int type, int len, const void *data)
{
	if (nla_put(req->reply, type, len, data))
		t1nl_fail(req, -EMSGSIZE, NULL);
}
