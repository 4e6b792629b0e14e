/* SPDX-License-Identifier: GPL-2.0 */
/* The virtual cable: two ends that share a clock, and exchange nothing but symbols.
 *
 *   main.c	creates the cables, and lets a device's model take a port's place
 *   clock.c	the threads that decide when a cable steps
 *   cable.c	one step of a cable's clock
 *   port.c	a soft PCS as one end of a cable
 *   debugfs.c	the settings and the taps
 */
#ifndef BASET1_SIM_H
#define BASET1_SIM_H

#include <linux/atomic.h>
#include <linux/baset1/plug.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include "channel/channel.h"

/* The clock advances by eight RS frames of 750 MBd at a time. */
#define SIM_STEP	BASET1_NS(28800)
/* On a cable whose ends take turns, it advances by one TDD cycle: some thirty runs. */
#define SIM_TDD_STEP	BASET1_NS(9600)
/* While an end negotiates, it advances by half the turnaround that Clause 98 allows. */
#define SIM_DME_STEP	BASET1_NS(2000)

struct dentry;

enum sim_fault {
	SIM_FAULT_NONE,
	SIM_FAULT_OPEN,
	SIM_FAULT_SHORT,
};

/* The direction in which the fault, the noise, the bursts and the slips act. */
enum sim_direction {
	SIM_BOTH_WAYS,
	SIM_A_TO_B,
	SIM_B_TO_A,
};

/* Each member is the debugfs file of that name. */
struct sim_settings {
	u32 fault;
	u32 fault_cm;
	u32 length_cm;
	u32 snr_db;
	u32 burst_symbols;
	u32 burst_period_us;
	u32 drop_symbols;
	u32 repeat_symbols;
	u32 direction;
	u32 reversed;
	u32 latency_us;
	u32 seed;
};

#define SIM_SETTINGS	(sizeof(struct sim_settings) / sizeof(u32))

struct baset1_part;
struct chip_board;

struct sim_setting_file {
	struct sim_cable *cable;
	const struct sim_setting *setting;
};

/**
 * struct sim_port - a virtual port: a soft PCS that is plugged straight into a cable
 * @plug: the port, as the cable sees it
 * @afe: the cable, as the soft PCS sees it
 * @pcs: the soft PCS, or NULL once a device has taken its place
 * @board: the model of a chip in front of @pcs, or NULL
 * @random: chooses the port's next random number
 * @queued: the number of frames that waited when the last step began
 * @backlog: frames have filled half the queue since it last ran low
 */
struct sim_port {
	struct baset1_plug plug;
	struct baset1_afe afe;
	struct baset1_pcs *pcs;
	struct chip_board *board;
	atomic_t random;
	u32 queued;
	bool backlog;
};

/**
 * struct sim_end - one end of a cable
 * @cable: the cable
 * @plug: what is plugged in: @port, another module's device, or nothing
 * @port: the virtual port that the end starts with
 * @incoming: the channel from the other end
 * @committed: line time up to which this end has sent
 * @signal: for how many ticks a signal has arrived in this step, which may be retried
 * @negotiating: the plug reported %BASET1_NEGOTIATING in the last step
 * @wants_own_signal: the plug reported %BASET1_HEAR_ECHO in the last step
 * @taps: the readers of what this end sends
 */
struct sim_end {
	struct sim_cable *cable;
	struct baset1_plug *plug;
	struct sim_port port;
	struct baset1_channel incoming;
	u64 committed;
	u32 signal;
	bool negotiating;
	bool wants_own_signal;
	struct list_head taps;
};

/**
 * struct sim_thread - a thread that runs cables; there is at most one for each CPU
 * @task: the thread
 * @wakeup: where it waits while all its cables are idle
 * @woken: one of its cables has been woken since it last looked
 * @devices: the number of device models that are plugged into its cables
 * @lock: guards @cables
 * @cables: the cables that it runs in turn
 */
struct sim_thread {
	struct task_struct *task;
	wait_queue_head_t wakeup;
	int woken;
	atomic_t devices;
	struct mutex lock; /* see above */
	struct list_head cables;
};

/* How soon a cable is to run again, from the least urgent. */
enum sim_pace {
	SIM_IDLE,
	SIM_ON_TIME,
	SIM_BEHIND,
};

/**
 * struct sim_cable - a cable
 * @dev: its platform device
 * @tdd: its ports run at 3 GBd or more, and take turns on the wire
 * @thread: the thread that runs both ends
 * @list: in the thread's list of cables
 * @woken: a port or a setting has changed since the last step
 * @pace: after the cable's last turn. This and the next three belong to the thread.
 * @last_run: wall time of that turn
 * @credit: line time by which the clock may go on
 * @train_start: line time since which every step has had frames
 * @files: one for each setting
 * @lock: guards all members below, and is held for the length of a step
 * @settings: as debugfs shows them
 * @now: line time; all that came before has been sent and received
 * @stride: by how much this step advances @now
 * @busy_until: line time until which frames count as flowing
 * @attempts_end: until this line time, a port that seeks a partner gets the full pace
 * @change_arrives: the line time by which the last change has passed through the latency
 * @last_step: wall time of the last step, in jiffies
 * @stall_logged: the log has named the tap that holds up the next step
 * @activity: the flags that both ends reported in the last step
 * @ends: a and b
 */
struct sim_cable {
	struct device *dev;
	bool tdd;
	struct sim_thread *thread;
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
	u64 attempts_end;
	u64 change_arrives;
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
static inline u32 sim_full_step(const struct sim_cable *cable)
{
	return cable->tdd ? SIM_TDD_STEP : SIM_STEP;
}

/* Have the thread step @cable soon. Any context. */
static inline void sim_wake(struct sim_cable *cable)
{
	if (!xchg(&cable->woken, true) && !xchg(&cable->thread->woken, true))
		wake_up(&cable->thread->wakeup);
}

/* clock.c */
int baset1_sim_threads_start(unsigned int cables);
void baset1_sim_threads_stop(void);
struct sim_thread *baset1_sim_thread_of(unsigned int index);

/* cable.c */
void baset1_sim_end_init(struct sim_cable *cable, struct sim_end *end);
void baset1_sim_end_free(struct sim_end *end);
enum sim_outcome baset1_sim_step(struct sim_cable *cable);

/* port.c */
int baset1_sim_port_init(struct sim_cable *cable, unsigned int index, unsigned int side, u32 rates,
			 const struct baset1_part *part);
int baset1_sim_port_create(struct sim_port *port);
void baset1_sim_port_destroy(struct sim_port *port);
bool baset1_sim_port_runs_low(struct sim_port *port);

/* debugfs.c */
void baset1_sim_settings_init(struct sim_cable *cable);
void baset1_sim_add_files(struct sim_cable *cable, struct dentry *dir);
bool baset1_sim_taps_have_room(const struct sim_end *end);
void baset1_sim_taps_record(struct sim_end *end, const struct baset1_run *run);

#endif /* BASET1_SIM_H */
