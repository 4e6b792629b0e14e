// SPDX-License-Identifier: GPL-2.0
/* Draws a spectrum between its masks. */
#include "chart.h"

#define MEASURED	SVG_STROKE(SVG_BLUE) " stroke-width='1.5' stroke-linejoin='round'"
#define UPPER		SVG_STROKE(SVG_RED) " stroke-width='2'"
#define LOWER		UPPER " stroke-dasharray='7 4'"
#define FORBIDDEN	SVG_FILL(SVG_RED) " fill-opacity='.09'"

/* A null or a noise floor must not squash the part that matters. */
#define MAX_DEPTH_DB	100
#define BELOW_MASK_DB	20
#define HEADROOM_DB	2

struct range {
	double low;
	double high;
};

static bool is_point(const struct plot_curve *curve, size_t i)
{
	return i < curve->count && isfinite(curve->x[i]) && isfinite(curve->y[i]);
}

static double last_frequency(const struct plot_curve *curve)
{
	for (size_t i = curve->count; i--;)
		if (isfinite(curve->x[i]))
			return curve->x[i];
	return NAN;
}

/* An empty range holds NAN, which fmin() and fmax() ignore. */
static void widen(struct range *range, const struct plot_curve *curve, double max_hz)
{
	for (size_t i = 0; i < curve->count && !(curve->x[i] > max_hz); i++) {
		if (!is_point(curve, i))
			continue;
		range->low = fmin(range->low, curve->y[i]);
		range->high = fmax(range->high, curve->y[i]);
	}
}

static void choose_axes(struct chart *chart, const struct plot_spectrum *spectrum)
{
	struct range masks = { NAN, NAN }, all;

	axis_span(&chart->x, 0,
		  spectrum->max_hz > 0 ? spectrum->max_hz : last_frequency(&spectrum->measured));
	widen(&masks, &spectrum->upper, chart->x.high);
	widen(&masks, &spectrum->lower, chart->x.high);
	all = masks;
	widen(&all, &spectrum->measured, chart->x.high);

	all.low = fmax(all.low, all.high - MAX_DEPTH_DB);
	all.low = fmin(fmax(all.low, masks.low - BELOW_MASK_DB), masks.low);
	axis_span_round(&chart->y, all.low - HEADROOM_DB, all.high + HEADROOM_DB);
}

static void write_point(const struct chart *chart, const struct plot_curve *curve, size_t i)
{
	fprintf(chart->svg, " %.1f %.1f", chart_x(chart, curve->x[i]), chart_y(chart, curve->y[i]));
}

/* Of the points from @first that share a pixel's column, only the lowest and the
 * highest are written, so that no spur is lost. Returns the point after them.
 */
static size_t write_column(const struct chart *chart, const struct plot_curve *curve, size_t first)
{
	double column = floor(chart_x(chart, curve->x[first]));
	size_t low = first, high = first, i;

	for (i = first; is_point(curve, i) && floor(chart_x(chart, curve->x[i])) == column; i++) {
		low = curve->y[i] < curve->y[low] ? i : low;
		high = curve->y[i] > curve->y[high] ? i : high;
	}
	write_point(chart, curve, min(low, high));
	if (low != high)
		write_point(chart, curve, max(low, high));
	return i;
}

/* Writes the points from @first up to a gap or the frame's edge, and returns the next. */
static size_t write_segment(const struct chart *chart, const struct plot_curve *curve, size_t first)
{
	size_t i = first;

	while (is_point(curve, i)) {
		if (curve->x[i] > chart->x.high) {
			write_point(chart, curve, i);
			return curve->count;
		}
		i = write_column(chart, curve, i);
	}
	return i;
}

/* With a round cap, the empty stroke at the end makes a lone point a dot. */
static bool draw_curve(const struct chart *chart, const struct plot_curve *curve, const char *style)
{
	bool drawn = false;

	for (size_t i = 0; i < curve->count; i++) {
		if (!is_point(curve, i))
			continue;
		if (!drawn)
			fprintf(chart->svg, "<path%s stroke-linecap='round' d='", style);
		drawn = true;
		fputc('M', chart->svg);
		i = write_segment(chart, curve, i);
		fputs("h0", chart->svg);
	}
	if (drawn)
		fputs("'/>\n", chart->svg);
	return drawn;
}

/* Tints what lies between the mask and the frame's edge at @edge. */
static void shade_beyond(const struct chart *chart, const struct plot_curve *mask, double edge)
{
	for (size_t i = 0; i < mask->count; i++) {
		double left = chart_x(chart, mask->x[i]);

		if (!is_point(mask, i))
			continue;
		fputs("<path" FORBIDDEN " d='M", chart->svg);
		i = write_segment(chart, mask, i);
		fprintf(chart->svg, "V%.1fH%.1fz'/>\n", edge, left);
	}
}

void plot_spectrum(struct plot *plot, const struct plot_heading *heading,
		   const struct plot_spectrum *spectrum)
{
	struct chart chart = {
		.box = CHART_BOX,
		.x = { "Frequency", "Hz", .prefixed = true },
		.y = { strstr(spectrum->unit, "/") ? "Power spectral density" : "Level",
		       spectrum->unit },
	};
	double legend = chart.box.left;
	bool upper, lower, measured;

	if (!plot)
		return;
	chart.svg = plot_file(plot);
	choose_axes(&chart, spectrum);
	svg_begin(chart.svg, heading, CHART_HEIGHT);
	chart_x_axis(&chart);
	chart_y_axis(&chart);

	svg_clip(chart.svg, &chart.box);
	shade_beyond(&chart, &spectrum->upper, chart.box.top);
	shade_beyond(&chart, &spectrum->lower, chart.box.bottom);
	upper = draw_curve(&chart, &spectrum->upper, " class='upper'" UPPER);
	lower = draw_curve(&chart, &spectrum->lower, " class='lower'" LOWER);
	measured = draw_curve(&chart, &spectrum->measured, " class='measured'" MEASURED);
	svg_unclip(chart.svg);

	if (measured)
		chart_legend(&chart, &legend, MEASURED, "Measured");
	else
		chart_notice(&chart, "No spectrum was measured");
	if (upper)
		chart_legend(&chart, &legend, UPPER, "Upper mask");
	if (lower)
		chart_legend(&chart, &legend, LOWER, "Lower mask");
	chart_frame(&chart);
	plot_end(plot);
}
