/* SPDX-License-Identifier: GPL-2.0 */
/* What t1tool link asks of a system, and what it is told. The command's parsing
 * and its reports know nothing else of how two ends are run.
 */
#ifndef T1TOOL_LINK_H
#define T1TOOL_LINK_H

#include "decode/timeline.h"
#include "line/multigbase-a/format.h"

/* A and B. */
#define LINK_ENDS	2
/* In MultiGBASE-A, as on the virtual cable. */
#define LINK_HOST	0
#define LINK_CAMERA	1

/* Frame sizes here count the FCS. */
#define LINK_MIN_SIZE	64
#define LINK_MAX_SIZE	10244

struct link_system;
struct output;

/**
 * struct link_pairs - what only a system of four pairs is asked
 * @crossed: A with B, and C with D
 * @inverted: a bit for each pair, as end A has them
 * @infofield_loss: the share of InfoFields that are damaged
 * @no_precoder: test symbols go round it
 */
struct link_pairs {
	bool crossed[2];
	unsigned int inverted;
	double infofield_loss;
	bool no_precoder;
};

/**
 * struct link_paths - what only a system with a fast path and a slow one is asked
 * @speed: the only one that the camera offers
 * @precoder: that the host asks for
 * @sender: of the path that --direction names
 */
struct link_paths {
	enum mga_path_id speed;
	enum mga_precoder precoder;
	unsigned int sender;
};

/**
 * struct link_setup - one trial
 * @system: that runs it
 * @length: of the cable, in metres
 * @snr_db: at the slicer, on a cable of no length
 * @clean_start: there is no noise until the link is up
 * @reversed: the pair is
 * @pairs: if there are four
 * @paths: if they differ
 * @autoneg: both ends negotiate
 * @eee: both ends offer it, and sleep when they have nothing to send
 * @roles: of each end
 * @insist: negotiation may not change @roles
 * @latency_us: each end's turnaround from receive to transmit
 * @frames: for each end to send; a direction that has none has no noise either
 * @size: of each
 * @seed: of all that is random
 * @tap: takes the symbols that one end sends, or NULL
 * @tapped_end: that end
 * @carry_on: called often, with the frames that both ends have sent so far;
 *	once it returns false, they send no more
 */
struct link_setup {
	const struct link_system *system;
	double length;
	double snr_db;
	bool clean_start;
	bool reversed;
	struct link_pairs pairs;
	struct link_paths paths;
	bool autoneg;
	bool eee;
	enum baset1_role roles[LINK_ENDS];
	bool insist;
	u32 latency_us;
	u32 frames[LINK_ENDS];
	u32 size;
	u32 seed;
	struct output *tap;
	unsigned int tapped_end;
	bool (*carry_on)(u64 frames);
};

/**
 * struct link_counts - one direction, from when both ends have a link
 * @sent: frames that left whole
 * @arrived: those that came as they were sent, and in order
 * @arrived_before_fec: those that did so at a receiver that corrects nothing
 * @wrong: frames with a good FCS that were not as sent
 * @symbols: on the line, but for silence
 * @symbol_errors: those that the noise changed
 * @rs_frames: taken by the receiver
 * @rs_corrected_frames: among those
 * @rs_corrected_symbols: in those
 * @rs_uncorrectable_frames: among @rs_frames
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
 * @timeline: the text of each event is a state's name
 * @role: as forced or negotiated
 * @reason: why it has no link, as JSON names it; NULL if it has one
 * @why: the same, for people
 * @reversed: its receiver has found the pair so
 * @sqi: of its receiver
 * @sleeps: times that its transmitter entered LPI
 * @incoming: the direction that ends here
 * @busy_ticks: the whole TDD cycles in which its frames were sent
 * @has_gap: the ends take turns, and both have had one
 * @least_gap: between their bursts at this connector, in ticks; below zero, an overlap
 * @details: for a system's own reports, until its next trial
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
	u64 busy_ticks;
	bool has_gap;
	s64 least_gap;
	const void *details;
};

/* What MultiGBASE-A's training has settled. */
struct link_agreement {
	const struct mga_path *fast;
	const struct mga_path *slow;
	enum mga_precoder precoder;
	bool oam;
	unsigned int delay_count;
};

/* The worst comes first. */
enum link_outcome {
	LINK_NEVER_UP,
	/* It came up, and did not carry frames to the end. */
	LINK_FAILED,
	LINK_HELD,
};

/**
 * struct link_result - it starts as zeros, and is too large for a stack
 * @outcome: of the trial
 * @up_ns: when both ends had a link
 * @end_ns: when the trial ended
 * @delay_ns: of the cable
 * @agreed: with two paths, if the link came up
 * @ends: A and B
 */
struct link_result {
	enum link_outcome outcome;
	u64 up_ns;
	u64 end_ns;
	double delay_ns;
	struct link_agreement agreed;
	struct link_end ends[LINK_ENDS];
};

struct link_range {
	double from_db;
	double to_db;
	double step_db;
};

/**
 * struct link_system - what --phy names
 * @name: as it spells it
 * @fec: the name of its code, or NULL for none; with two paths, of the fast one's
 * @has_autoneg: Clause 98 can choose it
 * @has_eee: it can sleep
 * @two_paths: it takes &struct link_paths, and its ends take turns on the wire
 * @four_pairs: it takes &struct link_pairs, and only starts up: it carries no frames
 * @max_length: of its cable, in metres
 * @sweep: the SNRs at the slicer between which its losses fade
 * @loss_db: what the cable takes off the SNR; with two paths, of the one that is named
 * @run: one trial
 * @data: for those two
 * @report_text: of a trial
 * @report_json: the same
 */
struct link_system {
	const char *name;
	const char *fec;
	bool has_autoneg;
	bool has_eee;
	bool two_paths;
	bool four_pairs;
	double max_length;
	struct link_range sweep;
	double (*loss_db)(const struct link_setup *setup);
	void (*run)(const struct link_setup *setup, struct link_result *result);
	const void *data;
	void (*report_text)(FILE *file, const struct link_setup *setup,
			    const struct link_result *result);
	void (*report_json)(FILE *file, const struct link_setup *setup,
			    const struct link_result *result);
};

extern const struct link_system link_100base_t1;
extern const struct link_system link_1000base_t1;
extern const struct link_system link_10gbase_t;
extern const struct link_system link_multigbase_a;

/* As --crossover spells it. */
static inline const char *link_crossover_name(bool ab, bool cd)
{
	return ab ? cd ? "both" : "ab" : cd ? "cd" : "none";
}

static inline double link_loss_db(const struct link_setup *setup)
{
	return setup->system->loss_db(setup);
}

/* The one on which @end is to send, in a system that has two. */
static inline const struct mga_path *link_path(const struct link_setup *setup, unsigned int end)
{
	return &baset1_mga_path_table[end == LINK_CAMERA ? setup->paths.speed : MGA_SLOW];
}

/* With two paths, of the one that --direction names. */
static inline const char *link_fec_name(const struct link_setup *setup)
{
	return setup->system->two_paths && setup->paths.sender == LINK_HOST ? "RS(130,124)" :
									      setup->system->fec;
}

static inline u64 link_all_frames(const struct link_setup *setup)
{
	return (u64)setup->frames[0] + setup->frames[1];
}

static inline char link_end_name(unsigned int end)
{
	return 'A' + end;
}

#endif /* T1TOOL_LINK_H */
