/* SPDX-License-Identifier: GPL-2.0 */
/* What MultiGBASE-A can do, and its own registers. The PHY drivers and netlink use these without
 * the line code, so the description is a macro that starts a &struct baset1_type.
 */
#ifndef BASET1_MGA_DESCRIPTION_H
#define BASET1_MGA_DESCRIPTION_H

#include "../registers.h"

/* The writable bits of 1.2311, and those of 1.2313 beside the test mode. */
#define MGA_TRAINING_BITS \
	(BASET1_MG_TRAINING_USER_CHOICE | BASET1_MG_TRAINING_PRECODER | BASET1_TRAINING_OAM)
#define MGA_TEST_BITS	(BASET1_MG_TEST_OVERRIDE | BASET1_MG_TEST_PRECODER | BASET1_MG_TEST_PATTERN)

/* Clause 202 borrows MultiGBASE-T1's registers (Tables 202-12 to 202-14), and has no type codes
 * of its own yet. A chip with these codes is therefore another PHY type.
 */
static const struct baset1_register mga_registers[] __maybe_unused = {
	{ 1, 2309, "MultiGBASE-A PMA control", REG_PMA_CONTROL,
	  .kept = BASET1_PMA_CTRL_TX_DISABLE, .same_as = 2304 },
	{ 1, 2310, "MultiGBASE-A PMA status",
	  REG_FIELDS(REG_FLAG("oam_able", 11), REG_FLAG("eee_able", 10),
		     REG_FLAG("rx_fault_able", 9), REG_FLAG("low_power_able", 8),
		     REG_BITS("precoder_request", 4, 3), REG_FLAG("polarity_reversed", 2),
		     REG_FLAG("rx_fault_latched", 1), REG_FLAG("link_latched", 0)),
	  .flags = BASET1_REG_LATCHES, .same_as = 2305 },
	{ 1, 2311, "MultiGBASE-A training",
	  REG_FIELDS(REG_BITS("interleave", 12, 11), REG_FLAG("use_precoder", 5),
		     REG_FLAG("slow_wake", 4), REG_BITS("precoder", 3, 2), REG_FLAG("oam", 1),
		     REG_FLAG("eee", 0)),
	  .kept = MGA_TRAINING_BITS },
	{ 1, 2312, "MultiGBASE-A partner's training",
	  REG_FIELDS(REG_BITS("interleave", 12, 11), REG_FLAG("slow_wake", 4),
		     REG_BITS("precoder", 3, 2), REG_FLAG("oam", 1), REG_FLAG("eee", 0)) },
	{ 1, 2313, "MultiGBASE-A test mode",
	  REG_FIELDS(REG_BITS("test_mode", 15, 13), REG_FLAG("precoder_override", 11),
		     REG_BITS("precoder", 10, 9), REG_BITS("jitter_pattern", 1, 0)),
	  .kept = BASET1_PMA_TEST_MODE | MGA_TEST_BITS },
	{ 1, 2314, "MultiGBASE-A SNR margin", REG_FIELDS(REG_BITS("tenths_db_plus_128", 15, 8)) },
	{ 1, 2315, "MultiGBASE-A lowest SNR margin",
	  REG_FIELDS(REG_BITS("tenths_db_plus_128", 15, 8)),
	  .flags = BASET1_REG_LATCHES },
	{ 1, 2316, "MultiGBASE-A user data", REG_WORD("user_field"), .kept = BASET1_MG_USER_FIELD },
	{ 1, 2317, "MultiGBASE-A partner's user data", REG_WORD("user_field") },
	{ 3, 2318, "OAM status 0", REG_OCTETS(8, 9) },
	{ 3, 2319, "OAM status 1", REG_OCTETS(10, 11) },
	{ 3, 2320, "OAM partner's status 0", REG_OCTETS(8, 9) },
	{ 3, 2321, "OAM partner's status 1", REG_OCTETS(10, 11) },
	{ 3, 2322, "MultiGBASE-A PCS control", REG_PCS_CONTROL, .same_as = 2304 },
	{ 3, 2323, "MultiGBASE-A PCS status 1", REG_PCS_STATUS_1,
	  .flags = BASET1_REG_LATCHES, .same_as = 2305 },
	{ 3, 2324, "MultiGBASE-A PCS status 2", REG_PCS_STATUS_2,
	  .flags = BASET1_REG_LATCHES | BASET1_REG_CONSUMES, .same_as = 2306 },
	{ 30, 25, "MultiGBASE-A paths",
	  REG_FIELDS(REG_FLAG("camera", 15), REG_FLAG("agreed", 14), REG_BITS("delay_count", 13, 8),
		     REG_FLAG("partner_10g", 6), REG_FLAG("partner_5g", 5),
		     REG_FLAG("partner_2500m", 4), REG_BITS("precoder", 1, 0)) },
	{}
};

extern const struct baset1_register_ops baset1_mga_register_ops;

#define MGA_DESCRIPTION									\
	.name = "MultiGBASE-A",								\
	.speed = 10000,									\
	.slow_speed = 100,								\
	.rates = BASET1_RATES_2G5,							\
	.codes = BASET1_PMA_BT1_MG_ABLE,						\
	.registers = mga_registers,							\
	.groups = BASET1_GROUP_OAM,							\
	.pma_control = BASET1_MG_PMA_CTRL,						\
	.pcs_control = BASET1_MG_PCS_CTRL,						\
	.training_register = BASET1_MG_TRAINING,					\
	.test_register = BASET1_MG_TEST,						\
	.test_modes = BASET1_MG_TEST_MODES,						\
	.clock_test_mode = BASET1_TEST_MODE_CLOCK,					\
	.fec_symbols = 3,								\
	.soft_pcs_only = true

#endif /* BASET1_MGA_DESCRIPTION_H */
