// SPDX-License-Identifier: GPL-2.0
/* Draws frame loss against SNR. A logarithmic axis has no place for zero, and a run without loss
 * only bounds the ratio, so such runs go in a strip of their own.
 */
#include "chart.h"
#include "cli/message.h"

#define STRIP_GAP	8
#define STRIP_HEIGHT	30

/**
 * struct series - one of the two curves
 * @name: its name in the legend
 * @id: its SVG class
 * @colour: the colour of its line and its marks
 * @mark: the SVG path of a mark around the origin
 * @dashes: further attributes of its line
 * @before_fec: it shows the frames lost without the FEC's corrections
 */
struct series {
	const char *name;
	const char *id;
	const char *colour;
	const char *mark;
	const char *dashes;
	bool before_fec;
};

#define SQUARE	"m-3.5-3.5h7v7h-7z"
#define CIRCLE	"m-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0z"

static const struct series with_fec[] = {
	{ "Before the FEC", "before", SVG_RED, SQUARE, " stroke-dasharray='6 3'", true },
	{ "After the FEC", "after", SVG_BLUE, CIRCLE, "", false },
	{}
};

static const struct series without_fec[] = {
	{ "Frames lost", "after", SVG_BLUE, CIRCLE, "", false },
	{}
};

struct sweep {
	const struct plot_loss *points;
	size_t count;
	u64 fewest_frames;
	u64 most_frames;
};

static bool was_run(const struct plot_loss *point)
{
	return point->frames && isfinite(point->snr_db);
}

static u64 lost(const struct series *series, const struct plot_loss *point)
{
	return series->before_fec ? point->lost_before_fec : point->lost_after_fec;
}

static double loss_y(const struct chart *chart, const struct series *series,
		     const struct plot_loss *point)
{
	if (!lost(series, point))
		return chart->box.bottom + STRIP_GAP + STRIP_HEIGHT / 2 +
		       (series->before_fec ? -6 : 6);
	return chart_y(chart, log10((double)lost(series, point) / point->frames));
}

static void choose_axes(struct chart *chart, struct sweep *sweep)
{
	double low = NAN, high = NAN;

	for (size_t i = 0; i < sweep->count; i++) {
		const struct plot_loss *point = &sweep->points[i];

		if (!was_run(point))
			continue;
		low = fmin(low, point->snr_db);
		high = fmax(high, point->snr_db);
		sweep->fewest_frames = min(sweep->fewest_frames, point->frames);
		sweep->most_frames = max(sweep->most_frames, point->frames);
	}
	axis_span(&chart->x, low, high);
	axis_span(&chart->x, chart->x.low - chart->x.step / 4, chart->x.high + chart->x.step / 4);
	axis_span(&chart->y, floor(-log10(fmax(sweep->most_frames, 10))) - 0.1, 0.1);
}

static void draw_minor_grid(const struct chart *chart)
{
	for (int decade = ceil(chart->y.low); decade < 0; decade++) {
		for (unsigned int digit = 2; digit < 10; digit++) {
			double y = chart_y(chart, decade + log10(digit));

			svg_line(chart->svg, chart->box.left, y, chart->box.right, y,
				 SVG_STROKE("#f3f4f6"));
		}
	}
}

static void draw_mark(FILE *svg, const struct series *series, double x, double y, bool filled)
{
	fprintf(svg, "<path d='M%.1f %.1f%s' fill='%s' stroke='%s' stroke-width='1.5'/>\n", x, y,
		series->mark, filled ? series->colour : "#fff", series->colour);
}

static void draw_series(const struct chart *chart, const struct series *series,
			const struct sweep *sweep, double *legend)
{
	const struct plot_loss *previous = NULL;
	char style[96];

	snprintf(style, sizeof(style), SVG_STROKE("%s") " stroke-width='2'%s", series->colour,
		 series->dashes);
	draw_mark(chart->svg, series, chart_legend(chart, legend, style, series->name),
		  CHART_LEGEND_Y, true);

	fprintf(chart->svg, "<g class='%s'>\n", series->id);
	for (size_t i = 0; i < sweep->count; i++) {
		const struct plot_loss *point = &sweep->points[i];
		double x = chart_x(chart, point->snr_db);
		double y = loss_y(chart, series, point);

		if (!was_run(point))
			continue;
		if (previous && lost(series, previous) && lost(series, point))
			svg_line(chart->svg, chart_x(chart, previous->snr_db),
				 loss_y(chart, series, previous), x, y, style);
		draw_mark(chart->svg, series, x, y, lost(series, point));
		previous = point;
	}
	fputs("</g>\n", chart->svg);
}

static void draw_frame_count(const struct chart *chart, const struct sweep *sweep)
{
	char text[128], fewest[32] = "";

	if (sweep->fewest_frames != sweep->most_frames)
		snprintf(fewest, sizeof(fewest), "%llu to ", sweep->fewest_frames);
	snprintf(text, sizeof(text), "%s%llu frame%s a point; hollow marks: none lost",
		 fewest, sweep->most_frames, plural(sweep->most_frames));
	svg_text(chart->svg, chart->box.right, CHART_LEGEND_Y, SVG_RIGHT SVG_FILL(SVG_GREY), text);
}

/* The x axis runs through both boxes, and is labelled under the strip. */
static void draw_axes(const struct chart *whole, const struct chart *chart)
{
	struct svg_box gap = whole->box;
	struct chart strip = *whole;

	gap.top = chart->box.bottom;
	gap.bottom = gap.top + STRIP_GAP;
	strip.box.top = gap.bottom;

	draw_minor_grid(chart);
	chart_x_axis(whole);
	chart_y_axis(chart);
	svg_rect(chart->svg, &gap, SVG_FILL("#fff"), NULL);
	svg_text(chart->svg, gap.left - 8, gap.bottom + STRIP_HEIGHT / 2, SVG_RIGHT, "none");
	chart_frame(chart);
	chart_frame(&strip);
}

void plot_loss(struct plot *plot, const struct plot_heading *heading,
	       const struct plot_loss *points, size_t count, bool has_fec)
{
	struct sweep sweep = { .points = points, .count = count, .fewest_frames = U64_MAX };
	struct chart whole = {
		.box = CHART_BOX,
		.x = { "SNR", "dB" },
		.y = { "Frame loss", "lost / sent", .decades = true },
	};
	double legend = whole.box.left;
	struct chart chart;

	if (!plot)
		return;
	whole.svg = plot_file(plot);
	choose_axes(&whole, &sweep);
	chart = whole;
	chart.box.bottom -= STRIP_GAP + STRIP_HEIGHT;

	svg_begin(chart.svg, heading, CHART_HEIGHT);
	draw_axes(&whole, &chart);
	if (sweep.most_frames) {
		for (const struct series *s = has_fec ? with_fec : without_fec; s->name; s++)
			draw_series(&chart, s, &sweep, &legend);
		draw_frame_count(&chart, &sweep);
	} else {
		chart_notice(&chart, "No frames were sent");
	}
	plot_end(plot);
}
