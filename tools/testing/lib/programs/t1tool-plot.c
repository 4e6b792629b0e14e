// SPDX-License-Identifier: GPL-2.0
/* Gives t1tool's plots data that no record would, from lines on standard input.
 *
 *   t1tool-plot eye FILE TEXT        SLICER_EYE_POINTS levels a trace
 *   t1tool-plot spectrum FILE TEXT   CURVE HZ DB, where CURVE is 0, 1 (upper) or 2 (lower)
 *   t1tool-plot loss FILE TEXT       SNR FRAMES LOST_BEFORE LOST_AFTER
 *   t1tool-plot timeline FILE TEXT   LANE KIND START_NS END_NS DETAILS
 *   t1tool-plot progress end|die -   DONE SHARE, each shown as it comes
 */
#include <stdlib.h>

#include "cli/message.h"
#include "plot/plot.h"
#include "cli/progress.h"
#include "decode/slicer/slicer.h"
#include "decode/timeline.h"

#define MAX_POINTS	200000

static void draw_eye(struct plot *plot, const struct plot_heading *heading)
{
	static struct slicer_eye eye = { .symbol_ticks = 8 };
	size_t point = 0;

	while (eye.count < SLICER_EYE_TRACES && scanf("%f", &eye.traces[eye.count][point]) == 1) {
		point = (point + 1) % SLICER_EYE_POINTS;
		eye.count += !point;
	}
	plot_eye(plot, heading, eye.count ? &eye : NULL);
}

static void draw_spectrum(struct plot *plot, const struct plot_heading *heading)
{
	static double x[3][MAX_POINTS], y[3][MAX_POINTS];
	size_t counts[3] = {};
	unsigned int curve;
	double hz, db;

	while (scanf("%u %lf %lf", &curve, &hz, &db) == 3 && curve < 3 &&
	       counts[curve] < MAX_POINTS) {
		x[curve][counts[curve]] = hz;
		y[curve][counts[curve]++] = db;
	}
	plot_spectrum(plot, heading, &(struct plot_spectrum){
		.unit = "dBm/Hz",
		.measured = { x[0], y[0], counts[0] },
		.upper = { x[1], y[1], counts[1] },
		.lower = { x[2], y[2], counts[2] },
	});
}

static void draw_loss(struct plot *plot, const struct plot_heading *heading)
{
	static struct plot_loss points[MAX_POINTS];
	struct plot_loss *p = points;

	while (p < points + MAX_POINTS && scanf("%lf %llu %llu %llu", &p->snr_db, &p->frames,
						&p->lost_before_fec, &p->lost_after_fec) == 4)
		p++;
	plot_loss(plot, heading, points, p - points, true);
}

static void draw_timeline(struct plot *plot, const struct plot_heading *heading)
{
	static struct timeline timelines[PLOT_MAX_LANES];
	const struct plot_lane lanes[] = { { heading->title, timelines }, { "B", timelines + 1 } };
	char name[16], text[TIMELINE_TEXT_SIZE];
	unsigned int lane;
	u64 start, end;

	while (scanf("%u %15s %llu %llu %127[^\n]", &lane, name, &start, &end, text) == 5)
		for (enum timeline_kind kind = 0; kind < TIMELINE_KINDS; kind++)
			if (!strcmp(name, timeline_kind_name(kind)))
				timeline_add(&timelines[!!lane], kind, start, end, text);
	timeline_finish(&timelines[0]);
	timeline_finish(&timelines[1]);
	plot_timeline(plot, heading, lanes, timelines[1].count ? 2 : 1);
}

static int show_progress(const char *ending)
{
	double share;
	u64 done;

	progress_start("working", "things");
	puts("started");
	flush_stdout();
	while (scanf("%llu %lf", &done, &share) == 2)
		progress_update(done, share);
	if (!strcmp(ending, "die"))
		die("file", "broken");
	progress_end();
	return 0;
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*draw)(struct plot *plot, const struct plot_heading *heading);
	} kinds[] = {
		{ "eye", draw_eye }, { "spectrum", draw_spectrum },
		{ "loss", draw_loss }, { "timeline", draw_timeline },
	};

	if (argc != 4)
		return EXIT_USAGE;
	if (!strcmp(argv[1], "progress"))
		return show_progress(argv[2]);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (!strcmp(argv[1], kinds[i].name)) {
			struct plot *plot = plot_open(argv[2], NULL);

			kinds[i].draw(plot, &(struct plot_heading){ argv[3], argv[3] });
			plot_commit(plot);
			return 0;
		}
	}
	return EXIT_USAGE;
}
