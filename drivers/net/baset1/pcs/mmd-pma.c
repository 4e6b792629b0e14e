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

static u16 pma_value(const struct baset1_pcs *pcs, int reg)
{
	const struct baset1_status *status = &pcs->port.status;
	bool tx_disable = pcs->port.controls.tx_disable;
	const struct baset1_regs *regs = &pcs->regs;

	switch (reg) {
	case MDIO_CTRL1:
		return MDIO_PMA_CTRL1_SPEED1000 | baset1_bit_if(regs->low_power, MDIO_CTRL1_LPOWER);
	case MDIO_STAT1:
		return MDIO_STAT1_LPOWERABLE |
		       baset1_bit_if(baset1_latch_held(pcs, BASET1_LATCH_PMA_LINK),
				     MDIO_STAT1_LSTATUS);
	case MDIO_SPEED:
		return MDIO_PMA_SPEED_1000;
	case MDIO_CTRL2:
		return MDIO_PMA_CTRL2_BASET1;
	case MDIO_STAT2:
		return MDIO_PMA_STAT2_EXTABLE;
	case MDIO_PMA_TXDIS:
		return baset1_bit_if(tx_disable, MDIO_PMD_TXDIS_GLOBAL);
	case MDIO_PMA_EXTABLE:
		return MDIO_PMA_EXTABLE_BT1;
	case MDIO_PMA_PMD_BT1:
		return BASET1_PMA_BT1_1000_ABLE;
	case MDIO_PMA_PMD_BT1_CTRL:
		return BASET1_PMA_BT1_CTRL_ONE | BASET1_PMA_BT1_TYPE_1000 |
		       baset1_bit_if(regs->master, MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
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
		return FIELD_PREP(BASET1_PMA_TEST_MODE, regs->test_mode);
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
	pcs->regs.low_power = false;
	pcs->regs.training = BASET1_TRAINING_OAM;
	pcs->regs.test_mode = 0;
	pcs->port.controls.tx_disable = false;
	pcs->cable_test.running = false;
}

/* A reset is done at once, so its bit always reads 0. */
static bool write_control(struct baset1_pcs *pcs, u16 value)
{
	if (!(value & MDIO_CTRL1_RESET))
		return baset1_set_flag(&pcs->regs.low_power, value & MDIO_CTRL1_LPOWER);
	baset1_pma_defaults(pcs);
	return true;
}

/* Only training can tell the partner, so a change starts one. */
static bool write_training(struct baset1_regs *regs, u16 value)
{
	bool changed = regs->training != (value & TRAINING_BITS);

	regs->training = value & TRAINING_BITS;
	return changed;
}

static bool write_test_mode(struct baset1_pcs *pcs, u8 mode)
{
	u8 old = pcs->regs.test_mode;

	if (mode == old || mode == BASET1_TEST_MODE_RESERVED)
		return false;
	pcs->regs.test_mode = mode;
	if (mode == BASET1_TEST_MODE_BER) {
		pcs->port.counters.test_bits = 0;
		pcs->port.counters.test_bit_errors = 0;
	}
	return max(mode, old) > BASET1_TEST_MODE_CLOCK;
}

static bool pma_write(struct baset1_pcs *pcs, int reg, u16 value)
{
	switch (reg) {
	case BASET1_PMA_CTRL:
		pcs->port.controls.tx_disable = value & BASET1_PMA_CTRL_TX_DISABLE;
		return write_control(pcs, value);
	case MDIO_CTRL1:
		return write_control(pcs, value);
	case MDIO_PMA_TXDIS:
		pcs->port.controls.tx_disable = value & MDIO_PMD_TXDIS_GLOBAL;
		return false;
	case MDIO_PMA_PMD_BT1_CTRL:
		return baset1_set_flag(&pcs->regs.master, value & MDIO_PMA_PMD_BT1_CTRL_CFG_MST);
	case BASET1_PMA_TRAINING:
		return write_training(&pcs->regs, value);
	case BASET1_PMA_TEST:
		return write_test_mode(pcs, FIELD_GET(BASET1_PMA_TEST_MODE, value));
	default:
		return false;
	}
}

const struct baset1_mmd baset1_mmd_pma = {
	.value		= pma_value,
	.was_read	= pma_was_read,
	.write		= pma_write,
};
