// SPDX-License-Identifier: GPL-2.0
/* Texas Instruments' DP83TG720S (1000BASE-T1) and DP83TC812 (100BASE-T1). The two share their
 * Clause 22 registers, power modes, SQI and frame counters.
 *
 * The facts come from Linux's dp83tg720.c, from TI's drivers in ti-ethernet-software and its note
 * SNLA411, and from the register maps in Oryx's CycloneTCP. What none of those states is marked
 * as assumed.
 *
 * Left out: the DP83TG720's sleep, the voltage and temperature monitors, the frame generator,
 * isolation, TI's own loopbacks, and every interrupt but the link's and TC10's. Their registers
 * only store what is written. So do the DP83TC812's bits that end a negotiation in Standby
 * (0x18b.1) or abort it (0x18b.12:11). A real DP83TC812 neither answers nor keeps its registers
 * while it sleeps; the model does both.
 */
#include <linux/minmax.h>

#include "chip.h"

/* Clause 22. MMD 31 has the same registers at the same addresses. */
#define DP83_STATUS			0x10
#define DP83_STATUS_SIGNAL		BIT(10)
#define DP83_STATUS_DESCRAMBLER		BIT(9)
#define DP83_STATUS_INTERRUPT		BIT(7)
#define DP83_STATUS_LOOPBACK		BIT(3)
#define DP83_STATUS_FULL_DUPLEX		BIT(2)
#define DP83_STATUS_LINK		BIT(0)

#define DP83_IRQ_PIN			0x11
#define DP83_IRQ_PIN_FORCE		BIT(2)
#define DP83_IRQ_PIN_ENABLE		BIT(1)

#define DP83_IRQ			0x12
#define DP83_IRQ_LINK			BIT(13)	/* a read clears it */
#define DP83_IRQ_ENABLES		GENMASK(7, 0)
#define DP83_IRQ_LINK_ENABLE		BIT(5)

#define DP83_TDR			0x1e
#define DP83_TDR_START			BIT(15)
#define DP83_TDR_DONE			BIT(1)
#define DP83_TDR_FAILED			BIT(0)

#define DP83_RESET			0x1f
#define DP83_RESET_HARD			BIT(15)
#define DP83_RESET_RESTART		BIT(14)

/* MMD 1. TI's maps put the MMD in an address's top digit, and TI's drivers read the role there. */
#define DP83_ROLE_ALIAS			(0x1000 | MDIO_PMA_PMD_BT1_CTRL)

/* MMD 31 */
#define DP83_POWER_CONFIG		0x18b
#define DP83_POWER_AUTONOMOUS		BIT(6)
#define DP83_POWER_COMMAND		0x18c
#define DP83_POWER_GO_NORMAL		BIT(0)

#define DP83_STRAPS			0x45d

/* Two groups of three registers: frames' low word, frames' high word, and bad frames. */
#define DP83_FRAMES_SENT		0x639
#define DP83_FRAMES_RECEIVED		0x63c
#define DP83_FRAMES_LAST		0x63e
#define DP83_GROUP_SIZE			3

#define DP83_SQI			0x871
#define DP83_SQI_WORST			GENMASK(7, 5)
#define DP83_SQI_NOW			GENMASK(3, 1)

/* In TG720_RECEIVERS and TC812_RECEIVERS. */
#define DP83_RECEIVERS_LINK		GENMASK(13, 12)
#define DP83_RECEIVERS_DESCRAMBLER	BIT(2)
#define DP83_RECEIVERS_LOCAL		BIT(1)
#define DP83_RECEIVERS_REMOTE		BIT(0)

/* In TG720_LOSSES and TC812_LOSSES. */
#define DP83_LOSSES			GENMASK(15, 10)

#define TG720_RECEIVERS			0x180
#define TG720_RECEIVERS_UP		BIT(15)
#define TG720_RECEIVERS_DOWN		BIT(14)
#define TG720_TDR_RESULT		0x30f
#define TG720_TDR_METRES		GENMASK(13, 8)
#define TG720_TDR_STATE			GENMASK(7, 4)
#define TG720_TDR_ACTIVE		2
#define TG720_TDR_INACTIVE		1
#define TG720_TDR_MAX_METRES		31
#define TG720_STRAP_RGMII_ID		0xd180
#define TG720_STRAP_MASTER		BIT(5)
#define TG720_LOSSES			0x547
#define TG720_UNCORRECTABLE		0x552
#define TG720_RESET_US			1000

#define TC812_RX_ERRORS			0x15	/* Clause 22 */
#define TC812_IRQ			0x18	/* Clause 22; an event is 8 bits above its enable */
#define TC812_IRQ_SLEEP_FAILED		BIT(5)
#define TC812_IRQ_WUR			BIT(2)
#define TC812_IRQ_WUP			BIT(1)
#define TC812_IRQ_LPS			BIT(0)
#define TC812_IRQ_EVENTS		GENMASK(15, 8)
#define TC812_ABORT			0x1b	/* Clause 22 */
#define TC812_ABORT_SLEEP		BIT(0)
#define TC812_RECEIVERS			0x133
#define TC812_RECEIVERS_UP		BIT(14)
#define TC812_FROM_PIN			0x17f
#define TC812_FROM_PIN_WUR		BIT(15)
#define TC812_FROM_PIN_WUP		BIT(14)
#define TC812_TIMERS			0x180
#define TC812_TIMERS_REQUEST		GENMASK(4, 3)
#define TC812_TIMERS_ACK		GENMASK(1, 0)
#define TC812_LPS_RECEIVED		0x181
#define TC812_LPS_SENT			0x182
#define TC812_LPS_COUNT			GENMASK(9, 0)
#define TC812_TO_PIN			0x184
#define TC812_TO_PIN_WUR		BIT(1)
#define TC812_TO_PIN_WUP		BIT(0)
#define TC812_POWER_NO_TC10		BIT(8)	/* in DP83_POWER_CONFIG */
#define TC812_POWER_DEFAULTS		(GENMASK(12, 11) | BIT(1))
#define TC812_POWER_SEND_WUR		BIT(7)	/* in DP83_POWER_COMMAND */
#define TC812_POWER_GO_TO_SLEEP		BIT(1)
#define TC812_POWER_STATE		0x18e
#define TC812_POWER_SILENT		BIT(6)
#define TC812_POWER_FAIL		BIT(5)
#define TC812_POWER_REQUEST		BIT(4)
#define TC812_POWER_ACK			BIT(3)
#define TC812_POWER_NORMAL		BIT(2)
#define TC812_POWER_STANDBY		BIT(1)
#define TC812_POWER_SLEEP		BIT(0)
#define TC812_TDR_RESULT		0x310
#define TC812_TDR_PEAK			BIT(7)
#define TC812_TDR_POSITIVE		BIT(6)
#define TC812_TDR_METRES		GENMASK(5, 0)
#define TC812_FORCE			0x444
#define TC812_FORCE_SLEEP		GENMASK(3, 2)
#define TC812_STRAP_MASTER		BIT(9)
#define TC812_STRAP_RGMII		BIT(7)
#define TC812_LOSSES			0x561

enum tg720_tdr_state {
	TG720_TDR_SHORT = 3,
	TG720_TDR_NOISE = 5,
	TG720_TDR_OPEN = 6,
	TG720_TDR_GOOD = 7,
	TG720_TDR_RUNNING = 8,
	TG720_TDR_IMPOSSIBLE = 13,
};

enum dp83_power {
	DP83_NORMAL,
	/* The part waits for its host. */
	DP83_STANDBY,
};

enum dp83_test {
	DP83_UNTESTED,
	DP83_TESTING,
	DP83_TESTED,
};

struct dp83_count {
	u64 frames;
	u64 errors;
};

/**
 * struct dp83_group - the frame counters of one direction
 * @zero: the line's counts when the group was last cleared
 * @shown: the line's counts when the group was last sampled
 * @frozen: the first register has been read, and the last has not
 * @in_order: each read since the group froze was of the next register
 * @next: that register, from 0
 */
struct dp83_group {
	struct dp83_count zero;
	struct dp83_count shown;
	bool frozen;
	bool in_order;
	u8 next;
};

/**
 * struct dp83 - what a hard reset clears
 * @power: the power mode
 * @link_lost: the latch of Clause 22's link status
 * @link_event: the link's interrupt waits to be read
 * @losses: links lost since the count was read
 * @worst_sqi: the SQI at the last read, or 0 if the link has been down since
 * @test: the progress of the cable test
 * @result: its result
 * @metres: the distance to the fault that it found
 * @sent: the counters of frames sent
 * @received: the counters of frames received
 * @errors_zero: the line's count behind TG720_UNCORRECTABLE or TC812_RX_ERRORS, at the last read
 * @tc10_events: the events of TC812_IRQ that wait to be read, each at its enable's place
 * @lps_received_zero: the line's count of LPS received, at the last hard reset
 * @lps_sent_zero: the line's count of LPS sent, at the last hard reset
 */
struct dp83 {
	enum dp83_power power;
	bool link_lost;
	bool link_event;
	u8 losses;
	u8 worst_sqi;
	enum dp83_test test;
	enum baset1_cable_result result;
	u32 metres;
	struct dp83_group sent;
	struct dp83_group received;
	u64 errors_zero;
	u8 tc10_events;
	u64 lps_received_zero;
	u64 lps_sent_zero;
};

static u16 read_clause_22(struct baset1_chip *chip, u16 address, u16 value)
{
	return baset1_chip_get(chip, BASET1_C22, address);
}

static int write_clause_22(struct baset1_chip *chip, u16 address, u16 value)
{
	baset1_chip_set(chip, BASET1_C22, address, value);
	return CHIP_DISCARD;
}

static void apply_power(struct baset1_chip *chip)
{
	bool down = baset1_chip_get(chip, BASET1_C22, MII_BMCR) & BMCR_PDOWN;
	struct dp83 *dp83 = chip->state;

	baset1_chip_hold(chip, down || dp83->power != DP83_NORMAL);
}

static void set_power(struct baset1_chip *chip, enum dp83_power power)
{
	struct dp83 *dp83 = chip->state;

	dp83->power = power;
	apply_power(chip);
}

/* TI's driver starts a DP83TC812 this way. A DP83TG720 has the bit, and is assumed to follow it. */
static int write_power_config(struct baset1_chip *chip, u16 address, u16 value)
{
	if (value & DP83_POWER_AUTONOMOUS)
		set_power(chip, DP83_NORMAL);
	return value;
}

/* The drivers start a DP83TG720 this way. A DP83TC812 is assumed to take the same command. */
static int write_power_command(struct baset1_chip *chip, u16 address, u16 value)
{
	if (value == DP83_POWER_GO_NORMAL)
		set_power(chip, DP83_NORMAL);
	return CHIP_DISCARD;
}

static bool loops_back(struct baset1_chip *chip)
{
	return baset1_chip_pcs_peek(chip, MDIO_MMD_PCS, MDIO_CTRL1) & MDIO_PCS_CTRL1_LOOPBACK;
}

static u16 read_bmcr(struct baset1_chip *chip, u16 address, u16 value)
{
	return baset1_chip_get(chip, BASET1_C22, MII_BMCR) |
	       baset1_bit_if(loops_back(chip), BMCR_LOOPBACK);
}

/* The reset here is assumed to restore only this register, and to train again. */
static int write_bmcr(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 control = value & BMCR_RESET ? 0 : value;
	u16 kept = baset1_chip_get(chip, BASET1_C22, MII_BMCR) & ~(BMCR_PDOWN | BMCR_ISOLATE);

	baset1_chip_set(chip, BASET1_C22, MII_BMCR, kept | (control & (BMCR_PDOWN | BMCR_ISOLATE)));
	baset1_chip_pcs_modify(chip, MDIO_MMD_PCS, MDIO_CTRL1, MDIO_PCS_CTRL1_LOOPBACK,
			       baset1_bit_if(control & BMCR_LOOPBACK, MDIO_PCS_CTRL1_LOOPBACK));
	apply_power(chip);
	if (value & BMCR_RESET)
		baset1_chip_retrain(chip);
	return CHIP_DISCARD;
}

static u16 read_bmsr(struct baset1_chip *chip, u16 address, u16 value)
{
	struct dp83 *dp83 = chip->state;
	bool link = baset1_chip_has_link(chip) && !dp83->link_lost;

	dp83->link_lost = false;
	return value | baset1_bit_if(link, BMSR_LSTATUS);
}

static void dp83_link_changed(struct baset1_chip *chip, bool up)
{
	struct dp83 *dp83 = chip->state;

	dp83->link_event = true;
	if (up)
		return;

	dp83->link_lost = true;
	dp83->worst_sqi = 0;
	if (dp83->losses < FIELD_MAX(DP83_LOSSES))
		dp83->losses++;
}

static bool dp83_interrupt_pending(struct baset1_chip *chip)
{
	u16 pin = baset1_chip_get(chip, BASET1_C22, DP83_IRQ_PIN);
	u16 enables = baset1_chip_get(chip, BASET1_C22, DP83_IRQ);
	struct dp83 *dp83 = chip->state;

	if (pin & DP83_IRQ_PIN_FORCE)
		return true;
	if (!(pin & DP83_IRQ_PIN_ENABLE))
		return false;
	return (enables & DP83_IRQ_LINK_ENABLE && dp83->link_event) ||
	       baset1_chip_get(chip, BASET1_C22, TC812_IRQ) & dp83->tc10_events;
}

static u16 read_irq(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 enables = baset1_chip_get(chip, BASET1_C22, DP83_IRQ) & DP83_IRQ_ENABLES;
	struct dp83 *dp83 = chip->state;
	bool event = dp83->link_event;

	dp83->link_event = false;
	return enables | baset1_bit_if(event, DP83_IRQ_LINK);
}

static bool descrambler_is_locked(struct baset1_chip *chip)
{
	return baset1_chip_pcs_peek(chip, MDIO_MMD_PCS, BASET1_PCS_STAT2) & BASET1_PCS_STAT2_LOCK;
}

static u16 read_status(struct baset1_chip *chip, u16 address, u16 value)
{
	return DP83_STATUS_FULL_DUPLEX |
	       baset1_bit_if(baset1_chip_sqi(chip) >= 0, DP83_STATUS_SIGNAL) |
	       baset1_bit_if(descrambler_is_locked(chip), DP83_STATUS_DESCRAMBLER) |
	       baset1_bit_if(dp83_interrupt_pending(chip), DP83_STATUS_INTERRUPT) |
	       baset1_bit_if(loops_back(chip), DP83_STATUS_LOOPBACK) |
	       baset1_bit_if(baset1_chip_has_link(chip), DP83_STATUS_LINK);
}

/* The two parts differ in the further bits that they set with a link, @up, and without, @down. */
static u16 receivers(struct baset1_chip *chip, u16 up, u16 down)
{
	u16 state = baset1_chip_line_state(chip);

	return (state & BASET1_STATE_LINK ? DP83_RECEIVERS_LINK | up : down) |
	       baset1_bit_if(descrambler_is_locked(chip), DP83_RECEIVERS_DESCRAMBLER) |
	       baset1_bit_if(state & BASET1_STATE_LOC_RCVR_OK, DP83_RECEIVERS_LOCAL) |
	       baset1_bit_if(state & BASET1_STATE_REM_RCVR_OK, DP83_RECEIVERS_REMOTE);
}

/* The model samples the SQI only here, so the worst misses a dip between two reads. */
static u16 read_sqi(struct baset1_chip *chip, u16 address, u16 value)
{
	struct dp83 *dp83 = chip->state;
	int sqi = baset1_chip_sqi(chip);
	u8 now = max(sqi, 0);
	u8 worst = min(now, dp83->worst_sqi);

	dp83->worst_sqi = now;
	return FIELD_PREP(DP83_SQI_WORST, worst) | FIELD_PREP(DP83_SQI_NOW, now);
}

/* Linux adds up each read of a DP83TG720's count. A DP83TC812's is assumed to clear too. */
static u16 read_losses(struct baset1_chip *chip, u16 address, u16 value)
{
	struct dp83 *dp83 = chip->state;
	u8 losses = dp83->losses;

	dp83->losses = 0;
	return FIELD_PREP(DP83_LOSSES, losses);
}

/* A count of errors is assumed to stop at its top, and to be cleared by a read. */
static u16 take_errors(struct baset1_chip *chip, u64 total)
{
	struct dp83 *dp83 = chip->state;
	u64 errors = total - dp83->errors_zero;

	dp83->errors_zero = total;
	return min_t(u64, errors, U16_MAX);
}

/* Bad frames are assumed to be no part of the total. */
static struct dp83_count count_frames(struct baset1_chip *chip, bool sent)
{
	enum baset1_stat frames = sent ? BASET1_STAT_TX_PACKETS : BASET1_STAT_RX_PACKETS;
	enum baset1_stat errors = sent ? BASET1_STAT_TX_ERRORS : BASET1_STAT_RX_ERRORS;

	return (struct dp83_count){
		.frames = baset1_chip_stat(chip, frames),
		.errors = baset1_chip_stat(chip, errors),
	};
}

/* A read of a group's first register freezes it. A read of its last lets it run again, and clears
 * it only if the three were read once each and in order. Frames that pass while it is frozen are
 * assumed to be counted afterwards.
 */
static u16 read_frames(struct baset1_chip *chip, u16 address, u16 value)
{
	u8 index = (address - DP83_FRAMES_SENT) % DP83_GROUP_SIZE;
	bool sent = address < DP83_FRAMES_RECEIVED;
	struct dp83 *dp83 = chip->state;
	struct dp83_group *group;
	u64 frames, errors;

	group = sent ? &dp83->sent : &dp83->received;
	if (group->frozen) {
		group->in_order &= index == group->next;
	} else {
		group->shown = count_frames(chip, sent);
		group->frozen = index == 0;
		group->in_order = index == 0;
	}
	group->next = index + 1;

	frames = min_t(u64, group->shown.frames - group->zero.frames, U32_MAX);
	errors = min_t(u64, group->shown.errors - group->zero.errors, U16_MAX);
	if (group->next < DP83_GROUP_SIZE)
		return frames >> (16 * index);

	if (group->in_order)
		group->zero = group->shown;
	group->frozen = false;
	return errors;
}

/* Collect the result of a cable test that has ended, and return the test's progress. */
static enum dp83_test follow_test(struct baset1_chip *chip)
{
	struct dp83 *dp83 = chip->state;
	u32 cm;

	if (dp83->test == DP83_TESTING && baset1_chip_cable_result(chip, &dp83->result, &cm)) {
		dp83->test = DP83_TESTED;
		dp83->metres = DIV_ROUND_CLOSEST(cm, 100);
	}
	return dp83->test;
}

static int write_tdr(struct baset1_chip *chip, u16 address, u16 value)
{
	struct dp83 *dp83 = chip->state;

	if (value & DP83_TDR_START) {
		dp83->test = DP83_TESTING;
		baset1_chip_start_cable_test(chip);
	}
	return write_clause_22(chip, address,
			       value & ~(DP83_TDR_START | DP83_TDR_DONE | DP83_TDR_FAILED));
}

/* A test fails unless its result is among the @reportable, which has a bit for each. */
static u16 tdr_status(struct baset1_chip *chip, u32 reportable)
{
	u16 value = baset1_chip_get(chip, BASET1_C22, DP83_TDR);
	struct dp83 *dp83 = chip->state;

	if (follow_test(chip) != DP83_TESTED)
		return value;
	return value | DP83_TDR_DONE |
	       baset1_bit_if(!(reportable & BIT(dp83->result)), DP83_TDR_FAILED);
}

#define DP83_VERDICTS (BIT(BASET1_CABLE_GOOD) | BIT(BASET1_CABLE_OPEN) | BIT(BASET1_CABLE_SHORT))

static int write_reset(struct baset1_chip *chip, u16 address, u16 value)
{
	if (value & DP83_RESET_HARD)
		baset1_chip_hard_reset(chip);
	else if (value & DP83_RESET_RESTART)
		baset1_chip_retrain(chip);
	return CHIP_DISCARD;
}

static u16 read_role(struct baset1_chip *chip, u16 address, u16 value)
{
	return baset1_chip_pcs_read(chip, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL);
}

static int write_role(struct baset1_chip *chip, u16 address, u16 value)
{
	baset1_chip_pcs_write(chip, MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, value);
	return CHIP_DISCARD;
}

static void dp83_reset(struct baset1_chip *chip, u16 straps, u64 errors)
{
	struct dp83 *dp83 = chip->state;

	dp83->sent.zero = count_frames(chip, true);
	dp83->received.zero = count_frames(chip, false);
	dp83->errors_zero = errors;
	baset1_chip_set(chip, MDIO_MMD_VEND2, DP83_STRAPS, straps);
	baset1_chip_set(chip, MDIO_MMD_VEND2, DP83_POWER_CONFIG,
			baset1_bit_if(!chip->strap_managed, DP83_POWER_AUTONOMOUS));
	/* TI's drivers enable interrupts without setting this bit. */
	baset1_chip_set(chip, BASET1_C22, DP83_IRQ_PIN, DP83_IRQ_PIN_ENABLE);
	set_power(chip, chip->strap_managed ? DP83_STANDBY : DP83_NORMAL);
}

#define ROWS(...)		__VA_ARGS__

/* A Clause 22 register, and its twin in MMD 31. */
#define DP83_CLAUSE_22(...)	ROWS({ BASET1_C22, __VA_ARGS__ }, { MDIO_MMD_VEND2, __VA_ARGS__ })

/* The last rows of both tables. */
#define DP83_SHARED_REGISTERS ROWS(								\
	DP83_CLAUSE_22(MII_BMSR, .value = BMSR_ERCAP, .read_only = true, .read = read_bmsr),	\
	DP83_CLAUSE_22(DP83_STATUS, .read_only = true, .read = read_status),			\
	DP83_CLAUSE_22(DP83_IRQ, .read = read_irq, .write = write_clause_22),			\
	{ MDIO_MMD_VEND2, DP83_STATUS, DP83_RESET,						\
	  .read = read_clause_22, .write = write_clause_22 },					\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_CTRL2, 0),						\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_EXTABLE, 0),					\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1, 0),					\
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_PMD_BT1_CTRL, 0),				\
	{ MDIO_MMD_PMAPMD, DP83_ROLE_ALIAS, .read = read_role, .write = write_role },		\
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_CTRL1, 0),						\
	{ MDIO_MMD_VEND2, DP83_STRAPS, .read_only = true },					\
	{ MDIO_MMD_VEND2, DP83_FRAMES_SENT, DP83_FRAMES_LAST,					\
	  .read_only = true, .read = read_frames },						\
	{ MDIO_MMD_VEND2, DP83_SQI, .read_only = true, .read = read_sqi })

/* The DP83TG720S */

static u16 tg720_read_control(struct baset1_chip *chip, u16 address, u16 value)
{
	return value & (MDIO_CTRL1_RESET | MDIO_CTRL1_LPOWER);
}

static u16 tg720_read_receivers(struct baset1_chip *chip, u16 address, u16 value)
{
	return receivers(chip, TG720_RECEIVERS_UP, TG720_RECEIVERS_DOWN);
}

static u64 tg720_errors(struct baset1_chip *chip)
{
	return baset1_chip_counter(chip, BASET1_COUNT_RS_UNCORRECTABLE_FRAMES);
}

static u16 tg720_read_errors(struct baset1_chip *chip, u16 address, u16 value)
{
	return take_errors(chip, tg720_errors(chip));
}

static u16 tg720_read_tdr(struct baset1_chip *chip, u16 address, u16 value)
{
	return tdr_status(chip, DP83_VERDICTS | BIT(BASET1_CABLE_NOISE));
}

/* A distance of 0 means no fault, and all ones a fault that is too far away to place. */
static u16 tg720_fault(enum tg720_tdr_state state, u32 metres)
{
	if (metres > TG720_TDR_MAX_METRES)
		metres = FIELD_MAX(TG720_TDR_METRES);
	return FIELD_PREP(TG720_TDR_STATE, state) | FIELD_PREP(TG720_TDR_METRES, metres ?: 1);
}

static u16 tg720_verdict(const struct dp83 *dp83)
{
	switch (dp83->result) {
	case BASET1_CABLE_GOOD:
		return FIELD_PREP(TG720_TDR_STATE, TG720_TDR_GOOD);
	case BASET1_CABLE_OPEN:
		return tg720_fault(TG720_TDR_OPEN, dp83->metres);
	case BASET1_CABLE_SHORT:
		return tg720_fault(TG720_TDR_SHORT, dp83->metres);
	case BASET1_CABLE_NOISE:
		return FIELD_PREP(TG720_TDR_STATE, TG720_TDR_NOISE);
	default:
		return FIELD_PREP(TG720_TDR_STATE, TG720_TDR_IMPOSSIBLE);
	}
}

static u16 tg720_read_tdr_result(struct baset1_chip *chip, u16 address, u16 value)
{
	switch (follow_test(chip)) {
	case DP83_TESTING:
		return FIELD_PREP(TG720_TDR_STATE, TG720_TDR_RUNNING) | TG720_TDR_ACTIVE;
	case DP83_TESTED:
		return tg720_verdict(chip->state) | TG720_TDR_INACTIVE;
	default:
		return 0;
	}
}

static int tg720_write_reset(struct baset1_chip *chip, u16 address, u16 value)
{
	write_reset(chip, address, value);
	if (value & DP83_RESET_HARD)
		baset1_chip_be_silent(chip, TG720_RESET_US);
	return CHIP_DISCARD;
}

static void tg720_reset(struct baset1_chip *chip)
{
	u16 role = baset1_bit_if(chip->strap_master, TG720_STRAP_MASTER);

	dp83_reset(chip, TG720_STRAP_RGMII_ID | role, tg720_errors(chip));
}

/* The part has no 1.1, 1.4, 1.8, 3.1 or 7.513, and no speed in 1.0. */
static const struct baset1_chip_register tg720_registers[] = {
	DP83_CLAUSE_22(MII_BMCR, .value = BMCR_SPEED1000, .read = read_bmcr, .write = write_bmcr),
	DP83_CLAUSE_22(DP83_TDR, .read = tg720_read_tdr, .write = write_tdr),
	DP83_CLAUSE_22(DP83_RESET, .write = tg720_write_reset),
	{ MDIO_MMD_PMAPMD, MDIO_CTRL1, .from_pcs = true, .read = tg720_read_control },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, MDIO_PMA_TXDIS, 0),
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_CTRL, BASET1_PMA_TEST),
	CHIP_STANDARD(MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, BASET1_PCS_STAT2),
	CHIP_STANDARD(MDIO_MMD_PCS, BASET1_OAM_TX, BASET1_OAM_RX_DATA + BASET1_OAM_DATA_REGS - 1),
	{ MDIO_MMD_VEND2, TG720_RECEIVERS, .read_only = true, .read = tg720_read_receivers },
	{ MDIO_MMD_VEND2, DP83_POWER_CONFIG, .write = write_power_config },
	{ MDIO_MMD_VEND2, DP83_POWER_COMMAND, .write = write_power_command },
	{ MDIO_MMD_VEND2, TG720_TDR_RESULT, .read_only = true, .read = tg720_read_tdr_result },
	{ MDIO_MMD_VEND2, TG720_LOSSES, .read_only = true, .read = read_losses },
	{ MDIO_MMD_VEND2, TG720_UNCORRECTABLE, .read_only = true, .read = tg720_read_errors },
	DP83_SHARED_REGISTERS,
};

const struct baset1_part baset1_part_dp83tg720 = {
	.name			= "dp83tg720",
	.id			= 0x2000a284,
	.rates			= BASET1_RATE_750_MBD,
	.devices		= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_AN | MDIO_DEVS_VEND2,
	.interface		= PHY_INTERFACE_MODE_RGMII_ID,
	CHIP_REGISTERS(tg720_registers),
	.state_size		= sizeof(struct dp83),
	.reset			= tg720_reset,
	.link_changed		= dp83_link_changed,
	.interrupt_pending	= dp83_interrupt_pending,
};

/* The DP83TC812 */

#define TC812_CONTROL_BITS	(MDIO_CTRL1_RESET | MDIO_PMA_CTRL1_LOOPBACK)

static u16 tc812_read_control(struct baset1_chip *chip, u16 address, u16 value)
{
	return value & TC812_CONTROL_BITS;
}

static int tc812_write_control(struct baset1_chip *chip, u16 address, u16 value)
{
	return value & TC812_CONTROL_BITS;
}

static u16 tc812_read_link(struct baset1_chip *chip, u16 address, u16 value)
{
	return value & MDIO_STAT1_LSTATUS;
}

static u16 tc812_read_receivers(struct baset1_chip *chip, u16 address, u16 value)
{
	return receivers(chip, TC812_RECEIVERS_UP, 0);
}

static u16 tc812_read_power(struct baset1_chip *chip, u16 address, u16 value)
{
	static const u8 states[] = {
		[BASET1_TC10_NORMAL]		= TC812_POWER_NORMAL,
		[BASET1_TC10_SLEEP_ACK]		= TC812_POWER_ACK,
		[BASET1_TC10_SLEEP_REQUEST]	= TC812_POWER_REQUEST,
		[BASET1_TC10_SLEEP_SILENT]	= TC812_POWER_SILENT,
		[BASET1_TC10_SLEEP_FAIL]	= TC812_POWER_FAIL,
		[BASET1_TC10_SLEEP]		= TC812_POWER_SLEEP,
	};
	struct dp83 *dp83 = chip->state;

	if (dp83->power != DP83_NORMAL)
		return TC812_POWER_STANDBY;
	return states[baset1_chip_tc10_state(chip)];
}

/* The first time in each list is TI's default. The others are assumed. */
static void tc812_apply_tc10(struct baset1_chip *chip)
{
	static const u16 request_us[] = { 16000, 4000, 32000, 40000 };
	static const u16 ack_us[] = { 8000, 6000, 24000, 32000 };
	u16 config = baset1_chip_get(chip, MDIO_MMD_VEND2, DP83_POWER_CONFIG);
	u16 from_pin = baset1_chip_get(chip, MDIO_MMD_VEND2, TC812_FROM_PIN);
	u16 timers = baset1_chip_get(chip, MDIO_MMD_VEND2, TC812_TIMERS);
	u16 to_pin = baset1_chip_get(chip, MDIO_MMD_VEND2, TC812_TO_PIN);
	u16 abort = baset1_chip_get(chip, BASET1_C22, TC812_ABORT);
	struct baset1_chip_tc10 tc10 = {
		.enabled	= !(config & TC812_POWER_NO_TC10),
		.refuse		= abort & TC812_ABORT_SLEEP,
		.wup_to_pin	= to_pin & TC812_TO_PIN_WUP,
		.wur_to_pin	= to_pin & TC812_TO_PIN_WUR,
		.pin_to_wup	= from_pin & TC812_FROM_PIN_WUP,
		.pin_to_wur	= from_pin & TC812_FROM_PIN_WUR,
		.ack_us		= ack_us[FIELD_GET(TC812_TIMERS_ACK, timers)],
		.request_us	= request_us[FIELD_GET(TC812_TIMERS_REQUEST, timers)],
	};

	baset1_chip_set_tc10(chip, &tc10);
}

static int tc812_write_tc10(struct baset1_chip *chip, u16 address, u16 value)
{
	baset1_chip_set(chip, address == TC812_ABORT ? BASET1_C22 : MDIO_MMD_VEND2, address, value);
	tc812_apply_tc10(chip);
	return CHIP_DISCARD;
}

static int tc812_write_config(struct baset1_chip *chip, u16 address, u16 value)
{
	return tc812_write_tc10(chip, address, write_power_config(chip, address, value));
}

/* The command for sleep is assumed to be the DP83TC811's. The one for Normal is assumed to end a
 * sleep, and the one for WUR to send a WUP if there is no link.
 */
static int tc812_write_command(struct baset1_chip *chip, u16 address, u16 value)
{
	bool asleep = baset1_chip_tc10_state(chip) == BASET1_TC10_SLEEP;

	if (value == TC812_POWER_GO_TO_SLEEP)
		baset1_chip_request(chip, BASET1_TC10_REQUEST_SLEEP);
	else if (value == TC812_POWER_SEND_WUR || (value == DP83_POWER_GO_NORMAL && asleep))
		baset1_chip_request(chip, BASET1_TC10_REQUEST_WAKE);
	return write_power_command(chip, address, value);
}

/* A real part loses these bits with the rest when it falls asleep. */
static int tc812_write_force(struct baset1_chip *chip, u16 address, u16 value)
{
	if ((value & TC812_FORCE_SLEEP) != TC812_FORCE_SLEEP)
		return value;
	baset1_chip_request(chip, BASET1_TC10_FORCE_SLEEP);
	return value & ~TC812_FORCE_SLEEP;
}

/* A count is assumed to be of whole signals, to stop at its top, and to outlast a read. */
static u16 tc812_read_lps(struct baset1_chip *chip, u16 address, u16 value)
{
	struct dp83 *dp83 = chip->state;
	u64 count;

	if (address == TC812_LPS_SENT)
		count = baset1_chip_counter(chip, BASET1_COUNT_TX_LPS) - dp83->lps_sent_zero;
	else
		count = baset1_chip_counter(chip, BASET1_COUNT_RX_LPS) - dp83->lps_received_zero;
	return min_t(u64, count, TC812_LPS_COUNT);
}

static void tc812_tc10_event(struct baset1_chip *chip, enum baset1_chip_tc10_event event)
{
	static const u8 bits[CHIP_TC10_EVENTS] = {
		[CHIP_LPS_RECEIVED]	= TC812_IRQ_LPS,
		[CHIP_WUR_RECEIVED]	= TC812_IRQ_WUR,
		[CHIP_WUP_RECEIVED]	= TC812_IRQ_WUP,
		[CHIP_SLEEP_FAILED]	= TC812_IRQ_SLEEP_FAILED,
	};
	struct dp83 *dp83 = chip->state;

	dp83->tc10_events |= bits[event];
}

static u16 tc812_read_irq(struct baset1_chip *chip, u16 address, u16 value)
{
	u16 enables = baset1_chip_get(chip, BASET1_C22, TC812_IRQ) & DP83_IRQ_ENABLES;
	struct dp83 *dp83 = chip->state;
	u8 events = dp83->tc10_events;

	dp83->tc10_events = 0;
	return enables | FIELD_PREP(TC812_IRQ_EVENTS, events);
}

static u64 tc812_errors(struct baset1_chip *chip)
{
	return baset1_chip_stat(chip, BASET1_STAT_SYMBOL_ERRORS);
}

static u16 tc812_read_errors(struct baset1_chip *chip, u16 address, u16 value)
{
	return take_errors(chip, tc812_errors(chip));
}

/* The result has no code for noise, so a noisy line fails the test. */
static u16 tc812_read_tdr(struct baset1_chip *chip, u16 address, u16 value)
{
	return tdr_status(chip, DP83_VERDICTS);
}

static u16 tc812_read_tdr_result(struct baset1_chip *chip, u16 address, u16 value)
{
	struct dp83 *dp83 = chip->state;

	if (follow_test(chip) != DP83_TESTED ||
	    (dp83->result != BASET1_CABLE_OPEN && dp83->result != BASET1_CABLE_SHORT))
		return 0;

	return TC812_TDR_PEAK | min_t(u32, dp83->metres, TC812_TDR_METRES) |
	       baset1_bit_if(dp83->result == BASET1_CABLE_OPEN, TC812_TDR_POSITIVE);
}

static void tc812_reset(struct baset1_chip *chip)
{
	u16 role = baset1_bit_if(chip->strap_master, TC812_STRAP_MASTER);
	struct dp83 *dp83 = chip->state;

	dp83_reset(chip, TC812_STRAP_RGMII | role, tc812_errors(chip));
	dp83->lps_received_zero = baset1_chip_counter(chip, BASET1_COUNT_RX_LPS);
	dp83->lps_sent_zero = baset1_chip_counter(chip, BASET1_COUNT_TX_LPS);
	tc812_write_tc10(chip, DP83_POWER_CONFIG, TC812_POWER_DEFAULTS |
			 baset1_chip_get(chip, MDIO_MMD_VEND2, DP83_POWER_CONFIG));
}

/* The part has no 1.4, 1.8, 1.9 or MMD 7, no speed or low power in 1.0, and no link in 3.1. */
static const struct baset1_chip_register tc812_registers[] = {
	DP83_CLAUSE_22(MII_BMCR, .value = BMCR_SPEED100 | BMCR_FULLDPLX,
		       .read = read_bmcr, .write = write_bmcr),
	DP83_CLAUSE_22(TC812_RX_ERRORS, .read_only = true, .read = tc812_read_errors),
	DP83_CLAUSE_22(TC812_IRQ, .value = TC812_IRQ_LPS,
		       .read = tc812_read_irq, .write = write_clause_22),
	DP83_CLAUSE_22(TC812_ABORT, .read = read_clause_22, .write = tc812_write_tc10),
	DP83_CLAUSE_22(DP83_TDR, .read = tc812_read_tdr, .write = write_tdr),
	DP83_CLAUSE_22(DP83_RESET, .write = write_reset),
	{ MDIO_MMD_PMAPMD, MDIO_CTRL1, .from_pcs = true,
	  .read = tc812_read_control, .write = tc812_write_control },
	{ MDIO_MMD_PMAPMD, MDIO_STAT1, .from_pcs = true, .read = tc812_read_link },
	CHIP_STANDARD(MDIO_MMD_PMAPMD, BASET1_PMA_100_TEST, 0),
	{ MDIO_MMD_VEND2, TC812_RECEIVERS, .read_only = true, .read = tc812_read_receivers },
	{ MDIO_MMD_VEND2, TC812_FROM_PIN, .value = TC812_FROM_PIN_WUP, .write = tc812_write_tc10 },
	{ MDIO_MMD_VEND2, TC812_TIMERS, .write = tc812_write_tc10 },
	{ MDIO_MMD_VEND2, TC812_LPS_RECEIVED, TC812_LPS_SENT,
	  .read_only = true, .read = tc812_read_lps },
	{ MDIO_MMD_VEND2, TC812_TO_PIN, .value = TC812_TO_PIN_WUR | TC812_TO_PIN_WUP,
	  .write = tc812_write_tc10 },
	{ MDIO_MMD_VEND2, DP83_POWER_CONFIG, .write = tc812_write_config },
	{ MDIO_MMD_VEND2, DP83_POWER_COMMAND, .write = tc812_write_command },
	{ MDIO_MMD_VEND2, TC812_POWER_STATE, .read_only = true, .read = tc812_read_power },
	{ MDIO_MMD_VEND2, TC812_TDR_RESULT, .read_only = true, .read = tc812_read_tdr_result },
	{ MDIO_MMD_VEND2, TC812_FORCE, .write = tc812_write_force },
	{ MDIO_MMD_VEND2, TC812_LOSSES, .read_only = true, .read = read_losses },
	DP83_SHARED_REGISTERS,
};

const struct baset1_part baset1_part_dp83tc812 = {
	.name			= "dp83tc812",
	.id			= 0x2000a271,
	.rates			= BASET1_RATE_66_MBD,
	.devices		= MDIO_DEVS_PMAPMD | MDIO_DEVS_PCS | MDIO_DEVS_VEND2,
	.interface		= PHY_INTERFACE_MODE_RGMII_ID,
	CHIP_REGISTERS(tc812_registers),
	.state_size		= sizeof(struct dp83),
	.reset			= tc812_reset,
	.link_changed		= dp83_link_changed,
	.tc10_event		= tc812_tc10_event,
	.interrupt_pending	= dp83_interrupt_pending,
};
