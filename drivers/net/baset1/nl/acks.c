// SPDX-License-Identifier: GPL-2.0
/* Any read of 3.2308 takes OAM's acknowledgment, and a ping has to read it. So we
 * keep what we see for whoever sent the message. RTNL guards all of this.
 */
#include <linux/rtnetlink.h>
#include <linux/slab.h>

#include "nl.h"

struct record {
	struct list_head list;
	/* Only compared, so it holds no reference. */
	const struct net_device *netdev;
	struct t1nl_acks acks;
};

static LIST_HEAD(records);

static struct record *find_record(const struct net_device *netdev)
{
	struct record *record;

	ASSERT_RTNL();
	list_for_each_entry(record, &records, list)
		if (record->netdev == netdev)
			return record;
	return NULL;
}

/* NULL if the interface has sent nothing. */
struct t1nl_acks *t1nl_acks_find(const struct net_device *netdev)
{
	struct record *record = find_record(netdev);

	return record ? &record->acks : NULL;
}

struct t1nl_acks *t1nl_acks_create(const struct net_device *netdev)
{
	struct record *record = kzalloc(sizeof(*record), GFP_KERNEL);

	if (!record)
		return NULL;
	record->netdev = netdev;
	list_add(&record->list, &records);
	return &record->acks;
}

/* Two messages at most are unanswered, one on the line and one in the outbox, and
 * their toggles differ.
 */
void t1nl_acks_note(const struct net_device *netdev, u16 oam_tx)
{
	struct t1nl_acks *acks = t1nl_acks_find(netdev);
	bool toggle = oam_tx & BASET1_OAM_TX_ACKED_TOGGLE;

	if (acks && acks->queued && oam_tx & BASET1_OAM_TX_ACKED)
		acks->acked = max(acks->acked, acks->queued - (toggle != acks->toggle));
}

/* Unregistering the notifier replays this event for every interface. */
static int netdev_event(struct notifier_block *block, unsigned long event, void *info)
{
	struct record *record;

	if (event != NETDEV_UNREGISTER)
		return NOTIFY_DONE;

	record = find_record(netdev_notifier_info_to_dev(info));
	if (record) {
		list_del(&record->list);
		kfree(record);
	}
	return NOTIFY_OK;
}

struct notifier_block t1nl_acks_notifier = {
	.notifier_call = netdev_event,
};
