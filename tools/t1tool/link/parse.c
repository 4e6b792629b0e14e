// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "cli/message.h"
#include "io/kind.h"
#include "parse.h"
#include "sweep.h"
#include "types/multigbase-a/options.h"

/* These three are as on the virtual cable. */
#define DEFAULT_SNR_DB	40
#define MAX_SNR_DB	100
#define MAX_LATENCY_US	5000

#define DEFAULT_FRAMES	100
#define SWEEP_FRAMES	2000
/* The fast path idles all the while, and takes the CPU's time. */
#define SLOW_SWEEP_FRAMES 200
#define DEFAULT_SIZE	1518
#define MIN_STEP_DB	0.01
/* Its levels are a third as far apart as those of PAM2. */
#define PAM4_PENALTY_DB	9.5

static const char *const one_pair_options[] = {
	"snr", "reversed", "autoneg", "eee", "roles", "latency", "size", "sweep", "from", NULL
};

static const char *const four_pair_options[] = {
	"crossover", "invert", "infofield-loss", "no-precoder", NULL
};

static void refuse_foreign(const struct options *options, const struct link_system *system)
{
	const char *const *name = system->four_pairs ? one_pair_options : four_pair_options;

	for (; *name; name++)
		if (options_given(options, *name))
			die_usage("link", "%s takes no --%s", system->name, *name);
	if (system->four_pairs && (options->count || options->output))
		die_usage("link", "%s takes no --%s", system->name,
			  options->count ? "count" : "output");
	if (!system->two_paths)
		mga_refuse_options(options, system->name);
}

static void parse_crossover(const char *text, bool crossed[2])
{
	for (unsigned int i = 0; i < 4; i++) {
		crossed[0] = i & 1;
		crossed[1] = i & 2;
		if (!strcasecmp(text, link_crossover_name(crossed[0], crossed[1])))
			return;
	}
	die_usage("link", "--crossover is none, ab, cd or both, not '%s'", text);
}

static unsigned int parse_inverted(const char *text)
{
	unsigned int pairs = 0;

	if (!strcasecmp(text, "none"))
		return 0;
	if (text[strspn(text, "abcdABCD,")])
		die_usage("link", "--invert names pairs from a to d, such as b or acd; not '%s'",
			  text);
	for (; *text; text++)
		if (*text != ',')
			pairs |= BIT(tolower(*text) - 'a');
	return pairs;
}

static void parse_pairs(const struct options *options, struct link_pairs *pairs)
{
	parse_crossover(options_text(options, "crossover") ?: "none", pairs->crossed);
	pairs->inverted = parse_inverted(options_text(options, "invert") ?: "none");
	pairs->infofield_loss = options_real(options, "infofield-loss", 0, 100, 0) / 100;
	pairs->no_precoder = options_given(options, "no-precoder");
}

static void parse_roles(const char *text, enum baset1_role roles[LINK_ENDS])
{
	const char *comma = strchrnul(text, ',');
	char first[sizeof("follower,")];

	snprintf(first, sizeof(first), "%.*s", (int)(comma - text), text);
	if (!*comma || !role_find(first, &roles[0]) || !role_find(comma + 1, &roles[1]))
		die_usage("link",
			  "--roles is A's and B's, such as master,slave or follower,leader; not '%s'",
			  text);
}

static unsigned int parse_end(const char *text)
{
	if (strcasecmp(text, "a") && strcasecmp(text, "b"))
		die_usage("link", "--from is a or b, not '%s'", text);
	return !strcasecmp(text, "b");
}

/* Outside a sweep, both paths are to be busy for equally long. */
static void parse_paths(const struct options *options, struct link_setup *setup, bool sweep)
{
	struct link_paths *paths = &setup->paths;
	u32 count = options->count, speed;
	u64 other;

	paths->speed = mga_option_speed(options);
	paths->precoder = mga_option_precoder(options);
	paths->sender = mga_option_slow(options) ? LINK_HOST : LINK_CAMERA;
	if (paths->precoder != MGA_NO_PRECODER && paths->speed != MGA_10G)
		die_usage("link", "only 10 Gb/s is precoded: drop --precoder or --speed");
	if (!options_given(options, "from"))
		setup->tapped_end = paths->sender;

	speed = link_path(setup, paths->sender)->speed;
	if (!count && sweep)
		count = paths->sender == LINK_HOST ? SLOW_SWEEP_FRAMES : SWEEP_FRAMES;
	else if (!count)
		count = DEFAULT_FRAMES * speed / baset1_mga_path_table[MGA_SLOW].speed;
	other = DIV_ROUND_UP((u64)count * link_path(setup, !paths->sender)->speed, speed);
	setup->frames[paths->sender] = count;
	setup->frames[!paths->sender] = sweep ? 0 : min_t(u64, other, U32_MAX);
}

static void check_combination(const struct options *options, const struct link_system *system)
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
	if (options_given(options, "eee") && !system->has_eee)
		die_usage("link", "%s has no EEE: drop --eee", system->name);
	if (options_given(options, "autoneg") && !system->has_autoneg)
		die_usage("link", "%s has no Clause 98: drop --autoneg", system->name);
}

void link_parse_setup(const struct options *options, struct link_setup *setup)
{
	const struct link_system *system = (options->phy ?: phy_default())->link;
	bool sweep = options_given(options, "sweep");
	u32 frames = options->count ?: sweep ? SWEEP_FRAMES : DEFAULT_FRAMES;

	refuse_foreign(options, system);
	*setup = (struct link_setup){
		.system = system,
		.length = fabs(options_real(options, "length", 0, system->max_length, 0)),
		.snr_db = options_real(options, "snr", 0, MAX_SNR_DB, DEFAULT_SNR_DB),
		.clean_start = sweep,
		.reversed = options_given(options, "reversed"),
		.autoneg = options_given(options, "autoneg"),
		.eee = options_given(options, "eee"),
		.insist = options_given(options, "roles"),
		.latency_us = options_whole(options, "latency", 0, MAX_LATENCY_US, 0),
		.frames = { frames, frames },
		.size = options_whole(options, "size", LINK_MIN_SIZE, LINK_MAX_SIZE,
				      DEFAULT_SIZE),
		.seed = options_number(options, "--seed", options->seed ?: "1", 0, U32_MAX),
		.tapped_end = parse_end(options_text(options, "from") ?: "a"),
	};
	parse_roles(options_text(options, "roles") ?: "master,slave", setup->roles);
	parse_pairs(options, &setup->pairs);
	if (system->two_paths)
		parse_paths(options, setup, sweep);
	check_combination(options, system);
}

/* FROM:TO, or FROM:TO:STEP. */
static bool scan_range(const char *text, struct link_range *range)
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

struct link_range link_parse_range(const struct options *options, const struct link_setup *setup)
{
	const char *text = options->input ?: options_text(options, "sweep");
	struct link_range range = setup->system->sweep;

	if (!*text) {
		double shift = link_loss_db(setup);

		if (setup->system->two_paths &&
		    link_path(setup, setup->paths.sender)->alphabet == BASET1_PAM4)
			shift += PAM4_PENALTY_DB;
		shift = round(shift / range.step_db) * range.step_db;
		range.from_db += shift;
		range.to_db += shift;
		return range;
	}
	if (!scan_range(text, &range) || range.from_db > range.to_db || range.to_db > MAX_SNR_DB ||
	    range.step_db < MIN_STEP_DB || range.step_db > MAX_SNR_DB)
		die_usage("link",
			  "--sweep is FROM:TO:STEP, rising from 0 to %d dB by %g or more, such as 12:16:0.5; not '%s'",
			  MAX_SNR_DB, MIN_STEP_DB, text);
	if (sweep_points(&range) > SWEEP_MAX_POINTS)
		die_usage("link", "--sweep takes %d points at most, and '%s' has %.0f",
			  SWEEP_MAX_POINTS, text, sweep_points(&range));
	return range;
}
