// SPDX-License-Identifier: GPL-2.0
/* A request's register accesses and its reply. The accesses go through phylib, so
 * the PHY's driver may route them its own way.
 */
#include "nl.h"

/* Only the device's lock keeps a PHY's driver bound. An unbind may take RTNL or the PHY's lock
 * under it, so we must not wait for it. The PHY's lock comes first, so that a request and a keeper
 * wait for each other there.
 */
bool t1nl_lock(struct phy_device *phydev)
{
	mutex_lock(&phydev->lock);
	if (device_trylock(&phydev->mdio.dev))
		return true;
	mutex_unlock(&phydev->lock);
	return false;
}

void t1nl_unlock(struct phy_device *phydev)
{
	device_unlock(&phydev->mdio.dev);
	mutex_unlock(&phydev->lock);
}

/* @message must be static. */
void t1nl_fail(struct t1nl_request *req, int error, const char *message)
{
	if (req->error)
		return;
	req->error = error;
	if (req->info && req->info->extack)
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

/* Here and below, @mmd may be %BASET1_C22. */
int t1nl_bus_read(struct phy_device *phydev, int mmd, u16 reg)
{
	return mmd == BASET1_C22 ? phy_read(phydev, reg) : phy_read_mmd(phydev, mmd, reg);
}

static int bus_write(struct phy_device *phydev, int mmd, u16 reg, u16 value)
{
	return mmd == BASET1_C22 ? phy_write(phydev, reg, value) :
				   phy_write_mmd(phydev, mmd, reg, value);
}

/* Read a register in which any value is legal. */
u16 t1nl_read_word(struct t1nl_request *req, int mmd, u16 reg)
{
	int value = req->error ?: t1nl_bus_read(req->phydev, mmd, reg);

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

/* Returns 0 if the part has no such bits. */
u16 t1nl_read_bits(struct t1nl_request *req, const struct baset1_bits *bits)
{
	if (!bits->mask)
		return 0;
	return (t1nl_read(req, bits->mmd, bits->address) & bits->mask) >> __ffs(bits->mask);
}

/* Read a register that a read changes, and tell baset1-phy what it had. */
u16 t1nl_read_and_clear(struct t1nl_request *req, int mmd, u16 reg)
{
	const struct baset1_phy_listener *listener = baset1_phy_listener(req->phydev);
	u16 value = t1nl_read(req, mmd, reg);

	if (listener && !req->error)
		listener->latch_read(req->phydev, mmd, reg, value);
	return value;
}

/* Read a register that a read changes. Returns false if it has to be left unread. */
bool t1nl_read_latching(struct t1nl_request *req, int mmd, u16 reg, u16 *value)
{
	if (req->clear)
		*value = t1nl_read_and_clear(req, mmd, reg);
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
	int ret = req->error ?: bus_write(req->phydev, mmd, reg, value);

	lockdep_assert_held(&req->phydev->lock);
	if (ret < 0)
		t1nl_fail(req, ret, "an MDIO write failed");
}

/* Does nothing if the part has no such bits. */
void t1nl_write_bits(struct t1nl_request *req, const struct baset1_bits *bits, u16 field)
{
	u16 old, new;

	if (!bits->mask)
		return;
	old = t1nl_read(req, bits->mmd, bits->address);
	new = (old & ~bits->mask) | field << __ffs(bits->mask);
	if (new != old)
		t1nl_write(req, bits->mmd, bits->address, new);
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
	if (t1nl_clause_22(req))
		return t1nl_read_bits(req, &t1nl_clause_22(req)->test_mode);
	return FIELD_GET(BASET1_PMA_TEST_MODE,
			 t1nl_read(req, MDIO_MMD_PMAPMD, req->type->test_register));
}

/* Whether the PHY is in a loopback, and so is its own link partner. */
bool t1nl_loopback(struct t1nl_request *req)
{
	u16 control = t1nl_has_control(req) ? req->type->pcs_control : MDIO_CTRL1;

	if (t1nl_clause_22(req))
		return t1nl_read(req, BASET1_C22, MII_BMCR) & BMCR_LOOPBACK;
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
