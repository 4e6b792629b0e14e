/* SPDX-License-Identifier: GPL-2.0 */
/* The Clause 45 registers of 1000BASE-T1 that <linux/mdio.h> lacks. */
#ifndef _LINUX_BASET1_MDIO_H
#define _LINUX_BASET1_MDIO_H

#include <linux/bits.h>
#include <linux/mdio.h>

/* The soft PCS's identifier. It holds no registered OUI. */
#define BASET1_SOFT_PHY_ID		0xba5e7100

/* 1.2100 */
#define BASET1_PMA_BT1_CTRL_ONE		BIT(15)

/* Reset and low power are the same bits as in 1.0. */
#define BASET1_PMA_CTRL			2304

#define BASET1_PMA_STAT			2305
#define BASET1_PMA_STAT_FAULT_ABLE	BIT(9)
#define BASET1_PMA_STAT_LPOWER_ABLE	BIT(8)
#define BASET1_PMA_STAT_REVERSED	BIT(2)
#define BASET1_PMA_STAT_FAULT		BIT(1)
#define BASET1_PMA_STAT_LINK		BIT(0)

#define BASET1_PCS_STAT2		2306
#define BASET1_PCS_STAT2_LINK		BIT(10)
#define BASET1_PCS_STAT2_HI_RFER	BIT(9)
#define BASET1_PCS_STAT2_LOCK		BIT(8)
#define BASET1_PCS_STAT2_HI_RFER_LH	BIT(7)
#define BASET1_PCS_STAT2_LOCK_LL	BIT(6)
#define BASET1_PCS_STAT2_ERRORS		GENMASK(5, 0)

#endif /* _LINUX_BASET1_MDIO_H */
