// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A in t1tool link: a fast path and a slow one, which take turns on one wire. */
#include "line/multigbase-a/burst.h"
#include "line/multigbase-a/phy.h"
#include "link/link.h"
#include "type.h"

/* The ends, as on the virtual cable. */
#define HOST	0
#define CAMERA	1

/* Fewer than on the fast path, which idles all the while and takes the CPU's time. */
#define SLOW_SWEEP_FRAMES	200
/* PAM4's levels are a third as far apart as those of PAM2. */
#define PAM4_PENALTY_DB		9.5

/* The only speed that the camera offers, and the precoder that the host asks for. */
static struct {
	enum mga_path_id speed;
	enum mga_precoder precoder;
} offered;

/* What training has settled, if the link came up. */
static struct {
	const struct mga_path *fast;
	const struct mga_path *slow;
	enum mga_precoder precoder;
	bool oam;
	unsigned int delay_count;
} agreed;

static const struct mga_path *path_from(unsigned int end)
{
	return &baset1_mga_path_table[end == CAMERA ? offered.speed : MGA_SLOW];
}

/* @count is --count, or 0. Outside a sweep, both paths are to be busy for equally long. */
static void choose_frames(struct link_setup *setup, u32 count)
{
	u32 speed = path_from(setup->sender)->speed;
	u64 other;

	if (!count && setup->is_sweep)
		count = setup->sender == HOST ? SLOW_SWEEP_FRAMES : LINK_SWEEP_FRAMES;
	else if (!count)
		count = LINK_DEFAULT_FRAMES * speed / baset1_mga_path_table[MGA_SLOW].speed;
	other = DIV_ROUND_UP((u64)count * path_from(!setup->sender)->speed, speed);
	setup->frames[setup->sender] = count;
	setup->frames[!setup->sender] = setup->is_sweep ? 0 : min_t(u64, other, U32_MAX);
}

static void parse(const struct options *options, struct link_setup *setup)
{
	bool slow = mga_option_slow(options);

	offered.speed = mga_option_speed(options);
	offered.precoder = mga_option_precoder(options);
	if (offered.precoder != MGA_NO_PRECODER) {
		if (offered.speed != MGA_10G)
			die_usage("link", "only 10 Gb/s is precoded: drop --precoder or --speed");
		snprintf(setup->remark, sizeof(setup->remark), ", precoder %s",
			 mga_precoder_name(offered.precoder));
	}

	setup->sender = slow ? HOST : CAMERA;
	if (!options_given(options, "from"))
		setup->tapped_end = setup->sender;
	/* The rate changes during training, so all symbols are saved at the highest. */
	setup->tap_period = MGA_6_GBD_TICKS;
	choose_frames(setup, options->count);

	setup->fec = slow ? "RS(130,124)" : "RS(128,122)";
	setup->loss_db = link_loss_db(setup, path_from(setup->sender)->symbol_ticks);
	if (path_from(setup->sender)->alphabet == BASET1_PAM4) {
		setup->range.from_db += PAM4_PENALTY_DB;
		setup->range.to_db += PAM4_PENALTY_DB;
	}
	setup->mode = mga_speed_name(path_from(CAMERA));
	setup->path = slow ? "on the slow path" : "on the fast path";
	setup->end_names[HOST] = "host";
	setup->end_names[CAMERA] = "camera";
}

/* The host offers every speed, so that training has one to find. */
static void configure(struct baset1_config *config, unsigned int end)
{
	bool camera = end == CAMERA;

	mga_config(config)->camera = camera;
	mga_abilities(&config->advertised)->speeds = camera ? BIT(offered.speed) : MGA_ALL_SPEEDS;
	mga_abilities(&config->advertised)->precoder = camera ? MGA_NO_PRECODER : offered.precoder;
}

/* Each fact comes from the end that had to learn it. */
static void note_agreement(const struct baset1_port *host, const struct baset1_port *camera)
{
	const struct baset1_port *follower = host->role == BASET1_SLAVE ? host : camera;

	agreed.fast = mga_status(&host->status)->rx_path;
	agreed.slow = mga_status(&camera->status)->rx_path;
	agreed.precoder = mga_status(&camera->status)->precoder;
	agreed.oam = baset1_port_has_oam(host) && baset1_port_has_oam(camera);
	agreed.delay_count = mga_status(&follower->status)->delay_count;
}

static double to_ns(s64 ticks)
{
	return (double)ticks / BASET1_TICKS_PER_NS;
}

/* The frames that arrived, with preamble and gap, over the whole cycles that carried frames. */
static double throughput_mbps(const struct link_setup *setup, const struct link_end *end)
{
	u32 octets = BASET1_PREAMBLE_LEN + setup->size + BASET1_GAP_LEN;

	return 8e3 * octets * end->incoming.arrived / to_ns(end->busy_ticks + MGA_CYCLE_TICKS);
}

static void print_gaps(FILE *file, const struct link_result *result)
{
	bool any = false;

	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		const struct baset1_connector *connector = &result->ends[i].connector;

		if (!connector->has_gap)
			continue;
		fprintf(file, "%s %s %.1f ns at %c", any ? "," : "Bursts:   ",
			connector->least_gap < 0 ? "overlap of" : "least gap",
			to_ns(llabs(connector->least_gap)), link_end_name(i));
		any = true;
	}
	if (any)
		fputc('\n', file);
}

static void print_start_up(FILE *file, const struct link_result *result)
{
	if (result->outcome != LINK_NEVER_UP)
		fprintf(file,
			"Agreed:    %s from B, %s from A, precoder %s, %s, delay count %u (%.1f ns)\n",
			mga_speed_name(agreed.fast), mga_speed_name(agreed.slow),
			mga_precoder_name(agreed.precoder), agreed.oam ? "OAM" : "no OAM",
			agreed.delay_count, to_ns(agreed.delay_count * MGA_DELAY_TICKS));
	print_gaps(file, result);
}

static void print_rate(FILE *file, const struct link_setup *setup, const struct link_result *result,
		       unsigned int to)
{
	double mbps = throughput_mbps(setup, &result->ends[to]);
	const struct mga_path *path = path_from(!to);

	fprintf(file, "  Rate:    %.1f Mb/s in line time, %.1f%% of %s\n", mbps,
		100 * mbps / path->speed, mga_speed_name(path));
}

static void setup_json(struct json *json, const struct link_setup *setup)
{
	json_number(json, "speed", path_from(CAMERA)->speed);
	json_string(json, "direction", mga_direction_name(path_from(setup->sender)));
	json_string(json, "precoder", mga_precoder_name(offered.precoder));
}

static void result_json(struct json *json, const struct link_result *result)
{
	if (result->outcome == LINK_NEVER_UP) {
		json_null(json, "agreed");
		return;
	}
	json_open(json, "agreed", '{');
	json_number(json, "fast_mbps", agreed.fast->speed);
	json_number(json, "slow_mbps", agreed.slow->speed);
	json_string(json, "precoder", mga_precoder_name(agreed.precoder));
	json_bool(json, "oam", agreed.oam);
	json_number(json, "delay_count", agreed.delay_count);
	json_close(json, '}');
}

static void end_json(struct json *json, const struct link_setup *setup,
		     const struct link_result *result, unsigned int to)
{
	const struct link_end *end = &result->ends[to];

	json_bool(json, "camera", to == CAMERA);
	json_number(json, "nominal_mbps", path_from(!to)->speed);
	json_real(json, "throughput_mbps", throughput_mbps(setup, end));
	if (end->connector.has_gap)
		json_real(json, "least_gap_ns", to_ns(end->connector.least_gap));
	else
		json_null(json, "least_gap_ns");
}

static const char *explain(const struct link_result *result)
{
	const struct link_end *a = &result->ends[0], *b = &result->ends[1];

	if (a->role == BASET1_MASTER && b->role == BASET1_MASTER)
		return "two leaders: each sends without regard to the other";
	if (min(a->connector.least_gap, b->connector.least_gap) < 0 &&
	    result->delay_ns > to_ns(MGA_MAX_DELAY_TICKS))
		return "the cable is so long that the bursts overlap";
	return NULL;
}

const struct link_ops mga_link_ops = {
	.parse			= parse,
	.configure		= configure,
	.link_up		= note_agreement,
	.print_start_up		= print_start_up,
	.print_direction	= print_rate,
	.setup_json		= setup_json,
	.result_json		= result_json,
	.end_json		= end_json,
	.explain		= explain,
};
