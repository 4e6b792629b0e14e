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

struct baset1_config {
	enum baset1_role role;
	/* Any value: the scramblers' starting states derive from it. */
	u32 entropy;
	struct baset1_abilities advertised;
};

struct baset1_status {
	bool link;
	bool loc_rcvr_ok;
	bool rem_rcvr_ok;
	bool reversed;
	bool block_lock;
	bool hi_rfer;
	struct baset1_abilities partner;
};

/* These only rise, so a register can latch an edge by comparing two readings. */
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
};

#endif /* BASET1_LINE_STATUS_H */
