// SPDX-License-Identifier: GPL-2.0
/* The register dump. */
#include "nl.h"

/* Returns false if the register has to be left unread. */
static bool read_register(struct t1nl_request *req, const struct baset1_register *reg, u16 *value)
{
	if (reg->flags & BASET1_REG_PRIVILEGED && !t1nl_is_admin(req))
		return false;
	if (reg->flags & BASET1_REG_LATCHES)
		return t1nl_read_latching(req, reg->mmd, reg->address, value);

	if (!(reg->flags & BASET1_REG_FREES_INBOX))
		*value = t1nl_read_word(req, reg->mmd, reg->address);
	else if (req->soft)
		*value = t1nl_read_word(req, MDIO_MMD_VEND1,
					BASET1_VEND_PEEK(reg->mmd, reg->address));
	else
		return false;
	return true;
}

static void put_register(struct t1nl_request *req, const struct baset1_register *reg)
{
	struct nlattr *nest = nla_nest_start(req->reply, BASET1_A_REGISTER);
	u16 value;

	if (!nest) {
		t1nl_fail(req, -EMSGSIZE, NULL);
		return;
	}
	t1nl_put_u8(req, BASET1_A_REGISTER_MMD, reg->mmd);
	t1nl_put(req, BASET1_A_REGISTER_ADDRESS, sizeof(reg->address), &reg->address);
	if (read_register(req, reg, &value))
		t1nl_put(req, BASET1_A_REGISTER_VALUE, sizeof(value), &value);
	nla_nest_end(req->reply, nest);
}

void t1nl_regs_get(struct t1nl_request *req)
{
	const struct baset1_register *reg = NULL;

	if (t1nl_clause_22(req)) {
		t1nl_fail(req, -EOPNOTSUPP, "the part has only Clause 22 registers, and no MMD");
		return;
	}
	if (t1nl_read_word(req, MDIO_MMD_PMAPMD, MDIO_DEVS1) & MDIO_DEVS_AN)
		req->map.groups |= BASET1_GROUP_AUTONEG;
	while ((reg = baset1_map_next(&req->map, reg)))
		put_register(req, reg);
}
