// SPDX-License-Identifier: GPL-2.0
/* The command line of t1tool link, and the trials that it asks for: one, or a sweep. */
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <strings.h>

#include "cli/progress.h"
#include "encode/wave-options.h"
#include "io/kind.h"
#include "io/output.h"
#include "line/port.h"
#include "link.h"
#include "plot/plot.h"
#include "record.h"

/* Frame sizes count the FCS. */
#define MIN_SIZE	64
#define MAX_SIZE	10244
#define DEFAULT_SIZE	1518

#define MAX_SNR_DB	BASET1_CABLE_MAX_SNR_DB
#define MIN_STEP_DB	0.01
#define MAX_TIME_MS	10000
#define MAX_PAUSE_US	10000

/* Between the seeds of a sweep's points, so that none shares its noise with a nearby --seed. */
#define SEED_STRIDE	1000003

static atomic_bool interrupted;
/* The frames of the trials that are over, and of all trials. */
static u64 frames_done, frames_planned;

/* A type without line code only starts up, on a cable of its own. */
static void refuse_port_options(const struct options *options, const struct phy_type *type)
{
	static const char *const names[] = {
		"snr", "reversed", "autoneg", "eee", "roles", "latency", "size", "sweep", "from",
		"sleep", "wake", "pause", "record", "sent", NULL
	};
	const char *name = options_first_given(options, names);

	if (name)
		die_usage("link", "%s takes no --%s", type->name, name);
	if (options->count || options->output)
		die_usage("link", "%s takes no --%s", type->name,
			  options->count ? "count" : "output");
}

static void parse_roles(const char *text, enum baset1_role roles[LINK_ENDS])
{
	const char *comma = strchrnul(text, ',');
	char first[16];

	snprintf(first, sizeof(first), "%.*s", (int)(comma - text), text);
	if (!*comma || !role_find(first, &roles[0]) || !role_find(comma + 1, &roles[1]))
		die_usage("link", "--roles is A's and B's, such as master,slave; not '%s'", text);
}

static unsigned int parse_end(const char *text)
{
	if (strcasecmp(text, "a") && strcasecmp(text, "b"))
		die_usage("link", "--from is a or b, not '%s'", text);
	return !strcasecmp(text, "b");
}

static u64 parse_time(const struct options *options, const struct phy_type *type, const char *name)
{
	if (!options_given(options, name))
		return LINK_NEVER;
	if (!type->line->wake_up_pulse)
		die_usage("link", "%s has no TC10: drop --%s", type->name, name);
	if (options_given(options, "sweep"))
		die_usage("link", "--sweep needs links that stay awake: drop --%s", name);
	return llround(1e6 * options_real(options, name, 0, MAX_TIME_MS, 0));
}

static void check_combination(const struct options *options, const struct phy_type *type)
{
	const char *range = options_text(options, "sweep");

	if (options->input && (!range || *range))
		die_usage("link", "'%s' is one operand too many", options->input);
	if (range && options_given(options, "snr"))
		die_usage("link",
			  "--sweep sets the SNR itself: drop --snr, or give --sweep=FROM:TO:STEP");
	if (range && options->output)
		die_usage("link", "--sweep makes many links, and -o saves one: drop either");
	if (options_given(options, "from") && !options->output)
		die_usage("link", "--from says whose symbols to save: add -o FILE");
	if (options->output && kind_names_other(options->output, "i8"))
		die_usage("link",
			  "-o saves symbols, as in FILE.i8; 't1tool encode' makes samples of them");
	if (options_given(options, "eee") && !type->has_eee)
		die_usage("link", "%s has no EEE: drop --eee", type->name);
	if (options_given(options, "autoneg") && !type->line->ability)
		die_usage("link", "%s has no Clause 98: drop --autoneg", type->name);
}

static void parse_setup(const struct options *options, struct link_setup *setup)
{
	const struct phy_type *type = options->phy ?: phy_default();
	double max_length = type->max_length ?: BASET1_CABLE_MAX_CM / 100;
	bool sweep = options_given(options, "sweep");
	u32 frames = sweep ? LINK_SWEEP_FRAMES : LINK_DEFAULT_FRAMES;

	options_refuse_foreign(options, type);
	if (!type->line)
		refuse_port_options(options, type);
	if (options->count)
		frames = options->count;

	*setup = (struct link_setup){
		.type = type,
		.length = fabs(options_real(options, "length", 0, max_length, 0)),
		.snr_db = options_real(options, "snr", 0, MAX_SNR_DB, BASET1_CABLE_DEFAULT_SNR_DB),
		.is_sweep = sweep,
		.reversed = options_given(options, "reversed"),
		.autoneg = options_given(options, "autoneg"),
		.eee = options_given(options, "eee"),
		.sleep_ns = parse_time(options, type, "sleep"),
		.wake_ns = parse_time(options, type, "wake"),
		.force_roles = options_given(options, "roles"),
		.latency_us = options_whole(options, "latency", 0, BASET1_CABLE_MAX_LATENCY_US, 0),
		.frames = { frames, frames },
		.size = options_whole(options, "size", MIN_SIZE, MAX_SIZE, DEFAULT_SIZE),
		.pause_us = options_whole(options, "pause", 0, MAX_PAUSE_US, 0),
		.seed = options_number(options, "--seed", options->seed ?: "1", 0, U32_MAX),
		.tapped_end = parse_end(options_text(options, "from") ?: "a"),
		.fec = type->fec,
		.range = type->sweep,
		.mode = options_given(options, "autoneg") ? "negotiated" : "forced",
	};
	setup->loss_db = link_loss_db(setup, type->symbol_ticks);
	parse_roles(options_text(options, "roles") ?: "master,slave", setup->roles);
	if (link_ops(setup)->parse)
		link_ops(setup)->parse(options, setup);
	check_combination(options, type);
	setup->record = link_record_parse(options, setup);
}

/* A step such as 0.1 is not exact, and must still reach the last point. */
static double sweep_points(const struct snr_range *range)
{
	return floor((range->to_db - range->from_db) / range->step_db + 0.000001) + 1;
}

/* Reads FROM:TO or FROM:TO:STEP. */
static bool scan_range(const char *text, struct snr_range *range)
{
	double *const fields[] = { &range->from_db, &range->to_db, &range->step_db };

	if (text[strspn(text, "0123456789.:")])
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		char *end;

		*fields[i] = strtod(text, &end);
		if (end == text || *end != ':')
			return end != text && !*end && i;
		text = end + 1;
	}
	return false;
}

static struct snr_range parse_range(const struct options *options, const struct link_setup *setup)
{
	const char *text = options->input ?: options_text(options, "sweep");
	struct snr_range range = setup->range;

	if (!*text) {
		double shift = round(setup->loss_db / range.step_db) * range.step_db;

		range.from_db += shift;
		range.to_db += shift;
		return range;
	}
	if (!scan_range(text, &range) || range.from_db > range.to_db || range.to_db > MAX_SNR_DB ||
	    range.step_db < MIN_STEP_DB || range.step_db > MAX_SNR_DB)
		die_usage("link",
			  "--sweep is FROM:TO:STEP, rising from 0 to %d dB by %g or more, such as 12:16:0.5; not '%s'",
			  MAX_SNR_DB, MIN_STEP_DB, text);
	if (sweep_points(&range) > LINK_MAX_POINTS)
		die_usage("link", "--sweep takes %d points at most, and '%s' has %.0f",
			  LINK_MAX_POINTS, text, sweep_points(&range));
	return range;
}

static void note_signal(int number)
{
	interrupted = true;
}

static u64 all_frames(const struct link_setup *setup)
{
	return (u64)setup->frames[0] + setup->frames[1];
}

/* Call this after the outputs are open, since they install signal handlers of their own. */
static void start_work(const struct link_setup *setup, u64 trials)
{
	struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESTART };

	/* A record's length is settled beforehand, so its trial cannot end early. */
	if (!setup->record) {
		sigaction(SIGINT, &action, NULL);
		sigaction(SIGTERM, &action, NULL);
	}
	frames_planned = trials * all_frames(setup);
	progress_start("sending", "frames");
}

static bool carry_on(u64 frames)
{
	progress_update(frames_done + frames, (double)(frames_done + frames) / frames_planned);
	return !interrupted;
}

static void run_once(const struct options *options, struct link_setup *setup)
{
	struct plot *plot = plot_open(options_text(options, "plot"), NULL);
	FILE *file = plot_is_stdout(plot) ? stderr : stdout;
	const struct link_ops *ops = link_ops(setup);
	static struct link_result result;
	static struct output tap;

	if (setup->record && link_record_open(setup->record))
		file = stderr;
	if (options->output) {
		output_open(&tap, options->output, NULL);
		setup->tap = &tap;
		if (tap.file == stdout)
			file = stderr;
	}
	start_work(setup, 1);
	(ops->run ?: link_run_trial)(setup, &result);
	if (setup->record)
		link_record_close(setup->record);
	progress_end();

	if (setup->tap)
		output_close(&tap);
	link_report_plot(plot, setup, &result);
	if (options->json)
		(ops->report_json ?: link_report_json)(file, setup, &result);
	else
		(ops->report_text ?: link_report_text)(file, setup, &result);
	/* The files are kept even if start-up has failed. */
	plot_commit(plot);
	if (setup->tap)
		output_commit(&tap);
	if (setup->record)
		link_record_commit(setup->record);
	flush_stdout();
	if (result.outcome != LINK_HELD)
		link_die(setup, &result);
}

static void add_counts(struct link_counts *sum, const struct link_counts *counts)
{
	sum->sent += counts->sent;
	sum->arrived += counts->arrived;
	sum->arrived_before_fec += counts->arrived_before_fec;
	sum->wrong += counts->wrong;
	sum->symbols += counts->symbols;
	sum->symbol_errors += counts->symbol_errors;
	sum->rs_frames += counts->rs_frames;
	sum->rs_corrected_frames += counts->rs_corrected_frames;
	sum->rs_corrected_symbols += counts->rs_corrected_symbols;
	sum->rs_uncorrectable_frames += counts->rs_uncorrectable_frames;
}

static void add_point(struct link_sweep *sweep, const struct link_setup *trial,
		      const struct link_result *result)
{
	struct link_point *point = &sweep->points[sweep->count++];

	point->snr_db = trial->snr_db;
	point->held = result->outcome == LINK_HELD;
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		if (trial->frames[!i])
			add_counts(&point->counts, &result->ends[i].incoming);
}

static void run_points(const struct link_setup *setup, const struct snr_range *range,
		       struct link_sweep *sweep)
{
	size_t points = sweep_points(range);
	static struct link_result result;
	struct link_setup trial = *setup;

	start_work(setup, points);
	/* Even an interrupted sweep succeeds only if it has seen a start-up finish. */
	do {
		trial.snr_db = range->from_db + sweep->count * range->step_db;
		trial.seed = setup->seed + sweep->count * SEED_STRIDE;
		memset(&result, 0, sizeof(result));
		link_run_trial(&trial, &result);
		/* Start-up has no noise, so it would fail at every other point too. */
		if (result.outcome == LINK_NEVER_UP)
			link_die(setup, &result);
		add_point(sweep, &trial, &result);
		frames_done += all_frames(setup);
	} while (sweep->count < points && !interrupted);
	sweep->interrupted = interrupted;
	progress_end();
}

static void run_sweep(const struct options *options, const struct link_setup *setup)
{
	struct snr_range range = parse_range(options, setup);
	struct plot *plot = plot_open(options_text(options, "plot"), NULL);
	FILE *file = plot_is_stdout(plot) ? stderr : stdout;
	static struct link_sweep sweep;

	run_points(setup, &range, &sweep);
	link_sweep_plot(plot, setup, &sweep);
	(options->json ? link_sweep_json : link_sweep_text)(file, setup, &sweep);
	plot_commit(plot);
}

static void run_link(const struct options *options)
{
	struct link_setup setup;

	parse_setup(options, &setup);
	setup.carry_on = carry_on;
	if (options_given(options, "sweep"))
		run_sweep(options, &setup);
	else
		run_once(options, &setup);
}

const struct command link_command = {
	.name = "link",
	.summary = "run two ports against each other over a simulated cable",
	.help = "Usage: t1tool link [OPTION]...\n"
		"Run two ports, A and B, over a simulated cable. Print the states of their\n"
		"start-up, then send numbered frames both ways and count what arrives. The\n"
		"exit status is 3 if the link does not come up, or fails.\n\n"
		"      --phy TYPE       one of the types below\n"
		"      --length METRES  0, the default, to 100; it adds delay, and its loss\n"
		"                       comes off the SNR\n"
		"      --snr DB         at the slicer, with no cable: 0 to 100, by default 40\n"
		"      --reversed       swap the pair's wires\n"
		"      --autoneg        negotiate by Clause 98\n"
		"      --eee            sleep when there is nothing to send\n"
		"      --sleep MS       at that line time, A asks for TC10 sleep\n"
		"      --wake MS        at that line time, A wakes B, by WUR or WUP\n"
		"      --roles A,B      force both roles; by default master,slave\n"
		"      --latency US     each end's turnaround: 0, the default, to 5000\n"
		"      --count N        frames each way: by default 100, or 2000 in a sweep\n"
		"      --size OCTETS    of a frame, with its FCS: 64 to 10244, by default 1518\n"
		"      --pause US       wait a random time, up to this, after each frame\n"
		"      --seed N         of the scramblers, frames and noise; by default 1\n"
		"      --sweep[=FROM:TO[:STEP]]\n"
		"                       frame loss against SNR in dB, before and after the FEC;\n"
		"                       Ctrl-C reports the points so far\n"
		"      --plot FILE      draw the timelines, or the sweep, as SVG\n"
		"  -o, --output FILE    save what one end sends, one signed byte a symbol\n"
		"      --from END       that end: a, the default, or b\n"
		"      --record FILE    save what an oscilloscope sees at a directional coupler,\n"
		"                       as .bin or .csv; channel 1 is the master\n"
		"      --json           report in JSON\n"
		"  -h, --help           print this text\n\n"
		"For a record:\n"
		"      --sent FILE       save the frames that are in it, as pcapng\n"
		"      --start TIME      in line time, such as 7ms; or up+50us, from link up\n"
		"      --duration TIME   such as 200us; by default to the end\n"
		"      --isolation DB    of each channel from the other end: 0 to 200 (20)\n"
		"      --flat-leak       the leak is a plain factor, with no delay or echo\n"
		"      --coupler METRES  from A; by default in the middle of the cable\n"
		WAVE_HELP "\n"
		"Examples:\n"
		"  t1tool link\n"
		"  t1tool link --length 15 --snr 27 --autoneg\n"
		"  t1tool link --sweep --plot loss.svg\n"
		"  t1tool link --eee -o start-up.i8\n"
		"  t1tool link --sleep 10 --wake 20 -o sleep.i8\n"
		"  t1tool link --start up+50us --duration 200us --record both.bin\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_SEED) | BIT(OPTION_COUNT) |
		   BIT(OPTION_JSON),
	.own_options = (const char *const []){
		"length=", "snr=", "reversed", "autoneg", "eee", "roles=", "latency=", "size=",
		"sweep?", "plot=", "from=", "sleep=", "wake=", "pause=", "sent=", "record=",
		"start=", "duration=", "isolation=", "flat-leak", "coupler=", WAVE_OPTIONS, NULL
	},
	.no_input = true,
	.count_is_optional = true,
	.run = run_link,
};
