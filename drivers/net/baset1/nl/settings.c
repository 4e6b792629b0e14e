// SPDX-License-Identifier: GPL-2.0
/* The test mode, and what training tells the partner. */
#include "nl.h"

/* A test pattern ends a negotiated link, and with it the speed that picked the test register.
 * For a chip we then fall back on the register of its fastest type.
 */
static bool speed_may_change(const struct t1nl_request *req)
{
	return req->autoneg && (req->soft || req->type != req->map.types[0]);
}

/* The mode and its options go in one write, so that no other pattern is sent meanwhile. */
static void write_test_mode(struct t1nl_request *req, u8 mode)
{
	struct nlattr *precoder = req->info->attrs[BASET1_A_TEST_PRECODER];
	struct nlattr *pattern = req->info->attrs[BASET1_A_JITTER_PATTERN];
	u16 mask = BASET1_PMA_TEST_MODE, set = FIELD_PREP(BASET1_PMA_TEST_MODE, mode);

	if ((pattern || precoder) && !t1nl_is_asymmetric(req))
		t1nl_refuse(req, pattern ?: precoder, -EOPNOTSUPP,
			    "only MultiGBASE-A's test modes take a pattern or a precoder");
	if (pattern) {
		mask |= BASET1_MG_TEST_PATTERN;
		set |= FIELD_PREP(BASET1_MG_TEST_PATTERN, nla_get_u32(pattern));
	}
	if (precoder) {
		mask |= BASET1_MG_TEST_PRECODER;
		set |= FIELD_PREP(BASET1_MG_TEST_PRECODER, nla_get_u32(precoder));
	}
	t1nl_change_pma(req, req->type->test_register, mask, set,
			"the PHY did not take the test mode");
}

void t1nl_test_mode_set(struct t1nl_request *req)
{
	struct nlattr *mode = t1nl_require(req, BASET1_A_TEST_MODE, "the request has no test mode");

	if (!mode)
		return;
	if (!(BIT(nla_get_u8(mode)) & req->type->test_modes))
		t1nl_refuse(req, mode, -EINVAL, req->type->reserved_modes);
	else if (nla_get_u8(mode) && speed_may_change(req))
		t1nl_fail(req, -EOPNOTSUPP,
			  "a test mode depends on the speed: turn negotiation off and force one");
	else if (req->phydev->state == PHY_CABLETEST)
		t1nl_fail(req, -EBUSY, "a cable test is running");
	else
		write_test_mode(req, nla_get_u8(mode));
}

static void set_training(struct t1nl_request *req)
{
	struct nlattr *user_field = req->info->attrs[BASET1_A_USER_FIELD];
	struct nlattr *oam = req->info->attrs[BASET1_A_OAM];
	u16 mask = 0, set = 0;

	if (user_field) {
		if (nla_get_u8(user_field) > BASET1_USER_FIELD_MAX)
			t1nl_refuse(req, user_field, -ERANGE,
				    "1000BASE-T1's user field is 127 at most");
		mask |= BASET1_TRAINING_USER_FIELD;
		set |= FIELD_PREP(BASET1_TRAINING_USER_FIELD, nla_get_u8(user_field));
	}
	if (oam) {
		mask |= BASET1_TRAINING_OAM;
		set |= FIELD_PREP(BASET1_TRAINING_OAM, nla_get_u8(oam));
	}
	t1nl_change_pma(req, BASET1_PMA_TRAINING, mask, set, T1NL_NOT_TAKEN);
}

void t1nl_training_set(struct t1nl_request *req)
{
	struct nlattr **attrs = req->info->attrs;
	struct nlattr *fast_path = attrs[BASET1_A_MAX_SPEED] ?: attrs[BASET1_A_PRECODER_REQUEST];

	if (!fast_path && !attrs[BASET1_A_USER_FIELD] && !attrs[BASET1_A_OAM])
		t1nl_fail(req, -EINVAL, "the request has nothing to set");
	else if (t1nl_is_asymmetric(req))
		t1nl_set_asymmetric_training(req);
	else if (fast_path)
		t1nl_refuse(req, fast_path, -EOPNOTSUPP, "only MultiGBASE-A has a fast path");
	else
		set_training(req);
}
