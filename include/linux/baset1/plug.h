/* SPDX-License-Identifier: GPL-2.0 */
/* What the virtual cable offers the model of a device: a place at one of its ends. */
#ifndef _LINUX_BASET1_PLUG_H
#define _LINUX_BASET1_PLUG_H

#include <linux/baset1/afe.h>
#include <linux/mutex.h>

/* Silence is counted in symbols of this period, as at 750 MBd. */
#define BASET1_PLUG_TICKS	8

struct baset1_plug;
struct sim_end;

/**
 * struct baset1_plug_ops - one step of the cable's clock, under its lock
 * @begin: the step starts
 * @receive: runs come in order and without gaps
 * @transmit: @run holds silence up to @until; replace it with any run of that
 *	start, of %BASET1_MAX_RUN symbols at most. Silence must not pass @until.
 *	Return false to make the clock wait.
 * @end: returns %BASET1_SENDING, %BASET1_UNSETTLED and %BASET1_TIMER_RUNS to quicken
 *	the clock, and %BASET1_WANTS_ECHO
 * @echo: answers that
 * @hold: optional; in place of a step, while the clock waits for a tap's reader
 * @oscillator: optional; between steps. From @line_time on, this end's oscillator runs fast by
 *	@ppb parts in 10^9. Called when the plug is inserted, and at each change.
 */
struct baset1_plug_ops {
	void (*begin)(struct baset1_plug *plug);
	void (*receive)(struct baset1_plug *plug, const struct baset1_run *run);
	bool (*transmit)(struct baset1_plug *plug, struct baset1_run *run, u64 until);
	unsigned int (*end)(struct baset1_plug *plug);
	void (*echo)(struct baset1_plug *plug, const struct baset1_echo *echo);
	void (*hold)(struct baset1_plug *plug);
	void (*oscillator)(struct baset1_plug *plug, s32 ppb, u64 line_time);
};

/**
 * struct baset1_plug - embed it in the model's own data
 * @ops: they may run as soon as it is inserted
 * @end: the cable's own
 */
struct baset1_plug {
	const struct baset1_plug_ops *ops;
	struct sim_end *end;
};

/* Take the place of the virtual port at end a (0) or b (1) of a cable, which is
 * made if need be. After the plug is removed, that end is silent. A
 * MultiGBASE-A cable takes no plug, and gives -EMEDIUMTYPE.
 */
int baset1_plug_insert(struct baset1_plug *plug, unsigned int cable, unsigned int side);
void baset1_plug_remove(struct baset1_plug *plug);

/* Something has changed: step soon. Any context. */
void baset1_plug_wake(struct baset1_plug *plug);
/* No step runs while this is held. */
struct mutex *baset1_plug_lock(struct baset1_plug *plug);

static inline struct baset1_run baset1_plug_silence(u64 start, u64 until)
{
	return (struct baset1_run){
		.start = start,
		.count = DIV_ROUND_UP((u32)(until - start), BASET1_PLUG_TICKS),
		.period = BASET1_PLUG_TICKS,
		.alphabet = BASET1_SILENCE,
	};
}

#endif /* _LINUX_BASET1_PLUG_H */
