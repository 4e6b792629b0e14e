/* SPDX-License-Identifier: GPL-2.0 */
/* What the soft PCS offers the driver of an analogue front end (AFE).
 *
 * The AFE's driver owns the thread, and moves symbols in sections:
 *
 *	baset1_pcs_begin(pcs);
 *	for each run that has arrived:	baset1_pcs_receive(pcs, &run);
 *	while there is room to send:	baset1_pcs_transmit(pcs, &run, until);
 *	activity = baset1_pcs_end(pcs);
 *
 * A section may not sleep, and should hold a few dozen runs at most. Line time
 * starts at 0. Nothing is received from a time that is yet to be transmitted.
 * Documentation/hardware/afe-drivers.rst has the whole contract.
 */
#ifndef _LINUX_BASET1_AFE_H
#define _LINUX_BASET1_AFE_H

#include <linux/baset1/echo.h>
#include <linux/baset1/run.h>
#include <linux/bits.h>

/* The most symbols in a run that the PCS transmits, silence apart. */
#define BASET1_MAX_RUN		2700
/* In frames: 3 ms of full-sized ones at 1000 Mb/s, which outlasts the AFE thread's naps. */
#define BASET1_TX_QUEUE		256

/* What an AFE can send and receive, and the period of the runs that have it. */
#define BASET1_RATE_750_MBD		BIT(0)
#define BASET1_RATE_750_MBD_TICKS	8
#define BASET1_RATE_66_MBD		BIT(1)
#define BASET1_RATE_66_MBD_TICKS	90
/* Clause 98's differential Manchester, half duplex, at %BASET1_DME_TICKS. */
#define BASET1_RATE_DME			BIT(2)
/* MultiGBASE-A. Training, the slow path and 2.5 Gb/s need the first; 5 Gb/s the
 * second too; and 10 Gb/s also four levels at 6 GBd.
 */
#define BASET1_RATE_3_GBD		BIT(3)
#define BASET1_RATE_3_GBD_TICKS		2
#define BASET1_RATE_6_GBD		BIT(4)
#define BASET1_RATE_6_GBD_TICKS		1
#define BASET1_RATE_PAM4		BIT(5)

/* All that each of its speeds needs. */
#define BASET1_RATES_2G5	BASET1_RATE_3_GBD
#define BASET1_RATES_5G		(BASET1_RATES_2G5 | BASET1_RATE_6_GBD)
#define BASET1_RATES_10G	(BASET1_RATES_5G | BASET1_RATE_PAM4)

/* Frames went out in this section, or are waiting to. */
#define BASET1_SENDING		BIT(0)
/* The port awaits something from the line: a sound link, an OAM answer, an echo. */
#define BASET1_UNSETTLED	BIT(1)
/* The line is quiet for a cable test: capture an echo for baset1_pcs_echo(). */
#define BASET1_WANTS_ECHO	BIT(2)
/* Test mode 1: bring out the symbol clock, divided by six. */
#define BASET1_TEST_CLOCK	BIT(3)
/* The port is a slave: transmit on the clock that the receiver recovers. */
#define BASET1_LOOP_TIMING	BIT(4)
/* The interface is down. The AFE may stop until it is woken. */
#define BASET1_CLOSED		BIT(5)
/* Clause 98 runs, or is about to: keep the turnaround that was declared. */
#define BASET1_NEGOTIATING	BIT(6)
/* External loopback: turn the echo canceller off, and receive what is sent. */
#define BASET1_HEAR_ECHO	BIT(7)
/* A timer is running whose end a user would notice. A simulation must not slow its clock. */
#define BASET1_TIMER_RUNS	BIT(8)

/* A simulation's line time counts as stalled once it has been paused for this long. */
#define BASET1_STALL_MS		200

/* How an AFE lost its hold on the line. */
enum baset1_mishap {
	/* It had nothing to send. */
	BASET1_UNDERRUN,
	/* It had no room for what it received. */
	BASET1_OVERRUN,
	/* It stalled, or made no sense. */
	BASET1_AFE_FAULT,
	BASET1_MISHAPS,
};

struct baset1_pcs;
struct device;

/**
 * struct baset1_afe - one port's front end; embed it in the driver's own data
 * @dev: parent of the net_device and the MDIO bus; its driver must be bound
 * @ifname: the interface's name, or NULL for the next ethN
 * @master: the role after a reset; in MultiGBASE-A, the leader
 * @camera: in MultiGBASE-A, it sends the fast path; else it is the host's end
 * @has_echo: it answers %BASET1_WANTS_ECHO
 * @rates: %BASET1_RATE_750_MBD and the like; 0 stands for that one alone
 * @turnaround_ns: the most by which what is committed leads what has been heard,
 *	under %BASET1_NEGOTIATING and the rest of a page apart; 0 for no promise
 * @real_time: its line does not wait, so NAPI gets a thread of its own
 * @wake: the port has frames to send or new settings. Called in any context.
 * @hurry: optional; follows @wake if a program waits for the frame's transmit timestamp
 * @random: optional; stands in for get_random_u32() when the port starts, so that a
 *	simulation can be repeated. It may not sleep.
 * @line_time: optional; the line time at the connector at this instant, for the PTP clock. It
 *	never goes back, and may not sleep. Without it, the clock moves only with each section.
 * @catch_up: optional; a simulation brings its line up to the present, since a register is
 *	about to be read or written. Called outside a section, and may sleep.
 * @frames_wait: a simulation sets it between sections while its line is still short of the time
 *	at which frames were queued. The PCS then starts no frame.
 * @lost: the PCS's own, under its lock: the line is lost and not yet regained
 * @mishaps: the PCS's own, under its lock: how often the line was lost, for each cause
 */
struct baset1_afe {
	struct device *dev;
	const char *ifname;
	bool master;
	bool camera;
	bool has_echo;
	u32 rates;
	u32 turnaround_ns;
	bool real_time;
	void (*wake)(struct baset1_afe *afe);
	void (*hurry)(struct baset1_afe *afe);
	u32 (*random)(struct baset1_afe *afe);
	u64 (*line_time)(struct baset1_afe *afe);
	void (*catch_up)(struct baset1_afe *afe);
	bool frames_wait;

	bool lost;
	u64 mishaps[BASET1_MISHAPS];
};

/* Whether it has every one of @rates. */
static inline bool baset1_afe_has_rate(const struct baset1_afe *afe, u32 rates)
{
	return ((afe->rates ?: BASET1_RATE_750_MBD) & rates) == rates;
}

static inline bool baset1_afe_can_negotiate(const struct baset1_afe *afe)
{
	return baset1_afe_has_rate(afe, BASET1_RATE_DME) && afe->turnaround_ns &&
	       BASET1_NS(afe->turnaround_ns) <= BASET1_AN_TURNAROUND;
}

/* Register the interface, or return an ERR_PTR(). @afe->wake may run at once. */
struct baset1_pcs *baset1_pcs_create(struct baset1_afe *afe);
/* No section may be running, or start later. */
void baset1_pcs_destroy(struct baset1_pcs *pcs);

void baset1_pcs_begin(struct baset1_pcs *pcs);
/* Runs come in order and without gaps, and may be cut anywhere. A run's period is
 * the one that the receiver recovered, which need not be the one that is sent.
 */
void baset1_pcs_receive(struct baset1_pcs *pcs, const struct baset1_run *run);
/* Commit the next run; its symbols last until the next call. Silence stops at
 * @until, but a frame is always whole.
 */
void baset1_pcs_transmit(struct baset1_pcs *pcs, struct baset1_run *run, u64 until);
/* Returns the flags above. */
unsigned int baset1_pcs_end(struct baset1_pcs *pcs);

/* In a section. While the driver is @behind, the PCS corrects errors only within a
 * small budget, and drops and counts the other RS frames that have any.
 */
void baset1_pcs_set_behind(struct baset1_pcs *pcs, bool behind);
/* In a section. The cost of correction so far; it wraps. The worst RS frame adds 26. */
u32 baset1_pcs_effort(const struct baset1_pcs *pcs);

/* In any context. The frames that wait to be sent; %BASET1_TX_QUEUE fill the queue. */
u32 baset1_pcs_queued(const struct baset1_pcs *pcs);

/* From the AFE's thread, in a section or not. A simulation says whether its line time
 * stands still because a tap is not read.
 */
void baset1_pcs_set_paused(struct baset1_pcs *pcs, bool paused);

/* Outside a section. From @line_time on, the oscillator of a simulated port, and so its PTP
 * clock, runs fast by @ppb parts in 10^9.
 */
void baset1_pcs_set_oscillator(struct baset1_pcs *pcs, s32 ppb, u64 line_time);

/* These sleep, so belong outside a section. Settings outlast a suspend. */
void baset1_pcs_echo(struct baset1_pcs *pcs, const struct baset1_echo *echo);
void baset1_pcs_suspend(struct baset1_pcs *pcs);
void baset1_pcs_resume(struct baset1_pcs *pcs);

/* These sleep too. The port has no link from the first call to the second. What
 * was committed is forgotten: both directions go on from where it ended.
 */
void baset1_pcs_lose_line(struct baset1_pcs *pcs, enum baset1_mishap why);
void baset1_pcs_regain_line(struct baset1_pcs *pcs);
/* This sleeps too. The device was stopped, and both directions go on from @line_time, which is
 * not before the end of what was committed. Start-up begins again, unless the port is asleep.
 */
void baset1_pcs_restart_at(struct baset1_pcs *pcs, u64 line_time);
/* Outside a section. Whether a wake-up from the line is to end a suspend, as after "wol p". */
bool baset1_pcs_wakes_system(struct baset1_pcs *pcs);

#endif /* _LINUX_BASET1_AFE_H */
