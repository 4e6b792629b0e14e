/* SPDX-License-Identifier: GPL-2.0 */
/* The PCS in data mode (202.3.2): one superframe at a time, between a MAC and PAM. */
#ifndef BASET1_MGA_PCS_H
#define BASET1_MGA_PCS_H

#include "../monitor.h"
#include "block-stream.h"
#include "pam.h"

#define MGA_OAM_LOST	(-1)

/**
 * struct mga_tx - PCS Transmit
 * @mac: where frames come from
 * @path: the path to send on
 * @modem: positioned at the next superframe
 * @send_data: set by the owner: take frames from the MAC; otherwise send idles
 * @fault: set by the owner: pcs_data_mode is false, so send Local Fault
 * @zeros: set by the owner: test mode 7, with zeros in place of blocks and OAM
 * @eventful: set by a superframe with any part of a frame; for the owner to clear
 * @index: superframes made in this burst
 * @oam: the bits of the burst's OAM symbol that are still to go
 * @stream: between the MAC and @blocks
 * @blocks: scratch
 * @idle: a codeword of idles, kept because most superframes are that
 * @frame: scratch
 * @symbols: the superframe last made
 */
struct mga_tx {
	struct baset1_mac *mac;
	const struct mga_path *path;
	struct mga_modem modem;
	bool send_data;
	bool fault;
	bool zeros;
	bool eventful;
	u32 index;
	u32 oam;
	struct mga_block_tx stream;
	struct mga_blocks blocks;
	struct mga_superframe idle;
	struct mga_superframe frame;
	struct mga_symbols symbols;
};

/**
 * struct mga_rx - PCS Receive
 * @mac: where frames go
 * @counters: the counters to add to
 * @path: the path to receive on
 * @modem: positioned at the next superframe
 * @monitor: block_lock, hi_rfer and behind
 * @zeros: set by the owner: test mode 7, so count errors and deliver nothing
 * @index: superframes taken or missed in this burst
 * @oam: the burst's OAM symbol, or %MGA_OAM_LOST unless all of it has arrived
 * @oam_bits: the bits of the OAM symbol that have arrived
 * @oam_heard: how many bits @oam_bits holds
 * @budget_ticks: the mean time from one RS frame to the next
 * @missed_frames: RS frames that did not come, and have not been counted
 * @missed_rfer_errors: the missed frames that the RFER monitor took
 * @stream: between @blocks and the MAC
 * @blocks: scratch
 * @idle: a codeword of idles, with which each superframe is compared first
 * @frame: the superframe last taken, corrected
 */
struct mga_rx {
	struct baset1_mac *mac;
	struct baset1_counters *counters;
	const struct mga_path *path;
	struct mga_modem modem;
	struct baset1_monitor monitor;
	bool zeros;
	u32 index;
	int oam;
	u32 oam_bits;
	u32 oam_heard;
	u32 budget_ticks;
	u32 missed_frames;
	u32 missed_rfer_errors;
	struct mga_block_rx stream;
	struct mga_blocks blocks;
	struct mga_superframe idle;
	struct mga_superframe frame;
};

/* Start the transmitter, with @send_data set. @lfsr is the PRBS33 before the first symbol.
 * Only PAM4 uses @precoder.
 */
void baset1_mga_tx_start(struct mga_tx *tx, struct baset1_mac *mac, const struct mga_path *path,
			 const struct baset1_lfsr *lfsr, enum mga_precoder precoder);
void baset1_mga_tx_begin_burst(struct mga_tx *tx, u16 oam);
/* @run keeps its start, and is valid until the next call. */
void baset1_mga_tx_superframe(struct mga_tx *tx, struct baset1_run *run);

/* Whether a frame needs more blocks: its own, or the one that proves its end. */
static inline bool mga_tx_busy(const struct mga_tx *tx)
{
	return tx->stream.state == MGA_STATE_D || tx->stream.state == MGA_STATE_T;
}

/* Start the receiver with block lock: training, or a search, has found the bursts. */
void baset1_mga_rx_start(struct mga_rx *rx, struct baset1_mac *mac,
			 struct baset1_counters *counters, const struct mga_path *path,
			 const struct baset1_lfsr *lfsr, enum mga_precoder precoder, bool reversed);
void baset1_mga_rx_begin_burst(struct mga_rx *rx);
/* @start is the line time of the first symbol. Returns whether every RS frame was good. */
bool baset1_mga_rx_superframe(struct mga_rx *rx, const u8 *packed, u64 start);
/* Take silence in place of a superframe. The monitors count its RS frames as bad at once.
 * The counters do so only if the signal returns, since a partner that has stopped is no
 * error.
 */
void baset1_mga_rx_miss(struct mga_rx *rx);
/* End a recording: report the frame that is under way, or that waits for R_TYPE_NEXT. */
void baset1_mga_rx_end(struct mga_rx *rx);

#endif /* BASET1_MGA_PCS_H */
