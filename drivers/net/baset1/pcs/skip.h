/* SPDX-License-Identifier: GPL-2.0 */
/* What the soft PCS offers the virtual cable, so that an idle line needs no symbols. */
#ifndef BASET1_PCS_SKIP_H
#define BASET1_PCS_SKIP_H

#include "channel/channel.h"

/**
 * baset1_pcs_skip() - let line time pass at both ends of a cable, without symbols
 * @ends: the two ports; NULL stands for an end with nothing plugged in
 * @incoming: the channel that leads to each of @ends, with its present settings
 * @now: the cable's clock
 * @until: the furthest that the cable's clock may go
 * @committed: receives the line time up to which each of @ends has then sent
 *
 * Call this between steps, outside a section; it sleeps. It leaves the ports and the channels
 * as steps would have, if no frame had been queued meanwhile: frames that wait are left waiting.
 * It stops short of anything that happens, such as a timer's end or an error.
 *
 * Return: the cable's new clock, which is @now if the line is not steady. @committed is
 * written only if the clock has moved.
 */
u64 baset1_pcs_skip(struct baset1_pcs *const ends[2], struct baset1_channel *const incoming[2],
		    u64 now, u64 until, u64 committed[2]);

#endif /* BASET1_PCS_SKIP_H */
