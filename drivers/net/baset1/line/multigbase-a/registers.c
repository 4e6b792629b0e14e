// SPDX-License-Identifier: GPL-2.0
/* The behaviour of MultiGBASE-A's own registers in the soft PCS. description.h lists them. */
#include "description.h"
#include "test-mode.h"

#define TEST_MODE_JITTER	2
#define TEST_MODE_PRECODER	3

#define PMA(address)		(MDIO_MMD_PMAPMD << 16 | (address))
#define VENDOR(address)		(MDIO_MMD_VEND1 << 16 | (address))

/**
 * struct mga_regs - what the registers hold
 * @top_path: the fastest path that training may agree on, from 1.2100
 * @training: the writable bits of 1.2311
 * @test: the bits of 1.2313 beside the test mode
 * @user_field: 1.2316
 */
struct mga_regs {
	u8 top_path;
	u16 training;
	u16 test;
	u8 user_field;
};

BASET1_OPAQUE_FITS(struct mga_regs, struct baset1_type_regs, own);
#define mga_regs(regs)	baset1_opaque(struct mga_regs, &(regs)->own[0])

/* What each fast path needs of the AFE, and its bits in 1.0 and 1.4. */
static const struct {
	u32 rates;
	u16 select;
	u16 ability;
} speeds[MGA_SLOW] = {
	[MGA_2G5]	= { BASET1_RATES_2G5, MDIO_CTRL1_SPEED2_5G, BASET1_PMA_SPEED_2G5 },
	[MGA_5G]	= { BASET1_RATES_5G, MDIO_CTRL1_SPEED5G, BASET1_PMA_SPEED_5G },
	[MGA_10G]	= { BASET1_RATES_10G, MDIO_CTRL1_SPEED10G, MDIO_SPEED_10G },
};

/* A bit for each fast path that the AFE can run. */
static u8 able_paths(const struct baset1_type_regs *regs)
{
	u8 paths = 0;

	for (enum mga_path_id path = 0; path < MGA_SLOW; path++)
		if (baset1_afe_has_rate(regs->afe, speeds[path].rates))
			paths |= BIT(path);
	return paths;
}

/* A loopback has a link, but no partner to agree with. */
static bool has_agreed(const struct baset1_port *port)
{
	return port->status.link && mga_status(&port->status)->rx_path && !port->config.loopback;
}

/* The fast path of the link, or else the fastest that is offered. */
static enum mga_path_id present_path(const struct baset1_type_regs *regs)
{
	const struct baset1_status *status = &regs->port->status;

	if (!has_agreed(regs->port))
		return mga_regs(regs)->top_path;
	if (regs->afe->camera)
		return mga_status(status)->tx_path - baset1_mga_path_table;
	return mga_status(status)->rx_path - baset1_mga_path_table;
}

/* Only PAM4 is precoded, so only its receiver asks for a precoder. The default is none. */
static enum mga_precoder requested_precoder(const struct baset1_type_regs *regs)
{
	const struct mga_regs *own = mga_regs(regs);

	if (regs->afe->camera || own->top_path != MGA_10G ||
	    !(own->training & BASET1_MG_TRAINING_USER_CHOICE))
		return MGA_NO_PRECODER;
	return FIELD_GET(BASET1_MG_TRAINING_PRECODER, own->training);
}

/* 30.25 */
static u16 paths(const struct baset1_type_regs *regs)
{
	const struct baset1_port *port = regs->port;
	u16 camera = baset1_bit_if(regs->afe->camera, BASET1_PATHS_CAMERA);
	u8 precoder = camera ? mga_status(&port->status)->precoder :
			       mga_abilities(&port->config.advertised)->precoder;

	if (!has_agreed(port))
		return camera;
	return camera | BASET1_PATHS_AGREED |
	       FIELD_PREP(BASET1_PATHS_DELAY, mga_status(&port->status)->delay_count) |
	       FIELD_PREP(BASET1_PATHS_PARTNER_TYPES,
			  mga_abilities(&port->status.partner)->speeds) |
	       baset1_bit_if(present_path(regs) == MGA_10G, precoder);
}

static u16 speed_abilities(const struct baset1_type_regs *regs)
{
	u16 bits = 0;

	for (enum mga_path_id path = 0; path < MGA_SLOW; path++)
		bits |= baset1_bit_if(able_paths(regs) & BIT(path), speeds[path].ability);
	return bits;
}

/* 1.2310. The receive fault is link_status = FAIL (202.4.2.3), and latches as the link does. */
static u16 pma_status(const struct baset1_type_regs *regs, u16 shared)
{
	return (shared & ~BASET1_PMA_STAT_FAULT) |
	       FIELD_PREP(BASET1_MG_STAT_PRECODER, requested_precoder(regs)) |
	       baset1_bit_if(!(shared & BASET1_PMA_STAT_LINK), BASET1_PMA_STAT_FAULT);
}

/* The interleave is not requested: it follows from the speed, and has the same code. */
static u16 interleave(const struct baset1_type_regs *regs)
{
	return FIELD_PREP(BASET1_MG_TRAINING_INTERLEAVE, present_path(regs));
}

static u16 partner_training(const struct baset1_type_regs *regs)
{
	const struct baset1_abilities *partner = &regs->port->status.partner;

	if (!has_agreed(regs->port))
		return 0;
	return interleave(regs) |
	       FIELD_PREP(BASET1_MG_TRAINING_PRECODER, mga_abilities(partner)->precoder) |
	       baset1_bit_if(partner->oam, BASET1_TRAINING_OAM);
}

/* The codes from 1 up are margins, so 0 can mean that there is no link. */
static u16 margin(const struct baset1_port *port, int tenths_db)
{
	int code = min_t(int, max_t(int, BASET1_MG_MARGIN_0_DB + tenths_db, 1), 0xff);

	return has_agreed(port) ? FIELD_PREP(BASET1_MG_MARGIN_CODE, code) : 0;
}

static u16 with_code(u16 shared, enum mga_path_id path)
{
	return (shared & ~BASET1_PMA_BT1_CTRL_TYPE) | (BASET1_PMA_BT1_TYPE_2G5 + path);
}

static u16 mga_value(const struct baset1_type_regs *regs, int mmd, int address, u16 shared)
{
	const struct mga_regs *own = mga_regs(regs);
	const struct baset1_port *port = regs->port;

	switch (baset1_register_key(mmd, address)) {
	case PMA(MDIO_CTRL1):
		return shared | speeds[present_path(regs)].select;
	case PMA(MDIO_SPEED):
		return speed_abilities(regs);
	case PMA(MDIO_PMA_PMD_BT1):
		return FIELD_PREP(BASET1_PMA_BT1_MG_ABLE, able_paths(regs));
	case PMA(MDIO_PMA_PMD_BT1_CTRL):
		return with_code(shared, own->top_path);
	case PMA(BASET1_MG_PMA_STAT):
		return pma_status(regs, shared);
	case PMA(BASET1_MG_TRAINING):
		return interleave(regs) | own->training;
	case PMA(BASET1_MG_LP_TRAINING):
		return partner_training(regs);
	case PMA(BASET1_MG_TEST):
		return shared | own->test;
	case PMA(BASET1_MG_MARGIN):
		return margin(port, baset1_mga_snr_margin(port));
	case PMA(BASET1_MG_LOWEST_MARGIN):
		return margin(port, baset1_mga_lowest_snr_margin(port));
	case PMA(BASET1_MG_USER_DATA):
		return own->user_field;
	case PMA(BASET1_MG_LP_USER_DATA):
		return has_agreed(port) ? port->status.partner.user_field : 0;
	case VENDOR(BASET1_VEND_MODE):
		return with_code(shared, present_path(regs));
	case VENDOR(BASET1_VEND_PATHS):
		return paths(regs);
	default:
		return shared;
	}
}

static void forget_lowest_margin(struct baset1_type_regs *regs)
{
	mga_history(regs->port)->worst_mse = (struct mga_worst_mse){};
}

static void mga_was_read(struct baset1_type_regs *regs, int mmd, int address)
{
	if (baset1_register_key(mmd, address) == PMA(BASET1_MG_LOWEST_MARGIN))
		forget_lowest_margin(regs);
}

static void mga_reset(struct baset1_type_regs *regs)
{
	*mga_regs(regs) = (struct mga_regs){
		.top_path = mga_fastest(able_paths(regs)),
		.training = BASET1_TRAINING_OAM,
	};
	forget_lowest_margin(regs);
}

static void mga_configure(const struct baset1_type_regs *regs, struct baset1_config *config)
{
	const struct mga_regs *own = mga_regs(regs);

	config->advertised = (struct baset1_abilities){
		.oam = own->training & BASET1_TRAINING_OAM,
		.user_field = own->user_field,
	};
	mga_abilities(&config->advertised)->speeds = BIT(own->top_path + 1) - 1;
	mga_abilities(&config->advertised)->precoder = requested_precoder(regs);
	mga_config(config)->camera = regs->afe->camera;
	mga_config(config)->own_precoder = own->test & BASET1_MG_TEST_OVERRIDE;
	mga_config(config)->precoder = FIELD_GET(BASET1_MG_TEST_PRECODER, own->test);
	mga_config(config)->jitter_pattern = FIELD_GET(BASET1_MG_TEST_PATTERN, own->test);
}

static bool write_top_path(struct baset1_type_regs *regs, u16 value)
{
	int path = (int)FIELD_GET(BASET1_PMA_BT1_CTRL_TYPE, value) - BASET1_PMA_BT1_TYPE_2G5;

	if (path < 0 || !(able_paths(regs) & BIT(path)) || path == mga_regs(regs)->top_path)
		return false;
	mga_regs(regs)->top_path = path;
	return true;
}

/* Only training can tell the partner of 1.2311, so a change of what it would tell restarts it. */
static bool write_training(struct baset1_type_regs *regs, u16 value)
{
	bool oam_changed = (mga_regs(regs)->training ^ value) & BASET1_TRAINING_OAM;
	enum mga_precoder precoder = requested_precoder(regs);

	mga_regs(regs)->training = value & MGA_TRAINING_BITS;
	return oam_changed || requested_precoder(regs) != precoder;
}

/* The bits of 1.2313, beside the mode, that affect what is sent in the present mode. */
static u16 test_bits_in_effect(const struct baset1_type_regs *regs)
{
	u16 test = mga_regs(regs)->test, mask = 0;

	if (regs->test_mode == TEST_MODE_JITTER)
		mask |= BASET1_MG_TEST_PATTERN;
	if (regs->afe->camera &&
	    (regs->test_mode == TEST_MODE_PRECODER || test & BASET1_MG_TEST_OVERRIDE))
		mask |= BASET1_MG_TEST_OVERRIDE | BASET1_MG_TEST_PRECODER;
	return test & mask;
}

/* The shared code has already taken the test mode, and restarts the port if that has changed. */
static bool write_test(struct baset1_type_regs *regs, u16 value)
{
	u16 *test = &mga_regs(regs)->test, before = test_bits_in_effect(regs);
	u16 mask = MGA_TEST_BITS;

	if (FIELD_GET(BASET1_MG_TEST_PATTERN, value) > MGA_JP03B)
		mask &= ~BASET1_MG_TEST_PATTERN;
	*test = (*test & ~mask) | (value & mask);
	return test_bits_in_effect(regs) != before;
}

static bool write_user_field(struct baset1_type_regs *regs, u16 value)
{
	u8 old = mga_regs(regs)->user_field;

	mga_regs(regs)->user_field = FIELD_GET(BASET1_MG_USER_FIELD, value);
	return mga_regs(regs)->user_field != old;
}

static bool mga_write(struct baset1_type_regs *regs, int mmd, int address, u16 value)
{
	switch (baset1_register_key(mmd, address)) {
	case PMA(MDIO_PMA_PMD_BT1_CTRL):
		return write_top_path(regs, value);
	case PMA(BASET1_MG_TRAINING):
		return write_training(regs, value);
	case PMA(BASET1_MG_TEST):
		return write_test(regs, value);
	case PMA(BASET1_MG_USER_DATA):
		return write_user_field(regs, value);
	default:
		return false;
	}
}

const struct baset1_register_ops baset1_mga_register_ops = {
	.reset		= mga_reset,
	.configure	= mga_configure,
	.value		= mga_value,
	.was_read	= mga_was_read,
	.write		= mga_write,
};
