// SPDX-License-Identifier: GPL-2.0
/* NXP TJA1101: 100BASE-T1, with Clause 22 registers only.
 *
 * The sources are Linux's nxp-tja11xx.c, NXP's own tja110x.c, and the register map in Oryx's
 * CycloneTCP. These are assumed: register 0's reset restores every register, a read clears a
 * counter, and register 17's unlock covers registers 18, 19, 27 and 28.
 *
 * For TC10 these are assumed too: register 18's value after a reset, which has TC10 off; the
 * acknowledge timer is half of the request timer; a forced sleep clears its own bit; autonomous
 * operation lets a negotiation go on; and a wake-up leads straight to Normal. The model always
 * waits for its partner's LPS, whatever 18.6 says, and no frame ends a negotiation. A WUP that is
 * asked for without link control goes out when link control returns.
 *
 * The model has no remote loopback, and sends nothing in test modes 3 and 6. Status bits that are
 * not named here read 0.
 */
#include "chip.h"

#define TJA_EXTENDED_STATUS_100T1	BIT(7)

#define TJA_CONTROL			17
#define TJA_CONTROL_LINK		BIT(15)
#define TJA_CONTROL_POWER		GENMASK(14, 11)
#define TJA_POWER_NORMAL		3
#define TJA_POWER_SILENT		9
#define TJA_POWER_SLEEP			10
#define TJA_POWER_SLEEP_REQUEST		11
#define TJA_POWER_STANDBY		12
#define TJA_CONTROL_RETRAIN		BIT(9)
#define TJA_CONTROL_TEST_MODE		GENMASK(8, 6)
#define TJA_CONTROL_CABLE_TEST		BIT(5)
#define TJA_CONTROL_LOOPBACK		GENMASK(4, 3)
#define TJA_LOOPBACK_INTERNAL		0
#define TJA_LOOPBACK_REMOTE		3
#define TJA_CONTROL_UNLOCK		BIT(2)
#define TJA_CONTROL_WAKE		BIT(0)

#define TJA_CONFIG_1			18
#define TJA_CONFIG_1_MASTER		BIT(15)
#define TJA_CONFIG_1_TO_PIN		BIT(14)
#define TJA_CONFIG_1_LINE_WAKES		BIT(11)
#define TJA_CONFIG_1_PIN_WAKES		BIT(10)
#define TJA_CONFIG_1_NO_TC10		BIT(5)
#define TJA_CONFIG_1_ACK_TIMER		BIT(4)
#define TJA_CONFIG_1_TO_LINE		BIT(2)
#define TJA_CONFIG_1_FOLLOW_LPS		BIT(0)
#define TJA_CONFIG_1_DEFAULTS		(TJA_CONFIG_1_TO_PIN | TJA_CONFIG_1_LINE_WAKES | \
					 TJA_CONFIG_1_PIN_WAKES | TJA_CONFIG_1_NO_TC10 | \
					 TJA_CONFIG_1_FOLLOW_LPS)

#define TJA_CONFIG_2			19
#define TJA_CONFIG_2_REQUEST_TIMER	GENMASK(1, 0)

#define TJA_SYMBOL_ERRORS		20

#define TJA_EVENTS			21
#define TJA_EVENT_ENABLE		22
#define TJA_EVENT_POWER_ON		BIT(15)
#define TJA_EVENT_WAKE_UP		BIT(14)
#define TJA_EVENT_WUR			BIT(13)
#define TJA_EVENT_LPS			BIT(12)
#define TJA_EVENT_LINK_DOWN		BIT(10)
#define TJA_EVENT_LINK_UP		BIT(9)
#define TJA_EVENT_UNDERVOLTAGE		BIT(3)
#define TJA_EVENT_SUPPLY_RECOVERED	BIT(2)
#define TJA_EVENT_TOO_HOT		BIT(1)
#define TJA_EVENT_SLEEP_ABORTED		BIT(0)

#define TJA_LINE			23
#define TJA_LINE_LINK			BIT(15)
#define TJA_LINE_LOC_RCVR_OK		BIT(12)
#define TJA_LINE_REM_RCVR_OK		BIT(11)
#define TJA_LINE_SCRAMBLER_LOCKED	BIT(10)
#define TJA_LINE_SQI			GENMASK(7, 5)

#define TJA_GENERAL			24
#define TJA_GENERAL_INTERRUPT		BIT(15)
#define TJA_GENERAL_PLL_LOCKED		BIT(14)
#define TJA_GENERAL_WOKEN_BY_PIN	BIT(13)
#define TJA_GENERAL_WOKEN_BY_LINE	BIT(12)
#define TJA_GENERAL_LINK_FAILURES	GENMASK(7, 3)

#define TJA_EXTERNAL			25
#define TJA_EXTERNAL_UNDERVOLTAGE	BIT(11)	/* of VDDIO */
#define TJA_EXTERNAL_TOO_HOT		BIT(9)
#define TJA_EXTERNAL_SHORT		BIT(8)
#define TJA_EXTERNAL_OPEN		BIT(7)
#define TJA_EXTERNAL_REVERSED		BIT(6)

#define TJA_RECEIVER_FAULTS		26
#define TJA_FAULTS_LOCAL		GENMASK(15, 8)
#define TJA_FAULTS_REMOTE		GENMASK(7, 0)

#define TJA_COMMON			27
#define TJA_COMMON_AUTONOMOUS		BIT(15)
#define TJA_CONFIG_3			28
#define TJA_CONFIG_3_FORCE_SLEEP	BIT(1)

#define TJA_HOTTEST_CELSIUS		155

/**
 * struct tja1101 - what the stored registers do not hold
 * @normal: the power mode is Normal or one of TC10's, and otherwise Standby
 * @link_control: training is allowed
 * @wake_wanted: the host has asked for a wake-up, which waits for link control
 * @testing_cable: a cable test has begun, and its result has not been taken
 * @too_hot: the temperature was too high when it was last looked at
 * @undervoltage: the supply was too low when it was last looked at
 * @cable_faults: the last cable test's bits of register 25
 * @events: register 21
 * @woken_by: the sources of wake-ups, since register 24 was read
 * @link_failures: since register 24 was read
 * @local_faults: links lost through this end's receiver, since register 26 was read
 * @remote_faults: links lost through the partner's receiver, since register 26 was read
 * @symbol_errors_read: the line's count when register 20 was read
 */
struct tja1101 {
	bool normal;
	bool link_control;
	bool wake_wanted;
	bool testing_cable;
	bool too_hot;
	bool undervoltage;
	u16 cable_faults;
	u16 events;
	u16 woken_by;
	u32 link_failures;
	u32 local_faults;
	u32 remote_faults;
	u64 symbol_errors_read;
};

static u16 stored(struct baset1_chip *chip, u16 address)
{
	return baset1_chip_get(chip, BASET1_C22, address);
}

/* NXP's driver runs test modes and cable tests only like this: in Normal mode, managed by the
 * host, with link control off. Autonomous operation keeps link control on.
 */
static bool can_test(const struct tja1101 *tja)
{
	return tja->normal && !tja->link_control;
}

static void apply_tc10(struct baset1_chip *chip)
{
	static const u16 request_us[] = { 400, 1000, 4000, 16000 };
	u16 timer = request_us[FIELD_GET(TJA_CONFIG_2_REQUEST_TIMER, stored(chip, TJA_CONFIG_2))];
	u16 config = stored(chip, TJA_CONFIG_1);
	struct baset1_chip_tc10 tc10 = {
		.enabled	= !(config & TJA_CONFIG_1_NO_TC10),
		.refuse		= !(config & TJA_CONFIG_1_FOLLOW_LPS),
		.ignore_wup	= !(config & TJA_CONFIG_1_LINE_WAKES),
		.wup_to_pin	= config & TJA_CONFIG_1_TO_PIN,
		.wur_to_pin	= config & TJA_CONFIG_1_TO_PIN,
		.pin_to_wup	= config & TJA_CONFIG_1_PIN_WAKES,
		.pin_to_wur	= config & TJA_CONFIG_1_PIN_WAKES && config & TJA_CONFIG_1_TO_LINE,
		.ack_us		= config & TJA_CONFIG_1_ACK_TIMER ? timer / 2 : 1,
		.request_us	= timer,
	};
	struct tja1101 *tja = chip->state;

	baset1_chip_set_tc10(chip, &tc10);
	if (tja->wake_wanted && tja->normal && tja->link_control) {
		tja->wake_wanted = false;
		baset1_chip_request(chip, BASET1_TC10_REQUEST_WAKE);
	}
}

/* Settle the power mode, and make the line follow the registers. */
static void apply(struct baset1_chip *chip)
{
	u16 basic = stored(chip, MII_BMCR), control = stored(chip, TJA_CONTROL);
	u16 loopback = FIELD_GET(TJA_CONTROL_LOOPBACK, control);
	u16 mode = FIELD_GET(TJA_CONTROL_TEST_MODE, control);
	bool looped = basic & BMCR_LOOPBACK && loopback != TJA_LOOPBACK_REMOTE;
	bool internal = loopback == TJA_LOOPBACK_INTERNAL;
	struct tja1101 *tja = chip->state;

	if (stored(chip, TJA_COMMON) & TJA_COMMON_AUTONOMOUS) {
		tja->normal = true;
		tja->link_control = true;
	}
	if (basic & BMCR_PDOWN || tja->undervoltage) {
		tja->normal = false;
		tja->link_control = false;
	}
	if (!can_test(tja) || !(BASET1_100_TEST_MODES & BIT(mode)))
		mode = 0;

	baset1_chip_pcs_write(chip, MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST,
			      FIELD_PREP(BASET1_PMA_TEST_MODE, mode));
	baset1_chip_pcs_write(chip, MDIO_MMD_PMAPMD, MDIO_CTRL1,
			      baset1_bit_if(basic & BMCR_PDOWN, MDIO_CTRL1_LPOWER) |
			      baset1_bit_if(looped && !internal, MDIO_PMA_CTRL1_LOOPBACK));
	baset1_chip_pcs_write(chip, MDIO_MMD_PCS, MDIO_CTRL1,
			      baset1_bit_if(looped && internal, MDIO_PCS_CTRL1_LOOPBACK));
	baset1_chip_hold(chip, !mode && !(tja->normal && tja->link_control));
	apply_tc10(chip);
}

static int store_and_apply(struct baset1_chip *chip, u16 address, u16 value)
{
	baset1_chip_set(chip, BASET1_C22, address, value);
	apply(chip);
	return CHIP_DISCARD;
}

/* An alarm is an event when its condition begins. Undervoltage also forces Standby. */
static void note_alarms(struct baset1_chip *chip)
{
	bool too_hot = chip->temperature > TJA_HOTTEST_CELSIUS;
	bool undervoltage = chip->undervoltage;
	struct tja1101 *tja = chip->state;

	tja->events |= baset1_bit_if(too_hot && !tja->too_hot, TJA_EVENT_TOO_HOT);
	tja->too_hot = too_hot;
	if (undervoltage == tja->undervoltage)
		return;
	tja->events |= undervoltage ? TJA_EVENT_UNDERVOLTAGE : TJA_EVENT_SUPPLY_RECOVERED;
	tja->undervoltage = undervoltage;
	apply(chip);
}

static void note_cable_result(struct baset1_chip *chip)
{
	struct tja1101 *tja = chip->state;
	enum baset1_cable_result result;
	u32 cm;

	if (!tja->testing_cable || !baset1_chip_cable_result(chip, &result, &cm))
		return;
	tja->testing_cable = false;
	if (result == BASET1_CABLE_OPEN)
		tja->cable_faults = TJA_EXTERNAL_OPEN;
	else if (result == BASET1_CABLE_SHORT)
		tja->cable_faults = TJA_EXTERNAL_SHORT;
	else if (result != BASET1_CABLE_GOOD)	/* such as a partner that talks */
		tja->cable_faults = TJA_EXTERNAL_OPEN | TJA_EXTERNAL_SHORT;
}

static bool tja1101_interrupt_pending(struct baset1_chip *chip)
{
	struct tja1101 *tja = chip->state;

	note_alarms(chip);
	return tja->events & stored(chip, TJA_EVENT_ENABLE);
}

static int write_basic_control(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1101 *tja = chip->state;

	if (value & BMCR_RESET) {
		baset1_chip_hard_reset(chip);
		tja->events &= ~TJA_EVENT_POWER_ON;
		return CHIP_DISCARD;
	}
	value &= BMCR_LOOPBACK | BMCR_PDOWN | BMCR_ISOLATE;
	return store_and_apply(chip, address, value | BMCR_SPEED100 | BMCR_FULLDPLX);
}

static u16 read_basic_status(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 latched = baset1_chip_pcs_read(chip, MDIO_MMD_PMAPMD, MDIO_STAT1);

	return value | baset1_bit_if(latched & MDIO_STAT1_LSTATUS, BMSR_LSTATUS);
}

static u16 power_mode(struct baset1_chip *chip)
{
	struct tja1101 *tja = chip->state;

	if (!tja->normal)
		return TJA_POWER_STANDBY;

	switch (baset1_chip_tc10_state(chip)) {
	case BASET1_TC10_SLEEP_ACK:
	case BASET1_TC10_SLEEP_REQUEST:
		return TJA_POWER_SLEEP_REQUEST;
	case BASET1_TC10_SLEEP_SILENT:
		return TJA_POWER_SILENT;
	case BASET1_TC10_SLEEP:
		return TJA_POWER_SLEEP;
	default:
		return TJA_POWER_NORMAL;
	}
}

/* Only a part that its host manages takes these commands. Normal refuses the partner's request. */
static void command_tc10(struct baset1_chip *chip, u16 power)
{
	enum baset1_tc10_state state = baset1_chip_tc10_state(chip);

	if (stored(chip, TJA_COMMON) & TJA_COMMON_AUTONOMOUS)
		return;
	if (power == TJA_POWER_SLEEP_REQUEST)
		baset1_chip_request(chip, BASET1_TC10_REQUEST_SLEEP);
	else if (power == TJA_POWER_NORMAL && state == BASET1_TC10_SLEEP_ACK)
		baset1_chip_request(chip, BASET1_TC10_REFUSE_SLEEP);
	else if (power == TJA_POWER_NORMAL && state != BASET1_TC10_NORMAL)
		baset1_chip_request(chip, BASET1_TC10_REQUEST_WAKE);
}

static u16 read_control(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1101 *tja = chip->state;

	note_cable_result(chip);
	return value | baset1_bit_if(tja->link_control, TJA_CONTROL_LINK) |
	       FIELD_PREP(TJA_CONTROL_POWER, power_mode(chip)) |
	       baset1_bit_if(tja->testing_cable, TJA_CONTROL_CABLE_TEST);
}

static int write_control(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 power = FIELD_GET(TJA_CONTROL_POWER, value);
	struct tja1101 *tja = chip->state;

	if (power == TJA_POWER_NORMAL || power == TJA_POWER_STANDBY)
		tja->normal = power == TJA_POWER_NORMAL;
	tja->link_control = value & TJA_CONTROL_LINK;
	tja->wake_wanted |= value & ~stored(chip, address) & TJA_CONTROL_WAKE;
	store_and_apply(chip, address, value & ~(TJA_CONTROL_LINK | TJA_CONTROL_POWER |
						 TJA_CONTROL_RETRAIN | TJA_CONTROL_CABLE_TEST));
	command_tc10(chip, power);

	if (value & TJA_CONTROL_RETRAIN)
		baset1_chip_retrain(chip);
	if (value & TJA_CONTROL_CABLE_TEST && can_test(tja) && !tja->testing_cable) {
		tja->testing_cable = true;
		tja->cable_faults = 0;
		baset1_chip_start_cable_test(chip);
	}
	return CHIP_DISCARD;
}

static void set_role(struct baset1_chip *chip, bool master)
{
	baset1_chip_pcs_modify(chip, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL,
			       MDIO_PMA_PMD_BT1_CTRL_CFG_MST,
			       baset1_bit_if(master, MDIO_PMA_PMD_BT1_CTRL_CFG_MST));
}

static int write_setting(struct baset1_chip *chip, u16 address, u16 value)
{
	if (!(stored(chip, TJA_CONTROL) & TJA_CONTROL_UNLOCK))
		return CHIP_DISCARD;
	if (address == TJA_CONFIG_1)
		set_role(chip, value & TJA_CONFIG_1_MASTER);
	if (address == TJA_CONFIG_3 && value & TJA_CONFIG_3_FORCE_SLEEP) {
		baset1_chip_request(chip, BASET1_TC10_FORCE_SLEEP);
		value &= ~TJA_CONFIG_3_FORCE_SLEEP;
	}
	return store_and_apply(chip, address, value);
}

static u64 symbol_errors(struct baset1_chip *chip)
{
	return baset1_chip_stat(chip, BASET1_STAT_SYMBOL_ERRORS) +
	       baset1_chip_counter(chip, BASET1_COUNT_BAD_SSDS);
}

static u16 read_symbol_errors(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1101 *tja = chip->state;
	u64 before = tja->symbol_errors_read;

	tja->symbol_errors_read = symbol_errors(chip);
	return min_t(u64, tja->symbol_errors_read - before, U16_MAX);
}

static u16 read_events(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1101 *tja = chip->state;

	note_alarms(chip);
	value = tja->events;
	tja->events = 0;
	return value;
}

static u16 read_line(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 pcs = baset1_chip_pcs_peek(chip, MDIO_MMD_PCS, BASET1_PCS_STAT2);
	u16 state = baset1_chip_line_state(chip);
	int sqi = baset1_chip_sqi(chip);

	return baset1_bit_if(state & BASET1_STATE_LINK, TJA_LINE_LINK) |
	       baset1_bit_if(state & BASET1_STATE_LOC_RCVR_OK, TJA_LINE_LOC_RCVR_OK) |
	       baset1_bit_if(state & BASET1_STATE_REM_RCVR_OK, TJA_LINE_REM_RCVR_OK) |
	       baset1_bit_if(pcs & BASET1_PCS_STAT2_LOCK, TJA_LINE_SCRAMBLER_LOCKED) |
	       FIELD_PREP(TJA_LINE_SQI, max(sqi, 0));
}

/* Give a count in the bits of @mask, stopped at its largest value, and clear the count. */
static u16 take_count(u32 *count, u16 mask)
{
	u16 value = min_t(u32, *count, mask >> __ffs(mask)) << __ffs(mask);

	*count = 0;
	return value;
}

static u16 read_general(struct baset1_chip *chip, u16 address, u16 value)
{
	bool interrupt = tja1101_interrupt_pending(chip);
	struct tja1101 *tja = chip->state;

	value = tja->woken_by;
	tja->woken_by = 0;
	return value | baset1_bit_if(interrupt, TJA_GENERAL_INTERRUPT) |
	       baset1_bit_if(tja->normal && power_mode(chip) != TJA_POWER_SLEEP,
			     TJA_GENERAL_PLL_LOCKED) |
	       take_count(&tja->link_failures, TJA_GENERAL_LINK_FAILURES);
}

static u16 read_external(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 pma = baset1_chip_pcs_peek(chip, MDIO_MMD_PMAPMD, BASET1_PMA_STAT);
	struct tja1101 *tja = chip->state;

	note_alarms(chip);
	note_cable_result(chip);
	return baset1_bit_if(tja->undervoltage, TJA_EXTERNAL_UNDERVOLTAGE) |
	       baset1_bit_if(tja->too_hot, TJA_EXTERNAL_TOO_HOT) | tja->cable_faults |
	       baset1_bit_if(pma & BASET1_PMA_STAT_REVERSED, TJA_EXTERNAL_REVERSED);
}

static u16 read_receiver_faults(struct baset1_chip *chip, u16 address, u16 value)
{
	struct tja1101 *tja = chip->state;

	return take_count(&tja->local_faults, TJA_FAULTS_LOCAL) |
	       take_count(&tja->remote_faults, TJA_FAULTS_REMOTE);
}

static const struct baset1_chip_register tja1101_registers[] = {
	{ BASET1_C22, MII_BMCR, .value = BMCR_SPEED100 | BMCR_FULLDPLX,
	  .write = write_basic_control },
	{ BASET1_C22, MII_BMSR, .value = BMSR_ESTATEN | BMSR_ERCAP, .read_only = true,
	  .read = read_basic_status },
	CHIP_CONSTANT(BASET1_C22, MII_ESTATUS, TJA_EXTENDED_STATUS_100T1),
	{ BASET1_C22, TJA_CONTROL, .read = read_control, .write = write_control },
	{ BASET1_C22, TJA_CONFIG_1, TJA_CONFIG_2, .write = write_setting },
	{ BASET1_C22, TJA_SYMBOL_ERRORS, .read_only = true, .read = read_symbol_errors },
	{ BASET1_C22, TJA_EVENTS, .read_only = true, .read = read_events },
	{ BASET1_C22, TJA_LINE, .read_only = true, .read = read_line },
	{ BASET1_C22, TJA_GENERAL, .read_only = true, .read = read_general },
	{ BASET1_C22, TJA_EXTERNAL, .read_only = true, .read = read_external },
	{ BASET1_C22, TJA_RECEIVER_FAULTS, .read_only = true, .read = read_receiver_faults },
	{ BASET1_C22, TJA_COMMON, TJA_CONFIG_3, .write = write_setting },
};

static void tja1101_reset(struct baset1_chip *chip)
{
	struct tja1101 *tja = chip->state;

	tja->events = TJA_EVENT_POWER_ON;
	tja->symbol_errors_read = symbol_errors(chip);
	baset1_chip_set(chip, BASET1_C22, TJA_CONFIG_1, TJA_CONFIG_1_DEFAULTS |
			baset1_bit_if(chip->strap_master, TJA_CONFIG_1_MASTER));
	baset1_chip_set(chip, BASET1_C22, TJA_COMMON,
			baset1_bit_if(!chip->strap_managed, TJA_COMMON_AUTONOMOUS));
	note_alarms(chip);
	apply(chip);
}

static void tja1101_link_changed(struct baset1_chip *chip, bool up)
{
	u16 reasons = baset1_chip_pcs_read(chip, MDIO_MMD_VEND1, BASET1_VEND_REASON);
	struct tja1101 *tja = chip->state;

	tja->events |= up ? TJA_EVENT_LINK_UP : TJA_EVENT_LINK_DOWN;
	if (up || FIELD_GET(BASET1_REASON_LAST_LOSS, reasons) == BASET1_REASON_SLEEP)
		return;
	tja->link_failures++;
	if (FIELD_GET(BASET1_REASON_LAST_LOSS, reasons) == BASET1_REASON_PARTNER_NOT_READY)
		tja->remote_faults++;
	else
		tja->local_faults++;
}

static void tja1101_tc10_event(struct baset1_chip *chip, enum baset1_chip_tc10_event event)
{
	static const u16 events[CHIP_TC10_EVENTS] = {
		[CHIP_LPS_RECEIVED]	= TJA_EVENT_LPS,
		[CHIP_WUR_RECEIVED]	= TJA_EVENT_WUR,
		[CHIP_WUP_RECEIVED]	= TJA_EVENT_WAKE_UP,
		[CHIP_WOKEN_BY_PIN]	= TJA_EVENT_WAKE_UP,
		[CHIP_SLEEP_FAILED]	= TJA_EVENT_SLEEP_ABORTED,
	};
	struct tja1101 *tja = chip->state;

	tja->events |= events[event];
	tja->woken_by |= baset1_bit_if(event == CHIP_WUP_RECEIVED, TJA_GENERAL_WOKEN_BY_LINE) |
			 baset1_bit_if(event == CHIP_WOKEN_BY_PIN, TJA_GENERAL_WOKEN_BY_PIN);
}

const struct baset1_part baset1_part_tja1101 = {
	.name			= "tja1101",
	.id			= 0x0180dd02,
	.rates			= BASET1_RATE_66_MBD,
	.interface		= PHY_INTERFACE_MODE_MII,
	CHIP_REGISTERS(tja1101_registers),
	.state_size		= sizeof(struct tja1101),
	.reset			= tja1101_reset,
	.link_changed		= tja1101_link_changed,
	.tc10_event		= tja1101_tc10_event,
	.interrupt_pending	= tja1101_interrupt_pending,
};
