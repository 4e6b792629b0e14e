// SPDX-License-Identifier: GPL-2.0
/* What an asymmetric PHY type adds: a fast and a slow path, and what training agrees for them.
 * Such a type has the multi-gigabit PMA's registers, from 1.2311 on, and 30.25.
 */
#include "nl.h"

/* The delay counts 16 symbols at 3 GBd (202.4.2.4.6). */
#define DELAY_NS(count)	DIV_ROUND_CLOSEST(16 * (count), 3)

static u16 read_pma(struct t1nl_request *req, u16 reg)
{
	return t1nl_read(req, MDIO_MMD_PMAPMD, reg);
}

/* The speed that the low bits of 1.2100, or of 30.24, select. */
static u32 fast_speed(const struct t1nl_request *req, u16 mode)
{
	return baset1_speed_of_code(req->type, FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, mode));
}

static void put_settings(struct t1nl_request *req, bool camera)
{
	u16 training = read_pma(req, BASET1_MG_TRAINING), test = read_pma(req, BASET1_MG_TEST);

	t1nl_put_bool(req, BASET1_A_CAMERA, camera);
	t1nl_put_u32(req, BASET1_A_MAX_SPEED,
		     fast_speed(req, read_pma(req, MDIO_PMA_PMD_BT1_CTRL)));
	t1nl_put_u8(req, BASET1_A_USER_FIELD, read_pma(req, BASET1_MG_USER_DATA));
	t1nl_put_bool(req, BASET1_A_OAM, training & BASET1_TRAINING_OAM);
	t1nl_put_u32(req, BASET1_A_JITTER_PATTERN, FIELD_GET(BASET1_MG_TEST_PATTERN, test));
	t1nl_put_u32(req, BASET1_A_TEST_PRECODER, FIELD_GET(BASET1_MG_TEST_PRECODER, test));
	t1nl_put_u32(req, camera ? BASET1_A_RX_SPEED : BASET1_A_SPEED, req->type->slow_speed);
	if (!camera)
		t1nl_put_u32(req, BASET1_A_PRECODER_REQUEST,
			     training & BASET1_MG_TRAINING_USER_CHOICE ?
			     FIELD_GET(BASET1_MG_TRAINING_PRECODER, training) :
			     BASET1_PRECODER_NONE);
}

static void put_agreement(struct t1nl_request *req, u16 paths)
{
	u16 training = read_pma(req, BASET1_MG_LP_TRAINING);
	u8 user_field = read_pma(req, BASET1_MG_LP_USER_DATA);
	u16 mode = t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_MODE);
	u8 code = FIELD_GET(BASET1_MG_MARGIN_CODE, read_pma(req, BASET1_MG_MARGIN));
	bool camera = paths & BASET1_PATHS_CAMERA;
	s32 margin = code - BASET1_MG_MARGIN_0_DB;

	/* The link has gone meanwhile, and emptied those registers. */
	if (!code)
		return;

	t1nl_put_u32(req, camera ? BASET1_A_SPEED : BASET1_A_RX_SPEED, fast_speed(req, mode));
	t1nl_put_u32(req, BASET1_A_PARTNER_MAX_SPEED,
		     fast_speed(req, __fls((paths & BASET1_PATHS_PARTNER_TYPES) | 1)));
	t1nl_put_u32(req, BASET1_A_PRECODER, FIELD_GET(BASET1_PATHS_PRECODER, paths));
	if (camera)
		t1nl_put_u32(req, BASET1_A_PRECODER_REQUEST,
			     FIELD_GET(BASET1_MG_TRAINING_PRECODER, training));
	t1nl_put_u32(req, BASET1_A_CABLE_DELAY_NS, DELAY_NS(FIELD_GET(BASET1_PATHS_DELAY, paths)));
	t1nl_put(req, BASET1_A_SNR_MARGIN, sizeof(margin), &margin);
	t1nl_put_u8(req, BASET1_A_PARTNER_USER_FIELD, user_field);
	t1nl_put_bool(req, BASET1_A_PARTNER_OAM, training & BASET1_TRAINING_OAM);
}

void t1nl_put_asymmetric(struct t1nl_request *req)
{
	u16 paths = t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_PATHS);

	put_settings(req, paths & BASET1_PATHS_CAMERA);
	if (paths & BASET1_PATHS_AGREED)
		put_agreement(req, paths);
}

/* Returns the speed's code in 1.2100. */
static u16 check_max_speed(struct t1nl_request *req, const struct nlattr *speed)
{
	int code = baset1_code_of_speed(req->type, nla_get_u32(speed));

	if (code < 0)
		t1nl_refuse(req, speed, -EINVAL, "the fast path has 2500, 5000 or 10000 Mb/s");
	else if (!(req->codes & BIT(code)))
		t1nl_refuse(req, speed, -EOPNOTSUPP, "the front end cannot run that speed");
	return code;
}

/* After a refusal, no write is made. */
void t1nl_set_asymmetric_training(struct t1nl_request *req)
{
	struct nlattr *precoder = req->info->attrs[BASET1_A_PRECODER_REQUEST];
	struct nlattr *user_field = req->info->attrs[BASET1_A_USER_FIELD];
	struct nlattr *speed = req->info->attrs[BASET1_A_MAX_SPEED];
	struct nlattr *oam = req->info->attrs[BASET1_A_OAM];

	if (precoder && t1nl_read(req, MDIO_MMD_VEND1, BASET1_VEND_PATHS) & BASET1_PATHS_CAMERA)
		t1nl_refuse(req, precoder, -EOPNOTSUPP,
			    "the camera's end sends with the precoder that the host's end asks for");
	if (speed)
		t1nl_change_pma(req, MDIO_PMA_PMD_BT1_CTRL, BASET1_PMA_BT1_CTRL_TYPE,
				check_max_speed(req, speed), T1NL_NOT_TAKEN);
	if (precoder)
		t1nl_change_pma(req, BASET1_MG_TRAINING,
				BASET1_MG_TRAINING_USER_CHOICE | BASET1_MG_TRAINING_PRECODER,
				BASET1_MG_TRAINING_USER_CHOICE |
				FIELD_PREP(BASET1_MG_TRAINING_PRECODER, nla_get_u32(precoder)),
				T1NL_NOT_TAKEN);
	if (oam)
		t1nl_change_pma(req, BASET1_MG_TRAINING, BASET1_TRAINING_OAM,
				FIELD_PREP(BASET1_TRAINING_OAM, nla_get_u8(oam)), T1NL_NOT_TAKEN);
	if (user_field)
		t1nl_change_pma(req, BASET1_MG_USER_DATA, BASET1_MG_USER_FIELD,
				nla_get_u8(user_field), T1NL_NOT_TAKEN);
}
