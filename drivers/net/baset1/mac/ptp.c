// SPDX-License-Identifier: GPL-2.0
/* The PTP clock, and timestamps at the connector.
 *
 * The clock is a function of line time, made of straight spans. Software sees a frame after it
 * has arrived, and before it leaves. So past spans are kept for the frames received, and no new
 * span starts before a frame whose transmit timestamp has been reported.
 */
#include <linux/math64.h>
#include <linux/module.h>

#include "netdev.h"

#define NOMINAL_RATE	(U64_MAX / BASET1_TICKS_PER_NS)
#define HALF_NS		BIT_ULL(63)
#define MAX_ADJ_PPB	10000000
/* adjfine's unit is 2^-16 ppm. */
#define SCALED_PPM_BITS	16

static struct baset1_ptp *to_ptp(struct ptp_clock_info *info)
{
	return container_of(info, struct baset1_ptp, info);
}

static struct baset1_ptp *ptp_of(struct net_device *netdev)
{
	struct baset1_netdev *priv = netdev_priv(netdev);

	return &priv->ptp;
}

static u64 present(struct baset1_ptp *ptp)
{
	return ptp->afe->line_time ? ptp->afe->line_time(ptp->afe) : atomic64_read(&ptp->heard);
}

/* @span, with its start moved either way to @line_time. The product has 128 bits, so a span
 * may be of any length.
 */
static struct baset1_ptp_span moved_to(struct baset1_ptp_span span, u64 line_time)
{
	bool forward = line_time >= span.start;
	u64 ticks = forward ? line_time - span.start : span.start - line_time;
	u64 ns = mul_u64_u64_shr(ticks, span.rate, 64), fraction = ticks * span.rate;

	if (forward) {
		span.fraction += fraction;
		span.count += ns + (span.fraction < fraction);
	} else {
		span.count -= ns + (span.fraction < fraction);
		span.fraction -= fraction;
	}
	span.start = line_time;
	return span;
}

/* The clock's state at @line_time. The oldest span stands in for those that are forgotten. */
static struct baset1_ptp_span state_at(const struct baset1_ptp *ptp, u64 line_time)
{
	unsigned int i = 0;

	while (i < BASET1_PTP_SPANS - 1 && ptp->spans[i].start > line_time)
		i++;
	return moved_to(ptp->spans[i], line_time);
}

ktime_t baset1_ptp_time_at(struct baset1_ptp *ptp, u64 line_time)
{
	struct baset1_ptp_span state;
	unsigned int seq;

	do {
		seq = read_seqbegin(&ptp->lock);
		state = state_at(ptp, line_time);
	} while (read_seqretry(&ptp->lock, seq));
	return ns_to_ktime(state.count + state.offset);
}

/* What a reader is told. A step shows at once, even if its span is yet to start. */
static s64 reading_at(const struct baset1_ptp *ptp, u64 line_time)
{
	return state_at(ptp, line_time).count + ptp->spans[0].offset;
}

/* Start a span at @line_time, or as soon after as may be, and return it to be changed. */
static struct baset1_ptp_span *new_span(struct baset1_ptp *ptp, u64 line_time)
{
	struct baset1_ptp_span *spans = ptp->spans;

	line_time = max(line_time, ptp->stamped);
	if (line_time > spans[0].start) {
		memmove(spans + 1, spans, (BASET1_PTP_SPANS - 1) * sizeof(*spans));
		spans[0] = moved_to(spans[0], line_time);
	}
	return spans;
}

static void change_rate(struct baset1_ptp *ptp, u64 line_time)
{
	u64 rate = NOMINAL_RATE;

	rate += (s64)div_u64(rate, NSEC_PER_SEC) * ptp->oscillator_ppb;
	rate += (s64)(div_u64(rate, USEC_PER_SEC) >> SCALED_PPM_BITS) * ptp->scaled_ppm;
	new_span(ptp, line_time)->rate = rate;
}

void baset1_netdev_set_oscillator(struct baset1_netdev *priv, s32 ppb, u64 line_time)
{
	struct baset1_ptp *ptp = &priv->ptp;

	write_seqlock(&ptp->lock);
	ptp->oscillator_ppb = ppb;
	change_rate(ptp, line_time);
	write_sequnlock(&ptp->lock);
}

static int baset1_adjfine(struct ptp_clock_info *info, long scaled_ppm)
{
	struct baset1_ptp *ptp = to_ptp(info);
	u64 now = present(ptp);

	write_seqlock(&ptp->lock);
	ptp->scaled_ppm = scaled_ppm;
	change_rate(ptp, now);
	write_sequnlock(&ptp->lock);
	return 0;
}

static int baset1_adjtime(struct ptp_clock_info *info, s64 delta)
{
	struct baset1_ptp *ptp = to_ptp(info);
	u64 now = present(ptp);
	int ret = 0;
	s64 time;

	write_seqlock(&ptp->lock);
	if (check_add_overflow(reading_at(ptp, now), delta, &time) || time < 0)
		ret = -ERANGE;
	else
		new_span(ptp, now)->offset += delta;
	write_sequnlock(&ptp->lock);
	return ret;
}

static int baset1_settime(struct ptp_clock_info *info, const struct timespec64 *ts)
{
	struct baset1_ptp *ptp = to_ptp(info);
	u64 now = present(ptp), count;

	if (!timespec64_valid_settod(ts))
		return -ERANGE;
	write_seqlock(&ptp->lock);
	count = state_at(ptp, now).count;
	new_span(ptp, now)->offset = timespec64_to_ns(ts) - count;
	write_sequnlock(&ptp->lock);
	return 0;
}

static int baset1_gettimex(struct ptp_clock_info *info, struct timespec64 *ts,
			   struct ptp_system_timestamp *sts)
{
	struct baset1_ptp *ptp = to_ptp(info);
	u64 now;

	ptp_read_system_prets(sts);
	now = present(ptp);
	ptp_read_system_postts(sts);

	read_seqlock_excl(&ptp->lock);
	*ts = ns_to_timespec64(reading_at(ptp, now));
	read_sequnlock_excl(&ptp->lock);
	return 0;
}

static const struct ptp_clock_info clock_info = {
	.owner		= THIS_MODULE,
	.name		= "baset1",
	.max_adj	= MAX_ADJ_PPB,
	.adjfine	= baset1_adjfine,
	.adjtime	= baset1_adjtime,
	.gettimex64	= baset1_gettimex,
	.settime64	= baset1_settime,
};

/* An FPU section is no place to wake a socket, so the frame is held until the section ends. */
void baset1_ptp_placed(struct baset1_ptp *ptp, struct sk_buff *skb, u64 line_time)
{
	baset1_tx_cb(skb)->wants_stamp = false;
	baset1_tx_cb(skb)->time = line_time;
	skb_queue_tail(&ptp->placed, skb_get(skb));
}

static void report_stamp(struct baset1_ptp *ptp, struct sk_buff *skb)
{
	u64 line_time = baset1_tx_cb(skb)->time;
	struct skb_shared_hwtstamps stamps = {};

	/* The next span starts a tick later at the soonest, and so leaves this frame alone. */
	write_seqlock(&ptp->lock);
	ptp->stamped = line_time + 1;
	write_sequnlock(&ptp->lock);

	stamps.hwtstamp = baset1_ptp_time_at(ptp, line_time);
	atomic64_inc(&ptp->tx_stamps);
	skb_tstamp_tx(skb, &stamps);
}

void baset1_ptp_end_section(struct baset1_ptp *ptp, u64 heard)
{
	struct sk_buff *skb;

	atomic64_set(&ptp->heard, heard);
	if (likely(skb_queue_empty_lockless(&ptp->placed)))
		return;

	local_bh_disable();
	while ((skb = skb_dequeue(&ptp->placed))) {
		report_stamp(ptp, skb);
		consume_skb(skb);
	}
	local_bh_enable();
}

int baset1_hwtstamp_get(struct net_device *netdev, struct kernel_hwtstamp_config *config)
{
	const struct baset1_ptp *ptp = ptp_of(netdev);

	if (!ptp->clock)
		return -EOPNOTSUPP;
	config->tx_type = ptp->tx_on ? HWTSTAMP_TX_ON : HWTSTAMP_TX_OFF;
	config->rx_filter = ptp->rx_on ? HWTSTAMP_FILTER_ALL : HWTSTAMP_FILTER_NONE;
	return 0;
}

int baset1_hwtstamp_set(struct net_device *netdev, struct kernel_hwtstamp_config *config,
			struct netlink_ext_ack *extack)
{
	struct baset1_ptp *ptp = ptp_of(netdev);

	if (!ptp->clock)
		return -EOPNOTSUPP;
	if (config->tx_type != HWTSTAMP_TX_OFF && config->tx_type != HWTSTAMP_TX_ON) {
		NL_SET_ERR_MSG_MOD(extack, "The port has no one-step timestamps");
		return -ERANGE;
	}
	WRITE_ONCE(ptp->tx_on, config->tx_type == HWTSTAMP_TX_ON);
	WRITE_ONCE(ptp->rx_on, config->rx_filter != HWTSTAMP_FILTER_NONE);
	return baset1_hwtstamp_get(netdev, config);
}

int baset1_get_ts_info(struct net_device *netdev, struct kernel_ethtool_ts_info *info)
{
	const struct baset1_ptp *ptp = ptp_of(netdev);
	int ret = ethtool_op_get_ts_info(netdev, info);

	if (ret || !ptp->clock)
		return ret;
	info->so_timestamping |= SOF_TIMESTAMPING_TX_HARDWARE | SOF_TIMESTAMPING_RX_HARDWARE |
				 SOF_TIMESTAMPING_RAW_HARDWARE;
	info->phc_index = ptp_clock_index(ptp->clock);
	info->tx_types = BIT(HWTSTAMP_TX_OFF) | BIT(HWTSTAMP_TX_ON);
	info->rx_filters = BIT(HWTSTAMP_FILTER_NONE) | BIT(HWTSTAMP_FILTER_ALL);
	return 0;
}

void baset1_get_ts_stats(struct net_device *netdev, struct ethtool_ts_stats *stats)
{
	const struct baset1_ptp *ptp = ptp_of(netdev);

	stats->pkts = atomic64_read(&ptp->tx_stamps);
	stats->lost = atomic64_read(&ptp->tx_lost);
}

void baset1_ptp_init(struct baset1_ptp *ptp, struct baset1_afe *afe)
{
	ptp->info = clock_info;
	ptp->afe = afe;
	seqlock_init(&ptp->lock);
	skb_queue_head_init(&ptp->placed);
	/* Half a nanosecond at the start makes every reading round to the nearest. */
	ptp->spans[0].fraction = HALF_NS;
	ptp->spans[0].rate = NOMINAL_RATE;
}

/* The clock starts at the system's TAI, which is PTP's time scale. */
int baset1_ptp_register(struct baset1_ptp *ptp)
{
	struct ptp_clock *clock;

	ptp->spans[0].offset = ktime_get_clocktai_ns() - reading_at(ptp, present(ptp));
	clock = ptp_clock_register(&ptp->info, ptp->afe->dev);
	if (IS_ERR(clock))
		return PTR_ERR(clock);
	ptp->clock = clock;
	return 0;
}

void baset1_ptp_unregister(struct baset1_ptp *ptp)
{
	if (ptp->clock)
		ptp_clock_unregister(ptp->clock);
}
