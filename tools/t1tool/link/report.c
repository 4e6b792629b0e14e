// SPDX-License-Identifier: GPL-2.0
/* What t1tool link prints and plots: of one trial, and of a sweep. */
#include <math.h>

#include "link.h"
#include "plot/plot.h"
#include "port/port.h"
#include "record.h"

/* A link that never comes up may go round its states many times. */
#define MAX_ROWS	48
#define STATE_WIDTH	28
#define SUMMARY_SIZE	160
/* Of the bound that a sweep gives for a point without loss. */
#define CONFIDENCE	0.95

static double slicer_snr_db(const struct link_setup *setup)
{
	return fmax(setup->snr_db - setup->loss_db, 0);
}

static u64 lost(const struct link_counts *counts, u64 arrived)
{
	return counts->sent - min(arrived, counts->sent);
}

/* The type, the cable and the options that were given, in one line. */
static void summarise(const struct link_setup *setup, char summary[SUMMARY_SIZE])
{
	int len = snprintf(summary, SUMMARY_SIZE, "%s, %s, %g m%s%s%s", setup->type->name,
			   setup->mode, setup->length, setup->reversed ? ", reversed" : "",
			   setup->eee ? ", EEE" : "", setup->remark);

	if (setup->latency_us)
		snprintf(summary + len, SUMMARY_SIZE - len, ", latency %u us", setup->latency_us);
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

/* Print and pass each end's next event, if that starts at @time_ns. */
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
	const char *role = role_name_in(setup->type, result->ends[end].role);

	if (setup->end_names[end])
		snprintf(name, STATE_WIDTH, "%c (%s, %s)", link_end_name(end),
			 setup->end_names[end], role);
	else
		snprintf(name, STATE_WIDTH, "%c (%s)", link_end_name(end), role);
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
		lost(counts, counts->arrived_before_fec));
}

static void print_direction(FILE *file, const struct link_setup *setup,
			    const struct link_result *result, unsigned int to)
{
	const struct link_end *end = &result->ends[to];
	const struct link_counts *counts = &end->incoming;

	fprintf(file, "%c to %c:    %llu frame%s of %u octets sent, %llu arrived, %llu lost",
		link_end_name(!to), link_end_name(to), counts->sent, plural(counts->sent),
		setup->size, counts->arrived, lost(counts, counts->arrived));
	if (counts->wrong)
		fprintf(file, ", %llu wrong with a good FCS", counts->wrong);
	fputc('\n', file);
	if (link_ops(setup)->print_direction)
		link_ops(setup)->print_direction(file, setup, result, to);
	fprintf(file, "  Line:    %llu of %llu symbols damaged, SQI %u/7%s\n",
		counts->symbol_errors, counts->symbols, end->sqi,
		end->reversed ? ", pair found reversed" : "");
	if (setup->fec)
		print_fec(file, counts);
	else
		fprintf(file, "  FEC:     none in %s\n", setup->type->name);
	if (setup->eee)
		fprintf(file, "  LPI:     %c slept %llu time%s\n", link_end_name(!to),
			result->ends[!to].sleeps, plural(result->ends[!to].sleeps));
}

static void print_sleep(FILE *file, u64 asked_ns, const struct link_tc10 *tc10)
{
	fprintf(file, "Sleep:     asked for at %.3f ms", asked_ns / 1e6);
	if (tc10->asleep_ns != LINK_NEVER)
		fprintf(file, "; both ends asleep at %.3f ms\n", tc10->asleep_ns / 1e6);
	else if (tc10->failure)
		fprintf(file, "; failed: %s\n", sleep_error_term(tc10->failure).key);
	else
		fputs("; the trial ended first\n", file);
}

static void print_wake_up(FILE *file, u64 asked_ns, const struct link_tc10 *tc10)
{
	fprintf(file, "Wake-up:   asked for at %.3f ms", asked_ns / 1e6);
	if (!tc10->wake_signal)
		fputs("; the trial ended first", file);
	else if (tc10->woken_ns != LINK_NEVER)
		fprintf(file, "; a %s woke B at %.3f ms", tc10->wake_signal, tc10->woken_ns / 1e6);
	else
		fprintf(file, "; B did not act on the %s", tc10->wake_signal);
	if (tc10->up_again_ns != LINK_NEVER)
		fprintf(file, "; link up at %.3f ms", tc10->up_again_ns / 1e6);
	fputc('\n', file);
}

void link_report_text(FILE *file, const struct link_setup *setup, const struct link_result *result)
{
	char summary[SUMMARY_SIZE];

	summarise(setup, summary);
	fprintf(file, "Setup:     %s, seed %u\n", summary, setup->seed);
	fprintf(file, "Cable:     delay %.1f ns, loss %.1f dB, SNR %.1f dB at the slicer\n",
		result->delay_ns, setup->loss_db, slicer_snr_db(setup));
	link_print_timelines(file, setup, result);
	if (result->outcome == LINK_NEVER_UP)
		fprintf(file, "Link:      none after %.0f ms\n", result->end_ns / 1e6);
	else
		fprintf(file, "Link:      up after %.3f ms%s\n", result->up_ns / 1e6,
			result->outcome == LINK_FAILED ? ", and then failed" : "");
	if (link_ops(setup)->print_start_up)
		link_ops(setup)->print_start_up(file, result);
	if (setup->sleep_ns != LINK_NEVER)
		print_sleep(file, setup->sleep_ns, &result->tc10);
	if (setup->wake_ns != LINK_NEVER)
		print_wake_up(file, setup->wake_ns, &result->tc10);
	if (result->outcome != LINK_NEVER_UP) {
		print_direction(file, setup, result, !setup->sender);
		print_direction(file, setup, result, setup->sender);
	}
	if (setup->record)
		link_record_text(setup->record, file);
}

static void setup_json(struct json *json, const struct link_setup *setup)
{
	json_string(json, "phy", setup->type->name);
	json_string(json, "fec", setup->fec);
	if (link_ops(setup)->setup_json)
		link_ops(setup)->setup_json(json, setup);
	json_real(json, "length_m", setup->length);
	json_real(json, "loss_db", setup->loss_db);
	json_bool(json, "reversed", setup->reversed);
	json_bool(json, "autoneg", setup->autoneg);
	json_bool(json, "eee", setup->eee);
	json_number(json, "latency_us", setup->latency_us);
	json_number(json, "frame_size", setup->size);
	json_number(json, "pause_us", setup->pause_us);
	json_number(json, "seed", setup->seed);
}

static void counts_json(struct json *json, const struct link_setup *setup,
			const struct link_counts *counts)
{
	json_number(json, "sent", counts->sent);
	json_number(json, "arrived", counts->arrived);
	json_number(json, "lost", lost(counts, counts->arrived));
	json_number(json, "wrong", counts->wrong);
	json_number(json, "symbols", counts->symbols);
	json_number(json, "symbol_errors", counts->symbol_errors);
	if (!setup->fec)
		return;
	json_number(json, "lost_before_fec", lost(counts, counts->arrived_before_fec));
	json_number(json, "rs_frames", counts->rs_frames);
	json_number(json, "rs_corrected_frames", counts->rs_corrected_frames);
	json_number(json, "rs_corrected_symbols", counts->rs_corrected_symbols);
	json_number(json, "rs_uncorrectable_frames", counts->rs_uncorrectable_frames);
}

/* The file first_errors of baset1-sim gives the same places, for the same seed and settings. */
static void first_errors_json(struct json *json, const struct baset1_noise *noise)
{
	static const char *const keys[] = {
		[BASET1_PAM2] = "pam2", [BASET1_PAM3] = "pam3", [BASET1_PAM4] = "pam4",
	};

	json_open(json, "first_errors", '{');
	for (unsigned int alphabet = BASET1_PAM2; alphabet <= BASET1_PAM4; alphabet++) {
		json_open(json, keys[alphabet], '[');
		for (unsigned int i = 0; i < noise[alphabet].logged; i++)
			json_number(json, NULL, noise[alphabet].first_errors[i]);
		json_close(json, ']');
	}
	json_close(json, '}');
}

static void end_json(struct json *json, const struct link_setup *setup,
		     const struct link_result *result, unsigned int index)
{
	const struct link_end *end = &result->ends[index];

	json_open(json, NULL, '{');
	json_string(json, "role", role_name_in(setup->type, end->role));
	json_string(json, "reason", end->reason);
	json_bool(json, "reversed", end->reversed);
	json_number(json, "sqi", end->sqi);
	json_number(json, "lpi_sleeps", end->sleeps);
	if (link_ops(setup)->end_json)
		link_ops(setup)->end_json(json, setup, result, index);
	json_open(json, "incoming", '{');
	counts_json(json, setup, &end->incoming);
	json_close(json, '}');
	first_errors_json(json, end->noise);
	timeline_json(json, "timeline", &end->timeline);
	json_close(json, '}');
}

static void time_json(struct json *json, const char *key, u64 ns)
{
	if (ns == LINK_NEVER)
		json_null(json, key);
	else
		json_number(json, key, ns);
}

static void tc10_json(struct json *json, const struct link_setup *setup,
		      const struct link_tc10 *tc10)
{
	json_open(json, "tc10", '{');
	time_json(json, "sleep_ns", setup->sleep_ns);
	time_json(json, "asleep_ns", tc10->asleep_ns);
	json_string(json, "failure", sleep_error_term(tc10->failure).key);
	time_json(json, "wake_ns", setup->wake_ns);
	json_string(json, "wake_signal", tc10->wake_signal);
	time_json(json, "woken_ns", tc10->woken_ns);
	time_json(json, "up_again_ns", tc10->up_again_ns);
	json_close(json, '}');
}

void link_outcome_json(struct json *json, const struct link_result *result)
{
	json_real(json, "delay_ns", result->delay_ns);
	json_bool(json, "link", result->outcome == LINK_HELD && !result->tc10.ends_asleep);
	time_json(json, "up_ns", result->outcome == LINK_NEVER_UP ? LINK_NEVER : result->up_ns);
	json_number(json, "end_ns", result->end_ns);
}

void link_report_json(FILE *file, const struct link_setup *setup, const struct link_result *result)
{
	struct json json;

	json_begin(&json, file);
	setup_json(&json, setup);
	json_real(&json, "snr_db", setup->snr_db);
	json_real(&json, "slicer_snr_db", slicer_snr_db(setup));
	link_outcome_json(&json, result);
	if (link_has_tc10(setup))
		tc10_json(&json, setup, &result->tc10);
	if (setup->record)
		link_record_json(setup->record, &json);
	if (link_ops(setup)->result_json)
		link_ops(setup)->result_json(&json, result);
	json_open(&json, "ends", '[');
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		end_json(&json, setup, result, i);
	json_close(&json, ']');
	json_end(&json);
}

void link_report_plot(struct plot *plot, const struct link_setup *setup,
		      const struct link_result *result)
{
	char summary[SUMMARY_SIZE], names[LINK_ENDS][STATE_WIDTH];
	struct plot_lane lanes[LINK_ENDS];

	summarise(setup, summary);
	for (unsigned int i = 0; i < LINK_ENDS; i++) {
		name_end(names[i], setup, result, i);
		lanes[i] = (struct plot_lane){ names[i], &result->ends[i].timeline };
	}
	plot_timeline(plot, &(struct plot_heading){ "Start-up of a simulated link", summary },
		      lanes, LINK_ENDS);
}

/* End the program with the status for no link, and each end's reason. */
void link_die(const struct link_setup *setup, const struct link_result *result)
{
	const char *what = result->outcome == LINK_NEVER_UP ? "no link" : "the link failed";
	const struct link_end *a = &result->ends[0], *b = &result->ends[1];
	const char *cause = link_ops(setup)->explain ? link_ops(setup)->explain(result) : NULL;

	/* Neither of two slaves can tell this by itself. */
	if (a->role == BASET1_SLAVE && b->role == BASET1_SLAVE && !strcmp(a->reason, "no-signal"))
		die_with(EXIT_NO_LINK, what, "two %ss: each waits for the other's signal",
			 role_name_in(setup->type, BASET1_SLAVE));
	if (cause)
		die_with(EXIT_NO_LINK, what, "%s", cause);
	if (!a->why && !b->why)
		die_with(EXIT_NO_LINK, what, "its ends keep training again, and send no frames");
	if (a->why == b->why)
		die_with(EXIT_NO_LINK, what, "A and B say: %s", a->why);
	if (a->why && b->why)
		die_with(EXIT_NO_LINK, what, "A says: %s; B says: %s", a->why, b->why);
	die_with(EXIT_NO_LINK, what, "%c says: %s", link_end_name(!a->why), a->why ?: b->why);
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
	fprintf(file, " %11llu", lost(counts, arrived));
	print_ratio(file, 9, lost(counts, arrived), counts->sent);
}

static void print_point(FILE *file, const struct link_point *point, bool has_fec)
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

static void print_heading(FILE *file, const struct link_setup *setup)
{
	char summary[SUMMARY_SIZE];

	summarise(setup, summary);
	fprintf(file, "Setup:     %s, seed %u\n", summary, setup->seed);
	if (setup->loss_db)
		fprintf(file, "Cable:     takes %.2f dB off each SNR below\n", setup->loss_db);
	fprintf(file, "Frames:    %u %s at each SNR, of %u octets\n",
		max(setup->frames[0], setup->frames[1]), setup->path ?: "each way", setup->size);
	if (setup->fec)
		fprintf(file, "FEC:       %s\n\n%53s%22s\n", setup->fec,
			"--- before the FEC --", "--- after the FEC ---");
	else
		fprintf(file, "FEC:       none in %s\n\n", setup->type->name);
	fprintf(file, "%7s %14s %9s", "SNR, dB", "symbol errors", "sent");
	for (unsigned int i = setup->fec ? 2 : 1; i; i--)
		fprintf(file, " %11s %9s", "lost", "ratio");
	fputc('\n', file);
}

/* Ctrl-C or a link that fails may leave every point short of its frames. */
static void print_confidence(FILE *file, const struct link_sweep *sweep)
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

void link_sweep_text(FILE *file, const struct link_setup *setup, const struct link_sweep *sweep)
{
	print_heading(file, setup);
	for (size_t i = 0; i < sweep->count; i++)
		print_point(file, &sweep->points[i], setup->fec);
	print_confidence(file, sweep);
	if (sweep->interrupted)
		fputs("Interrupted: the last point may have fewer frames.\n", file);
}

void link_sweep_json(FILE *file, const struct link_setup *setup, const struct link_sweep *sweep)
{
	struct json json;

	json_begin(&json, file);
	setup_json(&json, setup);
	json_bool(&json, "interrupted", sweep->interrupted);
	json_open(&json, "points", '[');
	for (size_t i = 0; i < sweep->count; i++) {
		const struct link_point *point = &sweep->points[i];

		json_open(&json, NULL, '{');
		json_real(&json, "snr_db", point->snr_db);
		json_bool(&json, "link", point->held);
		counts_json(&json, setup, &point->counts);
		json_close(&json, '}');
	}
	json_close(&json, ']');
	json_end(&json);
}

void link_sweep_plot(struct plot *plot, const struct link_setup *setup,
		     const struct link_sweep *sweep)
{
	char summary[SUMMARY_SIZE], subtitle[2 * SUMMARY_SIZE];
	static struct plot_loss losses[LINK_MAX_POINTS];

	for (size_t i = 0; i < sweep->count; i++) {
		const struct link_counts *counts = &sweep->points[i].counts;

		losses[i] = (struct plot_loss){
			.snr_db = sweep->points[i].snr_db,
			.frames = counts->sent,
			.lost_before_fec = lost(counts, counts->arrived_before_fec),
			.lost_after_fec = lost(counts, counts->arrived),
		};
	}
	summarise(setup, summary);
	snprintf(subtitle, sizeof(subtitle), "%s; frames of %u octets%s%s", summary, setup->size,
		 setup->path ? " " : "", setup->path ?: "");
	plot_loss(plot, &(struct plot_heading){ "Frame loss on a simulated link", subtitle },
		  losses, sweep->count, setup->fec);
}
