/* SPDX-License-Identifier: GPL-2.0 */
/* The interface between a port and a PHY type.
 *
 * A type lives in a folder of its own, with a Kconfig switch and a type.mk that lists its
 * objects. It defines one struct baset1_type, which types.c lists. The port calls the type
 * through that descriptor and lends it opaque storage for its state.
 */
#ifndef BASET1_LINE_TYPE_H
#define BASET1_LINE_TYPE_H

#include <linux/baset1/reason.h>

#include "base.h"

struct baset1_port;
struct baset1_register;
struct baset1_register_ops;
struct baset1_skip_ops;

/**
 * struct baset1_stage - a state machine that owns the line for a while
 * @start: initializes the port's stage_state, at the port's present time
 * @transmit: gives one run, as baset1_port_transmit() does, or returns false
 *	because the stage is over
 * @receive: may consume @run. The port replaces a run whose symbol period the
 *	stage does not use with silence.
 * @diagnose: what prevents a link now, or what is ending a link that is up.
 *	A stage that never ends needs none.
 * @substate: optional; names the state that sent @run, for a stage whose states
 *	change too often to be shown as the port's state_name
 * @skip: optional; lets line time pass without symbols while the stage is steady
 */
struct baset1_stage {
	void (*start)(struct baset1_port *port);
	bool (*transmit)(struct baset1_port *port, struct baset1_run *run, u64 until);
	void (*receive)(struct baset1_port *port, struct baset1_run *run);
	enum baset1_reason (*diagnose)(const struct baset1_port *port);
	const char *(*substate)(const struct baset1_port *port, const struct baset1_run *run);
	const struct baset1_skip_ops *skip;
};

/* The least and the most line time that an octet spends in a sublayer, in ticks (Clause 90). */
struct baset1_delay {
	u32 min;
	u32 max;
};

/**
 * struct baset1_type - a PHY type
 * @name: the type's name in the standard
 * @speed: in Mb/s; the highest, if the type has several
 * @slow_speed: the speed of an asymmetric type's slow direction, or 0 for a symmetric type.
 *	A port that can run an asymmetric type runs no other.
 * @rates: what the type needs of the AFE: %BASET1_RATE_750_MBD and the like
 * @ability: the type's bit in a base page, or 0 if Clause 98 cannot negotiate it
 * @link_mode: ethtool's bit for a symmetric type
 * @codes: a bit for each code in 1.2100 that selects the type, as 1.18 has them. The highest
 *	code is for @speed, and each lower one for half the speed of the next.
 * @speed_select: the type's bits in 1.0
 * @speed_ability: the type's bit in 1.4
 * @registers: the type's own registers
 * @groups: the groups of shared registers that the type has, such as %BASET1_GROUP_OAM
 * @pma_control: the address of the PMA's control register, which its status register follows
 * @pcs_control: the address of the PCS's control register, which its status registers follow
 * @training_register: the address of what training tells the link partner, or 0
 * @test_register: the address of the register whose bits 15:13 select a test mode
 * @test_modes: a bit for each test mode that is not reserved, 0 included
 * @clock_test_mode: the test mode that is a normal link, or 0
 * @fec_symbols: how many RS symbols of a frame the FEC can correct, or 0 if there is no FEC
 * @reserved_modes: the message that refuses a reserved test mode
 * @no_oam: the message that refuses OAM, for a type that has none
 * @has_eee: the type has low power idle
 * @has_energy_detect: the type can power down while the line is silent
 * @has_pma_loopback: the type can decode its own echo from an open line
 * @slave_corrects_polarity: only the slave sees a reversed pair, which it corrects for both
 * @soft_pcs_only: @codes mean another type on a chip
 * @symbol_ticks: the symbol period
 * @fast_symbol_ticks: a shorter symbol period that the type also uses, or 0
 * @octet_ticks: the time of one octet at the MAC, or 0 if octets come in bursts
 * @tx_delay: from the MAC's giving the octet after the SFD to its time at the connector
 * @rx_delay: from that octet's time at the connector until the PCS can give it to the MAC
 * @init: optional; fills the type's tables, once
 * @tx_speed: optional; the port's transmit speed in Mb/s, if it is not always @speed
 * @rx_speed: optional; the port's receive speed in Mb/s, if it is not always @speed
 * @sqi: the signal quality index for the port's mean square error
 * @handshake: optional; ends when a partner has answered. Clause 98 replaces it.
 *	A forced type without a handshake trains for as long as @phy goes on.
 * @phy: sets the link status, and ends when a link that was up fails
 * @test: runs a test mode or a loopback instead of @handshake and @phy. It ends
 *	only if it needs a signal from the line and loses it.
 * @wake_up_pulse: sends TC10's WUP for as long as it runs, and needs only start and transmit.
 *	NULL if the type has no TC10.
 * @register_ops: optional; the behaviour of @registers in the soft PCS
 *
 * The members before @symbol_ticks describe the type to modules that have no line code. They
 * come from the macro in the type's description.h.
 */
struct baset1_type {
	const char *name;
	u32 speed;
	u32 slow_speed;
	u32 rates;
	u64 ability;
	u8 link_mode;
	u16 codes;
	u16 speed_select;
	u16 speed_ability;
	const struct baset1_register *registers;
	u8 groups;
	u16 pma_control;
	u16 pcs_control;
	u16 training_register;
	u16 test_register;
	u8 test_modes;
	u8 clock_test_mode;
	u8 fec_symbols;
	const char *reserved_modes;
	const char *no_oam;
	bool has_eee;
	bool has_energy_detect;
	bool has_pma_loopback;
	bool slave_corrects_polarity;
	bool soft_pcs_only;

	u32 symbol_ticks;
	u32 fast_symbol_ticks;
	u32 octet_ticks;
	struct baset1_delay tx_delay;
	struct baset1_delay rx_delay;
	void (*init)(void);
	u32 (*tx_speed)(const struct baset1_port *port);
	u32 (*rx_speed)(const struct baset1_port *port);
	unsigned int (*sqi)(const struct baset1_port *port);
	const struct baset1_stage *handshake;
	const struct baset1_stage *phy;
	const struct baset1_stage *test;
	const struct baset1_stage *wake_up_pulse;
	const struct baset1_register_ops *register_ops;
};

static inline bool baset1_type_is_asymmetric(const struct baset1_type *type)
{
	return type->slow_speed;
}

/* Whether a test mode sends a pattern in place of a link. */
static inline bool baset1_is_test_pattern(const struct baset1_type *type, unsigned int mode)
{
	return mode && mode != type->clock_test_mode;
}

/* The types that are built, fastest first. NULL ends the list. */
extern const struct baset1_type *const baset1_types[];

/* Each exists only if its type is built, so shared code uses baset1_types[] instead. */
extern const struct baset1_type baset1_multigbase_a;
extern const struct baset1_type baset1_1000base_t1;
extern const struct baset1_type baset1_100base_t1;

#endif /* BASET1_LINE_TYPE_H */
