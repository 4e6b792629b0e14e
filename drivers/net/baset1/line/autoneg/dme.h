/* SPDX-License-Identifier: GPL-2.0 */
/* Pages in differential Manchester, high-speed mode (98.2.1.1). One symbol is
 * one position of 30 ns.
 */
#ifndef BASET1_AUTONEG_DME_H
#define BASET1_AUTONEG_DME_H

#include "page.h"

#define BASET1_DME_SYMBOLS	156
#define BASET1_DME_PAGE_TICKS	(BASET1_DME_SYMBOLS * BASET1_DME_TICKS)
#define BASET1_DME_SIZE		BASET1_PACKED_SIZE(BASET1_DME_SYMBOLS)

enum baset1_dme_event {
	/* The run is used up. */
	BASET1_DME_NOTHING,
	/* A start delimiter. %BASET1_DME_PAGE or %BASET1_DME_DAMAGED follows at the page's end. */
	BASET1_DME_START,
	BASET1_DME_PAGE,
	/* The coding, the CRC or the end delimiter is wrong. */
	BASET1_DME_DAMAGED,
};

/**
 * struct baset1_dme_rx - the detector; zero it to start
 * @start: line time at which the last page began
 * @page: the page's 48 bits, once it has ended
 * @changes: a bit for each position, the latest lowest: the level changed there
 * @level: the level of the last position
 * @driven: positions since the last silent one, as far as a delimiter's length
 * @position: positions of this page that have passed, or 0 between pages
 * @violated: this page has broken the coding
 */
struct baset1_dme_rx {
	u64 start;
	u64 page;
	u32 changes;
	s8 level;
	u8 driven;
	u8 position;
	bool violated;
};

/* Encode @page into the %BASET1_DME_SIZE bytes of @symbols, and describe them in @run,
 * whose start is left alone. The first level is -1 if @negative.
 */
void baset1_dme_encode(u64 page, bool negative, u8 *symbols, struct baset1_run *run);

/* Take symbols off @run, up to the next event. Either polarity will do. */
enum baset1_dme_event baset1_dme_receive(struct baset1_dme_rx *rx, struct baset1_run *run);

#endif /* BASET1_AUTONEG_DME_H */
