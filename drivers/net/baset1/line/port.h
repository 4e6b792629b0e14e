/* SPDX-License-Identifier: GPL-2.0 */
/* One end of a link: finds a partner, starts a PHY type, and starts over when
 * the link fails.
 *
 * Software sees the line late, so the transmitter works ahead of the receiver.
 * Timers run on the transmitter's time, and what was received acts at the first
 * transmit position that is not yet committed.
 */
#ifndef BASET1_LINE_PORT_H
#define BASET1_LINE_PORT_H

#include "1000base-t1/phy-control.h"
#include "1000base-t1/sync.h"
#include "mac.h"
#include "status.h"

struct baset1_port;

/**
 * struct baset1_stage - a machine that owns the line for a while
 * @start: at the port's present time
 * @transmit: gives one run, as baset1_port_transmit() does, or returns false
 *	because the stage is over
 * @receive: may consume @run
 */
struct baset1_stage {
	void (*start)(struct baset1_port *port);
	bool (*transmit)(struct baset1_port *port, struct baset1_run *run, u64 until);
	void (*receive)(struct baset1_port *port, struct baset1_run *run);
};

/**
 * struct baset1_type - a PHY type
 * @symbol_ticks: its symbol period
 * @octet_ticks: the time of one octet at the MAC
 * @handshake: ends when a partner has answered
 * @phy: sets the link status, and ends when a link that was up fails
 */
struct baset1_type {
	u32 symbol_ticks;
	u32 octet_ticks;
	const struct baset1_stage *handshake;
	const struct baset1_stage *phy;
};

extern const struct baset1_type baset1_1000base_t1;

/* Figure 97-25. Its states from TX_SEND_S to PAUSE are the handshake. */
enum baset1_port_state {
	BASET1_PORT_OFF,
	BASET1_PORT_TRANSMIT_DISABLE,
	BASET1_PORT_HANDSHAKE,
	BASET1_PORT_LINK_GOOD_CHECK,
	BASET1_PORT_LINK_GOOD,
};

/**
 * struct baset1_port - one end of a link
 * @mac: the client's frames pass through it
 * @type: the PHY type
 * @config: as it was given at the start
 * @status: for the client to read
 * @counters: likewise
 * @state: likewise
 * @now: the first transmit position that is not committed
 * @entered: when this state began; nothing earlier on the line concerns it
 * @random: a generator of scrambler states
 * @t1000_sync: the stage that runs
 * @t1000: the stage that runs
 */
struct baset1_port {
	struct baset1_mac mac;
	const struct baset1_type *type;
	struct baset1_config config;
	struct baset1_status status;
	struct baset1_counters counters;
	enum baset1_port_state state;
	u64 now;
	u64 entered;
	u32 random;
	union {
		struct t1000_sync t1000_sync;
		struct t1000_phy t1000;
	};
};

/* These three need no FPU section. A new port is off, at line time 0. */
void baset1_port_init(struct baset1_port *port, const struct baset1_type *type,
		      const struct baset1_mac_ops *ops, const struct baset1_impl *impl);
void baset1_port_start(struct baset1_port *port, const struct baset1_config *config);
void baset1_port_stop(struct baset1_port *port);

void baset1_port_transmit(struct baset1_port *port, struct baset1_run *run, u64 until);
void baset1_port_receive(struct baset1_port *port, const struct baset1_run *run);

/* For the stages. */
void baset1_port_silence(const struct baset1_port *port, struct baset1_run *run, u64 until);
u32 baset1_port_random(struct baset1_port *port, u32 max);

static inline void baset1_port_set_block_lock(struct baset1_port *port, bool block_lock)
{
	port->counters.block_lock_losses += port->status.block_lock && !block_lock;
	port->status.block_lock = block_lock;
}

#endif /* BASET1_LINE_PORT_H */
