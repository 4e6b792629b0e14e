/* SPDX-License-Identifier: GPL-2.0 */
/* The PCS in data mode (97.3.2): one RS frame at a time, between a MAC and PAM3. */
#ifndef BASET1_T1000_PCS_H
#define BASET1_T1000_PCS_H

#include "../mac.h"
#include "../monitor.h"
#include "frame.h"
#include "scrambler.h"

/**
 * struct t1000_tx - PCS Transmit
 * @mac: where frames come from
 * @scrambler: positioned at the next frame
 * @send_data: tx_mode is SEND_N; else only idles go out
 * @ready: loc_phy_ready, for the idles to carry
 * @eventful: set by any frame but one of ready idles; for the owner to clear
 * @idle: a codeword of ready idles, kept because most frames are that
 * @gmii: scratch
 * @frame: scratch
 * @symbols: the frame last made
 */
struct t1000_tx {
	struct baset1_mac *mac;
	struct t1000_scrambler scrambler;
	bool send_data;
	bool ready;
	bool eventful;
	struct t1000_frame idle;
	struct baset1_gmii gmii;
	struct t1000_frame frame;
	struct t1000_symbols symbols;
};

/**
 * struct t1000_rx - PCS Receive, block lock and the RFER monitor
 * @mac: where frames go
 * @counters: the counters to add to
 * @scrambler: positioned at the next frame
 * @reversed: the pair's polarity is reversed
 * @monitor: block lock and RFER; once block lock is lost, only a new start brings it back
 * @rem_ready: rem_phy_ready, from the last idle
 * @heard_idle_frame: a good frame of nothing but idles has arrived
 * @heard_sleep: the frame last taken was the sleep signal, whole or damaged
 * @idle: a codeword of ready idles, with which each frame is compared first
 * @gmii: scratch
 * @frame: the frame last taken, corrected
 */
struct t1000_rx {
	struct baset1_mac *mac;
	struct baset1_counters *counters;
	struct t1000_scrambler scrambler;
	bool reversed;
	struct baset1_monitor monitor;
	bool rem_ready;
	bool heard_idle_frame;
	bool heard_sleep;
	struct t1000_frame idle;
	struct baset1_gmii gmii;
	struct t1000_frame frame;
};

void baset1_t1000_tx_start(struct t1000_tx *tx, struct baset1_mac *mac,
			   const struct t1000_scrambler *scrambler);
/* Each of these makes one RS frame. @run keeps its start, and is valid until the next call. */
void baset1_t1000_tx_frame(struct t1000_tx *tx, u16 oam, struct baset1_run *run);
void baset1_t1000_tx_control(struct t1000_tx *tx, enum baset1_gmii_kind kind, u16 oam,
			     struct baset1_run *run);
void baset1_t1000_tx_zeros(struct t1000_tx *tx, u16 oam, struct baset1_run *run);

void baset1_t1000_rx_start(struct t1000_rx *rx, struct baset1_mac *mac,
			   struct baset1_counters *counters,
			   const struct t1000_scrambler *scrambler, bool reversed);
void baset1_t1000_rx_descramble(struct t1000_rx *rx, const struct t1000_symbols *symbols);
bool baset1_t1000_rx_frame(struct t1000_rx *rx, const struct t1000_symbols *symbols, u64 start);
bool baset1_t1000_rx_wake(struct t1000_rx *rx, const struct t1000_symbols *symbols, u64 start);
bool baset1_t1000_rx_refresh(struct t1000_rx *rx, const struct t1000_symbols *symbols);
void baset1_t1000_rx_pause_monitor(struct t1000_rx *rx);

#endif /* BASET1_T1000_PCS_H */
