/* SPDX-License-Identifier: GPL-2.0 */
/* The soft PCS: a port of the line code, behind Clause 45 registers on a private MDIO bus. */
#ifndef BASET1_PCS_H
#define BASET1_PCS_H

#include <linux/cleanup.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/phy.h>
#include <linux/rtmutex.h>

#include "board.h"
#include "compat-drivers.h"
#include "events.h"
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
 * @carrier: the link is up, and is neither dead nor the self-test's
 * @sleep_losses: how many of the port's link losses were to sleep
 * @changed: the link or the carrier has changed, and the interrupt is yet to be raised
 */
struct baset1_link {
	const char *state_name;
	struct baset1_status status;
	bool to_partner;
	u64 last_unimpaired;
	bool dead;
	bool carrier;
	u64 sleep_losses;
	bool changed;
};

/**
 * struct baset1_sleep - what tc10.c keeps beside the port's TC10 machine
 * @queue: the requests that are yet to be served; the port has been given the first
 * @queued: how many there are
 * @rejected: 30.49.15
 * @deferred: the request to make once a test is over, or the front end is back
 * @state: the machine's, at the last look
 * @rx_lps: the port's count, at the last look
 * @sleeps: the port's count, at the last look
 * @failures: the port's count, at the last look
 * @wake_ups: the port's count, at the last look
 * @irqs: the bits of 30.17 that are yet to be raised
 */
struct baset1_sleep {
	u8 queue[BASET1_TC10_QUEUE + 1];
	u8 queued;
	bool rejected;
	enum baset1_tc10_request deferred;
	enum baset1_tc10_state state;
	u64 rx_lps;
	u64 sleeps;
	u64 failures;
	u64 wake_ups;
	u16 irqs;
};

/**
 * struct baset1_wake - where a port's wake-ups go
 * @node: in the list of all ports, which has its own lock
 * @work: forwards a wake-up from the line
 * @group: 30.53; also read without the port's lock
 * @hold_off_until: the line time until which the partner counts as just woken
 * @endings: the port's link losses and sleeps when it woke the partner
 * @netdev: the interface, while Wake-on-LAN is on; a change needs the list's lock too
 */
struct baset1_wake {
	struct list_head node;
	struct work_struct work;
	u16 group;
	u64 hold_off_until;
	u64 endings;
	struct net_device *netdev;
};

/**
 * struct baset1_burst - errors that are yet to be reported; both counts are 0 if there are none
 * @first: the line time at which the run with the first error began
 * @last: the line time at which the run with the last error ended
 * @corrected: RS frames that the FEC repaired
 * @lost: errors that nothing repaired
 */
struct baset1_burst {
	u64 first;
	u64 last;
	u32 corrected;
	u32 lost;
};

#define BASET1_EVENT_QUEUE	256

/**
 * struct baset1_events - what events.c has last seen of a link, and what it has yet to deliver
 * @corrected: the port's count of corrected RS frames; it wraps
 * @lost: baset1_uncorrected_errors(); it wraps
 * @burst: the errors that go on
 * @carrier_changed: the line time of the last event of the link
 * @mse: the mean square error
 * @sqi: the index for @mse, or U8_MAX on a new link
 * @oam_health: the partner's, or U8_MAX on a new link
 * @oam_frames: the port's count
 * @oam_messages: the port's count of those received
 * @overflow: counts the events that have found no room
 * @work: calls the chain
 * @queue: @work takes from it without the port's lock
 */
struct baset1_events {
	u32 corrected;
	u32 lost;
	struct baset1_burst burst;
	u64 carrier_changed;
	u32 mse;
	u8 sqi;
	u8 oam_health;
	u64 oam_frames;
	u64 oam_messages;
	struct baset1_event overflow;
	struct work_struct work;

	DECLARE_KFIFO(queue, struct baset1_event, BASET1_EVENT_QUEUE);
};

/**
 * struct baset1_pcs - one port
 * @chain: gets the port's events
 * @afe: the front end
 * @netdev: the MAC, for the calls of gmii.h
 * @board: if the port is inside the model of a chip
 * @bus: has the register file at address 0, unless there is a @board
 * @map: the PHY types that the front end can run, and their registers
 * @reported_speed: what ethtool was last told; under RTNL
 * @paused_since: the jiffies from which a simulated line has stood still, or 0; only the AFE's
 *	thread writes it
 * @live: the port is neither being created nor being destroyed, so its AFE may run it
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
 * @sleep: TC10's requests and interrupts
 * @wake: the wake group and Wake-on-LAN
 * @events: the source of @chain
 * @port: the line code
 */
struct baset1_pcs {
	struct blocking_notifier_head chain;
	struct baset1_afe *afe;
	struct baset1_netdev *netdev;
	struct baset1_board *board;
	struct mii_bus *bus;
	struct baset1_register_map map;
	u32 reported_speed;
	unsigned long paused_since;
	bool live;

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
	struct baset1_sleep sleep;
	struct baset1_wake wake;
	struct baset1_events events;
	struct baset1_port port;
};

DEFINE_GUARD(baset1_pcs, struct baset1_pcs *, rt_mutex_lock(&_T->lock), rt_mutex_unlock(&_T->lock))

/* An idle simulation lets its line lag. Bring the line up to the present, and then take the lock,
 * so that the user's access sees the port as it is now and acts from now on.
 */
static inline void baset1_lock_now(struct baset1_pcs *pcs)
{
	if (pcs->afe->catch_up && READ_ONCE(pcs->live))
		pcs->afe->catch_up(pcs->afe);
	rt_mutex_lock(&pcs->lock);
}

DEFINE_GUARD(baset1_pcs_now, struct baset1_pcs *, baset1_lock_now(_T), rt_mutex_unlock(&_T->lock))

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
u64 baset1_pcs_timer(const struct baset1_pcs *pcs);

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

/* tc10.c */
bool baset1_has_tc10(const struct baset1_pcs *pcs);
bool baset1_sleep_is_agreed(const struct baset1_pcs *pcs);
void baset1_sleep_before_restart(struct baset1_pcs *pcs);
void baset1_sleep_after_restart(struct baset1_pcs *pcs);
void baset1_sleep_forward(struct baset1_pcs *pcs);
void baset1_watch_sleep(struct baset1_pcs *pcs, u64 time);
u16 baset1_sleep_value(const struct baset1_pcs *pcs, int address);
void baset1_sleep_write(struct baset1_pcs *pcs, int address, u16 value);

/* wake.c */
void baset1_wake_init(struct baset1_pcs *pcs);
void baset1_wake_add(struct baset1_pcs *pcs);
void baset1_wake_remove(struct baset1_pcs *pcs);
void baset1_wake_note(struct baset1_pcs *pcs);
void baset1_wake_follow_tc10(struct baset1_pcs *pcs);

/* events.c */
void baset1_events_init(struct baset1_pcs *pcs);
void baset1_event_add(struct baset1_pcs *pcs, u64 time, struct baset1_event *event);
u64 baset1_burst_end(const struct baset1_pcs *pcs);
void baset1_events_received(struct baset1_pcs *pcs, u64 time);
void baset1_events_note_link(struct baset1_pcs *pcs);
void baset1_events_note_carrier(struct baset1_pcs *pcs, u64 time);

/* ethtool-link.c */
int baset1_modify_pma(struct net_device *netdev, u16 address, u16 mask, u16 set);
bool baset1_advertises_oam(const struct baset1_pcs *pcs, const struct baset1_type *type);

#endif /* BASET1_PCS_H */
