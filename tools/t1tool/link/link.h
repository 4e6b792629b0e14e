/* SPDX-License-Identifier: GPL-2.0 */
/* t1tool link runs two ports, A and B, against each other over a simulated cable. One run
 * is a trial: command.c makes its setup, trial.c runs it, and report.c prints its result.
 */
#ifndef T1TOOL_LINK_H
#define T1TOOL_LINK_H

#include "channel/channel.h"
#include "cli/command.h"
#include "cli/json.h"
#include "cli/message.h"
#include "decode/timeline.h"

#define LINK_ENDS		2
#define LINK_DEFAULT_FRAMES	100
#define LINK_SWEEP_FRAMES	2000
#define LINK_MAX_POINTS		1000
/* A link that can come up does so within two of the standard's attempts. */
#define LINK_START_UP_LIMIT	BASET1_US(250000)
/* The time of something that does not happen. */
#define LINK_NEVER		U64_MAX

struct baset1_config;
struct baset1_port;
struct link_record;
struct output;
struct plot;

/**
 * struct link_setup - what one trial is to do
 * @type: the PHY type
 * @length: of the cable, in metres
 * @snr_db: at the slicer, on a cable of no length
 * @is_sweep: the trial is a point of a sweep, and has no noise until the link is up
 * @reversed: the pair's wires are swapped
 * @autoneg: both ends negotiate
 * @eee: both ends offer EEE, and sleep when they have nothing to send
 * @sleep_ns: when A asks for TC10 sleep, or %LINK_NEVER
 * @wake_ns: when A asks for a wake-up, or %LINK_NEVER
 * @roles: of each end
 * @force_roles: negotiation may not change @roles
 * @latency_us: each end's turnaround from receive to transmit
 * @frames: for each end to send; a direction that has none has no noise either
 * @size: of each frame in octets, with its FCS
 * @pause_us: the most that an end waits between two frames
 * @seed: of all that is random
 * @tap: takes the symbols that one end sends, or NULL
 * @tapped_end: that end
 * @tap_period: ticks that one byte of @tap lasts, or 0 for a byte a symbol
 * @record: takes the symbols and the frames that both ends send, or NULL
 * @carry_on: is called often, with the frames that both ends have sent so far;
 *	once it returns false, they send no more
 * @sender: the end whose direction is reported first; @fec, @loss_db and @range are its own
 * @fec: the name of the code, or NULL for none
 * @loss_db: what the cable takes off the SNR
 * @range: of a sweep on a cable of no length, unless --sweep gives one
 * @mode: for the summary, such as "forced"
 * @remark: more for the summary, or ""
 * @path: where a sweep's frames go, such as "on the slow path"; NULL for each way
 * @end_names: what each end is besides its role, or NULL
 */
struct link_setup {
	const struct phy_type *type;
	double length;
	double snr_db;
	bool is_sweep;
	bool reversed;
	bool autoneg;
	bool eee;
	u64 sleep_ns;
	u64 wake_ns;
	enum baset1_role roles[LINK_ENDS];
	bool force_roles;
	u32 latency_us;
	u32 frames[LINK_ENDS];
	u32 size;
	u32 pause_us;
	u32 seed;
	struct output *tap;
	unsigned int tapped_end;
	u32 tap_period;
	struct link_record *record;
	bool (*carry_on)(u64 frames);

	unsigned int sender;
	const char *fec;
	double loss_db;
	struct snr_range range;
	const char *mode;
	char remark[32];
	const char *path;
	const char *end_names[LINK_ENDS];
};

/**
 * struct link_counts - one direction, from when both ends have a link
 * @sent: frames that left whole
 * @arrived: frames that came as they were sent, and in order
 * @arrived_before_fec: frames that did so at a receiver that corrects nothing
 * @wrong: frames with a good FCS that were not as sent
 * @symbols: on the line, silence apart
 * @symbol_errors: symbols that the noise changed
 * @rs_frames: RS frames that the receiver took
 * @rs_corrected_frames: RS frames in which it corrected errors
 * @rs_corrected_symbols: RS symbols that it corrected
 * @rs_uncorrectable_frames: RS frames that had too many errors
 */
struct link_counts {
	u64 sent;
	u64 arrived;
	u64 arrived_before_fec;
	u64 wrong;
	u64 symbols;
	u64 symbol_errors;
	u64 rs_frames;
	u64 rs_corrected_frames;
	u64 rs_corrected_symbols;
	u64 rs_uncorrectable_frames;
};

/**
 * struct link_end - one end, after the trial
 * @timeline: its states; the text of each event is a state's name
 * @role: as forced or negotiated
 * @reason: why it has no link, as JSON names it; NULL if it has one
 * @why: @reason as a sentence
 * @reversed: its receiver has found the pair reversed
 * @sqi: of its receiver
 * @sleeps: how often its transmitter entered LPI
 * @incoming: the counts of the direction that ends here
 * @noise: on that direction, for each alphabet
 * @connector: where the ends take turns, how near their turns came at this end
 * @busy_ticks: from the partner's first turn with frames to the start of its last
 */
struct link_end {
	struct timeline timeline;
	enum baset1_role role;
	const char *reason;
	const char *why;
	bool reversed;
	unsigned int sqi;
	u64 sleeps;
	struct link_counts incoming;
	struct baset1_noise noise[BASET1_ALPHABETS];
	struct baset1_connector connector;
	u64 busy_ticks;
};

/* The worst comes first. */
enum link_outcome {
	LINK_NEVER_UP,
	/* The link came up, but did not carry frames to the end. */
	LINK_FAILED,
	LINK_HELD,
};

/**
 * struct link_tc10 - what came of A's requests
 * @asleep_ns: when both ends slept, or %LINK_NEVER
 * @failure: why A's request for sleep failed, if it did
 * @wake_signal: "WUR" or "WUP", or NULL if A sent neither
 * @woken_ns: when B took that signal for a wake-up, or %LINK_NEVER
 * @up_again_ns: when both ends had a link after the sleep, or %LINK_NEVER
 * @ends_asleep: both ends slept when the trial ended
 */
struct link_tc10 {
	u64 asleep_ns;
	enum baset1_sleep_failure failure;
	const char *wake_signal;
	u64 woken_ns;
	u64 up_again_ns;
	bool ends_asleep;
};

/**
 * struct link_result - what a trial found; it starts as zeros, and is too large for a stack
 * @outcome: of the trial
 * @up_ns: when both ends had a link
 * @end_ns: when the trial ended
 * @delay_ns: of the cable
 * @tc10: valid if the setup has a time to sleep or wake
 * @ends: A and B
 */
struct link_result {
	enum link_outcome outcome;
	u64 up_ns;
	u64 end_ns;
	double delay_ns;
	struct link_tc10 tc10;
	struct link_end ends[LINK_ENDS];
};

/**
 * struct link_sweep - frame loss against SNR; it starts as zeros
 * @interrupted: the sweep ended early
 * @count: of @points
 * @points: one for each trial, by rising SNR, with the sum of the directions that had frames
 */
struct link_sweep {
	bool interrupted;
	size_t count;
	struct link_point {
		double snr_db;
		bool held;
		struct link_counts counts;
	} points[LINK_MAX_POINTS];
};

/**
 * struct link_ops - what a PHY type does differently in t1tool link; each may be NULL
 * @parse: reads the type's own options, and changes the setup to suit
 * @run: stands in for link_run_trial(), if the type has no line code
 * @report_text: stands in for link_report_text()
 * @report_json: stands in for link_report_json()
 * @configure: completes what the port at @end starts with
 * @link_up: sees the two ports when both first have a link
 * @print_start_up: adds lines after "Link:"
 * @print_direction: adds lines about the direction that ends at @to
 * @setup_json: adds members to the report of a trial or a sweep
 * @result_json: adds members to the report of a trial
 * @end_json: adds members to the object of @end
 * @explain: returns a cause of failure that neither end can tell by itself, or NULL
 */
struct link_ops {
	void (*parse)(const struct options *options, struct link_setup *setup);
	void (*run)(const struct link_setup *setup, struct link_result *result);
	void (*report_text)(FILE *file, const struct link_setup *setup,
			    const struct link_result *result);
	void (*report_json)(FILE *file, const struct link_setup *setup,
			    const struct link_result *result);

	void (*configure)(struct baset1_config *config, unsigned int end);
	void (*link_up)(const struct baset1_port *a, const struct baset1_port *b);
	void (*print_start_up)(FILE *file, const struct link_result *result);
	void (*print_direction)(FILE *file, const struct link_setup *setup,
				const struct link_result *result, unsigned int to);
	void (*setup_json)(struct json *json, const struct link_setup *setup);
	void (*result_json)(struct json *json, const struct link_result *result);
	void (*end_json)(struct json *json, const struct link_setup *setup,
			 const struct link_result *result, unsigned int end);
	const char *(*explain)(const struct link_result *result);
};

static inline const struct link_ops *link_ops(const struct link_setup *setup)
{
	static const struct link_ops none;

	return setup->type->link ?: &none;
}

static inline bool link_has_tc10(const struct link_setup *setup)
{
	return setup->sleep_ns != LINK_NEVER || setup->wake_ns != LINK_NEVER;
}

static inline char link_end_name(unsigned int end)
{
	return 'A' + end;
}

/* A seed for what is random at one @end alone. */
static inline u64 link_end_seed(const struct link_setup *setup, unsigned int end)
{
	return (u64)end << 32 | setup->seed;
}

/* trial.c */
double link_loss_db(const struct link_setup *setup, u32 period);
void link_run_trial(const struct link_setup *setup, struct link_result *result);

/* report.c */
void link_print_timelines(FILE *file, const struct link_setup *setup,
			  const struct link_result *result);
void link_outcome_json(struct json *json, const struct link_result *result);
void link_report_text(FILE *file, const struct link_setup *setup, const struct link_result *result);
void link_report_json(FILE *file, const struct link_setup *setup, const struct link_result *result);
void link_report_plot(struct plot *plot, const struct link_setup *setup,
		      const struct link_result *result);
noreturn void link_die(const struct link_setup *setup, const struct link_result *result);

void link_sweep_text(FILE *file, const struct link_setup *setup, const struct link_sweep *sweep);
void link_sweep_json(FILE *file, const struct link_setup *setup, const struct link_sweep *sweep);
void link_sweep_plot(struct plot *plot, const struct link_setup *setup,
		     const struct link_sweep *sweep);

#endif /* T1TOOL_LINK_H */
