// SPDX-License-Identifier: GPL-2.0
/* MMD 1 of a MultiGBASE-A port. Clause 202 borrows MultiGBASE-T1's registers (Tables
 * 202-12 to 202-14), so we take those that it does not name from there too.
 */
#include "line/multigbase-a/test-mode.h"
#include "pcs.h"

#define TRAINING_BITS	(BASET1_MG_TRAINING_USER_CHOICE | BASET1_MG_TRAINING_PRECODER | \
			 BASET1_TRAINING_OAM)
#define TEST_BITS	(BASET1_MG_TEST_OVERRIDE | BASET1_MG_TEST_PRECODER | BASET1_MG_TEST_PATTERN)

#define TEST_MODE_JITTER	2
#define TEST_MODE_PRECODER	3

/* Each speed's bits in 1.0 and 1.4. */
static const struct {
	u16 select;
	u16 ability;
} speeds[MGA_SLOW] = {
	[MGA_2G5]	= { MDIO_CTRL1_SPEED2_5G, BASET1_PMA_SPEED_2G5 },
	[MGA_5G]	= { MDIO_CTRL1_SPEED5G, BASET1_PMA_SPEED_5G },
	[MGA_10G]	= { MDIO_CTRL1_SPEED10G, MDIO_SPEED_10G },
};

/* The number by which mmd-pma.c knows it. */
static int common_register(int reg)
{
	switch (reg) {
	case BASET1_PMA_CTRL ... BASET1_PMA_TEST:
		return BASET1_NO_REGISTER;
	case BASET1_MG_PMA_CTRL:
		return BASET1_PMA_CTRL;
	case BASET1_MG_PMA_STAT:
		return BASET1_PMA_STAT;
	default:
		return reg;
	}
}

/* A loopback has a link, but no partner to agree with. */
static bool has_agreed(const struct baset1_port *port)
{
	return port->status.link && mga_status(&port->status)->rx_path && !port->config.loopback;
}

/* The fast path of the link, or else the highest that is offered. */
static enum mga_path_id present_path(const struct baset1_pcs *pcs)
{
	const struct baset1_status *status = &pcs->port.status;

	if (!has_agreed(&pcs->port))
		return pcs->regs.mga.top_path;
	return (pcs->afe->camera ? mga_status(status)->tx_path : mga_status(status)->rx_path) -
	       baset1_mga_path_table;
}

u16 baset1_mga_present_type(const struct baset1_pcs *pcs)
{
	return BASET1_PMA_BT1_TYPE_2G5 + present_path(pcs);
}

/* Only PAM4 is precoded, so only its receiver asks. Left to itself, it asks for none. */
static enum mga_precoder requested_precoder(const struct baset1_pcs *pcs)
{
	const struct baset1_mga_regs *regs = &pcs->regs.mga;

	if (pcs->afe->camera || regs->top_path != MGA_10G ||
	    !(regs->training & BASET1_MG_TRAINING_USER_CHOICE))
		return MGA_NO_PRECODER;
	return FIELD_GET(BASET1_MG_TRAINING_PRECODER, regs->training);
}

/* 30.25 */
u16 baset1_mga_paths(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;
	u16 paths = baset1_bit_if(pcs->afe->camera, BASET1_PATHS_CAMERA);
	u8 precoder = pcs->afe->camera ? mga_status(&port->status)->precoder :
					 mga_abilities(&port->config.advertised)->precoder;

	if (!has_agreed(port))
		return paths;
	return paths | BASET1_PATHS_AGREED |
	       FIELD_PREP(BASET1_PATHS_DELAY, mga_status(&port->status)->delay_count) |
	       FIELD_PREP(BASET1_PATHS_PARTNER_TYPES,
			  mga_abilities(&port->status.partner)->speeds) |
	       baset1_bit_if(present_path(pcs) == MGA_10G, precoder);
}

static u16 speed_abilities(const struct baset1_pcs *pcs)
{
	u16 bits = 0;

	for (enum mga_path_id path = 0; path < MGA_SLOW; path++)
		bits |= baset1_bit_if(baset1_able_paths(pcs) & BIT(path), speeds[path].ability);
	return bits;
}

/* The fault is link_status = FAIL (202.4.2.3), and latches. */
static u16 pma_status(const struct baset1_pcs *pcs)
{
	bool held = baset1_latch_held(pcs, BASET1_LATCH_T1_PMA_LINK);

	return BASET1_PMA_STAT_OAM_ABLE | BASET1_PMA_STAT_FAULT_ABLE | BASET1_PMA_STAT_LPOWER_ABLE |
	       FIELD_PREP(BASET1_MG_STAT_PRECODER, requested_precoder(pcs)) |
	       baset1_bit_if(pcs->port.status.reversed, BASET1_PMA_STAT_REVERSED) |
	       (held ? BASET1_PMA_STAT_LINK : BASET1_PMA_STAT_FAULT);
}

/* Nobody asks for an interleave here: it goes with the speed, and has the same code. */
static u16 interleave(const struct baset1_pcs *pcs)
{
	return FIELD_PREP(BASET1_MG_TRAINING_INTERLEAVE, present_path(pcs));
}

static u16 partner_training(const struct baset1_pcs *pcs)
{
	const struct baset1_abilities *partner = &pcs->port.status.partner;

	if (!has_agreed(&pcs->port))
		return 0;
	return interleave(pcs) |
	       FIELD_PREP(BASET1_MG_TRAINING_PRECODER, mga_abilities(partner)->precoder) |
	       baset1_bit_if(partner->oam, BASET1_TRAINING_OAM);
}

/* The codes from 1 up are margins, so 0 serves for no link. */
static u16 margin(const struct baset1_port *port, int tenths_db)
{
	int code = BASET1_MG_MARGIN_0_DB + tenths_db;

	return has_agreed(port) ? FIELD_PREP(BASET1_MG_MARGIN_CODE, clamp(code, 1, 0xff)) : 0;
}

static u16 mga_pma_value(const struct baset1_pcs *pcs, int reg)
{
	const struct baset1_mga_regs *regs = &pcs->regs.mga;
	const struct baset1_port *port = &pcs->port;
	u16 common = baset1_mmd_pma.value(pcs, common_register(reg));

	switch (reg) {
	case MDIO_CTRL1:
		return common | speeds[present_path(pcs)].select;
	case MDIO_SPEED:
		return speed_abilities(pcs);
	case MDIO_PMA_PMD_BT1:
		return FIELD_PREP(BASET1_PMA_BT1_MG_ABLE, baset1_able_paths(pcs));
	case MDIO_PMA_PMD_BT1_CTRL:
		return (common & ~BASET1_PMA_BT1_CTRL_TYPE) |
		       (BASET1_PMA_BT1_TYPE_2G5 + regs->top_path);
	case BASET1_MG_PMA_STAT:
		return pma_status(pcs);
	case BASET1_MG_TRAINING:
		return interleave(pcs) | regs->training;
	case BASET1_MG_LP_TRAINING:
		return partner_training(pcs);
	case BASET1_MG_TEST:
		return FIELD_PREP(BASET1_PMA_TEST_MODE, pcs->regs.test_modes[BASET1_TYPE_MGA]) |
		       regs->test;
	case BASET1_MG_MARGIN:
		return margin(port, baset1_mga_snr_margin(port));
	case BASET1_MG_LOWEST_MARGIN:
		return margin(port, baset1_mga_lowest_snr_margin(port));
	case BASET1_MG_USER_DATA:
		return regs->user_field;
	case BASET1_MG_LP_USER_DATA:
		return has_agreed(port) ? port->status.partner.user_field : 0;
	default:
		return common;
	}
}

static void mga_pma_was_read(struct baset1_pcs *pcs, int reg)
{
	if (reg == BASET1_MG_LOWEST_MARGIN)
		mga_history(&pcs->port)->worst_mse = (struct mga_worst_mse){};
	baset1_mmd_pma.was_read(pcs, common_register(reg));
}

void baset1_mga_pma_defaults(struct baset1_pcs *pcs)
{
	struct baset1_mga_regs *regs = &pcs->regs.mga;

	regs->top_path = mga_fastest(baset1_able_paths(pcs));
	regs->training = BASET1_TRAINING_OAM;
	regs->test = 0;
	regs->user_field = 0;
	mga_history(&pcs->port)->worst_mse = (struct mga_worst_mse){};
}

void baset1_mga_configure(const struct baset1_pcs *pcs, struct baset1_config *config)
{
	const struct baset1_mga_regs *regs = &pcs->regs.mga;

	config->advertised = (struct baset1_abilities){
		.oam = regs->training & BASET1_TRAINING_OAM,
		.user_field = regs->user_field,
	};
	mga_abilities(&config->advertised)->speeds = BIT(regs->top_path + 1) - 1;
	mga_abilities(&config->advertised)->precoder = requested_precoder(pcs);
	mga_config(config)->camera = pcs->afe->camera;
	mga_config(config)->own_precoder = regs->test & BASET1_MG_TEST_OVERRIDE;
	mga_config(config)->precoder = FIELD_GET(BASET1_MG_TEST_PRECODER, regs->test);
	mga_config(config)->jitter_pattern = FIELD_GET(BASET1_MG_TEST_PATTERN, regs->test);
}

static bool write_top_path(struct baset1_pcs *pcs, u16 value)
{
	int path = (int)FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, value) - BASET1_PMA_BT1_TYPE_2G5;

	if (path < 0 || !(baset1_able_paths(pcs) & BIT(path)) || path == pcs->regs.mga.top_path)
		return false;
	pcs->regs.mga.top_path = path;
	return true;
}

/* Only training can tell the partner, so a change of what it would tell starts one. */
static bool write_training(struct baset1_pcs *pcs, u16 value)
{
	bool oam_changed = (pcs->regs.mga.training ^ value) & BASET1_TRAINING_OAM;
	enum mga_precoder precoder = requested_precoder(pcs);

	pcs->regs.mga.training = value & TRAINING_BITS;
	return oam_changed || requested_precoder(pcs) != precoder;
}

/* The bits of 1.2313, beside the mode, that now bear on what is sent. */
static u16 test_bits_in_effect(const struct baset1_pcs *pcs)
{
	u8 mode = pcs->regs.test_modes[BASET1_TYPE_MGA];
	u16 test = pcs->regs.mga.test, mask = 0;

	if (mode == TEST_MODE_JITTER)
		mask |= BASET1_MG_TEST_PATTERN;
	if (pcs->afe->camera && (mode == TEST_MODE_PRECODER || test & BASET1_MG_TEST_OVERRIDE))
		mask |= BASET1_MG_TEST_OVERRIDE | BASET1_MG_TEST_PRECODER;
	return test & mask;
}

static bool write_test(struct baset1_pcs *pcs, u16 value)
{
	u16 *test = &pcs->regs.mga.test, before = test_bits_in_effect(pcs), mask = TEST_BITS;

	if (FIELD_GET(BASET1_MG_TEST_PATTERN, value) > MGA_JP03B)
		mask &= ~BASET1_MG_TEST_PATTERN;
	*test = (*test & ~mask) | (value & mask);
	return baset1_write_test_mode(pcs, BASET1_TYPE_MGA, value) ||
	       test_bits_in_effect(pcs) != before;
}

static bool mga_pma_write(struct baset1_pcs *pcs, int reg, u16 value)
{
	bool changed = baset1_mmd_pma.write(pcs, common_register(reg), value);

	switch (reg) {
	case MDIO_PMA_PMD_BT1_CTRL:
		return write_top_path(pcs, value) || changed;
	case BASET1_MG_TRAINING:
		return write_training(pcs, value);
	case BASET1_MG_TEST:
		return write_test(pcs, value);
	case BASET1_MG_USER_DATA:
		changed = pcs->regs.mga.user_field != FIELD_GET(BASET1_MG_USER_FIELD, value);
		pcs->regs.mga.user_field = FIELD_GET(BASET1_MG_USER_FIELD, value);
		return changed;
	default:
		return changed;
	}
}

const struct baset1_mmd baset1_mmd_mga_pma = {
	.value		= mga_pma_value,
	.was_read	= mga_pma_was_read,
	.write		= mga_pma_write,
};
