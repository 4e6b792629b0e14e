/* SPDX-License-Identifier: GPL-2.0 */
/* A virtual cable: two ends that share a clock, and nothing else but symbols. */
#ifndef BASET1_SIM_CABLE_H
#define BASET1_SIM_CABLE_H

#include <linux/baset1/plug.h>
#include <linux/mutex.h>

#include "noise.h"
#include "overlap.h"
#include "pacer.h"
#include "port.h"
#include "settings.h"
#include "wire.h"

/* The clock advances by eight RS frames at a time. */
#define SIM_STEP	BASET1_NS(28800)
/* On a MultiGBASE-A cable, by one TDD cycle: some thirty runs. */
#define SIM_TDD_STEP	BASET1_NS(9600)
/* And by this while an end negotiates. */
#define SIM_DME_STEP	BASET1_NS(2000)

/**
 * struct sim_end - one end, and what it sends
 * @cable: its cable
 * @plug: what is plugged in: @port, another module's device, or nothing
 * @port: the virtual port that it starts with
 * @wire: the runs that it has committed and that have not yet arrived
 * @noise: on their way to the other end
 * @slip: symbols that it is to hear twice or, below zero, to miss
 * @skew: ticks by which slips have moved what it hears, since the last silence
 * @signal: for how many ticks it has received one in this step, which may be retried
 * @heard: all before it has been received
 * @negotiating: it said so in the last step
 * @wants_own_signal: likewise, for an external loopback
 * @overlap: of what it sends with what it receives
 * @taps: the readers of what it sends
 */
struct sim_end {
	struct sim_cable *cable;
	struct baset1_plug *plug;
	struct sim_port port;
	struct sim_wire wire;
	struct sim_noise noise;
	int slip;
	int skew;
	u32 signal;
	u64 heard;
	bool negotiating;
	bool wants_own_signal;
	struct sim_overlap overlap;
	struct list_head taps;
};

/* How soon a cable is to run again, from the least urgent. */
enum sim_pace {
	SIM_IDLE,
	SIM_ON_TIME,
	SIM_BEHIND,
};

/**
 * struct sim_cable - a cable
 * @dev: its device
 * @multigbase_a: its top speed in Mb/s, or 0 for a BASE-T1 cable
 * @pacer: the thread that runs both ends
 * @list: among its cables
 * @woken: something has changed since it last looked
 * @pace: after its last turn; this and the next three are the thread's
 * @last_run: wall time
 * @credit: line time by which the clock may go on
 * @train_start: line time since which every step has had frames
 * @files: for the settings
 * @lock: guards all below, and is held for the length of a step
 * @settings: as debugfs shows them
 * @now: line time; all that came before has been sent and received
 * @stride: by how much this step advances it
 * @busy_until: frames are, or were just now, on the line
 * @hurry_until: until then, a port that calls for a partner gets the full pace
 * @last_step: wall time of the last step, in jiffies
 * @stall_logged: the log has named the tap that holds up the next
 * @activity: of both ends, in the last step
 * @ends: a and b
 */
struct sim_cable {
	struct device *dev;
	unsigned int multigbase_a;
	struct sim_pacer *pacer;
	struct list_head list;
	int woken;
	enum sim_pace pace;
	ktime_t last_run;
	u64 credit;
	u64 train_start;
	struct sim_setting_file files[SIM_SETTINGS];

	struct mutex lock; /* see above */
	struct sim_settings settings;
	u64 now;
	u32 stride;
	u64 busy_until;
	u64 hurry_until;
	unsigned long last_step;
	bool stall_logged;
	unsigned int activity;
	struct sim_end ends[2];
};

enum sim_outcome {
	SIM_STEPPED,
	SIM_WAITS_FOR_PLUG,
	SIM_WAITS_FOR_TAP,
};

/* The clock's stride while no end negotiates. */
static inline u32 sim_cable_full_step(const struct sim_cable *cable)
{
	return cable->multigbase_a ? SIM_TDD_STEP : SIM_STEP;
}

struct sim_cable *sim_cable_create(struct device *dev, unsigned int index,
				   unsigned int multigbase_a);
enum sim_outcome sim_cable_step(struct sim_cable *cable);
void sim_cable_wake(struct sim_cable *cable);
int sim_cable_plug(struct sim_cable *cable, unsigned int side, struct baset1_plug *plug);

/* clock.c */
void sim_cable_run(struct sim_cable *cable, unsigned int turn_us);

#endif /* BASET1_SIM_CABLE_H */
