/* SPDX-License-Identifier: GPL-2.0 */
/* MMD 30 of the soft PCS: what the standard leaves to vendors. No read here
 * clears anything, and a PMA reset leaves these settings alone.
 */
#ifndef _LINUX_BASET1_MDIO_VENDOR_H
#define _LINUX_BASET1_MDIO_VENDOR_H

#include <linux/baset1/mdio.h>
#include <linux/baset1/reason.h>
#include <linux/baset1/tc10.h>

/* The soft PCS's identifier. It holds no registered OUI. */
#define BASET1_SOFT_PHY_ID		0xba5e7100

/* Writing 1 to a bit of the status clears it. */
#define BASET1_VEND_IRQ_ENABLE		16
#define BASET1_VEND_IRQ_STATUS		17
#define BASET1_IRQ_LINK			BIT(0)
#define BASET1_IRQ_CABLE_TEST		BIT(1)
/* A reset has brought back the defaults of MMD 1 or 7. */
#define BASET1_IRQ_RESET		BIT(2)
/* TC10: LPS has begun to arrive; the port has fallen asleep; a negotiation has failed; and there
 * has been a wake-up, for any reason.
 */
#define BASET1_IRQ_LPS			BIT(3)
#define BASET1_IRQ_SLEEP		BIT(4)
#define BASET1_IRQ_SLEEP_FAIL		BIT(5)
#define BASET1_IRQ_WAKE_UP		BIT(6)
#define BASET1_IRQ_ALL			GENMASK(6, 0)

/* None of these latches. */
#define BASET1_VEND_STATE		18
#define BASET1_STATE_LINK		BIT(0)
#define BASET1_STATE_LOC_RCVR_OK	BIT(1)
#define BASET1_STATE_REM_RCVR_OK	BIT(2)
/* Else the partner has not said, since it is not heard. */
#define BASET1_STATE_REM_RCVR_KNOWN	BIT(3)
/* In test mode 7, the partner's pattern is being received. */
#define BASET1_STATE_PATTERN_LOCK	BIT(4)
/* The clock of a simulated line stands still, because a tap is not read. */
#define BASET1_STATE_STALLED		BIT(5)

/* Each is an &enum baset1_reason. */
#define BASET1_VEND_REASON		19
#define BASET1_REASON_LAST_LOSS		GENMASK(15, 8)
#define BASET1_REASON_NOW		GENMASK(7, 0)

/* Valid while a partner is heard. The ratio is in steps of 0.1 dB. */
#define BASET1_VEND_QUALITY		20
#define BASET1_QUALITY_VALID		BIT(15)
#define BASET1_QUALITY_SQI		GENMASK(14, 12)
#define BASET1_QUALITY_SNR		GENMASK(9, 0)

#define BASET1_VEND_FAST_DOWN		21
#define BASET1_FAST_DOWN_ENABLE		BIT(15)
#define BASET1_FAST_DOWN_MS		GENMASK(7, 0)

/* Milliseconds between a master's calls into a silent line; 0 for no pause. */
#define BASET1_VEND_EDPD		22
#define BASET1_EDPD_NEVER_CALL		0xffff

/* After this many failed gigabit trainings in a row, negotiate 100 Mb/s; 0 for never. */
#define BASET1_VEND_DOWNSHIFT		23
#define BASET1_DOWNSHIFT_COUNT		GENMASK(7, 0)

/* The role and type in use, in the bits of 1.2100, which negotiation overrides. */
#define BASET1_VEND_MODE		24
/* Else negotiation has yet to settle them. */
#define BASET1_MODE_RESOLVED		BIT(15)
#define BASET1_MODE_MASTER		BIT(14)
/* Gigabit is left out of the advertisement, having failed too often. */
#define BASET1_MODE_DOWNSHIFTED		BIT(13)
/* 7.517 to 7.519 hold a page that the present partner sent. */
#define BASET1_MODE_PARTNER_PAGE	BIT(12)
#define BASET1_MODE_TYPE		GENMASK(3, 0)

/* MultiGBASE-A alone. All but the end are 0 without a link. */
#define BASET1_VEND_PATHS		25
#define BASET1_PATHS_CAMERA		BIT(15)
/* Training has agreed on the rest, and on the type in 30.24. */
#define BASET1_PATHS_AGREED		BIT(14)
/* Of the cable, one way, in steps of 16/3 ns. */
#define BASET1_PATHS_DELAY		GENMASK(13, 8)
/* In the bits of 1.18. */
#define BASET1_PATHS_PARTNER_TYPES	GENMASK(6, 4)
/* The one in use on the fast path, whichever end sends it. */
#define BASET1_PATHS_PRECODER		GENMASK(1, 0)

/* Write START to test the cable; it reads 1 until the result is there. 0 gives up. */
#define BASET1_VEND_CABLE_TEST		32
#define BASET1_CABLE_TEST_START		BIT(15)
/* The link has since come up in spite of the result, or been lost after a good one. */
#define BASET1_CABLE_TEST_OUTDATED	BIT(14)
#define BASET1_CABLE_TEST_RESULT	GENMASK(2, 0)	/* &enum baset1_cable_result */
#define BASET1_VEND_FAULT_CM		33
#define BASET1_VEND_PULSE_MV		34
/* The echo: how many samples, and the cable that lies between two of them. */
#define BASET1_VEND_ECHO_SAMPLES	35
#define BASET1_VEND_ECHO_STEP		36	/* in 0.1 mm */
#define BASET1_VEND_ECHO(n)		(0x800 + (n))	/* signed, in mV */

/* Sleep and wake-up by OPEN Alliance TC10. On a port that is not able, 30.48 to 30.53 read 0. */
#define BASET1_VEND_TC10_CTRL		48
/* Read-only. */
#define BASET1_TC10_CTRL_ABLE		BIT(15)
/* Sleep on through a WUP. */
#define BASET1_TC10_CTRL_IGNORE_WUP	BIT(2)
/* Refuse each of the partner's requests for sleep. */
#define BASET1_TC10_CTRL_REFUSE		BIT(1)
#define BASET1_TC10_CTRL_ENABLE		BIT(0)

/* Write an &enum baset1_tc10_request. Requests wait in a queue, and are served in order. The code
 * reads as the oldest that is yet to be served, so 0 means that 30.50 shows the effect of all.
 * A wake-up is served once its WUR or WUP has been sent.
 */
#define BASET1_VEND_TC10_REQUEST	49
/* Read-only. The last request that was written has not been served, and will not be: its code is
 * unknown, the queue was full, TC10 is off, or the port is off the line or under test.
 */
#define BASET1_TC10_REQUEST_REJECTED	BIT(15)
#define BASET1_TC10_REQUEST_CODE	GENMASK(2, 0)
#define BASET1_TC10_QUEUE		8

#define BASET1_VEND_TC10_STATUS		50
/* Else the partner has not said whether it can sleep. Only 1000BASE-T1's OAM says so. */
#define BASET1_TC10_PARTNER_KNOWN	BIT(15)
#define BASET1_TC10_PARTNER_ABLE	BIT(14)
#define BASET1_TC10_STATUS_WAKE		GENMASK(10, 8)	/* &enum baset1_wake_reason */
#define BASET1_TC10_STATUS_FAILURE	GENMASK(6, 4)	/* &enum baset1_sleep_failure */
#define BASET1_TC10_STATUS_STATE	GENMASK(2, 0)	/* &enum baset1_tc10_state */

/* sleep_ack_timer and sleep_req_timer, in us. Writing 0 brings back the default. */
#define BASET1_VEND_TC10_ACK_US		51
#define BASET1_VEND_TC10_REQUEST_US	52

/* A wake-up from one port's line is forwarded by each other port of its group; 0 for no group. */
#define BASET1_VEND_WAKE_GROUP		53
/* A wake-up from this port's line by WUP, or by WUR, is not passed to the group. */
#define BASET1_WAKE_KEEP_WUP		BIT(15)
#define BASET1_WAKE_KEEP_WUR		BIT(14)
/* The group's wake-ups are ignored while this port has no link, or while it has one. */
#define BASET1_WAKE_SEND_NO_WUP		BIT(13)
#define BASET1_WAKE_SEND_NO_WUR		BIT(12)
#define BASET1_WAKE_GROUP		GENMASK(7, 0)

/* 64 bits each, the lowest word first. Reading that one freezes the rest. */
#define BASET1_COUNTER_WORDS		4
#define BASET1_VEND_COUNTER(n)		(0x100 + BASET1_COUNTER_WORDS * (n))

enum baset1_counter {
	BASET1_COUNT_RS_FRAMES,
	BASET1_COUNT_RS_CORRECTED_FRAMES,
	BASET1_COUNT_RS_CORRECTED_SYMBOLS,
	BASET1_COUNT_RS_CORRECTED_BITS,
	BASET1_COUNT_RS_UNCORRECTABLE_FRAMES,
	BASET1_COUNT_RFER_ERRORS,
	BASET1_COUNT_INVALID_BLOCKS,
	BASET1_COUNT_HI_RFER_EVENTS,
	BASET1_COUNT_BLOCK_LOCK_LOSSES,
	BASET1_COUNT_LINK_LOSSES,
	BASET1_COUNT_TRAINING_FAILURES,
	/* Not a count: how long the last link took to train. */
	BASET1_COUNT_LINK_UP_TIME_US,
	BASET1_COUNT_TX_LPI_SLEEPS,
	BASET1_COUNT_TX_LPI_WAKES,
	BASET1_COUNT_TX_LPI_TIME_US,
	BASET1_COUNT_RX_LPI_SLEEPS,
	BASET1_COUNT_RX_LPI_WAKES,
	BASET1_COUNT_RX_LPI_TIME_US,
	BASET1_COUNT_RX_LPI_BAD_REFRESHES,
	BASET1_COUNT_OAM_FRAMES,
	BASET1_COUNT_OAM_BAD_FRAMES,
	BASET1_COUNT_OAM_TX_MESSAGES,
	BASET1_COUNT_OAM_RX_MESSAGES,
	/* These two start from 0 when test mode 7 is chosen. */
	BASET1_COUNT_TEST_BITS,
	BASET1_COUNT_TEST_BIT_ERRORS,
	BASET1_COUNT_AN_PAGES,
	BASET1_COUNT_AN_BAD_PAGES,
	BASET1_COUNT_AN_RETRIES,
	BASET1_COUNT_DOWNSHIFTS,
	BASET1_COUNT_BAD_SSDS,
	BASET1_COUNT_BAD_ESDS,
	BASET1_COUNT_ERROR_ESDS,
	BASET1_COUNT_JABBERS,
	/* TC10. A signal counts once, however long it lasts. */
	BASET1_COUNT_SLEEPS,
	BASET1_COUNT_SLEEP_FAILURES,
	BASET1_COUNT_WAKE_UPS,
	BASET1_COUNT_TX_LPS,
	BASET1_COUNT_RX_LPS,
	BASET1_COUNT_TX_WUR,
	BASET1_COUNT_RX_WUR,
	BASET1_COUNT_TX_WUP,
	BASET1_COUNT_RX_WUP,
	BASET1_COUNTERS
};

/* As ethtool shows it. */
static inline const char *baset1_counter_name(enum baset1_counter counter)
{
	static const char *const names[BASET1_COUNTERS] = {
		[BASET1_COUNT_RS_FRAMES]		= "rs_frames",
		[BASET1_COUNT_RS_CORRECTED_FRAMES]	= "rs_corrected_frames",
		[BASET1_COUNT_RS_CORRECTED_SYMBOLS]	= "rs_corrected_symbols",
		[BASET1_COUNT_RS_CORRECTED_BITS]	= "rs_corrected_bits",
		[BASET1_COUNT_RS_UNCORRECTABLE_FRAMES]	= "rs_uncorrectable_frames",
		[BASET1_COUNT_RFER_ERRORS]		= "rfer_errors",
		[BASET1_COUNT_INVALID_BLOCKS]		= "invalid_blocks",
		[BASET1_COUNT_HI_RFER_EVENTS]		= "hi_rfer_events",
		[BASET1_COUNT_BLOCK_LOCK_LOSSES]	= "block_lock_losses",
		[BASET1_COUNT_LINK_LOSSES]		= "link_losses",
		[BASET1_COUNT_TRAINING_FAILURES]	= "training_failures",
		[BASET1_COUNT_LINK_UP_TIME_US]		= "link_up_time_us",
		[BASET1_COUNT_TX_LPI_SLEEPS]		= "tx_lpi_sleeps",
		[BASET1_COUNT_TX_LPI_WAKES]		= "tx_lpi_wakes",
		[BASET1_COUNT_TX_LPI_TIME_US]		= "tx_lpi_time_us",
		[BASET1_COUNT_RX_LPI_SLEEPS]		= "rx_lpi_sleeps",
		[BASET1_COUNT_RX_LPI_WAKES]		= "rx_lpi_wakes",
		[BASET1_COUNT_RX_LPI_TIME_US]		= "rx_lpi_time_us",
		[BASET1_COUNT_RX_LPI_BAD_REFRESHES]	= "rx_lpi_bad_refreshes",
		[BASET1_COUNT_OAM_FRAMES]		= "oam_frames",
		[BASET1_COUNT_OAM_BAD_FRAMES]		= "oam_bad_frames",
		[BASET1_COUNT_OAM_TX_MESSAGES]		= "oam_tx_messages",
		[BASET1_COUNT_OAM_RX_MESSAGES]		= "oam_rx_messages",
		[BASET1_COUNT_TEST_BITS]		= "test_bits",
		[BASET1_COUNT_TEST_BIT_ERRORS]		= "test_bit_errors",
		[BASET1_COUNT_AN_PAGES]			= "an_pages",
		[BASET1_COUNT_AN_BAD_PAGES]		= "an_bad_pages",
		[BASET1_COUNT_AN_RETRIES]		= "an_retries",
		[BASET1_COUNT_DOWNSHIFTS]		= "downshifts",
		[BASET1_COUNT_BAD_SSDS]			= "bad_ssds",
		[BASET1_COUNT_BAD_ESDS]			= "bad_esds",
		[BASET1_COUNT_ERROR_ESDS]		= "error_esds",
		[BASET1_COUNT_JABBERS]			= "jabbers",
		[BASET1_COUNT_SLEEPS]			= "tc10_sleeps",
		[BASET1_COUNT_SLEEP_FAILURES]		= "tc10_sleep_failures",
		[BASET1_COUNT_WAKE_UPS]			= "tc10_wake_ups",
		[BASET1_COUNT_TX_LPS]			= "tc10_tx_lps",
		[BASET1_COUNT_RX_LPS]			= "tc10_rx_lps",
		[BASET1_COUNT_TX_WUR]			= "tc10_tx_wur",
		[BASET1_COUNT_RX_WUR]			= "tc10_rx_wur",
		[BASET1_COUNT_TX_WUP]			= "tc10_tx_wup",
		[BASET1_COUNT_RX_WUP]			= "tc10_rx_wup",
	};

	return names[counter];
}

/* More values of 64 bits, read as the counters are. */
#define BASET1_VEND_STAT(n)		(0x200 + BASET1_COUNTER_WORDS * (n))

/* The most symbols that any PHY type's FEC corrects in one RS frame. */
#define BASET1_FEC_HIST_MAX		22

enum baset1_stat {
	BASET1_STAT_RX_PACKETS,
	BASET1_STAT_RX_BYTES,
	BASET1_STAT_RX_ERRORS,
	BASET1_STAT_TX_PACKETS,
	BASET1_STAT_TX_BYTES,
	BASET1_STAT_TX_ERRORS,
	BASET1_STAT_SYMBOL_ERRORS,
	/* Of the last window of symbols, in the fields below. */
	BASET1_STAT_MSE,
	/* The largest peak on a link. A write clears it, unless it has risen since it was read. */
	BASET1_STAT_WORST_MSE,
	/* The line time that the last window took, in ns; 0 while the MSE means nothing. */
	BASET1_STAT_MSE_WINDOW_NS,
	/* RS frames in which the FEC corrected no symbol, one symbol, and so on. */
	BASET1_STAT_FEC_HIST,
	/* Bad frames, errors on the line and links lost to errors, since the last restart. */
	BASET1_STAT_LINK_ERRORS = BASET1_STAT_FEC_HIST + BASET1_FEC_HIST_MAX + 1,
	/* Milliseconds since the last of those errors, and since the last cable test ended. */
	BASET1_STAT_LINK_ERROR_AGE_MS,
	BASET1_STAT_CABLE_TEST_AGE_MS,
	/* Links that have ended for any reason but TC10's sleep. */
	BASET1_STAT_LINK_DOWN_EVENTS,
	BASET1_STATS
};

/* The mean square error's average and peak, up to %BASET1_MSE_UNIT. */
#define BASET1_MSE_PEAK			GENMASK_ULL(63, 32)
#define BASET1_MSE_AVERAGE		GENMASK_ULL(31, 0)

/* What a read of a register of MMD 1, 3 or 7 would give, with nothing cleared. */
#define BASET1_PEEK_MMD			GENMASK(15, 12)
#define BASET1_PEEK_REG			GENMASK(11, 0)
#define BASET1_VEND_PEEK(mmd, reg)	((mmd) << 12 | (reg))

#endif /* _LINUX_BASET1_MDIO_VENDOR_H */
