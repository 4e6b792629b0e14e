/* SPDX-License-Identifier: GPL-2.0 */
/* What a port is told, and what it reports, whatever its PHY type. */
#ifndef BASET1_LINE_STATUS_H
#define BASET1_LINE_STATUS_H

#include "base.h"

/* What training tells the partner (97.4.2.4.5). */
struct baset1_abilities {
	bool eee;
	bool oam;
	u8 user_field;
};

/* Mode 1 is a link like any other, whose clock the AFE brings out. */
#define BASET1_TEST_MODE_CLOCK	1
#define BASET1_TEST_MODE_BER	7

/* A change of these needs a new start. */
struct baset1_config {
	enum baset1_role role;
	/* Any value: the scramblers' starting states derive from it. */
	u32 entropy;
	struct baset1_abilities advertised;
	/* It goes before @loopback. */
	u8 test_mode;
	bool loopback;
};

/**
 * struct baset1_controls - what may change at any time; times are in ticks
 * @tx_disable: send silence in place of every signal
 * @tx_lpi: sleep when EEE is agreed and nothing has been sent for @tx_lpi_timer
 * @fast_down: drop a link whose receiver has been bad for @fast_down_timer
 * @tx_lpi_timer: see above
 * @fast_down_timer: see above
 * @call_interval: a master calls into a silent line this often; 0 for without
 *	pause, U64_MAX for never
 */
struct baset1_controls {
	bool tx_disable;
	bool tx_lpi;
	bool fast_down;
	u64 tx_lpi_timer;
	u64 fast_down_timer;
	u64 call_interval;
};

struct baset1_status {
	bool link;
	bool loc_rcvr_ok;
	bool rem_rcvr_ok;
	bool reversed;
	bool block_lock;
	bool hi_rfer;
	bool tx_lpi;
	bool rx_lpi;
	/* In test mode 7. */
	bool pattern_lock;
	struct baset1_abilities partner;
};

/* PCS_status (97.3.7.1). */
static inline bool baset1_pcs_status(const struct baset1_status *status)
{
	return status->block_lock && !status->hi_rfer;
}

/* The counts only rise, so a register can latch an edge by comparing two readings. */
struct baset1_counters {
	u64 rs_frames;
	u64 rs_corrected_frames;
	u64 rs_corrected_symbols;
	u64 rs_corrected_bits;
	u64 rs_uncorrectable_frames;
	/* The uncorrectable frames that the RFER monitor counted. */
	u64 rfer_errors;
	/* In RS frames that were good. */
	u64 invalid_blocks;
	u64 hi_rfer_events;
	u64 block_lock_losses;
	u64 link_losses;
	u64 training_failures;
	/* Of the last link, from the end of its handshake. */
	u64 link_up_ticks;
	u64 tx_lpi_sleeps;
	u64 tx_lpi_wakes;
	u64 tx_lpi_ticks;
	u64 rx_lpi_sleeps;
	u64 rx_lpi_wakes;
	u64 rx_lpi_ticks;
	u64 rx_lpi_bad_refreshes;
	u64 oam_frames;
	u64 oam_bad_frames;
	u64 oam_tx_messages;
	u64 oam_rx_messages;
	u64 test_bits;
	u64 test_bit_errors;
};

#endif /* BASET1_LINE_STATUS_H */
