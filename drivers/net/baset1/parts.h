/* SPDX-License-Identifier: GPL-2.0 */
/* What is known of real PHY chips: their types, which of the standard's registers they have, and
 * where they keep what those registers would hold.
 *
 * A vendor's register is here only if a public source has it. The sources are mainline's driver
 * of each part, and the register maps in drivers/phy of Oryx Embedded's CycloneTCP; for TC10, also
 * TI's note SNLA411 and NXP's tja110x.c. No row has been tried on silicon.
 *
 * The table is static, because the modules that use it do not depend on each other. So only one
 * file of each module calls baset1_find_real_part().
 */
#ifndef BASET1_PARTS_H
#define BASET1_PARTS_H

#include <linux/baset1/mdio.h>
#include <linux/baset1/tc10.h>
#include <linux/kernel.h>
#include <linux/mii.h>

/* The standard's registers, in the groups that parts have or lack. */
#define BASET1_HAS_PMA_STATUS	BIT(0)	/* 1.1 */
#define BASET1_HAS_EXTABLE	BIT(1)	/* 1.11.11, with the right value */
#define BASET1_HAS_BT1		BIT(2)	/* 1.18 and 1.2100 */
#define BASET1_HAS_100_TEST	BIT(3)	/* 1.2102 */
#define BASET1_HAS_1000_PMA	BIT(4)	/* 1.2304 to 1.2308 */
#define BASET1_HAS_1000_PCS	BIT(5)	/* 3.2304 to 3.2306 */
#define BASET1_HAS_OAM		BIT(6)	/* 3.2308 to 3.2317 */
#define BASET1_HAS_AUTONEG	BIT(7)	/* Clause 98, from 7.512 on */

#define BASET1_HAS_BASICS	(BASET1_HAS_PMA_STATUS | BASET1_HAS_EXTABLE | BASET1_HAS_BT1)
#define BASET1_HAS_GIGABIT	(BASET1_HAS_1000_PMA | BASET1_HAS_1000_PCS | BASET1_HAS_OAM)

/* In place of an MMD: a Clause 22 register. */
#define BASET1_C22		0

/* Whether the standard leaves a register to the vendor. */
static inline bool baset1_is_vendors(int mmd, u16 address)
{
	if (mmd == BASET1_C22)
		return address > MII_ESTATUS;
	return mmd >= MDIO_MMD_VEND1 || address >= BIT(15);
}

/* Some bits of a register. A @mask of 0 means that the part has no such bits, or none known. */
struct baset1_bits {
	u8 mmd;
	u16 address;
	u16 mask;
};

/**
 * struct baset1_receiver_bits - the present state of a part's receiver, at one speed
 * @link: the chip has a link; may latch low
 * @local_ok: loc_rcvr_status is OK
 * @remote_ok: rem_rcvr_status is OK
 * @reversed: the pair's polarity is reversed
 * @read_clears: the register of @local_ok and @remote_ok also has a latch or a count
 */
struct baset1_receiver_bits {
	struct baset1_bits link;
	struct baset1_bits local_ok;
	struct baset1_bits remote_ok;
	struct baset1_bits reversed;
	bool read_clears;
};

/**
 * struct baset1_cable_bits - where a part leaves the result of its last cable test
 * @state: optional; holds @done once a test has given a result
 * @done: that value
 * @result: a code of up to four bits
 * @good: a bit for each code that means no fault
 * @open: a bit for each code that means an open pair
 * @shorted: a bit for each code that means a shorted pair
 * @metres: optional; the distance to the fault, or all ones if that is unknown
 */
struct baset1_cable_bits {
	struct baset1_bits state;
	u16 done;
	struct baset1_bits result;
	u16 good;
	u16 open;
	u16 shorted;
	struct baset1_bits metres;
};

/**
 * struct baset1_clause_22_bits - the settings of a part that has none of the standard's registers
 * @master: the role
 * @test_mode: the number of a test mode of Clause 96
 * @unlock: optional; must be set before a setting is written
 * @power_mode: optional; must be @normal_power for a test mode
 * @normal_power: that value
 * @automatic: optional; lets the part set @link_control by itself
 * @link_control: optional; must be clear during a test mode
 */
struct baset1_clause_22_bits {
	struct baset1_bits master;
	struct baset1_bits test_mode;
	struct baset1_bits unlock;
	struct baset1_bits power_mode;
	u16 normal_power;
	struct baset1_bits automatic;
	struct baset1_bits link_control;
};

/**
 * struct baset1_tc10_bits - a part's TC10 sleep and wake-up
 * @disable: turns TC10 off
 * @refuse: decides whether the part follows its partner's request for sleep
 * @refusing: the value of @refuse with which it does not
 * @needs: optional; bits that must all be set for the part to keep to TC10
 * @state: the state of the machine
 * @states: the value of @state for each &enum baset1_tc10_state, or 0 if it has none of its own
 * @command: takes the commands below
 * @go_to_sleep: the command that starts a negotiation
 * @leave_sleep: the command that ends the part's own sleep
 * @wake: wakes the partner
 * @force: with all these bits set, the part sleeps with no negotiation
 */
struct baset1_tc10_bits {
	struct baset1_bits disable;
	struct baset1_bits refuse;
	bool refusing;
	struct baset1_bits needs[2];
	struct baset1_bits state;
	u8 states[BASET1_TC10_SLEEP + 1];
	struct baset1_bits command;
	u16 go_to_sleep;
	u16 leave_sleep;
	struct baset1_bits wake;
	struct baset1_bits force;
};

/* What a value of @bits->state means. A part in standby is not asleep by TC10. */
static inline enum baset1_tc10_state baset1_part_tc10_state(const struct baset1_tc10_bits *bits,
							    u16 code)
{
	for (size_t state = 0; code && state < ARRAY_SIZE(bits->states); state++)
		if (bits->states[state] == code)
			return state;
	return BASET1_TC10_NORMAL;
}

/**
 * struct baset1_real_part - a real PHY chip
 * @id: the PHY identifier, whose revision does not count
 * @name: the part number
 * @types: the part's PHY types, as 1.18 should have them
 * @has: the standard's registers that a driver uses or that a register map lists
 * @assumed: those that the part is only assumed to have
 * @reset_without_link: mainline's driver resets the part at each poll that finds no link
 * @clause_22: set for a part that has only Clause 22 registers
 * @receiver_100: optional; the receiver at 100 Mb/s
 * @receiver_1000: optional; what the vendor's registers add to the standard's at 1000 Mb/s
 * @cable: optional; the last cable test
 * @tc10: optional; sleep and wake-up
 */
struct baset1_real_part {
	u32 id;
	const char *name;
	u16 types;
	u16 has;
	u16 assumed;
	bool reset_without_link;
	const struct baset1_clause_22_bits *clause_22;
	const struct baset1_receiver_bits *receiver_100;
	const struct baset1_receiver_bits *receiver_1000;
	const struct baset1_cable_bits *cable;
	const struct baset1_tc10_bits *tc10;
};

/* Whether the part has all of @registers, or is assumed to. */
static inline bool baset1_real_part_has(const struct baset1_real_part *part, u16 registers)
{
	return ((part->has | part->assumed) & registers) == registers;
}

static const struct baset1_receiver_bits dp83tc812_receiver = {
	.link		= { 31, 0x133, BIT(12) },
	.local_ok	= { 31, 0x133, BIT(1) },
	.remote_ok	= { 31, 0x133, BIT(0) },
};

static const struct baset1_cable_bits dp83tc812_cable = {
	.state		= { BASET1_C22, 30, GENMASK(1, 0) }, .done = 2,
	.result		= { 31, 0x310, GENMASK(7, 6) },
	.good		= BIT(0) | BIT(1), .open = BIT(3), .shorted = BIT(2),
	.metres		= { 31, 0x310, GENMASK(5, 0) },
};

/* The command for sleep is assumed to be the DP83TC811's. */
static const struct baset1_tc10_bits dp83tc812_tc10 = {
	.disable	= { 31, 0x18b, BIT(8) },
	.refuse		= { BASET1_C22, 27, BIT(0) }, .refusing = true,
	.state		= { 31, 0x18e, GENMASK(6, 0) },
	.states		= {
		[BASET1_TC10_SLEEP_ACK]		= BIT(3),
		[BASET1_TC10_SLEEP_REQUEST]	= BIT(4),
		[BASET1_TC10_SLEEP_SILENT]	= BIT(6),
		[BASET1_TC10_SLEEP_FAIL]	= BIT(5),
		[BASET1_TC10_SLEEP]		= BIT(0),
	},
	.command	= { 31, 0x18c, GENMASK(8, 0) }, .go_to_sleep = 2, .leave_sleep = 1,
	.wake		= { 31, 0x18c, BIT(7) },
	.force		= { 31, 0x444, GENMASK(3, 2) },
};

static const struct baset1_receiver_bits dp83tg720_receiver = {
	.link		= { BASET1_C22, 16, BIT(0) },
	.local_ok	= { 31, 0x180, BIT(1) },
	.remote_ok	= { 31, 0x180, BIT(0) },
};

static const struct baset1_cable_bits dp83tg720_cable = {
	.state		= { BASET1_C22, 30, GENMASK(1, 0) }, .done = 2,
	.result		= { 31, 0x30f, GENMASK(7, 4) },
	.good		= BIT(7), .open = BIT(6), .shorted = BIT(3),
	.metres		= { 31, 0x30f, GENMASK(13, 8) },
};

static const struct baset1_receiver_bits mv88q2_receiver_100 = {
	.link		= { 3, 0x8109, BIT(2) },
	.local_ok	= { 3, 0x8108, BIT(12) },
	.remote_ok	= { 3, 0x8108, BIT(13) },
	.reversed	= { 3, 0x8109, BIT(1) },
	.read_clears	= true,
};

static const struct baset1_receiver_bits mv88q2_receiver_1000 = {
	.link		= { 3, 2305, BIT(2) },
	.local_ok	= { 7, 0x8001, BIT(12) },
	.remote_ok	= { 7, 0x8001, BIT(13) },
};

static const struct baset1_cable_bits mv88q2220_cable = {
	.state		= { 3, 0xfedd, GENMASK(1, 0) }, .done = 1,
	.result		= { 3, 0xfedd, GENMASK(7, 4) },
	.good		= BIT(7), .open = BIT(14), .shorted = BIT(3),
	.metres		= { 3, 0xfedd, GENMASK(15, 8) },
};

static const struct baset1_clause_22_bits tja1100_settings = {
	.master		= { BASET1_C22, 18, BIT(15) },
	.test_mode	= { BASET1_C22, 17, GENMASK(8, 6) },
	.unlock		= { BASET1_C22, 17, BIT(2) },
	.power_mode	= { BASET1_C22, 17, GENMASK(14, 11) }, .normal_power = 3,
	.automatic	= { BASET1_C22, 18, BIT(14) },
	.link_control	= { BASET1_C22, 17, BIT(15) },
};

static const struct baset1_clause_22_bits tja1101_settings = {
	.master		= { BASET1_C22, 18, BIT(15) },
	.test_mode	= { BASET1_C22, 17, GENMASK(8, 6) },
	.unlock		= { BASET1_C22, 17, BIT(2) },
	.power_mode	= { BASET1_C22, 17, GENMASK(14, 11) }, .normal_power = 3,
	.automatic	= { BASET1_C22, 27, BIT(15) },
	.link_control	= { BASET1_C22, 17, BIT(15) },
};

/* The part needs to wake from the line (18.11), to wait for its partner's LPS (18.6), and the
 * timers of 8 ms (18.4) and 16 ms (19.1:0).
 */
static const struct baset1_tc10_bits tja1101_tc10 = {
	.disable	= { BASET1_C22, 18, BIT(5) },
	.refuse		= { BASET1_C22, 18, BIT(0) }, .refusing = false,
	.needs		= {
		{ BASET1_C22, 18, BIT(11) | BIT(6) | BIT(4) },
		{ BASET1_C22, 19, GENMASK(1, 0) },
	},
	.state		= { BASET1_C22, 17, GENMASK(14, 11) },
	.states		= {
		[BASET1_TC10_SLEEP_REQUEST]	= 11,
		[BASET1_TC10_SLEEP_SILENT]	= 9,
		[BASET1_TC10_SLEEP]		= 10,
	},
	.command	= { BASET1_C22, 17, GENMASK(14, 11) }, .go_to_sleep = 11, .leave_sleep = 12,
	.wake		= { BASET1_C22, 17, BIT(0) },
	.force		= { BASET1_C22, 28, GENMASK(1, 0) },
};

static const struct baset1_receiver_bits tja110x_receiver = {
	.link		= { BASET1_C22, 23, BIT(15) },
	.local_ok	= { BASET1_C22, 23, BIT(12) },
	.remote_ok	= { BASET1_C22, 23, BIT(11) },
	.reversed	= { BASET1_C22, 25, BIT(6) },
};

/* A good cable looks like one that has not been tested. */
static const struct baset1_cable_bits tja110x_cable = {
	.result		= { BASET1_C22, 25, GENMASK(8, 7) },
	.open		= BIT(1), .shorted = BIT(2),
};

static const struct baset1_clause_22_bits lan87xx_settings = {
	.master		= { BASET1_C22, 9, BIT(11) },
	.test_mode	= { BASET1_C22, 9, GENMASK(15, 13) },
};

static const struct baset1_receiver_bits lan87xx_receiver = {
	.link		= { BASET1_C22, 17, BIT(0) },
	.local_ok	= { BASET1_C22, 10, BIT(13) },
	.remote_ok	= { BASET1_C22, 10, BIT(12) },
	.read_clears	= true,
};

static const struct baset1_clause_22_bits rtl9000a_settings = {
	.master		= { BASET1_C22, 9, BIT(11) },
};

static const struct baset1_receiver_bits clause_22_receiver = {
	.link		= { BASET1_C22, 1, BIT(2) },
};

#define T100		BASET1_PMA_BT1_100_ABLE
#define T1000		BASET1_PMA_BT1_1000_ABLE
/* Only the DP83TC812's register map is known. TI's one driver serves the whole family. */
#define DP83TC81X	T100, 0, BASET1_HAS_BASICS | BASET1_HAS_100_TEST, .cable = &dp83tc812_cable
#define TJA110X		T100, .receiver_100 = &tja110x_receiver, .cable = &tja110x_cable
#define MV88Q2		.receiver_100 = &mv88q2_receiver_100, .receiver_1000 = &mv88q2_receiver_1000
#define BOTH_ASSUMED	(BASET1_HAS_100_TEST | BASET1_HAS_GIGABIT)

static const struct baset1_real_part baset1_real_parts[] = {
	/* The BCM89881 and BCM89883 differ only in the revision. */
	{ 0xae025032, "BCM8988x", T100 | T1000, BASET1_HAS_BASICS,
	  BOTH_ASSUMED | BASET1_HAS_AUTONEG },

	{ 0x002b0980, "88Q2110", T100 | T1000,
	  BASET1_HAS_BT1 | BASET1_HAS_100_TEST | BASET1_HAS_GIGABIT | BASET1_HAS_AUTONEG,
	  MV88Q2 },
	{ 0x002b0b20, "88Q2220", T100 | T1000, BASET1_HAS_BT1 | BASET1_HAS_AUTONEG,
	  BOTH_ASSUMED, MV88Q2, .cable = &mv88q2220_cable },

	{ 0x0007c150, "LAN87xx", T100, .clause_22 = &lan87xx_settings,
	  .receiver_100 = &lan87xx_receiver },
	{ 0x0007c1f0, "LAN887x", T100 | T1000, BASET1_HAS_BASICS | BASET1_HAS_AUTONEG,
	  BOTH_ASSUMED },

	{ 0x0180dc40, "TJA1100", TJA110X, .clause_22 = &tja1100_settings },
	{ 0x0180dd00, "TJA1101", TJA110X, .clause_22 = &tja1101_settings, .tc10 = &tja1101_tc10 },
	{ 0x0180dc80, "TJA1102", TJA110X, .clause_22 = &tja1101_settings, .tc10 = &tja1101_tc10 },
	{ 0x0180dc90, "TJA1102S", TJA110X, .clause_22 = &tja1101_settings, .tc10 = &tja1101_tc10 },
	{ 0x001bb010, "TJA1103", T100, BASET1_HAS_BASICS, BASET1_HAS_100_TEST },
	{ 0x001bb031, "TJA1120", T1000, BASET1_HAS_BASICS, BASET1_HAS_GIGABIT },

	{ 0x001ccb00, "RTL9000A", T100, .clause_22 = &rtl9000a_settings,
	  .receiver_100 = &clause_22_receiver },

	{ 0x2000a253, "DP83TC811", T100,
	  BASET1_HAS_EXTABLE | BASET1_HAS_BT1 | BASET1_HAS_100_TEST,
	  .receiver_100 = &clause_22_receiver },
	{ 0x2000a271, "DP83TC812", T100, BASET1_HAS_BASICS | BASET1_HAS_100_TEST,
	  .receiver_100 = &dp83tc812_receiver, .cable = &dp83tc812_cable, .tc10 = &dp83tc812_tc10 },
	{ 0x2000a211, "DP83TC813", DP83TC81X, .tc10 = &dp83tc812_tc10 },
	{ 0x2000a261, "DP83TC814", DP83TC81X },
	{ 0x2000a2e0, "DP83TC815", DP83TC81X },
	{ 0x2000a2b2, "DP83TC817", DP83TC81X },
	{ 0x2000a284, "DP83TG720", T1000,
	  BASET1_HAS_EXTABLE | BASET1_HAS_BT1 | BASET1_HAS_GIGABIT,
	  .reset_without_link = true, .receiver_1000 = &dp83tg720_receiver,
	  .cable = &dp83tg720_cable },
	{ 0x2000a290, "DP83TG721", T1000, 0,
	  BASET1_HAS_EXTABLE | BASET1_HAS_BT1 | BASET1_HAS_GIGABIT },
};

#undef T100
#undef T1000
#undef DP83TC81X
#undef TJA110X
#undef MV88Q2
#undef BOTH_ASSUMED

/* The row for a PHY identifier, or NULL. */
static inline const struct baset1_real_part *baset1_find_real_part(u32 id)
{
	for (size_t i = 0; i < ARRAY_SIZE(baset1_real_parts); i++)
		if (!((id ^ baset1_real_parts[i].id) & GENMASK(31, 4)))
			return &baset1_real_parts[i];
	return NULL;
}

#endif /* BASET1_PARTS_H */
