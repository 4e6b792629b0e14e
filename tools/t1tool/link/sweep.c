// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "plot/plot.h"
#include "report.h"
#include "sweep.h"

#define CONFIDENCE	0.95

/* A step such as 0.1 is not exact, and must still reach the last point. */
double sweep_points(const struct link_range *range)
{
	return floor((range->to_db - range->from_db) / range->step_db + 0.000001) + 1;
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

void sweep_add(struct sweep *sweep, const struct link_setup *trial,
	       const struct link_result *result)
{
	struct sweep_point *point = &sweep->points[sweep->count++];

	point->snr_db = trial->snr_db;
	point->held = result->outcome == LINK_HELD;
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		if (trial->frames[!i])
			add_counts(&point->counts, &result->ends[i].incoming);
}

static void print_ratio(FILE *file, int width, u64 part, u64 whole)
{
	if (part && whole)
		fprintf(file, " %*.2e", width, (double)part / whole);
	else
		fprintf(file, " %*s", width, whole ? "0" : "-");
}

static void print_loss(FILE *file, const struct link_counts *counts, u64 arrived)
{
	fprintf(file, " %11llu", link_lost(counts, arrived));
	print_ratio(file, 9, link_lost(counts, arrived), counts->sent);
}

static void print_point(FILE *file, const struct sweep_point *point, bool has_fec)
{
	const struct link_counts *counts = &point->counts;

	fprintf(file, "%7.2f", point->snr_db);
	/* A link that failed at once carried too few symbols to give a ratio. */
	print_ratio(file, 14, counts->symbol_errors, counts->sent ? counts->symbols : 0);
	fprintf(file, " %9llu", counts->sent);
	if (has_fec)
		print_loss(file, counts, counts->arrived_before_fec);
	print_loss(file, counts, counts->arrived);
	fputs(point->held ? "\n" : "  link failed\n", file);
}

static const char *name_ways(const struct link_setup *setup)
{
	if (!setup->system->two_paths)
		return "each way";
	return setup->paths.sender == LINK_HOST ? "on the slow path" : "on the fast path";
}

static void print_heading(FILE *file, const struct link_setup *setup)
{
	char summary[LINK_SUMMARY_SIZE];

	link_summarise(setup, summary);
	fprintf(file, "Setup:     %s, seed %u\n", summary, setup->seed);
	if (link_loss_db(setup))
		fprintf(file, "Cable:     takes %.2f dB off each SNR below\n", link_loss_db(setup));
	fprintf(file, "Frames:    %u %s at each SNR, of %u octets\n",
		max(setup->frames[0], setup->frames[1]), name_ways(setup), setup->size);
	if (setup->system->fec)
		fprintf(file, "FEC:       %s\n\n%53s%22s\n", link_fec_name(setup),
			"--- before the FEC --", "--- after the FEC ---");
	else
		fprintf(file, "FEC:       none in %s\n\n", setup->system->name);
	fprintf(file, "%7s %14s %9s", "SNR, dB", "symbol errors", "sent");
	for (unsigned int i = setup->system->fec ? 2 : 1; i; i--)
		fprintf(file, " %11s %9s", "lost", "ratio");
	fputc('\n', file);
}

/* Ctrl-C or a link that fails may leave every point short of its frames. */
static void print_confidence(FILE *file, const struct sweep *sweep)
{
	u64 frames = 0;

	for (size_t i = 0; i < sweep->count; i++)
		frames = max(frames, sweep->points[i].counts.sent);
	if (!frames)
		return;
	fprintf(file,
		"\nNo loss in %llu frames shows only a ratio below %.1e, at %.0f%% confidence.\n",
		frames, -expm1(log(1 - CONFIDENCE) / frames), 100 * CONFIDENCE);
}

void sweep_report_text(FILE *file, const struct link_setup *setup, const struct sweep *sweep)
{
	print_heading(file, setup);
	for (size_t i = 0; i < sweep->count; i++)
		print_point(file, &sweep->points[i], setup->system->fec);
	print_confidence(file, sweep);
	if (sweep->interrupted)
		fputs("Interrupted: the last point may have fewer frames.\n", file);
}

void sweep_report_json(FILE *file, const struct link_setup *setup, const struct sweep *sweep)
{
	struct json json;

	json_begin(&json, file);
	link_setup_json(&json, setup);
	json_bool(&json, "interrupted", sweep->interrupted);
	json_open(&json, "points", '[');
	for (size_t i = 0; i < sweep->count; i++) {
		const struct sweep_point *point = &sweep->points[i];

		json_open(&json, NULL, '{');
		json_real(&json, "snr_db", point->snr_db);
		json_bool(&json, "link", point->held);
		link_counts_json(&json, setup, &point->counts);
		json_close(&json, '}');
	}
	json_close(&json, ']');
	json_end(&json);
}

void sweep_report_plot(struct plot *plot, const struct link_setup *setup,
		       const struct sweep *sweep)
{
	char summary[LINK_SUMMARY_SIZE], subtitle[2 * LINK_SUMMARY_SIZE];
	static struct plot_loss losses[SWEEP_MAX_POINTS];
	bool two_paths = setup->system->two_paths;

	for (size_t i = 0; i < sweep->count; i++) {
		const struct link_counts *counts = &sweep->points[i].counts;

		losses[i] = (struct plot_loss){
			.snr_db = sweep->points[i].snr_db,
			.frames = counts->sent,
			.lost_before_fec = link_lost(counts, counts->arrived_before_fec),
			.lost_after_fec = link_lost(counts, counts->arrived),
		};
	}
	link_summarise(setup, summary);
	snprintf(subtitle, sizeof(subtitle), "%s; frames of %u octets%s%s", summary, setup->size,
		 two_paths ? " " : "", two_paths ? name_ways(setup) : "");
	plot_loss(plot, &(struct plot_heading){ "Frame loss on a simulated link", subtitle },
		  losses, sweep->count, setup->system->fec);
}
