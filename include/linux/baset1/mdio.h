/* SPDX-License-Identifier: GPL-2.0 */
/* The Clause 45 registers of BASE-T1 that <linux/mdio.h> lacks. */
#ifndef _LINUX_BASET1_MDIO_H
#define _LINUX_BASET1_MDIO_H

#include <linux/bits.h>
#ifdef __KERNEL__
#include <uapi/linux/mdio.h>
#else
#include <linux/mdio.h>
#endif

/* Linux 6.1's header lacks these. */
#ifndef MDIO_PCS_1000BT1_CTRL
#define MDIO_PCS_1000BT1_CTRL		2304
#define MDIO_PCS_1000BT1_STAT		2305
#define MDIO_PCS_1000BT1_STAT_LINK	0x0004
#define MDIO_PCS_1000BT1_STAT_FAULT	0x0080
#endif

/* 1.18. A type's bit has the number that selects it in 1.2100. */
#define BASET1_PMA_BT1_100_ABLE		BIT(0)
#define BASET1_PMA_BT1_1000_ABLE	BIT(1)
#define BASET1_PMA_BT1_2G5_ABLE		BIT(4)
#define BASET1_PMA_BT1_MG_ABLE		GENMASK(6, 4)

/* 1.2100 */
#define BASET1_PMA_BT1_CTRL_ONE		BIT(15)
#define BASET1_PMA_BT1_CTRL_TYPE	GENMASK(3, 0)
#define BASET1_PMA_BT1_TYPE_100		0
#define BASET1_PMA_BT1_TYPE_1000	1
/* Clause 202 has no codes yet, so MultiGBASE-A takes MultiGBASE-T1's, as it does that
 * type's registers. They select the highest speed that training may agree on.
 */
#define BASET1_PMA_BT1_TYPE_2G5		4
#define BASET1_PMA_BT1_TYPE_5G		5
#define BASET1_PMA_BT1_TYPE_10G		6

/* 1.4, beside MDIO_SPEED_10G. */
#define BASET1_PMA_SPEED_2G5		BIT(13)
#define BASET1_PMA_SPEED_5G		BIT(14)

/* 100BASE-T1's test mode, in the same bits as 1.2308 has it. */
#define BASET1_PMA_100_TEST		2102
/* A bit for each mode that is not reserved; 0 is none. */
#define BASET1_100_TEST_MODES		(BIT(0) | BIT(1) | BIT(2) | BIT(4) | BIT(5))
#define BASET1_1000_TEST_MODES		(BASET1_100_TEST_MODES | BIT(6) | BIT(7))
#define BASET1_MG_TEST_MODES		(BASET1_1000_TEST_MODES | BIT(3))

/* Reset and low power are the same bits as in 1.0. */
#define BASET1_PMA_CTRL			2304
#define BASET1_PMA_CTRL_TX_DISABLE	BIT(14)	/* also 1.9.0 */

#define BASET1_PMA_STAT			2305
#define BASET1_PMA_STAT_OAM_ABLE	BIT(11)
#define BASET1_PMA_STAT_EEE_ABLE	BIT(10)
#define BASET1_PMA_STAT_FAULT_ABLE	BIT(9)
#define BASET1_PMA_STAT_LPOWER_ABLE	BIT(8)
#define BASET1_PMA_STAT_REVERSED	BIT(2)
#define BASET1_PMA_STAT_FAULT		BIT(1)
#define BASET1_PMA_STAT_LINK		BIT(0)	/* latches low */

/* What training tells the partner, and what the partner told us. */
#define BASET1_PMA_TRAINING		2306
#define BASET1_PMA_LP_TRAINING		2307
#define BASET1_TRAINING_USER_FIELD	GENMASK(10, 4)
#define BASET1_TRAINING_OAM		BIT(1)
#define BASET1_TRAINING_EEE		BIT(0)

#define BASET1_PMA_TEST			2308
#define BASET1_PMA_TEST_MODE		GENMASK(15, 13)
#define BASET1_TEST_MODE_RESERVED	3

/* The multi-gigabit PMA. These two have the bits of 1.2304 and 1.2305, but the
 * fault latches high.
 */
#define BASET1_MG_PMA_CTRL		2309
#define BASET1_MG_PMA_STAT		2310
#define BASET1_MG_STAT_PRECODER		GENMASK(4, 3)	/* the one that we ask for */

/* Beside BASET1_TRAINING_OAM. A precoder is none, 1-D, 1+D or 1-D^2, from 0 up. */
#define BASET1_MG_TRAINING		2311
#define BASET1_MG_LP_TRAINING		2312
#define BASET1_MG_TRAINING_INTERLEAVE	GENMASK(12, 11)
#define BASET1_MG_TRAINING_USER_CHOICE	BIT(5)	/* ask for the next */
#define BASET1_MG_TRAINING_PRECODER	GENMASK(3, 2)

/* Beside BASET1_PMA_TEST_MODE. */
#define BASET1_MG_TEST			2313
#define BASET1_MG_TEST_OVERRIDE		BIT(11)	/* send data with the next, too */
#define BASET1_MG_TEST_PRECODER		GENMASK(10, 9)
#define BASET1_MG_TEST_PATTERN		GENMASK(1, 0)

/* In steps of 0.1 dB. A read starts the second anew. */
#define BASET1_MG_MARGIN		2314
#define BASET1_MG_LOWEST_MARGIN		2315
#define BASET1_MG_MARGIN_CODE		GENMASK(15, 8)
#define BASET1_MG_MARGIN_0_DB		0x80

/* Clause 202's InfoField has room for one octet. */
#define BASET1_MG_USER_DATA		2316
#define BASET1_MG_LP_USER_DATA		2317
#define BASET1_MG_USER_FIELD		GENMASK(7, 0)

/* In 3.2305, beside MDIO_PCS_1000BT1_STAT_FAULT and _LINK. */
#define BASET1_PCS_STAT_TX_LPI_SEEN	BIT(11)	/* latches high */
#define BASET1_PCS_STAT_RX_LPI_SEEN	BIT(10)	/* latches high */
#define BASET1_PCS_STAT_TX_LPI		BIT(9)
#define BASET1_PCS_STAT_RX_LPI		BIT(8)

/* A read clears the count and both latches. */
#define BASET1_PCS_STAT2		2306
#define BASET1_PCS_STAT2_LINK		BIT(10)
#define BASET1_PCS_STAT2_HI_RFER	BIT(9)
#define BASET1_PCS_STAT2_LOCK		BIT(8)
#define BASET1_PCS_STAT2_HI_RFER_LH	BIT(7)
#define BASET1_PCS_STAT2_LOCK_LL	BIT(6)
#define BASET1_PCS_STAT2_ERRORS		GENMASK(5, 0)

#define BASET1_OAM_TX			2308
#define BASET1_OAM_TX_ACKED		BIT(13)	/* a read clears it */
#define BASET1_OAM_TX_ACKED_TOGGLE	BIT(12)
#define BASET1_OAM_TX_PING_ECHO		BIT(3)
#define BASET1_OAM_TX_PING		BIT(2)
#define BASET1_OAM_TX_DATA		2309

#define BASET1_OAM_RX			2313
/* Reading the last of these frees the mailbox. */
#define BASET1_OAM_RX_DATA		2314

/* In both 3.2308 and 3.2313. The data has the earlier octet low. */
#define BASET1_OAM_VALID		BIT(15)
#define BASET1_OAM_TOGGLE		BIT(14)
#define BASET1_OAM_NUMBER		GENMASK(11, 8)
#define BASET1_OAM_HEALTH		GENMASK(1, 0)
#define BASET1_OAM_DATA_REGS		4

/* The multi-gigabit PCS: OAM's four status octets, packed as a message is, and the
 * likes of 3.2304 to 3.2306.
 */
#define BASET1_OAM_TX_STATUS		2318
#define BASET1_OAM_RX_STATUS		2320
#define BASET1_OAM_STATUS_REGS		2
#define BASET1_MG_PCS_CTRL		2322
#define BASET1_MG_PCS_STAT		2323
#define BASET1_MG_PCS_STAT2		2324

/* 7.512 and 7.513 have the bits of 7.0 and 7.1.
 *
 * A page is three registers, the lowest bits first. Writing the first sends all
 * three, and reading the first freezes the other two.
 */
#define BASET1_AN_PAGE_REGS		3
#define BASET1_AN_NEXT_PAGE		520
#define BASET1_AN_LP_NEXT_PAGE		523

/* In 7.514 and 7.517. */
#define BASET1_AN_SELECTOR		GENMASK(4, 0)
#define BASET1_AN_SELECTOR_802_3	1
#define BASET1_AN_ECHOED_NONCE		GENMASK(9, 5)

/* In 7.515 and 7.518. */
#define BASET1_AN_NONCE			GENMASK(3, 0)
#define BASET1_AN_100			BIT(5)
#define BASET1_AN_1000			BIT(7)

/* TimeSync (Clause 90), in MMDs 1 and 3. Each delay is in ns, with its low half first. */
#define BASET1_TIMESYNC_ABLE		1800
#define BASET1_TIMESYNC_TX_VALID	BIT(1)
#define BASET1_TIMESYNC_RX_VALID	BIT(0)
#define BASET1_TIMESYNC_TX_MAX		1801
#define BASET1_TIMESYNC_TX_MIN		1803
#define BASET1_TIMESYNC_RX_MAX		1805
#define BASET1_TIMESYNC_RX_MIN		1807
#define BASET1_TIMESYNC_LAST		1808

#endif /* _LINUX_BASET1_MDIO_H */
