/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BASET1_MAC_QUEUES_H
#define BASET1_MAC_QUEUES_H

#include <linux/baset1/afe.h>
#include <linux/netdevice.h>
#include <linux/skbuff.h>

/* There is a queue for each of IEEE 802.1Q's traffic classes, and then one for PTP. */
#define BASET1_CLASS_QUEUES	8
#define BASET1_PTP_QUEUE	BASET1_CLASS_QUEUES
#define BASET1_QUEUES		(BASET1_CLASS_QUEUES + 1)

/* The smallest ring that "ethtool -G" may ask for. The largest is %BASET1_TX_QUEUE. */
#define BASET1_MIN_RING		16

struct baset1_netdev;

/**
 * struct baset1_tx_cb - what the driver keeps in an skb that it is to send
 * @time: the line time of the frame's first octet after the SFD
 * @wants_stamp: a hardware timestamp is owed, and @time is not known yet
 * @whole: all of the frame went onto the line
 */
struct baset1_tx_cb {
	u64 time;
	bool wants_stamp;
	bool whole;
};

static inline struct baset1_tx_cb *baset1_tx_cb(struct sk_buff *skb)
{
	return (struct baset1_tx_cb *)skb->cb;
}

/**
 * struct baset1_ring - one transmit queue. Its indices run freely, and each has one writer.
 * @added: the frames put in; under the queue's transmit lock
 * @fetched: those of them that the line code has taken; under the port's lock
 * @finished: those of them that were sent or dropped; under the port's lock
 * @freed: those of them that NAPI has freed
 * @rank: the ring with the highest is served first
 * @last_turn: &baset1_tx.turn when the ring was last served
 * @skbs: the frames
 */
struct baset1_ring {
	u32 added;
	u32 fetched;
	u32 finished;
	u32 freed;
	int rank;
	u64 last_turn;
	struct sk_buff *skbs[BASET1_TX_QUEUE];
};

/**
 * struct baset1_tx - the frames on their way to the line
 * @waiting: a bit for each ring that may have a frame to fetch
 * @size: the frames that stop a queue
 * @needs_napi: frames have finished since NAPI was last scheduled
 * @turn: counts the frames fetched; under the port's lock
 * @skb: the frame that is leaving, or NULL; under the port's lock
 * @ring: the ring of @skb
 * @rings: one for each of the net_device's queues
 */
struct baset1_tx {
	unsigned long waiting;
	u32 size;
	bool needs_napi;
	u64 turn;
	struct sk_buff *skb;
	struct baset1_ring *ring;
	struct baset1_ring rings[BASET1_QUEUES];
};

u16 baset1_select_queue(struct net_device *netdev, struct sk_buff *skb, struct net_device *sb_dev);
int baset1_setup_tc(struct net_device *netdev, enum tc_setup_type type, void *data);
netdev_tx_t baset1_start_xmit(struct sk_buff *skb, struct net_device *netdev);

int baset1_tx_room(const struct baset1_tx *tx, unsigned int queue);
void baset1_tx_add(struct baset1_netdev *priv, unsigned int queue, struct sk_buff *skb);
void baset1_tx_complete(struct baset1_netdev *priv, int budget);
void baset1_tx_purge(struct baset1_tx *tx);

#endif /* BASET1_MAC_QUEUES_H */
