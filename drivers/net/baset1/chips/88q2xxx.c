// SPDX-License-Identifier: GPL-2.0
/* Marvell's 88Q2110 and 88Q2220, for the driver marvell-88q2xxx.
 *
 * Each part has one core for 100BASE-T1 and another for 1000BASE-T1, and each core has its own
 * status registers. Neither part has 1.1, and 1.11 reads 0 although 1.18 exists.
 *
 * The sources are that driver, and mv88q2110.yaml in junka/phytool, a register map of the 88Q2110.
 * The map names the 88Q2110's counters and cable test without their bits, so the model has
 * neither. PTP, the LEDs, the packet generator and the temperature's interrupt are left out too.
 */
#include <linux/delay.h>

#include "chip.h"

#define ID_88Q2110		0x002b0980
#define ID_88Q2220_B2		0x002b0b23

/* In MMD 3. The two interrupt registers have the same bits. */
#define IRQ_ENABLE		0x8010
#define IRQ_STATUS		0x8011
#define IRQ_1000_UP		BIT(6)
#define IRQ_1000_DOWN		BIT(7)
#define IRQ_100_CORE		BIT(12)

#define SENSOR_STATUS		0x8041
#define SENSOR_ALARM		BIT(0)
#define SENSOR_CONTROL		0x8042
#define SENSOR_OFF		GENMASK(15, 14)
#define SENSOR_VALUES		0x8043
#define SENSOR_LIMIT		GENMASK(15, 8)
#define SENSOR_READING		GENMASK(7, 0)
#define SENSOR_ZERO_CELSIUS	75
/* No source gives the limit after a reset, so 125 degrees is assumed. */
#define SENSOR_DEFAULT_LIMIT	((125 + SENSOR_ZERO_CELSIUS) << 8)

#define STATUS_100		0x8108
#define STATUS_100_LINK		BIT(9)
#define LIVE_100		0x8109
#define LIVE_100_REVERSED	BIT(1)
#define LIVE_100_LINK		BIT(2)
#define IRQ_ENABLE_100		0x8112
#define IRQ_STATUS_100		0x8113
#define IRQ_100_LINK		BIT(10)
#define RECEIVER_100		0x8230
#define RECEIVER_100_SQI	GENMASK(15, 12)

#define PROBE_SELECT		0xfc5d
#define PROBE_SOURCE		GENMASK(7, 0)
#define PROBE_SOURCE_SQI	0xac
#define PROBE_VALUE		0xfc88
#define SQI_MAX			15

#define TDR			0xfedd
#define TDR_METRES		GENMASK(15, 8)
#define TDR_RESULT		GENMASK(7, 4)
#define TDR_SHORT		3
#define TDR_NOISE		5
#define TDR_GOOD		7
#define TDR_RUNNING		8
#define TDR_OPEN		14
#define TDR_STATE		GENMASK(1, 0)
#define TDR_OFF			1
#define TDR_ON			2
/* The time in which the part ends a test, and how much longer a slow line may take. */
#define TDR_TIME_MS		500
#define TDR_PATIENCE_MS		5000

/* In MMD 7. */
#define AN_STATUS		0x8001
#define AN_STATUS_ROLE_FAULT	BIT(15)
#define AN_RESULT		0x801a
#define AN_RESULT_RESOLVED	BIT(11)
#define AN_RESULT_100		BIT(13)
#define AN_RESULT_1000		BIT(14)

/* In both STATUS_100 and AN_STATUS. */
#define LOCAL_RECEIVER_OK	BIT(12)
#define REMOTE_RECEIVER_OK	BIT(13)
#define IS_MASTER		BIT(14)

enum core { CORE_NONE, CORE_100, CORE_1000, CORES };

/**
 * struct marvell - what a chip remembers
 * @linked: the core whose link last came up, until that link is lost
 * @link_held: for each core, the link has been up ever since its latched bit was read
 * @events: what IRQ_STATUS has latched
 * @events_100: what IRQ_STATUS_100 has latched
 * @test_started: when the cable test began
 */
struct marvell {
	enum core linked;
	bool link_held[CORES];
	u16 events;
	u16 events_100;
	ktime_t test_started;
};

static bool runs(struct baset1_chip *chip, enum core core)
{
	u16 type = FIELD_GET(BASET1_MODE_TYPE, baset1_chip_line_mode(chip));

	return core == (type == BASET1_PMA_BT1_TYPE_1000 ? CORE_1000 : CORE_100);
}

static bool has_link(struct baset1_chip *chip, enum core core)
{
	return runs(chip, core) && baset1_chip_has_link(chip);
}

static bool read_link_latch(struct baset1_chip *chip, enum core core)
{
	struct marvell *marvell = chip->state;
	bool held = marvell->link_held[core];

	marvell->link_held[core] = has_link(chip, core);
	return held && marvell->link_held[core];
}

static u16 receivers_and_role(struct baset1_chip *chip, enum core core)
{
	u16 state = runs(chip, core) ? baset1_chip_line_state(chip) : 0;

	return baset1_bit_if(state & BASET1_STATE_LOC_RCVR_OK, LOCAL_RECEIVER_OK) |
	       baset1_bit_if(state & BASET1_STATE_REM_RCVR_OK, REMOTE_RECEIVER_OK) |
	       baset1_bit_if(baset1_chip_line_mode(chip) & BASET1_MODE_MASTER, IS_MASTER);
}

/* The soft PCS's 1.2305, 3.2305 and 3.2306 serve both speeds, but the part's only gigabit. */
static u16 read_pma_status(struct baset1_chip *chip, u16 address, u16 value)
{
	if (runs(chip, CORE_1000))
		return value;
	return value & ~(BASET1_PMA_STAT_REVERSED | BASET1_PMA_STAT_FAULT | BASET1_PMA_STAT_LINK);
}

/* After an interrupt the driver trusts 3.2305.2 alone, so the bit changes with the interrupt's
 * link. The soft PCS's own bit rises earlier, in training.
 */
static u16 read_pcs_status(struct baset1_chip *chip, u16 address, u16 value)
{
	value = runs(chip, CORE_1000) ? value & ~MDIO_PCS_1000BT1_STAT_LINK : 0;
	return value |
	       baset1_bit_if(read_link_latch(chip, CORE_1000), MDIO_PCS_1000BT1_STAT_LINK);
}

static u16 read_pcs_status_2(struct baset1_chip *chip, u16 address, u16 value)
{
	return runs(chip, CORE_1000) ? value : 0;
}

static u16 read_status_100(struct baset1_chip *chip, u16 address, u16 value)
{
	return receivers_and_role(chip, CORE_100) |
	       baset1_bit_if(read_link_latch(chip, CORE_100), STATUS_100_LINK);
}

static u16 read_live_100(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 pma = baset1_chip_pcs_peek(chip, MDIO_MMD_PMAPMD, BASET1_PMA_STAT);

	if (!runs(chip, CORE_100))
		return 0;
	return baset1_bit_if(pma & BASET1_PMA_STAT_REVERSED, LIVE_100_REVERSED) |
	       baset1_bit_if(baset1_chip_has_link(chip), LIVE_100_LINK);
}

static u16 read_an_status(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 reasons = baset1_chip_pcs_read(chip, MDIO_MMD_VEND1, BASET1_VEND_REASON);

	return receivers_and_role(chip, CORE_1000) |
	       baset1_bit_if(FIELD_GET(BASET1_REASON_NOW, reasons) == BASET1_REASON_ROLE_FAULT,
			     AN_STATUS_ROLE_FAULT);
}

static u16 read_an_result(struct baset1_chip *chip, u16 address, u16 value)
{
	if (!(baset1_chip_pcs_peek(chip, MDIO_MMD_AN, MDIO_AN_T1_CTRL) & MDIO_AN_CTRL1_ENABLE) ||
	    !(baset1_chip_line_mode(chip) & BASET1_MODE_RESOLVED))
		return 0;
	return AN_RESULT_RESOLVED | (runs(chip, CORE_1000) ? AN_RESULT_1000 : AN_RESULT_100);
}

/* The line's eight steps, spread over the part's sixteen. */
static u16 sqi(struct baset1_chip *chip, enum core core)
{
	int steps = baset1_chip_sqi(chip);

	return steps > 0 && runs(chip, core) ? steps * SQI_MAX / 7 : 0;
}

static u16 read_receiver_100(struct baset1_chip *chip, u16 address, u16 value)
{
	return FIELD_PREP(RECEIVER_100_SQI, sqi(chip, CORE_100));
}

static u16 read_probe(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 source = FIELD_GET(PROBE_SOURCE, baset1_chip_get(chip, MDIO_MMD_PCS, PROBE_SELECT));

	return source == PROBE_SOURCE_SQI ? sqi(chip, CORE_1000) : 0;
}

static void marvell_link_changed(struct baset1_chip *chip, bool up)
{
	struct marvell *marvell = chip->state;

	if (up)
		marvell->linked = runs(chip, CORE_1000) ? CORE_1000 : CORE_100;

	if (marvell->linked == CORE_1000)
		marvell->events |= up ? IRQ_1000_UP : IRQ_1000_DOWN;
	else if (marvell->linked == CORE_100)
		marvell->events_100 |= IRQ_100_LINK;

	if (!up) {
		marvell->link_held[marvell->linked] = false;
		marvell->linked = CORE_NONE;
	}
}

/* The 100BASE-T1 core keeps its bit of IRQ_STATUS set until the core's own status is read. */
static u16 irq_status(struct baset1_chip *chip)
{
	u16 enabled_100 = baset1_chip_get(chip, MDIO_MMD_PCS, IRQ_ENABLE_100);
	struct marvell *marvell = chip->state;

	return marvell->events | baset1_bit_if(marvell->events_100 & enabled_100, IRQ_100_CORE);
}

static u16 read_irq_status(struct baset1_chip *chip, u16 address, u16 value)
{
	struct marvell *marvell = chip->state;

	value = irq_status(chip);
	marvell->events = 0;
	return value;
}

static u16 read_irq_status_100(struct baset1_chip *chip, u16 address, u16 value)
{
	struct marvell *marvell = chip->state;

	marvell->events = irq_status(chip);
	value = marvell->events_100;
	marvell->events_100 = 0;
	return value;
}

static bool marvell_interrupt_pending(struct baset1_chip *chip)
{
	return irq_status(chip) & baset1_chip_get(chip, MDIO_MMD_PCS, IRQ_ENABLE);
}

/* A sensor that is off is assumed to read 0. */
static u16 sensor_reading(struct baset1_chip *chip)
{
	if (baset1_chip_get(chip, MDIO_MMD_PCS, SENSOR_CONTROL) & SENSOR_OFF)
		return 0;
	return clamp(chip->temperature, -SENSOR_ZERO_CELSIUS, U8_MAX - SENSOR_ZERO_CELSIUS) +
	       SENSOR_ZERO_CELSIUS;
}

static u16 read_sensor_values(struct baset1_chip *chip, u16 address, u16 value)
{
	return (value & SENSOR_LIMIT) | FIELD_PREP(SENSOR_READING, sensor_reading(chip));
}

static u16 read_sensor_status(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 limit = FIELD_GET(SENSOR_LIMIT, baset1_chip_get(chip, MDIO_MMD_PCS, SENSOR_VALUES));

	return (value & ~SENSOR_ALARM) |
	       baset1_bit_if(sensor_reading(chip) > limit, SENSOR_ALARM);
}

/* Only the 88Q2220 is known to have its cable test at this address. */
static bool has_tdr(struct baset1_chip *chip)
{
	return chip->part->id == ID_88Q2220_B2;
}

static int write_tdr(struct baset1_chip *chip, u16 address, u16 value)
{
	struct marvell *marvell = chip->state;

	if (!has_tdr(chip) || FIELD_GET(TDR_STATE, value) != TDR_ON)
		return value;

	marvell->test_started = ktime_get();
	baset1_chip_start_cable_test(chip);
	return FIELD_PREP(TDR_RESULT, TDR_RUNNING) | TDR_ON;
}

/* The driver sleeps for the test's time, and then reads the result only once. A virtual cable may
 * run slower than the wall's clock, so a read that comes after that time waits for the line.
 */
static bool await_tdr(struct baset1_chip *chip, enum baset1_cable_result *result, u32 *cm)
{
	struct marvell *marvell = chip->state;

	while (!baset1_chip_cable_result(chip, result, cm)) {
		s64 ms = ktime_ms_delta(ktime_get(), marvell->test_started);

		if (ms < TDR_TIME_MS || ms > TDR_TIME_MS + TDR_PATIENCE_MS)
			return false;
		msleep(20);
	}
	return true;
}

static u16 tdr_result(enum baset1_cable_result result, u32 cm)
{
	u16 metres = FIELD_PREP(TDR_METRES, min_t(u32, DIV_ROUND_CLOSEST(cm, 100), U8_MAX));

	switch (result) {
	case BASET1_CABLE_GOOD:
		return FIELD_PREP(TDR_RESULT, TDR_GOOD);
	case BASET1_CABLE_OPEN:
		return FIELD_PREP(TDR_RESULT, TDR_OPEN) | metres;
	case BASET1_CABLE_SHORT:
		return FIELD_PREP(TDR_RESULT, TDR_SHORT) | metres;
	default:
		return FIELD_PREP(TDR_RESULT, TDR_NOISE);
	}
}

static u16 read_tdr(struct baset1_chip *chip, u16 address, u16 value)
{
	enum baset1_cable_result result;
	u32 cm = 0;

	if (!has_tdr(chip) || FIELD_GET(TDR_STATE, value) != TDR_ON ||
	    !await_tdr(chip, &result, &cm))
		return value;

	value = tdr_result(result, cm) | TDR_OFF;
	baset1_chip_set(chip, MDIO_MMD_PCS, TDR, value);
	return value;
}

/* The 88Q2110's map lists every standard register here. For the 88Q2220, those that its driver
 * does not use are assumed: 1.4, 1.2102, 1.2304 to 1.2308, 3.8, 3.2306, OAM and the next pages.
 */
static const struct baset1_chip_register marvell_registers[] = {
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_CTRL1, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_SPEED, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST, 0),
	{ MDIO_MMD_PMAPMD, BASET1_PMA_STAT, .from_pcs = true, .read = read_pma_status },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, BASET1_PMA_TEST),

	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_CTRL1, 0),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_STAT2, 0),
	/* The driver sets this register's reset bit after each change. It keeps the settings. */
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, 0),
	{ MDIO_MMD_PCS, MDIO_PCS_1000BT1_STAT, .from_pcs = true, .read = read_pcs_status },
	{ MDIO_MMD_PCS, BASET1_PCS_STAT2, .from_pcs = true, .read = read_pcs_status_2 },
	CHIP_STANDARD(MDIO_MMD_PCS, BASET1_OAM_TX, BASET1_OAM_RX_DATA + BASET1_OAM_DATA_REGS - 1),
	{ MDIO_MMD_PCS, IRQ_STATUS, .read_only = true, .read = read_irq_status },
	{ MDIO_MMD_PCS, SENSOR_STATUS, .read = read_sensor_status },
	{ MDIO_MMD_PCS, SENSOR_CONTROL, .value = SENSOR_OFF },
	{ MDIO_MMD_PCS, SENSOR_VALUES, .value = SENSOR_DEFAULT_LIMIT, .read = read_sensor_values },
	{ MDIO_MMD_PCS, STATUS_100, .read_only = true, .read = read_status_100 },
	{ MDIO_MMD_PCS, LIVE_100, .read_only = true, .read = read_live_100 },
	{ MDIO_MMD_PCS, IRQ_STATUS_100, .read_only = true, .read = read_irq_status_100 },
	{ MDIO_MMD_PCS, RECEIVER_100, .read_only = true, .read = read_receiver_100 },
	{ MDIO_MMD_PCS, PROBE_VALUE, .read_only = true, .read = read_probe },
	{ MDIO_MMD_PCS, TDR, .read = read_tdr, .write = write_tdr },

	CHIP_STANDARD(MDIO_MMD_AN, MDIO_AN_T1_CTRL,
		      BASET1_AN_LP_NEXT_PAGE + BASET1_AN_PAGE_REGS - 1),
	{ MDIO_MMD_AN, AN_STATUS, .read_only = true, .read = read_an_status },
	{ MDIO_MMD_AN, AN_RESULT, .read_only = true, .read = read_an_result },
};

const struct baset1_part baset1_part_88q2110 = {
	.name			= "88q2110",
	.id			= ID_88Q2110,
	.rates			= BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME,
	.devices		= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_AN,
	.clause_45		= true,
	.interface		= PHY_INTERFACE_MODE_RGMII_ID,
	CHIP_REGISTERS(marvell_registers),
	.state_size		= sizeof(struct marvell),
	.link_changed		= marvell_link_changed,
	.interrupt_pending	= marvell_interrupt_pending,
};

const struct baset1_part baset1_part_88q2220 = {
	.name			= "88q2220",
	.id			= ID_88Q2220_B2,
	.rates			= BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME,
	.devices		= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_AN,
	.clause_45		= true,
	.interface		= PHY_INTERFACE_MODE_RGMII_ID,
	CHIP_REGISTERS(marvell_registers),
	.state_size		= sizeof(struct marvell),
	.link_changed		= marvell_link_changed,
	.interrupt_pending	= marvell_interrupt_pending,
};
