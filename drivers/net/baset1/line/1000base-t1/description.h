/* SPDX-License-Identifier: GPL-2.0 */
/* What 1000BASE-T1 can do, and its own registers. The PHY drivers and netlink use these without
 * the line code, so the description is a macro that starts a &struct baset1_type.
 */
#ifndef BASET1_T1000_DESCRIPTION_H
#define BASET1_T1000_DESCRIPTION_H

#include "../registers.h"

#define T1000_TRAINING_FIELDS \
	REG_FIELDS(REG_BITS("user_field", 10, 4), REG_FLAG("oam", 1), REG_FLAG("eee", 0))

static const struct baset1_register t1000_registers[] = {
	{ 1, 2306, "1000BASE-T1 training", T1000_TRAINING_FIELDS,
	  .kept = BASET1_TRAINING_USER_FIELD | BASET1_TRAINING_OAM | BASET1_TRAINING_EEE },
	{ 1, 2307, "1000BASE-T1 partner's training", T1000_TRAINING_FIELDS },
	{ 1, 2308, "1000BASE-T1 test mode", REG_FIELDS(REG_BITS("test_mode", 15, 13)),
	  .kept = BASET1_PMA_TEST_MODE },
	{}
};

#define T1000_DESCRIPTION								\
	.name = "1000BASE-T1",								\
	.speed = 1000,									\
	.rates = BASET1_RATE_750_MBD,							\
	.ability = BASET1_PAGE_1000BASE_T1,						\
	.link_mode = ETHTOOL_LINK_MODE_1000baseT1_Full_BIT,				\
	.codes = BASET1_PMA_BT1_1000_ABLE,						\
	.speed_select = MDIO_PMA_CTRL1_SPEED1000,					\
	.speed_ability = MDIO_PMA_SPEED_1000,						\
	.registers = t1000_registers,							\
	.groups = BASET1_GROUP_CONTROL | BASET1_GROUP_OAM,				\
	.pma_control = BASET1_PMA_CTRL,							\
	.pcs_control = MDIO_PCS_1000BT1_CTRL,						\
	.training_register = BASET1_PMA_TRAINING,					\
	.test_register = BASET1_PMA_TEST,						\
	.test_modes = BASET1_1000_TEST_MODES,						\
	.reserved_modes = "test mode 3 is reserved",					\
	.has_energy_detect = true,							\
	.clock_test_mode = BASET1_TEST_MODE_CLOCK,					\
	.fec_symbols = 22,								\
	.has_eee = true

#endif /* BASET1_T1000_DESCRIPTION_H */
