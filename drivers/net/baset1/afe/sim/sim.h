/* SPDX-License-Identifier: GPL-2.0 */
/* The virtual cable: two ends that share a clock, and exchange nothing but symbols.
 *
 *   main.c	creates the cables, and lets a device's model take a port's place
 *   clock.c	keeps a cable's clock with the wall clock
 *   thread.c	gives the cables their turns
 *   cable.c	one step of a cable's clock, or a skip over many
 *   port.c	a soft PCS as one end of a cable
 *   settings.c	the settings' names, values and effects
 *   schedule.c	changes of the settings at given line times
 *   debugfs.c	the files of the settings, the reports and the taps
 */
#ifndef BASET1_SIM_H
#define BASET1_SIM_H

#include <linux/atomic.h>
#include <linux/baset1/plug.h>
#include <linux/list.h>
#include <linux/math64.h>
#include <linux/mutex.h>
#include <linux/rbtree.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "channel/channel.h"

/* The clock advances by eight RS frames of 750 MBd at a time. */
#define SIM_STEP	BASET1_NS(28800)
/* On a cable whose ends take turns, it advances by one TDD cycle: some thirty runs. */
#define SIM_TDD_STEP	BASET1_NS(9600)
/* While an end negotiates, it advances by half the turnaround that Clause 98 allows. */
#define SIM_DME_STEP	BASET1_NS(2000)

/* No line time. */
#define SIM_NEVER	U64_MAX
/* The value of a setting that reads "none". */
#define SIM_UNSET	(-1)

/* The longest that a busy cable runs before other tasks get the CPU. */
#define SIM_TURN_US		1000
/* The least time from one turn of an idle cable to the next. */
#define SIM_IDLE_SLEEP_US	20000

struct dentry;
struct seq_file;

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

/* Each member is the debugfs file of that name. @snr_db, @ppm_a and @ppm_b are in tenths. */
struct sim_settings {
	s64 fault;
	s64 fault_cm;
	s64 fault_from_a_cm;
	s64 length_cm;
	s64 snr_db;
	s64 burst_symbols;
	s64 burst_period_us;
	s64 drop_symbols;
	s64 repeat_symbols;
	s64 direction;
	s64 reversed;
	s64 latency_us;
	s64 ppm_a;
	s64 ppm_b;
	s64 seed;
	s64 restart;
};

#define SIM_SETTINGS	(sizeof(struct sim_settings) / sizeof(s64))

struct sim_cable;

/**
 * struct sim_setting - describes a member of &struct sim_settings
 * @name: of its file
 * @offset: of the member
 * @initial: its value in a new cable
 * @min: its least value
 * @max: its greatest value
 * @decimals: the digits after the point that a number may have; 1 if the unit is a tenth
 * @optional: it also takes "none", for %SIM_UNSET
 * @words: if there are any, they stand for the values from 0 to @max
 * @apply: optional; what a new value does besides configuring the channels
 */
struct sim_setting {
	const char *name;
	size_t offset;
	s64 initial;
	s64 min;
	s64 max;
	u8 decimals;
	bool optional;
	const char *const *words;
	void (*apply)(struct sim_cable *cable);
};

#define sim_setting_is(setting, member)	((setting)->offset == offsetof(struct sim_settings, member))

/**
 * struct sim_schedule - the changes that are yet to come
 * @lines: in the order of their next changes
 * @origin: the line time from which their times count
 * @started: the clock has reached @origin
 */
struct sim_schedule {
	struct rb_root_cached lines;
	u64 origin;
	bool started;
};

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
 * @wakeup: where it waits while none of its cables carries frames
 * @woken: one of its cables has been woken since it last looked
 * @hurry: where it waits while it rests between turns
 * @hurry_until: the wall time until which a program may be waiting for a transmit timestamp
 * @devices: the number of device models that are plugged into its cables
 * @lock: guards @cables
 * @cables: the cables that it runs in turn
 */
struct sim_thread {
	struct task_struct *task;
	wait_queue_head_t wakeup;
	int woken;
	wait_queue_head_t hurry;
	atomic64_t hurry_until;
	atomic_t devices;
	struct mutex lock; /* see above */
	struct list_head cables;
};

/* How soon a cable is to run again, from the least urgent. */
enum sim_pace {
	SIM_IDLE,
	SIM_ON_TIME,
	SIM_STREAMING,
	SIM_BEHIND,
};

/**
 * struct sim_clock - how a cable's line time relates to the wall clock
 * @lock: guards the next five members, which a PTP clock reads in any context. Their writers
 *	hold the cable's lock too.
 * @lag: the wall clock's ticks, less the line time that is due
 * @reached: a copy of the cable's line time
 * @told: the latest line time that a PTP clock has been given
 * @follows_wall: the line is expected to skip to whatever time is due
 * @horizon: the furthest that it would skip
 * @steady: the last attempt to skip succeeded
 * @skipped_to: the line time at which the last skip ended
 * @skip_wait: the steps to take before the next attempt
 * @train_start: line time since which every step has had frames
 * @streaming: the last frames were a long train, whose sender probably has more
 * @debt: by how much the line was behind at the end of the last turn
 * @losing_turns: the turns without frames or timers that added to @debt, less those that did not
 * @losing_since: wall time of the first of @losing_turns
 * @slow_until: wall time until which a line without frames or timers does not try to keep up
 */
struct sim_clock {
	spinlock_t lock; /* see above */
	u64 lag;
	u64 reached;
	u64 told;
	bool follows_wall;
	u64 horizon;

	bool steady;
	u64 skipped_to;
	unsigned int skip_wait;
	u64 train_start;
	bool streaming;
	u64 debt;
	unsigned int losing_turns;
	ktime_t losing_since;
	ktime_t slow_until;
};

/**
 * struct sim_cable - a cable
 * @dev: its platform device
 * @tdd: its ports run at 3 GBd or more, and take turns on the wire
 * @thread: the thread that runs both ends
 * @list: in the thread's list of cables
 * @woken: a port or a setting has changed since the last step
 * @pace: after the cable's last turn. This and @yields belong to the thread.
 * @yields: the cable sits out its next turn, so that a sender can fill its port's queue
 * @files: one for each setting
 * @runner: the task that holds @lock to advance the clock, or NULL
 * @lock: guards all members below, and is held for the length of a step
 * @running: both ends exist, and the clock may advance
 * @clock: ties @now to the wall clock
 * @settings: as debugfs shows them
 * @schedule: their future
 * @changed: the channels are to follow @settings from @now on
 * @reseed: the channels' random numbers are to start again at @now
 * @unskippable_until: a change needs real symbols up to this line time
 * @restart_at: when the ports that a restart holds are released, or %SIM_NEVER
 * @now: line time; all that came before has been sent and received
 * @stride: by how much this step advances @now
 * @frames_from: the virtual ports start no frame before this line time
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
	bool yields;
	struct sim_setting_file files[SIM_SETTINGS];
	struct task_struct *runner;

	struct mutex lock; /* see above */
	bool running;
	struct sim_clock clock;
	struct sim_settings settings;
	struct sim_schedule schedule;
	bool changed;
	bool reseed;
	u64 unskippable_until;
	u64 restart_at;
	u64 now;
	u32 stride;
	u64 frames_from;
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

/* Steps end at multiples of the full step, wherever a skip or a change has left the clock.
 * The ports' reactions then do not depend on the wall clock.
 */
static inline u64 sim_step_floor(const struct sim_cable *cable, u64 time)
{
	return div_u64(time, sim_full_step(cable)) * sim_full_step(cable);
}

static inline u64 sim_step_ceiling(const struct sim_cable *cable, u64 time)
{
	return sim_step_floor(cable, time + sim_full_step(cable) - 1);
}

/* The soft PCS of the virtual port at @end, or NULL if that port is not plugged in. */
static inline struct baset1_pcs *sim_end_pcs(const struct sim_end *end)
{
	return end->plug == &end->port.plug ? end->port.pcs : NULL;
}

/* Have the thread step @cable soon. Any context. */
static inline void sim_wake(struct sim_cable *cable)
{
	if (!xchg(&cable->woken, true) && !xchg(&cable->thread->woken, true))
		wake_up(&cable->thread->wakeup);
}

/* thread.c */
int baset1_sim_threads_start(unsigned int cables);
void baset1_sim_threads_stop(void);
struct sim_thread *baset1_sim_thread_of(unsigned int index);
void baset1_sim_hurry(struct sim_cable *cable);

/* clock.c */
enum sim_pace baset1_sim_take_turn(struct sim_cable *cable, bool brief);
void baset1_sim_clock_start(struct sim_cable *cable);
void baset1_sim_clock_stop(struct sim_cable *cable);
void baset1_sim_catch_up(struct sim_cable *cable);
u64 baset1_sim_line_time(struct sim_cable *cable);

/* cable.c */
void baset1_sim_end_init(struct sim_cable *cable, struct sim_end *end);
void baset1_sim_end_free(struct sim_end *end);
void baset1_sim_configure(struct sim_cable *cable);
enum sim_outcome baset1_sim_step(struct sim_cable *cable);
bool baset1_sim_can_skip(const struct sim_cable *cable);
u64 baset1_sim_next_change(const struct sim_cable *cable);
bool baset1_sim_skip(struct sim_cable *cable, u64 until);

/* port.c */
int baset1_sim_port_init(struct sim_cable *cable, unsigned int index, unsigned int side, u32 rates,
			 const struct baset1_part *part);
int baset1_sim_port_create(struct sim_port *port);
void baset1_sim_port_destroy(struct sim_port *port);
bool baset1_sim_port_runs_low(struct sim_port *port);

/* settings.c */
extern const struct sim_setting baset1_sim_settings[SIM_SETTINGS];
void baset1_sim_settings_init(struct sim_cable *cable);
const char *baset1_sim_parse_decimal(const char *text, unsigned int decimals, s64 *value);
bool baset1_sim_parse_value(const struct sim_setting *setting, const char *text, s64 *value);
void baset1_sim_show_value(struct seq_file *seq, const struct sim_setting *setting, s64 value);
void baset1_sim_describe_values(const struct sim_setting *setting, char *text, size_t size);
s64 baset1_sim_get(struct sim_cable *cable, const struct sim_setting *setting);
void baset1_sim_set(struct sim_cable *cable, const struct sim_setting *setting, s64 value);
void baset1_sim_seed(struct sim_cable *cable);
void baset1_sim_set_oscillator(struct sim_end *end);
void baset1_sim_finish_restart(struct sim_cable *cable);

/* schedule.c */
extern const struct file_operations baset1_sim_schedule_fops;
u64 baset1_sim_schedule_next(const struct sim_schedule *schedule);
void baset1_sim_schedule_run(struct sim_cable *cable);
void baset1_sim_schedule_free(struct sim_schedule *schedule);

/* debugfs.c */
void baset1_sim_add_files(struct sim_cable *cable, struct dentry *dir);
bool baset1_sim_taps_have_room(const struct sim_end *end);
void baset1_sim_taps_record(struct sim_end *end, const struct baset1_run *run);

#endif /* BASET1_SIM_H */
