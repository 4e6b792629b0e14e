/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BASET1_MAC_PTP_H
#define BASET1_MAC_PTP_H

#include <linux/baset1/afe.h>
#include <linux/net_tstamp.h>
#include <linux/ptp_clock_kernel.h>
#include <linux/seqlock.h>
#include <linux/skbuff.h>

#include "compat-drivers.h"

/* The adjustments that are remembered, for frames that crossed the connector before them. */
#define BASET1_PTP_SPANS	16

/**
 * struct baset1_ptp_span - the clock from one adjustment to the next
 * @start: the line time of the adjustment
 * @count: the nanoseconds that the clock had counted by @start
 * @fraction: the rest of @count, in 2^-64 ns
 * @rate: what a tick of line time adds to the count, in 2^-64 ns
 * @offset: the clock's time less its count, modulo 2^64. Only setting and stepping change it.
 */
struct baset1_ptp_span {
	u64 start;
	u64 count;
	u64 fraction;
	u64 rate;
	u64 offset;
};

/**
 * struct baset1_ptp - a port's PTP clock and timestamps
 * @info: the clock's operations
 * @clock: NULL on a chip's board, and in a kernel without PTP clocks
 * @afe: the front end, which may know the present line time
 * @heard: the line time up to which the port has received
 * @lock: guards the members from @spans to @scaled_ppm
 * @spans: the newest first
 * @stamped: the latest line time that a transmit timestamp was given for
 * @oscillator_ppb: the error of the oscillator
 * @scaled_ppm: the user's correction
 * @tx_on: frames that ask for a transmit timestamp get one
 * @rx_on: all frames get a receive timestamp
 * @placed: frames whose timestamps are to be reported at the end of this section
 * @tx_stamps: the transmit timestamps that were reported
 * @tx_lost: the frames that were owed one, and were dropped before they had a place on the line
 */
struct baset1_ptp {
	struct ptp_clock_info info;
	struct ptp_clock *clock;
	struct baset1_afe *afe;
	atomic64_t heard;
	seqlock_t lock;
	struct baset1_ptp_span spans[BASET1_PTP_SPANS];
	u64 stamped;
	s32 oscillator_ppb;
	long scaled_ppm;
	bool tx_on;
	bool rx_on;
	struct sk_buff_head placed;
	atomic64_t tx_stamps;
	atomic64_t tx_lost;
};

void baset1_ptp_init(struct baset1_ptp *ptp, struct baset1_afe *afe);
int baset1_ptp_register(struct baset1_ptp *ptp);
void baset1_ptp_unregister(struct baset1_ptp *ptp);

ktime_t baset1_ptp_time_at(struct baset1_ptp *ptp, u64 line_time);
void baset1_ptp_placed(struct baset1_ptp *ptp, struct sk_buff *skb, u64 line_time);
void baset1_ptp_end_section(struct baset1_ptp *ptp, u64 heard);

int baset1_hwtstamp_get(struct net_device *netdev, struct kernel_hwtstamp_config *config);
int baset1_hwtstamp_set(struct net_device *netdev, struct kernel_hwtstamp_config *config,
			struct netlink_ext_ack *extack);
int baset1_get_ts_info(struct net_device *netdev, struct kernel_ethtool_ts_info *info);
void baset1_get_ts_stats(struct net_device *netdev, struct ethtool_ts_stats *stats);

/* Whether @skb is to get a transmit timestamp. If so, the stack is told to expect it. */
static inline bool baset1_ptp_claim(const struct baset1_ptp *ptp, struct sk_buff *skb)
{
	if (likely(!(skb_shinfo(skb)->tx_flags & SKBTX_HW_TSTAMP)) || !READ_ONCE(ptp->tx_on))
		return false;
	skb_shinfo(skb)->tx_flags |= SKBTX_IN_PROGRESS;
	return true;
}

#endif /* BASET1_MAC_PTP_H */
