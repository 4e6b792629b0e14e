// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "cli/command.h"
#include "cli/message.h"
#include "paths.h"
#include "plot/plot.h"
#include "report.h"
#include "types/multigbase-a/options.h"

/* A link that never comes up may go round its states many times. */
#define MAX_ROWS	48
#define STATE_WIDTH	28

static double slicer_snr_db(const struct link_setup *setup)
{
	return fmax(setup->snr_db - link_loss_db(setup), 0);
}

static const char *name_mode(const struct link_setup *setup)
{
	if (setup->system->two_paths)
		return mga_speed_name(link_path(setup, LINK_CAMERA));
	return setup->autoneg ? "negotiated" : "forced";
}

/* Each clause has its own words. */
static const char *name_role(const struct link_setup *setup, enum baset1_role role)
{
	return role_name_in(setup->system->two_paths ? &phy_multigbase_a : NULL, role);
}

void link_summarise(const struct link_setup *setup, char summary[LINK_SUMMARY_SIZE])
{
	int len = snprintf(summary, LINK_SUMMARY_SIZE, "%s, %s, %g m%s%s", setup->system->name,
			   name_mode(setup), setup->length, setup->reversed ? ", reversed" : "",
			   setup->eee ? ", EEE" : "");

	if (setup->paths.precoder != MGA_NO_PRECODER)
		len += snprintf(summary + len, LINK_SUMMARY_SIZE - len, ", precoder %s",
				mga_precoder_name(setup->paths.precoder));
	if (setup->latency_us)
		snprintf(summary + len, LINK_SUMMARY_SIZE - len, ", latency %u us",
			 setup->latency_us);
}

/* Returns the end whose next event is the earliest, or -1 after the last. */
static int next_end(const struct link_result *result, const size_t *next)
{
	u64 earliest = U64_MAX;
	int found = -1;

	for (int i = 0; i < LINK_ENDS; i++) {
		const struct timeline *timeline = &result->ends[i].timeline;

		if (next[i] < timeline->count && timeline->events[next[i]].start_ns < earliest) {
			earliest = timeline->events[next[i]].start_ns;
			found = i;
		}
	}
	return found;
}

/* Takes each end's next event, if it starts at @time_ns. */
static void print_row(FILE *file, const struct link_result *result, size_t *next, u64 time_ns)
{
	const char *texts[LINK_ENDS] = { "", "" };

	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		const struct timeline *timeline = &result->ends[i].timeline;

		if (next[i] < timeline->count && timeline->events[next[i]].start_ns == time_ns)
			texts[i] = timeline->events[next[i]++].text;
	}
	fprintf(file, "%12.3f  %-*s%s\n", time_ns / 1e3, *texts[1] ? STATE_WIDTH : 0, texts[0],
		texts[1]);
}

static void name_end(char name[STATE_WIDTH], const struct link_setup *setup,
		     const struct link_result *result, unsigned int end)
{
	const char *place = end == LINK_CAMERA ? "camera, " : "host, ";

	snprintf(name, STATE_WIDTH, "%c (%s%s)", link_end_name(end),
		 setup->system->two_paths ? place : "", name_role(setup, result->ends[end].role));
}

void link_print_timelines(FILE *file, const struct link_setup *setup,
			  const struct link_result *result)
{
	char names[LINK_ENDS][STATE_WIDTH];
	size_t next[LINK_ENDS] = {};
	int end;

	for (unsigned int i = 0; i < LINK_ENDS; i++)
		name_end(names[i], setup, result, i);
	fprintf(file, "\n%12s  %-*s%s\n", "from, us", STATE_WIDTH, names[0], names[1]);
	for (unsigned int row = 0; row < MAX_ROWS && (end = next_end(result, next)) >= 0; row++)
		print_row(file, result, next,
			  result->ends[end].timeline.events[next[end]].start_ns);
	if (next_end(result, next) >= 0)
		fprintf(file, "%12s  --json has more\n", "...");
	fprintf(file, "%12.3f  the end\n\n", result->end_ns / 1e3);
}

static void print_fec(FILE *file, const struct link_counts *counts)
{
	fprintf(file,
		"  FEC:     %llu RS frames, %llu corrected (%llu RS symbol%s), %llu uncorrectable\n",
		counts->rs_frames, counts->rs_corrected_frames, counts->rs_corrected_symbols,
		plural(counts->rs_corrected_symbols), counts->rs_uncorrectable_frames);
	fprintf(file, "           without it, %llu would be lost\n",
		link_lost(counts, counts->arrived_before_fec));
}

static void print_direction(FILE *file, const struct link_setup *setup,
			    const struct link_result *result, unsigned int to)
{
	const struct link_end *end = &result->ends[to];
	const struct link_counts *counts = &end->incoming;

	fprintf(file, "%c to %c:    %llu frame%s of %u octets sent, %llu arrived, %llu lost",
		link_end_name(!to), link_end_name(to), counts->sent, plural(counts->sent),
		setup->size, counts->arrived, link_lost(counts, counts->arrived));
	if (counts->wrong)
		fprintf(file, ", %llu wrong with a good FCS", counts->wrong);
	fputc('\n', file);
	if (setup->system->two_paths)
		paths_print_rate(file, setup, result, to);
	fprintf(file, "  Line:    %llu of %llu symbols damaged, SQI %u/7%s\n",
		counts->symbol_errors, counts->symbols, end->sqi,
		end->reversed ? ", pair found reversed" : "");
	if (setup->system->fec)
		print_fec(file, counts);
	else
		fprintf(file, "  FEC:     none in %s\n", setup->system->name);
	if (setup->eee)
		fprintf(file, "  LPI:     %c slept %llu time%s\n", link_end_name(!to),
			result->ends[!to].sleeps, plural(result->ends[!to].sleeps));
}

void link_report_text(FILE *file, const struct link_setup *setup, const struct link_result *result)
{
	char summary[LINK_SUMMARY_SIZE];

	link_summarise(setup, summary);
	fprintf(file, "Setup:     %s, seed %u\n", summary, setup->seed);
	fprintf(file, "Cable:     delay %.1f ns, loss %.1f dB, SNR %.1f dB at the slicer\n",
		result->delay_ns, link_loss_db(setup), slicer_snr_db(setup));
	link_print_timelines(file, setup, result);
	if (result->outcome == LINK_NEVER_UP) {
		fprintf(file, "Link:      none after %.0f ms\n", result->end_ns / 1e6);
		paths_print_gap(file, result);
		return;
	}
	fprintf(file, "Link:      up after %.3f ms%s\n", result->up_ns / 1e6,
		result->outcome == LINK_FAILED ? ", and then failed" : "");
	if (setup->system->two_paths)
		paths_print_agreement(file, result);
	paths_print_gap(file, result);
	print_direction(file, setup, result, !setup->paths.sender);
	print_direction(file, setup, result, setup->paths.sender);
}

void link_setup_json(struct json *json, const struct link_setup *setup)
{
	json_string(json, "phy", setup->system->name);
	json_string(json, "fec", link_fec_name(setup));
	if (setup->system->two_paths)
		paths_setup_json(json, setup);
	json_real(json, "length_m", setup->length);
	json_real(json, "loss_db", link_loss_db(setup));
	json_bool(json, "reversed", setup->reversed);
	json_bool(json, "autoneg", setup->autoneg);
	json_bool(json, "eee", setup->eee);
	json_number(json, "latency_us", setup->latency_us);
	json_number(json, "frame_size", setup->size);
	json_number(json, "seed", setup->seed);
}

void link_counts_json(struct json *json, const struct link_setup *setup,
		      const struct link_counts *counts)
{
	json_number(json, "sent", counts->sent);
	json_number(json, "arrived", counts->arrived);
	json_number(json, "lost", link_lost(counts, counts->arrived));
	json_number(json, "wrong", counts->wrong);
	json_number(json, "symbols", counts->symbols);
	json_number(json, "symbol_errors", counts->symbol_errors);
	if (!setup->system->fec)
		return;
	json_number(json, "lost_before_fec", link_lost(counts, counts->arrived_before_fec));
	json_number(json, "rs_frames", counts->rs_frames);
	json_number(json, "rs_corrected_frames", counts->rs_corrected_frames);
	json_number(json, "rs_corrected_symbols", counts->rs_corrected_symbols);
	json_number(json, "rs_uncorrectable_frames", counts->rs_uncorrectable_frames);
}

static void end_json(struct json *json, const struct link_setup *setup,
		     const struct link_result *result, unsigned int index)
{
	const struct link_end *end = &result->ends[index];

	json_open(json, NULL, '{');
	json_string(json, "role", name_role(setup, end->role));
	json_string(json, "reason", end->reason);
	json_bool(json, "reversed", end->reversed);
	json_number(json, "sqi", end->sqi);
	json_number(json, "lpi_sleeps", end->sleeps);
	if (setup->system->two_paths)
		paths_end_json(json, setup, result, index);
	json_open(json, "incoming", '{');
	link_counts_json(json, setup, &end->incoming);
	json_close(json, '}');
	timeline_json(json, "timeline", &end->timeline);
	json_close(json, '}');
}

void link_outcome_json(struct json *json, const struct link_result *result)
{
	json_real(json, "delay_ns", result->delay_ns);
	json_bool(json, "link", result->outcome == LINK_HELD);
	if (result->outcome == LINK_NEVER_UP)
		json_null(json, "up_ns");
	else
		json_number(json, "up_ns", result->up_ns);
	json_number(json, "end_ns", result->end_ns);
}

void link_report_json(FILE *file, const struct link_setup *setup, const struct link_result *result)
{
	struct json json;

	json_begin(&json, file);
	link_setup_json(&json, setup);
	json_real(&json, "snr_db", setup->snr_db);
	json_real(&json, "slicer_snr_db", slicer_snr_db(setup));
	link_outcome_json(&json, result);
	if (setup->system->two_paths)
		paths_result_json(&json, result);
	json_open(&json, "ends", '[');
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		end_json(&json, setup, result, i);
	json_close(&json, ']');
	json_end(&json);
}

void link_report_plot(struct plot *plot, const struct link_setup *setup,
		      const struct link_result *result)
{
	char summary[LINK_SUMMARY_SIZE], names[LINK_ENDS][STATE_WIDTH];
	struct plot_lane lanes[LINK_ENDS];

	link_summarise(setup, summary);
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		name_end(names[i], setup, result, i);
		lanes[i] = (struct plot_lane){ names[i], &result->ends[i].timeline };
	}
	plot_timeline(plot, &(struct plot_heading){ "Start-up of a simulated link", summary },
		      lanes, LINK_ENDS);
}

void link_die(const struct link_setup *setup, const struct link_result *result)
{
	const char *what = result->outcome == LINK_NEVER_UP ? "no link" : "the link failed";
	const struct link_end *a = &result->ends[0], *b = &result->ends[1];

	/* Neither can tell these by itself. */
	if (a->role == BASET1_SLAVE && b->role == BASET1_SLAVE && !strcmp(a->reason, "no-signal"))
		die_with(EXIT_NO_LINK, what, "two %ss: each waits for the other's signal",
			 name_role(setup, BASET1_SLAVE));
	if (setup->system->two_paths && a->role == BASET1_MASTER && b->role == BASET1_MASTER)
		die_with(EXIT_NO_LINK, what, "two leaders: each sends without regard to the other");
	if (min(a->least_gap, b->least_gap) < 0 &&
	    result->delay_ns * BASET1_TICKS_PER_NS > MGA_MAX_DELAY_TICKS)
		die_with(EXIT_NO_LINK, what, "the cable is so long that the bursts overlap");
	if (!a->why && !b->why)
		die_with(EXIT_NO_LINK, what, "its ends keep training again, and send no frames");
	if (a->why == b->why)
		die_with(EXIT_NO_LINK, what, "A and B say: %s", a->why);
	if (a->why && b->why)
		die_with(EXIT_NO_LINK, what, "A says: %s; B says: %s", a->why, b->why);
	die_with(EXIT_NO_LINK, what, "%c says: %s", link_end_name(!a->why), a->why ?: b->why);
}
