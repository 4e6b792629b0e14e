// SPDX-License-Identifier: GPL-2.0
/* Sends each BASE-T1 port's events to the listeners in its network namespace.
 *
 * A soft port hands its events over, with their line times. Of a chip there is only the carrier,
 * and what polling finds. A watch holds no reference: it ends when its interface is unregistered
 * or leaves the namespace, and unregistering the notifier replays that for every interface.
 */
#include <linux/rtnetlink.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "pcs/events.h"
#include "tc10.h"

#define POLL_MS		500
#define EVENT_SIZE	128
#define NO_SQI		(-1)
/* More losses of a chip's carrier than this, between two notifications, count as an overflow. */
#define MAX_FLAPS	64

static_assert((int)BASET1_EVENT_LINK == BASET1_EVENT_TYPE_LINK);
static_assert((int)BASET1_EVENT_OVERFLOW == BASET1_EVENT_TYPE_OVERFLOW);

/**
 * struct watch - an interface whose events are sent
 * @list: in @watches
 * @netdev: the interface
 * @name: a copy of its name, since @notifier runs without RTNL
 * @name_lock: guards @name
 * @chain: a soft port's events, or NULL for a chip
 * @notifier: on @chain
 * @poll: reads a chip while its interface is up
 * @link: the carrier, as last reported; RTNL guards this and @losses
 * @losses: the interface's count of lost carriers, as far as they have been reported
 * @sqi: as last reported, or %NO_SQI. Only @poll writes any other value.
 * @sleep_state: as last reported
 */
struct watch {
	struct list_head list;
	struct net_device *netdev;
	char name[IFNAMSIZ];
	struct mutex name_lock; /* guards name */
	struct blocking_notifier_head *chain;
	struct notifier_block notifier;
	struct delayed_work poll;
	bool link;
	u32 losses;
	int sqi;
	enum baset1_tc10_state sleep_state;
};

/* RTNL guards the list. */
static LIST_HEAD(watches);

static void put_details(struct t1nl_request *req, const struct baset1_event *event)
{
	switch (event->kind) {
	case BASET1_EVENT_LINK:
		t1nl_put_bool(req, BASET1_A_LINK, event->link.up);
		if (!event->link.up)
			t1nl_put_code(req, BASET1_A_DOWN_REASON, event->link.reason);
		else if (event->link.speed)
			t1nl_put_u32(req, BASET1_A_SPEED, event->link.speed);
		break;
	case BASET1_EVENT_SQI:
		t1nl_put_u32(req, BASET1_A_SQI, event->sqi);
		break;
	case BASET1_EVENT_ERRORS:
		t1nl_put_u32(req, BASET1_A_ERRORS_CORRECTED, event->errors.corrected);
		t1nl_put_u32(req, BASET1_A_ERRORS_UNCORRECTED, event->errors.lost);
		t1nl_put_u32(req, BASET1_A_DURATION_NS, event->errors.duration_ns);
		break;
	case BASET1_EVENT_SLEEP_STATE:
		t1nl_put_u32(req, BASET1_A_SLEEP_STATE, event->sleep.state);
		if (event->sleep.state == BASET1_TC10_SLEEP_FAIL)
			t1nl_put_code(req, BASET1_A_SLEEP_ERROR, event->sleep.failure);
		break;
	case BASET1_EVENT_WAKE_UP:
		t1nl_put_code(req, BASET1_A_WAKE_CAUSE, event->wake_reason);
		break;
	case BASET1_EVENT_OAM_HEALTH:
		t1nl_put_u32(req, BASET1_A_PARTNER_HEALTH, event->oam_health);
		break;
	case BASET1_EVENT_OAM_MESSAGE:
		t1nl_put_u8(req, BASET1_A_OAM_NUMBER, event->oam_number);
		break;
	case BASET1_EVENT_OVERFLOW:
		t1nl_put_u32(req, BASET1_A_LOST_EVENTS, event->lost_events);
		break;
	}
}

/* Returns NULL if there is no memory. */
static struct sk_buff *build_message(struct watch *watch, const struct baset1_event *event)
{
	struct t1nl_request req = { .reply = genlmsg_new(EVENT_SIZE, GFP_KERNEL) };
	void *header;

	if (!req.reply)
		return NULL;
	header = genlmsg_put(req.reply, 0, 0, &t1nl_family, 0, BASET1_CMD_EVENT);
	t1nl_put_u32(&req, BASET1_A_IFINDEX, watch->netdev->ifindex);
	mutex_lock(&watch->name_lock);
	t1nl_put(&req, BASET1_A_IFNAME, strlen(watch->name) + 1, watch->name);
	mutex_unlock(&watch->name_lock);
	t1nl_put_u32(&req, BASET1_A_EVENT_TYPE, event->kind);
	if (watch->chain)
		t1nl_put_u64(&req, BASET1_A_LINE_TIME_NS, event->time_ns);
	put_details(&req, event);

	if (WARN_ON_ONCE(!header || req.error)) {
		nlmsg_free(req.reply);
		return NULL;
	}
	genlmsg_end(req.reply, header);
	return req.reply;
}

static bool has_listeners(const struct watch *watch, enum t1nl_group group)
{
	return genl_has_listeners(&t1nl_family, dev_net(watch->netdev), group);
}

/* A listener that misses the event, for want of memory here or in its socket, gets ENOBUFS. */
static void send(struct watch *watch, enum t1nl_group group, const struct baset1_event *event)
{
	struct net *net = dev_net(watch->netdev);
	struct sk_buff *message;

	if (!has_listeners(watch, group))
		return;
	message = build_message(watch, event);
	if (message)
		genlmsg_multicast_netns(&t1nl_family, net, message, 0, group, GFP_KERNEL);
	else
		genl_set_err(&t1nl_family, net, 0, group, -ENOBUFS);
}

static int soft_event(struct notifier_block *block, unsigned long action, void *event)
{
	send(container_of(block, struct watch, notifier), T1NL_GROUP_MONITOR, event);
	return NOTIFY_OK;
}

/* Only the present link's speed is known. */
static void report_link(struct watch *watch, bool up, bool is_present)
{
	const struct phy_device *phydev = watch->netdev->phydev;
	struct baset1_event event = { .kind = BASET1_EVENT_LINK, .link.up = up };

	if (watch->link == up)
		return;
	if (is_present && phydev)
		event.link.speed = max(READ_ONCE(phydev->speed), 0);
	if (is_present && !netif_running(watch->netdev))
		event.link.reason = BASET1_REASON_OFF;
	watch->link = up;
	WRITE_ONCE(watch->sqi, NO_SQI);
	send(watch, T1NL_GROUP_MONITOR, &event);
}

/* One notification may stand for several changes of the carrier, but the count has them all. */
static void check_carrier(struct watch *watch)
{
	struct net_device *netdev = watch->netdev;
	u32 losses = atomic_read(&netdev->carrier_down_count) - watch->losses;
	bool link = netif_running(netdev) && netif_carrier_ok(netdev);

	watch->losses += losses;
	if (losses > MAX_FLAPS) {
		send(watch, T1NL_GROUP_MONITOR, &(struct baset1_event){
			.kind = BASET1_EVENT_OVERFLOW, .lost_events = 2 * (losses - MAX_FLAPS) });
		losses = MAX_FLAPS;
	}
	while (losses--) {
		report_link(watch, true, false);
		report_link(watch, false, !losses);
	}
	report_link(watch, link, true);
}

struct chip_poll {
	struct t1nl_request req;
	struct watch *watch;
};

static void read_chip(struct t1nl_request *req)
{
	struct watch *watch = container_of(req, struct chip_poll, req)->watch;
	struct t1nl_tc10_status tc10;
	bool has_tc10 = t1nl_tc10_peek(req, &tc10);
	/* The driver may be a poll behind, and would give a silent line's SQI. */
	bool asleep = has_tc10 && tc10.state == BASET1_TC10_SLEEP;
	int sqi = watch->link && req->phydev->link && !asleep ? t1nl_chip_sqi(req) : NO_SQI;

	if (sqi >= 0 && sqi != watch->sqi) {
		watch->sqi = sqi;
		send(watch, T1NL_GROUP_CHIPS,
		     &(struct baset1_event){ .kind = BASET1_EVENT_SQI, .sqi = sqi });
	}
	if (has_tc10 && tc10.state != watch->sleep_state) {
		watch->sleep_state = tc10.state;
		send(watch, T1NL_GROUP_CHIPS, &(struct baset1_event){
			.kind = BASET1_EVENT_SLEEP_STATE, .sleep = { tc10.state, tc10.failure } });
	}
}

static void poll_later(struct watch *watch)
{
	queue_delayed_work(system_freezable_power_efficient_wq, &watch->poll,
			   msecs_to_jiffies(POLL_MS));
}

/* The work is cancelled under RTNL, so it must not wait for that. Only it uses @sleep_state. */
static void poll_chip(struct work_struct *work)
{
	struct watch *watch = container_of(work, struct watch, poll.work);
	struct chip_poll poll = { .req.netdev = watch->netdev, .watch = watch };

	if (!has_listeners(watch, T1NL_GROUP_CHIPS)) {
		/* The next listener is told what the first poll finds. */
		WRITE_ONCE(watch->sqi, NO_SQI);
		watch->sleep_state = BASET1_TC10_NORMAL;
	} else if (rtnl_trylock()) {
		t1nl_query(&poll.req, read_chip);
		rtnl_unlock();
	}
	poll_later(watch);
}

static struct watch *find_watch(const struct net_device *netdev)
{
	struct watch *watch;

	list_for_each_entry(watch, &watches, list)
		if (watch->netdev == netdev)
			return watch;
	return NULL;
}

static void copy_name(struct watch *watch)
{
	mutex_lock(&watch->name_lock);
	strscpy(watch->name, watch->netdev->name, sizeof(watch->name));
	mutex_unlock(&watch->name_lock);
}

static int start_watch(struct net_device *netdev, struct blocking_notifier_head *chain)
{
	struct watch *watch = kzalloc(sizeof(*watch), GFP_KERNEL);

	if (!watch)
		return -ENOMEM;
	watch->netdev = netdev;
	watch->chain = chain;
	mutex_init(&watch->name_lock);
	copy_name(watch);
	list_add(&watch->list, &watches);

	if (chain) {
		watch->notifier.notifier_call = soft_event;
		blocking_notifier_chain_register(chain, &watch->notifier);
	} else {
		watch->losses = atomic_read(&netdev->carrier_down_count);
		watch->sqi = NO_SQI;
		check_carrier(watch);
		INIT_DEFERRABLE_WORK(&watch->poll, poll_chip);
		poll_later(watch);
	}
	return 0;
}

static void end_watch(struct watch *watch)
{
	if (watch->chain)
		blocking_notifier_chain_unregister(watch->chain, &watch->notifier);
	else
		cancel_delayed_work_sync(&watch->poll);
	list_del(&watch->list);
	kfree(watch);
}

/* A new soft port gets its PHY just after it is registered, and has no event before it comes up.
 * A chip may be attached only while its interface is up.
 */
static int consider(struct net_device *netdev, unsigned long event)
{
	struct blocking_notifier_head *chain = baset1_event_chain(netdev->phydev);

	if (chain && (event == NETDEV_REGISTER || event == NETDEV_PRE_UP))
		return start_watch(netdev, chain);
	if (!chain && event == NETDEV_UP && t1nl_may_be_base_t1(netdev->phydev))
		return start_watch(netdev, NULL);
	return 0;
}

static int netdev_event(struct notifier_block *block, unsigned long event, void *info)
{
	struct net_device *netdev = netdev_notifier_info_to_dev(info);
	struct watch *watch;

	/* Only these are sure to come under RTNL. */
	if (event != NETDEV_REGISTER && event != NETDEV_PRE_UP && event != NETDEV_UP &&
	    event != NETDEV_CHANGE && event != NETDEV_CHANGENAME && event != NETDEV_DOWN &&
	    event != NETDEV_UNREGISTER)
		return NOTIFY_DONE;

	watch = find_watch(netdev);
	if (!watch)
		return netdev->phydev ? notifier_from_errno(consider(netdev, event)) : NOTIFY_DONE;

	if (event == NETDEV_CHANGENAME)
		copy_name(watch);
	if (!watch->chain && (event == NETDEV_CHANGE || event == NETDEV_DOWN))
		check_carrier(watch);
	if (event == NETDEV_UNREGISTER || (event == NETDEV_DOWN && !watch->chain))
		end_watch(watch);
	return NOTIFY_OK;
}

struct notifier_block t1nl_events_notifier = {
	.notifier_call = netdev_event,
};
