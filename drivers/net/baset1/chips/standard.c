// SPDX-License-Identifier: GPL-2.0
/* A chip for 100BASE-T1 and 1000BASE-T1 that has the standard's registers and no others. Its
 * identifier holds no registered OUI.
 */
#include "chip.h"

/* A PMA reset restores every register, and the chip does not answer for reset_ms. */
static int write_pma_control(struct baset1_chip *chip, u16 address, u16 value)
{
	if (!(value & MDIO_CTRL1_RESET))
		return value;
	baset1_chip_hard_reset(chip);
	baset1_chip_be_silent(chip, chip->reset_ms * USEC_PER_MSEC);
	return CHIP_DISCARD;
}

static int write_pcs_control(struct baset1_chip *chip, u16 address, u16 value)
{
	if (chip->resets_together)
		return write_pma_control(chip, address, value);
	if (value & MDIO_CTRL1_RESET)
		baset1_chip_be_silent(chip, chip->reset_ms * USEC_PER_MSEC);
	return value;
}

/* Clause 22's control register shares its reset with 1.0, and its negotiation with 7.512. */
static u16 read_bmcr(struct baset1_chip *chip, u16 address, u16 value)
{
	return value |
	       (baset1_chip_pcs_peek(chip, MDIO_MMD_AN, MDIO_AN_T1_CTRL) & MDIO_AN_CTRL1_ENABLE);
}

static int write_bmcr(struct baset1_chip *chip, u16 address, u16 value)
{
	baset1_chip_pcs_write(chip, MDIO_MMD_AN, MDIO_AN_T1_CTRL,
			      value & (BMCR_ANENABLE | BMCR_ANRESTART));
	write_pma_control(chip, MDIO_CTRL1, value);
	return CHIP_DISCARD;
}

static void apply_straps(struct baset1_chip *chip)
{
	baset1_chip_pcs_modify(chip, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING, BASET1_TRAINING_EEE,
			       baset1_bit_if(chip->strap_eee, BASET1_TRAINING_EEE));
}

static const struct baset1_chip_register registers[] = {
	{ BASET1_C22, MII_BMCR, .value = BMCR_FULLDPLX | BMCR_SPEED1000,
	  .read = read_bmcr, .write = write_bmcr },

	{ MDIO_MMD_PMAPMD, MDIO_CTRL1, .from_pcs = true, .write = write_pma_control },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_STAT1, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_SPEED, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_CTRL2, MDIO_PMA_TXDIS),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_EXTABLE, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST, 0),
	{ MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, .from_pcs = true, .write = write_pma_control },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_STAT, BASET1_PMA_TEST),

	{ MDIO_MMD_PCS, MDIO_CTRL1, .from_pcs = true, .write = write_pcs_control },
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_STAT1, 0),
	{ MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, .from_pcs = true, .write = write_pcs_control },
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_PCS_1000BT1_STAT, BASET1_PCS_STAT2),
	CHIP_STANDARD(MDIO_MMD_PCS, BASET1_OAM_TX, BASET1_OAM_RX_DATA + BASET1_OAM_DATA_REGS - 1),

	CHIP_STANDARD(MDIO_MMD_AN, MDIO_AN_T1_CTRL,
		      BASET1_AN_LP_NEXT_PAGE + BASET1_AN_PAGE_REGS - 1),
};

const struct baset1_part baset1_part_standard = {
	.name		= "standard",
	.id		= 0xba5e7c12,
	.rates		= BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME,
	.devices	= MDIO_DEVS_C22PRESENT | MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_AN,
	.interface	= PHY_INTERFACE_MODE_SGMII,
	CHIP_REGISTERS(registers),
	.reset		= apply_straps,
};
