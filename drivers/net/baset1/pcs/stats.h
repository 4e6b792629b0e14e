/* SPDX-License-Identifier: GPL-2.0 */
/* What a port counts of its Ethernet frames. */
#ifndef BASET1_PCS_STATS_H
#define BASET1_PCS_STATS_H

#include <linux/atomic.h>
#include <linux/baset1/reason.h>
#include <linux/ethtool.h>
#include <linux/ktime.h>

#include "line/mac.h"

#define BASET1_SIZE_BINS	7

struct baset1_pcs;

/**
 * struct baset1_traffic - the good frames of one direction
 * @frames: how many
 * @octets: their length, with padding and without the FCS
 * @multicast: those for a group address other than broadcast
 * @broadcast: those for every station
 * @sizes: RMON's histogram, which on receive has the frames with a bad FCS too
 */
struct baset1_traffic {
	atomic64_t frames;
	atomic64_t octets;
	atomic64_t multicast;
	atomic64_t broadcast;
	atomic64_t sizes[BASET1_SIZE_BINS];
};

/**
 * struct baset1_error_sums - the error counts at the end of a section
 * @in_pcs: errors that may damage a frame, or hide it
 * @bad_ssds: errors that never damage one
 * @damaged: frames that such an error has damaged
 * @bad_frames: frames with any error but a length beyond the MTU
 */
struct baset1_error_sums {
	u64 in_pcs;
	u64 bad_ssds;
	u64 damaged;
	u64 bad_frames;
};

/**
 * struct baset1_link_errors - the errors that the status and the self-test report
 * @sums: for finding the errors of each section
 * @count: bad frames, errors on the line and links lost to errors, since the user last
 *	restarted the port
 * @last: the boot time of the last of those errors
 * @last_line_time: the line time of the last, or 0
 */
struct baset1_link_errors {
	struct baset1_error_sums sums;
	u64 count;
	ktime_t last;
	u64 last_line_time;
};

/**
 * struct baset1_frame_stats - written under the port's lock, and read without it
 * @tx: frames that have left whole
 * @tx_cut: frames that were half sent when the link dropped
 * @tx_no_link: those of @tx_cut, and the frames that were waiting then
 * @rx: frames that were queued for the stack
 * @rx_verdicts: every frame received, by its verdict
 * @rx_missed: good frames that found no room
 * @rx_intact: frames of 64 octets or more with a good FCS, whatever the MAC then did
 * @rx_intact_octets: their length, without the FCS
 * @rx_undersize: runts with a good FCS
 * @rx_oversize: frames beyond the MTU with a good FCS
 * @rx_jabbers: frames beyond the MTU with a bad FCS, or too long to check
 * @rx_line_errors: errors on a link that no bad frame stands for; each may have hidden frames
 */
struct baset1_frame_stats {
	struct baset1_traffic tx;
	atomic64_t tx_cut;
	atomic64_t tx_no_link;
	struct baset1_traffic rx;
	atomic64_t rx_verdicts[BASET1_VERDICTS];
	atomic64_t rx_missed;
	atomic64_t rx_intact;
	atomic64_t rx_intact_octets;
	atomic64_t rx_undersize;
	atomic64_t rx_oversize;
	atomic64_t rx_jabbers;
	atomic64_t rx_line_errors;
};

/* The port's lock makes its holder the only writer, so a locked addition would be wasted. */
static inline void baset1_count(atomic64_t *counter, u32 amount)
{
	atomic64_set(counter, atomic64_read(counter) + amount);
}

static inline u64 baset1_frames_with(const struct baset1_frame_stats *stats,
				     enum baset1_verdict verdict)
{
	return atomic64_read(&stats->rx_verdicts[verdict]);
}

/* A receive error inside a frame makes the MAC find a bad FCS (35.2.1.5). */
static inline u64 baset1_fcs_errors(const struct baset1_frame_stats *stats)
{
	return baset1_frames_with(stats, BASET1_FRAME_BAD_FCS) +
	       baset1_frames_with(stats, BASET1_FRAME_DAMAGED);
}

static inline u64 baset1_bad_frames(const struct baset1_frame_stats *stats)
{
	return baset1_fcs_errors(stats) + baset1_frames_with(stats, BASET1_FRAME_BAD_PREAMBLE) +
	       baset1_frames_with(stats, BASET1_FRAME_RUNT) +
	       baset1_frames_with(stats, BASET1_FRAME_TOO_LONG);
}

extern const struct ethtool_rmon_hist_range baset1_size_ranges[BASET1_SIZE_BINS + 1];

void baset1_count_sent(struct baset1_frame_stats *stats, const struct baset1_tx_frame *frame);
bool baset1_count_arrival(struct baset1_frame_stats *stats, const struct baset1_rx_frame *frame,
			  u32 max_len);
void baset1_count_received(struct baset1_frame_stats *stats, const struct baset1_rx_frame *frame);
u64 baset1_uncorrected_errors(const struct baset1_pcs *pcs);
void baset1_count_line_errors(struct baset1_pcs *pcs);
void baset1_count_link_loss(struct baset1_pcs *pcs, enum baset1_reason reason);
bool baset1_has_recent_errors(const struct baset1_pcs *pcs);

u64 baset1_stat(const struct baset1_pcs *pcs, unsigned int stat);

#endif /* BASET1_PCS_STATS_H */
