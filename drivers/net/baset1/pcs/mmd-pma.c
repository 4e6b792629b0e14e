// SPDX-License-Identifier: GPL-2.0
/* MMD 1, the PMA (45.2.1). */
#include "pcs.h"

#define TRAINING_BITS	(BASET1_TRAINING_USER_FIELD | BASET1_TRAINING_OAM | BASET1_TRAINING_EEE)

/* What the port's types can do between them, as 1.4, 1.18, 1.2305 and 1.8 have it. */
struct abilities {
	u16 speeds;
	u16 codes;
	u16 status;
	bool loopback;
};

static struct abilities abilities(const struct baset1_pcs *pcs)
{
	struct abilities all = {
		.status = BASET1_PMA_STAT_FAULT_ABLE | BASET1_PMA_STAT_LPOWER_ABLE,
	};

	for (unsigned int i = 0; i < pcs->map.type_count; i++) {
		const struct baset1_type *type = pcs->map.types[i];

		all.speeds |= type->speed_ability;
		all.codes |= type->codes;
		all.status |= baset1_bit_if(type->has_eee, BASET1_PMA_STAT_EEE_ABLE) |
			      baset1_bit_if(baset1_type_has_oam(type), BASET1_PMA_STAT_OAM_ABLE);
		all.loopback |= type->has_pma_loopback;
	}
	return all;
}

/* The index of the type whose test mode is chosen at @address, or -1. */
static int tested_type(const struct baset1_pcs *pcs, int address)
{
	for (unsigned int i = 0; i < pcs->map.type_count; i++)
		if (pcs->map.types[i]->test_register == address)
			return i;
	return -1;
}

static u16 partner_training(const struct baset1_status *status)
{
	if (!status->link)
		return 0;
	return FIELD_PREP(BASET1_TRAINING_USER_FIELD, status->partner.user_field) |
	       baset1_bit_if(status->partner.oam, BASET1_TRAINING_OAM) |
	       baset1_bit_if(status->partner.eee, BASET1_TRAINING_EEE);
}

static u16 pma_value(const struct baset1_pcs *pcs, int address)
{
	const struct baset1_status *status = &pcs->port.status;
	bool tx_disable = pcs->port.controls.tx_disable;
	const struct baset1_regs *regs = &pcs->regs;
	int tested = tested_type(pcs, address);

	if (tested >= 0)
		return FIELD_PREP(BASET1_PMA_TEST_MODE, regs->types[tested].test_mode);

	switch (address) {
	case MDIO_CTRL1:
		return baset1_present_type(pcs)->speed_select |
		       baset1_bit_if(regs->pma_loopback, MDIO_PMA_CTRL1_LOOPBACK) |
		       baset1_bit_if(regs->low_power, MDIO_CTRL1_LPOWER);
	case MDIO_STAT1:
		return MDIO_STAT1_LPOWERABLE |
		       baset1_bit_if(baset1_latch_held(pcs, BASET1_LATCH_PMA_LINK),
				     MDIO_STAT1_LSTATUS);
	case MDIO_SPEED:
		return abilities(pcs).speeds;
	case MDIO_CTRL2:
		return MDIO_PMA_CTRL2_BASET1;
	case MDIO_STAT2:
		return MDIO_PMA_STAT2_EXTABLE |
		       baset1_bit_if(abilities(pcs).loopback, MDIO_PMA_STAT2_LBABLE);
	case MDIO_PMA_TXDIS:
		return baset1_bit_if(tx_disable, MDIO_PMD_TXDIS_GLOBAL);
	case MDIO_PMA_EXTABLE:
		return MDIO_PMA_EXTABLE_BT1;
	case MDIO_PMA_PMD_BT1:
		return abilities(pcs).codes;
	case BASET1_TIMESYNC_ABLE ... BASET1_TIMESYNC_LAST:
		return baset1_timesync_value(pcs, MDIO_MMD_PMAPMD, address);
	case MDIO_PMA_PMD_BT1_CTRL:
		return BASET1_PMA_BT1_CTRL_ONE | baset1_top_code(pcs->map.types[regs->selected]) |
		       baset1_bit_if(regs->master, MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
	case BASET1_PMA_CTRL:
		return baset1_bit_if(tx_disable, BASET1_PMA_CTRL_TX_DISABLE) |
		       baset1_bit_if(regs->low_power, MDIO_CTRL1_LPOWER);
	case BASET1_PMA_STAT:
		return abilities(pcs).status |
		       baset1_bit_if(status->reversed, BASET1_PMA_STAT_REVERSED) |
		       baset1_bit_if(!status->loc_rcvr_ok, BASET1_PMA_STAT_FAULT) |
		       baset1_bit_if(baset1_latch_held(pcs, BASET1_LATCH_T1_PMA_LINK),
				     BASET1_PMA_STAT_LINK);
	case BASET1_PMA_TRAINING:
		return regs->training;
	case BASET1_PMA_LP_TRAINING:
		return partner_training(status);
	default:
		return 0;
	}
}

static void pma_was_read(struct baset1_pcs *pcs, int address)
{
	if (address == MDIO_STAT1)
		baset1_latch_rearm(pcs, BASET1_LATCH_PMA_LINK);
	else if (address == BASET1_PMA_STAT)
		baset1_latch_rearm(pcs, BASET1_LATCH_T1_PMA_LINK);
}

/* The default type is the fastest. */
void baset1_pma_defaults(struct baset1_pcs *pcs)
{
	pcs->regs.master = pcs->afe->master;
	pcs->regs.selected = 0;
	pcs->regs.low_power = false;
	pcs->regs.pma_loopback = false;
	pcs->regs.training = BASET1_TRAINING_OAM;
	pcs->port.controls.tx_disable = false;
	pcs->cable_test.running = false;
	for (unsigned int i = 0; i < pcs->map.type_count; i++) {
		pcs->regs.types[i].test_mode = 0;
		if (pcs->map.types[i]->register_ops)
			pcs->map.types[i]->register_ops->reset(&pcs->regs.types[i]);
	}
}

/* Take the reset and low-power bits. A reset is done at once, so its bit always reads 0. */
static bool write_control(struct baset1_pcs *pcs, u16 value)
{
	if (!(value & MDIO_CTRL1_RESET))
		return baset1_set_flag(&pcs->regs.low_power, value & MDIO_CTRL1_LPOWER);
	baset1_pma_defaults(pcs);
	baset1_irq_raise(pcs, BASET1_IRQ_RESET);
	return true;
}

static bool write_control_1(struct baset1_pcs *pcs, u16 value)
{
	bool changed = baset1_set_flag(&pcs->regs.pma_loopback,
				       value & MDIO_PMA_CTRL1_LOOPBACK && abilities(pcs).loopback);

	return write_control(pcs, value) || changed;
}

/* Negotiation overrides the role and the type, but not for a test pattern or a loopback. */
static bool write_role_and_type(struct baset1_pcs *pcs, u16 value)
{
	bool changed = baset1_set_flag(&pcs->regs.master, value & MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
	u8 code = FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, value);

	for (unsigned int i = 0; i < pcs->map.type_count; i++) {
		if (pcs->map.types[i]->codes & BIT(code)) {
			changed |= pcs->regs.selected != i;
			pcs->regs.selected = i;
		}
	}
	return changed && !baset1_port_has_autoneg(&pcs->port);
}

/* Only training can tell the partner of 1.2306, so a change restarts a type that trains with it.
 * With negotiation on, the next link may be of such a type.
 */
static bool write_training(struct baset1_pcs *pcs, u16 value)
{
	bool changed = pcs->regs.training != (value & TRAINING_BITS);

	pcs->regs.training = value & TRAINING_BITS;
	return changed && (baset1_present_type(pcs)->training_register || pcs->regs.an.enabled);
}

static bool write_test_mode(struct baset1_pcs *pcs, unsigned int index, u16 value)
{
	u8 mode = FIELD_GET(BASET1_PMA_TEST_MODE, value), old = pcs->regs.types[index].test_mode;
	const struct baset1_type *type = pcs->map.types[index];

	if (mode == old || !(type->test_modes & BIT(mode)))
		return false;
	pcs->regs.types[index].test_mode = mode;
	if (mode == BASET1_TEST_MODE_BER) {
		pcs->port.counters.test_bits = 0;
		pcs->port.counters.test_bit_errors = 0;
	}
	return (index == pcs->regs.selected || pcs->regs.an.enabled) &&
	       (baset1_is_test_pattern(type, mode) || baset1_is_test_pattern(type, old));
}

static bool pma_write(struct baset1_pcs *pcs, int address, u16 value)
{
	int tested = tested_type(pcs, address);

	if (tested >= 0)
		return write_test_mode(pcs, tested, value);

	switch (address) {
	case BASET1_PMA_CTRL:
		pcs->port.controls.tx_disable = value & BASET1_PMA_CTRL_TX_DISABLE;
		return write_control(pcs, value);
	case MDIO_CTRL1:
		return write_control_1(pcs, value);
	case MDIO_PMA_TXDIS:
		pcs->port.controls.tx_disable = value & MDIO_PMD_TXDIS_GLOBAL;
		return false;
	case MDIO_PMA_PMD_BT1_CTRL:
		return write_role_and_type(pcs, value);
	case BASET1_PMA_TRAINING:
		return write_training(pcs, value);
	default:
		return false;
	}
}

const struct baset1_mmd baset1_mmd_pma = {
	.value		= pma_value,
	.was_read	= pma_was_read,
	.write		= pma_write,
};
