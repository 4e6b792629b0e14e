/* SPDX-License-Identifier: GPL-2.0 */
/* A MultiGBASE-A port: its settings, its status and the state of its PHY. */
#ifndef BASET1_MGA_PHY_H
#define BASET1_MGA_PHY_H

#include "../port.h"
#include "burst.h"
#include "pcs.h"

/**
 * struct mga_config - this type's part of &struct baset1_config
 * @camera: this end is PHY_S, and sends the fast path
 * @own_precoder: send with @precoder, whichever the partner asks for
 * @precoder: an &enum mga_precoder, for @own_precoder and for test mode 3
 * @jitter_pattern: the &enum mga_jitter_pattern of test mode 2
 */
struct mga_config {
	bool camera;
	bool own_precoder;
	u8 precoder;
	u8 jitter_pattern;
};

#define mga_config(config)	baset1_opaque(struct mga_config, &(config)->type_config[0])
BASET1_OPAQUE_FITS(struct mga_config, struct baset1_config, type_config);

/**
 * struct mga_status - this type's part of &struct baset1_status; zeros until training agrees
 * @tx_path: the path that the port sends
 * @rx_path: the path that the port receives
 * @precoder: the &enum mga_precoder that the port sends with
 * @delay_count: the cable's delay, in units of 16/3 ns
 */
struct mga_status {
	const struct mga_path *tx_path;
	const struct mga_path *rx_path;
	u8 precoder;
	u8 delay_count;
};

#define mga_status(status)	baset1_opaque(struct mga_status, &(status)->type_status[0])
BASET1_OPAQUE_FITS(struct mga_status, struct baset1_status, type_status);

/* The alphabets are kept apart, since the same error leaves PAM4 less margin. */
struct mga_worst_mse {
	u32 pam4;
	u32 other;
};

/**
 * struct mga_history - what a port keeps across restarts
 * @last_cycle: when the port last took part in a TDD cycle, or 0
 * @worst_mse: the largest error on any link so far; the client may clear it
 */
struct mga_history {
	u64 last_cycle;
	struct mga_worst_mse worst_mse;
};

#define mga_history(port)	baset1_opaque(struct mga_history, &(port)->history[0])
BASET1_OPAQUE_FITS(struct mga_history, struct baset1_port, history);

/* Whether the port is in test mode 7. */
static inline bool mga_sends_zeros(const struct baset1_port *port)
{
	return port->config.test_mode == BASET1_TEST_MODE_BER;
}

#define MGA_ALL_SPEEDS		(BIT(MGA_2G5) | BIT(MGA_5G) | BIT(MGA_10G))

/* The fastest of @speeds, or 2.5 Gb/s if there is none. */
static inline enum mga_path_id mga_fastest(u8 speeds)
{
	return fls64((speeds & MGA_ALL_SPEEDS) | BIT(MGA_2G5)) - 1;
}

/* The paths that training has agreed on; until then, the best that the port offers. */
const struct mga_path *baset1_mga_tx_path(const struct baset1_port *port);
const struct mga_path *baset1_mga_rx_path(const struct baset1_port *port);

/* The SNR margin in tenths of a decibel, over what the RFER of 202.4.2.3 needs. */
int baset1_mga_snr_margin(const struct baset1_port *port);
/* The lowest SNR margin, at any speed, since &mga_history.worst_mse was cleared. */
int baset1_mga_lowest_snr_margin(const struct baset1_port *port);
unsigned int baset1_mga_sqi(const struct baset1_port *port);

/**
 * struct mga_pma_tx - the transmitter
 * @mode: tx_mode
 * @path: the dimensions of our bursts
 * @cycle: line time at which the leader's burst of this cycle starts, at our connector
 * @offset: ticks from @cycle to our burst
 * @left: pieces of the payload that are still to go; 0 between bursts
 * @prbs11: the phase of the next header
 * @info: what a training burst says; its BC24 counts on in data mode
 * @repeats: bursts that have carried the present @info
 * @scrambler: the training scrambler
 * @symbols: a header, or a piece of a training payload
 * @pcs: the PCS, in data mode
 */
struct mga_pma_tx {
	enum mga_mode mode;
	const struct mga_path *path;
	u64 cycle;
	u32 offset;
	u32 left;
	u32 prbs11;
	struct mga_infofield info;
	u32 repeats;
	struct mga_scrambler scrambler;
	struct mga_symbols symbols;
	struct mga_tx pcs;
};

static inline bool mga_burst_is_due(const struct mga_pma_tx *tx, u64 now)
{
	return now >= tx->cycle + tx->offset;
}

static inline void mga_next_cycle(struct mga_pma_tx *tx)
{
	tx->cycle += MGA_CYCLE_TICKS;
	tx->info.bc = mga_bc_add(tx->info.bc, 1);
}

/* The port's own PRBS33, in a random state. */
struct baset1_lfsr baset1_mga_random_prbs33(struct baset1_port *port);

/* Each of these gives one run: of the gap before a burst, of its header, or of its payload. */
void baset1_mga_send_quiet(const struct mga_pma_tx *tx, struct baset1_run *run, u64 until);
void baset1_mga_send_header(struct mga_pma_tx *tx, u16 oam, struct baset1_run *run);
void baset1_mga_send_payload(struct mga_pma_tx *tx, struct baset1_run *run);

/**
 * struct mga_framer - gathers one piece of a burst, which lies at a known line time
 * @start: line time of the piece's first symbol
 * @count: symbols in the piece
 * @period: the symbol period; a signal with another period is taken as silence
 * @filled: symbols that have arrived
 * @heard: not all of the symbols were silence
 * @packed: the whole piece, in @symbols or in the run that held it
 * @symbols: a buffer for the piece, in which zeros stand for silence
 */
struct mga_framer {
	u64 start;
	u32 count;
	u32 period;
	u32 filled;
	bool heard;
	const u8 *packed;
	struct mga_symbols symbols;
};

static inline void mga_framer_expect(struct mga_framer *framer, u64 start, u32 count, u32 period)
{
	framer->start = start;
	framer->count = count;
	framer->period = period;
	framer->filled = 0;
	framer->heard = false;
}

static inline u64 mga_framer_end(const struct mga_framer *framer)
{
	return framer->start + framer->count * framer->period;
}

/* The last symbols of a header that the receiver keeps: enough for a search, in whole words. */
#define MGA_HEADER_TAIL		160

enum mga_sync {
	/* Searching for the end of a header. */
	MGA_HUNTING,
	/* A header was found, and the InfoField after it will confirm or refute that. */
	MGA_ON_TRIAL,
	/* Each burst is taken one cycle after the last. */
	MGA_LOCKED,
};

/**
 * struct mga_switch - the end of a phase of the partner's training
 * @known: a countdown has announced the switch
 * @bc: BC24 of the first burst of the next phase
 */
struct mga_switch {
	bool known;
	u32 bc;
};

/**
 * struct mga_pma_rx - the receiver. Each phase of training starts with a hunt.
 * @mode: the partner's tx_mode
 * @path: the dimensions that this burst is taken to have
 * @sync: how far the receiver is synchronized to the bursts
 * @hunt: the search for a header; once one is found, it holds the polarity
 * @hunt_until: when to give up on asymmetric training
 * @failed_trials: headers that no good InfoField followed; the count wraps
 * @payload: line time of this burst's payload
 * @bc: this burst's BC24, once locked
 * @piece: the piece of the payload that is being gathered; -1 for the tail of the header
 * @detected: this burst had a good InfoField, or a superframe with no error
 * @missed: bursts in a row that were not @detected and had no header
 * @lost: tdd_watchdog_status is NOT_OK; nothing more is received
 * @silent: the last piece was all silence
 * @twin: the partner sends on the same path as we do
 * @last_own: when the sequence of our own role was last heard, or 0
 * @signal_since: when the line ceased to be silent
 * @last_signal: when the line was last not silent, or 0
 * @delay_count: the cable's delay, as a leader measures it
 * @data_bursts: bursts taken in data mode, up to a window of the RFER monitor
 * @unproven: RS frames to take before a block lock that was regained is trusted
 * @info: the fields last accepted
 * @switches: when the partner leaves %MGA_SEND_TS and %MGA_SEND_TA
 * @header: the tail of this burst's header
 * @framer: gathers each piece
 * @scrambler: the training scrambler
 * @pcs: the PCS, in data mode
 */
struct mga_pma_rx {
	enum mga_mode mode;
	const struct mga_path *path;
	enum mga_sync sync;
	struct mga_header_hunt hunt;
	u64 hunt_until;
	u32 failed_trials;
	u64 payload;
	u32 bc;
	int piece;
	bool detected;
	u8 missed;
	bool lost;
	bool silent;
	bool twin;
	u64 last_own;
	u64 signal_since;
	u64 last_signal;
	u8 delay_count;
	u8 data_bursts;
	u8 unproven;
	struct mga_infofield info;
	struct mga_switch switches[MGA_SEND_N];
	u8 header[BASET1_PACKED_SIZE(MGA_HEADER_TAIL)];
	struct mga_framer framer;
	struct mga_scrambler scrambler;
	struct mga_rx pcs;
};

void baset1_mga_pma_rx_start(struct baset1_port *port);
void baset1_mga_pma_receive(struct baset1_port *port, struct baset1_run *run);
/* Whether the mean square error is too large for this phase of training, or for data. */
bool baset1_mga_hears_noise(const struct baset1_port *port);

/* From the first burst of a countdown to PhaseSwBC24 (202.4.2.4.7). */
#define MGA_SHORTEST_COUNTDOWN	16
#define MGA_LONGEST_COUNTDOWN	256

/* No step of a start-up takes this long: two round trips, with turnarounds of 5 ms. */
#define MGA_STEP_TIMEOUT	BASET1_US(22000)

enum mga_phy_state {
	MGA_SILENT,
	MGA_TRAINING0,
	MGA_COUNTDOWN0,
	MGA_TRAINING1,
	MGA_COUNTDOWN1,
	MGA_PCS_TEST,
	MGA_PCS_DATA,
};

/**
 * struct mga_phy - a port that trains, or has trained
 * @state: the state in Figure 202-26
 * @since: when @state was entered; in a leader's TRAINING0, when the follower was first
 *	heard
 * @link_fail_inhibit: when link_fail_inhibit_timer ends, or U64_MAX until it starts
 * @last_ok: when loc_rcvr_status was last OK
 * @steady_since: line time from which only idles and one OAM frame have gone out
 * @tx: the transmitter
 * @rx: the receiver
 */
struct mga_phy {
	enum mga_phy_state state;
	u64 since;
	u64 link_fail_inhibit;
	u64 last_ok;
	u64 steady_since;
	struct mga_pma_tx tx;
	struct mga_pma_rx rx;
};

#define mga_phy(port)	baset1_stage_state(struct mga_phy, port)
BASET1_STAGE_STATE_FITS(struct mga_phy);

void baset1_mga_phy_start(struct baset1_port *port);
bool baset1_mga_phy_transmit(struct baset1_port *port, struct baset1_run *run, u64 until);

const struct mga_path *baset1_mga_agreed_path(const struct baset1_port *port, bool fast);
enum mga_precoder baset1_mga_tx_precoder(const struct baset1_port *port);
bool baset1_mga_has_oam(const struct baset1_port *port);
void baset1_mga_next_oam_frame(const struct baset1_port *port, struct baset1_oam *oam,
			       struct baset1_counters *counters);

extern const struct baset1_skip_ops baset1_mga_skip_ops;

#endif /* BASET1_MGA_PHY_H */
