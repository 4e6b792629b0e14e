/* SPDX-License-Identifier: GPL-2.0 */
/* The Clause 45 registers of BASE-T1 that <linux/mdio.h> lacks. */
#ifndef _LINUX_BASET1_MDIO_H
#define _LINUX_BASET1_MDIO_H

#include <linux/bits.h>
#include <linux/mdio.h>

/* 1.18. A type's bit has the number that selects it in 1.2100. */
#define BASET1_PMA_BT1_100_ABLE		BIT(0)
#define BASET1_PMA_BT1_1000_ABLE	BIT(1)

/* 1.2100 */
#define BASET1_PMA_BT1_CTRL_ONE		BIT(15)
#define BASET1_PMA_BT1_CTRL_TYPE	GENMASK(3, 0)
#define BASET1_PMA_BT1_TYPE_100		0
#define BASET1_PMA_BT1_TYPE_1000	1

/* 100BASE-T1's test mode, in the same bits as 1.2308 has it. */
#define BASET1_PMA_100_TEST		2102
/* A bit for each mode that is not reserved; 0 is none. */
#define BASET1_100_TEST_MODES		(BIT(0) | BIT(1) | BIT(2) | BIT(4) | BIT(5))
#define BASET1_1000_TEST_MODES		(BASET1_100_TEST_MODES | BIT(6) | BIT(7))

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

#endif /* _LINUX_BASET1_MDIO_H */
