/* SPDX-License-Identifier: GPL-2.0 */
/* What 100BASE-T1 can do, and its own registers. The PHY drivers and netlink use these without
 * the line code, so the description is a macro that starts a &struct baset1_type.
 */
#ifndef BASET1_T100_DESCRIPTION_H
#define BASET1_T100_DESCRIPTION_H

#include "../registers.h"

static const struct baset1_register t100_registers[] = {
	{ 1, 2102, "100BASE-T1 test mode", REG_FIELDS(REG_BITS("test_mode", 15, 13)),
	  .kept = BASET1_PMA_TEST_MODE },
	{}
};

#define T100_DESCRIPTION								\
	.name = "100BASE-T1",								\
	.speed = 100,									\
	.rates = BASET1_RATE_66_MBD,							\
	.ability = BASET1_PAGE_100BASE_T1,						\
	.link_mode = ETHTOOL_LINK_MODE_100baseT1_Full_BIT,				\
	.codes = BASET1_PMA_BT1_100_ABLE,						\
	.speed_select = MDIO_PMA_CTRL1_SPEED100,					\
	.speed_ability = MDIO_PMA_SPEED_100,						\
	.registers = t100_registers,							\
	.pma_control = BASET1_PMA_CTRL,							\
	.pcs_control = MDIO_PCS_1000BT1_CTRL,						\
	.test_register = BASET1_PMA_100_TEST,						\
	.test_modes = BASET1_100_TEST_MODES,						\
	.reserved_modes = "test modes 3, 6 and 7 are reserved at 100 Mb/s",		\
	.has_energy_detect = true,							\
	.no_oam = "the port is at 100 Mb/s, and 100BASE-T1 has no OAM and no user field",	\
	.has_pma_loopback = true,							\
	.slave_corrects_polarity = true

#endif /* BASET1_T100_DESCRIPTION_H */
