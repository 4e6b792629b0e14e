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
 */
struct baset1_stage {
	void (*start)(struct baset1_port *port);
	bool (*transmit)(struct baset1_port *port, struct baset1_run *run, u64 until);
	void (*receive)(struct baset1_port *port, struct baset1_run *run);
	enum baset1_reason (*diagnose)(const struct baset1_port *port);
	const char *(*substate)(const struct baset1_port *port, const struct baset1_run *run);
};

/**
 * struct baset1_type - a PHY type
 * @speed: in Mb/s; the highest, if the type has several
 * @ability: the type's bit in a base page, or 0 if Clause 98 cannot negotiate it
 * @clock_test_mode: the test mode that is a normal link, or 0
 * @symbol_ticks: the symbol period
 * @fast_symbol_ticks: a shorter symbol period that the type also uses, or 0
 * @octet_ticks: the time of one octet at the MAC, or 0 if octets come in bursts
 * @init: optional; fills the type's tables, once
 * @tx_speed: optional; the port's transmit speed in Mb/s, if it is not always @speed
 * @rx_speed: optional; the port's receive speed in Mb/s, if it is not always @speed
 * @sqi: the signal quality index for the port's mean square error
 * @handshake: optional; ends when a partner has answered. Clause 98 replaces it.
 *	A forced type without a handshake trains for as long as @phy goes on.
 * @phy: sets the link status, and ends when a link that was up fails
 * @test: runs a test mode or a loopback instead of @handshake and @phy. It ends
 *	only if it needs a signal from the line and loses it.
 */
struct baset1_type {
	u32 speed;
	u64 ability;
	u8 clock_test_mode;
	u32 symbol_ticks;
	u32 fast_symbol_ticks;
	u32 octet_ticks;
	void (*init)(void);
	u32 (*tx_speed)(const struct baset1_port *port);
	u32 (*rx_speed)(const struct baset1_port *port);
	unsigned int (*sqi)(const struct baset1_port *port);
	const struct baset1_stage *handshake;
	const struct baset1_stage *phy;
	const struct baset1_stage *test;
};

/* The types that are built, fastest first. NULL ends the list. */
extern const struct baset1_type *const baset1_types[];

/* Each exists only if its type is built, so shared code uses baset1_types[] instead. */
extern const struct baset1_type baset1_multigbase_a;
extern const struct baset1_type baset1_1000base_t1;
extern const struct baset1_type baset1_100base_t1;

#endif /* BASET1_LINE_TYPE_H */
