// SPDX-License-Identifier: GPL-2.0
/* t1tool link: two ends against each other, over a simulated cable. */
#include <signal.h>
#include <stdatomic.h>

#include "cli/message.h"
#include "cli/progress.h"
#include "io/output.h"
#include "parse.h"
#include "plot/plot.h"
#include "report.h"
#include "sweep.h"
#include "types/multigbase-a/options.h"

/* No point of a sweep shares its noise with one of a nearby --seed. */
#define SEED_STRIDE	1000003

static atomic_bool interrupted;
/* Of the trials that are over, and of all. */
static u64 frames_done, frames_planned;

static void note_signal(int number)
{
	interrupted = true;
}

/* After the outputs are open, since they have handlers of their own. */
static void start_work(const struct link_setup *setup, u64 trials)
{
	struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESTART };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	frames_planned = trials * link_all_frames(setup);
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
	const struct link_system *system = setup->system;
	static struct link_result result;
	static struct output tap;

	if (options->output) {
		output_open(&tap, options->output, NULL);
		setup->tap = &tap;
		if (tap.file == stdout)
			file = stderr;
	}
	start_work(setup, 1);
	system->run(setup, &result);
	progress_end();

	if (setup->tap)
		output_close(&tap);
	link_report_plot(plot, setup, &result);
	(options->json ? system->report_json : system->report_text)(file, setup, &result);
	/* A start-up that fails is as much worth keeping as one that does not. */
	plot_commit(plot);
	if (setup->tap)
		output_commit(&tap);
	flush_stdout();
	if (result.outcome != LINK_HELD)
		link_die(setup, &result);
}

static void run_points(const struct link_setup *setup, const struct link_range *range,
		       struct sweep *sweep)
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
		setup->system->run(&trial, &result);
		/* There was no noise yet, so no other point would fare better. */
		if (result.outcome == LINK_NEVER_UP)
			link_die(setup, &result);
		sweep_add(sweep, &trial, &result);
		frames_done += link_all_frames(setup);
	} while (sweep->count < points && !interrupted);
	sweep->interrupted = interrupted;
	progress_end();
}

static void run_sweep(const struct options *options, const struct link_setup *setup)
{
	struct link_range range = link_parse_range(options, setup);
	struct plot *plot = plot_open(options_text(options, "plot"), NULL);
	FILE *file = plot_is_stdout(plot) ? stderr : stdout;
	static struct sweep sweep;

	run_points(setup, &range, &sweep);
	sweep_report_plot(plot, setup, &sweep);
	(options->json ? sweep_report_json : sweep_report_text)(file, setup, &sweep);
	plot_commit(plot);
}

static void run_link(const struct options *options)
{
	struct link_setup setup;

	link_parse_setup(options, &setup);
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
		"      --phy TYPE       1000base-t1, the default, 100base-t1, multigbase-a or\n"
		"                       10gbase-t\n"
		"      --length METRES  0, the default, to 100; it adds delay, and its loss\n"
		"                       comes off the SNR\n"
		"      --snr DB         at the slicer, with no cable: 0 to 100, by default 40\n"
		"      --reversed       swap the pair's wires\n"
		"      --autoneg        negotiate by Clause 98\n"
		"      --eee            sleep when there is nothing to send; 1000base-t1 only\n"
		"      --roles A,B      force both roles; by default master,slave\n"
		"      --latency US     each end's turnaround: 0, the default, to 5000\n"
		"      --count N        frames each way: by default 100, or 2000 in a sweep\n"
		"      --size OCTETS    of a frame, with its FCS: 64 to 10244, by default 1518\n"
		"      --seed N         of the scramblers, frames and noise; by default 1\n"
		"      --sweep[=FROM:TO[:STEP]]\n"
		"                       frame loss against SNR in dB, before and after the FEC;\n"
		"                       Ctrl-C reports the points so far\n"
		"      --plot FILE      draw the timelines, or the sweep, as SVG\n"
		"  -o, --output FILE    save what one end sends, one signed byte a symbol\n"
		"      --from END       that end: a, the default, or b\n"
		"      --json           report in JSON\n"
		"  -h, --help           print this text\n\n"
		"In multigbase-a, A is the host and B the camera; --roles follower,leader makes\n"
		"the camera lead. Its cable may have 32 m. It has no --autoneg, and takes these:\n"
		"      --speed GBPS     of the fast path, from B: 2.5, 5 or 10, the default\n"
		"      --direction PATH fast, the default, or slow: the one that --count counts,\n"
		"                       -o saves and --sweep measures. Outside a sweep the other\n"
		"                       sends for as long, by default 100 slow frames\n"
		"      --precoder NAME  at 10 Gb/s: none, the default, 1-d, 1+d or 1-d2\n\n"
		"10gbase-t only starts up, from SILENT to PCS_Test. It takes --length, up to 200,\n"
		"--seed, --plot, --json and these:\n"
		"      --crossover WHICH\n"
		"                       none, the default, ab, cd or both\n"
		"      --invert PAIRS   swap the wires of these pairs, such as b or acd\n"
		"      --infofield-loss PERCENT\n"
		"                       damage this share of the InfoFields\n"
		"      --no-precoder    send PCS_Test's PAM16 symbols without it\n\n"
		"Examples:\n"
		"  t1tool link\n"
		"  t1tool link --length 15 --snr 27 --autoneg\n"
		"  t1tool link --phy 100base-t1 --roles master,master\n"
		"  t1tool link --sweep --plot loss.svg\n"
		"  t1tool link --eee -o start-up.i8\n"
		"  t1tool link --phy multigbase-a --speed 5 --length 15\n"
		"  t1tool link --phy 10gbase-t --length 100 --crossover both --invert ac\n",
	.options = BIT(OPTION_OUTPUT) | BIT(OPTION_PHY) | BIT(OPTION_SEED) | BIT(OPTION_COUNT) |
		   BIT(OPTION_JSON),
	.own_options = (const char *const []){
		"length=", "snr=", "reversed", "autoneg", "eee", "roles=", "latency=", "size=",
		"sweep?", "plot=", "from=", "crossover=", "invert=", "infofield-loss=",
		"no-precoder", MGA_OWN_OPTIONS, NULL
	},
	.no_input = true,
	.count_is_optional = true,
	.run = run_link,
};
