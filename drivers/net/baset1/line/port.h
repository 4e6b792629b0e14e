/* SPDX-License-Identifier: GPL-2.0 */
/* A port is one end of a link. It finds a partner, by Clause 98 or by a forced type's own
 * handshake, starts the PHY, and starts over when the link fails.
 *
 * Software sees the line late, so the transmitter works ahead of the receiver. Timers run
 * on the transmitter's time, and what was received takes effect at the first transmit
 * position that is not yet committed.
 */
#ifndef BASET1_LINE_PORT_H
#define BASET1_LINE_PORT_H

#include "autoneg/arbitration.h"
#include "mac.h"
#include "oam.h"
#include "quality.h"
#include "status.h"
#include "tc10.h"
#include "type.h"

/* Room for the state of the largest stage. */
#define BASET1_STAGE_STATE_SIZE	15872

/* A signal counts as present for this long after it was last heard. LPI has shorter gaps. */
#define BASET1_SIGNAL_HOLD	BASET1_US(100)
/* A partner that has not noticed our restart may go on training for this long. */
#define BASET1_STALE_SIGNAL	BASET1_US(110000)

/* The states that Figures 97-25 and 98-7 share. The handshake stands for all states between
 * TRANSMIT DISABLE and the check of the link.
 */
enum baset1_port_state {
	BASET1_PORT_OFF,
	BASET1_PORT_TRANSMIT_DISABLE,
	BASET1_PORT_HANDSHAKE,
	BASET1_PORT_LINK_GOOD_CHECK,
	BASET1_PORT_LINK_GOOD,
	BASET1_PORT_TEST,
	/* TC10's SLEEP_SILENT and SLEEP. */
	BASET1_PORT_SLEEP,
	BASET1_PORT_WAKE_UP_PULSE,
};

/* What a port sends in its present state, in terms that all PHY types share. */
enum baset1_state_kind {
	BASET1_STATE_SILENT,
	BASET1_STATE_AUTONEG,
	BASET1_STATE_HANDSHAKE,
	BASET1_STATE_TRAINING,
	/* Idles, frames or LPI. */
	BASET1_STATE_DATA,
	/* A test pattern or a loopback. */
	BASET1_STATE_TEST,
};

/**
 * struct baset1_port - one end of a link
 * @mac: carries the client's frames
 * @oam: carries the client's OAM messages; reset when the link drops
 * @type: the PHY type, as forced or last negotiated
 * @role: master or slave, as forced or last negotiated
 * @config: the configuration given at the start, with its type filled in
 * @controls: settings that the client may write at any time
 * @status: the link's present status, for the client to read
 * @counters: event counters, for the client to read
 * @an: the results of Clause 98, for the client to read; the client writes its next page
 * @tc10: the state of sleep, for the client to read
 * @last_loss: why the last link ended
 * @state: the state of the port's own machine
 * @state_name: the name of a finer state than @state; the standard's, where it has one
 * @state_kind: what the port sends in that state
 * @stage: the stage that runs, or NULL
 * @last_failure: what ended the last attempt or link, for as long as that may still be true
 * @now: the first transmit position that is not committed
 * @entered: when @state began; symbols from before then are ignored
 * @heard: the line time up to which symbols have been received
 * @last_signal: when the line was last not silent, or 0
 * @mse: the AFE's mean square error at @last_signal
 * @mse_meter: averages the mean square error
 * @last_foreign: when the line last had a symbol period that the port does not use, or 0
 * @foreign_ticks: the symbol period at @last_foreign
 * @random: a generator of scrambler states
 * @history: what the PHY type keeps across restarts; zeroed when the type changes
 * @stage_state: private to @stage. Each stage's header has an accessor for it.
 */
struct baset1_port {
	struct baset1_mac mac;
	struct baset1_oam oam;
	const struct baset1_type *type;
	enum baset1_role role;
	struct baset1_config config;
	struct baset1_controls controls;
	struct baset1_status status;
	struct baset1_counters counters;
	struct baset1_an an;
	struct baset1_tc10 tc10;
	enum baset1_reason last_loss;
	enum baset1_port_state state;
	const char *state_name;
	enum baset1_state_kind state_kind;
	const struct baset1_stage *stage;
	enum baset1_reason last_failure;
	u64 now;
	u64 entered;
	u64 heard;
	u64 last_signal;
	u32 mse;
	struct baset1_mse_meter mse_meter;
	u64 last_foreign;
	u32 foreign_ticks;
	u32 random;
	u8 history[16] __aligned(8);
	u8 stage_state[BASET1_STAGE_STATE_SIZE] __aligned(8);
};

#define baset1_stage_state(type, port)	baset1_opaque(type, &(port)->stage_state[0])
#define BASET1_STAGE_STATE_FITS(type)	BASET1_OPAQUE_FITS(type, struct baset1_port, stage_state)

#define baset1_arbitration(port)	baset1_stage_state(struct baset1_arbitration, port)
BASET1_STAGE_STATE_FITS(struct baset1_arbitration);

/* baset1_port_init(), _start(), _stop() and _reason() need no FPU section. A new port is
 * off, at line time 0. A stopped port loses any link, and reports @why until it is started.
 */
void baset1_port_init(struct baset1_port *port, const struct baset1_type *type,
		      const struct baset1_mac_ops *ops, const struct baset1_impl *impl);
void baset1_port_start(struct baset1_port *port, const struct baset1_config *config);
void baset1_port_stop(struct baset1_port *port, enum baset1_reason why);
enum baset1_reason baset1_port_reason(const struct baset1_port *port);

void baset1_port_transmit(struct baset1_port *port, struct baset1_run *run, u64 until);
void baset1_port_receive(struct baset1_port *port, const struct baset1_run *run);

static inline bool baset1_port_sends_pattern(const struct baset1_port *port)
{
	const struct baset1_config *config = &port->config;

	return config->test_mode && config->test_mode != config->type->clock_test_mode;
}

/* Whether Clause 98 picks the type and the role. If so, negotiation is complete once there
 * is a link.
 */
static inline bool baset1_port_has_autoneg(const struct baset1_port *port)
{
	return port->config.autoneg && !port->config.loopback && !baset1_port_sends_pattern(port);
}

/* Whether pages are being exchanged, or soon will be: see %BASET1_AN_TURNAROUND. */
static inline bool baset1_port_negotiates(const struct baset1_port *port)
{
	return (port->state == BASET1_PORT_TRANSMIT_DISABLE ||
		port->state == BASET1_PORT_HANDSHAKE) && baset1_port_has_autoneg(port);
}

/* The port's speeds in Mb/s. Until a speed is agreed, these give the best that the port offers. */
u32 baset1_port_tx_speed(const struct baset1_port *port);
u32 baset1_port_rx_speed(const struct baset1_port *port);

/* The symbol period that the port now sends and listens for; the longer, if the type has two. */
static inline u32 baset1_port_symbol_ticks(const struct baset1_port *port)
{
	return baset1_port_negotiates(port) ? BASET1_DME_TICKS : port->type->symbol_ticks;
}

/* Whether @time, which is 0 for never, lies in the last @ticks that were received. */
static inline bool baset1_port_lately(const struct baset1_port *port, u64 time, u64 ticks)
{
	return time && port->heard - time < ticks;
}

static inline bool baset1_port_hears_signal(const struct baset1_port *port)
{
	return baset1_port_lately(port, port->last_signal, BASET1_SIGNAL_HOLD);
}

/* Helpers for the stages. */
void baset1_port_silence(const struct baset1_port *port, struct baset1_run *run, u64 until);
u32 baset1_port_random(struct baset1_port *port, u32 max);

static inline void baset1_port_show_state(struct baset1_port *port, const char *name,
					  enum baset1_state_kind kind)
{
	port->state_name = name;
	port->state_kind = kind;
}

static inline void baset1_port_set_block_lock(struct baset1_port *port, bool block_lock)
{
	port->counters.block_lock_losses += port->status.block_lock && !block_lock;
	port->status.block_lock = block_lock;
}

static inline bool baset1_port_has_eee(const struct baset1_port *port)
{
	return port->config.advertised.eee && port->status.partner.eee;
}

static inline bool baset1_port_has_oam(const struct baset1_port *port)
{
	return port->config.advertised.oam && port->status.partner.oam;
}

/* Whether @mse belongs to a signal that is on the line now. A loopback ignores the line,
 * and so does a port that is off.
 */
static inline bool baset1_port_measures_line(const struct baset1_port *port)
{
	return baset1_port_hears_signal(port) && !port->config.loopback &&
	       port->state != BASET1_PORT_OFF;
}

#endif /* BASET1_LINE_PORT_H */
