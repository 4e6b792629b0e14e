// SPDX-License-Identifier: GPL-2.0
/* MMD 1, the PMA (45.2.1). */
#include "pcs.h"

#define ABILITIES	(BASET1_PMA_STAT_OAM_ABLE | BASET1_PMA_STAT_EEE_ABLE | \
			 BASET1_PMA_STAT_FAULT_ABLE | BASET1_PMA_STAT_LPOWER_ABLE)
#define TRAINING_BITS	(BASET1_TRAINING_USER_FIELD | BASET1_TRAINING_OAM | BASET1_TRAINING_EEE)

static u16 partner_training(const struct baset1_status *status)
{
	if (!status->link)
		return 0;
	return FIELD_PREP(BASET1_TRAINING_USER_FIELD, status->partner.user_field) |
	       baset1_bit_if(status->partner.oam, BASET1_TRAINING_OAM) |
	       baset1_bit_if(status->partner.eee, BASET1_TRAINING_EEE);
}

static u16 speeds(const struct baset1_pcs *pcs)
{
	u16 speeds = 0;

	for (u8 code = 0; code < BASET1_TYPE_CODES; code++)
		if (baset1_able_types(pcs) & BIT(code))
			speeds |= baset1_type_infos[code].speed_ability;
	return speeds;
}

static bool can_loop_back(const struct baset1_pcs *pcs)
{
	for (u8 code = 0; code < BASET1_TYPE_CODES; code++)
		if (baset1_able_types(pcs) & BIT(code) && baset1_type_infos[code].has_pma_loopback)
			return true;
	return false;
}

static u16 pma_value(const struct baset1_pcs *pcs, int reg)
{
	const struct baset1_status *status = &pcs->port.status;
	bool tx_disable = pcs->port.controls.tx_disable;
	const struct baset1_regs *regs = &pcs->regs;

	switch (reg) {
	case MDIO_CTRL1:
		return baset1_present_info(pcs)->speed_select |
		       baset1_bit_if(regs->pma_loopback, MDIO_PMA_CTRL1_LOOPBACK) |
		       baset1_bit_if(regs->low_power, MDIO_CTRL1_LPOWER);
	case MDIO_STAT1:
		return MDIO_STAT1_LPOWERABLE |
		       baset1_bit_if(baset1_latch_held(pcs, BASET1_LATCH_PMA_LINK),
				     MDIO_STAT1_LSTATUS);
	case MDIO_SPEED:
		return speeds(pcs);
	case MDIO_CTRL2:
		return MDIO_PMA_CTRL2_BASET1;
	case MDIO_STAT2:
		return MDIO_PMA_STAT2_EXTABLE |
		       baset1_bit_if(can_loop_back(pcs), MDIO_PMA_STAT2_LBABLE);
	case MDIO_PMA_TXDIS:
		return baset1_bit_if(tx_disable, MDIO_PMD_TXDIS_GLOBAL);
	case MDIO_PMA_EXTABLE:
		return MDIO_PMA_EXTABLE_BT1;
	case MDIO_PMA_PMD_BT1:
		return baset1_able_types(pcs);
	case MDIO_PMA_PMD_BT1_CTRL:
		return BASET1_PMA_BT1_CTRL_ONE | regs->type |
		       baset1_bit_if(regs->master, MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
	case BASET1_PMA_100_TEST:
		return FIELD_PREP(BASET1_PMA_TEST_MODE, regs->test_modes[BASET1_PMA_BT1_TYPE_100]);
	case BASET1_PMA_CTRL:
		return baset1_bit_if(tx_disable, BASET1_PMA_CTRL_TX_DISABLE) |
		       baset1_bit_if(regs->low_power, MDIO_CTRL1_LPOWER);
	case BASET1_PMA_STAT:
		return ABILITIES | baset1_bit_if(status->reversed, BASET1_PMA_STAT_REVERSED) |
		       baset1_bit_if(!status->loc_rcvr_ok, BASET1_PMA_STAT_FAULT) |
		       baset1_bit_if(baset1_latch_held(pcs, BASET1_LATCH_T1_PMA_LINK),
				     BASET1_PMA_STAT_LINK);
	case BASET1_PMA_TRAINING:
		return regs->training;
	case BASET1_PMA_LP_TRAINING:
		return partner_training(status);
	case BASET1_PMA_TEST:
		return FIELD_PREP(BASET1_PMA_TEST_MODE, regs->test_modes[BASET1_PMA_BT1_TYPE_1000]);
	default:
		return 0;
	}
}

static void pma_was_read(struct baset1_pcs *pcs, int reg)
{
	if (reg == MDIO_STAT1)
		baset1_latch_rearm(pcs, BASET1_LATCH_PMA_LINK);
	else if (reg == BASET1_PMA_STAT)
		baset1_latch_rearm(pcs, BASET1_LATCH_T1_PMA_LINK);
}

void baset1_pma_defaults(struct baset1_pcs *pcs)
{
	pcs->regs.master = pcs->afe->master;
	pcs->regs.type = baset1_default_type(pcs);
	pcs->regs.low_power = false;
	pcs->regs.pma_loopback = false;
	pcs->regs.training = BASET1_TRAINING_OAM;
	memset(pcs->regs.test_modes, 0, sizeof(pcs->regs.test_modes));
	pcs->port.controls.tx_disable = false;
	pcs->cable_test.running = false;
	if (baset1_is_mga(pcs))
		baset1_mga_pma_defaults(pcs);
}

/* A reset is done at once, so its bit always reads 0. */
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
				       value & MDIO_PMA_CTRL1_LOOPBACK && can_loop_back(pcs));

	return write_control(pcs, value) || changed;
}

/* Negotiation overrides both, but not for a test pattern or a loopback. */
static bool write_role_and_type(struct baset1_pcs *pcs, u16 value)
{
	bool changed = baset1_set_flag(&pcs->regs.master, value & MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
	u8 type = FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, value);

	if (baset1_able_types(pcs) & BIT(type)) {
		changed |= pcs->regs.type != type;
		pcs->regs.type = type;
	}
	return changed && !baset1_port_has_autoneg(&pcs->port);
}

/* Only training can tell the partner, so a change starts one. */
static bool write_training(struct baset1_pcs *pcs, u16 value)
{
	bool changed = pcs->regs.training != (value & TRAINING_BITS);

	pcs->regs.training = value & TRAINING_BITS;
	/* A later negotiation may come to a type that has it. */
	return changed && (baset1_present_info(pcs)->has_eee || pcs->regs.an.enabled);
}

static bool is_pattern(const struct baset1_type_info *type, u8 mode)
{
	return mode && mode != type->line->clock_test_mode;
}

bool baset1_write_test_mode(struct baset1_pcs *pcs, u8 code, u16 value)
{
	const struct baset1_type_info *type = &baset1_type_infos[code];
	u8 mode = FIELD_GET(BASET1_PMA_TEST_MODE, value), old = pcs->regs.test_modes[code];

	if (mode == old || !(type->test_modes & BIT(mode)) || !(baset1_able_types(pcs) & BIT(code)))
		return false;
	pcs->regs.test_modes[code] = mode;
	if (mode == BASET1_TEST_MODE_BER) {
		pcs->port.counters.test_bits = 0;
		pcs->port.counters.test_bit_errors = 0;
	}
	return (code == pcs->regs.type || pcs->regs.an.enabled) &&
	       (is_pattern(type, mode) || is_pattern(type, old));
}

static bool pma_write(struct baset1_pcs *pcs, int reg, u16 value)
{
	switch (reg) {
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
	case BASET1_PMA_100_TEST:
		return baset1_write_test_mode(pcs, BASET1_PMA_BT1_TYPE_100, value);
	case BASET1_PMA_TRAINING:
		return write_training(pcs, value);
	case BASET1_PMA_TEST:
		return baset1_write_test_mode(pcs, BASET1_PMA_BT1_TYPE_1000, value);
	default:
		return false;
	}
}

const struct baset1_mmd baset1_mmd_pma = {
	.value		= pma_value,
	.was_read	= pma_was_read,
	.write		= pma_write,
};
