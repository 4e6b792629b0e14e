// SPDX-License-Identifier: GPL-2.0
/* ethtool -t. net_selftest() will not do: its loopback needs a carrier, and a port without a
 * link is the one that most needs testing.
 */
#include <linux/baset1/reason.h>
#include <linux/etherdevice.h>
#include <linux/iopoll.h>

#include "netdev.h"

/* RTNL is held during a test. The loopback takes about a millisecond of line time, and a ping is
 * given up after 20 ms of it, so only a line that runs far too slowly meets this limit.
 */
#define TIMEOUT_US	USEC_PER_SEC

enum { TEST_LINK, TEST_QUALITY, TEST_LOOPBACK, TEST_PING };

const char baset1_self_test_names[BASET1_SELF_TESTS][ETH_GSTRING_LEN] = {
	[TEST_LINK]	= "Link           (on/offline)",
	[TEST_QUALITY]	= "Signal quality (on/offline)",
	[TEST_LOOPBACK]	= "PCS loopback   (offline)",
	[TEST_PING]	= "OAM ping       (on/offline)",
};

/* The test frames' lengths, each of which ends at another place in an 80-bit block. */
static const u16 lengths[] = { 60, 61, 62, 63, 64, 255, 506, 1007, 1498, 1499 };

static_assert(ARRAY_SIZE(lengths) <= BASET1_MIN_RING);

static u8 octet_at(u32 len, u32 index)
{
	return index * 167 + len;
}

void baset1_netdev_receive_self_test(struct baset1_netdev *priv,
				     const struct baset1_rx_frame *frame)
{
	u32 count = priv->self_test_frames;

	if (count == ARRAY_SIZE(lengths) || frame->len != lengths[count])
		return;
	for (u32 i = 0; i < frame->len; i++)
		if (frame->data[i] != octet_at(frame->len, i))
			return;
	WRITE_ONCE(priv->self_test_frames, count + 1);
}

static int send_frames(struct baset1_netdev *priv)
{
	struct netdev_queue *txq = netdev_get_tx_queue(priv->netdev, 0);

	for (size_t n = 0; n < ARRAY_SIZE(lengths); n++) {
		struct sk_buff *skb = netdev_alloc_skb(priv->netdev, lengths[n]);

		if (!skb)
			return -ENOMEM;
		for (u32 i = 0; i < lengths[n]; i++)
			skb_put_u8(skb, octet_at(lengths[n], i));
		__netif_tx_lock_bh(txq);
		baset1_tx_add(priv, 0, skb);
		__netif_tx_unlock_bh(txq);
	}
	priv->afe->wake(priv->afe);
	return 0;
}

/* Send the frames once the loopback runs. Returns -EAGAIN until all have come back. */
static int poll_loopback(struct baset1_netdev *priv, bool *sent)
{
	int ret = baset1_gmii_self_test_state(priv->pcs);

	if (READ_ONCE(priv->self_test_frames) == ARRAY_SIZE(lengths))
		return 0;
	/* The frames that the test has dropped take up room until NAPI has freed them. */
	if (!ret && !*sent && baset1_tx_room(&priv->tx, 0) >= (int)ARRAY_SIZE(lengths)) {
		*sent = true;
		ret = send_frames(priv);
	}
	return ret ?: -EAGAIN;
}

static int test_loopback(struct baset1_netdev *priv)
{
	bool sent = false;
	int ret;

	if (!netif_running(priv->netdev)) {
		netdev_err(priv->netdev, "the loopback test needs the interface up\n");
		return -ENETDOWN;
	}

	/* While the interface is detached, its queues are stopped and nothing wakes them. */
	netif_device_detach(priv->netdev);
	netif_tx_disable(priv->netdev);
	priv->self_test_frames = 0;
	baset1_gmii_set_self_test(priv->pcs, true);
	read_poll_timeout(poll_loopback, ret, ret != -EAGAIN, USEC_PER_MSEC, TIMEOUT_US, false,
			  priv, &sent);
	baset1_gmii_set_self_test(priv->pcs, false);
	netif_device_attach(priv->netdev);
	return ret;
}

/* A port that does not use OAM passes. */
static int test_ping(struct net_device *netdev)
{
	struct baset1_ping ping;
	int ret = baset1_pcs_send_ping(netdev, &ping);

	if (ret)
		return ret == -EOPNOTSUPP ? 0 : ret;
	read_poll_timeout(baset1_pcs_poll_ping, ret, ret != -EAGAIN, USEC_PER_MSEC, TIMEOUT_US,
			  false, netdev, &ping);
	return ret;
}

/* Each result is 0 for a pass, or 1. */
void baset1_self_test(struct net_device *netdev, struct ethtool_test *test, u64 *results)
{
	struct baset1_link_health health = baset1_pcs_link_health(netdev);

	if (health.recent_errors)
		netdev_info(netdev, "self-test: the link has had errors in the last %u ms\n",
			    BASET1_RECENT_ERROR_MS);
	results[TEST_LINK] = !health.carries_frames;
	results[TEST_QUALITY] = !health.carries_frames || !health.has_margin ||
				health.recent_errors;
	/* The ping needs the link, which the loopback drops. */
	results[TEST_PING] = !!test_ping(netdev);
	results[TEST_LOOPBACK] = test->flags & ETH_TEST_FL_OFFLINE &&
				 (health.stalled || test_loopback(netdev_priv(netdev)));

	if (memchr_inv(results, 0, BASET1_SELF_TESTS * sizeof(*results)))
		test->flags |= ETH_TEST_FL_FAILED;
}
