/* SPDX-License-Identifier: GPL-2.0 */
/* The 48 bits of a Clause 98 page, D0 lowest, as registers 7.514 to 7.525 hold them. */
#ifndef BASET1_AUTONEG_PAGE_H
#define BASET1_AUTONEG_PAGE_H

#include "../base.h"

#define BASET1_PAGE_BITS		48
#define BASET1_PAGE_MASK		(BIT_ULL(BASET1_PAGE_BITS) - 1)

/* Bits that every page has. */
#define BASET1_PAGE_ACK			BIT_ULL(14)
#define BASET1_PAGE_NEXT		BIT_ULL(15)

/* The base page (98.2.1.2). */
#define BASET1_PAGE_SELECTOR		0x1fULL
#define BASET1_PAGE_IEEE_802_3		1
#define BASET1_PAGE_ECHO		(0x1fULL << 5)
#define BASET1_PAGE_PAUSE		BIT_ULL(10)
#define BASET1_PAGE_ASYM_PAUSE		BIT_ULL(11)
#define BASET1_PAGE_FORCE_ROLE		BIT_ULL(12)
#define BASET1_PAGE_REMOTE_FAULT	BIT_ULL(13)
/* T[4:0]. Its top bit asks for a role, and the rest is random. */
#define BASET1_PAGE_NONCE		(0x1fULL << 16)
#define BASET1_PAGE_RANDOM		(0x0fULL << 16)
#define BASET1_PAGE_MASTER		BIT_ULL(20)
#define BASET1_PAGE_100BASE_T1		BIT_ULL(21)
#define BASET1_PAGE_1000BASE_T1		BIT_ULL(23)

/* A next page (98.2.4.3). */
#define BASET1_PAGE_CODE		0x7ffULL
#define BASET1_PAGE_TOGGLE		BIT_ULL(11)
#define BASET1_PAGE_ACK2		BIT_ULL(12)
#define BASET1_PAGE_MESSAGE		BIT_ULL(13)
#define BASET1_PAGE_NULL_MESSAGE	(BASET1_PAGE_MESSAGE | 1)

#endif /* BASET1_AUTONEG_PAGE_H */
