// SPDX-License-Identifier: GPL-2.0
/* The test mode, and what training tells the partner. */
#include "nl.h"

/* A PHY ignores a write of what it lacks, so read it back. */
static void change_pma(struct t1nl_request *req, u16 reg, u16 mask, u16 set, const char *refusal)
{
	u16 old = t1nl_read(req, MDIO_MMD_PMAPMD, reg);

	if ((old & mask) == set)
		return;
	t1nl_write(req, MDIO_MMD_PMAPMD, reg, (old & ~mask) | set);
	if ((t1nl_read(req, MDIO_MMD_PMAPMD, reg) & mask) != set)
		t1nl_fail(req, -EOPNOTSUPP, refusal);
}

/* A pattern ends a negotiated link, and with it the speed that picked the register.
 * For a chip we then fall back on 1.2308.
 */
static bool speed_may_change(const struct t1nl_request *req)
{
	return req->autoneg && req->types & BASET1_PMA_BT1_1000_ABLE &&
	       (req->soft || t1nl_is_100(req));
}

void t1nl_test_mode_set(struct t1nl_request *req)
{
	struct nlattr *mode = t1nl_require(req, BASET1_A_TEST_MODE, "the request has no test mode");
	bool is_100 = t1nl_is_100(req);

	if (!mode)
		return;
	if (!(BIT(nla_get_u8(mode)) & (is_100 ? BASET1_100_TEST_MODES : BASET1_1000_TEST_MODES))) {
		NL_SET_BAD_ATTR(req->info->extack, mode);
		t1nl_fail(req, -EINVAL, is_100 ? "test modes 3, 6 and 7 are reserved at 100 Mb/s" :
						 "test mode 3 is reserved");
	} else if (nla_get_u8(mode) && speed_may_change(req)) {
		t1nl_fail(req, -EOPNOTSUPP,
			  "a test mode depends on the speed: turn negotiation off and force one");
	} else if (req->phydev->state == PHY_CABLETEST) {
		t1nl_fail(req, -EBUSY, "a cable test is running");
	} else {
		change_pma(req, t1nl_test_register(req), BASET1_PMA_TEST_MODE,
			   FIELD_PREP(BASET1_PMA_TEST_MODE, nla_get_u8(mode)),
			   "the PHY did not take the test mode");
	}
}

void t1nl_training_set(struct t1nl_request *req)
{
	struct nlattr *user_field = req->info->attrs[BASET1_A_USER_FIELD];
	struct nlattr *oam = req->info->attrs[BASET1_A_OAM];
	u16 mask = 0, set = 0;

	if (user_field) {
		mask |= BASET1_TRAINING_USER_FIELD;
		set |= FIELD_PREP(BASET1_TRAINING_USER_FIELD, nla_get_u8(user_field));
	}
	if (oam) {
		mask |= BASET1_TRAINING_OAM;
		set |= FIELD_PREP(BASET1_TRAINING_OAM, nla_get_u8(oam));
	}
	if (mask)
		change_pma(req, BASET1_PMA_TRAINING, mask, set, "the PHY did not take the setting");
	else
		t1nl_fail(req, -EINVAL, "the request has nothing to set");
}
