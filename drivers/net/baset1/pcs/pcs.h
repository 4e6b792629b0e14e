/* SPDX-License-Identifier: GPL-2.0 */
/* To Linux, the soft PCS is a MAC with a PHY chip on a private MDIO bus. */
#ifndef BASET1_PCS_H
#define BASET1_PCS_H

#include <linux/baset1/afe.h>
#include <linux/cleanup.h>
#include <linux/ethtool.h>
#include <linux/ktime.h>
#include <linux/netdevice.h>
#include <linux/phy.h>
#include <linux/ratelimit.h>
#include <linux/rtmutex.h>
#include <linux/skbuff.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "line/port.h"
#include "registers.h"
#include "stats.h"

#define BASET1_MAX_MTU		9000
#define BASET1_SELF_TESTS	3

/**
 * struct baset1_cable_test - the one that runs, or else the last
 * @running: the port is silent for it
 * @quiet_at: line time by which the partner will be too, if it ever is
 * @result: what it found
 * @fault_cm: and where
 * @ended: boot time of its end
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
 * struct baset1_link_log - keeps a link that flaps from flooding the log
 * @limit: of the changes that get a line each
 * @summary: tells of the rest
 * @flapping: @summary is due; under the PHY's lock
 * @untold: changes since the last line; likewise
 */
struct baset1_link_log {
	struct ratelimit_state limit;
	struct delayed_work summary;
	bool flapping;
	unsigned int untold;
};

/**
 * struct baset1_pcs - one port; the net_device's private data
 * @afe: its front end
 * @netdev: its interface
 * @bus: has the register file at address 0
 * @irq: the PHY's interrupt, or negative for none
 * @irq_work: delivers it
 * @link_log: tells of changes of link
 * @napi: drains @tx_done and @rx_queue
 * @tx_queue: frames that wait for the line
 * @tx_done: frames that the line has carried, to be counted and freed
 * @rx_queue: frames for the stack
 * @reported_speed: what ethtool was last told; under RTNL
 * @paused_since: jiffies from which a simulated line has stood still, or 0; the AFE's
 *	thread writes it
 * @lock: guards all below, and is held for the length of a section. An AFE's
 *	real-time thread lends its priority to whoever else holds it.
 * @fpu_state: for the FPU section
 * @open: the interface is up
 * @link_changed: phylib is yet to be told
 * @link_is_dead: the link is up, but has been impaired too long to have a carrier
 * @last_unimpaired: the line time at which it last was not
 * @sent: a frame left in this section
 * @self_testing: the port is in loopback, whatever the registers say
 * @self_test_frames: those of the test that have come back
 * @tx_skb: the frame that is leaving
 * @stats: counts the frames
 * @noted_state: the port's, as last traced
 * @noted_status: likewise
 * @regs: the register file
 * @cable_test: as MMD 30 shows it
 * @port: the line code
 */
struct baset1_pcs {
	struct baset1_afe *afe;
	struct net_device *netdev;
	struct mii_bus *bus;
	int irq;
	struct work_struct irq_work;
	struct baset1_link_log link_log;
	struct napi_struct napi;
	struct sk_buff_head tx_queue;
	struct sk_buff_head tx_done;
	struct sk_buff_head rx_queue;
	u32 reported_speed;
	unsigned long paused_since;

	struct rt_mutex lock;
	struct baset1_fpu_state fpu_state;
	bool open;
	bool link_changed;
	bool link_is_dead;
	u64 last_unimpaired;
	bool sent;
	bool self_testing;
	u32 self_test_frames;
	struct sk_buff *tx_skb;
	struct baset1_frame_stats stats;
	const char *noted_state;
	struct baset1_status noted_status;
	struct baset1_regs regs;
	struct baset1_cable_test cable_test;
	struct baset1_port port;
};

DEFINE_GUARD(baset1_pcs, struct baset1_pcs *, rt_mutex_lock(&_T->lock), rt_mutex_unlock(&_T->lock))

/* netdev.c */
int baset1_netdev_register(struct baset1_pcs *pcs);
int baset1_modify_phy(struct net_device *netdev, int mmd, u32 reg, u16 mask, u16 set);

/* link-log.c */
void baset1_link_log_init(struct baset1_pcs *pcs);
void baset1_link_log_change(struct net_device *netdev);

/* ethtool.c and ethtool-link.c */
extern const struct ethtool_ops baset1_ethtool_ops;
int baset1_get_link_ksettings(struct net_device *netdev, struct ethtool_link_ksettings *settings);
int baset1_set_link_ksettings(struct net_device *netdev,
			      const struct ethtool_link_ksettings *request);
int baset1_get_link_ext_state(struct net_device *netdev, struct ethtool_link_ext_state_info *info);
int baset1_get_eee(struct net_device *netdev, struct ethtool_keee *eee);
int baset1_set_eee(struct net_device *netdev, struct ethtool_keee *eee);
int baset1_nway_reset(struct net_device *netdev);
int baset1_reset(struct net_device *netdev, u32 *flags);

/* ethtool-stats.c */
void baset1_get_stats64(struct net_device *netdev, struct rtnl_link_stats64 *link);
void baset1_get_eth_phy_stats(struct net_device *netdev, struct ethtool_eth_phy_stats *phy);
void baset1_get_eth_mac_stats(struct net_device *netdev, struct ethtool_eth_mac_stats *mac);
void baset1_get_rmon_stats(struct net_device *netdev, struct ethtool_rmon_stats *rmon,
			   const struct ethtool_rmon_hist_range **ranges);
void baset1_get_fec_stats(struct net_device *netdev, struct ethtool_fec_stats *stats,
			  struct ethtool_fec_hist *hist);

/* selftest.c */
extern const char baset1_self_test_names[BASET1_SELF_TESTS][ETH_GSTRING_LEN];
void baset1_self_test(struct net_device *netdev, struct ethtool_test *test, u64 *results);
void baset1_self_test_receive(struct baset1_pcs *pcs, const struct baset1_rx_frame *frame);

/* engine.c and events.c */
void baset1_engine_init(struct baset1_pcs *pcs, const struct baset1_impl *impl);
void baset1_engine_restart(struct baset1_pcs *pcs);
void baset1_flush_tx_queue(struct baset1_pcs *pcs);
bool baset1_is_stalled(const struct baset1_pcs *pcs);
bool baset1_note_changes(struct baset1_pcs *pcs, u64 time);

/* carrier.c */
bool baset1_link_is_impaired(const struct baset1_pcs *pcs);
bool baset1_watch_carrier(struct baset1_pcs *pcs);
enum baset1_reason baset1_carrier_reason(const struct baset1_pcs *pcs);

/* irq.c */
int baset1_irq_create(struct baset1_pcs *pcs);
void baset1_irq_destroy(struct baset1_pcs *pcs);
void baset1_irq_attach(struct phy_device *phydev);
void baset1_irq_update(struct baset1_pcs *pcs);
void baset1_irq_raise(struct baset1_pcs *pcs, u16 events);

/* cable-test.c */
bool baset1_cable_test_start(struct baset1_pcs *pcs);
bool baset1_cable_test_wants_echo(const struct baset1_pcs *pcs);
void baset1_cable_test_note_link(struct baset1_pcs *pcs);
bool baset1_cable_test_failed(const struct baset1_pcs *pcs);

#endif /* BASET1_PCS_H */
