// SPDX-License-Identifier: GPL-2.0
/* The commands of TC10 sleep and wake-up, and the soft PCS's registers for them. */
#include "tc10.h"

static_assert((int)BASET1_TC10_SLEEP == BASET1_SLEEP_STATE_SLEEP);
T1NL_SAME_CODE(BASET1_SLEEP_TIMEOUT, BASET1_SLEEP_ERROR_TIMEOUT);
T1NL_SAME_CODE(BASET1_SLEEP_NOT_QUIET, BASET1_SLEEP_ERROR_NOT_QUIET);
T1NL_SAME_CODE(BASET1_WAKE_LOCAL, BASET1_WAKE_CAUSE_LOCAL);
T1NL_SAME_CODE(BASET1_WAKE_FORWARDED, BASET1_WAKE_CAUSE_FORWARDED);

static u16 read_vendor(struct t1nl_request *req, u16 reg)
{
	return t1nl_read(req, MDIO_MMD_VEND1, reg);
}

/* The queue is read first: once that is empty, the status shows the effect of each request. */
static void soft_read(struct t1nl_request *req, struct t1nl_tc10_status *status)
{
	u16 request = read_vendor(req, BASET1_VEND_TC10_REQUEST);
	u16 state = read_vendor(req, BASET1_VEND_TC10_STATUS);
	u16 control = read_vendor(req, BASET1_VEND_TC10_CTRL);

	status->settings.enabled = control & BASET1_TC10_CTRL_ENABLE;
	status->settings.refuse = control & BASET1_TC10_CTRL_REFUSE;
	status->settings.wake_group = FIELD_GET(BASET1_WAKE_GROUP,
						read_vendor(req, BASET1_VEND_WAKE_GROUP));
	status->state = FIELD_GET(BASET1_TC10_STATUS_STATE, state);
	status->failure = FIELD_GET(BASET1_TC10_STATUS_FAILURE, state);
	status->wake_reason = FIELD_GET(BASET1_TC10_STATUS_WAKE, state);
	status->pending = request & BASET1_TC10_REQUEST_CODE;
}

/* The other bits of these registers are left as they are. */
static void soft_configure(struct t1nl_request *req, const struct t1nl_tc10_settings *settings)
{
	static const struct baset1_bits group = {
		MDIO_MMD_VEND1, BASET1_VEND_WAKE_GROUP, BASET1_WAKE_GROUP
	};
	static const struct baset1_bits refuse = {
		MDIO_MMD_VEND1, BASET1_VEND_TC10_CTRL, BASET1_TC10_CTRL_REFUSE
	};
	static const struct baset1_bits enable = {
		MDIO_MMD_VEND1, BASET1_VEND_TC10_CTRL, BASET1_TC10_CTRL_ENABLE
	};

	t1nl_write_bits(req, &group, settings->wake_group);
	t1nl_write_bits(req, &refuse, settings->refuse);
	t1nl_write_bits(req, &enable, settings->enabled);
}

static void soft_request(struct t1nl_request *req, enum baset1_tc10_request request)
{
	t1nl_write(req, MDIO_MMD_VEND1, BASET1_VEND_TC10_REQUEST, request);
	if (read_vendor(req, BASET1_VEND_TC10_REQUEST) & BASET1_TC10_REQUEST_REJECTED)
		t1nl_fail(req, -EBUSY,
			  "the PHY is in low power or in a cable test, or has too many requests waiting");
}

static const struct t1nl_tc10_ops soft_ops = {
	.read		= soft_read,
	.configure	= soft_configure,
	.request	= soft_request,
};

/* Returns the PHY's operations, or NULL once the request has failed. */
static const struct t1nl_tc10_ops *read_status(struct t1nl_request *req,
					       struct t1nl_tc10_status *status)
{
	const struct t1nl_tc10_ops *ops = req->soft ? &soft_ops : t1nl_tc10_part_ops(req);

	*status = (struct t1nl_tc10_status){};
	if (!ops)
		t1nl_fail(req, -EOPNOTSUPP, "the chip has no TC10 in registers that are known");
	else if (req->soft && !(read_vendor(req, BASET1_VEND_TC10_CTRL) & BASET1_TC10_CTRL_ABLE))
		t1nl_fail(req, -EOPNOTSUPP, "the PHY type has no TC10");
	else
		ops->read(req, status);
	return req->error ? NULL : ops;
}

/* The bus may have no way to reach a vendor's registers, which must not fail another command. */
bool t1nl_tc10_peek(const struct t1nl_request *req, struct t1nl_tc10_status *status)
{
	struct t1nl_request quiet = *req;

	quiet.info = NULL;
	return read_status(&quiet, status);
}

static void put_soft_extras(struct t1nl_request *req)
{
	u16 state = read_vendor(req, BASET1_VEND_TC10_STATUS);

	if (state & BASET1_TC10_PARTNER_KNOWN)
		t1nl_put_bool(req, BASET1_A_PARTNER_TC10, state & BASET1_TC10_PARTNER_ABLE);
	t1nl_put_u64(req, BASET1_A_SLEEPS, t1nl_read_counter(req, BASET1_COUNT_SLEEPS));
	t1nl_put_u64(req, BASET1_A_SLEEP_ERRORS,
		     t1nl_read_counter(req, BASET1_COUNT_SLEEP_FAILURES));
	t1nl_put_u64(req, BASET1_A_WAKE_UPS, t1nl_read_counter(req, BASET1_COUNT_WAKE_UPS));
}

void t1nl_put_tc10(struct t1nl_request *req, const struct t1nl_tc10_status *status)
{
	t1nl_put_bool(req, BASET1_A_TC10, status->settings.enabled);
	t1nl_put_bool(req, BASET1_A_TC10_REFUSE, status->settings.refuse);
	t1nl_put_u8(req, BASET1_A_WAKE_GROUP, status->settings.wake_group);
	t1nl_put_u32(req, BASET1_A_SLEEP_STATE, status->state);
	t1nl_put_bool(req, BASET1_A_SLEEP_PENDING, status->pending);
	t1nl_put_code(req, BASET1_A_SLEEP_ERROR, status->failure);
	t1nl_put_code(req, BASET1_A_WAKE_CAUSE, status->wake_reason);
	if (req->soft)
		put_soft_extras(req);
}

void t1nl_tc10_get(struct t1nl_request *req)
{
	struct t1nl_tc10_status status;

	if (read_status(req, &status))
		t1nl_put_tc10(req, &status);
}

void t1nl_tc10_set(struct t1nl_request *req)
{
	struct nlattr **attrs = req->info->attrs;
	const struct t1nl_tc10_ops *ops;
	struct t1nl_tc10_status status;

	if (!attrs[BASET1_A_TC10] && !attrs[BASET1_A_TC10_REFUSE] && !attrs[BASET1_A_WAKE_GROUP])
		t1nl_fail(req, -EINVAL, "the request has nothing to set");
	ops = read_status(req, &status);
	if (!ops)
		return;

	if (attrs[BASET1_A_TC10])
		status.settings.enabled = nla_get_u8(attrs[BASET1_A_TC10]);
	if (attrs[BASET1_A_TC10_REFUSE])
		status.settings.refuse = nla_get_u8(attrs[BASET1_A_TC10_REFUSE]);
	if (attrs[BASET1_A_WAKE_GROUP])
		status.settings.wake_group = nla_get_u8(attrs[BASET1_A_WAKE_GROUP]);
	ops->configure(req, &status.settings);
}

static void start(struct t1nl_request *req, enum baset1_tc10_request request)
{
	struct t1nl_tc10_status status;
	const struct t1nl_tc10_ops *ops = read_status(req, &status);

	if (!ops)
		return;

	if (!status.settings.enabled)
		t1nl_fail(req, -ENOPROTOOPT, "TC10 is off");
	else if (!t1nl_is_running(req))
		t1nl_fail(req, -ENETDOWN, "the interface is down");
	else if (t1nl_loopback(req) || baset1_is_test_pattern(req->type, t1nl_test_mode(req)))
		t1nl_fail(req, -EBUSY, "the PHY is in a loopback or a test mode");
	else if (request == BASET1_TC10_REQUEST_SLEEP && status.state == BASET1_TC10_NORMAL &&
		 !t1nl_link(req) && (req->soft || !t1nl_chip_has_new_link(req)))
		t1nl_fail(req, -ENOLINK, "the link is down");
	if (!req->error)
		ops->request(req, request);
}

void t1nl_sleep(struct t1nl_request *req)
{
	start(req, req->info->attrs[BASET1_A_FORCE] ? BASET1_TC10_FORCE_SLEEP :
						      BASET1_TC10_REQUEST_SLEEP);
}

void t1nl_wake(struct t1nl_request *req)
{
	start(req, BASET1_TC10_REQUEST_WAKE);
}
