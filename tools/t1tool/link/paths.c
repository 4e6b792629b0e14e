// SPDX-License-Identifier: GPL-2.0
#include "line/mac.h"
#include "line/multigbase-a/burst.h"
#include "paths.h"
#include "types/multigbase-a/options.h"

static double to_ns(s64 ticks)
{
	return (double)ticks / BASET1_TICKS_PER_NS;
}

/* Of the frames that arrived, each with its preamble and gap. */
static double throughput_mbps(const struct link_setup *setup, const struct link_end *end)
{
	u32 octets = BASET1_PREAMBLE_LEN + setup->size + BASET1_GAP_LEN;

	return end->busy_ticks ? 8e3 * octets * end->incoming.arrived / to_ns(end->busy_ticks) : 0;
}

void paths_print_agreement(FILE *file, const struct link_result *result)
{
	const struct link_agreement *agreed = &result->agreed;

	fprintf(file,
		"Agreed:    %s from B, %s from A, precoder %s, %s, delay count %u (%.1f ns)\n",
		mga_speed_name(agreed->fast), mga_speed_name(agreed->slow),
		mga_precoder_name(agreed->precoder), agreed->oam ? "OAM" : "no OAM",
		agreed->delay_count, to_ns(agreed->delay_count * MGA_DELAY_TICKS));
}

void paths_print_gap(FILE *file, const struct link_result *result)
{
	const struct link_end *ends = result->ends;

	if (!ends[0].has_gap && !ends[1].has_gap)
		return;
	fputs("Bursts:   ", file);
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		if (ends[i].has_gap)
			fprintf(file, "%s %s %.1f ns at %c", i && ends[0].has_gap ? "," : "",
				ends[i].least_gap < 0 ? "overlap of" : "least gap",
				to_ns(llabs(ends[i].least_gap)), link_end_name(i));
	fputc('\n', file);
}

void paths_print_rate(FILE *file, const struct link_setup *setup, const struct link_result *result,
		      unsigned int to)
{
	double mbps = throughput_mbps(setup, &result->ends[to]);
	const struct mga_path *path = link_path(setup, !to);

	fprintf(file, "  Rate:    %.1f Mb/s in line time, %.1f%% of %s\n", mbps,
		100 * mbps / path->speed, mga_speed_name(path));
}

void paths_setup_json(struct json *json, const struct link_setup *setup)
{
	json_number(json, "speed", link_path(setup, LINK_CAMERA)->speed);
	json_string(json, "direction", mga_direction_name(link_path(setup, setup->paths.sender)));
	json_string(json, "precoder", mga_precoder_name(setup->paths.precoder));
}

void paths_result_json(struct json *json, const struct link_result *result)
{
	const struct link_agreement *agreed = &result->agreed;

	if (result->outcome == LINK_NEVER_UP) {
		json_null(json, "agreed");
		return;
	}
	json_open(json, "agreed", '{');
	json_number(json, "fast_mbps", agreed->fast->speed);
	json_number(json, "slow_mbps", agreed->slow->speed);
	json_string(json, "precoder", mga_precoder_name(agreed->precoder));
	json_bool(json, "oam", agreed->oam);
	json_number(json, "delay_count", agreed->delay_count);
	json_close(json, '}');
}

void paths_end_json(struct json *json, const struct link_setup *setup,
		    const struct link_result *result, unsigned int to)
{
	const struct link_end *end = &result->ends[to];

	json_bool(json, "camera", to == LINK_CAMERA);
	json_number(json, "nominal_mbps", link_path(setup, !to)->speed);
	json_real(json, "throughput_mbps", throughput_mbps(setup, end));
	if (end->has_gap)
		json_real(json, "least_gap_ns", to_ns(end->least_gap));
	else
		json_null(json, "least_gap_ns");
}
