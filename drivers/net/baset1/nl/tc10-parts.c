// SPDX-License-Identifier: GPL-2.0
/* TC10 on real chips, through the registers that parts.h has for them.
 *
 * A part's flags for a failure and for a wake-up clear when they are read, and belong to its
 * driver. So a status has neither reason.
 */
#include <linux/delay.h>

#include "tc10.h"

/* NXP's own driver holds a request for a wake-up this long on a line with no link. */
#define NXP_WUP_US	1300

static enum baset1_tc10_state read_state(struct t1nl_request *req)
{
	const struct baset1_tc10_bits *bits = req->part->tc10;

	return baset1_part_tc10_state(bits, t1nl_read_bits(req, &bits->state));
}

static void part_read(struct t1nl_request *req, struct t1nl_tc10_status *status)
{
	const struct baset1_tc10_bits *bits = req->part->tc10;
	struct t1nl_tc10_status now = {};

	now.settings.enabled = !t1nl_read_bits(req, &bits->disable);
	now.settings.refuse = t1nl_read_bits(req, &bits->refuse) == bits->refusing;
	now.state = read_state(req);
	if (!req->error)
		*status = now;
}

/* A chip that is in reset or locked ignores a write, so read the setting back. */
static void change(struct t1nl_request *req, const struct baset1_bits *bits, u16 field)
{
	u16 value;

	t1nl_write_bits(req, bits, field);
	value = t1nl_read(req, bits->mmd, bits->address);
	if ((value & bits->mask) >> __ffs(bits->mask) != field)
		t1nl_fail(req, -EIO, T1NL_NOT_TAKEN);
	if (!req->error)
		baset1_phy_written(req->phydev, bits->mmd, bits->address, value);
}

static void set_all(struct t1nl_request *req, const struct baset1_bits *bits)
{
	t1nl_write(req, bits->mmd, bits->address,
		   t1nl_read(req, bits->mmd, bits->address) | bits->mask);
}

/* Change NXP's control register. The power mode that was read would be a command if it were
 * written back, so it is written as 0, for no change, unless it is what @bits names.
 */
static void nxp_control(struct t1nl_request *req, const struct baset1_bits *bits, u16 field)
{
	u16 value = t1nl_read(req, bits->mmd, bits->address);

	value &= ~(bits->mask | req->part->tc10->command.mask);
	t1nl_write(req, bits->mmd, bits->address, value | field << __ffs(bits->mask));
}

static void part_configure(struct t1nl_request *req, const struct t1nl_tc10_settings *settings)
{
	const struct baset1_tc10_bits *bits = req->part->tc10;

	if (settings->wake_group) {
		t1nl_fail(req, -EOPNOTSUPP,
			  "this PHY has no wake group to set: the board wires its wake pin");
		return;
	}

	if (t1nl_clause_22(req))
		nxp_control(req, &t1nl_clause_22(req)->unlock, 1);
	for (size_t i = 0; settings->enabled && i < ARRAY_SIZE(bits->needs); i++)
		if (bits->needs[i].mask)
			set_all(req, &bits->needs[i]);
	change(req, &bits->refuse, settings->refuse == bits->refusing);
	change(req, &bits->disable, !settings->enabled);
}

static void ti_request(struct t1nl_request *req, enum baset1_tc10_request request)
{
	const struct baset1_tc10_bits *bits = req->part->tc10;
	u16 command = bits->go_to_sleep;

	if (request == BASET1_TC10_FORCE_SLEEP) {
		set_all(req, &bits->force);
		return;
	}
	if (request == BASET1_TC10_REQUEST_WAKE)
		command = read_state(req) == BASET1_TC10_SLEEP ? bits->leave_sleep :
								 bits->wake.mask;
	t1nl_write(req, bits->command.mmd, bits->command.address, command);
}

/* The part sends WUR under link control, and a WUP without. It leaves sleep through Standby. */
static void nxp_wake(struct t1nl_request *req)
{
	const struct baset1_clause_22_bits *settings = t1nl_clause_22(req);
	const struct baset1_tc10_bits *bits = req->part->tc10;
	bool link = t1nl_read_bits(req, &req->part->receiver_100->link);

	if (read_state(req) == BASET1_TC10_SLEEP)
		nxp_control(req, &bits->command, bits->leave_sleep);
	if (!link) {
		nxp_control(req, &bits->command, settings->normal_power);
		nxp_control(req, &settings->link_control, 0);
	}
	nxp_control(req, &bits->wake, 1);
	if (!link)
		fsleep(NXP_WUP_US);
	nxp_control(req, &bits->wake, 0);
	nxp_control(req, &settings->link_control, 1);
}

/* The part takes a command only while its host manages it. Mainline's driver relies on autonomous
 * operation, so that is put back, after an error too.
 */
static void nxp_request(struct t1nl_request *req, enum baset1_tc10_request request)
{
	const struct baset1_clause_22_bits *settings = t1nl_clause_22(req);
	const struct baset1_tc10_bits *bits = req->part->tc10;
	bool automatic = t1nl_read_bits(req, &settings->automatic);
	struct t1nl_request undo = *req;

	nxp_control(req, &settings->unlock, 1);
	t1nl_write_bits(req, &settings->automatic, 0);
	if (request == BASET1_TC10_REQUEST_WAKE)
		nxp_wake(req);
	else if (request == BASET1_TC10_FORCE_SLEEP)
		set_all(req, &bits->force);
	else
		nxp_control(req, &bits->command, bits->go_to_sleep);

	t1nl_write_bits(req->error ? &undo : req, &settings->automatic, automatic);
}

static const struct t1nl_tc10_ops ti_ops = {
	.read		= part_read,
	.configure	= part_configure,
	.request	= ti_request,
};

static const struct t1nl_tc10_ops nxp_ops = {
	.read		= part_read,
	.configure	= part_configure,
	.request	= nxp_request,
};

const struct t1nl_tc10_ops *t1nl_tc10_part_ops(const struct t1nl_request *req)
{
	if (!req->part || !req->part->tc10)
		return NULL;
	return t1nl_clause_22(req) ? &nxp_ops : &ti_ops;
}
