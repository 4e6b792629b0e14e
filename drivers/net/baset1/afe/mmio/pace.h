/* SPDX-License-Identifier: GPL-2.0 */
/* Tells when the thread cannot afford to correct all that arrives. The line is the
 * clock: the runs that arrive while the thread works measure how long that took.
 */
#ifndef BASET1_MMIO_PACE_H
#define BASET1_MMIO_PACE_H

#include <linux/baset1/afe.h>
#include <linux/minmax.h>

/* The thread may work for seven eighths of the time. The rest is for other tasks. */
#define MMIO_PACE_WHOLE		8
#define MMIO_PACE_SHARE		7

/**
 * struct mmio_pace - a leaky bucket of the thread's time
 * @lead: how far the port transmits ahead, in runs of one RS frame
 * @debt: time worked beyond the thread's share, in eighths of a run
 * @behind: the debt exceeds an eighth of the lead, or half of the lead is gone
 */
struct mmio_pace {
	s32 lead;
	s32 debt;
	bool behind;
};

static inline void mmio_pace_start(struct mmio_pace *pace, u32 lead_ticks)
{
	*pace = (struct mmio_pace){
		.lead = lead_ticks / (BASET1_MAX_RUN * BASET1_RATE_750_MBD_TICKS),
	};
}

/* While the thread has @taken some runs, others have @arrived, and some are now @waiting.
 * The debt has a limit, so that a time of overload is soon forgotten.
 */
static inline void mmio_pace_note(struct mmio_pace *pace, u16 taken, u16 arrived, u16 waiting)
{
	s32 debt = pace->debt + MMIO_PACE_WHOLE * arrived - MMIO_PACE_SHARE * taken;

	pace->debt = clamp(debt, 0, MMIO_PACE_WHOLE * pace->lead);
	pace->behind = pace->debt > MMIO_PACE_WHOLE * pace->lead / 8 || waiting > pace->lead / 2;
}

#endif /* BASET1_MMIO_PACE_H */
