/* SPDX-License-Identifier: GPL-2.0 */
/* The soft PCS: a port of the line code, behind Clause 45 registers on a private MDIO bus. */
#ifndef BASET1_PCS_H
#define BASET1_PCS_H

#include <linux/cleanup.h>
#include <linux/ktime.h>
#include <linux/phy.h>
#include <linux/rtmutex.h>

#include "board.h"
#include "compat-drivers.h"
#include "gmii.h"
#include "line/port.h"
#include "registers.h"

/**
 * struct baset1_cable_test - the cable test that runs, or else the last one
 * @running: the port is silent for the test
 * @quiet_at: the line time by which the partner will be silent too, if it ever is
 * @result: what the test found
 * @fault_cm: the distance to an open or a short
 * @ended: the boot time of the test's end
 * @outdated: the link has contradicted @result since
 * @echo: as the AFE gave it
 */
struct baset1_cable_test {
	bool running;
	u64 quiet_at;
	enum baset1_cable_result result;
	u32 fault_cm;
	ktime_t ended;
	bool outdated;
	struct baset1_echo echo;
};

/**
 * struct baset1_link - what link.c remembers in order to see changes
 * @state_name: the port's, at the last look
 * @status: the port's, at the last look
 * @to_partner: that status had a link, and not one in loopback
 * @last_unimpaired: the line time at which the link was last not impaired
 * @dead: the link is up, but has been impaired too long to have a carrier
 * @changed: the link or the carrier has changed, and the interrupt is yet to be raised
 */
struct baset1_link {
	const char *state_name;
	struct baset1_status status;
	bool to_partner;
	u64 last_unimpaired;
	bool dead;
	bool changed;
};

/**
 * struct baset1_pcs - one port
 * @afe: the front end
 * @netdev: the MAC, for the calls of gmii.h
 * @board: if the port is inside the model of a chip
 * @bus: has the register file at address 0, unless there is a @board
 * @map: the PHY types that the front end can run, and their registers
 * @reported_speed: what ethtool was last told; under RTNL
 * @paused_since: the jiffies from which a simulated line has stood still, or 0; only the AFE's
 *	thread writes it
 * @lock: guards all below, and is held for the length of a section. An AFE's real-time thread
 *	lends its priority to whoever else holds the lock.
 * @fpu_state: for the FPU section
 * @open: the interface is up, or the port is inside a chip
 * @held: the chip keeps the port off the line
 * @sent: a frame has left the MAC's queue in this section
 * @self_testing: the port is in loopback, whatever the registers say
 * @link: what is remembered of the link
 * @stats: counts the frames
 * @errors: counts the errors for the status and the self-test
 * @regs: the register file
 * @cable_test: as MMD 30 shows it
 * @port: the line code
 */
struct baset1_pcs {
	struct baset1_afe *afe;
	struct baset1_netdev *netdev;
	struct baset1_board *board;
	struct mii_bus *bus;
	struct baset1_register_map map;
	u32 reported_speed;
	unsigned long paused_since;

	struct rt_mutex lock;
	struct baset1_fpu_state fpu_state;
	bool open;
	bool held;
	bool sent;
	bool self_testing;
	struct baset1_link link;
	struct baset1_frame_stats stats;
	struct baset1_link_errors errors;
	struct baset1_regs regs;
	struct baset1_cable_test cable_test;
	struct baset1_port port;
};

DEFINE_GUARD(baset1_pcs, struct baset1_pcs *, rt_mutex_lock(&_T->lock), rt_mutex_unlock(&_T->lock))

struct net_device;

/* The port's fastest type. An asymmetric type is a port's only one. */
static inline const struct baset1_type *baset1_first_type(const struct baset1_pcs *pcs)
{
	return pcs->map.types[0];
}

static inline const struct baset1_type *baset1_present_type(const struct baset1_pcs *pcs)
{
	return pcs->map.types[baset1_present_index(pcs)];
}

/* engine.c */
int baset1_engine_init(struct baset1_pcs *pcs, const struct baset1_impl *impl);
void baset1_engine_restart(struct baset1_pcs *pcs);
void baset1_restart_for_user(struct baset1_pcs *pcs);

/* link.c */
void baset1_watch_link(struct baset1_pcs *pcs, u64 time);
void baset1_report_link(struct baset1_pcs *pcs);
void baset1_irq_raise(struct baset1_pcs *pcs, u16 events);
bool baset1_link_is_impaired(const struct baset1_pcs *pcs);
enum baset1_reason baset1_carrier_reason(const struct baset1_pcs *pcs);
bool baset1_is_stalled(const struct baset1_pcs *pcs);

/* cable-test.c */
bool baset1_cable_test_start(struct baset1_pcs *pcs);
bool baset1_cable_test_wants_echo(const struct baset1_pcs *pcs);
void baset1_cable_test_note_link(struct baset1_pcs *pcs, bool link);
bool baset1_cable_test_failed(const struct baset1_pcs *pcs);

/* ethtool-link.c */
int baset1_modify_pma(struct net_device *netdev, u16 address, u16 mask, u16 set);
bool baset1_advertises_oam(const struct baset1_pcs *pcs, const struct baset1_type *type);

#endif /* BASET1_PCS_H */
