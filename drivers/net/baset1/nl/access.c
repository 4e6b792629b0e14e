// SPDX-License-Identifier: GPL-2.0
/* A request's register accesses and its reply. The accesses go through phylib, so
 * the PHY's driver may route them its own way.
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

/* Read a register in which any value is legal. */
u16 t1nl_read_word(struct t1nl_request *req, int mmd, u16 reg)
{
	int value = req->error ?: phy_read_mmd(req->phydev, mmd, reg);

	lockdep_assert_held(&req->phydev->lock);
	if (value >= 0)
		return value;
	t1nl_fail(req, value, "an MDIO read failed");
	return 0;
}

/* Read a register with reserved bits, where all ones means a bus that nobody drives. */
u16 t1nl_read(struct t1nl_request *req, int mmd, u16 reg)
{
	u16 value = t1nl_read_word(req, mmd, reg);

	if (value != U16_MAX)
		return value;
	t1nl_fail(req, -EIO, "the PHY does not answer");
	return 0;
}

/* Read a register that a read changes. Returns false if it has to be left unread. */
bool t1nl_read_latching(struct t1nl_request *req, int mmd, u16 reg, u16 *value)
{
	const struct baset1_phy_listener *listener = baset1_phy_listener(req->phydev);

	if (req->clear) {
		*value = t1nl_read(req, mmd, reg);
		if (listener && !req->error)
			listener->latch_read(req->phydev, mmd, reg, *value);
	} else if (req->soft) {
		*value = t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_PEEK(mmd, reg));
	} else {
		return false;
	}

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

/* Fail the request, and point to the attribute at fault. */
void t1nl_refuse(struct t1nl_request *req, const struct nlattr *attr, int error, const char *why)
{
	if (!req->error)
		NL_SET_BAD_ATTR(req->info->extack, attr);
	t1nl_fail(req, error, why);
}

/* Change a setting in MMD 1. A PHY ignores a write of what it lacks, so read the setting back,
 * and fail with @refusal if it is not there.
 */
void t1nl_change_pma(struct t1nl_request *req, u16 reg, u16 mask, u16 set, const char *refusal)
{
	u16 value = t1nl_read(req, MDIO_MMD_PMAPMD, reg);

	if ((value & mask) != set) {
		t1nl_write(req, MDIO_MMD_PMAPMD, reg, (value & ~mask) | set);
		value = t1nl_read(req, MDIO_MMD_PMAPMD, reg);
	}
	if (!req->error)
		baset1_phy_written(req->phydev, MDIO_MMD_PMAPMD, reg, value);
	if ((value & mask) != set)
		t1nl_fail(req, -EOPNOTSUPP, refusal);
}

u8 t1nl_test_mode(struct t1nl_request *req)
{
	return FIELD_GET(BASET1_PMA_TEST_MODE,
			 t1nl_read(req, MDIO_MMD_PMAPMD, req->type->test_register));
}

/* Whether the PHY is in a loopback, and so is its own link partner. */
bool t1nl_loopback(struct t1nl_request *req)
{
	u16 control = t1nl_has_control(req) ? req->type->pcs_control : MDIO_CTRL1;

	return t1nl_read(req, MDIO_MMD_PCS, control) & MDIO_PCS_CTRL1_LOOPBACK ||
	       (req->type->has_pma_loopback &&
		t1nl_read(req, MDIO_MMD_PMAPMD, MDIO_CTRL1) & MDIO_PMA_CTRL1_LOOPBACK);
}

/* Every standard register that has the link latches a drop, which the driver must not miss. */
bool t1nl_link(struct t1nl_request *req)
{
	if (req->soft)
		return t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_STATE) & BASET1_STATE_LINK;
	return phy_is_started(req->phydev) && req->phydev->link &&
	       !baset1_is_test_pattern(req->type, t1nl_test_mode(req));
}

void t1nl_put(struct t1nl_request *req, int type, int len, const void *data)
{
	if (nla_put(req->reply, type, len, data))
		t1nl_fail(req, -EMSGSIZE, NULL);
}
