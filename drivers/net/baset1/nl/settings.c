// SPDX-License-Identifier: GPL-2.0
/* The test mode, and what training tells the partner. */
#include "nl.h"

#define MODE_NOT_TAKEN	"the PHY did not take the test mode"

/* A test pattern ends a negotiated link, and with it the speed that picked the test register.
 * For a chip we then fall back on the register of its fastest type.
 */
static bool speed_may_change(const struct t1nl_request *req)
{
	return req->autoneg && (req->soft || req->type != req->map.types[0]);
}

/* Link control is off for as long as the mode lasts, and then back as mainline's driver has it. */
static void write_clause_22_mode(struct t1nl_request *req, u8 mode)
{
	const struct baset1_clause_22_bits *bits = t1nl_clause_22(req);

	t1nl_write_bits(req, &bits->unlock, true);
	if (mode) {
		t1nl_write_bits(req, &bits->automatic, false);
		t1nl_write_bits(req, &bits->power_mode, bits->normal_power);
		t1nl_write_bits(req, &bits->link_control, false);
	}
	t1nl_write_bits(req, &bits->test_mode, mode);
	if (!t1nl_test_mode(req)) {
		t1nl_write_bits(req, &bits->link_control, true);
		t1nl_write_bits(req, &bits->automatic, true);
	}
	if (t1nl_test_mode(req) != mode)
		t1nl_fail(req, -EOPNOTSUPP, MODE_NOT_TAKEN);
}

/* The mode and its options go in one write, so that no other pattern is sent meanwhile. Nothing
 * is written to a PHY that is in the mode already.
 */
void t1nl_write_test_mode(struct t1nl_request *req, u8 mode)
{
	struct nlattr *precoder = req->info ? req->info->attrs[BASET1_A_TEST_PRECODER] : NULL;
	struct nlattr *pattern = req->info ? req->info->attrs[BASET1_A_JITTER_PATTERN] : NULL;
	u16 mask = BASET1_PMA_TEST_MODE, set = FIELD_PREP(BASET1_PMA_TEST_MODE, mode);

	if (pattern) {
		mask |= BASET1_MG_TEST_PATTERN;
		set |= FIELD_PREP(BASET1_MG_TEST_PATTERN, nla_get_u32(pattern));
	}
	if (precoder) {
		mask |= BASET1_MG_TEST_PRECODER;
		set |= FIELD_PREP(BASET1_MG_TEST_PRECODER, nla_get_u32(precoder));
	}
	if (t1nl_clause_22(req))
		write_clause_22_mode(req, mode);
	else
		t1nl_change_pma(req, req->type->test_register, mask, set, MODE_NOT_TAKEN);
}

/* Without a MAC a PHY is suspended, or has never had its driver's start-up. */
static void wake_unattached(struct t1nl_request *req)
{
	struct phy_device *phydev = req->phydev;
	int ret;

	mutex_unlock(&phydev->lock);
	ret = phy_init_hw(phydev) ?: phy_resume(phydev);
	mutex_lock(&phydev->lock);
	if (ret)
		t1nl_fail(req, -EIO,
			  "the PHY's driver cannot start it without a MAC: bring the interface up");
	else
		t1nl_identify(req);
}

/* Another driver does not know that a pattern has ended, and some chips need its restart to
 * train again. A PHY without a MAC goes back to sleep, as after phy_detach().
 */
static void end_pattern(struct t1nl_request *req, bool foreign_driver)
{
	struct phy_device *phydev = req->phydev;

	mutex_unlock(&phydev->lock);
	if (t1nl_is_unattached(req))
		phy_suspend(phydev);
	else if (foreign_driver && req->netdev && phy_is_started(phydev) && phy_start_aneg(phydev))
		t1nl_fail(req, -EIO, "the test mode has ended, but the driver failed to restart");
	mutex_lock(&phydev->lock);
}

static void set_test_mode(struct t1nl_request *req, u8 mode)
{
	bool had_pattern = !req->soft && !mode &&
			   baset1_is_test_pattern(req->type, t1nl_test_mode(req));
	struct t1nl_keeper *keeper;

	if (mode && t1nl_is_unattached(req))
		wake_unattached(req);
	keeper = t1nl_keeper(req);
	if (req->error)
		return;
	t1nl_write_test_mode(req, mode);
	if (req->error)
		return;
	if (keeper)
		t1nl_keep_test_mode(keeper, req, mode);
	if (had_pattern)
		end_pattern(req, keeper);
}

void t1nl_test_mode_set(struct t1nl_request *req)
{
	struct nlattr *mode = t1nl_require(req, BASET1_A_TEST_MODE, "the request has no test mode");
	struct nlattr **attrs = req->info->attrs;
	struct nlattr *option = attrs[BASET1_A_JITTER_PATTERN] ?: attrs[BASET1_A_TEST_PRECODER];

	if (!mode)
		return;
	if (t1nl_clause_22(req) && !t1nl_clause_22(req)->test_mode.mask)
		t1nl_fail(req, -EOPNOTSUPP, "no public source has this part's test modes");
	else if (!(BIT(nla_get_u8(mode)) & req->type->test_modes))
		t1nl_refuse(req, mode, -EINVAL, req->type->reserved_modes);
	else if (nla_get_u8(mode) && speed_may_change(req))
		t1nl_fail(req, -EOPNOTSUPP,
			  "a test mode depends on the speed: turn negotiation off and force one");
	else if (req->phydev->state == PHY_CABLETEST)
		t1nl_fail(req, -EBUSY, "a cable test is running");
	else if (option && !t1nl_is_asymmetric(req))
		t1nl_refuse(req, option, -EOPNOTSUPP,
			    "only MultiGBASE-A's test modes take a pattern or a precoder");
	else
		set_test_mode(req, nla_get_u8(mode));
}

static void set_training(struct t1nl_request *req)
{
	struct nlattr *user_field = req->info->attrs[BASET1_A_USER_FIELD];
	struct nlattr *oam = req->info->attrs[BASET1_A_OAM];
	struct t1nl_keeper *keeper = t1nl_keeper(req);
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
	if (set & BASET1_TRAINING_OAM &&
	    !(t1nl_read(req, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING) & BASET1_TRAINING_OAM))
		t1nl_check_oam_ability(req);
	t1nl_change_pma(req, BASET1_PMA_TRAINING, mask, set, T1NL_NOT_TAKEN);
	if (keeper && !req->error)
		t1nl_keep_training(keeper, mask, set);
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
