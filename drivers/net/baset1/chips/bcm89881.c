// SPDX-License-Identifier: GPL-2.0
/* Broadcom's BCM89881, for 100BASE-T1 and 1000BASE-T1.
 *
 * The facts come from dissecto's driver and tool for the HydraLink USB adapter. They use the
 * standard's registers, and write RGMII and LED settings from 1.0x8000 up, which the model stores.
 * They show no register for SQI, a cable test, counters or interrupts, so the model has none.
 */
#include "chip.h"

#define BCM_SPEED_BITS	(MDIO_PMA_CTRL1_SPEED100 | MDIO_PMA_CTRL1_SPEED1000)

/* The HydraLink's driver chooses the speed in 1.0 alone, and reads it back from 1.2100. */
static int write_control(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 speed = value & BCM_SPEED_BITS;

	if (speed == MDIO_PMA_CTRL1_SPEED100 || speed == MDIO_PMA_CTRL1_SPEED1000)
		baset1_chip_pcs_modify(chip, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL,
				       BASET1_PMA_BT1_CTRL_TYPE,
				       speed == MDIO_PMA_CTRL1_SPEED100 ? BASET1_PMA_BT1_TYPE_100 :
									  BASET1_PMA_BT1_TYPE_1000);
	return value;
}

static const struct baset1_chip_register registers[] = {
	{ MDIO_MMD_PMAPMD, MDIO_CTRL1, .from_pcs = true, .write = write_control },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_STAT1, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_STAT2, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_EXTABLE, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, 0),

	/* The part is only assumed to have the rest, Clause 98 and OAM among them. */
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_SPEED, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_CTRL2, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_TXDIS, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, BASET1_PMA_TEST),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_CTRL1, MDIO_STAT1),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_STAT2, 0),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, BASET1_PCS_STAT2),
	CHIP_STANDARD(MDIO_MMD_PCS, BASET1_OAM_TX, BASET1_OAM_RX_DATA + BASET1_OAM_DATA_REGS - 1),
	CHIP_STANDARD(MDIO_MMD_AN, MDIO_STAT2, 0),
	CHIP_STANDARD(MDIO_MMD_AN, MDIO_AN_T1_CTRL,
		      BASET1_AN_LP_NEXT_PAGE + BASET1_AN_PAGE_REGS - 1),
};

const struct baset1_part baset1_part_bcm89881 = {
	.name		= "bcm89881",
	.id		= 0xae025032,
	.rates		= BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME,
	.devices	= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_AN,
	.clause_45	= true,
	.interface	= PHY_INTERFACE_MODE_RGMII_ID,
	CHIP_REGISTERS(registers),
};
