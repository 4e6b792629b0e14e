// SPDX-License-Identifier: GPL-2.0
/* What a chip and its driver can tell of a link: from the standard's registers, from those that
 * parts.h has for the part, and from the driver's SQI.
 */
#include "nl.h"

#define UNKNOWN	(-1)
#define SQI_STEPS	8

/* Each member is a boolean, or %UNKNOWN. */
struct receiver {
	int link;
	int local_ok;
	int remote_ok;
	int reversed;
};

/* The bus may have no way to reach a vendor's register, which is no reason to give no status. */
static int read_optional(struct t1nl_request *req, const struct baset1_bits *bits)
{
	int value;

	if (!bits->mask || req->error)
		return UNKNOWN;
	value = t1nl_bus_read(req->phydev, bits->mmd, bits->address);
	if (value < 0 || value == U16_MAX)
		return UNKNOWN;
	return (value & bits->mask) >> __ffs(bits->mask);
}

static void update(struct t1nl_request *req, const struct baset1_bits *bits, int *state)
{
	int value = read_optional(req, bits);

	if (value != UNKNOWN)
		*state = value;
}

static bool is_low_power(struct t1nl_request *req)
{
	if (t1nl_clause_22(req))
		return t1nl_read(req, BASET1_C22, MII_BMCR) & BMCR_PDOWN;
	return t1nl_read(req, MDIO_MMD_PMAPMD,
			 t1nl_has_control(req) ? req->type->pma_control : MDIO_CTRL1) &
	       MDIO_CTRL1_LPOWER;
}

static bool is_silenced(struct t1nl_request *req)
{
	if (t1nl_clause_22(req))
		return false;
	if (t1nl_has_control(req))
		return t1nl_read(req, MDIO_MMD_PMAPMD, req->type->pma_control) &
		       BASET1_PMA_CTRL_TX_DISABLE;
	return t1nl_read(req, MDIO_MMD_PMAPMD, MDIO_PMA_TXDIS) & MDIO_PMD_TXDIS_GLOBAL;
}

/* Which of the port's own settings keeps the link down, or %UNKNOWN. */
static int own_reason(struct t1nl_request *req, u8 test_mode, bool asleep)
{
	if (!t1nl_is_running(req))
		return BASET1_DOWN_REASON_INTERFACE_DOWN;
	if (req->phydev->state == PHY_CABLETEST)
		return BASET1_DOWN_REASON_CABLE_TEST;
	if (asleep)
		return BASET1_DOWN_REASON_SLEEP;
	if (is_low_power(req))
		return BASET1_DOWN_REASON_LOW_POWER;
	if (is_silenced(req))
		return BASET1_DOWN_REASON_TX_DISABLED;
	if (baset1_is_test_pattern(req->type, test_mode))
		return BASET1_DOWN_REASON_TEST_MODE;
	return UNKNOWN;
}

/* The first read clears the latches, so the second has the present state. */
static u16 read_present(struct t1nl_request *req, u16 reg)
{
	t1nl_read_and_clear(req, MDIO_MMD_PMAPMD, reg);
	return t1nl_read_and_clear(req, MDIO_MMD_PMAPMD, reg);
}

/* @searching means that the driver waits for a link. It has then seen the last loss, so a read
 * of a latch takes nothing from it.
 */
static void read_standard(struct t1nl_request *req, struct receiver *rx, bool searching)
{
	u16 reg = req->type->pma_control + 1, status;

	if (t1nl_has_control(req) && (searching || req->clear)) {
		status = searching ? read_present(req, reg) :
				     t1nl_read_and_clear(req, MDIO_MMD_PMAPMD, reg);
		if (status & BASET1_PMA_STAT_FAULT_ABLE)
			rx->local_ok = !(status & BASET1_PMA_STAT_FAULT);
		rx->reversed = !!(status & BASET1_PMA_STAT_REVERSED);
		if (searching)
			rx->link = !!(status & BASET1_PMA_STAT_LINK);
	}
	if (searching && (req->part ? baset1_real_part_has(req->part, BASET1_HAS_PMA_STATUS) :
				      !t1nl_has_control(req)))
		rx->link = !!(read_present(req, MDIO_STAT1) & MDIO_STAT1_LSTATUS);
}

static void read_vendor(struct t1nl_request *req, struct receiver *rx, bool searching)
{
	const struct baset1_receiver_bits *bits;

	bits = req->type->speed == SPEED_100 ? req->part->receiver_100 : req->part->receiver_1000;
	if (!bits)
		return;
	if (searching) {
		/* The link may latch low. */
		read_optional(req, &bits->link);
		update(req, &bits->link, &rx->link);
	}
	if (searching || req->clear || !bits->read_clears) {
		update(req, &bits->local_ok, &rx->local_ok);
		update(req, &bits->remote_ok, &rx->remote_ok);
	}
	update(req, &bits->reversed, &rx->reversed);
}

static struct receiver read_receiver(struct t1nl_request *req, bool searching)
{
	struct receiver rx = { UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN };

	read_standard(req, &rx, searching);
	if (req->part)
		read_vendor(req, &rx, searching);
	return rx;
}

/* Whether the chip has a link that its driver, which may be a poll behind, is still waiting for. */
bool t1nl_chip_has_new_link(struct t1nl_request *req)
{
	return req->phydev->state == PHY_NOLINK && read_receiver(req, true).link > 0;
}

static void put_known(struct t1nl_request *req, int type, int state)
{
	if (state != UNKNOWN)
		t1nl_put_bool(req, type, state);
}

static void put_receiver(struct t1nl_request *req, bool link, bool searching)
{
	struct receiver rx = read_receiver(req, searching);

	put_known(req, BASET1_A_CHIP_LINK, rx.link);
	put_known(req, BASET1_A_RECEIVER_OK, rx.local_ok);

	/* The rest is learnt from the partner's signal. */
	if (!link && rx.link <= 0 && rx.local_ok <= 0)
		return;
	put_known(req, BASET1_A_PARTNER_RECEIVER_OK, rx.remote_ok);
	/* Where the slave corrects both directions, a master never sees a reversal. */
	if (!rx.reversed && req->type->slave_corrects_polarity &&
	    (req->autoneg || t1nl_is_forced_master(req)))
		return;
	put_known(req, BASET1_A_REVERSED, rx.reversed);
}

/* Drivers give an SQI only with a link, and each on its own scale. Negative if unknown. */
int t1nl_chip_sqi(struct t1nl_request *req)
{
	const struct phy_driver *driver = req->phydev->drv;
	int sqi, most;

	if (req->error || !driver->get_sqi || !driver->get_sqi_max)
		return UNKNOWN;
	most = driver->get_sqi_max(req->phydev);
	sqi = most > 0 ? driver->get_sqi(req->phydev) : UNKNOWN;
	return sqi >= 0 && sqi <= most ? sqi * SQI_STEPS / (most + 1) : UNKNOWN;
}

static void put_sqi(struct t1nl_request *req)
{
	int sqi = t1nl_chip_sqi(req);

	if (sqi != UNKNOWN)
		t1nl_put_u32(req, BASET1_A_SQI, sqi);
}

/* phylib keeps no result, so there is one only if the driver has left it in the chip. */
static void put_cable_test(struct t1nl_request *req, bool link)
{
	const struct baset1_cable_bits *bits = req->part->cable;
	int code, metres;

	if (bits->state.mask && read_optional(req, &bits->state) != bits->done)
		return;
	code = read_optional(req, &bits->result);
	if (code == UNKNOWN)
		return;
	if (BIT(code) & bits->good)
		t1nl_put_u32(req, BASET1_A_CABLE_TEST_RESULT, BASET1_CABLE_TEST_RESULT_GOOD);
	if (!(BIT(code) & (bits->open | bits->shorted)))
		return;

	t1nl_put_u32(req, BASET1_A_CABLE_TEST_RESULT, BIT(code) & bits->open ?
		     BASET1_CABLE_TEST_RESULT_OPEN : BASET1_CABLE_TEST_RESULT_SHORT);
	if (link)
		t1nl_put_bool(req, BASET1_A_CABLE_TEST_OUTDATED, true);
	metres = read_optional(req, &bits->metres);
	if (metres != UNKNOWN && metres != bits->metres.mask >> __ffs(bits->metres.mask))
		t1nl_put_u32(req, BASET1_A_CABLE_FAULT_CM, 100 * metres);
}

static void put_part(struct t1nl_request *req, bool link)
{
	const struct baset1_real_part *part = req->part;

	t1nl_put(req, BASET1_A_PART, strlen(part->name) + 1, part->name);
	t1nl_put_bool(req, BASET1_A_ASSUMED, part->assumed &
		      (req->type->speed == SPEED_100 ? BASET1_HAS_100_TEST : BASET1_HAS_GIGABIT));
	/* During a test, the result is the driver's to read. */
	if (part->cable && req->phydev->state != PHY_CABLETEST)
		put_cable_test(req, link);
}

void t1nl_put_chip_state(struct t1nl_request *req, bool link, u8 test_mode, bool asleep)
{
	int reason = link ? UNKNOWN : own_reason(req, test_mode, asleep);

	if (reason != UNKNOWN)
		t1nl_put_u32(req, BASET1_A_DOWN_REASON, reason);
	put_receiver(req, link, !link && reason == UNKNOWN);
	if (link)
		put_sqi(req);
	if (req->part)
		put_part(req, link);
}
