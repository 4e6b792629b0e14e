/* SPDX-License-Identifier: GPL-2.0 */
/* A port's settings, status and counters, for every PHY type. */
#ifndef BASET1_LINE_STATUS_H
#define BASET1_LINE_STATUS_H

#include "rs.h"

/* What training tells the partner (97.4.2.4.5, 202.4.2.4.5). */
struct baset1_abilities {
	bool eee;
	bool oam;
	u8 user_field;
	/* Defined by the PHY type. */
	u8 type_abilities[5];
};

/* Test mode 1 is a normal link, whose clock the AFE brings out for measurement. */
#define BASET1_TEST_MODE_CLOCK	1
#define BASET1_TEST_MODE_BER	7

struct baset1_type;

/* Settings that take effect when the port starts. */
struct baset1_config {
	/* The PHY type, or NULL to keep the last one. */
	const struct baset1_type *type;
	enum baset1_role role;
	/* Seeds the scramblers' starting states; any value will do. */
	u32 entropy;
	struct baset1_abilities advertised;
	/* A test mode, or 0. A test mode takes precedence over @loopback. */
	u8 test_mode;
	bool loopback;
	/* Loop back through the echo from the line, not inside the PCS, if the type can. */
	bool external;
	/* Clause 98 picks the type and the role, but not for a test pattern or a loopback. */
	bool autoneg;
	/* The base page, as in 7.514 to 7.516. The port fills in Ack, the echo and T[3:0]. */
	u64 base_page;
	/* Defined by the PHY type. */
	u8 type_config[8] __aligned(8);
};

/**
 * struct baset1_controls - what may change at any time; times are in ticks
 * @tx_disable: send silence in place of every signal
 * @tx_lpi: sleep when EEE is agreed and nothing has been sent for @tx_lpi_timer
 * @fast_down: drop a link whose receiver has been bad for @fast_down_timer
 * @behind: the CPU is short of time, so keep error correction within its budget
 * @tx_lpi_timer: how long the transmitter must be idle before it sleeps
 * @tx_lpi_link_wait: do not sleep until the link has been up for this long
 * @fast_down_timer: how long the receiver may be bad, with @fast_down
 * @call_interval: how often a master signals into a silent line; 0 for without pause,
 *	U64_MAX for never
 * @downshift: stop advertising a type after this many failed trainings in a row,
 *	if both ends offer a slower one; 0 for never
 * @tc10: take part in sleep and wake-up, if the type can
 * @refuse_sleep: refuse each request of the partner's
 * @ignore_wup: sleep on through a WUP
 * @sleep_ack_time: how long the host has to refuse sleep; 0 for %BASET1_SLEEP_ACK_TIME
 * @sleep_request_time: how long a request waits; 0 for %BASET1_SLEEP_REQUEST_TIME
 */
struct baset1_controls {
	bool tx_disable;
	bool tx_lpi;
	bool fast_down;
	bool behind;
	u64 tx_lpi_timer;
	u64 tx_lpi_link_wait;
	u64 fast_down_timer;
	u64 call_interval;
	u8 downshift;
	bool tc10;
	bool refuse_sleep;
	bool ignore_wup;
	u64 sleep_ack_time;
	u64 sleep_request_time;
};

/**
 * struct baset1_an - what Clause 98 has found; autoneg/page.h has the bits
 * @base_page: our base page as it is sent: with its nonce, and without @withdrawn
 * @partner_base_page: the partner's base page, once acknowledged. This, @partner_next_page
 *	and @role_fault last until the port starts or stops, or the partner has not
 *	negotiated for 30 ms.
 * @partner_next_page: the partner's last next page
 * @role_fault: both ends insist on the same role
 * @withdrawn: the abilities that a downshift has taken back, until the link is
 *	lost or the partner leaves
 * @failures: trainings that have failed in a row
 * @next_page: written by the client. A client whose base page asks for next pages gives
 *	every page, null messages too; otherwise the port sends null messages by itself.
 * @next_page_loaded: set by the client once it has read the partner's page; cleared by the
 *	port when it takes @next_page, or begins again
 */
struct baset1_an {
	u64 base_page;
	u64 partner_base_page;
	u64 partner_next_page;
	bool role_fault;
	u64 withdrawn;
	u32 failures;
	u64 next_page;
	bool next_page_loaded;
};

struct baset1_status {
	bool link;
	bool loc_rcvr_ok;
	bool rem_rcvr_ok;
	/* The partner's idles are those of Clause 96's SEND_I, so the partner takes no frames. */
	bool rem_send_i;
	bool reversed;
	bool block_lock;
	bool hi_rfer;
	bool tx_lpi;
	bool rx_lpi;
	/* The receiver has locked to the pattern of test mode 7. */
	bool pattern_lock;
	struct baset1_abilities partner;
	/* Defined by the PHY type. */
	u8 type_status[24] __aligned(8);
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
	/* Element n counts the RS frames in which n + 1 symbols were corrected. */
	u64 rs_corrected_hist[BASET1_RS_MAX_ERRORS];
	/* The uncorrectable frames that the RFER monitor counted. */
	u64 rfer_errors;
	/* Invalid blocks within RS frames that were good. */
	u64 invalid_blocks;
	/* RS frames with errors that were dropped uncorrected, for lack of correction budget. */
	u64 rs_shed_frames;
	/* Clause 96's delimiters. A bad SSD is anything between frames that is neither an idle nor
	 * the start of a frame, or a frame that arrived while the receiver had no lock.
	 */
	u64 bad_ssds;
	u64 bad_esds;
	/* The partner marked a frame as bad. */
	u64 error_esds;
	u64 jabbers;
	u64 hi_rfer_events;
	u64 block_lock_losses;
	u64 link_losses;
	u64 training_failures;
	/* How long the last link took to come up, from the end of its handshake. */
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
	/* An OAM frame started early, so RS frames have passed unseen. */
	u64 oam_gaps;
	u64 oam_tx_messages;
	u64 oam_rx_messages;
	u64 test_bits;
	u64 test_bit_errors;
	/* The partner's base and next pages, each once, as mr_page_rx is set. */
	u64 an_pages;
	/* The partner's base pages that had the remote fault bit. */
	u64 an_remote_faults;
	u64 an_bad_pages;
	/* Exchanges of pages that broke off. */
	u64 an_retries;
	u64 downshifts;
	/* TC10. A signal counts once, however long it lasts. */
	u64 sleeps;
	u64 sleep_failures;
	u64 wake_ups;
	u64 tx_lps;
	u64 rx_lps;
	u64 tx_wur;
	u64 rx_wur;
	u64 tx_wup;
	u64 rx_wup;
};

#define BASET1_BASE_FRAME_COST	4
#define BASET1_MAX_FRAME_COST	(BASET1_BASE_FRAME_COST + BASET1_RS_MAX_ERRORS)

/* The work that error correction has done, in units of one corrected symbol. It wraps. */
static inline u32 baset1_fec_cost(const struct baset1_counters *counters)
{
	return BASET1_BASE_FRAME_COST * counters->rs_corrected_frames +
	       counters->rs_corrected_symbols +
	       BASET1_MAX_FRAME_COST * counters->rs_uncorrectable_frames;
}

#endif /* BASET1_LINE_STATUS_H */
