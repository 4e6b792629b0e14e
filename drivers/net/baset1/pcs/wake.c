// SPDX-License-Identifier: GPL-2.0
/* Where a wake-up from the line goes: to the other ports of a wake group, and to the system. */
#include <linux/device.h>

#include "ethtool.h"
#include "pcs.h"

/* A port that has woken its partner forwards nothing more for this long, unless it begins to sleep
 * or loses its link. A wake-up that comes back around a ring of cables ends there.
 */
#define HOLD_OFF	BASET1_US(250000)

/* Guards the list, and changes of Wake-on-LAN. It comes before a cable's lock and a port's. */
static DEFINE_MUTEX(ports_lock);
static LIST_HEAD(ports);

static u8 group_of(const struct baset1_pcs *pcs)
{
	return FIELD_GET(BASET1_WAKE_GROUP, READ_ONCE(pcs->wake.group));
}

static bool holds_off(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;
	const struct baset1_wake *wake = &pcs->wake;

	return port->now < wake->hold_off_until && port->tc10.state == BASET1_TC10_NORMAL &&
	       wake->endings == port->counters.link_losses + port->counters.sleeps;
}

static void forward_to(struct baset1_pcs *pcs)
{
	u16 barred;

	guard(baset1_pcs_now)(pcs);
	barred = pcs->port.status.link ? BASET1_WAKE_SEND_NO_WUR : BASET1_WAKE_SEND_NO_WUP;
	if (!pcs->port.controls.tc10 || pcs->wake.group & barred || holds_off(pcs))
		return;
	baset1_sleep_forward(pcs);
	pcs->afe->wake(pcs->afe);
}

/* A section holds its own port's lock, and so cannot take those of the others. */
static void forward(struct work_struct *work)
{
	struct baset1_pcs *from = container_of(work, struct baset1_pcs, wake.work), *to;
	u8 group = group_of(from);

	guard(mutex)(&ports_lock);
	list_for_each_entry(to, &ports, wake.node)
		if (group && to != from && group_of(to) == group)
			forward_to(to);
}

void baset1_wake_init(struct baset1_pcs *pcs)
{
	INIT_WORK(&pcs->wake.work, forward);
}

void baset1_wake_add(struct baset1_pcs *pcs)
{
	guard(mutex)(&ports_lock);
	list_add_tail(&pcs->wake.node, &ports);
}

/* No section may be running, or start later. */
void baset1_wake_remove(struct baset1_pcs *pcs)
{
	scoped_guard(mutex, &ports_lock)
		list_del(&pcs->wake.node);
	flush_work(&pcs->wake.work);
}

/* The port has just had a wake-up. This is called in a section. */
void baset1_wake_note(struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;
	enum baset1_wake_reason why = port->tc10.wake_reason;
	struct baset1_wake *wake = &pcs->wake;
	u16 kept = why == BASET1_WAKE_WUP ? BASET1_WAKE_KEEP_WUP : BASET1_WAKE_KEEP_WUR;

	if (why == BASET1_WAKE_LOCAL || why == BASET1_WAKE_FORWARDED) {
		wake->hold_off_until = port->now + HOLD_OFF;
		wake->endings = port->counters.link_losses + port->counters.sleeps;
		return;
	}
	if (group_of(pcs) && !(wake->group & kept))
		queue_work(system_highpri_wq, &wake->work);
	if (wake->netdev)
		pm_wakeup_hard_event(&wake->netdev->dev);
}

bool baset1_gmii_wakes_system(struct baset1_pcs *pcs)
{
	guard(baset1_pcs)(pcs);
	return pcs->wake.netdev && device_may_wakeup(&pcs->wake.netdev->dev);
}

void baset1_pcs_get_wol(struct net_device *netdev, struct ethtool_wolinfo *wol)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	guard(baset1_pcs)(pcs);
	wol->supported = baset1_has_tc10(pcs) ? WAKE_PHY : 0;
	wol->wolopts = pcs->wake.netdev ? WAKE_PHY : 0;
}

/* The wake-up source is the interface's own device, since several ports may share its parent. */
static int enable_wol(struct baset1_pcs *pcs, struct net_device *netdev)
{
	bool had_tc10 = true;
	int ret;

	if (pcs->wake.netdev)
		return 0;
	ret = device_init_wakeup(&netdev->dev, true);
	if (ret) {
		device_init_wakeup(&netdev->dev, false);
		return ret;
	}

	scoped_guard(baset1_pcs_now, pcs) {
		pcs->wake.netdev = netdev;
		had_tc10 = !baset1_set_flag(&pcs->port.controls.tc10, true);
	}
	pcs->afe->wake(pcs->afe);
	if (!had_tc10)
		netdev_info(netdev, "TC10 is now on, since Wake-on-LAN needs it\n");
	return 0;
}

static void disable_wol(struct baset1_pcs *pcs)
{
	struct net_device *netdev = pcs->wake.netdev;

	if (!netdev)
		return;
	scoped_guard(baset1_pcs, pcs)
		pcs->wake.netdev = NULL;
	device_init_wakeup(&netdev->dev, false);
}

int baset1_pcs_set_wol(struct net_device *netdev, struct ethtool_wolinfo *wol)
{
	struct baset1_pcs *pcs = baset1_pcs_of(netdev);

	if (wol->wolopts & ~WAKE_PHY || (wol->wolopts && !baset1_has_tc10(pcs)))
		return -EOPNOTSUPP;

	guard(mutex)(&ports_lock);
	if (wol->wolopts)
		return enable_wol(pcs, netdev);
	disable_wol(pcs);
	return 0;
}

/* Without TC10 nothing would wake the system, so Wake-on-LAN goes off with it. Call this without
 * the port's lock, after a write to 30.48.
 */
void baset1_wake_follow_tc10(struct baset1_pcs *pcs)
{
	guard(mutex)(&ports_lock);
	if (!pcs->wake.netdev || READ_ONCE(pcs->port.controls.tc10))
		return;
	netdev_info(pcs->wake.netdev, "Wake-on-LAN is now off, since TC10 is\n");
	disable_wol(pcs);
}
