/* SPDX-License-Identifier: GPL-2.0 */
/* PMA_watchdog_status (97.4.4.1): a PAM3 signal may not stay at one level. */
#ifndef BASET1_T1000_WATCHDOG_H
#define BASET1_T1000_WATCHDOG_H

#include "../base.h"

/* Zero it to start. @length symbols of @level have come last. */
struct t1000_watchdog {
	int level;
	u32 length;
	bool tripped;
};

void t1000_watchdog_feed(struct t1000_watchdog *watchdog, const struct baset1_run *run);

#endif /* BASET1_T1000_WATCHDOG_H */
