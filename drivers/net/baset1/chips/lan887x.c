// SPDX-License-Identifier: GPL-2.0
/* Microchip's LAN887x, for the driver microchip_t1.
 *
 * The sources are that driver, and the LAN887x driver in microchip-ung/sw-mepa. PTP, TC10, the
 * LEDs and the vendor's loopbacks are left out. The part has no bit to say that it lacks PTP, and
 * Linux starts PTP whenever there is an interrupt, so the board leaves the pin unconnected.
 */
#include "chip.h"

#define ID_LAN887X		0x0007c1f0

/* In MMD 1. */
#define AFE_TEST		0x808b
#define AFE_TEST_HYBRID		BIT(0)
#define START_1000		0x810e
#define START_1000_ON		BIT(4)

/* In MMD 30. */
#define START_100		0x001a
#define START_100_ON		BIT(8)

#define MSE_CONTROL		0x040d
#define MSE_SAMPLE		BIT(0)
#define MSE			0x0483
/* What MSE would read for an error of %BASET1_MSE_UNIT. The driver's steps of SQI are 1 dB apart,
 * from 75 to 299. With this scale they are the line's, from 24 dB to 18 dB.
 */
#define MSE_SCALE		24832

#define SQI_CONTROL		0x080d
#define SQI_SAMPLE		BIT(8)
#define SQI_STATUS		0x08b2
#define SQI_VALUE		GENMASK(3, 1)

#define TDR			0x045a
#define TDR_START		BIT(0)
#define TDR_DONE		BIT(1)
#define TDR_POSITIVE_PEAK	0x0499
#define TDR_NEGATIVE_PEAK	0x049a
#define TDR_POSITIVE_TIME	0x049c
#define TDR_NEGATIVE_TIME	0x049d
#define TDR_TIME_CYCLES		GENMASK(13, 7)
#define TDR_TIME_PHASES		GENMASK(6, 0)
#define PHASES_PER_CYCLE	96
#define LAST_PHASE		(128 * PHASES_PER_CYCLE - 1)
/* An echo comes one phase later for each 15953 um of cable. */
#define UM_PER_PHASE		15953
/* The model's own choices. The driver takes peaks over 20 that are 96 to 184 phases apart. */
#define ECHO_HEIGHT		100
#define ECHO_WIDTH		140
#define HYBRID_PHASE		500

#define COUNT_SENT		0x0a06
#define COUNT_RECEIVED		0x0a07
#define COUNT_PCS_ERRORS	0x0a09
#define COUNT_RX_CRC_ERRORS	0x0a0b
#define COUNT_SGMII_ERRORS	0x0a0c

#define IRQ_STATUS		0xf000
#define IRQ_MASK		0xf001
#define IRQ_LINK_DOWN		BIT(0)
#define IRQ_LINK_UP		BIT(1)

#define HARD_RESET		0xf03e
#define SOFT_RESET		0xf03f
#define RESET_NOW		BIT(0)
/* Assumed. The driver waits up to 50 ms for the identifier to read right again. */
#define HARD_RESET_US		1000

#define FUSES			0xf209
#define FUSES_RGMII		1
#define FUSES_NO_SGMII		BIT(9)

static const struct {
	u16 address;
	u16 limit;
	enum baset1_stat stat;
} counters[] = {
	{ COUNT_SENT,		GENMASK(13, 0),	BASET1_STAT_TX_PACKETS },
	{ COUNT_RECEIVED,	GENMASK(13, 0),	BASET1_STAT_RX_PACKETS },
	{ COUNT_PCS_ERRORS,	GENMASK(15, 0),	BASET1_STAT_SYMBOL_ERRORS },
	{ COUNT_RX_CRC_ERRORS,	GENMASK(7, 0),	BASET1_STAT_RX_ERRORS },
};

/**
 * struct lan887x - what a chip remembers
 * @counted: for each of the counters, the line's count when the register was last cleared
 * @events: what IRQ_STATUS has latched
 * @link_held: the link has been up ever since Clause 22's status was read
 */
struct lan887x {
	u64 counted[ARRAY_SIZE(counters)];
	u16 events;
	bool link_held;
};

static bool is_gigabit(struct baset1_chip *chip)
{
	return FIELD_GET(BASET1_MODE_TYPE, baset1_chip_line_mode(chip)) == BASET1_PMA_BT1_TYPE_1000;
}

/* Each speed has a bit that lets its link start. Negotiation is assumed to need either. */
static void hold_unless_started(struct baset1_chip *chip)
{
	bool on_1000 = baset1_chip_get(chip, MDIO_MMD_PMAPMD, START_1000) & START_1000_ON;
	bool on_100 = baset1_chip_get(chip, MDIO_MMD_VEND1, START_100) & START_100_ON;

	if (baset1_chip_pcs_peek(chip, MDIO_MMD_AN, MDIO_AN_T1_CTRL) & MDIO_AN_CTRL1_ENABLE)
		baset1_chip_hold(chip, !on_1000 && !on_100);
	else
		baset1_chip_hold(chip, is_gigabit(chip) ? !on_1000 : !on_100);
}

static int write_start(struct baset1_chip *chip, u16 address, u16 value)
{
	u8 mmd = address == START_100 ? MDIO_MMD_VEND1 : MDIO_MMD_PMAPMD;

	baset1_chip_set(chip, mmd, address, value);
	hold_unless_started(chip);
	return CHIP_DISCARD;
}

/* For the standard's registers that can change the speed, or turn negotiation on or off. */
static int write_mode(struct baset1_chip *chip, u16 address, u16 value)
{
	u8 mmd = address == MDIO_AN_T1_CTRL ? MDIO_MMD_AN : MDIO_MMD_PMAPMD;

	baset1_chip_pcs_write(chip, mmd, address, value);
	hold_unless_started(chip);
	return CHIP_DISCARD;
}

static u16 read_bmcr(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 pma = baset1_chip_pcs_peek(chip, MDIO_MMD_PMAPMD, MDIO_CTRL1);
	u16 pcs = baset1_chip_pcs_peek(chip, MDIO_MMD_PCS, MDIO_CTRL1);

	return (pma & (BMCR_SPEED100 | BMCR_SPEED1000 | BMCR_PDOWN)) | (pcs & BMCR_LOOPBACK) |
	       BMCR_FULLDPLX;
}

/* Clause 22's reset only makes the link train again. */
static int write_bmcr(struct baset1_chip *chip, u16 address, u16 value)
{
	baset1_chip_pcs_modify(chip, MDIO_MMD_PMAPMD, MDIO_CTRL1, BMCR_PDOWN, value & BMCR_PDOWN);
	baset1_chip_pcs_modify(chip, MDIO_MMD_PCS, MDIO_CTRL1, BMCR_LOOPBACK,
			       value & BMCR_LOOPBACK);
	if (value & BMCR_RESET)
		baset1_chip_retrain(chip);
	return CHIP_DISCARD;
}

static u16 read_bmsr(struct baset1_chip *chip, u16 address, u16 value)
{
	struct lan887x *lan = chip->state;
	bool held = lan->link_held;

	lan->link_held = baset1_chip_has_link(chip);
	return BMSR_ERCAP | baset1_bit_if(held && lan->link_held, BMSR_LSTATUS);
}

static int write_soft_reset(struct baset1_chip *chip, u16 address, u16 value)
{
	if (value & RESET_NOW)
		baset1_chip_retrain(chip);
	return CHIP_DISCARD;
}

static int write_hard_reset(struct baset1_chip *chip, u16 address, u16 value)
{
	if (value & RESET_NOW) {
		baset1_chip_hard_reset(chip);
		baset1_chip_be_silent(chip, HARD_RESET_US);
	}
	return CHIP_DISCARD;
}

static void lan887x_link_changed(struct baset1_chip *chip, bool up)
{
	struct lan887x *lan = chip->state;

	lan->events |= up ? IRQ_LINK_UP : IRQ_LINK_DOWN;
	if (!up)
		lan->link_held = false;
}

static u16 read_irq_status(struct baset1_chip *chip, u16 address, u16 value)
{
	struct lan887x *lan = chip->state;

	value = lan->events;
	lan->events = 0;
	return value;
}

static int write_sqi_control(struct baset1_chip *chip, u16 address, u16 value)
{
	int sqi = is_gigabit(chip) ? baset1_chip_sqi(chip) : 0;
	u16 status = sqi > 0 ? FIELD_PREP(SQI_VALUE, sqi) : 0;

	if (value & SQI_SAMPLE)
		baset1_chip_set(chip, MDIO_MMD_VEND1, SQI_STATUS, status);
	return value & ~SQI_SAMPLE;
}

/* The driver takes 0 for no measurement, so a line without noise gives 1. */
static u16 mse_100(struct baset1_chip *chip)
{
	u64 mse = FIELD_GET(BASET1_MSE_AVERAGE, baset1_chip_stat(chip, BASET1_STAT_MSE));

	if (is_gigabit(chip) || baset1_chip_sqi(chip) < 0)
		return 0;
	return clamp_t(u64, div_u64(mse * MSE_SCALE, BASET1_MSE_UNIT), 1, U16_MAX);
}

static int write_mse_control(struct baset1_chip *chip, u16 address, u16 value)
{
	if (value & MSE_SAMPLE)
		baset1_chip_set(chip, MDIO_MMD_VEND1, MSE, mse_100(chip));
	return value;
}

static u16 tdr_time(u32 phases)
{
	return FIELD_PREP(TDR_TIME_CYCLES, phases / PHASES_PER_CYCLE) |
	       FIELD_PREP(TDR_TIME_PHASES, phases % PHASES_PER_CYCLE);
}

/* The pulse is positive and then negative. An open end returns it so, and a short inverts it. */
static void store_echo(struct baset1_chip *chip, u16 height, u32 cm, bool inverted)
{
	u32 first = min_t(u32, HYBRID_PHASE + DIV_ROUND_CLOSEST(cm * 10000, UM_PER_PHASE),
			  LAST_PHASE - ECHO_WIDTH);
	u16 early = tdr_time(first), late = tdr_time(first + ECHO_WIDTH);

	baset1_chip_set(chip, MDIO_MMD_VEND1, TDR_POSITIVE_PEAK, height);
	baset1_chip_set(chip, MDIO_MMD_VEND1, TDR_NEGATIVE_PEAK, height);
	baset1_chip_set(chip, MDIO_MMD_VEND1, TDR_POSITIVE_TIME, inverted ? late : early);
	baset1_chip_set(chip, MDIO_MMD_VEND1, TDR_NEGATIVE_TIME, inverted ? early : late);
}

/* The driver measures distance from the echo of the part's own hybrid, which needs no cable. */
static int write_tdr(struct baset1_chip *chip, u16 address, u16 value)
{
	if (!(value & TDR_START))
		return 0;

	if (baset1_chip_get(chip, MDIO_MMD_PMAPMD, AFE_TEST) & AFE_TEST_HYBRID) {
		store_echo(chip, ECHO_HEIGHT, 0, false);
		return TDR_START | TDR_DONE;
	}
	baset1_chip_start_cable_test(chip);
	return TDR_START;
}

/* The part has no result for a noisy line. Noise gives no peaks, as a good cable does. */
static u16 read_tdr(struct baset1_chip *chip, u16 address, u16 value)
{
	enum baset1_cable_result result;
	u32 cm = 0;

	if (value != TDR_START || !baset1_chip_cable_result(chip, &result, &cm))
		return value;

	if (result == BASET1_CABLE_OPEN || result == BASET1_CABLE_SHORT)
		store_echo(chip, ECHO_HEIGHT, cm, result == BASET1_CABLE_SHORT);
	else
		store_echo(chip, 0, 0, false);
	baset1_chip_set(chip, MDIO_MMD_VEND1, TDR, TDR_START | TDR_DONE);
	return TDR_START | TDR_DONE;
}

/* The driver adds up what it reads, so a read clears a counter. One that is full is assumed to
 * stop. The errors between the MAC and the part are not among the counters, since none happens.
 */
static u16 read_counter(struct baset1_chip *chip, u16 address, u16 value)
{
	struct lan887x *lan = chip->state;

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		u64 before = lan->counted[i];

		if (counters[i].address != address)
			continue;
		lan->counted[i] = baset1_chip_stat(chip, counters[i].stat);
		return min_t(u64, lan->counted[i] - before, counters[i].limit);
	}
	return 0;
}

/* A part that is not strapped to wait for its host is assumed to set both start bits itself. */
static void lan887x_reset(struct baset1_chip *chip)
{
	struct lan887x *lan = chip->state;

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		lan->counted[i] = baset1_chip_stat(chip, counters[i].stat);

	if (!chip->strap_managed) {
		baset1_chip_set(chip, MDIO_MMD_PMAPMD, START_1000, START_1000_ON);
		baset1_chip_set(chip, MDIO_MMD_VEND1, START_100, START_100_ON);
	}
	hold_unless_started(chip);
}

static const struct baset1_chip_register lan887x_registers[] = {
	{ BASET1_C22, MII_BMCR, .read = read_bmcr, .write = write_bmcr },
	{ BASET1_C22, MII_BMSR, .read_only = true, .read = read_bmsr },

	{ MDIO_MMD_PMAPMD, MDIO_CTRL1, .from_pcs = true, .write = write_mode },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_STAT1, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_CTRL2, MDIO_STAT2),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_EXTABLE, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1, 0),
	{ MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, .from_pcs = true, .write = write_mode },
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_CTRL1, 0),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, 0),
	{ MDIO_MMD_AN, MDIO_AN_T1_CTRL, .from_pcs = true, .write = write_mode },
	CHIP_STANDARD(MDIO_MMD_AN, MDIO_AN_T1_STAT, MDIO_AN_T1_LP_H),

	/* No source shows these standard registers, so the part is only assumed to have them. */
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_SPEED, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST, 0),
	{ MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, .from_pcs = true, .write = write_mode },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_STAT, BASET1_PMA_TEST),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_PCS_1000BT1_STAT, BASET1_PCS_STAT2),
	CHIP_STANDARD(MDIO_MMD_PCS, BASET1_OAM_TX, BASET1_OAM_RX_DATA + BASET1_OAM_DATA_REGS - 1),

	{ MDIO_MMD_PMAPMD, START_1000, .write = write_start },
	{ MDIO_MMD_VEND1, START_100, .write = write_start },
	{ MDIO_MMD_VEND1, MSE_CONTROL, .write = write_mse_control },
	{ MDIO_MMD_VEND1, TDR, .read = read_tdr, .write = write_tdr },
	{ MDIO_MMD_VEND1, MSE, .read_only = true },
	{ MDIO_MMD_VEND1, TDR_POSITIVE_PEAK, TDR_NEGATIVE_PEAK, .read_only = true },
	{ MDIO_MMD_VEND1, TDR_POSITIVE_TIME, TDR_NEGATIVE_TIME, .read_only = true },
	{ MDIO_MMD_VEND1, SQI_CONTROL, .write = write_sqi_control },
	{ MDIO_MMD_VEND1, SQI_STATUS, .read_only = true },
	{ MDIO_MMD_VEND1, COUNT_SENT, COUNT_SGMII_ERRORS, .read_only = true, .read = read_counter },
	{ MDIO_MMD_VEND1, IRQ_STATUS, .read_only = true, .read = read_irq_status },
	{ MDIO_MMD_VEND1, IRQ_MASK, .value = U16_MAX },
	{ MDIO_MMD_VEND1, HARD_RESET, .write = write_hard_reset },
	{ MDIO_MMD_VEND1, SOFT_RESET, .write = write_soft_reset },
	CHIP_CONSTANT(MDIO_MMD_VEND1, FUSES, FUSES_RGMII | FUSES_NO_SGMII),
};

const struct baset1_part baset1_part_lan887x = {
	.name		= "lan887x",
	.id		= ID_LAN887X,
	.rates		= BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME,
	.devices	= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_AN | MDIO_DEVS_VEND1,
	.interface	= PHY_INTERFACE_MODE_RGMII_ID,
	CHIP_REGISTERS(lan887x_registers),
	.state_size	= sizeof(struct lan887x),
	.reset		= lan887x_reset,
	.link_changed	= lan887x_link_changed,
};
