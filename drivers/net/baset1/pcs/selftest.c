// SPDX-License-Identifier: GPL-2.0
/* ethtool -t. net_selftest() will not do: its loopback needs a carrier, and a port
 * without a link is the one that most needs testing.
 */
#include <linux/etherdevice.h>
#include <linux/iopoll.h>

#include "pcs.h"

/* The loopback takes about a millisecond of line time, and we hold RTNL meanwhile. */
#define TIMEOUT_US	USEC_PER_SEC

enum { TEST_LINK, TEST_QUALITY, TEST_LOOPBACK };

const char baset1_self_test_names[BASET1_SELF_TESTS][ETH_GSTRING_LEN] = {
	[TEST_LINK]	= "Link           (on/offline)",
	[TEST_QUALITY]	= "Signal quality (on/offline)",
	[TEST_LOOPBACK]	= "PCS loopback   (offline)",
};

/* Each ends at another place in an 80-bit block. */
static const u16 lengths[] = { 60, 61, 62, 63, 64, 255, 506, 1007, 1498, 1499 };

static u8 octet_at(u32 len, u32 index)
{
	return index * 167 + len;
}

/* The engine gives us every good frame while the loopback test runs. */
void baset1_self_test_receive(struct baset1_pcs *pcs, const struct baset1_rx_frame *frame)
{
	u32 count = pcs->self_test_frames;

	if (count == ARRAY_SIZE(lengths) || frame->len != lengths[count])
		return;
	for (u32 i = 0; i < frame->len; i++)
		if (frame->data[i] != octet_at(frame->len, i))
			return;
	pcs->self_test_frames++;
}

static int send_frames(struct baset1_pcs *pcs)
{
	for (size_t n = 0; n < ARRAY_SIZE(lengths); n++) {
		struct sk_buff *skb = netdev_alloc_skb(pcs->netdev, lengths[n]);

		if (!skb)
			return -ENOMEM;
		for (u32 i = 0; i < lengths[n]; i++)
			skb_put_u8(skb, octet_at(lengths[n], i));
		skb_queue_tail(&pcs->tx_queue, skb);
	}
	pcs->afe->wake(pcs->afe);
	return 0;
}

/* The frames that wait are dropped, so none crosses into the test or out of it. */
static void set_testing(struct baset1_pcs *pcs, bool testing)
{
	guard(baset1_pcs)(pcs);
	/* Nobody was shown the loopback's link, so its end is not counted as a loss. */
	if (pcs->self_testing)
		pcs->port.status.link = false;
	pcs->self_testing = testing;
	pcs->self_test_frames = 0;
	baset1_engine_restart(pcs);
	baset1_flush_tx_queue(pcs);
}

/* Send the frames once the loopback runs. Returns -EAGAIN until all have come back. */
static int poll_loopback(struct baset1_pcs *pcs, bool *sent)
{
	scoped_guard(baset1_pcs, pcs) {
		if (pcs->self_test_frames == ARRAY_SIZE(lengths))
			return 0;
		if (baset1_is_stalled(pcs) || pcs->port.state == BASET1_PORT_OFF)
			return -ENOLINK;
		if (*sent || !pcs->port.status.link)
			return -EAGAIN;
	}
	*sent = true;
	return send_frames(pcs) ?: -EAGAIN;
}

static int test_loopback(struct baset1_pcs *pcs)
{
	bool sent = false;
	int ret;

	if (!netif_running(pcs->netdev)) {
		netdev_err(pcs->netdev, "the loopback test needs the interface up\n");
		return -ENETDOWN;
	}
	if (baset1_is_stalled(pcs))
		return -ENOLINK;

	/* Detached, the interface's queue is stopped and nothing wakes it. */
	netif_device_detach(pcs->netdev);
	netif_tx_disable(pcs->netdev);
	set_testing(pcs, true);
	read_poll_timeout(poll_loopback, ret, ret != -EAGAIN, USEC_PER_MSEC, TIMEOUT_US, false, pcs,
			  &sent);
	set_testing(pcs, false);
	netif_device_attach(pcs->netdev);
	return ret;
}

/* A result is 0 for a pass, or 1. */
void baset1_self_test(struct net_device *netdev, struct ethtool_test *test, u64 *results)
{
	struct baset1_pcs *pcs = netdev_priv(netdev);
	bool errors;

	scoped_guard(baset1_pcs, pcs) {
		results[TEST_LINK] = pcs->port.state != BASET1_PORT_LINK_GOOD ||
				     pcs->link_is_dead || baset1_is_stalled(pcs);
		errors = baset1_has_recent_errors(pcs);
		results[TEST_QUALITY] = results[TEST_LINK] || errors ||
					pcs->port.type->sqi(&pcs->port) < BASET1_SQI_ENOUGH;
	}
	if (errors)
		netdev_info(netdev, "self-test: the link has had errors in the last %u ms\n",
			    BASET1_RECENT_ERROR_MS);
	results[TEST_LOOPBACK] = test->flags & ETH_TEST_FL_OFFLINE && test_loopback(pcs);

	if (memchr_inv(results, 0, BASET1_SELF_TESTS * sizeof(*results)))
		test->flags |= ETH_TEST_FL_FAILED;
}
