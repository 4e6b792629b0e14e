// SPDX-License-Identifier: GPL-2.0
/* NXP TJA1103 (100BASE-T1) and TJA1120 (1000BASE-T1), which share most of MMD 30.
 *
 * The sources are Linux's nxp-c45-tja11xx.c and, for the TJA1103, the register map in Oryx's
 * CycloneTCP. They give addresses and the order of writes. These are assumed: which settings each
 * unlock covers, what each counter counts, and the standard registers that the tables mark.
 *
 * PTP and MACsec are left out, as the ability register says. So are sleep and wake-up, Clause 98,
 * and the TJA1103's measurements of preamble and gap, which read 0.
 *
 * With an interrupt, Linux's driver never sees a cable test end on a cut cable, so the board polls
 * by default.
 */
#include "chip.h"

#define TJA_SAMPLE			0x0004

#define TJA_DEVICE_CONTROL		0x0040
#define TJA_DEVICE_RESET		BIT(15)
#define TJA_DEVICE_UNLOCK_ALL		BIT(13)
#define TJA_DEVICE_CONFIG		0x0048
/* In the control register of each block: the device, the port, the PHY and the MAC interface. */
#define TJA_UNLOCK			BIT(14)
#define TJA_RESET_US			2000

#define TJA_PORT_CONTROL		0x8040
#define TJA_PORT_ABILITIES		0x8046
#define TJA_PORT_FUNCTIONS		0x8048
#define TJA_FUNCTION_TEST		BIT(0)

#define TJA_EVENT_ACK			0x80a0
#define TJA_EVENT_ENABLE		0x80a1
#define TJA_EVENTS			0x80a2
#define TJA_EVENT_LINK			BIT(1)

#define TJA_PHY_CONTROL			0x8100
#define TJA_PHY_START			BIT(0)
#define TJA_PHY_CONFIG			0x8108
#define TJA_PHY_AUTONOMOUS		BIT(0)

#define TJA_QUALITY			0x8320
#define TJA_QUALITY_VALID		BIT(14)

#define TJA_CABLE_ENABLE		BIT(15)
#define TJA_CABLE_START			BIT(14)
#define TJA_CABLE_GOOD			0
#define TJA_CABLE_SHORT			1
#define TJA_CABLE_OPEN			2
#define TJA_CABLE_UNKNOWN		7

#define TJA_SYMBOL_ERRORS		0x8350
#define TJA_DROPS			0x8352
#define TJA_DROPS_STATUS		GENMASK(13, 8)
#define TJA_DROPS_AVAILABILITY		GENMASK(5, 0)
#define TJA_LOSSES			0x8353
#define TJA_LOSSES_LINK			GENMASK(15, 10)
#define TJA_LOSSES_FAILURES		GENMASK(9, 0)
#define TJA_COUNTER_ENABLE		BIT(15)

#define TJA_INTERFACE_CONTROL		0xac00
#define TJA_INTERFACE_ABILITIES		0xafc4
#define TJA_ABLE_RGMII			GENMASK(15, 14)	/* with and without delays */
#define TJA_ABLE_MII			GENMASK(10, 8)	/* reduced, reverse and plain */
#define TJA_INTERFACE_CONFIG		0xafc6
#define TJA_RX_DELAY			0xafcc
#define TJA_TX_DELAY			0xafcd

#define TJA1103_PTP_EVENTS		0x1132
#define TJA1103_SELF_TEST		0x801f
#define TJA1103_SELF_TEST_PASSED	BIT(4)
#define TJA1103_PHY_STATUS		0x8102
#define TJA1103_PHY_LINK		BIT(2)
#define TJA1103_CABLE_TEST		0x8330
#define TJA1103_CABLE_DONE		BIT(13)

#define TJA1120_DEVICE_EVENT_ACK	0x2c08
#define TJA1120_DEVICE_EVENT_ENABLE	0x2c0a
#define TJA1120_DEVICE_EVENTS		0x2c0c
#define TJA1120_EVENT_BOOTED		BIT(1)
#define TJA1120_RESETS			0x810a
#define TJA1120_RESET_PCS		BIT(3)
#define TJA1120_SYMBOL_ERRORS_HIGH	0x8351
#define TJA1120_SYMBOL_ERRORS_MAX	GENMASK(29, 0)
#define TJA1120_CABLE_TEST		0x8360
#define TJA1120_CABLE_RESULT		0x8361
#define TJA1120_CABLE_DONE		BIT(15)
#define TJA1120_PTP_EVENTS		0x900c
#define TJA1120_MONITOR			0xac80
#define TJA1120_MONITOR_RESET		BIT(15)
#define TJA1120_MONITOR_CONFIG		0xac86
#define TJA1120_COUNT_LOST		BIT(9)
#define TJA1120_COUNT_ALL		BIT(8)
/* Each counter of frames is two registers, the low 16 bits first. */
#define TJA1120_FRAMES(n)		(0xaca0 + 2 * (n))
#define TJA1120_FRAMES_MAX		GENMASK(23, 0)

static const struct {
	enum baset1_stat stat;
	u16 enable;
} frame_counters[] = {
	{ BASET1_STAT_TX_PACKETS, TJA1120_COUNT_ALL },
	{ BASET1_STAT_RX_PACKETS, TJA1120_COUNT_ALL },
	{ BASET1_STAT_TX_ERRORS, TJA1120_COUNT_LOST },
	{ BASET1_STAT_RX_ERRORS, TJA1120_COUNT_LOST },
};

/**
 * struct tja1103 - what the stored registers do not hold, for either part
 * @waiting: the PHY is idle until its host starts it
 * @pcs_in_reset: the TJA1120's host keeps the PCS in reset
 * @booted: the event that follows a reset has not been acknowledged
 * @cable_test_begun: the line's result, once it has one, is that of this part's test
 * @events: the PHY's events
 * @drops: links lost while their counter was enabled
 * @losses: links lost since the reset
 * @symbol_errors_zero: the line's count at the reset
 * @failures_zero: what failures() gave at the reset
 * @frames_zero: the line's counts when the TJA1120's counters of frames began
 */
struct tja1103 {
	bool waiting;
	bool pcs_in_reset;
	bool booted;
	bool cable_test_begun;
	u16 events;
	u32 drops;
	u32 losses;
	u64 symbol_errors_zero;
	u64 failures_zero;
	u64 frames_zero[ARRAY_SIZE(frame_counters)];
};

static u16 stored(struct baset1_chip *chip, u16 address)
{
	return baset1_chip_get(chip, MDIO_MMD_VEND1, address);
}

static void update_hold(struct baset1_chip *chip)
{
	struct tja1103 *tja = chip->state;

	baset1_chip_hold(chip, tja->waiting || tja->pcs_in_reset);
}

static int write_device_control(struct baset1_chip *chip, u16 address, u16 value)
{
	if (!(value & TJA_DEVICE_RESET))
		return value;
	baset1_chip_hard_reset(chip);
	baset1_chip_be_silent(chip, TJA_RESET_US);
	return CHIP_DISCARD;
}

/* The control register of the block that holds a setting. */
static u16 control_of(u16 address)
{
	if (address >= TJA_INTERFACE_CONTROL)
		return TJA_INTERFACE_CONTROL;
	if (address >= TJA_PHY_CONTROL)
		return TJA_PHY_CONTROL;
	return address >= TJA_PORT_CONTROL ? TJA_PORT_CONTROL : TJA_DEVICE_CONTROL;
}

static int write_setting(struct baset1_chip *chip, u16 address, u16 value)
{
	if (stored(chip, TJA_DEVICE_CONTROL) & TJA_DEVICE_UNLOCK_ALL ||
	    stored(chip, control_of(address)) & TJA_UNLOCK)
		return value;
	return CHIP_DISCARD;
}

/* The start bit must clear itself, since Linux sets it again after each cable test. */
static int write_phy_control(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	if (value & TJA_PHY_START) {
		tja->waiting = false;
		update_hold(chip);
	}
	return value & ~TJA_PHY_START;
}

static u16 read_events(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	return tja->events;
}

static int acknowledge_events(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	tja->events &= ~value;
	return CHIP_DISCARD;
}

static u16 read_quality(struct baset1_chip *chip, u16 address, u16 value)
{
	int sqi = baset1_chip_sqi(chip);

	return sqi < 0 ? 0 : TJA_QUALITY_VALID | sqi;
}

/* After a cable test, a PHY that is not autonomous waits for its host again. */
static int write_cable_test(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	if (value & TJA_CABLE_ENABLE && value & TJA_CABLE_START &&
	    stored(chip, TJA_PORT_FUNCTIONS) & TJA_FUNCTION_TEST) {
		tja->cable_test_begun = true;
		tja->waiting |= !(stored(chip, TJA_PHY_CONFIG) & TJA_PHY_AUTONOMOUS);
		update_hold(chip);
		baset1_chip_start_cable_test(chip);
	}
	return value & TJA_CABLE_ENABLE;
}

/* The result's code with the bit @done, or 0 while there is no result. */
static u16 cable_result(struct baset1_chip *chip, u16 done)
{
	struct tja1103 *tja = chip->state;
	enum baset1_cable_result result;
	u32 cm;

	if (!tja->cable_test_begun || !baset1_chip_cable_result(chip, &result, &cm))
		return 0;

	switch (result) {
	case BASET1_CABLE_GOOD:
		return done | TJA_CABLE_GOOD;
	case BASET1_CABLE_SHORT:
		return done | TJA_CABLE_SHORT;
	case BASET1_CABLE_OPEN:
		return done | TJA_CABLE_OPEN;
	default:
		return done | TJA_CABLE_UNKNOWN;
	}
}

/* A count in the bits of @mask, stopped at its largest value. */
static u16 count_field(u64 count, u16 mask)
{
	return min_t(u64, count, mask >> __ffs(mask)) << __ffs(mask);
}

static u64 symbol_errors(struct baset1_chip *chip)
{
	struct tja1103 *tja = chip->state;

	return baset1_chip_stat(chip, BASET1_STAT_SYMBOL_ERRORS) +
	       baset1_chip_counter(chip, BASET1_COUNT_BAD_SSDS) +
	       baset1_chip_counter(chip, BASET1_COUNT_INVALID_BLOCKS) - tja->symbol_errors_zero;
}

/* A failure is an error that the link may survive. */
static u64 failures(struct baset1_chip *chip)
{
	struct tja1103 *tja = chip->state;

	return baset1_chip_counter(chip, BASET1_COUNT_BAD_SSDS) +
	       baset1_chip_counter(chip, BASET1_COUNT_BAD_ESDS) +
	       baset1_chip_counter(chip, BASET1_COUNT_RS_UNCORRECTABLE_FRAMES) - tja->failures_zero;
}

static u16 read_symbol_errors(struct baset1_chip *chip, u16 address, u16 value)
{
	return count_field(symbol_errors(chip), U16_MAX);
}

static int write_counter_enable(struct baset1_chip *chip, u16 address, u16 value)
{
	return value & TJA_COUNTER_ENABLE;
}

static u16 read_drops(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	return value | count_field(tja->drops, TJA_DROPS_STATUS) |
	       count_field(tja->drops, TJA_DROPS_AVAILABILITY);
}

static u16 read_losses(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	return count_field(tja->losses, TJA_LOSSES_LINK) |
	       count_field(failures(chip), TJA_LOSSES_FAILURES);
}

static void tja_reset(struct baset1_chip *chip)
{
	struct tja1103 *tja = chip->state;

	tja->booted = true;
	tja->symbol_errors_zero = symbol_errors(chip);
	tja->failures_zero = failures(chip);
	tja->waiting = chip->strap_managed;
	baset1_chip_set(chip, MDIO_MMD_VEND1, TJA_PHY_CONFIG,
			baset1_bit_if(!chip->strap_managed, TJA_PHY_AUTONOMOUS));
	update_hold(chip);
}

static void tja_link_changed(struct baset1_chip *chip, bool up)
{
	struct tja1103 *tja = chip->state;

	tja->events |= TJA_EVENT_LINK;
	if (up)
		return;
	tja->losses++;
	if (stored(chip, TJA_DROPS) & TJA_COUNTER_ENABLE)
		tja->drops++;
}

/* The event that follows a reset reaches the pin once the part answers again. */
static bool interrupt_pending(struct baset1_chip *chip, bool boot_enabled)
{
	struct tja1103 *tja = chip->state;

	return tja->events & stored(chip, TJA_EVENT_ENABLE) ||
	       (tja->booted && boot_enabled && !ktime_before(ktime_get(), chip->silent_until));
}

/* The first rows of both parts' tables. The sample's type, 0, is one that needs no errata. */
#define TJA_SHARED_REGISTERS									\
	[0] = CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_CTRL1, MDIO_STAT1),				\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_CTRL2, MDIO_STAT2),					\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_EXTABLE, 0),					\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1, 0),					\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, 0),				\
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_CTRL1, 0),						\
	CHIP_CONSTANT(MDIO_MMD_VEND1, TJA_SAMPLE, 0),						\
	{ MDIO_MMD_VEND1, TJA_DEVICE_CONTROL, .write = write_device_control },			\
	{ MDIO_MMD_VEND1, TJA_DEVICE_CONFIG, .write = write_setting },				\
	CHIP_CONSTANT(MDIO_MMD_VEND1, TJA_PORT_ABILITIES, 0),					\
	{ MDIO_MMD_VEND1, TJA_PORT_FUNCTIONS, .write = write_setting },				\
	{ MDIO_MMD_VEND1, TJA_EVENT_ACK, .write = acknowledge_events },				\
	{ MDIO_MMD_VEND1, TJA_EVENTS, .read_only = true, .read = read_events },			\
	{ MDIO_MMD_VEND1, TJA_PHY_CONTROL, .write = write_phy_control },			\
	{ MDIO_MMD_VEND1, TJA_PHY_CONFIG, .write = write_setting },				\
	{ MDIO_MMD_VEND1, TJA_QUALITY, .read_only = true, .read = read_quality },		\
	{ MDIO_MMD_VEND1, TJA_DROPS, .read = read_drops, .write = write_counter_enable },	\
	{ MDIO_MMD_VEND1, TJA_LOSSES, .read_only = true, .read = read_losses },			\
	{ MDIO_MMD_VEND1, TJA_INTERFACE_CONFIG, .write = write_setting },			\
	{ MDIO_MMD_VEND1, TJA_RX_DELAY, TJA_TX_DELAY, .write = write_setting }

static u16 tja1103_read_self_test(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	return baset1_bit_if(tja->booted, TJA1103_SELF_TEST_PASSED);
}

static int tja1103_acknowledge_self_test(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	if (value & TJA1103_SELF_TEST_PASSED)
		tja->booted = false;
	return CHIP_DISCARD;
}

static u16 tja1103_read_phy_status(struct baset1_chip *chip, u16 address, u16 value)
{
	return baset1_bit_if(baset1_chip_has_link(chip), TJA1103_PHY_LINK);
}

static u16 tja1103_read_cable_test(struct baset1_chip *chip, u16 address, u16 value)
{
	return value | cable_result(chip, TJA1103_CABLE_DONE);
}

/* The TJA1103 cannot mask its self-test's event. */
static bool tja1103_interrupt_pending(struct baset1_chip *chip)
{
	return interrupt_pending(chip, true);
}

static const struct baset1_chip_register tja1103_registers[] = {
	TJA_SHARED_REGISTERS,
	CHIP_CONSTANT(MDIO_MMD_VEND1, TJA1103_PTP_EVENTS, 0),
	{ MDIO_MMD_VEND1, TJA1103_SELF_TEST, .read = tja1103_read_self_test,
	  .write = tja1103_acknowledge_self_test },
	{ MDIO_MMD_VEND1, TJA1103_PHY_STATUS, .read_only = true, .read = tja1103_read_phy_status },
	{ MDIO_MMD_VEND1, TJA1103_CABLE_TEST, .read = tja1103_read_cable_test,
	  .write = write_cable_test },
	{ MDIO_MMD_VEND1, TJA_SYMBOL_ERRORS, .read_only = true, .read = read_symbol_errors },
	CHIP_CONSTANT(MDIO_MMD_VEND1, TJA_INTERFACE_ABILITIES, TJA_ABLE_RGMII | TJA_ABLE_MII),
	/* Assumed. */
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST, 0),
};

/* The board declares the TJA1103 as Clause 22, since Linux 6.12's driver matches no other. */
const struct baset1_part baset1_part_tja1103 = {
	.name			= "tja1103",
	.id			= 0x001bb010,
	.rates			= BASET1_RATE_66_MBD,
	.devices		= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_VEND1,
	.interface		= PHY_INTERFACE_MODE_MII,
	CHIP_REGISTERS(tja1103_registers),
	.state_size		= sizeof(struct tja1103),
	.reset			= tja_reset,
	.link_changed		= tja_link_changed,
	.interrupt_pending	= tja1103_interrupt_pending,
	.polled_by_default	= true,
};

static u16 tja1120_read_device_events(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	return baset1_bit_if(tja->booted, TJA1120_EVENT_BOOTED);
}

static int tja1120_acknowledge_device_events(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	if (value & TJA1120_EVENT_BOOTED)
		tja->booted = false;
	return CHIP_DISCARD;
}

static int tja1120_write_resets(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1103 *tja = chip->state;

	tja->pcs_in_reset = value & TJA1120_RESET_PCS;
	update_hold(chip);
	return value;
}

/* Once its upper part is enabled, the count of symbol errors has 30 bits. */
static u16 tja1120_read_symbol_errors(struct baset1_chip *chip, u16 address, u16 value)
{
	bool extended = stored(chip, TJA1120_SYMBOL_ERRORS_HIGH) & TJA_COUNTER_ENABLE;
	u32 count = min_t(u64, symbol_errors(chip), extended ? TJA1120_SYMBOL_ERRORS_MAX : U16_MAX);

	return address == TJA_SYMBOL_ERRORS ? lower_16_bits(count) : value | upper_16_bits(count);
}

static u16 tja1120_read_cable_result(struct baset1_chip *chip, u16 address, u16 value)
{
	return cable_result(chip, TJA1120_CABLE_DONE);
}

static void tja1120_zero_frames(struct baset1_chip *chip, u16 enables)
{
	struct tja1103 *tja = chip->state;

	for (unsigned int i = 0; i < ARRAY_SIZE(frame_counters); i++)
		if (frame_counters[i].enable & enables)
			tja->frames_zero[i] = baset1_chip_stat(chip, frame_counters[i].stat);
}

static int tja1120_write_monitor(struct baset1_chip *chip, u16 address, u16 value)
{
	if (value & TJA1120_MONITOR_RESET)
		tja1120_zero_frames(chip, TJA1120_COUNT_ALL | TJA1120_COUNT_LOST);
	return CHIP_DISCARD;
}

static int tja1120_write_monitor_config(struct baset1_chip *chip, u16 address, u16 value)
{
	tja1120_zero_frames(chip, value & ~stored(chip, address));
	return value;
}

static u16 tja1120_read_frames(struct baset1_chip *chip, u16 address, u16 value)
{
	unsigned int i = (address - TJA1120_FRAMES(0)) / 2;
	struct tja1103 *tja = chip->state;
	u32 count;

	if (!(stored(chip, TJA1120_MONITOR_CONFIG) & frame_counters[i].enable))
		return 0;
	count = min_t(u64, baset1_chip_stat(chip, frame_counters[i].stat) - tja->frames_zero[i],
		      TJA1120_FRAMES_MAX);
	return address == TJA1120_FRAMES(i) ? lower_16_bits(count) : upper_16_bits(count);
}

static bool tja1120_interrupt_pending(struct baset1_chip *chip)
{
	return interrupt_pending(chip,
				 stored(chip, TJA1120_DEVICE_EVENT_ENABLE) & TJA1120_EVENT_BOOTED);
}

static const struct baset1_chip_register tja1120_registers[] = {
	TJA_SHARED_REGISTERS,
	{ MDIO_MMD_VEND1, TJA1120_DEVICE_EVENT_ACK, .write = tja1120_acknowledge_device_events },
	{ MDIO_MMD_VEND1, TJA1120_DEVICE_EVENTS, .read_only = true,
	  .read = tja1120_read_device_events },
	{ MDIO_MMD_VEND1, TJA1120_RESETS, .write = tja1120_write_resets },
	{ MDIO_MMD_VEND1, TJA_SYMBOL_ERRORS, .read_only = true,
	  .read = tja1120_read_symbol_errors },
	{ MDIO_MMD_VEND1, TJA1120_SYMBOL_ERRORS_HIGH, .read = tja1120_read_symbol_errors,
	  .write = write_counter_enable },
	{ MDIO_MMD_VEND1, TJA1120_CABLE_TEST, .write = write_cable_test },
	{ MDIO_MMD_VEND1, TJA1120_CABLE_RESULT, .read_only = true,
	  .read = tja1120_read_cable_result },
	CHIP_CONSTANT(MDIO_MMD_VEND1, TJA1120_PTP_EVENTS, 0),
	{ MDIO_MMD_VEND1, TJA1120_MONITOR, .write = tja1120_write_monitor },
	{ MDIO_MMD_VEND1, TJA1120_MONITOR_CONFIG, .write = tja1120_write_monitor_config },
	{ MDIO_MMD_VEND1, TJA1120_FRAMES(0), TJA1120_FRAMES(ARRAY_SIZE(frame_counters)) - 1,
	  .read_only = true, .read = tja1120_read_frames },
	CHIP_CONSTANT(MDIO_MMD_VEND1, TJA_INTERFACE_ABILITIES, TJA_ABLE_RGMII),
	/* Assumed: 1000BASE-T1's PMA, PCS and OAM. */
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, BASET1_PMA_TEST),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, BASET1_PCS_STAT2),
	CHIP_STANDARD(MDIO_MMD_PCS, BASET1_OAM_TX, BASET1_OAM_RX_DATA + BASET1_OAM_DATA_REGS - 1),
};

const struct baset1_part baset1_part_tja1120 = {
	.name			= "tja1120",
	.id			= 0x001bb031,
	.rates			= BASET1_RATE_750_MBD,
	.devices		= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_VEND1,
	.clause_45		= true,
	.interface		= PHY_INTERFACE_MODE_RGMII_ID,
	CHIP_REGISTERS(tja1120_registers),
	.state_size		= sizeof(struct tja1103),
	.reset			= tja_reset,
	.link_changed		= tja_link_changed,
	.interrupt_pending	= tja1120_interrupt_pending,
	.polled_by_default	= true,
};
