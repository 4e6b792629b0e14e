// SPDX-License-Identifier: GPL-2.0
/* The transmit queues. Each is a ring without a lock: the stack adds frames, the AFE's thread
 * fetches them, and NAPI frees them. Priority is strict, and is applied at each fetch, so an
 * urgent frame waits only for those that are already committed to the line.
 */
#include <linux/if_vlan.h>
#include <linux/ptp_classify.h>
#include <net/netdev_queues.h>
#include <net/pkt_cls.h>
#include <net/pkt_sched.h>
#include <net/sock.h>

#include "netdev.h"

/* General messages count too: a Sync is of no use until its Follow_Up has come. Forwarded frames
 * do not count, so that no other station can claim the highest priority. One from a veth or a tap
 * device still has its sender's socket.
 */
static bool is_own_ptp(struct sk_buff *skb)
{
	const struct sock *sk = skb->sk;

	if (!sk || !sk_fullsock(sk) || skb->skb_iif)
		return false;
	if (sk->sk_protocol == IPPROTO_UDP)
		return sk->sk_num == PTP_EV_PORT || sk->sk_num == PTP_GEN_PORT;
	return vlan_get_protocol(skb) == htons(ETH_P_1588);
}

/* mqprio gives every queue a qdisc of its own. taprio is the qdisc of them all, and never serves
 * a queue that is in no class.
 */
static bool ptp_queue_is_usable(struct net_device *netdev)
{
	struct netdev_queue *txq = netdev_get_tx_queue(netdev, BASET1_PTP_QUEUE);

	return !netdev_get_num_tc(netdev) ||
	       rcu_access_pointer(txq->qdisc) != rcu_access_pointer(netdev->qdisc);
}

/* Without classes, the stack would spread flows by their hash over queues of unequal priority. */
u16 baset1_select_queue(struct net_device *netdev, struct sk_buff *skb, struct net_device *sb_dev)
{
	if (unlikely(is_own_ptp(skb)) && ptp_queue_is_usable(netdev))
		return BASET1_PTP_QUEUE;
	return netdev_get_num_tc(netdev) ? netdev_pick_tx(netdev, skb, sb_dev) : 0;
}

/* IEEE 802.1Q numbers classes upwards from best effort. The examples in tc's manual number them
 * downwards, with best effort last. The class of priority 0 tells which is meant. A driver is not
 * told of "mqprio hw 0" or of taprio, so this looks at the classes for each frame.
 */
static int rank_of(struct net_device *netdev, unsigned int queue)
{
	int classes = netdev_get_num_tc(netdev), class;

	if (!classes)
		return queue;
	class = netdev_txq_to_tc(netdev, queue);
	if (class < 0)
		return queue == BASET1_PTP_QUEUE ? classes : -1;
	return netdev_get_prio_tc_map(netdev, 0) == classes - 1 ? classes - 1 - class : class;
}

static bool queues_are_valid(const struct tc_mqprio_qopt *qopt)
{
	unsigned long taken = 0;

	for (unsigned int class = 0; class < qopt->num_tc; class++) {
		unsigned int first = qopt->offset[class], end = first + qopt->count[class];

		if (end == first || end > BASET1_CLASS_QUEUES || taken & GENMASK(end - 1, first))
			return false;
		taken |= GENMASK(end - 1, first);
	}
	return true;
}

static int setup_mqprio(struct net_device *netdev, struct tc_mqprio_qopt_offload *mqprio)
{
	struct netlink_ext_ack *extack = compat_mqprio_extack(mqprio);
	struct tc_mqprio_qopt *qopt = &mqprio->qopt;

	if (!qopt->num_tc) {
		netdev_reset_tc(netdev);
		return 0;
	}
	if (mqprio->shaper != TC_MQPRIO_SHAPER_DCB || compat_mqprio_preemptible(mqprio)) {
		NL_SET_ERR_MSG_MOD(extack, "The port has no rate limits and no frame preemption");
		return -EOPNOTSUPP;
	}
	/* If the user has named no queues, each class gets one. */
	if (!memchr_inv(qopt->count, 0, sizeof(qopt->count))) {
		for (unsigned int class = 0; class < qopt->num_tc; class++) {
			qopt->count[class] = 1;
			qopt->offset[class] = class;
		}
	}
	if (!queues_are_valid(qopt)) {
		NL_SET_ERR_MSG_MOD(extack, "Each class needs queues of its own, from 0 to 7");
		return -EINVAL;
	}

	netdev_set_num_tc(netdev, qopt->num_tc);
	for (unsigned int class = 0; class < qopt->num_tc; class++)
		netdev_set_tc_queue(netdev, class, qopt->count[class], qopt->offset[class]);
	qopt->hw = TC_MQPRIO_HW_OFFLOAD_TCS;
	return 0;
}

int baset1_setup_tc(struct net_device *netdev, enum tc_setup_type type, void *data)
{
	return type == TC_SETUP_QDISC_MQPRIO ? setup_mqprio(netdev, data) : -EOPNOTSUPP;
}

static struct sk_buff **slot(struct baset1_ring *ring, u32 index)
{
	return &ring->skbs[index % BASET1_TX_QUEUE];
}

/* The result is negative if the ring has just been made smaller. */
int baset1_tx_room(const struct baset1_tx *tx, unsigned int queue)
{
	const struct baset1_ring *ring = &tx->rings[queue];
	/* Pairs with complete_ring(), which has then done with the slots. */
	u32 freed = smp_load_acquire(&ring->freed);

	return READ_ONCE(tx->size) - (READ_ONCE(ring->added) - freed);
}

static int room_to_wake(const struct baset1_tx *tx)
{
	return READ_ONCE(tx->size) / 2;
}

/* The caller holds the queue's transmit lock, and has seen that there is room. */
void baset1_tx_add(struct baset1_netdev *priv, unsigned int queue, struct sk_buff *skb)
{
	struct baset1_ring *ring = &priv->tx.rings[queue];

	*baset1_tx_cb(skb) = (struct baset1_tx_cb){
		.wants_stamp = baset1_ptp_claim(&priv->ptp, skb),
	};
	skb_tx_timestamp(skb);
	netdev_tx_sent_queue(netdev_get_tx_queue(priv->netdev, queue), skb->len);

	WRITE_ONCE(ring->rank, rank_of(priv->netdev, queue));
	*slot(ring, ring->added) = skb;
	/* Pairs with has_frame(). */
	smp_store_release(&ring->added, ring->added + 1);
	/* Pairs with the barrier in still_waits(). */
	smp_mb__before_atomic();
	set_bit(queue, &priv->tx.waiting);
}

netdev_tx_t baset1_start_xmit(struct sk_buff *skb, struct net_device *netdev)
{
	struct baset1_netdev *priv = netdev_priv(netdev);
	unsigned int queue = skb_get_queue_mapping(skb);
	bool wants_stamp = skb_shinfo(skb)->tx_flags & SKBTX_HW_TSTAMP;
	struct baset1_tx *tx = &priv->tx;

	/* netif_device_attach() wakes even a full queue, and ethtool can shrink a running one. */
	if (unlikely(!netif_subqueue_maybe_stop(netdev, queue, baset1_tx_room(tx, queue), 1, 1)))
		return NETDEV_TX_BUSY;

	/* pktgen and tc can exceed the MTU. */
	if (unlikely(skb->len > BASET1_MAX_FRAME) || skb_linearize(skb)) {
		dev_core_stats_tx_dropped_inc(netdev);
		dev_kfree_skb_any(skb);
		return NETDEV_TX_OK;
	}

	baset1_tx_add(priv, queue, skb);
	netif_subqueue_maybe_stop(netdev, queue, baset1_tx_room(tx, queue), 1, room_to_wake(tx));
	priv->afe->wake(priv->afe);
	if (unlikely(wants_stamp) && priv->afe->hurry)
		priv->afe->hurry(priv->afe);
	return NETDEV_TX_OK;
}

static bool has_frame(const struct baset1_ring *ring)
{
	/* Pairs with baset1_tx_add(), which has then filled the slot. */
	return smp_load_acquire(&ring->added) != ring->fetched;
}

/* Whether a ring whose bit is set has a frame. If it has none, the bit is cleared. */
static bool still_waits(struct baset1_tx *tx, unsigned int queue)
{
	if (has_frame(&tx->rings[queue]))
		return true;
	clear_bit(queue, &tx->waiting);
	/* Either we see a new frame, or baset1_tx_add() sets the bit after we have cleared it. */
	smp_mb__after_atomic();
	if (!has_frame(&tx->rings[queue]))
		return false;
	set_bit(queue, &tx->waiting);
	return true;
}

/* The queues of one class take turns. */
static bool goes_before(const struct baset1_ring *ring, const struct baset1_ring *other)
{
	int lead = READ_ONCE(ring->rank) - READ_ONCE(other->rank);

	return lead ? lead > 0 : ring->last_turn < other->last_turn;
}

bool baset1_netdev_fetch(struct baset1_netdev *priv, struct baset1_tx_frame *frame)
{
	struct baset1_tx *tx = &priv->tx;
	unsigned long waiting = READ_ONCE(tx->waiting);
	struct baset1_ring *ring = NULL;
	unsigned int queue;

	for_each_set_bit(queue, &waiting, BASET1_QUEUES)
		if (still_waits(tx, queue) && (!ring || goes_before(&tx->rings[queue], ring)))
			ring = &tx->rings[queue];
	if (!ring)
		return false;

	tx->ring = ring;
	tx->skb = *slot(ring, ring->fetched);
	WRITE_ONCE(ring->fetched, ring->fetched + 1);
	ring->last_turn = ++tx->turn;

	frame->data = tx->skb->data;
	frame->len = tx->skb->len;
	frame->has_fcs = tx->skb->no_fcs;
	return true;
}

void baset1_netdev_placed(struct baset1_netdev *priv, u64 time)
{
	if (unlikely(baset1_tx_cb(priv->tx.skb)->wants_stamp))
		baset1_ptp_placed(&priv->ptp, priv->tx.skb, time);
}

/* Hand all that was fetched from @ring to NAPI. */
static void finish(struct baset1_tx *tx, struct baset1_ring *ring)
{
	/* Pairs with complete_ring(), which may then free the frames. */
	smp_store_release(&ring->finished, ring->fetched);
	WRITE_ONCE(tx->needs_napi, true);
}

void baset1_netdev_sent(struct baset1_netdev *priv, bool whole)
{
	struct baset1_tx *tx = &priv->tx;

	baset1_tx_cb(tx->skb)->whole = whole;
	tx->skb = NULL;
	finish(tx, tx->ring);
}

u32 baset1_netdev_flush(struct baset1_netdev *priv)
{
	struct baset1_tx *tx = &priv->tx;
	u32 count = 0;

	for (struct baset1_ring *ring = tx->rings; ring < tx->rings + BASET1_QUEUES; ring++) {
		/* Pairs with baset1_tx_add(), so that NAPI too will find the slots filled. */
		u32 added = smp_load_acquire(&ring->added);

		if (added == ring->fetched)
			continue;
		count += added - ring->fetched;
		WRITE_ONCE(ring->fetched, added);
		/* Frames finish in order, so those behind the one that is leaving wait for it. */
		if (!tx->skb || ring != tx->ring)
			finish(tx, ring);
	}
	return count;
}

u32 baset1_netdev_queued(const struct baset1_netdev *priv)
{
	unsigned long waiting = READ_ONCE(priv->tx.waiting);
	unsigned int queue;
	u32 count = 0;

	for_each_set_bit(queue, &waiting, BASET1_QUEUES) {
		const struct baset1_ring *ring = &priv->tx.rings[queue];

		/* Without the port's lock, the two indices may be of different moments. */
		count += max_t(s32, READ_ONCE(ring->added) - READ_ONCE(ring->fetched), 0);
	}
	return count;
}

bool baset1_netdev_has_frames(const struct baset1_netdev *priv)
{
	return priv->tx.skb || baset1_netdev_queued(priv);
}

static void complete_ring(struct baset1_netdev *priv, unsigned int queue, int budget)
{
	struct netdev_queue *txq = netdev_get_tx_queue(priv->netdev, queue);
	struct baset1_ring *ring = &priv->tx.rings[queue];
	/* Pairs with finish(). */
	u32 finished = smp_load_acquire(&ring->finished);
	u32 frames = finished - ring->freed, octets = 0;
	struct net_device *netdev = priv->netdev;

	if (!frames)
		return;
	for (u32 index = ring->freed; index != finished; index++) {
		struct sk_buff *skb = *slot(ring, index);

		octets += skb->len;
		if (unlikely(baset1_tx_cb(skb)->wants_stamp))
			atomic64_inc(&priv->ptp.tx_lost);
		if (likely(baset1_tx_cb(skb)->whole)) {
			dev_sw_netstats_tx_add(netdev, 1, skb->len);
			napi_consume_skb(skb, budget);
		} else {
			dev_kfree_skb_any(skb);
		}
	}
	/* Pairs with baset1_tx_room(). */
	smp_store_release(&ring->freed, finished);
	netdev_tx_completed_queue(txq, frames, octets);

	/* Pairs with the barrier in netif_subqueue_maybe_stop(). */
	smp_mb();
	if (netif_tx_queue_stopped(txq) && netif_running(netdev) && netif_device_present(netdev) &&
	    baset1_tx_room(&priv->tx, queue) >= room_to_wake(&priv->tx))
		netif_tx_wake_queue(txq);
}

/* Count and free the frames that have finished. Dropped frames come this way too, so the byte
 * queue limits never need a reset. Called by NAPI, or while it is disabled.
 */
void baset1_tx_complete(struct baset1_netdev *priv, int budget)
{
	for (unsigned int queue = 0; queue < BASET1_QUEUES; queue++)
		complete_ring(priv, queue, budget);
}

/* A chip may have finished sending a frame after its MAC was stopped. */
void baset1_tx_purge(struct baset1_tx *tx)
{
	for (struct baset1_ring *ring = tx->rings; ring < tx->rings + BASET1_QUEUES; ring++)
		while (ring->freed != ring->added)
			kfree_skb(*slot(ring, ring->freed++));
}
