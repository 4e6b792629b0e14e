// SPDX-License-Identifier: GPL-2.0
/* A link's state, and why it is down. */
#include "tc10.h"

T1NL_SAME_CODE(BASET1_REASON_OFF, BASET1_DOWN_REASON_INTERFACE_DOWN);
T1NL_SAME_CODE(BASET1_REASON_AFE, BASET1_DOWN_REASON_FRONT_END);
T1NL_SAME_CODE(BASET1_REASON_OWN_SIGNAL, BASET1_DOWN_REASON_OWN_SIGNAL);
T1NL_SAME_CODE(BASET1_REASON_CABLE_TOO_LONG, BASET1_DOWN_REASON_CABLE_TOO_LONG);
T1NL_SAME_CODE(BASET1_REASON_SLEEP, BASET1_DOWN_REASON_SLEEP);
T1NL_SAME_CODE(BASET1_CABLE_GOOD, BASET1_CABLE_TEST_RESULT_GOOD);
T1NL_SAME_CODE(BASET1_CABLE_UNSUPPORTED, BASET1_CABLE_TEST_RESULT_UNSUPPORTED);

static u16 read_pma(struct t1nl_request *req, u16 reg)
{
	return t1nl_read(req, MDIO_MMD_PMAPMD, reg);
}

static u16 read_vendor(struct t1nl_request *req, u16 reg)
{
	return t1nl_read_word(req, MDIO_MMD_VEND1, reg);
}

static void put_training(struct t1nl_request *req, bool has_partner)
{
	u16 training = read_pma(req, BASET1_PMA_TRAINING);

	t1nl_put_u8(req, BASET1_A_USER_FIELD, FIELD_GET(BASET1_TRAINING_USER_FIELD, training));
	t1nl_put_bool(req, BASET1_A_OAM, training & BASET1_TRAINING_OAM);
	t1nl_put_bool(req, BASET1_A_EEE, training & BASET1_TRAINING_EEE);
	if (!has_partner)
		return;

	training = read_pma(req, BASET1_PMA_LP_TRAINING);
	t1nl_put_u8(req, BASET1_A_PARTNER_USER_FIELD,
		    FIELD_GET(BASET1_TRAINING_USER_FIELD, training));
	t1nl_put_bool(req, BASET1_A_PARTNER_OAM, training & BASET1_TRAINING_OAM);
	t1nl_put_bool(req, BASET1_A_PARTNER_EEE, training & BASET1_TRAINING_EEE);
}

/* Where the slave corrects the polarity of both directions, a master never sees a reversal. */
static bool knows_polarity(struct t1nl_request *req)
{
	return !req->type->slave_corrects_polarity ||
	       !(read_vendor(req, BASET1_VEND_MODE) & BASET1_MODE_MASTER);
}

/* Each MMD's status registers follow its control register. */
static void put_soft_receiver(struct t1nl_request *req, bool link)
{
	u16 value;

	if (!t1nl_read_latching(req, MDIO_MMD_PMAPMD, req->type->pma_control + 1, &value))
		return;
	/* A receive fault may latch, so the soft PCS is asked for the present state. */
	t1nl_put_bool(req, BASET1_A_RECEIVER_OK,
		      read_vendor(req, BASET1_VEND_STATE) & BASET1_STATE_LOC_RCVR_OK);
	if (link && knows_polarity(req))
		t1nl_put_bool(req, BASET1_A_REVERSED, value & BASET1_PMA_STAT_REVERSED);
}

static void put_pcs(struct t1nl_request *req)
{
	u16 pcs = req->type->pcs_control, value;

	if (!req->type->fec_symbols)
		return;
	if (t1nl_read_latching(req, MDIO_MMD_PCS, pcs + 1, &value) && req->type->has_eee) {
		t1nl_put_bool(req, BASET1_A_TX_LPI, value & BASET1_PCS_STAT_TX_LPI);
		t1nl_put_bool(req, BASET1_A_RX_LPI, value & BASET1_PCS_STAT_RX_LPI);
	}
	if (t1nl_read_latching(req, MDIO_MMD_PCS, pcs + 2, &value)) {
		t1nl_put_bool(req, BASET1_A_BLOCK_LOCK, value & BASET1_PCS_STAT2_LOCK);
		t1nl_put_bool(req, BASET1_A_HI_RFER, value & BASET1_PCS_STAT2_HI_RFER);
		t1nl_put_u32(req, BASET1_A_RFER_ERRORS, FIELD_GET(BASET1_PCS_STAT2_ERRORS, value));
	}
}

static void put_fec_counters(struct t1nl_request *req)
{
	static const struct {
		int type;
		enum baset1_counter counter;
	} counters[] = {
		{ BASET1_A_RS_FRAMES, BASET1_COUNT_RS_FRAMES },
		{ BASET1_A_RS_CORRECTED_FRAMES, BASET1_COUNT_RS_CORRECTED_FRAMES },
		{ BASET1_A_RS_CORRECTED_SYMBOLS, BASET1_COUNT_RS_CORRECTED_SYMBOLS },
		{ BASET1_A_RS_CORRECTED_BITS, BASET1_COUNT_RS_CORRECTED_BITS },
		{ BASET1_A_RS_UNCORRECTABLE_FRAMES, BASET1_COUNT_RS_UNCORRECTABLE_FRAMES },
	};

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		t1nl_put_u64(req, counters[i].type, t1nl_read_counter(req, counters[i].counter));
}

static void put_cable_test(struct t1nl_request *req)
{
	u16 test = read_vendor(req, BASET1_VEND_CABLE_TEST);
	u16 result = FIELD_GET(BASET1_CABLE_TEST_RESULT, test);

	if (result == BASET1_CABLE_UNTESTED)
		return;
	t1nl_put_code(req, BASET1_A_CABLE_TEST_RESULT, result);
	t1nl_put_u64(req, BASET1_A_CABLE_TEST_AGE_MS,
		     t1nl_read_stat(req, BASET1_STAT_CABLE_TEST_AGE_MS));
	t1nl_put_bool(req, BASET1_A_CABLE_TEST_OUTDATED, test & BASET1_CABLE_TEST_OUTDATED);
	if (result == BASET1_CABLE_OPEN || result == BASET1_CABLE_SHORT)
		t1nl_put_u32(req, BASET1_A_CABLE_FAULT_CM, read_vendor(req, BASET1_VEND_FAULT_CM));
}

static void put_link_errors(struct t1nl_request *req)
{
	u64 errors = t1nl_read_stat(req, BASET1_STAT_LINK_ERRORS);

	t1nl_put_u64(req, BASET1_A_LINK_ERRORS, errors);
	if (errors)
		t1nl_put_u64(req, BASET1_A_LINK_ERROR_AGE_MS,
			     t1nl_read_stat(req, BASET1_STAT_LINK_ERROR_AGE_MS));
}

/* Returns whether there is a link. One read gives that and the reason, so they agree. */
static bool put_soft_state(struct t1nl_request *req, u8 test_mode, bool loopback)
{
	u16 reason = read_vendor(req, BASET1_VEND_REASON);
	u16 state = read_vendor(req, BASET1_VEND_STATE);
	u16 quality = read_vendor(req, BASET1_VEND_QUALITY);
	bool link = FIELD_GET(BASET1_REASON_NOW, reason) == BASET1_REASON_NONE;

	t1nl_put_code(req, BASET1_A_DOWN_REASON, FIELD_GET(BASET1_REASON_NOW, reason));
	t1nl_put_code(req, BASET1_A_LAST_LOSS, FIELD_GET(BASET1_REASON_LAST_LOSS, reason));
	t1nl_put_u64(req, BASET1_A_LINK_LOSSES, t1nl_read_counter(req, BASET1_COUNT_LINK_LOSSES));
	if (state & BASET1_STATE_REM_RCVR_KNOWN && !loopback)
		t1nl_put_bool(req, BASET1_A_PARTNER_RECEIVER_OK, state & BASET1_STATE_REM_RCVR_OK);
	if (quality & BASET1_QUALITY_VALID) {
		t1nl_put_u32(req, BASET1_A_SNR, FIELD_GET(BASET1_QUALITY_SNR, quality));
		if (link)
			t1nl_put_u32(req, BASET1_A_SQI, FIELD_GET(BASET1_QUALITY_SQI, quality));
	}
	if (test_mode == BASET1_TEST_MODE_BER) {
		t1nl_put_bool(req, BASET1_A_PATTERN_LOCK, state & BASET1_STATE_PATTERN_LOCK);
		t1nl_put_u64(req, BASET1_A_TEST_BIT_ERRORS,
			     t1nl_read_counter(req, BASET1_COUNT_TEST_BIT_ERRORS));
		t1nl_put_u64(req, BASET1_A_TEST_BITS,
			     t1nl_read_counter(req, BASET1_COUNT_TEST_BITS));
	}
	t1nl_put_bool(req, BASET1_A_STALLED, state & BASET1_STATE_STALLED);
	put_link_errors(req);
	if (req->type->fec_symbols)
		put_fec_counters(req);
	put_cable_test(req);
	return link;
}

void t1nl_status_get(struct t1nl_request *req)
{
	struct t1nl_tc10_status tc10;
	bool has_tc10 = t1nl_tc10_peek(req, &tc10);
	/* A chip's driver may be a poll behind. */
	bool asleep = has_tc10 && tc10.state == BASET1_TC10_SLEEP;
	u8 test_mode = t1nl_test_mode(req);
	bool loopback = t1nl_loopback(req);
	bool link = req->soft ? put_soft_state(req, test_mode, loopback) :
				!asleep && t1nl_link(req);
	const char *driver = req->phydev->drv->name;

	t1nl_put_u32(req, BASET1_A_PHY_ID, t1nl_phy_id(req->phydev));
	t1nl_put(req, BASET1_A_PHY_DRIVER, strlen(driver) + 1, driver);
	t1nl_put_bool(req, BASET1_A_RUNNING, t1nl_is_running(req));
	t1nl_put_bool(req, BASET1_A_LINK, link);
	t1nl_put_bool(req, BASET1_A_LOOPBACK, loopback);
	t1nl_put_u8(req, BASET1_A_TEST_MODE, test_mode);
	t1nl_put_mode(req, link && !loopback);
	if (t1nl_is_asymmetric(req))
		t1nl_put_asymmetric(req);
	else if (req->type->training_register)
		put_training(req, link && !loopback);
	if (req->soft)
		put_soft_receiver(req, link);
	else
		t1nl_put_chip_state(req, link, test_mode, asleep);
	if (t1nl_has_control(req))
		put_pcs(req);
	if (has_tc10)
		t1nl_put_tc10(req, &tc10);
}
